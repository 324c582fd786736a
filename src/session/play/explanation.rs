//! A verdict, shown by plays.

use serde::Serialize;

use super::turn::{Environment, PlayStep};
use crate::agent::{Lookup, MOST_MOVES, PlayMove, Trajectory, successors};
use crate::explain::LosingReasons;
use crate::graph::StateGraph;
use crate::policy::{Concept, Verdict};
use crate::session::names::action_name;

const MOST_UNFAIR: usize = 3;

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
    /// Whether no action applies where it ends.
    pub stuck: bool,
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

/// What the policy risks in a weak state, even if outcomes are fair.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Risk {
    /// The lost play ends in a losing state.
    DeadEnd,
    /// The policy never comes to a losing state. These are the first unfair actions that it plays.
    Unfair { actions: Vec<String> },
    /// The policy has too many states to tell which.
    Hidden,
}

pub fn explain(lookup: &mut Lookup) -> Option<Explanation> {
    let start = Trajectory::starting_in(&lookup.task.initial);
    let helped = |lookup: &mut Lookup| play_on(lookup, start.clone(), Environment::Cooperative);
    let explanation = match lookup.run.status().verdict {
        Verdict::Strong => {
            let longest = lookup.initial_span().is_some();
            lookup.confirm().then_some(())?;
            Explanation::Strong { worst: at_worst(lookup, start)?.0, longest }
        }
        Verdict::Cyclic => {
            Explanation::Cyclic { held: at_worst(lookup, start.clone())?.0, won: helped(lookup)? }
        }
        Verdict::Weak => {
            let (lost, risk) = at_worst(lookup, start.clone())?;
            Explanation::Weak { lost, won: helped(lookup)?, risk }
        }
        Verdict::Losing => Explanation::Losing { reasons: LosingReasons::of(lookup.run) },
        Verdict::Unknown => return None,
    };
    // The plays are those of one policy only if nothing was learnt on the way.
    lookup.confirm().then_some(explanation)
}

/// Continues a play against the adversary. That may be content with a loop, which fair outcomes would
/// end. So where fairness counts, play from a weak state goes to a dead end if it can.
pub fn at_worst(lookup: &mut Lookup, mut play: Trajectory) -> Option<(ExamplePlay, Option<Risk>)> {
    let is_risky = lookup.standing(play.last()).region == Verdict::Weak
        && lookup.run.status().solution != Concept::Strong;
    let risk = if is_risky { Some(seek_dead_end(lookup, &mut play)?) } else { None };
    Some((play_on(lookup, play, Environment::Adversarial)?, risk))
}

/// Searches the policy's weak states, those nearest to the goal first, for an outcome that loses. The
/// way to it is added to the play, if it fits. `None` while a region on the way is not known.
fn seek_dead_end(lookup: &mut Lookup, play: &mut Trajectory) -> Option<Risk> {
    let (task, mut unfair) = (lookup.task, Vec::new());
    let mut graph = StateGraph::by_outcomes(task, play.last());
    let mut open = vec![(lookup.standing(play.last()), StateGraph::ROOT)];
    while let Some(nearest) = (0..open.len()).min_by_key(|&at| open[at].0.place()) {
        let ((standing, id), known) = (open.remove(nearest), graph.state_count());
        let action = standing.action()?;
        graph.expand(task, id, &mut |_, actions| actions.push(action));
        let (name, forks) =
            (action_name(task, action), graph.successors(graph.moves(id).next()?).len() > 1);
        let is_new = unfair.len() < MOST_UNFAIR && !unfair.contains(&name);
        unfair.extend((is_new && forks && !task.action(action).fair).then_some(name));
        for id in graph.ids().skip(known) {
            let standing = Some(lookup.standing(&graph.state(id))).filter(|it| !it.open)?;
            match standing.region {
                Verdict::Unknown => return None,
                Verdict::Losing => {
                    play.append(Trajectory::leading_to(&graph, id));
                    return Some(Risk::DeadEnd);
                }
                _ if id.index() >= MOST_MOVES => return Some(Risk::Hidden),
                Verdict::Weak => open.push((standing, id)),
                Verdict::Strong | Verdict::Cyclic => {}
            }
        }
    }
    Some(Risk::Unfair { actions: unfair })
}

/// Lets the policy continue a play. `None` while a region on the way is not known.
fn play_on(
    lookup: &mut Lookup,
    mut play: Trajectory,
    environment: Environment,
) -> Option<ExamplePlay> {
    let (task, first) = (lookup.task, play.actions.len());
    let ending = loop {
        let (step, standing) = (play.actions.len(), lookup.standing(play.last()));
        match (first..step).find(|&earlier| play.states[earlier] == *play.last()) {
            _ if standing.goal => break Ending::Goal,
            _ if standing.region == Verdict::Losing => break Ending::Losing,
            Some(back_to) => break Ending::Loop { back_to: back_to as u32 },
            None if step == MOST_MOVES => break Ending::Cut,
            None => {}
        }
        let action = standing.action()?;
        let mut next = successors(task, &task.at(play.last()), action);
        let chosen = environment.choose(lookup, step, &next)?;
        play.push(action, next.swap_remove(chosen).state);
    };
    let stuck = task.at(play.last()).applicable().next().is_none();
    Some(ExamplePlay {
        moves: play.moves(task),
        steps: PlayStep::all(lookup, &play),
        ending,
        stuck,
    })
}
