//! Notes and progress on standard error: a bar on a terminal, and a line now and then elsewhere.

use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use sidon::Event;

use crate::common::{roughly, time_left};

/// A job that ends sooner shows nothing.
const FIRST_BAR: Duration = Duration::from_millis(500);
const FIRST_LINE: Duration = Duration::from_secs(2);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

struct State {
    label: String,
    done: u64,
    total: u64,
    share: f64,
    since: Instant,
    next_line: Duration,
    bar: Option<ProgressBar>,
    /// The result is being printed, and a bar would run through it.
    cleared: bool,
}

pub(crate) struct Display {
    quiet: bool,
    start: Instant,
    state: Mutex<State>,
}

impl State {
    fn text(&self, elapsed: Duration) -> String {
        let (
            Self {
                label, done, total, ..
            },
            elapsed,
        ) = (self, roughly(elapsed.as_secs_f64()));
        match (done, total) {
            (0, ..=1) => format!("working for {elapsed}"),
            (_, 0) => format!("{label}: {done} after {elapsed}"),
            _ if done == total => format!("working for {elapsed}"),
            _ => {
                let left = time_left(self.since.elapsed(), self.share);
                format!("{label}: {done} of {total} after {elapsed}{left}")
            }
        }
    }
}

impl Display {
    pub(crate) fn new(quiet: bool) -> Self {
        let start = Instant::now();
        let state = State {
            label: String::new(),
            done: 0,
            total: 0,
            share: 0.0,
            since: start,
            next_line: FIRST_LINE,
            bar: None,
            cleared: false,
        };
        Self {
            quiet,
            start,
            state: Mutex::new(state),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Prints a line, even under `--quiet`.
    pub(crate) fn say(&self, text: &str) {
        let mut state = self.state();
        state.bar.take().inspect(|bar| bar.finish_and_clear());
        _ = writeln!(std::io::stderr(), "{text}");
    }

    pub(crate) fn clear(&self) {
        let mut state = self.state();
        state.bar.take().inspect(|bar| bar.finish_and_clear());
        state.cleared = true;
    }

    pub(crate) fn show(&self, event: Event) {
        match event {
            _ if self.quiet => {}
            Event::Note(text) => self.say(text),
            Event::Progress {
                label,
                done,
                total,
                share,
                ..
            } => {
                let mut state = self.state();
                if done == 0 {
                    (state.label, state.since) = (label.into(), Instant::now());
                }
                if state.label == label {
                    (state.done, state.total, state.share) = (done, total, share);
                }
            }
            _ => {}
        }
    }

    pub(crate) fn tick(&self) {
        let (elapsed, mut state) = (self.start.elapsed(), self.state());
        if self.quiet || state.cleared || elapsed < FIRST_BAR {
            return;
        }
        let (text, done, total) = (state.text(elapsed), state.done, state.total);
        if std::io::stderr().is_terminal() {
            let style = ProgressStyle::with_template("{bar:24} {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar = state
                .bar
                .get_or_insert_with(|| ProgressBar::new(1).with_style(style));
            bar.set_length(total.max(1));
            bar.set_position(done.min(total));
            bar.set_message(text);
        } else if elapsed >= state.next_line {
            state.next_line = elapsed + elapsed.min(LONGEST_PAUSE);
            _ = writeln!(std::io::stderr(), "{text}");
        }
    }
}
