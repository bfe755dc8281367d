// Sections of generated solids, placed where that is hardest, and as other programs leave them.
// With arguments FIRST COUNT it runs those seeds.
#include "solids.hxx"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

#include <array>
#include <cstdlib>
#include <set>

#include "shape_checks.hxx"

using namespace checks;
using namespace solids;

namespace {

int first_seed = 1, seed_count = 1;

constexpr double STRAY = 1e-3;

enum Placement { FLUSH, SHIFTED, TURNED, IDENTICAL, ANYHOW, PLACEMENTS };

gp_Trsf placed(Placement placement, Dice &dice) {
    gp_Trsf move;
    const double x = dice.between(1, 3), y = dice.between(1, 3);
    if (placement == FLUSH)
        move.SetTranslation(gp_Vec(x, y, 10));
    if (placement == SHIFTED)
        move.SetTranslation(gp_Vec(x, 0, 0));
    if (placement == TURNED)
        move.SetRotation(gp::OZ(), x < 2 ? PI / 2 : PI / 6);
    return placement == ANYHOW ? dice.pose(2) : move;
}

struct Measures {
    double length = 0;
    int overlaps = 0, points = 0, odd_vertices = 0;
};

Measures measure(const TopoDS_Shape &a, const TopoDS_Shape &b, const std::string &name) {
    const mssi::Section result(a, b);
    if (!result.IsDone())
        fail_msg("%s: %s", name.c_str(), result.Message());
    Measures made{0, result.NbOverlaps(), result.NbPoints(), 0};
    for (int line = 1; line <= result.NbLines(); line++)
        made.length += result.Segment(line).length;
    for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(result.Graph(), i); i++)
        made.odd_vertices += static_cast<int>(vertex->valence % 2);
    return made;
}

void assert_alike(const Measures &found, const Measures &expected, const std::string &name) {
    if (std::abs(found.length - expected.length) > 1e-4 * expected.length ||
        found.overlaps != expected.overlaps || found.points != expected.points ||
        found.odd_vertices != expected.odd_vertices)
        fail_msg(
            "%s: length, overlaps, points and odd vertices are %.9g %d %d %d, not %.9g %d %d %d",
            name.c_str(), found.length, found.overlaps, found.points, found.odd_vertices,
            expected.length, expected.overlaps, expected.points, expected.odd_vertices);
}

// Of the edges that part two faces.
double skeleton_length(const TopoDS_Shape &shape) {
    NCollection_IndexedDataMap<TopoDS_Shape, NCollection_List<TopoDS_Shape>,
                               TopTools_ShapeMapHasher>
        faces;
    TopExp::MapShapesAndUniqueAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces);
    double sum = 0;
    for (int i = 1; i <= faces.Extent(); i++)
        sum += faces(i).Extent() == 2 ? length(faces.FindKey(i)) : 0;
    return sum;
}

void try_placement(const std::array<TopoDS_Shape, 3> &forms, Placement placement, Dice &dice,
                   const std::string &name) {
    const gp_Trsf move = placed(placement, dice), both = dice.pose(100);
    const TopoDS_Shape &a = forms[0], b = moved(a, move);
    const Measures clean = measure(a, b, name);
    assert_true(clean.length > 1);
    if (placement == IDENTICAL)
        assert_alike(clean, {skeleton_length(a), count(a, TopAbs_FACE), 0, clean.odd_vertices},
                     name);
    if (placement == ANYHOW)
        assert_alike(clean, {clean.length, 0, 0, 0}, name);
    if (placement == FLUSH)
        assert_true(clean.overlaps > 0 && clean.odd_vertices == 0);
    assert_alike(measure(b, a, name + " exchanged"), clean, name + " exchanged");
    assert_alike(measure(a.Moved(both), b.Moved(both), name + " moved"), clean, name + " moved");
    assert_alike(measure(forms[1], moved(forms[1], move), name + " from STEP"), clean,
                 name + " from STEP");
    assert_alike(measure(forms[2], b, name + " stray"), clean, name + " stray");
}

template <Kind kind>
void sections_agree(void **) {
    for (int seed = first_seed; seed < first_seed + seed_count; seed++) {
        Dice dice(seed * KINDS + kind);
        const TopoDS_Shape solid = make(kind, dice);
        const std::array forms{solid, through_step(solid), with_stray_pcurves(solid, STRAY)};
        for (int placement = 0; placement < PLACEMENTS; placement++)
            try_placement(forms, static_cast<Placement>(placement), dice,
                          "seed " + std::to_string(seed) + ", placement " +
                              std::to_string(placement));
    }
}

