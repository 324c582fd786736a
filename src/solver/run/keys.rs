//! What the options make of each phase's order: its keys, its steering and its ranks.

use super::options::{Options, Strategy};
use crate::policy::Phase;
use crate::solver::antichain::Ranking;
use crate::solver::key::{self, Key, KeyError, SteeringRules};

/// The keys that take turns in a phase. There is at least one.
pub fn keys(options: &Options, phase: Phase) -> Result<Vec<Key>, KeyError> {
    let (own, paper) = match phase {
        Phase::Strong => (&options.key, key::PAPER_STRONG),
        Phase::Cyclic => (&options.cyclic_key, key::PAPER_WEAK),
        Phase::Weak => (&options.weak_key, key::PAPER_WEAK),
    };
    let texts = match (own, options.strategy) {
        (Some(text), _) => return Ok(vec![own_key(options, phase, text)?]),
        (None, Strategy::Auto) if options.switches.key_turns => {
            vec![key::H_ADD, key::SIZE, key::DEPTH]
        }
        (None, Strategy::Auto) => vec![key::H_ADD],
        (None, Strategy::Layers) if is_layered(options, phase) => vec![key::DEPTH],
        (None, Strategy::Layers | Strategy::Paper) => vec![paper],
    };
    texts.into_iter().map(Key::parse).collect()
}

/// A user's key. Under `layers` it only orders the sets of one depth, so that `steps` stays least.
pub fn own_key(options: &Options, phase: Phase, text: &str) -> Result<Key, KeyError> {
    let key = Key::parse(text)?;
    Ok(if is_layered(options, phase) { key.after_depth() } else { key })
}

fn is_layered(options: &Options, phase: Phase) -> bool {
    match phase {
        Phase::Strong => options.strategy == Strategy::Layers,
        Phase::Cyclic | Phase::Weak => false,
    }
}

pub fn steering_rules(Options { strategy, switches, .. }: &Options, phase: Phase) -> SteeringRules {
    let has_window = *strategy == Strategy::Paper && switches.depth_window;
    match phase {
        Phase::Strong => SteeringRules {
            drift: switches.drift_penalties.then_some((switches.drift_period, switches.drift_cap)),
            window: has_window.then_some(switches.window_period),
        },
        Phase::Cyclic | Phase::Weak => SteeringRules::default(),
    }
}

pub fn ranking(options: &Options, phase: Phase) -> Ranking {
    match phase {
        Phase::Strong if options.strategy != Strategy::Paper => Ranking::Depth,
        // The walk rests on later sets having higher ranks.
        Phase::Strong | Phase::Cyclic | Phase::Weak => Ranking::Selection,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_of_the_planner_has_a_name() {
        for strategy in [Strategy::Auto, Strategy::Paper, Strategy::Layers] {
            let options = Options { strategy, ..Options::default() };
            for key in Phase::ALL.into_iter().flat_map(|phase| keys(&options, phase).unwrap()) {
                assert!(key::name_of(key.text()).is_some(), "{}", key.text());
            }
        }
    }
}
