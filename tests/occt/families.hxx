// Seeded families of trials whose answers follow from formulae.
#ifndef MSSI_TESTS_FAMILIES_HXX
#define MSSI_TESTS_FAMILIES_HXX

#include "solids.hxx"

#include <mssi/boolean.h>

#include <string>
#include <vector>

namespace families {

enum Verdict { RIGHT, REFUSED, WRONG };

struct Outcome {
    Verdict verdict;
    std::string text; // what was tried, and what is not right about it
    TopoDS_Shape a, b;
};

// Lines, circles and splines through closed free-form solids.
Outcome piercing(solids::Dice &dice);

// Booleans of primitives that miss coinciding by 1e-8 to 1e-2, in every direction to their seams.
Outcome near_twins(solids::Dice &dice);

// Booleans of blocks that are a few fuzzy values from coinciding.
Outcome fuzzy_twins(solids::Dice &dice);

// Booleans with features a thousand to a million times smaller than their part.
Outcome small_feature(solids::Dice &dice);

// A wall or a gap that is thicker than so many contact distances must stay.
constexpr double THICK = 8;

struct BooleanTrial {
    std::string name;
    mssi_operation operation;
    TopoDS_Shape a, b;
    double volume;
    double area;   // over which a thin wall may come or go
    int solids[2]; // at least, and at most
    int least_faces = 0;
    double fuzzy = 0;
};

// Puts the operands into some pose, at times as NURBS, and runs the trial.
Outcome judge(BooleanTrial trial, solids::Dice &dice);

} // namespace families

#endif
