"""Gives shapes back as the kind of object that a call was given."""

from __future__ import annotations

import sys
from functools import lru_cache
from typing import Any

from ._bindings import Binding


class Kind:
    """A binding's own shapes or, with `wrapper`, those of the library that this class is from."""

    def __init__(self, binding: Binding, wrapper: type | None = None) -> None:
        self.binding, self._wrapper = binding, wrapper

    def shape_at(self, address: int | None, type_name: str) -> Any:
        if not address:
            raise MemoryError("too little memory to build the shapes")
        return self.wrap(self.binding.copy(address, type_name), type_name)

    def wrap(self, shape: Any, type_name: str) -> Any:
        if self._wrapper is None:
            return shape
        make = _relative(self._wrapper, type_name)
        make = make or getattr(self._wrapper, "cast", self._wrapper)
        try:
            wrapper = make(shape)
        except (TypeError, AttributeError):
            return shape  # The class is not made from a shape.
        return wrapper if isinstance(getattr(wrapper, "wrapped", None), type(shape)) else shape


@lru_cache
def _relative(wrapper: type, name: str) -> Any:
    """CadQuery and build123d have a class for each type of shape, named as the type is."""
    bases = wrapper.__mro__[:-1]
    for base in bases:
        package = sys.modules.get(base.__module__.partition(".")[0])
        found = getattr(package, name, None)
        if isinstance(found, type) and any(other in found.__mro__ for other in bases):
            return found
    return None
