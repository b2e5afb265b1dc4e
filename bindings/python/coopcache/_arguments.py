"""Turns keywords into the options of a run."""

import contextlib
import functools
import hashlib
import json
import os
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _core

LISTS = {name for name, placeholder, _, _ in _core.list_options("") if placeholder[:4] == "LIST"}
REPEATED = {"atLeast", "atMost", "plugin", "trace"}


def is_instance(value: object, module: str, name: str) -> bool:
    """Tests a value's class without importing its module, which can take longer than a run."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def to_text(value: object) -> str:
    """Returns a plain value as the command line has it."""
    if isinstance(value, bool) or is_instance(value, "numpy", "bool_"):
        return "true" if value else "false"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def to_array(column: Any) -> Any:
    """Returns a column of a DataFrame as an array of int64, of float64 or of objects."""
    kind = column.dtype.kind
    if kind in "Mm":
        start = sys.modules["pandas"].Timestamp(0, tz=column.dt.tz) if kind == "M" else None
        return (column - start if kind == "M" else column).dt.total_seconds().to_numpy()
    if kind == "f" or (kind in "iu" and column.hasnans):
        return column.to_numpy("float64", na_value=float("nan"))
    if kind == "i" or (kind == "u" and column.max() < 2**63):
        return column.to_numpy("int64")
    if column.dtype == object or not column.hasnans:
        return column.to_numpy(object)
    return column.astype(object).where(column.notna(), None).to_numpy()


class Arguments:
    """The options of one run. Graphs and DataFrames become files in a folder."""

    def __init__(self, command: str, options: Mapping[str, Any], folder: Path,
                 stack: contextlib.ExitStack) -> None:
        self.pairs: list[tuple[str, str]] = []
        self.methods: set[str] = set()
        self.is_in_memory = False
        self._folder = folder
        self._stack = stack
        self._may_resume = command in ("compare", "failures") and options.get("out") is not None
        for name, given in options.items():
            texts = [self._convert(name, value) for value in self._split(name, given)]
            is_joined = name in LISTS or (command != "compare" and name not in REPEATED)
            if given is not None:
                texts = [",".join(texts)] if is_joined or not texts else texts
                self.pairs += [(name, text) for text in texts]

    @staticmethod
    def _split(name: str, given: Any) -> list[Any]:
        if isinstance(given, Mapping):
            mark = "=" if name in LISTS else ":"
            return [f"{key}{mark}{to_text(value)}" for key, value in given.items()]
        is_one = (isinstance(given, str) or not isinstance(given, Iterable)
                  or is_instance(given, "pandas", "DataFrame")
                  or is_instance(given, "networkx", "Graph"))
        return [given] if is_one else list(given)

    def _convert(self, name: str, value: Any) -> str:
        if is_instance(value, "networkx", "Graph"):
            return self._write_graph(self._name_file(name, "json"), value)
        if is_instance(value, "pandas", "DataFrame"):
            frame = value if value.index.names == [None] else value.reset_index()
            if name == "trace":
                return self._share_trace(self._name_file(name, "frame"), frame)
            path = self._name_file(name, "csv")
            frame.to_csv(path, index=False)
            return str(path)
        if callable(value):
            inner, settings = ((value.func, value.keywords) if isinstance(value, functools.partial)
                               else (value, {}))
            first = getattr(inner, "__name__", type(inner).__name__).strip("<>")
            for key, setting in settings.items():
                first += f"-{key}-{setting}" if isinstance(setting, (int, float)) else ""
            names = (first + (f"-{number}" if number > 1 else "") for number in range(1, 10**6))
            free = next(each for each in names if not {each, "python-" + each} & self.methods)
            registered = _core.register_method(name, free, value)
            self.methods.add(registered)
            self.is_in_memory = True
            return registered
        return to_text(value)

    def _name_file(self, name: str, suffix: str) -> Path:
        self.is_in_memory = True
        earlier = len(list(self._folder.glob(f"{name}*.{suffix}")))
        return self._folder / f"{name}{earlier + 1 if earlier else ''}.{suffix}"

    @staticmethod
    def _write_graph(path: Path, graph: Any) -> str:
        nodes = [{**data, "id": str(node)} for node, data in graph.nodes(data=True)]
        links = [{**data, "source": str(a), "target": str(b)}
                 for a, b, data in graph.edges(data=True)]
        whole = {"directed": graph.is_directed(), "graph": graph.graph, "nodes": nodes,
                 "links": links}
        path.write_text(json.dumps(whole, skipkeys=True, default=lambda value: (
            value.tolist() if hasattr(value, "tolist") else str(value))))
        return str(path)

    def _share_trace(self, path: Path, frame: Any) -> str:
        # A study knows its runs by the content of their files.
        digest = hashlib.sha256(repr(list(frame.columns)).encode())
        if self._may_resume:
            digest.update(sys.modules["pandas"].util.hash_pandas_object(frame, index=False).values)
        path.write_text(f"coopcache frame\n{digest.hexdigest()}\n")
        _core.set_frame(str(path), [(str(name), to_array(cells)) for name, cells in frame.items()])
        self._stack.callback(_core.set_frame, str(path), [])
        return str(path)
