// Two engines' answers to one Boolean, side by side.
#ifndef MSSI_REPORT_BOOLEAN_COMPARISON_HXX
#define MSSI_REPORT_BOOLEAN_COMPARISON_HXX

#include "report/boolean.hxx"
#include "report/pictures.hxx"

namespace mssi {

struct BooleanFindings {
    bool valid = false; // by BRepCheck_Analyzer
    ShapeMeasures measures;
    double seconds = 0;
};

BooleanFindings findings_of(const TopoDS_Shape &result);

struct BooleanAnswer {
    mssi_ending ending = MSSI_ENDING_FINISHED;
    std::string note; // why it did not finish; the rest is set only if it did
    BooleanFindings findings;
    TopoDS_Shape shape;
    TopoDS_Shape tool; // B, or the copy of it whose surfaces `shape` shares
};

struct BooleanComparison {
    std::string operation;
    std::vector<std::string> files;
    std::array<TopoDS_Shape, 2> operands;
    std::array<BooleanAnswer, 2> answers; // mssi's, then OCCT's

    [[nodiscard]] std::string text() const;
    [[nodiscard]] Json json() const;

    // The operands and both results, as one figure that names no file.
    [[nodiscard]] std::string svg(const Style &style) const;
};

} // namespace mssi

#endif
