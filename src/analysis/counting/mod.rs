//! Counts: weights for atoms, such that the environment can keep the sum from rising, and the goal
//! needs a higher one. A count refutes at once all the arrangements that a trap would have to list.
//!
//! Once the environment's choices are fixed, the weights are a linear program. Atoms that it cannot
//! tell apart get one weight, which makes it small for a task with many interchangeable objects.

mod colours;
mod rows;
mod simplex;
mod swaps;

use colours::Colouring;
use rows::{Environment, Rows};
use simplex::{Simplex, Solving};
use swaps::Swaps;

use super::Mutexes;
use crate::policy::{Count, Preimage};
use crate::task::{AtomBits, AtomId, Task};

/// The most cells of the linear program, once it has a column for each colour.
const MOST_CELLS: usize = 1 << 20;
/// The least weight is tried as each whole number up to this.
const LARGEST_UNIT: u32 = 64;
const HEAVIEST: f64 = 1e9;

/// A count that holds the initial state.
pub struct Counted {
    pub count: Count,
    /// Pairs that never hold together, which the count may rest on beside the given mutexes.
    pub pairs: Vec<(AtomId, Vec<AtomId>)>,
}

pub enum Counting {
    Working,
    Found(Counted),
    Failed,
}

enum Stage {
    Writing,
    Colouring(Colouring),
    Solving(Colouring, Vec<Vec<i64>>, Simplex),
}

pub struct CountSearch {
    swaps: Swaps,
    /// Those yet to be tried, the next one last.
    environments: Vec<Environment>,
    attempt: Option<(Rows, Stage)>,
    work: usize,
}

impl CountSearch {
    pub fn new(task: &Task, preimage: Preimage) -> Self {
        let environments = match preimage {
            Preimage::Universal => vec![Environment::Stingy, Environment::Wasteful],
            Preimage::Fair | Preimage::Existential => vec![Environment::Any],
        };
        let work = 100 * task.actions.len() + 20 * task.atom_count();
        Self { swaps: Swaps::new(task), environments, attempt: None, work }
    }

    /// The work done since this was last asked.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Does one piece of work. `mutexes` may only have grown since the last.
    pub fn advance(&mut self, task: &Task, read: &AtomBits, mutexes: &Mutexes) -> Counting {
        let Some((mut rows, stage)) = self.attempt.take() else {
            let Some(environment) = self.environments.pop() else { return Counting::Failed };
            self.work += 10 * task.atom_count();
            self.attempt = Some((Rows::new(task, read, environment), Stage::Writing));
            return Counting::Working;
        };
        let work = &mut self.work;
        let next = match stage {
            Stage::Writing if rows.write_more(task, mutexes, &self.swaps, work) => {
                Some(Stage::Writing)
            }
            Stage::Writing => Some(Stage::Colouring(Colouring::new(task.atom_count()))),
            Stage::Colouring(mut colouring) => {
                let is_finer = colouring.refine(&rows.terms, work);
                match is_finer {
                    _ if colouring.cells() > MOST_CELLS => None,
                    true => Some(Stage::Colouring(colouring)),
                    false => {
                        let matrix = colouring.quotient(&rows.terms);
                        let simplex = Simplex::new(&matrix);
                        *work += 4 * colouring.cells();
                        Some(Stage::Solving(colouring, matrix, simplex))
                    }
                }
            }
            Stage::Solving(colouring, matrix, mut simplex) => match simplex.pivot(work) {
                Solving::Working => Some(Stage::Solving(colouring, matrix, simplex)),
                Solving::Infeasible => None,
                Solving::Solved(solution) => {
                    let weights = whole_numbers(&solution, &matrix, work);
                    let weight = |weights: Vec<u32>| move |atom| weights[colouring.of(atom)];
                    if let Some(count) = weights.and_then(|all| rows.count(task, weight(all))) {
                        let pairs = self.swaps.around(task, &count);
                        return Counting::Found(Counted { count, pairs });
                    }
                    None
                }
            },
        };
        self.attempt = next.map(|stage| (rows, stage));
        Counting::Working
    }
}

/// A multiple of `solution` that meets every row exactly, so that nothing rests on rounded numbers.
fn whole_numbers(solution: &[f64], matrix: &[Vec<i64>], work: &mut usize) -> Option<Vec<u32>> {
    let least = solution.iter().copied().filter(|&value| value > 0.0).fold(HEAVIEST, f64::min);
    (1..=LARGEST_UNIT).find_map(|unit| {
        let scaled = |value: &f64| (value / least * f64::from(unit)).min(HEAVIEST).round() as u32;
        let weights: Vec<u32> = solution.iter().map(scaled).collect();
        let is_met = |row: &Vec<i64>| {
            *work += row.len();
            let (constant, factors) = row.split_last().expect("a row has a constant");
            let terms =
                factors.iter().zip(&weights).map(|(&factor, &weight)| factor * i64::from(weight));
            terms.sum::<i64>() + constant <= 0
        };
        matrix.iter().all(is_met).then_some(weights)
    })
}
