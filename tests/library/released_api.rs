//! The API of each release, pinned: if a name, signature, field or trait goes, this stops compiling.
//! A test in `layout.rs` requires that every export is named here.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::Hash;
use std::io::Write;
use std::ops::RangeInclusive;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

// A glob, since a new export must not take a name of the prelude from such a caller.
use sidon::*;

trait Plain: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

fn plain<T: Plain>() {}
fn report<T: Plain + Eq + serde::Serialize>() {}
fn label<T: Plain + Copy + Eq + serde::Serialize>() {}
fn choice<T: Plain + Copy + Eq + Default + clap::ValueEnum>() {}
fn error<T: Plain + Eq + std::error::Error + From<std::io::Error> + From<serde_json::Error>>() {}

type CheckMatrix = fn(&[Vec<u8>]) -> Result<Option<CodeReport>, Error>;

type Outcome<T> = Result<T, Error>;
/// Stands for whatever can be a path.
type Place = &'static str;

macro_rules! has_traits {
    ($kind:ty: $($traits:tt)*) => {{
        fn require<T: $($traits)*>() {}
        require::<$kind>();
    }};
}

macro_rules! has_fields {
    ($kind:ty { $($field:ident: $content:ty),* $(,)? }) => {
        $(let _: fn(&$kind) -> &$content = |it| &it.$field;)*
    };
}

macro_rules! has_variants {
    ($kind:ident: $($variant:ident),* $(,)?) => {
        $(let _ = |it: &$kind| matches!(it, $kind::$variant { .. });)*
    };
}

// These four are checked by the compiler, and never called. `cargo semver-checks` does not compare
// the types of arguments or fields.

