//! A set of tuples of objects, with indexes for joins.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use crate::input::pddl::lifted::{ObjectId, Slots, each_slot, tuple_hash};

pub type Row = u32;
const NO_ROW: Row = Row::MAX;

/// Rows are added at once, but joins see them only as they are published, in the same order.
pub struct Relation {
    arity: usize,
    cells: Vec<ObjectId>,
    rows: HashTable<Row>,
    published: Row,
    indexes: Vec<Index>,
}

/// Chains of the published rows that agree, by hash, in some columns.
struct Index {
    columns: Slots,
    newest: FxHashMap<u64, Row>,
    older: Vec<Row>,
}

impl Index {
    fn push(&mut self, tuple: &[ObjectId]) {
        let key = tuple_hash(each_slot(self.columns).map(|column| tuple[usize::from(column)]));
        let older = self.newest.insert(key, self.older.len() as Row);
        self.older.push(older.unwrap_or(NO_ROW));
    }
}

fn tuple_of(cells: &[ObjectId], arity: usize, row: Row) -> &[ObjectId] {
    &cells[row as usize * arity..][..arity]
}

impl Relation {
    pub fn new(arity: usize) -> Self {
        Self { arity, cells: Vec::new(), rows: HashTable::new(), published: 0, indexes: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn index_count(&self) -> usize {
        self.indexes.len()
    }

    #[inline]
    pub fn tuple(&self, row: Row) -> &[ObjectId] {
        tuple_of(&self.cells, self.arity, row)
    }

    /// The row of the tuple whose objects `tuple` yields.
    #[inline]
    pub fn find(&self, tuple: impl Iterator<Item = ObjectId> + Clone) -> Option<Row> {
        let is_it = |&row: &Row| self.tuple(row).iter().zip(tuple.clone()).all(|(a, b)| *a == b);
        self.rows.find(tuple_hash(tuple.clone()), is_it).copied()
    }

    /// Whether the tuple is new.
    #[inline]
    pub fn insert(&mut self, tuple: impl Iterator<Item = ObjectId> + Clone) -> bool {
        if self.find(tuple.clone()).is_some() {
            return false;
        }
        let Self { arity, cells, rows, .. } = self;
        cells.extend(tuple);
        let hash = |&row: &Row| tuple_hash(tuple_of(cells, *arity, row).iter().copied());
        let row = rows.len() as Row;
        rows.insert_unique(hash(&row), row, hash);
        true
    }

    #[inline]
    pub fn is_published(&self, row: Row) -> bool {
        row < self.published
    }

    pub fn is_all_published(&self) -> bool {
        self.published as usize == self.count()
    }

    pub fn publish_next(&mut self) -> Option<Row> {
        let row = (!self.is_all_published()).then_some(self.published)?;
        let tuple = tuple_of(&self.cells, self.arity, row);
        self.indexes.iter_mut().for_each(|index| index.push(tuple));
        self.published += 1;
        Some(row)
    }

    /// The number of the index on these columns, and how many rows it took to build it just now.
    pub fn index_on(&mut self, columns: Slots) -> (usize, usize) {
        if let Some(known) = self.indexes.iter().position(|index| index.columns == columns) {
            return (known, 0);
        }
        let mut index = Index { columns, newest: FxHashMap::default(), older: Vec::new() };
        (0..self.published).for_each(|row| index.push(self.tuple(row)));
        self.indexes.push(index);
        (self.indexes.len() - 1, self.published as usize)
    }

    #[inline]
    pub fn first_match(&self, index: usize, key: u64) -> Option<Row> {
        self.indexes[index].newest.get(&key).copied()
    }

    #[inline]
    pub fn next_match(&self, index: usize, row: Row) -> Option<Row> {
        Some(self.indexes[index].older[row as usize]).filter(|&older| older != NO_ROW)
    }

    /// All rows, ordered by their tuples.
    pub fn sorted_rows(&self) -> Vec<Row> {
        let mut rows: Vec<Row> = (0..self.count() as Row).collect();
        rows.sort_unstable_by_key(|&row| self.tuple(row));
        rows
    }
}
