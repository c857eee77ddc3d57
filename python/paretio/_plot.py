"""A result as a matplotlib picture."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

from paretio._display import summary, titles
from paretio._messages import printable
from paretio._named import nearest_remark
from paretio._numbers import ModelError, as_float, optional_module

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from paretio._answer import Answer

_TITLE_WIDTH = 64
_TITLE_LINES = 5


def plot(result: Answer, x: str | None, y: str | None, axes: Axes | None) -> Axes:
    names = [heading.name for heading in result.objectives + result.preferences]
    if unknown := [name for name in (x, y) if name is not None and name not in names]:
        choices, nearest = printable(", ".join(names)), nearest_remark(unknown[0], names)
        raise ModelError(f"there is no objective or preference {unknown[0]!r}{nearest}. Choose from {choices}")
    if axes is None:
        axes = optional_module("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]
    rows = [list(map(as_float, each.objectives + each.preferences)) for each in result.solutions]
    if x is None and y is None and len(result.objectives) > 2:
        _parallel(result, rows, axes)
    else:
        across = names.index(x) if x else int(y == names[0]) % len(names)
        _scatter(result, rows, across, names.index(y) if y else int(across == 0) % len(names), axes)
    axes.set_title(textwrap.fill(summary(result), _TITLE_WIDTH, max_lines=_TITLE_LINES), parse_math=False)
    return axes


def _scatter(result: Answer, rows: list[list[float]], across: int, up: int, axes: Axes) -> None:
    xs, ys = [row[across] for row in rows], [row[up] for row in rows]
    colours = ["C0" if solution.proved_efficient else "none" for solution in result.solutions]
    axes.scatter(xs, ys, s=24 if len(rows) < 500 else 6, facecolors=colours or "C0", edgecolors="C0", zorder=3)
    if result.checked and not result.efficient:
        values = result.checked.objectives + result.checked.preferences
        axes.scatter(as_float(values[across]), as_float(values[up]), marker="x", color="C3", label="your point")
        axes.legend()
    is_line = result.stats.method in ("hull", "tantawy") and result.question == "front" and result.status == "complete"
    if is_line and len(result.objectives) == 2 and {across, up} == {0, 1}:
        axes.plot(xs, ys, color="C0")
        reach = max(max(xs) - min(xs), max(ys) - min(ys)) / 3 or 1
        for ray in result.rays:
            # Solutions come with the best first objective first.
            start = 0 if (ray[0] > 0) == (result.objectives[0].sense == "max") else -1
            dx, dy = (reach * as_float(ray[i] / max(map(abs, ray))) for i in (across, up))
            axes.plot([xs[start], xs[start] + dx], [ys[start], ys[start] + dy], color="C0", linestyle="--")
    axes.set_xlabel(titles(result)[across], parse_math=False)
    axes.set_ylabel(titles(result)[up], parse_math=False)


def _parallel(result: Answer, rows: list[list[float]], axes: Axes) -> None:
    """Better is up on every axis."""
    lines: list[list[tuple[float, float]]] = [[] for _ in rows]
    for i, heading in enumerate(result.objectives):
        axes.axvline(i, color="0.4", linewidth=1)
        worst, best = (min(row[i] for row in rows), max(row[i] for row in rows)) if rows else (0, 0)
        if heading.sense == "min":
            worst, best = best, worst
        for line, row in zip(lines, rows, strict=True):
            line.append((i, (row[i] - worst) / (best - worst) if best != worst else 0.5))
        for height, value in ((-0.06, worst), (1.06, best)) if rows else ():
            axes.text(i, height, f"{value:.5g}", ha="center", va="center", backgroundcolor=axes.get_facecolor())
    collection = optional_module("matplotlib.collections", "plot").LineCollection
    axes.add_collection(collection(lines, colors="C0", linewidths=1, alpha=min(0.8, max(0.03, 40 / max(len(rows), 1)))))
    count = len(result.objectives)
    axes.set_xticks(range(count), titles(result)[:count], parse_math=False)
    axes.set_yticks([0, 1], ["worst", "best"])
    axes.set(xlim=(-0.3, count - 0.7), ylim=(-0.12, 1.12))
