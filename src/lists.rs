//! Many short lists in one allocation.

use std::ops::{Index, Range};

/// Lets a long list grow by a quarter. To double it could take a run past its limit on memory in one
/// step, before the caller can stop it.
#[inline]
pub fn make_room<T>(list: &mut Vec<T>, more: usize) {
    if list.capacity() - list.len() < more && list.len() > 1 << 14 {
        list.reserve_exact(more.max(list.len() / 4));
    }
}

#[derive(Clone, Debug)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    /// `count` lists, with each item in the list that its number names, in the order given.
    pub fn grouped(count: usize, pairs: &[(u32, T)]) -> Self {
        let mut starts = vec![0u32; count + 1];
        pairs.iter().for_each(|&(list, _)| starts[list as usize + 1] += 1);
        (0..count).for_each(|list| starts[list + 1] += starts[list]);
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        let mut next = starts.clone();
        for &(list, item) in pairs {
            items[next[list as usize] as usize] = item;
            next[list as usize] += 1;
        }
        Self { starts, items }
    }

    /// Adds a list, and returns its number.
    pub fn push(&mut self, items: &[T]) -> u32 {
        make_room(&mut self.items, items.len());
        self.items.extend_from_slice(items);
        self.end_list()
    }

    /// The same from an iterator.
    pub fn push_from(&mut self, items: impl Iterator<Item = T>) -> u32 {
        self.items.extend(items);
        self.end_list()
    }

    fn end_list(&mut self) -> u32 {
        make_room(&mut self.starts, 1);
        self.starts.push(u32::try_from(self.items.len()).expect("the items fit in 32 bits"));
        self.count() as u32 - 1
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a list lies among the items of all.
    #[inline(always)]
    pub fn span(&self, list: u32) -> Range<usize> {
        self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize
    }

    /// Of all lists together.
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.count() as u32).map(|list| &self[list])
    }
}

impl<T: Copy> Index<u32> for Lists<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, list: u32) -> &[T] {
        &self.items[self.span(list)]
    }
}
