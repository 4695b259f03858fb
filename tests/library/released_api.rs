//! The API of each release, pinned: if a name, signature, field or trait goes, this stops compiling.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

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
