// The calls of <mssi/binding.h>.
#include <mssi/binding.h>

#include "bridge/guard.hxx"
#include "bridge/held.hxx"

#include <BRepLib_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <Precision.hxx>
#include <Standard_Version.hxx>
#include <TopoDS.hxx>

using namespace mssi;

const char *mssi_occt_version() {
    return OCC_VERSION_COMPLETE;
}

mssi_status mssi_occt_assign(TopoDS_Shape *target, const TopoDS_Shape *source,
                             mssi_message *message) {
    return guarded(message, [&] {
        require(target, "target: is null");
        require(source, "source: is null");
        *target = *source;
        return MSSI_OK;
    });
}

mssi_status mssi_occt_assign_face(TopoDS_Shape *target, const Geom_Surface *surface,
                                  mssi_message *message) {
    return guarded(message, [&] {
        require(target, "target: is null");
        require(surface, "surface: is null");
        *target = named("surface", [&] {
            return BRepLib_MakeFace(held(surface), Precision::Confusion()).Shape();
        });
        return MSSI_OK;
    });
}

const Geom_Surface *mssi_occt_face_surface(const TopoDS_Shape *face) {
    if (!face || face->IsNull() || face->ShapeType() != TopAbs_FACE)
        return nullptr;
    TopLoc_Location location;
    return BRep_Tool::Surface(TopoDS::Face(*face), location).get();
}
