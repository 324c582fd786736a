//! A long run in words: what it is trying, where its time and memory have gone, and whether it is
//! getting nearer.

use std::fmt;

use serde::Serialize;

use super::accounts::{Account, Accounts, Activity};
use crate::policy::{Phase, Verdict, Verdicts};

/// A run is getting nearer if some lane did in this last part of its time.
const LATELY: f64 = 0.2;
/// The command lists so many lanes.
const LISTED: usize = 4;

/// What a run has spent on what. It displays as a few lines for a person.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub(super) accounts: Accounts,
    pub(super) possible: Verdicts,
    /// While the policy is completed: the states that it was seen to reach, and those yet to be decided.
    pub(super) walk: Option<(u32, u32)>,
    pub(super) is_improving: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct EffortNote {
    pub trying: String,
    pub trend: String,
    /// The costliest first.
    pub lanes: Vec<LaneNote>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LaneNote {
    pub name: String,
    /// What it looks for.
    pub aim: &'static str,
    pub seconds: f64,
    /// What it allocated and did not free itself.
    pub mebibytes: f64,
}

impl Effort {
    /// Whether a meter has charged anything.
    pub fn is_empty(&self) -> bool {
        self.accounts.seconds == 0.0
    }

    pub(crate) fn with_improving(self, is_improving: bool) -> Self {
        Self { is_improving, ..self }
    }

    #[doc(hidden)]
    pub fn note(&self) -> EffortNote {
        let mut used: Vec<_> = self.used().collect();
        used.sort_by(|a, b| b.2.seconds.total_cmp(&a.2.seconds));
        let note = |(phase, activity, account): (Phase, Activity, Account)| LaneNote {
            name: name(phase, activity),
            aim: aim(phase, activity),
            seconds: account.seconds,
            mebibytes: account.bytes.max(0) as f64 / f64::from(1 << 20),
        };
        EffortNote {
            trying: self.trying(),
            trend: self.trend(),
            lanes: used.into_iter().map(note).collect(),
        }
    }

    fn used(&self) -> impl Iterator<Item = (Phase, Activity, Account)> + '_ {
        let of_phase = move |phase| {
            Activity::ALL
                .into_iter()
                .zip(self.accounts.all[phase])
                .map(move |(it, own)| (phase, it, own))
        };
        Phase::ALL.into_iter().flat_map(of_phase).filter(|(.., account)| account.seconds > 0.0)
    }

    fn trying(&self) -> String {
        if self.is_improving {
            return "Working out and improving the policy's chance and cost.".to_owned();
        }
        if self.possible.verdict() == Verdict::Unknown {
            return format!("Deciding whether the task is {}.", self.possible);
        }
        match self.walk {
            Some((seen, open)) => format!(
                "Completing the policy: of the states that it is known to reach, {} decided and {open} to go.",
                seen - open
            ),
            None => "Going on until the pools are empty.".to_owned(),
        }
    }

    fn trend(&self) -> String {
        let total = self.accounts.seconds;
        let nearer =
            |(phase, activity, own): (_, _, Account)| Some((own.nearer_at?, phase, activity));
        match self.used().filter_map(nearer).max_by(|a, b| a.0.total_cmp(&b.0)) {
            _ if self.is_improving => "The lanes are done.".to_owned(),
            None => "No lane has lowered an estimate or won a state yet.".to_owned(),
            Some((at, phase, activity)) if total - at <= LATELY * total => {
                let gain = if activity == Activity::Pool {
                    "lowering its key"
                } else {
                    "lowering its estimate or winning states"
                };
                format!("The {} is still {gain}.", name(phase, activity))
            }
            Some((at, ..)) => {
                format!("No lane has lowered an estimate or won a state for {:.1} s.", total - at)
            }
        }
    }
}

impl fmt::Display for Effort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let EffortNote { trying, trend, lanes } = self.note();
        write!(f, "{trying}\n{trend}")?;
        lanes.iter().take(LISTED).try_for_each(|LaneNote { name, aim, seconds, mebibytes }| {
            write!(f, "\n{seconds:7.1} s {mebibytes:6.0} MiB  {name}, for {aim}")
        })
    }
}

fn name(phase: Phase, activity: Activity) -> String {
    let lane = match activity {
        Activity::Mutexes => return format!("h² of the {phase} phase"),
        Activity::Listing => return format!("listing of the {phase} phase"),
        Activity::Walk => return "walk".to_owned(),
        Activity::Pool => "pool",
        Activity::Probes => "goal probing",
        Activity::Guide => "guide",
        Activity::Scout => "scout",
        Activity::Counts => "counting",
    };
    format!("{phase} {lane}")
}

fn aim(phase: Phase, activity: Activity) -> &'static str {
    match (activity, phase) {
        (Activity::Mutexes, _) => "pairs of atoms that never hold together",
        (Activity::Pool, _) => "sets that win, backward from the goal",
        (Activity::Probes, _) => "a goal atom that cannot be forced",
        (Activity::Guide, Phase::Strong | Phase::Cyclic) => {
            "a policy or a trap, forward from a state"
        }
        (Activity::Guide, Phase::Weak) => "a path or a trap, forward from a state",
        (Activity::Scout, Phase::Strong) => "a path of actions with one outcome",
        (Activity::Scout, Phase::Cyclic | Phase::Weak) => "a path with lucky outcomes",
        (Activity::Counts, _) => "a sum that cannot rise as far as the goal needs",
        (Activity::Listing, _) => "every state that can be reached",
        (Activity::Walk, _) => "the states that the policy can reach",
    }
}
