//! The chance or the expected cost of a policy on a graph, and the best policy, by policy iteration.
//!
//! The agent wants a great chance and a low cost. An unfair action takes the outcome with the least
//! chance, and among those the greatest cost. A policy changes only where that is strictly better, so
//! it never enters a loop of equal value.

use super::clock::{Clock, SLICE, Spent};
use super::equations::{self, Row};
use crate::components::components;
use crate::graph::{MoveId, Predecessors, Region, Rules, StateGraph, StateId, Weight};
use crate::policy::Preimage;
use crate::task::Task;

/// Figures that differ by less than this part are the same.
pub const CLOSE: f64 = 1e-9;
/// A move is better only if it gains this part in one step. Less could be an error of rounding.
const LEAST_GAIN: f64 = 1e-13;
/// After so many changes of policy, the least gain is raised.
const PATIENCE: u32 = 40;
/// Sweeps that improve a policy between two exact solutions.
const SWEEPS: usize = 3;

/// By state: its move, or nothing if its value is given.
pub type Choices = Vec<Option<MoveId>>;

pub type Allowed<'a> = &'a (dyn Fn(MoveId) -> bool + Sync);

/// A graph that grows no more for now.
#[derive(Clone, Copy)]
pub struct Game<'a> {
    pub task: &'a Task,
    pub graph: &'a StateGraph,
    pub predecessors: &'a Predecessors,
}

#[derive(Clone, Copy)]
pub enum Measure<'a> {
    Chance,
    /// With each state's chance, or with none if all are sure.
    Cost(&'a [f64]),
}

impl Measure<'_> {
    /// Whether the agent prefers the first by more than this part.
    fn prefers(self, first: f64, second: f64, part: f64) -> bool {
        match self {
            Self::Chance => first > second * (1.0 + part),
            Self::Cost(_) => first * (1.0 + part) < second,
        }
    }

    fn price(self, cost: f64) -> f64 {
        if let Self::Chance = self { 0.0 } else { cost }
    }
}

impl<'a> Game<'a> {
    pub async fn region(
        self,
        preimage: Preimage,
        is_won: &(dyn Fn(StateId) -> bool + Sync),
        is_allowed: Allowed<'_>,
        clock: &mut Clock,
    ) -> Result<Region, Spent> {
        let (Self { task, graph, predecessors }, mut region) = (self, Region::default());
        while !region.is_whole() {
            let mut work = 0;
            region.advance(
                Rules { task, graph, predecessors, preimage, is_won, is_allowed },
                &mut work,
                SLICE,
            );
            clock.spend(work as usize).await?;
        }
        Ok(region)
    }

    fn is_unfair(self, own: MoveId) -> bool {
        self.graph.successors(own).len() > 1 && !self.task.action(self.graph.action(own)).fair
    }

