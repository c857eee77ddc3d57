"""Floats that a program computed, such as 0.30000000000000004, and what arithmetic makes of them.

Such a float has two readings: the short number next to it, and with `exact=True` its digits as written. A model keeps
both, because the keyword comes only with the question.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

Plain = int | Fraction


@dataclass(slots=True)
class Computed:
    """A number whose two readings differ. So it equals no plain number, and is never dropped for being 0."""

    meant: Plain
    written: Plain

    def __add__(self, other: Plain | Computed) -> Plain | Computed:
        if isinstance(other, Computed):
            return of_readings(self.meant + other.meant, self.written + other.written)
        return Computed(self.meant + other, self.written + other) if other else self

    def __mul__(self, other: Plain | Computed) -> Plain | Computed:
        if isinstance(other, Computed):
            return of_readings(self.meant * other.meant, self.written * other.written)
        if other == 1:
            return self
        return Computed(self.meant * other, self.written * other) if other else 0

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Computed:
        return Computed(-self.meant, -self.written)

    def __float__(self) -> float:
        return float(self.meant)

    def __str__(self) -> str:
        return str(self.meant)


def of_readings(meant: Plain, written: Plain) -> Plain | Computed:
    return meant if meant == written else Computed(meant, written)


def reading(number: Plain | Computed, exact: bool) -> Plain:
    if not isinstance(number, Computed):
        return number
    return number.written if exact else number.meant


def in_each_reading(function: Callable[..., Plain], *numbers: Plain | Computed) -> Plain | Computed:
    """The value of any function of plain numbers."""
    meant = function(*(reading(each, False) for each in numbers))
    if not any(isinstance(each, Computed) for each in numbers):
        return meant
    return of_readings(meant, function(*(reading(each, True) for each in numbers)))


def nested_reading(value: Any, exact: bool) -> Any:
    """Lists and tuples, with each number in one reading."""
    if isinstance(value, list | tuple):
        return type(value)(nested_reading(each, exact) for each in value)
    return reading(value, exact)


def paired(meant: Any, written: Any) -> Any:
    """Joins two readings of the same lists and tuples. Raises ValueError if more than their numbers differ."""
    if meant == written:
        return meant
    if isinstance(meant, list | tuple):
        return type(meant)(paired(*pair) for pair in zip(meant, written, strict=True))
    if type(meant) not in (int, Fraction) or type(written) not in (int, Fraction):
        raise ValueError("the two readings differ in more than their numbers")
    return Computed(meant, written)
