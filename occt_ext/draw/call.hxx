// The words of one command, read: its inputs and options. All members throw std::runtime_error.
#ifndef MSSI_DRAW_CALL_HXX
#define MSSI_DRAW_CALL_HXX

#include "report/comparison.hxx"

#include <mssi/slice.h>

#include <Draw_ProgressIndicator.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace mssi::draw {

// What a command takes beyond two inputs and the options of an intersection.
enum Takes : unsigned {
    TAKES_RESULT = 1,
    TAKES_SHAPES = 2, // of many faces
    TAKES_2D = 4,
    TAKES_PEER = 8,
    TAKES_FACES_ONLY = 16, // no curve, edge or vertex
    TAKES_NUMBERS = 32,    // those of DRAW's `intersect`
    TAKES_PLANES = 64,     // a normal and their spacing, in place of the second input
    TAKES_LISTS = 128      // those of `baddobjects` and `baddtools`, if no input is named
};

using Result = std::unique_ptr<mssi_occt_result, void (*)(mssi_occt_result *)>;

class Call {
  public:
    // `words` are those after the command's name. `takes` is a sum of Takes.
    Call(Draw_Interpretor &interpreter, const std::vector<const char *> &words, unsigned takes);
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;
    ~Call() = default;

    // These tell of overlaps and unresolved places. Of two surfaces or faces, `intersect` gives a
    // wire for each segment, and of anything else their section.
    [[nodiscard]] Result intersect(bool detail) const;
    [[nodiscard]] Result section() const;
    [[nodiscard]] Comparison compare() const;

    // A compound for each layer. It tells of open wires and unresolved layers.
    [[nodiscard]] std::vector<TopoDS_Shape> slices() const;

    [[nodiscard]] bool has_face_each() const;

    // Null if the command named no inputs.
    [[nodiscard]] const TopoDS_Shape &shape(mssi_side side) const {
        return inputs.at(side).shape;
    }
    [[nodiscard]] const mssi_options &settings() const {
        return options;
    }

    std::string result;  // the name to publish under
    bool planar = false; // -2d

  private:
    struct Input {
        Handle(Geom_Surface) surface; // null for a shape
        TopoDS_Shape shape;
        TopoDS_Face face; // null unless the shape is that and nothing more
        int face_count = 1;
    };

    static Input input_named(const char *name, unsigned takes);
    size_t read_planes(const std::vector<const char *> &words, size_t first);
    void read_numbers(const std::vector<double> &numbers);
    void read_options(std::vector<const char *> words, unsigned takes);
    void read_value(const std::string &option, const char *value, unsigned takes);
    [[nodiscard]] bool has_surfaces() const;

    std::array<Input, 2> inputs;
    Handle(Draw_ProgressIndicator) indicator;
    mssi_host host{};
    mssi_options options{};
    mssi_compare_options peer{};
    mssi_planes planes{};
    std::vector<double> offsets;
};

} // namespace mssi::draw

#endif
