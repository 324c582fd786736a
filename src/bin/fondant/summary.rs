//! What `solve` prints: a few lines for a person, or one object for a script.

use std::time::Duration;

use fondant::{Concept, Effort, Optimize, Report, Verdict};
use serde::{Serialize, Serializer};

use crate::figures;

/// Goes with every answer under `--drop-noop-outcomes`.
pub const TASK_WAS_CHANGED: &str = "--drop-noop-outcomes changed the task by removing any outcome \
                                    with no effect. As written, it may have another verdict.";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// Reading the files, parsing and grounding.
    Read,
    /// Setting the solver up.
    Prepare,
    Search,
    Export,
}

#[derive(Clone, Copy)]
pub struct Seconds {
    stages: [Duration; 4],
    total: Duration,
}

impl Serialize for Seconds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stages = ["read", "prepare", "search", "export"].into_iter().zip(self.stages);
        let times = stages.chain([("total", self.total)]);
        serializer.collect_map(times.map(|(name, time)| (name, time.as_micros() as f64 / 1e6)))
    }
}

impl Seconds {
    /// Puts the time since the last call down to `stage`.
    pub fn advance_to(&mut self, total: Duration, stage: Stage) {
        self.stages[stage as usize] += total.saturating_sub(self.total);
        self.total = total;
    }
}

#[derive(Clone, Copy, Serialize)]
pub struct Summary {
    #[serde(flatten)]
    pub report: Report,
    /// The limit that ended the run.
    pub limit: Option<&'static str>,
    /// The signal that ended the run.
    pub signal: Option<&'static str>,
    pub drop_noop_outcomes: bool,
    pub policy_written: bool,
    pub seconds: Seconds,
    pub peak_memory_bytes: usize,
    #[serde(skip)]
    pub effort: Option<Effort>,
    #[serde(skip)]
    pub optimize: Option<Optimize>,
    #[serde(skip)]
    pub is_improving: bool,
    /// Whether the task gives probabilities or costs of its own.
    #[serde(skip)]
    pub has_odds: bool,
}

impl Summary {
    pub fn new() -> Self {
        Self {
            report: Report::unstarted(Concept::default()),
            limit: None,
            signal: None,
            drop_noop_outcomes: false,
            policy_written: false,
            seconds: Seconds { stages: [Duration::ZERO; 4], total: Duration::ZERO },
            peak_memory_bytes: 0,
            effort: None,
            optimize: None,
            is_improving: false,
            has_odds: false,
        }
    }

    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("a summary is plain data")
    }

    pub fn text(&self) -> String {
        let Report {
            verdict,
            caveat,
            possible,
            solution,
            policy_complete,
            steps,
            iterations,
            atoms,
            actions,
            ..
        } = self.report;
        let cause = self.signal.unwrap_or("a limit");
        let meaning = match (verdict, steps) {
            (Verdict::Strong, Some(0)) => "the goal holds in the initial state".to_owned(),
            (Verdict::Strong, Some(steps)) => {
                format!(
                    "the goal is reached within {}, whatever the outcomes",
                    count(steps, "step")
                )
            }
            (Verdict::Cyclic, _) if solution == Concept::Best => {
                "the goal cannot be forced, but is reached if the outcomes are fair".to_owned()
            }
            (Verdict::Cyclic, _) => "the goal is reached if the outcomes are fair".to_owned(),
            (Verdict::Weak, _) if solution == Concept::Strong => {
                "the goal can be reached, but not forced".to_owned()
            }
            (Verdict::Weak, _) => {
                "the goal can be reached, but every policy may miss it, even with fair outcomes"
                    .to_owned()
            }
            (Verdict::Losing, _) => "no play reaches the goal".to_owned(),
            _ if self.report.proves_something() => {
                format!("the task is {possible}; {cause} came before a proof of which")
            }
            _ => format!("{cause} came before a proof"),
        };
        let policy = match (verdict, policy_complete) {
            _ if !may_be_partial(verdict, solution) => "",
            (_, true) => "The policy is best-effort in every state that it can reach.\n",
            (_, false) => "The policy is not complete.\n",
        };
        let caveat = caveat.map_or(String::new(), |caveat| format!(". {caveat}"));
        let change = if self.drop_noop_outcomes { &format!("{TASK_WAS_CHANGED}\n") } else { "" };
        let is_cut_short = self.limit.or(self.signal).is_some();
        let effort = self.effort.filter(|effort| is_cut_short && !effort.is_empty());
        let effort = match effort {
            _ if self.is_improving => format!("It was stopped while {}.\n", self.improving()),
            Some(effort) => format!("{effort}\n"),
            None => String::new(),
        };
        let is_plain = verdict == Verdict::Strong && !self.has_odds;
        let is_shown = !is_plain || self.optimize == Some(Optimize::Cost);
        let figures = if is_shown { figures::sentences(&self.report) } else { String::new() };
        format!(
            "{verdict}: {meaning}{caveat}\n{change}{policy}{figures}{effort}{}, {}, {}, {:.3} s, {:.1} MiB",
            count(atoms, "atom"),
            count(actions, "action"),
            count(iterations, "iteration"),
            self.seconds.total.as_secs_f64(),
            mebibytes(self.peak_memory_bytes),
        )
    }

    fn improving(&self) -> &'static str {
        let figures = self.report.figures;
        let is_measured = figures.cost.is_some()
            || self.report.verdict == Verdict::Weak && figures.chance.is_some();
        if is_measured {
            "improving the policy"
        } else {
            "working out the policy's chance and cost"
        }
    }

    /// One line about a run that is under way.
    pub fn progress(&self, stage: Stage) -> String {
        let Report { verdict, possible, iterations, .. } = self.report;
        let doing = match (stage, verdict) {
            (Stage::Read | Stage::Prepare, _) => "working".to_owned(),
            (Stage::Search, Verdict::Unknown) if self.report.proves_something() => {
                format!("{possible}; searching, iteration {iterations}")
            }
            (Stage::Search, Verdict::Unknown) => format!("searching, iteration {iterations}"),
            (Stage::Search, _) if self.is_improving => {
                format!("{verdict}; {}{}", self.improving(), figures::in_brief(&self.report))
            }
            (Stage::Search, _) => {
                format!("{verdict}; completing the policy, iteration {iterations}")
            }
            (Stage::Export, _) => "writing".to_owned(),
        };
        let memory = mebibytes(self.peak_memory_bytes);
        format!("{:.1} s, {memory:.0} MiB: {doing}", self.seconds.total.as_secs_f64())
    }
}

/// Whether play from a start with this verdict can come to states with a better one.
pub fn may_be_partial(verdict: Verdict, solution: Concept) -> bool {
    verdict == Verdict::Weak || verdict == Verdict::Cyclic && solution == Concept::Best
}

fn count(number: u32, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn mebibytes(bytes: usize) -> f64 {
    bytes as f64 / f64::from(1 << 20)
}
