//! Questions into cases and results into answers: the jobs that the commands are named after.

pub(crate) mod answer;
pub(crate) mod certify;
mod conclusion;
pub(crate) mod crosscheck;
pub(crate) mod decide;
pub(crate) mod distance;
pub(crate) mod enumeration;
pub(crate) mod export;
pub(crate) mod maximum;
pub(crate) mod paper;
mod plan;
pub(crate) mod planner;
mod question;
pub(crate) mod run;
pub(crate) mod saving;
pub(crate) mod settings;
pub(crate) mod tables;
mod witness;
mod worker;
