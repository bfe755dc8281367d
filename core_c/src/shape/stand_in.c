/* Interpolation at the Greville points. Spans that miss the surface are halved. */
#include "shape/stand_in.h"

#include "base/host.h"
#include "base/kernels.h"
#include "base/vec.h"
#include "spline/curve.h"

#include <string.h>

/* At a given knot line the spline is C1, as the offset of a cubic is; elsewhere C4. */
enum { DEGREE = 5, ORDER = DEGREE + 1, GIVEN_REPEATS = DEGREE - 1 };

/* It aims at this share of the surface's size, which is about the tolerance of an ordinary part. */
#define ERROR_SHARE 1e-9

/* It makes do with this many poles, or rounds of halving. */
enum { MOST_POLES = 1 << 14, MOST_ROUNDS = 12 };

typedef LIST(double) knot_list;

typedef struct direction {
    knot_list knots;
    int count;      /* of poles */
    double *places; /* their Greville points */
} direction;

typedef struct interpolation {
    worker *own;
    const mssi_face_data *face;
    direction along[2];
    vec3 *poles;
    bool failed;
} interpolation;

/* Where the surface has no normal, as at a pole, it is taken a little further in. */
static vec3 true_point(interpolation *work, double u, double v) {
    const knot_list *knots[2] = {&work->along[0].knots, &work->along[1].knots};
    static const double inward[] = {0, 1e-9, 1e-6};
    worker_spend(work->own, 4);
    for (size_t i = 0; i < sizeof inward / sizeof *inward; i++) {
        const double uv[2] = {mix(u, 0.5 * (knots[0]->at[0] + LAST(*knots[0])), inward[i]),
                              mix(v, 0.5 * (knots[1]->at[0] + LAST(*knots[1])), inward[i])};
        double jet[3][3];
        if (work->face->evaluate(work->face->context, uv, jet) == 0 && is_finite(jet[0][0]) &&
            is_finite(jet[0][1]) && is_finite(jet[0][2]))
            return vec_of(jet[0]);
    }
    work->failed = true;
    return (vec3){0, 0, 0};
}

/* Gives the first pole that bears on the place. */
static int basis_at(const direction *of, double place, double values[ORDER]) {
    int span = DEGREE;
    for (int high = of->count - 1; span < high;) {
        const int probe = (span + high + 1) / 2;
        if (place >= of->knots.at[probe])
            span = probe;
        else
            high = probe - 1;
    }
    double slopes[ORDER];
    span_basis(of->knots.at + span - DEGREE + 1, DEGREE, place, values, slopes);
    return span - DEGREE;
}

/* Gauss's elimination within the band; a B-spline's matrix needs no pivots. */
static void solve_along(interpolation *work, int k) {
    const direction *of = &work->along[k];
    const int lines = work->along[1 - k].count;
    const ptrdiff_t step = k ? 1 : lines;
    const ptrdiff_t line_step = k ? of->count : 1;
    double(*rows)[ORDER] = arena_take(work->own->scratch, (size_t)of->count, sizeof *rows);
    int *first = NEW(work->own->scratch, int, of->count);
    for (int i = 0; i < of->count; i++) {
        first[i] = basis_at(of, of->places[i], rows[i]);
        for (int j = first[i]; j < i; j++) {
            const double factor = ratio(rows[i][j - first[i]], rows[j][j - first[j]]);
            for (int column = j; column < first[j] + ORDER; column++)
                rows[i][column - first[i]] -= factor * rows[j][column - first[j]];
            for (vec3 *line = work->poles; line < work->poles + lines * line_step;
                 line += line_step)
                line[i * step] = shift(line[i * step], line[j * step], -factor);
        }
    }
    for (int i = of->count - 1; i >= 0; i--)
        for (int index = 0; index < lines; index++) {
            vec3 *line = work->poles + index * line_step;
            for (int column = i + 1; column < first[i] + ORDER; column++)
                line[i * step] =
                    shift(line[i * step], line[column * step], -rows[i][column - first[i]]);
            line[i * step] = scale(line[i * step], ratio(1, rows[i][i - first[i]]));
        }
}

