//! Reads the lines after the header, a piece at a time, since a trace can be larger than memory.

use serde::{Deserialize, Serialize};

use super::{End, TraceError};
use crate::policy::{Phase, Verdict};

/// What the line of one iteration says of the selected set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection {
    pub iteration: u32,
    pub phase: Phase,
    pub round: u32,
    pub set: Vec<String>,
    pub action: Option<String>,
    /// The iterations that selected its witnesses.
    pub witnesses: Vec<u32>,
}

/// The fields that are read, of any kind of line. Other fields and kinds are passed over.
#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Line {
    #[serde(rename = "type")]
    kind: String,
    iteration: Option<u32>,
    phase: Option<Phase>,
    #[serde(default)]
    round: u32,
    set: Option<Vec<String>>,
    action: Option<String>,
    #[serde(default)]
    witnesses: Vec<u32>,
    reason: Option<String>,
    verdict: Option<Verdict>,
}

/// How far a trace has been read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "TraceReader"))]
pub struct Reader {
    pub lines: u32,
    pub iterations: u32,
    /// A trace has none if its process was killed, or is still at work.
    pub end: Option<End>,
}

impl Reader {
    /// Reads the next lines, from the header on. Only the file's last may lack its line feed, and
    /// it is passed over if it was cut short.
    pub fn read(&mut self, text: &str, mut visit: impl FnMut(Selection)) -> Result<(), TraceError> {
        for text in text.split_inclusive('\n') {
            self.lines = self.lines.saturating_add(1);
            if self.lines == 1 || text.trim().is_empty() {
                continue;
            }
            if self.end.is_some() {
                return Err(self.fault("it goes on after its end"));
            }
            match serde_json::from_str(text.trim_end()) {
                Ok(line) => self.take(line)?.into_iter().for_each(&mut visit),
                Err(cause) if !cause.is_data() && !text.ends_with('\n') => {}
                Err(cause) => return Err(TraceError::damaged(self.lines, &cause)),
            }
        }
        Ok(())
    }

    fn take(&mut self, line: Line) -> Result<Option<Selection>, TraceError> {
        match &*line.kind {
            "iteration" => return self.selection(line).map(Some),
            "end" => {
                let reason = self.field(line.reason, "reason")?;
                self.end = Some(End { reason, verdict: self.field(line.verdict, "verdict")? });
            }
            _ => {}
        }
        Ok(None)
    }

    fn selection(&mut self, line: Line) -> Result<Selection, TraceError> {
        let iteration = self.field(line.iteration, "iteration")?;
        if iteration != self.iterations {
            let expected = self.iterations;
            return Err(self.fault(&format!("expected iteration {expected}, found {iteration}")));
        }
        // The cyclic guide's sets can form loops.
        let may_loop = line.phase == Some(Phase::Cyclic) && line.round == 0;
        if !may_loop && line.witnesses.iter().any(|&witness| witness >= iteration) {
            return Err(self.fault("a witness must come from an earlier iteration"));
        }
        self.iterations = iteration.saturating_add(1);
        Ok(Selection {
            iteration,
            phase: self.field(line.phase, "phase")?,
            round: line.round,
            set: self.field(line.set, "set")?,
            action: line.action,
            witnesses: line.witnesses,
        })
    }

    fn field<T>(&self, value: Option<T>, name: &str) -> Result<T, TraceError> {
        value.ok_or_else(|| self.fault(&format!("this line lacks `{name}`")))
    }

    fn fault(&self, what: &str) -> TraceError {
        TraceError::new(self.lines, format!("the trace is damaged: {what}"))
    }
}
