//! Turns the winning moves of listed states into sets, for just the states that play comes to.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::proposal::Proposal;
use super::states::write_successor;
use crate::analysis::{MOST_BYTES, support};
use crate::graph::{Region, StateGraph, StateId};
use crate::lists::Lists;
use crate::policy::{Phase, Preimage};
use crate::solver::antichain::{Basis, Reasons};
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Candidate, Context, Ledger, SetId};
use crate::task::{ActionId, AtomBits, State, atoms_of_words};

/// A phase's region among the listed states, and the sets that it has proved so far.
#[derive(Clone, Copy)]
pub struct Solved<'a> {
    pub cx: &'a Context,
    pub graph: &'a StateGraph,
    pub region: &'a Region,
    pub basis: &'a Basis,
}

impl Solved<'_> {
    fn find(&self, state: &State) -> StateId {
        self.cx.spend(30);
        self.graph.find(state).expect("every successor is listed")
    }

    /// For the strong and the weak phase: deals with the last of some winning states that need a set.
    /// It gets a candidate, or else the successors that it waits for are put behind it.
    pub fn propose(
        &self,
        ledger: &Ledger,
        preimage: Preimage,
        open: &mut Vec<StateId>,
    ) -> Option<Proposal> {
        let (Self { cx, graph, region, basis }, id) = (*self, *open.last()?);
        let (state, height) = (graph.state(id), open.len());
        if basis.cover(cx, &state).is_some() {
            open.pop();
            return None;
        }
        let situation = cx.task.at(&state);
        let Some(action) = region.best_move(id).map(|own| graph.action(own)) else {
            return Proposal::of_goal(cx, &situation);
        };
        let (mut witnesses, mut next) = (Vec::new(), state.clone());
        for (index, outcome) in (0..).zip(&cx.task.action(action).outcomes) {
            write_successor(cx, &situation, outcome, &mut next);
            let to = self.find(&next);
            if region.steps(to).is_some_and(|steps| Some(steps) < region.steps(id)) {
                match basis.cover(cx, &next) {
                    Some(set) => witnesses.push(Witness { outcome: index, set }),
                    None => open.push(to),
                }
                if preimage == Preimage::Existential {
                    break;
                }
            }
        }
        (open.len() == height)
            .then(|| Proposal::of_action(cx, ledger, &situation, action, witnesses))
    }
}

/// For the cyclic phase: sets that are cyclic together, for the states that play reaches from one root.
///
/// Each has the atoms of its state that its action reads, and those that its successors' sets have.
/// Any state with those atoms fires the same effects, and so keeps or gains what those sets need.
/// An action with many conditional effects would read most of the state, so those sets are regressed.
pub struct Group {
    members: Vec<Member>,
    places: FxHashMap<StateId, u32>,
    /// By member: its state and then its set, as words.
    words: Vec<u64>,
    /// By member and outcome: the member that it leads to.
    targets: Lists<u32>,
    /// By action: every value of the variables that the conditions of its effects read, unless
    /// it has many.
    conditions: FxHashMap<ActionId, Option<AtomBits>>,
    /// Once all are gathered: the members that this sweep has yet to strengthen, and whether a set grew in it.
    sweep: Option<(usize, bool)>,
}

struct Member {
    id: StateId,
    /// Nothing for a goal, or for a state that has an older set.
    action: Option<ActionId>,
    older: Option<SetId>,
}

fn has_many_effects(cx: &Context, action: ActionId) -> bool {
    const MANY: usize = 256;
    cx.task.action(action).outcomes.iter().any(|outcome| outcome.conditional.len() > MANY)
}

impl Group {
    /// `root` is in the region, and has no set yet.
    pub fn new(root: StateId) -> Self {
        Self {
            members: vec![Member { id: root, action: None, older: None }],
            places: FxHashMap::from_iter([(root, 0)]),
            words: Vec::new(),
            targets: Lists::default(),
            conditions: FxHashMap::default(),
            sweep: None,
        }
    }

    /// With the sets and the witnesses that it will have.
    pub fn is_too_large(&self) -> bool {
        (100 * self.members.len() + 12 * self.targets.item_count()) as u64 > MOST_BYTES
    }

    /// Deals with one member, and returns whether the group is whole.
    pub fn advance(&mut self, solved: Solved, ledger: &Ledger) -> bool {
        let count = self.members.len();
        self.sweep = match self.sweep {
            None => {
                self.gather(solved, ledger);
                (self.targets.count() == self.members.len()).then_some((0, true))
            }
            Some((0, false)) => return true,
            Some((0, true)) => Some((count, false)),
            Some((left, has_grown)) => {
                Some((left - 1, self.strengthen(solved.cx, left - 1) | has_grown))
            }
        };
        false
    }

