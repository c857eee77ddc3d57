"""Expressions with several indices, such as the shipments from each plant to each market."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any

from paretio._arrays import axis_of, is_pandas, is_single, items_of, spread
from paretio._expressions import Linear
from paretio._labels import Axis, Kind, key_text, shown
from paretio._numbers import ModelError
from paretio._vectors import Vector


def _keys_of(axes: Sequence[Axis]) -> list[Any]:
    return list(itertools.product(*(axis.labels for axis in axes))) if len(axes) > 1 else list(axes[0].labels)


def _count(axes: Sequence[Axis]) -> int:
    return math.prod(len(axis.labels) for axis in axes)


def _wrong_shape(axes: Sequence[Axis]) -> ModelError:
    shape = tuple(len(axis.labels) for axis in axes)
    return ModelError(f"expected one value, a table of shape {shape}, or values labelled like one of its axes")


def _axis_like(other: Axis, axes: Sequence[Axis]) -> int:
    """The one axis that has these labels. Numbers that nobody chose say no more than a length."""
    known = set(other.labels)
    if other.is_numbered:
        fitting = [at for at, axis in enumerate(axes) if len(axis.labels) == len(known)]
    else:
        fitting = [at for at, axis in enumerate(axes) if set(axis.labels) == known]
        fitting = fitting or [at for at, axis in enumerate(axes) if set(axis.labels) <= known]
    if len(fitting) > 1:
        raise ModelError(f"the labels {other} fit several axes; give a whole table, or take x[key] for each key")
    if not fitting:
        raise _wrong_shape(axes)
    return fitting[0]


def _broadcast(items: list[Any], others: Sequence[Axis], axes: Sequence[Axis]) -> list[Any]:
    """From the entries of a table with these other axes. It holds along the axes that it lacks."""
    matches = list(range(len(axes))) if len(others) == len(axes) else [_axis_like(other, axes) for other in others]
    if len(set(matches)) < len(others):
        raise _wrong_shape(axes)
    offsets = [[0] * len(axis.labels) for axis in axes]
    for number, (at, other) in enumerate(zip(matches, others, strict=True)):
        try:
            places = spread(_Labelled(range(len(other.labels)), other), axes[at])
        except ModelError as error:
            raise ModelError(f"along axis {at}, whose keys are {axes[at]}: {error}") from None
        offsets[at] = [place * _count(others[number + 1 :]) for place in places]
    return [items[sum(parts)] for parts in itertools.product(*offsets)]


def spread_over(values: Any, axes: Sequence[Axis]) -> list[Any]:
    """One value for each entry, with the last axis running fastest."""
    if is_single(values):
        return [values] * _count(axes)
    if len(axes) == 1:
        return spread(values, axes[0])
    if isinstance(values, Array):
        return _broadcast(list(values), values._axes, axes)
    if is_pandas(values, 2):
        rows = zip(*(items_of(column) for _, column in values.items()), strict=True)
        sides = [Axis.of_index(values.index), Axis.of_index(values.columns)]
        return _broadcast([value for row in rows for value in row], sides, axes)
    labels, items = axis_of(values), items_of(values)
    if labels is not None and all(map(is_single, items)):
        if all(isinstance(label, tuple) and len(label) == len(axes) for label in labels.labels):
            return spread(values, Axis(_keys_of(axes), Kind.KEYS))
        return _broadcast(items, [labels], axes)
    parts = spread(values, axes[0]) if labels is not None or len(items) == len(axes[0].labels) else [0]
    if any(map(is_single, parts)):
        raise _wrong_shape(axes)
    return [value for part in parts for value in spread_over(part, axes[1:])]


class _Labelled(list[Any]):
    """Items for `spread` to match by their labels."""

    def __init__(self, items: Iterable[Any], axis: Axis) -> None:
        super().__init__(items)
        self._axis = axis


class Array(Vector):
    """A `Vector` with an entry for each combination of keys, as `Model.add_variables` makes it from several lists.

    `x[a, b]` is one entry, and `x[a]` or `x[:, b]` is the array of those with that key. `x.sum(axis=1)` adds along the
    second axis. The operators take one number, a table of the same shape, or values labelled like one axis.
    """

    def __init__(self, items: Iterable[Linear], axes: Sequence[Axis]) -> None:
        super().__init__(items, _keys_of(axes))
        self._axes = list(axes)
        self._dimensions = len(axes)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(axis.labels) for axis in self._axes)

    @property
    def _axis(self) -> Axis:
        return self._axes[0] if len(self._axes) == 1 else super()._axis

    def __repr__(self) -> str:
        return f"Array(shape={self.shape}, {super().__repr__().removeprefix('Vector(')}"

    def _at(self, key: Sequence[Any]) -> Linear:
        assert self._by_key is not None
        return self._by_key[tuple(key) if len(self._axes) > 1 else key[0]]

    def __getitem__(self, index: Any) -> Any:
        """By keys. A slice goes by position, and axes that are left out stay whole."""
        parts = list(index) if isinstance(index, tuple) and len(self._axes) > 1 else [index]
        if len(parts) > len(self._axes):
            raise KeyError(f"this array has {len(self._axes)} axes, but {len(parts)} keys are given")
        if len(parts) == len(self._axes) and not any(isinstance(part, slice) for part in parts):
            with contextlib.suppress(KeyError):  # The loop below names the key.
                return self._at(parts)
        parts += [slice(None)] * (len(self._axes) - len(parts))
        chosen, kept = [], []
        for part, axis in zip(parts, self._axes, strict=True):
            if isinstance(part, slice):
                kept.append(axis._replace(labels=axis.labels[part]))
            elif part not in axis.labels:
                raise KeyError(f"{shown(part)} is none of the keys {axis}")
            chosen.append(kept[-1].labels if isinstance(part, slice) else [part])
        return Array(map(self._at, itertools.product(*chosen)), kept)

    def sum(self, axis: int | tuple[int, ...] | None = None) -> Any:
        """Of all entries, or along the axes with these numbers, which gives an array over the others."""
        count = len(self._axes)
        summed = range(count) if axis is None else axis if isinstance(axis, tuple) else (axis,)
        if not all(isinstance(at, int) and -count <= at < count for at in summed):
            raise ModelError(f"this array has the axes 0 to {count - 1}, and no axis {axis!r}")
        kept = [at for at in range(count) if at not in summed and at - count not in summed]
        if not kept:
            return super().sum()
        groups: dict[Any, list[tuple[int, int]]] = {
            key: [] for key in itertools.product(*(self._axes[at].labels for at in kept))
        }
        for place, key in enumerate(itertools.product(*(each.labels for each in self._axes))):
            groups[tuple(key[at] for at in kept)].append((place, 1))
        return Array(map(self._combination, groups.values()), [self._axes[at] for at in kept])

    def _spread(self, values: Any) -> list[Any]:
        return spread_over(values, self._axes)

    def _entry_names(self, other: Any = None) -> list[str]:
        if len(self._axes) == 1:
            return super()._entry_names(other)
        return list(map(key_text, itertools.product(*(axis.labels for axis in self._axes))))

    def _like(self, items: list[Linear], other: Any) -> Vector:
        return Array(items, self._axes)

    def _product(self, matrix: Any, is_transposed: bool) -> Linear | Vector:
        if len(self._axes) > 1:
            raise ModelError("@ needs one axis; for an array, write (table * x).sum(), with an axis if you like")
        return super()._product(matrix, is_transposed)
