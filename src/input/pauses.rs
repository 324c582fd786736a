//! Reading in pieces, for a caller that owns the loop and the clock.
//!
//! Grounding is written as `async` functions only so that it can rest and go on: it waits for nothing.
//! It pauses by its count of work, so the pauses are the same on every machine and change no result.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// What lies between two pauses, and takes about half a millisecond: steps of grounding, or items.
pub(super) const WORK_PER_PIECE: u64 = 40_000;
const ITEMS_PER_PIECE: usize = 2_000;

/// Returns to the caller of [`resume`].
pub async fn pause() {
    let mut is_over = false;
    poll_fn(
        |_| if std::mem::replace(&mut is_over, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await;
}

/// Works up to the next pause, or to the end, which gives the result.
pub fn resume<F: Future + ?Sized>(work: Pin<&mut F>) -> Option<F::Output> {
    match work.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => Some(result),
        Poll::Pending => None,
    }
}

/// Works through all pauses.
pub fn complete<F: Future>(work: F) -> F::Output {
    let mut work = pin!(work);
    loop {
        if let Some(result) = resume(work.as_mut()) {
            return result;
        }
    }
}

/// For a pass over the facts, actions or outcomes of a task, which has no budget to pause by.
#[derive(Default)]
pub(super) struct Pace {
    items: usize,
}

impl Pace {
    /// Pauses after every so many items.
    pub async fn pass(&mut self, items: usize) {
        self.items += items;
        if self.items >= ITEMS_PER_PIECE {
            self.items = 0;
            pause().await;
        }
    }
}
