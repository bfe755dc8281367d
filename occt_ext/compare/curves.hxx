// Tells which segments of the answers are the same curve.
#ifndef MSSI_COMPARE_CURVES_HXX
#define MSSI_COMPARE_CURVES_HXX

#include "compare/answer.hxx"

namespace mssi::compare {

// Sets the `curve` of each segment. Segments that merely follow each other are one curve. Gives
// the number of curves.
size_t number_curves(Answer &answer);

// Gives each segment the curve of `model` that most of it follows within `distance`, or else one
// of its own answer. Those are numbered from `count`, which is raised.
void match_curves(Answer &answer, const Answer &model, double distance, size_t &count);

} // namespace mssi::compare

#endif
