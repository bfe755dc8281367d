#include "gap/floor.h"

enum { DEGREE = FIELD_ORDER - 1, ROOT_STEPS = 6 };

/* In widths of the field. A floor that is further off belongs to another valley. */
#define LONGEST_STEP 0.25

/* Bounds the series of a floor that has no walls, so that its powers cannot overflow. */
#define WILDEST_TERM 1e12

double floor_at(const relief *gap, int order, double x) {
    polynomial by_x;
    const polynomial fibre = relief_fibre(gap, x, &by_x);
    const polynomial last = polynomial_derived(&fibre, order - 1);
    const polynomial rise = polynomial_derived(&last, 1);
    double y = 0;
    for (int i = 0; i < ROOT_STEPS; i++)
        y -= clamp(ratio(polynomial_at(&last, y), polynomial_at(&rise, y)), -LONGEST_STEP,
                   LONGEST_STEP);
    return y;
}

/* Moves the origin of y by amount * x^power, by Horner's scheme on series. */
static void shear(polynomial walls[FIELD_ORDER], double amount, int power) {
    for (int pass = 0; pass < DEGREE; pass++)
        for (int j = DEGREE - 1; j >= pass; j--)
            for (int i = power; i < FLOOR_TERMS; i++)
                walls[j].term[i] += amount * walls[j + 1].term[i - power];
}

void floor_walls(const relief *gap, int order, polynomial walls[FIELD_ORDER]) {
    for (int j = 0; j < FIELD_ORDER; j++) {
        walls[j] = (polynomial){.count = FLOOR_TERMS};
        for (int i = 0; i < FIELD_ORDER; i++)
            walls[j].term[i] = gap->term[i][j];
    }
    shear(walls, floor_at(gap, order, 0), 0);
    /* Each shear straightens the floor to one more order. */
    for (int power = 1; power < FLOOR_TERMS; power++) {
        const double term = -ratio(walls[order - 1].term[power], order * walls[order].term[0]);
        shear(walls, clamp(term, -WILDEST_TERM, WILDEST_TERM), power);
    }
}
