"""Surfaces whose intersections are known."""

import math

import numpy as np

import mssi

LINEAR = [0, 0, 1, 1]
SADDLE = [[[x, y, x * y] for y in (-1, 1)] for x in (-1, 1)]

# Of an ellipse with half axes 1 and the root of 2.
ELLIPSE_LENGTH = 7.640395578055424


def saddle():
    """z = x y, which meets the floor in two lines that cross."""
    return mssi.Surface(SADDLE, (LINEAR, LINEAR), (1, 1))


def floor(z=0.0):
    return mssi.Surface([[[x, y, z] for y in (-2, 2)] for x in (-2, 2)], (LINEAR, LINEAR), 1)


def pipe(axis=2):
    """Of radius 1 and length 4, closed but not periodic."""
    angles = 0.3 + np.arange(9) * math.pi / 4
    weights = np.where(np.arange(9) % 2, math.sqrt(0.5), 1)
    ring = np.column_stack([np.cos(angles), np.sin(angles)]) / weights[:, None]
    poles = np.roll([[[x, y, z] for z in (-2, 2)] for x, y in ring], axis - 2, axis=-1)
    knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]
    return mssi.Surface(poles, (knots, LINEAR), (2, 1), np.column_stack([weights, weights]))


def hills(count):
    """A bumpy sheet over the floor, which it meets in many curves."""
    steps = np.linspace(-1, 1, count)
    heights = np.random.default_rng(1).uniform(-0.1, 0.1, (count, count))
    poles = np.dstack([*np.meshgrid(steps, steps, indexing="ij"), heights])
    return mssi.Surface(poles, [np.arange(count + 4)] * 2, 3)


def ring(count=400):
    angles = np.linspace(0, 2 * math.pi, count, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)])
