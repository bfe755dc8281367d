// Triangles that are good enough to look at.
#ifndef MSSI_REPORT_MESH_HXX
#define MSSI_REPORT_MESH_HXX

#include "report/scene.h"

#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <vector>

namespace mssi {

struct Mesh {
    std::vector<double> xyz, normals, chords; // see scene_mesh
    std::vector<size_t> triangles;

    [[nodiscard]] scene_mesh borrowed() const {
        return {xyz.size() / 3, triangles.size() / 3, chords.size() / 6, xyz.data(),
                normals.data(), triangles.data(),     chords.data()};
    }
};

// A grid over a rectangle of the face's parameters. Its size is bounded, whatever the surface.
Mesh mesh_of_rectangle(const TopoDS_Face &face, const double low[2], const double high[2]);

// Honours the trimming. The shape is left unchanged, and a face that OCCT cannot mesh is left out.
// Seams are no edges.
Mesh mesh_of_shape(const TopoDS_Shape &shape);

} // namespace mssi

#endif
