"""Whatever stands for a surface or a shape, as pointers for the bridge."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from ._bindings import Binding, binding_of
from ._bridge import bridge
from ._call import checked
from ._errors import InputError
from ._kinds import Kind
from ._surface import Surface


@dataclass
class _Item:
    """A TopoDS_Shape, or a face that only carries a surface, or a `Surface` without a binding."""

    value: Any
    binding: Binding | None = None
    wrapper: type | None = None
    is_surface: bool = False

    def surface(self) -> Any:
        if self.binding is None:
            return self.value._occt.pointer
        return bridge().occt_face_surface(self.binding.address(self.value))


class Operand:
    """One argument of a call. Its pointers hold for as long as it lives."""

    def __init__(self, name: str, value: Any, *, solid_first: bool = False) -> None:
        """With `solid_first`, a Workplane is the last solid in its chain, as in its own `cut`."""
        self.name = name
        self.items = list(_items(name, value, solid_first))
        self._made: list[Any] = []

    @property
    def is_surface(self) -> bool:
        return len(self.items) == 1 and self.items[0].is_surface

    @property
    def is_face(self) -> bool:
        """A surface counts, as the face that is all of it."""
        if len(self.items) != 1:
            return False
        item = self.items[0]
        return item.binding is None or item.binding.type_of(item.value) == "Face"

    def surface(self) -> Any:
        return self.items[0].surface()

    def shapes(self, binding: Binding) -> list[int]:
        return [self._address(item, binding) for item in self.items]

    def shape(self, binding: Binding) -> int:
        """Several as one compound."""
        addresses = self.shapes(binding)
        if len(addresses) == 1:
            return addresses[0]
        self._made.append(binding.compound(addresses))
        return binding.address(self._made[-1])

    def _address(self, item: _Item, binding: Binding) -> int:
        if item.binding is not None and not item.is_surface:
            return item.binding.address(item.value)
        self._made.append(binding["TopoDS_Face"]())
        address = binding.address(self._made[-1])
        checked(bridge().occt_assign_face, address, item.surface())
        return address


def optional_kind(*operands: Operand) -> Kind | None:
    """That of the first shape; else that of the first of OCCT's surfaces."""
    bound = [item for operand in operands for item in operand.items if item.binding]
    for item in [item for item in bound if not item.is_surface] or bound:
        if item.binding:
            return Kind(item.binding, item.wrapper)
    return None


def kind_of(*operands: Operand) -> Kind:
    kind = optional_kind(*operands)
    if kind is None:
        name = operands[0].name
        if not operands[0].items:
            raise InputError(f"{name}: holds no shape")
        raise TypeError(f"{name}: this call needs a shape of CadQuery, OCP or pythonocc")
    return kind


def is_cadquery(value: object, class_name: str) -> bool:
    """Without importing CadQuery: who has one of its objects has done that."""
    return isinstance(value, getattr(sys.modules.get("cadquery"), class_name, ()))


def _items(name: str, value: Any, solid_first: bool) -> Iterator[_Item]:
    if isinstance(value, Surface):
        yield _Item(value, is_surface=True)
    elif binding := binding_of(value):
        yield _item(name, value, binding)
    elif hasattr(value, "wrapped"):
        if value.wrapped is None:
            raise InputError(f"{name}: is an empty {type(value).__name__}")
        binding = binding_of(value.wrapped)
        if binding is None:
            raise _refusal(name, value)
        item = _item(name, value.wrapped, binding)
        item.wrapper = type(value) if item.value is value.wrapped else None
        yield item
    elif is_cadquery(value, "Workplane"):
        yield from _items(name, _shapes_of_workplane(name, value, solid_first), False)
    elif is_cadquery(value, "Assembly"):
        yield from _items(name, list(value.toCompound()), False)
    elif is_cadquery(value, "Plane"):
        yield from _items(name, value.toPln(), False)
    elif isinstance(value, Iterable) and not isinstance(value, str | bytes):
        for index, member in enumerate(value):
            yield from _items(f"{name}[{index}]", member, solid_first)
    else:
        raise _refusal(name, value)


def _item(name: str, value: Any, binding: Binding) -> _Item:
    if isinstance(value, binding["TopoDS_Shape"]):
        if value.IsNull():
            raise InputError(f"{name}: is a null shape")
        return _Item(value, binding)
    if isinstance(value, binding["gp_Pln"]):
        value = binding["Geom_Plane"](value)
    if isinstance(value, binding["Geom_Surface"]):
        # OCP tells the address of a shape only, so a face carries the surface across.
        face = binding["TopoDS_Face"]()
        binding["BRep_Builder"]().MakeFace(face, value, 0.0)
        return _Item(face, binding, is_surface=True)
    if isinstance(value, binding["Geom_Curve"]):
        maker = binding["BRepBuilderAPI_MakeEdge"](value)
        edge = maker.Edge()
        return _Item(binding.copy(binding.address(edge), "Edge"), binding)
    raise _refusal(name, value)


def _shapes_of_workplane(name: str, workplane: Any, solid_first: bool) -> list[Any]:
    shapes = [
        value
        for value in workplane.vals()
        if is_cadquery(value, "Shape") or is_cadquery(value, "Sketch")
    ]
    if shapes and not (solid_first and _lacks_solids(shapes)):
        return shapes
    try:
        return list(workplane.findSolid())
    except ValueError:
        if not shapes:
            raise InputError(f"{name}: the Workplane holds no shape") from None
        return shapes


def _lacks_solids(shapes: list[Any]) -> bool:
    return not any(
        is_cadquery(shape, "Solid") or (is_cadquery(shape, "Shape") and shape.Solids())
        for shape in shapes
    )


def _refusal(name: str, value: object) -> TypeError:
    return TypeError(f"{name}: {type(value).__name__} is neither a surface, a curve nor a shape")
