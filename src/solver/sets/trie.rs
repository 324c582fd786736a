//! A set-trie with compressed paths, which finds a stored subset of a given set.
//!
//! A path lists the atoms that the initial state lacks first. Those are the rarer ones, so a
//! search turns back early. Each branch also carries a signature of the atoms that all its sets
//! share, which rules most branches out in a few vector instructions.
//!
//! Once all states are listed, sets can be nearly whole states, and very many. A search would then
//! try every subset of its rare atoms. So those *dense* sets have a root of their own, and paths in
//! the order of the variables, of which a search follows about one.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::query::{Query, Signature};
use super::set::SetId;
use crate::task::{AtomBits, AtomId, atoms_of_words};

/// A node with more branches than this is searched from the query's side, if that is shorter.
const WIDE: usize = 32;
/// One with more than this keeps their first atoms as bits, which a whole state is quickly cut down to.
const VERY_WIDE: usize = 512;
/// The children of a node with no more than these are not in the map of positions.
const NARROW: usize = 4;
const SPARSE_ROOT: usize = 0;
const DENSE_ROOT: usize = 1;

#[derive(Clone, Copy)]
struct Branch {
    /// Of the atoms that are in every set down this branch.
    shared: Signature,
    first: AtomId,
    node: u32,
}

#[derive(Default)]
struct Node {
    /// The atoms after the one that leads here, as a range of `labels`.
    start: u32,
    end: u32,
    set: Option<SetId>,
    /// How many sets had been inserted before the first that passes through here.
    oldest: u32,
    /// The same count for `set`.
    inserted: u32,
    children: Vec<Branch>,
}

pub struct Trie {
    /// The roots are the first.
    nodes: Vec<Node>,
    labels: Vec<AtomId>,
    /// For a node and an atom, the position of that branch among its children.
    positions: FxHashMap<(u32, AtomId), u32>,
    /// For a very wide node, at least the first atoms of its branches.
    firsts: FxHashMap<u32, Vec<u64>>,
    insertions: u32,
    path: Vec<AtomId>,
    open: RefCell<Vec<u32>>,
}

impl Trie {
    pub fn new() -> Self {
        let open = RefCell::default();
        Self {
            nodes: vec![Node::default(), Node::default()],
            labels: Vec::new(),
            positions: FxHashMap::default(),
            firsts: FxHashMap::default(),
            insertions: 0,
            path: Vec::new(),
            open,
        }
    }

    #[inline]
    fn label(&self, node: &Node) -> &[AtomId] {
        &self.labels[node.start as usize..node.end as usize]
    }

    fn set_path(&mut self, cx: &Context, atoms: &[AtomId], root: usize) {
        self.path.clear();
        if root == DENSE_ROOT {
            self.path.extend_from_slice(atoms);
        } else {
            for initially in [false, true] {
                let is_next = |&&atom: &&AtomId| cx.task.initial.contains(atom) == initially;
                self.path.extend(atoms.iter().filter(is_next));
            }
        }
        cx.spend(30 + 4 * atoms.len());
    }

    #[inline]
    fn child(&self, node: usize, atom: AtomId) -> Option<usize> {
        match &self.nodes[node].children {
            few if few.len() <= NARROW => few.iter().position(|branch| branch.first == atom),
            _ => self.positions.get(&(node as u32, atom)).map(|&position| position as usize),
        }
    }

    fn add_branch(&mut self, node: usize, branch: Branch) {
        let children = &mut self.nodes[node].children;
        children.reserve_exact(if children.is_empty() { 2 } else { 0 });
        children.push(branch);
        let unmapped = if children.len() == NARROW + 1 { 0 } else { children.len() - 1 };
        for position in (unmapped..children.len()).filter(|_| children.len() > NARROW) {
            self.positions.insert((node as u32, children[position].first), position as u32);
        }
        if children.len() > VERY_WIDE {
            let unmarked = if children.len() == VERY_WIDE + 1 { 0 } else { children.len() - 1 };
            let firsts = self.firsts.entry(node as u32).or_default();
            for Branch { first, .. } in &children[unmarked..] {
                firsts.resize(firsts.len().max(first.index() / 64 + 1), 0);
                firsts[first.index() / 64] |= 1 << (first.0 % 64);
            }
        }
    }

