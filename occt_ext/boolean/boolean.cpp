// The calls: lists of shapes become steps of two.
#include "boolean/retry.hxx"
#include "bridge/compound.hxx"
#include "bridge/guard.hxx"
#include "bridge/progress.hxx"
#include "bridge/request.hxx"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <NCollection_IndexedMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Compound.hxx>

#include <algorithm>
#include <cmath>
#include <memory>

using namespace mssi;

struct mssi_boolean {
    TopoDS_Shape shape;
    TopoDS_Compound section_edges;
    Handle(BRepTools_History) history = new BRepTools_History();
    double contact = 0;
};

namespace {

using Shapes = std::vector<TopoDS_Shape>;

// OCCT samples some faces for their boxes, so a box is widened by this share of its diagonal.
constexpr double BOX_MARGIN = 0.02;

Shapes shapes_of(const std::string &noun, mssi_shape_list list) {
    Shapes shapes;
    for (size_t i = 0; i < list.count; i++)
        named(list.count > 1 ? noun + " " + std::to_string(i + 1) : noun, [&] {
            if (!list.shapes || !list.shapes[i])
                throw Failure(MSSI_NULL_ARGUMENT, "is null");
            const TopoDS_Shape &shape = shapes.emplace_back(*list.shapes[i]);
            if (shape.IsNull())
                throw Failure(MSSI_NULL_ARGUMENT, "is a null shape");
            if (TopExp_Explorer(shape, TopAbs_VERTEX, TopAbs_FACE).More())
                throw Failure(MSSI_BAD_ARGUMENT, "has an edge or a vertex that is on no face");
        });
    return shapes;
}

// Shapes that are apart go into one step together.
Shapes batches_of(const Shapes &shapes, double contact) {
    if (shapes.size() < 2)
        return shapes;
    std::vector<std::pair<Shapes, std::vector<Bnd_Box>>> batches;
    for (const TopoDS_Shape &shape : shapes) {
        Bnd_Box box;
        BRepBndLib::AddOptimal(shape, box, false, true);
        box.Enlarge(std::max(contact, 0.0) +
                    (box.IsOpen() ? 0 : BOX_MARGIN * std::sqrt(box.SquareExtent())));
        auto home = std::find_if(batches.begin(), batches.end(), [&](const auto &batch) {
            return std::all_of(batch.second.begin(), batch.second.end(),
                               [&](const Bnd_Box &other) { return other.IsOut(box); });
        });
        home = home == batches.end() ? batches.emplace(home) : home;
        home->first.push_back(shape);
        home->second.push_back(box);
    }
    Shapes made;
    for (const auto &batch : batches)
        made.push_back(compound_of(batch.first));
    return made;
}

class Chain {
  public:
    Chain(const mssi_options &given, size_t step_count) : options(given), steps(step_count) {
        made->contact = std::max(options.contact, options.tolerance);
    }

    TopoDS_Shape fold(mssi_operation operation, TopoDS_Shape shape, Shapes::const_iterator first,
                      Shapes::const_iterator end) {
        for (; first != end; ++first) {
            const auto share = [&](size_t step) {
                return static_cast<double>(step) / static_cast<double>(steps);
            };
            const StepHost host(*options.host, share(done), share(done + 1));
            mssi_options asked = options;
            asked.host = &host.host;
            const Step step = sound_step(operation, shape, *first, asked);
            follow(step);
            shape = step.shape;
        }
        return shape;
    }

    TopoDS_Shape fold(mssi_operation operation, const Shapes &shapes) {
        return fold(operation, shapes.front(), shapes.begin() + 1, shapes.end());
    }

    mssi_boolean *finish(const TopoDS_Shape &shape) {
        made->shape = shape.ShapeType() == TopAbs_COMPOUND ? shape : compound_of({shape});
        made->section_edges = compound_of({edges.cbegin(), edges.cend()});
        return made.release();
    }

  private:
    void follow(const Step &step) {
        NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> now;
        for (int i = 1; i <= edges.Extent(); i++) {
            for (const TopoDS_Shape &image : step.history->Modified(edges(i)))
                now.Add(image);
            if (step.history->Modified(edges(i)).IsEmpty() && !step.history->IsRemoved(edges(i)))
                now.Add(edges(i));
        }
        for (const TopoDS_Shape &edge : step.section_edges)
            now.Add(edge);
        edges.Exchange(now);
        if (done++ == 0)
            made->history = step.history;
        else
            made->history->Merge(step.history);
        made->contact = std::max(made->contact, step.contact);
    }

    const mssi_options &options;
    size_t steps, done = 0;
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> edges;
    std::unique_ptr<mssi_boolean> made = std::make_unique<mssi_boolean>();
};

} // namespace

mssi_status mssi_occt_boolean(mssi_operation operation, mssi_shape_list arguments,
                              mssi_shape_list tools, const mssi_options *options,
                              mssi_boolean **result, mssi_message *message) {
    return guarded(message, [&] {
        require(result, "result: is null");
        *result = nullptr;
        const Request request(options);
        if (static_cast<size_t>(operation) > MSSI_OPERATION_GENERAL_FUSE)
            throw Failure(MSSI_BAD_ARGUMENT, "operation: is not known");
        if (request.options.method != MSSI_METHOD_ZOOM)
            throw Failure(MSSI_BAD_ARGUMENT,
                          "method: the paper's curves are too rough for a Boolean");
        if (arguments.count == 0 || (tools.count == 0 && operation < MSSI_OPERATION_SPLIT))
            throw Failure(MSSI_BAD_ARGUMENT,
                          arguments.count == 0 ? "there is no argument" : "there is no tool");
        const Shapes first = batches_of(shapes_of("argument", arguments), request.options.contact);
        const Shapes second = batches_of(shapes_of("tool", tools), request.options.contact);
        Chain chain(request.options, first.size() + second.size() - 1);
        // As in OCCT, arguments that meet keep their walls, unless they are fused.
        const TopoDS_Shape all = chain.fold(
            operation == MSSI_OPERATION_FUSE ? operation : MSSI_OPERATION_GENERAL_FUSE, first);
        const Shapes cutters = operation == MSSI_OPERATION_COMMON
                                   ? Shapes{chain.fold(MSSI_OPERATION_FUSE, second)}
                                   : second;
        *result = chain.finish(chain.fold(operation, all, cutters.begin(), cutters.end()));
        return MSSI_OK;
    });
}

void mssi_boolean_free(mssi_boolean *result) {
    delete result;
}

const TopoDS_Shape *mssi_boolean_shape(const mssi_boolean *result) {
    return result ? &result->shape : nullptr;
}

const TopoDS_Shape *mssi_boolean_section_edges(const mssi_boolean *result) {
    return result ? &result->section_edges : nullptr;
}

BRepTools_History *mssi_boolean_history(const mssi_boolean *result) {
    return result ? result->history.get() : nullptr;
}

double mssi_boolean_contact(const mssi_boolean *result) {
    return result ? result->contact : 0;
}
