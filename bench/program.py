"""Running our program, and the reference cases that hold its answers to account."""

import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build" / "paretio"

Point = tuple[Fraction, ...]


@dataclass
class Run:
    answer: dict[str, Any]
    megabytes: float

    @property
    def seconds(self) -> float:
        """The solve alone, without process start, reading or writing."""
        return float(self.answer["stats"]["seconds"])

    @property
    def complete(self) -> bool:
        return bool(self.answer["status"] == "complete")

    def points(self, key: str = "objectives") -> set[Point]:
        return {tuple(map(Fraction, solution[key])) for solution in self.answer["solutions"]}


def ask(question: str, model: Path, *flags: str, threads: int = 1, program: Path = PROGRAM) -> Run:
    command = [str(program), question, str(model), *flags, "--threads", str(threads), "--format", "json", "--quiet"]
    # GNU time starts the program from a small process, so the peak is the program's own.
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True, check=False)
    if not done.stdout:
        raise SystemExit(f"{model.name}: {done.stderr}")
    return Run(json.loads(done.stdout), int(done.stderr.split()[-1]) / 1024)


def typical(question: str, model: Path, *flags: str) -> Run:
    """The median of up to nine runs: as many as fit in two seconds."""
    runs = [ask(question, model, *flags)]
    while len(runs) < 9 and runs[0].complete and sum(run.seconds for run in runs) < 2:
        runs.append(ask(question, model, *flags))
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def measure(program: str, *arguments: object) -> list[float]:
    """The numbers that one of the benchmark's own programs prints."""
    command = [str(PROGRAM.with_name(program)), *map(str, arguments)]
    return list(map(float, subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()))


def generate(name: str) -> str:
    return subprocess.run([PROGRAM, "generate", name], capture_output=True, text=True, check=True).stdout


@dataclass
class Case:
    model: Path
    checks: dict[str, dict[str, Any]]

    def verify(self, run: Run, question: str = "front", key: str = "objectives") -> None:
        expected = {tuple(map(Fraction, values)) for values in self.checks[question][key]}
        if not run.complete or run.points(key) != expected:
            raise SystemExit(f"{self.model.name}: the answer to {question} differs from the reference")


def cases(root: Path, *folders: str, question: str = "front", key: str = "objectives") -> Iterator[Case]:
    """Those whose reference answer to the question lists these values."""
    for folder in folders:
        if not (root / folder).is_dir():
            raise SystemExit(f"this part needs the reference cases, and {root / folder} is missing; see --cases")
        for file in sorted((root / folder).glob("*.case.json")):
            case = json.loads(file.read_text())
            checks = {check["ask"]: check for check in case["checks"]}
            if key in checks.get(question, {}):
                yield Case(file.parent / case["model"], checks)


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print_row(*["---"] * len(titles))
