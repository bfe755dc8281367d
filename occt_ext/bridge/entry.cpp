// The calls that take OCCT's objects.
#include "bridge/guard.hxx"
#include "bridge/result.hxx"
#include "bridge/spline.hxx"

#include <OSD_Parallel.hxx>

#include <algorithm>
#include <climits>

using namespace mssi;

namespace {

// A new handle would delete a surface that no other handle holds.
Operand operand_of(const Geom_Surface *surface) {
    if (surface->GetRefCount() > 0)
        return {surface, {}, {}};
    return {Handle(Geom_Surface)::DownCast(surface->Copy()), {}, {}};
}

CoreSurface prepare(const Operand &operand, const mssi_options *options, const char *name) {
    const auto *spline = dynamic_cast<const Geom_BSplineSurface *>(operand.surface.get());
    if (!spline)
        throw Failure(MSSI_BAD_ARGUMENT, std::string(name) + ": not a B-spline surface");
    return core_surface(*spline, nullptr, options ? options->host : nullptr, name);
}

} // namespace

mssi_status mssi_occt_surface_create(const mssi_surface_data *data, Geom_Surface **surface,
                                     mssi_message *message) {
    return guarded(message, [&] {
        require(surface, "surface: is null");
        *surface = nullptr;
        require(data, "data: is null");
        core_surface(*data, nullptr, "data");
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
    return guarded(message, [&] {
        require(result, "result: is null");
        *result = nullptr;
        require(a, "surface A: is null");
        require(b, "surface B: is null");
        auto made = std::make_unique<mssi_occt_result>();
        made->operands = {operand_of(a), operand_of(b)};
        const CoreSurface first = prepare(made->operands[0], options, "surface A");
        const CoreSurface second = prepare(made->operands[1], options, "surface B");
        mssi_result *graph = nullptr;
        mssi_message cause;
        const mssi_status status =
            mssi_intersect(first.get(), second.get(), options, &graph, &cause);
        if (!has_result(status))
            throw Failure(status, cause.text);
        made->graph.reset(graph);
        *result = made.release();
        return status;
    });
}
