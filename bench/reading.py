"""Reading large files, against HiGHS."""

import random
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

import highspy

from bench.program import PROGRAM, print_header, print_row

ENTRIES_PER_ROW = 20
RUNS = 5


def quiet_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    return highs


def write_model(entries: int, files: list[Path]) -> None:
    chance = random.Random(entries)
    size = entries // ENTRIES_PER_ROW
    highs = quiet_highs()
    for _ in range(size):
        highs.addCol(chance.randint(1, 999) / 10, 0, chance.randint(1, 9), 0, [], [])
    for _ in range(size):
        columns = sorted(chance.sample(range(size), ENTRIES_PER_ROW))
        highs.addRow(
            chance.randint(1, 99),
            highspy.kHighsInf,
            len(columns),
            columns,
            [chance.randint(1, 9999) / 100 for _ in columns],
        )
    for file in files:
        highs.writeModel(str(file))


def ours(file: Path) -> tuple[float, float]:
    """The whole process, which also checks and scales the model before it stops."""
    start = time.perf_counter()
    done = subprocess.run(
        ["/usr/bin/time", "-f", "%M", PROGRAM, "front", file, "--time-limit", "0"],
        capture_output=True,
        text=True,
        check=False,
    )
    if "Partial" not in done.stdout:
        raise SystemExit(done.stderr)
    return time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024


def by_highs(file: Path) -> tuple[float, tuple[int, float]]:
    """Its time, and the number and the sum of the coefficients that it read."""
    highs = quiet_highs()
    start = time.perf_counter()
    highs.readModel(str(file))
    seconds = time.perf_counter() - start
    return seconds, (highs.getNumNz(), round(sum(highs.getLp().a_matrix_.value_), 1))


def run(_cases: Path) -> None:
    print_header("Format", "Non-zeros", "Paretio, s", "MB", "HiGHS, s", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, "model.lp"), Path(folder, "model.mps")]
        for entries in (100_000, 1_000_000):
            write_model(entries, files)
            for file in files:
                own, peer = zip(*((ours(file), by_highs(file)) for _ in range(RUNS)), strict=True)
                subprocess.run([PROGRAM, "convert", file, Path(folder, "copy.mps")], check=True)
                if by_highs(Path(folder, "copy.mps"))[1] != peer[0][1]:
                    raise SystemExit(f"we and HiGHS read different models from {file.name}")
                seconds, peer_seconds = (median(each[0] for each in runs) for runs in (own, peer))
                figures = f"{seconds:.3f}", f"{own[0][1]:.0f}", f"{peer_seconds:.3f}", f"{seconds / peer_seconds:.2f}"
                print_row(file.suffix[1:].upper(), f"{entries:,}", *figures)
