"""What the picture of each kind of result shows."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ._memory import Floats
from ._svg import GREY, INK, RED, Plot, colour, picture
from ._words import counted

if TYPE_CHECKING:
    from ._compare import Comparison
    from ._curves import Curve
    from ._graph import Intersection
    from ._mapper import MapperGraph

_SAMPLES_PER_POLE, _MOST_SAMPLES = 4, 2000


def draw_intersection(result: Intersection, title: str) -> str:
    plots = [_graph_plot(result, "xyz", "In space")]
    faces = [vertex.faces for vertex in result.vertices]
    faces += [segment.faces for segment in result.segments]
    faces += [doubt.faces for doubt in result.unresolved]
    for side, (space, caption) in enumerate([("uv", "On A: u, v"), ("st", "On B: s, t")]):
        used = {both[side] for both in faces}
        if len(used) == 1 and None not in used:
            plots.append(_graph_plot(result, space, caption))
    return picture(title, plots)


def _graph_plot(result: Intersection, space: str, caption: str) -> Plot:
    lines = [_polyline(getattr(segment, space)) for segment in result.segments]
    points = [getattr(vertex, space) for vertex in result.vertices]
    boxes = [_outline(getattr(doubt, space)) for doubt in result.unresolved if space != "xyz"]
    plot = Plot(caption, lines + points + boxes, true_shape=space == "xyz")
    for box in boxes:
        plot.line(box, RED, 1)
    for index, line in enumerate(lines):
        plot.line(line, colour(index))
    for point, vertex in zip(points, result.vertices, strict=True):
        plot.mark(point, vertex.kind)
    return plot


def _polyline(curve: Curve) -> Floats:
    return curve.sample(min(_SAMPLES_PER_POLE * len(curve.poles), _MOST_SAMPLES))


def _outline(box: Floats) -> Floats:
    return np.column_stack([box[[0, 1, 1, 0, 0], 0], box[[0, 0, 1, 1, 0], 1]])


def draw_mapper(graph: MapperGraph, title: str) -> str:
    cloud, nerve = Plot("Points, by piece", [graph.points]), Plot("Graph", [graph.points])
    cloud.dots(graph.points, GREY, 3)
    for index, piece in enumerate(graph.pieces):
        cloud.dots(graph.points[piece.points], colour(index), 3)
    for ends in graph.edges:
        nerve.line(np.array([graph.nodes[end].centre for end in ends]), INK, 1)
    for node in graph.nodes:
        if node.singular or node.degree == 0:
            nerve.mark(node.centre, "singular" if node.singular else "isolated")
        else:
            nerve.dots(node.centre, colour(node.piece), 5)
    return picture(title, [cloud, nerve])


def draw_comparison(comparison: Comparison, title: str) -> str:
    content = [segment.xyz for answer in comparison.answers for segment in answer.segments]
    content += [joint.xyz for answer in comparison.answers for joint in answer.joints]
    plots = []
    for answer in comparison.answers:
        finished = answer.ending == "finished"
        outcome = counted(len(answer.segments), "segment") if finished else answer.ending
        plot = Plot(f"{answer.name}: {outcome}", content)
        for stretch in answer.stretches:
            if stretch.segment is None:
                plot.dots(stretch.start, RED, 14)
            else:
                plot.line(answer.segments[stretch.segment].xyz[stretch.samples], RED, 6)
        for segment in answer.segments:
            plot.line(segment.xyz, colour(segment.curve))
        for joint in answer.joints:
            kind = "singular" if joint.junction else "regular" if joint.valence else "isolated"
            plot.mark(joint.xyz, kind)
        plots.append(plot)
    return picture(title, plots)
