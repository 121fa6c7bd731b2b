"""The live engine, and the main job."""

import json
from collections.abc import Mapping
from os import PathLike
from typing import Any, Self, TypeVar, Unpack

from . import _native
from .facts import Discovery, Figures, Pair, Revision, Score, Slot, Tree, figures_of, record, revision_of
from .inputs import (
    Corpus,
    Entries,
    Examples,
    Lemmas,
    Path,
    Reading,
    reading_json,
    reported,
    triples_of,
    verses_of,
    wants_classes,
    warn,
)
from .settings import Settings, flattened, settings_json
from .tables import Tables

T = TypeVar("T")


def complete(
    corpus: Corpus,
    lemmas: Lemmas | None = None,
    examples: Examples | None = None,
    *,
    reading: Reading | None = None,
    workers: int = 1,
    **settings: Unpack[Settings],
) -> Tables:
    """Fills in every lemma's table. With `examples`, the tables have their slots and names.

    A string by itself is the name of a file. Strings in a list are verses or lemmas. With no `lemmas`,
    they are found in the text.
    """
    if lemmas is None and examples is not None:
        raise _native.Error("examples need lemmas, to say which words inflect as the examples do")
    if lemmas is None:
        settings["find_lemmas"] = True
    if wants_classes(reading):
        settings["word_classes"] = True
    engine = Engine(workers=workers, **settings)
    engine.load(corpus, () if lemmas is None else lemmas, examples, reading=reading)
    figures = engine.commit().figures
    # Closed only now: after Ctrl-C, closing would wait for the work.
    with engine:
        if figures.lemmas == 0 or figures.verses == 0:
            raise _native.Error(f"there are no {'lemmas' if figures.verses else 'verses'}; give some")
        warn(engine.advice())
        return engine.tables()


