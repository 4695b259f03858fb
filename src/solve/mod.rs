//! Questions into claims and results into answers: the jobs that the commands are named after.

pub(crate) mod all_sets;
pub(crate) mod answer;
mod case_engine;
mod certificate_files;
pub(crate) mod certify;
pub(crate) mod certify_census;
pub(crate) mod classify;
pub(crate) mod crosscheck;
pub(crate) mod decide;
pub(crate) mod distance;
pub(crate) mod driver;
pub(crate) mod enumeration;
pub(crate) mod export;
pub(crate) mod maximum;
pub(crate) mod paper;
pub(crate) mod planner;
mod question;
pub(crate) mod run;
pub(crate) mod saving;
pub(crate) mod settings;
mod stored_census;
pub(crate) mod suite;
pub(crate) mod tables;
mod witness;
