"""A benchmark model as plain integers, for the peers and for checking answers. It shares no code with the solver."""

import re
from dataclasses import dataclass
from fractions import Fraction

from bench.program import Point

Form = list[int]  # One coefficient for each variable, and then the constant.
Sparse = dict[int, int]  # The values of a solution that are not 0.


@dataclass
class Instance:
    size: int
    upper: list[int | None]  # Every variable is at least 0.
    sign: int  # -1 where the objectives are minimised.
    ratios: list[tuple[Form, Form]]  # To be maximised.
    rows: list[tuple[Form, str, int]]

    def values(self, x: Sparse) -> Point:
        return tuple(Fraction(evaluate(top, x), evaluate(bottom, x)) for top, bottom in self.ratios)

    def is_feasible(self, x: Sparse) -> bool:
        gaps = [(evaluate(form, x) - limit, relation) for form, relation, limit in self.rows]
        rows_hold = all({"<=": gap <= 0, ">=": gap >= 0, "=": gap == 0}[relation] for gap, relation in gaps)
        return rows_hold and all(
            value >= 0 and ((top := self.upper[j]) is None or value <= top) for j, value in x.items()
        )


def evaluate(form: Form, x: Sparse) -> int:
    return form[-1] + sum(form[j] * value for j, value in x.items())


def read_instance(text: str) -> Instance:
    """Reads the layout of `paretio generate` and of the reference cases, and nothing else."""
    size = max(map(int, re.findall(r"x(\d+)", text)))
    sign = -1 if text.startswith("Minimize") else 1

    def form(part: str, factor: int = 1) -> Form:
        numbers = [0] * (size + 1)
        for coefficient, index in re.findall(r"([+-]?\d+)(?: x(\d+))?", part):
            numbers[int(index) - 1 if index else size] = factor * int(coefficient)
        return numbers

    instance = Instance(size, [1 if "Binary" in text else None] * size, sign, [], [])
    for index, bound in re.findall(r"^  x(\d+) <= (\d+)$", text, re.MULTILINE):
        instance.upper[int(index) - 1] = int(bound)
    for kind, body in re.findall(r"^  ([zc])\d+: (.*)", text.replace("\n    ", " "), re.MULTILINE):
        if kind == "z":
            top, _, bottom = body.partition("/")
            instance.ratios.append((form(top, sign), form(bottom or "1")))
        else:
            left, relation, limit = body.rsplit(" ", 2)
            instance.rows.append((form(left), relation, int(limit)))
    return instance
