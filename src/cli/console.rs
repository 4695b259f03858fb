//! Standard output and error, Ctrl-C, and the exit code.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::Serialize;
use sidon::{Control, Error, Event};

use crate::common::{json, kind_and_exit_code};
use crate::options::CommonArgs;
use crate::progress::Display;
use crate::signals;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// How long a job that was told to stop may take to do so.
const GRACE: Duration = Duration::from_millis(800);
const TICK: Duration = Duration::from_millis(50);

/// An exit code. Those of errors come from [`kind_and_exit_code`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Exit(pub(crate) u8);

impl Exit {
    pub(crate) const ANSWERED: Self = Self(0);
    pub(crate) const CHECK_FAILED: Self = Self(1);
    pub(crate) const UNKNOWN: Self = Self(3);
    pub(crate) const SATISFIABLE: Self = Self(10);
    pub(crate) const UNSATISFIABLE: Self = Self(20);

    pub(crate) fn checked(passed: bool) -> Self {
        if passed {
            Self::ANSWERED
        } else {
            Self::CHECK_FAILED
        }
    }

    pub(crate) fn finished(finished: bool) -> Self {
        if finished {
            Self::ANSWERED
        } else {
            Self::UNKNOWN
        }
    }
}

/// What to print and return if a stopped job overstays; `None` once the result is on its way.
type LastWords = Arc<Mutex<Option<(String, Exit)>>>;

fn lock(words: &LastWords) -> MutexGuard<'_, Option<(String, Exit)>> {
    words.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) struct Console {
    pub(crate) json: bool,
    pub(crate) has_timeout: bool,
    pub(crate) control: Control,
    display: Arc<Display>,
    last_words: LastWords,
}

/// Standard output, which remembers whether its reader has gone.
#[derive(Default)]
struct Stdout {
    is_closed: bool,
}

impl Stdout {
    fn noted<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.map_err(|error| {
            self.is_closed |= error.kind() == io::ErrorKind::BrokenPipe;
            io::Error::other(format!("cannot write the output: {error}"))
        })
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.noted(io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.noted(io::stdout().flush())
    }
}

/// Some steps cannot be interrupted, such as reading a terminal. This thread ends the program then.
fn watch(control: &Control, display: &Display, last_words: &LastWords) {
    let cause = loop {
        match control.check() {
            Ok(()) => display.tick(),
            Err(cause) => break cause,
        }
        std::thread::sleep(TICK);
    };
    let insists = Arc::default();
    signals::set_on_stop(&insists);
    std::thread::sleep(GRACE);
    if let Some((text, exit)) = &*lock(last_words) {
        display.say(&format!("stopped: {cause}"));
        _ = io::stdout().write_all(text.as_bytes());
        std::process::exit(exit.0.into());
    }
    // The result is on its way to a slow reader. Only a further signal cuts it short.
    while !insists.load(Relaxed) {
        std::thread::sleep(TICK);
    }
    std::process::exit(Exit::UNKNOWN.0.into());
}

/// What a command without a result prints.
fn unfinished(as_json: bool) -> String {
    let fields = serde_json::json!({"verdict": "unknown", "witness": null, "evidence": null});
    json(&fields).ok().filter(|_| as_json).unwrap_or_default()
}

pub(crate) fn is_standard_output(path: &Path) -> bool {
    ["-", "/dev/stdout"]
        .iter()
        .any(|name| path == Path::new(name))
}

/// A count with its noun.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

impl Console {
    pub(crate) fn new(common: &CommonArgs) -> Self {
        let display = Arc::new(Display::new(common.quiet));
        let listener = display.clone();
        let (control, stop) = Control::default()
            .within(common.timeout)
            .with_listener(move |event| listener.show(event))
            .with_switch();
        signals::set_on_stop(&stop);
        let last_words = Arc::new(Mutex::new(Some((unfinished(common.json), Exit::UNKNOWN))));
        let watched = (control.clone(), display.clone(), last_words.clone());
        _ = std::thread::Builder::new().spawn(move || watch(&watched.0, &watched.1, &watched.2));
        Self {
            json: common.json,
            has_timeout: common.timeout.is_some(),
            control,
            display,
            last_words,
        }
    }

    pub(crate) fn note(&self, text: impl AsRef<str>) {
        self.display.show(Event::Note(text.as_ref()));
    }

    /// Sets what is printed if the job has to be cut off.
    pub(crate) fn if_cut_off(&self, text: String, exit: Exit) {
        *lock(&self.last_words) = Some((text, exit));
    }

    /// Writes the result. If the reader goes, the writing ends quietly, and the caller's exit code
    /// stands.
    pub(crate) fn stream(&self, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Exit> {
        *lock(&self.last_words) = None;
        self.display.clear();
        let mut out = BufWriter::with_capacity(1 << 16, Stdout::default());
        match fill(&mut out).and_then(|()| Ok(out.flush()?)) {
            Err(Error::Invalid(_)) if out.get_ref().is_closed => Ok(Exit::ANSWERED),
            written => written.map(|()| Exit::ANSWERED),
        }
    }

    /// Like [`Self::stream`], to a file if one is named.
    pub(crate) fn stream_to(
        &self,
        path: Option<&Path>,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<Exit> {
        match path.filter(|&path| !is_standard_output(path)) {
            Some(path) => sidon::save(path, fill).map(|()| Exit::ANSWERED),
            None => self.stream(fill),
        }
    }

    pub(crate) fn print(&self, text: &str) -> Result<Exit> {
        self.stream(|out| Ok(out.write_all(text.as_bytes())?))
    }

    /// The JSON object under `--json`, or else the text.
    pub(crate) fn choose(
        &self,
        fields: &impl Serialize,
        text: impl FnOnce() -> Result<String>,
    ) -> Result<String> {
        if self.json { json(fields) } else { text() }
    }

    pub(crate) fn report(
        &self,
        fields: &impl Serialize,
        text: impl FnOnce() -> Result<String>,
    ) -> Result<Exit> {
        self.print(&self.choose(fields, text)?)
    }

    pub(crate) fn fail(&self, error: &Error) -> Exit {
        let (kind, code) = kind_and_exit_code(error);
        let exit = Exit(code);
        self.display.say(&format!("{kind}: {error}"));
        if exit == Exit::UNKNOWN && lock(&self.last_words).is_some() {
            self.note("What may help: more time, more --threads, or a smaller question.");
            _ = self.print(&unfinished(self.json));
        }
        exit
    }
}

/// Writes a file whole or not at all.
pub(crate) fn save_text(path: &Path, text: &str) -> Result<()> {
    sidon::save(path, |out| Ok(out.write_all(text.as_bytes())?))
}
