#include "problem.h"

static void disguise(dice *roll, shape *of) {
    for (int axis = 0; axis < 2; axis++) {
        const shape_axis *own = &of->axis[axis];
        if (dice_below(roll, 4) == 0)
            shape_elevate(of, axis);
        for (int knots = dice_below(roll, 6) - 2; knots > 0; knots--)
            shape_insert_knot(of, axis,
                              dice_between(roll, own->knots[0], own->knots[own->pole_count]));
        if (dice_below(roll, 2))
            shape_reverse(of, axis);
    }
    if (dice_below(roll, 2))
        shape_transpose(of);
}

void problem_move(problem *of, pose move, double factor) {
    for (int k = 0; k < 3; k++)
        move.axes[k] = scale(move.axes[k], factor);
    move.origin = scale(move.origin, factor);
    shape_move(&of->surface[0], &move);
    shape_move(&of->surface[1], &move);
    for (int i = 0; i < of->expected.node_count; i++)
        of->expected.nodes[i].point = pose_apply(&move, of->expected.nodes[i].point);
    for (int i = 0; i < of->expected.witness_count; i++)
        of->expected.witnesses[i] = pose_apply(&move, of->expected.witnesses[i]);
    for (int kind = 0; kind < 3; kind++)
        of->expected.length[kind] *= factor;
    of->expected.reach *= factor;
    of->options.tolerance *= factor;
}

static void make(uint64_t seed, bool lattice, problem *made) {
    dice roll = {seed};
    roll.state = (uint64_t)dice_between(&roll, 0, 1e18); /* near seeds give unrelated cases */
    mssi_options_init(&made->options, sizeof made->options);
    made->expected = (answer){.reach = 1e-5};
    made->singular = made->inexact = false;
    if (lattice)
        problem_of_lattice(&roll, made);
    else if (dice_below(&roll, 5) < 3)
        problem_of_product(&roll, made);
    else
        problem_of_quadrics(&roll, made);
    for (int side = 0; side < 2; side++)
        if (dice_below(&roll, 4))
            disguise(&roll, &made->surface[side]);
    const pose move = dice_below(&roll, 4) ? dice_pose(&roll, 5) : pose_at((vec3){0});
    problem_move(made, move, dice_below(&roll, 3) ? 1 : pow(10, dice_between(&roll, -3, 4)));
    if (!made->inexact && dice_below(&roll, 5) == 0)
        made->options.contact = 1e-4 * made->options.tolerance;
    if (dice_below(&roll, 2)) {
        const shape first = made->surface[0];
        made->surface[0] = made->surface[1];
        made->surface[1] = first;
    }
}

void problem_make(uint64_t seed, problem *made) {
    make(seed, false, made);
}

void problem_make_lattice(uint64_t seed, problem *made) {
    make(seed, true, made);
}

bool problem_is_rational_with_spans(const problem *of) {
    for (int side = 0; side < 2; side++) {
        const shape *one = &of->surface[side];
        const bool rational = fabs(one->poles[1][0][3] - one->poles[0][0][3]) +
                                  fabs(one->poles[0][1][3] - one->poles[0][0][3]) >
                              1e-6;
        if (rational && (one->axis[0].pole_count > one->axis[0].degree + 1 ||
                         one->axis[1].pole_count > one->axis[1].degree + 1))
            return true;
    }
    return false;
}
