// Both contenders' parts on models: from plain shapes to the result's shape, with nothing kept from
// an earlier run. An exception ends the child process, which counts as a failure.
#include "models.hxx"
#include "trial.h"

#include <mssi/boolean.hxx>
#include <mssi/slicer.hxx>

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <gp_Pln.hxx>

#include <algorithm>
#include <cmath>
#include <vector>

namespace {

using Shapes = std::vector<TopoDS_Shape>;

// Relative; finer than the three digits that a table shows.
constexpr double VOLUME_ERROR = 1e-5;

// The worse of the two. A section or a slicing with unresolved places still has an answer.
trial_end joined(trial_end before, mssi_status status) {
    return std::max(before, status == MSSI_OK           ? FINISHED
                            : status == MSSI_UNRESOLVED ? UNRESOLVED
                                                        : FAILED);
}

Shapes tools_of(const job &task) {
    return task.with_copy ? Shapes{task.solid->moved_copy()} : task.solid->planes();
}

double length_of(const Shapes &sections) {
    double length = 0;
    for (const TopoDS_Shape &section : sections) {
        GProp_GProps measured;
        BRepGProp::LinearProperties(section, measured, true);
        length += measured.Mass();
    }
    return length;
}

double volume_of(const TopoDS_Shape &shape) {
    GProp_GProps measured;
    BRepGProp::VolumeProperties(shape, measured, VOLUME_ERROR);
    return std::abs(measured.Mass());
}

// Times `cut`, which adds one section to the list and says how that ended.
template <class Cut>
outcome time_sections(const job &task, bool thorough, Cut cut) {
    const Shapes tools = tools_of(task);
    Shapes sections;
    outcome found{};
    const double start = clock_seconds();
    for (const TopoDS_Shape &tool : tools)
        found.end = std::max(found.end, cut(tool, sections));
    found.seconds = stop_clock(start);
    found.length = thorough ? length_of(sections) : 0;
    return found;
}

} // namespace

outcome run_mssi_sections(const job *task, bool thorough) {
    if (task->threads > 1)
        set_occt_threads(task->threads);
    return time_sections(*task, thorough, [&](const TopoDS_Shape &tool, Shapes &sections) {
        mssi::Section section(task->solid->shape, tool, false);
        section.SetRunParallel(task->threads > 1);
        section.Build();
        if (section.HasResult())
            sections.push_back(section.Shape());
        return joined(FINISHED, section.Status());
    });
}

outcome run_occt_sections(const job *task, bool thorough) {
    return time_sections(*task, thorough, [&](const TopoDS_Shape &tool, Shapes &sections) {
        BRepAlgoAPI_Section section(task->solid->shape, tool, false);
        section.Approximation(true);
        section.ComputePCurveOn1(true);
        section.ComputePCurveOn2(true);
        section.SetNonDestructive(true);
        section.Build();
        if (section.IsDone())
            sections.push_back(section.Shape());
        return section.IsDone() ? FINISHED : FAILED;
    });
}

outcome run_mssi_slices(const job *task, bool /*thorough*/) {
    outcome found{};
    const double start = clock_seconds();
    mssi::Slicer slicer(task->solid->shape, gp::DZ());
    slicer.SetCount(task->layers);
    slicer.Perform([](const mssi::Layer &layer) { (void)layer.Shape(); });
    found.seconds = stop_clock(start);
    found.end = joined(FINISHED, slicer.Status());
    return found;
}

outcome run_occt_slices(const job *task, bool /*thorough*/) {
    const double normal[3] = {0, 0, 1};
    double extent[2];
    outcome found{};
    found.end =
        joined(FINISHED, mssi_occt_shape_extent(mssi::PreparedShape(task->solid->shape).Get(),
                                                normal, extent, nullptr));
    const double step = found.end == FINISHED ? (extent[1] - extent[0]) / double(task->layers) : 0;
    const double start = clock_seconds();
    for (size_t i = 0; i < task->layers && found.end == FINISHED; i++) {
        const gp_Pln plane({0, 0, extent[0] + (double(i) + 0.5) * step}, gp::DZ());
        BRepAlgoAPI_Section section(task->solid->shape, plane, false);
        section.SetNonDestructive(true);
        section.Build();
        found.end = section.IsDone() ? FINISHED : FAILED;
    }
    found.seconds = stop_clock(start);
    return found;
}

outcome run_mssi_boolean(const job *task, bool thorough) {
    static const mssi_operation operations[] = {MSSI_OPERATION_CUT, MSSI_OPERATION_FUSE,
                                                MSSI_OPERATION_COMMON};
    const TopoDS_Shape tool = task->solid->moved_copy();
    outcome found{};
    const double start = clock_seconds();
    const mssi::Boolean made(operations[task->operation], task->solid->shape, tool);
    found.seconds = stop_clock(start);
    found.end = made.IsDone() ? FINISHED : FAILED;
    found.volume = thorough && made.IsDone() ? volume_of(made.Shape()) : 0;
    return found;
}

outcome run_occt_boolean(const job *task, bool thorough) {
    static const BOPAlgo_Operation operations[] = {BOPAlgo_CUT, BOPAlgo_FUSE, BOPAlgo_COMMON};
    mssi::ShapeList arguments, tools;
    arguments.Append(task->solid->shape);
    tools.Append(task->solid->moved_copy());
    outcome found{};
    const double start = clock_seconds();
    BRepAlgoAPI_BooleanOperation made;
    made.SetOperation(operations[task->operation]);
    made.SetArguments(arguments);
    made.SetTools(tools);
    made.SetNonDestructive(true);
    made.Build();
    found.seconds = stop_clock(start);
    found.end = made.IsDone() ? FINISHED : FAILED;
    found.volume = thorough && made.IsDone() ? volume_of(made.Shape()) : 0;
    return found;
}
