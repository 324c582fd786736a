//! Trace files. The header is only parsed, since other targets fuzz the task in it. The lines are
//! replayed in a run on a fixed task, whose verdict they must not change.
#![no_main]

use std::sync::{Arc, LazyLock};

use fondant::check::check;
use fondant::input::{self, ReadOptions, Source};
use fondant::solver::{Solver, Step};
use fondant::task::Task;
use fondant::trace::file::{Header, Script};
use fondant::{Options, Strategy, Verdict};

/// A weak task with a disjunction, a conditional effect and a derived fact.
static TASK: LazyLock<Arc<Task>> = LazyLock::new(|| {
    let source = Source::new("cave", include_str!("../seeds/pddl/cave.pddl"));
    Arc::new(input::read(&[source], &ReadOptions::default()).expect("the seed is a task").task)
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut options = Header::parse(text).map_or_else(|_| Options::default(), |head| head.options);
    options.verdict_only = false;
    if text.len() % 2 == 0 {
        options.strategy = Strategy::Paper;
    }
    let mut script = Script::new(&TASK);
    if let Err(error) = script.read(text) {
        assert!((1..=text.lines().count()).contains(&(error.line as usize)));
    }
    let Ok(mut solver) = Solver::recorded(Arc::clone(&TASK), &options) else { return };
    script.replay(&mut solver, (text.len() % 3) as u32..u32::MAX);
    while solver.step() != Step::Done {}
    assert!(script.agreement(&solver) <= script.reader().iterations);
    assert_eq!(solver.status().verdict, Verdict::Weak);
    check(&TASK, &solver.policy()).expect("the policy holds");
});
