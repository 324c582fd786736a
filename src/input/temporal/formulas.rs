//! LTLf formulas in negation normal form, each stored once and simplified as it is made.
//!
//! A conjunction of n eventualities is n automata of two states at the top of a formula, and one of
//! 2ⁿ states under an operator. So the rules here move conjunctions outward wherever that is exact.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::input::limits::{self, Budget, Past};
use crate::task::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FormulaId(u32);

pub const TRUE: FormulaId = FormulaId(0);
pub const FALSE: FormulaId = FormulaId(1);
/// `WX false`, which holds in the last state only.
pub const LAST: FormulaId = FormulaId(2);
pub const NOT_LAST: FormulaId = FormulaId(3);

/// What one new formula counts as, in steps, besides its operands.
const NODE: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The fact of this number has this truth value.
    Literal(usize, bool),
    /// A conjunction if true, else a disjunction. Its operands are sorted, and none is of its kind.
    List(bool, Rc<[FormulaId]>),
    /// Strong if true: there must be a next state.
    Next(bool, FormulaId),
    Until(FormulaId, FormulaId),
    Release(FormulaId, FormulaId),
    /// The last state meets this condition, which has no temporal operator.
    AtEnd(FormulaId),
}

#[derive(Clone, Copy, Default)]
pub struct Traits {
    pub is_temporal: bool,
    /// `F` of it is itself.
    pub is_eventual: bool,
    /// `G` of it is itself.
    pub is_universal: bool,
    /// It asks for no state at all, as `G` and `WX` do.
    pub is_weak: bool,
    /// As it would be written, with every repeat.
    size: usize,
    /// About its bytes, as text.
    pub length: usize,
    depth: usize,
}

/// Past a limit every formula is [`FALSE`], so [`Formulas::within_limits`] must be asked before use.
pub struct Formulas {
    pub facts: Vec<Name>,
    fact_numbers: FxHashMap<Box<str>, usize>,
    nodes: Vec<(Node, Traits)>,
    ids: FxHashMap<Node, FormulaId>,
    negations: FxHashMap<FormulaId, FormulaId>,
    work: Budget,
    past: Option<Past>,
}

impl Formulas {
    pub fn new() -> Self {
        let mut formulas = Self {
            facts: Vec::new(),
            fact_numbers: FxHashMap::default(),
            nodes: Vec::new(),
            ids: FxHashMap::default(),
            negations: FxHashMap::default(),
            work: Budget::new(&limits::AUTOMATON_WORK),
            past: None,
        };
        formulas.store(Node::List(true, Rc::new([])));
        formulas.store(Node::List(false, Rc::new([])));
        formulas.store(Node::Next(false, FALSE));
        formulas.store(Node::Next(true, TRUE));
        formulas
    }

    pub fn within_limits(&self) -> Result<(), Past> {
        self.past.map_or(Ok(()), Err)
    }

