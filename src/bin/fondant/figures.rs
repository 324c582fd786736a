//! A policy's chance and cost in words. A bound is rounded to its safe side.

use fondant::{Checked, Concept, Figures, Report, Verdict};

const DIGITS: i32 = 6;

/// Whole lines for the summary. What a verdict says already is left out.
pub fn sentences(report: &Report) -> String {
    let Report { verdict, solution, figures, odds_assumed, .. } = *report;
    let mut lines = Vec::new();
    if let Some(own) = chance(figures, verdict, solution).filter(|_| verdict == Verdict::Weak) {
        let others = match percent(figures.chance_bound, f64::ceil) {
            _ if figures.has_best_chance() => ", and no policy does better".to_owned(),
            most if most == "100%" => "; a greater one is not ruled out".to_owned(),
            most => format!("; no policy has more than {most}"),
        };
        lines.push(format!("Its chance of the goal is {own}{others}.\n"));
    }
    if let Some(own) = figures.cost.filter(|_| verdict != Verdict::Losing) {
        // A policy of a lesser kind may cost less, as one that gives up does.
        let rivals = match verdict {
            Verdict::Weak => "best-effort policy with that chance".to_owned(),
            _ if solution == Concept::Best && verdict == Verdict::Cyclic => {
                "best-effort policy".to_owned()
            }
            _ => format!("{verdict} policy"),
        };
        let others = match figures.cost_bound.filter(|&it| it > 0.0 && figures.has_best_chance()) {
            _ if figures.has_least_cost() => format!(", and no {rivals} costs less"),
            Some(least) => {
                format!("; no {rivals} costs less than {}", digits(least, f64::floor))
            }
            None => String::new(),
        };
        lines.push(format!("The policy's expected cost is {}{others}.\n", digits(own, f64::round)));
    }
    if odds_assumed && !lines.is_empty() {
        lines.push("Outcomes with no given probability are taken to be equally likely.\n".into());
    }
    lines.concat()
}

/// For the end of the progress line.
pub fn in_brief(&Report { verdict, solution, figures, .. }: &Report) -> String {
    let chance = chance(figures, verdict, solution).filter(|_| verdict == Verdict::Weak);
    let cost = figures.cost.map(|cost| format!(", cost {}", digits(cost, f64::round)));
    chance.map(|chance| format!(", chance {chance}")).into_iter().chain(cost).collect()
}

/// A further line for the answer of `check`, if the file has figures that its verdict does not give.
pub fn confirmed(&Checked { verdict, possible, solution, figures, .. }: &Checked) -> String {
    let chance = chance(figures, verdict, solution).map(|it| format!("chance of the goal is {it}"));
    let cost = figures.cost.map(|it| format!("expected cost is {}", digits(it, f64::round)));
    let is_sure = matches!(possible.worst(), Some(Verdict::Strong | Verdict::Cyclic));
    let parts: Vec<String> = chance.into_iter().chain(cost).collect();
    if parts.is_empty() || verdict == Verdict::Losing || figures.cost.is_none() && is_sure {
        return String::new();
    }
    format!("\nThe policy's {}.", parts.join(", and its "))
}

fn chance(figures: Figures, verdict: Verdict, solution: Concept) -> Option<String> {
    let (own, is_partial) = (figures.chance?, figures.chance_is_partial);
    let may_miss = own < 1.0 || verdict == Verdict::Weak && solution != Concept::Strong;
    Some(match percent(own, if is_partial { f64::floor } else { f64::round }) {
        shown if shown == "100%" && may_miss => "over 99.9999%".to_owned(),
        shown if is_partial => format!("at least {shown}"),
        shown => shown,
    })
}

fn percent(chance: f64, round: fn(f64) -> f64) -> String {
    format!("{}%", digits(100.0 * chance, round))
}

/// With at most [`DIGITS`] significant digits.
fn digits(number: f64, round: fn(f64) -> f64) -> String {
    // The figures have twelve digits, so this takes the noise of binary fractions away.
    let written = format!("{number:.11e}");
    let parsed = written.split_once('e').and_then(|(figures, exponent)| {
        let whole: f64 = format!("{figures}e{}", DIGITS - 1).parse().ok()?;
        format!("{}e{}", round(whole), exponent.parse::<i32>().ok()? + 1 - DIGITS).parse().ok()
    });
    match parsed.unwrap_or(number) {
        short if short == 0.0 || (1e-6..1e9).contains(&short) => short.to_string(),
        short => format!("{short:e}"),
    }
}
