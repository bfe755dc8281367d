// Reading a finished comparison.
#include "compare/comparison.hxx"

using mssi::compare::Answer;

namespace {

const Answer *answer_of(const mssi_comparison *comparison, mssi_intersector by) {
    const bool known = by == MSSI_BY_MSSI || by == MSSI_BY_OCCT || by == MSSI_BY_PAPER;
    return comparison && known && comparison->answers[by].summary.name ? &comparison->answers[by]
                                                                       : nullptr;
}

template <class Item>
const Item *item_of(const mssi_comparison *comparison, mssi_intersector by,
                    std::vector<Item> Answer::*list, size_t index) {
    const Answer *answer = answer_of(comparison, by);
    return answer && index < (answer->*list).size() ? &(answer->*list)[index] : nullptr;
}

} // namespace

void mssi_comparison_free(mssi_comparison *comparison) {
    delete comparison;
}

const mssi_answer *mssi_comparison_answer(const mssi_comparison *comparison, mssi_intersector by) {
    const Answer *answer = answer_of(comparison, by);
    return answer ? &answer->summary : nullptr;
}

const mssi_sampled_segment *mssi_comparison_segment(const mssi_comparison *comparison,
                                                    mssi_intersector by, size_t index) {
    return item_of(comparison, by, &Answer::segments, index);
}

const mssi_joint *mssi_comparison_joint(const mssi_comparison *comparison, mssi_intersector by,
                                        size_t index) {
    return item_of(comparison, by, &Answer::joints, index);
}

const mssi_stretch *mssi_comparison_stretch(const mssi_comparison *comparison, mssi_intersector by,
                                            size_t index) {
    return item_of(comparison, by, &Answer::stretches, index);
}

const TopoDS_Wire *mssi_comparison_wire(const mssi_comparison *comparison, mssi_intersector by,
                                        size_t segment) {
    return item_of(comparison, by, &Answer::wires, segment);
}

const TopoDS_Shape *mssi_comparison_shape(const mssi_comparison *comparison, mssi_intersector by) {
    const Answer *answer = answer_of(comparison, by);
    return answer ? &answer->shape : nullptr;
}

const mssi_occt_result *mssi_comparison_result(const mssi_comparison *comparison) {
    return comparison ? comparison->result.get() : nullptr;
}

const mssi_occt_result *mssi_comparison_paper_result(const mssi_comparison *comparison) {
    return comparison ? comparison->paper_result.get() : nullptr;
}

double mssi_comparison_resolution(const mssi_comparison *comparison) {
    return comparison ? comparison->scale.resolution : 0;
}

const char *mssi_ending_text(mssi_ending ending) {
    switch (ending) {
    case MSSI_ENDING_FINISHED:
        return "finished";
    case MSSI_ENDING_UNRESOLVED:
        return "unresolved";
    case MSSI_ENDING_GAVE_UP:
        return "gave up";
    case MSSI_ENDING_THREW:
        return "threw";
    case MSSI_ENDING_CRASHED:
        return "crashed";
    case MSSI_ENDING_TIMED_OUT:
        return "timed out";
    }
    return "unknown";
}
