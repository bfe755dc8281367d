#include "report/boolean.hxx"

#include "report/table.hxx"

#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <NCollection_IndexedMap.hxx>
#include <TopExp.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>

#include <algorithm>

namespace mssi {
namespace {

// With no relative error to aim at, OCCT takes a fixed rule, which can be off by a per cent on a
// trimmed spline. It is asked for more digits than are shown, since its estimate is hopeful.
constexpr double VOLUME_ERROR = 1e-9;
constexpr int VOLUME_DIGITS = 7;

using Parts = NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>;

double tolerance_of(const TopoDS_Shape &part) {
    switch (part.ShapeType()) {
    case TopAbs_VERTEX:
        return BRep_Tool::Tolerance(TopoDS::Vertex(part));
    case TopAbs_EDGE:
        return BRep_Tool::Tolerance(TopoDS::Edge(part));
    case TopAbs_FACE:
        return BRep_Tool::Tolerance(TopoDS::Face(part));
    default:
        return 0;
    }
}

} // namespace

ShapeMeasures measures_of(const TopoDS_Shape &shape) {
    ShapeMeasures measures;
    Parts parts;
    TopExp::MapShapes(shape, parts);
    for (int i = 1; i <= parts.Extent(); i++) {
        measures.largest_tolerance = std::max(measures.largest_tolerance, tolerance_of(parts(i)));
        measures.faces += parts(i).ShapeType() == TopAbs_FACE ? 1 : 0;
        if (parts(i).ShapeType() == TopAbs_SOLID) {
            GProp_GProps properties;
            BRepGProp::VolumeProperties(parts(i), properties, VOLUME_ERROR);
            measures.solids++;
            measures.volume += properties.Mass();
        }
    }
    return measures;
}

Json measures_json(const ShapeMeasures &measures) {
    return Json::object({{"solids", measures.solids},
                         {"faces", measures.faces},
                         {"volume", measures.volume},
                         {"largest_tolerance", measures.largest_tolerance}});
}

std::string volume_text(double volume) {
    return number_text(volume, VOLUME_DIGITS);
}

} // namespace mssi
