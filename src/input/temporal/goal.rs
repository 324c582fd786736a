//! A formula as its parts, each with its automaton, before any task is ground.

use rustc_hash::FxHashMap;

use super::formulas::{FormulaId, Formulas, Node};
use super::nfa::{Builder, MET, Nfa, Obligation};
use super::product;
use super::words::{self, Room};
use crate::input::limits::{self, Budget, Past};
use crate::input::report::{Finding, Report, Span};
use crate::task::{
    AtomId, Automaton, AutomatonState, Boolean, Formula, Name, Part, Task, Transition,
};

/// A bound on the names that are made longer to tell them apart, all together.
const MOST_LONGER_BYTES: usize = 8 << 20;

pub struct Goal {
    /// What ties it to a task is not filled in.
    automaton: Automaton,
    /// By part and state, for its atom. No two are the same.
    names: Vec<Vec<String>>,
    span: Span,
}

impl Goal {
    pub fn new(mut formulas: Formulas, root: FormulaId, span: Span) -> Result<Self, Finding> {
        let builder = Builder::new(&mut formulas, Budget::new(&limits::AUTOMATON_STATES));
        let mut splitter = Splitter { builder, parts: Vec::new(), numbers: FxHashMap::default() };
        let stop = splitter.split(root).map_err(|past| past.at(span))?;
        let (parts, obligations): (Vec<_>, Vec<_>) = splitter.parts.into_iter().unzip();
        formulas.spend(formulas.traits(root).length);
        formulas.within_limits().map_err(|past| past.at(span))?;
        let (formula, names) =
            (words::ltlf(&formulas, root).into(), names(&formulas, &obligations));
        let words = words::order(&formulas, root, Room::AMPLE).into();
        let automaton =
            Automaton { formula, words, facts: formulas.facts, parts, stop, first_atom: AtomId(0) };
        Ok(Self { automaton, names, span })
    }

    /// The names of the facts that it reads.
    pub fn facts(&self) -> &[Name] {
        &self.automaton.facts
    }

    /// Makes this the task's goal. `meanings` says where each of [`Self::facts`] holds, and `groups`
    /// are mutex groups that are proved.
    pub fn impose(
        &self,
        task: &mut Task,
        meanings: &[Formula],
        groups: &[Vec<AtomId>],
        report: &mut Report,
    ) -> Result<(), Finding> {
        product::multiply(task, self.automaton.clone(), &self.names, meanings, groups)
            .map_err(|past| past.at(self.span))?;
        if task.goal.rest == Formula::FALSE && task.ungrounded == 0 {
            let message = "the goal cannot hold of any play that the actions allow";
            report.add(Finding::note(self.span, message));
        }
        Ok(())
    }
}

struct Splitter<'a> {
    builder: Builder<'a>,
    parts: Vec<(Part, Vec<Obligation>)>,
    numbers: FxHashMap<FormulaId, usize>,
}

impl Splitter<'_> {
    /// The formula over its parts: the operands of the conjunctions and disjunctions at its top.
    fn split(&mut self, id: FormulaId) -> Result<Boolean, Past> {
        let formulas = &*self.builder.formulas;
        formulas.within_limits()?;
        if let Node::List(all, operands) = formulas.node(id).clone()
            && formulas.traits(id).is_temporal
        {
            let operands = operands.iter().map(|&one| self.split(one)).collect::<Result<_, _>>()?;
            return Ok(if all { Boolean::And(operands) } else { Boolean::Or(operands) });
        }
        let number = *self.numbers.entry(id).or_insert(self.parts.len());
        if number == self.parts.len() {
            let nfa = self.builder.nfa(id)?;
            let part = self.describe(id, &nfa)?;
            self.parts.push((part, nfa.states));
        }
        Ok(Boolean::Literal(number, true))
    }

    fn describe(&mut self, id: FormulaId, nfa: &Nfa) -> Result<Part, Past> {
        let mut yields_to = vec![Vec::new(); nfa.states.len()];
        for &(from, _, to) in &nfa.transitions {
            if from != to && self.builder.yields(nfa.states[from], nfa.states[to]) {
                yields_to[from].push(to);
            }
        }
        let formulas = &mut *self.builder.formulas;
        let guards = nfa.transitions.iter().map(|&(_, guard, _)| guard);
        for written in guards.chain(nfa.states.iter().map(|obligation| obligation.formula)) {
            formulas.spend(formulas.traits(written).length);
        }
        formulas.within_limits()?;
        let state = |(&obligation, yields_to): (&Obligation, _)| AutomatonState {
            owes: words::ltlf(formulas, obligation.formula).into(),
            words: words::owed(formulas, obligation, Room::WHOLE).into(),
            accepts: obligation.accepts,
            is_met: obligation == MET,
            yields_to,
            atom: None,
            active: Formula::FALSE,
            entries: Vec::new(),
        };
        let transition = |&(from, guard, to)| {
            let label = words::ltlf(formulas, guard).into();
            Transition { from, to, guard: condition(formulas, guard), label }
        };
        Ok(Part {
            formula: words::ltlf(formulas, id).into(),
            words: words::order(formulas, id, Room::WHOLE).into(),
            states: nfa.states.iter().zip(yields_to).map(state).collect(),
            transitions: nfa.transitions.iter().map(transition).collect(),
            is_late: false,
        })
    }
}

fn condition(formulas: &Formulas, guard: FormulaId) -> Boolean {
    match formulas.node(guard) {
        Node::Literal(fact, truth) => Boolean::Literal(*fact, *truth),
        Node::List(all, operands) => {
            let operands = operands.iter().map(|&one| condition(formulas, one)).collect();
            if *all { Boolean::And(operands) } else { Boolean::Or(operands) }
        }
        _ => unreachable!("a guard has no temporal operator"),
    }
}

/// What each state owes. Names that read the same get their parts, and then ever more words. A count
/// tells apart only those that are left when the words have grown too many.
fn names(formulas: &Formulas, parts: &[Vec<Obligation>]) -> Vec<Vec<String>> {
    let name = |states: &[Obligation], obligation: Obligation, room, with_part: bool| {
        let whole = || words::order(formulas, states[0].formula, room);
        match obligation {
            MET => format!("met: {}", whole()),
            _ if with_part && obligation.formula != states[0].formula => {
                format!("{} so as to {}", words::owed(formulas, obligation, room), whole())
            }
            _ => words::owed(formulas, obligation, room),
        }
    };
    let brief = |states: &Vec<Obligation>| -> Vec<String> {
        states.iter().map(|&obligation| name(states, obligation, Room::BRIEF, false)).collect()
    };
    let mut names: Vec<_> = parts.iter().map(brief).collect();
    let mut bytes = 0;
    for room in [Room::BRIEF, Room::AMPLE, Room::WHOLE] {
        let mut uses: FxHashMap<String, usize> = FxHashMap::default();
        names.iter().flatten().for_each(|own| *uses.entry(own.clone()).or_default() += 1);
        for (states, names) in parts.iter().zip(&mut names) {
            for (&obligation, own) in states.iter().zip(names) {
                if uses[own] > 1 && bytes < MOST_LONGER_BYTES {
                    *own = name(states, obligation, room, true);
                    bytes += own.len();
                }
            }
        }
    }
    let mut taken: FxHashMap<String, usize> = FxHashMap::default();
    for own in names.iter_mut().flatten() {
        let count = *taken.entry(own.clone()).and_modify(|count| *count += 1).or_insert(1);
        if count > 1 {
            *own = format!("{own} #{count}");
        }
    }
    names
}
