//! A set-trie with compressed paths, which finds a stored subset of a given set.
//!
//! A path lists the atoms that the initial state lacks first. Those are the rarer ones, so a
//! search turns back early. Each branch also carries a signature of the atoms that all its sets
//! share, which rules most branches out in a few vector instructions.

use std::cell::RefCell;

use super::SetId;
use super::context::Context;
use crate::task::{AtomBits, AtomId};

/// A set's bits, folded to a fixed width. A subset has a subset of them.
#[derive(Clone, Copy, Default)]
struct Signature([u64; 4]);

impl Signature {
    fn of_atoms(atoms: &[AtomId]) -> Self {
        let mut words = [0; 4];
        atoms.iter().for_each(|atom| words[atom.index() / 64 % 4] |= 1 << (atom.0 % 64));
        Self(words)
    }

    #[inline]
    fn of_bits(atoms: &AtomBits) -> Self {
        let mut words = [0; 4];
        let (whole, rest) = atoms.words().as_chunks::<4>();
        whole.iter().for_each(|chunk| words = std::array::from_fn(|i| words[i] | chunk[i]));
        words.iter_mut().zip(rest).for_each(|(word, more)| *word |= more);
        Self(words)
    }

    fn keep_common(&mut self, other: Self) {
        self.0 = std::array::from_fn(|i| self.0[i] & other.0[i]);
    }

    #[inline]
    fn is_within(&self, other: &Self) -> bool {
        (0..4).fold(0, |extra, i| extra | self.0[i] & !other.0[i]) == 0
    }
}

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

pub(super) struct Trie {
    /// The root is the first.
    nodes: Vec<Node>,
    labels: Vec<AtomId>,
    insertions: u32,
    path: Vec<AtomId>,
    open: RefCell<Vec<u32>>,
}

impl Trie {
    pub fn new() -> Self {
        let open = RefCell::default();
        Self {
            nodes: vec![Node::default()],
            labels: Vec::new(),
            insertions: 0,
            path: Vec::new(),
            open,
        }
    }

    #[inline]
    fn label(&self, node: &Node) -> &[AtomId] {
        &self.labels[node.start as usize..node.end as usize]
    }

    fn set_path(&mut self, cx: &Context, atoms: &[AtomId]) {
        self.path.clear();
        for initially in [false, true] {
            self.path
                .extend(atoms.iter().filter(|&&atom| cx.task.initial.contains(atom) == initially));
        }
        cx.spend(30 + 4 * atoms.len());
    }

    fn child(&self, node: usize, atom: AtomId) -> Option<usize> {
        self.nodes[node].children.iter().position(|branch| branch.first == atom)
    }

    /// `atoms` are sorted, and not stored yet.
    pub fn insert(&mut self, cx: &Context, atoms: &[AtomId], set: SetId) {
        self.set_path(cx, atoms);
        let signature = Signature::of_atoms(atoms);
        let (mut node, mut done) = (0, 0);
        while let Some(&atom) = self.path.get(done) {
            let rest = &self.path[done + 1..];
            let Some(position) = self.child(node, atom) else {
                let start = self.labels.len() as u32;
                self.labels.extend_from_slice(rest);
                let (end, leaf) = (self.labels.len() as u32, self.nodes.len());
                self.nodes.push(Node { start, end, oldest: self.insertions, ..Node::default() });
                self.nodes[node].children.push(Branch {
                    shared: signature,
                    first: atom,
                    node: leaf as u32,
                });
                node = leaf;
                break;
            };
            let branch = self.nodes[node].children[position];
            self.nodes[node].children[position].shared.keep_common(signature);
            node = branch.node as usize;
            let shared =
                self.label(&self.nodes[node]).iter().zip(rest).take_while(|(a, b)| a == b).count();
            self.split(branch, shared as u32);
            done += 1 + shared;
        }
        self.nodes[node].set = Some(set);
        self.nodes[node].inserted = self.insertions;
        self.insertions += 1;
    }

    /// Cuts the label of the branch's node after `length` atoms, and moves the rest into a new child.
    fn split(&mut self, branch: Branch, length: u32) {
        let node = branch.node as usize;
        let Node { start, end, oldest, .. } = self.nodes[node];
        let cut = start + length;
        if cut < end {
            let children = vec![Branch {
                first: self.labels[cut as usize],
                node: self.nodes.len() as u32,
                ..branch
            }];
            let upper = Node { start, end: cut, oldest, children, ..Node::default() };
            let lower = std::mem::replace(&mut self.nodes[node], upper);
            self.nodes.push(Node { start: cut + 1, ..lower });
        }
    }

    /// `atoms` are stored.
    pub fn remove(&mut self, cx: &Context, atoms: &[AtomId]) {
        self.set_path(cx, atoms);
        // The lowest branch that leads to nothing but this set.
        let mut branch = None;
        let (mut node, mut done) = (0, 0);
        while let Some(&atom) = self.path.get(done) {
            let position = self.child(node, atom).expect("the set is stored");
            let parent = &self.nodes[node];
            if node == 0 || parent.set.is_some() || parent.children.len() > 1 {
                branch = Some((node, position));
            }
            node = parent.children[position].node as usize;
            done += 1 + self.label(&self.nodes[node]).len();
        }
        self.nodes[node].set = None;
        if let Some((parent, position)) = branch.filter(|_| self.nodes[node].children.is_empty()) {
            self.nodes[parent].children.remove(position);
        }
    }

    /// Some stored subset of `atoms`.
    #[inline]
    pub fn subset(&self, cx: &Context, atoms: &AtomBits) -> Option<SetId> {
        let mut found = None;
        self.search(cx, atoms, |node| {
            found = node.set;
            0
        });
        found
    }

    /// The stored subset of `atoms` that was inserted first.
    pub fn oldest_subset(&self, cx: &Context, atoms: &AtomBits) -> Option<SetId> {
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
    fn search(&self, cx: &Context, atoms: &AtomBits, mut visit: impl FnMut(&Node) -> u32) {
        let open = &mut *self.open.borrow_mut();
        open.clear();
        open.push(0);
        let (mut before, mut work) = (u32::MAX, 15 + atoms.words().len() / 4);
        let signature = Signature::of_bits(atoms);
        while let Some(node) = open.pop().filter(|_| before > 0) {
            let node = &self.nodes[node as usize];
            work += 20;
            if node.oldest >= before || !atoms.contains_all(self.label(node)) {
                continue;
            }
            if node.set.is_some() && node.inserted < before {
                before = visit(node);
            }
            work += 2 * node.children.len() + self.label(node).len();
            for branch in node.children.iter().rev() {
                if branch.shared.is_within(&signature) && atoms.contains(branch.first) {
                    open.push(branch.node);
                }
            }
        }
        cx.spend(work);
    }
}
