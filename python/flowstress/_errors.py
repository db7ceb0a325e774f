"""Exceptions and warnings."""

import importlib
import re
import sys
import warnings
from collections.abc import Iterable
from typing import Any

# A whole command is quoted as it is to be typed, and an option elsewhere stands for its keyword.
_COMMAND_OR_OPTION = re.compile(
    r"flowstress (?:fit|materials|export) [^`,;]*"
    r"|(?<!\S)`?--(?P<option>[a-z]+(?:-[a-z]+)*)(?![\w/-]|\.\w)"
    r"(?: (?P<choice>adiabatic|auto|bcc|degrees|radians|shared)\b)?`?"
)
_FLAGS = {"inverse", "table", "user_material"}


def respelled(message: str) -> str:
    """A message of the extension, with keywords in the place of the command's options."""

    def keyword(found: re.Match[str]) -> str:
        if not found["option"]:
            return found[0]
        name = found["option"].replace("-", "_")
        if found["choice"]:
            return f'{name}="{found["choice"]}"'
        if name in _FLAGS:
            return f"{name}=True"
        return name if message.startswith(":", found.end()) else f"`{name}`"

    return _COMMAND_OR_OPTION.sub(keyword, message)


class FlowstressError(Exception):
    """The base of this package's exceptions: a `message`, and a `hint` if there is a way out."""

    def __init__(self, message: str, hint: str | None = None) -> None:
        message, hint = respelled(message), hint and respelled(hint)
        super().__init__(message, hint)
        self.message = message
        self.hint = hint

    def __str__(self) -> str:
        return f"{self.message}\nhint: {self.hint}" if self.hint else self.message


class InputError(FlowstressError, ValueError):
    """A file, name or number is wrong."""


class DomainError(InputError):
    """The model's equations do not hold under the conditions asked for."""


class ComputationError(FlowstressError, RuntimeError):
    """The input was fine, but a computation or the system failed."""


class FlowstressWarning(UserWarning):
    """Something to know before trusting a result."""


def warn(messages: Iterable[str]) -> None:
    """Warn at the user's line, however deep in the package the call is."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(respelled(message), FlowstressWarning, stacklevel=level)


def optional(module: str, extra: str) -> Any:
    """Import a module that is installed only with an extra."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as cause:
        package = module.partition(".")[0]
        raise ImportError(f"this needs {package}: install it, or flowstress[{extra}]") from cause
