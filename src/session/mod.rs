//! One run as the page sees it: its life cycle, and the questions that the views ask of it.
//!
//! A session has one solver for life. The caller owns the loop and the clock.

pub mod bookmark;
pub mod exercise;
pub mod fairness;
pub mod lab;
pub mod matrix;
pub mod names;
pub mod play;
pub mod policy_graph;
pub mod watch;
pub mod world;

use serde::Serialize;

use crate::agent::Plays;
use crate::error_kind::ErrorKind;
use crate::explain::Obstacles;
use crate::improve::Improver;
use crate::input::{self, Diagnostic, Severity, Source};
use crate::solver::{self, KeyError, Options, Solver, StartError, Step};

pub struct Session {
    pub sources: Vec<Source>,
    pub options: Options,
    /// Warnings and notes about the text.
    pub diagnostics: Vec<Diagnostic>,
    pub solver: Solver,
    pub improver: Improver,
    /// The states that the run's policy reaches, for all views that show them.
    pub plays: Plays,
    pub digests: bookmark::Digests,
    pub watch: watch::Watch,
    pub play: play::Play,
    pub trials: Option<play::Trials>,
    pub arenas: exercise::Arenas,
    pub lab: lab::Lab,
    pub world: world::WorldView,
    pub matrix: matrix::Matrix,
    /// Once they were asked for.
    pub obstacles: Option<Obstacles>,
}

/// Why there is no run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Refusal {
    pub kind: ErrorKind,
    /// The first fault, with its place.
    pub message: String,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TaskSummary {
    pub atoms: u32,
    /// The atoms that do not just say that something is false: what a person would count.
    pub facts: u32,
    pub variables: u32,
    pub actions: u32,
    /// Whether some instances of actions were left ungrounded.
    pub partial: bool,
    /// In words, if it is temporal.
    pub goal: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Why [`Session::advance`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Halt {
    /// The caller's time is up, and there is more to do.
    Slice,
    /// As many iterations have ended as were asked for.
    Target,
    Breakpoint,
    /// The caller's memory is nearly used up.
    Memory,
    Done,
}

impl Session {
    /// Reads the task. Only a run with a `record` has snapshots.
    pub fn open(sources: Vec<Source>, options: Options, record: bool) -> Result<Self, Refusal> {
        input::pauses::complete(Self::open_with_pauses(sources, options, record))
    }

    /// [`Self::open`] with [`input::pauses`].
    pub async fn open_with_pauses(
        sources: Vec<Source>,
        options: Options,
        record: bool,
    ) -> Result<Self, Refusal> {
        let prepared = solver::prepare_with_pauses(&sources, &options).await;
        let mut prepared = prepared.map_err(|error| Refusal::new(error, &sources))?;
        let (diagnostics, solver) =
            (std::mem::take(&mut prepared.diagnostics), prepared.start(record));
        Ok(Self {
            improver: Improver::new(solver.task(), &options),
            sources,
            options,
            diagnostics,
            plays: Plays::new(&solver),
            solver,
            digests: Default::default(),
            watch: Default::default(),
            play: Default::default(),
            trials: None,
            arenas: Default::default(),
            lab: Default::default(),
            world: Default::default(),
            matrix: Default::default(),
            obstacles: None,
        })
    }

    /// Steps until `target` iterations have ended in all, or `interrupt` gives a reason not to.
    pub fn advance(
        &mut self,
        target: u32,
        heed_breakpoints: bool,
        mut interrupt: impl FnMut() -> Option<Halt>,
    ) -> Halt {
        let mut iterations = self.solver.status().iterations;
        while iterations < target {
            match self.solver.step() {
                Step::Done if !self.improver.step(&self.solver) => return Halt::Done,
                Step::Done | Step::Working => {}
                Step::Iteration => {
                    iterations += 1;
                    if self.lab.after_iteration(&self.solver) && heed_breakpoints {
                        return Halt::Breakpoint;
                    }
                }
            }
            if let Some(halt) = interrupt() {
                return halt;
            }
        }
        Halt::Target
    }

    pub fn task_summary(&self) -> TaskSummary {
        let task = self.solver.task();
        TaskSummary {
            atoms: task.atom_count() as u32,
            facts: task.variables.atoms().filter(|&atom| !task.is_negative(atom)).count() as u32,
            variables: task.variables.count() as u32,
            actions: task.actions.len() as u32,
            partial: task.ungrounded > 0,
            goal: task.automaton.as_ref().map(|automaton| automaton.words.to_string()),
            diagnostics: self.diagnostics.clone(),
        }
    }

    pub fn find_obstacles(&mut self) -> Option<&Obstacles> {
        if self.obstacles.is_none() {
            let sources = input::with_goal(&self.sources, self.options.goal.as_deref());
            self.obstacles = Obstacles::find(&sources, self.solver.task(), &|it| {
                self.solver.mutex(it).is_some()
            });
        }
        self.obstacles.as_ref()
    }

    /// The warnings and notes as the command prints them.
    pub fn warnings(&self) -> Vec<String> {
        self.diagnostics.iter().map(|found| input::render(found, &self.sources)).collect()
    }
}

impl Refusal {
    fn new(error: StartError, sources: &[Source]) -> Self {
        let error = match error {
            StartError::Input(error) => error,
            StartError::Key(KeyError { message, .. }) => {
                return Self { kind: ErrorKind::Key, message, diagnostics: Vec::new() };
            }
        };
        let first = error.diagnostics.iter().find(|found| found.severity == Severity::Error);
        let message = match first.and_then(|first| Some((first, sources.get(first.source)?))) {
            Some((Diagnostic { range, message, .. }, Source { name, .. })) => {
                format!("{name}:{}:{}: {message}", range.start.line, range.start.column)
            }
            None => error.to_string(),
        };
        Self { kind: error.kind, message, diagnostics: error.diagnostics }
    }
}
