// Two primitives that nearly coincide. Their common volume gives that of each operation.
#include "families.hxx"

#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <Precision.hxx>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "shape_checks.hxx"

namespace families {
namespace {

using checks::PI;
using solids::Dice;

struct Twins {
    const char *name;
    TopoDS_Shape a, b;
    double volumes[2], common;
    double area;
    double thickest; // that A stands out of B
};

// Along an axis half of the time, since that is where the seams are.
double any_angle(Dice &dice) {
    const double angle = dice.between(0, 2 * PI);
    return dice.chance(0.5) ? angle : PI / 2 * std::floor(angle / (PI / 2));
}

gp_XYZ radial(double angle) {
    return {std::cos(angle), std::sin(angle), 0};
}

// The twin's seam is where the first one's is, or somewhere else.
gp_Ax2 twin_frame(const gp_XYZ &origin, Dice &dice) {
    const double angle = any_angle(dice);
    return {origin, gp::DZ(), radial(dice.chance(0.5) ? 0 : angle)};
}

// 0, the miss either way, or some part of it.
double any_miss(double miss, Dice &dice) {
    const double share = dice.between(-1, 1);
    return dice.chance(0.4) ? 0 : miss * (dice.chance(0.5) ? share : std::copysign(1, share));
}

// What two discs share, whose radii are r and r + more.
double lens_area(double r, double more, double apart) {
    if (apart <= std::abs(more))
        return PI * std::pow(r + std::min(more, 0.0), 2);
    const double to_chord = (apart * apart - more * (2 * r + more)) / (2 * apart);
    const auto segment = [](double radius, double height) {
        const double half = std::acos(std::clamp(height / radius, -1.0, 1.0));
        return radius * radius * (half - std::sin(2 * half) / 2);
    };
    return segment(r, to_chord) + segment(r + more, apart - to_chord);
}

Twins blocks(double size, const gp_XYZ &shift, Dice &dice) {
    const gp_XYZ sides{size, size * dice.between(0.5, 2), size * dice.between(0.5, 2)};
    const double whole = sides.X() * sides.Y() * sides.Z();
    Twins made{"blocks",
               BRepPrimAPI_MakeBox(gp::Origin(), gp_Pnt(sides)),
               BRepPrimAPI_MakeBox(gp_Pnt(shift), gp_Pnt(shift + sides)),
               {whole, whole},
               1,
               0,
               0};
    for (int k = 1; k <= 3; k++) {
        made.common *= sides.Coord(k) - std::abs(shift.Coord(k));
        made.area += shift.Coord(k) == 0 ? 0 : whole / sides.Coord(k);
        made.thickest = std::max(made.thickest, std::abs(shift.Coord(k)));
    }
    return made;
}

gp_XYZ any_shift(double miss, Dice &dice) {
    gp_XYZ shift;
    for (int k = 1; k <= 3; k++)
        shift.SetCoord(k, any_miss(miss, dice));
    const int fullest = 1 + dice.below(3);
    shift.SetCoord(fullest, dice.chance(0.5) ? miss : -miss);
    return shift;
}

Twins pins(double r, double miss, Dice &dice) {
    const double height = r * dice.between(0.3, 2);
    const double more = dice.chance(0.3) ? any_miss(miss, dice) : 0;
    const double beyond = dice.chance(0.4) ? r / 4 : 0;
    const double lift = beyond > 0 ? 0 : any_miss(miss, dice);
    const gp_XYZ foot = radial(any_angle(dice)) * miss + gp_XYZ(0, 0, lift - beyond);
    return {"pins",
            BRepPrimAPI_MakeCylinder(r, height),
            BRepPrimAPI_MakeCylinder(twin_frame(foot, dice), r + more, height + 2 * beyond),
            {PI * r * r * height, PI * std::pow(r + more, 2) * (height + 2 * beyond)},
            lens_area(r, more, miss) * (height - std::abs(lift)),
            2 * PI * r * (height + r),
            std::max(miss - more, std::abs(lift))};
}

Twins balls(double r, double miss, Dice &dice) {
    const double rise = any_angle(dice);
    const gp_XYZ centre =
        (radial(any_angle(dice)) * std::cos(rise) + gp_XYZ(0, 0, std::sin(rise))) * miss;
    const double whole = 4 * PI * r * r * r / 3;
    return {"balls",
            BRepPrimAPI_MakeSphere(r),
            BRepPrimAPI_MakeSphere(twin_frame(centre, dice), r),
            {whole, whole},
            PI * (4 * r + miss) * std::pow(2 * r - miss, 2) / 12,
            4 * PI * r * r,
            miss};
}

Twins cones(double r, double miss, Dice &dice) {
    const double height = r * dice.between(0.5, 2), top = dice.chance(0.5) ? 0 : r / 2;
    const double lift = dice.chance(0.5) ? miss : -miss;
    const auto frustum = [&](double from) {
        const double base = r + (top - r) * from / height;
        return PI * (height - from) * (base * base + base * top + top * top) / 3;
    };
    return {"cones",
            BRepPrimAPI_MakeCone(r, top, height),
            BRepPrimAPI_MakeCone(twin_frame({0, 0, lift}, dice), r, top, height),
            {frustum(0), frustum(0)},
            frustum(miss),
            2 * PI * r * (height + r),
            lift > 0 || top > 0 ? miss : miss * r / std::hypot(r, height)};
}

Twins rings(double r, double miss, Dice &dice) {
    const double tube = r * dice.between(0.2, 0.6), angle = any_angle(dice);
    const double wider = miss * std::cos(angle), lift = miss * std::sin(angle);
    const double disc = PI * tube * tube;
    return {"rings",
            BRepPrimAPI_MakeTorus(r, tube),
            BRepPrimAPI_MakeTorus(twin_frame({0, 0, lift}, dice), r + wider, tube),
            {2 * PI * r * disc, 2 * PI * (r + wider) * disc},
            2 * PI * (r + wider / 2) * lens_area(tube, 0, miss),
            4 * PI * PI * r * tube,
            miss};
}

Outcome operate(const Twins &twins, double miss, double fuzzy, double thick, Dice &dice) {
    const mssi_operation operation = dice.chance(0.6)   ? MSSI_OPERATION_CUT
                                     : dice.chance(0.5) ? MSSI_OPERATION_FUSE
                                                        : MSSI_OPERATION_COMMON;
    const double volumes[] = {twins.volumes[0] + twins.volumes[1] - twins.common,
                              twins.volumes[0] - twins.common, twins.common};
    const bool may_vanish = operation == MSSI_OPERATION_CUT && twins.thickest <= thick;
    std::ostringstream name;
    name << twins.name << " off by " << miss;
    if (fuzzy > 0)
        name << " at a fuzzy value of " << fuzzy;
    return judge({name.str(),
                  operation,
                  twins.a,
                  twins.b,
                  volumes[operation],
                  twins.area,
                  {may_vanish ? 0 : 1, 1},
                  0,
                  fuzzy},
                 dice);
}

} // namespace

Outcome near_twins(Dice &dice) {
    const double miss = std::pow(10, dice.between(-8, -2));
    const double size = std::pow(10, dice.between(0, 1.7));
    const int kind = dice.below(6);
    const Twins twins = kind == 0   ? blocks(size, any_shift(miss, dice), dice)
                        : kind <= 2 ? pins(size, miss, dice)
                        : kind == 3 ? balls(size, miss, dice)
                        : kind == 4 ? cones(size, miss, dice)
                                    : rings(size, miss, dice);
    return operate(twins, miss, 0, THICK * Precision::Confusion(), dice);
}

// An even gap stays if it is above the fuzzy value at all. Beside a second one that is not, the
// corners that they share may take a wider contact.
Outcome fuzzy_twins(Dice &dice) {
    const double fuzzy = std::pow(10, dice.between(-5, -3));
    const double miss = fuzzy * std::pow(10, dice.between(-0.3, 1.3));
    const double size = std::pow(10, dice.between(0, 2));
    const gp_XYZ shift = any_shift(miss, dice);
    bool marginal = false;
    for (int k = 1; k <= 3; k++)
        marginal = marginal || (shift.Coord(k) != 0 && std::abs(shift.Coord(k)) <= fuzzy);
    return operate(blocks(size, shift, dice), miss, fuzzy, (marginal ? THICK : 1) * fuzzy, dice);
}

} // namespace families
