/* The measures of a comparison, once for the table, the page, the JSON and the CSV. */
#ifndef MSSI_REPORT_MEASURES_H
#define MSSI_REPORT_MEASURES_H

#include <mssi/compare.h>

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum measure_form {
    MEASURE_COUNT,
    MEASURE_LENGTH,
    MEASURE_ANGLE, /* in degrees */
    MEASURE_ERROR,
    MEASURE_TIME /* in seconds */
} measure_form;

typedef struct measure {
    const char *key;   /* for programs */
    const char *label; /* for people */
    measure_form form;
    bool known; /* false where OCCT gave no answer to measure, or to measure against */
    double value;
} measure;

/* The indices of some, and their number. */
enum {
    MEASURE_SEGMENTS = 0,
    MEASURE_JUNCTIONS = 2,
    MEASURE_ISOLATED = 3,
    MEASURE_SECONDS = 9,
    MEASURE_LONE_STRETCHES = 10,
    MEASURE_TOTAL = 12
};

/* In the order in which they are shown. A comparison may lack the paper's answer. */
enum { INTERSECTOR_TOTAL = 3 };
extern const mssi_intersector INTERSECTORS[INTERSECTOR_TOTAL];

/* "mssi", "occt" or "paper": for JSON and CSV. */
const char *intersector_key(mssi_intersector by);

/* `index` is below MEASURE_TOTAL. Without a comparison the measure is named, but not known. */
measure measure_of(const mssi_comparison *comparison, mssi_intersector by, size_t index);

double measure_degrees(double radians);

typedef struct measure_text {
    char text[32];
} measure_text;

/* Rounded for people, with its unit. */
measure_text measure_shown(measure_form form, double value);
measure_text measure_cell(const mssi_comparison *comparison, mssi_intersector by, size_t index);

#ifdef __cplusplus
}
#endif

#endif
