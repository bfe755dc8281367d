/* The grammar is that of OCCT's "BRep Format" specification, versions 1 to 3. */
#include "io/records.h"

#include "io/scanner.h"

#include <mssi/mssi.h>

#include <limits.h>

/* Trimmed and offset records hold others, and OCCT reads them by recursion. */
enum { DEEPEST_NESTING = 32 };

typedef struct tables {
    size_t version, max_poles;
    size_t locations, pcurves, curves, polygons, mesh_polygons, surfaces, meshes, shapes;
} tables;

static bool flag(scanner *in) {
    return scan_integer(in, "a flag", 0, 1) == 1;
}

static size_t count(scanner *in) {
    return scan_integer(in, "a count", 0, INT_MAX);
}

static size_t degree(scanner *in) {
    return scan_integer(in, "a degree", 1, MSSI_MAX_DEGREE);
}

static void poles(scanner *in, size_t rows, size_t columns, size_t dimension, bool rational,
                  size_t max_poles) {
    if (columns > 0 && rows > max_poles / columns)
        scan_fault(in, MSSI_LIMIT_EXCEEDED, "%zu x %zu poles are more than the limit of %zu", rows,
                   columns, max_poles);
    for (size_t i = 0; scanning(in) && i < rows * columns; i++) {
        scan_numbers(in, dimension);
        if (rational && scan_number(in) <= 0)
            scan_fault(in, MSSI_BAD_WEIGHT, "a weight is zero or negative");
    }
}

typedef struct direction {
    bool periodic;
    size_t degree, poles, knots;
} direction;

static void knots(scanner *in, direction along) {
    size_t sum = 0, repeats = 0;
    double previous = 0;
    for (size_t i = 0; i < along.knots && scanning(in); i++) {
        const double knot = scan_number(in);
        if (i > 0 && knot <= previous)
            scan_fault(in, MSSI_BAD_KNOTS, "the knots do not increase");
        const bool open_end = !along.periodic && (i == 0 || i + 1 == along.knots);
        repeats = scan_integer(in, "a multiplicity", 1, along.degree + open_end);
        sum += repeats;
        previous = knot;
    }
    const size_t wanted = along.poles + (along.periodic ? repeats : along.degree + 1);
    if (sum != wanted)
        scan_fault(in, MSSI_BAD_KNOTS, "the multiplicities add up to %zu, and the poles need %zu",
                   sum, wanted);
}

static size_t at_least_two(scanner *in) {
    return scan_integer(in, "a count", 2, INT_MAX);
}

static void curve(scanner *in, size_t dimension, size_t max_poles) {
    enum { LINE = 1, CIRCLE, ELLIPSE, PARABOLA, HYPERBOLA, BEZIER, BSPLINE, TRIMMED, OFFSET };
    size_t kind = scan_integer(in, "a kind of curve", LINE, OFFSET);
    for (int depth = 0; kind == TRIMMED || kind == OFFSET; depth++) {
        scan_numbers(in, kind == TRIMMED ? 2 : dimension == 2 ? 1 : 4);
        kind =
            scan_integer(in, "a kind of curve", LINE, depth < DEEPEST_NESTING ? OFFSET : BSPLINE);
    }
    if (kind == LINE) {
        scan_numbers(in, 2 * dimension);
    } else if (kind < BEZIER) {
        const size_t frame = dimension * (dimension + 1);
        scan_numbers(in, frame + (kind == ELLIPSE || kind == HYPERBOLA ? 2 : 1));
    } else if (kind == BEZIER) {
        const bool rational = flag(in);
        poles(in, degree(in) + 1, 1, dimension, rational, max_poles);
    } else {
        const bool rational = flag(in);
        direction along = {.periodic = flag(in)};
        along.degree = degree(in);
        along.poles = at_least_two(in);
        along.knots = at_least_two(in);
        poles(in, along.poles, 1, dimension, rational, max_poles);
        knots(in, along);
    }
}

static void free_form_surface(scanner *in, bool has_knots, size_t max_poles) {
    bool rational = flag(in);
    rational |= flag(in);
    direction along[2] = {{0}};
    for (int i = 0; i < 2 && has_knots; i++)
        along[i].periodic = flag(in);
    for (int i = 0; i < 2; i++)
        along[i].degree = degree(in);
    for (int i = 0; i < 2; i++)
        along[i].poles = has_knots ? at_least_two(in) : along[i].degree + 1;
    for (int i = 0; i < 2 && has_knots; i++)
        along[i].knots = at_least_two(in);
    poles(in, along[0].poles, along[1].poles, 3, rational, max_poles);
    for (int i = 0; i < 2 && has_knots; i++)
        knots(in, along[i]);
}

