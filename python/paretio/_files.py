"""Models from text."""

import os
import warnings

from paretio import _core
from paretio._expressions import Scope
from paretio._model import Model
from paretio._records import ModelRecord


def _model_of(record: ModelRecord, doubts: list[str]) -> Model:
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    model = Model()
    model._load(record, Scope(variable[0] for variable in record[1]))
    return model


def read(file: str | os.PathLike[str]) -> Model:
    """Reads a model file. What the author may not have meant becomes a warning."""
    return _model_of(*_core.read(os.fsencode(file)))


def parse(text: str | bytes, source: str = "<text>") -> Model:
    """Reads the text of a model file. Messages call it `source`."""
    return _model_of(*_core.parse(text.encode(errors="replace") if isinstance(text, str) else text, source))


def generate(name: str) -> str:
    """The text of a random model, for `parse`. The name, such as "mixed-n60-m10-k2-s1", decides every number."""
    return _core.generate(name)
