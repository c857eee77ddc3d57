"""Many expressions at once, for models in matrix form. NumPy and SciPy are used only if the caller brings them."""

from __future__ import annotations

import functools
import operator
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NoReturn, overload

from paretio._arrays import axis_of, rows_of, spread
from paretio._expressions import NO_TRUTH, Constraint, Linear, Ratio, _common_scope
from paretio._labels import Axis, Kind, check_keys, matching_places, repeated, shown
from paretio._numbers import ModelError, exact_number, limit
from paretio._records import Exact, Term


def _is_called_by_pandas_dot() -> bool:
    """pandas leaves its other operators to us, but its `@` asks for a bare array, which has no labels."""
    frame = sys._getframe(1).f_back
    return frame is not None and frame.f_code.co_name == "dot" and frame.f_globals["__name__"].startswith("pandas.")


class Comparisons(list[Constraint]):
    """The constraints of a vector's entries, with the labels that go into their names."""

    _names: list[str] | None = None  # Pickles may lack them.

    def __init__(self, items: Iterable[Constraint] = (), names: list[str] | None = None) -> None:
        super().__init__(items)
        self._names = names

    def __bool__(self) -> bool:
        raise ModelError(NO_TRUTH)


_Comparisons = Comparisons  # Its name in older pickles.


class _Opaque:
    """What NumPy sees of a vector. It would otherwise multiply the whole vector by each of its numbers."""

    def __mul__(self, other: object) -> NoReturn:
        raise ModelError("NumPy's functions do not take a Vector; write c @ x, or x.sum()")

    __rmul__ = __add__ = __radd__ = __mul__


