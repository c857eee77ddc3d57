"""Every question and flag against the plainest other way to the same answer, from the command line and from Python.

The plainest way is the whole front, or the front within 1 % where it is no list of points. Times are processor
seconds with reading and writing, on one thread unless the question asks for more.
"""

import bisect
import json
import random
import resource
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

import paretio

from bench.program import PROGRAM, generate, print_header, print_row

LIMIT = 30
MOST_RATIO = 3
# Below this, a difference is the start of a process and nobody waits for it.
NOISE = 0.05
WRITERS: dict[str, Callable[[paretio.Result], str]] = {
    "json": paretio.Result.to_json,
    "table": str,
    "csv": paretio.Result.to_csv,
    "html": paretio.Result.to_html,
}


def _covering(rows: int) -> str:
    draw = random.Random(rows)
    names = [f"x{j}" for j in range(2 * rows)]
    costs = (" + ".join(f"{draw.randint(1, 20)} {name}" for name in names) for _ in range(2))
    covers = (" + ".join(draw.sample(names, 4)) + " >= 1" for _ in range(rows))
    return "\n".join(["Minimize", *map("{}: {}".format, "ab", costs), "Subject To", *covers, "Binary", *names, "End"])


def _depots(sites: int, customers: int) -> str:
    draw = random.Random(sites)
    flows = [[f"f{i}_{j}" for j in range(customers)] for i in range(sites)]
    terms = [(name, 20) for row in flows for name in row] + [(f"open{i}", 300) for i in range(sites)]
    costs = (" + ".join(f"{draw.randint(1, most)} {name}" for name, most in terms) for _ in range(2))
    demands = (" + ".join(column) + f" = {draw.randint(5, 15)}" for column in zip(*flows, strict=True))
    sizes = (" + ".join(row) + f" - {4 * customers} open{i} <= 0" for i, row in enumerate(flows))
    opened = (f"open{i}" for i in range(sites))
    return "\n".join(
        ["Minimize", *map("{}: {}".format, "ab", costs), "Subject To", *demands, *sizes, "Binary", *opened, "End"]
    )


def _models() -> Iterator[tuple[str, str]]:
    """The second of each kind has ten times the non-zeros."""
    for size in (30, 300):
        yield f"dense {size}", generate(f"budget-n{size}-m2-k2-s7")
    for size in (15, 150):
        yield f"sparse {size}", _covering(size)
    for sites, customers in ((5, 16), (16, 50)):
        yield f"mixed {sites}x{customers}", _depots(sites, customers)
    for columns, rows in ((125, 80), (400, 250)):
        yield f"continuous {columns}x{rows}", generate(f"shared-n{columns}-m{rows}-k2-s7")


@dataclass
class Question:
    command: str
    keywords: dict[str, Any] = field(default_factory=dict)
    format: str = "json"

    def all_keywords(self) -> dict[str, Any]:
        return self.keywords if self.command == "verify" else {"threads": 1, **self.keywords}

    def arguments(self) -> list[str]:
        words = []
        for name, value in self.all_keywords().items():
            flag = name.replace("_", "-")
            if (self.command, name) == ("verify", "certificate"):
                words.append(str(value))
            elif isinstance(value, bool):
                words.append(f"--{flag}" if value else f"--no-{flag}")
            else:
                words.append(f"--{flag}={value}")
        return [*words, f"--format={self.format}"]

    def __str__(self) -> str:
        usual = ("--threads=1", "--format=json")
        flags = [word for word in self.arguments() if word.startswith("--") and word not in usual]
        named = ("--threads", "--format")
        return " ".join([self.command, *(flag if flag.startswith(named) else flag.partition("=")[0] for flag in flags)])


