"""A model under construction."""

from __future__ import annotations

import copy
import itertools
import math
import operator
import os
from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral
from types import MappingProxyType
from typing import Any, TypedDict, Unpack, cast, overload

from paretio import _core
from paretio._arrays import axis_of, items_of, spread
from paretio._computed import in_each_reading
from paretio._evaluation import Evaluation, evaluate
from paretio._expressions import NO_TRUTH, Constraint, Linear, Ratio, Scope, Variable, as_expression
from paretio._indexed import Array, spread_over
from paretio._labels import Axis, Kind, check_keys, key_text
from paretio._messages import printable, warn
from paretio._numbers import ModelError, Number, checked_name, keywords_in_errors, limit
from paretio._points import Point, terms_of
from paretio._records import NOWHERE, ConstraintRecord, Function, ModelRecord, ObjectiveRecord, Term, VariableRecord
from paretio._vectors import Comparisons, Vector

_PICKLE_VERSION = 4
_LARGEST_SHAPE = 10**9

Keys = int | Iterable[object]


class _VariableOptions(TypedDict, total=False):
    integer: Any
    binary: Any
    lower: Any
    upper: Any


def _refuse_shape(keys: object) -> None:
    """NumPy would read a tuple of counts as a shape, and a list of the same numbers as keys."""
    if not isinstance(keys, tuple) or not keys or not all(isinstance(key, Integral) and int(key) > 0 for key in keys):
        return
    sizes = list(map(int, keys))
    if (count := math.prod(sizes)) <= _LARGEST_SHAPE:
        as_keys = f", or the list {sizes} for these keys" if len(set(sizes)) == len(sizes) else ""
        raise ModelError(
            f"the tuple {tuple(sizes)} could be a shape or keys. Write add_variables(name, "
            f"{', '.join(map(str, sizes))}) for {count} variables{as_keys}"
        )


def _axis_of_keys(name: str, keys: Any) -> Axis:
    if not isinstance(keys, Iterable):
        return Axis.counted(operator.index(keys))
    _refuse_shape(keys)
    axis = Axis(list(keys), Kind.KEYS)
    check_keys(axis.labels, f"'{printable(name)}'")
    # Keys such as 1 and "1" differ, but would give one name.
    check_keys(axis.texts(), f"'{printable(name)}'")
    return axis


def _entry_names(constraints: object, axis: Axis) -> list[str]:
    names = constraints._names if isinstance(constraints, Comparisons) else None
    if isinstance(constraints, Vector):
        names = constraints._entry_names()
    # Comparisons are a list, which may have grown since.
    return names if names and len(names) == len(axis.labels) else axis.texts()


