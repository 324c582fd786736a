//! Finds the domain and the problem, and sorts their sections by kind, so that order does not matter.

use crate::input::pddl::syntax::{Expr, Items, Name, SECTIONS};
use crate::input::report::{Finding, Report, Span, quote};
use crate::input::spelling::nearest;

const REQUIREMENTS: &str = ":strips :typing :negative-preconditions :disjunctive-preconditions \
    :equality :existential-preconditions :universal-preconditions :quantified-preconditions \
    :conditional-effects :adl :derived-predicates :non-deterministic :probabilistic-effects \
    :rewards :mdp :action-costs :fluents :numeric-fluents :object-fluents :durative-actions \
    :duration-inequalities :continuous-effects :timed-initial-literals :preferences :constraints \
    :domain-axioms";

/// A section's keyword, and what follows it.
pub type Section<'t, 's> = (Name<'s>, Items<'t, 's>);

#[derive(Default)]
pub struct Sections<'t, 's> {
    pub domain: Option<Name<'s>>,
    pub problem: Option<Name<'s>>,
    domain_text: Option<Expr<'t, 's>>,
    sections: Vec<Section<'t, 's>>,
}

impl<'t, 's> Sections<'t, 's> {
    pub fn new(roots: Items<'t, 's>, report: &mut Report) -> Self {
        let mut sections = Self::default();
        for root in roots {
            let result = sections.define(root, report);
            report.keep(result);
        }
        sections.check_pairing(report);
        sections
    }

    pub fn all(&self, keyword: &str) -> impl Iterator<Item = Section<'t, 's>> {
        self.sections.iter().filter(move |(head, _)| head.text == keyword).cloned()
    }

    fn define(&mut self, root: Expr<'t, 's>, report: &mut Report) -> Result<(), Finding> {
        let (define, mut items) = root.expect_form("`(define ...)`")?;
        match define.text {
            "define" => {}
            "in-package" => return Ok(()),
            _ => return Err(root.unexpected("`(define ...)`")),
        }
        let expected = "`(domain NAME)` or `(problem NAME)`";
        let header = items.expect(expected)?;
        let (kind, mut rest) = header.expect_form(expected)?;
        if kind.text == "domain"
            && let Some(first) = self.domain_text
        {
            return repeated_domain(first, root, header.span(), report);
        }
        let slot = match kind.text {
            "domain" => {
                self.domain_text = Some(root);
                &mut self.domain
            }
            "problem" => &mut self.problem,
            "planprog" => {
                return Err(Finding::unsupported(kind.span, "planning programs (`planprog`)"));
            }
            _ => return Err(header.unexpected(expected)),
        };
        if slot.replace(rest.expect_name("a name")?).is_some() {
            let message = "a second problem: give one domain and one problem";
            return Err(Finding::error(header.span(), message));
        }
        for item in items {
            let result = self.section(item, report);
            report.keep(result);
        }
        Ok(())
    }

    fn section(&mut self, item: Expr<'t, 's>, report: &mut Report) -> Result<(), Finding> {
        let (head, items) =
            item.expect_form("a section, such as `(:action ...)` or `(:init ...)`")?;
        let features = match head.text {
            ":durative-action" => "durative actions",
            ":process" | ":event" => "processes and events",
            ":safety" => "constraints in the form `:safety` (rather than `:constraints`)",
            ":task" | ":method" | ":htn" => "hierarchical tasks",
            ":sensor" | ":observation" | ":hidden" => "partially observable tasks",
            ":axiom" => "axioms in the form `:axiom` (rather than `:derived`)",
            ":extends" | ":timeless" | ":situation" => "`:extends`, `:timeless` and `:situation`",
            ":horizon" => "bounds on the number of steps (`:horizon`)",
            ":length" | ":goal-reward" => return Ok(()),
            ":requirements" => return check_requirements(items, report),
            known if SECTIONS.contains(&known) => {
                self.sections.push((head, items));
                return Ok(());
            }
            unknown => {
                let error =
                    Finding::error(head.span, format!("unknown section {}", quote(unknown)));
                return Err(error.suggest(nearest(unknown, SECTIONS)));
            }
        };
        Err(Finding::unsupported(head.span, features))
    }

    fn check_pairing(&self, report: &mut Report) {
        let lacking = match (self.domain, self.problem) {
            (Some(domain), Some(_)) => return self.check_domain_name(domain, report),
            (Some(domain), None) => (domain.span, "this domain needs a problem to go with it"),
            (None, Some(problem)) => (problem.span, "this problem needs its domain to go with it"),
            (None, None) => (Span::new(0, 0..0), "expected a domain and a problem, found neither"),
        };
        if report.failure().is_none() {
            report.add(Finding::error(lacking.0, lacking.1));
        }
    }

    fn check_domain_name(&self, domain: Name, report: &mut Report) {
        let named = self.all(":domain").find_map(|(_, mut items)| items.next()?.name());
        if let Some(named) = named.filter(|named| named.symbol != domain.symbol) {
            let message = format!(
                "the problem is for the domain {}, but is read with {}",
                quote(named.text),
                quote(domain.text)
            );
            report.add(Finding::warning(named.span, message).suggest(Some(domain.text)));
        }
    }
}

/// Some problem files begin with a copy of their domain.
fn repeated_domain<'t, 's>(
    first: Expr<'t, 's>,
    second: Expr<'t, 's>,
    span: Span,
    report: &mut Report,
) -> Result<(), Finding> {
    if !first.reads_as(second) {
        let message = "a second domain, which differs from the first: give one domain and one \
                       problem, or only the file that has both";
        return Err(Finding::error(span, message));
    }
    report.add(Finding::warning(span, "the domain is given twice; this copy is ignored"));
    Ok(())
}

/// What a file uses decides how it is read, whatever it says that it requires.
fn check_requirements(items: Items, report: &mut Report) -> Result<(), Finding> {
    for item in items {
        let name = item.expect_name("a requirement, such as `:typing`")?;
        if !REQUIREMENTS.split(' ').any(|known| known == name.text) {
            let message = format!("the unknown requirement {} is ignored", quote(name.text));
            let meant = nearest(name.text, REQUIREMENTS.split(' '));
            report.add(Finding::warning(name.span, message).suggest(meant));
            break;
        }
    }
    Ok(())
}
