"""Runs parts of the benchmark, prints their tables in Markdown, and fails if an answer is wrong."""

import argparse
from pathlib import Path

from bench import (
    approximation,
    certificates,
    choosing,
    continuous,
    contrasts,
    engines,
    growth,
    long_runs,
    parts,
    questions,
    race,
    reading,
    speed,
)
from bench.program import ROOT

PARTS = {
    "quick": speed.run_quickly,
    "race": race.without_proof,
    "race-proved": race.with_proof,
    "parts": parts.run,
    "peer": speed.run,
    "public": speed.run_public,
    "seeds": speed.run_new_seeds,
    "hard": engines.solve_hard,
    "threads": contrasts.threads,
    "many-threads": contrasts.many_threads,
    "tiny": growth.tiny,
    "archive": growth.archive,
    "auto": engines.compare_auto,
    "memory": engines.measure_memory,
    "tolerance": approximation.run,
    "choosing": choosing.against_front,
    "priorities": choosing.against_highs,
    "checkpoints": long_runs.checkpoints,
    "workers": long_runs.workers,
    "continuous": continuous.run,
    "certificates": certificates.run,
    "reading": reading.run,
    "questions": questions.run,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    parser.add_argument("--cases", type=Path, default=ROOT.parent / "shared" / "cases", help="the reference cases")
    parser.add_argument("--against", type=Path, metavar="PROGRAM", help="compare with another build instead")
    parser.add_argument("--tune", nargs="+", metavar="NAME=VALUE", help="time other constants of the searches instead")
    arguments = parser.parse_args()
    if arguments.against:
        contrasts.other_build(arguments.cases, arguments.against)
        return
    if arguments.tune:
        parts.compare(arguments.cases, tuple(arguments.tune))
        return
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {', '.join(unknown)}")
    for part in arguments.parts or PARTS:
        print(f"\n## {part}\n", flush=True)
        PARTS[part](arguments.cases)


# Dask's worker processes import this module too.
if __name__ == "__main__":
    main()
