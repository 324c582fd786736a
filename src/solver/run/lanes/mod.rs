//! The lanes of a phase: ways of deciding a state that take turns over one basis.

mod counts;
mod cyclic_guide;
mod guide;
mod lane;
mod listing;
mod mutexes;
mod pool;
mod probes;
mod scout;

pub use lane::{Lane, Purpose, Shared, Turn};

use super::options::{Options, Strategy};
use super::turns::Pace;
use crate::policy::Phase;
use crate::solver::sets::Context;

/// The lanes that the options give to a phase. The first has the first turn.
pub fn of_phase(cx: &Context, options: &Options, phase: Phase, pace: Pace) -> Vec<Box<dyn Lane>> {
    let (is_auto, switches) = (options.strategy == Strategy::Auto, &options.switches);
    let mut lanes: Vec<Box<dyn Lane>> = Vec::new();
    // The cyclic phase needs h² only in its rounds, and the weak phase comes before those.
    if phase != Phase::Cyclic {
        lanes.push(Box::new(mutexes::MutexLane));
    }
    lanes.push(Box::new(pool::PoolLane::new(!is_auto, pace.is_pool_last)));
    let (has_probes, has_guide) =
        (is_auto && switches.goal_probes, is_auto && switches.forward_guide);
    let has_scouts = has_guide && switches.scouts;
    let has_stepwise = has_scouts && cx.task.goal.atoms.len() > 1;
    // A narrow task refutes nothing.
    let may_refute = is_auto && cx.task.ungrounded == 0;
    let has_counts = may_refute && switches.counts;
    let mut add = |is_wanted: bool, lane: Box<dyn Lane>| lanes.extend(is_wanted.then_some(lane));
    match phase {
        Phase::Strong => {
            add(has_probes, Box::new(probes::ProbeLane::new(cx)));
            add(has_guide, Box::<guide::GuideLane>::default());
            add(has_stepwise, Box::new(scout::ScoutLane::new(true)));
            add(has_scouts, Box::new(scout::ScoutLane::new(false)));
            add(has_counts, Box::<counts::CountLane>::default());
        }
        Phase::Cyclic => add(has_guide, Box::<cyclic_guide::CyclicGuideLane>::default()),
        Phase::Weak => {
            add(has_stepwise, Box::new(scout::ScoutLane::new(true)));
            add(has_scouts, Box::new(scout::ScoutLane::new(false)));
            add(has_guide, Box::<guide::GuideLane>::default());
            add(has_counts, Box::<counts::CountLane>::default());
        }
    }
    // It comes last, so that a certificate lists states only where no other lane has evidence.
    add(may_refute && switches.listing, Box::new(listing::ListingLane::new(phase, pace)));
    lanes
}
