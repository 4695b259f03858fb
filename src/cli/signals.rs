//! The signals that ask the program to stop.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::{SIGINT, SIGTERM};

/// Sets the switch at Ctrl-C, at a request to terminate, and at a hang-up that is not being
/// ignored.
pub(crate) fn set_on_stop(switch: &Arc<AtomicBool>) {
    for signal in [SIGINT, SIGTERM].into_iter().chain(hang_up()) {
        // Without a handler the signal still ends the program, only less tidily.
        _ = signal_hook::flag::register(signal, switch.clone());
    }
}

/// The hang-up signal, if it is known that a handler would not undo `nohup`.
#[cfg(target_os = "linux")]
fn hang_up() -> Option<i32> {
    use signal_hook::consts::SIGHUP;
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let ignored = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    let ignored = u128::from_str_radix(ignored.trim(), 16).ok()?;
    (ignored >> (SIGHUP - 1) & 1 == 0).then_some(SIGHUP)
}

#[cfg(not(target_os = "linux"))]
fn hang_up() -> Option<i32> {
    None
}
