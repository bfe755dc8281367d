"""A B-spline surface from arrays."""

from __future__ import annotations

from collections.abc import Sequence
from ctypes import byref, c_double, c_void_p, sizeof
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _structs as c
from ._arguments import array, pair, whole
from ._bridge import bridge
from ._call import checked
from ._core import core, native
from ._curves import evaluate
from ._errors import InputError
from ._memory import Floats, Owned


class Surface:
    """A B-spline surface. It copies its arrays and does not change, so threads may share it.

    Args:
        poles: Of the shape (u count, v count, 3), unweighted.
        knots: The flat knots of u and of v, each repeated by its multiplicity: count + degree + 1
            of them, clamped or not.
        degrees: Those of u and v, or one for both.
        weights: Of the shape (u count, v count), for a rational surface.
        periodic: For u and v. Such a direction has further knots, and uses its poles cyclically,
            as with OCCT's `UKnotSequence()`. A closed surface need not be periodic: seams are
            found from the geometry.
    """

    def __init__(
        self,
        poles: ArrayLike,
        knots: Sequence[ArrayLike] | Floats,
        degrees: int | Sequence[int],
        weights: ArrayLike | None = None,
        periodic: tuple[bool, bool] = (False, False),
    ) -> None:
        self._poles = array("poles", poles, ("u count", "v count", 3))
        counts = self._poles.shape[:2]
        self._weights = None if weights is None else array("weights", weights, counts)
        u, v = pair("knots", knots)
        self._knots = array("u knots", u, ("count",)), array("v knots", v, ("count",))
        u, v = pair("degrees", degrees) if np.iterable(degrees) else (degrees, degrees)
        self._degrees = whole("u degree", u), whole("v degree", v)
        u, v = pair("periodic", periodic)
        self._periodic = bool(u), bool(v)
        self._data = c.SurfaceData(
            size=sizeof(c.SurfaceData),
            degree=self._degrees,
            pole_count=counts,
            poles=self._poles.ctypes.data,
            weights=None if self._weights is None else self._weights.ctypes.data,
            knot_count=tuple(map(len, self._knots)),
            knots=tuple(knots.ctypes.data for knots in self._knots),
            periodic=self._periodic,
        )
        self._core = Owned(core.surface_free)
        checked(core.surface_create, byref(self._data), None, self._core.out)

    @property
    def poles(self) -> Floats:
        """Read-only, as are the knots and the weights."""
        return self._poles

    @property
    def knots(self) -> tuple[Floats, Floats]:
        return self._knots

    @property
    def degrees(self) -> tuple[int, int]:
        return self._degrees

    @property
    def weights(self) -> Floats | None:
        return self._weights

    @property
    def periodic(self) -> tuple[bool, bool]:
        return self._periodic

    @property
    def domain(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The range of u, and that of v."""
        bounds = (c_double * 4)()
        core.surface_domain(self._core.pointer, bounds)
        return (bounds[0], bounds[2]), (bounds[1], bounds[3])

    def __call__(self, u: ArrayLike, v: ArrayLike) -> Floats:
        """The points at u and v, which broadcast. Beyond the domain they are moved to its edge."""
        us, vs = array("u", u), array("v", v)
        try:
            uv = np.ascontiguousarray(np.stack(np.broadcast_arrays(us, vs), axis=-1))
        except ValueError:
            raise InputError(f"u, v: the shapes {us.shape} and {vs.shape} do not fit") from None
        return evaluate(native.surface_points, self._core.pointer, uv, (*uv.shape[:-1], 3))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.poles, self.knots, self.degrees, self.weights, self.periodic)

    def __repr__(self) -> str:
        rows, columns, _ = self.poles.shape
        return f"<mssi.Surface of degrees {self.degrees} with {rows} x {columns} poles>"

    @cached_property
    def _occt(self) -> Owned:
        """The same as a Geom_Surface."""
        made = Owned(bridge().occt_surface_free)
        checked(bridge().occt_surface_create, byref(self._data), made.out)
        return made

    @property
    def _pointer(self) -> c_void_p:
        return self._core.pointer
