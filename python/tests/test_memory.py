"""A loop of calls leaves the memory level, without help from the collector of cycles."""

import gc
import os
from pathlib import Path

import pytest
from surfaces import floor, ring, saddle

import mssi

STATM = Path("/proc/self/statm")
CALLS = 10_000

# A leak of one small object a call would be more.
LEVEL = 24 * CALLS

pytestmark = pytest.mark.skipif(not STATM.exists(), reason="reads Linux's count of pages")


def resident():
    return int(STATM.read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def growth(work):
    gc.disable()
    try:
        for _ in range(CALLS // 20):
            work()
        before = resident()
        for _ in range(CALLS):
            work()
        return resident() - before
    finally:
        gc.enable()


def test_surfaces_and_graphs():
    assert growth(lambda: mssi.intersect(saddle(), floor()).segments[0].xyz(0)) < LEVEL


def test_mapper():
    points = ring(40)
    assert growth(lambda: mssi.mapper(points).pieces) < LEVEL


def test_refusals():
    a = saddle()

    def refused():
        try:
            mssi.intersect(a, a, tolerance=1e-300)
        except mssi.InputError:
            return
        pytest.fail("not refused")

    assert growth(refused) < LEVEL


@pytest.mark.parametrize(
    "call",
    [
        lambda a, b: mssi.section(a, b).wires,
        lambda a, b: mssi.split(a, b),
        lambda a, b: mssi.slices(b, count=1)[0].open_wires,
    ],
    ids=["section", "split", "slices"],
)
def test_shapes(call):
    cq = pytest.importorskip("cadquery")
    a, b = cq.Face.makePlane(2, 2), cq.Face.makePlane(3, 3, dir=(1, 0, 0))
    assert growth(lambda: call(a, b)) < LEVEL
