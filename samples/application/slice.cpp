// slice MODEL.step: sections the model with a plane through its middle, then splits the face
// that has the longest edge of the section.
#include <mssi/occt.hxx>

#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <Bnd_Box.hxx>
#include <NCollection_List.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <gp_Pln.hxx>

#include <cmath>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

namespace {

TopoDS_Shape read_step(const char *path) {
    STEPControl_Reader reader;
    if (reader.ReadFile(path) != IFSelect_RetDone || reader.TransferRoots() == 0)
        throw std::runtime_error(std::string("cannot read a shape from ") + path);
    return reader.OneShape();
}

TopoDS_Face knife_through(const TopoDS_Shape &model) {
    Bnd_Box box;
    BRepBndLib::Add(model, box);
    const gp_Pnt middle((box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2);
    const double reach = std::sqrt(box.SquareExtent());
    return BRepBuilderAPI_MakeFace(gp_Pln(middle, gp_Dir(1, 2, 9)), -reach, reach, -reach, reach);
}

TopoDS_Face face_of_longest_line(const mssi::Section &section) {
    int longest = 1;
    for (int line = 2; line <= section.NbLines(); line++)
        if (section.Segment(line).length > section.Segment(longest).length)
            longest = line;
    return section.Face(longest, MSSI_SIDE_A);
}

TopoDS_Shape split(const TopoDS_Face &face, const mssi::Section &section) {
    NCollection_List<TopoDS_Shape> faces, edges;
    faces.Append(face);
    for (int line = 1; line <= section.NbLines(); line++)
        if (section.Face(line, MSSI_SIDE_A).IsSame(face))
            edges.Append(section.Edge(line));
    BRepAlgoAPI_Splitter splitter;
    splitter.SetArguments(faces);
    splitter.SetTools(edges);
    splitter.Build();
    if (!splitter.IsDone() || !BRepCheck_Analyzer(splitter.Shape()).IsValid())
        throw std::runtime_error("the face could not be split");
    return splitter.Shape();
}

void slice(const TopoDS_Shape &model) {
    const mssi::Section section(model, knife_through(model)); // was BRepAlgoAPI_Section
    if (!section.IsDone())
        throw std::runtime_error(section.Message());
    if (section.NbLines() == 0)
        throw std::runtime_error("the plane misses the model");
    for (int wire = 1; wire <= section.NbWires(); wire++)
        std::cout << "wire " << wire << " is "
                  << (BRep_Tool::IsClosed(section.Wire(wire)) ? "closed" : "open") << "\n";

    const TopoDS_Shape pieces = split(face_of_longest_line(section), section);
    int count = 0;
    for (TopExp_Explorer piece(pieces, TopAbs_FACE); piece.More(); piece.Next())
        count++;
    std::cout << "one face became " << count << " valid faces\n";
}

} // namespace

int main(int argc, char **argv) {
    try {
        if (argc != 2)
            throw std::runtime_error("give one STEP file");
        slice(read_step(argv[1]));
        return EXIT_SUCCESS;
    } catch (const Standard_Failure &failure) {
        std::cerr << "slice: " << failure << "\n";
    } catch (const std::exception &failure) {
        std::cerr << "slice: " << failure.what() << "\n";
    }
    return EXIT_FAILURE;
}
