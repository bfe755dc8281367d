// Times mssi::Slicer beside a loop over BRepAlgoAPI_Section, on one thread.
//
// Usage: mssi-bench-slices COUNT SAMPLES MODEL...
//
// mssi prepares each model, cuts COUNT layers along z and builds their faces. OCCT cuts SAMPLES of
// those planes, evenly spread, and its time is scaled to all of them.
#include "io/model.hxx"

#include <mssi/slicer.hxx>

#include <BRepAlgoAPI_Section.hxx>
#include <gp_Pln.hxx>

#include <cstdio>
#include <ctime>
#include <filesystem>

namespace {

template <class Work>
double processor_seconds(Work work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// A model on which mssi leaves a layer undecided counts as no gain.
double race(const std::string &path, size_t count, size_t samples) {
    const TopoDS_Shape shape = mssi::shape_of(mssi::read_model(path));
    std::vector<double> offsets;
    bool done = false;
    const double own = processor_seconds([&] {
        mssi::Slicer slicer(shape, gp::DZ());
        slicer.SetCount(count);
        slicer.Perform([&](const mssi::Layer &layer) {
            offsets.push_back(layer.Offset());
            (void)layer.Shape();
        });
        done = slicer.IsDone();
        if (offsets.size() != count)
            throw mssi::FileError(path, slicer.Message());
    });
    const double peer = processor_seconds([&] {
        for (size_t i = 0; i < samples; i++) {
            const gp_Pnt origin(0, 0, offsets[(2 * i + 1) * count / (2 * samples)]);
            const BRepAlgoAPI_Section section(shape, gp_Pln(origin, gp::DZ()));
        }
    });
    const double each[2] = {own / static_cast<double>(count), peer / static_cast<double>(samples)};
    std::printf("%-44s %10.3f %10.3f %8.1f%s\n",
                std::filesystem::path(path).filename().string().c_str(), 1e3 * each[0],
                1e3 * each[1], each[1] / each[0], done ? "" : " unresolved");
    (void)std::fflush(stdout);
    return done ? each[1] / each[0] : std::min(1.0, each[1] / each[0]);
}

} // namespace

int main(int argc, char **argv) try {
    const long count = argc > 3 ? std::strtol(argv[1], nullptr, 10) : 0;
    const long samples = argc > 3 ? std::strtol(argv[2], nullptr, 10) : 0;
    if (samples < 1 || samples > count) {
        (void)std::fputs("Usage: mssi-bench-slices COUNT SAMPLES MODEL...\n", stderr);
        return 2;
    }
    std::printf("%-44s %10s %10s %8s\n", "ms for each layer", "mssi", "OCCT", "ratio");
    std::vector<double> ratios;
    for (int i = 3; i < argc; i++)
        ratios.push_back(race(argv[i], count, samples));
    std::sort(ratios.begin(), ratios.end());
    std::printf("median %.1f, least %.1f\n",
                (ratios[(ratios.size() - 1) / 2] + ratios[ratios.size() / 2]) / 2, ratios.front());
    return 0;
} catch (const std::runtime_error &error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
} catch (...) {
    (void)std::fputs("OCCT failed\n", stderr);
    return 1;
}