static void surface(scanner *in, size_t max_poles) {
    enum { PLANE = 1, CYLINDER, CONE, SPHERE, TORUS, EXTRUDED, REVOLVED, BEZIER, BSPLINE };
    enum { TRIMMED = BSPLINE + 1, OFFSET };
    static const size_t numbers[] = {
        [PLANE] = 12,   [CYLINDER] = 13, [CONE] = 14,   [SPHERE] = 13, [TORUS] = 14,
        [EXTRUDED] = 3, [REVOLVED] = 6,  [TRIMMED] = 4, [OFFSET] = 1};
    size_t kind = TRIMMED;
    for (int depth = 0; kind >= TRIMMED; depth++) {
        kind = scan_integer(in, "a kind of surface", PLANE,
                            depth < DEEPEST_NESTING ? OFFSET : BSPLINE);
        scan_numbers(in, numbers[kind]);
    }
    if (kind == EXTRUDED || kind == REVOLVED)
        curve(in, 3, max_poles);
    else if (kind >= BEZIER)
        free_form_surface(in, kind == BSPLINE, max_poles);
}

/* The records of the tables, in the order of the file. `index` counts from 1. */

static void location_record(scanner *in, const tables *file, size_t index) {
    (void)file;
    if (scan_integer(in, "a kind of location", 1, 2) == 1)
        scan_numbers(in, 12);
    else
        while (scan_integer(in, "a location", 0, index - 1) != 0)
            scan_numbers(in, 1);
}

static void pcurve_record(scanner *in, const tables *file, size_t index) {
    (void)index;
    curve(in, 2, file->max_poles);
}

static void curve_record(scanner *in, const tables *file, size_t index) {
    (void)index;
    curve(in, 3, file->max_poles);
}

static void polygon_record(scanner *in, const tables *file, size_t index) {
    (void)file, (void)index;
    const size_t nodes = at_least_two(in);
    scan_numbers(in, 1 + nodes * (flag(in) ? 4 : 3));
}

static void mesh_polygon_record(scanner *in, const tables *file, size_t index) {
    (void)file, (void)index;
    const size_t nodes = at_least_two(in);
    scan_numbers(in, nodes);
    scan_keyword(in, "p");
    scan_numbers(in, 1);
    scan_numbers(in, flag(in) ? nodes : 0);
}

static void surface_record(scanner *in, const tables *file, size_t index) {
    (void)index;
    surface(in, file->max_poles);
}

static void mesh_record(scanner *in, const tables *file, size_t index) {
    (void)index;
    const size_t nodes = count(in);
    const size_t triangles = count(in);
    size_t of_each_node = flag(in) ? 5 : 3;
    if (file->version >= 3 && flag(in))
        of_each_node += 3;
    scan_numbers(in, 1 + nodes * of_each_node + 3 * triangles);
}

static void location(scanner *in, const tables *file) {
    (void)scan_integer(in, "a location", 0, file->locations);
}

static void placed_surface(scanner *in, const tables *file) {
    (void)scan_integer(in, "a surface", 1, file->surfaces);
    location(in, file);
}

static void continuity(scanner *in) {
    if (!scan_prefix(in, "CN") && !scan_prefix(in, "C") && !scan_prefix(in, "G"))
        scan_keyword(in, "a continuity");
    else if (in->next[-1] != 'N')
        (void)scan_integer(in, "a continuity", 0, 3);
}

static void vertex(scanner *in, const tables *file) {
    enum { END, ON_CURVE, ON_PCURVE, ON_SURFACE };
    scan_numbers(in, 4);
    for (;;) {
        scan_numbers(in, 1);
        const size_t kind = scan_integer(in, "a kind of point", END, ON_SURFACE);
        if (kind == END)
            return;
        if (kind == ON_SURFACE)
            scan_numbers(in, 1);
        else
            (void)scan_integer(in, "a curve", 1, kind == ON_CURVE ? file->curves : file->pcurves);
        if (kind == ON_CURVE)
            location(in, file);
        else
            placed_surface(in, file);
    }
}

