#include "slice/nesting.h"

#include "base/ranking.h"
#include "slice/wire.h"

/* The closed wires, from the largest to the smallest. */
typedef struct nesting {
    worker *own;
    const slicing *all;
    int count;
    shell_wire *wires;
    box_tree tree;
    bool *hole;
} nesting;

/* Within a shell, wires take turns as outer wires and holes. Another shell counts only for a wire
 * that runs clockwise, which is that of a void: solids that overlap keep their own faces. */
static int parent_of(const nesting *work, int index) {
    const shell_wire *inner = &work->wires[index];
    const vec3 point = wire_sample(&inner->wire);
    int own = -1;
    int other = -1;
    EACH_IN_BOX (i, &work->tree, box_around(in_plane(work->all, point), 0)) {
        const bool same = work->wires[i].shell == inner->shell;
        int *best = same ? &own : &other;
        if (i < index && i > *best && (same || (inner->wire.area < 0 && !work->hole[i])) &&
            wire_encloses(work->own, work->all, &work->wires[i].wire, point))
            *best = i;
    }
    return own >= 0 ? own : other;
}

static mssi_layer_face face_of(const nesting *work, int outer, const adjacency *holes) {
    LIST(mssi_layer_wire) wires = {0};
    PUSH(work->own->kept, wires, work->wires[outer].wire);
    EACH_NEIGHBOUR (hole, *holes, outer)
        PUSH(work->own->kept, wires, work->wires[*hole].wire);
    mssi_layer_face made = {(size_t)wires.count, wires.at, 0};
    for (int i = 0; i < wires.count; i++) {
        if ((wires.at[i].area < 0) == (i == 0))
            wire_reverse(work->own->kept, &wires.at[i]);
        made.area += wires.at[i].area;
    }
    return made;
}

static void make_faces(nesting *work, mssi_layer *layer) {
    arena *scratch = work->own->scratch;
    box *boxes = NEW(scratch, box, work->count);
    for (int i = 0; i < work->count; i++)
        boxes[i] = wire_box(work->all, &work->wires[i].wire);
    work->tree = box_tree_make(scratch, scratch, boxes, work->count);
    work->hole = NEW_ZEROED(scratch, bool, work->count);
    link_list links = {0};
    for (int i = 1; i < work->count; i++) {
        const int parent = parent_of(work, i);
        work->hole[i] = parent >= 0 && !work->hole[parent];
        if (work->hole[i])
            PUSH(scratch, links, (index_link){parent, i});
    }
    const adjacency holes = adjacency_one_way(scratch, work->count, links);
    mssi_layer_face *faces = NEW(work->own->kept, mssi_layer_face, work->count);
    for (int i = 0; i < work->count; i++)
        if (!work->hole[i]) {
            faces[layer->face_count] = face_of(work, i, &holes);
            layer->area += faces[layer->face_count++].area;
        }
    layer->faces = faces;
}

void nest_wires(worker *own, const slicing *all, wire_list wires, mssi_layer *layer) {
    mssi_layer_wire *open = NEW(own->kept, mssi_layer_wire, wires.count);
    ranked *order = NEW(own->scratch, ranked, wires.count);
    nesting work = {.own = own, .all = all, .wires = NEW(own->scratch, shell_wire, wires.count)};
    for (int i = 0; i < wires.count; i++)
        if (wires.at[i].wire.closed && !layer->unresolved)
            order[work.count++] = (ranked){-fabs(wires.at[i].wire.area), i};
        else
            open[layer->open_wire_count++] = wires.at[i].wire;
    layer->open_wires = open;
    ranking_sort(order, work.count);
    for (int i = 0; i < work.count; i++)
        work.wires[i] = wires.at[order[i].index];
    make_faces(&work, layer);
}
