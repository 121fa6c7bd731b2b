import signal
import threading
import time

import pytest

import morphflow
from morphflow import Discovery, Pair, Tree


@pytest.fixture
def engine():
    with morphflow.Engine(method="pcs-i") as engine:
        engine.load({"a": "They walked and jumped."}, ["walk", "jump", "look"])
        engine.commit()
        yield engine


def test_a_commit_reports_the_cells_that_changed(engine):
    before = engine.tables()
    engine.put("b", "She walks and jumps, and he looked.")
    revision = engine.commit()
    assert [(c.before, c.after.form) for c in revision.changed_forms] == [
        (None, form) for form in ("jumps", "looks", "walks")
    ]
    assert [c.after.source for c in revision.cells if c.before] == ["found"]
    assert before["look"] == {"*>*ed": "looked"}
    engine.delete("b")
    assert engine.commit().figures.changed == 3
    assert engine.tables() == before
    with pytest.raises(morphflow.Error, match="no verse with the id"):
        engine.delete("b")


def test_corrections_are_made_listed_and_undone(engine):
    engine.correct("name", slot="*>*ed", name="past")
    engine.correct("form", lemma="look", slot="*>*ed", form="lookt")
    engine.commit()
    assert engine.tables()["look"] == {"past": "lookt"}
    for correction in engine.corrections():
        engine.undo(**correction)
    engine.commit()
    assert engine.tables()["look"] == {"*>*ed": "looked"}


def test_each_step_shows_its_facts_with_the_parameters_and_the_score():
    engine = morphflow.Engine(method="pcs-i+ii-a", candidates=True, parameters={"paper.min_forms": 1})
    gold = [(lemma, lemma + "ed", "PST") for lemma in ("walk", "jump")]
    engine.load(["walked walks jumped jumps kick kicked kicks"], ["walk", "jump"], gold=gold)
    engine.commit()
    assert Pair("walk", "walks", "*>*s") in engine.candidates()
    assert engine.discovered() == [Discovery("kick", 1, 0.5)]
    assert Tree("*>*ed", 2.5) in engine.trees()
    assert [pair.word for pair in engine.forms_of("kick")] == ["kicked", "kicks"]
    assert [pair.lemma for pair in engine.pairs_by("*>*s")] == ["jump", "walk", "kick"]
    assert [slot.rules for slot in engine.slots()] == [["*>*ed"], ["*>*s"]]
    assert (engine.parameters["paper.min_forms"], engine.score.macro) == (1, 50)


def test_a_store_keeps_the_work_and_the_settings(tmp_path):
    store = tmp_path / "project.db"
    with morphflow.Engine(store=store, method="pcs-i") as engine:
        assert engine.add("kept") == "1"
        engine.commit()
        with pytest.raises(morphflow.StoreError, match="in use"):
            morphflow.Engine(store=store)
    with pytest.raises(morphflow.Error, match="closed"):
        engine.commit()
    with morphflow.Engine(store=store) as engine:
        assert (engine.verses(), engine.parameters["method"]) == ({"1": "kept"}, "pcs-i")


def interrupt(work, delay):
    """The timer is a Python thread, so it fires only if the work has let go of the interpreter."""
    # A job in the background starts with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(delay, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        work()


def test_ctrl_c_stops_training_that_would_never_end(sample):
    engine = morphflow.Engine(method="pcs-i+iii-h", parameters={"epochs": 1000, "patience": 1000})
    engine.load(sample / "corpus.txt", sample / "lemmas.txt")
    interrupt(engine.commit, 1)
    with pytest.raises(morphflow.Error, match="interrupted"):
        engine.tables()
    used = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - used < 0.1


def test_after_ctrl_c_a_commit_without_training_finishes_by_itself(sample):
    engine = morphflow.Engine()
    lines = (sample / "corpus.txt").read_text(encoding="utf-8").splitlines()
    engine.load(lines * 100, sample / "lemmas.txt")
    interrupt(engine.commit, 0.05)
    assert engine.figures.verses == len(lines) * 100


def test_the_default_methods_parameters_are_listed_and_set():
    parameters = morphflow.Engine(parameters={"max_lemmas": 7, "pair.context": 0.5}).parameters
    assert parameters["analogy.parameters.max_lemmas"] == 7
    assert parameters["analogy.parameters.pair.context"] == 0.5
    assert parameters["analogy.parameters.max_seeds"] == 200
