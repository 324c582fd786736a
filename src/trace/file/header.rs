//! The first line of a trace: all that it takes to make the run again.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::write::write_line;
use super::{FORMAT, TraceError};
use crate::input::Source;
use crate::policy::Concept;
use crate::solver::Options;

const MARK: &str = "fondant";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "TraceHeader"))]
pub struct Header {
    /// The release that made the run.
    pub version: String,
    pub options: Options,
    pub sources: Vec<Source>,
}

/// What every format begins with.
#[derive(Serialize, Deserialize)]
struct Label {
    trace: Option<String>,
    format: Option<u32>,
}

impl Header {
    /// A temporal goal is always kept as a source, so that a reader has one place to look.
    pub fn new(mut sources: Vec<Source>, mut options: Options) -> Self {
        sources.extend(options.goal.take().map(|formula| Source::new("goal.ltlf", formula)));
        Self { version: env!("CARGO_PKG_VERSION").into(), options, sources }
    }

    /// Reads the first line of `text`.
    pub fn parse(text: &str) -> Result<Self, TraceError> {
        let line = text.trim_start_matches('\u{feff}').lines().next().unwrap_or_default();
        let refuse = |message: String| Err(TraceError::new(1, message));
        let label = match serde_json::from_str::<Label>(line) {
            Err(cause) if line.starts_with("{\"trace\"") => {
                return Err(TraceError::damaged(1, &cause));
            }
            label => label.ok().filter(|label| label.trace.as_deref() == Some(MARK)),
        };
        let header = match label.map(|label| label.format) {
            Some(Some(FORMAT)) => serde_json::from_str(line),
            Some(Some(1..FORMAT)) => Self::migrate(line),
            Some(Some(newer)) if newer > FORMAT => {
                return refuse(format!(
                    "the trace has format {newer}, and this release of Fondant reads up to \
                     format {FORMAT}; open it in a newer one"
                ));
            }
            Some(_) => return refuse("the trace is damaged: it names no known format".into()),
            None => {
                return refuse(format!(
                    "this is not a trace, which begins with {{\"trace\":\"{MARK}\""
                ));
            }
        };
        header.map_err(|cause| {
            let mut error = TraceError::damaged(1, &cause);
            if cause.to_string().starts_with("unknown ") {
                error.message = error.message.replacen("damaged", "newer or damaged", 1);
            }
            error
        })
    }

    /// Reads formats 1 and 2, whose default solution was `strong`. They could pick a set by its
    /// number. The line of that iteration names the set, so it is replayed from there.
    fn migrate(line: &str) -> serde_json::Result<Self> {
        let mut stored: Value = serde_json::from_str(line)?;
        if let Some(Value::Array(choices)) = stored.pointer_mut("/options/interventions") {
            choices.retain(|choice| choice["kind"] != "pick");
        }
        let mut header: Self = serde_json::from_value(stored)?;
        let is_fair = header.sources.iter().any(has_fairness_section);
        header.options.solution.get_or_insert(if is_fair {
            Concept::Cyclic
        } else {
            Concept::Strong
        });
        Ok(header)
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Line<'a> {
            #[serde(flatten)]
            label: Label,
            version: &'a str,
            options: &'a Options,
            sources: &'a [Source],
        }
        let Self { version, options, sources } = self;
        let label = Label { trace: Some(MARK.into()), format: Some(FORMAT) };
        write_line(out, &Line { label, version, options, sources })
    }
}

fn has_fairness_section(source: &Source) -> bool {
    let code = source.text.split(['\n', '\r']).flat_map(|line| line.split(';').next());
    code.flat_map(str::split_whitespace).collect::<String>().to_lowercase().contains("(:fairness")
}
