"""Runs an eviction policy of your own on a trace that is a DataFrame."""

import numpy as np
import pandas

import coopcache


class LeastRecent(coopcache.Policy):
    """Keeps the objects in a dict, in the order of their last requests."""

    def __init__(self, capacity: int) -> None:
        super().__init__(capacity)
        self.order: dict[int, None] = {}

    def on_insert(self, obj: int, weight: int) -> None:
        self.order[obj] = None

    def on_hit(self, obj: int) -> None:
        self.order[obj] = self.order.pop(obj)

    def on_remove(self, obj: int) -> None:
        del self.order[obj]

    def choose_victim(self) -> int:
        return next(iter(self.order))


objects = np.random.default_rng(1).zipf(1.2, 20_000)
trace = pandas.DataFrame({"time": np.arange(len(objects)), "object": objects})
for policy in (LeastRecent, "lru"):
    run = coopcache.simulate(topology="path:1", trace=trace, policy=policy, capacity=100,
                             engine="request")
    print(run.summary["policy"], run.summary["hitRatio"])
