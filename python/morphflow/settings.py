"""Everything besides verses and lemmas that the tables depend on."""

import json
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any, TypedDict

from . import _native
from .inputs import Path


class Settings(TypedDict, total=False):
    """The command line's options of the same names."""

    method: str
    rounds: int
    slots: int
    periphrasis: bool
    word_classes: bool
    """What `--pos auto` asks for: each word class has slots of its own."""
    find_lemmas: bool
    """What leaving out `--lemmas` asks for: lemmas from the text get tables too."""
    pretokenized: bool
    letters: str
    locale: str
    parameters: Mapping[str, object]
    """Any of `Engine.parameters`, by its whole name or by the end of it, such as `similarity`."""


def flattened(group: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value under its dotted name."""
    for name, value in group.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def settings_json(given: Settings, store: Path | None) -> str:
    """The store's settings or the defaults, with those that were given."""
    settings = json.loads(_native.default_settings(store))
    names = [name for name, _ in flattened(settings)]
    options = {name: value for name, value in given.items() if name != "parameters"}
    for name, value in {**options, **given.get("parameters", {})}.items():
        # The default method's weights have a dot in their own names.
        *groups, last = _whole_name(name, names).split(".", 2)
        group = settings
        for step in groups:
            group = group[step]
        group[last] = value
    # NumPy's numbers are none of JSON's, but know their plain values.
    return json.dumps(settings, default=lambda number: number.item())


def _whole_name(name: str, names: list[str]) -> str:
    fitting = [whole for whole in names if f".{whole}".endswith(f".{name}")]
    outermost = [whole for whole in fitting if all(whole.count(".") <= other.count(".") for other in fitting)]
    if len(outermost) == 1:
        return outermost[0]
    if outermost:
        raise _native.Error(f"several parameters are called {name!r}; give one of {', '.join(outermost)}")
    close = get_close_matches(name, [whole.rsplit(".", 1)[-1] for whole in names], n=1)
    remedy = f"did you mean {close[0]!r}?" if close else "Engine().parameters lists them"
    raise _native.Error(f"there is no parameter {name!r}; {remedy}")
