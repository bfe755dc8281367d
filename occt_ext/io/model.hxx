// Surfaces and shapes in files. All functions throw FileError.
#ifndef MSSI_IO_MODEL_HXX
#define MSSI_IO_MODEL_HXX

#include "io/files.hxx"

#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <string>
#include <vector>

namespace mssi {

struct Model {
    std::string path;    // without ":N"
    std::string format;  // "DRAW", "BREP", "STEP" or "IGES"
    std::string unit;    // of the file, if it has one; the model is then in millimetres
    std::string warning; // why the model may be incomplete, or empty

    // One of the two is null.
    Handle(Geom_Surface) surface;
    TopoDS_Shape shape;
};

struct ReadLimits {
    std::uintmax_t file_size = DEFAULT_MAX_FILE_SIZE;
    size_t poles = 0; // of one surface; 0 for the core's default
};

// The FILE of FILE:N.
std::string path_of(const std::string &argument);

// Reads FILE, or with FILE:N its Nth face, from 1. The format is known by the content.
Model read_model(const std::string &argument, const ReadLimits &limits = {});

// In the order of DRAW's `explode`. A bare surface gives one face.
std::vector<TopoDS_Face> faces_of(const Model &model);

// Refuses a model with more faces.
TopoDS_Face only_face(const Model &model);

// A bare surface gives a face.
TopoDS_Shape shape_of(const Model &model);

// The contents of a BREP file with one compound of these shapes.
std::string brep_text(const std::vector<TopoDS_Shape> &shapes);

} // namespace mssi

#endif
