//! The nondeterministic automaton of one formula, whose states are what is still owed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::formulas::{FALSE, FormulaId, Formulas, Node, TRUE};
use crate::input::limits::{Budget, Past};

/// How many levels of two formulas are compared to see that one implies the other.
const COMPARED_LEVELS: usize = 6;

/// What is owed of the states that are yet to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Obligation {
    pub formula: FormulaId,
    /// Whether it is also met if there are no more states.
    pub accepts: bool,
}

pub const MET: Obligation = Obligation { formula: TRUE, accepts: true };

/// One way to make a formula true: the current state meets the guard, and the rest meets the obligation.
#[derive(Clone, Copy)]
struct Way {
    guard: FormulaId,
    obligation: Obligation,
}

pub struct Nfa {
    /// It starts in the first. From each other, it can reach one that accepts.
    pub states: Vec<Obligation>,
    /// Source, guard and target, in the order of the sources.
    pub transitions: Vec<(usize, FormulaId, usize)>,
}

pub struct Builder<'a> {
    pub formulas: &'a mut Formulas,
    states: Budget,
    ways: FxHashMap<FormulaId, Rc<[Way]>>,
}

impl<'a> Builder<'a> {
    pub fn new(formulas: &'a mut Formulas, states: Budget) -> Self {
        Self { formulas, states, ways: FxHashMap::default() }
    }

    pub fn nfa(&mut self, formula: FormulaId) -> Result<Nfa, Past> {
        // A play has a first state, so the start may accept or not: whichever is likely to recur.
        let start = Obligation { formula, accepts: self.formulas.traits(formula).is_weak };
        let mut nfa = Nfa { states: vec![start], transitions: Vec::new() };
        let mut numbers = FxHashMap::from_iter([(start, 0)]);
        let mut from = 0;
        while let Some(obligation) = nfa.states.get(from) {
            self.states.spend(1)?;
            let mut ways = self.ways(obligation.formula).to_vec();
            ways.sort_by_key(|way| way.obligation);
            for alike in ways.chunk_by(|a, b| a.obligation == b.obligation) {
                let to = *numbers.entry(alike[0].obligation).or_insert(nfa.states.len());
                if to == nfa.states.len() {
                    nfa.states.push(alike[0].obligation);
                }
                let guards: Vec<_> = alike.iter().map(|way| way.guard).collect();
                nfa.transitions.push((from, self.formulas.or(&guards), to));
            }
            self.formulas.within_limits()?;
            from += 1;
        }
        Ok(nfa.trimmed())
    }

    fn ways(&mut self, id: FormulaId) -> Rc<[Way]> {
        if let Some(known) = self.ways.get(&id) {
            return known.clone();
        }
        let later =
            |formula, accepts| Way { guard: TRUE, obligation: Obligation { formula, accepts } };
        let mut ways = Vec::new();
        match self.formulas.node(id).clone() {
            Node::List(all, _) if self.formulas.traits(id).is_temporal => {
                let (temporal, guard) = self.formulas.partition(all, id, |it| it.is_temporal);
                ways.push(Way { guard, obligation: MET });
                for operand in temporal {
                    let more = self.ways(operand);
                    if all {
                        ways = self.both(&ways, &more);
                    } else if self.formulas.spend(more.len()) {
                        ways.extend(&*more);
                    }
                }
            }
            Node::Literal(..) | Node::List(..) => ways.push(Way { guard: id, obligation: MET }),
            Node::Next(strong, inner) => ways.push(later(inner, !strong)),
            Node::Until(left, right) => {
                let meanwhile = self.ways(left);
                ways = self.both(&meanwhile, &[later(id, false)]);
                ways.extend(&*self.ways(right));
            }
            Node::Release(left, right) => {
                let released = [&*self.ways(left), &[later(id, true)]].concat();
                let now = self.ways(right);
                ways = self.both(&now, &released);
            }
            Node::AtEnd(guard) => {
                ways.extend([later(id, false), Way { guard, ..later(FALSE, true) }])
            }
        }
        let ways: Rc<[Way]> = self.best(ways).into();
        self.ways.insert(id, ways.clone());
        ways
    }