    /// Whether these atoms would now be stored as a dense set.
    pub fn is_dense(cx: &Context, atoms: &[AtomId]) -> bool {
        cx.listing.whole().is_some() && 3 * atoms.len() >= 2 * cx.task.variables.count()
    }

    /// `atoms` are sorted. If they are stored already, the older set stays.
    pub fn insert(&mut self, cx: &Context, atoms: &[AtomId], set: SetId) {
        let root = if Self::is_dense(cx, atoms) { DENSE_ROOT } else { SPARSE_ROOT };
        self.set_path(cx, atoms, root);
        let signature = Signature::of_atoms(atoms);
        let (mut node, mut done) = (root, 0);
        while let Some(&atom) = self.path.get(done) {
            let rest = &self.path[done + 1..];
            let Some(position) = self.child(node, atom) else {
                let start = self.labels.len() as u32;
                self.labels.extend_from_slice(rest);
                let (end, leaf) = (self.labels.len() as u32, self.nodes.len());
                self.nodes.push(Node { start, end, oldest: self.insertions, ..Node::default() });
                self.add_branch(node, Branch { shared: signature, first: atom, node: leaf as u32 });
                node = leaf;
                break;
            };
            let branch = self.nodes[node].children[position];
            let label = self.label(&self.nodes[branch.node as usize]);
            let shared = label.iter().zip(rest).take_while(|(a, b)| a == b).count();
            let upper = self.split(branch, shared as u32);
            let branch = &mut self.nodes[node].children[position];
            branch.shared.keep_common(signature);
            (branch.node, node) = (upper, upper as usize);
            done += 1 + shared;
        }
        if self.nodes[node].set.is_none() {
            (self.nodes[node].set, self.nodes[node].inserted) = (Some(set), self.insertions);
        }
        self.insertions += 1;
    }

    /// The node that ends after `length` atoms of the branch's label; a new one if that is in its middle.
    fn split(&mut self, branch: Branch, length: u32) -> u32 {
        let Node { start, end, oldest, .. } = self.nodes[branch.node as usize];
        let (cut, upper) = (start + length, self.nodes.len());
        if cut == end {
            return branch.node;
        }
        self.nodes[branch.node as usize].start = cut + 1;
        self.nodes.push(Node { start, end: cut, oldest, ..Node::default() });
        self.add_branch(upper, Branch { first: self.labels[cut as usize], ..branch });
        upper as u32
    }

    /// `atoms` are stored.
    pub fn remove(&mut self, cx: &Context, atoms: &[AtomId]) {
        let has_dense = !self.nodes[DENSE_ROOT].children.is_empty();
        let removed = has_dense.then(|| self.remove_under(cx, atoms, DENSE_ROOT)).flatten();
        removed.or_else(|| self.remove_under(cx, atoms, SPARSE_ROOT)).expect("the set is stored");
    }

    fn remove_under(&mut self, cx: &Context, atoms: &[AtomId], root: usize) -> Option<SetId> {
        self.set_path(cx, atoms, root);
        // The lowest branch that leads to nothing but this set.
        let mut branch = None;
        let (mut node, mut rest) = (root, &self.path[..]);
        while let Some((&atom, after)) = rest.split_first() {
            let position = self.child(node, atom)?;
            let parent = &self.nodes[node];
            if node == root || parent.set.is_some() || parent.children.len() > 1 {
                branch = Some((node, position));
            }
            node = parent.children[position].node as usize;
            rest = after.strip_prefix(self.label(&self.nodes[node]))?;
        }
        let set = self.nodes[node].set.take()?;
        if let Some((parent, position)) = branch.filter(|_| self.nodes[node].children.is_empty()) {
            let children = &mut self.nodes[parent].children;
            self.positions.remove(&(parent as u32, children.swap_remove(position).first));
            if let Some(moved) = children.get(position) {
                self.positions.insert((parent as u32, moved.first), position as u32);
            }
        }
        Some(set)
    }

