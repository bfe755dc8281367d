"""The structs of the C headers, under their names there without `mssi_`.

The libraries fill options by their size and hand results out by pointer, so fields that C appends
need not be added here.
"""

from ctypes import POINTER, Structure, c_char, c_char_p, c_double, c_int, c_size_t, c_void_p
from typing import Any

NO_INDEX = c_size_t(-1).value

_XY, _XYZ = c_double * 2, c_double * 3


def _fields(*groups: tuple[Any, str]) -> list[tuple[str, Any]]:
    """Reads like a declaration in C: a type, then the names that have it."""
    return [(name, kind) for kind, names in groups for name in names.split()]


class Message(Structure):
    _fields_ = _fields((c_char * 256, "text"))


class Host(Structure):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_void_p, "context allocate release progress parallel_for"),
        (c_size_t, "max_poles max_points max_work max_memory"),
    )


class SurfaceData(Structure):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_int * 2, "degree"),
        (c_size_t * 2, "pole_count"),
        (c_void_p, "poles weights"),
        (c_size_t * 2, "knot_count"),
        (c_void_p * 2, "knots"),
        (c_int * 2, "periodic"),
        (c_void_p, "window"),
    )


class Options(Structure):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_double, "tolerance contact"),
        (c_int, "method detail portable"),
        (c_void_p, "host"),
        (c_int, "paper_depth"),
        (c_double, "paper_delta paper_overlap"),
        (c_int, "literal reserved exact"),
    )


class Vertex(Structure):
    _fields_ = _fields(
        (c_int, "kind"), (c_size_t, "valence"), (_XYZ, "xyz"), (_XY, "uv st"), (c_double, "error")
    )


class Curve(Structure):
    _fields_ = _fields(
        (c_int, "degree dimension"), (c_size_t, "pole_count"), (c_void_p, "knots poles")
    )


class Conic(Structure):
    _fields_ = _fields(
        (c_int, "kind"),
        (_XYZ, "origin"),
        (c_double * 6, "axes"),
        (_XY, "radii range"),
        (c_double, "deviation"),
    )


class Segment(Structure):
    _fields_ = _fields(
        (c_size_t, "start end"),
        (c_int, "contact"),
        (POINTER(Curve), "xyz uv st"),
        (c_double, "error length"),
        (c_size_t, "node_count cell_count"),
        (c_void_p, "nodes cells"),
        (POINTER(Conic), "exact"),
    )


class Overlap(Structure):
    _fields_ = _fields(
        (c_size_t, "segment_count"), (c_void_p, "segments"), (_XYZ, "xyz"), (_XY, "uv st")
    )


class Unresolved(Structure):
    _fields_ = _fields((_XY * 2, "uv st"), (c_int, "why"))


class Cell(Structure):
    _fields_ = _fields((_XYZ, "xyz"), (_XY, "uv st"), (_XY * 2, "uv_box st_box"))


class Node(Structure):
    _fields_ = _fields(
        (c_int, "kind"),
        (c_size_t, "segment vertex cell_count"),
        (c_void_p, "cells"),
        (_XYZ, "xyz"),
        (_XY, "uv st"),
    )


class Edge(Structure):
    """Both mssi_edge and mssi_mapper_edge."""

    _fields_ = _fields((c_size_t * 2, "nodes"))


class Origin(Structure):
    _fields_ = _fields((c_size_t * 2, "face edge"))


class MapperData(Structure):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_int, "dimension"),
        (c_size_t, "point_count"),
        (c_void_p, "points"),
        (c_size_t, "stride"),
        (c_void_p, "extents domain"),
    )


class MapperOptions(Structure):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_double, "delta overlap"),
        (c_int, "second_step drop_spurs"),
        (c_void_p, "host"),
    )


class MapperNode(Structure):
    _fields_ = _fields(
        (c_size_t, "point_count"),
        (c_void_p, "points"),
        (c_size_t, "degree"),
        (c_int, "boundary singular"),
        (c_size_t, "piece"),
        (c_double * 4, "centre"),
    )


class MapperPiece(Structure):
    _fields_ = _fields(
        (c_int, "kind"), (c_size_t, "node_count point_count"), (c_void_p, "nodes points")
    )


class MapperSummary(Structure):
    _fields_ = _fields(
        (c_double, "delta overlap"),
        (c_int, "delta_estimated"),
        (c_double * 4, "direction"),
        (c_size_t, "interval_count initial_node_count wide_node_count"),
        (c_double, "initial_seconds refinement_seconds"),
        (c_size_t, "work"),
    )


class Planes(Structure):
    _fields_ = _fields(
        (c_size_t, "size"),
        (_XYZ, "normal"),
        (c_size_t, "count"),
        (c_double, "step"),
        (c_void_p, "offsets"),
    )


class Layer(Structure):
    """mssi_native_layer, of native/layers.cpp."""

    _fields_ = _fields(
        (c_double, "offset area lift contact"), (c_int, "unresolved"), (c_void_p, "shape")
    )


class ShapeList(Structure):
    _fields_ = _fields((c_size_t, "count"), (POINTER(c_void_p), "shapes"))


class CompareOptions(Structure):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_void_p, "intersection"),
        (c_double, "time_limit resolution"),
        (c_size_t, "repeat"),
        (c_int, "with_paper"),
    )


class Answer(Structure):
    _fields_ = _fields(
        (c_int, "ending"),
        (c_char_p, "name note"),
        (c_size_t, "segment_count joint_count stretch_count component_count junction_count"),
        (c_size_t, "isolated_count overlap_count pole_count"),
        (c_double, "length lone_length corner distance seconds"),
        (c_char_p, "method"),
    )


class SampledSegment(Structure):
    _fields_ = _fields(
        (c_size_t, "start end sample_count"),
        (c_void_p, "xyz uv st"),
        (c_size_t, "pole_count"),
        (c_double, "length corner distance"),
        (c_size_t, "curve"),
    )


class Joint(Structure):
    _fields_ = _fields((c_size_t, "valence"), (_XYZ, "xyz"), (_XY, "uv st"), (c_int, "junction"))


class Stretch(Structure):
    _fields_ = _fields(
        (c_size_t, "segment joint first_sample sample_count"),
        (_XYZ, "from_ to"),
        (c_double, "length"),
    )


class Watch(Structure):
    """mssi_native_watch, of native/native.h."""

    _fields_ = _fields(
        (c_void_p, "report context thread"), (c_double, "reported"), (c_int, "stopped")
    )