#[expect(dead_code, clippy::type_complexity)]
fn functions() {
    let _: fn(Input, Input, Option<&Path>, &Control) -> Outcome<Decoded> = decode_proof;
    let _: fn(Place, &Control) -> Outcome<Vec<SuiteFormula>> = suite;
    let _: fn(Place, Option<&str>, Duration, &Control) -> Outcome<Vec<SuiteResult>> =
        crosscheck_suite;
    let _: fn(&Certificate, &Control) -> Outcome<usize> = Certificate::convert_proofs;
    let _: fn(RangeInclusive<u32>, &Control) -> Outcome<Vec<Bounds>> = bounds;
    let _: fn(&Question, &Settings, Place, &Control) -> Outcome<Answer> = certify;
    let _: fn(u32, &Settings, Place, &Control, fn(&Maximum) -> Outcome<()>) -> Outcome<Maximum> =
        certify_max;
    let _: fn(u32, usize, Option<&Census>, Place, &Control) -> Outcome<Census> = certify_census;
    let _: fn(&Content, bool, &Control) -> Outcome<Report> = check;
    let _: fn(&Code) -> Option<CodeReport> = check_code;
    let _: fn(&[Vec<u8>]) -> Outcome<Option<CodeReport>> = check_generator;
    let _: fn(&[Vec<u8>]) -> Outcome<Option<CodeReport>> = check_parity_check;
    let _: fn(u32, &[Point]) -> Outcome<SetReport> = check_set;
    let _: fn(u32, usize, &Control) -> Outcome<Census> = classify;
    let _: fn(u64, u64, u32, Option<&Census>, &Control) -> Outcome<CodeCensus> = classify_codes;
    let _: fn(u32, Option<Family>, &Control) -> Outcome<Construction> = construct;
    let _: fn(u32, Option<&str>, Duration, &Control) -> Outcome<Crosscheck> = crosscheck;
    let _: fn(u32, &SampleSettings, &Control) -> Outcome<Sample> = crosscheck_sample;
    let _: fn(Input, Input, &Control) -> Outcome<Decoded> = decode;
    let _: fn(u64, u64, bool, &Control) -> Outcome<DistanceReport> = distance;
    let _: fn(&Question, &Settings, FormulaFormat, &Control) -> Outcome<Export> = encode;
    let _: fn(&Question, &Settings, &str, &Control) -> Outcome<Export> = encode_case;
    let _: fn(&Question, &Settings, Place, &Control) -> Outcome<usize> = encode_cases;
    let _: fn(u32) -> Outcome<Enumeration> = enumerate;
    let _: fn(&Content, &Content, &Control) -> Outcome<Equivalence> = equiv;
    let _: fn(&Certificate, Place, &Control) -> Outcome<String> = export_coq;
    let _: fn(&Question, &Settings, &Control) -> Outcome<Formula> = formula;
    let _: fn(u32, &Settings, &Control, fn(&Maximum) -> Outcome<()>) -> Outcome<Maximum> = max;
    let _: fn(&Control) -> Outcome<Vec<PaperLine>> = paper;
    let _: fn(&str) -> Outcome<u64> = parse_modulus;
    let _: fn(&Question, &Settings, Place, &RunSettings, &Control) -> Outcome<Planned> = plan;
    let _: fn(u32, usize, Place, &RunSettings, &Control) -> Outcome<Planned> = plan_census;
    let _: fn(u32) -> Option<u64> = published_record;
    let _: fn(Input, &Hints, &Control) -> Outcome<Reading> = read;
    let _: fn(Array, &Hints) -> Outcome<Reading> = read_array;
    let _: fn(Input, u32) -> Outcome<Vec<AffineMap>> = read_group;
    let _: fn(Input, u32, &Control) -> Outcome<Vec<AffineMap>> = read_group_noting;
    let _: fn(Input, &Hints, &Control) -> Outcome<Vec<Sbox>> = read_sboxes;
    let _: fn(Place, fn(&mut dyn Write) -> Outcome<u8>) -> Outcome<u8> = save;
    let _: fn(&Goal, &Control, fn(&BestSet) -> Outcome<()>) -> Outcome<Findings> = search;
    let _: fn(&Question, &Settings, &Control) -> Outcome<Answer> = solve;
    let _: fn(u64, u64, u32, &Settings) -> Outcome<Answer> = solve_code;
    let _: fn(u32, u64, &Settings) -> Outcome<Answer> = solve_set;
    let _: fn(&Question, &Settings, Place, &Control) -> Outcome<Answer> = solve_with_drat;
    let _: fn(&Question, &Settings, &Control) -> Outcome<bool> = splits;
    let _: fn(&Content, &Control) -> Outcome<Automorphisms> = symmetries;
    let _: fn(Place, &Control) -> Outcome<Verified> = verify;
    let _: fn(&Content, OutputFormat, Option<Form>, &Control) -> Outcome<String> = write;
    let _: fn(&[Content], OutputFormat, Option<Form>, &Control) -> Outcome<String> = write_each;
    let _: fn(Input, &Hints, &Control) -> Outcome<Vec<Reading>> = read_each;
    let _: fn(&[(&Content, Meaning)], Extras, &Control) -> Outcome<Vec<Checked>> = check_each;
    let _: fn(&[Content], &Control) -> Outcome<Vec<ListClass>> = classify_list;
    let _: fn(u32, &Control) -> Outcome<Vec<AllSets>> = count_all;
    let _: (u32, &str, Point) = (JSON_SCHEMA, PUBLISHED_SOURCES, 0u32);
}

