/* The bridge to Open CASCADE: surfaces, faces or shapes in; the graph and its wires out.
 *
 * C and C++ can both call it, and no exception crosses it. Inputs are left unchanged. For C++,
 * <mssi/occt.hxx> has classes that take handles. */
#ifndef MSSI_OCCT_H
#define MSSI_OCCT_H

#include <mssi/brep.h>

#if defined(_WIN32) && defined(MSSI_SHARED) && defined(MSSI_BUILDING_OCCT)
#define MSSI_OCCT_API __declspec(dllexport)
#else
#define MSSI_OCCT_API MSSI_API
#endif

#ifdef __cplusplus
class Geom2d_Curve;
class Geom_Curve;
class Geom_Surface;
class TopoDS_Edge;
class TopoDS_Face;
class TopoDS_Shape;
class TopoDS_Vertex;
class TopoDS_Wire;
extern "C" {
#else
typedef struct Geom2d_Curve Geom2d_Curve;
typedef struct Geom_Curve Geom_Curve;
typedef struct Geom_Surface Geom_Surface;
typedef struct TopoDS_Edge TopoDS_Edge;
typedef struct TopoDS_Face TopoDS_Face;
typedef struct TopoDS_Shape TopoDS_Shape;
typedef struct TopoDS_Vertex TopoDS_Vertex;
typedef struct TopoDS_Wire TopoDS_Wire;
#endif

/* Makes a Geom_BSplineSurface, for callers in C. `data` has no window. Free the surface with
 * mssi_occt_surface_free(), which accepts NULL; results keep what they need of it. */
MSSI_OCCT_API mssi_status mssi_occt_surface_create(const mssi_surface_data *data,
                                                   Geom_Surface **surface, mssi_message *message);
MSSI_OCCT_API void mssi_occt_surface_free(Geom_Surface *surface);

/* A value for mssi_host.parallel_for that runs the tasks on OCCT's threads (OSD_Parallel). */
MSSI_OCCT_API void mssi_occt_parallel_for(void *context, mssi_task *task, void *task_context,
                                          size_t count);

/* A shape that is prepared once, for many calls and threads. `host` may be NULL. Free it with
 * mssi_occt_shape_free(), which accepts NULL; results keep what they need of it. */
typedef struct mssi_occt_shape mssi_occt_shape;
MSSI_OCCT_API mssi_status mssi_occt_shape_create(const TopoDS_Shape *shape, const mssi_host *host,
                                                 mssi_occt_shape **prepared, mssi_message *message);
MSSI_OCCT_API void mssi_occt_shape_free(mssi_occt_shape *prepared);

/* The calls below accept NULL for `options`. With MSSI_OK and MSSI_UNRESOLVED *result is
 * set, and is freed with mssi_occt_result_free(), which accepts NULL; otherwise it is NULL. */
typedef struct mssi_occt_result mssi_occt_result;

/* Two surfaces of any kind; an infinite one is bounded by the other. There is one wire for each
 * segment. The result shares a surface that some handle holds, and copies one that none does. */
MSSI_OCCT_API mssi_status mssi_occt_intersect(const Geom_Surface *a, const Geom_Surface *b,
                                              const mssi_options *options,
                                              mssi_occt_result **result, mssi_message *message);

/* Two faces, with their trimming, location and orientation. There is one wire for each segment.
 * The default contact distance is the largest of the tolerance and those of the faces and their
 * edges, up to a thousandth of the narrower face. */
MSSI_OCCT_API mssi_status mssi_occt_intersect_faces(const TopoDS_Face *a, const TopoDS_Face *b,
                                                    const mssi_options *options,
                                                    mssi_occt_result **result,
                                                    mssi_message *message);

/* A curve against a surface, of any kinds: the section of an edge and a face on them. */
MSSI_OCCT_API mssi_status mssi_occt_intersect_curve(const Geom_Curve *curve,
                                                    const Geom_Surface *surface,
                                                    const mssi_options *options,
                                                    mssi_occt_result **result,
                                                    mssi_message *message);

/* All that two shapes have in common: their faces, edges and vertices count. Segments are joined
 * across faces, and a wire runs on until it closes, ends or meets a junction. */
MSSI_OCCT_API mssi_status mssi_occt_section(const TopoDS_Shape *a, const TopoDS_Shape *b,
                                            const mssi_options *options, mssi_occt_result **result,
                                            mssi_message *message);

MSSI_OCCT_API mssi_status mssi_occt_section_prepared(const mssi_occt_shape *a,
                                                     const mssi_occt_shape *b,
                                                     const mssi_options *options,
                                                     mssi_occt_result **result,
                                                     mssi_message *message);

/* A section whose result also has the split edges and the pieces of mssi_split(). */
MSSI_OCCT_API mssi_status mssi_occt_split(const mssi_occt_shape *a, const mssi_occt_shape *b,
                                          const mssi_options *options, mssi_occt_result **result,
                                          mssi_message *message);

MSSI_OCCT_API void mssi_occt_result_free(mssi_occt_result *result);

/* Each saves the call of the like name for a replay, into a folder that is new or empty: the inputs
 * as a.draw and b.draw, and the command line as replay.sh. `folder` is UTF-8. */
MSSI_OCCT_API mssi_status mssi_occt_save_intersect(const Geom_Surface *a, const Geom_Surface *b,
                                                   const mssi_options *options, const char *folder,
                                                   mssi_message *message);
MSSI_OCCT_API mssi_status mssi_occt_save_intersect_faces(const TopoDS_Face *a, const TopoDS_Face *b,
                                                         const mssi_options *options,
                                                         const char *folder, mssi_message *message);
MSSI_OCCT_API mssi_status mssi_occt_save_section(const TopoDS_Shape *a, const TopoDS_Shape *b,
                                                 const mssi_options *options, const char *folder,
                                                 mssi_message *message);

/* All that follows belongs to the result; a copy of a shape outlives it. Threads may share a
 * result. Shapes are built when the first is asked for. NULL stands for an index out of range, or
 * for too little memory to build them. */

/* The vertices, segments, overlaps and unresolved places, in the inputs' own parameters. With the
 * `detail` option, two surfaces or faces also give the subdivision points and the Mapper graph. */
MSSI_OCCT_API const mssi_result *mssi_occt_result_graph(const mssi_occt_result *result);

/* The graph's vertex and segment of this index. An edge has a pcurve on both of its faces. */
MSSI_OCCT_API const TopoDS_Vertex *mssi_occt_result_vertex(const mssi_occt_result *result,
                                                           size_t vertex);
MSSI_OCCT_API const TopoDS_Edge *mssi_occt_result_edge(const mssi_occt_result *result,
                                                       size_t segment);

/* The segment that an edge of the result stands for, or MSSI_NO_INDEX. */
MSSI_OCCT_API size_t mssi_occt_result_segment_of(const mssi_occt_result *result,
                                                 const TopoDS_Shape *edge);

/* A segment's pcurve on A or B; NULL where it lies on no face. */
MSSI_OCCT_API const Geom2d_Curve *mssi_occt_result_pcurve(const mssi_occt_result *result,
                                                          size_t segment, mssi_side side);

/* The edge of A or B on which a vertex lies, or along which a segment runs; else NULL. Its
 * parameters there are in mssi_result_origin(). */
MSSI_OCCT_API const TopoDS_Edge *mssi_occt_result_own_edge(const mssi_occt_result *result,
                                                           mssi_part part, size_t index,
                                                           mssi_side side);

/* The face of A or B on which a segment lies; NULL if it runs along a loose edge. */
MSSI_OCCT_API const TopoDS_Face *mssi_occt_result_face(const mssi_occt_result *result,
                                                       size_t segment, mssi_side side);

/* The face to which the parameters of any part of the graph belong, counted from 0 in the order of
 * TopExp::MapShapes(); MSSI_NO_INDEX for an index out of range, and where there is no face. */
MSSI_OCCT_API size_t mssi_occt_result_face_index(const mssi_occt_result *result, mssi_part part,
                                                 size_t index, mssi_side side);

/* Wires do not branch, and share their vertices. */
MSSI_OCCT_API size_t mssi_occt_result_wire_count(const mssi_occt_result *result);
MSSI_OCCT_API const TopoDS_Wire *mssi_occt_result_wire(const mssi_occt_result *result, size_t wire);

/* The outline of the graph's overlap of this index, as a compound of wires. */
MSSI_OCCT_API const TopoDS_Shape *mssi_occt_result_outline(const mssi_occt_result *result,
                                                           size_t overlap);

/* A compound of the wires, then the isolated vertices. */
MSSI_OCCT_API const TopoDS_Shape *mssi_occt_result_shape(const mssi_occt_result *result);

/* The shape that was given; for a surface, a face on it, which the wires can split. */
MSSI_OCCT_API const TopoDS_Shape *mssi_occt_result_input(const mssi_occt_result *result,
                                                         mssi_side side);

/* The graph's split edge and piece of this index, after mssi_occt_split(). Pieces share their edges
 * with each other and with the faces that were not cut, and have their faces' orientation. */
MSSI_OCCT_API const TopoDS_Edge *mssi_occt_result_split_edge(const mssi_occt_result *result,
                                                             size_t split_edge);
MSSI_OCCT_API const TopoDS_Face *mssi_occt_result_piece(const mssi_occt_result *result,
                                                        size_t piece);

#ifdef __cplusplus
}
#endif

#endif
