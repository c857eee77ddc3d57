"""The zone method and the epsilon-constraint loop. Each yields a solution, or None, for each step of its work."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from bench.instance import Form, Instance, Sparse
from bench.peers.solver import Demand, Solver
from bench.program import Point

Steps = Iterator[Sparse | None]
Zone = tuple[Fraction | None, ...]


def excess(ratio: tuple[Form, Form], level: Fraction) -> Form:
    """q N - p D, which is at least 1 where N / D is above p / q."""
    return [level.denominator * top - level.numerator * bottom for top, bottom in zip(*ratio, strict=True)]


def lies_in(point: Point, zone: Zone) -> bool:
    return all(level is None or value > level for value, level in zip(point, zone, strict=True))


class Zones:
    """The zones that the points leave open, compared in NumPy so that they add little to the solver's time."""

    def __init__(self, objectives: int) -> None:
        self.keys = np.full((1, objectives), -np.inf)
        self.is_open = np.array([True])
        self.levels: dict[float, Fraction] = {}

    def first_open(self) -> Zone:
        return tuple(self.levels.get(key) for key in self.keys[self.is_open.argmax()])

    def close_first(self) -> None:
        self.is_open[self.is_open.argmax()] = False

    def cut(self, point: Point) -> None:
        self.levels.update({float(value): value for value in point})
        key = np.array(point, dtype=float)
        hit = (self.keys < key).all(axis=1)
        touched = self.keys[(self.keys <= key).all(axis=1) & ~hit]
        children = np.unique(np.concatenate([np.where(axis, key, self.keys[hit]) for axis in np.eye(len(key))]), axis=0)
        rivals = np.concatenate([touched, children])
        children = children[(rivals[None] <= children[:, None]).all(axis=2).sum(axis=1) == 1]
        self.keys = np.concatenate([self.keys[~hit], children])
        self.is_open = np.concatenate([self.is_open[~hit], np.full(len(children), True)])


def search(solver: Solver, instance: Instance, zone: Zone, deepest: bool) -> Sparse | None:
    """A solution in the zone: the deepest, or the best in the sum of the objectives' scaled rows."""
    total = np.zeros(instance.size)
    demands = []
    for ratio, level in zip(instance.ratios, zone, strict=True):
        if level is None and any(ratio[1][:-1]):
            continue
        form = excess(ratio, level or Fraction(0))
        coefficients = np.array(form[:-1], dtype=float)
        length = max(float(np.linalg.norm(coefficients)), 1)
        total += coefficients / length
        if level is not None:
            demands.append(Demand(form, length if deepest else 0))
    return solver.maximize(None if deepest and demands else total.tolist(), demands)


def by_zones(solver: Solver, instance: Instance, deepest: bool) -> Steps:
    zones = Zones(len(instance.ratios))
    while zones.is_open.any():
        zone = zones.first_open()
        x = search(solver, instance, zone, deepest)
        if x is not None and instance.is_feasible(x) and lies_in(point := instance.values(x), zone):
            zones.cut(point)
            yield x
        else:
            zones.close_first()
            yield None


def by_epsilon(solver: Solver, instance: Instance) -> Steps:
    """The best first objective above each last value of the second. A ratio takes Dinkelbach's iterations."""
    first, second = instance.ratios
    demands: list[Demand] = []
    zone: Zone = (None, None)
    level = Fraction(0)
    while True:
        best: Point | None = None
        while best is None or any(first[1][:-1]):
            x = solver.maximize([*excess(first, level)[:-1]], demands)
            if x is None or not instance.is_feasible(x) or not lies_in(point := instance.values(x), zone):
                break
            if best is not None and point[0] <= best[0]:
                break
            best, level = point, point[0]
            yield x
        yield None
        if best is None:
            return
        zone = (None, best[1])
        demands = [Demand(excess(second, best[1]))]
