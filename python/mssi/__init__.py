"""Intersection of B-spline surfaces, faces and solids, with the right topology.

`Surface`, `intersect` and `mapper` need NumPy alone. With Open CASCADE (OCCT), the calls also take
the objects of CadQuery, OCP and pythonocc, and give back the kind that they were given.
"""

from ._booleans import Boolean, boolean, common, cut, fuse, split
from ._bridge import occt_version
from ._compare import Answer, Comparison, Joint, SampledSegment, Stretch, compare
from ._core import version as __version__
from ._curves import Conic, Curve
from ._errors import Error, InputError, OcctError, UnresolvedError
from ._graph import Cell, Intersection, Node, Overlap, Segment, Unresolved, Vertex
from ._intersect import intersect, section
from ._mapper import MapperGraph, MapperNode, MapperPiece, MapperSummary, mapper
from ._options import Options
from ._section import Section
from ._slices import Layer, slices
from ._surface import Surface

__all__ = [
    "Answer",
    "Boolean",
    "Cell",
    "Comparison",
    "Conic",
    "Curve",
    "Error",
    "InputError",
    "Intersection",
    "Joint",
    "Layer",
    "MapperGraph",
    "MapperNode",
    "MapperPiece",
    "MapperSummary",
    "Node",
    "OcctError",
    "Options",
    "Overlap",
    "SampledSegment",
    "Section",
    "Segment",
    "Stretch",
    "Surface",
    "Unresolved",
    "UnresolvedError",
    "Vertex",
    "__version__",
    "boolean",
    "common",
    "compare",
    "cut",
    "fuse",
    "intersect",
    "mapper",
    "occt_version",
    "section",
    "slices",
    "split",
]
