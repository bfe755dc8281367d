"""Parallel planes through a shape."""

from __future__ import annotations

from ctypes import byref, sizeof
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _structs as c
from ._arguments import array, number, whole
from ._bridge import bridge, slicer
from ._errors import InputError
from ._kinds import Kind
from ._memory import Lazy, Owned, each
from ._operands import Operand, kind_of
from ._options import CallWithOptions, Options
from ._words import counted

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(eq=False)
class Layer(Lazy):
    """What one plane cuts out of a shape. Its shapes are of the kind that the call was given."""

    offset: float
    """The dot product of the plane's points with the unit normal."""
    area: float
    lift: float
    """Where the plane only touches, as on a flat face, the layer was cut this much further on."""
    contact: float
    """The largest contact distance that was used."""
    unresolved: bool
    """If so, all that was found is in `open_wires`."""
    _source: tuple[Owned, Kind, int] = field(repr=False)

    @cached_property
    def shape(self) -> Any:
        """A compound of the faces, then the open wires."""
        _, kind, address = self._source
        return kind.shape_at(address, "Compound")

    @cached_property
    def faces(self) -> list[Any]:
        """Planar, with their holes."""
        return self._members("Face")

    @cached_property
    def open_wires(self) -> list[Any]:
        """Those of an open shell."""
        return self._members("Wire")

    def _members(self, type_name: str) -> list[Any]:
        _, kind, address = self._source
        return [kind.wrap(shape, type_name) for shape in kind.binding.members(address, type_name)]


def slices(
    shape: object,
    *,
    count: int | None = None,
    step: float | None = None,
    offsets: ArrayLike | None = None,
    normal: Any = None,
    **options: Unpack[Options],
) -> list[Layer]:
    """Cuts a shape with parallel planes. Give one of `count`, `step` and `offsets`.

    Args:
        count: So many planes, in the middles of equal slabs.
        step: The same, with slabs of this thickness from the shape's lowest point.
        offsets: The planes' distances from the origin, along the normal.
        normal: Three numbers, a Vector or a gp_Dir, of any length. Default: the z axis.
        options: `Options` lists them.

    Raises:
        UnresolvedError: Some layer could not be decided. It carries all the layers.
    """
    call = CallWithOptions(options)
    if sum(choice is not None for choice in (count, step, offsets)) != 1:
        raise InputError("give one of count, step and offsets")
    planes = c.Planes(sizeof(c.Planes), _coordinates(normal))
    if count is not None:
        planes.count = whole("count", count, 1)
    elif step is not None:
        planes.step = number("step", step)
        if planes.step == 0:
            raise InputError("step: is 0")
    else:
        heights = array("offsets", offsets).ravel()
        planes.count, planes.offsets = len(heights), heights.ctypes.data
    operand = Operand("shape", shape)
    kind = kind_of(operand)
    made = Owned(slicer().layers_free)
    if offsets is None or planes.count > 0:
        prepared = Owned(bridge().occt_shape_free)
        call.prepare(
            bridge().occt_shape_create, operand.shape(kind.binding), byref(call.host), prepared.out
        )
        call.run(slicer().slice, prepared.pointer, byref(planes), call.options, made.out)
    structs = (item[0] for item in each(slicer().layers_item, made.pointer))
    layers = [
        Layer(s.offset, s.area, s.lift, s.contact, bool(s.unresolved), (made, kind, s.shape))
        for s in structs
    ]
    return call.finish(layers, _doubts)


def _coordinates(direction: Any) -> tuple[float, ...]:
    if direction is None:
        return 0, 0, 1
    direction = getattr(direction, "wrapped", direction)
    if hasattr(direction, "XYZ"):
        return direction.X(), direction.Y(), direction.Z()
    return tuple(array("normal", direction, (3,)).tolist())


def _doubts(layers: list[Layer]) -> str:
    offsets = [layer.offset for layer in layers if layer.unresolved]
    return f"{counted(len(offsets), 'layer')} could not be decided, the first at {offsets[0]:g}"
