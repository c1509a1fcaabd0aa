"""Python's values and times, as the control protocol takes them."""

from __future__ import annotations

import datetime
import math
import os
import re
from typing import Any, Mapping, Sequence, Union

from .errors import Error

# Text with its unit, an object's number or bytes, or a source or load as a bench file has it.
Value = Union[str, float, bytes, Mapping[str, Any], Sequence[Any]]
# Text with its unit, or seconds.
Time = Union[str, float, datetime.timedelta]

_MS_IN = {"us": 0.001, "µs": 0.001, "μs": 0.001, "ms": 1, "s": 1e3, "min": 60e3, "h": 3600e3,
          "d": 86400e3}
_TIME = re.compile(rf"\s*(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*({'|'.join(_MS_IN)})\s*")
_EXACT_BELOW = 2**53


def milliseconds(time: Time) -> int:
    """The bench's time moves in whole milliseconds, so this rounds up."""
    if isinstance(time, datetime.timedelta):
        ms = time.total_seconds() * 1000
    elif not isinstance(time, str):
        ms = time * 1000
    elif match := _TIME.fullmatch(time):
        ms = float(match[1] + (match[2] or "")) * _MS_IN[match[3]]
    else:
        raise Error(f"expected a time such as '200 ms' or '2 s', found {time!r}")
    if not 0 <= ms < math.inf:
        raise Error(f"a time runs from 0 ms on, and {time!r} does not")
    return math.ceil(round(ms, 4))


def time_text(time: Time | None) -> str | None:
    return None if time is None else f"{milliseconds(time)} ms"


def plain(value: object) -> object:
    """For json.dumps(): what JSON would round, or cannot hold, goes as text."""
    if isinstance(value, Mapping):
        return {str(plain(key)): plain(each) for key, each in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(each) for each in value]
    if isinstance(value, (bytes, bytearray)):
        return value.hex()
    if isinstance(value, datetime.timedelta):
        return time_text(value)
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, int) and abs(value) >= _EXACT_BELOW:
        return str(int(value))
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value
