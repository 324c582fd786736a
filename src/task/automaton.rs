//! The automaton of a temporal goal, as a description for people and for executors.
//!
//! It is already compiled into the task's atoms, effects and goal, so the solver and the checker
//! never read it. Each *part* of the formula has a nondeterministic automaton of its own, which
//! reads every state of a play, from the initial one to the current one.

use super::{AtomId, Formula, Name, Situation};

/// A Boolean combination of things that are known by their place in a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Boolean {
    /// The thing at this place has this truth value.
    Literal(usize, bool),
    /// True if it is empty.
    And(Vec<Boolean>),
    /// False if it is empty.
    Or(Vec<Boolean>),
}

impl Boolean {
    /// `value` tells whether a thing holds.
    pub fn holds(&self, value: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Self::Literal(place, truth) => value(*place) == *truth,
            Self::And(parts) => parts.iter().all(|part| part.holds(value)),
            Self::Or(parts) => parts.iter().any(|part| part.holds(value)),
        }
    }

    pub fn for_each_literal(&self, visit: &mut dyn FnMut(usize, bool)) {
        match self {
            Self::Literal(place, truth) => visit(*place, *truth),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().for_each(|part| part.for_each_literal(visit));
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    /// The whole goal in LTLf, simplified.
    pub formula: Box<str>,
    /// The same as an order, such as "reach (hard edge) and avoid (warped)". A long one ends in `...`.
    pub words: Box<str>,
    /// The names of the facts that the guards read. Some may be derived, or never change.
    pub facts: Vec<Name>,
    pub parts: Vec<Part>,
    /// Over the parts, none of them negated: which must accept for the agent to stop.
    pub stop: Boolean,
    /// The task's atoms from this one on are the automaton's.
    pub first_atom: AtomId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub formula: Box<str>,
    /// Such as "reach (hard edge)".
    pub words: Box<str>,
    /// The automaton starts in the first.
    pub states: Vec<AutomatonState>,
    /// In the order of their sources, with at most one for each pair of states.
    pub transitions: Vec<Transition>,
    /// Whether its atoms tell where it may be *before* it reads the current state. That is so if it
    /// reads a derived fact, whose next value no effect can ask for.
    pub is_late: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AutomatonState {
    /// In LTLf, what is owed of the states that are yet to be read.
    pub owes: Box<str>,
    /// Such as "still to reach (hard edge)".
    pub words: Box<str>,
    /// Whether the part holds of a play that ends here.
    pub accepts: bool,
    /// Whether nothing is owed, whatever follows.
    pub is_met: bool,
    /// The states that plainly owe less. Beside one of them, this one is not worth showing.
    pub yields_to: Vec<usize>,
    /// Nothing if `active` needs no memory.
    pub atom: Option<AtomId>,
    /// In which states of the task the automaton may be here, once it has read that state.
    pub active: Formula,
    /// The atom holds after a step if, for one of these transitions, the first formula held before
    /// it and the guard holds of the state that is read. Outcomes have this among their effects.
    pub entries: Vec<(Formula, Formula)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: usize,
    pub to: usize,
    /// Over [`Automaton::facts`].
    pub guard: Boolean,
    /// The guard as a formula, such as `(hard edge) & !(warped)` or `true`.
    pub label: Box<str>,
}

/// What a play so far has settled. Only the formula is looked at, not what the actions can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum GoalStatus {
    /// It holds, however the play goes on.
    Met,
    Open,
    /// It fails, however the play goes on.
    Broken,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GoalProgress {
    pub status: GoalStatus,
    /// Whether the state is a goal of the task.
    pub may_stop: bool,
    pub parts: Vec<PartProgress>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartProgress {
    pub status: GoalStatus,
    /// Whether the part holds if the play ends here. An open one can: a rule that is kept so far.
    pub accepts: bool,
    /// The states in which its automaton may be.
    pub active: Vec<usize>,
    /// Those of `active` that yield to no other. To pay what one of them owes is enough.
    pub owed: Vec<usize>,
}

impl Automaton {
    /// Where the play that has led to this state stands.
    pub fn progress(&self, situation: &Situation) -> GoalProgress {
        let parts: Vec<_> = self.parts.iter().map(|part| part.progress(situation)).collect();
        let status = if self.stop.holds(&|part| parts[part].status == GoalStatus::Met) {
            GoalStatus::Met
        } else if self.stop.holds(&|part| parts[part].status != GoalStatus::Broken) {
            GoalStatus::Open
        } else {
            GoalStatus::Broken
        };
        GoalProgress { status, may_stop: self.stop.holds(&|part| parts[part].accepts), parts }
    }
}

impl Part {
    pub fn progress(&self, situation: &Situation) -> PartProgress {
        let states = &self.states;
        let active: Vec<usize> =
            (0..states.len()).filter(|&state| situation.holds(&states[state].active)).collect();
        let mut owed = active.clone();
        // One at a time, so that of two states that yield to each other one stays.
        for state in &active {
            if states[*state].yields_to.iter().any(|other| owed.binary_search(other).is_ok()) {
                owed.retain(|other| other != state);
            }
        }
        let status = match active.iter().find(|&&state| states[state].is_met) {
            Some(&met) => {
                owed = vec![met];
                GoalStatus::Met
            }
            None if active.is_empty() => GoalStatus::Broken,
            None => GoalStatus::Open,
        };
        let accepts = active.iter().any(|&state| states[state].accepts);
        PartProgress { status, accepts, active, owed }
    }
}
