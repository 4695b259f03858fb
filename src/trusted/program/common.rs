//! What `sidon-verify` and `sidon verify` share, so that they read and print alike.

use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use sidon::{Certificate, Claim, Control, Error};

/// A time with units, or a plain number of seconds.
pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).map_err(|error| error.to_string()),
        Err(_) => humantime::parse_duration(text).map_err(|error| error.to_string()),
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
    error: Option<String>,
}

impl Verification {
    /// Checks the certificate. `on_claim` hears of it once the claim is read, before the long part.
    pub(crate) fn run(
        path: &Path,
        control: &Control,
        on_claim: impl FnOnce(&Certificate, &Self) -> Result<(), Error>,
    ) -> (Self, Result<(), Error>) {
        let mut known = Self::default();
        let outcome = Certificate::open(path, control).and_then(|certificate| {
            let size = certificate.question().size();
            (known.t, known.n) = size.map(|size| (size.t, size.n)).unzip();
            known.claim = Some(certificate.claim());
            on_claim(&certificate, &known)?;
            let verified = certificate.verify(control)?;
            known.verified = true;
            (known.theorem, known.steps) = (Some(verified.theorem), verified.steps);
            Ok(())
        });
        known.error = outcome.as_ref().err().map(Error::to_string);
        (known, outcome)
    }

    pub(crate) fn text(&self) -> String {
        match &self.theorem {
            Some(theorem) => format!("{}\nVerified in full: {theorem}\n", self.steps.join("\n")),
            None => "Not verified.\n".into(),
        }
    }
}
