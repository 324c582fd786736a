//! Where a run's time and memory go, by lane. The caller lends the meter, and nothing in the run
//! depends on what it reads.

use crate::policy::{ByPhase, Phase};

/// Reads a clock in seconds, and the bytes of memory in use.
pub type Meter = fn() -> (f64, usize);

/// What a phase's time may go to: a lane, or the walk that completes a policy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Mutexes,
    Pool,
    Probes,
    Guide,
    Scout,
    Counts,
    Listing,
    Walk,
}

impl Activity {
    pub const ALL: [Self; 8] = [
        Self::Mutexes,
        Self::Pool,
        Self::Probes,
        Self::Guide,
        Self::Scout,
        Self::Counts,
        Self::Listing,
        Self::Walk,
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Account {
    pub seconds: f64,
    /// What it allocated, less what it freed.
    pub bytes: i64,
    /// The run's seconds when it last came nearer to its end.
    pub nearer_at: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Accounts {
    pub all: ByPhase<[Account; Activity::ALL.len()]>,
    /// Of all accounts together.
    pub seconds: f64,
    current: (Phase, Activity),
    has_come_nearer: bool,
    /// With its last reading.
    meter: Option<(Meter, (f64, usize))>,
}

impl Accounts {
    pub fn new(phase: Phase) -> Self {
        let current = (phase, Activity::Pool);
        Self { all: ByPhase::default(), seconds: 0.0, current, has_come_nearer: false, meter: None }
    }

    /// Without a meter, nothing is charged.
    pub fn set_meter(&mut self, meter: Option<Meter>) {
        self.settle();
        self.meter = meter.map(|meter| (meter, meter()));
    }

    pub fn turn_to(&mut self, phase: Phase, activity: Activity) {
        if self.current != (phase, activity) {
            self.settle();
            self.current = (phase, activity);
        }
    }

    pub fn note_nearer(&mut self) {
        self.has_come_nearer = true;
    }

    /// Charges all since the last reading to the current account.
    pub fn settle(&mut self) {
        let Some((meter, last)) = &mut self.meter else { return };
        let now = meter();
        let (seconds, bytes) = std::mem::replace(last, now);
        let account = &mut self.all[self.current.0][self.current.1 as usize];
        account.seconds += now.0 - seconds;
        account.bytes += now.1 as i64 - bytes as i64;
        self.seconds += now.0 - seconds;
        if std::mem::take(&mut self.has_come_nearer) {
            account.nearer_at = Some(self.seconds);
        }
    }
}
