// A handle on geometry that came as a plain pointer.
#ifndef MSSI_BRIDGE_HELD_HXX
#define MSSI_BRIDGE_HELD_HXX

#include <Standard_Handle.hxx>

namespace mssi {

// A new handle would delete a surface or a curve that no other handle holds.
template <class Geometry>
Handle(Geometry) held(const Geometry *geometry) {
    if (geometry->GetRefCount() > 0)
        return geometry;
    return Handle(Geometry)::DownCast(geometry->Copy());
}

} // namespace mssi

#endif
