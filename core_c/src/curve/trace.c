#include "curve/trace.h"

/* Radians that one span is first tried with. Most spans that turn further fail at 1e-7. */
#define SPAN_TURN 0.9

/* A station this near a knot line, as a share of the tolerance or of a valley's band, is on it. */
#define ON_LINE 0.02
#define ON_LINE_IN_BAND 1e-4

/* Shares of the tolerance, and of the distance over which a usual curvature leaves it. */
#define OVERHANG 0.2
#define SMOOTH_OVERHANG 0.01

/* Radians. Spans share the direction of their station, so a larger turn is a fault of the fit. */
#define SHARPEST_JOINT 0.01

/* Halvings of one piece after which a place is given up, and the attempts on halves that a branch
 * may make. A site needs some ten at the finest tolerance, and an end at a pole some hundred. */
enum { DEEPEST = 40, ATTEMPTS_PER_BRANCH = 2000, ATTEMPTS_PER_SITE = 50 };

/* A piece on one patch pair that fails in so many places would fail all along, at great cost. */
enum { MOST_FAILURES = 8 };

typedef LIST(station) station_list;

typedef struct tracer {
    course way;
    tracing out;
    double shift[4]; /* of the last span */
    bool broken;
    long attempts_left;
    int failures; /* in the current piece */
} tracer;

/* Collects the stations that lie on one patch pair. */
typedef struct walker {
    patch_pair on;
    station_list stations;
    int depth;
} walker;

static void walk(tracer *task, const patch_pair *on, const station *stations, int count, int depth);

static void doubt_between(tracer *task, const station *stations, int count) {
    region box = region_at(stations[0].at);
    for (int i = 1; i < count; i++)
        region_include(&box, stations[i].at);
    const probe here = probe_at(task->way.pair, NULL, stations[count / 2].at);
    PUSH(task->way.pair->memory, task->out.doubts,
         (doubt){region_grown(&box, 0.5), MSSI_DOUBT_ACCURACY, probe_spot(&here)});
}

static bool turns_corner(const span *before, const span *after, double noise) {
    const span_point *joint = &before->poles[before->degree];
    const vec3 into = sub(span_xyz(joint), span_xyz(joint - 1));
    const vec3 out = sub(span_xyz(&after->poles[1]), span_xyz(after->poles));
    return distance(unit(into), unit(out)) >
           SHARPEST_JOINT + ratio(4 * noise, least(norm(into), norm(out)));
}

static void keep_span(tracer *task, const patch_pair *on, const span *made, const station *from,
                      const station *to) {
    arena *memory = task->way.pair->memory;
    bool jumps = task->out.legs.count == 0 || task->broken;
    for (int k = 0; k < 4; k++) {
        jumps = jumps || fabs(task->shift[k] - on->shift[k]) > 0.5 * task->way.pair->period[k];
        task->shift[k] = on->shift[k];
    }
    if (jumps)
        PUSH(memory, task->out.legs, (leg){.sites = {from->site}, .broken = {task->broken}});
    else if (turns_corner(&LAST(LAST(task->out.legs).spans), made, task->way.pair->scale.noise))
        doubt_between(task, (station[]){*from, *to}, 2);
    task->broken = false;
    LAST(task->out.legs).sites[1] = to->site + 1;
    PUSH(memory, LAST(task->out.legs).spans, *made);
}

static void give_up(tracer *task, const station *stations, int count) {
    doubt_between(task, stations, count);
    if (task->out.legs.count > 0 && !task->broken)
        LAST(task->out.legs).broken[1] = true;
    task->broken = true;
    task->failures++;
}

static double line_slack(const course *way, const station *of) {
    const scales *scale = &way->pair->scale;
    const double share =
        way->kind == BRANCH_VALLEY ? ON_LINE_IN_BAND : 8 * scale->noise / scale->contact;
    const bool exact = way->kind == BRANCH_STRETCH || of->heading == HEADING_FREE;
    return most(ON_LINE * scale->tolerance, exact ? 0 : least(share * of->band, of->band / 16));
}

static double line_of(const patch_pair *on, int parameter, int side) {
    const patch *piece = on->piece[parameter / 2];
    return (side ? piece->high : piece->low)[parameter % 2] + on->shift[parameter];
}

/* How far a span may reach over a side of its patch pair. That saves spans too short to have a
 * direction. Over a line where the derivatives go on, the error is only the square of it. */
