//! The command line's grammar and help.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use fondant::{Concept, Optimize, Options, PolicyFormat, Strategy, Switches};
use serde_json::Value;

use crate::exit;

const EXAMPLES: &str = "Examples:
  fondant solve domain.pddl problem.pddl --policy policy.json
  fondant check domain.pddl problem.pddl --policy policy.json
  fondant solve output.sas --json --time-limit 60";

/// Proves a FOND planning task strong, weak or losing, and finds a best-effort policy.
#[derive(Parser)]
#[command(name = "fondant", version, after_help = EXAMPLES)]
#[command(after_long_help = format!("{EXAMPLES}\n\n{}", exit::TABLE))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the verdict and a policy
    #[command(after_long_help = exit::TABLE)]
    Solve(SolveArgs),
    /// Prove a policy file's verdict, chance and cost again, without the solver
    #[command(after_long_help = exit::TABLE)]
    Check(CheckArgs),
    /// Write the ground task as SAS+, with all outcomes of an action in one operator
    Translate(TranslateArgs),
    /// Print a script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct TaskArgs {
    /// One SAS+ file, or a PDDL domain and problem in either order or in one file; a further file
    /// named *.ltlf is a temporal goal
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Remove outcomes that are written with no effect from actions that have another
    #[arg(long)]
    pub drop_noop_outcomes: bool,
    /// A formula of LTLf in place of the task's goal, such as `F(hard edge) & G(!(warped))`
    #[arg(long, value_name = "FORMULA")]
    goal: Option<String>,
}

impl TaskArgs {
    /// The options that change the task.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.drop_noop_outcomes = self.drop_noop_outcomes;
        options.goal = self.goal.clone();
        options
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Stop after this much time on the clock, with exit code 23
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Stop before more than this is allocated, with exit code 22
    #[arg(long, value_name = "MIB", value_parser = mebibytes)]
    pub memory_limit: Option<usize>,
}

#[derive(Args)]
#[command(args_override_self = true)]
pub struct SolveArgs {
    #[command(flatten)]
    pub task: TaskArgs,
    /// Print one JSON object in place of the summary
    #[arg(long)]
    pub json: bool,
    /// Write the policy to this file, or with `-` to standard output
    #[arg(long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub policy: Option<PathBuf>,
    /// How to write the policy
    #[arg(long, value_name = "FORMAT", default_value = "json")]
    policy_format: FormatName,
    /// Write each iteration to this file as a line of JSON; the page opens such a file
    #[arg(long, value_name = "OUT.jsonl", value_hint = ValueHint::FilePath)]
    pub trace: Option<PathBuf>,
    /// Which kinds of policy to look for [default: best, or cyclic for a task with `:fairness`]
    #[arg(long)]
    solution: Option<SolutionName>,
    /// Stop once the verdict is proved, even if the policy is not complete
    #[arg(long)]
    verdict_only: bool,
    /// How far to improve the policy [default: for a fixed amount of work under `auto`, else none]
    #[arg(long, value_name = "WHAT")]
    optimize: Option<OptimizeName>,
    /// How to select the next set
    #[arg(long, default_value = "auto", help_heading = "Search")]
    strategy: StrategyName,
    /// Order the strong phase's pool by this expression, such as `size` or `sum(h_add), depth`
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, help_heading = "Search")]
    key: Option<String>,
    /// The same for the weak phase
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, help_heading = "Search")]
    weak_key: Option<String>,
    /// The same for the rounds of the cyclic phase
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, help_heading = "Search")]
    cyclic_key: Option<String>,
    /// Turn a part of the planner on or off, or set a constant, such as `h2=off`; may be repeated
    #[arg(long = "switch", value_name = "NAME=VALUE", value_parser = switch)]
    #[arg(long_help = switch_help(), help_heading = "Search")]
    switches: Vec<(String, Value)>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub task: TaskArgs,
    /// The policy file, as `solve` writes it
    #[arg(long, value_name = "POLICY.json", value_hint = ValueHint::FilePath)]
    pub policy: PathBuf,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct TranslateArgs {
    #[command(flatten)]
    pub task: TaskArgs,
    /// Write to this file in place of standard output
    #[arg(long, short, value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// With the certificate that `check` needs
    Json,
    /// PRP's rules, of which the first that matches is played
    Prp,
    /// A Graphviz graph of the instructions
    Dot,
}

