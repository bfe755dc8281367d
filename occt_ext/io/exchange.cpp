#include "io/exchange.hxx"

#include "io/undisturbed.hxx"

#include <IGESControl_Reader.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <NCollection_Sequence.hxx>
#include <STEPControl_Reader.hxx>
#include <TCollection_AsciiString.hxx>
#include <TCollection_HAsciiString.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <filesystem>
#include <random>
#include <sstream>

namespace mssi {
namespace {

// An IGES line has 80 columns, and this one holds the letter of its section.
constexpr size_t IGES_SECTION_COLUMN = 72;

// The first line of a STEP file may follow a comment of this length.
constexpr size_t LONGEST_PREAMBLE = 4096;

// OCCT reads IGES from a named file only, and the text may differ from the user's file.
class TemporaryFile {
  public:
    explicit TemporaryFile(const std::string &contents)
        : path((std::filesystem::temp_directory_path() /
                ("mssi-" + std::to_string(std::random_device()()) + ".igs"))
                   .string()) {
        write_file(path, contents);
    }
    ~TemporaryFile() {
        std::error_code ignored;
        std::filesystem::remove(path, ignored);
    }
    TemporaryFile(const TemporaryFile &) = delete;
    TemporaryFile &operator=(const TemporaryFile &) = delete;

    const Undisturbed undisturbed;
    const std::string path;
};

char section_of(std::string_view line) {
    line = line.substr(0, line.find('\n'));
    return line.size() > IGES_SECTION_COLUMN ? line[IGES_SECTION_COLUMN] : ' ';
}

std::string first_fault(const Interface_CheckIterator &checks) {
    for (checks.Start(); checks.More(); checks.Next())
        if (checks.Value()->HasFailed())
            return checks.Value()->CFail(1);
    return "";
}

// The translators skip what they cannot read, so a fault may mean a missing face.
void transfer(XSControl_Reader &reader, IFSelect_ReturnStatus loaded, Model &model) {
    if (loaded != IFSelect_RetDone)
        throw FileError(model.path, "is not valid " + model.format);
    std::string fault = first_fault(reader.WS()->ModelCheckList(false));
    reader.TransferRoots();
    model.shape = reader.OneShape();
    const Handle(Transfer_TransientProcess) process =
        reader.WS()->TransferReader()->TransientProcess();
    if (fault.empty() && !process.IsNull())
        fault = first_fault(process->CheckList(true));
    if (!fault.empty())
        model.warning = "parts may be missing, since OCCT reports: " + fault;
}

} // namespace

bool is_step(std::string_view text) {
    return text.substr(0, LONGEST_PREAMBLE).find("ISO-10303-21") != std::string_view::npos;
}

bool is_iges(std::string_view text) {
    const char section = section_of(text);
    const size_t line_number = text.find_first_not_of(" 0", IGES_SECTION_COLUMN + 1);
    return (section == 'S' || section == 'G') && line_number < text.size() &&
           text[line_number] == '1';
}

void read_step(const std::string &text, Model &model) {
    if (text.rfind("END-ISO-10303-21") == std::string::npos)
        throw FileError(model.path, "the file is cut short; END-ISO-10303-21 is missing");
    STEPControl_Reader reader;
    std::istringstream stream(text);
    transfer(reader, reader.ReadStream(model.path.c_str(), stream), model);
    NCollection_Sequence<TCollection_AsciiString> lengths, angles, solid_angles;
    reader.FileUnits(lengths, angles, solid_angles);
    model.unit = lengths.IsEmpty() ? "not stated" : lengths.First().ToCString();
}

void read_iges(const std::string &text, Model &model) {
    const size_t last_line = text.rfind('\n', text.find_last_of("0123456789")) + 1;
    if (section_of(std::string_view(text).substr(last_line)) != 'T')
        throw FileError(model.path, "the file is cut short; its terminate section is missing");
    IGESControl_Reader reader;
    const IFSelect_ReturnStatus loaded = reader.ReadFile(TemporaryFile(text).path.c_str());
    transfer(reader, loaded, model);
    const Handle(TCollection_HAsciiString) unit = reader.IGESModel()->GlobalSection().UnitName();
    model.unit = unit.IsNull() ? "not stated" : unit->ToCString();
}

} // namespace mssi
