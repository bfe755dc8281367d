#include "slice/layer.h"

#include "slice/chains.h"
#include "slice/crossings.h"
#include "slice/nesting.h"

/* A plane is lifted by this many contact distances, then this many times as far, and so on until it
 * is that far beyond the shape's largest tolerance. */
#define LIFT_FACTOR 8

/* A face without edges that is wider than the shape. */
static mssi_status make_plane(const slicing *all, double offset, const mssi_host *host,
                              mssi_shape **plane) {
    /* Of the shape's box, which the face's border must be clear of. */
    const double margin = 1.125;
    const box hull = all->shape->bounds;
    const vec3 centre = middle(hull.low, hull.high);
    const vec3 origin = shift(centre, all->axis[2], offset - dot(centre, all->axis[2]));
    const double half = margin * distance(centre, hull.high) + LIFT_FACTOR * all->thickest;
    const double knots[4] = {-half, -half, half, half};
    double poles[4][3];
    for (int i = 0; i < 4; i++)
        vec_store(shift(shift(origin, all->axis[0], i / 2 ? half : -half), all->axis[1],
                        i % 2 ? half : -half),
                  poles[i]);
    mssi_face_data face = {.surface = {.size = sizeof face.surface,
                                       .degree = {1, 1},
                                       .pole_count = {2, 2},
                                       .poles = poles[0],
                                       .knot_count = {4, 4},
                                       .knots = {knots, knots}},
                           .elementary = {.kind = MSSI_SURFACE_PLANE, .scale = 1}};
    vec_store(origin, face.elementary.origin);
    for (int k = 0; k < 3; k++)
        vec_store(all->axis[k], face.elementary.axes[k]);
    const mssi_shape_data data = {.size = sizeof data, .face_count = 1, .faces = &face};
    return mssi_shape_create(&data, host, plane, NULL);
}

/* One try at a layer. */
typedef struct attempt {
    worker *own;
    const slicing *all;
    mssi_layer layer; /* has faces if the attempt is clean */
    mssi_result *section;
    wire_list wires;
    bool clean;
} attempt;

static void chain_attempt(void *context) {
    attempt *made = context;
    made->clean =
        chain_section(made->own, made->all, made->section, made->layer.offset, &made->wires);
    if (made->clean)
        nest_wires(made->own, made->all, made->wires, &made->layer);
    for (size_t i = 0; made->clean && i < made->layer.face_count; i++)
        made->clean = !wires_cross(made->own, made->all, &made->layer.faces[i]);
}

static attempt try_plane(worker *own, const slicing *all, const mssi_host *host,
                         const mssi_layer *layer, double lift) {
    attempt made = {.own = own, .all = all, .layer = *layer};
    mssi_options options = all->options;
    options.host = host;
    options.contact = all->contact_given ? options.contact : MSSI_CONTACT_AS_TOLERANCE;
    mssi_shape *plane = NULL;
    mssi_status status = make_plane(all, layer->offset + lift, host, &plane);
    if (status == MSSI_OK)
        status = mssi_section(plane, all->shape, &options, &made.section, NULL);
    mssi_shape_free(plane);
    /* The section belongs to no arena, so an escape must come by here. */
    escape *outer = own->kept->escape;
    escape inner;
    own->kept->escape = own->scratch->escape = &inner;
    if (made.section)
        status = guarded(&inner, chain_attempt, &made);
    own->kept->escape = own->scratch->escape = outer;
    made.layer.contact = mssi_result_contact(made.section);
    mssi_result_free(made.section);
    if (status != MSSI_OK)
        escape_with(outer, status);
    return made;
}

void cut_layer(worker *own, const slicing *all, const mssi_host *host, mssi_layer *layer) {
    const box hull = all->shape->bounds;
    const vec3 centre = middle(hull.low, hull.high);
    layer->contact = all->options.contact;
    if (fabs(layer->offset - dot(centre, all->axis[2])) > distance(centre, hull.high))
        return;
    const attempt first = try_plane(own, all, host, layer, 0);
    attempt last = first;
    double lift = most(all->options.tolerance, all->options.contact);
    while (!last.clean && lift <= LIFT_FACTOR * all->thickest) {
        lift *= LIFT_FACTOR;
        last = try_plane(own, all, host, layer, lift);
    }
    if (last.clean) {
        *layer = last.layer;
        layer->lift = first.clean ? 0 : lift;
    } else {
        layer->unresolved = true;
        layer->contact = first.layer.contact;
        nest_wires(own, all, first.wires, layer);
    }
}
