//! `fondant solve`.

use std::sync::LazyLock;
use std::time::Instant;

use fondant::{Options, PolicyFormat, Report, Solution, Verdicts};

use crate::args::SolveArgs;
use crate::exit::{Exit, Failure, Stop};
use crate::output::Output;
use crate::summary::Stage;
use crate::supervisor::{self, Advice, Duties, Style};
use crate::{input, memory, trace, watchdog};

/// The work between two accounts of it: a few milliseconds.
const ACCOUNT_WORK: u64 = 2_000_000;

/// In bytes. A larger text is not kept while the task is solved.
const LARGEST_EXPLAINED: usize = 8 << 20;

pub fn run(args: &SolveArgs) -> Result<(), Failure> {
    let options = args.options();
    check_keys(&options)?;
    let files = &args.task.files;
    let output = args.policy.as_ref().map(|path| Output::at(path, files)).transpose()?;
    let trace = args.trace.as_ref().map(|path| trace::output(path, files, output.as_ref()));
    let trace = trace.transpose()?;
    let style = match (args.json, &output) {
        (true, Some(Output::Stdout)) => {
            return Err(Exit::Usage.because("--json and --policy cannot both have standard output"));
        }
        (false, Some(Output::Stdout)) => Style::Aside,
        (true, _) => Style::Json,
        (false, _) => Style::Text,
    };
    let drop_noop_outcomes = options.drop_noop_outcomes;
    let (solution, optimize) = (options.solution.unwrap_or_default(), options.optimize);
    let policy_wanted = output.is_some();
    let duties = Duties { style, policy_wanted, drop_noop_outcomes, solution, optimize };
    watchdog::run(&args.limits, duties, || solve(args, options, output, trace))
}

fn solve(
    args: &SolveArgs,
    options: Options,
    output: Option<Output>,
    trace: Option<Output>,
) -> Result<(), Failure> {
    let sources = input::sources(&args.task.files)?;
    trace.into_iter().for_each(|trace| trace::begin(trace, &sources, &options));
    let task = fondant::prepare(&sources, &options)?;
    let size: usize = sources.iter().map(|source| source.text.len()).sum();
    // Notes are for a person, and on a small task they take longer than the answer.
    let sources = (!args.json && size <= LARGEST_EXPLAINED).then_some(sources);
    task.warnings().iter().for_each(|warning| supervisor::tell(warning));
    supervisor::enter(Stage::Prepare);
    let mut solution = if args.trace.is_some() { task.start_traced() } else { task.start() };
    supervisor::publish(&solution);
    supervisor::note_odds(solution.has_odds());
    if let Some(omission) = output.as_ref().and(solution.policy_omission(args.policy_format())) {
        supervisor::tell(&format!("warning: {omission}"));
    }

    let save = |solution: &Solution| {
        output.iter().try_for_each(|output| export(solution, output, args.policy_format()))
    };
    // Running out of memory leaves no chance to save, and a last save may take too long. So near a
    // limit, a file is also written each time that more is proved. A stream takes only one policy.
    let can_save_early = matches!(output, Some(Output::File(_)));
    let mut saved = proved(&Report::unstarted(solution.report().solution));
    supervisor::enter(Stage::Search);
    // The account of the effort is in the summary for a person only.
    if !args.json {
        solution.set_meter(read_meter);
    }
    let mut accounted = 0;
    let is_done = loop {
        let is_done = !solution.step();
        let report = solution.report();
        if !args.json && report.work >= accounted + ACCOUNT_WORK {
            supervisor::publish_effort(solution.effort());
            accounted = report.work;
        }
        trace::catch_up(&mut solution).unwrap_or_else(supervisor::note_unwritten);
        // A stream gets its policy only at the end, which improving must not put at risk.
        if output.is_some() && !can_save_early && solution.is_improving() && memory::is_tight() {
            supervisor::publish(&solution);
            supervisor::ask_to_stop(Stop::Memory);
        }
        match supervisor::publish(&solution) {
            advice if is_done || advice == Advice::Stop => break is_done,
            Advice::Save if can_save_early && proved(&report) != saved => {
                // The last save may still succeed, and it sets the exit code.
                save(&solution).unwrap_or_else(|failure| supervisor::tell(&failure.message));
                saved = proved(&report);
                supervisor::enter(Stage::Search);
            }
            Advice::Stop | Advice::Save | Advice::GoOn => {}
        }
    };
    save(&solution).unwrap_or_else(supervisor::note_unwritten);
    if is_done {
        trace::close("done", solution.report().verdict).unwrap_or_else(supervisor::note_unwritten);
    }
    if let Some(sources) = sources.filter(|_| supervisor::note_answered()) {
        solution.obstacles(&sources).iter().for_each(|note| supervisor::tell(note));
    }
    supervisor::finish()
}

fn read_meter() -> (f64, usize) {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    (START.elapsed().as_secs_f64(), memory::used())
}

/// What a policy file written now would prove. It changes only a few times in a run.
fn proved(report: &Report) -> (Verdicts, bool, [Option<f64>; 2]) {
    (report.possible, report.policy_complete, [report.figures.chance, report.figures.cost])
}

/// A mistake in a key is reported before the task is read.
fn check_keys(options: &Options) -> Result<(), fondant::Error> {
    let keys = [
        ("--key", &options.key),
        ("--cyclic-key", &options.cyclic_key),
        ("--weak-key", &options.weak_key),
    ];
    keys.iter()
        .try_for_each(|(flag, key)| key.iter().try_for_each(|key| fondant::check_key(flag, key)))
}

fn export(solution: &Solution, output: &Output, format: PolicyFormat) -> Result<(), Failure> {
    supervisor::export(output, |out| solution.write_policy(format, out))?;
    supervisor::note_policy_written();
    Ok(())
}