    fn gather(&mut self, solved: Solved, ledger: &Ledger) {
        let Solved { cx, graph, region, basis } = solved;
        let (task, member) = (&cx.task, &mut self.members[self.targets.count()]);
        let (state, own) = (graph.state(member.id), region.best_move(member.id));
        member.older = basis.cover(cx, &state);
        member.action = own.filter(|_| member.older.is_none()).map(|own| graph.action(own));
        let (situation, action) = (task.at(&state), member.action);
        let mut reasons = Reasons::new(task, &situation);
        let mut atoms = match (member.older, own, action) {
            // The older set may be slower, and `pool` needs sets that win as quickly as their states.
            (Some(_), Some(_), _) => state.clone(),
            (older, _, None) => {
                reasons.for_condition(&task.goal);
                let older = older.map_or(&[][..], |set| ledger.atoms(set));
                AtomBits::from_atoms(task.atom_count(), older.iter().copied())
            }
            (.., Some(action)) => {
                reasons.for_condition(&task.action(action).precondition);
                let read = self.conditions.entry(action).or_insert_with(|| {
                    (!has_many_effects(cx, action)).then(|| read_by_effects(cx, action))
                });
                let mut atoms = read.clone().unwrap_or_else(|| AtomBits::new(task.atom_count()));
                atoms
                    .words_mut()
                    .iter_mut()
                    .zip(state.words())
                    .for_each(|(own, held)| *own &= held);
                atoms
            }
        };
        reasons.into_atoms().into_iter().for_each(|atom| atoms.insert(atom));
        self.words.extend(state.words().iter().chain(atoms.words()));
        cx.spend(300);
        let outcomes = action.iter().flat_map(|&action| &task.action(action).outcomes);
        let targets = outcomes.map(|outcome| {
            write_successor(cx, &situation, outcome, &mut atoms);
            let id = solved.find(&atoms);
            *self.places.entry(id).or_insert_with(|| {
                self.members.push(Member { id, action: None, older: None });
                self.members.len() as u32 - 1
            })
        });
        self.targets.push_from(targets);
    }

    /// Gives a set what the sets after it need, and returns whether it grew.
    fn strengthen(&mut self, cx: &Context, place: usize) -> bool {
        let (width, targets) = (cx.read.words().len(), &self.targets[place as u32]);
        cx.spend(20 + targets.len() * (3 + width));
        let (own, mut new) = (2 * width * place, 0);
        let action = self.members[place].action;
        if let Some(action) = action.filter(|it| matches!(self.conditions.get(it), Some(None))) {
            return self.regress(cx, place, action);
        }
        for &target in targets {
            for word in 0..width {
                let needed =
                    self.words[(2 * target as usize + 1) * width + word] & self.words[own + word];
                new |= needed & !self.words[own + width + word];
                self.words[own + width + word] |= needed;
            }
        }
        new != 0
    }

    /// [`Self::strengthen`] by regression.
    fn regress(&mut self, cx: &Context, place: usize, action: ActionId) -> bool {
        let (mut state, width) = (cx.read.clone(), cx.read.words().len());
        let row = |row: usize| row * width..(row + 1) * width;
        state.words_mut().copy_from_slice(&self.words[row(2 * place)]);
        let situation = cx.task.at(&state);
        let mut reasons = Reasons::new(&cx.task, &situation);
        for (outcome, &to) in
            cx.task.action(action).outcomes.iter().zip(&self.targets[place as u32])
        {
            let set = self.words[row(2 * to as usize + 1)].iter().copied();
            let atoms: Vec<_> = atoms_of_words(set).collect();
            cx.spend(200 * atoms.len());
            reasons.for_successor(outcome, &atoms);
        }
        let (set, mut new) = (&mut self.words[row(2 * place + 1)], 0);
        for atom in reasons.into_atoms() {
            let (word, bit) = (&mut set[atom.index() / 64], 1 << (atom.0 % 64));
            new |= bit & !*word;
            *word |= bit;
        }
        new != 0
    }

    /// Pools the sets of a whole group, and returns them in the order of their ranks: by their steps to
    /// the goal, and the larger first. A subset never has fewer steps, so no set covers a later one.
    pub fn pool(self, Solved { cx, region, .. }: Solved, ledger: &mut Ledger) -> Vec<SetId> {
        let width = cx.read.words().len();
        let words = |place: u32| &self.words[(2 * place as usize + 1) * width..][..width];
        let size = |place| words(place).iter().map(|word| word.count_ones()).sum::<u32>();
        let new = (0..).zip(&self.members).filter(|(_, member)| member.older.is_none());
        let mut order: Vec<_> =
            new.map(|(place, it)| (region.steps(it.id), Reverse(size(place)), place)).collect();
        order.sort_unstable();

        let mut sets: Vec<_> = self.members.iter().map(|member| member.older).collect();
        let (first, mut distinct) = (ledger.next_id().index(), FxHashMap::default());
        order.retain(|&(.., place)| {
            let next = SetId::new(first + distinct.len());
            *sets[place as usize].insert(*distinct.entry(words(place)).or_insert(next)) == next
        });
        cx.spend(300 * self.members.len() + 4 * self.targets.item_count());
        let (mut atoms, mut witnesses) = (Vec::new(), Vec::new());
        let add = |(.., place): (_, _, u32)| {
            atoms.clear();
            atoms.extend(atoms_of_words(words(place).iter().copied()));
            let sets = self.targets[place].iter().filter_map(|&target| sets[target as usize]);
            witnesses.clear();
            witnesses.extend((0..).zip(sets).map(|(outcome, set)| Witness { outcome, set }));
            let action = self.members[place as usize].action;
            ledger.add(Phase::Cyclic, 0, Candidate { atoms: &atoms, action, witnesses: &witnesses })
        };
        order.into_iter().map(add).collect()
    }
}

fn read_by_effects(cx: &Context, action: ActionId) -> AtomBits {
    let (task, variables) = (&cx.task, &cx.task.variables);
    let mut read = AtomBits::new(task.atom_count());
    for effect in task.action(action).outcomes.iter().flat_map(|outcome| &outcome.conditional) {
        cx.spend(20);
        let rest = (!effect.condition.is_plain()).then(|| support(task, &effect.condition.rest));
        for &atom in effect.condition.atoms.iter().chain(rest.iter().flatten()) {
            variables.values(variables.of(atom)).for_each(|value| read.insert(value));
        }
    }
    read
}
