//! Running a long call off the interpreter's thread, which is left free to see Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use sidon::{Control, Error, Event};

use crate::values::raise;

/// How long the interpreter's thread sleeps between two looks at the signals.
const TICK: Duration = Duration::from_millis(50);
/// How long a job that was told to stop may take to do so. Then it is left to end unheard.
const GRACE: Duration = Duration::from_millis(600);
/// The engines recurse once for each point or variable, with large frames.
const STACK: usize = 64 << 20;

/// The `timeout` in seconds and the `threads` of a call.
#[derive(FromPyObject)]
pub(crate) struct Limits(Option<f64>, Option<u16>);

/// What a call returns if its job overstays the deadline. A job may replace it as it goes.
pub(crate) struct Interim<T>(Arc<Mutex<Option<T>>>);

impl<T> Interim<T> {
    pub(crate) fn set(&self, value: T) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(value);
    }

    fn take(&self) -> Option<T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

enum Message<T> {
    Note(String),
    Finished(Result<T, Error>),
    Panicked,
}

impl Limits {
    /// Runs the job without the GIL, and gives its errors their Python types.
    pub(crate) fn run<T: Send + 'static>(
        self,
        py: Python,
        job: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        self.run_with_interim(py, |control, _| job(control))
    }

    /// The same, for a job that has a result to give even if it is cut off.
    pub(crate) fn run_with_interim<T: Send + 'static>(
        self,
        py: Python,
        job: impl FnOnce(&Control, &Interim<T>) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let Self(seconds, threads) = self;
        let (sender, mut messages) = mpsc::channel();
        let notes = sender.clone();
        let (control, stop) = Control::default()
            .within(seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()))
            .with_listener(move |event| {
                if let Event::Note(note) = event {
                    _ = notes.send(Message::Note(note.into()));
                }
            })
            .with_switch();
        let interim = Interim(Arc::default());

        // A pool for each call. One that was kept would have no threads in a forked process.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.unwrap_or(0).into())
            .stack_size(STACK)
            .build()
            .map_err(|error| {
                PyRuntimeError::new_err(format!("cannot start the threads: {error}"))
            })?;
        let shared = (control.clone(), Interim(interim.0.clone()));
        pool.spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| job(&shared.0, &shared.1)));
            _ = sender.send(outcome.map_or(Message::Panicked, Message::Finished));
        });

        // An exception from a signal handler or a logger is raised once the job has stopped, so
        // that its files and outside solvers are gone by then.
        let (mut exception, mut stopped_at) = (None, None);
        let outcome = loop {
            let inbox = &mut messages;
            let heard = match py.detach(move || inbox.recv_timeout(TICK)) {
                Ok(Message::Finished(outcome)) => break outcome,
                Ok(Message::Panicked) => return Err(PyRuntimeError::new_err("a bug in sidon")),
                Ok(Message::Note(note)) => log(py, &note),
                Err(_) => Ok(()),
            };
            if let Err(raised) = heard.and_then(|()| py.check_signals()) {
                stop.store(true, Relaxed);
                exception.get_or_insert(raised);
            }
            if let Err(cause) = control.check()
                && stopped_at.get_or_insert_with(Instant::now).elapsed() > GRACE
            {
                break interim.take().ok_or(cause);
            }
        };
        exception.map_or_else(|| outcome.map_err(raise), Err)
    }
}

fn log(py: Python, note: &str) -> PyResult<()> {
    let logger = py
        .import("logging")?
        .call_method1("getLogger", ("sidon",))?;
    logger.call_method1("info", (note,)).map(drop)
}
