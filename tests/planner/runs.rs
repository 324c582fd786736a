//! Runs the solver on a case, and judges the result by brute force and by the checker.

use std::sync::Arc;

use fondant::check::check;
use fondant::policy::{Instruction, Policy, PolicyFile};
use fondant::solver::{Intervention, SetId, Solver, Step};
use fondant::task::{AtomId, State, Task};
use fondant::{Concept, Options, PolicyFormat, Strategy, Switches, Verdict};

use crate::support::{Case, Rng, pick};

pub const STRATEGIES: [Strategy; 3] = [Strategy::Auto, Strategy::Paper, Strategy::Layers];

/// Far more than any case needs, so that a run that never ends fails its test.
const MOST_STEPS: usize = 200_000;

/// With the paper's three verdicts.
pub fn options(strategy: Strategy, change: impl FnOnce(&mut Switches)) -> Options {
    let mut options = Options::default();
    (options.strategy, options.solution) = (strategy, Some(Concept::Strong));
    change(&mut options.switches);
    options
}

/// A solver that is about to start, and how it was set up.
pub struct Run<'a> {
    pub solver: Solver,
    case: &'a Case,
    options: Options,
    /// The work of a turn, and whether the pool comes last.
    pace: (u64, bool),
}

impl<'a> Run<'a> {
    pub fn new(case: &'a Case, options: &Options, rng: &mut Rng) -> Result<Self, String> {
        Self::on(case.task.clone(), case, options, rng)
    }

    /// `task` is the case's, perhaps from another state, or with more variables and with actions that never apply.
    pub fn on(
        task: Arc<Task>,
        case: &'a Case,
        options: &Options,
        rng: &mut Rng,
    ) -> Result<Self, String> {
        // With the usual length of a turn the pool ends every case alone, so most runs get short ones.
        let turn_work = *pick(rng, &[1, 1, 30, 100, 400, 2000, 200_000]);
        let solver = Solver::new(task, options).map_err(|e| format!("{e:?}"))?;
        let is_pool_last = rng.u8(..4) == 0;
        let solver = solver.with_turn_work(turn_work).with_pool_last(is_pool_last);
        Ok(Self { solver, case, options: options.clone(), pace: (turn_work, is_pool_last) })
    }

    /// A recorded run with short turns, in which the pool works only when no other lane can.
    pub fn with_pool_last(
        task: Arc<Task>,
        case: &'a Case,
        options: &Options,
        rng: &mut Rng,
    ) -> Self {
        let turn_work = *pick(rng, &[1, 1, 30]);
        let solver = Solver::recorded(task, options).unwrap();
        let solver = solver.with_turn_work(turn_work).with_pool_last(true);
        Self { solver, case, options: options.clone(), pace: (turn_work, true) }
    }

    /// Selects `set` in the next iteration.
    pub fn pick(&self, set: SetId) -> Intervention {
        self.pick_of(self.solver.set(set).atoms.iter().copied())
    }

    /// A pick that seldom names a candidate.
    pub fn any_pick(&self, rng: &mut Rng) -> Intervention {
        self.pick_of(self.solver.task().variables.atoms().filter(|_| rng.u8(..4) == 0))
    }

    fn pick_of(&self, atoms: impl Iterator<Item = AtomId>) -> Intervention {
        let atoms = atoms.map(|atom| self.solver.task().atom_name(atom).into()).collect();
        Intervention::Select { iteration: self.solver.status().iterations, atoms }
    }

    pub fn blame(&self, fault: impl std::fmt::Display) -> String {
        format!("{fault}\nwith the pace {:?} and {:?}", self.pace, self.options)
    }

    pub fn finish(&mut self) -> Result<(), String> {
        let ends = (0..MOST_STEPS).any(|_| self.solver.step() == Step::Done);
        if ends { Ok(()) } else { Err(self.blame("the run does not end")) }
    }

    /// Finishes the run, and checks all that it claims.
    pub fn judge(&mut self) -> Result<Policy, String> {
        self.finish()?;
        let policy = self.solver.policy();
        self.judge_policy(&policy).map_err(|fault| self.blame(format!("{fault}\n{policy:?}")))?;
        Ok(policy)
    }

    fn judge_policy(&self, policy: &Policy) -> Result<(), String> {
        let (task, status) = (self.solver.task(), self.solver.status());
        // The atoms that the case does not have never change.
        let (mut played, known_atoms) = (policy.clone(), self.case.task.atom_count());
        let is_known = |atom: &AtomId| atom.index() < known_atoms;
        for instructions in [&mut played.strong, &mut played.cyclic, &mut played.weak] {
            instructions.retain_mut(|Instruction { when, .. }| {
                let may_hold =
                    when.iter().all(|atom| is_known(atom) || task.initial.contains(*atom));
                *when = when.iter().copied().filter(is_known).collect();
                may_hold
            });
        }
        let start = State::from_atoms(known_atoms, task.initial.iter().filter(is_known));
        let longest_play = self.case.truth.judge(&played, &start)?;
        if (status.verdict, status.policy_complete) != (policy.verdict, policy.complete) {
            return Err(format!("the policy is not that of {status:?}"));
        }
        if !policy.complete && !self.options.verdict_only {
            return Err("the policy is not complete".into());
        }
        if status.steps.is_some() != (policy.verdict == Verdict::Strong)
            || status.steps.is_some() && status.steps < longest_play
        {
            return Err(format!(
                "steps is {:?}, and the longest play {longest_play:?}",
                status.steps
            ));
        }
        let file = PolicyFile::parse(&policy.export(task, PolicyFormat::Json).unwrap());
        let read_back = file.map_err(|e| e.to_string())?.bind(task).map_err(|e| e.to_string())?;
        if read_back != *policy {
            return Err(format!("the file reads back as {read_back:?}"));
        }
        check(task, policy).map_err(|rejection| format!("the checker says: {rejection}"))
    }
}
