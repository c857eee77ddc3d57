"""Values that are found by name as well as by position."""

from __future__ import annotations

import difflib
import functools
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, SupportsIndex, overload

from paretio._messages import printable


def nearest_remark(typed: object, names: Iterable[str]) -> str:
    """Such as "; the nearest is 'cost'", whatever the letter case. Empty where there are no names."""
    spellings = {name.lower(): name for name in names}
    found = difflib.get_close_matches(str(typed).lower(), spellings, n=1, cutoff=0)
    return f"; the nearest is '{printable(spellings[found[0]])}'" if found else ""


class NamedValues(tuple[Fraction, ...]):
    """A tuple with one value for each objective, or for each preference, that their names index too."""

    # The names belong to a subclass, so that a million values take no more memory than plain tuples.
    __slots__ = ()
    _names: tuple[str, ...] = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return named, (tuple(self), self._names)

    @overload
    def __getitem__(self, key: SupportsIndex | str) -> Fraction: ...
    @overload
    def __getitem__(self, key: slice) -> tuple[Fraction, ...]: ...
    def __getitem__(self, key: SupportsIndex | str | slice) -> Fraction | tuple[Fraction, ...]:
        if not isinstance(key, str):
            return super().__getitem__(key)
        if key not in self._names:
            raise KeyError(f"no value here is named {key!r}{nearest_remark(key, self._names)}")
        return super().__getitem__(self._names.index(key))


@functools.lru_cache(maxsize=64)
def _class_for(names: tuple[str, ...]) -> type[NamedValues]:
    return type("NamedValues", (NamedValues,), {"__slots__": (), "_names": names})


def named(values: Iterable[Any], names: tuple[str, ...]) -> NamedValues:
    """Pickles call this."""
    kind = _class_for(names)
    return values if type(values) is kind else kind(values)
