"""The user's numbers and names, checked and made exact."""

import contextlib
import importlib
import math
import numbers
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, SupportsFloat

from paretio import _core
from paretio._computed import Computed, Plain, in_each_reading
from paretio._messages import printable_lines, with_keywords
from paretio._records import Exact

Number = SupportsFloat
"""An int, a float, a Fraction, a Decimal or one of NumPy's.

A float means the decimal that Python prints for it, or the short number next to that if it has 15 to 17 digits.
"""

_LARGEST_EXPONENT = 100_000


class ModelError(ValueError):
    """Bad input, or a model that cannot be answered as it stands. The message gives the cause."""

    __module__ = "paretio"

    def __init__(self, *args: object) -> None:
        super().__init__(*(printable_lines(each) if isinstance(each, str) else each for each in args))


class NeedsExactDigits(ModelError):
    """A checkpoint or a certificate does not fit the model, and may fit its digits as written."""


@numbers.Rational.register
class LowestTerms(NamedTuple):
    """`Fraction` copies a `Rational` as it is. Given two long ints, it would spend quadratic time on reducing them."""

    numerator: int
    denominator: int


@contextlib.contextmanager
def keywords_in_errors(own_texts: Iterable[str]) -> Iterator[None]:
    """Lets the library's errors name keywords for flags."""
    try:
        yield
    except ModelError as error:
        error.args = (with_keywords(str(error), own_texts),)
        raise


def _decimal_value(decimal: Decimal, value: object) -> Fraction:
    if not decimal.is_finite():
        raise ModelError(f"a model needs finite numbers, and this is {value}")
    if abs(decimal.adjusted()) > _LARGEST_EXPONENT:
        raise ModelError(f"an exponent may be at most {_LARGEST_EXPONENT} in size, and this is {value}")
    return Fraction(*decimal.as_integer_ratio())


def _float_value(value: object) -> Exact:
    text = str(value)
    written = _decimal_value(Decimal(text), value)
    meant = _core.short_number(text)
    return written if meant is None else Computed(meant, written)


def exact_number(value: object) -> Exact:
    if type(value) is int or type(value) is Fraction or type(value) is Computed:
        return value
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 2**53 else _float_value(float(value))
    if isinstance(value, numbers.Rational):
        whole = value.denominator == 1
        return int(value.numerator) if whole else Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real):
        return _float_value(value)
    if isinstance(value, Decimal):
        return _decimal_value(value, value)
    shape = getattr(value, "shape", None)
    if shape == () and hasattr(value, "item"):
        return exact_number(value.item())
    raise ModelError(f"expected a number, but found {f'an array of shape {shape}' if shape else f'{value!r:.60}'}")


def reciprocal(number: Exact) -> Exact:
    try:
        return in_each_reading(lambda each: Fraction(1, each), number)
    except ZeroDivisionError:
        raise ModelError("this divides by zero") from None


def limit(value: object, side: int) -> Exact | None:
    """None for no limit, which an infinity on the open side means too. The side is -1 for lower and 1 for upper."""
    return (
        None
        if value is None
        or (isinstance(value, numbers.Real | Decimal) and abs(value) == math.inf and (value < 0) == (side < 0))
        else exact_number(value)
    )


def as_float(value: Plain) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def checked_name(name: object) -> str:
    if not isinstance(name, str) or not name:
        raise ModelError(f"a name must be some text, and this is {name!r}")
    try:
        name.encode()
    except UnicodeEncodeError:
        raise ModelError(f"the name {name!a} is not valid Unicode") from None
    return str(name)


def optional_module(name: str, extra: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError as error:
        package = name.partition(".")[0]
        raise ImportError(
            f"this needs {package}: pip install {package}, or install Paretio with its extra [{extra}]"
        ) from error
