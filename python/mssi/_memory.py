"""Owns what the libraries make, and copies it into Python's objects."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from ctypes import byref, c_void_p, sizeof, string_at
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._structs import NO_INDEX

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


class Owned:
    """A pointer for a call to set, which is freed with this object."""

    # A finaliser written in Python would swallow a Ctrl-C that came while it ran.
    __slots__ = ("pointer", "out", "__del__")

    def __init__(self, free: Callable[[c_void_p], None]) -> None:
        self.pointer = c_void_p()
        self.out = byref(self.pointer)
        self.__del__ = partial(free, self.pointer)


class Lazy:
    """A result whose cached properties are read from `_source` when first asked for.

    A pickle or a copy has them all, and no source.
    """

    _source: Any

    def __getstate__(self) -> dict[str, Any]:
        for kind in type(self).__mro__:
            for name, member in vars(kind).items():
                if isinstance(member, cached_property):
                    getattr(self, name)
        return {name: value for name, value in vars(self).items() if name != "_source"}


def defaults(kind: Any, init: Callable[..., None]) -> Any:
    """A struct of options as its `_init` call sets it."""
    struct = kind()
    init(byref(struct), sizeof(struct))
    return struct


def each(item: Callable[..., Any], *of: Any) -> Iterator[Any]:
    """The pointers of a list in C, which gives NULL beyond its end."""
    return itertools.takewhile(bool, map(partial(item, *of), itertools.count()))


def floats(field: Any) -> Floats:
    return np.frombuffer(field).copy()


def floats_at(address: int | None, *shape: int) -> Floats:
    array = np.empty(shape)
    if address and array.size:
        array.data.cast("B")[:] = string_at(address, array.nbytes)
    return array


def indices_at(address: int | None, count: int) -> Indices:
    return np.frombuffer(string_at(address or 0, count * sizeof(c_void_p)), np.intp).copy()


def index_pairs(edges: Iterator[Any]) -> Indices:
    return np.array([edge[0].nodes[:] for edge in edges], np.intp).reshape(-1, 2)


def optional(index: int) -> int | None:
    return None if index == NO_INDEX else index
