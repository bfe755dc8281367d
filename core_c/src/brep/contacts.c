#include "brep/contacts.h"

#include <string.h>

/* Of the first pair that is not before these faces. */
static int place_from(const contact_table *table, const int face[2]) {
    int low = 0;
    for (int high = table->pairs.count; low < high;) {
        const int probe = (low + high) / 2;
        if (faces_precede(table->pairs.at[probe].face, face))
            low = probe + 1;
        else
            high = probe;
    }
    return low;
}

static bool is_at(const contact_table *table, int place, const int face[2]) {
    return place < table->pairs.count && !faces_precede(face, table->pairs.at[place].face);
}

bool contact_raise(arena *memory, contact_table *table, const int face[2], double contact) {
    const int place = place_from(table, face);
    if (!is_at(table, place, face)) {
        PUSH(memory, table->pairs, (raised_contact){{0, 0}, 0});
        raised_contact *slot = &table->pairs.at[place];
        memmove(slot + 1, slot, (size_t)(table->pairs.count - 1 - place) * sizeof *slot);
        *slot = (raised_contact){{face[0], face[1]}, 0};
    }
    if (contact <= table->pairs.at[place].contact)
        return false;
    table->pairs.at[place].contact = contact;
    table->widest = most(table->widest, contact);
    return true;
}

double contact_of_faces(const contact_table *table, const int face[2]) {
    const int place = place_from(table, face);
    return is_at(table, place, face) ? table->pairs.at[place].contact : 0;
}

double contact_between(const contact_table *table, int side, int_list own, int_list other) {
    double contact = 0;
    for (int i = 0; table->pairs.count > 0 && i < own.count * other.count; i++) {
        int face[2];
        face[side] = own.at[i / other.count];
        face[!side] = other.at[i % other.count];
        contact = most(contact, contact_of_faces(table, face));
    }
    return contact;
}
