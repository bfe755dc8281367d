#include "table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_WIDTH = 17, LEAST_WIDTH = 9, LONGEST_CELL = 48 };

static const char *const *headings;
static size_t column;

static int column_width(void) {
    const int least = column == 0 ? FIRST_WIDTH : LEAST_WIDTH;
    const int own = (int)strlen(headings[column]);
    return own > least ? own : least;
}

void cell_text(const char *text) {
    printf(column == 0 ? "| %-*s " : "| %*s ", column_width(), text);
    if (!headings[++column]) {
        puts("|");
        column = 0;
    }
}

void table_begin(const char *title, const char *explanation, const char *const *columns) {
    printf("\n## %s\n\n%s\n\n", title, explanation);
    headings = columns;
    for (size_t i = 0; columns[i]; i++)
        cell_text(columns[i]);
    for (size_t i = 0; columns[i]; i++) {
        char rule[LONGEST_CELL] = "";
        memset(rule, '-', (size_t)column_width());
        rule[column_width() - 1] = i == 0 ? '-' : ':';
        cell_text(rule);
    }
}

void cell_count(size_t count) {
    char text[LONGEST_CELL];
    snprintf(text, sizeof text, "%zu", count);
    cell_text(count > 0 ? text : "-");
}

/* Three digits, but no exponent for large values. */
static void cell_quantity(const char *prefix, double value, const char *unit) {
    char text[LONGEST_CELL];
    snprintf(text, sizeof text, value < 100 ? "%s%.3g%s" : "%s%.0f%s", prefix, value, unit);
    cell_text(value > 0 ? text : "-");
}

void cell_number(double value) {
    cell_quantity("", value, "");
}

void cell_bytes(size_t bytes) {
    const double kibibytes = (double)bytes / 1024;
    if (kibibytes < 1024)
        cell_quantity("", kibibytes, " KiB");
    else
        cell_quantity("", kibibytes / 1024, " MiB");
}

void cell_time(const outcome *found) {
    const char *prefix = found->end == TIMED_OUT ? "> " : found->end == UNRESOLVED ? "? " : "";
    if (found->end == FAILED)
        cell_text("failed");
    else if (found->end == OUT_OF_MEMORY)
        cell_text("memory");
    else if (found->seconds < 1)
        cell_quantity(prefix, 1e3 * found->seconds, " ms");
    else
        cell_quantity(prefix, found->seconds, " s");
}

void cell_ratio(double above, double below) {
    cell_quantity("", below > 0 ? above / below : 0, "x");
}

void cell_share(double part, double whole) {
    cell_number(whole > 0 ? round(1000 * part / whole) / 1000 : 0);
}

void mean_add(mean *of, double above, double below) {
    if (above > 0 && below > 0) {
        of->log_sum += log(above / below);
        of->count++;
    }
}

void mean_print(const char *label, const mean *of) {
    if (of->count > 0)
        printf("\n%s: %.3g, the geometric mean of %zu pairs.\n", label,
               exp(of->log_sum / (double)of->count), of->count);
}

void median_add(median *of, double value) {
    double *sorted = realloc(of->values, (of->count + 1) * sizeof *sorted);
    if (!sorted) {
        perror("mssi-bench");
        exit(EXIT_FAILURE);
    }
    size_t place = of->count++;
    for (; place > 0 && sorted[place - 1] > value; place--)
        sorted[place] = sorted[place - 1];
    sorted[place] = value;
    of->values = sorted;
}

void median_finish(const char *label, median *of) {
    if (of->count > 0)
        printf("\n%s: %.3g, the median of %zu; the least is %.3g.\n", label,
               (of->values[(of->count - 1) / 2] + of->values[of->count / 2]) / 2, of->count,
               of->values[0]);
    free(of->values);
    *of = (median){0};
}
