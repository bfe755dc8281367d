"""The calls that give a graph."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast, overload

from ._bridge import bridge
from ._core import core
from ._graph import GraphSource, Intersection, doubts
from ._memory import Owned
from ._operands import Operand, kind_of
from ._options import CallWithOptions, Options
from ._section import Section, read_result
from ._surface import Surface

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def intersect(  # type: ignore[overload-overlap]
    a: Surface, b: Surface, **options: Unpack[Options]
) -> Intersection: ...
@overload
def intersect(a: object, b: object, **options: Unpack[Options]) -> Section: ...
def intersect(a: Any, b: Any, **options: Unpack[Options]) -> Intersection:
    """The graph of all that two surfaces or two faces have in common.

    Two `Surface`s need no OCCT, and give an `Intersection`. With any of OCCT's objects the result
    is a `Section`, which has one wire for each segment. Other shapes than faces are passed on to
    `section`. `Options` lists the keywords.

    Raises:
        UnresolvedError: Some place could not be decided. It carries the rest of the answer.
    """
    call = CallWithOptions(options)
    if isinstance(a, Surface) and isinstance(b, Surface):
        made = Owned(core.result_free)
        call.run(core.intersect, a._pointer, b._pointer, call.options, made.out)
        return call.finish(Intersection(GraphSource(made, made.pointer)), doubts)
    return _with_occt(call, Operand("a", a), Operand("b", b), chained=False)


def section(a: object, b: object, **options: Unpack[Options]) -> Section:
    """All that two shapes have in common, as a graph and as wires that run on across faces.

    Each operand is a shape, a Workplane, a surface, a plane, a curve, or a list of these.
    `Options` lists the keywords.

    Raises:
        UnresolvedError: Some place could not be decided. It carries the rest of the answer.
    """
    return _with_occt(CallWithOptions(options), Operand("a", a), Operand("b", b), chained=True)


def _with_occt(call: CallWithOptions, a: Operand, b: Operand, chained: bool) -> Section:
    kind = kind_of(a, b)
    if not chained and a.is_surface and b.is_surface:
        function, pointers = bridge().occt_intersect, (a.surface(), b.surface())
    else:
        faces = not chained and a.is_face and b.is_face
        function = bridge().occt_intersect_faces if faces else bridge().occt_section
        pointers = a.shape(kind.binding), b.shape(kind.binding)
    made = Owned(bridge().occt_result_free)
    call.run(function, *pointers, call.options, made.out)
    return call.finish(cast(Section, read_result(made, made.pointer, kind)), doubts)
