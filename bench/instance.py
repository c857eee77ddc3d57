"""A generated model as plain integers, for the peer and for checking answers. It shares no code with the solver."""

import re
from dataclasses import dataclass
from fractions import Fraction

from bench.program import Point

Form = list[int]  # One coefficient for each variable, and then the constant.


@dataclass
class Instance:
    size: int
    binary: bool
    sign: int  # -1 where the objectives are minimised.
    ratios: list[tuple[Form, Form]]  # To be maximised.
    rows: list[tuple[Form, str, int]]

    def values(self, x: list[int]) -> Point:
        return tuple(Fraction(evaluate(top, x), evaluate(bottom, x)) for top, bottom in self.ratios)

    def is_feasible(self, x: list[int]) -> bool:
        gaps = [(evaluate(form, x) - limit, relation) for form, relation, limit in self.rows]
        rows_hold = all({"<=": gap <= 0, ">=": gap >= 0, "=": gap == 0}[relation] for gap, relation in gaps)
        return rows_hold and min(x) >= 0 and (not self.binary or max(x) <= 1)


def evaluate(form: Form, x: list[int]) -> int:
    return form[-1] + sum(coefficient * value for coefficient, value in zip(form, x, strict=False))


def read_instance(text: str) -> Instance:
    """Reads what `paretio generate` writes, and nothing else."""
    size = max(map(int, re.findall(r"x(\d+)", text)))
    sign = -1 if text.startswith("Minimize") else 1

    def form(part: str, factor: int = 1) -> Form:
        numbers = [0] * (size + 1)
        for coefficient, index in re.findall(r"([+-]?\d+)(?: x(\d+))?", part):
            numbers[int(index) - 1 if index else size] = factor * int(coefficient)
        return numbers

    instance = Instance(size, "Binary" in text, sign, [], [])
    for kind, body in re.findall(r"^  ([zc])\d+: (.*)", text.replace("\n    ", " "), re.MULTILINE):
        if kind == "z":
            top, _, bottom = body.partition("/")
            instance.ratios.append((form(top, sign), form(bottom or "1")))
        else:
            left, relation, limit = body.rsplit(" ", 2)
            instance.rows.append((form(left), relation, int(limit)))
    return instance
