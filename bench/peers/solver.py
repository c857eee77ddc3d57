"""What a script needs of a MIP solver."""

from dataclasses import dataclass
from typing import Protocol

from bench.instance import Form, Sparse


@dataclass
class Demand:
    """form(x) >= 1 + length * depth, where the depth is a variable of at least 0."""

    form: Form
    length: float = 0


class Solver(Protocol):
    def maximize(self, costs: list[float] | None, demands: list[Demand]) -> Sparse | None:
        """The optimum of the costs, or else of the depth, over the model's rows and the demands."""


def rounded(values: list[float]) -> Sparse:
    return {j: round(value) for j, value in enumerate(values) if abs(value) > 0.5}
