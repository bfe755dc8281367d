#include "assemble/place.h"

/* Looks in space, since near a pole a long way in one parameter is no way at all. */
static bool on_line(pairing *whole, const double at[4], int parameter, double line) {
    if (at[parameter] == line)
        return true;
    const int side = parameter / 2;
    const jet own = pairing_jet(whole, NULL, side, at);
    const double reach = whole->scale.tolerance;
    if (fabs(at[parameter] - line) * norm(own.along[parameter % 2]) > 4 * reach)
        return false;
    double moved[4] = {at[0], at[1], at[2], at[3]};
    moved[parameter] = line;
    return distance(pairing_jet(whole, NULL, side, moved).point, own.point) <= reach;
}

static void wrap_into_domains(const pairing *whole, const double at[4], double wrapped[4]) {
    for (int k = 0; k < 4; k++)
        wrapped[k] = unwrap(at[k], 0.5 * (pairing_bound(whole, k, 0) + pairing_bound(whole, k, 1)),
                            whole->period[k]);
}

unsigned sides_at(pairing *whole, const double at[4], side_kind kind) {
    double wrapped[4];
    wrap_into_domains(whole, at, wrapped);
    unsigned sides = 0;
    for (int k = 0; k < 4; k++)
        for (int side = 0; side < 2; side++)
            if (pairing_side(whole, k, side) == kind &&
                on_line(whole, wrapped, k, pairing_bound(whole, k, side)))
                sides |= 1U << (unsigned)(2 * k + side);
    return sides;
}

bool on_crease(pairing *whole, const double at[4]) {
    double wrapped[4];
    wrap_into_domains(whole, at, wrapped);
    for (int k = 0; k < 4; k++) {
        const spline_axis *axis = &pairing_panel(whole, k)->surface->axis[k % 2];
        const int span = axis_span_of(axis, wrapped[k]);
        for (int line = span; line <= span + 1; line++)
            if (line > 0 && line < axis->span_count && axis->creased[line] &&
                on_line(whole, wrapped, k, axis->breaks[line]))
                return true;
    }
    return false;
}

spot spot_in_domains(const pairing *whole, const spot *of) {
    spot inside = *of;
    wrap_into_domains(whole, of->at, inside.at);
    for (int k = 0; k < 4; k++)
        inside.at[k] = clamp(inside.at[k], pairing_bound(whole, k, 0), pairing_bound(whole, k, 1));
    return inside;
}

double spot_error(pairing *whole, const spot *of) {
    return most(distance(pairing_jet(whole, NULL, 0, of->at).point, of->point),
                distance(pairing_jet(whole, NULL, 1, of->at).point, of->point));
}
