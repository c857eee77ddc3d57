"""A result in a notebook, and as a data frame."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import ROUND_UP, Context
from fractions import Fraction
from html import escape
from typing import TYPE_CHECKING

from paretio._messages import printable
from paretio._numbers import as_float, optional_module

if TYPE_CHECKING:
    import pandas

    from paretio._answer import Answer, Solution

_ROWS_SHOWN = 20
_DECISIONS_SHOWN = 12


def titles(result: Answer) -> list[str]:
    """Of the objectives, and then of the preferences."""
    preferences = [f"{printable(name)} (prefer {sense})" for name, sense in result.preferences]
    return [f"{printable(name)} ({sense})" for name, sense in result.objectives] + preferences


def _at_most(amount: Fraction) -> str:
    rounded = Context(prec=3, rounding=ROUND_UP).divide(amount.numerator, amount.denominator)
    return f"{rounded:f}" if abs(rounded.adjusted()) < 9 else str(rounded)


def _first(names: list[str]) -> str:
    return ", ".join(names[:_DECISIONS_SHOWN]) + " …" * (len(names) > _DECISIONS_SHOWN)


def summary(result: Answer) -> str:
    count = len(result.solutions)
    text = f"{result.status}, {count} solution{'s' * (count != 1)}"
    if result.status == "partial":
        text += f", {sum(solution.proved_efficient for solution in result.solutions)} proved efficient"
    for tolerance, source in ((result.tolerance, ""), (result.unproved_tolerance, "by HiGHS ")):
        if tolerance is not None:
            amounts = (
                f"{_at_most(amount)} in {name}" for amount, (name, _) in zip(tolerance, result.objectives, strict=True)
            )
            text += f", {source}nothing missed by more than {' or '.join(amounts)}"
    if result.rays:
        text += f", {len(result.rays)} ray{'s' * (len(result.rays) != 1)}"
    if result.efficient is not None:
        text += ", the point is " + ("efficient" if result.efficient else "dominated")
    if result.conflict is not None:
        members = [*result.conflict.rows, *(f"the bounds of {name}" for name in result.conflict.bounds)]
        text += f", a conflict of {_first(members)}"
    if result.direction is not None:
        text += f", {result.direction.objective} keeps improving with {_first(list(result.direction.x.nonzero()))}"
    if result.relax:
        text += f", limits widened by {as_float(result.relax):g}"
    if result.exact:
        text += ", every digit as written"
    return printable(text)


def _brief(value: Fraction) -> str:
    return str(value) if value.denominator == 1 and abs(value) < 10**15 else f"{as_float(value):.6g}"


def _cells(solution: Solution) -> list[str]:
    decisions = [f"{name}={_brief(value)}" for name, value in solution.x.nonzero().items()]
    more = " …" * (len(decisions) > _DECISIONS_SHOWN)
    values = map(_brief, solution.objectives + solution.preferences)
    return [*values, ("; ".join(decisions[:_DECISIONS_SHOWN]) or "(all 0)") + more]


def _row(tag: str, cells: Sequence[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(printable(cell))}</{tag}>" for cell in cells) + "</tr>"


def notebook_table(result: Answer) -> str:
    head = ["", *titles(result), "solution"]
    rows = [[str(index), *_cells(solution)] for index, solution in enumerate(result.solutions[:_ROWS_SHOWN])]
    if result.ideal and result.nadir:
        head = head[: len(result.objectives) + 1]
        rows = [["ideal", *map(_brief, result.ideal)], ["nadir", *map(_brief, result.nadir)]]
    elif result.checked and result.efficient is False:
        rows = [["your point", *_cells(result.checked)], *(["better point", *row[1:]] for row in rows)]
    elif len(result.solutions) > _ROWS_SHOWN:
        rows.append(["…"] * len(head))
    table = f"<table><thead>{_row('th', head)}</thead><tbody>{''.join(_row('td', row) for row in rows)}</tbody></table>"
    # These classes keep a notebook from reading dollar signs in names as mathematics.
    heading = f"<p><b>{escape(summary(result))}</b></p>"
    return f'<div class="tex2jax_ignore mathjax_ignore">{heading}{table if rows else ""}</div>'


def data_frame(result: Answer, exact: bool) -> pandas.DataFrame:
    module = optional_module("pandas", "pandas")

    def column(values: list[Fraction]) -> Sequence[Fraction | int | float]:
        if exact:
            return values
        if all(value.denominator == 1 and abs(value.numerator) < 2**63 for value in values):
            return [value.numerator for value in values]
        return list(map(as_float, values))

    columns: dict[str, Sequence[object]] = {}

    def add(name: str, values: Sequence[object]) -> None:
        # A variable may have the name of an objective.
        while name in columns:
            name += "_"
        columns[name] = values

    for index, heading in enumerate(result.objectives + result.preferences):
        add(heading.name, column([(each.objectives + each.preferences)[index] for each in result.solutions]))
    for name in result.variables:
        add(name, column([each.x[name] for each in result.solutions]))
    add("proved_efficient", [each.proved_efficient for each in result.solutions])
    frame: pandas.DataFrame = module.DataFrame(columns)
    return frame
