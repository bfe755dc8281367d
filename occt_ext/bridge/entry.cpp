// The calls that take OCCT's objects.
#include "bridge/guard.hxx"
#include "bridge/held.hxx"
#include "bridge/hulls.hxx"
#include "bridge/request.hxx"
#include "bridge/result.hxx"

#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <OSD_Parallel.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>

#include <algorithm>
#include <climits>

using namespace mssi;

namespace {

// The share of a call's work that preparing one operand takes.
constexpr double PREPARATION = 0.1;

Source source_of(const Geom_Surface *surface) {
    return {held(surface), {}};
}

Source source_of(const TopoDS_Shape *shape) {
    if (shape->IsNull())
        throw Failure(MSSI_NULL_ARGUMENT, "is a null shape");
    return {{}, *shape};
}

Source source_of(const TopoDS_Face *face) {
    return {{}, source_of(static_cast<const TopoDS_Shape *>(face)).shape, true};
}

bool has_more_faces(const TopoDS_Shape &a, const TopoDS_Shape &b) {
    TopExp_Explorer first(a, TopAbs_FACE);
    for (TopExp_Explorer second(b, TopAbs_FACE); first.More() && second.More(); second.Next())
        first.Next();
    return first.More();
}

// One call with two operands.
class Call {
  public:
    Call(const std::string &noun, const mssi_options *options, mssi_occt_result **result)
        : names{noun + " A", noun + " B"}, request(options), target(result) {}

    template <class Input>
    void take(int side, const Input *input) {
        named(names[side], [&] {
            require(input, "is null");
            sources[side] = source_of(input);
        });
    }

    void take(int side, const mssi_occt_shape *shape) {
        named(names[side], [&] { require(shape, "is null"); });
        made->operands[side] = shape->operand;
        sources[side] = shape->operand->source;
    }

    // The core's answer for two B-splines needs no change.
    mssi_status intersect() {
        const std::array splines{Handle(Geom_BSplineSurface)::DownCast(sources[0].surface),
                                 Handle(Geom_BSplineSurface)::DownCast(sources[1].surface)};
        if (!splines[0] || !splines[1])
            return run(mssi_section);
        std::array<CoreSurface, 2> cores;
        for (int side = 0; side < 2; side++) {
            cores[side] = named(
                names[side], [&] { return core_surface(*splines[side], nullptr, &request.host); });
            made->operands[side] = std::make_shared<Operand>(sources[side]);
        }
        made->graph = core_intersection(cores[0], cores[1], &request.options);
        return finish();
    }

    mssi_status section(decltype(mssi_section) *core_call) {
        made->chained = true;
        request.options.detail = 0;
        return run(core_call);
    }

    std::array<std::string, 2> names;
    std::array<Source, 2> sources;

  private:
    std::shared_ptr<const Operand> prepared(int side, double from, double until,
                                            const std::optional<Ball> &ball,
                                            const Clearance &clearance = {}) {
        return named(names[side], [&] {
            return prepare(sources[side], std::make_unique<StepHost>(request.host, from, until),
                           ball, clearance);
        });
    }

    // The one with fewer faces comes first, and of the other only what is near it.
    void prepare_both() {
        std::array<std::shared_ptr<const Operand>, 2> &operands = made->operands;
        const int first = has_more_faces(sources[0].shape, sources[1].shape);
        operands[first] = prepared(first, 0, PREPARATION, std::nullopt);
        Clearance clearance;
        if (!sources[!first].shape.IsNull()) {
            const Hulls hulls(sources[!first].shape);
            if (!operands[first]->core && hulls.whole())
                operands[first] =
                    prepared(first, PREPARATION, PREPARATION,
                             meeting_ball(operands[first]->extent, {*hulls.whole(), {}}));
            if (operands[first]->core)
                clearance =
                    hulls.clear_of(*operands[first]->core,
                                   std::max(request.options.contact, request.options.tolerance));
        }
        operands[!first] = prepared(!first, PREPARATION, 2 * PREPARATION, std::nullopt, clearance);
    }

