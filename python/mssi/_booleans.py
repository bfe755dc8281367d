"""Fuse, cut, common and split."""

from __future__ import annotations

from ctypes import c_void_p
from typing import TYPE_CHECKING, Any

from . import _structs as c
from ._bridge import bridge
from ._memory import Owned
from ._operands import Operand, is_cadquery, kind_of
from ._options import CallWithOptions, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FUSE, _CUT, _COMMON, _SPLIT = range(4)


def fuse(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """What is in `a` or in a tool. `a` may be a list of all the shapes. See `cut`."""
    return _boolean(_FUSE, a, tools, options)


def cut(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """What is in `a` and in no tool.

    Each operand is a solid, a shell, a face, a compound, a Workplane or a list of these. The result
    is a compound of `a`'s kind, or for a Workplane a Workplane that holds it. The operands are
    left unchanged. `Options` lists the keywords; `contact` is the fuzzy value.

    Raises:
        UnresolvedError: The result failed its checks. The text says where.
    """
    return _boolean(_CUT, a, tools, options)


def common(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """What is in `a` and in a tool. See `cut`."""
    return _boolean(_COMMON, a, tools, options)


def split(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """`a`, in the parts that the tools cut it into. A tool may be a plane. See `cut`."""
    return _boolean(_SPLIT, a, tools, options)


def _boolean(operation: int, a: Any, tools: tuple[object, ...], options: Options) -> Any:
    call = CallWithOptions(options)
    first = Operand("a", a, solid_first=True)
    second = Operand("tool", tools[0]) if len(tools) == 1 else Operand("tools", tools)
    kind = kind_of(first, second)
    arguments, cutters = first.shapes(kind.binding), second.shapes(kind.binding)
    if operation == _FUSE and not cutters:
        arguments, cutters = arguments[:1], arguments[1:]
    if not cutters and (operation == _FUSE or (operation == _CUT and tools)):
        # A list that happens to be short is no mistake. A split by nothing changes nothing.
        operation = _SPLIT
    made = Owned(bridge().boolean_free)
    lists = _shape_list(arguments), _shape_list(cutters)
    call.run(bridge().occt_boolean, operation, *lists, call.options, made.out, partial=False)
    shape = kind.shape_at(bridge().boolean_shape(made.pointer), "Compound")
    return call.finish(a.newObject([shape]) if is_cadquery(a, "Workplane") else shape)


def _shape_list(addresses: list[int]) -> c.ShapeList:
    return c.ShapeList(len(addresses), (c_void_p * len(addresses))(*addresses))
