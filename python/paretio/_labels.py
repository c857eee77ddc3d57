"""Which value belongs to which entry of a vector.

Where both sides have labels, they match or the operation is refused. Only what has none goes by position.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from typing import Any, NamedTuple

from paretio._messages import printable
from paretio._numbers import ModelError

_LABELS_SHOWN = 4
_BY_POSITION = "write .to_numpy() or list(...) to match by position"


class Kind(Enum):
    """Pickles hold these numbers."""

    KEYS = 1  # Given to `add_variables`, or those of a dict.
    LABELS = 2  # From pandas.
    POSITIONS = 3  # From a count. A slice keeps the numbers that its entries had.


class Axis(NamedTuple):
    """The labels of a vector, a Series, or one side of a frame."""

    labels: Sequence[Any]
    kind: Kind

    @staticmethod
    def counted(count: int) -> Axis:
        return Axis(range(count), Kind.POSITIONS)

    @staticmethod
    def of_index(index: Any) -> Axis:
        is_default = type(index).__name__ == "RangeIndex" and (index.start, index.step, index.name) == (0, 1, None)
        return Axis(range(len(index)) if is_default else list(index), Kind.LABELS)

    @property
    def is_counted(self) -> bool:
        return self.kind is Kind.POSITIONS

    @property
    def is_numbered(self) -> bool:
        """Whether nobody chose its labels: they come from a count, or are pandas' default index."""
        return isinstance(self.labels, range)

    def texts(self) -> list[str]:
        return [f"{label}" for label in self.labels]

    def __str__(self) -> str:
        return f"[{', '.join(map(shown, self.labels[:_LABELS_SHOWN]))}{', ...' * (len(self.labels) > _LABELS_SHOWN)}]"


def shown(label: object) -> str:
    return f"'{printable(label)}'" if isinstance(label, str) else printable(label)


def key_text(key: Iterable[object]) -> str:
    """What stands between the brackets in the name of a variable or a constraint."""
    return ",".join(f"{part}" for part in key)


def repeated(label: object) -> ModelError:
    return ModelError(f"the label {shown(label)} repeats, and duplicate labels cannot be matched")


def check_keys(keys: Sequence[Any], owner: str) -> None:
    """Refuses keys that could not tell the entries of a vector apart."""
    seen: dict[Any, Any] = {}
    for key in keys:
        try:
            is_repeated = key in seen
        except TypeError:
            raise ModelError(f"a key must be hashable, such as a text or a tuple, and this is {shown(key)}") from None
        if is_repeated:
            first, second = shown(seen[key]), shown(key)
            cause = f"{first} stands more than once" if first == second else f"{first} and {second} are equal"
            raise ModelError(f"the keys of {owner} repeat: {cause}")
        seen[key] = key


def _refuse_repeats(own: Axis, other: Axis) -> None:
    """Only a label that both sides have takes part in matching."""
    own_counts, other_counts = Counter(own.labels), Counter(other.labels)
    for label, count in own_counts.items():
        if count * other_counts[label] > 1:
            raise repeated(label)


def matching_places(own: Axis, other: Axis) -> list[int] | None:
    """For each of our entries, its place on the other axis, which may have more labels. None means in order."""
    if (own.is_counted and other.is_counted) or list(own.labels) == list(other.labels):
        return None
    if own.is_counted or other.is_counted:
        if len(own.labels) == len(other.labels) and set(own.labels) == set(other.labels):
            raise ModelError(
                f"the labels {other} are the numbers {own} in another order, so they could match by label or by "
                f"position. Put both sides in one order, as .sort_index() does, or {_BY_POSITION}"
            )
        return None
    _refuse_repeats(own, other)
    places = {label: place for place, label in enumerate(other.labels)}
    try:
        return [places[label] for label in own.labels]
    except KeyError as error:
        remedy = "Give pandas the labels with set_index" if other.is_numbered else "Give both sides the same labels"
        raise ModelError(
            f"there is no value for the key {shown(error.args[0])} among the labels {other}. {remedy}, "
            f"or {_BY_POSITION}"
        ) from None


def look_up(own: Axis, values: Mapping[Any, Any]) -> list[Any]:
    """A dict's value for each of our labels. Those of a counted vector are its entries' numbers."""
    try:
        return [values[label] for label in own.labels]
    except KeyError as error:
        raise ModelError(f"there is no value for the key {shown(error.args[0])}") from None
