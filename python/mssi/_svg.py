"""Square plots side by side in an SVG picture. Sizes are in pixels."""

from __future__ import annotations

import re
from html import escape

import numpy as np

from ._memory import Floats

INK, GREY, RED = "#1f2430", "#9aa0aa", "#d62728"

_PALETTE = ("#1f77b4", "#e8710a", "#2a9d4b", "#8e5bc0", "#0fa3b1", "#a8802a", "#d65db1")
_SIDE, _MARGIN, _LINE = 300, 16, 22

# XML has no way to write these.
_UNWRITABLE = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

# Right and up, for an eye that is on no axis and no diagonal.
_VIEW = np.array([[0.8192, 0.5736, 0.0], [-0.2424, 0.3462, 0.9063]])


def colour(index: int | None) -> str:
    return GREY if index is None else _PALETTE[index % len(_PALETTE)]


def _text(x: int, y: int, words: str) -> str:
    content = escape(_UNWRITABLE.sub("\ufffd", words))
    return f'<text x="{x}" y="{y}" fill="{INK}">{content}</text>'


def _flat(points: Floats) -> Floats:
    """Rows of one coordinate lie on a line; those of three or more are seen in space."""
    points = np.atleast_2d(points)
    if points.shape[1] == 1:
        return np.hstack([points, np.zeros_like(points)])
    return points if points.shape[1] == 2 else points[:, :3] @ _VIEW.T


class Plot:
    """One square, fitted round `content`. Without `true_shape` each axis has a scale of its own."""

    def __init__(self, caption: str, content: list[Floats], true_shape: bool = True) -> None:
        points = np.vstack([_flat(part) for part in content if part.size] or [np.zeros((1, 2))])
        low, high = points.min(axis=0), points.max(axis=0)
        span = high - low
        # An extent that is only noise is not blown up.
        span = np.where(true_shape | (span < 1e-6 * span.max()), span.max() or 1, span)
        self._centre = (low + high) / 2
        self._scale = (_SIDE - 2 * _MARGIN) / np.where(span > 0, span, 1) * [1, -1]
        self.elements = [
            _text(0, -6, caption),
            f'<rect width="{_SIDE}" height="{_SIDE}" fill="none" stroke="#d5d8de"/>',
        ]

    def line(self, points: Floats, stroke: str, width: float = 2) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in self._pixels(points))
        self.elements.append(
            f'<polyline points="{path}" fill="none" stroke="{stroke}" stroke-width="{width}"/>'
        )

    def dots(self, points: Floats, fill: str, size: float) -> None:
        """One for each pixel at most, so that a million points make a file of modest size."""
        path = "".join(
            f"M{x:g} {y:g}h0" for x, y in np.unique(self._pixels(points).round(), axis=0)
        )
        self.elements.append(
            f'<path d="{path}" stroke="{fill}" stroke-width="{size}" stroke-linecap="round"/>'
        )

    def mark(self, point: Floats, kind: str) -> None:
        """A diamond if it is "singular", a ring if it is "isolated", and else a small disc."""
        x, y = self._pixels(point)[0]
        if kind == "singular":
            self.elements.append(f'<path d="M{x:.1f} {y - 6:.1f}l6 6-6 6-6-6z" fill="{INK}"/>')
        else:
            radius, fill = (4, "#fff") if kind == "isolated" else (2, INK)
            self.elements.append(
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{fill}" stroke="{INK}"/>'
            )

    def _pixels(self, points: Floats) -> Floats:
        return np.asarray((_flat(points) - self._centre) * self._scale + _SIDE / 2)


def picture(title: str, plots: list[Plot]) -> str:
    top = _LINE * (2 if title else 1) + 6
    width, height = len(plots) * (_SIDE + _MARGIN) + _MARGIN, top + _SIDE + _MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">',
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
    ]
    if title:
        lines.append(_text(_MARGIN, _LINE, title))
    for index, plot in enumerate(plots):
        left = _MARGIN + index * (_SIDE + _MARGIN)
        lines += [f'<g transform="translate({left} {top})">', *plot.elements, "</g>"]
    return "\n".join([*lines, "</svg>\n"])
