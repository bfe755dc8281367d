"""Cuts a thread into a rod with CadQuery's own `cut`, and with mssi's.

Usage: python thread.py [OUT.step]
"""

import math
import sys

import cadquery as cq

import mssi

RADIUS, LENGTH, PITCH = 5.0, 9.0, 1.5

# The groove's profile has half a width of ROOT at its bottom, and of MOUTH just outside the rod.
DEPTH, CLEARANCE, ROOT, MOUTH = 0.8, 0.1, 0.2, 0.64


def groove() -> cq.Workplane:
    """It runs on for a turn beyond each end of the rod."""
    helix = cq.Wire.makeHelix(PITCH, LENGTH + 2 * PITCH, RADIUS, center=(0, 0, -PITCH))
    corners = [(-DEPTH, -ROOT), (CLEARANCE, -MOUTH), (CLEARANCE, MOUTH), (-DEPTH, ROOT)]
    profile = cq.Workplane("XZ").center(RADIUS, -PITCH).polyline(corners).close()
    return profile.sweep(cq.Workplane(obj=helix), isFrenet=True)


def true_volume() -> float:
    """By Pappus: each turn takes away the profile's area times the way of its centroid."""
    rim = ROOT + (MOUTH - ROOT) * DEPTH / (DEPTH + CLEARANCE)
    area = (ROOT + rim) * DEPTH
    centroid = RADIUS - DEPTH * (2 * ROOT + rim) / (3 * (ROOT + rim))
    return math.pi * RADIUS**2 * LENGTH - LENGTH / PITCH * area * 2 * math.pi * centroid


def report(name: str, screw: cq.Workplane) -> None:
    solids = screw.solids().vals()
    volume = sum(solid.Volume() for solid in solids if isinstance(solid, cq.Solid))
    print(f"{name:5} volume {volume:6.2f}, solids {len(solids)}")


def main() -> None:
    rod, tool = cq.Workplane().circle(RADIUS).extrude(LENGTH), groove()
    print(f"true  volume {true_volume():6.2f}, solids 1")

    screw = mssi.cut(rod, tool)
    report("mssi", screw)
    report("OCCT", rod.cut(tool))

    if len(sys.argv) > 1:
        cq.exporters.export(screw, sys.argv[1])


if __name__ == "__main__":
    main()
