// A comparison for programs: JSON and CSV.
#include "report/capture.hxx"
#include "report/comparison.hxx"
#include "report/markup.h"
#include "report/measures.h"

namespace mssi {
namespace {

const char *key_of(mssi_intersector by) {
    return by == MSSI_BY_MSSI ? "mssi" : "occt";
}

Json measure_json(const measure &found) {
    if (!found.known)
        return Json(json_null());
    return found.form == MEASURE_COUNT ? Json(static_cast<size_t>(found.value)) : Json(found.value);
}

Json segment_json(const mssi_sampled_segment &segment) {
    return Json::object({{"start", segment.start},
                         {"end", segment.end},
                         {"length", segment.length},
                         {"corner_degrees", measure_degrees(segment.corner)},
                         {"distance", segment.distance},
                         {"poles", segment.pole_count}});
}

Json joint_json(const mssi_joint &joint) {
    return Json::object({{"valence", joint.valence}, {"xyz", Json::values(joint.xyz, 3)}});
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
         {"ending", mssi_ending_text(answer.ending)},
         {"note", answer.note},
         {"measures", measures},
         {"segments", list(answer.segment_count, mssi_comparison_segment, segment_json)},
         {"joints", list(answer.joint_count, mssi_comparison_joint, joint_json)},
         {"lone", list(answer.stretch_count, mssi_comparison_stretch, stretch_json)}});
}

void write_answer_fields(std::FILE *out, const mssi_comparison *comparison, mssi_intersector by) {
    const mssi_answer *answer = mssi_comparison_answer(comparison, by);
    std::fprintf(out, ",%s", answer ? mssi_ending_text(answer->ending) : "");
    for (size_t i = 0; i < MEASURE_TOTAL; i++) {
        const measure found = measure_of(comparison, by, i);
        std::fputc(',', out);
        if (found.known)
            std::fprintf(out, "%.10g", found.value);
    }
}

} // namespace

Json comparison_json(const mssi_comparison *comparison, const Names &names) {
    const mssi_result *graph = mssi_occt_result_graph(mssi_comparison_result(comparison));
    return Json::object({{"a", names[0]},
                         {"b", names[1]},
                         {"resolution", mssi_comparison_resolution(comparison)},
                         {key_of(MSSI_BY_MSSI), answer_json(comparison, MSSI_BY_MSSI)},
                         {key_of(MSSI_BY_OCCT), answer_json(comparison, MSSI_BY_OCCT)},
                         {"result", result_json(graph, false)}});
}

std::string comparison_csv_heading() {
    std::string line = "a,b,error";
    for (const mssi_intersector by : {MSSI_BY_MSSI, MSSI_BY_OCCT}) {
        const std::string prefix = std::string(",") + key_of(by) + "_";
        line += prefix + "ending";
        for (size_t i = 0; i < MEASURE_TOTAL; i++)
            line += prefix + measure_of(nullptr, by, i).key;
    }
    return line + "\n";
}

std::string comparison_csv_row(const mssi_comparison *comparison, const Names &names,
                               const std::string &error) {
    return captured([&](std::FILE *out) {
        for (const std::string &name : names) {
            markup_csv_field(out, name.c_str());
            std::fputc(',', out);
        }
        markup_csv_field(out, error.c_str());
        write_answer_fields(out, comparison, MSSI_BY_MSSI);
        write_answer_fields(out, comparison, MSSI_BY_OCCT);
        std::fputc('\n', out);
    });
}

} // namespace mssi
