// A comparison for programs.
#include "report/comparison.hxx"
#include "report/measures.h"

namespace mssi {
namespace {

Json measure_json(const measure &found) {
    if (!found.known)
        return Json::null();
    return found.form == MEASURE_COUNT ? Json(static_cast<size_t>(found.value)) : Json(found.value);
}

Json segment_json(const mssi_sampled_segment &segment) {
    return Json::object({{"start", segment.start},
                         {"end", segment.end},
                         {"length", segment.length},
                         {"corner_degrees", measure_degrees(segment.corner)},
                         {"distance", segment.distance},
                         {"poles", segment.pole_count},
                         {"curve", segment.curve}});
}

Json joint_json(const mssi_joint &joint) {
    return Json::object({{"valence", joint.valence},
                         {"junction", Json::truth(joint.junction)},
                         {"xyz", Json::values(joint.xyz, 3)}});
}

Json stretch_json(const mssi_stretch &stretch) {
    return Json::object({{"segment", stretch.segment},
                         {"joint", stretch.joint},
                         {"from", Json::values(stretch.from, 3)},
                         {"to", Json::values(stretch.to, 3)},
                         {"length", stretch.length}});
}

Json answer_json(const mssi_comparison *comparison, mssi_intersector by) {
    const mssi_answer &answer = *mssi_comparison_answer(comparison, by);
    Json measures = Json::object();
    for (size_t i = 0; i < MEASURE_TOTAL; i++) {
        const measure found = measure_of(comparison, by, i);
        measures.set(found.key, measure_json(found));
    }
    const auto list = [&](size_t count, auto item, auto to_json) {
        return Json::array_of(count, [&](size_t i) { return to_json(*item(comparison, by, i)); });
    };
    return Json::object(
        {{"name", answer.name},
         {"method", answer.method},
         {"ending", mssi_ending_text(answer.ending)},
         {"note", answer.note},
         {"measures", measures},
         {"segments", list(answer.segment_count, mssi_comparison_segment, segment_json)},
         {"joints", list(answer.joint_count, mssi_comparison_joint, joint_json)},
         {"lone", list(answer.stretch_count, mssi_comparison_stretch, stretch_json)}});
}

} // namespace

Json comparison_json(const mssi_comparison *comparison, const Names &names) {
    const mssi_result *graph = mssi_occt_result_graph(mssi_comparison_result(comparison));
    Json all = Json::object(
        {{"a", names[0]}, {"b", names[1]}, {"resolution", mssi_comparison_resolution(comparison)}});
    for (const mssi_intersector by : INTERSECTORS)
        if (mssi_comparison_answer(comparison, by))
            all.set(intersector_key(by), answer_json(comparison, by));
    all.set("result", result_json(graph, false));
    return all;
}

} // namespace mssi
