#!/usr/bin/env python3
"""Writes samples/paper/: nine surface pairs and a point cloud, of the kinds in the Mapper paper.

The paper gives no geometry. These are built so that the true counts follow from the construction,
which each pair's comment gives; they are stored in pairs.json.
"""

import json
import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "samples" / "paper"

Point = tuple[float, float, float]
Pole = tuple[float, float, float, float]  # x, y, z and the weight


@dataclass(frozen=True)
class Direction:
    degree: int
    periodic: bool
    knots: list[tuple[float, int]]  # with their multiplicities


ROUND = Direction(2, True, [(i / 4, 2) for i in range(5)])


def clamped(degree: int) -> Direction:
    return Direction(degree, False, [(0.0, degree + 1), (1.0, degree + 1)])


def draw_text(u: Direction, v: Direction, net: list[list[Pole]]) -> str:
    """A B-spline surface as DRAW saves it."""
    rational = any(pole[3] != 1 for row in net for pole in row)
    head = [9, rational, rational, u.periodic, v.periodic, u.degree, v.degree]
    head += [len(net), len(net[0]), len(u.knots), len(v.knots)]
    lines = ["DrawTrSurf_BSplineSurface", " ".join(str(int(value)) for value in head)]
    lines += [" ".join(map(repr, pole[: 3 + rational])) for row in net for pole in row]
    for direction in (u, v):
        lines += [""] + [f"{knot!r} {count}" for knot, count in direction.knots]
    return "\n".join(lines + ["", "0", ""])


def circle(seam: float) -> list[tuple[float, float, float]]:
    """The poles and weights of the unit circle that starts at the angle `seam`."""
    poles = []
    for i in range(8):
        weight = math.sqrt(0.5) if i % 2 else 1.0
        angle = seam + i * math.pi / 4
        poles.append((math.cos(angle) / weight, math.sin(angle) / weight, weight))
    return poles


def cylinder(axis: int, centre: Point, radius: float, reach: float, seam: float) -> str:
    """Along x, y or z; the seam's angle runs from the next axis towards the one after it."""

    def pole(along: float, cos: float, sin: float, weight: float) -> Pole:
        offset = (along, radius * cos, radius * sin)
        x, y, z = (centre[k] + offset[(k - axis) % 3] for k in range(3))
        return x, y, z, weight

    net = [[pole(along, *around) for along in (-reach, reach)] for around in circle(seam)]
    return draw_text(ROUND, clamped(1), net)


RING, TUBE = 2.0, 0.8  # the radii of every torus here


def torus(ring_seam: float, tube_seam: float) -> str:
    """Around z; the tube's angle is 0 at the outer equator and pi / 2 on top."""
    net = [
        [
            (cos * (RING + TUBE * out), sin * (RING + TUBE * out), TUBE * up, weight * other)
            for out, up, other in circle(tube_seam)
        ]
        for cos, sin, weight in circle(ring_seam)
    ]
    return draw_text(ROUND, ROUND, net)


Height = Callable[[Fraction, Fraction], Fraction]


def bezier_ordinates(values: list[Fraction]) -> list[Fraction]:
    """Of the polynomial that takes these values at even steps over [0, 1]; exact."""
    n = len(values) - 1
    rows = [
        [math.comb(n, j) * Fraction(i**j * (n - i) ** (n - j), n**n) for j in range(n + 1)]
        + [value]
        for i, value in enumerate(values)
    ]
    for j in range(n + 1):
        pivot = [entry / rows[j][j] for entry in rows[j]]
        rows = [[a - row[j] * b for a, b in zip(row, pivot)] for row in rows]
        rows[j] = pivot
    return [row[-1] for row in rows]


def height_field(height: Height, degree: int, reach: Fraction) -> str:
    """The graph of a polynomial of at most this degree in x and in y, over a square."""
    steps = [reach * (Fraction(2 * i, degree) - 1) for i in range(degree + 1)]
    columns = [bezier_ordinates([height(x, y) for x in steps]) for y in steps]
    rows = [bezier_ordinates(list(row)) for row in zip(*columns)]
    net = [
        [(float(x), float(y), float(z), 1.0) for y, z in zip(steps, row)]
        for x, row in zip(steps, rows)
    ]
    return draw_text(clamped(degree), clamped(degree), net)


def over_a_saddle(gap: Height, degree: int) -> tuple[str, str]:
    """Two surfaces that meet where gap(x, y) = 0, for x and y from -1 to 1."""

    def saddle(x: Fraction, y: Fraction) -> Fraction:
        return (x * x - y * y) / 5

    return (
        height_field(lambda x, y: saddle(x, y) + gap(x, y), degree, Fraction(1)),
        height_field(saddle, 2, Fraction(6, 5)),
    )


def four_wells(x: Fraction, y: Fraction) -> Fraction:
    """0 at four points and positive elsewhere; its saddles lie at 1 / 16."""
    return ((x + y / 5) ** 2 - Fraction(1, 4)) ** 2 + (y * y - Fraction(1, 4)) ** 2


def loops_and_arcs(x: Fraction, y: Fraction) -> Fraction:
    left = (2 * x + 1) ** 2 + (y - Fraction(1, 4)) ** 2 - Fraction(3, 10)
    right = (2 * x - 1) ** 2 + 2 * (y + Fraction(1, 3)) ** 2 - Fraction(1, 3)
    return left * right * (x - y / 3 + y**3 / 2) * (x + y - Fraction(13, 10)) / 40


