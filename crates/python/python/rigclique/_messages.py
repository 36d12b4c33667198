"""Rust's messages in Python's terms: keywords for flags, and rows from 0 for lines."""

import re
import shlex
from collections.abc import Callable
from typing import Any

from . import _native

_FLAGS_ARE_KEYWORDS = " (each flag is a keyword here: --two-mode is two_mode=True, and --columns 1,3 is columns=(1, 3))"
#: Text in backquotes is the caller's own, and stays as it is.
_PIECE = re.compile(
    r"`[^`]*`|(?<= pass )(?P<advice>--.*?)(?=; |$)|(?<![\w-])--(?P<flag>[a-z-]+)|\bline (?P<line>\d+)",
)


def of_a_file(message: str) -> str:
    """A file's message is the command's, with a hint."""
    return message + _FLAGS_ARE_KEYWORDS if " --" in message or message.startswith("--") else message


def of_an_object(message: str, record: str, column: Callable[[str], Any]) -> str:
    """`record` is what the object has for lines, and `column` gives its label for a column's name in Rust."""

    def translated(piece: re.Match[str]) -> str:
        if piece["advice"]:
            return ", ".join(_keyword(flag, column) for flag in piece["advice"].removeprefix("--").split(" --"))
        if piece["flag"]:
            return piece["flag"].replace("-", "_") + "="
        if piece["line"]:
            return f"{record} {max(int(piece['line']) - _native.FIRST_LINE, 0)}"
        return piece[0]

    return _PIECE.sub(translated, message).replace("as the file is large", "as the input is large")


def _keyword(flag: str, column: Callable[[str], Any]) -> str:
    name, *values = shlex.split(flag)
    value: Any = values[0] if values else True
    if name == "min-weight":
        value = float(value)
    elif name == "weight":
        value = column(value)
    elif name == "columns":
        labels = tuple(map(column, value.split(",")))
        value = labels if len(labels) > 1 else labels[0]
    return f"{name.replace('-', '_')}={value!r}"