    /// The dense sets that hold all of these sorted atoms.
    pub fn dense_supersets(&self, cx: &Context, atoms: &[AtomId]) -> Vec<SetId> {
        let (mut found, mut open) = (Vec::new(), Vec::new());
        open.extend((!self.nodes[DENSE_ROOT].children.is_empty()).then_some((DENSE_ROOT, atoms)));
        // What is still wanted after an atom of a path, unless the path has passed a wanted one by.
        fn after(wanted: &[AtomId], atom: AtomId) -> Option<&[AtomId]> {
            match wanted {
                [first, rest @ ..] if *first == atom => Some(rest),
                [first, ..] if *first < atom => None,
                _ => Some(wanted),
            }
        }
        while let Some((node, wanted)) = open.pop() {
            let node = &self.nodes[node];
            cx.spend(20 + self.label(node).len());
            let Some(wanted) =
                self.label(node).iter().try_fold(wanted, |it, &atom| after(it, atom))
            else {
                continue;
            };
            found.extend(node.set.filter(|_| wanted.is_empty()));
            // A set has one value of a variable.
            let variable = |atom: AtomId| cx.task.variables.of(atom);
            let next = wanted.first().copied();
            let is_rival =
                |atom| next.is_some_and(|it| it != atom && variable(it) == variable(atom));
            for branch in node.children.iter().filter(|branch| !is_rival(branch.first)) {
                open.extend(after(wanted, branch.first).map(|rest| (branch.node as usize, rest)));
            }
        }
        found
    }

    /// Some stored subset of `atoms`.
    #[inline]
    pub fn subset(&self, cx: &Context, atoms: &impl Query) -> Option<SetId> {
        let mut found = None;
        self.search(cx, atoms, |node| {
            found = node.set;
            0
        });
        found
    }

    /// The stored subset of `atoms` that was inserted first.
    pub fn oldest_subset(&self, cx: &Context, atoms: &impl Query) -> Option<SetId> {
        let mut found = None;
        self.search(cx, atoms, |node| {
            found = node.set;
            node.inserted
        });
        found
    }

    /// Visits subsets of `atoms`. Each visit returns a count of insertions, and only sets inserted
    /// before that are visited afterwards.
    #[inline]
    fn search(&self, cx: &Context, atoms: &impl Query, mut visit: impl FnMut(&Node) -> u32) {
        let open = &mut *self.open.borrow_mut();
        open.clear();
        open.extend((!self.nodes[DENSE_ROOT].children.is_empty()).then_some(DENSE_ROOT as u32));
        open.push(SPARSE_ROOT as u32);
        let (bits, signature) = (atoms.bits(), atoms.signature(cx));
        let (mut before, mut work) = (u32::MAX, 15);
        while let Some(index) = open.pop().filter(|_| before > 0) {
            let node = &self.nodes[index as usize];
            work += 20;
            if node.oldest >= before || !bits.contains_all(self.label(node)) {
                continue;
            }
            if node.set.is_some() && node.inserted < before {
                before = visit(node);
            }
            let mut enter = |branch: &Branch| {
                if branch.shared.is_within(&signature) && bits.contains(branch.first) {
                    open.push(branch.node);
                }
            };
            if let Some(positions) = self.few_branches(index, bits) {
                work += self.label(node).len() + bits.words().len() + 20 * positions.len();
                positions.into_iter().rev().for_each(|position| enter(&node.children[position]));
                continue;
            }
            let scan = 2 * node.children.len();
            let look_up = if node.children.len() > WIDE { atoms.span() } else { scan };
            work += self.label(node).len() + scan.min(look_up);
            if look_up < scan {
                let positions = atoms.members().filter_map(|atom| self.child(index as usize, atom));
                positions.for_each(|position| enter(&node.children[position]));
            } else {
                node.children.iter().rev().for_each(enter);
            }
        }
        cx.spend(work);
    }

    /// In order, the positions of a very wide node's branches that begin with one of `atoms`, if few do.
    #[inline]
    fn few_branches(&self, node: u32, atoms: &AtomBits) -> Option<Vec<usize>> {
        let count = self.nodes[node as usize].children.len();
        let firsts = (count > VERY_WIDE).then(|| self.firsts.get(&node))??;
        let held = firsts.iter().zip(atoms.words()).map(|(first, held)| first & held);
        let held: Vec<_> = atoms_of_words(held).take(count / 16).collect();
        (held.len() < count / 16).then(|| {
            let mut found: Vec<_> =
                held.iter().filter_map(|&it| self.child(node as usize, it)).collect();
            found.sort_unstable();
            found
        })
    }
}