static void edge(scanner *in, const tables *file) {
    enum { END, CURVE, PCURVE, SEAM, JOINT, POLYGON, MESH_POLYGON, MESH_SEAM };
    scan_numbers(in, 4);
    for (size_t kind; (kind = scan_integer(in, "a kind of edge data", END, MESH_SEAM)) != END;) {
        if (kind == CURVE || kind == POLYGON) {
            (void)scan_integer(in, "a curve", 1, kind == CURVE ? file->curves : file->polygons);
            location(in, file);
            scan_numbers(in, kind == CURVE ? 2 : 0);
        } else if (kind == PCURVE || kind == SEAM) {
            (void)scan_integer(in, "a pcurve", 1, file->pcurves);
            if (kind == SEAM) {
                (void)scan_integer(in, "a pcurve", 1, file->pcurves);
                continuity(in);
            }
            placed_surface(in, file);
            scan_numbers(in, file->version == 2 ? 6 : 2);
        } else if (kind == JOINT) {
            continuity(in);
            placed_surface(in, file);
            placed_surface(in, file);
        } else {
            for (size_t i = MESH_POLYGON; i <= kind; i++)
                (void)scan_integer(in, "a polygon", 1, file->mesh_polygons);
            (void)scan_integer(in, "a mesh", 1, file->meshes);
            location(in, file);
        }
    }
}

static void face(scanner *in, const tables *file) {
    scan_numbers(in, 2);
    (void)scan_integer(in, "a surface", 0, file->surfaces);
    location(in, file);
    if (scan_prefix(in, "2"))
        (void)scan_integer(in, "a mesh", 1, file->meshes);
}

/* Shapes are numbered from the last to the first. */
static void shape_use(scanner *in, const tables *file, size_t least) {
    if (!scan_prefix(in, "+") && !scan_prefix(in, "-") && !scan_prefix(in, "i") &&
        !scan_prefix(in, "e"))
        scan_keyword(in, "a shape's orientation");
    (void)scan_integer(in, "a shape", least, file->shapes);
    location(in, file);
}

static void shape_record(scanner *in, const tables *file, size_t index) {
    if (scan_prefix(in, "Ve"))
        vertex(in, file);
    else if (scan_prefix(in, "Ed"))
        edge(in, file);
    else if (scan_prefix(in, "Fa"))
        face(in, file);
    else if (!scan_prefix(in, "Wi") && !scan_prefix(in, "Sh") && !scan_prefix(in, "So") &&
             !scan_prefix(in, "CS") && !scan_prefix(in, "Co"))
        scan_keyword(in, "a kind of shape");
    (void)scan_integer(in, "a shape's flags", 0, 1111111);
    while (scanning(in) && !scan_prefix(in, "*"))
        shape_use(in, file, file->shapes - index + 2);
}

static void table(scanner *in, const tables *file, const char *title, size_t *size,
                  void (*record)(scanner *, const tables *, size_t)) {
    scan_keyword(in, title);
    *size = count(in);
    for (size_t index = 1; index <= *size && scanning(in); index++)
        record(in, file, index);
}

mssi_status check_draw_surface(const char *text, size_t max_poles, mssi_message *message) {
    scanner in = {text, text, MSSI_OK, message};
    scan_keyword(&in, "DrawTrSurf_");
    scan_rest_of_line(&in);
    surface(&in, max_poles);
    if (*in.next == '\0') /* the last number may have lost digits */
        scan_fault(&in, MSSI_BAD_FILE, "the file is cut short");
    return in.status;
}

mssi_status check_brep(const char *text, size_t max_poles, mssi_message *message) {
    scanner in = {text, text, MSSI_OK, message};
    tables file = {.max_poles = max_poles};
    (void)scan_prefix(&in, "DBRep_DrawableShape");
    scan_keyword(&in, "CASCADE Topology V");
    file.version = scan_integer(&in, "a version", 1, 3);
    scan_rest_of_line(&in);
    table(&in, &file, "Locations", &file.locations, location_record);
    table(&in, &file, "Curve2ds", &file.pcurves, pcurve_record);
    table(&in, &file, "Curves", &file.curves, curve_record);
    table(&in, &file, "Polygon3D", &file.polygons, polygon_record);
    table(&in, &file, "PolygonOnTriangulations", &file.mesh_polygons, mesh_polygon_record);
    table(&in, &file, "Surfaces", &file.surfaces, surface_record);
    table(&in, &file, "Triangulations", &file.meshes, mesh_record);
    table(&in, &file, "TShapes", &file.shapes, shape_record);
    if (!scan_prefix(&in, "*")) /* a null shape */
        shape_use(&in, &file, 1);
    return in.status;
}
