"""Python code that C calls, without an exception getting lost on the way.

ctypes prints and drops what a callback raises, and Ctrl-C raises as a function is entered, before
any `try`. A generator is resumed inside its `try`. So the callback is `send`, and its context a
generator.
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from ctypes import CFUNCTYPE, c_double, c_int, py_object
from types import GeneratorType

SEND = CFUNCTYPE(c_int, py_object, c_double)(GeneratorType.send)

Work = Callable[[float], object]
Receiver = Generator[int, float, None]

_GO_ON, _CANCEL = 0, 1


def receiver(work: Work, raised: list[BaseException]) -> Receiver:
    """A context for `SEND`. What `work` raises is added to `raised`, and cancels."""
    generator = _receive(work, raised)
    next(generator)
    if raised:
        raise raised.pop()
    return generator


def _receive(work: Work, raised: list[BaseException]) -> Receiver:
    try:
        value = yield _GO_ON
        while True:
            work(value)
            value = yield _GO_ON
    except GeneratorExit:
        raise
    except BaseException as error:
        raised.append(error)
    yield _CANCEL