def line_and_two_arcs(x: Fraction, y: Fraction) -> Fraction:
    return (y - x / 5) * (x + Fraction(2, 5) + y * y / 5) * (x - Fraction(2, 5) - y * y / 4) / 2


@dataclass(frozen=True)
class Pair:
    name: str
    description: str
    surfaces: tuple[str, str]
    segments: tuple[int, int]  # cut at the seams of A only, and at those of both
    singular: int = 0
    isolated: int = 0


def pairs() -> list[Pair]:
    origin = (0.0, 0.0, 0.0)
    return [
        # One loop around each well, at a level below the saddles.
        Pair("1-four-loops", "four loops",
             over_a_saddle(lambda x, y: (four_wells(x, y) - Fraction(1, 25)) / 3, 4), (4, 4)),
        # The four factors vanish on curves that do not meet inside the square.
        Pair("2-loops-and-arcs", "two loops and two arcs",
             over_a_saddle(loops_and_arcs, 8), (4, 4)),
        # The line falls into three segments, and each arc into two.
        Pair("3-two-crossings", "a line crossed by two arcs",
             over_a_saddle(line_and_two_arcs, 5), (7, 7), singular=2),
        # Two loops. A's seam cuts one of them twice, and B's cuts each once: 2 + 1, and 3 + 1.
        Pair("4-pipe-through-pipe", "a thin cylinder through a thick one",
             (cylinder(2, origin, 1.0, 1.5, 0.1), cylinder(0, (0.0, 0.15, 0.0), 0.6, 1.6, 0.5)),
             (3, 4)),
        # Two loops around the tube. A seam of A cuts each once, and B's cuts each twice.
        Pair("5-torus-through-pipe", "a torus that enters and leaves a cylinder",
             (torus(math.pi, 0.4), cylinder(1, (RING, 0.0, 0.0), 1.2, 3.0, -1.4)), (2, 6)),
        Pair("6-touch-points", "four points of contact",
             over_a_saddle(lambda x, y: four_wells(x, y) / 3, 4), (0, 0), isolated=4),
        # Four arcs between two points of contact. Each seam cuts two of them.
        Pair("7-equal-pipes", "two equal cylinders that cross",
             (cylinder(2, origin, 1.0, 1.6, 0.2), cylinder(0, origin, 1.0, 1.6, 1.3)),
             (6, 8), singular=2),
        # The cylinder touches the tube's top twice, and each contact joins two loops. A seam of A
        # cuts both outer loops twice, and B's cuts all four loops once.
        Pair("8-torus-two-eights", "a torus and a cylinder: two figures of eight",
             (torus(math.pi / 2, 0.0),
              cylinder(0, (0.0, 0.0, 0.25 * TUBE), 0.75 * TUBE, 3.4, -1.2)),
             (8, 12), singular=2),
        # The cylinder touches the outer and the inner equator, and four arcs join the contacts.
        # Each of the three seams cuts two of them.
        Pair("9-torus-in-pipe", "a torus and a cylinder: two loops that cross twice",
             (torus(math.pi / 2, math.pi / 2), cylinder(2, (TUBE, 0.0, 0.0), RING, 1.3, -0.9)),
             (8, 10), singular=2),
    ]


CLOUD_STEP, CLOUD_NOISE = 0.02, 0.01  # the paper's; it then takes delta = 4 (noise + step / 2)
CURVE_SUBSTEPS = 200_000  # of the parameter, for measuring arc length


def cloud_text() -> str:
    """A wave, a ring, a figure of eight, and a post that stands across the principal direction."""
    turn = 2 * math.pi
    curves: list[Callable[[float], tuple[float, float]]] = [
        lambda t: (15 * t - 7.5, 3.5 + 0.7 * math.sin(3 * turn * t)),
        lambda t: (2 * math.cos(turn * t) - 4.5, 2 * math.sin(turn * t) - 1),
        lambda t: (0.0, 5 * t - 3.5),
        lambda t: (4.5 + 2.8 * math.cos(turn * t), 1.4 * math.sin(2 * turn * t) - 1),
    ]
    chance = random.Random(1)
    lines = ["x,y"]
    for curve in curves:
        previous, walked = curve(0), CLOUD_STEP
        for i in range(CURVE_SUBSTEPS):
            x, y = curve(i / CURVE_SUBSTEPS)
            walked += math.dist(previous, (x, y))
            previous = x, y
            if walked >= CLOUD_STEP:
                walked -= CLOUD_STEP
                shift, angle = CLOUD_NOISE * chance.random(), turn * chance.random()
                lines.append(f"{x + shift * math.cos(angle):.4f},{y + shift * math.sin(angle):.4f}")
    return "\n".join(lines) + "\n"


def main() -> None:
    index = []
    for pair in pairs():
        (FOLDER / pair.name).mkdir(parents=True, exist_ok=True)
        for side, text in zip("ab", pair.surfaces):
            (FOLDER / pair.name / f"{side}.draw").write_text(text)
        index.append({
            "name": pair.name,
            "description": pair.description,
            "segments_cut_at_seams_of_a": pair.segments[0],
            "segments": pair.segments[1],
            "singular": pair.singular,
            "isolated": pair.isolated,
        })
    (FOLDER / "pairs.json").write_text(json.dumps(index, indent=2) + "\n")
    (FOLDER / "cloud.csv").write_text(cloud_text())


if __name__ == "__main__":
    main()
