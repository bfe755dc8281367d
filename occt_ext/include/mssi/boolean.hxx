// Classes over <mssi/boolean.h> that read like BRepAlgoAPI_Fuse, _Cut, _Common, _Splitter and
// _BuilderAlgo. Build() never throws; asking for a result that is not there throws StdFail_NotDone.
#ifndef MSSI_BOOLEAN_HXX
#define MSSI_BOOLEAN_HXX

#include <mssi/boolean.h>
#include <mssi/settings.hxx>

#include <BRepTools_History.hxx>
#include <NCollection_List.hxx>
#include <Precision.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <StdFail_NotDone.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <vector>

namespace mssi {

using ShapeList = NCollection_List<TopoDS_Shape>;

class Boolean : public Settings {
  public:
    explicit Boolean(mssi_operation kind) : operation(kind) {}
    Boolean(mssi_operation kind, const TopoDS_Shape &a, const TopoDS_Shape &b,
            const Message_ProgressRange &range = Message_ProgressRange())
        : operation(kind) {
        arguments.Append(a);
        tools.Append(b);
        Build(range);
    }

    void SetArguments(const ShapeList &shapes) {
        arguments = shapes;
    }
    void SetTools(const ShapeList &shapes) {
        tools = shapes;
    }
    [[nodiscard]] const ShapeList &Arguments() const {
        return arguments;
    }
    [[nodiscard]] const ShapeList &Tools() const {
        return tools;
    }

    // The gap that counts as touching. As in OCCT, it is at least the tolerance.
    void SetFuzzyValue(double gap) {
        Options().contact = gap <= Options().tolerance ? MSSI_CONTACT_AS_TOLERANCE : gap;
    }

    // After Build(), the one that was used; a retry may have raised it.
    [[nodiscard]] double FuzzyValue() const {
        return IsDone() ? contact : std::max(options.contact, options.tolerance);
    }

    void Build(const Message_ProgressRange &range = Message_ProgressRange()) noexcept {
        with_progress(range, [&](const mssi_options &asked,
                                 const std::shared_ptr<void> & /*lender*/) {
            const std::vector<const TopoDS_Shape *> first = pointers(arguments),
                                                    second = pointers(tools);
            mssi_boolean *made = nullptr;
            status = mssi_occt_boolean(operation, {first.size(), first.data()},
                                       {second.size(), second.data()}, &asked, &made, &message);
            const std::unique_ptr<mssi_boolean, void (*)(mssi_boolean *)> result(made,
                                                                                 mssi_boolean_free);
            if (!made)
                return;
            shape = *mssi_boolean_shape(made);
            history = mssi_boolean_history(made);
            contact = mssi_boolean_contact(made);
            section_edges.Clear();
            for (TopoDS_Iterator edge(*mssi_boolean_section_edges(made)); edge.More(); edge.Next())
                section_edges.Append(edge.Value());
        });
    }

    [[nodiscard]] bool HasErrors() const {
        return !IsDone();
    }
    [[nodiscard]] const TopoDS_Shape &Shape() const {
        return done(shape);
    }
    operator TopoDS_Shape() const {
        return Shape();
    }
    [[nodiscard]] const ShapeList &SectionEdges() const {
        return done(section_edges);
    }

    // Makes one of the faces that lie on one surface, and of such edges. The history follows.
    void SimplifyResult(bool edges = true, bool faces = true, double angle = Precision::Angular()) {
        ShapeUpgrade_UnifySameDomain unifier(Shape(), edges, faces, true);
        unifier.SetLinearTolerance(contact);
        unifier.SetAngularTolerance(angle);
        unifier.SetSafeInputMode(true);
        unifier.Build();
        const Handle(BRepTools_History) both = new BRepTools_History();
        both->Merge(history);
        both->Merge(unifier.History());
        history = both;
        shape = unifier.Shape();
        ShapeList kept;
        for (const TopoDS_Shape &edge : section_edges)
            if (!unifier.History()->IsRemoved(edge)) {
                const ShapeList &images = unifier.History()->Modified(edge);
                if (images.IsEmpty() || !kept.Contains(images.First()))
                    kept.Append(images.IsEmpty() ? edge : images.First());
            }
        section_edges = kept;
    }

    [[nodiscard]] const Handle(BRepTools_History) & History() const {
        return done(history);
    }
    [[nodiscard]] const ShapeList &Modified(const TopoDS_Shape &part) const {
        return History()->Modified(part);
    }
    [[nodiscard]] const ShapeList &Generated(const TopoDS_Shape &part) const {
        return History()->Generated(part);
    }
    [[nodiscard]] bool IsDeleted(const TopoDS_Shape &part) const {
        return History()->IsRemoved(part);
    }
    [[nodiscard]] bool HasModified() const {
        return History()->HasModified();
    }
    [[nodiscard]] bool HasGenerated() const {
        return History()->HasGenerated();
    }
    [[nodiscard]] bool HasDeleted() const {
        return History()->HasRemoved();
    }

  private:
    static std::vector<const TopoDS_Shape *> pointers(const ShapeList &shapes) {
        std::vector<const TopoDS_Shape *> made;
        for (const TopoDS_Shape &each : shapes)
            made.push_back(&each);
        return made;
    }

    template <class Item>
    [[nodiscard]] const Item &done(const Item &item) const {
        if (!IsDone())
            throw StdFail_NotDone(Message());
        return item;
    }

    mssi_operation operation;
    ShapeList arguments, tools, section_edges;
    TopoDS_Shape shape;
    Handle(BRepTools_History) history;
    double contact = 0;
};

template <mssi_operation kind>
class BooleanOf : public Boolean {
  public:
    BooleanOf() : Boolean(kind) {}
    BooleanOf(const TopoDS_Shape &a, const TopoDS_Shape &b,
              const Message_ProgressRange &range = Message_ProgressRange())
        : Boolean(kind, a, b, range) {}
};

using Fuse = BooleanOf<MSSI_OPERATION_FUSE>;
using Cut = BooleanOf<MSSI_OPERATION_CUT>;
using Common = BooleanOf<MSSI_OPERATION_COMMON>;
using Splitter = BooleanOf<MSSI_OPERATION_SPLIT>;
using GeneralFuse = BooleanOf<MSSI_OPERATION_GENERAL_FUSE>;

} // namespace mssi

#endif
