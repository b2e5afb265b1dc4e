"""Makes one run, and brings back the exceptions of callbacks in other processes."""

import contextlib
import json
import os
import pickle
import shutil
import tempfile
import traceback
import weakref
from collections.abc import Mapping
from pathlib import Path
from types import TracebackType
from typing import Any, Callable, Optional

from . import _core
from ._arguments import Arguments


class Folder:
    """A temporary folder that lasts as long as this object, in the process that made it."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="coopcache-")).absolute()
        self.remove = weakref.finalize(self, self._remove, self.path, os.getpid())

    @staticmethod
    def _remove(path: Path, process: int) -> None:
        if os.getpid() == process:
            shutil.rmtree(path, ignore_errors=True)


def pack(error: BaseException) -> bytes:
    """Returns an exception with its traceback, in a form that another process can raise."""
    text = "".join(traceback.format_exception(type(error), error, error.__traceback__))
    try:
        packed = pickle.dumps((error, text))
        pickle.loads(packed)
        return packed
    except Exception:  # the class is local, or needs other arguments
        known = next(kind for kind in type(error).__mro__ if kind.__module__ == "builtins")
        return pickle.dumps((known(f"{type(error).__name__}: {error}"), text))


def raise_packed(packed: bytes) -> None:
    """Raises an exception that pack() was given."""
    error, text = pickle.loads(packed)
    raise error from RuntimeError(f"in the process of a run:\n{text}")


def run(command: str, options: Mapping[str, Any],
        ask: Optional[Callable[..., Any]] = None) -> tuple[dict[str, Any], str]:
    """Returns the summary and the text of a command."""
    with contextlib.ExitStack() as stack:
        inputs = Folder()
        stack.callback(inputs.remove)
        arguments = Arguments(command, options, inputs.path, stack)
        if arguments.is_in_memory and options.get("print"):
            raise _core.Error("print needs files and plug-ins, because a printed command has no "
                              "graphs, DataFrames or methods of Python")
        raised = inputs.path / "raised"

        def report(error: BaseException, trace: Optional[TracebackType]) -> None:
            own = raised.with_name(str(os.getpid()))
            own.write_bytes(pack(error.with_traceback(trace)))
            own.replace(raised)

        def poll() -> None:
            # Python also handles Ctrl-C when this is called.
            if raised.exists():
                raise_packed(raised.read_bytes())

        def shorten(text: str) -> str:
            return text.replace(f"{inputs.path}/", "")

        try:
            summary, text = _core.run(command, arguments.pairs, arguments.methods, poll, report,
                                      ask)
        except _core.Error as error:
            error.args = (shorten(str(error)),)
            raise
    return json.loads(shorten(summary.decode())), text.decode(errors="replace")
