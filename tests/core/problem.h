/* Pairs of surfaces with known answers, each made from one seed. */
#ifndef MSSI_TESTS_PROBLEM_H
#define MSSI_TESTS_PROBLEM_H

#include "answer.h"

typedef struct problem {
    shape surface[2];
    mssi_options options;
    answer expected;
    const char *name;
    bool singular; /* the surfaces are tangent somewhere */
    bool inexact;  /* and there only within the contact */
} problem;

/* The zeros of a product of lines and conics, over a bent base. */
void problem_of_product(dice *roll, problem *made);

/* Planes, quadrics and tori in contact, with their seams and poles anywhere. */
void problem_of_quadrics(dice *roll, problem *made);

/* Quarters and halves of planes, quadrics and tori on a lattice, as in a machined part: their
 * borders, corners and poles keep meeting exactly. The answer is partial. */
void problem_of_lattice(dice *roll, problem *made);

typedef void problem_maker(uint64_t seed, problem *made);

/* One of the first two, after some of the changes that must not matter: exchanging the surfaces, a
 * rigid motion, scaling, knot insertion, degree elevation, reversed or exchanged parameters. */
void problem_make(uint64_t seed, problem *made);

/* A pair on the lattice, after the same changes. */
void problem_make_lattice(uint64_t seed, problem *made);

/* Moves and then scales the surfaces, the answer and the tolerance. */
void problem_move(problem *of, pose move, double factor);

/* The surfaces, the two distances and the answer, bit for bit. Both give whether they succeeded. */
bool problem_write(problem *of, const char *path);
bool problem_read(problem *made, const char *path);

bool problem_is_rational_with_spans(const problem *of);

#endif
