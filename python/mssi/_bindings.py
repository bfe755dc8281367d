"""OCP and pythonocc behind one interface: the address of a shape, and new shapes to assign to."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import Any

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

    def members(self, compound: Any) -> Iterator[Any]:
        walk = self["TopoDS_Iterator"](compound)
        while walk.More():
            member = walk.Value()
            yield self.copy(self.address(member), self.type_of(member))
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
    for kind in type(value).__mro__:
        package = kind.__module__.partition(".")[0]
        if package in ("OCP", "OCC"):
            return _binding(package)
    return None
