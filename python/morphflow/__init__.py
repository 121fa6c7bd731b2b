"""Inflection tables from raw text and a list of lemmas.

`complete` does the whole job at once. An `Engine` keeps the tables up to date as the text changes,
and shows what each step of the method found.
"""

from ._native import Error, FileError, StoreError
from .engine import Engine, complete
from .facts import Cell, Change, Discovery, Figures, Pair, Revision, Score, Slot, Tree
from .inputs import InputWarning, Reading, read_corpus
from .settings import Settings
from .tables import Tables

__all__ = [
    "Cell",
    "Change",
    "Discovery",
    "Engine",
    "Error",
    "Figures",
    "FileError",
    "InputWarning",
    "Pair",
    "Reading",
    "Revision",
    "Score",
    "Settings",
    "Slot",
    "StoreError",
    "Tables",
    "Tree",
    "complete",
    "read_corpus",
]
