"""The data of an answer. Pickles name these classes and fields, so a new field needs a default."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple, overload

from paretio import _core
from paretio._expressions import Linear, Ratio, Scope
from paretio._labels import check_keys
from paretio._messages import printable
from paretio._named import NamedValues
from paretio._numbers import ModelError
from paretio._vectors import Vector

_ZERO = Fraction(0)


class Values(Mapping[str, Fraction]):
    """The value of every variable, by its name or by the `Variable` itself."""

    _exact = False  # Pickles may lack it.

    def __init__(self, indices: dict[str, int], values: dict[int, Fraction], exact: bool = False) -> None:
        self._exact = exact  # Whether the question counted every digit as written.
        self._indices = indices
        self._values = values  # Without zeros.

    def __getitem__(self, key: str | Linear) -> Fraction:
        # A variable of PuLP or Pyomo has a name too.
        name = key if isinstance(key, str) else getattr(key, "name", None)
        if not isinstance(name, str):
            raise KeyError(key)
        return self._values.get(self._indices[name], _ZERO)

    def __iter__(self) -> Iterator[str]:
        return iter(self._indices)

    def __len__(self) -> int:
        return len(self._indices)

    def nonzero(self) -> dict[str, Fraction]:
        """The decisions that are not 0."""
        return {name: self._values[index] for name, index in self._indices.items() if index in self._values}

    def __repr__(self) -> str:
        return f"Values({', '.join(f'{printable(name)}={value}' for name, value in self.nonzero().items()) or 'all 0'})"


@dataclass(frozen=True)
class Solution:
    """Decisions, and their exact values in the model's order and signs."""

    objectives: NamedValues
    """A tuple, which the objectives' names index too."""
    preferences: NamedValues
    x: Values
    proved_efficient: bool

    @overload
    def value(self, expression: Linear | Ratio) -> Fraction: ...
    @overload
    def value(self, expression: Vector) -> dict[Any, Fraction]: ...
    def value(self, expression: Linear | Ratio | Vector) -> Fraction | dict[Any, Fraction]:
        """Of an expression of the model's variables or, as a dict by key, of each entry of a vector or an array."""
        if isinstance(expression, Vector):
            check_keys(expression._axis.labels, "this vector")
            return dict(zip(expression._axis.labels, map(self.value, expression), strict=True))
        if not isinstance(expression, Linear | Ratio):
            raise ModelError(f"expected an expression of Paretio's variables, but found {expression!r:.60}")
        scope = expression._scope or Scope()
        function, exact = expression._function(), self.x._exact
        try:
            value = _core.value_of(function, scope.extrema, lambda index: self.x[scope.names[index]], exact)
        except KeyError as error:
            raise ModelError(f"this solution has no variable {error}") from None
        if value is None:
            raise ModelError(f"the denominator of '{expression}' is 0 in this solution")
        return value


class Heading(NamedTuple):
    """What a value stands for."""

    name: str
    sense: Literal["max", "min"]


class Face(NamedTuple):
    """A maximal efficient face of a continuous front, with indices into the result's solutions and rays."""

    weights: tuple[Fraction, ...]
    solutions: tuple[int, ...]
    rays: tuple[int, ...]


class Steps(NamedTuple):
    """What a published method counts."""

    cuts: int
    efficiency_tests: int
    integer_programs: int
    closed: dict[str, int]


class Statistics(NamedTuple):
    """The work of one solve."""

    method: str
    seconds: float
    nodes: int
    pivots: int
    exact_solves: int
    steps: Steps | None = None


@dataclass(frozen=True)
class Conflict:
    """Constraints and bounds that cannot hold together, while integer variables take whole values."""

    rows: tuple[str, ...]
    """Names. The third constraint without one is "constraint 3"."""
    bounds: tuple[str, ...]
    """The names of the variables."""
    minimal: bool
    """Whether it is proved that none can be dropped."""
    statements: tuple[str, ...]
    """Each row and then each bound as people read it."""
    near_miss: bool
    """Whether they all hold with `relax=1e-9`."""


@dataclass(frozen=True)
class Direction:
    """A step that keeps a solution feasible, and along which an objective or a preference keeps improving."""

    objective: str
    x: Values


@dataclass(frozen=True, repr=False)
class Answer:
    """The fields of a `Result`."""

    question: Literal["front", "best", "common", "range", "check"]
    status: str
    """One of "complete", "approximate", "unproved", "partial", "infeasible" and "unbounded"."""
    variables: tuple[str, ...]
    objectives: tuple[Heading, ...]
    preferences: tuple[Heading, ...]
    solutions: tuple[Solution, ...]
    """Sorted by their objective values, best first."""
    stats: Statistics
    source: str = ""
    """The model's file."""
    continuous: bool = False
    all: bool = False
    bound: NamedValues | None = None
    """From a partial `best`: for each preference, a value that the complete answer cannot beat."""
    ideal: NamedValues | None = None
    nadir: NamedValues | None = None
    checked: Solution | None = None
    """From `check`: the solution asked about."""
    efficient: bool | None = None
    rays: tuple[tuple[Fraction, ...], ...] = ()
    """The directions in which a continuous front is open."""
    faces: tuple[Face, ...] | None = None
    tolerance: NamedValues | None = None
    """From an approximate `front`, and a partial one once proved: for each feasible point, some solution is worse by
    no more than this in each objective."""
    unproved_tolerance: NamedValues | None = None
    """From an unproved or partial `front`: the same by the word of HiGHS. Zeros stand for the whole front."""
    conflict: Conflict | None = None
    """Why the model is infeasible."""
    direction: Direction | None = None
    """Why the model is unbounded."""
    relax: Fraction = _ZERO
    """The share by which limits were widened. The answer is exact for the widened model."""
    rule: str = ""
    """From `best` by a priority, weights or a target: which."""
    exact: bool = False
    """Whether every digit of the model counted as written."""
    warnings: tuple[str, ...] = ()
    """Those from reading the model, and those of the run. None of them can change the answer."""


# Pickles look for them there.
for _class in (Values, Solution, Heading, Face, Steps, Statistics, Conflict, Direction):
    _class.__module__ = "paretio._result"
