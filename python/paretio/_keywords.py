"""The types of each question's keywords. `./dev options` writes this file."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypedDict

from paretio._expressions import Constraint
from paretio._numbers import Number
from paretio._progress import Progress


class FrontKeywords(TypedDict, total=False):
    all: bool
    points: int | None
    tolerance: str | Number | Sequence[str | Number] | None
    certificate: str | os.PathLike[str] | None
    faces: bool
    proof: bool
    relax: Number | str
    exact: bool
    skip_undefined: bool
    method: str
    threads: int | None
    time_limit: float | None
    checkpoint: str | os.PathLike[str] | None
    checkpoint_interval: float
    subject_to: str | Constraint | Iterable[str | Constraint] | None
    start: Any
    client: Any
    progress: Callable[[Progress], object] | bool | None
    trace: Callable[[str], object] | bool


class BestKeywords(TypedDict, total=False):
    all: bool
    common: bool
    priority: str | Sequence[str] | None
    allow: str | Mapping[str, Number | str] | None
    weights: str | Mapping[str, Number | str] | None
    target: str | Mapping[str, Number | str] | None
    compromise: bool
    proof: bool
    relax: Number | str
    exact: bool
    skip_undefined: bool
    method: str
    threads: int | None
    time_limit: float | None
    checkpoint: str | os.PathLike[str] | None
    checkpoint_interval: float
    subject_to: str | Constraint | Iterable[str | Constraint] | None
    start: Any
    client: Any
    progress: Callable[[Progress], object] | bool | None
    trace: Callable[[str], object] | bool


class RangesKeywords(TypedDict, total=False):
    proof: bool
    relax: Number | str
    exact: bool
    skip_undefined: bool
    method: str
    threads: int | None
    time_limit: float | None
    subject_to: str | Constraint | Iterable[str | Constraint] | None
    progress: Callable[[Progress], object] | bool | None
    trace: Callable[[str], object] | bool


class CheckKeywords(TypedDict, total=False):
    proof: bool
    relax: Number | str
    exact: bool
    skip_undefined: bool
    method: str
    threads: int | None
    time_limit: float | None
    subject_to: str | Constraint | Iterable[str | Constraint] | None
    progress: Callable[[Progress], object] | bool | None
    trace: Callable[[str], object] | bool
