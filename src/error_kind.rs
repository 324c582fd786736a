//! The kinds of fault, the same for the readers, the library and the page.

use serde::Serialize;

/// What an [`Error`](crate::Error) blames.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The task or the policy file is malformed, or past a stated limit.
    Invalid,
    /// The task uses a feature that Fondant does not have.
    Unsupported,
    /// A key in the options is malformed.
    Key,
    /// The policy file is well formed, but does not prove what it claims.
    #[cfg_attr(feature = "typescript", ts(skip))]
    Rejected,
}
