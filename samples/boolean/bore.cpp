// Joins two blocks, bores through the joint, and follows a face of the drill into the result.
#include <mssi/boolean.hxx>

#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Face.hxx>

#include <cstdlib>
#include <iostream>

namespace {

int face_count(const TopoDS_Shape &shape) {
    int count = 0;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        count++;
    return count;
}

// Shape() throws, with the reason, if an operation is not done.
void bore() {
    const TopoDS_Shape left = BRepPrimAPI_MakeBox(gp_Pnt(-2, -2, 0), gp_Pnt(0, 2, 1)).Shape();
    const TopoDS_Shape right = BRepPrimAPI_MakeBox(gp_Pnt(0, -2, 0), gp_Pnt(2, 2, 1)).Shape();
    mssi::Fuse plate(left, right); // was BRepAlgoAPI_Fuse
    plate.SimplifyResult();
    std::cout << "the plate has " << face_count(plate.Shape()) << " faces\n";

    BRepPrimAPI_MakeCylinder drill(gp_Ax2(gp_Pnt(0, 0, -1), gp_Dir(0, 0, 1)), 1, 3);
    const mssi::Cut bored(plate.Shape(), drill.Shape()); // was BRepAlgoAPI_Cut
    GProp_GProps solid;
    BRepGProp::VolumeProperties(bored.Shape(), solid);
    std::cout << "bored, its volume is " << solid.Mass() << "\n";

    for (const TopoDS_Shape &wall : bored.Modified(drill.Face())) {
        GProp_GProps face;
        BRepGProp::SurfaceProperties(wall, face);
        std::cout << "the drill left a wall of area " << face.Mass() << "\n";
    }
}

} // namespace

int main() {
    try {
        bore();
        return EXIT_SUCCESS;
    } catch (const Standard_Failure &failure) {
        std::cerr << "bore: " << failure << "\n";
    } catch (const std::exception &failure) {
        std::cerr << "bore: " << failure.what() << "\n";
    }
    return EXIT_FAILURE;
}
