"""Sets a placement algorithm of your own against the planner and the baselines."""

import numpy as np
from numpy.typing import NDArray

import coopcache


def by_saving(problem: coopcache.Problem) -> NDArray[np.bool_]:
    """Fills one cache after another with the objects that save the most delay there."""
    placement = np.zeros_like(problem.placement)
    nearest = problem.delays[:, problem.origins]  # the delay to a copy, by node and object
    for cache, node in enumerate(problem.caches):
        delays = problem.delays[:, [node]]
        savings = (problem.demand * np.maximum(nearest - delays, 0)).sum(axis=0)
        order = np.argsort(-savings / problem.weights)
        kept = order[np.cumsum(problem.weights[order]) <= problem.capacities[cache]]
        placement[cache, kept] = True
        nearest[:, kept] = np.minimum(nearest[:, kept], delays)
    return placement


study = coopcache.compare(topology="abilene", algorithm=[by_saving, "auto"], baselines=True,
                          capacity=[10, 20, 50], engine="request", out="study")
print(study.table("results")[["method", "capacity", "meanLatencyMs", "meanLatencyMsCi95"]])
