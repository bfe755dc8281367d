#include "border/borders.h"

#include "border/runs.h"
#include "border/sides.h"

/* Cosine between two steps. Regular pieces turn far less, so this is a cusp. */
#define TURNS_BACK (-0.5)

/* How far a short run bows from its chords, as a share of its length. */
#define BOW 0.05

/* The share of the surface up to which rounding may blur a crossing; a flatter one is a touch. */
#define BLURRIEST 1e-4

/* The part of its side that is in contact round a point: its start, the point, and its end. */
typedef struct trace {
    vec3 points[3];
    double blur; /* by rounding */
} trace;

typedef LIST(trace) trace_list;

typedef struct side_task {
    pairing *pair;
    rail along;
    borders *found;
    trace_list *traces;
} side_task;

/* Whether the contact ends because a surface does, and not because the gap grows. */
static bool ends_naturally(const side_task *task, const run *of, int end) {
    const int cause = of->cause[end];
    if (cause <= HEIGHT)
        return cause != HEIGHT && cause != AT_NOTHING;
    for (int i = 0; i < of->count; i++)
        if (of->samples[i].value[cause] < -task->pair->scale.contact)
            return true;
    return false;
}

/* Cuts off what the band forgives beyond the other panel's ends. */
static run trimmed(run of) {
    for (int end = 0; end < 2; end++) {
        const int cause = of.cause[end];
        while (cause > HEIGHT && of.count > 1) {
            const sample *last = &of.samples[end ? of.count - 1 : 0];
            if (last->value[cause] <= 0 || last->zeros & 1U << (unsigned)cause)
                break;
            of.samples += !end;
            of.count--;
        }
    }
    return of;
}

static double run_length(const run *of) {
    double length = 0;
    for (int i = 1; i < of->count; i++)
        length += distance(of->samples[i - 1].point, of->samples[i].point);
    return length;
}

static site site_of(pairing *pair, const sample *of) {
    double at[4];
    for (int k = 0; k < 4; k++) {
        at[k] = of->at[k];
        if (pair->period[k] == 0)
            at[k] = clamp(at[k], pairing_bound(pair, k, 0), pairing_bound(pair, k, 1));
    }
    const probe here = probe_at(pair, NULL, at);
    const region tile = region_at(at);
    site made = site_at(pair, &here, SITE_BORDER, &tile, 0);
    made.gap = copysign(probe_distance(&here), made.gap);
    return made;
}

/* Whether the side goes up and down in the band, and so does more than cross or touch once. */
static bool wavers(const side_task *task, const run *of) {
    const scales *scale = &task->pair->scale;
    interval turns = {FAR, -FAR};
    for (int i = 0; i < of->count; i++)
        if (of->samples[i].extrema & 1U << HEIGHT)
            turns = (interval){least(turns.low, of->samples[i].value[HEIGHT]),
                               most(turns.high, of->samples[i].value[HEIGHT])};
    return turns.high - turns.low > scales_level(scale) &&
           run_length(of) > scales_area_width(scale);
}

/* The side, with the other panel's side that it runs along, if any. */
static rail rail_of(const side_task *task, const run *of) {
    rail along = task->along;
    const int other = along.parameter < 2 ? 2 : 0;
    for (int channel = 1; channel < CHANNELS; channel++) {
        bool rides = true;
        for (int i = 0; i < of->count && rides; i++)
            rides = of->samples[i].value[channel] >= -task->pair->scale.contact;
        if (rides) {
            along.partner = other + (channel - 1) / 2;
            along.partner_value = pairing_bound(task->pair, along.partner, (channel - 1) % 2);
        }
    }
    return along;
}

