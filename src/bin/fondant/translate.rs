//! `fondant translate`.

use crate::args::TranslateArgs;
use crate::exit::Failure;
use crate::input;
use crate::output::Output;
use crate::supervisor::{self, Duties};
use crate::watchdog;

pub fn run(args: &TranslateArgs) -> Result<(), Failure> {
    let files = &args.task.files;
    let output = args.output.as_ref().map_or(Ok(Output::Stdout), |path| Output::at(path, files))?;
    watchdog::run(&args.limits, Duties::default(), || translate(args, &output))
}

fn translate(args: &TranslateArgs, output: &Output) -> Result<(), Failure> {
    let options = args.task.options();
    let translation = fondant::translate(&input::sources(&args.task.files)?, &options)?;
    translation.warnings.iter().for_each(|warning| supervisor::tell(warning));
    supervisor::export(output, |out| out.write_all(translation.text.as_bytes()))?;
    supervisor::finish()
}
