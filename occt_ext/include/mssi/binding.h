/* For bindings to other languages, which hold OCCT's objects but cannot call C++. The conventions
 * are those of <mssi/occt.h>. */
#ifndef MSSI_BINDING_H
#define MSSI_BINDING_H

#include <mssi/occt.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The OCCT that the bridge was built for, such as "7.8.1"; a static string. An object of another
 * version must not be passed to any call. */
MSSI_OCCT_API const char *mssi_occt_version(void);

/* Sets the caller's `target` to `source`, so that a result's shape outlives the result. */
MSSI_OCCT_API mssi_status mssi_occt_assign(TopoDS_Shape *target, const TopoDS_Shape *source,
                                           mssi_message *message);

/* Sets `target` to a face that is all of the surface. */
MSSI_OCCT_API mssi_status mssi_occt_assign_face(TopoDS_Shape *target, const Geom_Surface *surface,
                                                mssi_message *message);

/* The surface that a face holds, without the face's location; NULL for any other shape. */
MSSI_OCCT_API const Geom_Surface *mssi_occt_face_surface(const TopoDS_Shape *face);

#ifdef __cplusplus
}
#endif

#endif
