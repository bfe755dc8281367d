// One intersector's findings with their measures, as <mssi/compare.h> hands them out.
#ifndef MSSI_COMPARE_ANSWER_HXX
#define MSSI_COMPARE_ANSWER_HXX

#include "compare/findings.hxx"
#include "compare/sampler.hxx"
#include "compare/stretches.h"

#include <mssi/compare.h>

#include <TopoDS_Compound.hxx>
#include <TopoDS_Wire.hxx>

#include <memory>

namespace mssi::compare {

using Tree = std::unique_ptr<chord_tree, void (*)(chord_tree *)>;

// It points into itself, so it is filled in place and not moved.
struct Answer {
    mssi_answer summary{};
    bool polygons = false; // the paper's, which lie only near the surfaces
    std::string note;
    std::vector<Samples> samples;
    std::vector<mssi_sampled_segment> segments;
    std::vector<mssi_joint> joints; // those at segments' ends, then the isolated points
    std::vector<mssi_stretch> stretches;
    std::vector<TopoDS_Wire> wires;
    TopoDS_Compound shape;
};

// Fills the samples, segments and joints, and their part of the summary.
void measure(Answer &answer, const Findings &findings, const Operands &operands,
             const Scale &scale);

// Fills the stretches of `answer` that are farther than `distance` from all of `other`.
void find_lone_stretches(Answer &answer, const Answer &other, double distance);

} // namespace mssi::compare

#endif
