#include "report/pictures.hxx"

#include "report/capture.hxx"

#include <BRepAdaptor_Surface.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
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

// Of an infinite face, the part around mssi's curves is shown. True if the face is one.
bool bound_domain(const mssi_comparison *comparison, size_t side, scene_input &input) {
    constexpr double MARGIN_SHARE = 0.15;
    bool infinite = false;
    for (size_t k = 0; k < 2; k++) {
        std::vector<double> reached;
        for (size_t i = 0;
             const auto *segment = mssi_comparison_segment(comparison, MSSI_BY_MSSI, i); i++)
            for (size_t j = 0; j < segment->sample_count; j++)
                reached.push_back((side == 0 ? segment->uv : segment->st)[2 * j + k]);
        if (reached.empty())
            reached.push_back(std::clamp(0.0, input.low[k], input.high[k]));
        const auto [low, high] = std::minmax_element(reached.begin(), reached.end());
        const double margin = *high > *low ? MARGIN_SHARE * (*high - *low) : 1;
        for (const auto &[bound, near] :
             {std::pair(&input.low[k], *low - margin), std::pair(&input.high[k], *high + margin)})
            if (Precision::IsInfinite(*bound)) {
                *bound = near;
                infinite = true;
            }
    }
    return infinite;
}

template <class Write, class... Rest>
std::string written_by(Write write, const scene &shown, Rest... rest) {
    return captured([&](std::FILE *out) {
        if (!write(out, &shown, rest...))
            throw std::bad_alloc();
    });
}

} // namespace

Pictures::Pictures(const mssi_comparison *comparison, PictureInputs given, const Style &chosen)
    : inputs(std::move(given)), style(chosen), shown{comparison,
                                                     {},
                                                     true,
                                                     style.view ? style.view->data() : nullptr,
                                                     style.titled} {
    for (size_t side = 0; side < 2; side++) {
        const TopoDS_Shape &shape = input_of(comparison, side);
        scene_input &input = shown.inputs[side];
        const bool one_face = find_domain(shape, input);
        const bool infinite = one_face && bound_domain(comparison, side, input);
        Mesh &mesh = meshes[side];
        mesh = infinite || !inputs[side].trimmed
                   ? mesh_of_rectangle(TopoDS::Face(TopExp_Explorer(shape, TopAbs_FACE).Current()),
                                       input.low, input.high)
                   : mesh_of_shape(shape);
        input.name = inputs[side].name.c_str();
        input.mesh = mesh.borrowed();
        shown.has_domains = shown.has_domains && one_face;
    }
}

std::string Pictures::page_html() const {
    return written_by(scene_write_page, shown);
}

std::string Pictures::panels_svg() const {
    return written_by(scene_write_panels, shown);
}

std::map<std::string, std::string> Pictures::figures_svg() const {
    std::map<std::string, std::string> figures;
    for (size_t i = 0; scene_panel_name(&shown, i).text[0]; i++)
        figures[scene_panel_name(&shown, i).text] = written_by(scene_write_panel, shown, i);
    return figures;
}

std::string Pictures::steps_svg() const {
    if (!shown.has_domains)
        throw std::runtime_error("the steps can be drawn only for one face of each input");
    return written_by(scene_write_steps, shown);
}

} // namespace mssi
