//! Finds, among many fixed sets of atoms, those that lie within a given one.

use std::ops::Range;

use crate::task::{AtomBits, AtomId};

/// Some of the atoms of one word of an [`AtomBits`]. A sparse set is a list of these.
#[derive(Clone, Copy, Debug)]
pub struct Chunk {
    pub word: u32,
    pub mask: u64,
}

impl Chunk {
    /// The chunks of a sorted list of atoms.
    pub fn pack(atoms: &[AtomId]) -> impl Iterator<Item = Self> + '_ {
        atoms.chunk_by(|a, b| a.0 / 64 == b.0 / 64).map(|run| Self {
            word: run[0].0 / 64,
            mask: run.iter().fold(0, |mask, atom| mask | 1 << (atom.0 % 64)),
        })
    }

    /// The part of this chunk that is in `atoms`.
    #[inline]
    pub fn within(self, atoms: &AtomBits) -> Self {
        Self { mask: self.mask & atoms.words()[self.word as usize], ..self }
    }

    /// The part of this chunk that is not in `atoms`.
    #[inline]
    pub fn outside(self, atoms: &AtomBits) -> Self {
        Self { mask: self.mask & !atoms.words()[self.word as usize], ..self }
    }

    #[inline]
    pub fn atoms(mut self) -> impl Iterator<Item = AtomId> {
        std::iter::from_fn(move || {
            let bit = (self.mask != 0).then(|| self.mask.trailing_zeros())?;
            self.mask &= self.mask - 1;
            Some(AtomId(self.word * 64 + bit))
        })
    }
}

/// A set-trie with its unbranching paths merged. A set is known by its place in the list that the
/// index was built from, so a caller that lists the best sets first can ask for the best.
pub struct SubsetIndex {
    nodes: Vec<Node>,
    paths: Vec<Chunk>,
    branches: Vec<Branch>,
    /// The places of the sets, in the lexical order of the sets.
    places: Vec<u32>,
}

#[derive(Clone, Default)]
struct Node {
    /// The least place of a set at or below this node.
    least: u32,
    /// In `paths`: the further atoms that all sets at or below this node have.
    path: Range<u32>,
    /// In `places`: the sets that end here.
    ending: Range<u32>,
    branches: Range<u32>,
}

/// The children whose first atoms lie in one word. They are consecutive nodes.
struct Branch {
    atoms: Chunk,
    first_child: u32,
}

