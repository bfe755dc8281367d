// OCCT's explorers visit a shared compound once for each way to it, which can take for ever.
#include "io/readers.hxx"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <NCollection_Map.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

namespace mssi {
namespace {

// Assemblies nest some tens deep. A million faces take many gigabytes to intersect.
constexpr int DEEPEST_NESTING = 1000;
constexpr size_t MOST_PARTS = 1000000;

using ShapeSet = NCollection_Map<TopoDS_Shape, TopTools_ShapeMapHasher>;

struct Extent {
    size_t parts = 1;
    int depth = 0;
};

struct Walk {
    Reading &reading;
    size_t max_poles;
    std::map<const TopoDS_TShape *, Extent> extents{};
    TopoDS_Compound parts{};
    ShapeSet seen{};
};

// Checks the limits before any part is placed, with one look at each shared shape.
Extent extent_of(Walk &walk, const TopoDS_Shape &shape, int level) {
    const auto [entry, is_new] = walk.extents.try_emplace(shape.TShape().get());
    Extent &extent = entry->second;
    if (level + extent.depth > DEEPEST_NESTING)
        throw std::runtime_error("nests compounds deeper than the limit of " +
                                 std::to_string(DEEPEST_NESTING));
    if (!is_new || shape.ShapeType() >= TopAbs_FACE)
        return extent;
    ShapeSet distinct;
    for (TopoDS_Iterator part(shape, false, false); part.More(); part.Next())
        if (distinct.Add(part.Value())) {
            const Extent inner = extent_of(walk, part.Value(), level + 1);
            extent = {extent.parts + inner.parts, std::max(extent.depth, inner.depth + 1)};
        }
    if (extent.parts > MOST_PARTS)
        throw std::runtime_error("places more parts and faces than the limit of " +
                                 std::to_string(MOST_PARTS));
    return extent;
}

void check_poles(const Handle(Geom_Surface) & surface, size_t max_poles) {
    const GeomAdaptor_Surface kind(surface);
    if (kind.GetType() == GeomAbs_BSplineSurface &&
        static_cast<size_t>(kind.NbUPoles()) * kind.NbVPoles() > max_poles)
        throw std::runtime_error(std::to_string(kind.NbUPoles()) + " x " +
                                 std::to_string(kind.NbVPoles()) +
                                 " poles are more than the limit of " + std::to_string(max_poles));
}

// `top` is for a shape that only compounds hold.
void visit(Walk &walk, const TopoDS_Shape &shape, const std::string &outer, bool top) {
    const TopAbs_ShapeEnum type = shape.ShapeType();
    if (!walk.seen.Add(shape) && (type == TopAbs_COMPOUND || !top))
        return;
    if (TopLoc_Location place; type == TopAbs_FACE) {
        const Handle(Geom_Surface) surface = BRep_Tool::Surface(TopoDS::Face(shape), place);
        if (!surface.IsNull())
            check_poles(surface, walk.max_poles);
        else if (BRep_Tool::Triangulation(TopoDS::Face(shape), place).IsNull())
            throw std::runtime_error("geometry is missing: a face has no surface");
    }
    const auto named = walk.reading.names.find(shape.TShape().get());
    const std::string &name = named == walk.reading.names.end() ? outer : named->second;
    if (top && type != TopAbs_COMPOUND) {
        BRep_Builder().Add(walk.parts, shape);
        walk.reading.model.names.push_back(name);
    }
    for (TopoDS_Iterator part(shape); type < TopAbs_FACE && part.More(); part.Next())
        visit(walk, part.Value(), name, top && type == TopAbs_COMPOUND);
}

} // namespace

void flatten(Reading &reading, size_t max_poles) {
    Model &model = reading.model;
    if (!model.surface.IsNull())
        return check_poles(model.surface, max_poles);
    Walk walk{reading, max_poles};
    BRep_Builder().MakeCompound(walk.parts);
    if (!model.shape.IsNull()) {
        extent_of(walk, model.shape, 0);
        visit(walk, model.shape, "", true);
    }
    if (model.names.empty())
        throw std::runtime_error("holds no face, edge or vertex");
    model.shape = model.names.size() > 1 ? walk.parts : TopoDS_Iterator(walk.parts).Value();
}

} // namespace mssi
