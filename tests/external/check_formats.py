"""Checks morphflow's readers against sil-machine, and its exports with Paralex and Hunspell.

Usage: check_formats.py MORPHFLOW DATA
"""

import contextlib
import io
import re
import shutil
import sys
import tempfile
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from machine.corpora import Text, UsfmFileText, UsfmStylesheet, UsxFileText
from paralex.validate import ParalexValidator
from programs import report, run

SAMPLE = Path(__file__).parents[2] / "examples/sample"
# Between them: apostrophes, hyphens, combining marks, joiners, dotless i, and forms of several words.
LANGUAGES = {"Maltese": "mlt", "Navajo": "nav", "Persian": "fas", "Kannada": "kan", "Turkish": "tur"}
TOKEN = re.compile(r"\w+|\S")


@dataclass(frozen=True)
class Task:
    name: str
    language: str
    corpus: Path
    lemmas: Path


def reference_verses(book: Path, code: str) -> dict[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        reader: Text
        if book.suffix == ".usx":
            # sil-machine takes the book's code from the name of the file.
            reader = UsxFileText(shutil.copyfile(book, Path(folder, f"{code}.usx")))
        else:
            reader = UsfmFileText(UsfmStylesheet("usfm.sty"), "utf-8-sig", code, book)
        return {str(row.ref): " ".join(row.text.split()) for row in reader.get_rows() if row.text.strip()}


def check_verses(morphflow: Path, book: Path) -> bool:
    ours = dict(line.split("\t") for line in run(morphflow, "words", "--verses", "--corpus", book))
    theirs = reference_verses(book, code=next(iter(ours)).split()[0])
    pairs = ((verse, ours.get(verse, ""), theirs.get(verse, "")) for verse in sorted(ours | theirs))
    different = [(verse, our, their) for verse, our, their in pairs if our != their]
    faults = [(verse, our, their) for verse, our, their in different if not is_leak(our, their)]
    agreeing, leaks = len(theirs) - len(different), len(different) - len(faults)
    return report(f"{book.name}: {agreeing} verses equal sil-machine's, {leaks} but for its leaks", faults)


def is_leak(ours: str, theirs: str) -> bool:
    """sil-machine keeps the attributes of a key term's milestone as text, and spaces around them."""
    cleaned, leaks = re.subn(r'\|x-tw="[^"]*"', "", theirs)
    return leaks > 0 and TOKEN.findall(cleaned) == TOKEN.findall(ours)


def check_paralex(task: Task, descriptor: Path) -> bool:
    # `paralex validate` exits with 0 whatever it finds, so its verdict is taken from its validator.
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        passed, total = ParalexValidator(descriptor, str(descriptor.parent)).validate("musts")
    faults = [] if 0 < passed == total else [printed.getvalue()]
    return report(f"{task.name}: the package meets Paralex's {total} requirements", faults)


def check_hunspell(task: Task, dictionary: Path, forms: set[str], others: set[str]) -> list[bool]:
    def accepted(words: set[str]) -> set[str]:
        return set(run("hunspell", "-i", "utf-8", "-d", dictionary, "-G", text="\n".join(words) + "\n"))

    def plain(word: str) -> str:
        return unicodedata.normalize("NFC", word).casefold().translate(str.maketrans("’‘ʼ", "'''"))

    single = {form for form in forms if " " not in form}
    listed = {plain(word) for phrase in forms for word in phrase.split()}
    near_misses = {form + form[-1] * 2 for form in single} | {form[:-1] for form in single}
    wrong = {word for word in others | near_misses if word and plain(word) not in listed}
    if not single or not wrong:
        sys.exit(f"{task.name} gives nothing to check")
    return [
        report(f"{task.name}: hunspell accepts {len(single)} forms", single - accepted(single)),
        report(f"{task.name}: hunspell rejects {len(wrong)} non-forms", wrong & accepted(wrong)),
    ]


def check_exports(morphflow: Path, task: Task, folder: Path) -> list[bool]:
    def complete(*options: str | Path, lemmas: Path = task.lemmas) -> list[str]:
        files = ("--corpus", task.corpus, "--lemmas", lemmas)
        return run(morphflow, "complete", *files, "--language", task.language, *options)

    cells = complete()
    for kind, name in [("paralex", "package"), ("hunspell", "words"), ("lift", "forms.lift")]:
        complete("--format", kind, "--output", folder / name)
    forms = {cell.split("\t")[1] for cell in cells} | set(task.lemmas.read_text("utf-8").splitlines())
    others = {line.split("\t")[0] for line in run(morphflow, "words", "--corpus", task.corpus)}
    changed = set(complete(lemmas=folder / "forms.lift")) ^ set(cells)
    return [
        check_paralex(task, folder / "package/morphflow.package.json"),
        *check_hunspell(task, folder / "words", forms, others),
        report(f"{task.name}: the lemmas of the LIFT export give the same {len(cells)} cells", changed),
    ]


def check_hunspell_spellings(morphflow: Path, folder: Path) -> bool:
    (folder / "text.txt").write_text("içu việtu ǭlu", "utf-8")
    (folder / "lemmas.txt").write_text("iç\nviệt\nǭl", "utf-8")
    files = ("--corpus", folder / "text.txt", "--lemmas", folder / "lemmas.txt")
    run(morphflow, "complete", *files, "--method", "pcs-i", "--language", "tur", "--output", folder / "a.dic")
    words = {
        "İçu",
        "İÇU",
        "I\u0307c\u0327u",
        "vie\u0323\u0302tu",
        "vie\u0302\u0323tu",
        "viê\u0323tu",
        "o\u0328\u0304lu",
    }
    rejected = run("hunspell", "-i", "utf-8", "-d", folder / "a", "-l", text="\n".join(words) + "\n")
    return report(f"hunspell accepts {len(words)} spellings with two marks or a dotted capital", rejected)


def main(morphflow: Path, data: Path) -> int:
    books = [
        path for path in sorted((data / "real-files").iterdir()) if path.suffix in {".usfm", ".usx", ".SFM"}
    ]
    if not books:
        sys.exit(f"{data} has no scripture in real-files")
    results = [check_verses(morphflow, book) for book in books]
    tasks = [Task("the sample", "es", SAMPLE / "corpus.txt", SAMPLE / "lemmas.txt")]
    for name, language in LANGUAGES.items():
        lemmas = next(data.glob(f"sigmorphon2020/*/{name}.V-*.gold")).with_suffix("")
        tasks.append(Task(name, language, lemmas.with_name(f"{name}.bible.txt"), lemmas))
    for task in tasks:
        with tempfile.TemporaryDirectory() as folder:
            results += check_exports(morphflow, task, Path(folder))
    with tempfile.TemporaryDirectory() as folder:
        results.append(check_hunspell_spellings(morphflow, Path(folder)))
    print(f"formats: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