class Model:
    """Variables, constraints, objectives and preferences.

    A step that raises `ModelError` leaves the model as it was.
    """

    def __init__(self) -> None:
        self._load(("", [], [], [], [], [], []), Scope())

    def _load(self, record: ModelRecord, scope: Scope) -> None:
        self._source, self._variables, self._objectives, self._preferences, self._constraints, _, self._ranks = record
        self._scope = scope
        self._by_name = {name: Variable(scope, [(index, 1)], 0) for index, (name, *_) in enumerate(self._variables)}
        self._constraint_names = {name for name, *_ in self._constraints if name}

    def _record(self) -> ModelRecord:
        functions = self._objectives, self._preferences, self._constraints
        return self._source, self._variables, *functions, self._scope.extrema, self._ranks

    def _snapshot(self) -> ModelRecord:
        """A record that stays as it is when the model grows."""
        return cast(ModelRecord, tuple(map(copy.copy, self._record())))

    def _own_texts(self) -> Iterator[str]:
        """What the user has named, which messages may quote."""
        yield self._source
        for records in (self._variables, self._objectives, self._preferences, self._constraints):
            yield from (record[0] for record in records)

    def __getstate__(self) -> tuple[int, ModelRecord, Scope]:
        return _PICKLE_VERSION, self._record(), self._scope

    def __setstate__(self, state: tuple[int, ModelRecord, Scope]) -> None:
        if state[0] > _PICKLE_VERSION:
            raise ModelError("this model was pickled by a later release of Paretio; upgrade to open it")
        version, record, scope = state
        self._load((*record[:5], [], []) if version == 1 else record, scope)

    def __copy__(self) -> Model:
        """A model that goes on from here, with variables of its own."""
        scope = copy.copy(self._scope)
        scope.names, scope.extrema = [*scope.names], [*scope.extrema]
        variant = Model()
        variant._load(self._snapshot(), scope)
        return variant

    @property
    def variables(self) -> Mapping[str, Variable]:
        """By name, in their order."""
        return MappingProxyType(self._by_name)

    @property
    def objectives(self) -> Mapping[str, Linear | Ratio]:
        """By name, as expressions, for example to put a limit on one."""
        return {name: self._expression(function) for name, _, function, _ in self._objectives}

    @property
    def preferences(self) -> Mapping[str, Linear | Ratio]:
        """By name, as expressions."""
        return {name: self._expression(function) for name, _, function, _ in self._preferences}

    def _expression(self, function: Function) -> Linear | Ratio:
        top, bottom = (Linear(self._scope, [*terms], constant) for terms, constant in function)
        return top / bottom

    def _function(self, expression: object) -> Function:
        if isinstance(expression, Constraint | Vector):
            raise ModelError(f"expected one expression, but found the {type(expression).__name__.lower()} {expression}")
        checked = as_expression(expression)
        if checked._scope not in (None, self._scope):
            raise ModelError(f"'{checked}' has variables of another model")
        return checked._function()

    def _variable_record(
        self, name: str, integer: object, binary: object, lower: object, upper: object
    ) -> VariableRecord:
        if checked_name(name) in self._by_name:
            raise ModelError(f"another variable is already named '{printable(name)}'")
        low, high = limit(lower, -1), limit(upper, 1)
        if binary:
            low = in_each_reading(max, low, 0) if low else 0
            high = 1 if high is None else in_each_reading(min, high, 1)
        return str(name), bool(integer or binary), low, high, NOWHERE

    def _append(self, record: VariableRecord) -> Variable:
        variable = self._by_name[record[0]] = Variable(self._scope, [(len(self._variables), 1)], 0)
        self._variables.append(record)
        self._scope.names.append(record[0])
        return variable

    def add_variable(
        self,
        name: str,
        *,
        integer: bool = False,
        binary: bool = False,
        lower: Number | None = 0,
        upper: Number | None = None,
    ) -> Variable:
        """A variable that is continuous and at least 0, unless told otherwise. `None` means no bound."""
        return self._append(self._variable_record(name, integer, binary, lower, upper))

    @overload
    def add_variables(self, name: str, keys: Keys, **options: Unpack[_VariableOptions]) -> Vector: ...
    @overload
    def add_variables(
        self, name: str, keys: Keys, second: Keys, /, *more: Keys, **options: Unpack[_VariableOptions]
    ) -> Array: ...
    def add_variables(
        self,
        name: str,
        keys: Keys,
        *more_keys: Keys,
        integer: Any = False,
        binary: Any = False,
        lower: Any = 0,
        upper: Any = None,
    ) -> Vector:
        """Variables named `name[key]`, for so many keys from 0 or for the given ones.

        Each option takes one value for all, a list or an array with one for each, or a dict or a Series by key.
        Several counts or lists of keys give an `Array`, with a variable `name[a,b]` for each combination.
        """
        axes = [_axis_of_keys(name, each) for each in (keys, *more_keys)]
        labels = list(map(key_text, itertools.product(*(axis.labels for axis in axes))))
        check_keys(labels, f"'{printable(name)}'")
        names = [f"{checked_name(name)}[{label}]" for label in labels]
        options = (spread_over(option, axes) for option in (integer, binary, lower, upper))
        variables = map(self._append, list(map(self._variable_record, names, *options)))
        if more_keys:
            return Array(variables, axes)
        return Vector(variables, list(axes[0].labels) if axes[0].kind is Kind.KEYS else None)

    def add_constraint(
        self,
        constraint: Constraint | Linear | Ratio | Iterable[Constraint] | Mapping[Any, Constraint] | Vector,
        name: str | None = None,
        *,
        lower: Any = None,
        upper: Any = None,
    ) -> None:
        """Adds a comparison such as `2 * x + y <= 12`, or many such as `A @ x <= b`.

        For limits on both sides, give an expression or a vector, with `lower` and `upper`. Many constraints are
        named `name[label]`, and no two of a model may have one name.
        """
        stem = "" if name is None else checked_name(name)
        if not isinstance(constraint, Iterable) or isinstance(constraint, str):
            self._add_records([self._constraint_record(constraint, stem, lower, upper)])
            return
        rows = items_of(constraint) if isinstance(constraint, Mapping) else list(constraint)
        axis = axis_of(constraint) or Axis.counted(len(rows))
        names = [f"{stem}[{key}]" for key in _entry_names(constraint, axis)] if stem else [""] * len(rows)
        limits = (
            constraint._spread(end) if isinstance(constraint, Array) else spread(end, axis) for end in (lower, upper)
        )
        self._add_records(list(map(self._constraint_record, rows, names, *limits)))

    def _add_records(self, records: list[ConstraintRecord]) -> None:
        names: set[str] = set()
        for name in (record[0] for record in records if record[0]):
            if name in names or name in self._constraint_names:
                raise ModelError(
                    f"another constraint is already named '{printable(name)}'; give each its own name, or none"
                )
            names.add(name)
        self._constraint_names |= names
        self._constraints += records

    def _constraint_record(self, row: object, name: str, lower: object, upper: object) -> ConstraintRecord:
        if isinstance(row, Constraint) and row._is_part_of_a_chain:
            raise ModelError(NO_TRUTH)
        has_limits = lower is not None or upper is not None
        if isinstance(row, Constraint) and not has_limits:
            return name, self._function(row.expression), row.lower, row.upper, NOWHERE
        if isinstance(row, Linear | Ratio) and has_limits:
            return name, self._function(row), limit(lower, -1), limit(upper, 1), NOWHERE
        raise ModelError(
            f"expected a comparison of variables, or an expression with lower or upper, but found {row!r:.60}"
        )

    def _add_criterion(
        self, criteria: list[ObjectiveRecord], expression: object, name: str | None, maximize: bool
    ) -> None:
        taken = {record[0] for record in self._objectives + self._preferences}
        if name is None:
            stem, number = "z" if criteria is self._objectives else "f", len(criteria) + 1
            while (name := f"{stem}{number}") in taken:
                number += 1
        if checked_name(name) in taken:
            raise ModelError(f"another objective or preference is already named '{printable(name)}'")
        criteria.append((str(name), maximize, self._function(expression), NOWHERE))

    def maximize(self, expression: Linear | Ratio, name: str | None = None) -> None:
        """Adds an objective. Those without a name are called z1, z2 and so on."""
        self._add_criterion(self._objectives, expression, name, True)

    def minimize(self, expression: Linear | Ratio, name: str | None = None) -> None:
        """Adds an objective. Those without a name are called z1, z2 and so on."""
        self._add_criterion(self._objectives, expression, name, False)

    def prefer_maximize(self, expression: Linear | Ratio, name: str | None = None) -> None:
        """Adds a preference, by which `best` chooses among the efficient solutions."""
        self._add_criterion(self._preferences, expression, name, True)

    def prefer_minimize(self, expression: Linear | Ratio, name: str | None = None) -> None:
        """Adds a preference, by which `best` chooses among the efficient solutions."""
        self._add_criterion(self._preferences, expression, name, False)

    def _terms(self, point: Any, exact: bool) -> list[Term]:
        return terms_of(point, self._record(), self._by_name, self._scope, exact)

    def evaluate(self, x: Point, *, exact: bool = False) -> Evaluation:
        """What a plan gives: whether it is `feasible`, its `objectives`, and the `slacks` of the constraints.

        Args:
            x: Values by name or by variable, or a `Solution`. Variables left out are 0, or the one value that their
                bounds allow.
            exact: Count every digit as written.
        """
        exact = self._scope.is_exact(exact)
        with keywords_in_errors(self._own_texts()):
            return evaluate(self._record(), self._terms(x, exact), exact)

    def write(self, file: str | os.PathLike[str], *, exact: bool = False) -> None:
        """Saves the model as .lp, .mps, .mop, .vlp or .mof.json, each also with .gz or .bz2.

        With `exact`, the file has every digit of a computed float, and is to be read with `exact` too.
        """
        with keywords_in_errors(itertools.chain([os.fsdecode(file)], self._own_texts())):
            content, remarks = _core.encode(self._record(), os.fsencode(file), self._scope.is_exact(exact))
        for remark in remarks:
            warn(remark)
        _core.write_bytes(os.fsencode(file), content)

    def __repr__(self) -> str:
        counts = len(self._variables), len(self._objectives), len(self._preferences), len(self._constraints)
        parts = zip(("variable", "objective", "preference", "constraint"), counts, strict=True)
        return f"<Model: {', '.join(f'{count} {noun}' + 's' * (count != 1) for noun, count in parts)}>"
