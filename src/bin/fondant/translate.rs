//! `fondant translate`.

use fondant::input::{ReadOptions, read, write_sas};

use crate::args::TranslateArgs;
use crate::exit::Failure;
use crate::input;
use crate::output::Output;
use crate::summary::Stage;
use crate::supervisor::{self, Duties};
use crate::watchdog;

pub fn run(args: &TranslateArgs) -> Result<(), Failure> {
    let files = &args.task.files;
    let output = args.output.as_ref().map_or(Ok(Output::Stdout), |path| Output::at(path, files))?;
    watchdog::run(&args.limits, Duties::default(), || translate(args, &output))
}

fn translate(args: &TranslateArgs, output: &Output) -> Result<(), Failure> {
    let drop_noop_outcomes = args.task.drop_noop_outcomes;
    let options = ReadOptions { drop_noop_outcomes, ..ReadOptions::default() };
    let task = input::task(&args.task.files, |sources| read(sources, &options))?;
    supervisor::enter(Stage::Export);
    let text = write_sas(&task);
    output.write(|out| out.write_all(text.as_bytes()))?;
    supervisor::finish()
}
