/* Memory that is freed all at once, and growing lists in it.
 *
 * An allocation never returns NULL: failure and cancellation leave through `escape`, to the
 * guarded() call at the entry point or at the start of a task. Nothing leaks on the way, because
 * all memory belongs to some arena that the caller of guarded() frees. */
#ifndef MSSI_BASE_ARENA_H
#define MSSI_BASE_ARENA_H

#include <mssi/base.h>

#include <setjmp.h>
#include <stdbool.h>

typedef struct escape {
    jmp_buf target;
    volatile mssi_status status;
} escape;

typedef struct arena_block arena_block;

typedef struct arena {
    const mssi_host *host;
    escape *escape;
    arena_block *block; /* the one being filled; earlier ones hang behind it */
    arena_block *spare; /* given back by arena_rewind() */
    char *next, *end;
    size_t held;  /* bytes taken from the host */
    size_t given; /* bytes in use; unlike `held`, it does not depend on what was rewound */
    size_t limit; /* of `given`; beyond it an allocation fails */
    size_t step;  /* bytes; a block is larger only if one allocation needs it */
} arena;

typedef struct arena_mark {
    arena_block *block;
    char *next, *end;
    size_t given;
} arena_mark;

/* Runs `work`, and gives the status with which it escaped, or MSSI_OK. */
mssi_status guarded(escape *way_out, void (*work)(void *context), void *context);
_Noreturn void escape_with(escape *way_out, mssi_status status);

/* `host` is complete (see host_resolve) and outlives the arena. */
arena arena_make(const mssi_host *host, escape *way_out);

/* For an intersection. Its budget ends the work in good order; the limit is the last resort. */
arena arena_make_limited(const mssi_host *host, escape *way_out);

/* For work whose size is known: blocks of at most `step` bytes keep the memory held in proportion
 * to the memory used. */
arena arena_make_stepped(const mssi_host *host, escape *way_out, size_t step);

/* Leaves the arena empty, and ready for use. */
void arena_free(arena *memory);

/* Takes over the memory of an arena with the same host, which is left empty. */
void arena_adopt(arena *memory, arena *other);

/* Aligned to 32 bytes, for vector lanes. */
void *arena_take(arena *memory, size_t count, size_t size);
void *arena_take_zeroed(arena *memory, size_t count, size_t size);
void *arena_copy(arena *memory, const void *source, size_t count, size_t size);

/* Stack discipline: rewinding gives back all that was taken after the mark. */
arena_mark arena_here(const arena *memory);
void arena_rewind(arena *memory, arena_mark mark);

#define NEW(memory, type, count) ((type *)arena_take((memory), (size_t)(count), sizeof(type)))
#define NEW_ZEROED(memory, type, count)                                                            \
    ((type *)arena_take_zeroed((memory), (size_t)(count), sizeof(type)))

/* A list starts as {0}. Pushing may move its items, so `value` must not point into it. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses): a type cannot stand in parentheses */     \
        int count, room;                                                                           \
    }

void *arena_grow(arena *memory, const void *items, int *room, size_t size);

#define PUSH(memory, list, ...)                                                                    \
    ((void)((list).count == (list).room                                                            \
                ? (list).at = arena_grow((memory), (list).at, &(list).room, sizeof *(list).at)     \
                : NULL),                                                                           \
     (void)((list).at[(list).count] = (__VA_ARGS__)), (void)(list).count++)

/* Moves a list's items to `memory`. */
#define KEEP(memory, list)                                                                         \
    ((void)((list).at = arena_copy((memory), (list).at, (size_t)(list).count, sizeof *(list).at)), \
     (void)((list).room = (list).count))

#define LAST(list) ((list).at[(list).count - 1])

typedef LIST(int) int_list;

#endif
