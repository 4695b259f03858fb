//! Questions and their evidence.

use std::path::PathBuf;
use std::time::Duration;

use pyo3::prelude::*;
use serde_json::{Value, json};
use sidon::{Answer, Certificate, Error, Maximum, Question, Shard};

use crate::job::Limits;
use crate::values::{Asked, Method, Plain, from_python, raise, to_python};

pub(crate) fn answer_to_python<'py>(
    py: Python<'py>,
    question: &Question,
    answer: &Answer,
) -> Plain<'py> {
    let (t, n) = question.size().map(|size| (size.t, size.n)).unzip();
    let fields = json!({
        "verdict": answer.verdict, "t": t, "n": n, "witness": answer.witness,
        "evidence": answer.evidence, "reason": answer.reason, "code": question.parameters(),
        "rests_on_census": answer.rests_on_census,
    });
    // Kept out of the `Value`, which would take 32 bytes for each entry.
    let fields = to_python(py, &fields)?;
    fields.set_item("parity_check", to_python(py, &answer.parity_check)?)?;
    Ok(fields)
}

#[pyfunction]
pub(crate) fn solve<'py>(
    asked: &Bound<'py, PyAny>,
    method: Method,
    proof: Option<PathBuf>,
    limits: Limits,
) -> Plain<'py> {
    let question = from_python::<Asked>(asked)?.question().map_err(raise)?;
    let of_job = question.clone();
    let answer = limits.run(asked.py(), move |control| {
        let settings = method.settings(control)?;
        match proof {
            Some(folder) => sidon::certify(&of_job, &settings, folder, control),
            None => sidon::solve(&of_job, &settings, control),
        }
    });
    let answer = match answer {
        Err(error) if error.is_instance_of::<crate::values::Unfinished>(asked.py()) => {
            Answer::unknown(error.value(asked.py()))
        }
        other => other?,
    };
    answer_to_python(asked.py(), &question, &answer)
}

#[pyfunction]
pub(crate) fn smax(
    py: Python<'_>,
    t: u32,
    method: Method,
    proof: Option<PathBuf>,
    limits: Limits,
) -> Plain<'_> {
    let found = limits.run_with_interim(py, move |control, interim| {
        let settings = method.settings(control)?;
        let keep = |found: &Maximum| {
            let mut cut_off = found.clone();
            cut_off.stopped = Some("out of time".into());
            interim.set(cut_off);
            Ok(())
        };
        match proof {
            Some(folder) => sidon::certify_max(t, &settings, folder, control, keep),
            None => sidon::max(t, &settings, control, keep),
        }
    })?;
    let fields = json!({
        "t": found.t, "lower": found.lower(), "upper": found.upper, "witness": found.witness,
        "evidence": found.evidence, "reason": found.reason, "stopped": found.stopped,
        "rests_on_census": found.rests_on_census,
    });
    to_python(py, &fields)
}

#[pyfunction]
pub(crate) fn verify(
    py: Python<'_>,
    path: PathBuf,
    state: Option<PathBuf>,
    limits: Limits,
) -> Plain<'_> {
    let fields: Value = limits.run(py, move |control| {
        let certificate = Certificate::open(path, control)?;
        let (t, n) = certificate
            .question()
            .size()
            .map(|size| (size.t, size.n))
            .unzip();
        let mut fields = json!({
            "verified": false, "t": t, "n": n, "claim": certificate.claim(), "theorem": null,
            "steps": [], "classes": null, "exact": null, "error": null,
        });
        let converted = certificate.convert_proofs(control);
        match converted
            .and_then(|_| certificate.verify_shard(state.as_deref(), Shard::ALL, control))
        {
            Ok(verified) => {
                fields["verified"] = true.into();
                fields["theorem"] = verified.theorem.into();
                fields["steps"] = verified.steps.into();
                fields["classes"] = json!(verified.classes);
                fields["exact"] = verified.exact.into();
            }
            Err(Error::CheckFailed(cause)) => fields["error"] = cause.into(),
            Err(other) => return Err(other),
        }
        Ok(fields)
    })?;
    to_python(py, &fields)
}

#[pyfunction]
pub(crate) fn crosscheck(
    py: Python<'_>,
    max_dimension: u32,
    solver: Option<String>,
    patience: f64,
    limits: Limits,
) -> Plain<'_> {
    let patience = Duration::try_from_secs_f64(patience).unwrap_or(Duration::MAX);
    let report = limits.run(py, move |control| {
        sidon::crosscheck(max_dimension, solver.as_deref(), patience, control)
    })?;
    to_python(py, &report)
}
