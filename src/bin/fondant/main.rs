//! The `fondant` command.

mod args;
mod check;
mod exit;
mod figures;
mod input;
mod memory;
mod output;
mod solve;
mod summary;
mod supervisor;
mod system;
mod terminal;
mod trace;
mod translate;
mod watchdog;

use clap::{CommandFactory, Parser};

use args::{Cli, Command};
use exit::{Exit, Failure};
use output::Output;

fn main() {
    let cli = Cli::try_parse().unwrap_or_else(|error| {
        // Help that cannot be printed, as into a closed pipe, is not worth another message.
        let _ = error.print();
        if error.use_stderr() { Exit::Usage } else { Exit::Success }.now()
    });
    system::catch_signals();
    let result = match cli.command {
        Command::Solve(args) => solve::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Translate(args) => translate::run(&args),
        Command::Completions { shell } => print_completions(shell),
    };
    match result {
        Ok(()) => supervisor::finish(),
        Err(failure) => supervisor::fail(&failure),
    }
}

fn print_completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "fondant", &mut script);
    Output::Stdout.write(|out| out.write_all(&script))
}
