"""Turns what a user gives into the numbers and arrays that C takes, or says why it cannot."""

from __future__ import annotations

import operator
from typing import Any

import numpy as np

from ._errors import InputError
from ._memory import Floats

LARGEST_INT = 2**31 - 1


def number(name: str, value: Any) -> float:
    if isinstance(value, complex) or np.iterable(value) or not hasattr(value, "__float__"):
        raise TypeError(f"{name}: must be a real number, not {type(value).__name__}")
    return float(value)


def whole(name: str, value: Any, least: int = 0, most: int = LARGEST_INT) -> int:
    """ctypes would wrap a number out of range round without a word."""
    try:
        count = operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: must be an integer, not {type(value).__name__}") from None
    if not least <= count <= most:
        raise InputError(f"{name}: {count} is not from {least} to {most}")
    return count


def array(name: str, value: Any, shape: tuple[int | str, ...] | None = None) -> Floats:
    """A read-only copy as contiguous doubles. A word in `shape` stands for any length."""
    if np.ma.is_masked(value):
        raise InputError(f"{name}: has masked entries")
    try:
        given = np.asarray(value)
    except ValueError:
        raise InputError(f"{name}: its rows differ in length") from None
    real = given.dtype.kind in "biuf" or (
        given.dtype.kind == "O" and all(hasattr(item, "__float__") for item in given.flat)
    )
    if not real:
        raise TypeError(f"{name}: must hold real numbers only")
    if shape is not None and (
        given.ndim != len(shape)
        or any(n != got for n, got in zip(shape, given.shape, strict=True) if isinstance(n, int))
    ):
        wanted = ", ".join(map(str, shape)) + "," * (len(shape) == 1)
        raise InputError(f"{name}: has the shape {given.shape}, not ({wanted})")
    copy = np.array(given, np.float64, order="C")
    copy.flags.writeable = False
    return copy


def pair(name: str, value: Any) -> tuple[Any, Any]:
    try:
        u, v = value
    except (TypeError, ValueError):
        raise InputError(f"{name}: must be a pair, for u and for v") from None
    return u, v
