//! Exit codes. They follow Fast Downward's, so that experiment scripts for it fit.

use fondant::ErrorKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    Rejected = 1,
    Losing = 11,
    OutOfMemory = 22,
    OutOfTime = 23,
    BadInput = 31,
    CannotWrite = 32,
    Unsupported = 34,
    Usage = 36,
    HungUp = 129,
    Interrupted = 130,
    Terminated = 143,
}

/// For `--help`.
pub const TABLE: &str = "Exit codes:
    0  strong, cyclic or weak; for check, the policy and its certificate hold
    1  check only: they do not
   11  losing
   22  out of memory
   23  out of time
   31  the input is wrong, or past a stated limit
   32  the output could not be written
   34  the input uses a feature that is not supported
   36  the command line is wrong
  129  hung up, by SIGHUP
  130  interrupted, by Ctrl-C or SIGINT
  143  terminated, by SIGTERM";

impl Exit {
    /// Ends the process without freeing anything, which for a large run takes a while.
    pub fn now(self) -> ! {
        std::process::exit(self as i32)
    }
}

/// What ends a run before its work is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Time,
    Memory,
    Hangup,
    Interrupt,
    Terminate,
}

impl Stop {
    pub fn exit(self) -> Exit {
        match self {
            Self::Time => Exit::OutOfTime,
            Self::Memory => Exit::OutOfMemory,
            Self::Hangup => Exit::HungUp,
            Self::Interrupt => Exit::Interrupted,
            Self::Terminate => Exit::Terminated,
        }
    }

    pub fn message(self) -> &'static str {
        match self {
            Self::Time => "out of time",
            Self::Memory => "out of memory",
            Self::Hangup => "hung up",
            Self::Interrupt => "interrupted",
            Self::Terminate => "terminated",
        }
    }

    pub fn limit(self) -> Option<&'static str> {
        match self {
            Self::Time => Some("time"),
            Self::Memory => Some("memory"),
            Self::Hangup | Self::Interrupt | Self::Terminate => None,
        }
    }

    pub fn signal(self) -> Option<&'static str> {
        match self {
            Self::Time | Self::Memory => None,
            Self::Hangup => Some("SIGHUP"),
            Self::Interrupt => Some("SIGINT"),
            Self::Terminate => Some("SIGTERM"),
        }
    }
}

/// The end of a command that has no answer.
pub struct Failure {
    pub exit: Exit,
    pub message: String,
}

impl Exit {
    pub fn because(self, cause: impl std::fmt::Display) -> Failure {
        Failure { exit: self, message: format!("error: {cause}") }
    }
}

impl From<fondant::Error> for Failure {
    fn from(error: fondant::Error) -> Self {
        let exit = match error.kind {
            ErrorKind::Unsupported => Exit::Unsupported,
            ErrorKind::Key => Exit::Usage,
            ErrorKind::Rejected => Exit::Rejected,
            _ => Exit::BadInput,
        };
        Self { exit, message: [vec![error.message], error.warnings].concat().join("\n") }
    }
}