class Engine:
    """Verses, lemmas and corrections, and the tables that follow from them.

    Edits are staged, and take effect together at `commit`. What is read is always the last revision.
    With `store`, every revision is kept in that file. `candidates` and `lexemes` keep the facts of
    those names, which cost memory and time.
    """

    def __init__(
        self,
        *,
        store: Path | None = None,
        workers: int = 1,
        candidates: bool = False,
        lexemes: bool = False,
        **settings: Unpack[Settings],
    ) -> None:
        self._native = _native.Engine(settings_json(settings, store), workers, store, candidates, lexemes)
        self._keeps = {"candidates": candidates, "lexemes": lexemes}

    def load(
        self,
        corpus: Corpus = (),
        lemmas: Lemmas = (),
        examples: Examples | None = None,
        *,
        gold: Entries | None = None,
        reading: Reading | None = None,
    ) -> None:
        """Stages files or values. `gold` gives each revision a score, and no method sees it."""
        if wants_classes(reading) and not self.parameters["word_classes"]:
            raise _native.Error(
                "the part of speech 'auto' needs an engine that was made with word_classes=True"
            )
        verses, options = verses_of(corpus, reading), reading_json(reading)
        self._native.put(verses)
        if isinstance(lemmas, str | PathLike):
            texts = [text for _, text in verses] or list(self.verses().values())
            self._native.add_lexicon(reported(_native.read_lexicon(lemmas, texts, options)))
        else:
            for lemma in lemmas:
                self.add_lemma(lemma)
        if isinstance(examples, str | PathLike):
            for lemma, slot, forms in reported(_native.read_examples(examples, options)):
                self._native.set_example(lemma, slot, forms)
        elif isinstance(examples, Mapping):
            for lemma, table in examples.items():
                for slot, form in table.items():
                    self._native.set_example(lemma, slot, [form])
        elif examples is not None:
            for lemma, form, slot in triples_of(examples):
                self.add_example(lemma, form, slot)
        if isinstance(gold, str | PathLike):
            self._native.set_gold(reported(_native.read_gold(gold, options)))
        elif gold is not None:
            self._native.set_gold(triples_of(gold))

    def put(self, id: str, text: str) -> None:
        """Stages a new verse, or new text for the verse with this id."""
        self._native.put([(id, text)])

    def add(self, text: str) -> str:
        """Stages a new verse, and returns the id that it gets."""
        return self._native.put([(None, text)])[0]

    def delete(self, id: str) -> None:
        """Stages the removal of a verse."""
        self._native.delete(id)

    def add_lemma(self, lemma: str) -> None:
        self._native.add_lemma(lemma)

    def remove_lemma(self, lemma: str) -> None:
        self._native.remove_lemma(lemma)

    def add_example(self, lemma: str, form: str, slot: str) -> None:
        """Stages a form for a cell of an example table, as an alternative to any that it has."""
        self._native.add_example(lemma, form, slot)

    def remove_example(self, lemma: str, slot: str | None = None) -> None:
        """Stages the removal of one example cell, or of the lemma's whole table."""
        self._native.remove_example(lemma, slot)

    def correct(self, kind: str, **fields: str | list[str]) -> None:
        """Stages a correction of the stream protocol: `correct("name", slot="*>*ed", name="past")`."""
        self._native.correct(json.dumps({"kind": kind, **fields}))

    def undo(self, kind: str, **fields: str | list[str]) -> None:
        """Stages the withdrawal of a correction."""
        self._native.undo(json.dumps({"kind": kind, **fields}))

    def refit(self) -> None:
        """Has the next commit fit the method's models afresh, if it has any."""
        self._native.refit()

    def discard(self) -> None:
        """Forgets all that is staged."""
        self._native.discard()

    def commit(self) -> Revision:
        """Applies all that is staged, and says what changed.

        Ctrl-C returns at once. The commit then finishes by itself, unless it has a transducer to train:
        that is abandoned, and the engine is closed.
        """
        return revision_of(json.loads(self._native.commit()))

    def tables(self) -> Tables:
        return Tables(self._native.tables())

    def verses(self) -> dict[str, str]:
        """The texts by their ids."""
        return dict(json.loads(self._native.verses()))

    def corrections(self) -> list[dict[str, Any]]:
        """Each can be given to `undo` with `**`."""
        return list(json.loads(self._native.corrections()))

    def candidates(self) -> list[Pair]:
        """The words that were considered as forms of the given lemmas."""
        self._check_kept("candidates")
        return _records(Pair, self._native.candidates())

    def lexemes(self) -> dict[str, list[str]]:
        """The words of the text, by the name of their lexeme."""
        self._check_kept("lexemes")
        words: dict[str, list[str]] = {}
        for lexeme, word in json.loads(self._native.lexemes()):
            words.setdefault(lexeme, []).append(word)
        return words

    def _check_kept(self, facts: str) -> None:
        if not self._keeps[facts]:
            raise _native.Error(f"{facts} are not being kept; make the engine with {facts}=True")

    def trees(self) -> list[Tree]:
        """The rules that count as inflection."""
        return _records(Tree, self._native.trees())

    def discovered(self) -> list[Discovery]:
        """The lemmas that were found in the text."""
        return _records(Discovery, self._native.discovered())

    def forms_of(self, lemma: str) -> list[Pair]:
        """The words of the text that the kept rules make of a given or discovered lemma."""
        return _records(Pair, self._native.forms_of(lemma))

    def pairs_by(self, rule: str) -> list[Pair]:
        """The lemmas of which this rule makes a word of the text."""
        return _records(Pair, self._native.pairs_by(rule))

    def slots(self) -> list[Slot]:
        """The columns of the tables, each with its rules."""
        return self.tables().slots

    def advice(self) -> list[str]:
        """Signs that the verses and lemmas will give poor tables."""
        return self._native.advice()

    @property
    def parameters(self) -> dict[str, Any]:
        """Every setting by its dotted name, those of other methods included."""
        return dict(flattened(json.loads(self._native.settings())))

    @property
    def figures(self) -> Figures:
        return figures_of(json.loads(self._native.figures()))

    @property
    def score(self) -> Score | None:
        """The accuracy, once gold has been loaded and committed."""
        return self.figures.score

    def close(self) -> None:
        """Frees the memory, and lets go of the store."""
        self._native.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _records(kind: type[T], listed: str) -> list[T]:
    return [record(kind, fields) for fields in json.loads(listed)]
