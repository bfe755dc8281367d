import copy
import dataclasses
import math
import pickle

import numpy as np
import pytest
from surfaces import ELLIPSE_LENGTH, floor, hills, pipe, saddle

import mssi


def test_a_saddle_has_a_junction():
    result = mssi.intersect(saddle(), floor())
    (junction,) = [vertex for vertex in result.vertices if vertex.kind == "singular"]
    assert (junction.valence, junction.faces) == (4, (0, 0))
    np.testing.assert_allclose([*junction.xyz, *junction.uv], [0, 0, 0, 0.5, 0.5], atol=1e-7)
    assert [segment.length for segment in result.segments] == pytest.approx([1] * 4)
    assert {segment.contact for segment in result.segments} == {"transversal"}
    assert repr(result) == "<mssi.Intersection: 4 segments, 5 vertices>"


def test_curves_lie_on_both_surfaces():
    a, b = pipe(2), pipe(0)
    result = mssi.intersect(a, b, tolerance=1e-9)
    assert (result.tolerance, result.length) == (1e-9, pytest.approx(2 * ELLIPSE_LENGTH))
    for segment in result.segments:
        t = np.linspace(*segment.xyz.domain, 40)
        points = segment.xyz(t)
        assert np.abs(a(*segment.uv(t).T) - points).max() <= 1e-9
        assert np.abs(b(*segment.st(t).T) - points).max() <= 1e-9
        np.testing.assert_allclose(points[-1], result.vertices[segment.end].xyz, atol=1e-9)


def test_a_circle_is_exact():
    (segment,) = mssi.intersect(pipe(), floor(0.5)).segments
    circle = segment.exact
    assert (circle.kind, circle.radii) == ("circle", pytest.approx((1, 1)))
    assert np.diff(circle.domain) == pytest.approx(2 * math.pi)
    np.testing.assert_allclose(circle(circle.domain[0]), segment.xyz.sample(2)[0], atol=1e-7)
    assert circle(np.zeros((2, 5))).shape == (2, 5, 3)


def test_contact_decides_between_nothing_and_an_overlap():
    apart = mssi.intersect(floor(), floor(1e-4))
    assert (apart.vertices, apart.segments, apart.overlaps) == ([], [], [])
    touching = mssi.intersect(floor(), floor(1e-4), contact=1e-3)
    (overlap,) = touching.overlaps
    assert sum(touching.segments[i].length for i in overlap.segments) == pytest.approx(16)


def test_the_papers_method_can_give_exact_curves():
    rough, exact = (
        mssi.intersect(saddle(), floor(), method="paper", paper_depth=7, exact=exact)
        for exact in (False, True)
    )
    assert min(segment.error for segment in rough.segments) > 1e-4
    assert len(exact.segments) == 4 and max(segment.error for segment in exact.segments) <= 1e-7


@pytest.mark.parametrize("method", ["zoom", "paper"])
def test_detail_gives_cells_and_nodes(method):
    assert mssi.intersect(saddle(), floor()).cells == []
    result = mssi.intersect(saddle(), floor(), detail=True, method=method, paper_depth=7)
    assert "singular" in {node.kind for node in result.nodes}
    assert result.links.shape[1] == 2 and result.links.max() < len(result.nodes)
    for index, segment in enumerate(result.segments):
        assert index in {result.nodes[node].segment for node in segment.nodes}
    for cell in result.cells:
        assert (cell.uv_box[0] <= cell.uv_box[1]).all()
    assert result.work > 0 and result.seconds["subdivision"] >= 0


def test_an_unresolved_answer_carries_the_rest():
    with pytest.raises(mssi.UnresolvedError, match="could not be decided: .*budget") as caught:
        mssi.intersect(hills(12), floor(), max_work=200)
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error) == str(caught.value)
    low, high = error.result.unresolved[0].uv
    assert (low <= high).all()


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_result_is_cloned(clone):
    result = clone(mssi.intersect(pipe(), floor()))
    np.testing.assert_allclose(np.linalg.norm(result.segments[0].xyz.sample(), axis=1), 1, 1e-7)
    assert (result.overlaps, result.tolerance) == ([], 1e-7)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"tolerance": 0}, mssi.InputError, "tolerance: 0 is not above 0"),
        ({"tolerance": math.nan}, mssi.InputError, "tolerance: NaN"),
        ({"tolerance": "1e-6"}, TypeError, "tolerance: must be a real number, not str"),
        ({"tolerance": np.ones(2)}, TypeError, "tolerance: must be a real number, not ndarray"),
        ({"contact": -1}, mssi.InputError, "contact: -1 is negative"),
        ({"method": "march"}, mssi.InputError, "method: 'march'"),
        ({"max_work": -5}, mssi.InputError, "max_work: -5"),
        ({"progress": True}, TypeError, "progress: must be callable"),
        ({"tol": 1e-6}, TypeError, "tol: is not an option"),
    ],
)
def test_bad_options_are_named(options, error, words):
    with pytest.raises(error, match=words):
        mssi.intersect(saddle(), floor(), **options)


def test_bad_operands_are_named():
    with pytest.raises(TypeError, match="b: str is neither"):
        mssi.intersect(saddle(), "part.step")
    with pytest.raises(TypeError, match="a: this call needs a shape"):
        mssi.cut(saddle(), floor())


def test_a_curve_that_does_not_add_up_is_refused():
    curve = mssi.intersect(pipe(), floor()).segments[0].xyz
    with pytest.raises(mssi.InputError, match="knots: has the shape"):
        dataclasses.replace(curve, knots=curve.knots[:3])(0)
    with pytest.raises(mssi.InputError, match="NaN or infinite"):
        curve(math.inf)
