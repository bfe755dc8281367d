#include "base/arena.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

enum {
    ALIGNMENT = 32,
    FIRST_BLOCK = 16 << 10,   /* holds a small pair's result */
    LARGEST_BLOCK = 16 << 20, /* bounds what the last block can waste */
    BLOCKS_PER_BUDGET = 64,   /* so that one block cannot overshoot a small budget */
    LIMIT_MARGIN = 256 << 20, /* lets even the smallest budget end in good order */

    /* A block is this many times all before it. Allocators keep about twice their largest block
     * for the next call, which then meets no page faults. */
    GROWTH = 4,
    FIRST_ROOM = 8
};

struct arena_block {
    arena_block *previous;
    size_t bytes;
};

mssi_status guarded(escape *way_out, void (*work)(void *context), void *context) {
    way_out->status = MSSI_OK;
    if (setjmp(way_out->target) == 0)
        work(context);
    return way_out->status;
}

void escape_with(escape *way_out, mssi_status status) {
    way_out->status = status;
    longjmp(way_out->target, 1);
}

arena arena_make(const mssi_host *host, escape *way_out) {
    return (arena){.host = host, .escape = way_out, .limit = SIZE_MAX, .step = LARGEST_BLOCK};
}

arena arena_make_stepped(const mssi_host *host, escape *way_out, size_t step) {
    arena made = arena_make(host, way_out);
    if (step < LARGEST_BLOCK)
        made.step = step > FIRST_BLOCK ? step : FIRST_BLOCK;
    return made;
}

arena arena_make_limited(const mssi_host *host, escape *way_out) {
    arena made = arena_make(host, way_out);
    if (host->max_memory < SIZE_MAX - LIMIT_MARGIN)
        made.limit = host->max_memory + LIMIT_MARGIN;
    return made;
}

static void release_blocks(const mssi_host *host, arena_block *block) {
    while (block) {
        arena_block *previous = block->previous;
        host->release(host->context, block);
        block = previous;
    }
}

void arena_free(arena *memory) {
    release_blocks(memory->host, memory->block);
    release_blocks(memory->host, memory->spare);
    *memory = (arena){.host = memory->host,
                      .escape = memory->escape,
                      .limit = memory->limit,
                      .step = memory->step};
}

void arena_adopt(arena *memory, arena *other) {
    /* At the old end of the chain, where no rewinding reaches. */
    arena_block **link = &memory->block;
    while (*link)
        link = &(*link)->previous;
    *link = other->block;
    memory->held += other->held;
    memory->given += other->given;
    other->block = NULL;
    arena_free(other);
}

static arena_block *take_spare(arena *memory, size_t bytes) {
    for (arena_block **link = &memory->spare; *link; link = &(*link)->previous) {
        arena_block *block = *link;
        if (block->bytes >= bytes) {
            *link = block->previous;
            return block;
        }
    }
    return NULL;
}

static void open_block(arena *memory, size_t payload) {
    if (payload > memory->limit || memory->given > memory->limit - payload)
        escape_with(memory->escape, MSSI_OUT_OF_MEMORY);
    const size_t needed = payload + sizeof(arena_block) + ALIGNMENT;
    arena_block *block = take_spare(memory, needed);
    if (!block) {
        size_t bytes = memory->held < (memory->step - FIRST_BLOCK) / GROWTH
                           ? GROWTH * memory->held + FIRST_BLOCK
                           : memory->step;
        const size_t share = memory->host->max_memory / BLOCKS_PER_BUDGET;
        bytes = bytes > share ? share : bytes;
        bytes = bytes < needed ? needed : bytes;
        block = memory->host->allocate(memory->host->context, bytes);
        if (!block)
            escape_with(memory->escape, MSSI_OUT_OF_MEMORY);
        block->bytes = bytes;
        memory->held += bytes;
    }
    block->previous = memory->block;
    memory->block = block;
    char *first = (char *)(block + 1);
    memory->next = first + (ALIGNMENT - (uintptr_t)first % ALIGNMENT) % ALIGNMENT;
    memory->end = (char *)block + block->bytes;
}

void *arena_take(arena *memory, size_t count, size_t size) {
    const size_t surely_safe = (size_t)1 << (4 * sizeof(size_t) - 1);
    if ((count >= surely_safe || size >= surely_safe) && size && count > SIZE_MAX / 2 / size)
        escape_with(memory->escape, MSSI_OUT_OF_MEMORY);
    const size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!memory->block || (size_t)(memory->end - memory->next) < bytes)
        open_block(memory, bytes);
    void *taken = memory->next;
    memory->next += bytes;
    memory->given += bytes;
    return taken;
}

void *arena_take_zeroed(arena *memory, size_t count, size_t size) {
    return memset(arena_take(memory, count, size), 0, count * size);
}

void *arena_copy(arena *memory, const void *source, size_t count, size_t size) {
    void *copy = arena_take(memory, count, size);
    return count ? memcpy(copy, source, count * size) : copy;
}

arena_mark arena_here(const arena *memory) {
    return (arena_mark){memory->block, memory->next, memory->end, memory->given};
}

void arena_rewind(arena *memory, arena_mark mark) {
    while (memory->block != mark.block) {
        arena_block *block = memory->block;
        memory->block = block->previous;
        block->previous = memory->spare;
        memory->spare = block;
    }
    memory->next = mark.next;
    memory->end = mark.end;
    memory->given = mark.given;
}

void *arena_grow(arena *memory, const void *items, int *room, size_t size) {
    const int count = *room;
    if (count > INT_MAX / 2)
        escape_with(memory->escape, MSSI_OUT_OF_MEMORY);
    *room = count < FIRST_ROOM ? FIRST_ROOM : 2 * count;
    void *moved = arena_take(memory, (size_t)*room, size);
    return count ? memcpy(moved, items, (size_t)count * size) : moved;
}
