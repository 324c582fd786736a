//! Reads the files that the command line names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use fondant::input::{self, InputError, Reading, limits};
use fondant::task::Task;
use fondant::{Error, Source};

use crate::exit::{Exit, Failure};
use crate::supervisor;

/// At most `most` bytes and one more, so that a file past the limit shows as such without being read.
pub fn bytes(path: &Path, most: u64) -> Result<Vec<u8>, Failure> {
    let read = || -> io::Result<_> {
        let file = File::open(path)?;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(most) as usize + 1);
        file.take(most + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read()
        .map_err(|error| Exit::BadInput.because(format!("cannot read {}: {error}", path.display())))
}

pub fn sources(paths: &[PathBuf]) -> Result<Vec<Source>, Failure> {
    let source = |path: &PathBuf| {
        let name = path.display().to_string();
        Source::decode(&name, &bytes(path, limits::FILE_SIZE.most)?)
            .map_err(|error| Error::of_input(error.into(), &[Source::new(name, "")]).into())
    };
    paths.iter().map(source).collect()
}

/// Reads the task with `read`, and prints the warnings about it.
pub fn task(
    paths: &[PathBuf],
    read: impl FnOnce(&[Source]) -> Result<Reading, InputError>,
) -> Result<Task, Failure> {
    let sources = sources(paths)?;
    let reading = read(&sources).map_err(|error| Error::of_input(error, &sources))?;
    for diagnostic in &reading.diagnostics {
        supervisor::tell(&input::render(diagnostic, &sources));
    }
    Ok(reading.task)
}
