from xml.etree import ElementTree

import numpy as np
import pytest
from surfaces import floor, hills, ring, saddle

import mssi


def elements(svg, tag):
    assert "nan" not in svg and "inf" not in svg
    return list(ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}" + tag))


def test_each_segment_is_drawn_in_three_views():
    assert len(elements(mssi.intersect(saddle(), floor())._repr_svg_(), "polyline")) == 3 * 4


def test_an_empty_result_says_so():
    svg = mssi.intersect(floor(), floor(1))._repr_svg_()
    assert elements(svg, "text")[0].text == "0 segments, 0 vertices"


def test_unresolved_places_are_drawn():
    with pytest.raises(mssi.UnresolvedError) as caught:
        mssi.intersect(hills(12), floor(), max_work=200)
    result = caught.value.result
    expected = 3 * len(result.segments) + 2 * len(result.unresolved)
    assert len(elements(result.svg(), "polyline")) == expected


def test_a_title_stays_text():
    title = '</text><script>alert("ß & ø")</script>'
    svg = mssi.intersect(saddle(), floor()).svg(title + "\0")
    assert elements(svg, "text")[0].text == title + "\ufffd"
    assert elements(svg, "script") == []


@pytest.mark.parametrize(
    "points", [[], [[1, 2]], np.arange(50), ring(), np.tile(ring(), 2)[:, :3], np.tile(ring(), 2)]
)
def test_each_edge_of_a_mapper_graph_is_drawn(points):
    graph = mssi.mapper(points)
    assert len(elements(graph._repr_svg_(), "polyline")) == len(graph.edges)
