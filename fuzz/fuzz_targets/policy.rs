//! Policy files, through the reader and the checker, which must accept no verdict that the
//! task has under no solution.
#![no_main]

use std::sync::LazyLock;

use fondant::check::check;
use fondant::input::{self, ReadOptions, Source};
use fondant::policy::{PolicyFile, Verdict};
use fondant::task::Task;

/// A weak task with a disjunction, a conditional effect and a derived fact.
static TASK: LazyLock<Task> = LazyLock::new(|| {
    let source = Source::new("cave", include_str!("../seeds/pddl/cave.pddl"));
    input::read(&[source], &ReadOptions::default()).expect("the seed is a task").task
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(file) = PolicyFile::parse(text)
        && let Ok(policy) = file.bind(&TASK)
        && check(&TASK, &policy).is_ok()
    {
        assert!(!matches!(policy.verdict, Verdict::Strong | Verdict::Losing));
    }
});
