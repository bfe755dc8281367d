// A class over <mssi/slicer.h>: parallel planes through one shape, as faces with holes.
#ifndef MSSI_SLICER_HXX
#define MSSI_SLICER_HXX

#include <mssi/occt.hxx>
#include <mssi/slicer.h>

#include <gp_Dir.hxx>

#include <exception>
#include <functional>
#include <utility>

namespace mssi {

// What Slicer::Perform() hands over. It lasts for that call; its Shape() lasts on.
class Layer {
  public:
    explicit Layer(const mssi_layer &of) : layer(of) {}

    [[nodiscard]] int Index() const { // from 1
        return static_cast<int>(layer.index) + 1;
    }
    [[nodiscard]] double Offset() const {
        return layer.offset;
    }
    [[nodiscard]] double Area() const {
        return layer.area;
    }
    [[nodiscard]] double ContactReached() const {
        return layer.contact;
    }
    [[nodiscard]] bool IsDone() const {
        return layer.unresolved == 0;
    }
    [[nodiscard]] bool HasOpenWires() const {
        return layer.open_wire_count > 0;
    }

    // A compound of the faces, then the open wires. Each call builds it anew.
    [[nodiscard]] TopoDS_Shape Shape() const {
        TopoDS_Shape shape;
        mssi_message message;
        if (mssi_occt_layer_shape(&layer, &shape, &message) != MSSI_OK)
            throw Standard_ConstructionError(message.text);
        return shape;
    }

    [[nodiscard]] const mssi_layer &Data() const {
        return layer;
    }

  private:
    const mssi_layer &layer;
};

class Slicer : public Settings {
  public:
    Slicer(PreparedShape shape, const gp_Dir &normal) : prepared(std::move(shape)) {
        planes.size = sizeof planes;
        normal.Coord(planes.normal[0], planes.normal[1], planes.normal[2]);
    }
    // Throws as PreparedShape does.
    Slicer(const TopoDS_Shape &shape, const gp_Dir &normal)
        : Slicer(PreparedShape(shape), normal) {}

    // The last of these three counts.
    void SetCount(size_t count) {
        place(count, 0, {});
    }
    void SetStep(double step) {
        place(0, step, {});
    }
    void SetOffsets(const std::vector<double> &at) {
        place(at.size(), 0, at);
    }

    // Calls `take` with each layer in order, on this thread. It throws only what `take` throws,
    // which ends the run. It is done if all layers were handed over, and none is unresolved.
    void Perform(const std::function<void(const Layer &)> &take,
                 const Message_ProgressRange &range = Message_ProgressRange()) {
        Run run{take, {}};
        planes.offsets = offsets.empty() ? nullptr : offsets.data();
        with_progress(range, [&](const mssi_options &asked, const auto & /*lender*/) {
            status = mssi_occt_slice(prepared.Get(), &planes, &asked, hand_over, &run, &message);
        });
        if (run.thrown)
            std::rethrow_exception(run.thrown);
    }

  private:
    struct Run {
        const std::function<void(const Layer &)> &take;
        std::exception_ptr thrown; // it must not pass through C
    };

    static int hand_over(void *context, const mssi_layer *layer) noexcept {
        Run &run = *static_cast<Run *>(context);
        try {
            run.take(Layer(*layer));
            return 0;
        } catch (...) {
            run.thrown = std::current_exception();
            return 1;
        }
    }

    void place(size_t count, double step, std::vector<double> at) {
        planes.count = count;
        planes.step = step;
        offsets = std::move(at);
    }

    PreparedShape prepared;
    mssi_planes planes{};
    std::vector<double> offsets;
};

} // namespace mssi

#endif
