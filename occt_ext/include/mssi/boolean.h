/* Boolean operations on solids, shells and faces, with the conventions of <mssi/occt.h>.
 *
 * For C++, <mssi/boolean.hxx> has classes that read like OCCT's. */
#ifndef MSSI_BOOLEAN_H
#define MSSI_BOOLEAN_H

#include <mssi/occt.h>

#ifdef __cplusplus
class BRepTools_History;
extern "C" {
#else
typedef struct BRepTools_History BRepTools_History;
#endif

typedef enum mssi_operation {
    MSSI_OPERATION_FUSE = 0,        /* what is in an argument or a tool */
    MSSI_OPERATION_CUT = 1,         /* what is in an argument and in no tool */
    MSSI_OPERATION_COMMON = 2,      /* what is in an argument and in a tool */
    MSSI_OPERATION_SPLIT = 3,       /* the arguments, in the parts that the tools cut them into */
    MSSI_OPERATION_GENERAL_FUSE = 4 /* all of them, in the parts that they cut each other into */
} mssi_operation;

typedef struct mssi_shape_list {
    size_t count;
    const TopoDS_Shape *const *shapes;
} mssi_shape_list;

typedef struct mssi_boolean mssi_boolean;

/* `options.contact` is the fuzzy value. Only MSSI_OK comes with a result, which is freed with
 * mssi_boolean_free(); that accepts NULL. If the result fails its checks, the status is
 * MSSI_UNRESOLVED, and the message says where. */
MSSI_OCCT_API mssi_status mssi_occt_boolean(mssi_operation operation, mssi_shape_list arguments,
                                            mssi_shape_list tools, const mssi_options *options,
                                            mssi_boolean **result, mssi_message *message);
MSSI_OCCT_API void mssi_boolean_free(mssi_boolean *result);

/* As mssi_occt_save_section(), for one argument and one tool of any operation but the general fuse.
 */
MSSI_OCCT_API mssi_status mssi_occt_save_boolean(mssi_operation operation, const TopoDS_Shape *a,
                                                 const TopoDS_Shape *b, const mssi_options *options,
                                                 const char *folder, mssi_message *message);

/* What follows belongs to the result; a copy of a shape outlives it. */

/* A compound of solids, then of faces that bound none. It shares with the operands what is
 * unchanged. */
MSSI_OCCT_API const TopoDS_Shape *mssi_boolean_shape(const mssi_boolean *result);

/* A compound of the result's edges in which the operands meet. */
MSSI_OCCT_API const TopoDS_Shape *mssi_boolean_section_edges(const mssi_boolean *result);

/* What became of the operands' vertices, edges, faces and solids. A handle may hold it. */
MSSI_OCCT_API BRepTools_History *mssi_boolean_history(const mssi_boolean *result);

/* The largest contact distance that was used for any pair of faces. */
MSSI_OCCT_API double mssi_boolean_contact(const mssi_boolean *result);

#ifdef __cplusplus
}
#endif

#endif
