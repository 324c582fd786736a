//! Turns the winning moves of listed states into sets, for just the states that play comes to.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::needs::Needs;
use super::proposal::Proposal;
use super::states::write_successor;
use crate::analysis::MOST_BYTES;
use crate::graph::{Region, StateGraph, StateId};
use crate::lists::Lists;
use crate::policy::{Phase, Preimage};
use crate::solver::antichain::Basis;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Candidate, Context, Ledger, SetId};
use crate::task::{ActionId, State, atoms_of_words};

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
pub struct Group {
    members: Vec<Member>,
    places: FxHashMap<StateId, u32>,
    needs: Needs,
    /// By member and outcome: the member that it leads to.
    targets: Lists<u32>,
    /// Once all are gathered: the members that this sweep has yet to strengthen, and whether a set grew in it.
    sweep: Option<(usize, bool)>,
}

struct Member {
    id: StateId,
    /// Nothing for a goal, or for a state that has an older set.
    action: Option<ActionId>,
    older: Option<SetId>,
}

impl Group {
    /// `root` is in the region, and has no set yet.
    pub fn new(cx: &Context, root: StateId) -> Self {
        Self {
            members: vec![Member { id: root, action: None, older: None }],
            places: FxHashMap::from_iter([(root, 0)]),
            needs: Needs::new(&cx.task),
            targets: Lists::default(),
            sweep: None,
        }
    }

    /// With the sets and the witnesses that it will have.
    pub fn is_too_large(&self) -> bool {
        let own = 100 * self.members.len() as u64 + 12 * self.targets.item_count() as u64;
        own + self.needs.bytes() > MOST_BYTES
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
        let (place, mut next) = (self.targets.count(), state.clone());
        match member.older {
            // The older set may be slower, and `pool` needs sets that win as quickly as their states.
            Some(_) if own.is_some() => self.needs.push_whole(&state),
            older => {
                self.needs.push(task, &situation, action);
                older
                    .iter()
                    .flat_map(|&set| ledger.atoms(set))
                    .for_each(|&it| self.needs.add(place, it));
            }
        }
        cx.spend(300);
        let outcomes = action.iter().flat_map(|&action| &task.action(action).outcomes);
        let targets = outcomes.map(|outcome| {
            write_successor(cx, &situation, outcome, &mut next);
            let id = solved.find(&next);
            *self.places.entry(id).or_insert_with(|| {
                self.members.push(Member { id, action: None, older: None });
                self.members.len() as u32 - 1
            })
        });
        self.targets.push_from(targets);
    }

    /// Gives a set what the sets after it need, and returns whether it grew.
    fn strengthen(&mut self, cx: &Context, place: usize) -> bool {
        let targets = &self.targets[place as u32];
        cx.spend(20 + targets.len() * (3 + cx.read.words().len()));
        self.needs.strengthen(&cx.task, place, targets)
    }

    /// Pools the sets of a whole group, and returns them in the order of their ranks: by their steps to
    /// the goal, and the larger first. A subset never has fewer steps, so no set covers a later one.
    pub fn pool(self, Solved { cx, region, .. }: Solved, ledger: &mut Ledger) -> Vec<SetId> {
        let words = |place: u32| self.needs.set(place as usize);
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
