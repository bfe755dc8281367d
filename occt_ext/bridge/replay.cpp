// A call as two DRAW files and the command line that repeats it.
#include "bridge/guard.hxx"
#include "bridge/request.hxx"

#include <mssi/boolean.h>

#include <BRepTools.hxx>
#include <GeomTools.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <limits>
#include <sstream>

using namespace mssi;
namespace fs = std::filesystem;

namespace {

constexpr size_t MEBIBYTE = size_t{1} << 20U;

// OCCT's writers throw if their stream fails, so they write to memory.
template <class Write>
std::string text_of(Write write) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(std::numeric_limits<double>::max_digits10);
    write(text);
    return text.str();
}

// All of them, or none.
void write_files(const fs::path &folder,
                 std::initializer_list<std::pair<const char *, std::string>> files) {
    for (const auto &[name, text] : files) {
        std::ofstream file(folder / name, std::ios::binary);
        file << text;
        file.close();
        if (file)
            continue;
        const std::string cause = std::generic_category().message(errno);
        std::error_code ignored;
        for (const auto &each : files)
            fs::remove(folder / each.first, ignored);
        throw Failure(MSSI_BAD_FILE, folder.u8string() + ": cannot write: " + cause);
    }
}

void write_input(std::ostream &out, const Geom_Surface *surface) {
    out << "DrawTrSurf_Surface\n";
    // A handle would delete a surface that no other holds.
    GeomTools::Write(surface->GetRefCount() > 0 ? Handle(Geom_Surface)(surface)
                                                : Handle(Geom_Surface)::DownCast(surface->Copy()),
                     out);
    out << "\n0\n";
}

void write_input(std::ostream &out, const TopoDS_Shape *shape) {
    out << "DBRep_DrawableShape\n";
    BRepTools::Write(*shape, out);
    out << "\n0\n";
}

void write_options(std::ostream &out, const Request &request) {
    const Request defaults(nullptr);
    const mssi_options &options = request.options;
    out << " --tol " << options.tolerance;
    if (options.contact != MSSI_CONTACT_AS_TOLERANCE)
        out << " --contact " << options.contact;
    if (options.method == MSSI_METHOD_PAPER)
        out << " --method paper --depth " << options.paper_depth << " --delta "
            << options.paper_delta << " --overlap " << options.paper_overlap
            << (options.literal ? " --literal" : "") << (options.exact ? " --exact" : "");
    if (request.host.max_poles != defaults.host.max_poles)
        out << " --max-poles " << request.host.max_poles;
    if (request.host.max_work != defaults.host.max_work)
        out << " --max-work " << request.host.max_work;
    if (request.host.max_memory != defaults.host.max_memory)
        out << " --max-memory " << std::max<size_t>(1, request.host.max_memory / MEBIBYTE);
}

// Nothing is overwritten: the folder may hold the very files that are being replayed.
fs::path new_folder(const char *name) {
    fs::path folder = fs::u8path(name);
    std::error_code failed;
    fs::create_directories(folder, failed);
    if (failed)
        throw Failure(MSSI_BAD_FILE, std::string(name) + ": cannot create: " + failed.message());
    if (!fs::is_empty(folder, failed))
        throw Failure(MSSI_BAD_FILE, std::string(name) + ": is not an empty folder");
    return folder;
}

template <class Input>
mssi_status save(const char *command, const Input *a, const Input *b, const mssi_options *options,
                 const char *name, mssi_message *message) {
    return guarded(message, [&] {
        require(a, "A: is null");
        require(b, "B: is null");
        require(name, "folder: is null");
        const Request request(options);
        const std::string script = text_of([&](std::ostream &out) {
            out << "#!/bin/sh\n# Saved by mssi " << mssi_version() << "\n"
                << "here=$(dirname \"$0\")\n"
                << "exec \"${MSSI:-mssi}\" " << command << " \"$here/a.draw\" \"$here/b.draw\"";
            write_options(out, request);
            out << " \"$@\"\n";
        });
        write_files(new_folder(name),
                    {{"a.draw", text_of([&](std::ostream &out) { write_input(out, a); })},
                     {"b.draw", text_of([&](std::ostream &out) { write_input(out, b); })},
                     {"replay.sh", script}});
        return MSSI_OK;
    });
}

} // namespace

mssi_status mssi_occt_save_intersect(const Geom_Surface *a, const Geom_Surface *b,
                                     const mssi_options *options, const char *folder,
                                     mssi_message *message) {
    return save("intersect", a, b, options, folder, message);
}

mssi_status mssi_occt_save_intersect_faces(const TopoDS_Face *a, const TopoDS_Face *b,
                                           const mssi_options *options, const char *folder,
                                           mssi_message *message) {
    return save("intersect", a, b, options, folder, message);
}

mssi_status mssi_occt_save_section(const TopoDS_Shape *a, const TopoDS_Shape *b,
                                   const mssi_options *options, const char *folder,
                                   mssi_message *message) {
    return save("section", a, b, options, folder, message);
}

mssi_status mssi_occt_save_boolean(mssi_operation operation, const TopoDS_Shape *a,
                                   const TopoDS_Shape *b, const mssi_options *options,
                                   const char *folder, mssi_message *message) {
    const std::array commands{"fuse", "cut", "common", "split"};
    if (static_cast<size_t>(operation) >= commands.size())
        return report(message, MSSI_BAD_ARGUMENT, "operation: the command has no such one");
    return save(commands[operation], a, b, options, folder, message);
}