    fn edges(self, own: MoveId) -> impl Iterator<Item = (usize, Weight)> + Clone + 'a {
        let successors = self.graph.successors(own).iter().map(|to| to.index());
        successors.zip(self.graph.weights(own).iter().copied())
    }

    /// The successor that an unfair move takes, by its place, and the move's value then.
    fn worst(self, measure: Measure, own: MoveId, values: &[f64]) -> (usize, f64) {
        let chance = |to: usize| match measure {
            Measure::Cost(chances) => chances.get(to).copied().unwrap_or(1.0),
            Measure::Chance => 1.0,
        };
        let least = self.edges(own).fold(1.0, |least: f64, (to, _)| least.min(chance(to)));
        let edges =
            self.edges(own).enumerate().filter(|it| chance(it.1.0) <= least * (1.0 + CLOSE));
        let worths =
            edges.map(|(place, (to, it))| (place, measure.price(it.greatest_cost) + values[to]));
        let worse = |worst: (usize, f64), next: (usize, f64)| {
            if measure.prefers(worst.1, next.1, 0.0) { next } else { worst }
        };
        worths.reduce(worse).expect("a move has a successor")
    }

    /// The value of playing a move, and again if it changes nothing. `None` if it never does.
    #[inline]
    pub fn worth(self, measure: Measure, own: MoveId, values: &[f64]) -> Option<f64> {
        if self.is_unfair(own) {
            return Some(self.worst(measure, own, values).1);
        }
        let (from, mut sum, mut moving) = (self.graph.source(own).index(), 0.0, 0.0);
        for (to, weight) in self.edges(own) {
            sum += weight.probability * measure.price(self.cost(own, weight));
            if to != from {
                (sum, moving) =
                    (sum + weight.probability * values[to], moving + weight.probability);
            }
        }
        (moving > 0.0).then(|| sum / moving)
    }

    fn cost(self, own: MoveId, weight: Weight) -> f64 {
        let is_plain = weight.cost == weight.greatest_cost;
        if is_plain || self.task.action(self.graph.action(own)).fair {
            weight.cost
        } else {
            weight.greatest_cost
        }
    }

    /// Improves `choices` until no allowed move is better, and leaves their values. For the cost, they
    /// must come to a state with a given value whatever happens.
    pub async fn optimize(
        self,
        measure: Measure<'_>,
        is_allowed: Allowed<'_>,
        choices: &mut Choices,
        values: &mut [f64],
        clock: &mut Clock,
    ) -> Result<(), Spent> {
        let (mut least_gain, mut rounds) = (LEAST_GAIN, 0);
        self.evaluate(measure, choices, values, clock).await?;
        loop {
            let (before, mut hoped) = (choices.clone(), values.to_vec());
            for _ in 0..SWEEPS {
                if !self.sweep(measure, is_allowed, least_gain, choices, &mut hoped, clock).await? {
                    break;
                }
            }
            if *choices == before {
                return Ok(());
            }
            self.evaluate(measure, choices, &mut hoped, clock).await?;
            // An error of rounding can pass for a gain, and close a loop.
            let is_mistake = |(&old, &new): (&f64, &f64)| measure.prefers(old, new, CLOSE);
            rounds += 1;
            if values.iter().zip(&hoped).any(is_mistake) {
                (*choices, least_gain) = (before, 10.0 * least_gain);
            } else {
                values.copy_from_slice(&hoped);
                least_gain *= if rounds % PATIENCE == 0 && least_gain < CLOSE { 10.0 } else { 1.0 };
            }
        }
    }

    /// Gives each state its best move by the values so far, and returns whether any gained.
    async fn sweep(
        self,
        measure: Measure<'_>,
        is_allowed: Allowed<'_>,
        least_gain: f64,
        choices: &mut Choices,
        values: &mut [f64],
        clock: &mut Clock,
    ) -> Result<bool, Spent> {
        let mut has_gained = false;
        for state in (0..choices.len()).rev() {
            let Some(current) = choices[state] else { continue };
            let mut work = 10;
            for own in [current].into_iter().chain(self.graph.moves(StateId::new(state))) {
                work += 8 + 4 * self.graph.successors(own).len();
                if let Some(worth) = self.worth(measure, own, values)
                    && measure.prefers(worth, values[state], least_gain)
                    && (own == current || is_allowed(own))
                {
                    (choices[state], values[state], has_gained) = (Some(own), worth, true);
                }
            }
            if clock.is_due(work) {
                clock.rest().await?;
            }
        }
        Ok(has_gained)
    }

    /// Gives each state that has a move its value.
    pub async fn evaluate(
        self,
        measure: Measure<'_>,
        choices: &Choices,
        values: &mut [f64],
        clock: &mut Clock,
    ) -> Result<(), Spent> {
        let unfair: Vec<MoveId> =
            choices.iter().flatten().copied().filter(|&it| self.is_unfair(it)).collect();
        let mut choices = std::borrow::Cow::Borrowed(choices);
        if !unfair.is_empty() && matches!(measure, Measure::Chance) {
            // To keep play in a loop for ever is no gain in any one step, so those states are found first.
            let is_won = &|id: StateId| choices[id.index()].is_none() && values[id.index()] > 0.0;
            let is_chosen = &|own| choices[self.graph.source(own).index()] == Some(own);
            let region = self.region(Preimage::Fair, is_won, is_chosen, clock).await?;
            for id in self.graph.ids().filter(|&id| region.lost_in(id) == Some(0)) {
                (choices.to_mut()[id.index()], values[id.index()]) = (None, 0.0);
            }
        }
        // By state: the place of the successor that its unfair move takes.
        let mut taken = vec![None; if unfair.is_empty() { 0 } else { choices.len() }];
        for &own in &unfair {
            taken[self.graph.source(own).index()] = Some(self.worst(measure, own, values).0);
        }
        for round in 1.. {
            self.solve(measure, &choices, &taken, values, clock).await?;
            let least_gain = LEAST_GAIN * f64::from(1 + round / PATIENCE).powi(4);
            let mut has_changed = false;
            for &own in &unfair {
                let (state, (place, worth)) =
                    (self.graph.source(own).index(), self.worst(measure, own, values));
                if choices[state].is_some() && measure.prefers(values[state], worth, least_gain) {
                    has_changed |= taken[state].replace(place) != Some(place);
                }
            }
            if !has_changed {
                break;
            }
        }
        Ok(())
    }

    /// The values of a Markov chain, one strongly connected part after another.
    async fn solve(
        self,
        measure: Measure<'_>,
        choices: &Choices,
        taken: &[Option<usize>],
        values: &mut [f64],
        clock: &mut Clock,
    ) -> Result<(), Spent> {
        let span = |state: usize, own: MoveId| match taken.get(state) {
            Some(&Some(place)) => place..place + 1,
            _ => 0..self.graph.successors(own).len(),
        };
        clock.spend(30 * choices.len()).await?;
        let parts = components(choices.len(), &|state, edge| {
            let own = choices[state]?;
            Some(self.graph.successors(own)[span(state, own)].get(edge)?.index())
        });
        // By state: its place in the part that is being solved.
        let mut places = vec![u32::MAX; choices.len()];
        for number in 0..parts.count() as u32 {
            let part = &parts[number];
            if choices[part[0] as usize].is_none() {
                continue;
            }
            let mut work = 0;
            (0..).zip(part).for_each(|(place, &state)| places[state as usize] = place);
            let mut row = |&state: &u32| {
                let (state, mut row) = (state as usize, Row::default());
                let own = choices[state].expect("a state in a loop has a move");
                let is_taken = matches!(taken.get(state), Some(Some(_)));
                for (to, weight) in
                    self.edges(own).take(span(state, own).end).skip(span(state, own).start)
                {
                    let probability = if is_taken { 1.0 } else { weight.probability };
                    row.gain += probability * measure.price(self.cost(own, weight));
                    match places[to] {
                        _ if to == state => {}
                        u32::MAX => {
                            row.gain += probability * values[to];
                            row.leaving += probability;
                        }
                        place => row.others.push((place, probability)),
                    }
                    work += 15;
                }
                row
            };
            // A part that play never leaves gains nothing, or without end.
            let endless = |gain: f64| if gain > 0.0 { f64::INFINITY } else { 0.0 };
            if let [state] = part {
                let Row { gain, leaving, .. } = row(state);
                values[*state as usize] =
                    if leaving > 0.0 { gain / leaving } else { endless(gain) };
            } else {
                let rows: Vec<Row> = part.iter().map(row).collect();
                let gain: f64 = rows.iter().map(|row| row.gain).sum();
                let solved = match rows.iter().any(|row| row.leaving > 0.0) && gain.is_finite() {
                    true if gain > 0.0 => equations::solve(rows, clock).await?,
                    _ => vec![endless(gain); part.len()],
                };
                part.iter().zip(solved).for_each(|(&state, value)| values[state as usize] = value);
                work += 100 * part.len();
            }
            part.iter().for_each(|&state| places[state as usize] = u32::MAX);
            if clock.is_due(work) {
                clock.rest().await?;
            }
        }
        Ok(())
    }
}
