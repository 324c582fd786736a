//! One moment of a play: the state, the instructions, the outcomes, and the way there.

use serde::{Deserialize, Serialize};

use super::facts::{StateFacts, names, state_facts};
use super::goal::{self, GoalBoard};
use super::turn::{Environment, PlayStep, Prospect, Turn, applicable};
use crate::agent::{Holding, Lookup, MOST_MOVES, PlayMove, Standing, Trajectory};
use crate::policy::{Concept, Phase, Verdict};
use crate::session::names::{Sample, action_name, has_words};
use crate::solver::{SetId, Solver};
use crate::task::{ActionId, State};

/// The most instructions of one phase that are listed.
const MOST_INSTRUCTIONS: usize = 8;
const MOST_CHOICES: usize = 40;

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
    /// The action about to be taken.
    pub turn: Option<Turn>,
    /// Whether the play has reached its greatest length.
    pub full: bool,
    /// Whether actions were left ungrounded, so that only the best verdict can be proved of a state.
    pub partial: bool,
    pub solution: Concept,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct HoldingInstruction {
    /// `None` unless it is the run's.
    pub set: Option<SetId>,
    pub tier: u8,
    pub phase: Phase,
    pub when: Vec<String>,
    pub action: String,
    pub rank: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ActionChoices {
    /// Those that fit the search, the policy's first.
    pub actions: Sample<(ActionId, String)>,
    pub applicable: u32,
    pub policy: Option<ActionId>,
}

pub fn board(lookup: &mut Lookup, play: &Trajectory, query: &BoardQuery) -> Board {
    let (task, at) = (lookup.task, (query.at as usize).min(play.actions.len()));
    let (state, before) = (&play.states[at], &play.states[at.saturating_sub(1)]);
    let standing = lookup.standing(state);
    let is_open = !standing.goal && at < MOST_MOVES;

    let (mut action, mut choices) = (standing.action().filter(|_| is_open), None);
    if let Some(search) = query.search.as_ref().filter(|_| is_open) {
        let (all, fits) = (applicable(lookup, state), has_words(search));
        let matching = all.iter().copied().filter(|&id| fits(task.action(id)));
        let actions = Sample::of(matching, MOST_CHOICES, |id| (id, action_name(task, id)));
        choices = Some(ActionChoices { actions, applicable: all.len() as u32, policy: action });
        action = query.action.filter(|action| all.contains(action));
    }
    let shown = query.most_outcomes as usize;
    let turn =
        action.map(|action| Turn::new(lookup, (at, state), action, query.environment, shown));
    let last_prospect = at.checked_sub(1).and_then(|last| {
        Turn::new(lookup, (last, before), play.actions[last], Environment::User, 0).prospect
    });
    let (start, steps) = (lookup.standing(&task.initial), PlayStep::all(lookup, play));

    let holding = if standing.goal { Vec::new() } else { lookup.holding(state, standing) };
    let goal = if standing.goal { &task.goal.atoms[..] } else { &[] };
    let phases = holding.chunk_by(|first, second| first.rule.phase == second.rule.phase);
    let instruction = |&Holding { rule, when, tier, set }: &Holding| HoldingInstruction {
        set,
        tier,
        phase: rule.phase,
        when: names(task, when.iter().copied()),
        action: action_name(task, rule.action),
        rank: rule.rank,
    };
    Board {
        steps,
        start,
        at: at as u32,
        standing,
        ahead_of_run: is_ahead_of(lookup.run, state, standing),
        state: state_facts(task, before, state, holding.first().map_or(goal, |fired| fired.when)),
        goal: goal::board(task, &play.states[..=at]),
        repeats: play.states[..at].iter().rposition(|seen| seen == state).map(|step| step as u32),
        last_prospect,
        instructions: phases
            .flat_map(|it| it.iter().take(MOST_INSTRUCTIONS))
            .map(instruction)
            .collect(),
        instruction_count: holding.len() as u32,
        choices,
        turn,
        full: at == MOST_MOVES,
        partial: task.ungrounded > 0,
        solution: lookup.run.status().solution,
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
