//! The sections of a SAS+ file, in any of its dialects. The first error ends the reading, since
//! every later line depends on the counts before it.

use super::file::{Assignment, Fact, File, Operator, Variable};
use super::lines::{Lines, Numbers};
use crate::input::limits::{self, Budget, bytes};
use crate::input::report::{Finding, quote};
use crate::input::source::words;

pub fn parse(source: usize, text: &str) -> Result<File<'_>, Finding> {
    let mut parser = Parser {
        lines: Lines::new(source, text),
        file: File::default(),
        nested: None,
        atoms: Budget::new(&limits::ATOMS),
        size: Budget::new(&limits::GROUND_SIZE),
    };
    parser.header()?;
    for _ in 0..parser.lines.count_within("the number of variables", &limits::ATOMS)? {
        parser.variable()?;
    }
    for _ in 0..parser.lines.count("the number of mutex groups")? {
        parser.mutex_group()?;
    }
    parser.state_and_goal()?;
    for _ in 0..parser.lines.count_within("the number of operators", &limits::GROUND_ACTIONS)? {
        parser.operator()?;
    }
    for _ in 0..parser.lines.count("the number of axioms")? {
        parser.rule()?;
    }
    match parser.lines.peek() {
        Some(line) => Err(parser.lines.unexpected(line, "the end of the file")),
        None => Ok(File { nested: parser.nested == Some(true), ..parser.file }),
    }
}

struct Parser<'a> {
    lines: Lines<'a>,
    file: File<'a>,
    /// Unknown until the version or an operator tells.
    nested: Option<bool>,
    atoms: Budget,
    size: Budget,
}

