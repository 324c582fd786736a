"""Reads what a run left into Lab's properties."""

from __future__ import annotations

import json

from lab.parser import Parser
from lab.tools import Properties

# By the exit code of `solve`. Lab calls this attribute "error", even for a success.
ENDINGS = {0: "solved", 11: "losing", 22: "out-of-memory", 23: "out-of-time"}
LIMITS = (22, 23)


def read_ending(_log: str, run: Properties) -> None:
    code = run.get("solve_exit_code")
    run["error"] = ENDINGS.get(code, f"exit-code-{code}")
    run["coverage"] = int(code in ENDINGS and code not in LIMITS)
    run["checked"] = int(run.get("check_exit_code") == 0)
    if code not in ENDINGS:
        run.add_unexplained_error(f"solve ended with {code}; see solve.err")


def read_summary(text: str, run: Properties) -> None:
    try:
        summary = json.loads(text)
    except json.JSONDecodeError:
        run.add_unexplained_error("solve printed no summary")
        return
    run["verdict"] = summary["verdict"]
    if summary["policy_written"] and run.get("check_exit_code") not in (0, *LIMITS):
        run.add_unexplained_error("check did not accept the policy; see check.err")
    # The figures of a run that was stopped tell of the limit, and not of the key.
    if run["coverage"]:
        run["iterations"] = summary["iterations"]
        run["work"] = summary["work"]
        run["total_time"] = summary["seconds"]["total"]
        run["memory"] = summary["peak_memory_bytes"] / 2**20


def make_parser() -> Parser:
    parser = Parser()
    parser.add_pattern("node", r"node: (.+)", file="driver.log", type=str)
    for name in ("solve", "check"):
        parser.add_pattern(f"{name}_exit_code", rf"{name} exit code: (-?\d+)", file="driver.log")
    parser.add_function(read_ending, file="driver.log")
    parser.add_function(read_summary, file="solve.out")
    return parser
