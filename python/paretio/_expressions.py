"""Variables, and what operators make of them."""

from __future__ import annotations

import threading
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NoReturn, overload

from paretio._computed import Plain, in_each_reading, of_readings, reading
from paretio._core import first_extremum
from paretio._messages import printable
from paretio._numbers import ModelError, Number, exact_number, reciprocal
from paretio._records import NOWHERE, Affine, Exact, ExtremumRecord, Function, Term

_TERMS_SHOWN = 8
_EXTREMA_LOCK = threading.Lock()
NO_TRUTH = (
    "a constraint is neither true nor false, so comparisons cannot be chained. For a <= x <= b, write "
    "add_constraint(x, lower=a, upper=b); for a whole array at once, use the Vector from add_variables"
)


class Scope:
    """The names of one model's variables, and how it is read. Expressions with the same scope belong to one model."""

    exact = False  # Whether it was read with `exact`, which then holds for every question.
    encoding = ""  # That of its file, which also serves the files of points.
    file = ""  # The absolute path of that file, which no answer may replace.
    exact_fault = ""  # Why its digits cannot count as written, if they cannot.
    warnings: tuple[tuple[str, ...], tuple[str, ...]] = (), ()  # From reading its file without and with `exact`.

    def __init__(self, names: Iterable[str] = (), extrema: Iterable[ExtremumRecord] = ()) -> None:
        self.names = list(names)
        self.extrema = list(extrema)

    def __setstate__(self, state: dict[str, object]) -> None:
        self.__dict__.update({"extrema": []} | state)  # The first version of pickles has none.

    def is_exact(self, asked: bool) -> bool:
        """Whether every digit counts as written, for a caller with this value of the keyword."""
        is_exact = bool(asked) or self.exact
        if is_exact and self.exact_fault:
            raise ModelError(f"with every digit as written, {self.exact_fault}")
        return is_exact

    def name_of(self, index: int) -> str:
        if index < first_extremum:
            return self.names[index]
        kind, parts, _ = self.extrema[index - first_extremum]
        if len(parts) > _TERMS_SHOWN or any(each >= first_extremum for terms, _ in parts for each, _ in terms):
            return f"{kind}(...)"
        return f"{kind}({', '.join(repr(Linear(self, *part)) for part in parts)})"


def _common_scope(a: Scope | None, b: Scope | None) -> Scope | None:
    if a is not None and b is not None and a is not b:
        raise ModelError("these variables belong to different models")
    return a or b


def _merged(terms: Iterable[Term]) -> list[Term]:
    sums: dict[int, Exact] = {}
    for index, coefficient in terms:
        sums[index] = sums[index] + coefficient if index in sums else coefficient
    return [term for term in sums.items() if term[1]]


def _common_factor(pairs: list[tuple[Exact, Exact]], exact: bool) -> Plain:
    """The k for which each first number is k times the second, or 0 if there is none."""
    plain = [(reading(a, exact), reading(b, exact)) for a, b in pairs]
    factor = next((Fraction(a, b) for a, b in plain if b), 0)
    return factor if all(a == factor * b for a, b in plain) else 0


def as_expression(value: object) -> Linear | Ratio:
    return value if isinstance(value, Linear | Ratio) else Linear(None, [], exact_number(value))


def extremum(kind: str, values: Iterable[object]) -> Linear:
    """abs, max or min, as a term of the parts' model."""
    parts, scope = [], None
    for part in map(as_expression, values):
        if isinstance(part, Ratio):
            raise ModelError(f"the parts of {kind} must be linear, and '{part}' is a ratio")
        parts.append(part._affine())
        scope = _common_scope(scope, part._scope)
    if not parts:
        raise ModelError(f"{kind} needs at least one part")
    if scope is None or not any(terms for terms, _ in parts):
        function = {"abs": lambda each: abs(each), "max": lambda *each: max(each), "min": lambda *each: min(each)}[kind]
        return Linear(scope, [], in_each_reading(function, *(constant for _, constant in parts)))
    with _EXTREMA_LOCK:
        scope.extrema.append((kind, parts, NOWHERE))
        return Linear(scope, [(first_extremum + len(scope.extrema) - 1, 1)], 0)


class _Expression:
    __slots__ = ()
    __array_ufunc__ = None  # NumPy then leaves its operators to ours.

    def __le__(self, other: Linear | Ratio | Number) -> Constraint:
        return _compare(self, other, lower=False, upper=True)

    def __ge__(self, other: Linear | Ratio | Number) -> Constraint:
        return _compare(self, other, lower=True, upper=False)

    def __eq__(self, other: object) -> Constraint:  # type: ignore[override]
        return (
            NotImplemented if other is None or isinstance(other, str) else _compare(self, other, lower=True, upper=True)
        )

    def __lt__(self, other: object) -> NoReturn:
        raise ModelError(
            "a constraint cannot be strict; write <= or >=. For max and min, use paretio.maximum and paretio.minimum"
        )

    __gt__ = __lt__

    def __ne__(self, other: object) -> NoReturn:
        raise ModelError("a constraint cannot use !=; write <=, >= or ==")

    def __abs__(self) -> Linear:
        return extremum("abs", [self])

    def __pow__(self, exponent: object) -> NoReturn:
        raise ModelError("a power of variables is neither linear nor a ratio")


