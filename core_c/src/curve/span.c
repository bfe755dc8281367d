#include "curve/span.h"

#include "solve/batch.h"

/* With value and slope at both ends, the inner nodes level the error's peaks. A free end has no
 * slope, and gets the first or last node instead. */
enum { INNER_NODES = SPAN_ORDER - 4 };
static const double NODE_AT[INNER_NODES + 2] = {0.045,  0.13,   0.2625, 0.4185,
                                                0.5815, 0.7375, 0.87,   0.955};

/* The peaks of the error, and a place near one end; then places for less regular spans. */
enum { PEAKS = 2 * BATCH, CHECKS = 5 * BATCH };
static const double CHECK_AT[CHECKS] = {0.5,   0.06,  0.94, 0.195, 0.805, 0.34, 0.66,
                                        0.015, 0.985, 0.09, 0.91,  0.26,  0.74, 0.42,
                                        0.58,  0.13,  0.87, 0.035, 0.965, 0.3};

/* The fit may use this share of what the gap leaves of the tolerance. The rest is for peaks that
 * the checks miss, and for smoothing the joints. */
#define FIT_SHARE 0.6
#define MISSED_PEAK 1.25
#define UNEVEN 4

/* A span whose tangents differ by less may be a cubic. */
#define CUBIC_TURN 0.1

/* In a wide band, a span also has to stay within this share of it from the exact curve. */
#define ASIDE_SHARE 2e-3

/* A span passes a station if it comes within this share of the station's band. */
#define SAME_CURVE 0.1

/* The control polygon of a fair span is hardly longer than the span. */
#define LONGEST_POLYGON 2

typedef struct fitting {
    const course *way;
    const patch_pair *on;
    guide line;
    bool glides;     /* follows the guide, not the exact curve */
    double distance; /* the largest between the surfaces at a node */
    int count;
    double node[SPAN_ORDER];
    span_point value[SPAN_ORDER]; /* a repeated node holds the slope */
} fitting;

static span_point point_of(vec3 xyz, const double at[4]) {
    return (span_point){.lane = {xyz.x, xyz.y, xyz.z, at[0], at[1], at[2], at[3], 0}};
}

static void add_node(fitting *fit, double share, span_point value) {
    fit->node[fit->count] = share;
    fit->value[fit->count++] = value;
}

static bool solve_at(const fitting *fit, double share, probe *here) {
    double at[4];
    guide_parameters(&fit->line, share, at);
    *here = probe_at(fit->way->pair, fit->on, at);
    const gate through = guide_gate(fit->way, &fit->line, share);
    return fit->glides ? meet_under(fit->way->pair, fit->on, through.point, here)
                       : course_meet(fit->way, fit->on, &fit->line, share, &through, here);
}

static bool add_crossings(fitting *fit, const double *shares, int count) {
    pairing *pair = fit->way->pair;
    batch_crossing found[BATCH];
    for (int i = 0; i < BATCH; i++) {
        if (i >= count) {
            found[i] = found[0];
            continue;
        }
        found[i].through = guide_gate(fit->way, &fit->line, shares[i]);
        found[i].gap = guide_gap(&fit->line, shares[i]);
        guide_parameters(&fit->line, shares[i], found[i].place.at);
    }
    if (!batches_of(pair)->crossings(pair, fit->on, found))
        return false;
    for (int i = 0; i < count; i++) {
        if (!crosses_along(found[i].direction, found[i].through.normal))
            return false;
        fit->distance = most(fit->distance, found[i].distance);
        add_node(fit, shares[i], point_of(found[i].place.point, found[i].place.at));
    }
    return true;
}

static bool add_solved(fitting *fit, const double *shares, int count) {
    if (fit->way->kind == BRANCH_CROSSING && !fit->glides) {
        for (int i = 0; i < count; i += BATCH)
            if (!add_crossings(fit, shares + i, count - i < BATCH ? count - i : BATCH))
                return false;
        return true;
    }
    for (int i = 0; i < count; i++) {
        probe here;
        if (!solve_at(fit, shares[i], &here))
            return false;
        if (!fit->glides)
            fit->distance = most(fit->distance, probe_distance(&here));
        add_node(fit, shares[i], point_of(probe_spot(&here).point, here.at));
    }
    return true;
}

