// The calls: lists of shapes become steps of two.
#include "boolean/batches.hxx"
#include "boolean/gather.hxx"
#include "bridge/compound.hxx"
#include "bridge/guard.hxx"
#include "bridge/progress.hxx"
#include "bridge/request.hxx"

#include <NCollection_IndexedMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Compound.hxx>

#include <algorithm>
#include <string>
#include <vector>

using namespace mssi;

struct mssi_boolean {
    TopoDS_Shape shape;
    TopoDS_Compound section_edges;
    Handle(BRepTools_History) history;
    double contact = 0;
};

namespace {

using Shapes = std::vector<TopoDS_Shape>;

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

// The steps of a call, for its progress.
struct StepCount {
    size_t all, done = 0;
};

// Steps of which each works on the results of those before it.
class Chain {
  public:
    Chain(const mssi_options &given, StepCount &count) : options(given), steps(count) {}

    TopoDS_Shape fold(mssi_operation operation, TopoDS_Shape shape, Shapes::const_iterator first,
                      Shapes::const_iterator end) {
        for (; first != end; ++first, steps.done++) {
            const auto share = [&](size_t step) {
                return static_cast<double>(step) / static_cast<double>(steps.all);
            };
            const StepHost host(*options.host, share(steps.done), share(steps.done + 1));
            mssi_options asked = options;
            asked.host = &host.host;
            const Step step = make_step(operation, shape, *first, asked);
            follow(step);
            shape = step.shape;
        }
        return shape;
    }

    TopoDS_Shape fold(mssi_operation operation, const Shapes &shapes) {
        return fold(operation, shapes.front(), shapes.begin() + 1, shapes.end());
    }

    TopoDS_Shape fold_each(mssi_operation operation, const Shapes &shapes, const Shapes &tools) {
        if (shapes.size() == 1)
            return fold(operation, shapes.front(), tools.begin(), tools.end());
        std::vector<Step> results;
        for (const TopoDS_Shape &shape : shapes) {
            Chain branch(options, steps);
            results.push_back(
                branch.as_step(branch.fold(operation, shape, tools.begin(), tools.end())));
        }
        const Step all = gathered(results, shapes, tools);
        follow(all);
        return all.shape;
    }

    // The whole chain, which has led to `shape`.
    [[nodiscard]] Step as_step(const TopoDS_Shape &shape) const {
        return {shape.ShapeType() == TopAbs_COMPOUND ? shape : compound_of({shape}),
                history.IsNull() ? Handle(BRepTools_History)(new BRepTools_History()) : history,
                Shapes(edges.cbegin(), edges.cend()), contact};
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
        if (history.IsNull())
            history = step.history;
        else
            history->Merge(step.history);
        contact = std::max(contact, step.contact);
    }

    const mssi_options &options;
    StepCount &steps;
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> edges;
    Handle(BRepTools_History) history;
    double contact = std::max(options.contact, options.tolerance);
};

Step operate(mssi_operation operation, const Shapes &arguments, const Shapes &tools,
             const mssi_options &options) {
    const Shapes first = batches_of(arguments, options.contact);
    const Shapes second = batches_of(tools, options.contact);
    // As in OCCT, arguments that meet split each other, and keep their walls unless they are fused.
    // The solids of a single argument, such as an assembly's parts, need not meet to be cut.
    const bool fuses = operation == MSSI_OPERATION_FUSE;
    const bool apart = arguments.size() == 1 && !fuses && operation != MSSI_OPERATION_GENERAL_FUSE;
    const size_t subject_count = apart ? first.size() : 1;
    const size_t cutter_count = operation == MSSI_OPERATION_COMMON ? 1 : second.size();
    StepCount count{first.size() - subject_count + second.size() - cutter_count +
                    subject_count * cutter_count};
    Chain chain(options, count);
    const Shapes subjects =
        apart ? first : Shapes{chain.fold(fuses ? operation : MSSI_OPERATION_GENERAL_FUSE, first)};
    const Shapes cutters = operation == MSSI_OPERATION_COMMON
                               ? Shapes{chain.fold(MSSI_OPERATION_FUSE, second)}
                               : second;
    return chain.as_step(chain.fold_each(operation, subjects, cutters));
}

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
        const Shapes first = shapes_of("argument", arguments);
        const Step all = operate(operation, first, shapes_of("tool", tools), request.options);
        *result =
            new mssi_boolean{all.shape, compound_of(all.section_edges), all.history, all.contact};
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
