#ifndef MSSI_COMPARE_COMPARISON_HXX
#define MSSI_COMPARE_COMPARISON_HXX

#include "compare/answer.hxx"

#include <memory>

namespace mssi::compare {

struct FreeResult {
    void operator()(mssi_occt_result *result) const {
        mssi_occt_result_free(result);
    }
};

} // namespace mssi::compare

struct mssi_comparison {
    std::unique_ptr<mssi_occt_result, mssi::compare::FreeResult> result, paper_result;
    mssi::compare::Operands operands;
    mssi::compare::Scale scale;
    std::array<mssi::compare::Answer, 3> answers; // by mssi_intersector; nameless if not run
};

#endif
