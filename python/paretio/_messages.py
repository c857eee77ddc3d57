"""Text for the user: names that are safe to show, keywords for flags, and warnings that point at the user's line."""

import contextlib
import inspect
import re
import sys
import warnings
from collections.abc import Iterable, Iterator

# C0, DEL and C1, the line and paragraph separators, and the marks of direction and annotation.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufff9-\ufffb]")

_SWITCHES = r"all|common|compromise|exact|skip-undefined|no-faces|no-proof"
_NUMBER_FLAGS = r"blank|points|relax|threads|time-limit"
_TEXT_FLAGS = (
    r"allow|certificate|checkpoint|decimal|encoding|hidden|(?:prefer-)?m(?:ax|in)imize|method|name|objectives|priority|"
    r"quantity|rows|sheet|skip-row|start|subject-to|target|tolerance|weights"
)
# What a message has in quotation marks is the user's.
_QUOTED = r"""(?<!\w)(?:'.*?'|".*?")(?!\w)"""
_WORD_END = r"[,.;:)]*(?:\s|$)"
# A plain word after a flag goes on with the sentence, unless it is a choice or an objective's name.
_IS_VALUE = rf"(?=(?:point|comma|keep|skip)\b)|(?<=objectives\s)(?!names\s)|(?![a-z]+{_WORD_END})"
_FLAG = (
    rf"(?<![^\s(])--(?:(?P<switch>{_SWITCHES})|(?P<format>format\sjson)|"
    rf"(?P<name>(?P<number>{_NUMBER_FLAGS})|{_TEXT_FLAGS})"
    rf"(?:\s(?P<value>{_QUOTED}|(?:{_IS_VALUE})[\w.]\S*?(?={_WORD_END})))?"
    rf"(?P<repeats>(?:\s--(?P=name)\s{_QUOTED})*))(?![\w-])(?P<before_flag>(?=\s--))?"
)


def printable(value: object) -> str:
    """Its text on one line, with `?` for each character that a terminal would obey instead of showing."""
    return _CONTROL.sub("?", str(value))


def printable_lines(message: str) -> str:
    return "\n".join(map(printable, message.split("\n")))


@contextlib.contextmanager
def ignoring_closed_stderr() -> Iterator[None]:
    """Text that nobody can read is no reason to lose an answer."""
    try:
        yield
    except OSError:
        pass
    except ValueError:
        if not getattr(sys.stderr, "closed", False):
            raise


def warn(message: str) -> None:
    """Warns at the innermost line outside this package, which operators reach at many depths."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    with ignoring_closed_stderr():
        warnings.warn(printable_lines(message), stacklevel=level)


def _keyword(flag: re.Match[str]) -> str:
    if switch := flag["switch"]:
        return f"{switch.removeprefix('no-').replace('-', '_')}={not switch.startswith('no-')}"
    if flag["format"]:
        return "to_json()"
    value = flag["value"] or ""
    if value and not flag["number"] and value[0] not in "'\"":
        value = f'"{value}"'
    if flag["repeats"]:
        value = f"[{', '.join([value, *re.findall(_QUOTED, flag['repeats'])])}]"
    return f"{flag['name'].replace('-', '_')}={value}"


def _replacement(found: re.Match[str]) -> str:
    if found["flag"] is None:
        return found[0]
    return _keyword(found) + ("" if found["before_flag"] is None else ",")


def with_keywords(message: str, own_texts: Iterable[str] = ()) -> str:
    """The library's message with a keyword for each flag. What it quotes stays, and so do the user's `own_texts`."""
    if "--" not in message:
        return message
    kept = {re.escape(printable(text)) for text in own_texts if "--" in text}
    # A text may hold quotation marks of its own.
    patterns = (f"'?{text}'?" for text in sorted(kept, key=len, reverse=True))
    return re.sub("|".join([*patterns, _QUOTED, f"(?P<flag>{_FLAG})"]), _replacement, message)
