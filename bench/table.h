/* Markdown tables on standard output, a row at a time. */
#ifndef MSSI_BENCH_TABLE_H
#define MSSI_BENCH_TABLE_H

#include "trial.h"

/* `columns` ends with NULL. */
void table_begin(const char *title, const char *explanation, const char *const *columns);

/* Each adds one cell, and the last column's ends the row. An unknown value, 0, shows as "-". */
void cell_text(const char *text);
void cell_count(size_t count);
void cell_number(double value);
void cell_bytes(size_t bytes);
void cell_time(const outcome *found);
void cell_ratio(double above, double below);
void cell_share(double part, double whole);

/* A geometric mean, which starts zeroed. Ratios with an unknown side are left out. */
typedef struct mean {
    double log_sum;
    size_t count;
} mean;
void mean_add(mean *of, double above, double below);
void mean_print(const char *label, const mean *of);

/* It starts zeroed. Finishing prints it, with the least value, and frees it. */
typedef struct median {
    double *values;
    size_t count;
} median;
void median_add(median *of, double value);
void median_finish(const char *label, median *of);

#endif
