// A block or a shaft, and a feature that is far smaller. Counts show whether it is there, since the
// part's volume hardly does.
#include "families.hxx"

#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "shape_checks.hxx"

namespace families {
namespace {

using checks::PI;
using solids::Dice;

// No feature is finer than a hundred tolerances.
constexpr double FINEST = 1e-5;

struct Part {
    double size, fine;
    gp_XYZ place; // on its top, well within
    TopoDS_Shape shape;
    double volume;
    int faces;
};

// A tool, and the faces that cutting or fusing it adds to the part.
struct Feature {
    const char *name;
    TopoDS_Shape shape;
    double volume, common, area;
    int more_faces;
    bool stands_out;
};

Feature drill(const Part &part, bool through, Dice &dice) {
    const double lean = dice.chance(0.5) ? 0 : dice.between(0, 0.2), turn = dice.between(0, 2 * PI);
    const gp_XYZ down(lean * std::cos(turn), lean * std::sin(turn), -1);
    const double r = part.fine, depth = through ? part.size : r * dice.between(2, 20);
    const double before = dice.chance(0.5) ? 3 * r : part.size / 8;
    const double length = (before + depth + (through ? before : 0)) * down.Modulus();
    return {through ? "a hole" : "a blind hole",
            BRepPrimAPI_MakeCylinder(gp_Ax2(part.place - down * before, down), r, length),
            PI * r * r * length,
            PI * r * r * depth * down.Modulus(),
            2 * PI * r * length,
            through ? 1 : 2,
            true};
}

Feature dimple(const Part &part, Dice &dice) {
    const double r = part.fine, depth = r * dice.between(0.3, 1.7);
    const gp_Ax2 frame(part.place + gp_XYZ(0, 0, r - depth), dice.direction());
    return {"a dimple",
            BRepPrimAPI_MakeSphere(frame, r),
            4 * PI * r * r * r / 3,
            PI * depth * depth * (3 * r - depth) / 3,
            4 * PI * r * r,
            1,
            true};
}

Feature pore(const Part &part, Dice &dice) {
    const double r = part.fine, whole = 4 * PI * r * r * r / 3;
    const double depth = dice.chance(0.5) ? 2 * r : part.size / 3;
    const gp_Ax2 frame(part.place - gp_XYZ(0, 0, depth), dice.direction());
    return {"a pore", BRepPrimAPI_MakeSphere(frame, r), whole, whole, 4 * PI * r * r, 1, false};
}

// A pocket that leaves a thin floor, or is a thin slit.
Feature pocket(const Part &part, bool slit) {
    const double side = part.size / 8, width = slit ? part.fine : side;
    const double depth = slit ? side : part.size - part.fine;
    return {slit ? "a slit" : "a thin floor",
            BRepPrimAPI_MakeBox(part.place - gp_XYZ(0, 0, depth), side, width, depth + side),
            side * width * (depth + side),
            side * width * depth,
            4 * side * (depth + side),
            5,
            true};
}

Part any_part(Dice &dice) {
    const double share = std::pow(10, dice.between(-6, -3));
    const double size = std::max(std::pow(10, dice.between(-1.5, 3)), FINEST / share);
    const gp_XYZ place{size * dice.between(-0.2, 0.2), size * dice.between(-0.2, 0.2), size};
    if (dice.chance(0.5))
        return {
            size, share * size, place, BRepPrimAPI_MakeCylinder(size, size), PI * std::pow(size, 3),
            3};
    return {size,
            share * size,
            place,
            BRepPrimAPI_MakeBox(gp_Pnt(-size, -size, 0), gp_Pnt(size, size, size)),
            4 * std::pow(size, 3),
            6};
}

} // namespace

Outcome small_feature(Dice &dice) {
    const Part part = any_part(dice);
    const int kind = dice.below(7);
    const Feature tool = kind <= 2   ? drill(part, kind < 2, dice)
                         : kind == 3 ? dimple(part, dice)
                         : kind == 4 ? pore(part, dice)
                                     : pocket(part, kind == 5);
    std::ostringstream name;
    name << tool.name << " of " << part.fine << " in a part of " << part.size;
    BooleanTrial trial{name.str(), MSSI_OPERATION_CUT,          part.shape,
                       tool.shape, part.volume - tool.common,   tool.area,
                       {1, 1},     part.faces + tool.more_faces};
    if (dice.chance(0.3)) {
        trial.operation = MSSI_OPERATION_COMMON;
        trial.volume = tool.common;
        trial.least_faces = tool.more_faces + tool.stands_out;
    } else if (tool.stands_out && dice.chance(0.3)) {
        trial.operation = MSSI_OPERATION_FUSE;
        trial.volume += tool.volume;
    }
    if (trial.operation != MSSI_OPERATION_CUT && dice.chance(0.5))
        std::swap(trial.a, trial.b);
    return judge(trial, dice);
}

} // namespace families
