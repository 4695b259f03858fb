//! What the program's parser would have caught, the library refuses itself.

use std::time::Duration;

use sidon::{
    AffineMap, BestDistance, Code, Control, Error, FormulaFormat, Goal, Hints, Input, Question,
    RunSettings, Set, Settings, Shard,
};

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>) {
    assert!(matches!(result, Err(Error::Invalid(_))), "{result:?}");
}

fn singular() -> Vec<AffineMap> {
    vec![AffineMap {
        columns: vec![1, 1, 99],
        shift: 0,
    }]
}

#[test]
fn every_function_that_takes_a_question_checks_it() {
    let scratch = tempfile::tempdir().unwrap();
    let (path, settings, control) = (
        scratch.path().join("new"),
        Settings::default(),
        Control::default(),
    );
    for question in [
        Question::set(0, 1),
        Question::set(u32::MAX, 1),
        Question::set(5, 0),
        Question::code(3, 9, 5),
        Question::code(u64::MAX, u64::MAX, 5),
        Question::code(1 << 40, 1, 6),
        Question::set(3, 4).containing(vec![1, 1]),
        Question::set(3, 4).containing(vec![u32::MAX]),
        Question::set(3, 4).kept_by(singular()),
    ] {
        assert!(question.size().is_none() || question.validate().is_err());
        assert_refused(sidon::solve(&question, &settings, &control));
        assert_refused(sidon::solve_with_drat(
            &question, &settings, &path, &control,
        ));
        assert_refused(sidon::certify(&question, &settings, &path, &control));
        assert_refused(sidon::splits(&question, &settings, &control));
        assert_refused(sidon::encode(
            &question,
            &settings,
            FormulaFormat::Dlx,
            &control,
        ));
        assert_refused(sidon::encode_cases(&question, &settings, &path, &control));
        assert_refused(sidon::plan(
            &question,
            &settings,
            &path,
            &RunSettings::default(),
            &control,
        ));
    }
    assert_eq!(std::fs::read_dir(scratch.path()).unwrap().count(), 0);
}

#[test]
fn dimensions_out_of_range_are_refused() {
    let (settings, control) = (Settings::default(), Control::default());
    for t in [0, 65, u32::MAX] {
        assert_refused(sidon::max(t, &settings, &control, |_| Ok(())));
        assert_refused(sidon::enumerate(t));
        assert_refused(sidon::classify(t, 0, &control));
        assert_refused(sidon::construct(t, None, &control));
        assert_refused(sidon::search(&Goal::new(t), &control, |_| Ok(())));
        assert_refused(sidon::bounds(t..=t, &control));
        assert_refused(sidon::distance(u64::from(t) + 1, 1, false, &control));
        assert_refused(sidon::crosscheck(t, None, Duration::MAX, &control));
        assert_refused(sidon::read_group(
            Input::new("group", "1".as_bytes()).unwrap(),
            t,
        ));
        assert_refused(Set::new(t, vec![0]));
        assert_eq!(sidon::published_record(t), None);
    }
}

#[test]
fn senseless_values_are_refused() {
    let control = Control::default();
    assert_refused(Set::new(3, Vec::new()));
    assert_refused(Code::from_generator(&[vec![1, 2]]));
    assert_refused(Code::from_parity_check(&[vec![1, 0], vec![1]]));
    assert_refused(Shard::new(0, 0));
    assert_eq!(BestDistance::published(3, 9), None);
    let mut goal = Goal::new(3);
    goal.group = Some(singular());
    assert_refused(sidon::search(&goal, &control, |_| Ok(())));
    let mut hints = Hints::default();
    hints.modulus = Some(0);
    assert_refused(sidon::read(
        Input::new("set", "[Z(4), Z(2)]".as_bytes()).unwrap(),
        &hints,
        &control,
    ));
}
