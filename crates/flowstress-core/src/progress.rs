//! How long jobs report progress and learn that they should stop.

use crate::{Error, Result};

/// Watches a long job. It is called from any of the job's threads.
pub trait Progress: Sync {
    /// `done` of the `total` steps of `stage` are finished.
    fn advance(&self, _stage: &str, _done: usize, _total: usize) {}

    /// Whether the job should stop, with an error of kind `Cancelled`. It is polled often.
    fn cancelled(&self) -> bool {
        false
    }
}

/// Shows nothing and never cancels.
impl Progress for () {}

pub(crate) fn stop_if_cancelled(progress: &dyn Progress) -> Result<()> {
    if progress.cancelled() { Err(Error::cancelled()) } else { Ok(()) }
}
