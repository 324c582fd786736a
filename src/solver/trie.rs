//! A set-trie with compressed paths, which finds a stored subset of a given set.
//!
//! A path lists the atoms that the initial state lacks first. Those are the rarer ones, so a
//! search turns back early.

use std::cell::RefCell;

use super::SetId;
use super::context::Context;
use crate::task::{AtomBits, AtomId};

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
    children: Vec<(AtomId, u32)>,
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
        self.nodes[node].children.iter().position(|&(first, _)| first == atom)
    }

    /// `atoms` are sorted, and not stored yet.
    pub fn insert(&mut self, cx: &Context, atoms: &[AtomId], set: SetId) {
        self.set_path(cx, atoms);
        let (mut node, mut done) = (0, 0);
        while let Some(&atom) = self.path.get(done) {
            let rest = &self.path[done + 1..];
            let Some(position) = self.child(node, atom) else {
                let start = self.labels.len() as u32;
                self.labels.extend_from_slice(rest);
                let (end, leaf) = (self.labels.len() as u32, self.nodes.len());
                self.nodes.push(Node { start, end, oldest: self.insertions, ..Node::default() });
                self.nodes[node].children.push((atom, leaf as u32));
                node = leaf;
                break;
            };
            node = self.nodes[node].children[position].1 as usize;
            let shared =
                self.label(&self.nodes[node]).iter().zip(rest).take_while(|(a, b)| a == b).count();
            self.split(node, shared as u32);
            done += 1 + shared;
        }
        self.nodes[node].set = Some(set);
        self.nodes[node].inserted = self.insertions;
        self.insertions += 1;
    }

    /// Cuts the node's label after `length` atoms, and moves the rest into a new child.
    fn split(&mut self, node: usize, length: u32) {
        let Node { start, end, oldest, .. } = self.nodes[node];
        let cut = start + length;
        if cut < end {
            let children = vec![(self.labels[cut as usize], self.nodes.len() as u32)];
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
            node = parent.children[position].1 as usize;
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
        let (mut before, mut work) = (u32::MAX, 10);
        while let Some(node) = open.pop().filter(|_| before > 0) {
            let node = &self.nodes[node as usize];
            work += 12;
            if node.oldest >= before || !atoms.contains_all(self.label(node)) {
                continue;
            }
            if node.set.is_some() && node.inserted < before {
                before = visit(node);
            }
            work += node.children.len() + self.label(node).len();
            let entered = node.children.iter().rev().filter(|&&(atom, _)| atoms.contains(atom));
            open.extend(entered.map(|&(_, child)| child));
        }
        cx.spend(work);
    }
}
