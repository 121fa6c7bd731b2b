"""Plots accuracy by round of discovering lemmas, and by the size of the corpus."""

import argparse
from pathlib import Path

from matplotlib.figure import Figure

import morphflow


def accuracy(engine: morphflow.Engine) -> float:
    score = engine.commit().figures.score
    return score.macro if score else 0.0


def by_round(verses: dict[str, str], lemmas: Path, gold: Path, rounds: int) -> dict[int, float]:
    """The number of rounds is a setting, so each point needs an engine of its own."""
    points = {}
    for number in range(rounds + 1):
        with morphflow.Engine(rounds=number) as engine:
            engine.load(verses, lemmas, gold=gold)
            points[number] = accuracy(engine)
    return points


def by_size(verses: dict[str, str], lemmas: Path, gold: Path, steps: int) -> dict[int, float]:
    """One engine takes the text a part at a time, and does only the work that each part brings."""
    points, all_verses, done = {}, list(verses.items()), 0
    with morphflow.Engine() as engine:
        engine.load(lemmas=lemmas, gold=gold)
        for step in range(1, steps + 1):
            size = len(all_verses) * step // steps
            engine.load(dict(all_verses[done:size]))
            points[size], done = accuracy(engine), size
    return points


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("corpus", "lemmas", "gold", "picture"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--steps", type=int, default=20)
    args = parser.parse_args()

    verses = morphflow.read_corpus(args.corpus)
    curves = {
        "rounds of discovering lemmas": by_round(verses, args.lemmas, args.gold, args.rounds),
        "verses": by_size(verses, args.lemmas, args.gold, args.steps),
    }
    figure = Figure(figsize=(9, 3.5), layout="constrained")
    for place, (label, points) in enumerate(curves.items(), 1):
        axes = figure.add_subplot(1, 2, place, xlabel=label, ylabel="best-match accuracy, %", ylim=(0, 100))
        axes.plot(list(points), list(points.values()), marker="o")
        axes.locator_params("x", integer=True)
        for position, value in points.items():
            print(f"{label}\t{position}\t{value:.2f}")
    figure.savefig(args.picture)


if __name__ == "__main__":
    main()
