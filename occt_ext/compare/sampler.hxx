// Turns a segment into samples that are dense enough for every measure.
#ifndef MSSI_COMPARE_SAMPLER_HXX
#define MSSI_COMPARE_SAMPLER_HXX

#include "compare/findings.hxx"
#include "compare/polyline.h"

namespace mssi::compare {

struct Scale {
    double size = 0;       // of the smaller operand
    double resolution = 0; // what is closer than this is not told apart
};

struct Samples {
    std::vector<double> xyz, tangents, along;
    std::array<std::vector<double>, 2> parameters; // on A and on B; zero where the face is unknown
    double distance = 0;                           // the largest from either surface

    polyline view() const {
        return {along.size(), xyz.data(), tangents.data(), along.data()};
    }
};

Samples sample(const Segment &segment, const Operands &operands, const Scale &scale);

} // namespace mssi::compare

#endif
