"""What an intersection gives: a graph of vertices and segments.

`uv` is a parameter pair of A, and `st` one of B. Indices start at 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import c_void_p
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ._core import core
from ._curves import Conic, Curve, read_conic, read_curve
from ._drawings import draw_intersection
from ._memory import Floats, Indices, Lazy, Owned, each, floats, index_pairs, indices_at, optional
from ._words import counted

Faces = tuple[int | None, int | None]

_VERTEX, _SEGMENT, _OVERLAP, _UNRESOLVED = range(4)
_STAGES = ("borders", "subdivision", "mapper", "refinement", "curves", "assembly")


@dataclass(frozen=True, eq=False)
class Vertex:
    """A place where segments end, or a lone point of contact."""

    kind: Literal["isolated", "singular", "boundary", "pole", "seam", "crease", "regular"]
    valence: int
    """The number of segment ends at it."""
    xyz: Floats
    uv: Floats
    st: Floats
    error: float
    """The larger distance from `xyz` to A(uv) and B(st)."""
    faces: Faces
    """The faces of A and B that `uv` and `st` belong to, in the order of `TopExp.MapShapes`."""


@dataclass(frozen=True, eq=False)
class Segment:
    """A curve from vertex to vertex. Its three B-splines share one parameter."""

    start: int
    end: int
    contact: Literal["transversal", "tangential", "overlap"]
    xyz: Curve
    uv: Curve | None
    """None along an edge that has no face, as is `st`."""
    st: Curve | None
    error: float
    length: float
    exact: Conic | None
    """The line or conic that it is, within the tolerance."""
    faces: Faces
    nodes: Indices
    """With `detail`: its nodes in order, and its cells."""
    cells: Indices


@dataclass(frozen=True, eq=False)
class Overlap:
    """A connected area in which the surfaces coincide: its outline, and a point inside."""

    segments: Indices
    xyz: Floats
    uv: Floats
    st: Floats
    faces: Faces


@dataclass(frozen=True, eq=False)
class Unresolved:
    """A place that could not be decided. Each box has its low corner, then its high one."""

    uv: Floats
    st: Floats
    why: str
    faces: Faces


@dataclass(frozen=True, eq=False)
class Cell:
    """A pair of boxes that survived the subdivision, and the point that stands for it."""

    xyz: Floats
    uv: Floats
    st: Floats
    uv_box: Floats
    st_box: Floats


@dataclass(frozen=True, eq=False)
class Node:
    """A node of the Mapper graph, and the segment or vertex that it became."""

    kind: Literal["regular", "boundary", "singular", "isolated"]
    segment: int | None
    vertex: int | None
    cells: Indices
    xyz: Floats
    uv: Floats
    st: Floats


class GraphSource(NamedTuple):
    owner: Owned
    graph: c_void_p | int


def place(part: Any) -> tuple[Floats, Floats, Floats]:
    return floats(part.xyz), floats(part.uv), floats(part.st)


def _box(field: Any) -> Floats:
    return floats(field).reshape(2, 2)


class Intersection(Lazy):
    """All that two surfaces or shapes have in common. It can be pickled and copied.

    Attributes:
        tolerance: The tolerance that the call used.
        contact: The largest contact distance that it used anywhere.
    """

    def __init__(self, source: Any) -> None:
        self._source = source
        self.tolerance: float = core.result_tolerance(source.graph)
        self.contact: float = core.result_contact(source.graph)

    @cached_property
    def vertices(self) -> list[Vertex]:
        return [
            Vertex(core.vertex_kind_text(v.kind).decode(), v.valence, *place(v), v.error, faces)
            for v, faces in self._parts(core.result_vertex, _VERTEX)
        ]

    @cached_property
    def segments(self) -> list[Segment]:
        return [
            Segment(
                start=s.start,
                end=s.end,
                contact=core.contact_text(s.contact).decode(),
                xyz=read_curve(s.xyz[0]),
                uv=read_curve(s.uv[0]) if s.uv else None,
                st=read_curve(s.st[0]) if s.st else None,
                error=s.error,
                length=s.length,
                exact=read_conic(s.exact[0]) if s.exact else None,
                faces=faces,
                nodes=indices_at(s.nodes, s.node_count),
                cells=indices_at(s.cells, s.cell_count),
            )
            for s, faces in self._parts(core.result_segment, _SEGMENT)
        ]

    @cached_property
    def overlaps(self) -> list[Overlap]:
        return [
            Overlap(indices_at(o.segments, o.segment_count), *place(o), faces)
            for o, faces in self._parts(core.result_overlap, _OVERLAP)
        ]

    @cached_property
    def unresolved(self) -> list[Unresolved]:
        """Empty, except in the result that an `UnresolvedError` carries."""
        return [
            Unresolved(_box(u.uv), _box(u.st), core.doubt_text(u.why).decode(), faces)
            for u, faces in self._parts(core.result_unresolved, _UNRESOLVED)
        ]

    @cached_property
    def cells(self) -> list[Cell]:
        """Empty without `detail`, as are `nodes` and `links`."""
        return [
            Cell(*place(c), _box(c.uv_box), _box(c.st_box)) for c in self._items(core.result_cell)
        ]

    @cached_property
    def nodes(self) -> list[Node]:
        return [
            Node(
                core.node_kind_text(n.kind).decode(),
                optional(n.segment),
                optional(n.vertex),
                indices_at(n.cells, n.cell_count),
                *place(n),
            )
            for n in self._items(core.result_node)
        ]

    @cached_property
    def links(self) -> Indices:
        """The edges of the Mapper graph: one row of two nodes for each."""
        return index_pairs(each(core.result_edge, self._source.graph))

    @cached_property
    def seconds(self) -> dict[str, float]:
        """The wall time of each stage."""
        return {name: core.result_seconds(self._source.graph, i) for i, name in enumerate(_STAGES)}

    @cached_property
    def work(self) -> int:
        """The number of cells visited."""
        return int(core.result_work(self._source.graph))

    @property
    def length(self) -> float:
        """Of all segments."""
        return sum((segment.length for segment in self.segments), 0.0)

    def svg(self, title: str | None = None) -> str:
        """A picture: in space and, where one face holds it all, in that face's parameters."""
        return draw_intersection(self, self._counts() if title is None else title)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<mssi.{type(self).__name__}: {self._counts()}>"

    def _counts(self) -> str:
        counts = [counted(len(self.segments), "segment")]
        counts.append(counted(len(self.vertices), "vertex", "vertices"))
        if self.overlaps:
            counts.append(counted(len(self.overlaps), "overlap"))
        if self.unresolved:
            counts.append(counted(len(self.unresolved), "unresolved place"))
        return ", ".join(counts)

    def _items(self, item: Any) -> Iterator[Any]:
        return (pointer[0] for pointer in each(item, self._source.graph))

    def _parts(self, item: Any, part: int) -> Iterator[tuple[Any, Faces]]:
        for index, struct in enumerate(self._items(item)):
            origin = core.result_origin(self._source.graph, part, index)
            a, b = origin[0].face if origin else (0, 0)
            yield struct, (optional(a), optional(b))


def doubts(result: Intersection) -> str:
    causes = "; ".join(sorted({doubt.why for doubt in result.unresolved}))
    return f"{counted(len(result.unresolved), 'place')} could not be decided: {causes}"
