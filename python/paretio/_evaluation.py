"""What a plan gives, without a solve."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from paretio._computed import Plain, reading
from paretio._core import first_extremum
from paretio._named import NamedValues, named
from paretio._records import Affine, Exact, ExtremumRecord, Function, ModelRecord, ObjectiveRecord


@dataclass(frozen=True)
class Evaluation:
    """What `Model.evaluate` finds. All numbers are exact."""

    feasible: bool
    """Whether every constraint and bound holds, integer variables are whole, and no denominator is 0."""
    objectives: NamedValues
    """A value is `None` where its denominator is 0."""
    preferences: NamedValues
    slacks: dict[str, Fraction | float]
    """By constraint: the distance to its nearer limit, which is negative where it is broken. The third constraint
    without a name is "constraint 3". It is infinite without a limit, and minus infinity where a denominator is 0."""
    broken: tuple[str, ...]
    """The names of the variables, constraints, objectives and preferences that make the plan infeasible."""


class PointValues:
    """A value for each variable, and so for each function of them."""

    def __init__(self, value_of: Callable[[int], Plain], extrema: Sequence[ExtremumRecord], exact: bool) -> None:
        self._exact = exact
        self._value_of = value_of
        self._records = extrema
        self._extrema: list[Fraction] = []

    def _extremum(self, index: int) -> Fraction:
        # Each holds only earlier ones, so a loop reaches any depth.
        for kind, parts, _ in self._records[len(self._extrema) : index + 1]:
            values = list(map(self.of_affine, parts))
            self._extrema.append(abs(values[0]) if kind == "abs" else max(values) if kind == "max" else min(values))
        return self._extrema[index]

    def of_affine(self, affine: Affine) -> Fraction:
        total = affine[1]
        for index, factor in affine[0]:
            if value := self._value_of(index) if index < first_extremum else self._extremum(index - first_extremum):
                total += factor * value
        return Fraction(reading(total, self._exact))

    def of(self, function: Function) -> Fraction | None:
        top, bottom = map(self.of_affine, function)
        return top / bottom if bottom else None


def _slack(value: Plain | None, lower: Exact | None, upper: Exact | None, exact: bool) -> Fraction | float:
    if value is None:
        return -math.inf
    ends = ((lower, 1), (upper, -1))
    distances = [Fraction(side * (value - reading(end, exact))) for end, side in ends if end is not None]
    return min(distances, default=math.inf)


def _fixed_value(lower: Exact | None, upper: Exact | None, exact: bool) -> Plain:
    if lower is None or upper is None or reading(lower, exact) != reading(upper, exact):
        return 0
    return reading(lower, exact)


def evaluate(record: ModelRecord, given: Mapping[int, Exact], exact: bool) -> Evaluation:
    """Variables that are not given are 0, or the one value that their bounds allow."""
    _, variables, objectives, preferences, constraints, extrema, _ = record
    values, broken = [], []
    for index, (name, is_integer, lower, upper, _) in enumerate(variables):
        values.append(reading(given[index], exact) if index in given else _fixed_value(lower, upper, exact))
        if _slack(values[-1], lower, upper, exact) < 0 or (is_integer and values[-1].denominator != 1):
            broken.append(name)
    point = PointValues(values.__getitem__, extrema, exact)

    slacks: dict[str, Fraction | float] = {}
    for number, (name, function, lower, upper, _) in enumerate(constraints, 1):
        key = name or f"constraint {number}"
        # A file or a pickle may give several constraints one name.
        slacks[key] = min(_slack(point.of(function), lower, upper, exact), slacks.get(key, math.inf))
    broken += [name for name, slack in slacks.items() if slack < 0]

    def values_of(criteria: list[ObjectiveRecord]) -> NamedValues:
        found = [(name, point.of(function)) for name, _, function, _ in criteria]
        broken.extend(name for name, value in found if value is None)
        return named((value for _, value in found), tuple(name for name, _ in found))

    objective_values, preference_values = values_of(objectives), values_of(preferences)
    return Evaluation(not broken, objective_values, preference_values, slacks, tuple(broken))
