"""What a call hands to the extension: keywords as text, arrays of doubles and a progress line."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Integral, Real
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import InputError

Array: TypeAlias = NDArray[np.float64]
FilePath: TypeAlias = str | os.PathLike[str]
Quantity: TypeAlias = float | str
"""A number in K, 1/s, MPa or mm, or text with a unit such as "25C" or "5%"."""
Range: TypeAlias = Quantity | Sequence[Quantity]
"""One value, a pair, or text such as "20C:600C"."""
Direction: TypeAlias = str | float | Sequence[float] | Array
"""A vector in sample axes, "RD", "TD", "ND", or an angle to RD in degrees."""
State: TypeAlias = dict[str, Any]
"""A value of the extension, as plain dictionaries and lists."""

_RANGES = {"temperature", "rate", "strain", "next_temperature", "next_rate"}
_QUIET_SECONDS = 0.7


def as_typed(keyword: str, value: object) -> str:
    """A keyword's value as it would be typed on the command line, with every digit."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str | bool):
        return str(value)
    if isinstance(value, Real):
        return str(int(value)) if isinstance(value, Integral) else repr(float(value))
    if isinstance(value, Mapping):
        return ",".join(f"{name}={as_typed(keyword, item)}" for name, item in value.items())
    if isinstance(value, Iterable):
        separator = ":" if keyword in _RANGES else ","
        return separator.join(as_typed(keyword, item) for item in value)
    raise TypeError(f"{keyword} cannot be a {type(value).__name__}")


def numbers(keyword: str, values: ArrayLike) -> Array:
    """Contiguous doubles in at least one dimension. Text may carry the keyword's units."""
    try:
        array = np.atleast_1d(np.asarray(values))
    except ValueError as cause:
        raise InputError(f"{keyword} is not a regular array") from cause
    if isinstance(values, np.ma.MaskedArray) and values.count() < values.size:
        raise InputError(f"{keyword} has masked values", "remove or fill them")
    if array.dtype.kind in "OU":
        parsed = [_native.quantity(keyword, as_typed(keyword, item)) for item in array.flat]
        return np.reshape(parsed, array.shape)
    if array.dtype.kind not in "fiu":
        raise TypeError(f"{keyword} must hold real numbers, not {array.dtype}")
    return np.require(array, np.float64, ["C_CONTIGUOUS", "ALIGNED"])


def column(keyword: str, values: ArrayLike) -> Array:
    """Like `numbers`, in exactly one dimension."""
    array = numbers(keyword, values)
    if array.ndim > 1:
        raise InputError(f"{keyword} has the shape {array.shape}", "give a flat list of values")
    return array


def refuse_given(reason: str, **keywords: object) -> None:
    """Refuse the first of these keywords that has a value."""
    for keyword, value in keywords.items():
        if value is not None:
            raise InputError(f"{keyword} has no effect {reason}", "leave it out")


class ProgressLine:
    """A line on standard error, shown only to a person who has waited a while."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._shown = ""

    def __call__(self, stage: str, done: int, total: int) -> None:
        if not total or time.monotonic() - self._started < _QUIET_SECONDS:
            return
        in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
        if in_notebook or (sys.stderr and sys.stderr.isatty()):
            self._show(f"{stage} [{'=' * (30 * done // total):30}] {done}/{total}")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._show("")

    def _show(self, line: str) -> None:
        if line != self._shown:
            end = "" if line else "\r"
            print(f"\r{line:{len(self._shown)}}", end=end, file=sys.stderr, flush=True)
            self._shown = line


class Call:
    """The keywords that were given, and what watches the job: it may stop it by raising."""

    def __init__(
        self, watch: Callable[[str, int, int], None] = lambda *_: None, /, **keywords: object
    ) -> None:
        self.watch = watch
        self.keywords = {
            name: as_typed(name, value)
            for name, value in keywords.items()
            if value is not None and not (isinstance(value, Mapping) and not value)
        }
