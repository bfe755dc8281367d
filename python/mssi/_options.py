"""The keyword options that the calls on surfaces and shapes share."""

from __future__ import annotations

import sys
from ctypes import addressof, c_void_p, cast
from typing import Any, Literal, TypedDict

from . import _structs as c
from ._arguments import number, whole
from ._bridge import bridge
from ._call import Call, Progress
from ._core import core
from ._errors import InputError
from ._memory import defaults

_METHODS = ("zoom", "paper")


class Options(TypedDict, total=False):
    """The keywords of every call but `mapper`. None stands for the default."""

    tolerance: float | None
    """A curve stays this close to both surfaces. Default 1e-7."""
    contact: float | None
    """The gap that counts as touching; a Boolean's fuzzy value. Default: the tolerance."""
    progress: Progress | None
    """Gets an estimate from 0 to 1 on the calling thread. What it raises ends the call."""
    parallel: bool | None
    """Use OCCT's threads. The result is the same."""
    max_work: int | None
    """Cells to visit for one pair of surfaces; what that does not reach is unresolved."""
    max_memory: int | None
    """The same in bytes. Default 4 GiB."""
    detail: bool | None
    """Keep the cells and the Mapper graph of two surfaces or faces."""
    method: Literal["zoom", "paper"] | None
    """The default is "zoom". "paper", of Gao, Lin and Li, promises nothing without `exact`."""
    paper_depth: int | None
    """Halvings of each parameter range. Default 10."""
    paper_delta: float | None
    """The distance within which cells are neighbours. Default: two cell diagonals."""
    paper_overlap: float | None
    """Shared length / interval length. Default 0.2."""
    literal: bool | None
    """The paper's method as printed, without merging nodes."""
    exact: bool | None
    """With the paper's method: test each node, zoom where that fails, and fit exact curves."""


class CallWithOptions(Call):
    """`options` is the address of an mssi_options that holds the keywords and this host."""

    def __init__(self, keywords: Options) -> None:
        super().__init__(keywords.get("progress"))
        self._options = defaults(c.Options, core.options_init)
        self._options.host = addressof(self.host)
        self.options = addressof(self._options)
        for name, value in keywords.items():
            if name not in Options.__annotations__:
                known = ", ".join(Options.__annotations__)
                raise TypeError(f"{name}: is not an option; there are {known}")
            if value is not None:
                self._set(name, value)

    def _set(self, name: str, value: Any) -> None:
        if name in ("tolerance", "contact", "paper_delta", "paper_overlap"):
            # To C, a contact of -1 means the default.
            if number(name, value) < 0:
                raise InputError(f"{name}: {value} is negative")
            setattr(self._options, name, float(value))
        elif name in ("detail", "literal", "exact"):
            setattr(self._options, name, bool(value))
        elif name in ("max_work", "max_memory"):
            setattr(self.host, name, whole(name, value, 1, sys.maxsize))
        elif name == "paper_depth":
            self._options.paper_depth = whole(name, value)
        elif name == "method":
            if str(value) not in _METHODS:
                raise InputError(f"method: {value!r} is neither 'zoom' nor 'paper'")
            self._options.method = _METHODS.index(value)
        elif name == "parallel" and value:
            self.host.parallel_for = cast(bridge().occt_parallel_for, c_void_p)
