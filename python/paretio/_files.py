"""Models from files and text."""

import os
from collections.abc import Callable, Sequence

from paretio import _core
from paretio._computed import paired
from paretio._expressions import Scope
from paretio._messages import printable, warn, with_keywords
from paretio._model import Model
from paretio._numbers import keywords_in_errors
from paretio._options import names_of
from paretio._records import Reading


def model_from_readings(
    reading: Callable[[bool], Reading], exact: bool = False, encoding: str | None = None, source: str = ""
) -> Model:
    """`reading` is told whether every digit counts as written. `source` is the user's name for what it reads."""
    with keywords_in_errors([source]):
        record, remarks, is_shortened = reading(bool(exact))
    exact_fault, exact_remarks = "", remarks
    if is_shortened:
        # A question may yet ask for the digits as written, also of expressions that are built on this model.
        try:
            exact_record, exact_remarks, _ = reading(True)
            record = paired(record, exact_record)
        except ValueError:
            exact_fault = "this model has a fault or another shape; read it with exact=True"
    scope = Scope((variable[0] for variable in record[1]), record[5])
    scope.exact, scope.encoding, scope.exact_fault = bool(exact), encoding or "", exact_fault
    scope.warnings = tuple(remarks), tuple(exact_remarks)
    scope.file = os.path.abspath(source) if os.path.isfile(source) else ""
    model = Model()
    model._load(record, scope)
    for remark in remarks:
        warn(with_keywords(printable(remark), model._own_texts()))
    return model


def read(
    file: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    objectives: str | Sequence[str] | None = None,
    exact: bool = False,
) -> Model:
    """Reads an LP, MPS, VLP or MathOptFormat file, also as .gz or .bz2.

    Args:
        encoding: That of a file that is not UTF-8, such as "windows-1250".
        objectives: The names of the objectives to keep, in this order.
        exact: Count every digit as written, here and in all questions about the model.
    """
    content = _core.read_bytes(os.fsencode(file))
    return parse(content, os.fsdecode(file), encoding=encoding, objectives=objectives, exact=exact)


def parse(
    text: str | bytes,
    source: str = "<text>",
    *,
    encoding: str | None = None,
    objectives: str | Sequence[str] | None = None,
    exact: bool = False,
) -> Model:
    """Reads the text of a model file, with the keywords of `read`. Messages call it `source`."""
    names = names_of("objectives", objectives) or []
    # Python has decoded a str already, whatever encoding its first line declares.
    content, codec = (text.encode(errors="surrogatepass"), "UTF-8") if isinstance(text, str) else (text, encoding or "")

    def reading(is_exact: bool) -> Reading:
        return _core.parse(content, os.fsencode(source), codec, is_exact, names)

    return model_from_readings(reading, exact, encoding, source)


def generate(name: str) -> str:
    """The text of a random model, for `parse`. The name, such as "mixed-n60-m10-k2-s1", decides every number."""
    return _core.generate(name)
