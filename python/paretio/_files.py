"""Models from files and text."""

import os
import warnings
from collections.abc import Callable

from paretio import _core
from paretio._expressions import Scope
from paretio._model import Model
from paretio._records import Reading


def model_from_readings(reading: Callable[[bool], Reading], exact: bool = False) -> Model:
    """`reading` is told whether every digit counts as written."""
    record, doubts, _is_shortened = reading(exact)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    model = Model()
    model._load(record, Scope((variable[0] for variable in record[1]), record[5]))
    return model


def read(file: str | os.PathLike[str]) -> Model:
    """Reads an LP, MPS, VLP or MathOptFormat file, also as .gz or .bz2. What is open to doubt becomes a warning."""
    return model_from_readings(lambda _exact: _core.read(os.fsencode(file)))


def parse(text: str | bytes, source: str = "<text>") -> Model:
    """Reads the text of a model file. Messages call it `source`."""
    content = text.encode(errors="replace") if isinstance(text, str) else text
    return model_from_readings(lambda _exact: _core.parse(content, source))


def generate(name: str) -> str:
    """The text of a random model, for `parse`. The name, such as "mixed-n60-m10-k2-s1", decides every number."""
    return _core.generate(name)