static void keep_stretch(const side_task *task, const run *of) {
    stretch made = {.along = rail_of(task, of),
                    .wavers = wavers(task, of),
                    .blind = {of->cause[0] == AT_BLIND, of->cause[1] == AT_BLIND}};
    for (int i = 0; i < of->count; i++) {
        sample one = of->samples[i];
        if (made.along.partner != NO_PARAMETER)
            one.at[made.along.partner] = made.along.partner_value;
        site_keep(task->pair, &made.sites, site_of(task->pair, &one));
    }
    PUSH(task->pair->memory, task->found->stretches, made);
}

/* The middle one of the marked samples, or NULL; counts them. */
static const sample *middle_mark(const run *of, int channel, bool extremum, int *count) {
    const unsigned bit = 1U << (unsigned)channel;
    *count = 0;
    for (int i = 0; i < of->count; i++)
        *count += ((extremum ? of->samples[i].extrema : of->samples[i].zeros) & bit) != 0;
    for (int i = 0, seen = 0; i < of->count; i++)
        if ((extremum ? of->samples[i].extrema : of->samples[i].zeros) & bit &&
            seen++ == *count / 2)
            return &of->samples[i];
    return NULL;
}

static bool changes_sign(const run *of) {
    return (of->outer[0]->value[HEIGHT] > 0) != (of->outer[1]->value[HEIGHT] > 0);
}

/* The crossing or the extremum; without either, the end at which a surface ends. */
static const sample *representative(const run *of) {
    const bool by_height = of->cause[0] == HEIGHT || of->cause[1] == HEIGHT;
    const int channel = by_height ? HEIGHT : (int)most(most(of->cause[0], of->cause[1]), HEIGHT);
    int zeros;
    int extrema;
    const sample *zero = middle_mark(of, channel, false, &zeros);
    const sample *extremum = middle_mark(of, channel, true, &extrema);
    const bool enclosed = of->cause[0] == channel && of->cause[1] == channel;
    const bool crosses = enclosed && by_height ? changes_sign(of) : extrema % 2 == 0;
    if (zero && channel == HEIGHT && (crosses || !extremum))
        return zero;
    if (extremum)
        return extremum;
    if (enclosed)
        return &of->samples[of->count / 2];
    const run inside = trimmed(*of);
    return &inside.samples[of->cause[0] == channel ? inside.count - 1 : 0];
}

static void keep_point(const side_task *task, const run *of) {
    const sample *own = representative(of);
    site made = site_of(task->pair, own);
    /* At a very shallow angle rounding alone moves a crossing along the side. */
    const double rise = own->zeros & 1U ? fabs(own->rate[HEIGHT]) : 0;
    made.size = own->extrema & 1U ? 0
                                  : least(ratio(2 * task->pair->scale.noise * own->speed, rise),
                                          BLURRIEST * task->pair->scale.size);
    made.alone = of->cause[0] == HEIGHT && of->cause[1] == HEIGHT;
    made.crosses = made.alone && changes_sign(of);
    const double blur = made.size;
    for (int i = 0; i < of->count; i++)
        made.size = most(made.size, distance(made.witness.point, of->samples[i].point));
    site_keep(task->pair, &task->found->points, made);
    PUSH(task->pair->memory, *task->traces,
         (trace){{of->samples[0].point, made.witness.point, of->samples[of->count - 1].point},
                 blur});
}

/* Offers the samples before each knot line near an end as places from which the contact fades. */
static void keep_fadings(const side_task *task, const run *of, int end) {
    enum { LINES_BACK = 2 };
    const sample *last = &of->samples[end ? of->count - 1 : 0];
    patch_pair before = {0};
    for (int i = 1, kept = 0; i < of->count && kept < LINES_BACK; i++) {
        const sample *inner = &of->samples[end ? of->count - 1 - i : i];
        const patch_pair on = patch_pair_at(task->pair, inner->at);
        if (on.piece[0] == before.piece[0] && on.piece[1] == before.piece[1])
            continue;
        before = on;
        kept++;
        fading made = {task->along, site_of(task->pair, inner),
                       unit(sub(last->point, inner->point))};
        made.inner.size = distance(last->point, inner->point);
        PUSH(task->pair->memory, task->found->fadings, made);
    }
}

