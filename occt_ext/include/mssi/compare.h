/* mssi and OCCT on the same pair, measured in the same way. Lengths are in model units. */
#ifndef MSSI_COMPARE_H
#define MSSI_COMPARE_H

#include <mssi/occt.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mssi_compare_options {
    size_t size;

    /* For mssi; borrowed for the call; default NULL. OCCT runs on one thread. For surfaces it gets
     * the larger of the tolerance and a contact distance that is given; for shapes it gets such a
     * contact distance as its fuzzy value. The host's `progress` can cancel both. */
    const mssi_options *intersection;

    /* OCCT runs in a child process, which is ended after this many seconds. With 0, and on
     * Windows, it runs in the caller's process, and only its exceptions are survived. Default 60.
     */
    double time_limit;

    /* Curves closer than this are the same, OCCT's loose ends closer than this meet, and a turn
     * made within it is a corner. 0, the default, is 1e-4 of the smaller input's box diagonal. */
    double resolution;

    /* A time is the best of this many runs, after one that warms the caches. OCCT's runs stop
     * early if one more would pass the time limit. Default 1. */
    size_t repeat;

    /* Also run the paper's method, for the answer MSSI_BY_PAPER. Default 0. */
    int with_paper;
} mssi_compare_options;

/* Sets the defaults. Pass sizeof *options: fields that later versions add keep their defaults. */
MSSI_OCCT_API void mssi_compare_options_init(mssi_compare_options *options, size_t size);

typedef struct mssi_comparison mssi_comparison;

/* `options` may be NULL. The status is that of mssi's intersection; what became of OCCT's is in
 * its answer. With MSSI_OK and MSSI_UNRESOLVED *comparison is set, and is freed with
 * mssi_comparison_free(), which accepts NULL; otherwise it is NULL. */

/* Against IntPatch_Intersection for the segments, and GeomInt_IntSS for their curves and time. */
MSSI_OCCT_API mssi_status mssi_compare_surfaces(const Geom_Surface *a, const Geom_Surface *b,
                                                const mssi_compare_options *options,
                                                mssi_comparison **comparison,
                                                mssi_message *message);

/* mssi_occt_section(), or for two faces mssi_occt_intersect_faces(), against BRepAlgoAPI_Section.
 * The segments of both are edges. */
MSSI_OCCT_API mssi_status mssi_compare_shapes(const TopoDS_Shape *a, const TopoDS_Shape *b,
                                              const mssi_compare_options *options,
                                              mssi_comparison **comparison, mssi_message *message);

MSSI_OCCT_API void mssi_comparison_free(mssi_comparison *comparison);

/* All that follows belongs to the comparison, and later versions may append fields. */

typedef enum mssi_intersector {
    MSSI_BY_MSSI = 0,
    MSSI_BY_OCCT = 1,
    MSSI_BY_PAPER = 2
} mssi_intersector;

/* After any but the first two, the answer is empty. */
typedef enum mssi_ending {
    MSSI_ENDING_FINISHED = 0,
    MSSI_ENDING_UNRESOLVED = 1, /* mssi left places undecided */
    MSSI_ENDING_GAVE_UP = 2,    /* OCCT's IsDone() is false, or the paper's method refused */
    MSSI_ENDING_THREW = 3,
    MSSI_ENDING_CRASHED = 4,
    MSSI_ENDING_TIMED_OUT = 5
} mssi_ending;

typedef struct mssi_answer {
    mssi_ending ending;
    const char *name; /* of the intersector */
    const char *note; /* what went wrong, or "" */

    size_t segment_count, joint_count, stretch_count;
    size_t component_count; /* connected through joints; an isolated point is one */
    size_t junction_count;  /* joints of valence 3 or more; the paper's singular vertices */
    size_t isolated_count;  /* joints of valence 0 */
    size_t overlap_count;   /* for OCCT, 1 if IntPatch says TangentFaces() */
    size_t pole_count;      /* of the 3-D curves that are splines */

    double length;
    double lone_length; /* of the stretches that the other answer lacks */
    double corner;      /* the largest inside a segment, in radians */
    double distance;    /* the largest from either surface, over the samples and points */
    double seconds;     /* from the inputs to the curves; the measuring is not counted */

    const char *method; /* "zoom", "paper" or "occt" */
} mssi_answer;

/* A segment's samples are dense enough to be drawn with straight lines. */
typedef struct mssi_sampled_segment {
    size_t start, end; /* joints */
    size_t sample_count;
    const double *xyz, *uv, *st; /* 3, 2 and 2 numbers a sample; uv and st on its own faces */
    size_t pole_count;
    double length, corner, distance;

    /* mssi's segments from junction to junction are one curve. A segment of another answer has the
     * number of the curve that most of it follows, or else a higher one. */
    size_t curve;
} mssi_sampled_segment;

/* A place where segments end, or an isolated point. */
typedef struct mssi_joint {
    size_t valence;
    double xyz[3], uv[2], st[2];
    int junction;
} mssi_joint;

/* A part of a segment, or an isolated point, that the other answer lacks: OCCT's for mssi's and
 * the paper's, and mssi's for OCCT's. */
typedef struct mssi_stretch {
    size_t segment; /* MSSI_NO_INDEX for a point */
    size_t joint;   /* MSSI_NO_INDEX for a part of a segment */
    size_t first_sample, sample_count;
    double from[3], to[3];
    double length;
} mssi_stretch;

/* These give NULL for NULL, for an answer that was not asked for, and for an index out of range. */
MSSI_OCCT_API const mssi_answer *mssi_comparison_answer(const mssi_comparison *comparison,
                                                        mssi_intersector by);
MSSI_OCCT_API const mssi_sampled_segment *
mssi_comparison_segment(const mssi_comparison *comparison, mssi_intersector by, size_t index);
MSSI_OCCT_API const mssi_joint *mssi_comparison_joint(const mssi_comparison *comparison,
                                                      mssi_intersector by, size_t index);
MSSI_OCCT_API const mssi_stretch *mssi_comparison_stretch(const mssi_comparison *comparison,
                                                          mssi_intersector by, size_t index);

/* One wire for each segment, with its pcurves on the faces of mssi_occt_result_input(). */
MSSI_OCCT_API const TopoDS_Wire *mssi_comparison_wire(const mssi_comparison *comparison,
                                                      mssi_intersector by, size_t segment);

/* A compound of those wires, then the isolated vertices. */
MSSI_OCCT_API const TopoDS_Shape *mssi_comparison_shape(const mssi_comparison *comparison,
                                                        mssi_intersector by);

/* mssi's whole result. Its segments are those of the answer, in the same order. */
MSSI_OCCT_API const mssi_occt_result *mssi_comparison_result(const mssi_comparison *comparison);

/* The same for MSSI_BY_PAPER, or NULL. */
MSSI_OCCT_API const mssi_occt_result *
mssi_comparison_paper_result(const mssi_comparison *comparison);

/* The resolution that was used; 0 for NULL. */
MSSI_OCCT_API double mssi_comparison_resolution(const mssi_comparison *comparison);

/* A static string, as in the JSON form. */
MSSI_OCCT_API const char *mssi_ending_text(mssi_ending ending);

#ifdef __cplusplus
}
#endif

#endif