    /// Whether the work is still within the limits.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.past = self.past.or(self.work.spend(steps).err());
        self.past.is_none()
    }

    pub fn node(&self, id: FormulaId) -> &Node {
        &self.nodes[id.0 as usize].0
    }

    pub fn traits(&self, id: FormulaId) -> Traits {
        self.nodes[id.0 as usize].1
    }

    /// The formula as a conjunction or a disjunction, which may be one of a single operand.
    pub fn operands<'a>(&'a self, all: bool, id: &'a FormulaId) -> &'a [FormulaId] {
        match self.node(*id) {
            Node::List(own, operands) if *own == all => operands,
            _ => std::slice::from_ref(id),
        }
    }

    fn store(&mut self, node: Node) -> FormulaId {
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let traits = self.traits_of(&node);
        let fits = limits::FORMULA_SIZE.check(traits.size);
        self.past = self.past.or(fits.and(limits::FORMULA_DEPTH.check(traits.depth)).err());
        if !self.spend(NODE) {
            return FALSE;
        }
        let id = FormulaId(self.nodes.len() as u32);
        self.nodes.push((node.clone(), traits));
        self.ids.insert(node, id);
        id
    }

    fn traits_of(&self, node: &Node) -> Traits {
        let operands: &[FormulaId] = match *node {
            Node::Literal(..) => &[],
            Node::List(_, ref operands) => operands,
            Node::Next(_, inner) | Node::AtEnd(inner) => &[inner],
            Node::Until(left, right) | Node::Release(left, right) => &[left, right],
        };
        let each = || operands.iter().map(|&operand| self.traits(operand));
        let (eventual, universal) =
            (each().all(|it| it.is_eventual), each().all(|it| it.is_universal));
        let (is_eventual, is_universal, is_weak) = match *node {
            Node::Literal(..) => (false, false, false),
            Node::List(true, _) => (eventual, universal, each().all(|it| it.is_weak)),
            Node::List(false, _) => (eventual, universal, each().any(|it| it.is_weak)),
            Node::Next(strong, _) => (strong && eventual, !strong && universal, !strong),
            Node::Until(left, _) => (left == TRUE, false, false),
            Node::Release(left, _) => (false, left == FALSE, true),
            Node::AtEnd(_) => (true, true, false),
        };
        let own_length =
            if let Node::Literal(fact, _) = *node { self.facts[fact].len() } else { 4 };
        Traits {
            length: each().fold(own_length, |length, it| length.saturating_add(it.length)),
            is_temporal: !matches!(node, Node::Literal(..) | Node::List(..))
                || each().any(|it| it.is_temporal),
            is_eventual,
            is_universal,
            is_weak,
            size: each().fold(1, |size, it| size.saturating_add(it.size)),
            depth: each().map(|it| it.depth + 1).max().unwrap_or(0),
        }
    }

    /// A fact and its negation are stored side by side.
    pub fn fact(&mut self, name: &str) -> FormulaId {
        self.past = self.past.or(limits::FACT_NAME.check(name.len()).err());
        if !self.spend(1 + name.len() / 8) {
            return FALSE;
        }
        let number = *self.fact_numbers.entry(name.into()).or_insert(self.facts.len());
        if number == self.facts.len() {
            self.facts.push(name.into());
        }
        [true, false].map(|truth| self.store(Node::Literal(number, truth)))[0]
    }

    pub fn and(&mut self, operands: &[FormulaId]) -> FormulaId {
        self.list(true, operands)
    }

    pub fn or(&mut self, operands: &[FormulaId]) -> FormulaId {
        self.list(false, operands)
    }

    /// The conjunction if `all`, else the disjunction.
    pub fn list(&mut self, all: bool, operands: &[FormulaId]) -> FormulaId {
        let count: usize = operands.iter().map(|id| self.operands(all, id).len()).sum();
        if !self.spend(1 + count) {
            return FALSE;
        }
        let mut flat: Vec<_> =
            operands.iter().flat_map(|id| self.operands(all, id)).copied().collect();
        flat.sort_unstable();
        flat.dedup();
        let decided = if all { FALSE } else { TRUE };
        let clash = |pair: &[FormulaId]| match (self.node(pair[0]), self.node(pair[1])) {
            (Node::Literal(first, _), Node::Literal(second, _)) => first == second,
            _ => pair == [LAST, NOT_LAST],
        };
        match flat[..] {
            _ if flat.contains(&decided) || flat.windows(2).any(clash) => decided,
            [only] => only,
            _ => self.store(Node::List(all, flat.into())),
        }
    }

    pub fn not(&mut self, id: FormulaId) -> FormulaId {
        if let Some(&known) = self.negations.get(&id) {
            return known;
        }
        let negation = match self.node(id).clone() {
            Node::Literal(fact, truth) => self.store(Node::Literal(fact, !truth)),
            Node::List(all, operands) => self.each(!all, &operands, &Self::not),
            Node::Next(strong, inner) => {
                let inner = self.not(inner);
                self.next(!strong, inner)
            }
            Node::Until(left, right) => {
                let (left, right) = (self.not(left), self.not(right));
                self.release(left, right)
            }
            Node::Release(left, right) => {
                let (left, right) = (self.not(left), self.not(right));
                self.until(left, right)
            }
            Node::AtEnd(inner) => {
                let inner = self.not(inner);
                self.at_end(inner)
            }
        };
        self.negations.insert(id, negation);
        negation
    }

    pub fn implies(&mut self, premise: FormulaId, conclusion: FormulaId) -> FormulaId {
        let denied = self.not(premise);
        self.or(&[denied, conclusion])
    }

    pub fn next(&mut self, strong: bool, inner: FormulaId) -> FormulaId {
        if inner == if strong { FALSE } else { TRUE } {
            return inner;
        }
        for all in [true, false] {
            if let Some(strands) = self.strands(all, inner) {
                return self.each(all, &strands, &|this, strand| this.next(strong, strand));
            }
        }
        self.store(Node::Next(strong, inner))
    }

    pub fn eventually(&mut self, inner: FormulaId) -> FormulaId {
        self.until(TRUE, inner)
    }

    pub fn always(&mut self, inner: FormulaId) -> FormulaId {
        self.release(FALSE, inner)
    }

    pub fn until(&mut self, left: FormulaId, right: FormulaId) -> FormulaId {
        let traits = self.traits(right);
        if traits.is_eventual || left == FALSE || left == right {
            return right;
        }
        if left == TRUE && (traits.is_universal || self.operands(true, &right).contains(&LAST)) {
            return self.at_end(right);
        }
        if let Some(strands) = self.strands(true, left) {
            return self.each(true, &strands, &|this, strand| this.until(strand, right));
        }
        if let Some(strands) = self.strands(false, right) {
            return self.each(false, &strands, &|this, strand| this.until(left, strand));
        }
        // The earliest state that serves one of the eventualities serves them all.
        let (eventual, rest) = self.partition(true, right, |traits| traits.is_eventual);
        if eventual.len() < 2 {
            return self.store(Node::Until(left, right));
        }
        self.each(true, &eventual, &|this, one| {
            let right = this.and(&[rest, one]);
            this.until(left, right)
        })
    }

    pub fn release(&mut self, left: FormulaId, right: FormulaId) -> FormulaId {
        let traits = self.traits(right);
        if traits.is_universal || left == TRUE || left == right {
            return right;
        }
        let options = self.operands(false, &right).to_vec();
        if left == FALSE && (traits.is_eventual || options.contains(&NOT_LAST)) {
            return self.at_end(right);
        }
        // `G(a -> F b & F c)` is `G(a -> F b) & G(a -> F c)`. Two such conjunctions would multiply.
        let stranded = options.iter().filter_map(|&one| Some((one, self.strands(true, one)?)));
        let Ok([(conjunction, strands)]) = <[_; 1]>::try_from(stranded.collect::<Vec<_>>()) else {
            return self.store(Node::Release(left, right));
        };
        let others: Vec<_> = options.into_iter().filter(|&one| one != conjunction).collect();
        let others = self.or(&others);
        self.each(true, &strands, &|this, strand| {
            let right = this.or(&[others, strand]);
            this.release(left, right)
        })
    }

    /// `left` until `right`, or for ever.
    pub fn weak_until(&mut self, left: FormulaId, right: FormulaId) -> FormulaId {
        let either = self.or(&[left, right]);
        self.release(right, either)
    }

    /// That the formula holds in the last state.
    pub fn at_end(&mut self, inner: FormulaId) -> FormulaId {
        match self.in_last_state(inner) {
            constant @ (TRUE | FALSE) => constant,
            condition => self.store(Node::AtEnd(condition)),
        }
    }

    fn in_last_state(&mut self, id: FormulaId) -> FormulaId {
        match self.node(id).clone() {
            Node::List(all, operands) if self.traits(id).is_temporal => {
                self.each(all, &operands, &Self::in_last_state)
            }
            Node::Literal(..) | Node::List(..) => id,
            Node::Next(true, _) => FALSE,
            Node::Next(false, _) => TRUE,
            Node::Until(_, inner) | Node::Release(_, inner) | Node::AtEnd(inner) => {
                self.in_last_state(inner)
            }
        }
    }

    /// The list of what `make` gives for each operand.
    fn each(
        &mut self,
        all: bool,
        operands: &[FormulaId],
        make: &dyn Fn(&mut Self, FormulaId) -> FormulaId,
    ) -> FormulaId {
        if !self.spend(operands.len()) {
            return FALSE;
        }
        let made: Vec<_> = operands.iter().map(|&operand| make(self, operand)).collect();
        self.list(all, &made)
    }

    /// The operands that pass the test, and the list of the others.
    pub fn partition(
        &mut self,
        all: bool,
        id: FormulaId,
        test: fn(Traits) -> bool,
    ) -> (Vec<FormulaId>, FormulaId) {
        let operands = self.operands(all, &id).iter();
        let (passed, others): (Vec<_>, Vec<_>) = operands.partition(|&&it| test(self.traits(it)));
        (passed, self.list(all, &others))
    }

    /// The temporal operands of a list that has several, and then the list of its others.
    fn strands(&mut self, all: bool, id: FormulaId) -> Option<Vec<FormulaId>> {
        let (mut strands, rest) = self.partition(all, id, |traits| traits.is_temporal);
        (strands.len() > 1 && self.past.is_none()).then(|| {
            strands.extend((!self.operands(all, &rest).is_empty()).then_some(rest));
            strands
        })
    }
}
