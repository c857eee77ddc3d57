"""Models from tables of choices."""

import csv
import os
from collections.abc import Iterable
from typing import Any, Literal

from paretio import _core
from paretio._files import model_from_readings
from paretio._model import Model
from paretio._numbers import ModelError
from paretio._records import Reading


def _texts(texts: str | Iterable[str]) -> list[str]:
    return list(map(str, texts)) if isinstance(texts, Iterable) and not isinstance(texts, str) else [str(texts)]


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
    skip_row: str | Iterable[str] = (),
    rows: str | None = None,
    hidden: Literal["keep", "skip"] | None = None,
    blank: Literal[0] | None = None,
    encoding: str | None = None,
    exact: bool = False,
) -> Model:
    """A model in which each row of a DataFrame, an Excel workbook or a CSV file is a yes/no decision.

    A column's name stands for its sum over the chosen rows, as in "value/cost" or "cost <= 350", and a row's name for
    whether it is chosen. Rows are named by the column `name`. Without it, they are named by a frame's index if that
    has labels, and else by the first column where that is text or an unused ID, or by the first column of distinct
    texts. The maximised objectives come first. With `skip_undefined`, a ratio may be 0/0 when no row is chosen; give
    the question that keyword too. With `quantity`, each row may be chosen as often as that column says.

    A table that could be read in two ways raises a ModelError, which names the keyword that settles it. `sheet` names
    a sheet of a workbook. `skip_row` names rows that are no choices, and `rows`, such as "2:61", gives those that
    are, as a spreadsheet numbers them; a frame's header is row 1. `hidden` says whether hidden rows count. With
    `blank=0`, an empty cell is 0, no, or in no group. `encoding` is that of a text file that is not UTF-8. With
    `exact`, every digit of a computed number such as 0.30000000000000004 counts.
    """
    for keyword, value, allowed in (
        ("decimal", decimal, ("point", "comma")),
        ("hidden", hidden, ("keep", "skip")),
        ("blank", blank, (0,)),
    ):
        if value is not None and value not in allowed:
            raise ModelError(f"{keyword} must be {' or '.join(map(repr, allowed))}, not {value!r}")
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
    source = b"<DataFrame>" if is_frame else os.fsencode(table)
    if is_frame:
        content = _as_csv(table, [*(aim[0] for aim in aims), *limits, str(quantity or "")]).encode(
            errors="surrogatepass"
        )
    else:
        content = _core.read_bytes(source)
    words = {"name": name, "quantity": quantity, "sheet": sheet, "decimal": decimal, "rows": rows, "hidden": hidden}
    words["encoding"] = None if is_frame else encoding
    settings: dict[str, str | bool | list[str]] = {
        key: "" if word is None else str(word) for key, word in words.items()
    }
    settings |= {"skip_undefined": bool(skip_undefined), "skip_row": _texts(skip_row), "blank": blank is not None}

    def reading(is_exact: bool) -> Reading:
        return _core.parse_table(content, source, aims, limits, settings | {"exact": is_exact, "is_frame": is_frame})

    return model_from_readings(reading, bool(exact), words["encoding"], os.fsdecode(source))


def _as_csv(frame: Any, texts: list[str]) -> str:
    """With quotes around all but the numbers, whose decimal point is then beyond doubt."""
    if frame.columns.nlevels > 1:
        raise ModelError("a table needs one name for each column, and this frame has several levels of them")
    named = frame.copy(deep=False)
    if frame.index.nlevels > 1:
        named.index = [", ".join(map(str, key)) for key in frame.index]
    is_counted = frame.index.name is None and frame.index.dtype.kind in "iu"
    first = frame.iloc[:, 0] if len(frame.columns) > 0 else frame.index
    is_id = first.dtype.kind in "iu" and first.is_unique and str(first.name).lower() not in " ".join(texts).lower()
    has_names = is_counted and (is_id or first.dtype.kind not in "iufb")
    for at, dtype in enumerate(frame.dtypes):
        # A short float means the digits that it prints, and widening it would add others.
        if dtype.kind == "f" and dtype.itemsize < 8:
            named.isetitem(at, frame.iloc[:, at].astype("string").astype("Float64"))
    return str(named.to_csv(index=not has_names, quoting=csv.QUOTE_NONNUMERIC))
