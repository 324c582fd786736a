//! Text to [`Task`]: decoding, cleaning, diagnostics, and the readers of SAS+ and PDDL, and
//! temporal goals.

mod cleaning;
mod declared;
mod decoding;
mod diagnostic;
mod encodings;
pub(crate) mod fairness;
pub mod limits;
mod options;
mod outcomes;
pub mod pauses;
mod pddl;
pub(crate) mod relaxed;
mod render;
mod report;
mod sas;
mod source;
mod spelling;
mod temporal;

use std::borrow::Cow;

use serde::Serialize;

pub use crate::error_kind::ErrorKind;
use crate::task::Task;
pub use declared::{DeclaredName, NameKind, Relation, Scenery};
pub use diagnostic::{Diagnostic, Fix, Severity, TextPlace, TextPosition, TextRange};
pub use options::{ReadOptions, Scope};
pub(crate) use pddl::lifted;
pub use render::{render, render_head};
pub(crate) use report::Span;
use report::{Finding, Report};
pub use sas::write_sas;
use source::Language;
pub use source::{Source, with_goal};
use temporal::Written;

/// A task, with the warnings and notes about its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub task: Task,
    pub diagnostics: Vec<Diagnostic>,
}

/// Why there is no task.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[error("{}", .diagnostics.first().map_or("the input cannot be read", |first| &first.message))]
pub struct InputError {
    pub kind: ErrorKind,
    /// The errors, of which there is at least one, and then the warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

impl From<Diagnostic> for InputError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { kind: ErrorKind::Invalid, diagnostics: vec![diagnostic] }
    }
}

/// Reads one SAS+ text, or a PDDL domain and problem in any order and in one text or two.
/// A further text named `*.ltlf` is a formula that takes the place of the goal.
pub fn read(sources: &[Source], options: &ReadOptions) -> Result<Reading, InputError> {
    read_scopes(sources, options.drop_noop_outcomes, |ground| ground(options.scope))
}

/// Gives the task in any scope.
pub type Grounder<'a> = &'a dyn Fn(Scope) -> Result<Reading, InputError>;

/// [`read`] for a caller that tries several scopes. PDDL is parsed just once.
pub fn read_scopes<T>(
    sources: &[Source],
    drop_noop_outcomes: bool,
    choose: impl FnOnce(Grounder) -> T,
) -> T {
    pauses::complete(parse(sources, drop_noop_outcomes, async |parsed| {
        choose(&|scope| pauses::complete(parsed.ground(scope)))
    }))
}

/// [`read_scopes`] with [`pauses`].
pub async fn parse<T>(
    sources: &[Source],
    drop_noop_outcomes: bool,
    choose: impl AsyncFnOnce(&Parsed) -> T,
) -> T {
    let mut report = Report::default();
    let cleaned = cleaned(sources, &mut report);
    pauses::pause().await;
    let symbols;
    let content = match &cleaned {
        Some((Format::Sas(index), texts, goal)) => {
            Some(Content::Sas(*index, &texts[*index], written(goal)))
        }
        Some((Format::Pddl, texts, goal)) => {
            let tree;
            (symbols, tree) = pddl::syntax::parse(texts, &mut report);
            pauses::pause().await;
            pddl::lift(tree, &symbols, written(goal), &mut report)
                .map(|it| Content::Pddl(it.into()))
        }
        None => None,
    };
    choose(&Parsed { sources, drop_noop_outcomes, content, report }).await
}

/// Texts that are ready to be grounded in any scope.
pub struct Parsed<'a> {
    sources: &'a [Source],
    drop_noop_outcomes: bool,
    /// Nothing if they have an error.
    content: Option<Content<'a>>,
    report: Report,
}

enum Content<'a> {
    /// The index of the source, its text, and any formula.
    Sas(usize, &'a str, Option<Written<'a>>),
    Pddl(Box<pddl::Lifted<'a>>),
}

impl Parsed<'_> {
    pub async fn ground(&self, scope: Scope) -> Result<Reading, InputError> {
        let options = ReadOptions { drop_noop_outcomes: self.drop_noop_outcomes, scope };
        let mut report = self.report.clone();
        pauses::pause().await;
        let task = match &self.content {
            Some(Content::Sas(index, text, goal)) => {
                sas::read(*index, text, *goal, &options, &mut report)
            }
            Some(Content::Pddl(lifted)) => pddl::ground(lifted, &options, &mut report).await,
            None => None,
        };
        pauses::pause().await;
        let (failure, diagnostics) = (report.failure(), report.into_diagnostics(self.sources));
        match (task, failure) {
            (Some(task), None) => Ok(Reading { task, diagnostics }),
            (_, kind) => Err(InputError { kind: kind.unwrap_or(ErrorKind::Invalid), diagnostics }),
        }
    }
}

/// What [`read`] has to say about the text, short of grounding it.
pub fn diagnose(sources: &[Source]) -> Vec<Diagnostic> {
    let mut report = Report::default();
    match cleaned(sources, &mut report) {
        Some((Format::Sas(index), texts, goal)) => {
            sas::read(index, &texts[index], written(&goal), &ReadOptions::default(), &mut report);
        }
        Some((Format::Pddl, texts, goal)) => pddl::diagnose(&texts, written(&goal), &mut report),
        None => {}
    }
    report.into_diagnostics(sources)
}

