"""The peer: the zone method as a user would script it on HiGHS, with one integer program for each zone."""

import math
import time
from dataclasses import dataclass
from fractions import Fraction

import highspy
import numpy as np

from bench.instance import Form, Instance
from bench.program import Point

Zone = tuple[Fraction | float, ...]
INFINITY = highspy.kHighsInf
FORMULATIONS = ("sum", "depth")
# Restarts and the costlier heuristics only slow down such small programs.
OPTIONS: dict[str, bool | int] = {
    "output_flag": False,
    "threads": 1,
    "mip_allow_restart": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
}


@dataclass
class PeerRun:
    points: list[Point]
    seconds: float
    capped: bool = False
    lost_to_tolerances: bool = False


def add_row(solver: highspy.Highs, coefficients: list[float], lower: float, upper: float) -> None:
    values = np.array(coefficients, dtype=float)
    columns = np.flatnonzero(values).astype(np.int32)
    solver.addRow(lower, upper, len(columns), columns, values[columns])


def maximize(solver: highspy.Highs, costs: list[float]) -> None:
    solver.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), -np.array(costs, dtype=float))
    solver.run()


def prepare(instance: Instance) -> highspy.Highs:
    """The rows, with the tightest bounds of the relaxation, and a last column for the depth in a zone."""
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in OPTIONS.items():
        if solver.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise SystemExit(f"HiGHS has no option {name}")
    size = instance.size
    for _ in range(size):
        solver.addVar(0, 1 if instance.binary else INFINITY)
    for form, relation, limit in instance.rows:
        add_row(solver, [*form[:-1]], -INFINITY if relation == "<=" else limit, INFINITY if relation == ">=" else limit)
    for j in range(0 if instance.binary else size):
        maximize(solver, [float(i == j) for i in range(size)])
        solver.changeColBounds(j, 0, math.floor(solver.getSolution().col_value[j] + 1e-6))
    for j in range(size):
        solver.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    solver.addVar(0, INFINITY)
    return solver


def excess(ratio: tuple[Form, Form], level: Fraction) -> Form:
    return [level.denominator * top - level.numerator * bottom for top, bottom in zip(*ratio, strict=True)]


def search(solver: highspy.Highs, instance: Instance, zone: Zone, formulation: str) -> list[int] | None:
    """A solution with q N - p D >= 1 in each objective: the deepest, or the best in the sum of those rows."""
    total = np.zeros(instance.size)
    bounded = [
        (ratio, level) for ratio, level in zip(instance.ratios, zone, strict=True) if isinstance(level, Fraction)
    ]
    for ratio, level in bounded:
        *coefficients, constant = excess(ratio, level)
        length = max(float(np.linalg.norm(coefficients)), 1)
        add_row(solver, [*coefficients, -length if formulation == "depth" else 0], 1 - constant, INFINITY)
        total += np.array(coefficients) / length
    maximize(solver, [0.0] * instance.size + [1.0] if formulation == "depth" and bounded else [*total, 0])
    is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    x = [round(value) for value in solver.getSolution().col_value[:-1]] if is_solved else None
    rows = len(instance.rows)
    solver.deleteRows(len(bounded), np.arange(rows, rows + len(bounded), dtype=np.int32))
    return x


def covers(high: Zone, low: Zone) -> bool:
    return all(a >= b for a, b in zip(high, low, strict=True))


def lies_in(point: Point, zone: Zone) -> bool:
    return all(value > level for value, level in zip(point, zone, strict=True))


def split(zones: list[Zone], closed: list[Zone], point: Point) -> list[Zone]:
    kept = [zone for zone in zones if not lies_in(point, zone)]
    hit = [zone for zone in zones if lies_in(point, zone)]
    children = sorted({(*zone[:j], point[j], *zone[j + 1 :]) for zone in hit for j in range(len(point))})
    rivals = [zone for zone in kept + closed if covers(point, zone)] + children
    return kept + [child for child in children if not any(rival != child and covers(child, rival) for rival in rivals)]


def solve(instance: Instance, formulation: str, cap: float) -> PeerRun:
    solver = prepare(instance)
    start = time.perf_counter()
    run = PeerRun([], cap)
    zones: list[Zone] = [(-math.inf,) * len(instance.ratios)]
    closed: list[Zone] = []
    while zones:
        solver.setOptionValue("time_limit", max(cap - (time.perf_counter() - start), 0.01))
        x = search(solver, instance, zones[0], formulation)
        if time.perf_counter() - start >= cap:
            run.capped = True
            return run
        if x is not None and instance.is_feasible(x) and lies_in(point := instance.values(x), zones[0]):
            run.points = [old for old in run.points if not covers(point, old)] + [point]
            zones = split(zones, closed, point)
        else:
            run.lost_to_tolerances |= x is not None
            closed.append(zones.pop(0))
    run.seconds = time.perf_counter() - start
    return run
