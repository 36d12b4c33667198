"""The keywords that say how to read a graph, and the warning that a reading is in doubt."""

import dataclasses
import math
import numbers
import sys
import warnings
from types import FrameType
from typing import Any


class DoubtWarning(UserWarning):
    """The input may mean another graph than was read, or the answer is less sure than it looks."""


def warn(doubt: str) -> None:
    """Warn from the first frame outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(doubt, DoubtWarning, stacklevel=level)


@dataclasses.dataclass(frozen=True)
class Reading:
    """The command's flags for reading, by the same names."""

    format: str | None = None
    two_mode: bool = False
    transpose: bool = False
    columns: Any = None
    weight: str | None = None
    min_weight: float | None = None
    split: str | None = None
    header: bool | None = None
    no_comments: bool = False
    delimiter: str | None = None
    names: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    strict: bool = False
    counts: bool = False

    @classmethod
    def of(cls, keywords: dict[str, Any]) -> "Reading":
        """Check the caller's keywords. `counts` may also be the name of the weight."""
        if not keywords:
            return _DEFAULT
        for keyword in keywords.keys() - vars(_DEFAULT).keys():
            raise TypeError(f"there is no keyword {keyword!r}; those for reading are {', '.join(vars(_DEFAULT))}")
        reading = cls(**keywords)
        if isinstance(counts := keywords.get("counts"), str):
            weight = reading.weight if reading.has_two_modes else counts
            reading = dataclasses.replace(reading, counts=True, weight=weight)
        if reading.min_weight is not None:
            if not isinstance(reading.min_weight, numbers.Real):
                raise TypeError(f"min_weight must be a number, not {reading.min_weight!r}")
            if math.isnan(reading.min_weight):
                raise ValueError("min_weight must not be NaN")
        if reading.columns is not None and (isinstance(reading.columns, str) or len(reading.columns) != 2):
            raise ValueError("columns must be a pair, such as ('from', 'to')")
        return reading

    @property
    def has_two_modes(self) -> bool:
        return self.two_mode or self.format == "groups"

    @property
    def needs_weights(self) -> bool:
        return self.counts or self.min_weight is not None

    def allow_only(self, kind: str, *keywords: str) -> None:
        """Refuse a keyword that `kind` of input cannot honour, lest the caller think that it took effect."""
        if self is _DEFAULT:
            return
        for keyword, value in vars(self).items():
            is_set = value is not None and value is not False
            if is_set and keyword not in (*keywords, "strict", "counts", "min_weight", "weight"):
                raise ValueError(f"{keyword} does not apply to {kind}")

    def doubt(self, message: str) -> None:
        if self.strict:
            raise ValueError(f"(under strict) {message}")
        warn(message)


_DEFAULT = Reading()