/* The direction in which the curve leaves a pole shows only in the nodes near it. */
static void extrapolate_idle(fitting *fit, int end) {
    enum { USED = 6 };
    const int own = end ? fit->count - 1 : 0;
    const int step = end ? -1 : 1;
    for (int side = 0; side < 2; side++) {
        const int idle = station_idle_parameter(fit->way->pair, fit->line.end[end], side);
        if (idle < 0)
            continue;
        const double first = fit->value[own + step].lane[LANE_AT + idle];
        double sum = first;
        for (int i = 2; i <= USED; i++) {
            double weight = fit->value[own + i * step].lane[LANE_AT + idle] - first;
            for (int j = 1; j <= USED; j++)
                if (j != i)
                    weight *= (end - fit->node[own + j * step]) /
                              (fit->node[own + i * step] - fit->node[own + j * step]);
            sum += weight;
        }
        fit->value[own].lane[LANE_AT + idle] = sum;
    }
}

static bool gather_nodes(fitting *fit, int degree) {
    const guide *line = &fit->line;
    const bool free[2] = {line->end[0]->heading == HEADING_FREE,
                          line->end[1]->heading == HEADING_FREE};
    fit->count = 0;
    add_node(fit, 0, point_of(line->end[0]->point, line->at[0]));
    if (degree == 1) {
        add_node(fit, 1, point_of(line->end[1]->point, line->at[1]));
        return true;
    }
    if (!free[0])
        add_node(fit, 0, point_of(line->velocity[0], line->rate[0]));
    const int inner = degree == SPAN_DEGREE ? INNER_NODES : 0;
    if (!add_solved(fit, NODE_AT + !free[0], free[0] + inner + free[1]))
        return false;
    add_node(fit, 1, point_of(line->end[1]->point, line->at[1]));
    if (!free[1])
        add_node(fit, 1, point_of(line->velocity[1], line->rate[1]));
    for (int end = 0; end < 2; end++)
        if (free[end])
            extrapolate_idle(fit, end);
    return true;
}

static void interpolate(const fitting *fit, span *made) {
    fit->way->pair->side[0].kernels->interpolate(fit->node, fit->value->halves, fit->count,
                                                 made->poles->halves);
    made->degree = fit->count - 1;
    made->length = fit->line.length;
    for (int k = 0; k < 4; k++)
        made->speed[k] = fit->line.speed[k];
}

/* Along a border the exact curve may lie just outside, by what the contact forgives. Gives how far
 * the nodes do, in space. */
static double distance_outside(const fitting *fit) {
    const pairing *pair = fit->way->pair;
    double furthest = 0;
    for (int k = 0; k < 4; k++)
        for (int i = 0; i < fit->count && pair->period[k] == 0; i++) {
            const double at = fit->value[i].lane[LANE_AT + k];
            const double beyond =
                most(pairing_bound(pair, k, 0) - at, at - pairing_bound(pair, k, 1));
            if (i == 0 || fit->node[i] != fit->node[i - 1])
                furthest = most(furthest, beyond * fit->line.speed[k]);
        }
    return furthest;
}

/* Keeps the poles, and so the curves, in the domains. Gives whether they stay on the patches. */
static bool move_into_domains(const fitting *fit, span *made) {
    bool on_patches = true;
    for (int k = 0; k < 4; k++) {
        const patch *piece = fit->on->piece[k / 2];
        const double low = pairing_bound(fit->way->pair, k, 0);
        const double high = pairing_bound(fit->way->pair, k, 1);
        const bool railed = fit->way->kind == BRANCH_STRETCH && k == fit->way->along.parameter;
        interval range = {FAR, -FAR};
        for (int i = 0; i <= made->degree; i++) {
            double *at = &made->poles[i].lane[LANE_AT + k];
            const double own = (railed ? fit->way->along.value : *at) - fit->on->shift[k];
            range = (interval){least(range.low, own), most(range.high, own)};
            *at = clamp(own, low, high);
        }
        const double beyond = most(piece->low[k % 2] - range.low, range.high - piece->high[k % 2]);
        on_patches = on_patches && beyond * fit->line.speed[k] <= 4 * fit->way->pair->scale.noise;
    }
    return on_patches;
}

