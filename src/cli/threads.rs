//! The threads that a command runs on.

use rayon::{ThreadPool, ThreadPoolBuilder};
use sidon::Error;

use crate::console::{Console, Result};

/// The engines recurse once for each point or variable, with large frames.
const STACK_BYTES: usize = 64 << 20;

/// Without a number from the user, one thread for each core.
pub(crate) fn pool(wanted: Option<u16>, console: &Console) -> Result<ThreadPool> {
    let count = wanted.map(usize::from).or_else(|| {
        let cores = std::thread::available_parallelism().ok()?.get();
        let most = most_under_cap().filter(|&most| most < cores)?;
        console.note(format!(
            "Using {most} of the {cores} cores, since the address space is capped."
        ));
        Some(most)
    });
    ThreadPoolBuilder::new()
        .num_threads(count.unwrap_or(0))
        .stack_size(STACK_BYTES)
        .build()
        .map_err(|error| Error::Invalid(format!("cannot start the threads: {error}")))
}

/// How many threads leave room for the largest input under `ulimit -v`, which also counts memory
/// that is only reserved.
#[cfg(target_os = "linux")]
fn most_under_cap() -> Option<usize> {
    use rustix::process::{Resource, getrlimit};

    const FOR_DATA: usize = 768 << 20;
    /// Beside its stack, the allocator reserves an arena for each thread.
    const FOR_A_THREAD: usize = STACK_BYTES + (64 << 20);
    let cap = usize::try_from(getrlimit(Resource::As).current?).ok()?;
    Some((cap.saturating_sub(FOR_DATA) / FOR_A_THREAD).max(1))
}

#[cfg(not(target_os = "linux"))]
fn most_under_cap() -> Option<usize> {
    None
}