#[expect(dead_code, clippy::type_complexity)]
fn methods() {
    let _: fn(u8) -> Answer = Answer::unknown;
    let _: fn(u64, u64) -> Option<BestDistance> = BestDistance::published;
    let _: fn(&mut Census, usize, bool) = Census::narrow;
    let _: fn(Input, &Control) -> Outcome<Census> = Census::open;
    let _: fn(Place, &Control) -> Outcome<Census> = Census::open_path;
    let _: fn(&Census) -> Option<String> = Census::shortfall;
    let _: fn(&Census) -> Vec<ClassCount> = Census::sizes;
    let _: fn(&Census) -> Outcome<String> = Census::to_json;
    let _: fn(&Certificate) -> Claim = Certificate::claim;
    let _: fn(Place, &Control) -> Outcome<Certificate> = Certificate::open;
    let _: fn(&Certificate) -> &Question = Certificate::question;
    let _: fn(&Certificate, &Control) -> Outcome<Verified> = Certificate::verify;
    let _: fn(&Certificate, Option<&Path>, Shard, &Control) -> Outcome<Verified> =
        Certificate::verify_shard;
    let _: fn(&Code) -> usize = Code::dimension;
    let _: fn(&[Vec<u8>]) -> Outcome<Code> = Code::from_generator;
    let _: fn(&[Vec<u8>]) -> Outcome<Code> = Code::from_parity_check;
    let _: fn(&Code) -> Outcome<Vec<Vec<u8>>> = Code::generator;
    let _: fn(&Code) -> usize = Code::length;
    let _: fn(&Code) -> Outcome<Vec<Vec<u8>>> = Code::parity_check;
    let _: fn(&mut CodeCensus) = CodeCensus::keep_maximal;
    let _: fn(&Content) -> Outcome<Set> = Content::to_set;
    let _: fn(&Control) -> Outcome<()> = Control::check;
    let _: fn(&Control, fn(Event)) -> Control = Control::with_listener;
    let _: fn(&Control) -> (Control, Arc<AtomicBool>) = Control::with_switch;
    let _: fn(&Control, Option<Duration>) -> Control = Control::within;
    let _: fn(&Enumeration, &Control) -> Outcome<Vec<SetCount>> = Enumeration::count;
    let _: fn(&Enumeration, &Control) -> Outcome<EnumerationEstimate> = Enumeration::estimate;
    let _: fn(&Enumeration, &Control, fn(&[Point]) -> Outcome<()>) -> Outcome<()> =
        Enumeration::for_each;
    let _: fn(Enumeration) -> Enumeration = Enumeration::maximal_only;
    let _: fn(Enumeration, usize) -> Enumeration = Enumeration::of_size;
    let _: fn(Error, u8) -> Error = Error::at;
    let _: fn(Evidence) -> &'static str = Evidence::description;
    let _: fn(&Export) -> usize = Export::cases;
    let _: fn(&Export, &mut dyn Write, &Control) -> Outcome<()> = Export::write;
    let _: fn(&Formula, &[i32]) -> Outcome<Answer> = Formula::decode;
    let _: fn(&Formula, &Control, fn(&[i32])) -> Outcome<()> = Formula::for_each_clause;
    let _: fn(&Formula, &mut dyn Write, &Control) -> Outcome<()> = Formula::write;
    let _: fn(&Goal, usize) -> bool = Goal::is_met_by;
    let _: fn(u32) -> Goal = Goal::new;
    let _: fn(&Goal, usize, usize) -> bool = Goal::prefers;
    let _: fn(Place, &'static [u8]) -> Outcome<Input<'static>> = Input::new;
    let _: fn(Place) -> Outcome<Input<'static>> = Input::open;
    let _: fn(&Maximum) -> bool = Maximum::is_settled;
    let _: fn(&Maximum) -> u64 = Maximum::lower;
    let _: fn(OutputFormat, &Content) -> Form = OutputFormat::usual_form;
    let _: fn(u64, u64, u32) -> Question = Question::code;
    let _: fn(Question, Vec<Point>) -> Question = Question::containing;
    let _: fn(&Question) -> &[Point] = Question::given_points;
    let _: fn(&Question) -> Option<&[AffineMap]> = Question::group;
    let _: fn(&Question) -> bool = Question::is_maximal;
    let _: fn(Question, Vec<AffineMap>) -> Question = Question::kept_by;
    let _: fn(Question) -> Question = Question::maximal;
    let _: fn(&Question) -> Option<CodeParameters> = Question::parameters;
    let _: fn(u32, u64) -> Question = Question::set;
    let _: fn(&Question) -> Option<Size> = Question::size;
    let _: fn(&Question) -> Outcome<()> = Question::validate;
    let _: fn(&Run, &Control) -> Outcome<Collected> = Run::collect;
    let _: fn(Place) -> Outcome<Run> = Run::open;
    let _: fn(&Run) -> &Question = Run::question;
    let _: fn(&Run, Shard, &Control) -> Outcome<usize> = Run::work;
    let _: fn(Vec<Point>) -> Outcome<Sbox> = Sbox::new;
    let _: fn(&Set) -> Code = Set::associated_code;
    let _: fn(u32, Vec<Point>) -> Outcome<Set> = Set::new;
    let _: fn(&Set) -> &[Point] = Set::points;
    let _: fn(&Set) -> u32 = Set::t;
    let _: fn(&Settings) -> Outcome<bool> = Settings::uses_sat;
    let _: fn(usize, usize) -> Outcome<Shard> = Shard::new;
    let _: Shard = Shard::ALL;
}

#[expect(dead_code)]
#[rustfmt::skip]
fn fields_and_variants() {
    has_fields!(AffineMap { columns: Vec<Point>, shift: Point });
    has_fields!(Answer {
        verdict: Verdict, evidence: Option<Evidence>, witness: Option<Vec<Point>>,
        parity_check: Option<Vec<Vec<u8>>>, reason: Vec<String>, shapes: Vec<Tally>,
        rests_on_census: bool,
    });
    has_fields!(Automorphisms {
        order: String, generators: Vec<AffineMap>, permutations: Option<Vec<Vec<usize>>>,
    });
    has_fields!(BestDistance { at_least: u32, at_most: u32 });
    has_fields!(BestSet {
        points: Vec<Point>, generators: Vec<AffineMap>, group: String, recipe: Option<String>,
    });
    has_fields!(Bounds {
        t: u32, trivial: u64, brouwer_tolhuizen: Option<u64>, johnson: Option<u64>,
        rounded: Option<u64>, a: Option<u64>, b: Option<u64>, epsilon: Option<String>,
        lambda: Option<u64>, johnson_direct: Option<u64>, hyperplane: u64,
        published_lower: Option<u64>, published_upper: Option<u64>,
        published_source: Option<&'static str>, lower: u64, lower_from: Provenance, upper: u64,
        upper_from: Provenance,
    });
    has_fields!(Census { t: u32, scope: Scope, complete: Option<bool>, classes: Vec<Class> });
    has_fields!(Class { n: usize, points: Vec<Point>, automorphisms: u64, maximal: bool });
    has_fields!(ClassCount { n: usize, classes: usize, maximal: usize });
    has_fields!(CodeCensus {
        code: CodeParameters, maximal_only: bool, complete: Option<bool>,
        classes: Vec<CodeClass>,
    });
    has_fields!(CodeClass { code: Code, d: usize, automorphisms: u64, covering_radius: usize });
    has_fields!(CodeParameters { n: u64, k: u64, d: u32 });
    has_fields!(CodeReport {
        n: usize, k: usize, d: usize, covering_radius: usize, low_weights: Vec<(usize, u128)>,
        weights: Option<Vec<String>>,
    });
    has_fields!(Collected {
        answer: Answer, cases: usize, missing: Vec<String>, seconds: f64, census: Option<Census>,
    });
    has_fields!(Construction { family: Family, recipe: String, points: Vec<Point> });
    has_fields!(Crosscheck {
        agree: bool, columns: Vec<&'static str>, rows: Vec<CrosscheckRow>,
        comparisons: Vec<Figures>,
    });
    has_fields!(CrosscheckRow { t: u32, n: u64, cells: Vec<Opinion>, agree: bool });
    has_fields!(Decoded { question: Question, answer: Answer, optimal: bool });
    has_fields!(Difference { invariant: &'static str, values: [String; 2] });
    has_fields!(DistanceReport {
        t: u32, computed: BestDistance, smax: [RangeInclusive<u64>; 2],
        range: RangeInclusive<u32>, reason: Vec<String>,
    });
    has_fields!(EnumerationEstimate { sets: f64, seconds: f64 });
    has_fields!(Equivalence {
        t: u32, map: Option<AffineMap>, permutation: Option<Vec<usize>>,
        difference: Option<Difference>,
    });
    has_fields!(Exhausted { name: String, groups: u64, largest: usize });
    has_fields!(Figures { what: String, values: [Vec<u64>; 2], agree: bool });
    has_fields!(Findings {
        best: BestSet, tried: u64, exhausted: Vec<Exhausted>, sboxes: Option<SboxSummary>,
    });
    has_fields!(Formula { variables: u32, fixed: Vec<Point>, points: Vec<Vec<Point>> });
    has_fields!(Goal {
        t: u32, size: Option<usize>, smallest: bool, seed: u64, group: Option<Vec<AffineMap>>,
        start: Start, sboxes: Vec<Sbox>, only_sboxes: bool,
    });
    has_fields!(Hints {
        meaning: Option<Meaning>, from: Option<InputFormat>, column: Option<String>,
        digits: Option<Digits>, modulus: Option<u64>, transpose: bool, ignore_text: bool,
        t: Option<u32>,
    });
    has_fields!(Maximum {
        t: u32, witness: Vec<Point>, upper: u64, evidence: Evidence, reason: Vec<String>,
        rests_on_census: bool, stopped: Option<String>,
    });
    has_fields!(PaperLine { statement: String, paper: String, ours: String, agree: Agreement });
    has_fields!(Planned {
        cases: usize, shards: usize, tasks: usize, estimate: Option<RunEstimate>,
    });
    has_fields!(Provenance { evidence: Evidence, command: String });
    has_fields!(Reading {
        content: Content, holds: Meaning, format: InputFormat, notes: Vec<String>,
    });
    has_fields!(Report { t: u32, set: Option<SetReport>, code: Option<CodeReport> });
    has_fields!(RunEstimate { seconds: f64, sampled: usize, at_least: bool });
    has_fields!(RunSettings {
        shards: usize, sample: Duration, certified: bool, copy_to: Option<PathBuf>,
        program: PathBuf,
    });
    has_fields!(Sample { t: u32, agree: bool, cases: Vec<SampledCase>, refutation_cases: usize });
    has_fields!(SampleSettings {
        cases: usize, seed: u64, solver: Option<String>, patience: Duration,
    });
    has_fields!(SampledCase {
        n: u64, name: Option<String>, cover: Opinion, sat: Opinion, sat_seconds: f64,
        agree: bool,
    });
    has_fields!(AllSets { n: usize, sets: String, maximal: String, probability: f64 });
    has_fields!(CanonicalForm { key: String, points: Vec<Point>, automorphisms: String });
    has_fields!(Checked {
        report: Report, group: Option<Automorphisms>, canonical: Option<CanonicalForm>,
        spectra: Option<Spectra>,
    });
    has_fields!(CodeReport { dual_distance: Option<usize>, hull: usize, even: bool });
    has_fields!(Extras { weights: bool, symmetries: bool, canonical: bool, spectra: bool });
    has_fields!(ListClass { members: Vec<usize>, canonical: CanonicalForm });
    has_fields!(Spectra {
        walsh: BTreeMap<u32, u32>, excludes: BTreeMap<u64, u32>, quads: String,
        differential_uniformity: Option<u32>, linearity: Option<u32>, degree: Option<u32>,
    });
    has_fields!(SboxSummary {
        tried: usize, not_apn: usize, not_quadratic: usize, unfinished: usize, largest: usize,
    });
    has_fields!(Scope { min_size: usize, maximal_only: bool });
    has_fields!(SetCount { n: usize, sets: u64, maximal: u64 });
    has_fields!(SetReport {
        t: u32, n: usize, points: Vec<Point>, sidon: bool, violation: Option<[Point; 4]>,
        maximal: bool, sum_free: bool, sum_violation: Option<[Point; 3]>, span: u32,
        sums: [usize; 3], star_sums: [usize; 3], sidon_extensions: Vec<Point>,
        sum_free_extensions: Vec<Point>, sum_free_sidon_extensions: Vec<Point>,
        sum_free_translations: Vec<Point>, largest_section: usize, code: Option<CodeReport>,
        moved_code: Option<CodeReport>,
    });
    has_fields!(Settings {
        engine: Engine, timeout: Option<Duration>, solver: Option<String>, encoding: Encoding,
        symmetry: Symmetry, exact: bool, split: Split, discard_proofs: bool,
        census: Option<Census>, subset_size: Option<u64>,
    });
    has_fields!(Size { t: u32, n: u64 });
    has_fields!(SuiteFormula {
        file: String, verdict: Verdict, evidence: Evidence, witness: Option<Vec<Point>>,
        command: String, kissat_seconds: f64, extrapolated: bool,
    });
    has_fields!(SuiteResult {
        file: String, verdict: Opinion, answer: Opinion, seconds: f64, proof_checked: bool,
        fault: Option<String>,
    });
    has_fields!(Tally { shape: [usize; 4], pairs: u64, with_holes: u64, completed: u64 });
    has_fields!(Verified { theorem: String, steps: Vec<String>, classes: Option<Vec<Class>>, exact: Option<bool> });

    has_variants!(Agreement: Yes, Explained, No);
    has_variants!(Array: List, Elements, Rows);
    has_variants!(Claim: Exists, None, Maximum, Census);
    has_variants!(Content: Set, Code);
    has_variants!(Digits: Decimal, Binary, Bits, Octal, Hex);
    has_variants!(Encoding: Points, Matrix);
    has_variants!(Engine: Auto, Bounds, Varisat, Bitset, Cover);
    has_variants!(Error: Invalid, CheckFailed, Unfinished);
    has_variants!(Event: Note, Progress);
    has_variants!(Evidence: Witness, Bound, Search, Solver, Certificate);
    has_variants!(Family: Roots, Cube, Apn, Subgroup, Lift, SecondLayer, Orbits);
    has_variants!(Form: Set, ParityCheck, Generator);
    has_variants!(FormulaFormat: Dimacs, Icnf, Dlx, Opb, Wcnf);
    has_variants!(InputFormat:
        Npy, Json, Mtx, Alist, Sparse, Pairs, Csv, R, Latex, Gap, Pari, C, Magma, Matlab, Python,
        Sage, Plain, Integers, Bits,
    );
    has_variants!(Meaning: Set, ParityCheck, Generator, Sbox);
    has_variants!(Opinion: Exists, None, Open, NotRun, Wrong);
    has_variants!(OutputFormat: Integers, Bits, Json, Latex, Gap, Magma, Sage, Alist, Mtx);
    has_variants!(Split: Auto, None, Hyperplane, FourLayers, Subsets);
    has_variants!(Start: Construction, Scratch, Set);
    has_variants!(Symmetry: Frame, Full, None);
    has_variants!(Verdict: Exists, None, NoneWithGroup, Unknown);
}

#[expect(dead_code)]
fn traits() {
    has_traits!(SuiteFormula: Clone + Debug + PartialEq + Serialize + Send + Sync);
    has_traits!(SuiteResult: Clone + Debug + PartialEq + Serialize + Send + Sync);
    has_traits!(AffineMap: Clone + Debug + Eq + Hash + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Agreement: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Answer: Clone + Debug + Send + Sync);
    has_traits!(Array<'static>: Copy + Debug + Send + Sync);
    has_traits!(Automorphisms: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(BestDistance: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(BestSet: Clone + Debug + Default + Eq + Send + Sync);
    has_traits!(Bounds: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Census: Clone + Debug + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Certificate: Debug + Send + Sync);
    has_traits!(Claim: Copy + Debug + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Class: Clone + Debug + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(ClassCount: Copy + Debug + Eq + Send + Sync);
    has_traits!(Code: Clone + Debug + Eq + Send + Sync);
    has_traits!(CodeCensus: Clone + Debug + Serialize + Send + Sync);
    has_traits!(CodeClass: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(CodeParameters: Copy + Debug + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(CodeReport: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Collected: Clone + Debug + Send + Sync);
    has_traits!(Construction: Clone + Debug + Eq + Send + Sync);
    has_traits!(Content: Clone + Debug + Eq + Send + Sync);
    has_traits!(Control: Clone + Default + Debug + Send + Sync);
    has_traits!(Crosscheck: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(CrosscheckRow: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Decoded: Clone + Debug + Send + Sync);
    has_traits!(Difference: Clone + Debug + Eq + Send + Sync);
    has_traits!(Digits: Copy + Debug + Eq + Send + Sync);
    has_traits!(DistanceReport: Clone + Debug + Eq + Send + Sync);
    has_traits!(Encoding: Copy + Debug + Default + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Engine: Copy + Debug + Default + Eq + Send + Sync);
    has_traits!(Enumeration: Clone + Debug + Send + Sync);
    has_traits!(EnumerationEstimate: Copy + Debug + Send + Sync);
    has_traits!(Equivalence: Clone + Debug + Eq + Send + Sync);
    has_traits!(Error: Clone + Debug + Eq + std::error::Error + Send + Sync);
    has_traits!(Event<'static>: Copy + Debug + Send + Sync);
    has_traits!(Evidence: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Exhausted: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Export: Clone + Debug + Send + Sync);
    has_traits!(Family: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Figures: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Findings: Clone + Debug + Default + Send + Sync);
    has_traits!(Form: Copy + Debug + Eq + Send + Sync);
    has_traits!(Formula: Clone + Debug + Send + Sync);
    has_traits!(FormulaFormat: Copy + Debug + Default + Eq + Send + Sync);
    has_traits!(Goal: Clone + Debug + Send + Sync);
    has_traits!(Hints: Clone + Debug + Default + Send + Sync);
    has_traits!(Input<'static>: Debug);
    has_traits!(InputFormat: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Maximum: Clone + Debug + Send + Sync);
    has_traits!(Meaning: Copy + Debug + Eq + Hash + Serialize + Send + Sync);
    has_traits!(Opinion: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(OutputFormat: Copy + Debug + Eq + Send + Sync);
    has_traits!(AllSets: Clone + Debug + PartialEq + Serialize + Send + Sync);
    has_traits!(CanonicalForm: Clone + Debug + Eq + Hash + Serialize + Send + Sync);
    has_traits!(Checked: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Extras: Copy + Debug + Default + Eq + Send + Sync);
    has_traits!(ListClass: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Spectra: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(PaperLine: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Planned: Clone + Debug + Send + Sync);
    has_traits!(Provenance: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Question: Clone + Debug + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Reading: Clone + Debug + Send + Sync);
    has_traits!(Report: Clone + Debug + Eq + Send + Sync);
    has_traits!(Run: Debug + Send + Sync);
    has_traits!(RunEstimate: Copy + Debug + Serialize + Send + Sync);
    has_traits!(RunSettings: Clone + Debug + Send + Sync);
    has_traits!(Sample: Clone + Debug + PartialEq + Serialize + Send + Sync);
    has_traits!(SampleSettings: Clone + Debug + Send + Sync);
    has_traits!(SampledCase: Clone + Debug + PartialEq + Serialize + Send + Sync);
    has_traits!(SboxSummary: Clone + Debug + Default + Eq + Serialize + Send + Sync);
    has_traits!(Scope: Copy + Debug + Default + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Set: Clone + Debug + Eq + Send + Sync);
    has_traits!(SetCount: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(SetReport: Clone + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Settings: Clone + Debug + Default + Send + Sync);
    has_traits!(Shard: Copy + Debug + Eq + Send + Sync);
    has_traits!(Size: Copy + Debug + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Split: Copy + Debug + Default + Eq + Send + Sync);
    has_traits!(Start: Clone + Debug + Default + Send + Sync);
    has_traits!(Symmetry: Copy + Debug + Default + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Tally: Clone + Debug + Default + Eq + Serialize + DeserializeOwned + Send + Sync);
    has_traits!(Verdict: Copy + Debug + Eq + Serialize + Send + Sync);
    has_traits!(Verified: Clone + Debug + Eq + Send + Sync);
}

#[test]
fn version_1_keeps_its_functions_fields_and_traits() {
    let solve_set: fn(u32, u64, &Settings) -> Result<Answer, Error> = solve_set;
    let solve_code: fn(u64, u64, u32, &Settings) -> Result<Answer, Error> = solve_code;
    let check_set: fn(u32, &[Point]) -> Result<SetReport, Error> = check_set;
    let [check_parity_check, check_generator]: [CheckMatrix; 2] =
        [check_parity_check, check_generator];
    plain::<(Settings, Answer)>();
    report::<(SetReport, CodeReport)>();
    label::<(Verdict, Evidence)>();
    choice::<Engine>();
    error::<Error>();

    let engines = [
        Engine::Auto,
        Engine::Bounds,
        Engine::Varisat,
        Engine::Bitset,
        Engine::Cover,
    ];
    assert_eq!(engines.map(|it| it as u8), [0, 1, 2, 3, 4]);
    let verdicts = [
        Verdict::Exists,
        Verdict::None,
        Verdict::NoneWithGroup,
        Verdict::Unknown,
    ];
    assert_eq!(verdicts.map(|it| it as u8), [0, 1, 2, 3]);
    let evidence = [
        Evidence::Witness,
        Evidence::Bound,
        Evidence::Search,
        Evidence::Solver,
        Evidence::Certificate,
    ];
    assert_eq!(evidence.map(|it| it as u8), [0, 1, 2, 3, 4]);
    for kind in [Error::Invalid, Error::CheckFailed, Error::Unfinished] {
        assert_eq!(kind(String::from("why")).to_string(), "why");
    }

    let mut settings = Settings::default();
    settings.engine = Engine::Cover;
    settings.timeout = Some(Duration::ZERO);
    assert_eq!(
        solve_set(9, 25, &settings).unwrap().verdict,
        Verdict::Unknown
    );

    let answer = solve_code(5, 1, 5, &Settings::default()).unwrap();
    let _: (Verdict, Option<Evidence>, Vec<String>) =
        (answer.verdict, answer.evidence, answer.reason);
    let (points, rows): (Vec<u32>, Vec<Vec<u8>>) = answer.witness.zip(answer.parity_check).unwrap();

    let code = check_parity_check(&rows).unwrap().unwrap();
    assert_eq!(
        check_generator(&[vec![1; 5]]).unwrap().as_ref(),
        Some(&code)
    );
    assert_eq!(
        [code.n, code.k, code.d, code.covering_radius],
        [5usize, 1, 5, 2]
    );
    assert_eq!(code.low_weights, [(5usize, 1u128)]);

    let set = check_set(4, &points).unwrap();
    assert_eq!(
        ([set.t, set.span], [set.n, set.largest_section]),
        ([4u32; 2], [6usize, 4])
    );
    assert_eq!([set.sidon, set.maximal, set.sum_free], [true, true, false]);
    let _: (Option<[Point; 4]>, Option<[Point; 3]>) = (set.violation, set.sum_violation);
    let _: [[usize; 3]; 2] = [set.sums, set.star_sums];
    let _: [Option<CodeReport>; 2] = [set.code, set.moved_code];
    let _: [Vec<Point>; 5] = [
        set.points,
        set.sidon_extensions,
        set.sum_free_extensions,
        set.sum_free_sidon_extensions,
        set.sum_free_translations,
    ];
}

#[test]
fn censuses_and_records_keep_their_functions_and_fields() {
    let control = Control::default();
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("run");
    let _: Planned = plan_census(6, 9usize, &folder, &RunSettings::default(), &control).unwrap();
    let run = Run::open(&folder).unwrap();
    run.work(Shard::ALL, &control).unwrap();
    let mut settings = Settings::default();
    settings.census = run.collect(&control).unwrap().census;
    assert!(solve_set(7, 13, &settings).unwrap().rests_on_census);

    plain::<(Sbox, Start)>();
    report::<(SboxSummary, Provenance)>();
    let cube = Sbox::new(vec![0, 1, 3, 4, 5, 6, 7, 2]).unwrap();
    let input = Input::new("cube", "0 1 3 4 5 6 7 2".as_bytes()).unwrap();
    let mut goal = Goal::new(7);
    goal.sboxes = read_sboxes(input, &Hints::default(), &control).unwrap();
    (goal.start, goal.only_sboxes) = (Start::Set(vec![0]), true);
    assert_eq!(goal.sboxes, [cube]);
    let found = search(&goal, &control, |_| Ok(())).unwrap();
    let _: Option<String> = found.best.recipe;
    assert_eq!(found.sboxes.unwrap().largest, 12);

    let row = bounds(12..=12, &control).unwrap().remove(0);
    let _: ([u64; 2], Option<&str>) = ([row.lower, row.upper], row.published_source);
    let _: (Evidence, String) = (row.lower_from.evidence, row.upper_from.command);
    assert_eq!(distance(24, 12, false, &control).unwrap().range, 6..=8u32);
}

#[test]
fn codes_maximal_sets_and_formulas_keep_their_functions_and_fields() {
    let control = Control::default();
    plain::<(CodeCensus, Formula)>();
    report::<(CodeClass, Report)>();
    let mut codes = classify_codes(7u64, 1u64, 5u32, None::<&Census>, &control).unwrap();
    codes.keep_maximal();
    let _: (CodeParameters, bool, Option<bool>) = (codes.code, codes.maximal_only, codes.complete);
    let class = codes.classes.remove(0);
    assert_eq!(
        (class.d, class.automorphisms, class.covering_radius),
        (7usize, 5040u64, 3usize)
    );

    let found = check(&class.code.into(), true, &control).unwrap();
    let _: (u32, Option<SetReport>) = (found.t, found.set);
    let _: Option<Vec<String>> = found.code.unwrap().weights;
    assert_eq!(Set::from(Sbox::new(vec![1, 1]).unwrap()).points(), [2, 3]);

    let (question, mut settings) = (Question::set(4, 6).maximal(), Settings::default());
    (settings.exact, settings.engine) = (question.is_maximal(), "varisat".parse().unwrap());
    let cnf = formula(&question, &settings, &control).unwrap();
    cnf.for_each_clause(&control, |_: &[i32]| ()).unwrap();
    cnf.write(&mut Vec::new(), &control).unwrap();
    assert_eq!(cnf.decode(&[1]).unwrap().verdict, Verdict::Exists);
    let _: (u32, Vec<Point>, Vec<Vec<Point>>) = (cnf.variables, cnf.fixed, cnf.points);

    let mut goal = Goal::new(8);
    (goal.smallest, goal.size) = (true, Some(15));
    assert!(goal.prefers(15, 16) && goal.is_met_by(15) && !goal.is_met_by(16));
    assert_eq!("subsets".parse(), Ok(Split::Subsets));
}

#[test]
fn the_export_for_coq() {
    let (scratch, control) = (tempfile::tempdir().unwrap(), Control::default());
    let certificate = Certificate::open("tests/fixtures/v1/archives/t9.tar.zst", &control).unwrap();
    let theorem: String = export_coq(&certificate, scratch.path().join("out"), &control).unwrap();
    assert_eq!(theorem, "smax_is 9 24");
}
