//! Strongly connected components, by Tarjan's algorithm with its own stack.

use crate::lists::Lists;

/// The components of the nodes below `count`, each after those that it leads to. `successor` gives
/// a node's successor at a place, until it has no more.
pub fn components(count: usize, successor: &dyn Fn(usize, usize) -> Option<usize>) -> Lists<u32> {
    const UNSEEN: usize = usize::MAX - 1;
    const PLACED: usize = usize::MAX;
    let mut low = vec![UNSEEN; count];
    let (mut open, mut path, mut components) = (Vec::new(), Vec::new(), Lists::default());
    for root in 0..count {
        if low[root] == UNSEEN {
            path.push((root, 0, 0));
        }
        while let Some((node, edge, position)) = path.pop() {
            if low[node] == UNSEEN {
                low[node] = position;
                open.push(node as u32);
            }
            match successor(node, edge) {
                Some(next) if low[next] == UNSEEN => {
                    path.extend([(node, edge, position), (next, 0, open.len())]);
                }
                Some(next) => {
                    low[node] = low[node].min(low[next]);
                    path.push((node, edge + 1, position));
                }
                None if low[node] == position => {
                    components.push(&open[position..]);
                    open.drain(position..).for_each(|member| low[member as usize] = PLACED);
                }
                None => {}
            }
        }
    }
    components
}