static double overhang(const pairing *pair, const patch_pair *on, int parameter, int side) {
    const spline_axis *axis = &pairing_panel(pair, parameter)->surface->axis[parameter % 2];
    const int line = on->piece[parameter / 2]->span[parameter % 2] + side;
    if (line == 0 || line == axis->span_count)
        return 0;
    const bool smooth = axis->first_pole[line] - axis->first_pole[line - 1] < axis->degree;
    return OVERHANG *
           most(pair->scale.tolerance,
                smooth ? SMOOTH_OVERHANG * sqrt(pair->scale.tolerance * pair->scale.size) : 0);
}

static bool on_line(const course *way, const station *of, int parameter, double line,
                    double slack) {
    if (of->at[parameter] == line ||
        parameter == station_idle_parameter(way->pair, of, parameter / 2))
        return true;
    const jet local = pairing_jet(way->pair, NULL, parameter / 2, of->at);
    const vec3 across = reject(local.along[parameter % 2], unit(local.along[1 - parameter % 2]));
    return fabs(of->at[parameter] - line) * norm(across) <= most(slack, line_slack(way, of));
}

/* A valley along a knot line is that line, which is more exact than any search for its floor. */
static bool find_rail(const course *way, const patch_pair *on, const station *stations, int count,
                      course *railed) {
    if (way->kind == BRANCH_STRETCH ||
        line_slack(way, &stations[count / 2]) <= ON_LINE * way->pair->scale.tolerance)
        return false;
    for (int k = 0; k < 8; k++) {
        const double line = line_of(on, k / 2, k % 2);
        int near = 0;
        while (near < count && on_line(way, &stations[near], k / 2, line, 0))
            near++;
        if (near == count && count > 2) {
            *railed = (course){way->pair, BRANCH_STRETCH, {k / 2, NO_PARAMETER, line, 0}, 0};
            return true;
        }
    }
    return false;
}

static double total_turn(const station *stations, int count) {
    double turn = 0;
    for (int i = 1; i < count; i++)
        if (stations[i - 1].heading != HEADING_FREE && stations[i].heading != HEADING_FREE)
            turn += distance(stations[i - 1].tangent, stations[i].tangent);
    return turn;
}

/* The station nearest to `share` of the way, and how far off it is as a share. */
static int station_near(const station *stations, int count, double share, double *offset) {
    double length = 0;
    for (int i = 1; i < count; i++)
        length += distance(stations[i - 1].point, stations[i].point);
    double passed = 0;
    for (int i = 1; i < count; i++) {
        const double step = ratio(distance(stations[i - 1].point, stations[i].point), length);
        if (passed + step >= share || i == count - 1) {
            const bool later = share - passed > 0.5 * step;
            *offset = passed + (later ? step : 0) - share;
            return later ? i : i - 1;
        }
        passed += step;
    }
    *offset = 0;
    return 0;
}

/* In a thin span the parameters change at so uneven a rate that the guide may lead astray. The one
 * that crosses most of its span is then halved, on the patch pair alone, which is smooth. */
static bool station_half_way(const course *way, const patch_pair *on, const station ends[2],
                             station *made) {
    if (station_between(way, NULL, &ends[0], &ends[1], NO_PARAMETER, 0, made))
        return true;
    int fastest = 0;
    double share[4];
    for (int k = 0; k < 4; k++) {
        share[k] = fabs(ends[1].at[k] - ends[0].at[k]) * on->piece[k / 2]->per_width[k % 2];
        fastest = share[k] > share[fastest] ? k : fastest;
    }
    bool found = station_between(way, on, &ends[0], &ends[1], fastest,
                                 0.5 * (ends[0].at[fastest] + ends[1].at[fastest]), made);
    for (int k = 0; k < 4 && found; k++)
        found = made->at[k] >= line_of(on, k, 0) && made->at[k] <= line_of(on, k, 1);
    return found;
}

static void fit(tracer *task, const patch_pair *on, station *stations, int count, int depth);

