// OCCT's readers. They may crash or never end, so they run only in the child process of
// read_model(). Each throws std::runtime_error with the cause, also if geometry is missing.
#ifndef MSSI_IO_READERS_HXX
#define MSSI_IO_READERS_HXX

#include "io/model.hxx"

#include <map>

namespace mssi {

struct Reading {
    Model model; // has its path and format; a reader sets the unit, the files and the geometry
    std::map<const TopoDS_TShape *, std::string> names; // which hold for the sub-shapes too
};

void read_draw(const std::string &text, Reading &into);
void read_brep(const std::string &text, Reading &into);
void read_binary_brep(const std::string &bytes, Reading &into);
void read_step(const std::string &text, Reading &into);

// False if OCCT finds no trace of the format.
bool read_iges(const std::string &text, Reading &into);

// Replaces nested compounds by one, names its parts, and checks the geometry against the limits.
void flatten(Reading &reading, size_t max_poles);

} // namespace mssi

#endif
