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
use crate::supervisor::{self, Advice, Duties, Style};
use crate::trace::Tracer;
use crate::watchdog;

pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let options = args.options();
    check_keys(&options)?;
    let output = args.policy.as_ref().map(|path| Output::at(path, &args.task.files)).transpose()?;
    let tracer = args.trace.as_ref().map(|path| Tracer::at(path, args)).transpose()?;
    let style = match (args.json, &output) {
        (true, Some(Output::Stdout)) => {
            return Err(Exit::Usage.because("--json and --policy cannot both have standard output"));
        }
        (false, Some(Output::Stdout)) => Style::Aside,
        (true, _) => Style::Json,
        (false, _) => Style::Text,
    };
    let drop_noop_outcomes = options.drop_noop_outcomes;
    let duties = Duties { style, policy_wanted: output.is_some(), drop_noop_outcomes };
    watchdog::run(&args.limits, duties, || solve(args, options, output, tracer))
}

fn solve(
    args: &SolveArgs,
    options: Options,
    output: Option<Output>,
    mut tracer: Option<Tracer>,
) -> Result<(), Failure> {
    let task = input::task(&args.task.files, |sources| {
        tracer.iter().for_each(|tracer| tracer.begin(sources, &options));
        solver::prepare(sources, &options)
    })?;
    supervisor::enter(Stage::Prepare);
    let start = if tracer.is_some() { Solver::recorded } else { Solver::new };
    let mut solver = start(Arc::new(task), &options).map_err(|e| Error::of_key(e, "--key"))?;
    supervisor::publish(Report::of(&solver));

    let save = |solver: &Solver| {
        output.iter().try_for_each(|output| export(solver, output, args.policy_format()))
    };
    // Running out of memory leaves no chance to save, and a last save may take too long. So near a
    // limit, a file is also written each time that more is proved. A stream takes only one policy.
    let can_save_early = matches!(output, Some(Output::File(_)));
    let mut saved = proved(&Report::NOTHING);
    supervisor::enter(Stage::Search);
    loop {
        let is_done = solver.step() == Step::Done;
        let report = Report::of(&solver);
        tracer.iter_mut().try_for_each(|tracer| tracer.catch_up(&solver))?;
        match supervisor::publish(report) {
            _ if is_done => {
                tracer.map_or(Ok(()), |tracer| tracer.finish(&solver))?;
                break;
            }
            Advice::Stop => break,
            Advice::Save if can_save_early && proved(&report) != saved => {
                save(&solver)?;
                saved = proved(&report);
                supervisor::enter(Stage::Search);
            }
            Advice::Save | Advice::GoOn => {}
        }
    }
    save(&solver)?;
    supervisor::finish()
}

/// What a policy file written now would prove. It changes only a few times in a run.
fn proved(report: &Report) -> (Verdict, bool) {
    (report.verdict, report.policy_complete)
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
