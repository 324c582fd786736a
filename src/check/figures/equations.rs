//! The least solution of a Markov chain's equations.
//!
//! Unknowns are substituted away, the sparsest first. Nothing is ever subtracted, so a loop that is
//! seldom left loses no digits. Where that would fill the equations up, the rest are iterated until
//! a lower and an upper bound meet.

/// Below this, underflow may have changed a probability.
const TOO_SMALL: f64 = 1e-295;
/// Iteration is first tried once substitutions make so many terms each.
const DENSE: usize = 16;

/// `x = (constant + Σ weight × unknown) / (exit + Σ weight)`, in which `x` is not among the unknowns.
#[derive(Default)]
pub struct Equation {
    pub constant: f64,
    pub exit: f64,
    /// Each unknown with its weight, in order.
    pub terms: Vec<(u32, f64)>,
}

impl Equation {
    fn divisor(&self) -> f64 {
        self.exit + self.terms.iter().map(|term| term.1).sum::<f64>()
    }

    fn apply(&self, constant: f64, value: impl Fn(usize) -> f64) -> f64 {
        self.terms
            .iter()
            .fold(constant, |sum, &(other, weight)| sum + weight * value(other as usize))
    }

    /// Makes the divisor 1. A loop with no way out is worth nothing if it is free, and else infinity.
    fn normalized(mut self) -> Option<Self> {
        if self.exit == 0.0 && self.terms.is_empty() {
            let constant = if self.constant > 0.0 { f64::INFINITY } else { 0.0 };
            return Some(Self { constant, exit: 1.0, ..self });
        }
        let divisor = Some(self.divisor()).filter(|&divisor| divisor >= TOO_SMALL)?;
        self.terms.iter_mut().for_each(|term| term.1 /= divisor);
        Some(Self { constant: self.constant / divisor, exit: self.exit / divisor, ..self })
    }

    /// In the equation of `own`, puts a normalized `definition` in the place of `unknown`.
    fn substitute(
        &mut self,
        own: u32,
        unknown: u32,
        definition: &Self,
        mut gained: impl FnMut(u32),
    ) {
        let place = self.terms.partition_point(|term| term.0 < unknown);
        let weight = self.terms.remove(place).1;
        // What is possible stays so.
        let scaled = |probability: f64| (weight * probability).max(f64::MIN_POSITIVE);
        self.constant += weight * definition.constant;
        self.exit += if definition.exit > 0.0 { scaled(definition.exit) } else { 0.0 };
        let mut merged = Vec::with_capacity(self.terms.len() + definition.terms.len());
        let mut old = self.terms.iter().copied().peekable();
        for &(other, probability) in definition.terms.iter().filter(|term| term.0 != own) {
            while let Some(term) = old.next_if(|term| term.0 < other) {
                merged.push(term);
            }
            let before = old.next_if(|term| term.0 == other);
            merged.push((other, scaled(probability) + before.map_or(0.0, |term| term.1)));
            if before.is_none() {
                gained(other);
            }
        }
        merged.extend(old);
        self.terms = merged;
    }
}

/// Each value is right to the part `error`. `None` if a loop is left too seldom for a double.
pub fn solve(mut equations: Vec<Equation>, error: f64) -> Option<Vec<f64>> {
    let mut readers = vec![Vec::new(); equations.len()];
    for (reader, equation) in (0..).zip(&equations) {
        equation.terms.iter().for_each(|term| readers[term.0 as usize].push(reader));
    }
    let (mut values, mut is_gone) = (vec![0.0; equations.len()], vec![false; equations.len()]);
    let (mut left, mut gone): (Vec<usize>, _) = ((0..equations.len()).rev().collect(), Vec::new());
    let (mut most_terms, mut next_try, mut work) = (2, DENSE, 0);
    let mut last_size = 0;
    while !left.is_empty() {
        let before = left.len();
        for &unknown in &left {
            readers[unknown].retain(|&reader| !is_gone[reader as usize]);
            if readers[unknown].len() * equations[unknown].terms.len() > most_terms {
                continue;
            }
            let definition = std::mem::take(&mut equations[unknown]).normalized()?;
            for reader in std::mem::take(&mut readers[unknown]) {
                let equation = &mut equations[reader as usize];
                let gained = |other: u32| readers[other as usize].push(reader);
                equation.substitute(reader, unknown as u32, &definition, gained);
                work += equation.terms.len();
            }
            (equations[unknown], is_gone[unknown]) = (definition, true);
            gone.push(unknown);
        }
        left.retain(|&unknown| !is_gone[unknown]);
        if 8 * left.len() < 7 * before {
            continue;
        }
        if most_terms >= next_try {
            let size: usize = left.iter().map(|&unknown| 1 + equations[unknown].terms.len()).sum();
            // A try that fails costs about as much as the substitutions so far.
            let patience = (most_terms / 2).min(4 * DENSE + work / size);
            let is_shrinking = size < std::mem::replace(&mut last_size, size);
            if !is_shrinking && iterate(&equations, &left, patience, error, &mut values) {
                break;
            }
            next_try *= 4;
        }
        most_terms += most_terms / 2;
    }
    for &unknown in gone.iter().rev() {
        let definition = &equations[unknown];
        values[unknown] = definition.apply(definition.constant, |other| values[other]);
    }
    Some(values)
}

/// Each sweep follows play a little further. A value is what has been collected so far, and for the
/// plays that go on, some mean of all values. So none is outside the range of `collected / ended`.
/// It gives up if the gap is not halved in `patience` sweeps.
fn iterate(
    equations: &[Equation],
    left: &[usize],
    patience: usize,
    error: f64,
    values: &mut [f64],
) -> bool {
    let filled = |value: f64| vec![value; equations.len()];
    let (mut collected, mut ended, mut going) = (filled(0.0), filled(0.0), filled(1.0));
    let mut sweep = || {
        let (mut low, mut high) = (f64::INFINITY, 0.0f64);
        for &own in left {
            let (equation, divisor) = (&equations[own], equations[own].divisor());
            collected[own] = equation.apply(equation.constant, |other| collected[other]) / divisor;
            ended[own] = equation.apply(equation.exit, |other| ended[other]) / divisor;
            going[own] = equation.apply(0.0, |other| going[other]) / divisor;
            match ended[own] >= TOO_SMALL && divisor >= TOO_SMALL {
                true => {
                    let mean = collected[own] / ended[own];
                    (low, high) = (low.min(mean), high.max(mean));
                }
                false => (low, high) = (0.0, f64::INFINITY),
            }
        }
        let gap = |&own: &usize| {
            values[own] = collected[own] + going[own] * low;
            going[own] * (high - low) / values[own].max(f64::MIN_POSITIVE)
        };
        if high.is_finite() { left.iter().map(gap).fold(0.0, f64::max) } else { f64::INFINITY }
    };
    let mut before = f64::INFINITY;
    loop {
        let mut gap = before;
        for _ in 0..patience {
            gap = sweep();
            if gap <= error {
                return true;
            }
        }
        if gap >= before / 2.0 {
            return false;
        }
        before = gap;
    }
}