// The faces of A outside B and those of B inside A, each whole or in pieces, are A less B.
void the_pieces_make_a_boolean(void **) {
    Dice dice(1);
    const TopoDS_Shape clean = make(BORED, dice);
    const std::array shapes{
        with_stray_pcurves(clean, STRAY),
        BRepPrimAPI_MakeCylinder({{-7, -8, 1}, gp_Dir(1, 1, 0.7)}, 2.5, 14).Shape()};
    mssi_occt_result *result = nullptr;
    assert_int_equal(mssi_occt_split(mssi::PreparedShape(shapes[0]).Get(),
                                     mssi::PreparedShape(shapes[1]).Get(), nullptr, &result,
                                     nullptr),
                     MSSI_OK);
    BRepBuilderAPI_Sewing sewing(TOLERANCE);
    std::set<size_t> cut_faces;
    for (size_t i = 0;
         const mssi_piece *piece = mssi_result_piece(mssi_occt_result_graph(result), i); i++) {
        const gp_Pnt inner(piece->xyz[0], piece->xyz[1], piece->xyz[2]);
        const bool of_a = piece->side == MSSI_SIDE_A;
        const TopoDS_Shape &face = *mssi_occt_result_piece(result, i);
        if ((BRepClass3d_SolidClassifier(of_a ? shapes[1] : clean, inner, TOLERANCE).State() ==
             TopAbs_OUT) == of_a)
            sewing.Add(of_a ? face : face.Reversed());
        if (of_a)
            cut_faces.insert(piece->face);
    }
    mssi_occt_result_free(result);
    size_t index = 0;
    for (TopExp_Explorer face(shapes[0], TopAbs_FACE); face.More(); face.Next())
        if (cut_faces.count(index++) == 0)
            sewing.Add(face.Current());
    sewing.Perform();
    assert_int_equal(sewing.NbFreeEdges(), 0);
    const TopoDS_Shape expected = BRepAlgoAPI_Cut(clean, shapes[1]).Shape();
    assert_int_equal(count(sewing.SewedShape(), TopAbs_FACE), count(expected, TopAbs_FACE));
    assert_true(volume(expected) < 0.95 * volume(clean));
    assert_near(volume(sewing.SewedShape()) / volume(expected), 1, STRAY);
}

void work_grows_with_the_number_of_features(void **) {
    const TopoDS_Shape wall = BRepLib_MakeFace(gp_Pln({0, 0.1, 0}, gp::DY())).Face();
    gp_Trsf turn;
    std::array<std::array<double, 2>, 2> work{};
    for (const int step : {0, 1}) {
        const int features = step ? 400 : 40;
        const mssi::Section holes(plate(features), wall);
        assert_int_equal(holes.NbWires(), features + 1);
        turn.SetRotation(gp::OZ(), 0.7 * PI / features);
        const mssi::Section teeth(gear(features), moved(gear(features), turn));
        assert_true(holes.IsDone() && teeth.IsDone());
        assert_int_equal(teeth.NbLines(), 10 * features);
        assert_int_equal(teeth.NbOverlaps(), 2);
        work[step] = {static_cast<double>(mssi_result_work(holes.Graph())),
                      static_cast<double>(mssi_result_work(teeth.Graph()))};
    }
    assert_true(work[1][0] < 13 * work[0][0] && work[1][1] < 13 * work[0][1]);
}

} // namespace

int main(int word_count, char **words) {
    if (word_count == 3) {
        first_seed = static_cast<int>(std::strtol(words[1], nullptr, 10));
        seed_count = static_cast<int>(std::strtol(words[2], nullptr, 10));
    }
    const CMUnitTest tests[] = {
        cmocka_unit_test(sections_agree<BLOCK>),
        cmocka_unit_test(sections_agree<BORED>),
        cmocka_unit_test(sections_agree<FILLETED>),
        cmocka_unit_test(sections_agree<THREADED>),
        cmocka_unit_test(sections_agree<LOFTED>),
        cmocka_unit_test(sections_agree<SHELLED>),
        cmocka_unit_test(the_pieces_make_a_boolean),
        cmocka_unit_test(work_grows_with_the_number_of_features),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
