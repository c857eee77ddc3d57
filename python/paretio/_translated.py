"""What the models from other modelling packages share."""

from collections.abc import Hashable
from typing import Any

from paretio._answer import Solution
from paretio._expressions import Variable
from paretio._model import Model
from paretio._numbers import ModelError, as_float


class TranslatedModel(Model):
    def __init__(self) -> None:
        super().__init__()
        self._originals: dict[Hashable, tuple[Any, Variable]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (), self.__getstate__()

    @staticmethod
    def _set_value(original: Any, value: int | float) -> None:
        raise NotImplementedError

    def load(self, solution: Solution) -> None:
        """Gives the original model's variables the values of a solution, as ints or the nearest floats."""
        if not isinstance(solution, Solution) or list(solution.x) != list(self.variables)[: len(solution.x)]:
            raise ModelError("expected one solution of this model, such as result.solutions[0]")
        for original, variable in self._originals.values():
            value = solution.x[variable]
            self._set_value(original, value.numerator if value.denominator == 1 else as_float(value))
