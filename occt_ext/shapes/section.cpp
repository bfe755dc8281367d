#include "shapes/section.hxx"

#include "bridge/guard.hxx"
#include "shapes/neighbours.hxx"
#include "shapes/pair.hxx"
#include "shapes/publish.hxx"
#include "shapes/tasks.hxx"

#include <BRepBndLib.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <BndLib_AddSurface.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <NCollection_DataMap.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>

#include <algorithm>

namespace mssi {
namespace {

// Shares of the whole work, for progress.
constexpr double BOXES_DONE = 0.02, SHEETS_DONE = 0.1;

// An operand with what a run needs of it.
struct Party {
    Operand *operand = nullptr;
    std::string name;
    std::vector<Bnd_Box> boxes;
    Bnd_Box hull;
    std::vector<std::unique_ptr<Sheet>> sheets; // null where none is needed
    NCollection_DataMap<TopoDS_Shape, int, TopTools_ShapeMapHasher> edge_uses;

    [[nodiscard]] bool is_bare() const {
        return !operand->surface.IsNull();
    }
};

class Run {
  public:
    Run(mssi_occt_result &made, const mssi_options &given)
        : result(made), options(given), tasks(*given.host) {
        for (int side = 0; side < 2; side++) {
            Party &party = parties[side];
            party.operand = &result.operands[side];
            party.name = party.is_bare() ? "surface " : result.chained ? "shape " : "face ";
            party.name += side == 0 ? "A" : "B";
        }
    }

    void run() {
        for (Party &party : parties)
            survey(party);
        // Two single faces are prepared even if they are apart, so that bad ones are always
        // refused.
        pairs = result.chained ? neighbours(parties[0].boxes, parties[1].boxes)
                               : std::vector<FacePair>{{0, 0}};
        prepare_sheets();
        Joined best = joined(options.contact);
        // Each pair's own contact distance may give curves that its neighbours do not continue.
        if (result.chained && options.contact == MSSI_CONTACT_AS_TOLERANCE &&
            !best.draft.doubts.empty())
            if (Joined tight = joined(options.tolerance);
                tight.draft.doubts.size() < best.draft.doubts.size())
                best = std::move(tight);
        publish(best.draft, best.labels, options, result);
    }

  private:
    struct Joined {
        Draft draft;
        Labels labels;
    };

    Joined joined(double contact) {
        Draft draft = intersect_pairs(contact);
        const bool untouched =
            !result.chained && !parties[0].sheets[0]->trimmed && !parties[1].sheets[0]->trimmed;
        Labels labels = untouched ? core_labels(draft) : join(draft, options.tolerance);
        return {std::move(draft), std::move(labels)};
    }

    [[nodiscard]] std::string name_of(const Party &party, size_t face) const {
        return party.name + (result.chained ? ", face " + std::to_string(face + 1) : "");
    }

    void survey(Party &party) {
        const Operand &operand = *party.operand;
        party.boxes.resize(party.is_bare() ? 1 : operand.faces.size());
        party.sheets.resize(party.boxes.size());
        const double margin = std::max(options.tolerance, options.contact);
        tasks.run(party.boxes.size(), 0, BOXES_DONE, [&](size_t i, const mssi_host &) {
            Bnd_Box &box = party.boxes[i];
            named(name_of(party, i), [&] {
                if (party.is_bare())
                    BndLib_AddSurface::Add(GeomAdaptor_Surface(operand.surface), 0, box);
                else if (BRep_Tool::IsGeometric(operand.faces[i]))
                    BRepBndLib::Add(operand.faces[i], box, false);
                else
                    throw Failure(MSSI_BAD_ARGUMENT, "has no surface, only a mesh");
            });
            box.SetGap(box.GetGap() + margin);
        });
        for (const Bnd_Box &box : party.boxes)
            party.hull.Add(box);
        for (const TopoDS_Face &face : operand.faces)
            for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
                if (int *uses = party.edge_uses.ChangeSeek(edge.Current()))
                    ++*uses;
                else
                    party.edge_uses.Bind(edge.Current(), 1);
    }

    void prepare_sheet(int side, size_t face) {
        Party &party = parties[side];
        Operand &operand = *party.operand;
        const Bnd_Box &other = parties[1 - side].hull;
        if (!party.is_bare()) {
            party.sheets[face] = std::make_unique<Sheet>(operand.faces[face], other, options);
            return;
        }
        party.sheets[face] = std::make_unique<Sheet>(operand.surface, other, options);
        const Window &part = party.sheets[face]->carrier.window;
        if (is_infinite(bounds_of(*operand.surface)))
            operand.faces = {BRepLib_MakeFace(operand.surface, part[0].low, part[0].high,
                                              part[1].low, part[1].high, Precision::Confusion())
                                 .Face()};
    }

    void prepare_sheets() {
        std::vector<std::pair<int, size_t>> needed;
        for (const FacePair &faces : pairs)
            needed.insert(needed.end(), {{0, faces[0]}, {1, faces[1]}});
        std::sort(needed.begin(), needed.end());
        needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
        tasks.run(needed.size(), BOXES_DONE, SHEETS_DONE, [&](size_t i, const mssi_host &) {
            const int side = needed[i].first;
            const size_t face = needed[i].second;
            try {
                named(name_of(parties[side], face), [&] { prepare_sheet(side, face); });
            } catch (const Failure &failure) {
                // In a shape, a face without area adds nothing to its neighbours.
                if (!result.chained || failure.status != MSSI_DEGENERATE_SURFACE)
                    throw;
            }
        });
    }

    Draft intersect_pairs(double contact) {
        const auto is_shared = [&](int side, const TopoDS_Edge &edge) {
            return parties[side].edge_uses.Find(edge) > 1;
        };
        std::vector<Draft> drafts(pairs.size());
        tasks.run(pairs.size(), SHEETS_DONE, 1, [&](size_t i, const mssi_host &host) {
            const Sheet *a = parties[0].sheets[pairs[i][0]].get();
            const Sheet *b = parties[1].sheets[pairs[i][1]].get();
            mssi_options own = options;
            own.host = &host;
            own.contact = contact;
            if (a && b)
                drafts[i] = intersect_sheets({{a, b}, pairs[i], is_shared}, own);
        });
        Draft all;
        for (Draft &draft : drafts)
            all.take(draft);
        return all;
    }

    mssi_occt_result &result;
    const mssi_options &options;
    Tasks tasks; // lends the host of the drafts' sources, and so outlives them
    std::array<Party, 2> parties;
    std::vector<FacePair> pairs;
};

} // namespace

void intersect_operands(mssi_occt_result &result, const mssi_options &options) {
    Run(result, options).run();
}

} // namespace mssi