/* Gives the surface's size. */
static double interpolate(interpolation *work) {
    for (direction *of = work->along; of < work->along + 2; of++) {
        of->count = of->knots.count - ORDER;
        of->places = NEW_ZEROED(work->own->scratch, double, of->count);
        for (int i = 0; i < of->count; i++) {
            for (int j = 2; j <= DEGREE; j++)
                of->places[i] += (of->knots.at[i + j] - of->knots.at[i + 1]) / DEGREE;
            of->places[i] += of->knots.at[i + 1];
        }
    }
    const int columns = work->along[1].count;
    work->poles = NEW(work->own->scratch, vec3, (size_t)work->along[0].count * (size_t)columns);
    double size = 0;
    for (int i = 0; i < work->along[0].count * columns; i++) {
        work->poles[i] = true_point(work, work->along[0].places[i / columns],
                                    work->along[1].places[i % columns]);
        size = most(size, distance(work->poles[i], work->poles[0]));
    }
    solve_along(work, 0);
    solve_along(work, 1);
    return size;
}

static double error_at(interpolation *work, const double uv[2]) {
    double basis[2][ORDER];
    const int first[2] = {basis_at(&work->along[0], uv[0], basis[0]),
                          basis_at(&work->along[1], uv[1], basis[1])};
    vec3 point = {0, 0, 0};
    for (int i = 0; i < ORDER; i++)
        for (int j = 0; j < ORDER; j++)
            point = shift(point, work->poles[(first[0] + i) * work->along[1].count + first[1] + j],
                          basis[0][i] * basis[1][j]);
    return distance(point, true_point(work, uv[0], uv[1]));
}

/* For each knot, the error of the span that begins there. It is taken between the points of one
 * direction, and on those of the other, where that adds none. */
static double *span_errors(interpolation *work, int k, double *largest) {
    const direction *of = &work->along[k];
    double *errors = NEW_ZEROED(work->own->scratch, double, of->knots.count);
    *largest = 0;
    for (int i = 0; i + 1 < of->count; i++) {
        double uv[2];
        double basis[ORDER];
        uv[k] = 0.5 * (of->places[i] + of->places[i + 1]);
        double *error = &errors[basis_at(of, uv[k], basis) + DEGREE];
        for (int line = i % 2; line < work->along[1 - k].count; line += 2) {
            uv[1 - k] = work->along[1 - k].places[line];
            *error = most(*error, error_at(work, uv));
        }
        *largest = most(*largest, *error);
    }
    return errors;
}

static knot_list halved(interpolation *work, int k, const double *errors, double limit) {
    const knot_list *given = &work->along[k].knots;
    knot_list knots = {0};
    for (int i = 0; i < given->count; i++) {
        PUSH(work->own->scratch, knots, given->at[i]);
        if (errors[i] > limit)
            PUSH(work->own->scratch, knots, 0.5 * (given->at[i] + given->at[i + 1]));
    }
    return knots;
}

bool make_stand_in(worker *own, const mssi_face_data *face, mssi_surface_data *spline,
                   double *error) {
    /* Halving a span gains a factor of 64, so spans that are better by that wait for the worst. */
    const double worst_first = 1.0 / 64;
    interpolation work = {.own = own, .face = face};
    for (int k = 0; k < 2; k++)
        for (size_t i = 0, last = face->surface.knot_count[k] - 1; i <= last; i++)
            for (int j = 0; j < (i % last ? GIVEN_REPEATS : ORDER); j++)
                PUSH(own->scratch, work.along[k].knots, face->surface.knots[k][i]);
    for (int round = 1;; round++) {
        const double aim = ERROR_SHARE * interpolate(&work);
        double largest[2];
        const double *errors[2] = {span_errors(&work, 0, &largest[0]),
                                   span_errors(&work, 1, &largest[1])};
        *error = 2 * (largest[0] + largest[1]);
        const double limit = most(aim, worst_first * most(largest[0], largest[1]));
        const knot_list finer[2] = {halved(&work, 0, errors[0], limit),
                                    halved(&work, 1, errors[1], limit)};
        if (work.failed || most(largest[0], largest[1]) <= aim || round == MOST_ROUNDS ||
            (double)(finer[0].count - ORDER) * (finer[1].count - ORDER) > MOST_POLES)
            break;
        work.along[0].knots = finer[0];
        work.along[1].knots = finer[1];
    }
    *spline = (mssi_surface_data){
        .size = sizeof *spline, .degree = {DEGREE, DEGREE}, .poles = &work.poles->x};
    for (int k = 0; k < 2; k++) {
        spline->pole_count[k] = (size_t)work.along[k].count;
        spline->knot_count[k] = (size_t)work.along[k].knots.count;
        spline->knots[k] = work.along[k].knots.at;
    }
    return !work.failed;
}
