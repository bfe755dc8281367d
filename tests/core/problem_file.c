/* Problems as text: numbers with white space between them, in the order of transfer(). */
#include "problem.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct tape {
    FILE *file;
    bool reads, good;
} tape;

static void real(tape *on, double *value) {
    char word[64];
    if (!on->reads) {
        on->good = on->good && fprintf(on->file, "%.17g ", *value) > 0;
        return;
    }
    on->good = on->good && fscanf(on->file, "%63s", word) == 1;
    *value = on->good ? strtod(word, NULL) : 0;
}

static void whole(tape *on, int *value, int limit) {
    double number = *value;
    real(on, &number);
    on->good = on->good && number >= 0 && number <= limit;
    *value = on->good ? (int)number : 0;
}

static void point(tape *on, vec3 *value) {
    real(on, &value->x);
    real(on, &value->y);
    real(on, &value->z);
}

static void end_line(tape *on) {
    on->good = on->good && (on->reads || fputc('\n', on->file) != EOF);
}

static void transfer_shape(tape *on, shape *of) {
    for (shape_axis *axis = of->axis; axis < of->axis + 2; axis++) {
        whole(on, &axis->degree, MSSI_MAX_DEGREE);
        whole(on, &axis->pole_count, SHAPE_POLES);
        for (int i = 0; i <= axis->pole_count + axis->degree; i++)
            real(on, &axis->knots[i]);
        end_line(on);
    }
    for (int i = 0; i < of->axis[0].pole_count; i++) {
        for (int j = 0; j < 4 * of->axis[1].pole_count; j++)
            real(on, &of->poles[i][j / 4][j % 4]);
        end_line(on);
    }
}

static void transfer_answer(tape *on, answer *of) {
    int partial = of->partial;
    whole(on, &partial, 1);
    of->partial = partial;
    whole(on, &of->components, ANSWER_NODES);
    whole(on, &of->overlaps, ANSWER_NODES);
    real(on, &of->reach);
    for (int kind = 0; kind < 3; kind++)
        real(on, &of->length[kind]);
    whole(on, &of->node_count, ANSWER_NODES);
    for (int i = 0; i < of->node_count; i++) {
        point(on, &of->nodes[i].point);
        whole(on, &of->nodes[i].valence, ANSWER_NODES);
    }
    whole(on, &of->witness_count, ANSWER_WITNESSES);
    for (int i = 0; i < of->witness_count; i++)
        point(on, &of->witnesses[i]);
    end_line(on);
}

static bool transfer(tape on, problem *of) {
    real(&on, &of->options.tolerance);
    real(&on, &of->options.contact);
    end_line(&on);
    transfer_shape(&on, &of->surface[0]);
    transfer_shape(&on, &of->surface[1]);
    transfer_answer(&on, &of->expected);
    return fclose(on.file) == 0 && on.good;
}

bool problem_write(problem *of, const char *path) {
    FILE *file = fopen(path, "w");
    return file && transfer((tape){file, false, true}, of);
}

bool problem_read(problem *made, const char *path) {
    FILE *file = fopen(path, "r");
    made->name = path;
    mssi_options_init(&made->options, sizeof made->options);
    return file && transfer((tape){file, true, true}, made);
}
