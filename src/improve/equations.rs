//! Solves the equations of one strongly connected part of a Markov chain.
//!
//! States are eliminated while that is cheap, with no subtraction, so that a loop which is left once in
//! 10¹⁵ steps loses no digits. The rest is swept with a bound on what is still missing (sound value
//! iteration: Quatmann and Katoen, 2018), since a small change proves nothing. The two take turns, each
//! with four times the effort of its last, until one has done it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::clock::{Clock, Spent};

/// The relative error at which sweeps end.
const PRECISION: f64 = 1e-14;
/// A loop that is left less often than this has no value that doubles can tell, and improving ends.
const UNDERFLOW: f64 = 1e-280;
const NOWHERE: u32 = u32::MAX;

/// `value × (leaving + Σ weights) = gain + Σ weight × value of that state`. Staying put is left out.
#[derive(Clone, Default)]
pub struct Row {
    pub gain: f64,
    /// The probability of leaving the part.
    pub leaving: f64,
    pub others: Vec<(u32, f64)>,
}

impl Row {
    fn total(&self) -> f64 {
        self.others
            .iter()
            .fold(self.leaving, |sum, &(_, weight)| sum + weight)
            .max(f64::MIN_POSITIVE)
    }
}

struct System {
    rows: Vec<Row>,
    /// By state: those whose rows have it. Some may be eliminated.
    users: Vec<Vec<u32>>,
    is_left: Vec<bool>,
    eliminated: Vec<u32>,
    /// By state: its place in the row that is being changed.
    places: Vec<u32>,
    /// How many entries the eliminations have added or changed.
    touched: u64,
}

/// Some row has a way of leaving, and every gain is finite.
pub async fn solve(rows: Vec<Row>, clock: &mut Clock) -> Result<Vec<f64>, Spent> {
    let count = rows.len();
    let mut users = vec![Vec::new(); count];
    for (row, state) in rows.iter().zip(0..) {
        row.others.iter().for_each(|&(other, _)| users[other as usize].push(state));
    }
    let (is_left, places) = (vec![true; count], vec![NOWHERE; count]);
    let mut system = System { rows, users, is_left, eliminated: Vec::new(), places, touched: 0 };
    let (mut values, mut effort) = (vec![0.0; count], 16);
    loop {
        let before = system.size();
        system.eliminate_up_to(effort, clock).await?;
        // While elimination makes the system smaller, it is the quicker way.
        if !(1..before).contains(&system.size()) && system.sweep(&mut values, effort, clock).await?
        {
            break;
        }
        effort *= 4;
    }
    for &state in system.eliminated.iter().rev() {
        let row = &system.rows[state as usize];
        let sum = row.others.iter().fold(row.gain, |sum, &(to, it)| sum + it * values[to as usize]);
        if sum.max(row.total()) < UNDERFLOW {
            return Err(Spent);
        }
        values[state as usize] = sum / row.total();
    }
    Ok(values)
}

impl System {
    /// The entries of the rows that are left.
    fn size(&self) -> u64 {
        let left = self.rows.iter().zip(&self.is_left).filter(|it| *it.1);
        left.map(|it| it.0.others.len() as u64).sum()
    }

    /// How many entries the state's elimination would touch.
    fn price(&mut self, state: u32) -> u64 {
        let users = &mut self.users[state as usize];
        users.retain(|&user| self.is_left[user as usize]);
        users.len() as u64 * self.rows[state as usize].others.len() as u64
    }

    async fn eliminate_up_to(&mut self, most: u64, clock: &mut Clock) -> Result<(), Spent> {
        let mut cheapest = BinaryHeap::new();
        for state in 0..self.rows.len() as u32 {
            if self.is_left[state as usize] {
                cheapest.push(Reverse((self.price(state), state)));
            }
        }
        while let Some(Reverse((then, state))) = cheapest.pop().filter(|next| next.0.0 <= most) {
            let (price, mut work) = (self.price(state), 150);
            if price > then {
                cheapest.push(Reverse((price, state)));
            } else {
                work += self.eliminate(state);
            }
            if clock.is_due(work) {
                clock.rest().await?;
            }
        }
        Ok(())
    }

    /// Returns the work.
    fn eliminate(&mut self, state: u32) -> usize {
        let (own, mut work) = (std::mem::take(&mut self.rows[state as usize]), 0);
        let total = own.total();
        for user in std::mem::take(&mut self.users[state as usize]) {
            let row = &mut self.rows[user as usize];
            let place = row.others.iter().position(|it| it.0 == state).expect("the row has it");
            let share = row.others.swap_remove(place).1 / total;
            (row.gain, row.leaving) =
                (row.gain + share * own.gain, row.leaving + share * own.leaving);
            (0..).zip(&row.others).for_each(|(place, it)| self.places[it.0 as usize] = place);
            for &(to, weight) in own.others.iter().filter(|it| it.0 != user) {
                match row.others.get_mut(self.places[to as usize] as usize) {
                    Some(entry) => entry.1 += share * weight,
                    None => {
                        row.others.push((to, share * weight));
                        self.users[to as usize].push(user);
                    }
                }
            }
            row.others.iter().for_each(|it| self.places[it.0 as usize] = NOWHERE);
            self.touched += own.others.len() as u64;
            work += 30 + 3 * row.others.len() + 8 * own.others.len();
        }
        (self.rows[state as usize], self.is_left[state as usize]) = (own, false);
        self.eliminated.push(state);
        work
    }

    /// Gives the states that are left their values, unless the error falls too slowly.
    async fn sweep(
        &self,
        values: &mut [f64],
        effort: u64,
        clock: &mut Clock,
    ) -> Result<bool, Spent> {
        let left: Vec<usize> = (0..self.rows.len()).rev().filter(|&it| self.is_left[it]).collect();
        // By state: what is gained so far, and the probabilities of having left and of not having left.
        let mut sums = vec![[0.0, 0.0, 1.0]; self.rows.len()];
        // The error has to halve in so many sweeps, which cost about as much as the eliminations so far.
        let period = (effort / 2).min(64 + self.touched / self.size().max(1));
        let mut before = f64::INFINITY;
        for count in 1.. {
            let (mut least, mut greatest) = (f64::INFINITY, 0.0f64);
            for &state in &left {
                let row = &self.rows[state];
                let mut sum = [row.gain, row.leaving, 0.0];
                for &(to, weight) in &row.others {
                    let [gained, gone, staying] = sums[to as usize];
                    sum = [
                        sum[0] + weight * gained,
                        sum[1] + weight * gone,
                        sum[2] + weight * staying,
                    ];
                }
                let total = row.total();
                sums[state] = sum.map(|part| part / total);
                // Every value lies between the least and the greatest of these.
                let mean = if sum[1] > 0.0 { sum[0] / sum[1] } else { f64::INFINITY };
                (least, greatest) = (least.min(mean), greatest.max(mean));
                if clock.is_due(15 + 4 * row.others.len()) {
                    clock.rest().await?;
                }
            }
            let error_of = |&state: &usize| {
                let [gained, _, staying] = sums[state];
                values[state] = gained + staying * least;
                staying * (greatest - least) / values[state].max(f64::MIN_POSITIVE)
            };
            let error = left.iter().map(error_of).fold(0.0, f64::max);
            let error = if greatest.is_finite() { error } else { f64::INFINITY };
            if error <= PRECISION {
                return Ok(true);
            }
            if count % period == 0 && error >= std::mem::replace(&mut before, error) / 2.0 {
                break;
            }
        }
        Ok(false)
    }
}
