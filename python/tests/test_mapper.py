import pickle

import numpy as np
import pytest
from surfaces import ring

import mssi

STEPS = np.linspace(-1, 1, 201)


def test_a_ring_is_one_cycle():
    graph = pickle.loads(pickle.dumps(mssi.mapper(ring())))
    (piece,) = graph.pieces
    assert (piece.kind, piece.points.tolist()) == ("cycle", list(range(400)))
    assert graph.edges.shape == (len(graph.nodes), 2)
    assert graph.summary.delta_estimated and graph.summary.direction.shape == (2,)
    for node in graph.nodes:
        assert (node.degree, node.piece) == (2, 0)
        np.testing.assert_allclose(node.centre, ring()[node.points].mean(axis=0), atol=1e-12)


def test_options_arrive():
    both = np.vstack([ring(), ring() * 2]).astype(np.float32)
    graph = mssi.mapper(np.asfortranarray(both), delta=0.1, overlap=0.3)
    assert (graph.summary.delta, graph.summary.overlap) == (0.1, 0.3)
    assert [piece.kind for piece in graph.pieces] == ["cycle", "cycle"]


def test_a_domain_gives_boundary_nodes():
    line = np.column_stack([STEPS, 0 * STEPS]).tolist()
    graph = mssi.mapper(line, delta=0.03, domain=[[-1, -1], [1, 1]])
    ends = [node for node in graph.nodes if node.degree == 1]
    assert [(node.boundary, node.piece) for node in ends] == [(True, None)] * 2


def test_extents_close_the_gaps():
    assert len(mssi.mapper([0, 1, 2], delta=0.1).pieces) == 3
    assert len(mssi.mapper([0, 1, 2], delta=0.1, extents=[0.5] * 3).pieces) == 1


def test_no_points_give_no_graph():
    graph = mssi.mapper([])
    assert (graph.nodes, graph.pieces, graph.edges.shape) == ([], [], (0, 2))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"points": np.zeros((3, 5))}, "dimension"),
        ({"points": np.zeros((3, 2, 2))}, "points: has the shape"),
        ({"points": [[0, np.inf]]}, "infinite"),
        ({"points": ring(), "overlap": 0.7}, "overlap"),
        ({"points": ring(), "extents": [1, 1]}, "extents: has the shape"),
        ({"points": ring(), "domain": [0, 1]}, "domain: has the shape"),
    ],
)
def test_bad_input_is_named(arguments, words):
    with pytest.raises(mssi.InputError, match=words):
        mssi.mapper(**arguments)
