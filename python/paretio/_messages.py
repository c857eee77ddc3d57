"""Text for the user: names that are safe to show, and warnings that point at the user's line."""

import inspect
import re
import warnings

# C0, DEL and C1, the line and paragraph separators, and the marks of direction and annotation.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufff9-\ufffb]")


def printable(value: object) -> str:
    """Its text on one line, with `?` for each character that a terminal would obey instead of showing."""
    return _CONTROL.sub("?", str(value))


def printable_lines(message: str) -> str:
    return "\n".join(map(printable, message.split("\n")))


def warn(message: str) -> None:
    """Warns at the innermost line outside this package, which operators reach at many depths."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(printable(message), stacklevel=level)


def with_keywords(message: str) -> str:
    """The library speaks of flags."""
    message = re.sub(r'--(subject-to|maximize) "', lambda flag: f'{flag[1].replace("-", "_")}="', message)
    message = message.replace("--skip-undefined", "skip_undefined=True").replace("--name chooses", "name= chooses")
    return re.sub(r"--(decimal|name|sheet) (\w+)", r'\1="\2"', message)
