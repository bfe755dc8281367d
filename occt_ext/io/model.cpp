#include "io/model.hxx"

#include "io/quiet.hxx"

#include <BRepLib_MakeFace.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <GeomTools.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include <sstream>

namespace mssi {

Model read_model(const std::string &argument, const ReadLimits &limits) {
    Model model{argument, "DRAW", "", {}, {}};
    std::istringstream stream(read_file(argument, limits.file_size));
    const Quiet quiet;
    std::string kind;
    stream >> kind;
    if (kind.rfind("DrawTrSurf_", 0) == 0)
        GeomTools::Read(model.surface, stream);
    else
        BRepTools::Read(model.shape, stream, BRep_Builder());
    if (model.surface.IsNull() && model.shape.IsNull())
        throw FileError(argument, "holds no surface or shape");
    return model;
}

TopoDS_Shape shape_of(const Model &model) {
    if (model.surface.IsNull())
        return model.shape;
    return BRepLib_MakeFace(model.surface, Precision::Confusion()).Face();
}

std::vector<TopoDS_Face> faces_of(const Model &model) {
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> found;
    TopExp::MapShapes(shape_of(model), TopAbs_FACE, found);
    std::vector<TopoDS_Face> faces;
    for (int i = 1; i <= found.Extent(); i++)
        faces.push_back(TopoDS::Face(found(i)));
    return faces;
}

TopoDS_Face only_face(const Model &model) {
    const std::vector<TopoDS_Face> faces = faces_of(model);
    if (faces.size() != 1)
        throw FileError(model.path, "has " + std::to_string(faces.size()) +
                                        " faces; pick one as FILE:N, or use `mssi section`");
    return faces.front();
}

std::string brep_text(const std::vector<TopoDS_Shape> &shapes) {
    const BRep_Builder builder;
    TopoDS_Compound compound;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape &shape : shapes)
        builder.Add(compound, shape);
    return draw_text({"", "", "", {}, compound});
}

std::string draw_text(const Model &model) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<double>::max_digits10);
    if (model.surface.IsNull()) {
        text << "DBRep_DrawableShape\n";
        BRepTools::Write(model.shape, text);
    } else {
        text << "DrawTrSurf_Surface\n";
        GeomTools::Write(model.surface, text);
    }
    text << "\n0\n";
    return text.str();
}

} // namespace mssi
