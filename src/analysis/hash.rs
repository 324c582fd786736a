//! A hash whose sums tell multisets apart, and which is the same on every machine.

pub fn mix(first: u64, second: u64) -> u64 {
    let spread = |value: u64| (value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    spread(spread(spread(first.wrapping_add(1)) ^ second)).rotate_left(29)
}
