"""The two-step Mapper on points along curves."""

from __future__ import annotations

from ctypes import addressof, byref, sizeof
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from numpy.typing import ArrayLike

from . import _structs as c
from ._arguments import array, number
from ._call import Call, Progress
from ._core import core
from ._drawings import draw_mapper
from ._errors import InputError
from ._memory import (
    Floats,
    Indices,
    Lazy,
    Owned,
    defaults,
    each,
    floats,
    index_pairs,
    indices_at,
    optional,
)
from ._words import counted


@dataclass(frozen=True, eq=False)
class MapperNode:
    """One cluster. Each point is in one node, or in two that an edge joins."""

    points: Indices
    centre: Floats
    degree: int
    boundary: bool
    """It has a point closer than delta to the domain's border, or outside it."""
    singular: bool
    """Its degree is above 2."""
    piece: int | None
    """None for boundary and singular nodes."""


@dataclass(frozen=True, eq=False)
class MapperPiece:
    """A connected part of the graph without its boundary and singular nodes."""

    kind: Literal["path", "cycle", "isolated"]
    nodes: Indices
    """In order along the piece."""
    points: Indices


@dataclass(frozen=True, eq=False)
class MapperSummary:
    """How the graph came about."""

    delta: float
    overlap: float
    delta_estimated: bool
    direction: Floats
    """Of the first filter."""
    interval_count: int
    initial_node_count: int
    wide_node_count: int
    """The initial nodes that the second step took up."""
    initial_seconds: float
    refinement_seconds: float
    work: int


class MapperGraph(Lazy):
    """The graph of a point cloud, and its partition into curves. It can be pickled and copied.

    Attributes:
        points: The cloud, with one row for each point.
    """

    def __init__(self, made: Owned, points: Floats) -> None:
        self._source = made
        self.points = points

    @cached_property
    def nodes(self) -> list[MapperNode]:
        structs = (item[0] for item in each(core.mapper_result_node, self._source.pointer))
        return [
            MapperNode(
                indices_at(node.points, node.point_count),
                floats(node.centre)[: self.points.shape[1]],
                node.degree,
                bool(node.boundary),
                bool(node.singular),
                optional(node.piece),
            )
            for node in structs
        ]

    @cached_property
    def edges(self) -> Indices:
        """One row of two nodes for each, the smaller first."""
        return index_pairs(each(core.mapper_result_edge, self._source.pointer))

    @cached_property
    def pieces(self) -> list[MapperPiece]:
        structs = (item[0] for item in each(core.mapper_result_piece, self._source.pointer))
        return [
            MapperPiece(
                core.mapper_piece_kind_text(piece.kind).decode(),
                indices_at(piece.nodes, piece.node_count),
                indices_at(piece.points, piece.point_count),
            )
            for piece in structs
        ]

    @cached_property
    def summary(self) -> MapperSummary:
        summary = core.mapper_result_summary(self._source.pointer)[0]
        return MapperSummary(
            summary.delta,
            summary.overlap,
            bool(summary.delta_estimated),
            floats(summary.direction)[: self.points.shape[1]],
            summary.interval_count,
            summary.initial_node_count,
            summary.wide_node_count,
            summary.initial_seconds,
            summary.refinement_seconds,
            summary.work,
        )

    def svg(self, title: str | None = None) -> str:
        """A picture of the points by piece, and of the graph."""
        return draw_mapper(self, self._counts() if title is None else title)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<mssi.MapperGraph: {self._counts()}>"

    def _counts(self) -> str:
        lists = {"node": self.nodes, "edge": self.edges.tolist(), "piece": self.pieces}
        return ", ".join(counted(len(items), noun) for noun, items in lists.items())


def mapper(
    points: ArrayLike,
    *,
    delta: float | None = None,
    overlap: float | None = None,
    second_step: bool = True,
    drop_spurs: bool = True,
    extents: ArrayLike | None = None,
    domain: ArrayLike | None = None,
    progress: Progress | None = None,
) -> MapperGraph:
    """The two-step Mapper graph of points that lie along curves, after Gao, Lin and Li.

    Args:
        points: One row of 1 to 4 coordinates for each point.
        delta: Points closer than this are neighbours. By default it is estimated.
        overlap: Shared length / interval length, above 0 and below 0.5. Default 0.2.
        second_step: Split the nodes that are wide across the filter.
        drop_spurs: Drop each node that lies wholly inside a neighbour. The paper keeps them.
        extents: Half-widths, laid out like the points, which are then the centres of boxes.
        domain: The low and the high corner of the sampled region, for boundary nodes.
        progress: Gets an estimate from 0 to 1. What it raises ends the call.
    """
    call = Call(progress)
    cloud = array("points", points)
    given_shape = cloud.shape
    if cloud.ndim == 1:
        cloud = cloud.reshape(-1, 1)
    if cloud.ndim != 2:
        raise InputError(f"points: has the shape {cloud.shape}, not (count, dimension)")
    data = c.MapperData(sizeof(c.MapperData), cloud.shape[1], len(cloud), cloud.ctypes.data)
    if extents is not None:
        boxes = array("extents", extents, given_shape)
        data.extents = boxes.ctypes.data
    if domain is not None:
        corners = array("domain", domain, (2, *given_shape[1:]))
        data.domain = corners.ctypes.data
    options = defaults(c.MapperOptions, core.mapper_options_init)
    options.second_step, options.drop_spurs = bool(second_step), bool(drop_spurs)
    options.host = addressof(call.host)
    if delta is not None:
        options.delta = number("delta", delta)
    if overlap is not None:
        options.overlap = number("overlap", overlap)
    made = Owned(core.mapper_result_free)
    call.run(core.mapper_build, byref(data), byref(options), made.out)
    return call.finish(MapperGraph(made, cloud))
