import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest
from surfaces import LINEAR, SADDLE, pipe, saddle

import mssi

KNOTS = LINEAR, LINEAR


def test_points_broadcast():
    u, v = np.linspace(0, 1, 5)[:, None], np.linspace(0, 1, 3)
    points = saddle()(u, v)
    assert points.shape == (5, 3, 3)
    np.testing.assert_allclose(points[..., 2], (2 * u - 1) * (2 * v - 1), atol=1e-15)
    assert saddle()(1, 0).tolist() == [1, -1, -1]


def test_weights_count():
    assert pipe().domain == ((0, 4), (0, 1))
    points = pipe()(np.linspace(0, 4, 50), 0.5)
    np.testing.assert_allclose(np.linalg.norm(points, axis=1), 1)


@pytest.mark.parametrize(
    "convert",
    [
        lambda poles: poles.astype(np.int8),
        lambda poles: poles.astype(">f4"),
        lambda poles: np.asfortranarray(poles, float),
        lambda poles: np.repeat(poles.astype(float), 2, axis=1)[:, ::2],
        lambda poles: poles[::-1].astype(float)[::-1],
        lambda poles: [[[Fraction(int(x)) for x in pole] for pole in row] for row in poles],
    ],
)
def test_any_layout_of_numbers_is_taken(convert):
    surface = mssi.Surface(convert(np.array(SADDLE)), np.array(KNOTS), np.array([1, 1]))
    assert surface(0.75, 0.25).tolist() == [0.5, -0.5, -0.25]


def test_it_keeps_its_own_arrays():
    poles = np.array(SADDLE, float)
    surface = mssi.Surface(poles, KNOTS, 1)
    poles[:] = 0
    assert surface.poles.tolist() == SADDLE
    with pytest.raises(ValueError, match="read-only"):
        surface.poles[0] = 0


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_it_is_cloned(clone):
    assert clone(pipe())(0.3, 0.2).tolist() == pipe()(0.3, 0.2).tolist()


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"poles": np.zeros((4, 3))}, mssi.InputError, r"poles: has the shape \(4, 3\)"),
        ({"poles": [[[0, 0, 0]], [[0, 0]]]}, mssi.InputError, "poles: its rows differ"),
        ({"poles": np.full((2, 2, 3), np.nan)}, mssi.InputError, r"pole \(0, 0\) is NaN"),
        ({"poles": np.zeros((2, 2, 3))}, mssi.InputError, "point"),
        ({"poles": np.zeros((0, 2, 3))}, mssi.InputError, "needs more poles"),
        ({"poles": np.array(SADDLE) * 1j}, TypeError, "poles: must hold real numbers"),
        ({"poles": None}, TypeError, "poles: must hold real numbers"),
        ({"poles": np.ma.masked_less(SADDLE, 0)}, mssi.InputError, "poles: has masked"),
        ({"knots": LINEAR}, mssi.InputError, "knots: must be a pair"),
        ({"knots": ([0, 1], LINEAR)}, mssi.InputError, "u knots: a count of 2"),
        ({"knots": (LINEAR, [0, 1, 0, 1])}, mssi.InputError, "v knots: knot 2 is out of order"),
        ({"degrees": 1.5}, TypeError, "u degree: must be an integer"),
        ({"degrees": (1, 2**32 + 1)}, mssi.InputError, "v degree: 4294967297"),
        ({"weights": [1, 1]}, mssi.InputError, r"weights: has the shape \(2,\), not \(2, 2\)"),
        ({"weights": np.zeros((2, 2))}, mssi.InputError, "zero or less"),
    ],
)
def test_bad_input_is_named(change, error, words):
    with pytest.raises(error, match=words):
        mssi.Surface(**{"poles": SADDLE, "knots": KNOTS, "degrees": 1, **change})


def test_bad_parameters_are_named():
    with pytest.raises(mssi.InputError, match="NaN"):
        saddle()([0, np.nan], 0)
    with pytest.raises(mssi.InputError, match="do not fit"):
        saddle()([0, 1], [0, 0.5, 1])