/// The names that PDDL text declares, even if it has errors. SAS+ refers to nothing by name.
pub fn declared_names(sources: &[Source]) -> Vec<DeclaredName> {
    match cleaned(sources, &mut Report::default()) {
        Some((Format::Pddl, texts, _)) => pddl::declared_names(&texts),
        _ => Vec::new(),
    }
}

/// The objects and the initial facts of a PDDL task. It parses the text anew, so that a run pays
/// nothing for a picture that nobody asks for.
pub fn scenery(sources: &[Source]) -> Scenery {
    match cleaned(sources, &mut Report::default()) {
        Some((Format::Pddl, texts, goal)) => pddl::scenery(&texts, goal.is_some()),
        _ => Scenery::default(),
    }
}

/// Parses the text of `task` anew. `then` gets the lifted task, and a way to find where its spans are.
pub(crate) fn with_lifted<T>(
    sources: &[Source],
    task: &Task,
    then: impl FnOnce(&lifted::Lifted, &dyn Fn(&[Span]) -> Vec<TextPlace>) -> T,
) -> Option<T> {
    let mut report = Report::default();
    let (format, texts, goal) = cleaned(sources, &mut report)?;
    let then = |lifted: &lifted::Lifted| then(lifted, &|spans| report.locate(spans, sources));
    match format {
        Format::Sas(index) => sas::lifted(index, &texts[index], written(&goal), task, then),
        Format::Pddl => {
            pddl::parse(&texts, written(&goal), Report::default(), |lifted, _| lifted.map(then))
        }
    }
}

enum Format {
    /// With the index of the one source that is not blank.
    Sas(usize),
    Pddl,
}

/// The text of a formula, and the index of its source.
type GoalText<'a> = Option<(usize, Cow<'a, str>)>;

fn written<'a>(goal: &'a GoalText) -> Option<Written<'a>> {
    goal.as_ref().map(|(source, text)| Written { source: *source, text })
}

/// The format, and the text of each source without its stray characters. A formula is taken out,
/// and leaves an empty text.
fn cleaned<'a>(
    sources: &'a [Source],
    report: &mut Report,
) -> Option<(Format, Vec<Cow<'a, str>>, GoalText<'a>)> {
    let format = report.keep(format_of(sources))?;
    let language = if matches!(format, Format::Pddl) { Language::Pddl } else { Language::Sas };
    let mut texts = cleaning::clean(sources, language, report);
    let goal = sources.iter().position(Source::is_goal);
    let goal = goal.map(|index| (index, std::mem::take(&mut texts[index])));
    Some((format, texts, goal))
}

fn format_of(sources: &[Source]) -> Result<Format, Finding> {
    let (mut written, mut has_goal) = (Vec::new(), false);
    for (index, source @ Source { text, .. }) in sources.iter().enumerate() {
        limits::FILE_SIZE.check(text.len()).map_err(|past| past.at(Span::new(index, 0..0)))?;
        if source.is_goal() {
            if std::mem::replace(&mut has_goal, true) {
                let message = "a second temporal goal: give one, and join formulas with `&`";
                return Err(Finding::error(Span::new(index, 0..0), message));
            }
            continue;
        }
        let Some(word) = source::words(cleaning::unfenced(text)).next() else { continue };
        let span = Span::of(index, text, word);
        let is_sas = word.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("begin"));
        if is_rddl(cleaning::unfenced(text)) {
            return Err(Finding::unsupported(span, "tasks in RDDL"));
        }
        if word.starts_with('\u{1b}') {
            return Err(Finding::error(span, cleaning::COLOUR_CODE));
        }
        if !is_sas && !word.starts_with(|first| matches!(cleaning::plain(first), '(' | ';')) {
            let expected = "`(define` for PDDL or `begin_version` for SAS+";
            return Err(Finding::expected(span, expected, &report::quote(word)));
        }
        written.push((index, span, is_sas));
    }
    match (&written[..], written.iter().find(|(_, _, is_sas)| *is_sas)) {
        ([], _) if has_goal => Err(Finding::error(
            Span::new(0, 0..0),
            "a temporal goal needs its task: a PDDL domain and problem, or SAS+",
        )),
        ([], _) => Err(Finding::error(
            Span::new(0, 0..0),
            "the input is empty: expected a PDDL domain and problem, or SAS+",
        )),
        (_, None) => Ok(Format::Pddl),
        ([_], Some(&(index, ..))) => Ok(Format::Sas(index)),
        (_, Some(&(_, span, _))) => {
            Err(Finding::error(span, "a SAS+ file is a whole task: give it without other files"))
        }
    }
}

/// Whether the text begins as `domain NAME {` does, or another block of RDDL, after any comments.
fn is_rddl(text: &str) -> bool {
    let code = text.split(['\n', '\r']).filter_map(|line| line.split("//").next());
    let mut words = code.flat_map(source::words);
    words.next().is_some_and(|first| matches!(first, "domain" | "instance" | "non-fluents"))
        && words.take(2).any(|word| word.contains('{'))
}
