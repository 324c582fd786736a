//! Writes the policy file: one line for each atom, instruction and set.

use std::io::{Result, Write};

use super::automaton;
use super::certificate::{Count, MutexClaims, Refutation};
use super::document::FORMAT;
use super::figures::Figures;
use super::induced::Policy;
use super::instruction::Instruction;
use super::namesakes::Namesakes;
use super::phase::Phase;
use crate::task::{AtomBits, AtomId, Task};

pub(super) fn write(task: &Task, policy: &Policy, out: &mut dyn Write) -> Result<()> {
    let instructions = Phase::ALL.into_iter().flat_map(|phase| policy.instructions(phase));
    let mentions = instructions.flat_map(|instruction| &instruction.when);
    let mentions = mentions.chain(policy.certificate.atoms()).copied();
    let used = AtomBits::from_atoms(task.atom_count(), mentions);
    let mut numbers = vec![0; task.atom_count()];
    used.iter().zip(0..).for_each(|(atom, number)| numbers[atom.index()] = number);
    let namesakes = Namesakes::of_played(task, policy);
    let mut writer = Writer { task, out, numbers, namesakes, line: Vec::new() };

    let Policy { concept, verdict, possible, .. } = policy;
    write!(writer.out, "{{\"format\": {FORMAT}, \"solution\": \"{concept}\", ")?;
    let possible = serde_json::to_string(possible)?;
    write!(writer.out, "\"verdict\": \"{verdict}\", \"possible\": {possible}, ")?;
    writeln!(writer.out, "\"policy_complete\": {},", policy.complete)?;
    writer.figures(policy.figures)?;
    writer.text(",\n\"atoms\": ")?;
    writer.lines(used.iter(), |writer, atom| writer.string(task.atom_name(atom)))?;
    for phase in Phase::ALL {
        write!(writer.out, ",\n\"{phase}\": ")?;
        writer.lines(policy.instructions(phase), Writer::instruction)?;
    }
    if let Some(own) = &task.automaton {
        write!(writer.out, ",\n\"automaton\": {}", automaton::json(task, own))?;
    }
    writer.text(",\n\"certificate\": {\n\"mutexes\": ")?;
    writer.mutexes(&policy.certificate.mutexes)?;
    for phase in Phase::ALL {
        write!(writer.out, ",\n\"not_{phase}\": ")?;
        let layers = policy.certificate.layers(phase);
        match phase {
            Phase::Strong | Phase::Weak => writer.refutation(&layers[0])?,
            Phase::Cyclic => writer.lines(layers, Writer::refutation)?,
        }
    }
    writer.text("}}\n")
}

struct Writer<'a> {
    task: &'a Task,
    out: &'a mut dyn Write,
    /// Each used atom's place in the file's `atoms`.
    numbers: Vec<u32>,
    namesakes: Namesakes<'a>,
    line: Vec<u8>,
}

impl Writer<'_> {
    fn text(&mut self, text: &str) -> Result<()> {
        self.out.write_all(text.as_bytes())
    }

    fn string(&mut self, text: &str) -> Result<()> {
        Ok(serde_json::to_writer(&mut *self.out, text)?)
    }

    /// An array with each item on a line of its own.
    fn lines<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write_item: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.text("[")?;
        for (index, item) in items.into_iter().enumerate() {
            self.text(if index == 0 { "\n  " } else { ",\n  " })?;
            write_item(self, item)?;
        }
        self.text("]")
    }

    fn figures(&mut self, figures: Figures) -> Result<()> {
        let Figures { chance, chance_is_partial, chance_bound, cost, cost_bound } = figures;
        write!(self.out, "\"chance_is_partial\": {chance_is_partial}")?;
        let names = ["chance", "chance_bound", "cost", "cost_bound"];
        for (name, figure) in names.into_iter().zip([chance, Some(chance_bound), cost, cost_bound])
        {
            write!(self.out, ", \"{name}\": ")?;
            serde_json::to_writer(&mut *self.out, &figure)?;
        }
        Ok(())
    }

    fn set(&mut self, atoms: &[AtomId]) -> Result<()> {
        use serde::Serializer;
        self.line.clear();
        let numbers = atoms.iter().map(|atom| self.numbers[atom.index()]);
        serde_json::Serializer::new(&mut self.line).collect_seq(numbers)?;
        self.out.write_all(&self.line)
    }

    fn sets(&mut self, sets: &[Vec<AtomId>]) -> Result<()> {
        self.lines(sets, |writer, set| writer.set(set))
    }

    fn instruction(&mut self, instruction: &Instruction) -> Result<()> {
        self.text("{\"when\": ")?;
        self.set(&instruction.when)?;
        self.text(", \"action\": ")?;
        self.string(&self.task.action(instruction.action).name)?;
        if let Some(namesake) = self.namesakes.number(instruction.action) {
            write!(self.out, ", \"namesake\": {namesake}")?;
        }
        write!(self.out, ", \"rank\": {}}}", instruction.rank)
    }

    fn mutexes(&mut self, claims: &MutexClaims) -> Result<()> {
        self.text("{\"groups\": ")?;
        self.sets(&claims.groups)?;
        self.text(", \"pairs\": ")?;
        self.lines(&claims.pairs, |writer, (atom, others)| {
            write!(writer.out, "[{}, ", writer.numbers[atom.index()])?;
            writer.set(others)?;
            writer.text("]")
        })?;
        self.text(", \"never\": ")?;
        self.set(&claims.never)?;
        self.text("}")
    }

    fn refutation(&mut self, refutation: &Refutation) -> Result<()> {
        self.text("{\"closures\": ")?;
        self.lines(&refutation.closures, |writer, closure| {
            write!(writer.out, "{{\"with_instructions\": {}, ", closure.with_instructions)?;
            writer.text("\"sets\": ")?;
            writer.sets(&closure.sets)?;
            writer.text("}")
        })?;
        self.text(", \"lacks\": ")?;
        self.sets(&refutation.lacks)?;
        self.text(", \"states\": ")?;
        self.sets(&refutation.states)?;
        if !refutation.counts.is_empty() {
            self.text(", \"counts\": ")?;
            self.lines(&refutation.counts, Self::count)?;
        }
        self.text("}")
    }

    fn count(&mut self, count: &Count) -> Result<()> {
        write!(self.out, "{{\"below\": {}, \"weights\": ", count.below)?;
        self.lines(&count.weights, |writer, (atom, weight)| {
            write!(writer.out, "[{}, {weight}]", writer.numbers[atom.index()])
        })?;
        self.text("}")
    }
}
