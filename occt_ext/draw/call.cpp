#include "draw/call.hxx"

#include "draw/names.hxx"
#include "io/model.hxx"

#include <mssi/slicer.h>

#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepLib_MakeVertex.hxx>
#include <DBRep.hxx>
#include <Draw.hxx>
#include <DrawTrSurf.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Message.hxx>
#include <NCollection_IndexedMap.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstring>
#include <stdexcept>

namespace mssi::draw {
namespace {

// DRAW's expressions would take an empty word, or a misspelt variable, for 0.
bool names_nothing(const char *word) {
    const auto in_name = [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; };
    const bool is_name = std::all_of(word, word + std::strlen(word), in_name) &&
                         !std::isdigit(static_cast<unsigned char>(*word));
    double value = 0;
    return is_name && !Draw::Get(word, value);
}

// Like DRAW's own commands, it takes a variable or an expression too.
double number(const std::string &option, const char *word) {
    double value = 0;
    if (names_nothing(word) || !Draw::ParseReal(word, value) || !std::isfinite(value))
        throw std::runtime_error(option + " needs a number, not '" + word + "'");
    return value;
}

double not_negative(const std::string &option, const char *word) {
    const double value = number(option, word);
    if (value < 0)
        throw std::runtime_error(option + " must be 0 or more");
    return value;
}

int whole_number(const std::string &option, const char *word) {
    int value = 0;
    if (names_nothing(word) || !Draw::ParseInteger(word, value))
        throw std::runtime_error(option + " needs a whole number, not '" + word + "'");
    return value;
}

// Not "-1", nor "-x" for a variable x.
bool is_option(const char *word) {
    const std::string options =
        " -tol -contact -method -depth -delta -overlap -literal -exact -parallel ";
    return options.find(std::string(" ") + word + " ") != std::string::npos ||
           (word[0] == '-' && names_nothing(word + 1));
}

mssi_method method_named(const std::string &name) {
    if (name != "zoom" && name != "paper")
        throw std::runtime_error("-method is zoom or paper, not '" + name + "'");
    return name == "zoom" ? MSSI_METHOD_ZOOM : MSSI_METHOD_PAPER;
}

int user_break(void *indicator, double /*fraction*/) {
    return static_cast<Draw_ProgressIndicator *>(indicator)->UserBreak() ? 1 : 0;
}

// An overlap without an outline publishes nothing, just as surfaces that do not meet.
void tell_of_the_rest(const mssi_occt_result *result) {
    if (const size_t count = mssi_result_overlap_count(mssi_occt_result_graph(result)))
        Message::SendWarning() << "The surfaces overlap in " << count
                               << " area(s); mssiinfo lists them";
    if (const size_t count = mssi_result_unresolved_count(mssi_occt_result_graph(result)))
        Message::SendWarning() << "Warning: mssi left " << count
                               << " place(s) unresolved; mssiinfo lists them";
}

Result checked(mssi_occt_result *made, const mssi_message &message) {
    if (!made)
        throw std::runtime_error(message.text);
    Result result(made, mssi_occt_result_free);
    if (!mssi_occt_result_shape(made))
        throw std::runtime_error(mssi_status_text(MSSI_OUT_OF_MEMORY));
    tell_of_the_rest(made);
    publish_contact(mssi_result_contact(mssi_occt_result_graph(made)));
    return result;
}

} // namespace

Call::Call(Draw_Interpretor &interpreter, const std::vector<const char *> &words, unsigned takes)
    : indicator(new Draw_ProgressIndicator(interpreter)) {
    const size_t first = takes & TAKES_RESULT ? 1 : 0;
    const bool listed = takes & TAKES_LISTS && (words.size() <= first || is_option(words[first]));
    const size_t named = listed ? 0 : 2;
    if (words.size() < first + named)
        throw std::runtime_error("too few arguments");
    if (first > 0)
        result = words[0];
    if (!listed)
        inputs[0] = input_named(words[first], takes);
    if (!listed && !(takes & TAKES_PLANES))
        inputs[1] = input_named(words[first + 1], takes);
    const size_t rest = takes & TAKES_PLANES ? read_planes(words, first + 1) : first + named;
    for (size_t side = 0; side < 2 && !(takes & TAKES_SHAPES) && has_face_each(); side++)
        if (inputs[side].face_count > 1)
            throw std::runtime_error(std::string("'") + words[first + side] + "' has " +
                                     std::to_string(inputs[side].face_count) +
                                     " faces; explode it, or use mssisection");

    mssi_host_init(&host, sizeof host);
    host.context = indicator.get();
    host.progress = user_break;
    mssi_options_init(&options, sizeof options);
    options.host = &host;
    mssi_compare_options_init(&peer, sizeof peer);
    peer.intersection = &options;
    auto word = words.begin() + static_cast<std::ptrdiff_t>(rest);
    std::vector<double> numbers;
    for (; takes & TAKES_NUMBERS && word != words.end() && !is_option(*word); ++word)
        numbers.push_back(number("each argument after the inputs", *word));
    read_numbers(numbers);
    read_options({word, words.end()}, takes);
}

// nx ny nz, and -count N, -step D or -at D... Gives the place of the word after them.
size_t Call::read_planes(const std::vector<const char *> &words, size_t first) {
    const std::string spacing = words.size() > first + 4 ? words[first + 3] : "";
    if (spacing != "-count" && spacing != "-step" && spacing != "-at")
        throw std::runtime_error("expected a normal, and then -count N, -step D or -at D ...");
    planes.size = sizeof planes;
    for (size_t k = 0; k < 3; k++)
        planes.normal[k] = number("the normal", words[first + k]);
    size_t next = first + 4;
    if (spacing == "-count")
        planes.count = std::max(whole_number(spacing, words[next++]), 0);
    else if (spacing == "-step")
        planes.step = number(spacing, words[next++]);
    for (; spacing == "-at" && next < words.size() && !is_option(words[next]); next++) {
        offsets.push_back(number(spacing, words[next]));
        planes.offsets = offsets.data();
        planes.count = offsets.size();
    }
    return next;
}

// [u1 v1 u2 v2] [U1F U1L V1F V1L U2F U2L V2F V2L] [tolerance]. mssi needs no starting point.
void Call::read_numbers(const std::vector<double> &numbers) {
    constexpr size_t START = 4, BOUNDS = 8;
    const size_t count = numbers.size() - numbers.size() % 2;
    if (count % START != 0 || count > START + BOUNDS || (count > 0 && !has_surfaces()))
        throw std::runtime_error("expected a tolerance, which for two surfaces may follow 4 "
                                 "numbers of a starting point and 8 of bounds");
    if (count < numbers.size())
        options.tolerance = numbers.back();
    for (size_t side = 0; side < 2 && count >= BOUNDS; side++) {
        const double *bounds = &numbers[count - BOUNDS + side * BOUNDS / 2];
        inputs[side].surface = new Geom_RectangularTrimmedSurface(inputs[side].surface, bounds[0],
                                                                  bounds[1], bounds[2], bounds[3]);
    }
}

Call::Input Call::input_named(const char *name, unsigned takes) {
    const std::string quoted = std::string("'") + name + "'";
    Input input;
    input.surface = DrawTrSurf::GetSurface(name);
    if (!input.surface.IsNull()) {
        input.shape = input.face = BRepLib_MakeFace(input.surface, Precision::Confusion()).Face();
        return input;
    }
    gp_Pnt point;
    if (const Handle(Geom_Curve) curve = DrawTrSurf::GetCurve(name))
        input.shape = BRepLib_MakeEdge(curve).Shape();
    else if (DrawTrSurf::GetPoint(name, point))
        input.shape = BRepLib_MakeVertex(point).Shape();
    else
        input.shape = DBRep::Get(name, TopAbs_SHAPE, false);
    if (input.shape.IsNull())
        throw std::runtime_error(quoted + " is not a surface, a curve, a point or a shape");
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> faces;
    TopExp::MapShapes(input.shape, TopAbs_FACE, faces);
    input.face_count = faces.Extent();
    if (faces.Extent() == 1 && !has_loose_parts(input.shape))
        input.face = TopoDS::Face(faces(1));
    else if (takes & TAKES_FACES_ONLY)
        throw std::runtime_error(quoted + " is neither a surface nor one face");
    return input;
}

void Call::read_options(std::vector<const char *> words, unsigned takes) {
    bool sets_paper = false;
    for (size_t i = 0; i < words.size(); i++) {
        const std::string option = words[i];
        sets_paper = sets_paper || option == "-depth" || option == "-delta" ||
                     option == "-overlap" || option == "-literal" || option == "-exact";
        if (option == "-2d" && takes & TAKES_2D)
            planar = true;
        else if (option == "-literal")
            options.literal = 1;
        else if (option == "-exact")
            options.exact = 1;
        else if (option == "-parallel" && !(takes & TAKES_PEER))
            host.parallel_for = mssi_occt_parallel_for;
        else
            read_value(option, ++i < words.size() ? words[i] : "", takes);
    }
    if (sets_paper && options.method != MSSI_METHOD_PAPER)
        throw std::runtime_error(
            "-depth, -delta, -overlap, -literal and -exact need -method paper");
}

void Call::read_value(const std::string &option, const char *value, unsigned takes) {
    if (option == "-tol")
        options.tolerance = number(option, value);
    else if (option == "-contact")
        options.contact = not_negative(option, value);
    else if (option == "-method")
        options.method = method_named(value);
    else if (option == "-depth")
        options.paper_depth = whole_number(option, value);
    else if (option == "-delta")
        options.paper_delta = number(option, value);
    else if (option == "-overlap")
        options.paper_overlap = number(option, value);
    else if (option == "-timelimit" && takes & TAKES_PEER)
        peer.time_limit = number(option, value);
    else if (option == "-repeat" && takes & TAKES_PEER)
        peer.repeat = std::max(whole_number(option, value), 0);
    else if (option == "-resolution" && takes & TAKES_PEER)
        peer.resolution = number(option, value);
    else
        throw std::runtime_error("unknown option '" + option + "'");
}

bool Call::has_surfaces() const {
    return !inputs[0].surface.IsNull() && !inputs[1].surface.IsNull();
}

bool Call::has_face_each() const {
    return inputs[0].face_count > 0 && inputs[1].face_count > 0;
}

Result Call::intersect(bool detail) const {
    if (inputs[0].face.IsNull() || inputs[1].face.IsNull())
        return section();
    mssi_options chosen = options;
    chosen.detail = detail ? 1 : 0;
    mssi_occt_result *made = nullptr;
    mssi_message message;
    if (has_surfaces())
        mssi_occt_intersect(inputs[0].surface.get(), inputs[1].surface.get(), &chosen, &made,
                            &message);
    else
        mssi_occt_intersect_faces(&inputs[0].face, &inputs[1].face, &chosen, &made, &message);
    return checked(made, message);
}

Result Call::section() const {
    mssi_occt_result *made = nullptr;
    mssi_message message;
    mssi_occt_section(&inputs[0].shape, &inputs[1].shape, &options, &made, &message);
    return checked(made, message);
}

std::vector<TopoDS_Shape> Call::slices() const {
    struct Layers {
        std::vector<TopoDS_Shape> shapes;
        size_t open = 0;
        double contact = 0;
    } layers;
    const auto take = [](void *context, const mssi_layer *layer) noexcept {
        Layers &all = *static_cast<Layers *>(context);
        all.open += layer->open_wire_count > 0 && !layer->unresolved ? 1 : 0;
        all.contact = std::max(all.contact, layer->contact);
        try {
            return int{mssi_occt_layer_shape(layer, &all.shapes.emplace_back(), nullptr) !=
                       MSSI_OK};
        } catch (const std::bad_alloc &) {
            return 1;
        }
    };
    mssi_occt_shape *shape = nullptr;
    mssi_message message;
    mssi_status status = mssi_occt_shape_create(&inputs[0].shape, &host, &shape, &message);
    if (status == MSSI_OK)
        status = mssi_occt_slice(shape, &planes, &options, take, &layers, &message);
    mssi_occt_shape_free(shape);
    if (status == MSSI_UNRESOLVED)
        Message::SendWarning() << "Warning: " << message.text;
    else if (status != MSSI_OK)
        throw std::runtime_error(message.text);
    if (layers.open > 0)
        Message::SendWarning() << "An open shell gives open wires in " << layers.open
                               << " layer(s)";
    publish_contact(layers.contact);
    return std::move(layers.shapes);
}

Comparison Call::compare() const {
    mssi_comparison *made = nullptr;
    mssi_message message;
    if (has_surfaces())
        mssi_compare_surfaces(inputs[0].surface.get(), inputs[1].surface.get(), &peer, &made,
                              &message);
    else
        mssi_compare_shapes(&inputs[0].shape, &inputs[1].shape, &peer, &made, &message);
    if (!made)
        throw std::runtime_error(message.text);
    return {made, mssi_comparison_free};
}

} // namespace mssi::draw
