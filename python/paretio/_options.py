"""The keywords of the questions, from the library's table of options."""

import inspect
import operator
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping, Set
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from paretio import _core
from paretio._named import nearest_remark
from paretio._numbers import ModelError, exact_number
from paretio._records import Exact

Question = TypeVar("Question", bound=Callable[..., Any])


class Option(NamedTuple):
    name: str
    kind: str
    default: object
    flag: str
    value_name: str
    help: str
    questions: str = ""  # Those that take it. None stands for all.

    def is_for(self, question: str) -> bool:
        return not self.questions or question.removesuffix("s") in self.questions.split()

    def keyword(self) -> str:
        """As one writes it to get what the help says."""
        return f"{self.name}={not self.default}" if self.kind == "switch" else f"{self.name}="


def _count(name: str, value: Any) -> int:
    return min(max(operator.index(value or 0), -1), 1 << 20)


def _file(name: str, value: Any) -> bytes | None:
    file = None if value is None else os.fsencode(value)
    if file is not None and (not file or b"\0" in file):
        raise ModelError(f"a {name} needs the name of a file, not {value!r:.60}")
    return file


def _number(name: str, value: Any) -> Exact:
    try:
        return exact_number(Fraction(value) if isinstance(value, str) else value or 0)
    except (ValueError, ZeroDivisionError):
        raise ModelError(f"{name} takes a number such as 1e-9, not {value!r:.60}") from None


def _tolerance(name: str, value: Any) -> list[str | Exact] | None:
    if value is None:
        return None
    entries = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if isinstance(entries, Mapping | Set | bytes):
        raise ModelError(f"a {name} is a share such as '1%', or a list in the objectives' order, not {entries!r:.60}")
    return [_text(entry) if isinstance(entry, str) else exact_number(entry) for entry in entries]


def _text(value: object) -> str:
    return str(value).encode(errors="replace").decode()


def _size(name: str, value: Any) -> int | None:
    return None if value is None else min(max(operator.index(value), 0), 1 << 30)


def names_of(name: str, value: Any) -> str | list[str] | None:
    if value is None or isinstance(value, str):
        return value and _text(value)
    if isinstance(value, Mapping | Set) or not isinstance(value, Iterable):
        raise ModelError(f"{name} takes a list of objectives' names, in their order, not {value!r:.60}")
    return list(map(_text, value))


def _by_objective(name: str, value: Any, entry: Callable[[Any], tuple[object, ...]]) -> object:
    """A dict, or text as on the command line."""
    if value is None or isinstance(value, str):
        return value and _text(value)
    if not hasattr(value, "items"):
        raise ModelError(f"{name} takes a dict by objective, such as {{'cost': 1}}, not {value!r:.60}")
    return [(_text(key), *entry(each)) for key, each in value.items()]


def _values(name: str, value: Any) -> object:
    return _by_objective(
        name, value, lambda each: (_number(name, each) if isinstance(each, str) else exact_number(each),)
    )


def _amounts(name: str, value: Any) -> object:
    def amount(each: Any) -> tuple[Exact, bool]:
        if not isinstance(each, str):
            return exact_number(each), False
        is_share = each.strip().endswith("%")
        return _number(name, each.strip().removesuffix("%")) * Fraction(1, 100 if is_share else 1), is_share

    return _by_objective(name, value, amount)


# For each kind of option: its annotation, and what the library gets for a value.
KINDS: dict[str, tuple[str, Callable[[str, Any], object]]] = {
    "switch": ("bool", lambda _, value: bool(value)),
    "count": ("int | None", _count),
    "seconds": ("float", lambda _, value: float(value)),
    "limit": ("float | None", lambda _, value: None if value is None else float(value)),
    "text": ("str", lambda _, value: str(value)),
    "file": ("str | os.PathLike[str] | None", _file),
    "number": ("Number | str", _number),
    "tolerance": ("str | Number | Sequence[str | Number] | None", _tolerance),
    "size": ("int | None", _size),
    "names": ("str | Sequence[str] | None", names_of),
    "values": ("str | Mapping[str, Number | str] | None", _values),
    "amounts": ("str | Mapping[str, Number | str] | None", _amounts),
}
# The same annotations for what stays in Python.
OWN_KINDS = {
    "progress": "Callable[[Progress], object] | bool | None",
    "trace": "Callable[[str], object] | bool",
    "client": "Any",
    "constraints": "str | Constraint | Iterable[str | Constraint] | None",
    "start": "Any",
}
_PROGRESS = (
    "A function that gets a `Progress` ten times a second, or True or False for a bar. "
    "By default a terminal or a notebook gets the bar"
)
_TRACE = "A function that gets each step of a published method, or True to print them"
_SUBJECT_TO = 'Add a constraint on variables or objectives, such as "co2 <= 5000". There may be several'
_START = "Begin from the solutions of an earlier answer, or from a point as for `check`. There may be several"
OPTIONS = [
    *(Option(*fields) for fields in _core.options()),
    Option("subject_to", "constraints", None, "--subject-to", "TEXT", _SUBJECT_TO),
    Option("start", "start", None, "--start", "FILE", _START, "front best"),
    Option("client", "client", None, "", "", "A Dask `distributed.Client`, whose workers then search", "front best"),
    Option("progress", "progress", None, "", "", _PROGRESS),
    Option("trace", "trace", False, "", "", _TRACE),
]


def options_of(question: str) -> list[Option]:
    return [option for option in OPTIONS if option.is_for(question)]


def settings_of(question: str, given: Mapping[str, object]) -> dict[str, Any]:
    """The keywords that the library takes, in its own types."""
    kinds = {option.name: option.kind for option in options_of(question)}
    if unknown := given.keys() - kinds.keys():
        raise TypeError(
            f"{question}() got an unexpected keyword argument '{min(unknown)}'{nearest_remark(min(unknown), kinds)}"
        )
    return {name: KINDS[kinds[name]][1](name, value) for name, value in given.items() if kinds[name] in KINDS}


def spelled_out(question: Question) -> Question:
    """Spells the options out in the function's signature and docstring."""
    options = options_of(question.__name__)
    signature = inspect.signature(question)
    named = [each for each in signature.parameters.values() if each.kind is not each.VAR_KEYWORD]
    named += [inspect.Parameter(each.name, inspect.Parameter.KEYWORD_ONLY, default=each.default) for each in options]
    question.__dict__["__signature__"] = signature.replace(parameters=named)
    entries = (f"{each.keyword().removesuffix('=')}: {each.help}." for each in options)
    lines = (textwrap.fill(entry, 100, initial_indent=" " * 4, subsequent_indent=" " * 8) for entry in entries)
    question.__doc__ = "\n".join([inspect.cleandoc(question.__doc__ or ""), "", "Keyword Args:", *lines])
    return question
