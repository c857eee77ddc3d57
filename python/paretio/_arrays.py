"""The user's lists, dicts, arrays and frames, read in the order of a vector's entries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from paretio._expressions import Linear, Ratio
from paretio._labels import Axis, Kind, look_up, matching_places
from paretio._numbers import ModelError


class Rows(NamedTuple):
    """A matrix with a column for each entry of a vector."""

    entries: list[Iterable[tuple[int, Any]]]  # The places and values in each row.
    is_flat: bool  # Whether it has only one dimension.
    axis: Axis | None = None  # The labels of the rows.


def is_single(values: Any) -> bool:
    return (
        isinstance(values, str | Linear | Ratio)
        or not hasattr(values, "__len__")
        or getattr(values, "shape", None) == ()
    )


def is_pandas(values: Any, dimensions: int) -> bool:
    return hasattr(values, "to_numpy") and hasattr(values, "index") and values.ndim == dimensions


def items_of(values: Any) -> list[Any]:
    """Along the first dimension, in order."""
    if isinstance(values, Mapping):
        return list(values.values())
    if isinstance(values, set | frozenset):
        raise ModelError("a set has no order to match its values by; give a list, or a dict by key")
    # The frames of pandas and polars have columns, and the arrays of xarray have coordinates.
    if hasattr(type(values), "columns") or hasattr(type(values), "coords"):
        raise ModelError(
            f"the labels of this {type(values).__name__} cannot be matched here; give a pandas Series or a dict, "
            "or write .to_numpy() to match by position"
        )
    if hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if not hasattr(values, "dtype"):
        return list(values)
    # tolist() is faster, but would widen a float32 to another decimal.
    is_narrow = values.dtype.kind == "f" and values.dtype.itemsize != 8
    return list(values.view(type(values.__array__()))) if is_narrow else list(values.tolist())


def axis_of(values: Any) -> Axis | None:
    """That of a Series, a dict or a `Vector`."""
    if is_pandas(values, 1):
        return Axis.of_index(values.index)
    if isinstance(values, Mapping):
        return Axis(list(values), Kind.KEYS)
    axis = getattr(values, "_axis", None)
    return axis if isinstance(axis, Axis) else None


def _aligned(values: Any, own: Axis) -> list[Any]:
    """The items of one dimension. If they are matched by position, there may be too few or too many."""
    if isinstance(values, Mapping):
        return look_up(own, values)
    items, other = items_of(values), axis_of(values)
    places = None if other is None else matching_places(own, other)
    return items if places is None else [items[place] for place in places]


def spread(values: Any, own: Axis) -> list[Any]:
    """One value for each entry, from as many or from one for all."""
    count = len(own.labels)
    items = [values] * count if is_single(values) else _aligned(values, own)
    if len(items) != count:
        raise ModelError(f"expected one value or {count}, but found {len(items)}")
    return items


def _wrong_shape(shape: Iterable[int], own: Axis) -> ModelError:
    return ModelError(f"an array of shape {tuple(shape)} cannot multiply a vector of length {len(own.labels)}")


def _entries(row: list[Any], own: Axis) -> Iterable[tuple[int, Any]]:
    if len(row) != len(own.labels):
        raise ModelError(f"a row of {len(row)} numbers cannot multiply a vector of length {len(own.labels)}")
    return enumerate(row)


def _frame_rows(frame: Any, own: Axis, is_transposed: bool) -> Rows:
    inner, outer = (frame.index, frame.columns) if is_transposed else (frame.columns, frame.index)
    places = matching_places(own, Axis.of_index(inner))
    if places is None and len(inner) != len(own.labels):
        raise _wrong_shape(frame.shape, own)
    # One array for the whole frame would round whole numbers to the floats of other columns.
    columns = [items_of(column) for _, column in frame.items()]
    rows = columns if is_transposed else [[column[row] for column in columns] for row in range(len(outer))]
    ordered = rows if places is None else [[row[place] for place in places] for row in rows]
    return Rows(list(map(enumerate, ordered)), False, Axis.of_index(outer))


def _sparse_rows(matrix: Any) -> Rows:
    is_flat = len(matrix.shape) == 1
    sparse = (matrix.reshape(1, -1) if is_flat else matrix).tocsr()
    entries = list(zip(sparse.indices.tolist(), items_of(sparse.data), strict=True))
    starts = sparse.indptr.tolist()
    return Rows([entries[starts[i] : starts[i + 1]] for i in range(sparse.shape[0])], is_flat)


def _array_rows(array: Any, own: Axis) -> Rows:
    if len(array.shape) not in (1, 2) or array.shape[-1] != len(own.labels):
        raise _wrong_shape(array.shape, own)
    if hasattr(array, "tocsr"):
        return _sparse_rows(array)
    is_flat = len(array.shape) == 1
    return Rows([enumerate(items_of(row)) for row in ([array] if is_flat else items_of(array))], is_flat)


def _nested_rows(matrix: Any, own: Axis, is_transposed: bool) -> Rows:
    """From a list, a dict or a Series, whose items are numbers or again one of these."""
    is_dict = isinstance(matrix, Mapping)
    rows = look_up(own, matrix) if is_dict else items_of(matrix)
    if not rows or is_single(rows[0]):
        return Rows([_entries(rows if is_dict else _aligned(matrix, own), own)], True)
    if not is_transposed:
        labels = own if is_dict else axis_of(matrix)
        return Rows([_entries([] if is_single(row) else _aligned(row, own), own) for row in rows], False, labels)
    rows = rows if is_dict else _aligned(matrix, own)
    if any(is_single(row) or len(row) != len(rows[0]) for row in rows):
        raise ModelError("the rows of this matrix differ in length")
    outer = axis_of(rows[0]) or Axis.counted(len(rows[0]))
    columns = zip(*(_aligned(row, outer) for row in rows), strict=True)
    return Rows([_entries(list(column), own) for column in columns], False, outer)


def rows_of(matrix: Any, own: Axis, is_transposed: bool) -> Rows:
    """The rows for `matrix @ vector` or, if transposed, for `vector @ matrix`."""
    if is_pandas(matrix, 2):
        return _frame_rows(matrix, own, is_transposed)
    if hasattr(matrix, "shape") and hasattr(matrix, "T") and not is_pandas(matrix, 1):
        return _array_rows(matrix.T if is_transposed else matrix, own)
    if is_single(matrix):
        raise ModelError("@ needs an array; write * for a number")
    return _nested_rows(matrix, own, is_transposed)
