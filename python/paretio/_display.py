"""A result in a notebook, and as a data frame."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from html import escape
from typing import TYPE_CHECKING

from paretio import _core
from paretio._messages import printable, with_keywords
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


def in_python_terms(text: str, result: Answer) -> str:
    """The library's text about the result, with a keyword for each flag."""
    headings = [heading.name for heading in result.objectives + result.preferences]
    statements = result.conflict.statements if result.conflict else ()
    return with_keywords(text, [result.source, *result.variables, *headings, *statements])


def _verdict_lines(result: Answer) -> list[str]:
    """What the command line says of the result, unless its status and its number of solutions say it all."""
    has_remark = result.question == "check" or result.rays or result.relax or result.exact
    if result.status == "complete" and not has_remark:
        return []
    return [line.strip() for line in in_python_terms(_core.verdict(result), result).split("\n")]


def _headline(result: Answer) -> str:
    count = len(result.solutions)
    return f"{result.status}, {count} solution{'s' * (count != 1)}"


def summary(result: Answer) -> str:
    """On one line."""
    # The members of a conflict have a line each, and no punctuation.
    lines = [line if line.endswith((".", ":")) else f"{line};" for line in _verdict_lines(result)]
    return " ".join(lines).rstrip(".;") if lines else _headline(result)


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
    heading = "<br>".join([f"<b>{escape(_headline(result))}</b>", *map(escape, _verdict_lines(result))])
    # These classes keep a notebook from reading dollar signs in names as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore"><p>{heading}</p>{table if rows else ""}</div>'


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
