"""Checks the workbook with openpyxl, the lexc with foma, and the CoNLL-U with the conllu package.

Usage: check_exports.py MORPHFLOW DATA
"""

import json
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import conllu
import openpyxl
from programs import report, run

SAMPLE = Path(__file__).parents[2] / "examples/sample"
# Text that a spreadsheet would run or convert, that lexc gives a meaning, or that has two marks on a letter.
AWKWARD = [
    "=sum(a1)",
    "+ka",
    "@ta",
    "jan4",
    "true",
    "1e5",
    "a_x0041_b",
    "<b>&",
    "END",
    "s0 n",
    "a%!:;#",
    "ɔ̃́ma",
    "ệ",
]

Cell = tuple[str, str, str, str]
Arguments = list[str | Path]


def cells_of(command: Arguments) -> set[Cell]:
    tables = json.loads("".join(run(*command, "--format", "json")))
    titles = {slot["id"]: slot["name"] or slot["id"] for slot in tables["slots"]}
    return {(cell["lemma"], titles[cell["slot"]], cell["form"], cell["source"]) for cell in tables["cells"]}


def check_workbook(name: str, path: Path, cells: set[Cell]) -> list[bool]:
    book = openpyxl.load_workbook(path)
    (header, *rows), (_, *sources) = (list(book[sheet].iter_rows()) for sheet in ("Tables", "Sources"))
    filled = [
        (row[0].value, heading.value, form, source.value)
        for row, its_sources in zip(rows, sources, strict=True)
        for heading, form, source in zip(header[1:], row[1:], its_sources[1:], strict=True)
        if form.value is not None
    ]
    read = {(lemma, slot, form.value, source) for lemma, slot, form, source in filled}
    converted = [
        cell.value for row in [header, *rows] for cell in row if cell.value and cell.data_type != "s"
    ]
    alike = [form.value for _, _, form, source in filled if bool(form.font.italic) != (source == "generated")]
    return [
        report(f"{name}: openpyxl reads the workbook's {len(cells)} cells", read ^ cells),
        report(f"{name}: all of them are text, and just the guesses are in italics", converted + alike),
    ]


def look_up(network: Path, words: set[str], *options: str) -> dict[str, set[str]]:
    answers = defaultdict(set)
    for line in run("flookup", *options, network, text="".join(f"{word}\n" for word in words)):
        word, _, answer = line.partition("\t")
        if answer not in {"", "+?"}:
            answers[word].add(answer)
    return answers


def check_lexc(name: str, path: Path, cells: set[Cell]) -> list[bool]:
    network = path.with_suffix(".bin")
    run("foma", "-q", "-e", f"read lexc {path}", "-e", f"save stack {network}", "-s")
    pairs = {(f"{lemma}+{slot.replace(' ', '_')}", form) for lemma, slot, form, _ in cells}
    forms = {form for _, form in pairs}
    analysed = {(answer, form) for form, answers in look_up(network, forms).items() for answer in answers}
    generated = look_up(network, {analysis for analysis, _ in pairs}, "-i")
    near_misses = ({form + form[-1] for form in forms} | {form[:-1] for form in forms}) - forms - {""}
    return [
        report(f"{name}: foma analyses {len(forms)} forms", analysed ^ pairs),
        report(
            f"{name}: foma generates them",
            {(key, form) for key in generated for form in generated[key]} ^ pairs,
        ),
        report(f"{name}: foma rejects {len(near_misses)} near misses", look_up(network, near_misses)),
    ]


def check_conllu(name: str, path: Path, cells: set[Cell], *, has_names: bool) -> bool:
    sentences = conllu.parse(path.read_text("utf-8"))
    lemmas = defaultdict(set)
    for lemma, _, form, _ in cells:
        lemmas[form].add(lemma)
    words = [word for sentence in sentences for word in sentence if word["form"] in lemmas]
    faults: list[object] = [word for word in words if word["lemma"] not in lemmas[word["form"]]]
    for sentence in sentences:
        text = "".join(
            word["form"] + ("" if "SpaceAfter" in (word["misc"] or {}) else " ") for word in sentence
        )
        faults += [text] if text.split() != sentence.metadata["text"].split() else []
    if not words or has_names != any(word["feats"] for word in words):
        faults.append("no lemmas, or features without names, or names without features")
    return report(
        f"{name}: conllu reads {len(sentences)} sentences, with {len(words)} analysed words", faults
    )


def check(morphflow: Path, name: str, arguments: Arguments, folder: Path) -> list[bool]:
    command: Arguments = [morphflow, "complete", *arguments]
    cells = cells_of(command)
    for extension in ("xlsx", "lexc", "conllu"):
        run(*command, "--output", folder / f"tables.{extension}")
    return [
        *check_workbook(name, folder / "tables.xlsx", cells),
        *check_lexc(name, folder / "tables.lexc", cells),
        check_conllu(name, folder / "tables.conllu", cells, has_names="--examples" in arguments),
    ]


def main(morphflow: Path, data: Path) -> int:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "text.txt").write_text("tolu, maru senu", "utf-8")
        (folder / "lemmas.txt").write_text("\n".join(["tol", "mar", "sen", *AWKWARD]), "utf-8")
        text: Arguments = ["--corpus", SAMPLE / "corpus.txt"]
        navajo = data / "sigmorphon2020/test_langs/Navajo"
        tasks: dict[str, Arguments] = {
            "awkward text": [
                "--corpus",
                folder / "text.txt",
                "--lemmas",
                folder / "lemmas.txt",
                "--lemma-format",
                "list",
                "--method",
                "pcs-i",
            ],
            "named slots": [*text, "--lemmas", SAMPLE / "lemmas.txt", "--examples", SAMPLE / "examples.csv"],
            "a text alone": text,
            "Navajo": ["--corpus", f"{navajo}.bible.txt", "--lemmas", f"{navajo}.V-test"],
        }
        results = [
            result
            for name, arguments in tasks.items()
            for result in check(morphflow, name, arguments, folder)
        ]
    print(f"exports: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
