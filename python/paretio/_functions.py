"""The largest and the smallest of some expressions."""

from collections.abc import Iterable, Iterator
from typing import Any

from paretio._arrays import axis_of, is_single, items_of
from paretio._expressions import Linear, extremum
from paretio._numbers import Number
from paretio._vectors import Vector

Part = Linear | Number | Iterable[Any]


def _rank(vector: Vector) -> tuple[int, bool]:
    return vector._dimensions, not vector._axis.is_counted


def _extremum(kind: str, given: tuple[object, ...]) -> Any:
    parts = [list(part) if isinstance(part, Iterator) else part for part in given]
    several: list[Any] = [part for part in parts if not is_single(part)]
    if not several:
        return extremum(kind, parts)
    if len(parts) == 1:
        return extremum(kind, several[0] if isinstance(several[0], set | frozenset) else items_of(several[0]))
    # The result is shaped like the part with the most axes, and keeps labels where there are any.
    shapes = [part for part in several if isinstance(part, Vector)]
    shape = max(shapes or (Vector._on_axis(items_of(part), axis_of(part)) for part in several), key=_rank)
    return shape._like([extremum(kind, entries) for entries in zip(*map(shape._spread, parts), strict=True)], None)


def maximum(*parts: Part) -> Any:
    """The largest of some linear expressions and numbers.

    With vectors or lists among several parts it works by element, so `maximum(x, 0)` has an entry for each of `x`.
    Of one vector or list alone, it is the largest entry.
    """
    return _extremum("max", parts)


def minimum(*parts: Part) -> Any:
    """The smallest of some linear expressions and numbers. It takes vectors and lists as `maximum` does."""
    return _extremum("min", parts)
