"""The functions of the core, and of the package's own small library."""

from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t
from ctypes import c_void_p as ptr

from . import _structs as c
from ._libraries import BUILD, Signatures, load

_LISTS = {
    "result_vertex": c.Vertex,
    "result_segment": c.Segment,
    "result_overlap": c.Overlap,
    "result_unresolved": c.Unresolved,
    "result_cell": c.Cell,
    "result_node": c.Node,
    "result_edge": c.Edge,
    "mapper_result_node": c.MapperNode,
    "mapper_result_edge": c.Edge,
    "mapper_result_piece": c.MapperPiece,
}
_ENUMS = ("vertex_kind", "contact", "conic_kind", "doubt", "node_kind", "mapper_piece_kind")

_QUICK: Signatures = {
    "version": (c_char_p,),
    "host_init": (None, ptr, c_size_t),
    "options_init": (None, ptr, c_size_t),
    "mapper_options_init": (None, ptr, c_size_t),
    "surface_free": (None, ptr),
    "surface_domain": (c_int, ptr, ptr),
    "result_free": (None, ptr),
    "result_tolerance": (c_double, ptr),
    "result_contact": (c_double, ptr),
    "result_seconds": (c_double, ptr, c_int),
    "result_work": (c_size_t, ptr),
    "result_origin": (POINTER(c.Origin), ptr, c_int, c_size_t),
    "mapper_result_free": (None, ptr),
    "mapper_result_summary": (POINTER(c.MapperSummary), ptr),
    **{name: (POINTER(item), ptr, c_size_t) for name, item in _LISTS.items()},
    **{f"{name}_text": (c_char_p, c_int) for name in _ENUMS},
}
_LONG: Signatures = {
    "surface_create": (c_int, ptr, ptr, ptr, ptr),
    "intersect": (c_int, ptr, ptr, ptr, ptr, ptr),
    "mapper_build": (c_int, ptr, ptr, ptr, ptr),
}

core = load(BUILD["core"], "mssi_", _QUICK, _LONG)
native = load(
    BUILD["native"],
    "mssi_native_",
    {"watch_start": (None, ptr, ptr, c_int)},
    {f"{of}_points": (c_int, ptr, ptr, c_size_t, ptr) for of in ("curve", "conic", "surface")},
)
version: str = core.version().decode()
