"""Models from tables of choices."""

import os
from collections.abc import Iterable
from typing import Any, Literal

from paretio import _core
from paretio._files import model_from_readings
from paretio._messages import with_keywords
from paretio._model import Model
from paretio._numbers import ModelError


def _texts(texts: str | Iterable[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)


def from_table(
    table: Any,
    *,
    maximize: str | Iterable[str] = (),
    minimize: str | Iterable[str] = (),
    prefer_maximize: str | Iterable[str] = (),
    prefer_minimize: str | Iterable[str] = (),
    subject_to: str | Iterable[str] = (),
    decimal: Literal["point", "comma"] | None = None,
    name: str | None = None,
    skip_undefined: bool = False,
    quantity: str | None = None,
    sheet: str | None = None,
) -> Model:
    """A model in which each row of a DataFrame, an Excel workbook or a CSV file is a yes/no decision.

    A column's name stands for its sum over the chosen rows, as in "value/cost" or "cost <= 350", and a row's name for
    whether it is chosen. Rows are named by the column `name`. Without it, they are named by a frame's index if that
    has labels, and else by the first column where that is text or an unused ID; where those repeat, by the first
    column of distinct texts. The maximised objectives come first. With `skip_undefined`, a ratio may be 0/0 when no row
    is chosen; give the question that keyword too. With `quantity`, each row may be chosen as often as that column says.
    `sheet` names a sheet of a workbook; without it, the first that has the columns in use is read.
    """
    if decimal not in (None, "point", "comma"):
        raise ModelError(f"decimal must be 'point' or 'comma', not {decimal!r}")
    kinds = (
        (maximize, True, False),
        (minimize, False, False),
        (prefer_maximize, True, True),
        (prefer_minimize, False, True),
    )
    aims = [
        (text, is_maximized, is_preference) for texts, is_maximized, is_preference in kinds for text in _texts(texts)
    ]
    limits = _texts(subject_to)
    is_frame = hasattr(table, "to_csv")
    if is_frame:
        text, source, decimal = (
            _as_csv(table, [*(aim[0] for aim in aims), *limits, str(quantity or "")], decimal),
            b"<DataFrame>",
            decimal or "point",
        )
    else:
        text, source = None, os.fsencode(table)
    titles = {"name": name, "quantity": quantity, "sheet": sheet}
    settings: dict[str, str | bool] = {key: "" if title is None else str(title) for key, title in titles.items()}
    settings |= {"decimal": {"point": ".", "comma": ",", None: ""}[decimal], "skip_undefined": bool(skip_undefined)}
    try:
        (record, doubts, is_shortened), numbers = _core.parse_table(text, source, aims, limits, settings)
    except ModelError as error:
        raise ModelError(with_keywords(str(error))) from None
    if numbers and name is None:
        # Programs look variables and values up by these numbers, so they stay the names.
        if not is_frame:
            doubts.append(
                f"the rows are named by the numbers in the first column; for names such as {record[1][0][0]!r}, "
                "pass that column's title as name="
            )
        record[1][:] = [(number, *variable[1:]) for number, variable in zip(numbers, record[1], strict=True)]
    return model_from_readings(lambda _exact: (record, list(map(with_keywords, doubts)), is_shortened))


def _as_csv(frame: Any, texts: list[str], decimal: str | None) -> str:
    if frame.columns.nlevels > 1:
        raise ModelError("a table needs one name for each column, and this frame has several levels of them")
    named = frame.copy(deep=False)
    if frame.index.nlevels > 1:
        named.index = [", ".join(map(str, key)) for key in frame.index]
    is_counted = frame.index.name is None and frame.index.dtype.kind in "iu"
    first = frame.iloc[:, 0] if len(frame.columns) > 0 else frame.index
    is_id = first.dtype.kind in "iu" and first.is_unique and str(first.name).lower() not in " ".join(texts).lower()
    has_names = is_counted and (is_id or first.dtype.kind not in "iufb")
    named = named.astype({name: "Int8" for name, dtype in frame.dtypes.items() if dtype.kind == "b"})
    return "sep=,\n" + str(named.to_csv(index=not has_names, decimal="," if decimal == "comma" else "."))