class Vector:
    """Linear expressions in a row, as `Model.add_variables` and `matrix @ vector` make them.

    `c @ x` is one expression and `A @ x` a vector, for lists, NumPy arrays and SciPy sparse matrices. The other
    operators work entry by entry, with one number or with one for each. A comparison gives a list of constraints.
    Where both sides have labels, as keys, dicts, Series and frames do, they must match.
    """

    __array_ufunc__ = None
    __pandas_priority__ = 5000

    # The labels of a vector without keys. Pickles may lack them.
    _labels: Axis | None = None
    _dimensions = 1

    def __init__(self, items: Iterable[Linear], keys: list[Any] | None = None) -> None:
        if keys is not None:
            check_keys(keys, "a vector")
        self._items = list(items)
        self._keys = keys
        self._by_key = None if keys is None else dict(zip(keys, self._items, strict=True))

    @staticmethod
    def _on_axis(items: Iterable[Linear], axis: Axis | None) -> Vector:
        """Unlike keys, the labels of a frame may repeat."""
        vector = Vector(items)
        vector._labels = axis
        return vector

    @property
    def _axis(self) -> Axis:
        return Axis(self._keys, Kind.KEYS) if self._keys is not None else self._labels or Axis.counted(len(self))

    @functools.cached_property
    def _places(self) -> dict[Any, list[int]]:
        places: dict[Any, list[int]] = {}
        for place, label in enumerate(self._axis.labels):
            places.setdefault(label, []).append(place)
        return places

    def __array__(self, dtype: object = None, copy: object = None) -> Any:
        if _is_called_by_pandas_dot():
            raise ModelError("pandas cannot multiply a Vector; write x @ series, or x @ frame.T")
        # SciPy leaves @ to us only if NumPy sees one object here, not a sequence.
        import numpy

        box = numpy.empty((), dtype=object)
        box[()] = _Opaque()
        return box

    def __array_function__(self, function: Any, types: object, arguments: Any, options: Any) -> Any:
        if function.__name__ == "dot" and not options:
            return self @ arguments[1] if arguments[0] is self else self.__rmatmul__(arguments[0])
        is_sum = function.__name__ == "sum" and len(arguments) == 1 and options.keys() <= {"axis"}
        return self.sum(**options) if is_sum else NotImplemented

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Linear]:
        return iter(self._items)

    @overload
    def __getitem__(self, index: slice) -> Vector: ...
    @overload
    def __getitem__(self, index: int | str | tuple[Any, ...]) -> Linear: ...
    def __getitem__(self, index: Any) -> Linear | Vector:
        """By key or label, and in a counted vector by position. A slice always goes by position."""
        if self._by_key is not None and not isinstance(index, slice):
            return self._by_key[index]
        if isinstance(index, slice):
            axis = self._axis
            if self._keys is not None:
                return Vector(self._items[index], self._keys[index])
            return Vector._on_axis(self._items[index], axis._replace(labels=axis.labels[index]))
        if self._labels is None or self._labels.is_counted:
            item: Linear = self._items[index]
            return item
        if index not in self._places:
            raise KeyError(f"{shown(index)} is none of the labels {self._labels}; list(...) goes by position")
        if len(self._places[index]) > 1:
            raise repeated(index)
        return self._items[self._places[index][0]]

    def _combination(self, entries: Iterable[tuple[int, Any]]) -> Linear:
        terms: list[Term] = []
        constant: Exact = 0
        scope = None
        for place, value in entries:
            if isinstance(value, Linear | Ratio):
                raise ModelError("a product of variables is neither linear nor a ratio")
            if factor := exact_number(value):
                item = self._items[place]
                scope = _common_scope(scope, item._scope)
                terms += item._terms_times(factor)
                if item._constant:
                    constant += factor * item._constant
        return Linear(scope, terms, constant)

    def sum(self, axis: int | None = None) -> Linear:
        # With pairs as keys, the sum of all would be mistaken for one along their first index.
        if axis is not None and (axis not in (0, -1) or any(isinstance(key, tuple) for key in self._axis.labels)):
            raise ModelError("a vector has one axis; for several, give add_variables one list of keys for each")
        return self._combination((place, 1) for place in range(len(self)))

    def _product(self, matrix: Any, is_transposed: bool) -> Linear | Vector:
        rows, is_flat, axis = rows_of(matrix, self._axis, is_transposed)
        return self._combination(rows[0]) if is_flat else Vector._on_axis(map(self._combination, rows), axis)

    def __rmatmul__(self, matrix: Any) -> Any:
        return self._product(matrix, is_transposed=False)

    def __matmul__(self, matrix: Any) -> Any:
        return self._product(matrix, is_transposed=True)

    def _spread(self, values: Any) -> list[Any]:
        entries = spread(values, self._axis)
        if isinstance(values, Vector):
            # Data may have more labels than we need, but an expression must not be dropped.
            matching_places(values._axis, self._axis)
        return entries

    def _each(self, operation: Callable[[Any, Any], Any], other: Any) -> list[Any]:
        return list(map(operation, self._items, self._spread(other)))

    def _compared(self, comparison: Callable[[Any, Any], Constraint], other: Any) -> list[Constraint]:
        if isinstance(other, Vector) and other._dimensions > self._dimensions:
            return other._compared(lambda a, b: comparison(b, a), self)
        return Comparisons(self._each(comparison, other), self._entry_names(other))

    def _entry_names(self, other: Any = None) -> list[str]:
        """For the constraints of its entries. A counted vector takes the labels of what it is compared with."""
        axis = self._axis
        if axis.is_counted and not isinstance(other, Mapping) and (given := axis_of(other)) and not given.is_numbered:
            axis = given
        return axis.texts()

    def _entrywise(self, operation: Callable[[Any, Any], Any], other: Any) -> Vector:
        if isinstance(other, Vector) and other._dimensions > self._dimensions:
            return other._entrywise(lambda a, b: operation(b, a), self)
        return self._like(self._each(operation, other), other)

    def _like(self, items: list[Linear], other: Any) -> Vector:
        """With the labels that an operation on this and the other leaves."""
        if self._keys is not None:
            return Vector(items, self._keys)
        # A counted vector takes the other's labels, so that what follows is matched by them.
        given = axis_of(other) if self._axis.is_counted and not isinstance(other, Mapping) else None
        takes_labels = (
            given is not None and not given.is_counted and (isinstance(other, Vector) or not given.is_numbered)
        )
        return Vector._on_axis(items, given if takes_labels else self._labels)

    def __add__(self, other: Any) -> Vector:
        return self._entrywise(operator.add, other)

    __radd__ = __add__

    def __mul__(self, other: Any) -> Vector:
        return self._entrywise(operator.mul, other)

    __rmul__ = __mul__

    def __sub__(self, other: Any) -> Vector:
        return self._entrywise(operator.sub, other)

    def __rsub__(self, other: Any) -> Vector:
        return (-self).__add__(other)

    def __neg__(self) -> Vector:
        return self * -1

    def __abs__(self) -> Vector:
        return self._entrywise(lambda item, _: abs(item), 0)

    def __truediv__(self, other: Any) -> Vector:
        return self._entrywise(lambda item, divisor: item / exact_number(divisor), other)

    def _limited(self, other: Any, side: int) -> list[Constraint]:
        def compare(item: Linear, value: Any) -> Constraint:
            if not isinstance(value, Linear | Ratio) and limit(value, side) is None and value is not None:
                return Constraint(item, None, None)
            return item.__le__(value) if side > 0 else item.__ge__(value)

        return self._compared(compare, other)

    def __le__(self, other: Any) -> list[Constraint]:
        return self._limited(other, 1)

    def __ge__(self, other: Any) -> list[Constraint]:
        return self._limited(other, -1)

    def __eq__(self, other: Any) -> list[Constraint]:  # type: ignore[override]
        return self._compared(operator.eq, other)

    def __repr__(self) -> str:
        return f"Vector([{', '.join(map(repr, self._items[:5]))}{', ...' if len(self) > 5 else ''}])"
