"""The bare objects of OCP and of pythonocc."""

import gc
import math
import threading
from importlib import import_module

import pytest
from surfaces import floor, pipe

import mssi


class Occt:
    """One binding: its classes as attributes, and a few shapes and measures."""

    def __init__(self, root):
        pytest.importorskip(root)
        self.root = root

    def __getattr__(self, name):
        return getattr(import_module(f"{self.root}.{name.partition('_')[0]}"), name)

    def box(self, x=0.0):
        return self.BRepPrimAPI_MakeBox(self.gp_Pnt(x - 2, -2, -1), 4, 4, 2).Solid()

    def ball(self, radius=1.5):
        return self.BRepPrimAPI_MakeSphere(radius).Solid()

    def plane(self, z):
        return self.gp_Pln(self.gp_Pnt(0, 0, z), self.gp_Dir(0, 0, 1))

    def measure(self, what, shape):
        properties = self.GProp_GProps()
        if self.root == "OCP":
            getattr(self.BRepGProp, f"{what}Properties_s")(shape, properties)
        else:
            getattr(import_module("OCC.Core.BRepGProp").brepgprop, f"{what}Properties")(
                shape, properties
            )
        return pytest.approx(properties.Mass())


# Of the ball within the box: all but two caps of height 0.5.
INSIDE = 4.5 * math.pi - 2 * math.pi * 0.25 * (4.5 - 0.5) / 3


@pytest.fixture(params=["OCP", "OCC.Core"])
def occt(request):
    return Occt(request.param)


def test_wires_outlive_the_result_and_the_operands(occt):
    wires = mssi.section(occt.box(), occt.ball()).wires
    gc.collect()
    assert [type(wire) for wire in wires] == [occt.TopoDS_Wire] * 2
    for wire in wires:
        assert occt.measure("Linear", wire) == 2 * math.pi * math.sqrt(1.25)


@pytest.mark.parametrize(
    ("operation", "volume"),
    [
        (mssi.fuse, 32 + 4.5 * math.pi - INSIDE),
        (mssi.cut, 32 - INSIDE),
        (mssi.common, INSIDE),
        (mssi.split, 32),
    ],
)
def test_booleans(occt, operation, volume):
    shape = operation(occt.box(), occt.ball())
    assert type(shape) is occt.TopoDS_Compound
    assert occt.BRepCheck_Analyzer(shape).IsValid()
    assert occt.measure("Volume", shape) == volume


def test_surfaces_touch_in_a_point(occt):
    ball = occt.Geom_SphericalSurface(occt.gp_Ax3(), 1.0)
    wall = occt.Geom_Plane(occt.gp_Pnt(0, 1, 0), occt.gp_Dir(0, 1, 0))
    result = mssi.intersect(ball, wall)
    assert (result.wires, [type(point) for point in result.points]) == ([], [occt.TopoDS_Vertex])
    assert result.vertices[0].uv == pytest.approx([math.pi / 2, 0], abs=1e-6)


def test_a_surface_of_arrays_meets_those_of_occt(occt):
    assert occt.measure("Linear", mssi.intersect(pipe(), occt.plane(0.5)).shape) == 2 * math.pi
    assert occt.measure("Linear", mssi.section(floor(), occt.ball()).shape) == 3 * math.pi


def test_a_curve_pierces_a_surface(occt):
    line = occt.Geom_Line(occt.gp_Pnt(0, 0, 0.6), occt.gp_Dir(0, 1, 0))
    result = mssi.intersect(line, occt.Geom_SphericalSurface(occt.gp_Ax3(), 1.0))
    assert sorted(vertex.xyz[1] for vertex in result.vertices) == pytest.approx([-0.8, 0.8])
    assert result.vertices[0].faces == (None, 0)


def test_slices(occt):
    (layer,) = mssi.slices(occt.box(), count=1, normal=occt.gp_Dir(1, 0, 0))
    (face,) = layer.faces
    assert (type(face), occt.measure("Surface", face)) == (occt.TopoDS_Face, 8)


def test_the_first_operand_sets_the_kind():
    ocp, occ = Occt("OCP"), Occt("OCC.Core")
    assert ocp.measure("Volume", mssi.common(ocp.box(), occ.ball())) == INSIDE
    wires = mssi.section([occ.box(), ocp.box(10)], ocp.plane(0)).wires
    assert [type(wire) for wire in wires] == [occ.TopoDS_Wire] * 2


def test_anything_that_wraps_a_shape(occt):
    class Part:
        def __init__(self, shape):
            self.wrapped = shape

    class Named:
        def __init__(self, name, shape):
            self.name, self.wrapped = name, shape

    part = mssi.common(Part(occt.box()), Part(occt.ball()))
    assert (type(part), occt.measure("Volume", part.wrapped)) == (Part, INSIDE)
    assert type(mssi.common(Named("box", occt.box()), occt.ball())) is occt.TopoDS_Compound
    with pytest.raises(mssi.InputError, match="a: is an empty Part"):
        mssi.section(Part(None), occt.ball())


def test_threads_of_occt_change_nothing(occt):
    threads = set()
    layers = mssi.slices(
        occt.ball(), count=200, parallel=True, progress=lambda _: threads.add(threading.get_ident())
    )
    assert [layer.area for layer in layers] == [x.area for x in mssi.slices(occt.ball(), count=200)]
    assert threads == {threading.get_ident()}


def test_bad_operands_are_named(occt):
    with pytest.raises(mssi.InputError, match="b: is a null shape"):
        mssi.section(occt.box(), occt.TopoDS_Shape())
    with pytest.raises(TypeError, match=r"tool\[1\]: gp_Pnt is neither"):
        mssi.cut(occt.box(), [occt.ball(), occt.gp_Pnt()])
    with pytest.raises(TypeError, match="b: BRepPrimAPI_MakeSphere is neither"):
        mssi.section(occt.box(), occt.BRepPrimAPI_MakeSphere(1.0))
    with pytest.raises(mssi.InputError, match="there is no tool"):
        mssi.cut(occt.box())
