"""What a plan gives, without a solve."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from paretio import _core
from paretio._named import NamedValues, named
from paretio._records import ModelRecord, Term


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


def evaluate(record: ModelRecord, terms: list[Term], exact: bool) -> Evaluation:
    """Gives names to what the library finds."""
    variables, objectives, preferences, constraints = (tuple(each[0] for each in part) for part in record[1:5])
    broken_variables, row_slacks, values = _core.evaluate(record, terms, exact)
    slacks: dict[str, Fraction | float] = {}
    for number, (name, slack) in enumerate(zip(constraints, row_slacks, strict=True), 1):
        key = name or f"constraint {number}"
        # A file or a pickle may give several constraints one name.
        slacks[key] = min(slack, slacks.get(key, math.inf))
    broken = (
        *(variables[index] for index in broken_variables),
        *(name for name, slack in slacks.items() if slack < 0),
        *(name for name, value in zip(objectives + preferences, values, strict=True) if value is None),
    )
    count = len(objectives)
    return Evaluation(not broken, named(values[:count], objectives), named(values[count:], preferences), slacks, broken)
