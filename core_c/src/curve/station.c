#include "curve/station.h"

/* The share of the tolerance that a single point may be off. */
#define POINT_SHARE 1e-3

/* The step of a central difference, as a share of the span; its error is a sixth of the square. */
#define DIFFERENCE_STEP 1e-3

/* Cosine of the angle by which a crossing may leave its guide and still be the same branch. */
#define SAME_BRANCH 0.7

/* The same for an angle that it would not take on its own. */
#define SWERVE 0.99

/* The same for a valley's floor and the direction that its tile gave. */
#define SAME_FLOOR 0.95

/* How far half a guide bulges, as a share of the whole length times the angle at its ends. */
#define HALF_BULGE (1.0 / 16)

enum { GLIDE_STEPS = 6 };

int station_idle_parameter(const pairing *pair, const station *of, int side) {
    for (int k = 2 * side; k < 2 * side + 2 && of->heading == HEADING_FREE; k++)
        for (int end = 0; end < 2; end++)
            if (pairing_side(pair, k, end) == SIDE_POLE && of->at[k] == pairing_bound(pair, k, end))
                return k ^ 1;
    return -1;
}

static void take_place(station *into, const probe *here) {
    const spot place = probe_spot(here);
    for (int k = 0; k < 4; k++)
        into->at[k] = place.at[k];
    into->point = place.point;
}

void station_settle(const course *way, station *of, double length) {
    if (of->heading != HEADING_ROUGH && of->heading != HEADING_PINNED)
        return;
    const patch_pair on = patch_pair_at(way->pair, of->at);
    const probe start = probe_at(way->pair, &on, of->at);
    const double step = most(DIFFERENCE_STEP * length, least(of->band / 16, length / 16));
    vec3 floor[3];
    probe centre = start;
    bool found = true;
    for (int i = 0; i < 3 && found; i++) {
        const gate through = gate_plane(shift(of->point, of->tangent, (i - 1) * step), of->tangent,
                                        length, way->pair->scale.noise);
        probe here = start;
        found = meet_floor(way->pair, &on, &through, of->order, of->band, &here);
        floor[i] = probe_spot(&here).point;
        centre = i == 1 ? here : centre;
    }
    /* Near a junction the search may have slid into another valley. */
    if (found && dot(unit(sub(floor[2], floor[0])), of->tangent) > SAME_FLOOR) {
        of->tangent = unit(sub(floor[2], floor[0]));
        if (of->heading == HEADING_ROUGH)
            take_place(of, &centre);
    }
    of->heading = HEADING_GIVEN;
}

static bool end_tangent(const course *way, const station *of, const probe *here, vec3 *tangent) {
    *tangent = of->tangent;
    if (way->kind == BRANCH_STRETCH) {
        const int along = way->along.parameter ^ 1;
        const vec3 rising = unit(here->on[along / 2].along[along % 2]);
        *tangent = scale(rising, dot(rising, of->tangent) < 0 ? -1 : 1);
    } else if (of->heading == HEADING_NORMALS) {
        *tangent = unit(probe_crossing(here));
    }
    return dot(*tangent, of->tangent) > SAME_BRANCH;
}

bool guide_make(const course *way, const patch_pair *on, const station *from, const station *to,
                guide *made) {
    *made = (guide){.end = {from, to}};
    const vec3 chord = sub(to->point, from->point);
    const vec3 straight = unit(chord);
    vec3 tangent[2] = {straight, straight};
    for (int end = 0; end < 2; end++) {
        const station *own = made->end[end];
        for (int k = 0; k < 4; k++)
            made->at[end][k] = k == station_idle_parameter(way->pair, own, k / 2)
                                   ? made->end[1 - end]->at[k]
                                   : own->at[k];
        if (own->heading == HEADING_FREE)
            continue;
        const probe here = probe_at(way->pair, on, own->at);
        if (!end_tangent(way, own, &here, &tangent[end]))
            return false;
        for (int k = 0; k < 4; k++) {
            made->rate[end][k] = dot(here.gradient[k], tangent[end]);
            made->speed[k] = most(made->speed[k], norm(here.on[k / 2].along[k % 2]));
        }
    }
    /* A free end mirrors the other, as on a circle; so does the length. */
    for (int end = 0; end < 2; end++)
        if (made->end[end]->heading == HEADING_FREE)
            tangent[end] =
                sub(scale(straight, 2 * dot(straight, tangent[1 - end])), tangent[1 - end]);
    made->length =
        norm(chord) * (1 + (2 - dot(straight, tangent[0]) - dot(straight, tangent[1])) / 6);
    for (int end = 0; end < 2; end++) {
        made->velocity[end] = scale(tangent[end], made->length);
        for (int k = 0; k < 4; k++)
            made->rate[end][k] *= made->length;
    }
    for (int end = 0; end < 2; end++)
        for (int k = 0; k < 4 && made->end[end]->heading == HEADING_FREE; k++) {
            const double change = made->at[1][k] - made->at[0][k];
            made->rate[end][k] = made->end[1 - end]->heading == HEADING_FREE
                                     ? change
                                     : 2 * change - made->rate[1 - end][k];
        }
    return made->length > 0;
}

