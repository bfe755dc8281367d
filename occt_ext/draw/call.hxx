// The words of one command, read: its inputs and options. All members throw std::runtime_error.
#ifndef MSSI_DRAW_CALL_HXX
#define MSSI_DRAW_CALL_HXX

#include <mssi/compare.h>

#include <Draw_ProgressIndicator.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Shape.hxx>

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace mssi::draw {

// What a command takes beyond two inputs and the options of an intersection.
enum Takes : unsigned { TAKES_RESULT = 1, TAKES_SHAPES = 2, TAKES_2D = 4, TAKES_PEER = 8 };

using Result = std::unique_ptr<mssi_occt_result, void (*)(mssi_occt_result *)>;
using Comparison = std::unique_ptr<mssi_comparison, void (*)(mssi_comparison *)>;

class Call {
  public:
    // `words` are those after the command's name. `takes` is a sum of Takes.
    Call(Draw_Interpretor &interpreter, const std::vector<const char *> &words, unsigned takes);
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;
    ~Call() = default;

    // These warn of unresolved places. `intersect` gives a wire for each segment.
    [[nodiscard]] Result intersect(bool detail) const;
    [[nodiscard]] Result section() const;
    [[nodiscard]] Comparison compare() const;

    [[nodiscard]] bool has_one_face_each() const;

    std::string result;  // the name to publish under
    bool planar = false; // -2d

  private:
    struct Input {
        Handle(Geom_Surface) surface; // null for a shape
        TopoDS_Shape shape;
        int face_count = 1;
    };

    static Input input_named(const char *name, unsigned takes);
    void read_options(std::vector<const char *> words, unsigned takes);
    void read_value(const std::string &option, const char *value, unsigned takes);
    [[nodiscard]] bool has_surfaces() const;

    std::array<Input, 2> inputs;
    Handle(Draw_ProgressIndicator) indicator;
    mssi_host host{};
    mssi_options options{};
    mssi_compare_options peer{};
};

// The names that a command has published, as a Tcl list.
class Names {
  public:
    // Returns the name, which lives until the next one is added.
    const char *add(const std::string &name);
    [[nodiscard]] std::string list() const;

  private:
    std::vector<std::string> names;
};

} // namespace mssi::draw

#endif
