#include "cli/commands.hxx"
#include "cli/progress.hxx"
#include "cli/settings.hxx"
#include "compare/stopwatch.hxx"
#include "io/step_writer.hxx"
#include "report/layer.hxx"
#include "report/layer_drawing.h"

#include <mssi/slicer.hxx>

#include <Standard_Version.hxx>

#include <functional>
#include <iostream>

namespace mssi {
namespace {

const std::initializer_list<const char *> OUTPUTS = {"--json", "--brep", "--step-file", "--dxf",
                                                     "--svg"};

// The outputs, as the layers come in. JSON, DXF and SVG wait in files, not in memory.
class Outputs {
  public:
    Outputs(const Arguments &given, const PreparedShape &of, bool in_millimetres)
        : arguments(given), shape(of), millimetres(in_millimetres),
          listed(!prints(given.texts(OUTPUTS))) {
        for (const char *name : {"--json", "--dxf", "--svg"})
            if (const auto path = arguments.text(name))
                drafts.emplace(name, *path);
        dxf = {draft("--dxf"), millimetres, {}, 0};
        svg = {draft("--svg"), millimetres, {}, 0};
    }

    void take(const Layer &layer) {
        const mssi_layer &data = layer.Data();
        for (int k = 0; k < 2 && svg.out && data.index == 0; k++)
            if (mssi_occt_shape_extent(shape.Get(), data.axes[k], svg.extent[k], nullptr) !=
                MSSI_OK)
                throw std::bad_alloc(); // the slicer has found nothing else wrong with the shape
        if (svg.out)
            layer_svg(&svg, &data);
        if (dxf.out)
            layer_dxf(&dxf, &data);
        if (std::FILE *json = draft("--json"))
            add_json(json, data);
        if (arguments.has("--brep") || arguments.has("--step-file"))
            shapes.push_back(layer.Shape());
        if (listed)
            rows.push_back(layer_row(data));
        open += layer.IsDone() && layer.HasOpenWires() ? 1 : 0;
        volume += data.area * data.step;
        count = data.count;
    }

    void finish(double seconds) {
        if (std::FILE *json = draft("--json"))
            (void)std::fprintf(json, "\n],\"seconds\":%.6g}\n", seconds);
        for (auto &[name, file] : drafts)
            file.finish();
        if (const auto path = arguments.text("--brep"))
            write_file(*path, brep_text(shapes));
        if (const auto path = arguments.text("--step-file"))
            write_file(*path, step_text(shapes));
        if (listed)
            write_file("-", summary(seconds) + tables_text({rows}));
        if (open > 0)
            std::cerr << "mssi: the shape has an open shell, which gives open wires in "
                      << count_text(open, "layer", "layers") << "\n";
    }

  private:
    [[nodiscard]] std::FILE *draft(const std::string &name) const {
        return drafts.count(name) ? drafts.at(name).get() : nullptr;
    }

    // The object stays open after its last key, which is the list of layers.
    void add_json(std::FILE *out, const mssi_layer &layer) const {
        std::string text = ",\n";
        if (layer.index == 0) {
            text = with_unit(planes_json(layer), millimetres).text();
            text = text.substr(0, text.rfind('}')) + ",\"layers\":[\n";
        }
        text += layer_json(layer).text();
        (void)std::fwrite(text.data(), 1, text.rfind('}') + 1, out);
    }

    [[nodiscard]] std::string summary(double seconds) const {
        return count_text(count, "layer", "layers") + " in " + time_text(seconds) +
               (volume > 0 ? "; their areas times the step are " + number_text(volume) : "") +
               "\n" + unit_text(millimetres);
    }

    const Arguments &arguments;
    const PreparedShape &shape;
    bool millimetres, listed;
    std::map<std::string, Draft> drafts;
    layer_drawing dxf{}, svg{};
    std::vector<TopoDS_Shape> shapes;
    std::vector<Row> rows{layer_heading()};
    size_t count = 0, open = 0;
    double volume = 0;
};

// Checks the options before the model is read, and gives what sets them.
std::function<void(Slicer &)> spacing_of(const Arguments &arguments) {
    if (arguments.texts({"--count", "--step", "--at"}).size() != 1)
        throw UsageError("give one of --count, --step and --at");
    if (const size_t count = arguments.count("--count", 0, MSSI_MAX_LAYERS))
        return [=](Slicer &slicer) { slicer.SetCount(count); };
    if (arguments.has("--at"))
        return [at = arguments.numbers("--at")](Slicer &slicer) { slicer.SetOffsets(at); };
    const double step = arguments.number("--step", 0);
    if (step <= 0)
        throw UsageError("--step must be above 0");
    return [=](Slicer &slicer) { slicer.SetStep(step); };
}

PreparedShape prepared(const Model &model, const mssi_host &host) {
    try {
        return PreparedShape(shape_of(model), &host);
    } catch (const Standard_ConstructionError &refusal) {
#if OCC_VERSION_MAJOR >= 8
        throw FileError(model.path, refusal.what());
#else
        throw FileError(model.path, refusal.GetMessageString());
#endif
    }
}

ExitStatus run(const Arguments &arguments) {
    CommandSettings settings(arguments);
    const gp_Dir normal = direction_of(arguments.has("--normal") ? arguments.numbers("--normal", 3)
                                                                 : std::vector{0.0, 0.0, 1.0},
                                       "--normal");
    const auto set_spacing = spacing_of(arguments);
    const std::string &file = arguments.operands(1).front();
    const Model model = read_inputs({file}, arguments.texts(OUTPUTS), settings.limits).front();
    settings.start_threads();

    std::optional<Progress> progress(std::in_place, settings.host);
    const compare::Stopwatch stopwatch;
    const PreparedShape shape = prepared(model, settings.host);
    Outputs outputs(arguments, shape, !model.unit.empty());
    Slicer slicer(shape, normal);
    slicer.Options() = settings.options;
    slicer.Host() = settings.host;
    set_spacing(slicer);
    slicer.Perform([&](const Layer &layer) { outputs.take(layer); });
    const double seconds = stopwatch.seconds();
    progress.reset();
    if (!slicer.IsDone() && slicer.Status() != MSSI_UNRESOLVED)
        throw FileError(file, slicer.Message());
    outputs.finish(seconds);
    if (!slicer.IsDone())
        std::cerr << "mssi: " << slicer.Message() << "\n";
    return slicer.IsDone() ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

} // namespace

Command slice_command() {
    return {"slice",
            "MODEL",
            "Cut a shape with parallel planes, into faces with holes",
            "With --count or --step, the planes lie in the middles of equal slabs. Where a plane\n"
            "touches the shape, its layer is what lies just beyond it on the normal's side.\n",
            Options{{"--normal", "X,Y,Z", "of the planes (default 0,0,1)"},
                    {"--count", "N", "so many layers"},
                    {"--step", "D", "layers this far apart"},
                    {"--at", "D,...", "layers at these distances from the origin"},
                    {"--json", "F", "write the layers as JSON; - is standard output"},
                    {"--brep", "F", "write a compound of the layers, each a compound of faces"},
                    {"--step-file", "F", "write the layers as STEP"},
                    {"--dxf", "F", "write the wires as DXF, in the coordinates of the planes"},
                    {"--svg", "F", "draw the layers on each other"}} +
                distance_options() + thread_options() + limit_options(),
            run};
}

} // namespace mssi
