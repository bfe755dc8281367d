// The calls that take OCCT's objects.
#include "bridge/guard.hxx"
#include "bridge/request.hxx"
#include "bridge/result.hxx"
#include "shapes/section.hxx"

#include <OSD_Parallel.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <climits>
#include <type_traits>

using namespace mssi;

namespace {

// A new handle would delete a surface that no other handle holds.
Operand operand_of(const Geom_Surface *surface) {
    if (surface->GetRefCount() > 0)
        return {surface, {}, {}};
    return {Handle(Geom_Surface)::DownCast(surface->Copy()), {}, {}};
}

Operand operand_of(const TopoDS_Shape *shape) {
    if (shape->IsNull())
        throw Failure(MSSI_NULL_ARGUMENT, "is a null shape");
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> found;
    TopExp::MapShapes(*shape, TopAbs_FACE, found);
    if (found.IsEmpty())
        throw Failure(MSSI_BAD_ARGUMENT, "has no face");
    Operand operand{{}, *shape, {}};
    for (int i = 1; i <= found.Extent(); i++)
        operand.faces.push_back(TopoDS::Face(found(i)));
    return operand;
}

const Geom_BSplineSurface *spline_of(const Operand &operand) {
    return dynamic_cast<const Geom_BSplineSurface *>(operand.surface.get());
}

void solve(mssi_occt_result &result, const mssi_options *given) {
    const Geom_BSplineSurface *a = spline_of(result.operands[0]),
                              *b = spline_of(result.operands[1]);
    Request request(given);
    if (a && b) { // the core's answer needs no change
        const auto first =
            named("surface A", [&] { return core_surface(*a, nullptr, &request.host); });
        const auto second =
            named("surface B", [&] { return core_surface(*b, nullptr, &request.host); });
        result.graph = core_intersection(first, second, &request.options);
        return;
    }
    request.options.detail = request.options.detail && !result.chained;
    intersect_operands(result, request.options);
}

template <class Input>
mssi_status intersect(const Input *a, const Input *b, const char *noun, const mssi_options *options,
                      mssi_occt_result **result, mssi_message *message) {
    return guarded(message, [&] {
        require(result, "result: is null");
        *result = nullptr;
        auto made = std::make_unique<mssi_occt_result>();
        made->chained = std::is_same_v<Input, TopoDS_Shape>;
        for (int side = 0; side < 2; side++)
            named(std::string(noun) + (side == 0 ? " A" : " B"), [&] {
                require(side == 0 ? a : b, "is null");
                made->operands[side] = operand_of(side == 0 ? a : b);
            });
        solve(*made, options);
        const bool complete = mssi_result_unresolved_count(made->graph.get()) == 0;
        *result = made.release();
        return complete ? MSSI_OK : MSSI_UNRESOLVED;
    });
}

} // namespace

mssi_status mssi_occt_surface_create(const mssi_surface_data *data, Geom_Surface **surface,
                                     mssi_message *message) {
    return guarded(message, [&] {
        require(surface, "surface: is null");
        *surface = nullptr;
        require(data, "data: is null");
        named("data", [&] { core_surface(*data, nullptr); });
        if (data->window)
            throw Failure(MSSI_BAD_ARGUMENT, "data: an OCCT surface cannot have a window");
        const Handle(Geom_Surface) made = occt_surface(*data);
        made->IncrementRefCounter();
        *surface = made.get();
        return MSSI_OK;
    });
}

void mssi_occt_surface_free(Geom_Surface *surface) {
    if (surface && surface->DecrementRefCounter() == 0)
        surface->Delete();
}

void mssi_occt_parallel_for(void * /*context*/, mssi_task *task, void *task_context, size_t count) {
    // OCCT counts tasks in an int.
    for (size_t first = 0; first < count; first += INT_MAX) {
        const int batch = static_cast<int>(std::min<size_t>(count - first, INT_MAX));
        OSD_Parallel::For(0, batch, [=](int index) { task(task_context, first + index); });
    }
}

mssi_status mssi_occt_intersect(const Geom_Surface *a, const Geom_Surface *b,
                                const mssi_options *options, mssi_occt_result **result,
                                mssi_message *message) {
    return intersect(a, b, "surface", options, result, message);
}

mssi_status mssi_occt_intersect_faces(const TopoDS_Face *a, const TopoDS_Face *b,
                                      const mssi_options *options, mssi_occt_result **result,
                                      mssi_message *message) {
    return intersect(a, b, "face", options, result, message);
}

mssi_status mssi_occt_section(const TopoDS_Shape *a, const TopoDS_Shape *b,
                              const mssi_options *options, mssi_occt_result **result,
                              mssi_message *message) {
    return intersect(a, b, "shape", options, result, message);
}
