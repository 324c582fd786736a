#!/usr/bin/env python3
"""Compares keys over a folder of tasks with Downward Lab. See docs/experiments.md."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from downward.reports.absolute import AbsoluteReport
from lab.environments import Environment, LocalEnvironment, SlurmEnvironment
from lab.experiment import Experiment
from lab.reports import Attribute, geometric_mean

from results import make_parser

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

# The name of a partition moves the runs to Slurm.
SLURM_PARTITION: str | None = None

TASKS = HERE / "tasks"
KEYS = {
    "paper": "potential + penalties, outside, size",
    "size": "size",
    "additive": "sum(h_add), size",
}
# Under `auto` the shortcuts take turns with a key, and hide what it does.
OPTIONS = ["--strategy", "paper", "--solution", "strong"]
TIME_LIMIT = 2  # seconds of processor time
MEMORY_LIMIT = 2048  # MiB of address space

FONDANT = Path(shutil.which("fondant") or ROOT / "target/release/fondant")
RESULTS = ROOT / "target/lab/keys"


class Cluster(SlurmEnvironment):
    MAX_TASKS = 1000  # below Slurm's default MaxArraySize
    DEFAULT_QOS = "normal"
    # Slurm kills at its limit without warning, so ours must come first.
    DEFAULT_MEMORY_PER_CPU = f"{MEMORY_LIMIT + 256}M"


class Report(AbsoluteReport):
    INFO_ATTRIBUTES = ["key", "options", "time_limit", "memory_limit"]
    ERROR_ATTRIBUTES = ["algorithm", "domain", "problem", "unexplained_errors", "error", "node"]


def environment() -> Environment:
    return Cluster(partition=SLURM_PARTITION) if SLURM_PARTITION else LocalEnvironment()


def find_tasks(folder: Path) -> Iterator[list[Path]]:
    """The files of each task. The last is the one that names it."""
    for path in sorted(folder.rglob("*")):
        domain = path.with_name("domain.pddl")
        if path.suffix == ".sas":
            yield [path]
        elif path.suffix == ".pddl" and "domain" not in path.stem:
            yield [domain, path] if domain.exists() else [path]


def add_run(experiment: Experiment, algorithm: str, key: str, files: list[Path]) -> None:
    run = experiment.add_run()
    for path in files:
        run.add_resource("", str(path), symlink=True)
    shared = [path.name for path in files] + ["--policy", "policy.json"]
    # This option changes the task, so `check` needs it too.
    changes = [option for option in OPTIONS if option == "--drop-noop-outcomes"]
    commands = {
        "solve": ["solve", *shared, "--json", f"--key={key}", *OPTIONS],
        "check": ["check", *shared, *changes],
    }
    for name, arguments in commands.items():
        # Lab takes anything in run.err for an error, and warnings and limits are not errors.
        redirect = ["sh", "-c", f'exec "$@" > {name}.out 2> {name}.err', "sh"]
        command = [*redirect, "{fondant}", *arguments]
        run.add_command(name, command, time_limit=TIME_LIMIT, memory_limit=MEMORY_LIMIT)

    place = files[-1].relative_to(TASKS)
    domain, problem = "-".join(place.parent.parts) or TASKS.name, place.name
    properties = {
        "id": [algorithm, domain, problem],
        "algorithm": algorithm,
        "domain": domain,
        "problem": problem,
        "key": key,
        "options": " ".join(OPTIONS),
        "time_limit": TIME_LIMIT,
        "memory_limit": MEMORY_LIMIT,
    }
    for name, value in properties.items():
        run.set_property(name, value)


def main() -> None:
    if not FONDANT.exists():
        sys.exit("fondant is not on the PATH; install it, or run `cargo build --release`")
    tasks = list(find_tasks(TASKS))
    if not tasks:
        sys.exit(f"there is no task in {TASKS}")

    experiment = Experiment(path=str(RESULTS), environment=environment())
    experiment.add_resource("fondant", str(FONDANT))
    experiment.add_parser(make_parser())
    for algorithm, key in KEYS.items():
        for files in tasks:
            add_run(experiment, algorithm, key, files)

    attributes = [
        "error",
        "verdict",
        Attribute("coverage", absolute=True, min_wins=False),
        Attribute("checked", absolute=True, min_wins=False),
        "iterations",
        "work",
        Attribute("total_time", function=geometric_mean, digits=3),
        Attribute("memory", function=geometric_mean),
    ]
    experiment.add_step("build", experiment.build)
    experiment.add_step("start", experiment.start_runs)
    experiment.add_step("parse", experiment.parse)
    experiment.add_fetcher(name="fetch")
    experiment.add_report(Report(attributes=attributes), name="report", outfile="report.html")
    experiment.run_steps()


if __name__ == "__main__":
    main()
