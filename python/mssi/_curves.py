"""The curves of a result. The core evaluates them."""

from __future__ import annotations

from collections.abc import Callable
from ctypes import byref
from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from . import _structs as c
from ._arguments import array, whole
from ._core import core, native
from ._errors import OK, error_of
from ._memory import Floats, floats, floats_at

ConicKind = Literal["line", "circle", "ellipse", "parabola", "hyperbola"]


def evaluate(
    function: Callable[..., int], of: Any, parameters: Floats, shape: tuple[int, ...]
) -> Floats:
    """An array of this shape, whose last axis holds the coordinates."""
    points = np.empty(shape)
    status = function(of, parameters.ctypes.data, points.size // shape[-1], points.ctypes.data)
    if status != OK:
        finite = np.isfinite(parameters).all()
        raise error_of(status, "the curve is not valid" if finite else "parameter: NaN or infinite")
    return points


@dataclass(frozen=True, eq=False)
class Curve:
    """A polynomial B-spline with flat, clamped knots, as `scipy.interpolate.BSpline` takes it."""

    degree: int
    knots: Floats
    poles: Floats
    """One row of 2 or 3 numbers for each pole."""

    @property
    def domain(self) -> tuple[float, float]:
        """The first and the last parameter."""
        return float(self.knots[0]), float(self.knots[-1])

    def __call__(self, t: ArrayLike) -> Floats:
        """The point at each parameter. One outside the domain is moved to its end."""
        degree = whole("degree", self.degree)
        poles = array("poles", self.poles, ("count", "dimension"))
        knots = array("knots", self.knots, (len(poles) + degree + 1,))
        curve = c.Curve(degree, poles.shape[1], len(poles), knots.ctypes.data, poles.ctypes.data)
        at = array("t", t)
        return evaluate(native.curve_points, byref(curve), at, (*at.shape, poles.shape[1]))

    def sample(self, count: int = 100) -> Floats:
        """Points at even steps of the parameter, which is close to arc length."""
        return self(np.linspace(*self.domain, whole("count", count)))


@dataclass(frozen=True, eq=False)
class Conic:
    """A part of a line or a conic. Its parameter is its own, not that of the B-spline."""

    kind: ConicKind
    origin: Floats
    axes: Floats
    """Two orthonormal rows. A line runs along the first."""
    radii: tuple[float, float]
    """For a parabola, the first is the focal length."""
    domain: tuple[float, float]
    deviation: float
    """From the B-spline that it stands beside."""

    def __call__(self, t: ArrayLike) -> Floats:
        """The point at each parameter."""
        conic = c.Conic(
            get_args(ConicKind).index(self.kind),
            tuple(self.origin),
            tuple(self.axes.flat),
            self.radii,
            self.domain,
        )
        at = array("t", t)
        return evaluate(native.conic_points, byref(conic), at, (*at.shape, 3))


def read_curve(curve: c.Curve) -> Curve:
    return Curve(
        curve.degree,
        floats_at(curve.knots, curve.pole_count + curve.degree + 1),
        floats_at(curve.poles, curve.pole_count, curve.dimension),
    )


def read_conic(conic: c.Conic) -> Conic:
    return Conic(
        core.conic_kind_text(conic.kind).decode(),
        floats(conic.origin),
        floats(conic.axes).reshape(2, 3),
        tuple(conic.radii),
        tuple(conic.range),
        conic.deviation,
    )
