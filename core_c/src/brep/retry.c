#include "brep/retry.h"

#include "brep/face_pair.h"

/* In contact distances. Edges of OCCT's default tolerance already meet at 2, and a wall that is
 * thicker than 8 must stay. */
static const double WIDENINGS[] = {2.8, 4};

static bool raise_pair(const section *tried, const int face[2], arena *memory,
                       contact_table *contacts) {
    const face_pair *pair = pair_of_faces(tried, face);
    /* Two bare surfaces have no edges to disagree with, and keep the contact that was asked for. */
    if (!pair || section_face(tried, 0, face[0])->coedge_count +
                         section_face(tried, 1, face[1])->coedge_count ==
                     0)
        return false;
    /* Faces that graze have met within their edges' thickness. To cut pieces, all their edges must
     * do so too. */
    if (tried->wants_pieces && pair->grazes && pair->contact > tried->options.contact &&
        contact_raise(memory, contacts, face, pair->contact))
        return true;
    for (size_t i = 0; i < sizeof WIDENINGS / sizeof *WIDENINGS; i++)
        if (WIDENINGS[i] * tried->options.contact > pair->contact)
            return contact_raise(memory, contacts, face, WIDENINGS[i] * tried->options.contact);
    return false;
}

bool raise_doubted_pairs(const section *tried, arena *memory, contact_table *contacts) {
    const doubt_list doubts = tried->doubts;
    for (int i = 0; i < doubts.count; i++)
        if (doubts.at[i].box.why == MSSI_DOUBT_BUDGET)
            return false;
    bool raised = false;
    for (const section_doubt *one = doubts.at; one && one < doubts.at + doubts.count; one++) {
        raised |= raise_pair(tried, one->face, memory, contacts);
        const int_list *faces = one->faces_there;
        for (int i = 0; i < faces[0].count * faces[1].count; i++)
            raised |= raise_pair(
                tried, (int[]){faces[0].at[i / faces[1].count], faces[1].at[i % faces[1].count]},
                memory, contacts);
    }
    return raised;
}
