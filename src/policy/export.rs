//! Writes a policy in the format that is asked for.

use std::io;

use serde::{Deserialize, Serialize};

use super::induced::Policy;
use super::{dot, json, prp};
use crate::task::Task;

/// How a policy is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PolicyFormat {
    /// The policy file, with its certificate. It is the only format that can be checked.
    #[default]
    Json,
    /// PRP's rules, of which the first that matches is played.
    Prp,
    /// A Graphviz graph of the instructions.
    Dot,
}

impl PolicyFormat {
    /// What this format cannot say of a policy for the task.
    pub(crate) fn omission(self, task: &Task) -> Option<&'static str> {
        (task.automaton.is_some() && self != Self::Json).then_some(
            "this format cannot express the automaton of a temporal goal, which keeps the \
             policy's memory; to execute the policy, use the format `json`",
        )
    }
}

impl Policy {
    /// Streams the policy to `out` in many small writes, so `out` should be buffered. A format that
    /// would play otherwise than the policy writes nothing, and is [`io::ErrorKind::Unsupported`].
    pub fn write(
        &self,
        task: &Task,
        format: PolicyFormat,
        out: &mut dyn io::Write,
    ) -> io::Result<()> {
        let note = format.omission(task);
        match format {
            PolicyFormat::Json => json::write(task, self, out),
            PolicyFormat::Prp => prp::write(task, self, note, out),
            PolicyFormat::Dot => {
                note.iter().try_for_each(|note| writeln!(out, "// Note: {note}."))?;
                dot::write(task, self, out)
            }
        }
    }

    /// [`Self::write`] to a string, or why the format is refused.
    pub fn export(&self, task: &Task, format: PolicyFormat) -> Result<String, String> {
        let mut bytes = Vec::new();
        self.write(task, format, &mut bytes).map_err(|refusal| refusal.to_string())?;
        Ok(String::from_utf8(bytes).expect("every format is UTF-8"))
    }
}
