//! `fondant check`.

use fondant::{ErrorKind, Source};

use crate::args::CheckArgs;
use crate::exit::{Exit, Failure};
use crate::figures;
use crate::input;
use crate::output::Output;
use crate::summary::{TASK_WAS_CHANGED, may_be_partial};
use crate::supervisor::{self, Duties};
use crate::watchdog;

/// In bytes. Certificates can be far larger than their tasks.
const MOST_POLICY: u64 = 2 << 30;

pub fn run(args: &CheckArgs) -> Result<(), Failure> {
    watchdog::run(&args.limits, Duties::default(), || check(args))
}

fn check(args: &CheckArgs) -> Result<(), Failure> {
    let sources = input::sources(&args.task.files)?;
    let name = args.policy.display().to_string();
    let bytes = input::bytes(&args.policy, MOST_POLICY)?;
    if bytes.len() as u64 > MOST_POLICY {
        return Err(Exit::BadInput.because(format!("{name} is past the limit of 2 GiB")));
    }
    // JSON is UTF-8, but a shell's `>` may save it as UTF-16, with a mark that says so.
    let text = encoding_rs::UTF_8.decode(&bytes).0.into_owned();
    drop(bytes);

    let options = args.task.options();
    let (task, change) = match options.drop_noop_outcomes {
        true => ("changed task", format!("\n{TASK_WAS_CHANGED}")),
        false => ("task", String::new()),
    };
    let checked =
        fondant::check(&sources, &options, &Source::new(name, text)).map_err(|mut error| {
            if error.kind == ErrorKind::Rejected {
                error.message += &change;
            }
            error
        })?;
    checked.warnings.iter().for_each(|warning| supervisor::tell(warning));
    let policy = match checked.policy_complete {
        _ if !may_be_partial(checked.verdict, checked.solution) => "",
        true => ", and the policy is best-effort in every state that it can reach",
        false => "; the policy does not claim to be complete",
    };
    let verdict = checked.possible;
    supervisor::give_up_terminal();
    let caveat = checked.caveat.map_or(String::new(), |caveat| format!(". {caveat}"));
    let figures = figures::confirmed(&checked);
    Output::Stdout.write(|out| {
        writeln!(out, "accepted: the {task} is {verdict}{policy}{caveat}{figures}{change}")
    })
}
