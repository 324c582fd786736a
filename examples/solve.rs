//! Solves a task for at most ten seconds, checks the answer, and prints the policy.
//!
//!     cargo run --example solve [DOMAIN PROBLEM]

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use fondant::{Options, PolicyFormat, Source, Verdict};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut sources = Vec::new();
    for path in std::env::args().skip(1) {
        sources.push(Source::new(&path, std::fs::read_to_string(&path)?));
    }
    if sources.is_empty() {
        sources.push(Source::new("river.pddl", include_str!("river.pddl")));
    }

    let options = Options::default();
    let deadline = Instant::now() + Duration::from_secs(10);
    let solution = fondant::solve_with_progress(&sources, &options, |_report| {
        if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    solution.warnings().iter().for_each(|warning| eprintln!("{warning}"));

    let report = solution.report();
    println!("{} after {} iterations", report.verdict, report.iterations);
    if report.verdict != Verdict::Unknown {
        let file = Source::new("policy", solution.policy(PolicyFormat::Json));
        fondant::check(&sources, &options, &file)?;
        solution.write_policy(PolicyFormat::Prp, std::io::stdout())?;
    }
    Ok(())
}
