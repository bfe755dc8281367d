// Solids that the tests build, and what a trip through other programs does to them.
#ifndef MSSI_TESTS_SOLIDS_HXX
#define MSSI_TESTS_SOLIDS_HXX

#include <TopoDS_Shape.hxx>
#include <gp_Trsf.hxx>

#include <cstdint>

namespace solids {

// The same numbers on every platform.
class Dice {
  public:
    explicit Dice(uint64_t seed) : state(seed) {}
    double between(double low, double high);
    bool chance(double share) {
        return between(0, 1) < share;
    }
    int below(int count) {
        return static_cast<int>(between(0, count));
    }
    gp_Dir direction();
    gp_Trsf pose(double shift);

  private:
    uint64_t state;
};

enum Kind { BLOCK, BORED, FILLETED, THREADED, LOFTED, SHELLED, KINDS };

// It stands on z = 0 round the z axis, is 10 high with a flat top, and about 10 across.
TopoDS_Shape make(Kind kind, Dice &dice);

// A plate with a row of holes along y = 0, and a gear round the z axis; both from z = 0 to 1.
TopoDS_Shape plate(int holes);
TopoDS_Shape gear(int teeth);

// A copy that shares nothing with the shape.
TopoDS_Shape moved(const TopoDS_Shape &shape, const gp_Trsf &move);
TopoDS_Shape through_step(const TopoDS_Shape &shape);

// A copy whose pcurves bulge off their edges by about `stray`, with the tolerances unchanged.
TopoDS_Shape with_stray_pcurves(const TopoDS_Shape &shape, double stray);

double volume(const TopoDS_Shape &shape);

} // namespace solids

#endif
