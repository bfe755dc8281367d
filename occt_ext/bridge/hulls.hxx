// Boxes round the faces of a shape, made at little cost from OCCT's own data. A section need not
// prepare a face, or measure an edge, whose box is clear of the other operand.
#ifndef MSSI_BRIDGE_HULLS_HXX
#define MSSI_BRIDGE_HULLS_HXX

#include <mssi/brep.h>

#include <Bnd_Box.hxx>
#include <TopoDS_Edge.hxx>

#include <vector>

namespace mssi {

// Which parts of a shape are clear of another. By default none is.
class Clearance {
  public:
    Clearance() = default;
    Clearance(const mssi_shape &from, double distance, const std::vector<Bnd_Box> &face_boxes);

    // In the order of TopExp::MapShapes().
    [[nodiscard]] bool holds_for_face(size_t face) const {
        return face < faces.size() && faces[face];
    }
    [[nodiscard]] bool holds_for(const TopoDS_Edge &edge) const;

  private:
    [[nodiscard]] bool holds_for(const Bnd_Box &box) const;

    const mssi_shape *other = nullptr;
    double margin = 0;
    std::vector<bool> faces;
};

class Hulls {
  public:
    explicit Hulls(const TopoDS_Shape &shape);

    // Round all of the shape, unless some part of it has no box.
    [[nodiscard]] const Bnd_Box *whole() const {
        return complete ? &all : nullptr;
    }

    // What is more than `contact` away. Nothing of a shape with faces outside solids, which may be
    // infinite.
    [[nodiscard]] Clearance clear_of(const mssi_shape &other, double contact) const;

  private:
    std::vector<Bnd_Box> boxes; // void for a face of which nothing is known
    Bnd_Box all;
    bool complete = true;
};

} // namespace mssi

#endif
