"""What a method that is written in Python gets, and what it must provide."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, Optional, Sequence

from ._core import Request

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Network:
    """The nodes, caches and objects of a run. Elsewhere, nodes and objects are indices into these.

    Attributes:
        nodes: The name of each node.
        objects: The name of each object.
        delays: The one-way delay in ms, by client and server.
        caches: The node of each cache.
        capacities: What each cache can hold, in the unit of the weights.
        sizes: The bytes of each object.
        weights: What each object takes of a capacity: its bytes, or 1 if capacities count objects.
        origins: The node of each object's origin, or -1.
    """

    nodes: list[str]
    objects: list[str]
    delays: NDArray[np.float64]
    caches: NDArray[np.int64]
    capacities: NDArray[np.int64]
    sizes: NDArray[np.int64]
    weights: NDArray[np.int64]
    origins: NDArray[np.int64]


@dataclass(frozen=True)
class Problem(Network):
    """What a placement algorithm gets, once for each plan.

    The algorithm is a function that returns an array of flags by cache and object.

    Attributes:
        demand: The requests a second, by node and object. With `estimate`, it is a forecast.
        placement: What the caches hold now, by cache and object.
        budget: What all caches together may hold, or None.
    """

    demand: NDArray[np.float64]
    placement: NDArray[np.bool_]
    budget: Optional[int]


class Predictor(ABC):
    """Forecasts the demand for repeated plans. Each run makes one instance, without arguments."""

    @abstractmethod
    def forecast(self, counts: NDArray[np.int64], seconds: float) -> ArrayLike:
        """Returns the expected requests a second, by node and object.

        It is called once for each plan, with the requests that were reported since the last one,
        by node and object, and the length of that time.
        """


class Strategy(ABC):
    """Chooses the caches that a request asks, and those that keep a copy. Each run makes one."""

    def __init__(self, network: Network) -> None:
        self.network = network

    @abstractmethod
    def route(self, request: Request) -> Sequence[int]:
        """Returns the nodes whose caches the request asks in turn, before the origin."""

    @abstractmethod
    def keeps(self, request: Request, stop: int, server: int) -> bool:
        """Returns whether the cache at request.stops[stop], which has missed, keeps the object.

        The server is the index of the stop that had it, or for the origin the number of stops.
        """


class Policy(ABC):
    """Chooses what a cache evicts. Each cache makes one instance, with its capacity."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity

    @abstractmethod
    def on_insert(self, obj: int, weight: int) -> None:
        """Is called when the cache has taken an object, which uses that much of its capacity."""

    @abstractmethod
    def on_hit(self, obj: int) -> None:
        """Is called when a request finds the object in the cache."""

    @abstractmethod
    def on_remove(self, obj: int) -> None:
        """Is called when the object has been evicted, has expired or is out of date."""

    @abstractmethod
    def choose_victim(self) -> int:
        """Returns the object to evict next. Only on_remove() should forget it."""
