#include "brep/pair_doubts.h"

#include "shape/boundary.h"

void keep_doubt(const pair_view *view, const mssi_unresolved *place, bool certain) {
    section_doubt made = {{view->pair->face[0], view->pair->face[1]}, .box = *place};
    for (int side = 0; side < 2; side++) {
        const shape_face *face = view->face[side];
        double(*corners)[2] = side ? made.box.st : made.box.uv;
        for (int corner = 0; corner < 2; corner++)
            face_own_parameters(&face->surface, corners[corner], corners[corner]);
        if (!certain && face->coedge_count > 0 && !face_may_meet(face, corners[0], corners[1]))
            return;
    }
    PUSH(view->own->kept, view->pair->doubts, made);
}