/* Parts the stations at one near `share` of the way, which is found first if there is none. */
static void fit_in_two(tracer *task, const patch_pair *on, station *stations, int count,
                       double share, int depth) {
    double offset;
    const int nearest = station_near(stations, count, share, &offset);
    if (nearest > 0 && nearest < count - 1 && fabs(offset) <= 0.4 * share) {
        station_settle(&task->way, &stations[nearest],
                       distance(stations[0].point, stations[nearest].point));
        fit(task, on, stations, nearest + 1, depth + 1);
        fit(task, on, stations + nearest, count - nearest, depth + 1);
        return;
    }
    const int after = (int)clamp(offset > 0 ? nearest : nearest + 1, 1, count - 1);
    station *more = NEW(task->way.pair->memory, station, count + 1);
    for (int i = 0; i < count; i++)
        more[i + (i >= after)] = stations[i];
    if (!station_half_way(&task->way, on, &stations[after - 1], &more[after])) {
        if (after > 1)
            fit(task, on, stations, after, depth + 1);
        give_up(task, stations + after - 1, 2);
        if (after < count - 1)
            fit(task, on, stations + after, count - after, depth + 1);
        return;
    }
    station_settle(&task->way, &more[after], distance(more[after - 1].point, more[after].point));
    /* The new station may show that the curve has left the patch pair in between. */
    walk(task, on, more, after + 1, depth + 1);
    walk(task, on, more + after, count + 1 - after, depth + 1);
}

static void fit(tracer *task, const patch_pair *on, station *stations, int count, int depth) {
    station *from = &stations[0];
    station *to = &stations[count - 1];
    const double chord = distance(from->point, to->point);
    const double turn = total_turn(stations, count);
    if (chord <= ON_LINE * task->way.pair->scale.tolerance && (count == 2 || turn < SPAN_TURN))
        return;
    if (depth > DEEPEST || task->failures >= MOST_FAILURES ||
        (depth > 0 && task->attempts_left-- <= 0)) {
        give_up(task, stations, count);
        return;
    }
    const double parts = ceil(turn / SPAN_TURN);
    if (parts <= 1) {
        span made;
        course railed;
        station_settle(&task->way, from, chord);
        station_settle(&task->way, to, chord);
        if ((find_rail(&task->way, on, stations, count, &railed) &&
             span_fit(&railed, on, stations, count, &made)) ||
            span_fit(&task->way, on, stations, count, &made)) {
            keep_span(task, on, &made, from, to);
            return;
        }
    }
    fit_in_two(task, on, stations, count, parts > 2 ? floor(parts / 2) / parts : 0.5, depth);
}

static void flush(tracer *task, walker *going) {
    if (going->stations.count < 2)
        return;
    if (going->depth == 0)
        task->failures = 0;
    fit(task, &going->on, going->stations.at, going->stations.count, going->depth);
    going->stations.at[0] = LAST(going->stations);
    going->stations.count = 1;
}

static void cross_line(pairing *pair, patch_pair *on, int parameter, int side) {
    const panel *part = pairing_panel(pair, parameter);
    const int axis = parameter % 2;
    int index[2] = {on->piece[parameter / 2]->span[0], on->piece[parameter / 2]->span[1]};
    index[axis] += side ? 1 : -1;
    if (index[axis] < part->first[axis] || index[axis] >= part->end[axis]) {
        index[axis] = side ? part->first[axis] : part->end[axis] - 1;
        on->shift[parameter] += side ? pair->period[parameter] : -pair->period[parameter];
    }
    on->piece[parameter / 2] = view_patch(&pair->side[parameter / 2], index[0], index[1]);
}

/* The side of the patch pair, as twice the parameter plus 0 or 1, that is left first; or NONE. */
static int first_exit(const course *way, const patch_pair *on, const station *from,
                      const station *to) {
    int exit = NONE;
    double earliest = FAR;
    for (int k = 0; k < 4; k++) {
        const int side = to->at[k] > line_of(on, k, 1);
        const double line = line_of(on, k, side);
        if ((!side && to->at[k] >= line) ||
            (way->pair->period[k] == 0 && line == pairing_bound(way->pair, k, side)) ||
            on_line(way, to, k, line, overhang(way->pair, on, k, side)))
            continue;
        const double share = ratio(line - from->at[k], to->at[k] - from->at[k]);
        if (share < earliest) {
            earliest = share;
            exit = 2 * k + side;
        }
    }
    return exit;
}

static void advance(tracer *task, walker *going, const station *to, int depth) {
    const course *way = &task->way;
    for (;;) {
        const station from = LAST(going->stations);
        const int exit = first_exit(way, &going->on, &from, to);
        if (exit == NONE)
            break;
        const int k = exit / 2;
        const double line = line_of(&going->on, k, exit % 2);
        if ((exit % 2 ? from.at[k] >= line : from.at[k] <= line) ||
            on_line(way, &from, k, line, overhang(way->pair, &going->on, k, exit % 2))) {
            flush(task, going);
            cross_line(way->pair, &going->on, k, exit % 2);
            continue;
        }
        station between;
        if (depth < DEEPEST && task->attempts_left > 0 &&
            (station_between(way, NULL, &from, to, k, line, &between) ||
             (task->attempts_left-- > 0 &&
              station_between(way, NULL, &from, to, NO_PARAMETER, 0, &between)))) {
            advance(task, going, &between, depth + 1);
            continue;
        }
        flush(task, going);
        const station ends[2] = {from, *to};
        give_up(task, ends, 2);
        going->on = patch_pair_at(way->pair, to->at);
        going->stations.count = 0;
        break;
    }
    PUSH(way->pair->memory, going->stations, *to);
}

