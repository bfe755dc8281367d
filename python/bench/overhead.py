"""What a call costs beyond the C function that it wraps, and what reading all of its result costs.

The C function is called bare, on arguments made beforehand and without options. Figures are in ms:
the best of many runs in shuffled turns, and one median. The rows for shapes need CadQuery.
"""

import sys
from collections.abc import Callable, Iterator
from ctypes import byref, c_void_p, sizeof
from importlib.util import find_spec
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np

import mssi
from mssi import _structs as c
from mssi._bridge import bridge, slicer
from mssi._core import core

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
RUNS, LAYERS = 1000, 10

Work = Callable[[], Any]
Case = tuple[str, Work, Work, tuple[str, ...]]  # in C, in Python, and the attributes to read

GRAPH = ("vertices", "segments")


def bare(function: Any, free: Any, *arguments: Any) -> Work:
    result = c_void_p()

    def work() -> None:
        if function(*arguments, None, byref(result), None) != 0:
            sys.exit("a bare call failed")
        free(result)

    return work


def core_cases() -> Iterator[Case]:
    knots = [[0, 0, 1, 1]] * 2
    saddle = mssi.Surface([[[x, y, x * y] for y in (-1, 1)] for x in (-1, 1)], knots, 1)
    floor = mssi.Surface([[[x, y, 0] for y in (-2, 2)] for x in (-2, 2)], knots, 1)
    in_c = bare(core.intersect, core.result_free, saddle._pointer, floor._pointer)
    yield "`intersect`, saddle and plane", in_c, lambda: mssi.intersect(saddle, floor), GRAPH

    cloud = np.loadtxt(SAMPLES / "paper" / "cloud.csv", delimiter=",", skiprows=1)
    data = c.MapperData(sizeof(c.MapperData), 2, len(cloud), cloud.ctypes.data)
    in_c = bare(core.mapper_build, core.mapper_result_free, byref(data))
    yield f"`mapper`, {len(cloud)} points", in_c, lambda: mssi.mapper(cloud), ("nodes", "pieces")


def shape_cases() -> Iterator[Case]:
    import cadquery as cq

    box, drill = cq.Solid.makeBox(4, 4, 1), cq.Solid.makeCylinder(1, 3, (2, 2, -1))
    a, b = (shape.wrapped._address() for shape in (box, drill))
    in_c = bare(bridge().occt_section, bridge().occt_result_free, a, b)
    yield "`section`, box and cylinder", in_c, lambda: mssi.section(box, drill), (*GRAPH, "wires")

    lists = (c.ShapeList(1, (c_void_p * 1)(address)) for address in (a, b))
    in_c = bare(bridge().occt_boolean, bridge().boolean_free, 1, *lists)
    yield "`cut`, the same", in_c, lambda: mssi.cut(box, drill), ()

    name = f"`slices`, {LAYERS} of the cylinder"
    yield name, bare_slices(b), lambda: mssi.slices(drill, count=LAYERS), ("shape",)


def bare_slices(shape: int) -> Work:
    """As a C program would, it prepares the shape, and keeps each layer's faces."""
    planes, prepared = c.Planes(sizeof(c.Planes), (0, 0, 1), LAYERS), c_void_p()
    cut = bare(slicer().slice, slicer().layers_free, prepared, byref(planes))
    create, free = bridge().occt_shape_create, bridge().occt_shape_free

    def work() -> None:
        create(shape, None, byref(prepared), None)
        cut()
        free(prepared)

    return work


def measure(name: str, in_c: Work, in_python: Work, attributes: tuple[str, ...]) -> None:
    def read() -> None:
        result = in_python()
        for attribute in attributes:
            for part in result if isinstance(result, list) else [result]:
                getattr(part, attribute)

    times = np.empty((RUNS, 3))
    works, shuffle = (in_c, in_python, read), np.random.default_rng(1).permutation
    for run in range(RUNS):
        for column in shuffle(3).tolist():
            start = perf_counter()
            works[column]()
            times[run, column] = perf_counter() - start
    base, call, whole = 1e3 * times.min(axis=0)
    median = 1e3 * np.median(times[:, 1] - times[:, 0])
    print(f"| {name} | {base:.2f} | {call - base:.2f} | {median:.2f} | {whole - base:.2f} |")


def main() -> None:
    print("| Call | In C | More in Python | The same, median | With the result read |")
    print("|---|---:|---:|---:|---:|")
    for case in core_cases():
        measure(*case)
    for case in shape_cases() if find_spec("cadquery") else ():
        measure(*case)


if __name__ == "__main__":
    main()
