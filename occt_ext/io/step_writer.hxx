#ifndef MSSI_IO_STEP_WRITER_HXX
#define MSSI_IO_STEP_WRITER_HXX

#include <TopoDS_Shape.hxx>

#include <string>
#include <vector>

namespace mssi {

// The contents of a STEP file in millimetres, with a part for each shape that is not empty. Throws
// std::runtime_error.
std::string step_text(const std::vector<TopoDS_Shape> &shapes);

} // namespace mssi

#endif
