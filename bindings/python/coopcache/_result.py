"""The result of a command."""

from __future__ import annotations

import html
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from ._core import Error

if TYPE_CHECKING:
    import pandas

NAMES = ("node", "object", "servedBy", "source", "parent", "backup", "peer", "from", "to")


class Result:
    """What a command has found. In a notebook it shows its report.

    Attributes:
        summary: The keys of summary.json. Its notices say what was assumed or ignored.
    """

    def __init__(self, summary: dict[str, Any], text: str, get_folder: Callable[[], Path]) -> None:
        self.summary = summary
        self._text = text
        self._get_folder = get_folder

    @property
    def folder(self) -> Path:
        """The folder of the result files. Without the option out, it lasts as long as this."""
        return self._get_folder()

    def table(self, name: str) -> pandas.DataFrame:
        """Returns a result file, such as placement, requests or results, as a DataFrame."""
        import pandas

        path = self._find(name.removesuffix(".csv") + ".csv")
        table = pandas.read_csv(path, dtype=dict.fromkeys(NAMES, str), keep_default_na=False,
                                na_values=[""], float_precision="round_trip")
        for column in set(NAMES) & set(table.columns):
            # The file has a mark before each name that a spreadsheet would take for a formula.
            if len(table) > 0 and table[column].notna().any():
                table[column] = table[column].str.replace(r"^'(?=[-=+@'])", "", regex=True)
        return table

    def _find(self, name: str) -> Path:
        files = json.loads((self.folder / "summary.json").read_bytes()).get("files", [])
        for file in files:
            if file.replace("result-", "").replace("chosen-", "") == name:
                return self.folder / str(file)
        raise Error(f"the run has no {name}; it has {', '.join(files)}")

    def __repr__(self) -> str:
        notes = "".join(f"note: {notice}\n" for notice in self.summary.get("notices", []))
        return (notes + self._text).rstrip()

    def _repr_html_(self) -> str:
        try:
            page = self._find("report.html").read_text(encoding="utf-8", errors="replace")
        except Error:
            return f"<pre>{html.escape(repr(self))}</pre>"
        return f'<iframe srcdoc="{html.escape(page)}" width="100%" height="700"></iframe>'
