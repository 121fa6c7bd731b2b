"""Files, and the Python values that can stand in their place."""

import json
import warnings
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import TypeAlias, TypedDict, TypeVar

from . import _native

T = TypeVar("T")

Path: TypeAlias = str | PathLike[str]
Corpus: TypeAlias = Path | Mapping[str, str] | Iterable[str | PathLike[str]]
"""A file or folder, texts by their ids, or a list of texts and `pathlib.Path`s."""
Lemmas: TypeAlias = Path | Iterable[str]
Entries: TypeAlias = Path | Iterable[Sequence[str]]
"""A file, or triples of lemma, form and slot."""
Examples: TypeAlias = Entries | Mapping[str, Mapping[str, str]]
"""The same, or forms by lemma and slot."""

MOST_WARNINGS = 50


class InputWarning(UserWarning):
    """Something was read, but perhaps not as it was meant, or will give poor tables."""


class Reading(TypedDict, total=False):
    """How to read files: the command line's options of the same names."""

    encoding: str
    tier: str | Sequence[str]
    pos: str | Sequence[str]
    column: str
    text_column: str
    sheet: str
    language_id: str
    as_written: bool
    corpus_format: str
    lemma_format: str


def reading_json(reading: Reading | None) -> str:
    def listed(name: str, value: object) -> object:
        return [value] if name in ("tier", "pos") and isinstance(value, str) else value

    return json.dumps({name: listed(name, value) for name, value in (reading or {}).items()})


def wants_classes(reading: Reading | None) -> bool:
    pos = (reading or {}).get("pos", ())
    names = ",".join([pos] if isinstance(pos, str) else pos).lower().split(",")
    return "auto" in map(str.strip, names)


def warn(messages: Sequence[str]) -> None:
    more = len(messages) - MOST_WARNINGS
    for message in [*messages[:MOST_WARNINGS], *([f"and {more} more"] if more > 0 else [])]:
        warnings.warn(message, InputWarning, stacklevel=4)


def reported(read: tuple[T, list[str]]) -> T:
    warn(read[1])
    return read[0]


def read_corpus(*paths: Path, reading: Reading | None = None) -> dict[str, str]:
    """The verses of files and folders by their ids, as `--corpus` reads them."""
    return dict(reported(_native.read_corpus(paths, reading_json(reading))))


def verses_of(corpus: Corpus, reading: Reading | None) -> list[tuple[str | None, str]]:
    """Each verse with its id, if it has one."""
    if isinstance(corpus, str | PathLike):
        return list(read_corpus(corpus, reading=reading).items())
    if isinstance(corpus, Mapping):
        return [(str(name), text) for name, text in corpus.items()]
    items = list(corpus)
    read = read_corpus(*(item for item in items if isinstance(item, PathLike)), reading=reading)
    return [*read.items(), *((None, item) for item in items if not isinstance(item, PathLike))]


def triples_of(rows: Iterable[Sequence[str]]) -> list[tuple[str, str, str]]:
    triples = []
    for row in rows:
        if isinstance(row, str) or len(row) != 3:
            raise _native.Error(f"{row!r} is not a triple; give (lemma, form, slot)")
        triples.append((row[0], row[1], row[2]))
    return triples
