// STEP and IGES. OCCT's translators skip what they cannot read, so their reports are searched for
// anything that bears on the geometry.
#include "io/readers.hxx"
#include "system/posix.hxx"

#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <STEPCAFControl_ExternFile.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <StepBasic_DocumentFile.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <set>
#include <sstream>

namespace mssi {
namespace {

using Entity = Handle(Standard_Transient);
using Classes = std::initializer_list<const char *>;

// The geometry is what the `roots` lead to, short of the `ends`. Its `parts` must arrive.
struct Schema {
    Classes roots, ends, parts;
};

const Schema STEP{{"StepShape_ShapeRepresentation", "StepShape_ShapeDefinitionRepresentation",
                   "StepRepr_ShapeRepresentationRelationship", "StepRepr_AssemblyComponentUsage",
                   "StepShape_ContextDependentShapeRepresentation"},
                  {"StepVisual_", "StepBasic_ProductDefinition"},
                  {"StepShape_FaceSurface", "StepRepr_NextAssemblyUsageOccurrence"}};

const Schema IGES{{"IGESGeom_", "IGESSolid_", "IGESBasic_Group", "IGESBasic_SingularSubfigure"},
                  {"IGESGraph_", "IGESDimen_", "IGESDraw_"},
                  {"IGESGeom_TrimmedSurface", "IGESGeom_BoundedSurface", "IGESSolid_Face"}};

// By its class, a base class, or the start of its class's name.
bool is_among(const Entity &entity, Classes classes) {
    return std::any_of(classes.begin(), classes.end(), [&](const char *name) {
        return entity->IsKind(name) ||
               !std::strncmp(entity->DynamicType()->Name(), name, std::strlen(name));
    });
}

// Many exporters leave out a name or the dimensions of a unit, and list annotations of kinds that
// OCCT does not know among a shape's items. None of that costs geometry; an item that is gone may.
const char *fault_in(const Handle(Interface_Check) & check, bool an_item_is_gone) {
    for (int i = 1; !check.IsNull() && i <= check->NbFails(); i++) {
        const auto says = [&](const char *words) { return std::strstr(check->CFail(i), words); };
        if (!says("quoted String") && !says("(dimensions)") &&
            (an_item_is_gone || !says("(representation_item)")))
            return check->CFail(i);
    }
    return nullptr;
}

// Of a kind of solid that OCCT does not know.
bool is_shell_of_unknown(const Interface_Graph &graph, const Entity &entity) {
    return entity->IsKind("StepShape_ConnectedFaceSet") &&
           graph.Sharings(entity).NbTyped(STANDARD_TYPE(StepData_UndefinedEntity)) > 0;
}

std::set<int> geometry_of(const Interface_Graph &graph, const Schema &schema) {
    std::vector<Entity> ahead;
    for (int i = 1; i <= graph.Size(); i++)
        if (is_among(graph.Entity(i), schema.roots) || is_shell_of_unknown(graph, graph.Entity(i)))
            ahead.push_back(graph.Entity(i));
    std::set<int> found;
    while (!ahead.empty()) {
        const Entity entity = ahead.back();
        ahead.pop_back();
        if (!is_among(entity, schema.ends) && found.insert(graph.EntityNumber(entity)).second)
            for (Interface_EntityIterator next = graph.Shareds(entity); next.More(); next.Next())
                ahead.push_back(next.Value());
    }
    return found;
}

std::string faults_of_the_file(const Interface_InterfaceModel &model) {
    std::string faults;
    for (int i = 1; i <= model.GlobalCheck()->NbFails(); i++)
        faults += model.GlobalCheck()->CFail(i);
    return faults;
}

// Of any list: OCCT numbers lists below 0, and does not say whose they are.
bool has_lost_item(const Interface_InterfaceModel &model) {
    return faults_of_the_file(model).find("Ent.Id.#-") != std::string::npos;
}

// Before the transfer, since a broken entity can crash it, and again after it.
void check_whole(const Handle(XSControl_WorkSession) & session, const Schema &schema,
                 bool transferred) {
    const Handle(Interface_InterfaceModel) model = session->Model();
    const auto refuse = [&](const Entity &entity, const char *fault) {
        if (fault)
            throw std::runtime_error(std::string("geometry is missing or damaged at entity ") +
                                     model->StringLabel(entity)->ToCString() + ": " + fault);
    };
    const Handle(Transfer_TransientProcess) process = session->TransferReader()->TransientProcess();
    const bool dangling = has_lost_item(*model);
    for (const int number : geometry_of(session->Graph(), schema)) {
        const Entity &entity = model->Value(number);
        refuse(entity, fault_in(model->Check(number, true), dangling));
        if (transferred && is_among(entity, schema.parts) &&
            (process.IsNull() || TransferBRep::ShapeResult(process, entity).IsNull()))
            refuse(entity, "OCCT makes no shape of it");
        if (transferred && !process.IsNull())
            refuse(entity, fault_in(process->Check(entity), true));
    }
}

// True if the file names more files than OCCT has found a part for, or a reference is broken.
bool has_loose_reference(const Interface_InterfaceModel &model, size_t followed) {
    std::set<std::string> named;
    for (int i = 1; i <= model.NbEntities(); i++) {
        const auto file = Handle(StepBasic_DocumentFile)::DownCast(model.Value(i));
        if (!file.IsNull() && !file->Id().IsNull())
            named.insert(file->Id()->ToCString());
        if (model.Value(i)->IsKind("StepBasic_DocumentReference") &&
            fault_in(model.Check(i, true), true))
            return true;
    }
    return named.size() > followed || has_lost_item(model);
}

// A reference may also lead to a drawing or a note. It counts if some part is left empty.
void check_references(const STEPCAFControl_Reader &reader, bool has_empty_part, Model &model) {
    if (has_empty_part &&
        has_loose_reference(*reader.Reader().Model(), reader.ExternFiles().Extent()))
        throw std::runtime_error("geometry is missing: a part is empty, and a reference to another "
                                 "file is tied to none");
    for (const Handle(STEPCAFControl_ExternFile) & file : reader.ExternFiles()) {
        const std::string name = std::string("its part ") + file->GetName()->ToCString();
        if (file->GetLoadStatus() != IFSelect_RetDone || !file->GetTransferStatus()) {
            if (has_empty_part)
                throw std::runtime_error(name + " is missing, or is not valid STEP");
            continue;
        }
        model.files.emplace_back(file->GetWS()->LoadedFile());
        try {
            check_whole(file->GetWS(), STEP, true);
        } catch (const std::runtime_error &error) {
            throw std::runtime_error(name + ": " + error.what());
        }
    }
}

} // namespace

void read_step(const std::string &text, Reading &into) {
    STEPCAFControl_Reader reader;
    reader.SetColorMode(false);
    reader.SetLayerMode(false);
    reader.SetPropsMode(false);
    reader.SetGDTMode(false);
    reader.SetMatMode(false);
    reader.SetViewMode(false);
    std::istringstream stream(text);
    STEPControl_Reader &file = reader.ChangeReader();
    // The other files are looked for beside it, which needs a full path.
    if (file.ReadStream(std::filesystem::absolute(into.model.path).c_str(), stream) !=
        IFSelect_RetDone)
        throw std::runtime_error(text.rfind("END-ISO-10303-21") == text.npos
                                     ? "the file is cut short; END-ISO-10303-21 is missing"
                                     : "is not valid STEP");
    check_whole(file.WS(), STEP, false);
    XCAFDoc_ShapeTool::SetAutoNaming(false);
    Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF"); // OCCT 7.6 takes no const
    const Handle(XCAFDoc_ShapeTool) tool = XCAFDoc_DocumentTool::ShapeTool(document->Main());
    reader.Transfer(document);
    check_whole(file.WS(), STEP, true);

    TopoDS_Compound all;
    BRep_Builder().MakeCompound(all);
    NCollection_Sequence<TDF_Label> labels;
    tool->GetShapes(labels);
    bool has_empty_part = labels.IsEmpty();
    for (const TDF_Label &label : labels) {
        const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(label);
        if (Handle(TDataStd_Name) name; label.FindAttribute(TDataStd_Name::GetID(), name))
            into.names[shape.TShape().get()] = TCollection_AsciiString(name->Get()).ToCString();
        if (XCAFDoc_ShapeTool::IsFree(label))
            BRep_Builder().Add(all, shape);
        has_empty_part |= shape.ShapeType() == TopAbs_COMPOUND && shape.NbChildren() == 0;
    }
    check_references(reader, has_empty_part, into.model);
    into.model.shape = all;
    NCollection_Sequence<TCollection_AsciiString> lengths, angles, solid_angles;
    file.FileUnits(lengths, angles, solid_angles);
    into.model.unit = lengths.IsEmpty() ? "not stated" : lengths.First().ToCString();
}

bool read_iges(const std::string &text, Reading &into) {
    // OCCT reads IGES by name only. A file without one leaves nothing behind after a crash.
    std::FILE *copy = std::tmpfile();
    if (!copy || std::fwrite(text.data(), 1, text.size(), copy) != text.size() || std::fflush(copy))
        throw std::runtime_error(std::string("cannot write a temporary file: ") + strerror(errno));
    IGESControl_Reader reader;
    if (reader.ReadFile(posix::path_of(copy).c_str()) != IFSelect_RetDone ||
        reader.IGESModel()->NbEntities() == 0)
        return false;
    const Handle(IGESData_IGESModel) model = reader.IGESModel();
    // Either fault alone is common, and harmless.
    if (const std::string faults = faults_of_the_file(*model);
        faults.find("in section G") != faults.npos && faults.find("Global Section") != faults.npos)
        throw std::runtime_error("its global section, which states the unit, is damaged");
    check_whole(reader.WS(), IGES, false);
    reader.TransferRoots();
    check_whole(reader.WS(), IGES, true);
    into.model.shape = reader.OneShape();
    const Handle(Transfer_TransientProcess) process =
        reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; i <= model->NbEntities() && !process.IsNull(); i++) {
        constexpr int EXTERNAL_REFERENCE = 416;
        const Handle(IGESData_IGESEntity) entity = model->Entity(i);
        if (entity->TypeNumber() == EXTERNAL_REFERENCE)
            throw std::runtime_error("has parts in other files, which OCCT cannot follow in IGES");
        if (entity->HasName())
            into.names[TransferBRep::ShapeResult(process, entity).TShape().get()] =
                entity->NameValue()->ToCString();
    }
    const Handle(TCollection_HAsciiString) unit = model->GlobalSection().UnitName();
    into.model.unit = unit.IsNull() ? "not stated" : unit->ToCString();
    return true;
}

} // namespace mssi