    fn both(&mut self, these: &[Way], those: &[Way]) -> Vec<Way> {
        let mut ways = Vec::new();
        if !self.formulas.spend(these.len().saturating_mul(those.len())) {
            return ways;
        }
        for (this, that) in these.iter().flat_map(|this| those.iter().map(move |that| (this, that)))
        {
            let guard = self.formulas.and(&[this.guard, that.guard]);
            let formula = self.formulas.and(&[this.obligation.formula, that.obligation.formula]);
            let accepts = this.obligation.accepts && that.obligation.accepts;
            ways.push(Way { guard, obligation: Obligation { formula, accepts } });
        }
        self.best(ways)
    }

    /// Without the ways that are impossible, or that ask more than another both now and later.
    fn best(&mut self, ways: Vec<Way>) -> Vec<Way> {
        let mut kept: Vec<Way> = Vec::new();
        for way in ways {
            let is_possible =
                way.guard != FALSE && (way.obligation.formula != FALSE || way.obligation.accepts);
            let length = |id| self.formulas.operands(true, &id).len();
            let steps = kept.len() * (1 + (length(way.guard) + length(way.obligation.formula)) / 8);
            if !self.formulas.spend(steps) {
                break;
            }
            if is_possible && !kept.iter().any(|other| self.asks_no_more(other, &way)) {
                kept.retain(|other| !self.asks_no_more(&way, other));
                kept.push(way);
            }
        }
        kept
    }

    fn asks_no_more(&self, this: &Way, that: &Way) -> bool {
        let is_within = |few: &FormulaId, many: &FormulaId| {
            let many = self.formulas.operands(true, many);
            self.formulas.operands(true, few).iter().all(|one| many.binary_search(one).is_ok())
        };
        (this.obligation.accepts || !that.obligation.accepts)
            && is_within(&this.guard, &that.guard)
            && (that.obligation.formula == FALSE
                || is_within(&this.obligation.formula, &that.obligation.formula))
    }

    /// Whether it is plain that whatever pays `this` pays `that`.
    pub fn yields(&mut self, this: Obligation, that: Obligation) -> bool {
        (that.accepts || !this.accepts) && self.implies(this.formula, that.formula, COMPARED_LEVELS)
    }

    fn implies(&mut self, this: FormulaId, that: FormulaId, levels: usize) -> bool {
        if this == that || that == TRUE || self.formulas.operands(true, &this).contains(&that) {
            return true;
        }
        let Some(levels) = levels.checked_sub(1).filter(|_| self.formulas.spend(1)) else {
            return false;
        };
        match (self.formulas.node(this).clone(), self.formulas.node(that).clone()) {
            (_, Node::List(true, all)) => all.iter().all(|&one| self.implies(this, one, levels)),
            (Node::List(true, all), _) => all.iter().any(|&one| self.implies(one, that, levels)),
            (Node::Until(_, later) | Node::Next(true, later), _) => {
                self.formulas.traits(that).is_eventual && self.implies(later, that, levels)
            }
            _ => false,
        }
    }
}

impl Nfa {
    /// Without the states from which nothing is accepted.
    fn trimmed(self) -> Self {
        let mut sources = vec![Vec::new(); self.states.len()];
        self.transitions.iter().for_each(|&(from, _, to)| sources[to].push(from));
        let mut is_live: Vec<bool> =
            self.states.iter().map(|obligation| obligation.accepts).collect();
        let mut open: Vec<usize> = (0..is_live.len()).filter(|&state| is_live[state]).collect();
        while let Some(state) = open.pop() {
            let found = sources[state].iter();
            open.extend(found.filter(|&&from| !std::mem::replace(&mut is_live[from], true)));
        }
        let kept: Vec<usize> = (0..is_live.len()).filter(|&it| it == 0 || is_live[it]).collect();
        let number = |state| kept.partition_point(|&other| other < state);
        let live = self.transitions.iter().filter(|&&(_, _, to)| is_live[to]);
        Self {
            states: kept.iter().map(|&state| self.states[state]).collect(),
            transitions: live.map(|&(from, guard, to)| (number(from), guard, number(to))).collect(),
        }
    }
}
