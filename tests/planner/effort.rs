//! What a run says of its own effort.

use std::cell::Cell;

use fondant::{Options, PolicyFormat, Source};

use crate::policy_files::RIVER;

thread_local!(static READINGS: Cell<u32> = const { Cell::new(0) });

/// Each reading is a second and a mebibyte after the last.
fn meter() -> (f64, usize) {
    let count = READINGS.replace(READINGS.get() + 1);
    (count.into(), (count as usize) << 20)
}

#[test]
fn every_reading_of_the_meter_is_charged_to_one_lane_and_changes_nothing() {
    let start = || {
        fondant::prepare(&[Source::new("river.pddl", RIVER)], &Options::default()).unwrap().start()
    };
    let (mut plain, mut metered) = (start(), start());
    metered.set_meter(meter);
    assert!(
        metered
            .effort()
            .to_string()
            .starts_with("Deciding whether the task is strong, cyclic, weak or losing.")
    );
    while plain.step() {}
    while metered.step() {}
    assert!(plain.effort().is_empty());
    assert_eq!(plain.policy(PolicyFormat::Json), metered.policy(PolicyFormat::Json));

    let lanes = metered.effort().note().lanes;
    assert_eq!(lanes.iter().map(|lane| lane.seconds).sum::<f64>(), f64::from(READINGS.get() - 1));
    assert!(lanes.iter().all(|lane| lane.seconds == lane.mebibytes));
    assert!(lanes.is_sorted_by(|a, b| a.seconds >= b.seconds));
    for name in ["strong pool", "weak pool"] {
        assert!(lanes.iter().any(|lane| lane.name == name), "{lanes:?}");
    }
}
