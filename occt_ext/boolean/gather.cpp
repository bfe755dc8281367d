#include "boolean/gather.hxx"

#include "bridge/compound.hxx"

#include <NCollection_IndexedDataMap.hxx>
#include <NCollection_IndexedMap.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>

#include <algorithm>

namespace mssi {
namespace {

using Shapes = std::vector<TopoDS_Shape>;
using ShapeSet = NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>;

// What is left of a part in all the results, which may be the part itself, and what it gave rise
// to.
struct Fate {
    ShapeSet images, generated;
};
using Fates = NCollection_IndexedDataMap<TopoDS_Shape, Fate, TopTools_ShapeMapHasher>;

void add_fates(const BRepTools_History &history, const TopoDS_Shape &operand, Fates &fates) {
    ShapeSet parts;
    TopExp::MapShapes(operand, parts);
    for (int i = 1; i <= parts.Extent(); i++) {
        const TopoDS_Shape &part = parts(i);
        if (!BRepTools_History::IsSupportedType(part))
            continue;
        Fate &fate = fates(fates.Add(part, Fate()));
        for (const TopoDS_Shape &image : history.Modified(part))
            fate.images.Add(image);
        if (history.Modified(part).IsEmpty() && !history.IsRemoved(part))
            fate.images.Add(part);
        for (const TopoDS_Shape &made : history.Generated(part))
            fate.generated.Add(made);
    }
}

Handle(BRepTools_History) history_of(const Fates &fates) {
    Handle(BRepTools_History) history = new BRepTools_History();
    for (int i = 1; i <= fates.Extent(); i++) {
        const TopoDS_Shape &part = fates.FindKey(i);
        const auto &[images, generated] = fates(i);
        if (images.IsEmpty())
            history->Remove(part);
        else if (images.Extent() > 1 || !images.Contains(part))
            for (int k = 1; k <= images.Extent(); k++)
                history->AddModified(part, images(k));
        for (int k = 1; k <= generated.Extent(); k++)
            history->AddGenerated(part, generated(k));
    }
    return history;
}

} // namespace

Step gathered(const std::vector<Step> &steps, const Shapes &arguments, const Shapes &tools) {
    Step all;
    Shapes solids, sheets;
    Fates fates;
    for (size_t i = 0; i < steps.size(); i++) {
        const Step &step = steps[i];
        for (TopExp_Explorer each(step.shape, TopAbs_SOLID); each.More(); each.Next())
            solids.push_back(each.Current());
        for (TopExp_Explorer each(step.shape, TopAbs_FACE, TopAbs_SOLID); each.More(); each.Next())
            sheets.push_back(each.Current());
        add_fates(*step.history, arguments[i], fates);
        for (const TopoDS_Shape &tool : tools)
            add_fates(*step.history, tool, fates);
        all.section_edges.insert(all.section_edges.end(), step.section_edges.begin(),
                                 step.section_edges.end());
        all.contact = std::max(all.contact, step.contact);
    }
    solids.insert(solids.end(), sheets.begin(), sheets.end());
    all.shape = compound_of(solids);
    all.history = history_of(fates);
    return all;
}

} // namespace mssi
