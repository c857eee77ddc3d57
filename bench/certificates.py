"""What it costs to write a certificate and to check it, against the plain solve."""

import json
import shlex
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

from bench.program import PROGRAM, print_header, print_row

FOLDERS = ("public", "large", "real")
SHORTEST = 0.1
LIMIT = 30
REPEATS = 3


def _timed(*arguments: object) -> tuple[float, float, subprocess.CompletedProcess[str]]:
    """The seconds and the megabytes of the whole process."""
    command = ["/usr/bin/time", "-f", "%M", str(PROGRAM), *map(str, arguments), "--quiet"]
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done


def _claim(done: subprocess.CompletedProcess[str]) -> tuple[Any, ...]:
    answer = json.loads(done.stdout)
    return answer["status"], answer.get("tolerance"), [(each["objectives"], each["x"]) for each in answer["solutions"]]


def _measure(file: Path, proof: Path) -> list[float] | None:
    """The medians of the plain solve, the one with a proof, the check, the proof's size and the check's memory."""
    case = json.loads(file.read_text())
    model = file.parent / case["model"]
    asks = [
        check["ask"] for check in case["checks"] if check["ask"].startswith("front") and "--all" not in check["ask"]
    ]
    solve = [*shlex.split(asks[0] if asks else "front"), model, "--threads", 1, "--format", "json"]
    # The flag for a time limit would change the order of the search.
    try:
        subprocess.run([PROGRAM, *map(str, solve)], capture_output=True, check=True, timeout=LIMIT)
    except subprocess.TimeoutExpired:
        print_row(f"`{model.name}`", f"over {LIMIT}", "", "", "", "")
        return None
    runs: list[tuple[float, ...]] = []
    for _ in range(REPEATS):
        plain, _, _ = _timed(*solve)
        if not runs and plain < SHORTEST:
            return None
        proved, _, found = _timed(*solve, "--certificate", proof)
        checked, megabytes, verdict = _timed("verify", model, proof)
        if found.returncode != 0 or verdict.returncode != 0:
            raise SystemExit(f"{model.name}: no certificate that checks. {verdict.stderr}")
        runs.append((plain, proved, checked, proof.stat().st_size / 1e6, megabytes))
    if _claim(_timed("verify", model, proof, "--format", "json")[2]) != _claim(found):
        raise SystemExit(f"{model.name}: the certificate proves another front than the answer")
    return [median(column) for column in zip(*runs, strict=True)]


def run(root: Path) -> None:
    print_header("Case", "Plain, s", "With its proof, times", "The check, times", "Proof, MB", "The check's memory, MB")
    measured: dict[str, list[list[float]]] = {folder: [] for folder in FOLDERS}
    with tempfile.TemporaryDirectory() as scratch:
        for folder, rows in measured.items():
            if not (root / folder).is_dir():
                raise SystemExit(f"this part needs the reference cases, and {root / folder} is missing; see --cases")
            for file in sorted((root / folder).glob("*.case.json")):
                if (figures := _measure(file, Path(scratch) / "proof")) is None:
                    continue
                plain, proved, checked, size, memory = figures
                rows.append([proved / plain, checked / plain, size, memory])
                print_row(f"`{file.name.removesuffix('.case.json')}`", *(f"{each:.2f}" for each in (plain, *rows[-1])))
    print()
    print_header("Cases", "With its proof", "The check", "Proof, MB", "The check's memory, MB")
    measured["all"] = [row for folder in FOLDERS for row in measured[folder]]
    for title, rows in measured.items():
        cells = (f"{geometric_mean(column):.2f}, at most {max(column):.1f}" for column in zip(*rows, strict=True))
        print_row(f"{len(rows)} of {title}", *cells)