static double error_at(pairing *pair, const span_point *point) {
    double squared = 0;
    for (int side = 0; side < 2; side++) {
        const vec3 offset =
            sub(pairing_jet(pair, NULL, side, point->lane + LANE_AT).point, span_xyz(point));
        squared = most(squared, dot(offset, offset));
    }
    return sqrt(squared);
}

static bool lies_on_patches(const patch_pair *on, const span_point *point) {
    return patch_holds(on->piece[0], point->lane + LANE_AT) &&
           patch_holds(on->piece[1], point->lane + LANE_AT + 2);
}

/* The errors at one batch of shares. */
static void errors_at(const fitting *fit, const span *of, bool on_patches, const double *shares,
                      double *error) {
    pairing *pair = fit->way->pair;
    span_point points[BATCH];
    span_sample(pair->side[0].kernels, of, shares, BATCH, points);
    batches_of(pair)->errors(pair, fit->on, points->halves, error);
    for (int i = 0; i < BATCH && !on_patches; i++)
        if (!lies_on_patches(fit->on, &points[i]))
            error[i] = error_at(pair, &points[i]);
}

/* In the band of a junction the nodes scatter, and a span may wind through them without error. */
static bool winds(const span *made) {
    double polygon = 0;
    for (int i = 0; i < made->degree; i++)
        polygon += distance(span_xyz(&made->poles[i]), span_xyz(&made->poles[i + 1]));
    return polygon > LONGEST_POLYGON * made->length;
}

static bool stays_on_curve(const fitting *fit, const span *made) {
    const station *const *end = fit->line.end;
    const scales *scale = &fit->way->pair->scale;
    const double band = least(end[0]->band, end[1]->band);
    if (fit->way->kind == BRANCH_STRETCH || fit->glides || band <= WIDE_BAND * scale->contact)
        return true;
    if (end[0]->heading == HEADING_FREE || end[1]->heading == HEADING_FREE)
        return !winds(made);
    probe here;
    const span_point centre = span_at(made, 0.5);
    const double allowed =
        most(scale->tolerance, most(end[0]->band, end[1]->band) *
                                   most(ASIDE_SHARE, 4 * scale->noise / scale->contact));
    return solve_at(fit, 0.5, &here) &&
           distance(probe_spot(&here).point, span_xyz(&centre)) <= allowed;
}

/* A short excursion over a knot line may pass between the checks, so its tip gets one too. */
static double error_of_excursions(const fitting *fit, const span *made) {
    enum { STEPS = 16 };
    double shares[STEPS];
    for (int i = 0; i < STEPS; i++)
        shares[i] = (double)i / STEPS;
    span_point point[STEPS + 1];
    span_sample(fit->way->pair->side[0].kernels, made, shares, STEPS, point);
    point[STEPS] = made->poles[made->degree];
    double error = 0;
    for (int k = 0; k < 4; k++)
        for (int i = 0; i <= STEPS; i++) {
            const int centre = (int)clamp(i, 1, STEPS - 1);
            const double near[3] = {point[centre - 1].lane[LANE_AT + k],
                                    point[centre].lane[LANE_AT + k],
                                    point[centre + 1].lane[LANE_AT + k]};
            const double bend = near[0] - 2 * near[1] + near[2];
            const double tip = centre + ratio(near[0] - near[2], 2 * bend);
            const patch *piece = fit->on->piece[k / 2];
            const double room =
                bend > 0 ? near[1] - piece->low[k % 2] : piece->high[k % 2] - near[1];
            if (fabs(tip - i) <= 0.6 && tip > 0 && tip < STEPS && room < fabs(bend)) {
                const span_point furthest = span_at(made, tip / STEPS);
                error = most(error, error_at(fit->way->pair, &furthest));
            }
        }
    return error;
}

