import copy
import math
import pickle

import pytest

import mssi

cq = pytest.importorskip("cadquery")


def plate():
    return cq.Workplane().box(10, 10, 2)


def drill(x=0):
    return cq.Solid.makeCylinder(1, 4, (x, 0, -2))


def volume(shape):
    return pytest.approx((shape.val() if isinstance(shape, cq.Workplane) else shape).Volume())


def test_results_tell_their_contact():
    beside = plate().translate((10.0005, 0, 0))
    apart = mssi.boolean("fuse", plate(), beside)
    joined = mssi.boolean("fuse", plate(), beside, contact=1e-3)
    assert (apart.shape.solids().size(), apart.contact) == (2, pytest.approx(1e-7))
    assert (joined.shape.solids().size(), joined.contact) == (1, 1e-3)
    assert mssi.slices(plate(), count=1, contact=1e-5)[0].contact == 1e-5
    with pytest.raises(mssi.InputError, match="'weld' is none of"):
        mssi.boolean("weld", plate(), beside)


def test_a_workplane_goes_on():
    bored = mssi.cut(plate().tag("blank"), drill())
    assert volume(bored) == 200 - 2 * math.pi
    assert bored.faces(">Z").edges("%CIRCLE").chamfer(0.1).faces().size() == 8
    assert bored.faces(tag="blank").size() == 6


def test_a_workplane_stands_for_its_solid_or_its_selection():
    top = plate().faces(">Z")
    assert volume(mssi.cut(top, drill())) == 200 - 2 * math.pi
    assert volume(mssi.cut(top.workplane(), drill())) == 200 - 2 * math.pi
    assert len(mssi.section(top, drill()).wires) == 1
    assert len(mssi.section(top.workplane(), drill()).wires) == 2
    with pytest.raises(mssi.InputError, match="a: the Workplane holds no shape"):
        mssi.section(cq.Workplane(), drill())


def test_shapes_are_cast():
    class Bolt(cq.Solid):
        def __init__(self):
            super().__init__(drill().wrapped)

    assert type(mssi.common(Bolt(), plate())) is cq.Compound
    result = mssi.section(Bolt(), plate())
    assert type(result.shape) is cq.Compound
    assert {type(wire) for wire in result.wires} == {cq.Wire}
    assert [(type(edge), edge.geomType()) for edge in result.edges] == [(cq.Edge, "CIRCLE")] * 2


@pytest.mark.parametrize(
    "tools",
    [
        lambda: (drill(-3), drill(3)),
        lambda: ([drill(-3), cq.Workplane(obj=drill(3))],),
        lambda: ((drill(x) for x in (-3, 3)),),
        lambda: (cq.Compound.makeCompound([drill(-3), drill(3)]),),
        lambda: (cq.Workplane().pushPoints([(-3, 0), (3, 0)]).cylinder(4, 1, combine=False),),
        lambda: (cq.Assembly().add(drill(-3)).add(drill(), loc=cq.Location(3, 0, 0)),),
    ],
)
def test_many_tools(tools):
    assert volume(mssi.cut(plate(), *tools())) == 200 - 4 * math.pi


def test_lists_of_any_length():
    boxes = [cq.Solid.makeBox(2, 1, 1, (x, 0, 0)) for x in range(3)]
    fused = mssi.fuse(boxes)
    assert (len(fused.Solids()), volume(fused)) == (1, 4)
    assert volume(mssi.fuse(boxes[:1])) == 2
    assert volume(mssi.cut(boxes[0], [])) == 2
    with pytest.raises(mssi.InputError, match="a: holds no shape"):
        mssi.fuse([])


def test_an_empty_result_is_an_operand_too():
    nothing = mssi.common(drill(-3), drill(3))
    assert nothing.Solids() == []
    assert volume(mssi.fuse(nothing, drill())) == 4 * math.pi
    assert mssi.section(nothing, drill()).wires == []


def test_a_plane_splits_and_sections():
    halves = mssi.split(plate(), cq.Plane.YZ()).solids().vals()
    assert [volume(half) for half in halves] == [100, 100]
    (wire,) = mssi.section(plate(), cq.Plane.YZ()).wires
    assert (wire.IsClosed(), wire.Length()) == (True, pytest.approx(24))