/* A side that doubles back on itself is cut at each tip. */
static void keep_stretches(const side_task *task, run of) {
    vec3 heading = {0};
    for (int i = 1; i < of.count; i++) {
        const vec3 step = sub(of.samples[i].point, of.samples[i - 1].point);
        if (norm(step) <= 16 * task->pair->scale.noise)
            continue;
        if (dot(unit(step), heading) < TURNS_BACK) {
            keep_stretch(task, &(run){of.samples, i, {of.cause[0], AT_CORNER}, {0}});
            of = (run){of.samples + i - 1, of.count - i + 1, {AT_CORNER, of.cause[1]}, {0}};
            i = 1;
        }
        heading = unit(step);
    }
    keep_stretch(task, &of);
}

double blind_reach(const pairing *pair) {
    return 2 * most(scales_width(&pair->scale), smallest_cell(pair));
}

static bool beside_pole(pairing *pair, const sample *of) {
    for (int k = 0; k < 4; k++)
        for (int side = 0; side < 2; side++) {
            if (pairing_side(pair, k, side) != SIDE_POLE)
                continue;
            double at[4] = {of->at[0], of->at[1], of->at[2], of->at[3]};
            at[k] = pairing_bound(pair, k, side);
            if (distance(pairing_jet(pair, NULL, k / 2, at).point, of->point) <= blind_reach(pair))
                return true;
        }
    return false;
}

/* Next to a pole a foot may be lost, which looks as if the side left the other panel. */
static void blame_poles(const side_task *task, run *of) {
    for (int end = 0; end < 2; end++)
        if (!ends_naturally(task, of, end) &&
            beside_pole(task->pair, &of->samples[end ? of->count - 1 : 0]) &&
            run_length(of) > SHORTEST_STRETCH * blind_reach(task->pair))
            of->cause[end] = AT_BLIND;
}

/* The run, with the places at which its height leaves the band. */
static run to_band_edges(const side_task *task, const run *of) {
    pairing *pair = task->pair;
    const run inside = trimmed(*of);
    const int along = task->along.parameter ^ 1;
    run all = {NEW(pair->memory, sample, inside.count + 2), 0, {of->cause[0], of->cause[1]}, {0}};
    if (of->cause[0] == HEIGHT)
        all.samples[all.count++] = profile_band_edge(pair, along, inside.samples, of->outer[0]);
    for (int i = 0; i < inside.count; i++)
        all.samples[all.count++] = inside.samples[i];
    if (of->cause[1] == HEIGHT)
        all.samples[all.count++] =
            profile_band_edge(pair, along, &inside.samples[inside.count - 1], of->outer[1]);
    return all;
}

static void keep_run(const side_task *task, run *of) {
    blame_poles(task, of);
    const run inside = trimmed(*of);
    const bool long_enough = run_length(&inside) > SHORTEST_STRETCH * task->pair->scale.contact;
    if (long_enough && ends_naturally(task, of, 0) && ends_naturally(task, of, 1)) {
        keep_stretches(task, inside);
        return;
    }
    if (wavers(task, &inside))
        keep_stretches(task, to_band_edges(task, of));
    else
        keep_point(task, of);
    for (int end = 0; end < 2 && long_enough; end++)
        if (of->cause[end] == HEIGHT)
            keep_fadings(task, of, end);
}

/* The whole run is a stretch, from one edge of the band to the next, and those are points. */
static void keep_run_to_edges(const side_task *task, run *of) {
    pairing *pair = task->pair;
    const run whole = to_band_edges(task, of);
    /* Where two borders run together, that of the first panel stands for both. */
    if (task->along.parameter >= 2 && rail_of(task, &whole).partner != NO_PARAMETER)
        return;
    for (int end = 0; end < 2; end++)
        if (of->cause[end] == HEIGHT)
            site_keep(pair, &task->found->points,
                      site_of(pair, &whole.samples[end ? whole.count - 1 : 0]));
    if (run_length(&whole) > SHORTEST_STRETCH * pair->scale.contact)
        keep_stretches(task, whole);
}

