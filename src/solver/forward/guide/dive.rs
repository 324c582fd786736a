//! A dive: the states reached from one start by helpful actions alone.
//!
//! States elsewhere that only look near the goal cannot lure a dive away. When one stalls, the next
//! starts from a state that another queue has just found.

/// Actions tried without progress before the least patient dives are given up.
const PATIENCE: u32 = 200;

#[derive(Default)]
pub struct Dive {
    number: u32,
    /// How many dives have begun for the state that is now to be secured.
    attempt: u32,
    least: u32,
    /// Actions tried, by any queue, since the dive's least estimate fell.
    stalled: u32,
    /// Whether the action being tried belongs to the dive.
    is_followed: bool,
}

impl Dive {
    /// No two dives have the same, and none has 0.
    pub fn number(&self) -> u32 {
        self.number
    }

    /// Begins a first dive at the next state that is reached.
    pub fn refocus(&mut self) {
        self.begin(1);
    }

    fn begin(&mut self, attempt: u32) {
        *self = Self {
            number: self.number + 1,
            attempt,
            least: u32::MAX,
            stalled: 0,
            is_followed: true,
        };
    }

    /// An action is tried in a state that the dive numbered `dive` reached last.
    pub fn tries(&mut self, dive: u32, is_helpful: bool, may_begin: bool) {
        self.stalled += 1;
        self.is_followed = dive == self.number && is_helpful;
        // Every second dive is twice as patient, every fourth four times, and so on.
        if may_begin && self.stalled >> self.attempt.trailing_zeros() > PATIENCE {
            self.begin(self.attempt + 1);
        }
    }

    /// The action leads to a state with this estimate. Returns whether the dive follows it there.
    pub fn reaches(&mut self, length: u32) -> bool {
        if self.is_followed && length < self.least {
            (self.least, self.stalled) = (length, 0);
        }
        self.is_followed
    }
}
