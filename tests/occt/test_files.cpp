// Files in every format, and saved calls.
#include "io/model.hxx"
#include "report/json.hxx"

#include <BRepPrimAPI_MakeBox.hxx>
#include <BinTools.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <IGESControl_Writer.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <STEPControl_Writer.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <gp.hxx>

#include <clocale>
#include <filesystem>
#include <locale>
#include <random>
#include <tuple>

#include <zlib.h>

#include "shape_checks.hxx"

using namespace checks;
using namespace mssi;
namespace fs = std::filesystem;

namespace {

fs::path folder() {
    static const unsigned number = std::random_device()();
    return fs::temp_directory_path() / ("mssi-test-" + std::to_string(number));
}

std::string file(const char *name) {
    return (folder() / name).string();
}

std::string file(const char *name, const std::string &contents) {
    write_file(file(name), contents);
    return file(name);
}

std::string replaced(std::string text, const std::string &old, const std::string &with) {
    size_t at = text.find(old);
    assert_true(at != std::string::npos);
    for (; at != std::string::npos; at = text.find(old, at + with.size()))
        text.replace(at, old.size(), with);
    return text;
}

TopoDS_Shape brick() {
    return BRepPrimAPI_MakeBox(1, 2, 3).Shape();
}

std::string step_text() {
    STEPControl_Writer writer;
    writer.Transfer(brick(), STEPControl_AsIs);
    writer.Write(file("made").c_str());
    return read_file(file("made"));
}

std::string iges_text() {
    IGESControl_Writer writer("IN");
    writer.AddShape(brick());
    writer.Write(file("made").c_str());
    return read_file(file("made"));
}

// Around the brick, at a height of a half.
double girth(const Model &model) {
    const Section result(model.shape,
                         shape_of({"", "", "", {}, square({0, 0, 0.5}, gp::DZ(), 1e4), {}, {}}));
    assert_true(result.IsDone());
    assert_int_equal(result.NbWires(), 1);
    return length(result.Shape());
}

void assert_unreadable(const std::string &contents, const std::string &cause) {
    std::string said;
    try {
        read_model(file("bad", contents));
    } catch (const FileError &error) {
        said = error.what();
    }
    if (said.rfind(file("bad"), 0) != 0 || said.find(cause) == std::string::npos)
        fail_msg("'%s' does not name the file and say '%s'", said.c_str(), cause.c_str());
}

void formats_are_known_by_content_with_any_line_ends(void **) {
    const std::pair<const char *, std::string> texts[] = {
        {"STEP", step_text()}, {"IGES", iges_text()}, {"BREP", brep_text({brick()})}};
    for (const auto &[format, text] : texts)
        for (const char *line_end : {"\n", "\r\n", "\r"}) {
            const Model model =
                read_model(file("part.TXT", "\xEF\xBB\xBF" + replaced(text, "\n", line_end)));
            assert_string_equal(model.format.c_str(), format);
            assert_near(girth(model), 6, 1e-6);
        }
}

void ordinary_oddities_change_nothing(void **) {
    const std::string step = step_text(), iges = iges_text();
    BinTools::Write(brick(), file("binary").c_str());
    gzFile packed = gzopen(file("packed").c_str(), "wb");
    gzputs(packed, step.c_str());
    gzclose(packed);
    for (const std::string &path :
         {file("binary"), file("packed"), file("a", "/*" + std::string(10000, '-') + "*/\n" + step),
          file("b", replaced(step, "PLANE(''", "PLANE($")), file("c", "\n" + iges),
          file("d", replaced(iges, "\n", "")), file("e", "Geh\xC3\xA4use" + iges.substr(7)),
          file("f", replaced(brep_text({brick()}), "\n", " \n"))})
        assert_near(girth(read_model(path)), 6, 1e-6);
}

// Two bricks, in a file that only points to theirs.
void write_assembly(const std::string &path) {
    const Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    const Handle(XCAFDoc_ShapeTool) tool = XCAFDoc_DocumentTool::ShapeTool(document->Main());
    const TDF_Label wall = tool->NewShape(), part = tool->AddShape(brick());
    TDataStd_Name::Set(wall, "wall");
    TDataStd_Name::Set(part, "brick");
    for (const double x : {0, 10}) {
        gp_Trsf move;
        move.SetTranslation({x, 0, 0});
        tool->AddComponent(wall, part, move);
    }
    tool->UpdateAssemblies();
    STEPCAFControl_Writer writer;
    assert_true(writer.Transfer(document, STEPControl_AsIs, "") &&
                writer.Write(path.c_str()) == IFSelect_RetDone);
}

void parts_in_other_files_are_read_or_missed(void **) {
    write_assembly(file("wall.stp"));
    const Model model = read_model(file("wall.stp"));
    assert_int_equal(faces_of(model).size(), 12);
    assert_true(model.names == std::vector<std::string>(2, "brick"));
    assert_int_equal(model.files.size(), 1);
    const std::string wall = read_file(file("wall.stp")), part = read_file(model.files[0]);
    for (const char *link : {"= CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", "= DOCUMENT_FILE"}) {
        const size_t start = wall.rfind('#', wall.find(link));
        assert_unreadable(std::string(wall).erase(start, wall.find(';', start) + 1 - start),
                          "geometry is missing");
    }
    write_file(model.files[0], replaced(part, "= PLANE(", "= PLAIN("));
    assert_unreadable(wall, "its part brick.stp");
    fs::remove(model.files[0]);
    assert_unreadable(wall, "its part brick.stp is missing");
}

void units_become_millimetres_and_are_stated(void **) {
    const Model metres = read_model(file("m.stp", replaced(step_text(), ".MILLI.", "$")));
    assert_string_equal(metres.unit.c_str(), "metre");
    assert_near(girth(metres), 6000, 1e-6);
    assert_string_equal(read_model(file("in.igs", iges_text())).unit.substr(0, 2).c_str(), "IN");
}

void a_cut_file_is_refused(void **) {
    for (const std::string &text : {step_text(), iges_text(), brep_text({brick()})})
        for (const double share : {0.1, 0.5, 0.9})
            assert_unreadable(text.substr(0, static_cast<size_t>(share * text.size())),
                              text[0] == ' ' ? "geometry is missing" : "cut short");
    assert_unreadable("ISO-10303-21;\nrubbish\nEND-ISO-10303-21;\n", "is not valid STEP");
    assert_unreadable(brep_text({}), "holds no face");
}

void a_missing_entity_is_not_passed_over(void **) {
    std::string text = step_text();
    text.replace(text.find("= PLANE("), 8, "= PLAIN(");
    assert_unreadable(text, "geometry is missing");
    assert_unreadable(replaced(step_text(), "MANIFOLD_SOLID", "UNKNOWN_SOLID"),
                      "geometry is missing");
    const std::string iges = iges_text();
    const auto without = [&](const char *number) {
        constexpr size_t COLUMNS = 72, LINE = 81;
        return std::string(iges).erase(iges.find(number) - COLUMNS, LINE);
    };
    assert_unreadable(without("P0000009"), "geometry is missing");
    assert_unreadable(without("G0000003"), "its global section");
}

void a_saved_call_repeats_to_the_bit_under_a_decimal_comma(void **) {
    const Handle(Geom_Surface) ring =
        spline(new Geom_ToroidalSurface({{0.1, 0.2, 0.3}, gp_Dir(1, 2, 3)}, 2, 0.7));
    const Handle(Geom_Surface) plane = square({}, gp::DZ(), 4);
    const auto curves = [](const IntSS &result) {
        const std::string text = result_json(result.Graph(), false).text();
        return text.substr(0, text.find("\"stages\""));
    };
    const std::string expected = curves(IntSS(ring, plane, 1.5e-6));
    if (!std::setlocale(LC_ALL, "de_DE"))
        skip();
    std::locale::global(std::locale("de_DE"));
    const char point = *std::localeconv()->decimal_point;
    IntSS result(ring, plane, 1.5e-6);
    const std::string got = curves(result);
    const mssi_status saved = mssi_occt_save_intersect(ring.get(), plane.get(), &result.Options(),
                                                       file("call").c_str(), nullptr);
    std::locale::global(std::locale::classic());

    assert_int_equal(point, ',');
    assert_true(got == expected);
    assert_int_equal(saved, MSSI_OK);
    assert_true(read_file(file("call/replay.sh")).find("--tol 1.5") != std::string::npos);
    assert_true(curves(IntSS(read_model(file("call/a.draw")).surface,
                             read_model(file("call/b.draw")).surface, 1.5e-6)) == expected);
}

void a_call_is_never_saved_over_files(void **) {
    const TopoDS_Shape shape = brick();
    file("kept", "");
    mssi_message message;
    assert_int_equal(mssi_occt_save_section(&shape, &shape, nullptr, file("").c_str(), &message),
                     MSSI_BAD_FILE);
    assert_true(std::string(message.text).find("not an empty folder") != std::string::npos);
    assert_int_equal(mssi_occt_save_section(&shape, &shape, nullptr, nullptr, &message),
                     MSSI_NULL_ARGUMENT);
    assert_string_equal(message.text, "folder: is null");
}

// The counts are those of the regions in each domain. The arcs of pairs 2 and 3 end inside B.
void the_papers_exact_wires_split_both_faces_of_its_samples(void ** /*state*/) {
    const std::tuple<const char *, int, int> pairs[] = {
        {"1-four-loops", 5, 5},        {"2-loops-and-arcs", 5, 3},     {"3-two-crossings", 6, 1},
        {"4-pipe-through-pipe", 4, 3}, {"5-torus-through-pipe", 3, 5}, {"6-touch-points", 1, 1},
        {"7-equal-pipes", 5, 5},       {"8-torus-two-eights", 7, 7},   {"9-torus-in-pipe", 7, 5}};
    for (const auto &[name, on_a, on_b] : pairs) {
        const std::string path = std::string(MSSI_SAMPLES "/paper/") + name;
        IntSS result;
        result.Options().method = MSSI_METHOD_PAPER;
        result.Options().exact = 1;
        result.Perform(read_model(path + "/a.draw").surface, read_model(path + "/b.draw").surface,
                       TOLERANCE);
        assert_sound(result);
        assert_splits(result, MSSI_SIDE_A, on_a);
        assert_splits(result, MSSI_SIDE_B, on_b);
    }
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(formats_are_known_by_content_with_any_line_ends),
        cmocka_unit_test(ordinary_oddities_change_nothing),
        cmocka_unit_test(parts_in_other_files_are_read_or_missed),
        cmocka_unit_test(units_become_millimetres_and_are_stated),
        cmocka_unit_test(a_cut_file_is_refused),
        cmocka_unit_test(a_missing_entity_is_not_passed_over),
        cmocka_unit_test(a_saved_call_repeats_to_the_bit_under_a_decimal_comma),
        cmocka_unit_test(a_call_is_never_saved_over_files),
        cmocka_unit_test(the_papers_exact_wires_split_both_faces_of_its_samples),
    };
    return cmocka_run_group_tests(
        tests, [](void **) { return fs::create_directory(folder()) ? 0 : 1; },
        [](void **) { return fs::remove_all(folder()) > 0 ? 0 : 1; });
}