static void walk(tracer *task, const patch_pair *on, const station *stations, int count,
                 int depth) {
    walker going = {.on = *on, .depth = depth};
    /* The first station may lie off the patch pair that the caller knew. */
    for (int exit = 0; (exit = first_exit(&task->way, &going.on, stations, stations)) != NONE;)
        cross_line(task->way.pair, &going.on, exit / 2, exit % 2);
    PUSH(task->way.pair->memory, going.stations, stations[0]);
    for (int i = 1; i < count; i++)
        advance(task, &going, &stations[i], depth);
    flush(task, &going);
}

static station station_of(const course *way, const branch *path, int index) {
    const site *own = &path->sites.at[index];
    const int last = path->sites.count - 1;
    const bool is_end = index == 0 || index == last;
    station made = {.point = own->witness.point,
                    .tangent = own->tangent,
                    .band = own->band,
                    .order = own->order,
                    .site = index};
    for (int k = 0; k < 4; k++)
        made.at[k] = own->witness.at[k];
    made.gap = own->kind == SITE_CROSSING || path->level != 0 ? path->level : own->gap;
    if (way->kind == BRANCH_VALLEY)
        made.heading = is_end ? HEADING_PINNED : HEADING_ROUGH;
    if (way->kind == BRANCH_STRETCH) {
        const int along = way->along.parameter ^ 1;
        made.tangent = unit(pairing_jet(way->pair, NULL, along / 2, made.at).along[along % 2]);
        made.heading = norm(made.tangent) > 0.5 ? HEADING_NORMALS : HEADING_FREE;
    }
    if (is_end && path->loose[index > 0]) {
        const site *inner = &path->sites.at[index > 0 ? last - 1 : 1];
        made.heading = HEADING_FREE;
        made.astray =
            way->kind == BRANCH_VALLEY && (station_idle_parameter(way->pair, &made, 0) >= 0 ||
                                           station_idle_parameter(way->pair, &made, 1) >= 0);
        made.band = inner->band;
        made.order = inner->order < 2 ? 2 : inner->order;
    }
    return made;
}

/* Leaves out the stations that would force a sharp return to the curve: from a pole beside a
 * valley's floor, or from a vertex that was welded to another. Gives the new count. */
static int make_room_at_ends(const scales *scale, station *stations, int count) {
    const station ends[2] = {stations[0], stations[count - 1]};
    int kept = 1;
    for (int i = 1; i < count; i++) {
        bool near = false;
        for (int end = 0; end < 2 && i < count - 1; end++)
            near = near ||
                   distance(ends[end].point, stations[i].point) <=
                       RETURN_BANDS * (ends[end].astray ? stations[i].band
                                                        : most(scale->contact, scale->tolerance));
        if (!near)
            stations[kept++] = stations[i];
    }
    return kept;
}

tracing trace_branch(pairing *pair, const branch *path) {
    int count = path->sites.count;
    tracer task = {.way = {pair, path->kind, path->along, path->level},
                   .attempts_left = ATTEMPTS_PER_BRANCH + (long)ATTEMPTS_PER_SITE * count};
    station *stations = NEW(pair->memory, station, count);
    for (int i = 0; i < count; i++)
        stations[i] = station_of(&task.way, path, i);
    count = make_room_at_ends(&pair->scale, stations, count);
    for (int end = 0; end < 2; end++)
        for (int side = 0; side < 2; side++) {
            station *own = &stations[end ? count - 1 : 0];
            const int idle = station_idle_parameter(pair, own, side);
            if (idle >= 0)
                own->at[idle] = own[end ? -1 : 1].at[idle];
        }
    for (int i = 1; i < count; i++)
        pairing_unwrap(pair, stations[i].at, stations[i - 1].at);
    const patch_pair on = patch_pair_at(pair, stations[0].at);
    walk(&task, &on, stations, count, 0);
    return task.out;
}
