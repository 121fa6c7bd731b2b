"""The records that an engine reports. `pandas.DataFrame` takes a list of any of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Cell:
    """One form of one lemma."""

    lemma: str
    form: str
    slot: str
    """The id of its slot."""
    source: Literal["found", "generated", "confirmed"]
    count: int
    """How often the form occurs in the text."""
    confidence: float | None
    """From 0 to 1. The paper's methods estimate none."""
    rule: str
    like: str | None = None
    """The lemma on whose pattern the form was generated."""


@dataclass(frozen=True, slots=True)
class Slot:
    """A column of the tables."""

    id: str
    name: str | None
    rules: list[str] = field(hash=False)
    """The best supported first."""
    hidden: bool
    word_class: str | None = None
    """The class whose lemmas have it, if there are several."""

    @property
    def title(self) -> str:
        """Its name if it has one, else its id."""
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Tree:
    """A rule that counts as inflection."""

    rule: str
    support: float
    """The lemmas that show it. A discovered one may count for less than 1."""


@dataclass(frozen=True, slots=True)
class Discovery:
    """A lemma that was found in the text."""

    lemma: str
    round: int
    weight: float


@dataclass(frozen=True, slots=True)
class Pair:
    """A word of the text that may be a form of a lemma."""

    lemma: str
    word: str
    rule: str


@dataclass(frozen=True, slots=True)
class Score:
    """Best-match accuracy, in percent."""

    macro: float
    micro: float
    predicted_slots: int
    gold_slots: int


@dataclass(frozen=True, slots=True)
class Figures:
    """The state of things after a revision."""

    revision: int
    verses: int
    lemmas: int
    slots: int
    cells: int
    coverage: float
    """The share of the cells whose form occurs in the text."""
    changed: int
    """The cells that came, went or got another form."""
    discovered: int
    staleness: float | None = None
    """With fitted models: the share of the text that has changed since the fit."""
    score: Score | None = None


@dataclass(frozen=True)
class Change(Generic[T]):
    """Something that came (`before` is None), went (`after` is None) or became different."""

    before: T | None
    after: T | None


@dataclass(frozen=True, slots=True)
class Revision:
    """What one commit changed."""

    figures: Figures
    cells: list[Change[Cell]] = field(repr=False)
    """Those whose form or evidence changed."""
    slots: list[Change[Slot]] = field(repr=False)
    trees: list[Change[Tree]] = field(repr=False)
    discovered: list[Change[Discovery]] = field(repr=False)
    candidates: list[Change[Pair]] = field(repr=False)

    @property
    def changed_forms(self) -> list[Change[Cell]]:
        """The cells that came, went or got another form."""
        return [c for c in self.cells if not c.before or not c.after or c.before.form != c.after.form]


def record(kind: type[T], fields: Mapping[str, Any]) -> T:
    """A record from the engine's JSON, which may have more fields than it."""
    known = vars(kind)["__dataclass_fields__"]
    renamed = {**fields, "word_class": fields.get("class")}
    return kind(**{name: value for name, value in renamed.items() if name in known})


def figures_of(fields: Mapping[str, Any]) -> Figures:
    return record(Figures, {**fields, "score": record(Score, fields) if "macro" in fields else None})


def revision_of(fields: Mapping[str, Any]) -> Revision:
    def changes(name: str, kind: type[T]) -> list[Change[T]]:
        sides = ((change["before"], change["after"]) for change in fields[name])
        return [
            Change(before and record(kind, before), after and record(kind, after)) for before, after in sides
        ]

    return Revision(
        figures_of(fields["figures"]),
        changes("cells", Cell),
        changes("slots", Slot),
        changes("trees", Tree),
        changes("discovered", Discovery),
        changes("candidates", Pair),
    )
