//! A set-trie with compressed paths, which finds a stored subset of a given set.
//!
//! A path lists the atoms that the initial state lacks first. Those are the rarer ones, so a
//! search turns back early. Each branch also carries a signature of the atoms that all its sets
//! share, which rules most branches out in a few vector instructions.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::query::{Query, Signature};
use super::set::SetId;
use crate::task::AtomId;

/// A node with more branches than this is searched from the query's side, if that is shorter.
const WIDE: usize = 32;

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
    /// The root is the first.
    nodes: Vec<Node>,
    labels: Vec<AtomId>,
    /// For a node and an atom, the position of that branch among its children.
    positions: FxHashMap<(u32, AtomId), u32>,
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
            positions: FxHashMap::default(),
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
        self.positions.get(&(node as u32, atom)).map(|&position| position as usize)
    }

    fn add_branch(&mut self, node: usize, branch: Branch) {
        let children = &mut self.nodes[node].children;
        self.positions.insert((node as u32, branch.first), children.len() as u32);
        children.push(branch);
    }

    /// `atoms` are sorted. If they are stored already, the older set stays.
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
            let children = &mut self.nodes[parent].children;
            self.positions.remove(&(parent as u32, children.swap_remove(position).first));
            if let Some(moved) = children.get(position) {
                self.positions.insert((parent as u32, moved.first), position as u32);
            }
        }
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
        open.push(0);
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
}
