//! The count of work by which improving rests, and ends.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::input::pauses::pause;

/// The work between two pauses: about half a millisecond.
pub const SLICE: u64 = 500_000;

/// The work that was allowed is done.
#[derive(Debug)]
pub struct Spent;

pub struct Clock {
    work: u64,
    pub limit: u64,
    next_pause: u64,
    /// The work at the last pause, for the caller.
    shown: Arc<AtomicU64>,
    /// How many times work counts.
    pub work_factor: u64,
}

impl Clock {
    pub fn new(shown: Arc<AtomicU64>) -> Self {
        Self { work: 0, limit: u64::MAX, next_pause: SLICE, shown, work_factor: 1 }
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.work)
    }

    /// Allows so much more work from now on.
    pub fn allow(&mut self, work: u64) {
        self.limit = self.work.saturating_add(work);
    }

    /// Counts work, and returns whether it is time to [`rest`](Self::rest).
    #[inline]
    pub fn is_due(&mut self, work: usize) -> bool {
        self.work += work as u64 * self.work_factor;
        self.work >= self.next_pause.min(self.limit)
    }

    pub async fn rest(&mut self) -> Result<(), Spent> {
        self.shown.store(self.work, Ordering::Relaxed);
        if self.work >= self.limit {
            return Err(Spent);
        }
        self.next_pause = self.work + SLICE;
        pause().await;
        Ok(())
    }

    /// Counts work that is about to be done. It is refused whole if it is more than is left.
    pub async fn spend(&mut self, work: usize) -> Result<(), Spent> {
        if work as u64 * self.work_factor > self.left() {
            return Err(Spent);
        }
        if self.is_due(work) { self.rest().await } else { Ok(()) }
    }
}

impl Drop for Clock {
    fn drop(&mut self) {
        self.shown.store(self.work, Ordering::Relaxed);
    }
}
