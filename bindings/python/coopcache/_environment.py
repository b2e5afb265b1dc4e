"""A run that goes on step by step, for reinforcement learning."""

from __future__ import annotations

import os
import signal
import weakref
from typing import TYPE_CHECKING, Any, NoReturn, Optional

from ._core import Error
from ._methods import Network
from ._runner import pack, raise_packed, run

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def serve(options: dict[str, Any], pipe: Connection) -> NoReturn:
    """Makes the run of an episode, in a process of its own, and sends what each step measures."""
    last: dict[str, Any] = {}

    def ask(network: Optional[Network], measured: dict[str, Any], refusal: Optional[Error]) -> Any:
        if network is None:
            return last.update(measured)
        pipe.send(pack(refusal) if refusal else (network, measured))
        return pipe.recv()

    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        summary, _ = run("simulate", options, ask)
        pipe.send((None, {**last, "summary": summary}))
    except BaseException as error:
        pipe.send(pack(error))
    finally:
        os._exit(0)


def end(child: int, parent: int) -> None:
    """Ends the process of an episode, unless this is only a copy of its parent."""
    if os.getpid() == parent:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


class Environment:
    """A simulation in which you choose the placement for each interval, in the shape of Gymnasium.

    It takes the options of simulate(), without a method. Each episode runs in a process of its
    own, so several environments can be open at once.

    Attributes:
        network: The nodes, caches and objects, once reset() has been called.
    """

    network: Network

    def __init__(self, step: str | float, **options: Any) -> None:
        """The step is the simulated time between two placements, such as "5min"."""
        for name in ("algorithm", "placement", "schedule", "changes", "replan", "estimate"):
            if name in options:
                raise Error(f"step() gives the placements, so an Environment takes no {name}")
        self._options = {"warmup": 0, **options, "replan": step}
        self._pipe: Optional[Connection] = None

    def reset(self, *, seed: Optional[int] = None, options: Optional[dict[str, Any]] = None
              ) -> tuple[NDArray[np.int64], dict[str, Any]]:
        """Starts an episode, and returns counts that are all 0, and an empty dict.

        The seed is the episode's RngRun. Without one, it is one more than that of the last episode.
        The options hold for this episode, in place of the environment's.
        """
        from multiprocessing import Pipe

        self.close()
        if seed is not None:
            self._options["RngRun"] = seed
        wanted = {**self._options, **(options or {})}
        self._options["RngRun"] = int(self._options.get("RngRun", 1)) + 1
        self._pipe, far_end = Pipe()
        child = os.fork()
        if child == 0:
            self._pipe.close()
            serve(wanted, far_end)
        far_end.close()
        self._end = weakref.finalize(self, end, child, os.getpid())
        return self._receive(self._pipe)["counts"], {}

    def step(self, placement: ArrayLike
             ) -> tuple[NDArray[np.int64], float, bool, bool, dict[str, Any]]:
        """Puts a placement in force, as flags by cache and object, and simulates one interval.

        Returns:
            The requests of the interval by node and object; the reward, which is the negative of
            their mean latency in ms; whether the run has ended; False; and a dict with
            meanLatencyMs, movedBytes, completed, failed and cacheHits. After the last step, the
            dict has the run's summary too.
        """
        if self._pipe is None:
            raise Error("no episode is under way; call reset() first")
        self._pipe.send(placement)
        info = self._receive(self._pipe)
        return info.pop("counts"), -info["meanLatencyMs"], self._pipe is None, False, info

    def close(self) -> None:
        """Ends the episode, if one is under way."""
        if self._pipe is not None:
            self._pipe.close()
            self._pipe = None
            self._end()

    def _receive(self, pipe: Connection) -> dict[str, Any]:
        try:
            message = pipe.recv()
        except BaseException as error:
            self.close()
            if isinstance(error, (EOFError, ConnectionError)):
                raise Error("the episode's process has ended; call reset()") from None
            raise
        if isinstance(message, bytes):
            raise_packed(message)
        network, measured = message
        if network is None:
            self.close()
        else:
            self.network = network
        return dict(measured)
