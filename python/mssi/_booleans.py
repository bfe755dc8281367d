"""Fuse, cut, common and split."""

from __future__ import annotations

from ctypes import c_void_p
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _structs as c
from ._bridge import bridge
from ._errors import InputError
from ._memory import Owned
from ._operands import Operand, is_cadquery, kind_of
from ._options import CallWithOptions, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

_OPERATIONS = ("fuse", "cut", "common", "split")  # in the order of mssi_operation


@dataclass(frozen=True)
class Boolean:
    """What `boolean` returns."""

    shape: Any
    """What `cut` and its kin return."""
    contact: float
    """The largest contact distance that was used for any pair of faces."""


def fuse(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """What is in `a` or in a tool. `a` may be a list of all the shapes. See `cut`."""
    return boolean("fuse", a, *tools, **options).shape


def cut(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """What is in `a` and in no tool.

    Each operand is a solid, a shell, a face, a compound, a Workplane or a list of these. The result
    is a compound of `a`'s kind, or for a Workplane a Workplane that holds it. The operands are
    left unchanged. `Options` lists the keywords; `contact` is the fuzzy value.

    Raises:
        UnresolvedError: The result failed its checks. The text says where.
    """
    return boolean("cut", a, *tools, **options).shape


def common(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """What is in `a` and in a tool. See `cut`."""
    return boolean("common", a, *tools, **options).shape


def split(a: object, *tools: object, **options: Unpack[Options]) -> Any:
    """`a`, in the parts that the tools cut it into. A tool may be a plane. See `cut`."""
    return boolean("split", a, *tools, **options).shape


def boolean(
    operation: Literal["fuse", "cut", "common", "split"],
    a: Any,
    *tools: object,
    **options: Unpack[Options],
) -> Boolean:
    """As the function of that name, but with more than the shape. See `cut`."""
    if operation not in _OPERATIONS:
        raise InputError(f"operation: {operation!r} is none of {', '.join(_OPERATIONS)}")
    call = CallWithOptions(options)
    first = Operand("a", a, solid_first=True)
    second = Operand("tool", tools[0]) if len(tools) == 1 else Operand("tools", tools)
    kind = kind_of(first, second)
    arguments, cutters = first.shapes(kind.binding), second.shapes(kind.binding)
    if operation == "fuse" and not cutters:
        arguments, cutters = arguments[:1], arguments[1:]
    if not cutters and (operation == "fuse" or (operation == "cut" and tools)):
        # A list that happens to be short is no mistake. A split by nothing changes nothing.
        operation = "split"
    made = Owned(bridge().boolean_free)
    lists = _shape_list(arguments), _shape_list(cutters)
    code = _OPERATIONS.index(operation)
    call.run(bridge().occt_boolean, code, *lists, call.options, made.out, partial=False)
    shape = kind.shape_at(bridge().boolean_shape(made.pointer), "Compound")
    shape = a.newObject([shape]) if is_cadquery(a, "Workplane") else shape
    return call.finish(Boolean(shape, bridge().boolean_contact(made.pointer)))


def _shape_list(addresses: list[int]) -> c.ShapeList:
    return c.ShapeList(len(addresses), (c_void_p * len(addresses))(*addresses))
