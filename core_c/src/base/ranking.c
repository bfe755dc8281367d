#include "base/ranking.h"

#include <stdbool.h>
#include <stdlib.h>

/* Up to here insertion is faster than qsort(), which calls out for each comparison. */
enum { FEW = 24 };

static bool precedes(const ranked *a, const ranked *b) {
    return a->key < b->key || (a->key == b->key && a->index < b->index);
}

static int compare(const void *first, const void *second) {
    return precedes(second, first) - precedes(first, second);
}

void ranking_sort(ranked *items, int count) {
    if (count > FEW) {
        qsort(items, (size_t)count, sizeof *items, compare);
        return;
    }
    for (int i = 1; i < count; i++) {
        const ranked next = items[i];
        int place = i;
        for (; place > 0 && precedes(&next, &items[place - 1]); place--)
            items[place] = items[place - 1];
        items[place] = next;
    }
}

int ranking_from(const ranked *items, int count, double key) {
    int first = 0;
    while (first < count) {
        const int half = first + (count - first) / 2;
        if (items[half].key < key)
            first = half + 1;
        else
            count = half;
    }
    return first;
}
