//! Why not this action: what it lacks in a state, or the outcome that spoils it and the play after that.

use serde::{Deserialize, Serialize};

use super::agent::{PlayOutcome, Prospect};
use super::environment::Environment;
use super::explanation::{Ending, ExamplePlay, example, play_on};
use super::facts::names;
use super::lengths::Lengths;
use super::moves::{Line, MOST_MOVES, PlayMove, successors};
use super::oracle::Inquiry;
use super::risk;
use super::standing::{Standing, badness};
use super::state_space::ShortestWays;
use crate::policy::{Concept, Phase, Verdict};
use crate::task::{ActionId, Situation};

const MOST_LISTED: usize = 12;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ObjectionQuery {
    /// They lead to the state.
    pub moves: Vec<PlayMove>,
    /// Words that the names of the listed actions have.
    pub search: String,
    /// Without the name of an action, it is the first listed one that is spoilt, or is not the policy's.
    pub action: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Objections {
    pub standing: Standing,
    /// Those that apply come first. The others are listed only in a search.
    pub actions: Vec<Contender>,
    pub matching: u32,
    pub objection: Option<Objection>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Contender {
    pub action: String,
    pub by_policy: bool,
    pub fair: bool,
    pub applies: bool,
    /// `None` unless it applies, and the regions that it leads to are known.
    pub prospect: Option<Prospect>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Objection {
    pub contender: Contender,
    /// The atoms of its precondition that the state lacks.
    pub lacks: Vec<String>,
    /// The fewest steps to the goal by this action, and by the policy's. `None` if it gives up what
    /// the state's region promises, or they are not known.
    pub steps: Option<(u32, u32)>,
    /// `None` without a prospect, or while a region on the way is not known.
    pub sequel: Option<Sequel>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Sequel {
    /// The outcome that is worst for the agent, among so many successors.
    pub worst: PlayOutcome,
    pub successors: u32,
    /// From the initial state: the moves of the query, the action, and then the policy's.
    pub play: ExamplePlay,
    /// Whether no action applies where that ends.
    pub stuck: bool,
}

pub fn objections(
    inquiry: &mut Inquiry,
    ways: Option<&ShortestWays>,
    line: Line,
    query: &ObjectionQuery,
) -> Objections {
    let (task, state) = (inquiry.task, line.states[line.actions.len()].clone());
    let (standing, situation) = (inquiry.standing(&state), task.at(&state));
    if standing.goal || line.actions.len() == MOST_MOVES {
        return Objections { standing, actions: Vec::new(), matching: 0, objection: None };
    }
    let search = query.search.to_lowercase();
    let words: Vec<&str> = search.split_whitespace().collect();
    let (mut listed, mut barred, mut named) = (Vec::new(), Vec::new(), None);
    for (id, action) in task.action_ids().zip(&task.actions) {
        let applies = situation.meets(&action.precondition);
        if query.action.as_deref() == Some(&action.name) && (applies || named.is_none()) {
            named = Some(id);
        }
        match applies {
            _ if !words.iter().all(|word| action.name.contains(word)) => {}
            true if standing.action == Some(id) => listed.insert(0, id),
            true => listed.push(id),
            false => barred.extend((!words.is_empty()).then_some(id)),
        }
    }
    listed.append(&mut barred);
    let shown = listed.iter().take(MOST_LISTED);
    let actions: Vec<_> = shown.map(|&id| contender(inquiry, &situation, standing, id)).collect();
    let interest = |&place: &usize| {
        let Contender { by_policy, prospect, .. } = actions[place];
        let is_spoilt = prospect.is_some_and(|it| badness(it.worst) > badness(standing.region));
        (by_policy, !is_spoilt)
    };
    let chosen = named.or((0..actions.len()).min_by_key(interest).map(|place| listed[place]));
    let phase = Phase::ALL.into_iter().find(|phase| phase.verdict() == standing.region);
    let steps = |action: Option<ActionId>| ways?.by(task, phase?, &state, action?);
    let objection = chosen.map(|id| {
        let contender = contender(inquiry, &situation, standing, id);
        let needed = task.action(id).precondition.atoms.iter().copied();
        Objection {
            lacks: names(task, needed.filter(|&atom| !state.contains(atom))),
            steps: contender.prospect.and_then(|_| steps(Some(id)).zip(steps(standing.action))),
            sequel: contender.prospect.and_then(|_| sequel(inquiry, line, id)),
            contender,
        }
    });
    // The play is that of one policy only if nothing was learnt on the way.
    let is_sure = inquiry.confirm();
    let objection = objection.map(|it| Objection { sequel: it.sequel.filter(|_| is_sure), ..it });
    Objections { standing, actions, matching: listed.len() as u32, objection }
}

fn contender(inquiry: &mut Inquiry, at: &Situation, from: Standing, id: ActionId) -> Contender {
    let (task, action) = (inquiry.task, inquiry.task.action(id));
    let applies = at.meets(&action.precondition);
    Contender {
        action: action.name.to_string(),
        by_policy: from.action == Some(id),
        fair: action.fair,
        applies,
        prospect: applies
            .then(|| Prospect::new(inquiry, from, id, &successors(task, at, id)))
            .flatten(),
    }
}

fn sequel(inquiry: &mut Inquiry, mut line: Line, action: ActionId) -> Option<Sequel> {
    let (task, step) = (inquiry.task, line.actions.len());
    let (next, mut lengths) =
        (successors(task, &task.at(&line.states[step]), action), Lengths::new(inquiry));
    let chosen = &next[Environment::Adversarial.choose(inquiry, &mut lengths, step, &next)?];
    let worst = PlayOutcome::new(inquiry, &line.states[step], action, chosen);
    line.actions.push(action);
    line.states.push(chosen.state.clone());
    // An adversary may be content with a loop, which is no objection where outcomes are fair.
    let is_risky =
        worst.standing.region == Verdict::Weak && inquiry.run.status().solution != Concept::Strong;
    let fatal = if is_risky { risk::find(inquiry, &chosen.state)?.1 } else { None };
    let ending = match fatal.filter(|fatal| step + fatal.actions.len() < MOST_MOVES) {
        Some(fatal) => {
            line.actions.extend(fatal.actions);
            line.states.extend(fatal.states.into_iter().skip(1));
            Ending::Losing
        }
        None => play_on(inquiry, &mut lengths, Environment::Adversarial, &mut line)?,
    };
    let stuck = task.at(&line.states[line.actions.len()]).applicable().next().is_none();
    Some(Sequel {
        worst,
        successors: next.len() as u32,
        play: example(inquiry, &line, ending),
        stuck,
    })
}
