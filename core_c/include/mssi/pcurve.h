/* A pcurve with the parameter of its segment's line or conic. The conventions are those of
 * <mssi/mssi.h>. */
#ifndef MSSI_PCURVE_H
#define MSSI_PCURVE_H

#include <mssi/brep.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mssi_pcurve mssi_pcurve;

/* `given` is any pcurve that a result has for the segment, and `surface` the one that it lies on.
 * Free the pcurve with mssi_pcurve_free(), which accepts NULL. */
MSSI_API mssi_status mssi_pcurve_create(const mssi_segment *segment, const mssi_curve *given,
                                        mssi_evaluate *surface, const void *context,
                                        double tolerance, const mssi_host *host,
                                        mssi_pcurve **pcurve, mssi_message *message);
MSSI_API void mssi_pcurve_free(mssi_pcurve *pcurve);

/* Two poles if it is straight; and the measured distance of its image from the conic. */
MSSI_API const mssi_curve *mssi_pcurve_curve(const mssi_pcurve *pcurve);
MSSI_API double mssi_pcurve_error(const mssi_pcurve *pcurve);

#ifdef __cplusplus
}
#endif

#endif