fn span(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl SubsetIndex {
    /// Each set is sorted and has no repeats.
    pub fn new(sets: &[impl AsRef<[AtomId]>]) -> Self {
        let set = |place: u32| sets[place as usize].as_ref();
        let mut places: Vec<u32> = (0..sets.len() as u32).collect();
        places.sort_by_key(|&place| set(place));
        let (mut nodes, mut paths, mut branches) = (vec![Node::default()], Vec::new(), Vec::new());
        let mut unbuilt = vec![(0, 0..places.len() as u32, 0)];
        while let Some((node, range, depth)) = unbuilt.pop() {
            let below = &places[span(&range)];
            let Some(&least) = below.iter().min() else { continue };
            let (first, last) = (&set(below[0])[depth..], &set(below[below.len() - 1])[depth..]);
            let shared = first.iter().zip(last).take_while(|(a, b)| a == b).count();
            let path_start = paths.len() as u32;
            paths.extend(Chunk::pack(&first[..shared]));

            let depth = depth + shared;
            let ending = below.partition_point(|&place| set(place).len() == depth);
            let mut start = range.start + ending as u32;
            let ending_range = range.start..start;
            let mut first_child = nodes.len() as u32;
            let mut next_atoms = Vec::new();
            for run in below[ending..].chunk_by(|&a, &b| set(a)[depth] == set(b)[depth]) {
                next_atoms.push(set(run[0])[depth]);
                unbuilt.push((nodes.len(), start..start + run.len() as u32, depth + 1));
                nodes.push(Node::default());
                start += run.len() as u32;
            }
            let branches_start = branches.len() as u32;
            for atoms in Chunk::pack(&next_atoms) {
                branches.push(Branch { atoms, first_child });
                first_child += atoms.mask.count_ones();
            }
            nodes[node] = Node {
                least,
                path: path_start..paths.len() as u32,
                ending: ending_range,
                branches: branches_start..branches.len() as u32,
            };
        }
        Self { nodes, paths, branches, places }
    }

    /// Some set within `atoms`.
    pub fn any(&self, atoms: &AtomBits) -> Option<usize> {
        self.any_before(atoms, self.places.len())
    }

    /// Some set within `atoms`, among the first `bound`.
    pub fn any_before(&self, atoms: &AtomBits, mut bound: usize) -> Option<usize> {
        let mut found = None;
        self.walk(0, atoms, &mut bound, &mut |place, bound| (found, *bound) = (Some(place), 0));
        found
    }

    /// The first set within `atoms`.
    pub fn first(&self, atoms: &AtomBits) -> Option<usize> {
        let mut bound = self.places.len();
        self.walk(0, atoms, &mut bound, &mut |place, bound| *bound = place);
        (bound < self.places.len()).then_some(bound)
    }

    /// Every set within `atoms`, in no useful order.
    pub fn all(&self, atoms: &AtomBits) -> Vec<usize> {
        let mut found = Vec::new();
        self.for_each(atoms, |place| found.push(place));
        found
    }

    /// [`Self::all`] without a list.
    pub fn for_each(&self, atoms: &AtomBits, mut visit: impl FnMut(usize)) {
        self.walk(0, atoms, &mut self.places.len(), &mut |place, _| visit(place));
    }

    /// [`Self::all`], but it gives up as soon as there are more than `most`.
    pub fn at_most(&self, atoms: &AtomBits, most: usize) -> Option<Vec<usize>> {
        let mut found = Vec::new();
        self.walk(0, atoms, &mut self.places.len(), &mut |place, bound| {
            found.push(place);
            if found.len() > most {
                *bound = 0;
            }
        });
        (found.len() <= most).then_some(found)
    }

    /// Visits the sets within `atoms` whose place is under `bound`, which `visit` may lower.
    /// A depth of d takes sets with d²/2 atoms in all, so the recursion stays shallow.
    fn walk(
        &self,
        node: u32,
        atoms: &AtomBits,
        bound: &mut usize,
        visit: &mut impl FnMut(usize, &mut usize),
    ) {
        let node = &self.nodes[node as usize];
        let path = &self.paths[span(&node.path)];
        if node.least as usize >= *bound || path.iter().any(|part| part.outside(atoms).mask != 0) {
            return;
        }
        for &place in &self.places[span(&node.ending)] {
            if (place as usize) < *bound {
                visit(place as usize, bound);
            }
        }
        for branch in &self.branches[span(&node.branches)] {
            for atom in branch.atoms.within(atoms).atoms() {
                let earlier = branch.atoms.mask & ((1 << (atom.0 % 64)) - 1);
                self.walk(branch.first_child + earlier.count_ones(), atoms, bound, visit);
                if node.least as usize >= *bound {
                    return;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::{btree_set, vec};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn every_query_agrees_with_a_scan(
            sets in vec(btree_set(0..12u32, 0..6), 0..40),
            query in btree_set(0..12u32, 0..12),
            bound in 0..40usize,
        ) {
            let spread = |atom: &u32| AtomId(atom * 21);
            let lists: Vec<Vec<_>> = sets.iter().map(|s| s.iter().map(spread).collect()).collect();
            let index = SubsetIndex::new(&lists);
            let atoms = AtomBits::from_atoms(256, query.iter().map(spread));
            let within: Vec<_> = (0..sets.len()).filter(|&i| sets[i].is_subset(&query)).collect();

            let mut all = index.all(&atoms);
            all.sort_unstable();
            prop_assert_eq!(&all, &within);
            let few = index.at_most(&atoms, bound);
            prop_assert_eq!(few, (within.len() <= bound).then(|| index.all(&atoms)));
            prop_assert_eq!(index.first(&atoms), within.first().copied());
            match index.any_before(&atoms, bound) {
                Some(place) => prop_assert!(place < bound && within.contains(&place)),
                None => prop_assert!(within.iter().all(|&place| place >= bound)),
            }
        }
    }
}
