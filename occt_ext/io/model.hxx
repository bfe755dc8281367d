// Surfaces and shapes in files. All functions throw FileError.
#ifndef MSSI_IO_MODEL_HXX
#define MSSI_IO_MODEL_HXX

#include "io/files.hxx"

#include <Geom_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <string>
#include <vector>

namespace mssi {

struct Model {
    std::string path;               // without ":N"
    std::string format;             // "DRAW", "BREP", "STEP" or "IGES"
    std::string unit;               // of the file, if it has one; the model is then in millimetres
    std::vector<std::string> files; // the other files of an assembly

    // One of the two is null. The shape is one part, or a compound of parts that are no compounds.
    Handle(Geom_Surface) surface;
    TopoDS_Shape shape;
    std::vector<std::string> names; // of each part; empty where the file gives none
};

struct ReadLimits {
    std::uintmax_t file_size = DEFAULT_MAX_FILE_SIZE;
    size_t poles = SIZE_MAX; // of one surface
    double seconds = 0;      // 0 for a time in proportion to the file
};

// Reads FILE, or with FILE:N its Nth face, from 1. OCCT does the reading, in a child process.
Model read_model(const std::string &argument, const ReadLimits &limits = {});

// What `argument` picks of the whole model.
Model picked(Model model, const std::string &argument);

// In the order of DRAW's `explode`. A bare surface gives one face.
std::vector<TopoDS_Face> faces_of(const Model &model);

// Refuses a model with any other number of faces.
TopoDS_Face only_face(const Model &model);

// Edges of no face, or vertices of no edge.
inline bool has_loose_parts(const TopoDS_Shape &shape) {
    return TopExp_Explorer(shape, TopAbs_EDGE, TopAbs_FACE).More() ||
           TopExp_Explorer(shape, TopAbs_VERTEX, TopAbs_EDGE).More();
}

// A bare surface gives a face.
TopoDS_Shape shape_of(const Model &model);

// The contents of a BREP file with one compound of these shapes.
std::string brep_text(const std::vector<TopoDS_Shape> &shapes);

} // namespace mssi

#endif
