// The checks of a step, beside that of its shells. Each throws Unsound.
#ifndef MSSI_BOOLEAN_CHECKS_HXX
#define MSSI_BOOLEAN_CHECKS_HXX

#include "bridge/result.hxx"

namespace mssi {

// The section has no unresolved place. That includes a piece whose edges disagree on its side.
void check_section(const mssi_occt_result &split);

// OCCT's own check, on the faces of the result that are pieces.
void check_new_faces(const mssi_occt_result &split, const TopoDS_Shape &result);

} // namespace mssi

#endif
