"""Times runs from Python against the program, a DataFrame against its file, and a Python policy.

Usage: utils/benchmark python
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections import OrderedDict
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pandas

import coopcache


class Lru(coopcache.Policy):
    """Evicts the object whose last request is the oldest."""

    def __init__(self, capacity: int) -> None:
        super().__init__(capacity)
        self.order: OrderedDict[int, None] = OrderedDict()

    def on_insert(self, obj: int, weight: int) -> None:
        self.order[obj] = None

    def on_hit(self, obj: int) -> None:
        self.order.move_to_end(obj)

    def on_remove(self, obj: int) -> None:
        del self.order[obj]

    def choose_victim(self) -> int:
        return next(iter(self.order))


def compare(label: str, first: Callable[[], object], second: Callable[[], object]) -> float:
    """Prints the median times of five turns of two calls, and returns their difference."""
    seconds: tuple[list[float], list[float]] = ([], [])
    for _ in range(5):
        for call, times in zip((first, second), seconds):
            start = time.perf_counter()
            call()
            times.append(time.perf_counter() - start)
    one, other = statistics.median(seconds[0]), statistics.median(seconds[1])
    print(f"{label:48} {one:7.2f} s {other:7.2f} s {one / other:6.2f}", flush=True)
    return one - other


def against_program(command: str, **options: Any) -> None:
    """Times a command from Python and from the program."""
    words = [sys.argv[1], command, *(f"--{name}={value}" for name, value in options.items())]
    compare(f"{command} {options.get('engine', '')}: Python, program",
            lambda: getattr(coopcache, command)(**options),
            lambda: subprocess.run(words, check=True, capture_output=True))


def main() -> None:
    """Runs all measurements."""
    against_program("plan", topology="tree:4,3", capacity=50, rateSpread=1)
    for engine, requests in [("packet", 20_000), ("flow", 500_000), ("request", 10_000_000)]:
        against_program("simulate", strategy="lcd", capacity=50, engine=engine, requests=requests)

    count = 10_000_000
    numbers = np.random.default_rng(1).zipf(1.2, count) % 1_000_000
    frame = pandas.DataFrame({"time": np.arange(count) / 100, "object": numbers,
                              "size": 1000 + numbers % 5000})
    urls = np.array([f"/videos/{number}.mp4" for number in range(1_000_000)], dtype=object)
    replay = {"topology": "path:1", "capacity": 10_000, "engine": "request"}
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "trace.csv")
        for label, trace in [("numbers", frame), ("URLs", frame.assign(object=urls[numbers]))]:
            trace.to_csv(file, index=False)
            compare(f"10 million requests for {label}: DataFrame, file",
                    lambda: coopcache.simulate(trace=trace, policy="lru", **replay),
                    lambda: coopcache.simulate(trace=file, policy="lru", **replay))
        short = {"trace": frame[:1_000_000], "out": folder, "brief": True, **replay}
        extra = compare("1 million requests: LRU in Python, in C++",
                        lambda: coopcache.simulate(policy=Lru, **short),
                        lambda: coopcache.simulate(policy="lru", **short))
        print(f"A policy in Python adds {extra:.2f} microseconds to each request.")


if __name__ == "__main__":
    main()
