//! Sidon sets in F_2^t and binary linear codes of distance 5.
//!
//! A set is Sidon if no four distinct points of it XOR to zero. One of n + 1 points is the same
//! thing as an \[n, n-t, 5\] code. The `sidon` program is a client of this library: whatever
//! a command does, a function here does.
#![cfg_attr(
    feature = "solve",
    doc = r#"
```
use sidon::{Settings, Verdict};

let answer = sidon::solve_set(8, 18, &Settings::default())?;
let report = sidon::check_set(8, &answer.witness.unwrap())?;
assert!(report.sidon && report.maximal);
assert_eq!(sidon::solve_set(8, 19, &Settings::default())?.verdict, Verdict::None);
# Ok::<(), sidon::Error>(())
```

| To | Call |
|---|---|
| decide a [`Question`] | [`solve()`], or in short [`solve_set`] and [`solve_code`]; [`max`] |
| prove the answer | [`certify`], [`certify_max`], [`certify_census`], [`solve_with_drat`]; [`verify`]; for Coq, [`export_coq`] |
| use another solver | [`encode`], [`encode_case`], [`encode_cases`], [`decode`], [`decode_proof`]; in memory, [`formula`] |
| share out a long run | [`plan`] or [`plan_census`], then [`Run::work`] and [`Run::collect`] |
| list or count sets or codes | [`enumerate`], [`count_all`], [`classify`], [`classify_codes`] |
| study one set or code | [`check`], or in short [`check_set`] and [`check_code`]; [`symmetries`], [`equiv`] |
| study many, with keys and spectra | [`check_each`], [`classify_list`] |
| find large sets, or small maximal ones | [`construct`], [`search`] |
| get bounds | [`bounds`], [`distance`] |
| test the engines | [`crosscheck`], [`crosscheck_sample`], [`paper`] |
| test a SAT solver | [`suite()`], [`crosscheck_suite`] |
| handle files | [`read`], [`read_each`], [`read_group_noting`], [`read_sboxes`], [`write()`], [`write_each`], [`save`]; in memory, [`read_array`] |
"#
)]
//!
//! # Stopping, progress and threads
//!
//! Each search or proof is handed a [`Control`], with a deadline, stop switches and a listener.
//! The short forms `solve_set` and `solve_code` have only the timeout of their settings, and the
//! `check_` functions, which take seconds at t = 24, run to their end.
//!
//! The work runs on rayon's current thread pool. The library prints nothing, and its error
//! messages are the program's, so they may name a flag.
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | none | [`verify`] and the program `sidon-verify`: the trusted base alone |
//! | `solve` | The whole library |
//! | `cli` (default) | The program `sidon`, and clap's `ValueEnum` for the enums behind its flags |

// Each module imports only those above it.
mod trusted;

#[cfg(feature = "solve")]
mod code;

#[cfg(feature = "solve")]
mod io;

#[cfg(feature = "solve")]
mod engine;

#[cfg(feature = "solve")]
mod census;

#[cfg(feature = "solve")]
mod records;

#[cfg(feature = "solve")]
mod solve;

#[cfg(feature = "solve")]
mod formats;

#[cfg(feature = "solve")]
mod names;

pub use self::trusted::problem::question::{CodeParameters, Question, Size};
pub use self::trusted::space::Point;
pub use self::trusted::space::affine::AffineMap;
pub use self::trusted::support::control::{Control, Event};
pub use self::trusted::support::error::Error;
pub use self::trusted::support::shard::Shard;
pub use self::trusted::support::stored::JSON_SCHEMA;
pub use self::trusted::verify::class::Class;
pub use self::trusted::verify::manifest::Claim;
pub use self::trusted::verify::{Certificate, Verified, verify};
#[cfg(feature = "solve")]
pub use self::{
    census::automorphisms::{Automorphisms, symmetries},
    census::catalogue::{Census, ClassCount, Scope},
    census::code_classes::{CodeCensus, CodeClass},
    census::comparison::Difference,
    census::equivalence::{Equivalence, equiv},
    census::key::CanonicalForm,
    census::lists::{Checked, Extras, ListClass, check_each, classify_list},
    code::Code,
    code::content::{Content, Meaning, Set},
    code::properties::{CodeReport, Report, SetReport},
    code::properties::{check, check_code, check_generator, check_parity_check, check_set},
    code::sbox::Sbox,
    code::spectra::Spectra,
    engine::bitset::{count::SetCount, estimate::EnumerationEstimate},
    engine::cover::four_layers::Tally,
    formats::array::{Array, read_array},
    formats::elements::parse_modulus,
    formats::group::{read_group, read_group_noting},
    formats::hints::{Digits, Hints, InputFormat},
    formats::meaning::Reading,
    formats::read::{read, read_each, read_sboxes},
    formats::write::{Form, OutputFormat, write, write_each},
    io::input::Input,
    records::construct::{Construction, Family, construct},
    records::distance::BestDistance,
    records::literature::{PUBLISHED_SOURCES, published_record},
    records::search::{BestSet, Exhausted, Findings, Goal, SboxSummary, Start, search},
    solve::all_sets::{AllSets, count_all},
    solve::answer::{Answer, Evidence, Verdict},
    solve::certify::{certify, certify_max},
    solve::certify_census::certify_census,
    solve::classify::{classify, classify_codes},
    solve::crosscheck::sample::{Sample, SampleSettings, SampledCase, crosscheck_sample},
    solve::crosscheck::{Crosscheck, CrosscheckRow, Opinion, crosscheck, figures::Figures},
    solve::decide::{solve, solve_code, solve_set, solve_with_drat},
    solve::distance::{DistanceReport, distance},
    solve::enumeration::{Enumeration, enumerate},
    solve::export::coq::export_coq,
    solve::export::decode::{Decoded, decode},
    solve::export::formula::{Formula, formula},
    solve::export::outside_proofs::decode_proof,
    solve::export::{Export, FormulaFormat, encode, encode_case, encode_cases},
    solve::maximum::{Maximum, max},
    solve::paper::{Agreement, PaperLine, paper},
    solve::planner::splits,
    solve::run::plan::{Planned, RunSettings, plan, plan_census},
    solve::run::{Collected, Run, estimate::RunEstimate},
    solve::saving::save,
    solve::settings::{Engine, Settings, Split},
    solve::suite::contest::{SuiteResult, crosscheck_suite},
    solve::suite::{SuiteFormula, suite},
    solve::tables::{Bounds, Provenance, bounds},
    trusted::encode::style::{Encoding, Symmetry},
};
