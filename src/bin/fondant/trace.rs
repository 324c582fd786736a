//! `--trace`: turns a run into lines as it goes.

use std::io;
use std::path::{Path, PathBuf};

use fondant::{Options, Solution, Source};

use crate::args::SolveArgs;
use crate::exit::{Exit, Failure};
use crate::output::Output;
use crate::trace_file;

pub struct Tracer {
    path: PathBuf,
    lines: Vec<u8>,
}

impl Tracer {
    /// Finds out now, and not after a long search, that `path` cannot be written.
    pub fn at(path: &Path, args: &SolveArgs) -> Result<Self, Failure> {
        let place = |path| match Output::at(path, &args.task.files)? {
            Output::Stdout => Ok::<_, Failure>(None),
            Output::Stream(path) | Output::File(path) => Ok(Some(path)),
        };
        let Some(path) = place(path)? else {
            return Err(
                Exit::Usage.because("--trace needs a file; standard output has the summary")
            );
        };
        if args.policy.as_deref().map(place).transpose()?.flatten().as_ref() == Some(&path) {
            return Err(Exit::Usage.because("--trace and --policy cannot write the same file"));
        }
        Ok(Self { path, lines: Vec::new() })
    }

    /// From now on there is a trace, even if a limit comes before the task is read.
    pub fn begin(&self, sources: &[Source], options: &Options) {
        // A trace is passed on, and the folders of its files are nobody's business.
        let unrooted = |Source { name, text }: &Source| {
            Source::new(Path::new(name).file_name().unwrap_or_default().to_string_lossy(), text)
        };
        let header = fondant::trace_header(sources.iter().map(unrooted).collect(), options);
        trace_file::begin(self.path.clone(), header);
    }

    /// Hands over what the run has gained.
    pub fn catch_up(&mut self, solution: &mut Solution) -> Result<(), Failure> {
        self.lines.clear();
        solution.write_trace(&mut self.lines).expect("memory takes any line");
        self.judge(trace_file::add(&self.lines, solution.report().work))
    }

    /// Ends the trace of a run that is done.
    pub fn finish(mut self, solution: &mut Solution) -> Result<(), Failure> {
        self.catch_up(solution)?;
        self.judge(trace_file::close("done", solution.report().verdict))
    }

    fn judge(&self, result: io::Result<()>) -> Result<(), Failure> {
        match result {
            // A reader that leaves early, such as `head`, has had all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Exit::CannotWrite
                    .because(format!("cannot write {}: {error}", self.path.display())))
            }
            _ => Ok(()),
        }
    }
}
