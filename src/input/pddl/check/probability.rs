//! Exact probabilities. In floating point 0.7 + 0.2 + 0.1 falls short of 1, and leaves an outcome.

use crate::input::limits::PROBABILITY_DIGITS;
use crate::input::pddl::syntax::Expr;
use crate::input::report::{Finding, Span};

/// A fraction from 0 to 1, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Probability {
    numerator: u128,
    denominator: u128,
}

const LARGEST_DENOMINATOR: u128 = 10u128.pow(PROBABILITY_DIGITS.most as u32);

impl Probability {
    pub const ZERO: Self = Self { numerator: 0, denominator: 1 };
    pub const ONE: Self = Self { numerator: 1, denominator: 1 };

    fn new(numerator: u128, denominator: u128) -> Self {
        let divisor = gcd(numerator, denominator);
        Self { numerator: numerator / divisor, denominator: denominator / divisor }
    }

    /// Reads `0.25`, `.25`, `25e-2`, `1/4` or `(/ 1 4)`.
    pub fn read(expr: Expr) -> Result<Self, Finding> {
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

    pub fn plus(self, other: Self, span: Span) -> Result<Self, Finding> {
        let divisor = gcd(self.denominator, other.denominator);
        let common = (self.denominator / divisor).checked_mul(other.denominator);
        let common = common.filter(|&common| common <= LARGEST_DENOMINATOR);
        let common = common.ok_or_else(|| PROBABILITY_DIGITS.past().at(span))?;
        let sum = [self, other].iter().map(|p| p.numerator * (common / p.denominator)).sum();
        if sum > common {
            return Err(Finding::error(span, "with this one the probabilities add up to over 1"));
        }
        Ok(Self::new(sum, common))
    }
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
