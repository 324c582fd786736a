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
    /// Streams the policy to `out` in many small writes, so `out` should be buffered.
    pub fn write(
        &self,
        task: &Task,
        format: PolicyFormat,
        out: &mut dyn io::Write,
    ) -> io::Result<()> {
        if let Some(omission) = format.omission(task) {
            let mark = if format == PolicyFormat::Dot { "// " } else { "" };
            writeln!(out, "{mark}Note: {omission}.")?;
        }
        match format {
            PolicyFormat::Json => json::write(task, self, out),
            PolicyFormat::Prp => prp::write(task, self, out),
            PolicyFormat::Dot => dot::write(task, self, out),
        }
    }

    /// [`Self::write`] to a string.
    pub fn export(&self, task: &Task, format: PolicyFormat) -> String {
        let mut bytes = Vec::new();
        self.write(task, format, &mut bytes).expect("a vector takes every write");
        String::from_utf8(bytes).expect("every format is UTF-8")
    }
}
