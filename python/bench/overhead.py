"""What a call costs beyond the C function that it wraps, and what reading all of its result costs.

The C function is called bare, on arguments made beforehand and without options. Each figure is the
median of many runs, taken in turns. The rows for shapes need CadQuery.
"""

import sys
from collections.abc import Callable, Iterator
from ctypes import CFUNCTYPE, byref, c_int, c_void_p, sizeof
from importlib.util import find_spec
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np

import mssi
from mssi import _structs as c
from mssi._bridge import bridge
from mssi._core import core

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
RUNS, LAYERS = 300, 10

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
    yield name, bare_slices(b), lambda: mssi.slices(drill, count=LAYERS), ()


def bare_slices(shape: int) -> Work:
    """Its receiver is the least that Python can make: one call for each layer."""
    import cadquery as cq

    target = cq.Compound.makeCompound([]).wrapped
    address, layer_shape = target._address(), bridge().occt_layer_shape
    take = CFUNCTYPE(c_int, c_void_p, c_void_p)(lambda _, layer: layer_shape(layer, address, None))
    planes, prepared = c.Planes(sizeof(c.Planes), (0, 0, 1), LAYERS), c_void_p()

    def work() -> Any:
        bridge().occt_shape_create(shape, None, byref(prepared), None)
        if bridge().occt_slice(prepared, byref(planes), None, take, None, None) != 0:
            sys.exit("a bare call failed")
        bridge().occt_shape_free(prepared)
        return target

    return work


def measure(name: str, in_c: Work, in_python: Work, attributes: tuple[str, ...]) -> None:
    def read() -> None:
        result = in_python()
        for attribute in attributes:
            getattr(result, attribute)

    times = np.empty((RUNS, 3))
    for run in range(RUNS):
        for column, work in enumerate((in_c, in_python, read)):
            start = perf_counter()
            work()
            times[run, column] = perf_counter() - start
    times[:, 1:] -= times[:, :1]
    base, call, whole = 1e3 * np.median(times, axis=0)
    print(f"| {name} | {base:.2f} | {call:.3f} | {whole:.3f} |")


def main() -> None:
    print("| Call | In C, ms | More in Python, ms | With the result read, ms |")
    print("|---|---:|---:|---:|")
    for case in core_cases():
        measure(*case)
    for case in shape_cases() if find_spec("cadquery") else ():
        measure(*case)


if __name__ == "__main__":
    main()
