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

use std::sync::Arc;

use serde::Serialize;

use crate::agent::{Playbook, Plays};
use crate::error_kind::ErrorKind;
use crate::explain::Obstacles;
use crate::improve::{Comparison, Improver};
use crate::input::{self, Diagnostic, Severity, Source};
use crate::policy::{Figures, Policy};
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
    /// The same for the improved policy, which is the one that is written and played.
    pub improved_plays: Option<Plays>,
    improved: Option<Arc<Policy>>,
    improvements: u32,
    pub digests: bookmark::Digests,
    pub watch: watch::Watch,
    pub play: play::Play,
    pub comparison: Comparison,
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
    /// Whether some probability is left open, and whether an action with several outcomes is unfair.
    pub odds_assumed: bool,
    pub unfair: bool,
    /// In words, if it is temporal.
    pub goal: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
}

/// What the policy that is written is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Worth {
    pub figures: Figures,
    /// Whether the solver is done, and its policy is being measured or improved.
    pub improving: bool,
    /// How often the views have been given a better policy.
    pub improvements: u32,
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
            improved_plays: None,
            improved: None,
            improvements: 0,
            solver,
            digests: Default::default(),
            watch: Default::default(),
            play: Default::default(),
            comparison: Default::default(),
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
        let halt = self.step_until(target, heed_breakpoints, &mut interrupt);
        let is_new = |new: &_| !self.improved.as_ref().is_some_and(|old| Arc::ptr_eq(old, new));
        if let Some(policy) = self.improver.improved().filter(is_new) {
            let book = Playbook::of_improved(policy.clone());
            self.improved_plays = Some(Plays::with_book(&self.solver, book));
            self.play.adopt(policy.clone());
            self.arenas = exercise::Arenas::of_improved(policy.clone());
            self.world.forget_moves();
            (self.improved, self.improvements) = (Some(policy), self.improvements + 1);
        }
        halt
    }

    fn step_until(
        &mut self,
        target: u32,
        heed_breakpoints: bool,
        interrupt: &mut dyn FnMut() -> Option<Halt>,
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

    pub fn worth(&self) -> Worth {
        let (figures, improving) =
            (self.improver.figures(&self.solver), self.improver.is_at_work());
        Worth { figures, improving, improvements: self.improvements }
    }

    pub fn task_summary(&self) -> TaskSummary {
        let task = self.solver.task();
        TaskSummary {
            atoms: task.atom_count() as u32,
            facts: task.variables.atoms().filter(|&atom| !task.is_negative(atom)).count() as u32,
            variables: task.variables.count() as u32,
            actions: task.actions.len() as u32,
            partial: task.ungrounded > 0,
            odds_assumed: self.improver.assumes_odds(),
            unfair: task.actions.iter().any(|it| !it.fair && it.outcomes.len() > 1),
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
