// Shapes as one compound.
#ifndef MSSI_BRIDGE_COMPOUND_HXX
#define MSSI_BRIDGE_COMPOUND_HXX

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

#include <vector>

namespace mssi {

template <class Shape = TopoDS_Shape>
TopoDS_Compound compound_of(const std::vector<Shape> &shapes) {
    const BRep_Builder builder;
    TopoDS_Compound compound;
    builder.MakeCompound(compound);
    for (const Shape &shape : shapes)
        builder.Add(compound, shape);
    return compound;
}

} // namespace mssi

#endif
