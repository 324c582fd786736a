//! Reads the files that the command line names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use fondant::Source;

use crate::exit::{Exit, Failure};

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
        Ok(Source::from_bytes(&path.display().to_string(), &bytes(path, Source::MOST_BYTES)?)?)
    };
    paths.iter().map(source).collect()
}
