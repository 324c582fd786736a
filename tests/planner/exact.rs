//! The chance and cost of every policy of a tiny task, in fractions, by trying all choices of both sides.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use fondant::policy::{Concept, Phase, Policy};
use fondant::task::{ActionId, State, Task};

use crate::support::{Move, Regions, instruction};

/// Every probability and cost of a test's task is a whole number of these parts.
const PARTS: i128 = 1200;

/// In lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ratio(i128, i128);

pub const ZERO: Ratio = Ratio(0, 1);
const ONE: Ratio = Ratio(1, 1);

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

impl Ratio {
    fn new(above: i128, below: i128) -> Self {
        let common = gcd(above, below) * below.signum();
        Self(above / common, below / common)
    }

    fn of(number: f64) -> Self {
        let ratio = Self::new((number * PARTS as f64).round() as i128, PARTS);
        assert!((ratio.value() - number).abs() < 1e-12, "{number}");
        ratio
    }

    pub fn value(self) -> f64 {
        self.0 as f64 / self.1 as f64
    }
}

impl Add for Ratio {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let below = self.1 / gcd(self.1, other.1) * other.1;
        Self::new(self.0 * (below / self.1) + other.0 * (below / other.1), below)
    }
}

impl Sub for Ratio {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + Self(-other.0, other.1)
    }
}

impl Mul for Ratio {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let (first, second) = (Self::new(self.0, other.1), Self::new(other.0, self.1));
        Self::new(first.0 * second.0, first.1 * second.1)
    }
}

impl Div for Ratio {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        self.mul(Self::new(other.1, other.0))
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        (*self - *other).0.cmp(&0)
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Total {
    Finite(Ratio),
    Infinite,
}

impl Total {
    pub fn value(self) -> f64 {
        if let Self::Finite(ratio) = self { ratio.value() } else { f64::INFINITY }
    }
}

#[derive(Clone, Copy)]
struct Way {
    to: usize,
    probability: Ratio,
    cost: Ratio,
}

/// By state: the place of its move. `None` where play ends, or never comes.
pub type Picks = Vec<Option<usize>>;

/// The reachable states of a task. The initial one is first, and goals have no moves.
pub struct Explicit {
    states: Vec<State>,
    pub regions: Regions,
    /// By state and move.
    ways: Vec<Vec<Vec<Way>>>,
}

impl Explicit {
    /// `None` if there are more than `most` states.
    pub fn new(task: &Task, most: usize) -> Option<Self> {
        let mut states = vec![task.initial.clone()];
        let (mut goals, mut moves, mut ways) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(state) = states.get(goals.len()).cloned() {
            let at = task.at(&state);
            let mut ways_of = |action: ActionId| {
                let mut all = Vec::new();
                at.for_each_successor(task.action(action), &mut state.clone(), |next, branch| {
                    states.extend((!states.contains(next)).then(|| next.clone()));
                    let to = states.iter().position(|known| known == next).unwrap();
                    let [probability, cost] = [branch.probability, branch.cost].map(Ratio::of);
                    all.push(Way { to, probability, cost });
                });
                let next = all.iter().map(|way| way.to).collect();
                (Move { action, fair: task.action(action).fair, next }, all)
            };
            let own: (Vec<_>, Vec<_>) =
                at.applicable().filter(|_| !at.is_goal()).map(&mut ways_of).unzip();
            goals.push(at.is_goal());
            moves.push(own.0);
            ways.push(own.1);
            if states.len() > most {
                return None;
            }
        }
        Some(Self { states, regions: Regions::new(goals, moves), ways })
    }

    /// What the instructions play.
    pub fn picks(&self, policy: &Policy) -> Picks {
        let pick = |(state, moves): (&State, &Vec<Move>)| {
            let action = instruction(policy, state)?.action;
            moves.iter().position(|own| own.action == action)
        };
        let all: Picks = self.states.iter().zip(&self.regions.moves).map(pick).collect();
        let reached = self.played(&all).reach(0);
        (0..all.len()).map(|state| all[state].filter(|_| reached.contains(&state))).collect()
    }

    fn played(&self, picks: &Picks) -> Regions {
        let moves = self.regions.moves.iter().zip(picks);
        let moves = moves.map(|(all, pick)| pick.iter().map(|&it| all[it].clone()).collect());
        Regions::new(self.regions.goals.clone(), moves.collect())
    }

    /// Every policy that acts in the states that it reaches and that are not losing, unless there
    /// are more than `most`.
    pub fn policies(&self, most: usize) -> Option<Vec<Picks>> {
        let (mut whole, mut open) = (Vec::new(), vec![vec![None::<usize>; self.states.len()]]);
        while let Some(picks) = open.pop() {
            let taken = self.regions.moves.iter().zip(&picks);
            let reached = taken.flat_map(|(all, pick)| pick.iter().flat_map(|&it| &all[it].next));
            let is_due = |&state: &usize| {
                picks[state].is_none() && self.regions.rank(Phase::Weak, state) > Some(0)
            };
            match reached.copied().chain([0]).find(is_due) {
                None if whole.len() == most => return None,
                None => whole.push(picks),
                Some(state) => open.extend((0..self.ways[state].len()).map(|pick| {
                    let mut picks = picks.clone();
                    picks[state] = Some(pick);
                    picks
                })),
            }
        }
        Some(whole)
    }

    pub fn is_best_effort(&self, picks: &Picks, concept: Concept) -> bool {
        let played = self.played(picks);
        let achieves =
            |state| played.verdict(concept, state) == self.regions.verdict(concept, state);
        played.reach(0).into_iter().all(achieves)
    }

