"""The functions of the bridge. It is loaded when first needed, and only beside its own OCCT."""

from __future__ import annotations

from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t
from ctypes import c_void_p as ptr
from functools import cache
from types import SimpleNamespace

from . import _structs as c
from ._errors import OcctError
from ._kernel import kernel_seen_from, kernel_version
from ._libraries import BUILD, Signatures, load

_QUICK: Signatures = {
    "occt_version": (c_char_p,),
    "occt_assign": (c_int, ptr, ptr, ptr),
    "occt_assign_face": (c_int, ptr, ptr, ptr),
    "occt_face_surface": (ptr, ptr),
    "occt_surface_create": (c_int, ptr, ptr, ptr),
    "occt_surface_free": (None, ptr),
    "occt_shape_free": (None, ptr),
    "occt_parallel_for": (None, ptr, ptr, ptr, c_size_t),
    "occt_result_free": (None, ptr),
    "occt_result_graph": (ptr, ptr),
    "occt_result_vertex": (ptr, ptr, c_size_t),
    "occt_result_edge": (ptr, ptr, c_size_t),
    "occt_result_wire": (ptr, ptr, c_size_t),
    "occt_result_outline": (ptr, ptr, c_size_t),
    "occt_result_input": (ptr, ptr, c_int),
    "boolean_free": (None, ptr),
    "boolean_shape": (ptr, ptr),
    "boolean_contact": (c_double, ptr),
    "compare_options_init": (None, ptr, c_size_t),
    "comparison_free": (None, ptr),
    "comparison_answer": (POINTER(c.Answer), ptr, c_int),
    "comparison_segment": (POINTER(c.SampledSegment), ptr, c_int, c_size_t),
    "comparison_joint": (POINTER(c.Joint), ptr, c_int, c_size_t),
    "comparison_stretch": (POINTER(c.Stretch), ptr, c_int, c_size_t),
    "comparison_shape": (ptr, ptr, c_int),
    "comparison_result": (ptr, ptr),
    "comparison_resolution": (c_double, ptr),
    "ending_text": (c_char_p, c_int),
}
_PAIR = (c_int, ptr, ptr, ptr, ptr, ptr)
_LONG: Signatures = {
    "occt_intersect": _PAIR,
    "occt_intersect_faces": _PAIR,
    "occt_section": _PAIR,
    "compare_surfaces": _PAIR,
    "compare_shapes": _PAIR,
    "occt_result_shape": (ptr, ptr),
    "occt_shape_create": (c_int, ptr, ptr, ptr, ptr),
    "occt_boolean": (c_int, c_int, c.ShapeList, c.ShapeList, ptr, ptr, ptr),
}
_LAYERS: Signatures = {"layers_free": (None, ptr), "layers_item": (POINTER(c.Layer), ptr, c_size_t)}

_REBUILD = "install mssi again from source, in an environment with that OCCT and its headers"


def _is_foreign(file: str | None) -> bool:
    return kernel_seen_from(file) not in (None, kernel_seen_from(BUILD["bridge"]["kernel"]))


def _built_for() -> str:
    if BUILD["bridge"] is None:
        raise OcctError(
            "this call needs OCCT, and mssi was built without it; install mssi again from source, "
            "in an environment that has OCCT and its headers"
        )
    return str(BUILD["bridge"]["occt"])


def admit(name: str, stated: str, file: str | None) -> None:
    """Refuses a binding whose objects the bridge cannot take. `file` is a library of it."""
    own = _built_for()
    # Of a binding's own version only two numbers are sure: pythonocc 7.9.3 states 7.9.0.
    for theirs in (file and kernel_version(file), ".".join(stated.split(".")[:2])):
        if theirs and not f"{own}.".startswith(f"{theirs}."):
            raise OcctError(f"{name} uses OCCT {theirs}, but mssi was built for {own}; {_REBUILD}")
    if file and _is_foreign(file):
        raise OcctError(
            f"{name} brings a copy of OCCT {own} of its own, which mssi cannot share; "
            f"take {name} and OCCT from conda-forge"
        )


@cache
def bridge() -> SimpleNamespace:
    own = _built_for()
    if _is_foreign(None):
        raise OcctError(
            f"another OCCT than mssi's {own} is loaded for the whole process; {_REBUILD}"
        )
    try:
        return load(BUILD["bridge"]["file"], "mssi_", _QUICK, _LONG)
    except OSError as error:
        raise OcctError(f"mssi was built for OCCT {own}, which does not load: {error}") from error


@cache
def slicer() -> SimpleNamespace:
    """The functions of native/layers.cpp."""
    bridge()
    slicing: Signatures = {"slice": (c_int, ptr, ptr, ptr, ptr, ptr)}
    return load(BUILD["bridge"]["native"], "mssi_native_", _LAYERS, slicing)


def occt_version() -> str | None:
    """The OCCT that mssi works with, such as "7.8.1"; None if it was built without.

    Raises `OcctError` if that OCCT cannot be loaded.
    """
    return bridge().occt_version().decode() if BUILD["bridge"] else None
