//! `fondant check`.

use fondant::{Options, Source, Verdict};

use crate::args::CheckArgs;
use crate::exit::{Exit, Failure};
use crate::input;
use crate::output::Output;
use crate::supervisor::{self, Style};

/// In bytes. Certificates can be far larger than their tasks.
const MOST_POLICY: u64 = 2 << 30;

pub fn run(args: &CheckArgs) -> Result<(), Failure> {
    supervisor::start(&args.limits, Style::Nothing, false);
    let sources = input::sources(&args.task.files)?;
    let name = args.policy.display().to_string();
    let bytes = input::bytes(&args.policy, MOST_POLICY)?;
    if bytes.len() as u64 > MOST_POLICY {
        return Err(Exit::BadInput.because(format!("{name} is past the limit of 2 GiB")));
    }
    let mut text = String::from_utf8(bytes).map_err(|_| {
        Exit::BadInput.because(format!("{name} is not a policy file: it is not UTF-8"))
    })?;
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }

    let mut options = Options::default();
    options.drop_noop_outcomes = args.task.drop_noop_outcomes;
    let checked = fondant::check(&sources, &options, &Source::new(name, text))?;
    checked.warnings.iter().for_each(|warning| supervisor::tell(warning));
    let policy = match (checked.verdict, checked.policy_complete) {
        (Verdict::Weak, true) => ", and the policy is best-effort in every state that it can reach",
        (Verdict::Weak, false) => "; the policy does not claim to be complete",
        _ => "",
    };
    Output::Stdout.write(|out| writeln!(out, "accepted: the task is {}{policy}", checked.verdict))
}
