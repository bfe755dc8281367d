// What the contenders see of a model.
#ifndef MSSI_BENCH_MODELS_HXX
#define MSSI_BENCH_MODELS_HXX

#include "models.h"

#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>

#include <string>
#include <vector>

struct model {
    std::string name;
    TopoDS_Shape shape;
    gp_Pnt centre; // of its box
    double size;   // the box's diagonal

    // Faces wider than the shape, which pass near its centre and favour no axis.
    [[nodiscard]] std::vector<TopoDS_Shape> planes() const;

    // Turned about its centre and shifted a little. It shares nothing with the shape.
    [[nodiscard]] TopoDS_Shape moved_copy() const;
};

#endif
