/* What a stage promises to the next. Only a build with MSSI_INVARIANTS checks it, and aborts. */
#ifndef MSSI_BASE_INVARIANT_H
#define MSSI_BASE_INVARIANT_H

#ifdef MSSI_INVARIANTS
#undef NDEBUG
#include <assert.h>
#define INVARIANT(condition) assert(condition)
enum { CHECKS_INVARIANTS = 1 };
#else
#define INVARIANT(condition) ((void)sizeof(condition))
enum { CHECKS_INVARIANTS = 0 };
#endif

#endif
