//! Conditions for effects on one variable that never fire together.
//!
//! In a task the last effect to fire on a variable wins. Other readers of SAS+ keep effects in a
//! set, so each effect is written to fire only where no later one with another value does.

use super::file::{Fact, is_contradictory};

/// Past this many rivals, or this many cases, a derived variable is the shorter way to say it.
const MOST_CASES: usize = 32;

/// Conjunctions that exclude each other, and together hold where `condition` does and none of
/// `rivals` does. Nothing if they are too many. `value_count` tells the size of a variable.
pub fn without(
    condition: &[Fact],
    rivals: &[&[Fact]],
    value_count: impl Fn(u32) -> u32,
) -> Option<Vec<Vec<Fact>>> {
    if rivals.len() > MOST_CASES {
        return None;
    }
    let mut cases = vec![condition.to_vec()];
    for rival in rivals {
        for mut case in std::mem::take(&mut cases) {
            if clash(&case, rival) {
                cases.push(case);
                continue;
            }
            // One case for each fact of the rival that can be the first to fail.
            for &Fact { variable, value } in *rival {
                if case.iter().any(|known| known.variable == variable) {
                    continue;
                }
                for other in (0..value_count(variable)).filter(|&other| other != value) {
                    cases.push([&case[..], &[Fact { variable, value: other }]].concat());
                    if cases.len() > MOST_CASES {
                        return None;
                    }
                }
                case.push(Fact { variable, value });
            }
        }
    }
    Some(cases)
}

fn clash(these: &[Fact], those: &[Fact]) -> bool {
    let mut facts = [these, those].concat();
    facts.sort_unstable();
    facts.dedup();
    is_contradictory(&facts)
}