    /// Whether each strong state that it reaches has the least cost that can be forced.
    pub fn has_least_worst_case(&self, picks: &Picks) -> bool {
        let (least, own) = (self.worst_cases(None), self.worst_cases(Some(picks)));
        (0..picks.len()).all(|state| picks[state].is_none() || own[state] == least[state])
    }

    /// By state: the least worst-case cost within as many steps as there are states.
    fn worst_cases(&self, picks: Option<&Picks>) -> Vec<Total> {
        let start = |&is_goal: &bool| if is_goal { Total::Finite(ZERO) } else { Total::Infinite };
        let mut costs: Vec<Total> = self.regions.goals.iter().map(start).collect();
        for state in (0..costs.len()).cycle().take(costs.len().pow(2)) {
            for (pick, ways) in self.ways[state].iter().enumerate() {
                let after = |way: &Way| match costs[way.to] {
                    Total::Finite(rest) => Total::Finite(rest + way.cost),
                    Total::Infinite => Total::Infinite,
                };
                if picks.is_none_or(|picks| picks[state] == Some(pick)) {
                    costs[state] = costs[state].min(ways.iter().map(after).max().unwrap());
                }
            }
        }
        costs
    }

    pub fn has_free_step(&self) -> bool {
        self.ways.iter().flatten().flatten().any(|way| way.cost == ZERO)
    }

    /// By state: the chance, if unfair actions do their worst.
    pub fn chances(&self, picks: &Picks) -> Vec<Ratio> {
        let goals = &self.regions.goals;
        let winning = |way: &Way| if goals[way.to] { ONE } else { ZERO };
        let all = self.chains(picks, &|_, _| true).into_iter().map(|it| totals(&it, winning));
        let least = all.reduce(|a, b| a.into_iter().zip(b).map(|(a, b)| a.min(b)).collect());
        let chance = |(total, &is_goal)| match total {
            Total::Finite(chance) => chance + if is_goal { ONE } else { ZERO },
            Total::Infinite => unreachable!("a goal is entered once"),
        };
        least.unwrap().into_iter().zip(goals).map(chance).collect()
    }

    /// The expected cost, if unfair actions take the dearest of the ways with the least chance.
    pub fn cost(&self, picks: &Picks, chances: &[Ratio]) -> Total {
        let is_worst =
            |way: &Way, all: &[Way]| all.iter().all(|it| chances[way.to] <= chances[it.to]);
        let chains = self.chains(picks, &is_worst);
        chains.iter().map(|chain| totals(chain, |way| way.cost)[0]).max().unwrap()
    }

    /// One Markov chain for each choice of a way for each unfair move.
    fn chains(&self, picks: &Picks, may_take: &dyn Fn(&Way, &[Way]) -> bool) -> Vec<Vec<Vec<Way>>> {
        let mut chains = vec![Vec::new()];
        for (state, &pick) in picks.iter().enumerate() {
            let ways = pick.map_or(&[][..], |pick| &self.ways[state][pick]);
            let mut options = vec![ways.to_vec()];
            if pick.is_some_and(|pick| !self.regions.moves[state][pick].fair) {
                let taken = ways.iter().filter(|way| may_take(way, ways));
                options = taken.map(|&way| vec![Way { probability: ONE, ..way }]).collect();
            }
            let longer = |chain: &Vec<Vec<Way>>| {
                options
                    .iter()
                    .map(|it| [chain, std::slice::from_ref(it)].concat())
                    .collect::<Vec<_>>()
            };
            chains = chains.iter().flat_map(longer).collect();
        }
        chains
    }
}

/// By state: the expected sum of `gain` over all steps, by Gauss-Jordan elimination.
fn totals(chain: &[Vec<Way>], gain: impl Fn(&Way) -> Ratio) -> Vec<Total> {
    let count = chain.len();
    // By state, as bits: those that it can reach.
    let mut reach: Vec<u64> = (0..count).map(|state| 1 << state).collect();
    for state in (0..count).cycle().take(count * count) {
        reach[state] = chain[state].iter().fold(reach[state], |all, way| all | reach[way.to]);
    }
    let reached = |state: usize| {
        let bits = reach[state];
        (0..count).filter(move |other| bits >> other & 1 == 1)
    };
    let recurs = |state: usize| reached(state).all(|other| reach[other] == reach[state]);
    let gains = |state: usize| chain[state].iter().any(|way| gain(way) != ZERO);
    let mut rows = vec![vec![ZERO; count + 1]; count];
    for (state, row) in rows.iter_mut().enumerate() {
        row[state] = ONE;
        for way in chain[state].iter().filter(|_| !recurs(state)) {
            row[way.to] = row[way.to] - way.probability;
            row[count] = row[count] + way.probability * gain(way);
        }
    }
    for state in 0..count {
        let pivot = rows[state].clone();
        for (_, row) in
            rows.iter_mut().enumerate().filter(|it| it.0 != state && it.1[state] != ZERO)
        {
            let factor = row[state] / pivot[state];
            let entries = row.iter_mut().zip(&pivot).filter(|it| *it.1 != ZERO);
            entries.for_each(|(entry, &other)| *entry = *entry - factor * other);
        }
    }
    let total = |state: usize| match reached(state).any(|other| recurs(other) && gains(other)) {
        true => Total::Infinite,
        false => Total::Finite(rows[state][count] / rows[state][state]),
    };
    (0..count).map(total).collect()
}
