//! Exact probabilities. In floating point 0.7 + 0.2 + 0.1 falls short of 1, and leaves an outcome.

use crate::input::limits::PROBABILITY_DIGITS;
use crate::input::pddl::syntax::Expr;
use crate::input::report::{Finding, Span};

/// A fraction in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Probability {
    numerator: u128,
    denominator: u128,
}

const LARGEST_DENOMINATOR: u128 = 10u128.pow(PROBABILITY_DIGITS.most as u32);
/// A double that is printed loses less than one part in this many.
const PRINTED: u128 = 1_000_000_000_000_000;
/// A leftover of less than one part in this many gets a warning.
const SLIGHT: u128 = 1_000;

impl Probability {
    const ZERO: Self = Self { numerator: 0, denominator: 1 };

    fn new(numerator: u128, denominator: u128) -> Self {
        let divisor = gcd(numerator, denominator);
        Self { numerator: numerator / divisor, denominator: denominator / divisor }
    }

    /// Reads `0.25`, `.25`, `25e-2`, `1/4` or `(/ 1 4)`.
    fn read(expr: Expr) -> Result<Self, Finding> {
        let malformed = || expr.unexpected("a probability from 0 to 1, such as `0.25` or `1/4`");
        let (above, below) = match expr.form() {
            Some((head, items)) if head.text == "/" => {
                let [above, below] = items.exactly("`(/ NUMBER NUMBER)`")?;
                (above.expect_name("a number")?.text, below.expect_name("a number")?.text)
            }
            _ => {
                let text = expr.name().ok_or_else(malformed)?.text;
                text.split_once('/').unwrap_or((text, "1"))
            }
        };
        let (above, below) = decimal(above).zip(decimal(below)).ok_or_else(malformed)?;
        let shift = above.exponent - below.exponent;
        let scaled = above.scaled(shift.max(0)).zip(below.scaled((-shift).max(0)));
        match scaled.filter(|&(_, denominator)| denominator <= LARGEST_DENOMINATOR) {
            None => Err(PROBABILITY_DIGITS.past().at(expr.span())),
            Some((above, below)) if below == 0 || above > below => Err(malformed()),
            Some((above, below)) => Ok(Self::new(above, below)),
        }
    }

    fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    fn plus(self, other: Self) -> Option<Self> {
        let divisor = gcd(self.denominator, other.denominator);
        let common = (self.denominator / divisor).checked_mul(other.denominator);
        let common = common.filter(|&common| common <= LARGEST_DENOMINATOR)?;
        let mut parts =
            [self, other].into_iter().map(|p| p.numerator.checked_mul(common / p.denominator));
        Some(Self::new(parts.try_fold(0, |sum: u128, part| sum.checked_add(part?))?, common))
    }
}

/// The probabilities of one `probabilistic`, added up.
pub struct Sum {
    total: Probability,
    /// The numbers that are above 0, and how many of those are decimals.
    branches: Vec<f64>,
    decimals: usize,
    /// How far rounding may have moved the total.
    rounding: f64,
    /// The number with which the total passed 1.
    passed: Option<Span>,
}

/// What a sum leaves of 1.
pub enum Leftover {
    /// Nothing, or only what printing doubles loses.
    Nothing,
    /// Less than nothing from this number on, by no more than rounding explains.
    Overdrawn(Span),
    /// This much, which may be meant or may come from rounding.
    Slight(f64),
    Plenty,
}

impl Sum {
    pub fn new() -> Self {
        Self {
            total: Probability::ZERO,
            branches: Vec::new(),
            decimals: 0,
            rounding: 0.0,
            passed: None,
        }
    }

    /// Adds a number, and tells whether it is above 0.
    pub fn add(&mut self, number: Expr) -> Result<bool, Finding> {
        let probability = Probability::read(number)?;
        let total = self.total.plus(probability);
        self.total = total.ok_or_else(|| PROBABILITY_DIGITS.past().at(number.span()))?;
        let (rounding, can_happen) = (
            number.name().map_or(0.0, |name| rounding(name.text)),
            probability != Probability::ZERO,
        );
        self.rounding += rounding;
        self.branches.extend(can_happen.then(|| probability.value()));
        self.decimals += usize::from(can_happen && rounding > 0.0);
        if self.total.numerator > self.total.denominator {
            self.passed.get_or_insert(number.span());
        }
        Ok(can_happen)
    }

    /// Those of so many options: the branches, and the leftover if it is one more. Otherwise any gap
    /// is rounding, and the branches are scaled to close it.
    pub fn probabilities(mut self, options: usize) -> Box<[f64]> {
        if options > self.branches.len() {
            let numerator = self.total.denominator - self.total.numerator;
            self.branches.push(Probability { numerator, ..self.total }.value());
        } else {
            self.branches.iter_mut().for_each(|branch| *branch /= self.total.value());
        }
        self.branches.into()
    }

    pub fn leftover(&self) -> Result<Leftover, Finding> {
        let Probability { numerator, denominator } = self.total;
        let gap = numerator.abs_diff(denominator);
        // A lone number has no others with which it was meant to add up to 1.
        let printed = if self.branches.len() > 1 { self.decimals as u128 } else { 0 };
        let is_lost = gap.saturating_mul(PRINTED) < denominator.saturating_mul(printed);
        let amount = gap as f64 / denominator as f64;
        Ok(match self.passed {
            Some(span) if is_lost || amount <= self.rounding * (1.0 + 1e-9) => {
                Leftover::Overdrawn(span)
            }
            Some(span) => {
                return Err(Finding::error(
                    span,
                    "with this one the probabilities add up to over 1",
                ));
            }
            None if gap == 0 || is_lost => Leftover::Nothing,
            None if gap < denominator.div_ceil(SLIGHT) => Leftover::Slight(amount),
            None => Leftover::Plenty,
        })
    }
}

/// Half of a decimal's last place. Whole numbers and fractions are exact, and `0.7` is read as
/// `0.70`, since nobody rounds a probability to tenths.
fn rounding(text: &str) -> f64 {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let fraction = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let places = fraction as i64 - exponent.parse::<i64>().unwrap_or(0);
    if places <= 0 || text.contains('/') {
        return 0.0;
    }
    0.5 / 10u64.pow(places.clamp(2, 18) as u32) as f64
}

/// `digits` times ten to the `exponent`.
struct Decimal {
    digits: String,
    exponent: i64,
}

impl Decimal {
    fn scaled(&self, power: i64) -> Option<u128> {
        self.digits.parse::<u128>().ok()?.checked_mul(10u128.checked_pow(power.try_into().ok()?)?)
    }
}

fn decimal(text: &str) -> Option<Decimal> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_number = whole.len() + fraction.len() > 0
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    let fraction = fraction.trim_end_matches('0');
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
    is_number.then(|| Decimal { digits: format!("0{whole}{fraction}"), exponent })
}

fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
