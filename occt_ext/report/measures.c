#include "report/measures.h"

#include <stdio.h>

const mssi_intersector INTERSECTORS[INTERSECTOR_TOTAL] = {MSSI_BY_MSSI, MSSI_BY_PAPER,
                                                          MSSI_BY_OCCT};

const char *intersector_key(mssi_intersector by) {
    return by == MSSI_BY_MSSI ? "mssi" : by == MSSI_BY_OCCT ? "occt" : "paper";
}

double measure_degrees(double radians) {
    static const double degrees_per_radian = 57.29577951308232;
    return degrees_per_radian * radians;
}

static bool answered(const mssi_answer *answer) {
    return answer &&
           (answer->ending == MSSI_ENDING_FINISHED || answer->ending == MSSI_ENDING_UNRESOLVED);
}

measure measure_of(const mssi_comparison *comparison, mssi_intersector by, size_t index) {
    static const mssi_answer nothing;
    const bool own = answered(mssi_comparison_answer(comparison, by));
    const bool both = own && answered(mssi_comparison_answer(comparison, MSSI_BY_OCCT));
    const mssi_answer *answer = own ? mssi_comparison_answer(comparison, by) : &nothing;
    const measure all[MEASURE_TOTAL] = {
        {"segments", "segments", MEASURE_COUNT, own, (double)answer->segment_count},
        {"components", "components", MEASURE_COUNT, own, (double)answer->component_count},
        {"junctions", "junctions", MEASURE_COUNT, own, (double)answer->junction_count},
        {"isolated_points", "isolated points", MEASURE_COUNT, own, (double)answer->isolated_count},
        {"overlaps", "overlaps", MEASURE_COUNT, own, (double)answer->overlap_count},
        {"length", "length", MEASURE_LENGTH, own, answer->length},
        {"corner_degrees", "largest corner", MEASURE_ANGLE, own, measure_degrees(answer->corner)},
        {"distance", "largest distance", MEASURE_ERROR, own, answer->distance},
        {"poles", "poles", MEASURE_COUNT, own, (double)answer->pole_count},
        {"seconds", "time", MEASURE_TIME, own, answer->seconds},
        {"lone_stretches", "lone stretches", MEASURE_COUNT, both, (double)answer->stretch_count},
        {"lone_length", "lone length", MEASURE_LENGTH, both, answer->lone_length}};
    return all[index];
}

measure_text measure_shown(measure_form form, double value) {
    measure_text shown = {""};
    switch (form) {
    case MEASURE_COUNT:
        snprintf(shown.text, sizeof shown.text, "%.0f", value);
        break;
    case MEASURE_LENGTH:
        snprintf(shown.text, sizeof shown.text, "%.6g", value);
        break;
    case MEASURE_ANGLE:
        snprintf(shown.text, sizeof shown.text, "%.1f deg", value);
        break;
    case MEASURE_ERROR:
        snprintf(shown.text, sizeof shown.text, "%.2g", value);
        break;
    case MEASURE_TIME:
        if (value < 0.9995) /* or it would round to 1e+03 ms */
            snprintf(shown.text, sizeof shown.text, "%.3g ms", 1e3 * value);
        else
            snprintf(shown.text, sizeof shown.text, "%.2f s", value);
        break;
    }
    return shown;
}

measure_text measure_cell(const mssi_comparison *comparison, mssi_intersector by, size_t index) {
    const measure found = measure_of(comparison, by, index);
    return found.known ? measure_shown(found.form, found.value) : (measure_text){"-"};
}
