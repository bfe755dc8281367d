// Boxes round the faces of a shape, made at little cost from OCCT's own data. A section need not
// prepare a face whose box is clear of the other operand.
#ifndef MSSI_BRIDGE_HULLS_HXX
#define MSSI_BRIDGE_HULLS_HXX

#include <mssi/brep.h>

#include <Bnd_Box.hxx>
#include <TopoDS_Shape.hxx>

#include <vector>

namespace mssi {

class Hulls {
  public:
    explicit Hulls(const TopoDS_Shape &shape);

    // Round all of the shape, unless some part of it has no box.
    [[nodiscard]] const Bnd_Box *whole() const {
        return complete ? &all : nullptr;
    }

    // For each face in the order of TopExp::MapShapes(): whether it is more than `contact` away.
    // Empty for a shape with faces outside solids, which may be infinite.
    [[nodiscard]] std::vector<bool> clear_of(const mssi_shape &other, double contact) const;

  private:
    std::vector<Bnd_Box> boxes; // void for a face of which nothing is known
    Bnd_Box all;
    bool complete = true;
};

} // namespace mssi

#endif
