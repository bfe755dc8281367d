"""A graph together with its shapes."""

from __future__ import annotations

from ctypes import c_void_p
from functools import cached_property
from typing import Any, NamedTuple

from ._bridge import bridge
from ._graph import GraphSource, Intersection
from ._kinds import Kind
from ._memory import Owned, each


class _Source(NamedTuple):
    owner: Owned
    graph: int
    result: c_void_p | int
    kind: Kind


class Section(Intersection):
    """An `Intersection` with shapes, of the kind that the call was given. They outlive it."""

    @cached_property
    def shape(self) -> Any:
        """A compound of the wires, then the isolated vertices."""
        return self._source.kind.shape_at(self._build(), "Compound")

    @cached_property
    def wires(self) -> list[Any]:
        """They do not branch, and share their vertices."""
        return self._shapes(bridge().occt_result_wire, "Wire")

    @cached_property
    def edges(self) -> list[Any]:
        """One for each segment, with a pcurve on both of its faces."""
        return self._shapes(bridge().occt_result_edge, "Edge")

    @cached_property
    def points(self) -> list[Any]:
        """The isolated vertices."""
        self._build()
        _, _, result, kind = self._source
        return [
            kind.shape_at(bridge().occt_result_vertex(result, index), "Vertex")
            for index, vertex in enumerate(self.vertices)
            if vertex.kind == "isolated"
        ]

    @cached_property
    def outlines(self) -> list[Any]:
        """For each overlap, a compound of the wires round it."""
        return self._shapes(bridge().occt_result_outline, "Compound")

    @cached_property
    def graph(self) -> Intersection:
        """The same without shapes, which can be pickled whether or not they can."""
        return Intersection(GraphSource(self._source.owner, self._source.graph))

    def _build(self) -> int:
        """The bridge builds all shapes when one is asked for; this call lets other threads run."""
        address: int | None = bridge().occt_result_shape(self._source.result)
        if not address:
            raise MemoryError("too little memory to build the shapes")
        return address

    def _shapes(self, item: Any, type_name: str) -> list[Any]:
        self._build()
        _, _, result, kind = self._source
        return [kind.shape_at(address, type_name) for address in each(item, result)]


def read_result(owner: Owned, result: c_void_p | int, kind: Kind | None) -> Intersection:
    """An mssi_occt_result that `owner` keeps alive. Without a kind, there are no shapes to give."""
    graph = bridge().occt_result_graph(result)
    if kind is None:
        return Intersection(GraphSource(owner, graph))
    return Section(_Source(owner, graph, result, kind))
