"""Fails on an include that runs against the layers that doc/internals.rst describes."""

import re
import sys
from pathlib import Path
from typing import Dict, Iterator, Optional

# From the bottom up. A folder may include its own files, and those of the folders before it.
LAYERS = [
    "model/base/",
    "model/scenario/",
    "model/solver/",
    "model/transfer/",
    "model/placement/",
    "model/schedule/",
    "model/caching/",
    "model/online/",
    "model/results/",
    "model/engine/",
    "model/settings/",
    "model/network/support/",
    "model/network/parallel/",
    "model/network/topology/",
    "model/network/transport/",
    "model/network/transport/flow/",
    "model/network/transport/tcp/",
    "model/network/content/",
    "model/network/applications/",
    "model/network/control/",
    "model/network/runs/",
    "helper/",
    "utils/coopcache/",
]

# The order within two of those folders. Their other files may include all of these.
INNER_LAYERS = [
    [f"model/placement/search/{name}/" for name in ("core", "bound", "plans", "load", "terms")],
    [f"helper/{name}/" for name in ("description", "run", "study", "sizing", "failures")],
]

# Headers that only some files may include, as patterns for both.
RESERVED = {
    r"(ns3/)?mpi.*\.h": r"model/network/parallel/mpi-ranks\.cc",
    r"model/network/transport/tcp/.*": r"model/network/transport/tcp/.*"
                                       r"|model/network/control/controller-state\.cc"
                                       r"|helper/description/planning\.cc",
    r"model/network/transport/flow/.*": r"model/network/transport/flow/.*"
                                        r"|model/network/control/controller-state\.cc",
    r"model/network/control/(?!coop-).*": r"model/network/.*",
    r"ns3/(tcp-.*|socket)\.h": r"model/network/(transport/tcp|topology)/.*",
    r"ns3/(?!coop-).*": r"(model/network|helper|utils)/.*",
}


def find_layer(path: str) -> Optional[int]:
    """The index of the most specific layer that holds the file."""
    layer = max((each for each in LAYERS if path.startswith(each)), key=len, default=None)
    return None if layer is None else LAYERS.index(layer)


def runs_against_inner_order(path: str, header: str) -> bool:
    """Whether a file in one of the inner layers includes a header of a later one."""
    return any(path.startswith(lower) and header.startswith(higher)
               for layers in INNER_LAYERS
               for index, lower in enumerate(layers) for higher in layers[index + 1:])


def check(file: Path, public: Dict[str, str]) -> Iterator[str]:
    """A complaint for each include in the file that is not allowed there."""
    own = find_layer(str(file))
    if own is None:
        yield f"{file}: its folder is none of the layers in {Path(__file__).name}"
        return
    for number, line in enumerate(file.read_text().splitlines(), 1):
        match = re.match(r'#include ["<](.*)[">]', line)
        if not match:
            continue
        beside = file.parent / match[1]
        header = str(beside) if beside.is_file() else public.get(match[1], match[1])
        if (find_layer(header) or 0) > own or runs_against_inner_order(str(file), header):
            yield f"{file}:{number}: {header} is in a layer above this file"
        for headers, users in RESERVED.items():
            if re.fullmatch(headers, header) and not re.fullmatch(users, str(file)):
                yield f"{file}:{number}: {header} may be included only by {users}"


def main() -> int:
    """Checks the module in the working folder."""
    files = sorted(file for folder in ["model", "helper", "utils/coopcache"]
                   for file in Path(folder).rglob("*") if file.suffix in (".h", ".cc"))
    public = {f"ns3/{file.name}": str(file) for file in files if file.name.startswith("coop-")}
    complaints = [complaint for file in files for complaint in check(file, public)]
    for complaint in complaints:
        print(complaint)
    return 1 if complaints or not files else 0


if __name__ == "__main__":
    sys.exit(main())