def _by_program(model: Path, question: Question) -> tuple[float, str | None]:
    """The time and the answer, which is None where it comes too late."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [str(PROGRAM), question.command, str(model), *question.arguments(), "-q"]
    try:
        done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=LIMIT)
    except subprocess.TimeoutExpired:
        return LIMIT, None
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != 0:
        raise SystemExit(f"{model.stem}, {question}: {done.stderr}")
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def _by_python(model: Path, question: Question) -> tuple[float, str | None]:
    ask = getattr(paretio, "ranges" if question.command == "range" else question.command)
    start = time.process_time()
    with warnings.catch_warnings(action="ignore"):
        text = WRITERS[question.format](ask(paretio.read(model), **question.all_keywords(), progress=False))
    return time.process_time() - start, text


def _questions(plain: dict[str, Any], is_finite: bool, folder: Path) -> Iterator[Question]:
    first, second = (each["name"] for each in plain["objectives"])
    middle = plain["solutions"][len(plain["solutions"]) // 2]
    (folder / "start.json").write_text(json.dumps(plain))
    yield Question("front", {"tolerance": "1%"})
    yield Question("front", {"points": 10})
    yield Question("range")
    yield Question("check", {"point": ",".join(f"{name}={value}" for name, value in middle["x"].items())})
    yield Question("best", {"priority": first})
    yield Question("best", {"priority": first, "allow": f"{first}=2%"})
    yield Question("best", {"weights": f"{first}=1,{second}=1"})
    yield Question("best", {"target": f"{first}={middle['objectives'][0]}"})
    yield Question("best", {"compromise": True})
    if plain["preferences"]:
        yield Question("best")
        yield Question("best", {"common": True})
    if is_finite:
        yield Question("front", {"all": True})
    if plain["stats"]["method"] != "hull":
        yield Question("front", {"checkpoint": folder / "saved"})
    yield Question("front", {"start": folder / "start.json"})
    yield Question("front", {"certificate": folder / "proof"})
    yield Question("verify", {"certificate": folder / "proof"})
    for name in ("table", "csv", "html"):
        yield Question("front", format=name)
    yield Question("front", {"threads": 2})
    yield Question("front", {"threads": 0})
    for keyword, value in (("proof", False), ("faces", False), ("exact", True), ("skip_undefined", True)):
        yield Question("front", {keyword: value})
    yield Question("front", {"relax": "1e-9"})
    yield Question("front", {"time_limit": 10 * LIMIT})
    yield Question("front", {"subject_to": f"{first} >= -1e9"})


def _check(name: str, question: Question, answer: dict[str, Any], plain: dict[str, Any]) -> None:
    """No solution of the plain answer may beat one that is called efficient."""
    signs = [1 if each["sense"] == "max" else -1 for each in plain["objectives"]]

    def merits(solution: dict[str, Any]) -> list[Fraction]:
        return [sign * Fraction(value) for sign, value in zip(signs, solution["objectives"], strict=True)]

    known = sorted(map(merits, plain["solutions"]))
    for own in (merits(each) for each in answer["solutions"] if each["proved_efficient"]):
        # Of the points that are better in the first objective, the next one is best in the second.
        at = bisect.bisect_right(known, own)
        if at < len(known) and known[at][1] >= own[1]:
            raise SystemExit(f"{name}, {question}: a solution is dominated")


def timings(name: str, text: str) -> Iterator[tuple[Question, float, list[float]]]:
    """Each question with the plain way's time, and its own from the command line and, if that ends, from Python."""
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "model.lp"
        model.write_text(text)
        plain_seconds, answer = _by_program(model, Question("front"))
        if answer is None:
            raise SystemExit(f"{name}: the front takes over {LIMIT} s")
        plain = json.loads(answer)
        for question in _questions(plain, name.startswith(("dense", "sparse")), Path(folder)):
            seconds = []
            for interface in (_by_program, _by_python):
                (Path(folder) / "saved").unlink(missing_ok=True)
                taken, answer = interface(model, question)
                seconds.append(taken)
                if answer is None:
                    break
                if question.format == "json":
                    _check(name, question, json.loads(answer), plain)
            yield question, plain_seconds, seconds


def run(_cases: Path) -> None:
    print_header("Model", "Question", "Plain way, s", "Command line, s", "Python, s", "Ratio")
    count = 0
    for name, text in _models():
        for question, plain_seconds, seconds in timings(name, text):
            count += 1
            ratio = max(seconds) / plain_seconds
            if ratio > MOST_RATIO and max(seconds) > plain_seconds + NOISE:
                times = [f"{each:.2f}" for each in (plain_seconds, *seconds)]
                print_row(name, f"`{question}`", *[*times, ""][:3], f"{ratio:.1f}")
    print(f"\nThe table lists those of {count} that take over {MOST_RATIO} times the plain way, and {NOISE} s more.")
