"""Approximate fronts: their cost against the complete front, their guarantee against known fronts, and NSGA-II."""

import operator
import tempfile
import time
from fractions import Fraction
from pathlib import Path
from statistics import median

import numpy as np

from bench import genetic
from bench.instance import read_instance
from bench.program import Point, Run, ask, cases, generate, print_header, print_row

MODELS = ("budget-n500-m2-k2-s1", "budget-n1000-m2-k3-s1", "budget-n10000-m2-k2-s1")
ONE_PERCENT = ("--tolerance", "1%")


def merits(run: Run, points: set[Point]) -> list[Point]:
    signs = [1 if objective["sense"] == "max" else -1 for objective in run.answer["objectives"]]
    return [tuple(map(operator.mul, signs, point)) for point in points]


def verify(run: Run, front: set[Point], name: str) -> None:
    """Exactly: every point of the front is matched, and only points of the front are marked efficient."""
    for solution in run.answer["solutions"]:
        if solution["proved_efficient"] and tuple(map(Fraction, solution["objectives"])) not in front:
            raise SystemExit(f"{name}: a dominated point is marked efficient")
    if run.answer.get("tolerance") is None:
        if run.answer["status"] != "partial" and run.points() != front:
            raise SystemExit(f"{name}: the front differs from the reference")
        return
    tolerance = list(map(Fraction, run.answer["tolerance"]))
    reaches = [tuple(map(operator.add, point, tolerance)) for point in merits(run, run.points())]
    rough = np.array(reaches, dtype=float)
    for point in merits(run, front):
        # Rounding is monotone, so this screen loses no match.
        near = np.flatnonzero((rough >= np.array(point, dtype=float)).all(axis=1))
        if not any(all(map(operator.ge, reaches[at], point)) for at in near):
            raise SystemExit(f"{name}: the point {point} is not matched within the tolerance")


def against_known_fronts(root: Path) -> None:
    answers = stopped = 0
    for case in cases(root, "large", "public"):
        front = {tuple(map(Fraction, values)) for values in case.checks["front"]["objectives"]}
        runs = [ask("front", case.model, "--tolerance", share, threads=2) for share in ("1%", "10%")]
        if any(run.answer["status"] != "approximate" for run in runs):
            raise SystemExit(f"{case.model.name}: there is no approximation")
        runs.append(ask("front", case.model, "--time-limit", str(runs[0].seconds / 2), threads=2))
        for run in runs:
            verify(run, front, case.model.name)
        answers += 2
        stopped += runs[-1].answer.get("tolerance") is not None
    print(f"The guarantee holds in all {answers} approximations, and in the {stopped} stopped runs that give one.")


def against_complete_front(model: Path) -> None:
    rounds = [(ask("front", model), [ask("front", model, *ONE_PERCENT) for _ in range(3)]) for _ in range(5)]
    whole, near = [each for each, _ in rounds], [run for _, runs in rounds for run in runs]
    verify(near[0], whole[0].points(), model.name)
    slow, fast = (median(run.seconds for run in runs) for runs in (whole, near))
    print(
        f"\n`{model.stem}`: {len(whole[0].points())} points in {slow:.2f} s, "
        f"and {len(near[0].points())} at 1 % in {fast:.3f} s: {slow / fast:.0f} times as fast."
    )


def against_genetic(model: Path) -> None:
    start = time.perf_counter()
    run = ask("front", model, *ONE_PERCENT)
    wall = time.perf_counter() - start
    instance = read_instance(model.read_text())
    for solution in run.answer["solutions"]:
        x = {int(name[1:]) - 1: int(value) for name, value in solution["x"].items()}
        if not instance.is_feasible(x) or instance.values(x) != tuple(map(Fraction, solution["objectives"])):
            raise SystemExit(f"{model.name}: a solution is infeasible, or has other values")
    ours = np.array(list(run.points()), dtype=float)
    theirs, generations = genetic.search(instance, max(len(ours), 100), 10 * wall)
    own_volume, their_volume = genetic.hypervolumes(ours, theirs)
    cells = (len(ours), f"{wall:.2f}", f"{run.megabytes:.0f}", generations, f"{their_volume / own_volume:.3f}")
    print_row(f"`{model.stem}`", *cells)


def run(root: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        models = [Path(folder) / f"{name}.lp" for name in MODELS]
        print_header("Case", "Points at 1 %", "Wall time, s", "MB", "NSGA-II's generations", "Its share of our volume")
        for model in models:
            model.write_text(generate(model.stem))
            against_genetic(model)
        against_complete_front(models[0])
    against_known_fronts(root)
