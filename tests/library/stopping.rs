//! Every long job hears its control, and reports to it.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use sidon::{
    Control, Error, Event, FormulaFormat, Goal, Hints, Input, Question, Run, RunSettings, Set,
    Settings, Shard, Verdict,
};

#[test]
fn a_stopped_job_is_unfinished_or_unknown() {
    let scratch = tempfile::tempdir().unwrap();
    let [proof, cases, run] = ["proof", "cases", "run"].map(|name| scratch.path().join(name));
    let (running, settings, question) = (
        Control::default(),
        Settings::default(),
        Question::set(9, 25),
    );
    let (stopped, switch) = running.with_switch();
    switch.store(true, Relaxed);
    let set = Set::new(4, vec![0, 1, 2, 4, 8, 15]).unwrap().into();
    let export = sidon::encode(&question, &settings, FormulaFormat::Dimacs, &running).unwrap();
    sidon::plan(
        &question,
        &settings,
        &run,
        &RunSettings::default(),
        &running,
    )
    .unwrap();
    let input = Input::new("set", "1 2 4".as_bytes()).unwrap();
    let certificate = sidon::Certificate::open("tests/fixtures/v1/certificate", &running).unwrap();

    let jobs = [
        export.write(&mut Vec::new(), &stopped),
        sidon::encode_cases(&question, &settings, &cases, &stopped).map(drop),
        sidon::enumerate(7).unwrap().count(&stopped).map(drop),
        sidon::enumerate(7).unwrap().for_each(&stopped, |_| Ok(())),
        sidon::classify(8, 0, &stopped).map(drop),
        sidon::equiv(&set, &set, &stopped).map(drop),
        sidon::symmetries(&set, &stopped).map(drop),
        sidon::bounds(11..=11, &stopped).map(drop),
        sidon::crosscheck(5, None, Duration::MAX, &stopped).map(drop),
        sidon::paper(&stopped).map(drop),
        sidon::verify("tests/fixtures/v1/certificate", &stopped).map(drop),
        sidon::export_coq(&certificate, &cases, &stopped).map(drop),
        sidon::read(input, &Hints::default(), &stopped).map(drop),
        sidon::construct(12, None, &stopped).map(drop),
        Run::open(&run)
            .unwrap()
            .work(Shard::ALL, &stopped)
            .map(drop),
    ];
    for (number, job) in jobs.into_iter().enumerate() {
        assert_eq!(
            job,
            Err(Error::Unfinished("interrupted".into())),
            "job {number}"
        );
    }
    for answer in [
        sidon::solve(&question, &settings, &stopped),
        sidon::certify(&question, &settings, &proof, &stopped),
    ] {
        assert_eq!(answer.unwrap().verdict, Verdict::Unknown);
    }
    assert!(!proof.exists() && !cases.exists());
    let interval = sidon::max(9, &settings, &stopped, |_| Ok(())).unwrap();
    assert!(interval.stopped.is_some() && interval.lower() <= 24 && interval.upper > 24);
    let findings = sidon::search(&Goal::new(13), &stopped, |_| Ok(())).unwrap();
    assert_eq!((findings.best.points.len(), findings.tried), (82, 0));
}

#[test]
fn a_listener_hears_of_every_case() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let log = heard.clone();
    let control = Control::default().with_listener(move |event| {
        if let Event::Progress {
            label: "cases",
            done,
            total,
            ..
        } = event
        {
            log.lock().unwrap().push((done, total));
        }
    });
    sidon::solve(&Question::set(9, 25), &Settings::default(), &control).unwrap();
    let mut heard = heard.lock().unwrap();
    heard.sort_unstable();
    assert_eq!(*heard, [(0, 2), (1, 2), (2, 2)]);
}
