#include "gap/relief.h"

enum { DEGREE = FIELD_ORDER - 1 };

static void to_powers(double *row, ptrdiff_t step) {
    for (int order = 1; order <= DEGREE; order++)
        for (int i = DEGREE; i >= order; i--)
            row[i * step] -= row[(i - 1) * step];
    double binomial = 1;
    for (int i = 1; i <= DEGREE; i++) {
        binomial = binomial * (DEGREE - i + 1) / i;
        row[i * step] *= binomial;
    }
}

relief relief_of(const quad *points, int y_axis) {
    double terms[FIELD_POINTS];
    for (int i = 0; i < FIELD_POINTS; i++)
        terms[i] = points[i].at[LANE_GAP];
    for (ptrdiff_t i = 0; i < FIELD_ORDER; i++)
        to_powers(terms + i * FIELD_ORDER, 1);
    for (int j = 0; j < FIELD_ORDER; j++)
        to_powers(terms + j, FIELD_ORDER);
    relief made;
    for (int i = 0; i < FIELD_ORDER; i++)
        for (int j = 0; j < FIELD_ORDER; j++)
            made.term[i][j] = terms[y_axis ? i * FIELD_ORDER + j : j * FIELD_ORDER + i];
    return made;
}

relief relief_about(const relief *of, double x, double y) {
    relief moved = *of;
    for (int pass = 0; pass < DEGREE; pass++)
        for (int i = DEGREE - 1; i >= pass; i--)
            for (int j = 0; j < FIELD_ORDER; j++)
                moved.term[i][j] += x * moved.term[i + 1][j];
    for (int pass = 0; pass < DEGREE; pass++)
        for (int j = DEGREE - 1; j >= pass; j--)
            for (int i = 0; i < FIELD_ORDER; i++)
                moved.term[i][j] += y * moved.term[i][j + 1];
    return moved;
}

polynomial relief_fibre(const relief *of, double x, polynomial *by_x) {
    polynomial fibre = {.count = FIELD_ORDER};
    *by_x = fibre;
    for (int i = DEGREE; i >= 0; i--)
        for (int j = 0; j < FIELD_ORDER; j++) {
            by_x->term[j] = by_x->term[j] * x + fibre.term[j];
            fibre.term[j] = fibre.term[j] * x + of->term[i][j];
        }
    return fibre;
}
