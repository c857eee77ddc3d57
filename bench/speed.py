"""Our time against that of the fastest peer, one thread each."""

import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import numpy as np

from bench import plot
from bench.instance import Instance, read_instance
from bench.peers.highs import tighten
from bench.peers.race import Standing, race
from bench.program import ROOT, Case, Point, Run, cases, generate, print_header, print_row, typical

CAP = 120.0
NEW_SEED = 8
# On their reference cases no peer ends within the cap, so these shapes add nothing to the mean.
BEYOND_PEERS = (
    "assign-n2500-m50-k2",
    "budget-n70-m2-k3",
    "mixed-n1000-m10-k2",
    "mixed-n60-m10-k5",
)
QUICK_CAP = 15.0
QUICK_MODELS = (
    "mixed-n60-m10-k2-s1",
    "mixed-n100-m10-k2-s1",
    "mixed-n30-m5-k3-s1",
    "budget-n100-m2-k2-s1",
    "assign-n100-m10-k2-s1",
)


def ratio_cases(root: Path) -> list[Case]:
    return [case for case in cases(root, "families") if case.model.stem.startswith("mixed")] + [*cases(root, "large")]


def public_cases(root: Path) -> list[Case]:
    return [*cases(root, "public")]


def is_covered(point: Point, front: list[Point], keys: np.ndarray) -> bool:
    """Whether another point of the front is as good. Doubles narrow the candidates down, and fractions decide."""
    rivals = (front[at] for at in np.flatnonzero((keys >= np.array(point, dtype=float)).all(axis=1)))
    return any(rival != point and all(a >= b for a, b in zip(rival, point, strict=True)) for rival in rivals)


def checked_front(instance: Instance, run: Run) -> set[Point]:
    """Our points, from the solutions themselves."""
    xs = [{int(name[1:]) - 1: int(value) for name, value in each["x"].items()} for each in run.answer["solutions"]]
    front = {instance.values(x) for x in xs}
    stated = {tuple(instance.sign * value for value in point) for point in run.points()}
    if not run.complete or not all(map(instance.is_feasible, xs)) or front != stated:
        raise SystemExit("our answer fails the exact check")
    return front


@dataclass
class Match:
    name: str
    points: int
    seconds: float
    peer: Standing

    @property
    def ratio(self) -> float:
        return self.peer.seconds / self.seconds


def play(model: Path, case: Case | None, cap: float) -> Match:
    ours = typical("front", model)
    if case:
        case.verify(ours)
    instance = read_instance(model.read_text())
    front = checked_front(instance, ours)
    tighten(instance)
    peer = race(instance, front, cap)
    points = list(front)
    keys = np.array(points, dtype=float)
    if any(is_covered(point, points, keys) == (point in front) for point in peer.points | front):
        raise SystemExit(f"{model.name}: our front holds a dominated point, or does not cover one of a peer")
    return Match(model.stem, len(front), ours.seconds, peer)


def compare(models: dict[Path, Case | None], cap: float) -> list[Match]:
    print_header(
        "Model", "Points", "Paretio, ms", "Fastest peer", "Its seconds", "Ratio", "Ended without the whole front"
    )
    matches = []
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 2)) as pool:
        for match in pool.map(lambda model: play(model, models[model], cap), models):
            matches.append(match)
            over = "" if match.peer.finished else "over "
            peer = match.peer.name, f"{over}{match.peer.seconds:.3g}", f"{over}{match.ratio:,.0f}"
            print_row(
                f"`{match.name}`",
                f"{match.points:,}",
                f"{1000 * match.seconds:,.1f}",
                *peer,
                "; ".join(match.peer.wrong),
            )
    ratios = [match.ratio for match in matches if match.peer.finished and match.peer.seconds >= 1]
    if ratios:
        print(f"\nGeometric mean, the peer at 1 to {cap:.0f} s: {geometric_mean(ratios):,.0f} ({len(ratios)} cases).")
    print(f"The least ratio is {min(match.ratio for match in matches):,.0f}.\n", flush=True)
    return matches


def compare_generated(names: list[str], cap: float) -> None:
    with tempfile.TemporaryDirectory() as folder:
        models = [Path(folder) / f"{name}.lp" for name in names]
        for model in models:
            model.write_text(generate(model.stem))
        compare(dict.fromkeys(models), cap)


def run(root: Path) -> None:
    matches = compare({case.model: case for case in ratio_cases(root)}, CAP)
    plot.draw({match.name: (match.seconds, match.peer.seconds) for match in matches}, CAP, ROOT / "build" / "sizes.png")


def run_public(root: Path) -> None:
    compare({case.model: case for case in public_cases(root)}, CAP)


def run_new_seeds(root: Path) -> None:
    shapes = [case.model.stem.removesuffix("-s1") for case in ratio_cases(root)]
    compare_generated([f"{shape}-s{NEW_SEED}" for shape in shapes if shape not in BEYOND_PEERS], CAP)
    print_header("Model", "Points", "Paretio, ms")
    for shape in BEYOND_PEERS:
        with tempfile.NamedTemporaryFile("w", suffix=".lp") as file:
            file.write(text := generate(f"{shape}-s{NEW_SEED}"))
            file.flush()
            ours = typical("front", Path(file.name))
        print_row(
            f"`{shape}-s{NEW_SEED}`",
            f"{len(checked_front(read_instance(text), ours)):,}",
            f"{1000 * ours.seconds:,.1f}",
        )


def run_quickly(_root: Path) -> None:
    compare_generated(list(QUICK_MODELS), QUICK_CAP)
