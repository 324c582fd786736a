//! A verdict, shown by plays.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::board::{PlayStep, steps};
use super::environment::Environment;
use super::lengths::Lengths;
use super::losing::{LosingReasons, reasons};
use super::moves::{Line, MOST_MOVES, PlayMove, successors};
use super::oracle::Inquiry;
use super::risk::{self, Risk};
use crate::policy::{Concept, Verdict};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "verdict", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Explanation {
    Strong {
        /// Against the adversary.
        worst: ExamplePlay,
        /// Whether no play of the policy is longer. If there are too many to compare, the adversary
        /// goes by ranks.
        longest: bool,
    },
    Cyclic {
        /// Against the adversary, and with the environment's help. Under `best` the first never ends.
        held: ExamplePlay,
        won: ExamplePlay,
    },
    Weak {
        /// Against the adversary, and with the environment's help.
        lost: ExamplePlay,
        won: ExamplePlay,
        /// Why fair outcomes are not enough, if the run has asked that.
        risk: Option<Risk>,
    },
    Losing {
        reasons: LosingReasons,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ExamplePlay {
    pub moves: Vec<PlayMove>,
    pub steps: Vec<PlayStep>,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Ending {
    Goal,
    Losing,
    /// The last state is the one after this many moves.
    Loop {
        back_to: u32,
    },
    /// It goes on past the greatest length of a play.
    Cut,
}

pub fn explain(inquiry: &mut Inquiry) -> Option<Explanation> {
    let mut lengths = Lengths::new(inquiry);
    let explanation = match inquiry.run.status().verdict {
        Verdict::Strong => {
            let longest = lengths.of(inquiry, &inquiry.task.initial).is_some();
            let worst = play_out(inquiry, &mut lengths, Environment::Adversarial)?;
            Explanation::Strong { worst, longest }
        }
        Verdict::Cyclic => Explanation::Cyclic {
            held: play_out(inquiry, &mut lengths, Environment::Adversarial)?,
            won: play_out(inquiry, &mut lengths, Environment::Cooperative)?,
        },
        Verdict::Weak => {
            let (risk, fatal) = match inquiry.run.status().solution {
                Concept::Strong => (None, None),
                Concept::Cyclic | Concept::Best => risk::find(inquiry, &inquiry.task.initial)
                    .map(|(risk, line)| (Some(risk), line))?,
            };
            let lost = match fatal {
                Some(line) => example(inquiry, &line, Ending::Losing),
                None => play_out(inquiry, &mut lengths, Environment::Adversarial)?,
            };
            let won = play_out(inquiry, &mut lengths, Environment::Cooperative)?;
            Explanation::Weak { lost, won, risk }
        }
        Verdict::Losing => Explanation::Losing { reasons: reasons(inquiry.run) },
        Verdict::Unknown => return None,
    };
    // The plays are those of one policy only if nothing was learnt on the way.
    inquiry.confirm().then_some(explanation)
}

fn play_out(
    inquiry: &mut Inquiry,
    lengths: &mut Lengths,
    environment: Environment,
) -> Option<ExamplePlay> {
    let mut line = Line { states: vec![inquiry.task.initial.clone()], actions: Vec::new() };
    let ending = play_on(inquiry, lengths, environment, &mut line)?;
    Some(example(inquiry, &line, ending))
}

/// Lets the policy continue the line.
pub fn play_on(
    inquiry: &mut Inquiry,
    lengths: &mut Lengths,
    environment: Environment,
    line: &mut Line,
) -> Option<Ending> {
    let (task, mut seen) = (inquiry.task, FxHashMap::default());
    let ending = loop {
        let step = line.actions.len();
        let state = &line.states[step];
        let standing = inquiry.standing(state);
        match seen.insert(state.clone(), step as u32) {
            _ if standing.goal => break Ending::Goal,
            _ if standing.region == Verdict::Losing => break Ending::Losing,
            Some(back_to) => break Ending::Loop { back_to },
            None if step == MOST_MOVES => break Ending::Cut,
            None => {}
        }
        let action = standing.action?;
        let mut next = successors(task, &task.at(state), action);
        let chosen = environment.choose(inquiry, lengths, step, &next)?;
        line.actions.push(action);
        line.states.push(next.swap_remove(chosen).state);
    };
    Some(ending)
}

pub fn example(inquiry: &mut Inquiry, line: &Line, ending: Ending) -> ExamplePlay {
    ExamplePlay { moves: line.moves(inquiry.task), steps: steps(inquiry, line), ending }
}
