#include "slice/joints.h"

#include "conic/conic.h"
#include "slice/wire.h"

/* Newton's method halves its error at a near tangency, and squares it elsewhere. */
enum { MOST_STEPS = 24 };

/* A B-spline's end is moved over this many times the way that it goes, so it turns but little. */
#define LEAD_LENGTHS 32

/* An end may move along its edge by less than this share of it, since the other may move too. */
#define LARGEST_SHARE 0.45

typedef struct joint {
    arena *memory;
    const slicing *all;
    mssi_layer_edge *edge[2]; /* the first ends here, and the second starts */
} joint;

static vec3 end_of(const joint *at, int side) {
    return edge_at(at->edge[side], !side);
}

static void move_spline_end(const joint *at, int side, vec3 to) {
    mssi_layer_edge *edge = at->edge[side];
    mssi_curve *curve = arena_copy(at->memory, edge->xyz, 1, sizeof *curve);
    const size_t count = curve->pole_count;
    double *poles = arena_copy(at->memory, curve->poles, count, 3 * sizeof *poles);
    const vec3 move = sub(to, vec_of(poles + (side ? 0 : 3 * (count - 1))));
    const double whole = curve->knots[count];
    const double reach = least(LEAD_LENGTHS * norm(move), LARGEST_SHARE * whole);
    for (size_t i = 0; i < count && reach > 0; i++) {
        double place = 0;
        for (int j = 1; j <= curve->degree; j++)
            place += (side ? curve->knots[i + (size_t)j] : whole - curve->knots[i + (size_t)j]) /
                     curve->degree;
        vec_store(shift(vec_of(poles + 3 * i), move, square(1 - least(place, reach) / reach)),
                  poles + 3 * i);
    }
    curve->poles = poles;
    edge->xyz = curve;
}

static void move_conic_end(const joint *at, int side, double t) {
    mssi_layer_edge *edge = at->edge[side];
    mssi_conic *conic = arena_copy(at->memory, edge->exact, 1, sizeof *conic);
    const path_point there = conic_at(conic, t);
    edge->length += (side ? -1 : 1) * (t - conic->range[!side]) * norm(there.velocity);
    conic->range[!side] = t;
    conic_settle_range(conic);
    edge->exact = conic;
    move_spline_end(at, side, there.point);
}

/* Curves that are `gap` apart and bend over their length cross within about this of the joint. */
static bool may_move_to(const joint *at, int side, double t, double gap) {
    const mssi_layer_edge *edge = at->edge[side];
    const mssi_conic *conic = edge->exact;
    const double speed = norm(conic_at(conic, conic->range[!side]).velocity);
    return fabs(t - conic->range[!side]) * speed <=
               least(LARGEST_SHARE * edge->length, 4 * sqrt(gap * edge->length)) &&
           !(conic_is_periodic(conic) && fabs(t - conic->range[side]) > FULL_TURN);
}

static bool find_crossing(const joint *at, double gap, double t[2]) {
    const vec3 normal = at->all->axis[2];
    for (int side = 0; side < 2; side++)
        t[side] = at->edge[side]->exact->range[!side];
    for (int i = 0; i < MOST_STEPS; i++) {
        const path_point a = conic_at(at->edge[0]->exact, t[0]);
        const path_point b = conic_at(at->edge[1]->exact, t[1]);
        const vec3 apart = sub(b.point, a.point);
        if (norm(apart) <= at->all->seamless)
            return true;
        const double turn = dot(cross(a.velocity, b.velocity), normal);
        t[0] += ratio(dot(cross(apart, b.velocity), normal), turn);
        t[1] += ratio(dot(cross(apart, a.velocity), normal), turn);
        if (!may_move_to(at, 0, t[0], gap) || !may_move_to(at, 1, t[1], gap))
            break;
    }
    return false;
}

/* Two conics stay as they are, and end where they cross; or else side by side. */
static void meet_conics(const joint *at, double gap) {
    const vec3 between = middle(end_of(at, 0), end_of(at, 1));
    double t[2];
    const bool crosses = find_crossing(at, gap, t);
    for (int side = 0; side < 2; side++) {
        const mssi_conic *conic = at->edge[side]->exact;
        t[side] = crosses ? t[side] : conic_parameter(conic, between, conic->range[!side]);
        if (may_move_to(at, side, t[side], gap))
            move_conic_end(at, side, t[side]);
    }
}

/* A B-spline gives way first, and then a line, which stays one. */
static int stiffness(const mssi_layer_edge *edge) {
    return !edge->exact ? 0 : edge->exact->kind == MSSI_CONIC_LINE ? 1 : 2;
}

static void give_way(const joint *at, double gap) {
    const int stiff[2] = {stiffness(at->edge[0]), stiffness(at->edge[1])};
    const int side =
        stiff[0] != stiff[1] ? stiff[1] < stiff[0] : at->edge[1]->length > at->edge[0]->length;
    mssi_layer_edge *edge = at->edge[side];
    if (stiff[side] > 1 || gap > LARGEST_SHARE * edge->length)
        return;
    const vec3 to = end_of(at, !side);
    if (edge->exact) {
        const vec3 start = side ? to : edge_at(edge, 0);
        const vec3 way = sub(side ? edge_at(edge, 1) : to, start);
        mssi_conic line =
            conic_make(MSSI_CONIC_LINE, start, unit(way), cross(at->all->axis[2], unit(way)), 0, 0);
        line.range[1] = edge->length = norm(way);
        edge->exact = arena_copy(at->memory, &line, 1, sizeof line);
    }
    move_spline_end(at, side, to);
    edge->error += gap;
}

void close_joints(worker *own, const slicing *all, mssi_layer_edge *edges, int count, bool closed) {
    const int joints = closed ? count : count - 1;
    /* All crossings first, while the lines are still the faces' own. */
    for (int i = 0; i < 2 * joints; i++) {
        const joint at = {own->kept, all, {&edges[i % joints], &edges[(i % joints + 1) % count]}};
        const double gap = distance(end_of(&at, 0), end_of(&at, 1));
        if (gap > all->seamless && i >= joints)
            give_way(&at, gap);
        else if (gap > all->seamless && count > 1 && at.edge[0]->exact && at.edge[1]->exact)
            meet_conics(&at, gap);
        if (i >= joints) {
            vec_store(middle(end_of(&at, 0), end_of(&at, 1)), at.edge[0]->end);
            vec_store(vec_of(at.edge[0]->end), at.edge[1]->start);
        }
        worker_spend(own, 8);
    }
}