def test_segments_name_their_faces():
    solid = plate().val()
    for segment in mssi.section(solid, drill()).segments:
        assert solid.Faces()[segment.faces[0]].Center().z == pytest.approx(segment.xyz(0)[2])


def test_faces_overlap():
    result = mssi.intersect(cq.Face.makePlane(2, 2), cq.Face.makePlane(2, 2, (1, 1, 0)))
    (outline,) = result.outlines
    assert sum(edge.Length() for edge in outline.Edges()) == pytest.approx(4)


def test_a_loose_edge_has_no_parameters():
    result = mssi.section(cq.Edge.makeLine((-1, 0, 1), (1, 0, 1)), plate())
    (segment,) = result.segments
    assert segment.uv is None and segment.st is not None
    assert "On A" not in result.svg() and "On B" in result.svg()


def test_a_section_is_cloned():
    result = mssi.section(plate(), drill())
    assert pickle.loads(pickle.dumps(result.graph)).length == pytest.approx(4 * math.pi)
    assert copy.copy(result).wires[0].Length() == pytest.approx(2 * math.pi)
    assert len(pickle.loads(pickle.dumps(result)).shape.Edges()) == 2


def test_unresolved_calls():
    a, b = cq.Solid.makeTorus(3, 1), cq.Solid.makeTorus(3, 1.1, (1, 0, 0), (0, 1, 1))
    with pytest.raises(mssi.UnresolvedError) as caught:
        mssi.section(a, b, max_work=10)
    assert caught.value.result.unresolved and type(caught.value.result.shape) is cq.Compound
    with pytest.raises(mssi.UnresolvedError) as caught:
        mssi.cut(a, b, max_work=10)
    assert caught.value.result is None
    with pytest.raises(mssi.UnresolvedError, match="2 layers could not") as caught:
        mssi.slices(b, count=2, max_work=10)
    assert [layer.unresolved for layer in caught.value.result] == [True, True]


def test_slices_have_holes():
    layers = mssi.slices(mssi.cut(plate(), drill()), step=0.5)
    assert [layer.offset for layer in layers] == pytest.approx([-0.75, -0.25, 0.25, 0.75])
    for layer in layers:
        (face,) = layer.faces
        assert (layer.area, face.Area()) == pytest.approx((100 - math.pi,) * 2)
        assert (len(face.innerWires()), layer.open_wires) == (1, [])


def test_slices_at_offsets():
    layers = mssi.slices(plate(), offsets=range(0, 9, 4), normal=cq.Vector(2, 0, 0))
    assert [layer.area for layer in layers] == pytest.approx([20, 20, 0])
    assert mssi.slices(plate(), offsets=[]) == []


@pytest.mark.parametrize(
    ("planes", "words"),
    [
        ({}, "give one of"),
        ({"count": 2, "step": 1}, "give one of"),
        ({"count": -1}, "count: -1"),
        ({"step": 0}, "step: is 0"),
        ({"step": 1e-9}, "more than the limit"),
        ({"count": 1, "normal": (0, 0, 0)}, "normal: has no length"),
        ({"count": 1, "normal": (0, 1)}, "normal: has the shape"),
    ],
)
def test_bad_planes_are_named(planes, words):
    with pytest.raises(mssi.InputError, match=words):
        mssi.slices(plate(), **planes)


@pytest.mark.parametrize("call", [mssi.section, mssi.cut, mssi.compare])
def test_progress_stops_calls_on_shapes(call):
    def stop(fraction):
        raise KeyboardInterrupt(fraction)

    with pytest.raises(KeyboardInterrupt) as caught:
        call(
            cq.Solid.makeTorus(3, 1), cq.Solid.makeTorus(3, 1, (1, 0, 0), (0, 1, 1)), progress=stop
        )
    assert caught.value.args[0] < 1


def test_shapes_are_compared():
    comparison = mssi.compare(plate(), drill())
    assert comparison.occt.shape.Edges()[0].Length() == pytest.approx(2 * math.pi)
    assert [type(wire) for wire in comparison.result.wires] == [cq.Wire] * 2
