"""The commands of the coopcache program, as functions."""

import functools
from pathlib import Path
from typing import Any

from . import _core
from ._result import Result
from ._runner import Folder, run


def run_command(command: str, options: dict[str, Any]) -> Result:
    """Runs a command, whose files go into a temporary folder unless the option out names one."""
    if options.get("out") is not None:
        out = Path(options["out"]).absolute()
        return Result(*run(command, options), lambda: out)
    if options.get("print"):
        raise _core.Error("print needs the option out, for the folder that the runs write to")
    folder = Folder()
    with_files = {**options, "out": folder.path}
    has_code = any(callable(value) for value in options.values())
    if command != "simulate" or has_code or {"timeLimit", "curve", "brief"} & set(options):
        return Result(*run(command, with_files), lambda: folder.path)

    # A row for each request can take longer than the simulation, so it is repeated for its files.
    summary, text = run(command, options)

    @functools.lru_cache(maxsize=None)
    def write_files() -> Path:
        again, _ = run(command, with_files)
        if any(again[key] != summary[key] for key in ("requests", "cacheHits", "meanLatencyMs")):
            raise _core.Error("the run gives other results now, so its files cannot be made "
                              "afterwards; give it the option out")
        return folder.path

    return Result(summary, text, write_files)


def plan(**options: Any) -> Result:
    """Computes which cache should hold which objects."""
    return run_command("plan", options)


def simulate(**options: Any) -> Result:
    """Simulates one plan or strategy. Without out, it is repeated if its files are needed."""
    return run_command("simulate", options)


def compare(**options: Any) -> Result:
    """Simulates each combination of the values that are given as lists, several times."""
    return run_command("compare", options)


def size(**options: Any) -> Result:
    """Finds the least storage or money that meets targets, such as atLeast={"hitRatio": 0.9}."""
    return run_command("size", options)


def failures(**options: Any) -> Result:
    """Tries the failure of each cache, link and node, and ranks them."""
    return run_command("failures", options)


def describe_options(command: str) -> str:
    """Returns the part of a docstring that lists a command's options."""
    lines = ["", "", "Keyword Args:"]
    for name, placeholder, default, text in _core.list_options(command):
        usual = f" [{default}]" if default and placeholder else ""
        lines.append(f"    {name} ({placeholder or 'bool'}): {text}{usual}")
    return "\n".join(lines)


for function in (plan, simulate, compare, size, failures):
    function.__doc__ = f"{function.__doc__}{describe_options(function.__name__)}"