typedef void run_keeper(const side_task *task, run *of);

static void keep_side(const side_task *task, const side_survey *from, run_keeper *keep) {
    pairing *pair = task->pair;
    for (int i = 0; i < from->pieces.count; i++)
        if (from->pieces.at[i].kind == PIECE_UNSURE)
            PUSH(pair->memory, task->found->unsure,
                 (site){.kind = SITE_UNSURE,
                        .why = from->pieces.at[i].why,
                        .tile = from->pieces.at[i].tile});
    const run_list runs = find_runs(pair, task->along.parameter ^ 1, from->profiles);
    for (int i = 0; i < runs.count; i++)
        if (runs.at[i].count > 0)
            keep(task, &runs.at[i]);
}

static double distance_to_trace(vec3 point, const trace *to) {
    double nearest = FAR;
    for (int i = 0; i < 2; i++) {
        const vec3 chord = sub(to->points[i + 1], to->points[i]);
        const double share =
            clamp(ratio(dot(sub(point, to->points[i]), chord), dot(chord, chord)), 0, 1);
        nearest = least(nearest, distance(point, shift(to->points[i], chord, share)));
    }
    return nearest;
}

/* A run has a sample wherever it reaches another side, so only those need a look. */
static bool traces_meet(const trace *a, const trace *b, double reach) {
    for (int i = 0; i < 3; i++)
        if (distance_to_trace(a->points[i], b) <= reach ||
            distance_to_trace(b->points[i], a) <= reach)
            return true;
    return false;
}

/* A corner, or a place where two borders meet, is found from several sides. */
static void merge_points(pairing *pair, site_list *points, trace *traces) {
    int count = 0;
    for (int i = 0; i < points->count; i++) {
        const site next = points->at[i];
        site *same = NULL;
        double apart = 0;
        for (int j = 0; j < count && !same; j++) {
            apart = distance(next.witness.point, points->at[j].witness.point);
            if (apart <= next.size + points->at[j].size + 2 * pair->scale.contact &&
                traces_meet(&traces[i], &traces[j],
                            2 * pair->scale.contact + traces[i].blur + traces[j].blur +
                                BOW * (next.size + points->at[j].size)) &&
                spots_on_one_sheet(pair, &next.witness, &points->at[j].witness))
                same = &points->at[j];
        }
        if (!same) {
            traces[count] = traces[i];
            points->at[count++] = next;
            continue;
        }
        const double size = most(apart, most(same->size, next.size));
        if (fabs(next.gap) + 2 * pair->scale.noise < fabs(same->gap))
            *same = next;
        same->alone = same->crosses = false; /* the other panel may end there */
        same->size = size;
    }
    points->count = count;
}

static borders keep_sides(pairing *pair, arena *stack, cell *whole[2], run_keeper *keep,
                          trace_list *traces) {
    borders found = {0};
    side_survey sides[SIDES];
    survey_sides(pair, stack, whole, sides);
    for (int i = 0; i < SIDES; i++) {
        const rail along = {i / 2, NO_PARAMETER, pairing_bound(pair, i / 2, i % 2), 0};
        keep_side(&(side_task){pair, along, &found, traces}, &sides[i], keep);
    }
    return found;
}

borders find_borders(pairing *pair, arena *stack, cell *whole[2]) {
    trace_list traces = {0};
    borders found = keep_sides(pair, stack, whole, keep_run, &traces);
    merge_points(pair, &found.points, traces.at);
    return found;
}

borders find_borders_of_band(pairing *pair, arena *stack, cell *whole[2]) {
    return keep_sides(pair, stack, whole, keep_run_to_edges, NULL);
}
