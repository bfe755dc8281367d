#include "boolean/batches.hxx"

#include "bridge/compound.hxx"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <NCollection_DataMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace mssi {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

// OCCT samples some faces for their boxes, so a box is widened by this share of its diagonal.
constexpr double BOX_MARGIN = 0.02;

// The solids, and last all faces outside them as one.
Shapes members_of(const TopoDS_Shape &shape) {
    Shapes members, sheets;
    for (TopExp_Explorer each(shape, TopAbs_SOLID); each.More(); each.Next())
        members.push_back(each.Current());
    for (TopExp_Explorer each(shape, TopAbs_FACE, TopAbs_SOLID); each.More(); each.Next())
        sheets.push_back(each.Current());
    if (!sheets.empty())
        members.push_back(compound_of(sheets));
    return members;
}

// Members that hang together by their edges make one part.
void add_parts(const TopoDS_Shape &shape, Shapes &parts) {
    const Shapes members = members_of(shape);
    std::vector<size_t> group;
    const auto root = [&](size_t member) {
        while (group[member] != member)
            member = group[member] = group[group[member]];
        return member;
    };
    NCollection_DataMap<TopoDS_Shape, size_t, TopTools_ShapeMapHasher> owners;
    for (size_t i = 0; i < members.size(); i++) {
        group.push_back(i);
        for (TopExp_Explorer edge(members[i], TopAbs_EDGE); edge.More(); edge.Next())
            if (const size_t *owner = owners.Seek(edge.Current()))
                group[root(*owner)] = i;
            else
                owners.Bind(edge.Current(), i);
    }
    std::map<size_t, Shapes> groups;
    for (size_t i = 0; i < members.size(); i++)
        groups[root(i)].push_back(members[i]);
    if (groups.size() < 2)
        parts.push_back(shape);
    else
        for (const auto &each : groups)
            parts.push_back(compound_of(each.second));
}

} // namespace

Shapes batches_of(const Shapes &shapes, double contact) {
    Shapes parts;
    for (const TopoDS_Shape &shape : shapes)
        add_parts(shape, parts);
    if (parts.size() < 2)
        return parts;
    std::vector<std::pair<Shapes, std::vector<Bnd_Box>>> batches;
    for (const TopoDS_Shape &shape : parts) {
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

} // namespace mssi