impl Parser<'_> {
    fn header(&mut self) -> Result<(), Finding> {
        self.lines.keyword("begin_version")?;
        let expected = "the version, `3` or `3.FOND`";
        let version = self.lines.line(expected)?;
        let span = self.lines.span(version);
        match version.to_ascii_lowercase().as_str() {
            "3" => {}
            "3.fond" => self.nested = Some(true),
            "3.pond" => return Err(Finding::unsupported(span, "partially observable tasks")),
            other if other.parse::<u32>().is_ok() => {
                return Err(Finding::unsupported(span, "SAS+ versions other than 3"));
            }
            _ => return Err(self.lines.unexpected(version, expected)),
        }
        self.lines.keyword("end_version")?;
        self.lines.keyword("begin_metric")?;
        self.file.has_metric = self.lines.count("the metric, 0 or 1")? > 0;
        self.lines.keyword("end_metric").map(drop)
    }

    fn variable(&mut self) -> Result<(), Finding> {
        self.lines.keyword("begin_variable")?;
        let name = self.lines.line("the name of a variable")?;
        let span = self.lines.span(name);
        let expected = "an axiom layer, or -1";
        let mut numbers = self.lines.numbers(expected)?;
        let derived = match numbers.integer(expected)? {
            ..-1 => return Err(numbers.unexpected(expected)),
            layer => layer >= 0,
        };
        numbers.finish()?;
        let count_span = self.lines.next_span();
        let count = self.lines.count("the number of values")?;
        self.atoms.spend(count as usize).map_err(|past| past.at(count_span))?;
        if count == 0 {
            return Err(Finding::error(count_span, "a variable needs a value"));
        } else if derived && count > 2 {
            return Err(Finding::unsupported(count_span, "derived variables of over two values"));
        }
        let mut values = Vec::new();
        for _ in 0..count {
            let value = self.lines.line("the name of a value")?;
            if value.eq_ignore_ascii_case("end_variable") {
                let expected = format!("value {} of {count}", values.len() + 1);
                return Err(self.lines.unexpected(value, &expected));
            }
            values.push(value);
        }
        self.file.variables.push(Variable { name, span, derived, values });
        self.lines.keyword("end_variable").map(drop)
    }

    fn mutex_group(&mut self) -> Result<(), Finding> {
        let begin = self.lines.keyword("begin_mutex_group")?;
        let facts = self.facts("the number of facts in the group")?;
        self.file.mutex_groups.push((self.lines.span(begin), facts));
        self.lines.keyword("end_mutex_group").map(drop)
    }

    fn state_and_goal(&mut self) -> Result<(), Finding> {
        let state = self.lines.keyword("begin_state")?;
        for variable in 0..self.file.variables.len() as u32 {
            let mut numbers = self.lines.numbers("the initial value of a variable")?;
            let fact = self.value(variable, &mut numbers)?;
            self.file.initial.push(fact.value);
            numbers.finish()?;
        }
        self.lines.keyword("end_state")?;
        let goal = self.lines.keyword("begin_goal")?;
        self.file.state_and_goal = Some([state, goal].map(|line| self.lines.span(line)));
        self.file.goal = self.facts("the number of goal facts")?;
        self.lines.keyword("end_goal").map(drop)
    }

    fn operator(&mut self) -> Result<(), Finding> {
        self.lines.keyword("begin_operator")?;
        let name = self.lines.line("the name of an operator")?;
        let span = self.lines.span(name);
        let mut precondition = self.facts("the number of prevail conditions")?;
        self.nested = self.nested.or_else(|| self.nesting_ahead());
        let mut count = 1;
        if self.nested == Some(true) {
            let count_span = self.lines.next_span();
            count = self.lines.count_within("the number of outcomes", &limits::OUTCOMES)?;
            if count == 0 {
                return Err(Finding::error(count_span, "an operator needs an outcome"));
            }
        }
        let mut outcomes = Vec::with_capacity(1);
        for _ in 0..count {
            let mut effects = Vec::new();
            for _ in 0..self.lines.count("the number of effects")? {
                effects.push(self.effect(&mut precondition)?);
                self.size.spend(bytes::EFFECT).map_err(|past| past.at(span))?;
            }
            effects.shrink_to_fit();
            outcomes.push(effects);
            self.size.spend(bytes::OUTCOME).map_err(|past| past.at(span))?;
        }
        self.size.spend(bytes::ACTION).map_err(|past| past.at(span))?;
        let cost = self.lines.line("the operator's cost")?;
        let Ok(cost) = cost.parse::<f64>() else {
            return Err(self.lines.unexpected(cost, "the operator's cost"));
        };
        precondition.sort_unstable();
        precondition.dedup();
        self.file.operators.push(Operator { name, span, precondition, outcomes, cost });
        self.lines.keyword("end_operator").map(drop)
    }

    /// After a count that is not 0 comes an effect of four numbers or more, or, if the operator is
    /// nested, another count.
    fn nesting_ahead(&self) -> Option<bool> {
        let mut ahead = self.lines.clone();
        ahead.count("").ok().filter(|&count| count > 0)?;
        Some(words(ahead.peek()?).count() == 1)
    }

    fn effect(&mut self, precondition: &mut Vec<Fact>) -> Result<Assignment, Finding> {
        let mut numbers = self.lines.numbers("an effect")?;
        let mut conditions = Vec::new();
        for _ in 0..numbers.count("the number of the effect's conditions")? {
            conditions.push(self.fact(&mut numbers)?);
        }
        let (old, fact) = self.change(numbers, false)?;
        precondition.extend(old);
        Ok(Assignment { conditions, fact })
    }

    fn rule(&mut self) -> Result<(), Finding> {
        let begin = self.lines.keyword("begin_rule")?;
        self.size.spend(bytes::EFFECT).map_err(|past| past.at(self.lines.span(begin)))?;
        let conditions = self.facts("the number of the axiom's conditions")?;
        let numbers = self.lines.numbers("the axiom's variable, old value and new value")?;
        let (_, fact) = self.change(numbers, true)?;
        self.file.rules.push(Assignment { conditions, fact });
        self.lines.keyword("end_rule").map(drop)
    }

    /// `var old new`, which ends an effect and an axiom.
    fn change(&self, mut numbers: Numbers, derived: bool) -> Result<(Option<Fact>, Fact), Finding> {
        let variable = self.variable_number(&mut numbers)?;
        let declared = &self.file.variables[variable as usize];
        if declared.derived != derived {
            let cause = if derived {
                "is not derived (its layer is -1), so an axiom cannot set it"
            } else {
                "is derived, so an operator cannot set it"
            };
            return Err(Finding::error(
                numbers.span(),
                format!("{} {cause}", quote(declared.name)),
            ));
        }
        let old = match numbers.integer("the old value, or -1")? {
            -1 => None,
            value => Some(self.in_range(variable, value, &numbers)?),
        };
        let new = self.value(variable, &mut numbers)?;
        numbers.finish().map(|()| (old, new))
    }

    /// A count, and that many lines of `var value`.
    fn facts(&mut self, expected: &str) -> Result<Vec<Fact>, Finding> {
        let mut facts = Vec::new();
        for _ in 0..self.lines.count(expected)? {
            let mut numbers = self.lines.numbers("a variable and a value")?;
            facts.push(self.fact(&mut numbers)?);
            self.size.spend(bytes::FORMULA).map_err(|past| past.at(numbers.span()))?;
            numbers.finish()?;
        }
        Ok(facts)
    }

    fn fact(&self, numbers: &mut Numbers) -> Result<Fact, Finding> {
        let variable = self.variable_number(numbers)?;
        self.value(variable, numbers)
    }

    fn variable_number(&self, numbers: &mut Numbers) -> Result<u32, Finding> {
        let count = self.file.variables.len();
        match numbers.count("the number of a variable")? {
            variable if (variable as usize) < count => Ok(variable),
            _ => Err(numbers.unexpected(&format!("the number of a variable, below {count}"))),
        }
    }

    fn value(&self, variable: u32, numbers: &mut Numbers) -> Result<Fact, Finding> {
        let value = numbers.integer("the number of a value")?;
        self.in_range(variable, value, numbers)
    }

    fn in_range(&self, variable: u32, value: i64, numbers: &Numbers) -> Result<Fact, Finding> {
        let Variable { name, values, .. } = &self.file.variables[variable as usize];
        if (0..values.len() as i64).contains(&value) {
            return Ok(Fact { variable, value: value as u32 });
        }
        let last = values.len() - 1;
        Err(numbers.unexpected(&format!("a value of {}, from 0 to {last}", quote(name))))
    }
}
