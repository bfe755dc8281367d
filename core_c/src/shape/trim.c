#include "shape/trim.h"

/* A chord is halved while the trim leaves it by this share of its length. */
#define STRAIGHT 0.15

/* A chord that passes a pole never gets straight. */
enum { MOST_HALVINGS = 6 };

/* Two probes show most of the sag of a chord that bends once or twice. */
#define SAG_MARGIN 2

typedef struct tracing {
    worker *own;
    const face_surface *surface;
    const path *curve, *pcurve;
    LIST(trim_point) points;
} tracing;

static trim_point point_at(const tracing *work, double t, const double near[2]) {
    trim_point made = {t, {near[0], near[1]}, {0, 0}};
    /* On a plane or a cylinder, the point before tells all that a pcurve could. */
    const mssi_surface_kind kind = work->surface->form.kind;
    if (work->pcurve && kind != MSSI_SURFACE_PLANE &&
        (kind != MSSI_SURFACE_CYLINDER || work->points.count == 0)) {
        const double share = (t - work->curve->from) / (work->curve->to - work->curve->from);
        const vec3 uv = path_xyz(work->pcurve, mix(work->pcurve->from, work->pcurve->to, share));
        made.uv[0] = uv.x;
        made.uv[1] = uv.y;
    }
    face_project(work->surface, path_xyz(work->curve, t), made.uv);
    worker_spend(work->own, 4);
    return made;
}

/* Goes on from the last point to the parameter `t`. Each probe starts from the one before it. */
static void extend(tracing *work, double t, int halvings) {
    const trim_point start = LAST(work->points);
    trim_point probe[4] = {start};
    for (int i = 1; i <= 3; i++)
        probe[i] = point_at(work, i == 3 ? t : mix(start.t, t, i / 3.0), probe[i - 1].uv);
    double sag[2] = {0, 0};
    double chord = 0;
    double bend = 0;
    for (int k = 0; k < 2; k++) {
        for (int i = 1; i <= 2; i++)
            sag[k] = most(sag[k], fabs(probe[i].uv[k] - mix(start.uv[k], probe[3].uv[k], i / 3.0)));
        const double speed = window_speed(work->surface, k);
        chord += speed * fabs(probe[3].uv[k] - start.uv[k]);
        bend += speed * sag[k];
    }
    if (bend > STRAIGHT * chord + work->surface->rounding && halvings < MOST_HALVINGS) {
        extend(work, 0.5 * (start.t + t), halvings + 1);
        extend(work, t, halvings + 1);
        return;
    }
    /* The sag belongs to the end with the lower parameter. */
    trim_point *lower = t > start.t ? &LAST(work->points) : &probe[3];
    for (int k = 0; k < 2; k++)
        lower->sag[k] = SAG_MARGIN * sag[k];
    PUSH(work->own->scratch, work->points, probe[3]);
}

static void walk_to(tracing *work, double end) {
    const double start = LAST(work->points).t;
    const int step = end > start ? 1 : -1;
    const int last = path_arc_of(work->curve, end);
    for (int i = path_arc_of(work->curve, start); i != last; i += step) {
        const slab *arc = &work->curve->arcs.at[i];
        const double t = step > 0 ? arc->to[0] : arc->from[0];
        if (t != start && t != end)
            extend(work, t, 0);
    }
    extend(work, end, 0);
}

static trim finished(tracing *work) {
    KEEP(work->own->kept, work->points);
    return (trim){work->surface, work->curve, work->points.count, work->points.at};
}

trim trim_by_pcurve(worker *own, const face_surface *surface, const path *curve,
                    const path *pcurve) {
    tracing work = {own, surface, curve, pcurve, {0}};
    PUSH(own->scratch, work.points, point_at(&work, curve->from, surface->low));
    walk_to(&work, curve->to);
    return finished(&work);
}

trim trim_by_walking(worker *own, const face_surface *surface, const path *curve, double from,
                     double to, const double uv[2]) {
    tracing work = {own, surface, curve, NULL, {0}};
    PUSH(own->scratch, work.points, point_at(&work, 0.5 * (from + to), uv));
    walk_to(&work, least(from, to));
    for (int i = 0, j = work.points.count - 1; i < j; i++, j--) {
        const trim_point moved = work.points.at[i];
        work.points.at[i] = work.points.at[j];
        work.points.at[j] = moved;
    }
    walk_to(&work, most(from, to));
    return finished(&work);
}

int trim_chord_of(const trim *of, double t) {
    int low = 0;
    for (int high = of->count - 2; low < high;) {
        const int probe = (low + high + 1) / 2;
        if (t >= of->points[probe].t)
            low = probe;
        else
            high = probe - 1;
    }
    return low;
}

foot trim_foot_of(const trim *of, double t, vec3 point) {
    const trim_point *chord = &of->points[trim_chord_of(of, t)];
    const double share = clamp(ratio(t - chord[0].t, chord[1].t - chord[0].t), 0, 1);
    return face_foot(of->surface, point,
                     (double[]){mix(chord[0].uv[0], chord[1].uv[0], share),
                                mix(chord[0].uv[1], chord[1].uv[1], share)});
}
