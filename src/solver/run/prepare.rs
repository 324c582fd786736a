//! The one way from texts to a solver. Huge actions are grounded only as far as a policy needs them.
//!
//! A strong or cyclic policy that uses some of the actions is one for the whole task. So narrower
//! tasks get a short trial first, and the first that has the best verdict is the one to solve.

use std::sync::Arc;

use super::options::{Intervention, Options, Strategy};
use super::solver::{Solver, Step};
use crate::input::pauses::{complete, pause};
use crate::input::{self, Diagnostic, InputError, Parsed, Reading, Scope, Source};
use crate::solver::key::{Key, KeyError};
use crate::task::Task;

/// A trial may take about as long as grounding the instances left out would, up to a few seconds.
const TRIAL_WORK_PER_INSTANCE: u64 = 500;
const MAX_TRIAL_WORK: u64 = 1_000_000_000;

#[derive(Clone, Debug)]
pub enum StartError {
    Input(InputError),
    Key(KeyError),
}

/// A task that is read, with options that are known to be well formed.
pub struct Prepared {
    /// Warnings and notes about the text.
    pub diagnostics: Vec<Diagnostic>,
    task: Arc<Task>,
    options: Options,
    /// The finished trial of a narrow task, if it was the very run that is asked for.
    trial: Option<Solver>,
}

impl Prepared {
    /// Only a recorded run has snapshots and a trace, and it always starts from the beginning.
    pub fn start(self, is_recorded: bool) -> Solver {
        let start = match self.trial {
            Some(trial) if !is_recorded => return trial,
            _ if is_recorded => Solver::recorded,
            _ => Solver::new,
        };
        start(self.task, &self.options).expect("the keys were parsed before")
    }
}

pub fn prepare(sources: &[Source], options: &Options) -> Result<Prepared, StartError> {
    complete(prepare_with_pauses(sources, options))
}

/// [`prepare`] with [`input::pauses`], in grounding and after each step of a trial.
pub async fn prepare_with_pauses(
    sources: &[Source],
    options: &Options,
) -> Result<Prepared, StartError> {
    let sources = &input::with_goal(sources, options.goal.as_deref());
    let prepared = input::parse(sources, options.drop_noop_outcomes, async |parsed| {
        choose(parsed, options).await
    });
    let prepared = prepared.await.map_err(StartError::Input)?;
    let changes = options.interventions.iter().filter_map(|choice| match choice {
        Intervention::Key { key, .. } => Some(key),
        _ => None,
    });
    let keys = [&options.key, &options.cyclic_key, &options.weak_key].into_iter().flatten();
    keys.chain(changes).try_for_each(|key| Key::parse(key).map(drop)).map_err(StartError::Key)?;
    Ok(prepared)
}

/// `auto` tries the narrower tasks first, and `paper` only if the whole one is past a limit.
/// `layers` never does, since the actions left out might save steps.
async fn choose(parsed: &Parsed<'_>, options: &Options) -> Result<Prepared, InputError> {
    let read = async |scope| {
        let Reading { task, diagnostics } = parsed.ground(scope).await?;
        Ok(Prepared { diagnostics, task: Arc::new(task), options: options.clone(), trial: None })
    };
    let read_narrow = async || {
        for scope in Scope::NARROW {
            let mut prepared = read(scope).await?;
            if prepared.task.ungrounded == 0 || prepared.passes_trial().await {
                return Ok(Some(prepared));
            }
        }
        Ok::<_, InputError>(None)
    };
    let is_on_demand = options.switches.ground_on_demand;
    if is_on_demand
        && options.strategy == Strategy::Auto
        && let Some(narrow) = read_narrow().await?
    {
        return Ok(narrow);
    }
    match read(Scope::All).await {
        Err(error) if is_on_demand && options.strategy == Strategy::Paper => {
            read_narrow().await?.ok_or(error)
        }
        whole => whole,
    }
}

impl Prepared {
    async fn passes_trial(&mut self) -> bool {
        let Options { verdict_only, drop_noop_outcomes, solution, optimize, .. } = self.options;
        let goal = self.options.goal.clone();
        let plain = Options {
            verdict_only,
            drop_noop_outcomes,
            solution,
            goal,
            optimize,
            ..Options::default()
        };
        let budget =
            self.task.ungrounded.saturating_mul(TRIAL_WORK_PER_INSTANCE).min(MAX_TRIAL_WORK);
        let mut trial =
            Solver::new(Arc::clone(&self.task), &plain).expect("the planner's own keys parse");
        while trial.step() != Step::Done && trial.status().work < budget {
            pause().await;
        }
        let is_proved = trial.status().policy_complete;
        self.trial = (is_proved && plain == self.options).then_some(trial);
        is_proved
    }
}
