#include "boolean/solids.hxx"

#include "boolean/step.hxx"

#include <BOPAlgo_ShellSplitter.hxx>
#include <BRepBndLib.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepClass3d_SolidExplorer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <NCollection_IndexedDataMap.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

namespace mssi {
namespace {

using Faces = std::vector<TopoDS_Shape>;

// The faces that run along an edge forwards, and backwards.
using EdgeUses = NCollection_IndexedDataMap<TopoDS_Shape, std::array<std::vector<size_t>, 2>,
                                            TopTools_ShapeMapHasher>;

// Off the middle of an edge, where a symmetric neighbour may touch it.
constexpr double OFF_CENTRE = 0.37;

gp_Pnt point_on(const TopoDS_Shape &shape) {
    const TopoDS_Edge edge = TopoDS::Edge(TopExp_Explorer(shape, TopAbs_EDGE).Value());
    double first = 0, last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    return curve ? curve->Value(first + OFF_CENTRE * (last - first))
                 : BRep_Tool::Pnt(TopExp::FirstVertex(edge));
}

EdgeUses uses_of(const Faces &faces) {
    EdgeUses uses;
    for (size_t i = 0; i < faces.size(); i++)
        for (TopExp_Explorer each(faces[i], TopAbs_EDGE); each.More(); each.Next())
            if (const TopoDS_Edge &edge = TopoDS::Edge(each.Current());
                edge.Orientation() <= TopAbs_REVERSED && !BRep_Tool::Degenerated(edge))
                uses(uses.Add(edge, {}))[edge.Orientation()].push_back(i);
    return uses;
}

// A wall with an edge that nothing else has ends inside a solid.
Faces without_open_walls(Faces faces) {
    for (bool dropped = true; dropped;) {
        const EdgeUses uses = uses_of(faces);
        std::vector<bool> open(faces.size());
        for (int i = 1; i <= uses.Extent(); i++)
            if (const auto &[forward, backward] = uses(i);
                forward.size() == 1 && backward.size() == 1 && forward[0] != backward[0] &&
                faces[forward[0]].IsSame(faces[backward[0]]))
                open[forward[0]] = open[backward[0]] = true;
        Faces kept;
        for (size_t i = 0; i < faces.size(); i++)
            if (!open[i])
                kept.push_back(faces[i]);
        dropped = kept.size() < faces.size();
        faces = std::move(kept);
    }
    return faces;
}

TopoDS_Shape shell_of(const Faces &faces) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    for (const TopoDS_Shape &face : faces)
        BRep_Builder().Add(shell, face);
    shell.Closed(true);
    return shell;
}

// Where more than two faces meet at an edge, their angles tell which go together.
void add_by_angles(const Faces &faces, std::vector<TopoDS_Shape> &shells) {
    BOPAlgo_ShellSplitter splitter;
    for (const TopoDS_Shape &face : faces)
        splitter.AddStartElement(face);
    splitter.Perform();
    size_t used = 0;
    for (const TopoDS_Shape &shell : splitter.Shells()) {
        shells.push_back(shell);
        used += BRep_Tool::IsClosed(shell) ? shell.NbChildren() : 0;
    }
    if (used != faces.size())
        throw Unsound("the faces round an edge do not make closed shells", point_on(faces.front()));
}

std::vector<TopoDS_Shape> shells_of(const Faces &faces) {
    std::vector<size_t> group(faces.size());
    std::iota(group.begin(), group.end(), 0);
    const auto root = [&](size_t face) {
        while (group[face] != face)
            face = group[face] = group[group[face]];
        return face;
    };
    const EdgeUses uses = uses_of(faces);
    std::vector<size_t> crowded;
    for (int i = 1; i <= uses.Extent(); i++) {
        const auto &[forward, backward] = uses(i);
        if (forward.size() != backward.size())
            throw Unsound("a shell does not close", point_on(uses.FindKey(i)));
        for (size_t k = 0; k < forward.size(); k++)
            for (const size_t face : {forward[k], backward[k]})
                group[root(face)] = root(forward[0]);
        if (forward.size() > 1)
            crowded.push_back(forward[0]);
    }
    std::map<size_t, std::pair<Faces, bool>> groups;
    for (size_t i = 0; i < faces.size(); i++)
        groups[root(i)].first.push_back(faces[i]);
    for (const size_t face : crowded)
        groups[root(face)].second = true;
    std::vector<TopoDS_Shape> shells;
    for (const auto &[first, members] : groups)
        if (members.second)
            add_by_angles(members.first, shells);
        else
            shells.push_back(shell_of(members.first));
    return shells;
}

struct Lump {
    TopoDS_Solid solid; // of one shell, until it gets its cavities
    Bnd_Box box;
    double volume = 0;
};

// A cavity may touch its solid along edges and at points, so the inside of a face is asked.
bool holds(const TopoDS_Solid &solid, const TopoDS_Solid &cavity) {
    BRepClass3d_SolidClassifier classifier(solid);
    for (TopExp_Explorer face(cavity, TopAbs_FACE); face.More(); face.Next())
        if (gp_Pnt point;
            BRepClass3d_SolidExplorer::FindAPointInTheFace(TopoDS::Face(face.Current()), point)) {
            classifier.Perform(point, Precision::Confusion());
            if (classifier.State() == TopAbs_IN || classifier.State() == TopAbs_OUT)
                return classifier.State() == TopAbs_IN;
        }
    throw Unsound("a cavity cannot be told from the shell beside it", point_on(cavity));
}

// A cavity goes to the smallest solid that holds it.
void add_cavities(std::vector<Lump> &lumps) {
    std::vector<std::pair<size_t, size_t>> homes;
    for (Lump &lump : lumps) {
        GProp_GProps properties;
        BRepGProp::VolumeProperties(lump.solid, properties);
        lump.volume = properties.Mass();
        BRepBndLib::Add(lump.solid, lump.box, false);
    }
    std::stable_sort(lumps.begin(), lumps.end(),
                     [](const Lump &a, const Lump &b) { return a.volume < b.volume; });
    const size_t cavities =
        std::count_if(lumps.begin(), lumps.end(), [](const Lump &lump) { return lump.volume < 0; });
    for (size_t i = 0; i < cavities; i++)
        for (size_t home = cavities; home < lumps.size(); home++)
            if (lumps[home].volume > -lumps[i].volume && !lumps[home].box.IsOut(lumps[i].box) &&
                holds(lumps[home].solid, lumps[i].solid)) {
                homes.emplace_back(i, home);
                break;
            }
    for (const auto &[cavity, home] : homes) {
        BRep_Builder().Add(lumps[home].solid, TopoDS_Iterator(lumps[cavity].solid).Value());
        lumps[cavity].solid.Nullify();
    }
}

} // namespace

TopoDS_Shape assemble(const ChosenFaces &faces, bool has_walls) {
    const BRep_Builder builder;
    std::vector<Lump> lumps;
    for (const TopoDS_Shape &shell :
         shells_of(has_walls ? without_open_walls(faces.bounding) : faces.bounding)) {
        builder.MakeSolid(lumps.emplace_back().solid);
        builder.Add(lumps.back().solid, shell);
    }
    if (lumps.size() > 1)
        add_cavities(lumps);
    TopoDS_Compound all;
    builder.MakeCompound(all);
    for (auto lump = lumps.rbegin(); lump != lumps.rend(); ++lump)
        if (!lump->solid.IsNull())
            builder.Add(all, lump->solid);
    for (const TopoDS_Shape &face : faces.loose)
        builder.Add(all, face);
    return all;
}

} // namespace mssi
