#include "brep/doubts.h"

section_doubt doubt_near(const section *all, const int face[2], const vec3 *points, int count,
                         mssi_doubt why) {
    section_doubt made = {{face[0], face[1]}, .box = {.why = why}};
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < count && face[side] >= 0; i++) {
            double(*corners)[2] = side ? made.box.st : made.box.uv;
            const foot found =
                face_nearest(&section_face(all, side, face[side])->surface, points[i], FAR);
            for (int k = 0; k < 2; k++) {
                corners[0][k] = i ? least(corners[0][k], found.at[k]) : found.at[k];
                corners[1][k] = i ? most(corners[1][k], found.at[k]) : found.at[k];
            }
        }
    return made;
}

static int first_face(int_list faces) {
    return faces.count > 0 ? faces.at[0] : -1;
}

void doubt_at_vertex(section *all, int vertex) {
    const split_vertex *at = &all->vertices.at[vertex];
    const int face[2] = {first_face(at->faces[0]), first_face(at->faces[1])};
    section_doubt made = doubt_near(all, face, &at->point, 1, MSSI_DOUBT_TOPOLOGY);
    for (int side = 0; side < 2; side++)
        made.faces_there[side] = at->faces[side];
    PUSH(all->own.kept, all->doubts, made);
}

void doubt_on_edge(section *all, const encounter *with) {
    const path *curve = &section_edge(all, with->side, with->edge)->curve;
    const vec3 ends[2] = {path_xyz(curve, with->at.range[0]), path_xyz(curve, with->at.range[1])};
    int face[2];
    face[with->side] = first_face(faces_of_edge(all->shape[with->side], with->edge));
    face[!with->side] = with->other_edge >= 0
                            ? first_face(faces_of_edge(all->shape[!with->side], with->other_edge))
                            : with->other_face;
    PUSH(all->own.kept, all->doubts, doubt_near(all, face, ends, 2, MSSI_DOUBT_BUDGET));
}