class Linear(_Expression):
    """A sum of variables times numbers, and a constant. Operators make these; they never change."""

    # A sum appends to the list of its longer operand where no other sum has. Each reads only its own `_count`
    # terms, so adding n terms one by one takes linear time.
    __slots__ = ("_constant", "_count", "_has_variables", "_scope", "_terms")
    _has_variables: bool  # Unset until asked. A long denominator is asked once for each term over it.

    def __init__(self, scope: Scope | None, terms: list[Term], constant: Exact, count: int | None = None) -> None:
        self._scope = scope
        self._terms = terms
        self._count = len(terms) if count is None else count
        self._constant = constant

    def _affine(self) -> Affine:
        return _merged(self._terms[: self._count]), self._constant

    def _function(self) -> Function:
        return self._affine(), ([], 1)

    def _number(self) -> Exact | None:
        """Its value, if no variable is left in it."""
        if not hasattr(self, "_has_variables"):
            self._has_variables = bool(self._count and self._affine()[0])
        return None if self._has_variables else self._constant

    def _terms_times(self, factor: Exact) -> list[Term]:
        # Most coefficients are 1, and a product of fractions is slow.
        return [(index, factor if each == 1 else each * factor) for index, each in self._terms[: self._count]]

    def _times(self, factor: Exact) -> Linear:
        return Linear(self._scope, self._terms_times(factor), self._constant and self._constant * factor)

    def _multiple_of(self, other: Linear) -> Exact | None:
        """The number k for which this is k times the other, if there is one. Both must have variables."""
        if self is other:
            return 1
        scope = _common_scope(self._scope, other._scope)
        own, others = dict(self._affine()[0]), dict(other._affine()[0])
        if scope is None or own.keys() != others.keys():
            return None
        pairs = [(own[index], others[index]) for index in own] + [(self._constant, other._constant)]
        if all(a == b for a, b in pairs):
            return 1
        meant, written = _common_factor(pairs, exact=False), _common_factor(pairs, exact=True)
        if meant and not written:
            scope.exact_fault = f"the denominators '{self}' and '{other}' are no multiples of each other"
        return of_readings(meant, written or meant) if meant else None

    def _plus(self, other: Linear) -> Linear:
        scope = _common_scope(self._scope, other._scope)
        long, short = (self, other) if self._count >= other._count else (other, self)
        constant = self._constant + other._constant
        count = long._count + short._count
        terms = long._terms
        added = short._terms[: short._count]
        if len(terms) == long._count and long._count > 1:
            terms.extend(added)
        # Another thread may have appended first.
        if terms[long._count : count] != added:
            terms = terms[: long._count] + added
        if scope is not None and count > 2 * (len(scope.names) + len(scope.extrema)) + 16:
            return Linear(scope, _merged(terms[:count]), constant)
        return Linear(scope, terms, constant, count)

    @overload
    def __add__(self, other: Linear | Number) -> Linear: ...
    @overload
    def __add__(self, other: Ratio) -> Ratio: ...
    def __add__(self, other: object) -> Linear | Ratio:
        addend = as_expression(other)
        return self._plus(addend) if isinstance(addend, Linear) else addend + self

    def __radd__(self, other: Number) -> Linear:
        return self + other

    def __neg__(self) -> Linear:
        return self._times(-1)

    def __pos__(self) -> Linear:
        return self

    @overload
    def __sub__(self, other: Linear | Number) -> Linear: ...
    @overload
    def __sub__(self, other: Ratio) -> Ratio: ...
    def __sub__(self, other: object) -> Linear | Ratio:
        return self + -as_expression(other)

    def __rsub__(self, other: Number) -> Linear:
        return -self + other

    @overload
    def __mul__(self, other: Linear | Number) -> Linear: ...
    @overload
    def __mul__(self, other: Ratio) -> Ratio: ...
    def __mul__(self, other: Linear | Ratio | Number) -> Linear | Ratio:
        if not isinstance(other, _Expression):
            return self._times(exact_number(other))
        if isinstance(other, Linear) and (factor := other._number()) is not None:
            return self._times(factor)
        if (factor := self._number()) is not None:
            return other * factor
        if isinstance(other, Ratio) and other.numerator._number() is not None:
            return other * self
        raise ModelError(f"the product of '{self}' and '{other}' is neither linear nor a ratio")

    __rmul__ = __mul__

    @overload
    def __truediv__(self, other: Number) -> Linear: ...
    @overload
    def __truediv__(self, other: Linear) -> Linear | Ratio: ...
    def __truediv__(self, other: object) -> Linear | Ratio:
        divisor = as_expression(other)
        if isinstance(divisor, Ratio):
            raise ModelError("a denominator must be linear, and this one is a ratio")
        number = divisor._number()
        return Ratio(self, divisor) if number is None else self._times(reciprocal(number))

    def __rtruediv__(self, other: Number) -> Linear | Ratio:
        return Linear(None, [], exact_number(other)) / self

    def __repr__(self) -> str:
        scope = self._scope or Scope()
        terms = [(index, value) for index, each in self._affine()[0] if (value := reading(each, scope.exact))]
        constant = reading(self._constant, scope.exact)
        parts = [
            (f"{abs(value)} " if abs(value) != 1 else "") + scope.name_of(index)
            for index, value in terms[:_TERMS_SHOWN]
        ]
        text = "".join(f" {'-' if value < 0 else '+'} {part}" for (_, value), part in zip(terms, parts, strict=False))
        if len(terms) > _TERMS_SHOWN:
            text += f" + ({len(terms) - _TERMS_SHOWN} more terms)"
        if constant or not terms:
            text += f" {'-' if constant < 0 else '+'} {abs(constant)}"
        return printable(text[3:] if text[1] == "+" else "-" + text[3:])


