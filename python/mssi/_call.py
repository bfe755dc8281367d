"""One call into C: its host, its progress, Ctrl-C, and its status as an exception."""

from __future__ import annotations

from collections.abc import Callable
from ctypes import byref, c_void_p, cast
from typing import Any, TypeVar

from . import _structs as c
from ._callbacks import SEND, receiver
from ._core import core, native
from ._errors import OK, UNRESOLVED, UnresolvedError, error_of
from ._memory import defaults

Progress = Callable[[float], object]
Result = TypeVar("Result")

_REPORT = cast(SEND, c_void_p).value


def checked(function: Callable[..., int], *arguments: Any) -> None:
    """For a function that has no progress, and whose last argument is the message."""
    message = c.Message()
    status = function(*arguments, byref(message))
    if status != OK:
        raise error_of(status, message.text.decode(errors="replace"))


class _Rising:
    """Passes an estimate on, but never a lower one than before."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress, self._highest = progress, 0.0
        self.held = False

    def __call__(self, fraction: float) -> None:
        if self._progress is not None:
            if not self.held:
                self._highest = min(max(self._highest, fraction), 1.0)
            self._progress(self._highest)


class Call:
    """The host of a call. It is watched also without `progress`, so that Python sees Ctrl-C."""

    def __init__(self, progress: Progress | None) -> None:
        if progress is not None and not callable(progress):
            raise TypeError(f"progress: must be callable, not {type(progress).__name__}")
        self._raised: list[BaseException] = []
        self.host = defaults(c.Host, core.host_init)
        self._complete = True
        self._report = _Rising(progress)
        self._receiver = receiver(self._report, self._raised)
        self._watch = c.Watch(_REPORT, id(self._receiver))
        native.watch_start(byref(self._watch), byref(self.host), progress is not None)

    def run(self, function: Callable[..., int], *arguments: Any, partial: bool = True) -> None:
        """With `partial`, an unresolved answer has a result, and `finish` raises for it."""
        message = c.Message()
        status = function(*arguments, byref(message))
        if self._raised:
            raise self._raised.pop()
        if status == UNRESOLVED and partial:
            self._complete = False
        elif status != OK:
            raise error_of(status, message.text.decode(errors="replace"))

    def prepare(self, function: Callable[..., int], *arguments: Any) -> None:
        """Runs a first step, during which the estimate stays where it is."""
        self._report.held = True
        self.run(function, *arguments)
        self._report.held = False

    def finish(self, result: Result, doubts: Callable[[Result], str] = repr) -> Result:
        self._report(1.0)
        if not self._complete:
            raise UnresolvedError(doubts(result), result)
        return result
