import math
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from surfaces import floor, hills, pipe

import mssi

pytestmark = pytest.mark.skipif(not mssi.occt_version(), reason="built without OCCT")


def test_both_find_a_circle():
    comparison = pickle.loads(pickle.dumps(mssi.compare(pipe(), floor(), repeat=2)))
    assert comparison.paper is None
    for answer in (comparison.mssi, comparison.occt):
        assert (answer.ending, answer.component_count, answer.stretches) == ("finished", 1, [])
        assert answer.length == pytest.approx(2 * math.pi, 1e-5)
        np.testing.assert_allclose(np.linalg.norm(answer.segments[0].xyz, axis=1), 1, 1e-5)
    assert comparison.result.segments[0].exact.kind == "circle"
    assert str(comparison).splitlines()[3].split() == ["components", "1", "1"]


def test_what_occt_lacks_is_listed_and_drawn():
    comparison = mssi.compare(pipe(0), floor(1), time_limit=0, resolution=1e-3)
    assert (comparison.resolution, comparison.mssi.length) == (1e-3, pytest.approx(4))
    lone = sum(stretch.length for stretch in comparison.mssi.stretches)
    assert lone == pytest.approx(comparison.mssi.lone_length)
    assert lone + comparison.occt.length >= 4 - 1e-2
    picture = ElementTree.fromstring(comparison._repr_svg_())
    drawn = sum(len(answer.segments) + len(answer.stretches) for answer in comparison.answers)
    assert len(picture.findall(".//{*}polyline")) == drawn


def test_a_slow_occt_raises_nothing():
    comparison = mssi.compare(hills(8), floor(), time_limit=1e-9)
    assert (comparison.occt.ending, comparison.occt.segments) == ("timed out", [])


def test_unresolved_carries_the_comparison():
    with pytest.raises(mssi.UnresolvedError) as caught:
        mssi.compare(hills(12), floor(), max_work=200, time_limit=1e-9)
    assert caught.value.result.mssi.ending == "unresolved"
