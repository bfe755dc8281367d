/* The solids that are timed: the benchmark's own, or those of the user's files. */
#ifndef MSSI_BENCH_MODELS_H
#define MSSI_BENCH_MODELS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct model model;

enum { OWN_MODELS = 5 };
model *own_model(size_t index);

/* Says why on standard error and gives NULL, unless the file has a finite shape with faces. */
model *model_from_file(const char *path);

const char *model_name(const model *of);
size_t model_face_count(const model *of);
void model_free(model *of);

#ifdef __cplusplus
}
#endif

#endif
