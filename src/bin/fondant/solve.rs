//! `fondant solve`.

use std::sync::Arc;

use fondant::solver::key::Key;
use fondant::solver::{self, Solver, Step};
use fondant::{Error, Options, PolicyFormat, Report, Verdict};

use crate::args::SolveArgs;
use crate::exit::{Exit, Failure};
use crate::input;
use crate::output::Output;
use crate::summary::Stage;
use crate::supervisor::{self, Style};
use crate::trace::Tracer;

pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let options = args.options();
    check_keys(&options)?;
    let output = args.policy.as_ref().map(|path| Output::at(path, &args.task.files)).transpose()?;
    let mut tracer = args.trace.as_ref().map(|path| Tracer::at(path, args)).transpose()?;
    let style = match (args.json, &output) {
        (true, Some(Output::Stdout)) => {
            return Err(Exit::Usage.because("--json and --policy cannot both have standard output"));
        }
        (false, Some(Output::Stdout)) => Style::Aside,
        (true, _) => Style::Json,
        (false, _) => Style::Text,
    };
    supervisor::start(&args.limits, style, output.is_some());

    let task = input::task(&args.task.files, |sources| {
        tracer.iter().for_each(|tracer| tracer.begin(sources, &options));
        solver::prepare(sources, &options)
    })?;
    supervisor::enter(Stage::Prepare);
    let start = if tracer.is_some() { Solver::recorded } else { Solver::new };
    let mut solver = start(Arc::new(task), &options).map_err(|e| Error::of_key(e, "--key"))?;
    supervisor::publish(Report::of(&solver));

    // A limit ends the run at once. So if one is near, a proved verdict is saved while it still can be.
    let mut safe_place = output.as_ref().filter(|output| matches!(output, Output::File(_)));
    supervisor::enter(Stage::Search);
    while solver.step() != Step::Done {
        let report = Report::of(&solver);
        tracer.iter_mut().try_for_each(|tracer| tracer.catch_up(&solver))?;
        supervisor::publish(report);
        let is_due = |_: &mut _| report.verdict != Verdict::Unknown && supervisor::limit_is_near();
        if let Some(output) = safe_place.take_if(is_due) {
            export(&solver, output, args.policy_format())?;
            supervisor::enter(Stage::Search);
        }
    }
    supervisor::publish(Report::of(&solver));
    tracer.map_or(Ok(()), |tracer| tracer.finish(&solver))?;

    if let Some(output) = &output {
        export(&solver, output, args.policy_format())?;
    }
    supervisor::finish()
}

/// A mistake in a key is reported before the task is read.
fn check_keys(options: &Options) -> Result<(), Error> {
    for (flag, key) in [("--key", &options.key), ("--weak-key", &options.weak_key)] {
        key.as_deref().map(Key::parse).transpose().map_err(|error| Error::of_key(error, flag))?;
    }
    Ok(())
}

fn export(solver: &Solver, output: &Output, format: PolicyFormat) -> Result<(), Failure> {
    supervisor::enter(Stage::Export);
    let policy = solver.policy();
    output.write(|out| policy.write(solver.task(), format, out))?;
    supervisor::note_policy_written();
    Ok(())
}
