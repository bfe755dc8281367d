#include "models.hxx"

#include "io/model.hxx"
#include "occt/solids.hxx"

#include <BRepBndLib.hxx>
#include <BRepLib_MakeFace.hxx>
#include <Bnd_Box.hxx>
#include <NCollection_IndexedMap.hxx>
#include <Precision.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <gp_Ax1.hxx>
#include <gp_Pln.hxx>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <filesystem>

namespace {

constexpr std::uint64_t SEED = 1;
constexpr int PLANES = 3;

// Planes and copies are this share of the size off the centre: no symmetry is left, and a thin
// shape is still met.
constexpr double SHIFT = 0.03;

// In radians. A copy's faces then cross their originals at a clear angle.
constexpr double TURN = 0.5;

model *model_of(const std::string &name, const TopoDS_Shape &shape) {
    Bnd_Box box;
    BRepBndLib::AddOptimal(shape, box, false, false);
    if (box.IsVoid() || box.IsOpen() || Precision::IsInfinite(std::sqrt(box.SquareExtent())) ||
        !TopExp_Explorer(shape, TopAbs_FACE).More())
        throw mssi::FileError(name, "has no finite shape with faces");
    return new model{name, shape, (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2,
                     std::sqrt(box.SquareExtent())};
}

} // namespace

std::vector<TopoDS_Shape> model::planes() const {
    solids::Dice dice(SEED);
    std::vector<TopoDS_Shape> made;
    for (int i = 0; i < PLANES; i++) {
        const gp_Dir normal = dice.direction();
        const gp_Pln plane(centre.Translated(SHIFT * size * gp_Vec(normal)), normal);
        made.push_back(BRepLib_MakeFace(plane, -size, size, -size, size).Face());
    }
    return made;
}

TopoDS_Shape model::moved_copy() const {
    solids::Dice dice(SEED);
    gp_Trsf turn, shift;
    turn.SetRotation(gp_Ax1(centre, dice.direction()), TURN);
    shift.SetTranslation(SHIFT * size * gp_Vec(dice.direction()));
    return solids::moved(shape, shift * turn);
}

model *own_model(size_t index) {
    static const struct {
        const char *name;
        solids::Kind kind;
    } own[OWN_MODELS] = {{"bored", solids::BORED},
                         {"filleted", solids::FILLETED},
                         {"threaded", solids::THREADED},
                         {"lofted", solids::LOFTED},
                         {"shelled", solids::SHELLED}};
    solids::Dice dice(SEED);
    return model_of(own[index].name, solids::make(own[index].kind, dice));
}

model *model_from_file(const char *path) {
    try {
        return model_of(std::filesystem::path(path).filename().string(),
                        mssi::shape_of(mssi::read_model(path)));
    } catch (const Standard_Failure &) {
        (void)std::fprintf(stderr, "mssi-bench: %s: OCCT cannot measure it\n", path);
    } catch (const std::exception &error) {
        (void)std::fprintf(stderr, "mssi-bench: %s\n", error.what());
    }
    return nullptr;
}

const char *model_name(const model *of) {
    return of->name.c_str();
}

size_t model_face_count(const model *of) {
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> faces;
    TopExp::MapShapes(of->shape, TopAbs_FACE, faces);
    return static_cast<size_t>(faces.Extent());
}

void model_free(model *of) {
    delete of;
}
