"""OCP and pythonocc behind one interface: the address of a shape, and new shapes to assign to."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterator
from functools import cache, lru_cache
from importlib import import_module
from typing import Any, cast

from ._bridge import admit, bridge
from ._call import checked

# In the order of TopAbs_ShapeEnum.
SHAPE_TYPES = ("Compound", "CompSolid", "Solid", "Shell", "Face", "Wire", "Edge", "Vertex")


class Binding:
    """One of OCCT's bindings, which has been found to use the bridge's OCCT."""

    def __init__(self, root: str) -> None:
        self._root = root
        self._classes: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        """One of OCCT's classes."""
        if name not in self._classes:
            package = import_module(f"{self._root}.{name.partition('_')[0]}")
            self._classes[name] = getattr(package, name)
        return self._classes[name]

    def address(self, shape: Any) -> int:
        raise NotImplementedError

    def type_of(self, shape: Any) -> str:
        return SHAPE_TYPES[int(shape.ShapeType())]

    def copy(self, address: int, type_name: str) -> Any:
        """The shape at this address as a TopoDS_Wire or the like, which Python owns."""
        shape = self[f"TopoDS_{type_name}"]()
        checked(bridge().occt_assign, self.address(shape), address)
        return shape

    def members(self, address: int, type_name: str) -> Iterator[Any]:
        """Those of this type in the compound at this address."""
        walk = self["TopoDS_Iterator"](self.copy(address, "Compound"))
        while walk.More():
            member = walk.Value()
            if self.type_of(member) == type_name:
                yield self.copy(self.address(member), type_name)
            walk.Next()

    def compound(self, addresses: list[int]) -> Any:
        builder, compound = self["BRep_Builder"](), self["TopoDS_Compound"]()
        builder.MakeCompound(compound)
        for address in addresses:
            builder.Add(compound, self.copy(address, "Shape"))
        return compound


class _Ocp(Binding):
    def __init__(self) -> None:
        package = import_module("OCP")
        # The library is the package itself, or lies inside it.
        admit("OCP", package.__version__, sys.modules.get("OCP.OCP", package).__file__)
        super().__init__("OCP")

    def address(self, shape: Any) -> int:
        return int(shape._address())


class _Pythonocc(Binding):
    def __init__(self) -> None:
        admit("pythonocc", import_module("OCC").VERSION, import_module("OCC.Core._TopoDS").__file__)
        super().__init__("OCC.Core")

    def address(self, shape: Any) -> int:
        return int(shape.this)


@cache
def _binding(package: str) -> Binding:
    return _Ocp() if package == "OCP" else _Pythonocc()


def binding_of(value: object) -> Binding | None:
    """None for an object that is not OCCT's."""
    return _binding_of_class(cast(Hashable, type(value)))


@lru_cache
def _binding_of_class(kind: type) -> Binding | None:
    for base in kind.__mro__:
        package = base.__module__.partition(".")[0]
        if package in ("OCP", "OCC"):
            return _binding(package)
    return None
