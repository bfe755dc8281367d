"""The exceptions, and the statuses of C that they stand for."""

from __future__ import annotations

from typing import Any

OK, UNRESOLVED, _CANCELLED, _OUT_OF_MEMORY, _FAILED = 0, 1, 2, 3, 14


class Error(Exception):
    """The base of mssi's exceptions. Raised itself where a computation fails."""

    __module__ = "mssi"


class InputError(Error, ValueError):
    """An argument cannot be used. The text names it, and the cause."""

    __module__ = "mssi"


class OcctError(Error, RuntimeError):
    """The call needs OCCT, and mssi was built without it or for another than is in use."""

    __module__ = "mssi"


class UnresolvedError(Error):
    """Some place could not be decided.

    `result` is what the call would have returned, with those places marked. A Boolean has no
    partial result, so there it is None.
    """

    __module__ = "mssi"

    def __init__(self, text: str, result: Any = None) -> None:
        super().__init__(text)
        self.result = result


def error_of(status: int, text: str) -> Exception:
    if status == _OUT_OF_MEMORY:
        return MemoryError(text)
    if status == UNRESOLVED:
        return UnresolvedError(text)
    return Error(text) if status in (_CANCELLED, _FAILED) else InputError(text)
