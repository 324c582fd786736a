//! Writes a result so that a file is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::exit::{Exit, Failure};
use crate::supervisor;

pub enum Output {
    Stdout,
    /// A pipe or a device, which can only be written straight through.
    Stream(PathBuf),
    /// With links followed, so that a link stays one.
    File(PathBuf),
}

impl Output {
    /// Finds out now, and not after a long search, that `path` cannot be written.
    pub fn at(path: &Path, inputs: &[PathBuf]) -> Result<Self, Failure> {
        if path == Path::new("-") || path == Path::new("/dev/stdout") {
            return Ok(Self::Stdout);
        }
        let refuse = |cause: &dyn std::fmt::Display| {
            Exit::Usage.because(format!("cannot write {}: {cause}", path.display()))
        };
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(refuse(&"it is a directory")),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.to_owned())),
            Ok(found) if found.permissions().readonly() => return Err(refuse(&"it is read-only")),
            _ => {}
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path));
        let target = target.map_err(|error| refuse(&error))?;
        if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
            return Err(refuse(&"it is one of the input files"));
        }
        draft_beside(&target).map_err(|error| refuse(&error.kind()))?;
        Ok(Self::File(target))
    }

    pub fn write(
        &self,
        produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if matches!(self, Self::Stdout) {
            supervisor::give_up_terminal();
        }
        let (result, name) = match self {
            Self::Stdout => (stream(io::stdout(), produce), Path::new("standard output")),
            Self::Stream(path) => (File::create(path).and_then(|f| stream(f, produce)), &**path),
            Self::File(path) => (replace(path, produce), &**path),
        };
        match result {
            // A reader that leaves early, such as `head`, has had all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Exit::CannotWrite.because(format!("cannot write {}: {error}", name.display())))
            }
            _ => Ok(()),
        }
    }
}

fn stream(
    out: impl Write,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    produce(&mut out)?;
    out.flush()
}

/// A new file in the target's folder, with the permissions that any new file would have.
fn draft_beside(target: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = target.parent().ok_or(io::ErrorKind::InvalidInput)?;
    tempfile::Builder::new().prefix(".fondant-").make_in(folder, |path| File::create_new(path))
}

fn replace(
    target: &Path,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let file = supervisor::with_draft(|draft| {
        let (file, path) = draft_beside(target)?.into_parts();
        *draft = Some(path);
        io::Result::Ok(file)
    })?;
    if let Ok(old) = fs::metadata(target) {
        file.set_permissions(old.permissions())?;
    }
    stream(&file, produce)?;
    // Some file systems report a full disk only now.
    file.sync_data()?;
    drop(file);
    supervisor::with_draft(|draft| {
        Ok(draft.take().expect("the draft was made above").persist(target)?)
    })
}
