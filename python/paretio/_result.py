"""The answer to a question, and the forms that it can take."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from paretio import _core, _display, _plot
from paretio._answer import Answer, Conflict, Direction, Face, Heading, Solution, Statistics, Steps, Values
from paretio._named import named
from paretio._numbers import ModelError
from paretio._records import ModelRecord

if TYPE_CHECKING:
    import matplotlib.axes
    import pandas


def _refuse_to_replace(model_file: str, file: str | os.PathLike[str]) -> None:
    if os.path.isfile(model_file) and os.path.exists(file) and os.path.samefile(model_file, file):
        raise ModelError(f"{os.fsdecode(file)}: the answer would replace the model; choose another file")


@dataclass(frozen=True, repr=False)
class Result(Answer):
    """The answer to a question, with the fields of the command line's JSON. `print` gives its table."""

    def __post_init__(self) -> None:
        """Lets the names index the values."""
        objectives, preferences = (tuple(each[0] for each in part) for part in (self.objectives, self.preferences))

        def name(owner: object, field: str, names: tuple[str, ...]) -> None:
            if (values := getattr(owner, field)) is not None:
                object.__setattr__(owner, field, named(values, names))

        for solution in (*self.solutions, *filter(None, [self.checked])):
            name(solution, "objectives", objectives)
            name(solution, "preferences", preferences)
        for field in ("ideal", "nadir", "tolerance", "unproved_tolerance"):
            name(self, field, objectives)
        name(self, "bound", preferences)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self.__post_init__()  # Pickles before version 3 hold plain tuples.
        if len(state.get("_asked", ())) == 2:  # In version 3 every digit counts as written.
            self.__dict__["_asked"] += (True,)

    def to_pandas(self, *, exact: bool = False) -> pandas.DataFrame:
        """One row for each solution, with floats and ints, or with `Fraction`s if `exact`."""
        return _display.data_frame(self, exact)

    def plot(
        self, x: str | None = None, y: str | None = None, *, ax: matplotlib.axes.Axes | None = None
    ) -> matplotlib.axes.Axes:
        """A scatter plot of two objectives, or parallel coordinates of more. `x` and `y` name any two to scatter."""
        return _plot.plot(self, x, y, ax)

    def _render(self, format: str, file: str | os.PathLike[str] | None) -> str:
        if file is not None:
            _refuse_to_replace(self.__dict__.get("_model_file", ""), file)
        asked = self.__dict__.get("_asked")
        text = _core.render_report(self, *asked) if format == "html" and asked else _core.render(self, format)
        if file is not None:
            _core.write_bytes(os.fsencode(file), text.encode())
        return text

    def to_html(self, file: str | os.PathLike[str] | None = None) -> str:
        """The interactive report: one page that works offline. Also written to the file, if one is given."""
        return self._render("html", file)

    def to_json(self, file: str | os.PathLike[str] | None = None) -> str:
        """The command line's JSON. Also written to the file, if one is given."""
        return self._render("json", file)

    def to_csv(self, file: str | os.PathLike[str] | None = None) -> str:
        """The command line's CSV. Also written to the file, if one is given."""
        return self._render("csv", file)

    def __str__(self) -> str:
        return _display.in_python_terms(_core.render(self, "table").rstrip(), self)

    def __repr__(self) -> str:
        return f"<Result: {_display.summary(self)}>"

    def _repr_html_(self) -> str:
        return _display.notebook_table(self)


def result_of(fields: dict[str, Any], asked: tuple[ModelRecord, list[str], bool], model_file: str) -> Result:
    """`asked` is what the report needs: the model, the texts of its further constraints, and `exact`."""
    indices = {name: index for index, name in enumerate(fields["variables"])}
    no_preferences = named((), ())

    def solution(parts: Any) -> Solution:
        objectives, preferences, values, proved = parts
        return Solution(objectives, preferences or no_preferences, Values(indices, values, asked[2]), proved)

    *counts, steps = fields["stats"]
    typed: dict[str, Any] = {
        "objectives": tuple(map(Heading._make, fields["objectives"])),
        "preferences": tuple(map(Heading._make, fields["preferences"])),
        "solutions": tuple(map(solution, fields["solutions"])),
        "stats": Statistics._make((*counts, steps and Steps._make(steps))),
        "checked": fields["checked"] and solution(fields["checked"]),
        "faces": fields["faces"] and tuple(map(Face._make, fields["faces"])),
    }
    if "conflict" in fields:
        typed["conflict"] = Conflict(*fields["conflict"])
    if "direction" in fields:
        typed["direction"] = Direction(fields["direction"][0], Values(indices, fields["direction"][1]))
    fields.update(typed)  # Frees the plain tuples as their named copies take their places.
    result = Result(**fields)
    result.__dict__.update(_asked=asked, _model_file=model_file)
    return result
