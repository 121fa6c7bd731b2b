import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import morphflow

ROOT = Path(__file__).parents[2]
TEXT = ["They walked and jumped.", "So she walks and jumps."]
LEMMAS = ["walk", "jump", "look"]


@pytest.mark.parametrize(
    ("settings", "options"),
    [
        ({}, []),
        (
            {"method": "pcs-i+ii+iii-c", "pretokenized": True, "parameters": {"similarity": 0.5}},
            ["--method", "pcs-i+ii+iii-c", "--pretokenized", "--similarity", "0.5"],
        ),
    ],
)
def test_the_tables_are_the_command_lines(sample, command_line, settings, options):
    corpus, lemmas = sample / "corpus.txt", sample / "lemmas.txt"
    expected = command_line("complete", "--corpus", corpus, "--lemmas", lemmas, *options)
    assert expected
    assert morphflow.complete(str(corpus), lemmas, **settings).to_tsv() == expected
    lines = [path.read_text(encoding="utf-8").splitlines() for path in (corpus, lemmas)]
    assert morphflow.complete(*lines, workers=2, **settings).to_tsv() == expected


def test_word_classes_and_lemmas_from_the_text_are_the_command_lines(sample, command_line):
    corpus, lexicon = sample / "corpus.txt", sample / "lexicon.lift"
    assert morphflow.complete(corpus).to_tsv() == command_line("complete", "--corpus", corpus)
    tables = morphflow.complete(corpus, lexicon, reading={"pos": "auto"})
    assert tables.to_tsv() == command_line(
        "complete", "--corpus", corpus, "--lemmas", lexicon, "--pos", "auto"
    )
    assert "verb" in {slot.word_class for slot in tables.slots}


def test_lexemes_are_the_command_lines(sample, command_line):
    with morphflow.Engine(lexemes=True) as engine:
        engine.load(sample / "corpus.txt")
        engine.commit()
        lines = [f"{name}\t{word}" for name, words in engine.lexemes().items() for word in words]
    assert sorted(lines) == sorted(command_line("lexemes", "--corpus", sample / "corpus.txt").splitlines())


@pytest.mark.skipif("MORPHFLOW_DATA" not in os.environ, reason="needs the benchmark data")
def test_a_real_bible_gives_the_command_lines_tables(command_line):
    folder = Path(os.environ["MORPHFLOW_DATA"], "data/sigmorphon2020/test_langs")
    corpus, lemmas = folder / "Spanish.bible.txt", folder / "Spanish.V-test"
    tables = morphflow.complete(corpus, lemmas)
    assert len(tables.cells) > 1000
    assert tables.to_tsv() == command_line("complete", "--corpus", corpus, "--lemmas", lemmas)


def test_examples_name_the_slots_in_any_of_their_shapes(tmp_path):
    triples = [("kick", "kicked", "past"), ("kick", "kicks", "3sg")]
    file = tmp_path / "examples.tsv"
    file.write_text("".join("\t".join(triple) + "\n" for triple in triples))
    for examples in (triples, {"kick": {"past": "kicked", "3sg": "kicks"}}, file):
        tables = morphflow.complete(TEXT, LEMMAS, examples=examples)
        assert list(tables["look"].items()) == [("past", "looked"), ("3sg", "looks")]


def test_tables_become_frames():
    tables = morphflow.complete(TEXT, LEMMAS, method="pcs-i")
    wide, long = tables.to_pandas(), tables.to_pandas(long=True)
    assert wide.shape == (3, 2)
    assert wide.loc["look", "*>*ed"] == "looked"
    assert list(long.query("source == 'generated'").form) == ["looked", "looks"]


@pytest.mark.filterwarnings("ignore::morphflow.InputWarning")
def test_tables_are_shown_with_the_users_text_as_text():
    tables = morphflow.complete(TEXT, [*LEMMAS, "<b>"], method="pcs-i")
    shown = tables._repr_html_()
    assert "<i>looked</i>" in shown
    assert "&lt;b&gt;ed" in shown
    assert "<b>" not in shown
    assert "walked" in str(tables)


def test_a_lexicon_is_read_by_part_of_speech_and_its_entries_are_exported(sample, tmp_path):
    files = sample / "corpus.txt", sample / "lexicon.lift"
    with pytest.raises(morphflow.FileError, match="several parts of speech"):
        morphflow.complete(*files)
    morphflow.complete(*files, reading={"pos": "Verb"}, method="pcs-i").save(tmp_path / "forms.lift")
    assert (tmp_path / "forms.lift").read_text(encoding="utf-8").count(" guid=") == 30


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"corpus": "no-such.txt"}, "cannot read no-such.txt"),
        ({"lemmas": []}, "there are no lemmas"),
        ({"lemmas": ["a\tb"]}, "has a tab"),
        ({"examples": ["abc"]}, "is not a triple"),
        ({"method": "best"}, "there is no method"),
        ({"parameters": {"similarty": 1}}, "did you mean 'similarity'"),
        ({"method": "pcs-i", "parameters": {"overlap": 7}}, "give a number from 0.1 to 1"),
        ({"reading": {"colour": "red"}}, "unknown field `colour`"),
    ],
)
def test_bad_input_raises_our_own_message(arguments, message):
    with pytest.raises(morphflow.Error, match=message):
        morphflow.complete(**{"corpus": TEXT, "lemmas": LEMMAS, **arguments})


def test_advice_comes_as_a_warning():
    with pytest.warns(morphflow.InputWarning, match="same script"):
        morphflow.complete(TEXT, ["говорить"])


def test_the_example_plots_what_the_command_line_scores(sample, command_line, tmp_path):
    corpus, lemmas, gold = (sample / name for name in ("corpus.txt", "lemmas.txt", "gold.tsv"))
    script, picture = ROOT / "python/examples/plot_accuracy.py", tmp_path / "accuracy.svg"
    arguments = [corpus, lemmas, gold, picture, "--rounds", "1", "--steps", "3"]
    points = subprocess.run([sys.executable, script, *arguments], check=True, capture_output=True, text=True)
    command_line("complete", "--corpus", corpus, "--lemmas", lemmas, "--output", tmp_path / "tables.tsv")
    macro = re.search(
        r'"macro": ?([\d.]+)', command_line("evaluate", gold, tmp_path / "tables.tsv", "--json")
    )
    assert points.stdout.splitlines()[-1] == f"verses\t436\t{float(macro[1]):.2f}"
    assert "<svg" in picture.read_text(encoding="utf-8")


def test_the_manuals_code_runs(sample, tmp_path, monkeypatch):
    for file in sample.iterdir():
        (tmp_path / file.name).write_bytes(file.read_bytes())
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL
    )
    subprocess.run([sys.executable, "-c", "\n".join(blocks)], check=True)
    assert (tmp_path / "verbs.xlsx").exists()
