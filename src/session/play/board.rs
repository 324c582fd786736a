//! One moment of a play: the state, the instructions, the outcomes, and the way there.

use serde::{Deserialize, Serialize};

use super::agent::{ActionChoices, PlayOutcome, Prospect, choices};
use super::environment::Environment;
use super::facts::{StateChange, StateFacts, change, names, state_facts};
use super::goal::{self, GoalBoard};
use super::lengths::Lengths;
use super::moves::{Line, MOST_MOVES, PlayMove, label, successors};
use super::oracle::{Holding, Inquiry};
use super::standing::Standing;
use crate::policy::{Concept, Phase, Verdict};
use crate::solver::{SetId, Solver};
use crate::task::{ActionId, AtomId, State, Task};

/// The most instructions of one phase that are listed.
const MOST_INSTRUCTIONS: usize = 8;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct BoardQuery {
    pub moves: Vec<PlayMove>,
    /// How many of them have been played. The others were undone, or lie ahead.
    pub at: u32,
    pub environment: Environment,
    /// `Some` if the user is the agent: the words to search the actions for.
    pub search: Option<String>,
    /// The action that the user has in mind. It is ignored unless it applies.
    pub action: Option<ActionId>,
    pub most_outcomes: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Board {
    /// One for each move that fits the task.
    pub steps: Vec<PlayStep>,
    pub start: Standing,
    pub at: u32,
    pub standing: Standing,
    /// Whether the run has no verdict yet, and `standing` says more than it has proved.
    pub ahead_of_run: bool,
    pub state: StateFacts,
    /// `None` unless the goal is temporal.
    pub goal: Option<GoalBoard>,
    /// The latest earlier step that had the same state.
    pub repeats: Option<u32>,
    /// What the last move's action could have led to.
    pub last_prospect: Option<Prospect>,
    /// In the order of play, so the first fires.
    pub instructions: Vec<HoldingInstruction>,
    pub instruction_count: u32,
    pub choices: Option<ActionChoices>,
    pub turn: Option<Turn>,
    /// Whether the play has reached its greatest length.
    pub full: bool,
    /// Whether actions were left ungrounded, so that only the best verdict can be proved of a state.
    pub partial: bool,
    pub solution: Concept,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlayStep {
    pub action: String,
    /// Whether the policy plays that action there. In a state without an instruction it plays none.
    pub by_policy: bool,
    /// Whether the environment had a choice.
    pub forked: bool,
    /// What the task calls the outcome.
    pub label: Option<String>,
    pub change: StateChange,
    /// Of the state after it.
    pub standing: Standing,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct HoldingInstruction {
    /// `None` for one of the second solver's.
    pub set: Option<SetId>,
    pub phase: Phase,
    pub when: Vec<String>,
    pub action: String,
    pub rank: u32,
}

/// The action about to be taken.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Turn {
    pub action: String,
    pub by_policy: bool,
    pub fair: bool,
    pub prospect: Option<Prospect>,
    pub outcomes: Vec<PlayOutcome>,
    pub outcome_count: u32,
    /// The environment's choice. `None` if that is the user's, or waits for a region.
    pub chosen: Option<PlayMove>,
}

pub fn board(inquiry: &mut Inquiry, line: &Line, query: &BoardQuery) -> Board {
    // Finding out about one state can add instructions for another. The second look agrees with itself.
    let first = look(inquiry, line, query);
    if inquiry.stop_searching() { look(inquiry, line, query) } else { first }
}

fn look(inquiry: &mut Inquiry, line: &Line, query: &BoardQuery) -> Board {
    let (task, at) = (inquiry.task, (query.at as usize).min(line.actions.len()));
    let (state, before) = (&line.states[at], &line.states[at.saturating_sub(1)]);
    let standing = inquiry.standing(state);
    let is_open = !standing.goal && at < MOST_MOVES;

    let action = match query.search {
        Some(_) => query.action.filter(|&action| applies(task, state, action)),
        None => standing.action,
    };
    let turn = action.filter(|_| is_open).map(|action| turn(inquiry, query, state, action));
    let last_prospect = at.checked_sub(1).and_then(|last| {
        let from = inquiry.standing(before);
        let action = line.actions[last];
        Prospect::new(inquiry, from, action, &successors(task, &task.at(before), action))
    });
    let (start, steps) = (inquiry.standing(&task.initial), steps(inquiry, line));

    // The instructions of its own region, and those of the worse ones, which are not played.
    let first = inquiry.phases_of(standing.region).first().filter(|_| !standing.goal);
    let phases: Vec<Phase> =
        Phase::ALL.into_iter().skip_while(|phase| Some(phase) != first).collect();
    let covers: Vec<_> = phases.iter().map(|&phase| inquiry.covers(phase, state)).collect();
    let needed: &[AtomId] = match covers.iter().flatten().next() {
        Some(fired) => fired.set.atoms,
        None if standing.goal => &task.goal.atoms,
        None => &[],
    };
    let listed = covers.iter().flat_map(|covers| covers.iter().take(MOST_INSTRUCTIONS));
    let search = query.search.as_ref().filter(|_| is_open);
    Board {
        steps,
        start,
        at: at as u32,
        standing,
        ahead_of_run: is_ahead_of(inquiry.run, state, standing),
        state: state_facts(task, before, state, needed),
        goal: goal::board(task, &line.states[..=at]),
        repeats: line.states[..at].iter().rposition(|seen| seen == state).map(|step| step as u32),
        last_prospect,
        instructions: listed.filter_map(|cover| instruction(task, cover)).collect(),
        instruction_count: covers.iter().map(Vec::len).sum::<usize>() as u32,
        choices: search.map(|search| choices(task, state, standing.action, search)),
        turn,
        full: at == MOST_MOVES,
        partial: task.ungrounded > 0,
        solution: inquiry.run.status().solution,
    }
}

fn is_ahead_of(run: &Solver, state: &State, standing: Standing) -> bool {
    let status = run.status();
    // The status follows the sets by a step, and it is what the page shows of the initial state.
    let possible = if *state == run.task().initial { status.possible } else { run.possible(state) };
    let proved = if standing.open { possible.worst() } else { Some(possible.verdict()) };
    status.verdict == Verdict::Unknown
        && !standing.goal
        && standing.region != Verdict::Unknown
        && proved != Some(standing.region)
}

fn applies(task: &Task, state: &State, action: ActionId) -> bool {
    let action = task.actions.get(action.index());
    action.is_some_and(|action| task.at(state).meets(&action.precondition))
}

fn instruction(task: &Task, cover: &Holding) -> Option<HoldingInstruction> {
    Some(HoldingInstruction {
        set: (!cover.extra).then_some(cover.id),
        phase: cover.set.phase,
        when: names(task, cover.set.atoms.iter().copied()),
        action: task.action(cover.set.action?).name.to_string(),
        rank: cover.rank,
    })
}

fn turn(inquiry: &mut Inquiry, query: &BoardQuery, state: &State, action: ActionId) -> Turn {
    let (task, from) = (inquiry.task, inquiry.standing(state));
    let next = successors(task, &task.at(state), action);
    let prospect = Prospect::new(inquiry, from, action, &next);
    let mut lengths = Lengths::new(inquiry);
    let chosen = query.environment.choose(inquiry, &mut lengths, query.at as usize, &next);
    let shown = next.iter().take(query.most_outcomes as usize);
    Turn {
        action: task.action(action).name.to_string(),
        by_policy: from.action == Some(action),
        fair: task.action(action).fair,
        prospect,
        outcomes: shown.map(|to| PlayOutcome::new(inquiry, state, action, to)).collect(),
        outcome_count: next.len() as u32,
        chosen: chosen.map(|place| PlayMove::new(task, action, state, &next[place].state)),
    }
}

pub fn steps(inquiry: &mut Inquiry, line: &Line) -> Vec<PlayStep> {
    let task = inquiry.task;
    let step = |(&action, states): (&ActionId, &[State])| {
        let (situation, taken) = (task.at(&states[0]), task.action(action));
        let policy = inquiry.standing(&states[0]).action;
        PlayStep {
            action: taken.name.to_string(),
            by_policy: policy.is_some_and(|policy| task.action(policy).name == taken.name),
            forked: taken.outcomes.iter().any(|outcome| situation.successor(outcome) != states[1]),
            label: label(taken, &situation, &states[1]),
            change: change(task, &states[0], &states[1]),
            standing: inquiry.standing(&states[1]),
        }
    };
    line.actions.iter().zip(line.states.windows(2)).map(step).collect()
}
