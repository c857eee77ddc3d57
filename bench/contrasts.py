"""Paretio against itself: on more threads, and as another build."""

import tempfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

from bench.program import Case, Run, ask, cases, generate, measure, print_header, print_row

LONG_RUNS = (
    "assignment-m30-k3",
    "production-19-k4",
    "packing-spp200_600A",
    "mixed-n100-m10-k5-s8",
    "assign-n2500-m50-k2-s8",
    "assign-n400-m20-k3-s8",
    "budget-n150-m2-k3-s8",
)
SHORT_RUNS = (
    "assignment-m20-k3",
    "general-n20-k5-i4",
    "general-n30-k3-i3",
    "knapsack-n100-k3",
    "production-8-k5",
    "mixed-n60-m10-k5-s1",
    "budget-n100-m2-k3-s8",
    "budget-n400-m2-k2-s8",
)
FOR_MANY_THREADS = ("assignment-m30-k3", "production-19-k4", "mixed-n60-m10-k5-s1", "budget-n100-m2-k3-s8")
UNFINISHED = "partition-aa03"
# No setting was tuned on these seeds.
NEW_MODELS = tuple(
    f"{shape}-s{seed}"
    for shape in (
        "budget-n300-m2-k2",
        "budget-n80-m2-k3",
        "budget-n35-m2-k4",
        "assign-n900-m30-k2",
        "assign-n1600-m40-k2",
        "assign-n256-m16-k3",
        "mixed-n2000-m10-k2",
        "mixed-n300-m10-k3",
        "mixed-n100-m10-k4",
    )
    for seed in (21, 22)
)


def in_turns(
    first: Callable[[], Run], second: Callable[[], Run], case: Case | None, rounds: int
) -> tuple[float, float]:
    """The median times of two ways to one answer. They take turns, since a machine's speed drifts."""
    pairs: list[tuple[Run, Run]] = []
    while len(pairs) < rounds and sum(one.seconds + other.seconds for one, other in pairs) < rounds / 5:
        pairs.append((first(), second()))
    for one, other in pairs:
        if not one.complete or not other.complete or one.points() != other.points():
            raise SystemExit("two ways to one front differ")
    if case:
        case.verify(pairs[0][0])
    return median(one.seconds for one, _ in pairs), median(other.seconds for _, other in pairs)


def _models(root: Path, folder: Path, names: Iterable[str]) -> Iterator[tuple[Path, Case | None]]:
    """Reference cases by their names, and else generated models."""
    known = {case.model.stem: case for case in cases(root, "large", "public", "hard")}
    for name in names:
        if name in known:
            yield known[name].model, known[name]
        else:
            (folder / f"{name}.lp").write_text(generate(name))
            yield folder / f"{name}.lp", None


def threads(root: Path) -> None:
    print_header("Case", "One thread, s", "Two, s", "Ratio")
    for title, names in (("over a second", LONG_RUNS), ("about a quarter of a second", SHORT_RUNS)):
        ratios = []
        with tempfile.TemporaryDirectory() as folder:
            for model, case in _models(root, Path(folder), names):
                one, two = in_turns(partial(ask, "front", model), partial(ask, "front", model, threads=2), case, 15)
                ratios.append(one / two)
                print_row(f"`{model.stem}`", f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}")
        print_row(f"Geometric mean, {title}", "", "", f"{geometric_mean(ratios):.2f}")


def many_threads(root: Path) -> None:
    """A run can be no faster than its work shared evenly, nor than the time under its busiest lock."""
    print_header("Case", "Threads", "Work, against one thread", "Busiest lock, against that work", "Gain at most")
    with tempfile.TemporaryDirectory() as folder:
        for model, _ in _models(root, Path(folder), FOR_MANY_THREADS):
            runs = {count: measure("many_threads", model, count) for count in (1, 8, 32)}
            points, alone, _ = runs[1]
            for count, (its_points, work, locked) in runs.items():
                if its_points != points:
                    raise SystemExit(f"{model.name}: the front differs on {count} threads")
                gain = alone / max(work / count, locked)
                print_row(f"`{model.stem}`", count, f"{work / alone:.2f}", f"{locked / alone:.2f}", f"{gain:.1f}")


def other_build(root: Path, program: Path) -> None:
    print_header("Case", "The other, ms", "This build, ms", "Ratio")
    known = [case.model.stem for case in cases(root, "large", "public", "hard") if case.model.stem != UNFINISHED]
    ratios = {}
    with tempfile.TemporaryDirectory() as folder:
        for model, case in _models(root, Path(folder), [*known, *NEW_MODELS]):
            other, own = in_turns(partial(ask, "front", model, program=program), partial(ask, "front", model), case, 9)
            ratios[model.stem] = other / own
            print_row(f"`{model.stem}`", f"{1000 * other:.1f}", f"{1000 * own:.1f}", f"{other / own:.2f}")
    assignments = [name for name in ratios if name.startswith("assign-")]
    for title, names in (("reference cases", known), ("new seeds", NEW_MODELS), ("`assign`", assignments)):
        some = [ratios[name] for name in names]
        print(f"\nGeometric mean, {title}: {geometric_mean(some):.2f}, from {min(some):.2f} to {max(some):.1f}.")
