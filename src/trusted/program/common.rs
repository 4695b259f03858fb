//! What `sidon-verify` and `sidon verify` share, so that they read and print alike.

use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use sidon::{Certificate, Claim, Class, Control, Error, Shard};

/// A time with units, or a plain number of seconds.
pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).map_err(|error| error.to_string()),
        Err(_) => humantime::parse_duration(text).map_err(|error| error.to_string()),
    }
}

/// A time to the precision that an estimate deserves.
pub(crate) fn roughly(seconds: f64) -> String {
    let units = [
        (365.25 * 86400.0, "years"),
        (86400.0, "days"),
        (3600.0, "hours"),
        (60.0, "minutes"),
    ];
    let (size, unit) = units
        .into_iter()
        .find(|(size, _)| seconds >= 2.0 * size)
        .unwrap_or((1.0, "s"));
    match seconds / size {
        count @ 1e6.. => format!("{count:.0e} {unit}"),
        count => format!("{count:.*} {unit}", usize::from(count < 10.0)),
    }
}

/// The end of a line of progress, for a stage that has done this share of its work in this time.
pub(crate) fn time_left(elapsed: Duration, share: f64) -> String {
    match share > 0.0 {
        true => format!(
            ", about {} left",
            roughly(elapsed.as_secs_f64() * (1.0 - share) / share)
        ),
        false => String::new(),
    }
}

/// The word in front of an error's message, and its exit code.
pub(crate) fn kind_and_exit_code(error: &Error) -> (&'static str, u8) {
    match error {
        Error::CheckFailed(_) => ("check failed", 1),
        Error::Unfinished(_) => ("unfinished", 3),
        _ => ("error", 2),
    }
}

/// One JSON object with the schema's number first, on one line.
pub(crate) fn json(fields: &impl Serialize) -> Result<String, Error> {
    #[derive(Serialize)]
    struct WithSchema<'a, T> {
        schema: u32,
        #[serde(flatten)]
        fields: &'a T,
    }
    Ok(serde_json::to_string(&WithSchema {
        schema: sidon::JSON_SCHEMA,
        fields,
    })? + "\n")
}

/// What is known of a certificate. The default is that it is not verified.
#[derive(Default, Serialize)]
pub(crate) struct Verification {
    verified: bool,
    t: Option<u32>,
    n: Option<u64>,
    claim: Option<Claim>,
    #[serde(skip_serializing_if = "Option::is_none")]
    theorem: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    classes: Option<Vec<Class>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    /// Whether nothing has failed in a check that is meant to go on.
    #[serde(skip)]
    is_partial: bool,
}

impl Verification {
    /// Checks the certificate. `on_claim` hears of it once the claim is read, before the long part.
    pub(crate) fn run(
        path: &Path,
        state: Option<&Path>,
        shard: Option<Shard>,
        control: &Control,
        on_claim: impl FnOnce(&Certificate, &Self) -> Result<(), Error>,
    ) -> (Self, Result<(), Error>) {
        let mut known = Self::default();
        let outcome = Certificate::open(path, control).and_then(|certificate| {
            let size = certificate.question().size();
            (known.t, known.n) = size.map(|size| (size.t, size.n)).unzip();
            known.claim = Some(certificate.claim());
            on_claim(&certificate, &known)?;
            let verified = certificate.verify_shard(state, shard.unwrap_or(Shard::ALL), control)?;
            known.verified = true;
            (known.theorem, known.steps) = (Some(verified.theorem), verified.steps);
            (known.classes, known.exact) = (verified.classes, verified.exact);
            Ok(())
        });
        known.error = outcome.as_ref().err().map(Error::to_string);
        known.is_partial =
            (state.is_some() || shard.is_some()) && matches!(outcome, Err(Error::Unfinished(_)));
        (known, outcome)
    }

    pub(crate) fn text(&self) -> String {
        match &self.theorem {
            Some(theorem) => format!("{}\nVerified in full: {theorem}\n", self.steps.join("\n")),
            None if self.is_partial => "Checked in part only, which proves nothing yet.\n".into(),
            None => "Not verified.\n".into(),
        }
    }
}
