#include "report/pictures.hxx"

#include "report/capture.hxx"
#include "report/mesh.hxx"
#include "report/scene.h"

#include <BRepAdaptor_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <new>
#include <stdexcept>

namespace mssi {
namespace {

const TopoDS_Shape &input_of(const mssi_comparison *comparison, size_t side) {
    return *mssi_occt_result_input(mssi_comparison_result(comparison),
                                   static_cast<mssi_side>(side));
}

// False unless the shape has exactly one face.
bool find_domain(const TopoDS_Shape &shape, scene_input &input) {
    TopExp_Explorer faces(shape, TopAbs_FACE);
    if (!faces.More())
        return false;
    const BRepAdaptor_Surface surface(TopoDS::Face(faces.Current()));
    input.low[0] = surface.FirstUParameter();
    input.low[1] = surface.FirstVParameter();
    input.high[0] = surface.LastUParameter();
    input.high[1] = surface.LastVParameter();
    input.closed[0] = surface.IsUClosed();
    input.closed[1] = surface.IsVClosed();
    faces.Next();
    return !faces.More();
}

// It borrows from both arguments.
scene scene_of(const mssi_comparison *comparison, const PictureInputs &inputs) {
    scene shown{comparison, {}, true};
    for (size_t side = 0; side < 2; side++) {
        shown.inputs[side].name = inputs[side].name.c_str();
        if (!find_domain(input_of(comparison, side), shown.inputs[side]))
            shown.has_domains = false;
    }
    return shown;
}

std::string written_by(bool (*write)(std::FILE *, const scene *), const scene &shown) {
    return captured([&](std::FILE *out) {
        if (!write(out, &shown))
            throw std::bad_alloc();
    });
}

} // namespace

std::string page_html(const mssi_comparison *comparison, const PictureInputs &inputs) {
    scene shown = scene_of(comparison, inputs);
    std::array<Mesh, 2> meshes;
    for (size_t side = 0; side < 2; side++) {
        const TopoDS_Shape &shape = input_of(comparison, side);
        Mesh &mesh = meshes[side];
        mesh = inputs[side].trimmed ? mesh_of_shape(shape) : mesh_of_rectangle(TopoDS::Face(shape));
        shown.inputs[side].mesh = {mesh.xyz.size() / 3, mesh.triangles.size() / 3, mesh.xyz.data(),
                                   mesh.triangles.data()};
    }
    return written_by(scene_write_page, shown);
}

std::string panels_svg(const mssi_comparison *comparison, const PictureInputs &inputs) {
    return written_by(scene_write_panels, scene_of(comparison, inputs));
}

std::string steps_svg(const mssi_comparison *comparison, const PictureInputs &inputs) {
    const scene shown = scene_of(comparison, inputs);
    if (!shown.has_domains)
        throw std::runtime_error("the steps can be drawn only for one face of each input");
    return written_by(scene_write_steps, shown);
}

} // namespace mssi
