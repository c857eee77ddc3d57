"""Many expressions at once, for models in matrix form. NumPy and SciPy are used only if the caller brings them."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NoReturn, overload

from paretio._expressions import NO_TRUTH, Constraint, Linear, Ratio, _common_scope
from paretio._numbers import ModelError, exact, limit
from paretio._records import Exact, Term


def _items(values: Any) -> list[Any] | None:
    """Those of a list or an array, or None for a single value."""
    if (
        isinstance(values, str | Linear | Ratio)
        or not hasattr(values, "__len__")
        or getattr(values, "shape", None) == ()
    ):
        return None
    if hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if not hasattr(values, "dtype"):
        return list(values)
    # tolist() is faster, but would widen a float32 to another decimal.
    is_narrow = values.dtype.kind == "f" and values.dtype.itemsize != 8
    return list(values.view(type(values.__array__()))) if is_narrow else list(values.tolist())


def _by_keys(values: Any, count: int, keys: list[Any] | None) -> Any:
    """Values that have labels, in the order of the keys. Others stay as they are."""
    if isinstance(values, Vector) and keys is not None and values._keys is not None:
        values = dict(zip(values._keys, values, strict=True))
    elif keys is not None and hasattr(values, "to_numpy") and hasattr(values, "index") and values.ndim == 1:
        is_unlabelled = type(values.index).__name__ == "RangeIndex" and set(values.index) != set(keys)
        values = values if is_unlabelled else dict(zip(values.index, values.to_numpy(), strict=True))
    if not isinstance(values, Mapping):
        return values
    try:
        return [values[key] for key in (range(count) if keys is None else keys)]
    except KeyError as key:
        raise ModelError(f"there is no value for the key {key}") from None


class _Comparisons(list[Constraint]):
    def __bool__(self) -> bool:
        raise ModelError(NO_TRUTH)


class _Opaque:
    """What NumPy sees of a vector. It would otherwise multiply the whole vector by each of its numbers."""

    def __mul__(self, other: object) -> NoReturn:
        raise ModelError("NumPy's functions do not take a Vector; write c @ x, or x.sum()")

    __rmul__ = __add__ = __radd__ = __mul__


def spread(values: Any, count: int, keys: list[Any] | None = None) -> list[Any]:
    """One value for each of so many places, from as many or from one for all."""
    items = _items(_by_keys(values, count, keys))
    if items is None:
        return [values] * count
    if len(items) != count:
        raise ModelError(f"expected one value or {count}, but found {len(items)}")
    return items


def _rows(matrix: Any, width: int) -> tuple[list[Iterable[tuple[int, Any]]], bool]:
    """The entries of each row, and whether there is only one dimension."""
    shape = getattr(matrix, "shape", None)
    if shape is not None and (len(shape) not in (1, 2) or shape[-1] != width):
        raise ModelError(f"an array of shape {tuple(shape)} cannot multiply a vector of length {width}")
    if hasattr(matrix, "tocsr"):
        sparse = matrix.reshape(-1, width).tocsr() if len(matrix.shape) == 1 else matrix.tocsr()
        entries = list(zip(sparse.indices.tolist(), _items(sparse.data) or [], strict=True))
        starts = sparse.indptr.tolist()
        return [entries[starts[i] : starts[i + 1]] for i in range(sparse.shape[0])], len(matrix.shape) == 1
    items = _items(matrix)
    if items is None:
        raise ModelError("@ needs an array; write * for a number")
    is_flat = len(shape) == 1 if shape is not None else not items or _items(items[0]) is None
    rows = [items] if is_flat else [_items(item) or [] for item in items]
    for row in rows:
        if len(row) != width:
            raise ModelError(f"a row of {len(row)} numbers cannot multiply a vector of length {width}")
    return [enumerate(row) for row in rows], is_flat


class Vector:
    """Linear expressions in a row, as `Model.add_variables` and `matrix @ vector` make them.

    `c @ x` is one expression and `A @ x` a vector, for lists, NumPy arrays and SciPy sparse matrices. The other
    operators work entry by entry, with one number or with one for each. A comparison gives a list of constraints.
    """

    __array_ufunc__ = None
    __pandas_priority__ = 5000

    def __init__(self, items: Iterable[Linear], keys: list[Any] | None = None) -> None:
        self._items = list(items)
        self._keys = keys
        self._by_key = None if keys is None else dict(zip(keys, self._items, strict=True))

    def __array__(self, dtype: object = None, copy: object = None) -> Any:
        # SciPy leaves @ to us only if NumPy sees one object here, not a sequence.
        import numpy

        box = numpy.empty((), dtype=object)
        box[()] = _Opaque()
        return box

    def __array_function__(self, function: Any, types: object, arguments: Any, options: Any) -> Any:
        if function.__name__ == "dot" and not options:
            return self @ arguments[1] if arguments[0] is self else self.__rmatmul__(arguments[0])
        return self.sum() if function.__name__ == "sum" and len(arguments) == 1 and not options else NotImplemented

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Linear]:
        return iter(self._items)

    @overload
    def __getitem__(self, index: slice) -> Vector: ...
    @overload
    def __getitem__(self, index: int | str | tuple[Any, ...]) -> Linear: ...
    def __getitem__(self, index: Any) -> Linear | Vector:
        """By key where the vector has keys, and else by position. A slice always goes by position."""
        if isinstance(index, slice):
            return Vector(self._items[index], self._keys and self._keys[index])
        item: Linear = self._items[index] if self._by_key is None else self._by_key[index]
        return item

    def _combination(self, entries: Iterable[tuple[int, Any]]) -> Linear:
        terms: list[Term] = []
        constant: Exact = 0
        scope = None
        for place, value in entries:
            if isinstance(value, Linear | Ratio):
                raise ModelError("a product of variables is neither linear nor a ratio")
            if factor := exact(value):
                item = self._items[place]
                scope = _common_scope(scope, item._scope)
                terms += [(index, factor * coefficient) for index, coefficient in item._terms[: item._count]]
                constant += factor * item._constant
        return Linear(scope, terms, constant)

    def sum(self) -> Linear:
        return self._combination((place, 1) for place in range(len(self)))

    def __rmatmul__(self, matrix: Any) -> Any:
        rows, is_flat = _rows(_by_keys(matrix, len(self), self._keys), len(self))
        return self._combination(rows[0]) if is_flat else Vector(map(self._combination, rows))

    def __matmul__(self, matrix: Any) -> Any:
        if hasattr(matrix, "T"):
            return self.__rmatmul__(matrix.T)
        items = None if isinstance(matrix, Mapping) else _items(matrix)
        if items and _items(items[0]) is not None:
            if len({len(row) for row in items}) > 1:
                raise ModelError("the rows of this matrix differ in length")
            matrix = list(zip(*items, strict=True))
        return self.__rmatmul__(matrix)

    def _each(self, operation: Callable[[Any, Any], Any], other: Any) -> list[Any]:
        return list(map(operation, self._items, spread(other, len(self), self._keys)))

    def __add__(self, other: Any) -> Vector:
        return Vector(self._each(operator.add, other), self._keys)

    __radd__ = __add__

    def __mul__(self, other: Any) -> Vector:
        return Vector(self._each(operator.mul, other), self._keys)

    __rmul__ = __mul__

    def __sub__(self, other: Any) -> Vector:
        return Vector(self._each(operator.sub, other), self._keys)

    def __rsub__(self, other: Any) -> Vector:
        return (-self).__add__(other)

    def __neg__(self) -> Vector:
        return self * -1

    def __truediv__(self, other: Any) -> Vector:
        return Vector(self._each(lambda item, divisor: item / exact(divisor), other), self._keys)

    def _limited(self, other: Any, side: int) -> list[Constraint]:
        def compare(item: Linear, value: Any) -> Constraint:
            if not isinstance(value, Linear | Ratio) and limit(value, side) is None and value is not None:
                return Constraint(item, None, None)
            return item.__le__(value) if side > 0 else item.__ge__(value)

        return _Comparisons(self._each(compare, other))

    def __le__(self, other: Any) -> list[Constraint]:
        return self._limited(other, 1)

    def __ge__(self, other: Any) -> list[Constraint]:
        return self._limited(other, -1)

    def __eq__(self, other: Any) -> list[Constraint]:  # type: ignore[override]
        return _Comparisons(self._each(operator.eq, other))

    def __repr__(self) -> str:
        return f"Vector([{', '.join(map(repr, self._items[:5]))}{', ...' if len(self) > 5 else ''}])"
