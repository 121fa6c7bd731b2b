"""A client of `morphflow stream`: sends the sample in batches, and keeps the tables by summing diffs.

Run it as `python3 examples/stream_client.py [PATH_TO_MORPHFLOW]`.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import IO, Any

SAMPLE = Path(__file__).parent / "sample"
BATCH = 100


class Client:
    """Commits edits, and has the form of each lemma and slot as of the last revision."""

    def __init__(self, requests: IO[str], answers: IO[str]) -> None:
        self.requests = requests
        self.answers = answers
        self.forms: dict[tuple[str, str], str] = {}
        self.read_revision()

    def commit(self, edits: list[dict[str, str]]) -> dict[str, Any]:
        for request in [*edits, {"op": "commit"}]:
            print(json.dumps(request), file=self.requests)
        self.requests.flush()
        # A revision with a cause is the process's own, and not the answer to this commit.
        while "cause" in (revision := self.read_revision()):
            pass
        return revision

    def read_revision(self) -> dict[str, Any]:
        for text in self.answers:
            line: dict[str, Any] = json.loads(text)
            if line["type"] == "cell" and line["diff"] > 0:
                self.forms[line["lemma"], line["slot"]] = line["form"]
            elif line["type"] == "cell":
                del self.forms[line["lemma"], line["slot"]]
            elif line["type"] == "error":
                sys.exit(f"line {line['line']}: {line['message']}")
            elif line["type"] == "revision":
                return line
        sys.exit("morphflow has stopped")


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else "morphflow"
    command = [program, "stream", "--lemmas", str(SAMPLE / "lemmas.txt"), "--gold", str(SAMPLE / "gold.tsv")]
    verses = (SAMPLE / "corpus.txt").read_text(encoding="utf-8").splitlines()
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
    ) as process:
        assert process.stdin and process.stdout
        client = Client(process.stdin, process.stdout)
        for start in range(0, len(verses), BATCH):
            revision = client.commit(
                [{"op": "put", "text": verse} for verse in verses[start : start + BATCH]]
            )
            print(
                f"{revision['verses']} verses: {revision['changed']} cells changed, {revision['macro']:.1f}% right"
            )
    print("hablar:", *sorted(form for (lemma, _), form in client.forms.items() if lemma == "hablar"))


if __name__ == "__main__":
    main()
