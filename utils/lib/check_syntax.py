"""Has another compiler parse each unit of a build, and fails on any warning.

Usage: check_syntax.py COMPILE_COMMANDS COMPILER [OPTION...]
"""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def is_clean(unit: dict[str, str]) -> bool:
    """Parses one unit with the options of the build, and prints what the compiler says."""
    options = shlex.split(unit["command"])[1:]
    result = subprocess.run([*sys.argv[2:], *options, "-fsyntax-only", "-Werror"],
                            cwd=unit["directory"], stderr=subprocess.PIPE, text=True)
    sys.stderr.write(result.stderr)
    return result.returncode == 0


def main() -> int:
    """Checks the units side by side. A file that several targets share is checked once."""
    units = {unit["file"]: unit for unit in json.loads(Path(sys.argv[1]).read_text())}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(is_clean, units.values())).count(False)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