class Variable(Linear):
    """A decision. `Model.add_variable` makes one."""

    __slots__ = ()

    @property
    def name(self) -> str:
        assert self._scope is not None
        return self._scope.names[self._terms[0][0]]

    def __hash__(self) -> int:
        return hash(self._terms[0][0])


class Ratio(_Expression):
    """One linear expression over another.

    It can be scaled by numbers. It can be added to and compared with numbers, and ratios over the same denominator
    or a multiple of it.
    """

    __slots__ = ("_scope", "denominator", "numerator")

    def __init__(self, numerator: Linear, denominator: Linear) -> None:
        self._scope = _common_scope(numerator._scope, denominator._scope)
        self.numerator = numerator
        self.denominator = denominator

    def _function(self) -> Function:
        return self.numerator._affine(), self.denominator._affine()

    @staticmethod
    def _operand(other: object, operation: str) -> Exact:
        operand = as_expression(other)
        number = operand._number() if isinstance(operand, Linear) else None
        if number is None:
            second = "another ratio" if isinstance(operand, Ratio) else "a variable"
            raise ModelError(f"{operation} of a ratio and {second} is not one ratio; write it as (a + b) / (c + d)")
        return number

    def __add__(self, other: Linear | Ratio | Number) -> Ratio:
        if not isinstance(other, Ratio):
            return Ratio(self.numerator + self.denominator * self._operand(other, "a sum"), self.denominator)
        factor = self.denominator._multiple_of(other.denominator)
        if factor is None:
            raise ModelError(
                "a sum of a ratio and another ratio is one ratio only over one denominator, and "
                f"'{self.denominator}' is no multiple of '{other.denominator}'"
            )
        return Ratio(self.numerator + (other.numerator if factor == 1 else other.numerator * factor), self.denominator)

    __radd__ = __add__

    def __mul__(self, other: Linear | Number) -> Ratio:
        if isinstance(other, Linear) and (factor := self.numerator._number()) is not None:
            return Ratio(other * factor, self.denominator)
        return Ratio(self.numerator * self._operand(other, "a product"), self.denominator)

    __rmul__ = __mul__

    def __truediv__(self, other: Number) -> Ratio:
        return Ratio(self.numerator / self._operand(other, "a quotient"), self.denominator)

    def __rtruediv__(self, other: object) -> NoReturn:
        raise ModelError("a denominator must be linear, and this one is a ratio")

    def __neg__(self) -> Ratio:
        return self * -1

    def __sub__(self, other: Linear | Ratio | Number) -> Ratio:
        return self + -as_expression(other)

    def __rsub__(self, other: Number) -> Ratio:
        return -self + other

    def __repr__(self) -> str:
        return f"({self.numerator}) / ({self.denominator})"


@dataclass(eq=False, repr=False)
class Constraint:
    """lower <= expression <= upper, as a comparison makes it. `Model.add_constraint` puts it in a model."""

    expression: Linear | Ratio
    lower: Exact | None
    upper: Exact | None
    _are_same: bool | None = None  # For == between two variables, which lists and dicts ask.
    _is_part_of_a_chain: bool = False  # Python asks that of x == y too, in x == y == 3.

    def __bool__(self) -> bool:
        if self._are_same is None:
            raise ModelError(NO_TRUTH)
        self._is_part_of_a_chain = True
        return self._are_same

    def __repr__(self) -> str:
        if self.lower == self.upper:
            return f"{self.expression} == {self.lower}"
        return f"{self.expression} <= {self.upper}" if self.lower is None else f"{self.expression} >= {self.lower}"


def _compare(first: object, second: object, *, lower: bool, upper: bool) -> Constraint:
    left, right = as_expression(first), as_expression(second)
    are_same = None
    if lower and upper and isinstance(left, Variable) and isinstance(right, Variable):
        are_same = left._scope is right._scope and left.name == right.name
    if isinstance(right, Ratio) and isinstance(left, Linear):
        left, right, lower, upper = right, left, upper, lower
    value = right._number() if isinstance(right, Linear) else None
    if value is None:
        if isinstance(left, Ratio) and not (
            isinstance(right, Ratio) and left.denominator._multiple_of(right.denominator)
        ):
            raise ModelError("a ratio can be compared only with a number, or with a ratio over the same denominator")
        left, value = left - right, 0
    return Constraint(left, value if lower else None, value if upper else None, are_same)
