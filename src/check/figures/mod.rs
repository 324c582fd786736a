//! Works out a policy's chance and expected cost again, and compares them with what it claims.
//! The bounds on other policies are not confirmed.

mod equations;
mod game;
mod plays;

use super::descent::ProvedPolicy;
use super::rejection::{Flaw, Rejection};
use crate::policy::{Figures, Phase};
use game::Unsettled;
use plays::Plays;

/// How far a claim may be off: a chance by this much, and a cost by this part, as with six digits.
const CHANCE_LEEWAY: f64 = 1e-6;
const COST_LEEWAY: f64 = 5e-6;
/// A partial chance is first tried on so many states, and then on twice as many each time.
const FIRST_STATES: usize = 1024;

pub fn prove(proved: &ProvedPolicy) -> Result<(), Rejection> {
    let Figures { chance, cost, .. } = proved.policy.figures;
    let initial = &proved.task.initial;
    let is_sure = proved.task.at(initial).is_goal() || proved.covers(Phase::Cyclic, initial);
    if let Some(claim) = cost {
        let mut plays = Plays::new(proved, true);
        plays.extend_to(usize::MAX);
        let chances = game::chances(&plays.nodes, plays.count(), 0.0)?;
        compare_chance(proved, chances[0])?;
        let actual = game::cost(&plays.nodes, &chances)?;
        if actual.is_infinite() || (claim - actual).abs() > COST_LEEWAY * actual {
            let actual = if actual.is_finite() { rounded(actual) } else { "infinite".into() };
            return Err(
                Flaw::Cost.because(format!("cost is {claim}, but the policy's is {actual}"))
            );
        }
        return Ok(());
    }
    match chance {
        None => Ok(()),
        Some(_) if is_sure => compare_chance(proved, 1.0),
        Some(claim) => prove_chance(proved, claim),
    }
}

/// With the states that are not yet visited as lost, the chance is too low, and as won, too high.
fn prove_chance(proved: &ProvedPolicy, claim: f64) -> Result<(), Rejection> {
    let is_partial = proved.policy.figures.chance_is_partial;
    let (mut plays, mut states) = (Plays::new(proved, false), FIRST_STATES);
    while !plays.extend_to(if is_partial { states } else { usize::MAX }) {
        let bound = |beyond| game::chances(&plays.nodes, plays.count(), beyond).map(|all| all[0]);
        if claim <= bound(0.0)? + CHANCE_LEEWAY {
            return Ok(());
        }
        let most = bound(1.0)?;
        if claim > most + CHANCE_LEEWAY {
            return Err(wrong_chance(claim, &format!("at most {}", rounded(most))));
        }
        states *= 2;
    }
    compare_chance(proved, game::chances(&plays.nodes, plays.count(), 0.0)?[0])
}

fn compare_chance(proved: &ProvedPolicy, actual: f64) -> Result<(), Rejection> {
    let Figures { chance, chance_is_partial, .. } = proved.policy.figures;
    let is_wrong = |&claim: &f64| {
        claim > actual + CHANCE_LEEWAY || !chance_is_partial && claim < actual - CHANCE_LEEWAY
    };
    chance.filter(is_wrong).map_or(Ok(()), |claim| Err(wrong_chance(claim, &rounded(actual))))
}

fn wrong_chance(claim: f64, actual: &str) -> Rejection {
    Flaw::Chance.because(format!("chance is {claim}, but the policy's is {actual}"))
}

/// Without the last digits, which are noise.
fn rounded(figure: f64) -> String {
    format!("{figure:.9e}").parse().unwrap_or(figure).to_string()
}

impl From<Unsettled> for Rejection {
    fn from(_: Unsettled) -> Self {
        Flaw::Chance.because(
            "the chance and cost cannot be confirmed: play stays in a loop for so long that \
             rounding could change them",
        )
    }
}