    mssi_status run(decltype(mssi_section) *core_call) {
        std::array<std::shared_ptr<const Operand>, 2> &operands = made->operands;
        if (!operands[0])
            prepare_both();
        const auto uncut = operands;
        for (int side = 0; side < 2; side++)
            if (!uncut[side]->core)
                operands[side] =
                    prepared(side, 2 * PREPARATION, 2 * PREPARATION,
                             meeting_ball(uncut[side]->extent, uncut[1 - side]->extent));
        made->host = std::make_unique<StepHost>(request.host, 2 * PREPARATION, 1);
        request.options.host = &made->host->host;
        mssi_result *graph = nullptr;
        mssi_message message;
        const mssi_status status = core_call(operands[0]->core.get(), operands[1]->core.get(),
                                             &request.options, &graph, &message);
        if (!has_result(status))
            throw Failure(status, message.text);
        made->graph.reset(graph);
        if (!uncut[0]->core && !uncut[1]->core)
            refuse_endless_overlap(*uncut[0], *uncut[1]);
        return finish();
    }

    // A curve can be cut off and still be of use. The outline of such an area would be made up.
    void refuse_endless_overlap(const Operand &a, const Operand &b) const {
        if (!a.source.surface.IsNull() && !b.source.surface.IsNull() &&
            mssi_result_overlap_count(made->graph.get()) > 0)
            throw Failure(
                MSSI_BAD_ARGUMENT,
                names[0] +
                    ": is infinite, and so is the other, and they coincide; trim one of them");
    }

    mssi_status finish() {
        const bool complete = mssi_result_unresolved_count(made->graph.get()) == 0;
        *target = made.release();
        return complete ? MSSI_OK : MSSI_UNRESOLVED;
    }

    Request request;
    mssi_occt_result **target;
    std::unique_ptr<mssi_occt_result> made = std::make_unique<mssi_occt_result>();
};

template <class A, class B, class Run>
mssi_status call_with(const char *noun, const A *a, const B *b, const mssi_options *options,
                      mssi_occt_result **result, mssi_message *message, Run run) {
    return guarded(message, [&] {
        require(result, "result: is null");
        *result = nullptr;
        Call call(noun, options, result);
        call.take(0, a);
        call.take(1, b);
        return run(call);
    });
}

mssi_status intersect(Call &call) {
    return call.intersect();
}

mssi_status section(Call &call) {
    return call.section(mssi_section);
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

mssi_status mssi_occt_shape_create(const TopoDS_Shape *shape, const mssi_host *host,
                                   mssi_occt_shape **prepared, mssi_message *message) {
    return guarded(message, [&] {
        require(prepared, "prepared: is null");
        *prepared = nullptr;
        mssi_options options;
        mssi_options_init(&options, sizeof options);
        options.host = host;
        const Request request(&options);
        named("shape", [&] {
            require(shape, "is null");
            *prepared = new mssi_occt_shape{
                prepare(source_of(shape), std::make_unique<StepHost>(request.host, 0, 1))};
        });
        return MSSI_OK;
    });
}

void mssi_occt_shape_free(mssi_occt_shape *prepared) {
    delete prepared;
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
    return call_with("surface", a, b, options, result, message, intersect);
}

mssi_status mssi_occt_intersect_faces(const TopoDS_Face *a, const TopoDS_Face *b,
                                      const mssi_options *options, mssi_occt_result **result,
                                      mssi_message *message) {
    return call_with("face", a, b, options, result, message, intersect);
}

mssi_status mssi_occt_intersect_curve(const Geom_Curve *curve, const Geom_Surface *surface,
                                      const mssi_options *options, mssi_occt_result **result,
                                      mssi_message *message) {
    return guarded(message, [&] {
        require(result, "result: is null");
        *result = nullptr;
        require(curve, "curve: is null");
        require(surface, "surface: is null");
        Call call("", options, result);
        call.names = {"curve", "surface"};
        call.sources[0].shape =
            named("curve", [&] { return BRepLib_MakeEdge(held(curve)).Shape(); });
        call.sources[1].shape = named("surface", [&] {
            return BRepLib_MakeFace(held(surface), Precision::Confusion()).Shape();
        });
        return section(call);
    });
}

mssi_status mssi_occt_section(const TopoDS_Shape *a, const TopoDS_Shape *b,
                              const mssi_options *options, mssi_occt_result **result,
                              mssi_message *message) {
    return call_with("shape", a, b, options, result, message, section);
}

mssi_status mssi_occt_section_prepared(const mssi_occt_shape *a, const mssi_occt_shape *b,
                                       const mssi_options *options, mssi_occt_result **result,
                                       mssi_message *message) {
    return call_with("shape", a, b, options, result, message, section);
}

mssi_status mssi_occt_split(const mssi_occt_shape *a, const mssi_occt_shape *b,
                            const mssi_options *options, mssi_occt_result **result,
                            mssi_message *message) {
    return call_with("shape", a, b, options, result, message,
                     [](Call &call) { return call.section(mssi_split); });
}