static bool attempt(fitting *fit, int degree, span *made) {
    pairing *pair = fit->way->pair;
    const station *const *end = fit->line.end;
    fit->distance = most(fabs(end[0]->gap), fabs(end[1]->gap));
    if (!gather_nodes(fit, degree))
        return false;
    interpolate(fit, made);
    const bool on_patches = move_into_domains(fit, made);
    bool plain = on_patches && end[0]->heading != HEADING_FREE && end[1]->heading != HEADING_FREE;
    const double tolerance = pair->scale.tolerance;
    const bool in_contact = fit->way->kind != BRANCH_CROSSING || fit->distance > tolerance;
    const double allowed = in_contact ? most(tolerance, pair->scale.contact) : tolerance;
    const double outside = on_patches ? 0 : distance_outside(fit);
    const double unavoidable = least(sqrt(square(0.5 * fit->distance) + square(outside)), allowed);
    const double limit = mix(unavoidable, allowed, FIT_SHARE);
    made->error = unavoidable;
    double error[CHECKS] = {0};
    for (int i = 0; i < (plain ? PEAKS : CHECKS); i++) {
        if (i % BATCH == 0)
            errors_at(fit, made, on_patches, CHECK_AT + i, error + i);
        made->error = most(made->error, error[i]);
        /* Peaks of unequal height are not where the nodes would put them. */
        if (i == PEAKS - 1 && made->error > UNEVEN * least(error[1], error[2]) &&
            made->error > mix(unavoidable, limit, 0.1))
            plain = false;
        if (made->error > limit)
            return false;
    }
    if (!on_patches)
        made->error = most(made->error, error_of_excursions(fit, made));
    if (made->error > limit)
        return false;
    made->error = unavoidable + MISSED_PEAK * (made->error - unavoidable);
    return stays_on_curve(fit, made);
}

/* Next to a singular point a span may settle on another branch, whose gap is just as small. */
static bool passes_stations(const fitting *fit, const span *made, const station *stations,
                            int count) {
    enum { STEPS = 3 };
    const station *known = &stations[count / 2];
    const double before = distance(stations[0].point, known->point);
    double share = ratio(before, before + distance(known->point, stations[count - 1].point));
    vec3 offset = {0};
    for (int i = 0; i < STEPS; i++) {
        const span_point point = span_at(made, share);
        offset = sub(known->point, span_xyz(&point));
        share = clamp(share + ratio(dot(offset, known->tangent), made->length), 0, 1);
    }
    const double allowed = SAME_CURVE * known->band + fit->way->pair->scale.tolerance;
    return norm(reject(offset, known->tangent)) <= allowed + SAME_CURVE * norm(offset);
}

bool span_fit(const course *way, const patch_pair *on, const station *stations, int count,
              span *made) {
    const station *from = &stations[0];
    const station *to = &stations[count - 1];
    fitting fit;
    fit.way = way;
    fit.on = on;
    fit.glides = false;
    pairing_spend(way->pair, 16);
    if (!guide_make(way, on, from, to, &fit.line))
        return false;
    const bool free = from->heading == HEADING_FREE || to->heading == HEADING_FREE;
    if (!free &&
        distance(fit.line.velocity[0], fit.line.velocity[1]) <= CUBIC_TURN * fit.line.length &&
        attempt(&fit, 3, made))
        return true;
    /* Within the contact of a junction, rounding scatters the exact points sideways. */
    fit.glides =
        way->kind != BRANCH_STRETCH && free && count == 2 &&
        fit.line.length <= most(least(from->band, to->band), scales_width(&way->pair->scale));
    if (fit.glides && attempt(&fit, SPAN_DEGREE, made))
        return true;
    fit.glides = false;
    if (attempt(&fit, SPAN_DEGREE, made))
        return !free || count == 2 || way->kind == BRANCH_STRETCH ||
               stations[count / 2].band <= WIDE_BAND * way->pair->scale.contact ||
               passes_stations(&fit, made, stations, count);
    /* Next to a singular point the exact curve may be no smooth function of its length. A guide
     * that skips stations, though, may lie on another branch. */
    const bool given = from->heading == HEADING_GIVEN || to->heading == HEADING_GIVEN;
    fit.glides = way->kind == BRANCH_CROSSING
                     ? free || given
                     : way->kind == BRANCH_VALLEY && (free || from->astray || to->astray ||
                                                      fit.line.length <= RETURN_BANDS * from->band);
    if (count == 2 && fit.glides && attempt(&fit, SPAN_DEGREE, made))
        return true;
    /* Where a surface comes to a halt no smooth curve fits, but at last a straight one does. */
    return free && fit.line.length <= way->pair->scale.tolerance && attempt(&fit, 1, made);
}
