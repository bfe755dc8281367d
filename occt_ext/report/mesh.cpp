#include "report/mesh.hxx"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <NCollection_Map.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopLoc_Location.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// A circle looks round with the fewest steps, and the page still turns smoothly with the most.
constexpr int FEWEST_STEPS = 48, MOST_STEPS = 128, STEPS_PER_SPAN = 4;

// About a fifth of a pixel of a panel, and 9 degrees.
constexpr double DEFLECTION_SHARE = 1.0 / 1500, LARGEST_ANGLE = 0.15;

using EdgeSet = NCollection_Map<TopoDS_Shape, TopTools_ShapeMapHasher>;

void add_point(std::vector<double> &to, const gp_XYZ &point) {
    to.insert(to.end(), {point.X(), point.Y(), point.Z()});
}

// A pole has no normal, so each is taken a little way towards the middle of the parameters.
void add_vertex(Mesh &mesh, const gp_Pnt &point, const BRepAdaptor_Surface &surface,
                const gp_XY &uv, const gp_XY &middle) {
    constexpr double INWARDS = 1e-4;
    const gp_XY inside = uv + INWARDS * (middle - uv);
    gp_Pnt near;
    gp_Vec along_u, along_v;
    surface.D1(inside.X(), inside.Y(), near, along_u, along_v);
    const gp_XYZ normal = along_u.XYZ() ^ along_v.XYZ();
    add_point(mesh.xyz, point.XYZ());
    add_point(mesh.normals, normal.Modulus() > 0 ? normal / normal.Modulus() : normal);
}

void add_chord(Mesh &mesh, size_t from, size_t to) {
    for (const size_t vertex : {from, to})
        for (size_t k = 0; k < 3; k++)
            mesh.chords.push_back(mesh.xyz[3 * vertex + k]);
}

size_t steps_for(int spans) {
    return static_cast<size_t>(
        std::clamp(STEPS_PER_SPAN * std::min(spans, MOST_STEPS), FEWEST_STEPS, MOST_STEPS));
}

double between(double first, double last, size_t step, size_t steps) {
    return first + (last - first) * static_cast<double>(step) / static_cast<double>(steps);
}

// `drawn` holds the edges that an earlier face has given.
void add_face(Mesh &mesh, const TopoDS_Face &face, EdgeSet &drawn) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) &found = BRep_Tool::Triangulation(face, location);
    if (found.IsNull())
        return;
    const BRepAdaptor_Surface surface(face);
    gp_XY middle;
    for (int i = 1; i <= found->NbNodes(); i++)
        middle += found->UVNode(i).XY() / found->NbNodes();
    const size_t first = mesh.xyz.size() / 3;
    for (int i = 1; i <= found->NbNodes(); i++)
        add_vertex(mesh, found->Node(i).Transformed(location.Transformation()), surface,
                   found->UVNode(i).XY(), middle);
    for (int i = 1; i <= found->NbTriangles(); i++)
        for (const int corner : {1, 2, 3})
            mesh.triangles.push_back(first + found->Triangle(i).Value(corner) - 1);
    for (TopExp_Explorer part(face, TopAbs_EDGE); part.More(); part.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(part.Current());
        const auto &line = BRep_Tool::PolygonOnTriangulation(edge, found, location);
        if (line.IsNull() || BRep_Tool::IsClosed(edge, face) || !drawn.Add(edge))
            continue;
        for (int i = 1; i < line->NbNodes(); i++)
            add_chord(mesh, first + line->Node(i) - 1, first + line->Node(i + 1) - 1);
    }
}

} // namespace

Mesh mesh_of_rectangle(const TopoDS_Face &face, const double low[2], const double high[2]) {
    const BRepAdaptor_Surface surface(face);
    const size_t across = steps_for(surface.NbUIntervals(GeomAbs_CN));
    const size_t along = steps_for(surface.NbVIntervals(GeomAbs_CN));
    const gp_XY middle((low[0] + high[0]) / 2, (low[1] + high[1]) / 2);
    Mesh mesh;
    for (size_t i = 0; i <= across; i++)
        for (size_t j = 0; j <= along; j++) {
            const double u = between(low[0], high[0], i, across);
            const double v = between(low[1], high[1], j, along);
            add_vertex(mesh, surface.Value(u, v), surface, {u, v}, middle);
            const size_t here = i * (along + 1) + j, next = here + along + 1;
            if (i < across && j < along)
                mesh.triangles.insert(mesh.triangles.end(),
                                      {here, next, next + 1, here, next + 1, here + 1});
        }
    for (const size_t i : {size_t{0}, across})
        for (size_t j = 0; j < along && !surface.IsUClosed(); j++)
            add_chord(mesh, i * (along + 1) + j, i * (along + 1) + j + 1);
    for (const size_t j : {size_t{0}, along})
        for (size_t i = 0; i < across && !surface.IsVClosed(); i++)
            add_chord(mesh, i * (along + 1) + j, (i + 1) * (along + 1) + j);
    return mesh;
}

Mesh mesh_of_shape(const TopoDS_Shape &shape) {
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, false).Shape();
    Bnd_Box box;
    BRepBndLib::Add(copy, box, false);
    const BRepMesh_IncrementalMesh mesher(copy, DEFLECTION_SHARE * std::sqrt(box.SquareExtent()),
                                          false, LARGEST_ANGLE);
    Mesh mesh;
    EdgeSet drawn;
    for (TopExp_Explorer part(copy, TopAbs_FACE); part.More(); part.Next())
        add_face(mesh, TopoDS::Face(part.Current()), drawn);
    return mesh;
}

} // namespace mssi