static double smooth_step(double share) {
    return share * share * (3 - 2 * share);
}

gate guide_gate(const course *way, const guide *of, double share) {
    const double rest = 1 - share;
    const vec3 chord = sub(of->end[1]->point, of->end[0]->point);
    vec3 point = shift(of->end[0]->point, chord, smooth_step(share));
    point = shift(point, of->velocity[0], share * rest * rest);
    point = shift(point, of->velocity[1], -share * share * rest);
    vec3 velocity = scale(chord, 6 * share * rest);
    velocity = shift(velocity, of->velocity[0], rest * (1 - 3 * share));
    velocity = shift(velocity, of->velocity[1], share * (3 * share - 2));
    const scales *scale = &way->pair->scale;
    return gate_plane(point, unit(velocity), of->length,
                      most(POINT_SHARE * scale->tolerance, scale->noise));
}

void guide_parameters(const guide *of, double share, double at[4]) {
    const double rest = 1 - share;
    for (int k = 0; k < 4; k++)
        at[k] = of->at[0][k] + (of->at[1][k] - of->at[0][k]) * smooth_step(share) +
                share * rest * (rest * of->rate[0][k] - share * of->rate[1][k]);
}

double guide_gap(const guide *of, double share) {
    return mix(of->end[0]->gap, of->end[1]->gap, smooth_step(share));
}

bool crosses_along(vec3 crossing, vec3 direction) {
    return dot(crossing, direction) > SAME_BRANCH * norm(crossing);
}

/* The end that knows about the valley; a junction does not. */
static const station *valley_end(const guide *of, double share) {
    const int near = share > 0.5;
    return of->end[of->end[near]->heading == HEADING_FREE ? 1 - near : near];
}

bool course_meet(const course *way, const patch_pair *on, const guide *of, double share,
                 const gate *through, probe *here) {
    if (way->kind == BRANCH_STRETCH)
        return meet_rail(way->pair, on, through, &way->along, here);
    if (way->kind == BRANCH_VALLEY) {
        const station *known = valley_end(of, share);
        return meet_floor(way->pair, on, through, known->order, known->band, here);
    }
    return meet_crossing(way->pair, on, through, guide_gap(of, share), here) &&
           crosses_along(probe_crossing(here), through->normal);
}

/* An arm that reaches its junction through the band may overshoot a border on the way. */
static bool is_beyond_border(const course *way, const probe *here) {
    return way->kind == BRANCH_CROSSING && probe_depth(way->pair, here) < -way->pair->scale.contact;
}

/* The direction without what leads over a border that the place lies on. */
static vec3 along_borders(const course *way, const probe *here, vec3 direction) {
    for (int k = 0; k < 8 && way->kind == BRANCH_CROSSING; k++)
        if (pairing_ends(way->pair, k / 2, k % 2) &&
            probe_clearance(way->pair, here, k / 2, k % 2) <= way->pair->scale.contact)
            direction = reject(direction, unit(here->gradient[k / 2]));
    return unit(direction);
}

/* Close to a singular point there may be no exact crossing, but the guide itself is in the band. */
static bool glide_to(const course *way, const guide *of, int parameter, double value, double *share,
                     probe *here) {
    for (int i = 0; i < GLIDE_STEPS; i++) {
        double at[4];
        guide_parameters(of, *share, at);
        *here = probe_at(way->pair, NULL, at);
        const gate through = guide_gate(way, of, *share);
        if (!meet_under(way->pair, NULL, through.point, here))
            return false;
        if (is_beyond_border(way, here))
            probe_into_panels(way->pair, here);
        if (parameter == NO_PARAMETER)
            break;
        const double rate = dot(here->gradient[parameter], through.normal) * of->length;
        *share = clamp(*share + ratio(value - here->at[parameter], rate), 0, 1);
    }
    if (parameter != NO_PARAMETER) {
        here->at[parameter] = value;
        *here = probe_at(way->pair, NULL, here->at);
    }
    const scales *scale = &way->pair->scale;
    return probe_distance(here) <= most(0.5 * scale->tolerance, scale->contact);
}

/* A long guide meets a knot line at a shallow angle far from where the curve does. Between two
 * exact stations it is better halved. */
static bool may_glide(const course *way, const guide *of, int parameter) {
    const station *const *end = of->end;
    if (way->kind == BRANCH_STRETCH)
        return false;
    return parameter == NO_PARAMETER || end[0]->astray || end[1]->astray ||
           end[0]->heading == HEADING_FREE || end[1]->heading == HEADING_FREE ||
           of->length <= RETURN_BANDS * least(end[0]->band, end[1]->band);
}

