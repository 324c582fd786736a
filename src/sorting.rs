//! A stable sort that is compiled once.
//!
//! Each call of `sort_by_key` adds a copy of the sort to the wasm module, of about 3 kB in gzip.
//! Where speed does not matter, this spares the page's first load those.

use std::cmp::Ordering;

pub trait CompactSort<T> {
    /// The result of `sort_by_key`.
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let mut targets = targets(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        for at in 0..targets.len() {
            while targets[at] != at {
                let target = targets[at];
                self.swap(at, target);
                targets.swap(at, target);
            }
        }
    }
}

/// Where each item belongs.
#[inline(never)]
fn targets(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    let mut targets = vec![0; count];
    for (target, item) in order.into_iter().enumerate() {
        targets[item] = target;
    }
    targets
}

#[cfg(test)]
mod tests {
    use super::CompactSort;

    #[test]
    fn it_orders_as_the_standard_sort_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items: Vec<(u8, u32)> = (0..length).map(|at| (rng.u8(..9), at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.compact_sort_by_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
