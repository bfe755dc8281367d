#include "report/mesh.hxx"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopLoc_Location.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <cmath>

namespace mssi {
namespace {

// A circle looks round with the fewest steps, and the page still turns smoothly with the most.
constexpr int FEWEST_STEPS = 48, MOST_STEPS = 128, STEPS_PER_SPAN = 4;

// About one pixel of the page's view, and 17 degrees.
constexpr double DEFLECTION_SHARE = 1.0 / 500, LARGEST_ANGLE = 0.3;

void add_vertex(Mesh &mesh, const gp_Pnt &point) {
    mesh.xyz.insert(mesh.xyz.end(), {point.X(), point.Y(), point.Z()});
}

size_t steps_for(int spans) {
    return static_cast<size_t>(
        std::clamp(STEPS_PER_SPAN * std::min(spans, MOST_STEPS), FEWEST_STEPS, MOST_STEPS));
}

double between(double first, double last, size_t step, size_t steps) {
    return first + (last - first) * static_cast<double>(step) / static_cast<double>(steps);
}

void add_face(Mesh &mesh, const TopoDS_Face &face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) &found = BRep_Tool::Triangulation(face, location);
    if (found.IsNull())
        return;
    const size_t first = mesh.xyz.size() / 3;
    for (int i = 1; i <= found->NbNodes(); i++)
        add_vertex(mesh, found->Node(i).Transformed(location.Transformation()));
    const bool turned =
        (face.Orientation() == TopAbs_REVERSED) != location.Transformation().IsNegative();
    for (int i = 1; i <= found->NbTriangles(); i++)
        for (const int corner : {1, turned ? 3 : 2, turned ? 2 : 3})
            mesh.triangles.push_back(first + found->Triangle(i).Value(corner) - 1);
}

} // namespace

Mesh mesh_of_rectangle(const TopoDS_Face &face, const double low[2], const double high[2]) {
    const BRepAdaptor_Surface surface(face);
    const size_t across = steps_for(surface.NbUIntervals(GeomAbs_CN));
    const size_t along = steps_for(surface.NbVIntervals(GeomAbs_CN));
    Mesh mesh;
    for (size_t i = 0; i <= across; i++)
        for (size_t j = 0; j <= along; j++) {
            const double u = between(low[0], high[0], i, across);
            const double v = between(low[1], high[1], j, along);
            add_vertex(mesh, surface.Value(u, v));
            const size_t here = i * (along + 1) + j, next = here + along + 1;
            if (i < across && j < along)
                mesh.triangles.insert(mesh.triangles.end(),
                                      {here, next, next + 1, here, next + 1, here + 1});
        }
    return mesh;
}

Mesh mesh_of_shape(const TopoDS_Shape &shape) {
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, false).Shape();
    Bnd_Box box;
    BRepBndLib::Add(copy, box, false);
    const BRepMesh_IncrementalMesh mesher(copy, DEFLECTION_SHARE * std::sqrt(box.SquareExtent()),
                                          false, LARGEST_ANGLE);
    Mesh mesh;
    for (TopExp_Explorer part(copy, TopAbs_FACE); part.More(); part.Next())
        add_face(mesh, TopoDS::Face(part.Current()));
    return mesh;
}

} // namespace mssi