/* Within the band of a junction the exact curve may swerve, where the guide will do. */
static bool swerves(const course *way, const guide *of, const station *made, const gate *guided) {
    const station *const *end = of->end;
    const double apart[2] = {distance(end[0]->point, made->point),
                             distance(end[1]->point, made->point)};
    const double aside = sqrt(1 - square(SWERVE)) * least(apart[0], apart[1]);
    if (way->kind == BRANCH_STRETCH ||
        (way->kind == BRANCH_CROSSING && end[0]->gap == way->level && end[1]->gap == way->level) ||
        (dot(made->tangent, guided->normal) >= SWERVE &&
         distance(made->point, guided->point) <= aside))
        return false;
    const double reach = way->kind == BRANCH_VALLEY ? made->band : scales_width(&way->pair->scale);
    return (end[0]->heading == HEADING_FREE && apart[0] <= reach) ||
           (end[1]->heading == HEADING_FREE && apart[1] <= reach) || of->length <= made->band;
}

/* Towards a junction that is not exact the gap changes, so the curve crosses the lines of equal gap
 * that the normals give. A half of the guide that set out along those might leave the band. */
static bool normals_lead_astray(const course *way, const guide *of, const station *made,
                                vec3 ahead) {
    const station *const *end = of->end;
    const scales *scale = &way->pair->scale;
    return way->kind == BRANCH_CROSSING &&
           (end[0]->heading == HEADING_FREE || end[1]->heading == HEADING_FREE) &&
           fabs(end[0]->gap - end[1]->gap) > scales_level(scale) &&
           made->band > WIDE_BAND * scale->contact &&
           distance(made->tangent, ahead) * of->length * HALF_BULGE > made->band;
}

static double share_at_value(const guide *of, int parameter, double value) {
    double low = 0;
    double high = 1;
    double at_low = of->at[0][parameter] - value;
    double at_high = of->at[1][parameter] - value;
    double share = 0.5;
    for (int i = 0; i < GLIDE_STEPS; i++) {
        double at[4];
        share = mix(low, high, clamp(ratio(at_low, at_low - at_high), 0, 1));
        guide_parameters(of, share, at);
        const bool before = (at[parameter] > value) == (at_low > 0);
        *(before ? &low : &high) = share;
        *(before ? &at_low : &at_high) = at[parameter] - value;
    }
    return share;
}

bool station_between(const course *way, const patch_pair *on, const station *from,
                     const station *to, int parameter, double value, station *made) {
    guide line;
    if (!guide_make(way, on, from, to, &line))
        return false;
    double share = parameter == NO_PARAMETER ? 0.5 : share_at_value(&line, parameter, value);
    gate through = guide_gate(way, &line, share);
    through.parameter = parameter;
    through.value = value;
    if (way->kind == BRANCH_STRETCH && parameter == NO_PARAMETER) {
        /* A side's own parameter is safe even where it comes to a halt. */
        through.parameter = way->along.parameter ^ 1;
        through.value = 0.5 * (from->at[through.parameter] + to->at[through.parameter]);
        share = share_at_value(&line, through.parameter, through.value);
    }
    through.goal = way->pair->scale.noise;
    double at[4];
    guide_parameters(&line, share, at);
    probe here = probe_at(way->pair, on, at);
    *made = *valley_end(&line, share);
    made->site = from->site;
    made->gap = guide_gap(&line, share);
    made->tangent = through.normal;
    made->heading = way->kind == BRANCH_VALLEY ? HEADING_PINNED : HEADING_NORMALS;
    made->astray = way->kind == BRANCH_VALLEY && (from->astray || to->astray) &&
                   line.length <= 2 * RETURN_BANDS * made->band;
    if (!made->astray && course_meet(way, on, &line, share, &through, &here) &&
        !(is_beyond_border(way, &here) && (from->gap != 0 || to->gap != 0))) {
        take_place(made, &here);
        const vec3 chord = sub(to->point, from->point);
        if (way->kind == BRANCH_CROSSING)
            made->tangent = unit(probe_crossing(&here));
        if (!swerves(way, &line, made, &through) && dot(sub(made->point, from->point), chord) > 0 &&
            dot(sub(to->point, made->point), chord) > 0 &&
            (way->kind == BRANCH_STRETCH ||
             distance(made->point, through.point) <= 0.25 * line.length)) {
            if (normals_lead_astray(way, &line, made, through.normal)) {
                made->tangent = unit(reject(through.normal, here.normal[0]));
                made->heading = HEADING_GIVEN;
            }
            return true;
        }
    }
    if (!may_glide(way, &line, parameter) ||
        !glide_to(way, &line, parameter, value, &share, &here) || share <= 0 || share >= 1)
        return false;
    take_place(made, &here);
    made->gap = probe_gap(&here);
    made->tangent =
        along_borders(way, &here, reject(guide_gate(way, &line, share).normal, here.normal[0]));
    made->heading = HEADING_GIVEN;
    return true;
}
