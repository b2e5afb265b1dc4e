"""Chooses a placement every ten seconds, from the requests so far."""

import numpy as np

import coopcache

world = coopcache.Environment("10s", topology="abilene", capacity=20, rate=50, shotNoise="60s",
                              duration="2min", engine="flow")
counts, info = world.reset(seed=1)
scores = np.zeros(counts.shape)
ended = False
while not ended:
    scores = 0.7 * scores + counts
    ranks = np.argsort(np.argsort(-scores[world.network.caches]))
    counts, reward, ended, _, info = world.step(ranks < 20)
    print(f"{info['meanLatencyMs']:.1f} ms, {info['movedBytes']} bytes moved")
