//! The one way to write a policy, a trace or a translation. A file is written as a draft beside its
//! target and then renamed, so an old one is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use crate::exit::{Exit, Failure};
use crate::{memory, system};

/// As on Linux.
const MOST_LINKS: usize = 40;

/// The files that are being written. Any thread may end the process, and has to find them.
static DRAFTS: Mutex<Vec<TempPath>> = Mutex::new(Vec::new());

#[derive(Clone, PartialEq, Eq)]
pub enum Output {
    Stdout,
    /// A pipe, a device or an open descriptor, which can only be written straight through.
    Stream(PathBuf),
    /// With links followed, so that a link stays one.
    File(PathBuf),
}

impl Output {
    /// Finds out now, and not after a long search, that `path` cannot be written.
    pub fn at(path: &Path, inputs: &[PathBuf]) -> Result<Self, Failure> {
        Self::find(path, inputs).map_err(|error| {
            Exit::Usage.because(format!("cannot write {}: {error}", path.display()))
        })
    }

    fn find(path: &Path, inputs: &[PathBuf]) -> io::Result<Self> {
        if path == Path::new("-") || path == Path::new("/dev/stdout") {
            return Ok(Self::Stdout);
        }
        let old = match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(io::Error::other("it is a directory")),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.to_owned())),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            found => found.ok(),
        };
        if inputs.iter().any(|input| system::is_same_file(input, path)) {
            return Err(io::Error::other("it is one of the input files"));
        }
        let Some(target) = follow_links(path)? else { return Ok(Self::Stream(path.to_owned())) };
        // A rename would pass over the old file's permissions.
        let is_barred = |error: io::Error| error.kind() == io::ErrorKind::PermissionDenied;
        if old.is_some_and(|old| old.permissions().readonly())
            || File::options().write(true).open(&target).is_err_and(is_barred)
        {
            return Err(io::Error::other("it is read-only"));
        }
        Draft::beside(&target).map_err(|error| io::Error::from(error.kind()))?;
        Ok(Self::File(target))
    }

    pub fn write(
        &self,
        produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.judge(self.open().and_then(|writer| {
            let mut out = BufWriter::with_capacity(1 << 16, writer);
            produce(&mut out)?;
            out.into_inner()?.finish()
        }))
    }

    fn open(&self) -> io::Result<Writer> {
        Ok(match self {
            Self::Stdout => Writer::Stream(Box::new(io::stdout())),
            Self::Stream(path) => {
                Writer::Stream(Box::new(File::options().append(true).open(path)?))
            }
            Self::File(target) => Writer::File(Draft::beside(target)?),
        })
    }

    /// For what is of use while it grows. With no old file to keep, the draft has its name at once.
    pub fn open_to_follow(&self) -> io::Result<Writer> {
        match self {
            Self::File(target) if !target.exists() => Draft::in_place(target).map(Writer::File),
            _ => self.open(),
        }
    }

    /// What the result of writing here means for the command.
    pub fn judge(&self, result: io::Result<()>) -> Result<(), Failure> {
        let name = match self {
            Self::Stdout => Path::new("standard output"),
            Self::Stream(path) | Self::File(path) => path,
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

/// The file that `path` leads to, which need not exist. `None` if it leads to an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let (descriptors, mut path) = (fs::canonicalize("/dev/fd").ok(), path.to_owned());
    for _ in 0..MOST_LINKS {
        let is_folder = {
            let text = path.to_string_lossy();
            matches!(text.rsplit(path::is_separator).next(), Some("" | "." | ".."))
        };
        let whole = path::absolute(&path)?;
        let Some((folder, name)) = whole.parent().zip(whole.file_name()).filter(|_| !is_folder)
        else {
            return Err(io::Error::other("it names a directory"));
        };
        let folder = fs::canonicalize(folder)?;
        if descriptors.as_ref() == Some(&folder) {
            return fs::metadata(&whole).map(|_| None);
        }
        match fs::read_link(&whole) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Some(folder.join(name))),
        }
    }
    Err(io::Error::other("it leads through too many symbolic links"))
}

pub enum Writer {
    Stream(Box<dyn Write + Send>),
    File(Draft),
}

impl Writer {
    /// Without this, a file is removed and the old one stays.
    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Stream(mut stream) => stream.flush(),
            Self::File(draft) => draft.put_in_place(),
        }
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stream(stream) => stream.write(bytes),
            Self::File(draft) => draft.file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stream(stream) => stream.flush(),
            Self::File(draft) => draft.file.flush(),
        }
    }
}

pub struct Draft {
    file: File,
    /// It is among [`DRAFTS`].
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    /// With the old file's permissions, or else those that any new file would have.
    fn beside(target: &Path) -> io::Result<Self> {
        let folder = target.parent().ok_or(io::ErrorKind::InvalidInput)?;
        let mut builder = tempfile::Builder::new();
        let draft = Self::new(target, || {
            let made = builder.prefix(".fondant-").make_in(folder, |path| File::create_new(path));
            made.map(tempfile::NamedTempFile::into_parts)
        })?;
        if let Ok(old) = fs::metadata(target) {
            draft.file.set_permissions(old.permissions())?;
        }
        Ok(draft)
    }

    fn in_place(target: &Path) -> io::Result<Self> {
        Self::new(target, || Ok((File::create_new(target)?, TempPath::try_from_path(target)?)))
    }

    fn new(target: &Path, make: impl FnOnce() -> io::Result<(File, TempPath)>) -> io::Result<Self> {
        memory::exempt(|| {
            let mut drafts = drafts();
            let (file, path) = make()?;
            let draft = Self { file, path: path.to_path_buf(), target: target.to_owned() };
            drafts.push(path);
            Ok(draft)
        })
    }

    fn put_in_place(self) -> io::Result<()> {
        // Some file systems report a full disk only now.
        self.file.sync_data()?;
        self.take(|path| Ok(path.expect("a draft is listed").persist(&self.target)?))
    }

    /// Takes the draft off the list. The process cannot end during `work`.
    fn take<T>(&self, work: impl FnOnce(Option<TempPath>) -> T) -> T {
        memory::exempt(|| {
            let mut drafts = drafts();
            let place = drafts.iter().position(|path| **path == self.path);
            work(place.map(|place| drafts.swap_remove(place)))
        })
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        self.take(drop);
    }
}

fn drafts() -> MutexGuard<'static, Vec<TempPath>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft, and lets no thread begin or finish another. The process is about to end.
pub fn discard_drafts() {
    let mut drafts = drafts();
    drafts.clear();
    std::mem::forget(drafts);
}