#[derive(Clone, Copy, ValueEnum)]
enum SolutionName {
    /// Strong where it can be, else weak
    Strong,
    /// Sure to win if the outcomes are fair where it can be, else weak
    Cyclic,
    /// The first of strong, cyclic and weak that each state allows
    Best,
}

#[derive(Clone, Copy, ValueEnum)]
enum OptimizeName {
    /// Keep the policy of the antichains
    None,
    /// Until no policy has a greater chance of the goal
    Chance,
    /// Until, besides, none with that chance has a lower expected cost
    Cost,
}

#[derive(Clone, Copy, ValueEnum)]
enum StrategyName {
    /// The fastest: several keys and shortcuts take turns
    Auto,
    /// The paper's planner, with its keys and its runtime steering
    Paper,
    /// By depth, which finds the least worst-case number of steps
    Layers,
}

impl SolveArgs {
    pub fn options(&self) -> Options {
        let mut options = self.task.options();
        options.strategy = match self.strategy {
            StrategyName::Auto => Strategy::Auto,
            StrategyName::Paper => Strategy::Paper,
            StrategyName::Layers => Strategy::Layers,
        };
        options.solution = self.solution.map(|name| match name {
            SolutionName::Strong => Concept::Strong,
            SolutionName::Cyclic => Concept::Cyclic,
            SolutionName::Best => Concept::Best,
        });
        options.optimize = self.optimize.map(|name| match name {
            OptimizeName::None => Optimize::None,
            OptimizeName::Chance => Optimize::Chance,
            OptimizeName::Cost => Optimize::Cost,
        });
        options.cyclic_key = self.cyclic_key.clone();
        options.key = self.key.clone();
        options.weak_key = self.weak_key.clone();
        options.verdict_only = self.verdict_only;
        options.switches = serde_json::from_value(self.switches.iter().cloned().collect())
            .expect("each switch was checked as it was parsed");
        options
    }

    pub fn policy_format(&self) -> PolicyFormat {
        match self.policy_format {
            FormatName::Json => PolicyFormat::Json,
            FormatName::Prp => PolicyFormat::Prp,
            FormatName::Dot => PolicyFormat::Dot,
        }
    }
}

fn amount(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number| *number >= 0.0)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = amount(text).ok_or("expected a number of seconds, such as 60 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn mebibytes(text: &str) -> Result<usize, &'static str> {
    let mebibytes = amount(text).ok_or("expected a number of mebibytes, such as 1024")?;
    Ok((mebibytes * f64::from(1 << 20)) as usize)
}

/// Each switch by name, with its default.
fn default_switches() -> serde_json::Map<String, Value> {
    match serde_json::to_value(Switches::default()) {
        Ok(Value::Object(switches)) => switches,
        _ => unreachable!("the switches are a struct"),
    }
}

fn switch_help() -> String {
    let mut help = "Turn a part of the planner on or off, or set a constant. May be repeated. \
                    None changes a verdict.\n\nThe switches, with their defaults:"
        .to_owned();
    for (name, value) in default_switches() {
        match value.as_bool() {
            Some(on) => help += &format!("\n  {name}={}", if on { "on" } else { "off" }),
            None => help += &format!("\n  {name}={value}"),
        }
    }
    help
}

fn switch(text: &str) -> Result<(String, Value), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as h2=off")?;
    let (name, defaults) = (name.replace('-', "_"), default_switches());
    let value = match (defaults.get(&name), value) {
        (None, _) => {
            let names: Vec<&str> = defaults.keys().map(String::as_str).collect();
            return Err(format!("there is no such switch; they are {}", names.join(", ")));
        }
        (Some(Value::Bool(_)), "on" | "true") => Value::Bool(true),
        (Some(Value::Bool(_)), "off" | "false") => Value::Bool(false),
        (Some(Value::Bool(_)), _) => return Err(format!("{name} is on or off")),
        _ => value.parse::<u32>().map_err(|_| format!("{name} is a whole number"))?.into(),
    };
    Ok((name, value))
}
