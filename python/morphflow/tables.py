"""The inflection tables: lemmas by slots."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from html import escape
from typing import TYPE_CHECKING, Literal

from . import _native
from .facts import Cell, Slot, record
from .inputs import Path

if TYPE_CHECKING:
    import pandas

SHOWN_LEMMAS = 30


class Tables(Mapping[str, dict[str, str]]):
    """Each lemma's forms by the title of their slot. They stay as they are when the engine goes on."""

    def __init__(self, native: _native.Tables) -> None:
        contents = json.loads(native.contents())
        self._native = native
        self.slots: list[Slot] = [record(Slot, slot) for slot in contents["slots"]]
        self.cells: list[Cell] = [record(Cell, cell) for cell in contents["cells"]]
        self._rows: dict[str, dict[str, Cell]] = {lemma: {} for lemma in contents["lemmas"]}
        for cell in self.cells:
            self._rows[cell.lemma][cell.slot] = cell

    def __getitem__(self, lemma: str) -> dict[str, str]:
        row = self._rows[lemma]
        return {slot.title: row[slot.id].form for slot in self.slots if slot.id in row}

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def to_pandas(self, *, long: bool = False) -> pandas.DataFrame:
        """A row for each lemma and a column for each slot, or with `long` a row for each cell."""
        import pandas

        if long:
            return pandas.DataFrame(self.cells, columns=list(Cell.__dataclass_fields__))
        index = pandas.Index(list(self), name="lemma")
        return pandas.DataFrame(list(self.values()), index=index, columns=[slot.title for slot in self.slots])

    def to_tsv(self) -> str:
        """What `morphflow complete` prints."""
        return self._native.render("tsv").decode()

    def save(
        self,
        path: Path,
        format: str | None = None,
        *,
        forms: Literal["all", "attested", "confirmed"] = "all",
        language: str | None = None,
    ) -> None:
        """Writes them in any format of the command line, by default the one that the extension names."""
        self._native.save(path, format, forms, language)

    def __str__(self) -> str:
        return self._native.render("table").decode()

    def __repr__(self) -> str:
        return f"<Tables of {len(self)} lemmas by {len(self.slots)} slots>"

    def _repr_html_(self) -> str:
        def shown(cell: Cell | None) -> str:
            form = escape(cell.form) if cell else ""
            return f"<i>{form}</i>" if cell and cell.source == "generated" else form

        headings = "".join(f"<th>{escape(slot.title)}</th>" for slot in self.slots)
        rows = [
            f'<tr><th dir="auto">{escape(lemma)}</th>'
            + "".join(f'<td dir="auto">{shown(row.get(slot.id))}</td>' for slot in self.slots)
            + "</tr>"
            for lemma, row in list(self._rows.items())[:SHOWN_LEMMAS]
        ]
        note = (
            f"{len(rows)} of {len(self)} lemmas, by {len(self.slots)} slots. Generated forms are in italics."
        )
        table = f"<thead><tr><th>lemma</th>{headings}</tr></thead><tbody>{''.join(rows)}</tbody>"
        return f'<div class="tex2jax_ignore mathjax_ignore"><table>{table}</table><p>{note}</p></div>'
