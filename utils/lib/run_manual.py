"""Runs the commands of the README and the guide, and checks the output that they show.

Usage: run_manual.py PROGRAM [--write]

A command is a line of a console block that starts with "$ ", or a line of the README that starts
with "utils/run". With --write, the output in the pages is replaced by the real one, in
which each note is shown only the first time.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import List, Optional, Set

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", "doc/compare.rst", "doc/plan.rst"]

# A command with its continuation lines, and for a console block the lines up to the block's end.
COMMAND = re.compile(r"^(?P<indent> *)(?P<command>(?P<prompt>\$ |(?=utils/run\b))(?:.*\\\n)*.*\n)"
                     r"(?P<output>(?:\n*(?P=indent)(?! *\$ |```|utils/).+\n)*)", re.MULTILINE)


def find_number(line: str) -> Optional[float]:
    """The first number in a line that stands alone, unless it is a wall-clock time in seconds."""
    match = re.search(r"(?<= )\d+(\.\d+)?(?![\w.]| s\b)", line)
    return float(match[0]) if match else None


def is_similar(shown: List[str], real: List[str]) -> bool:
    """Whether the rows of the summaries and tables start alike, and have close first numbers.

    A plan can differ in its details from one processor to another, so the rest is not compared.
    """
    shown, real = ([line for line in lines if "  " in line.strip()] for lines in (shown, real))

    def agree(first: str, second: str) -> bool:
        a, b = find_number(first), find_number(second)
        is_close = a is None or b is None or abs(a - b) <= 0.1 * a + 1
        return first.split()[:1] == second.split()[:1] and is_close

    return len(shown) == len(real) and all(map(agree, shown, real))


def run_page(page: Path, program: Path, writes: bool, notes: Set[str]) -> int:
    """Runs a page's commands in an empty folder with the examples. Returns the failures."""
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "utils").mkdir()
        Path(folder, "utils/run").symlink_to(program)
        Path(folder, "examples").symlink_to(ROOT / "examples")
        environment = dict(os.environ, PATH=f"{program.parent}:{os.environ['PATH']}")

        def run(match: "re.Match[str]") -> str:
            nonlocal failures
            command = match["command"][len(match["prompt"]):]
            done = subprocess.run(command, shell=True, cwd=folder, env=environment, text=True,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
            # A study shows its progress, which depends on the machine's speed.
            real = [line.rstrip() for line in done.stdout.replace(f"{folder}/", "").splitlines()
                    if not re.match(r"\d+ (of \d+ )?runs?\b", line) and line not in notes]
            notes.update(line for line in real if match["prompt"] and line.startswith("note: "))
            is_shown = not match["prompt"] or is_similar(match["output"].splitlines(), real)
            if done.returncode == 0 and (is_shown or writes):
                print(f"  PASS {command.splitlines()[0]}")
            else:
                failures += 1
                print(f"  FAIL {page.name}: {command}{done.stdout}")
            if not match["prompt"]:
                return match[0]
            output = "".join((match["indent"] + line).rstrip() + "\n" for line in real)
            return match["indent"] + match["command"] + output

        text = COMMAND.sub(run, page.read_text())
    if writes and failures == 0:
        page.write_text(text)
    return failures


def main() -> int:
    """Runs all pages."""
    program = Path(sys.argv[1]).resolve()
    notes: Set[str] = set()
    failures = sum(run_page(ROOT / page, program, "--write" in sys.argv, notes) for page in PAGES)
    return min(failures, 1)


if __name__ == "__main__":
    sys.exit(main())
