#include "io/files.hxx"

#include "io/undisturbed.hxx"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <random>
#include <system_error>

namespace fs = std::filesystem;

namespace mssi {
namespace {

// Holds the header of any format.
constexpr size_t INSPECTED_BYTES = size_t{1} << 16U;

struct CloseFile {
    void operator()(std::FILE *file) const {
        (void)std::fclose(file);
    }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

std::string system_cause(const char *action) {
    return std::string(action) + ": " + std::generic_category().message(errno);
}

void put(std::FILE *file, const std::string &contents, const std::string &name) {
    if (!file || std::fwrite(contents.data(), 1, contents.size(), file) != contents.size() ||
        std::fflush(file) != 0)
        throw FileError(name, system_cause("cannot write"));
}

// Follows links, so that a link to a file stays one.
fs::path resolved(const std::string &path) {
    std::error_code failed;
    const fs::path real = fs::weakly_canonical(fs::absolute(path, failed), failed);
    return failed ? fs::path(path) : real;
}

bool same_file(const std::string &first, const std::string &second) {
    std::error_code ignored;
    return fs::equivalent(first, second, ignored) || resolved(first) == resolved(second);
}

void replace(const std::string &path, const std::string &contents) {
    const Undisturbed undisturbed;
    const fs::path target = resolved(path);
    const fs::path draft =
        target.parent_path() / (".mssi-" + std::to_string(std::random_device()()) + ".part");
    std::error_code failed;
    try {
        put(File(std::fopen(draft.string().c_str(), "wbx")).get(), contents, path);
        if (const fs::file_status old = fs::status(target, failed); fs::exists(old))
            fs::permissions(draft, old.permissions(), failed);
        fs::rename(draft, target, failed);
        if (failed)
            throw FileError(path, "cannot write: " + failed.message());
    } catch (...) {
        fs::remove(draft, failed);
        throw;
    }
}

} // namespace

std::string read_file(const std::string &path, std::uintmax_t max_size, const Inspect &inspect) {
    const auto check_size = [&](std::uintmax_t size) {
        if (size > max_size)
            throw FileError(path,
                            "is larger than the limit of " + std::to_string(max_size) + " bytes");
    };
    std::error_code no_size;
    if (fs::is_directory(path, no_size))
        throw FileError(path, "is a folder");
    const File file(std::fopen(path.c_str(), "rb"));
    if (!file)
        throw FileError(path, system_cause("cannot open"));

    const std::uintmax_t size = fs::file_size(path, no_size);
    check_size(no_size ? 0 : size);
    std::string contents(INSPECTED_BYTES, '\0');
    contents.resize(std::fread(contents.data(), 1, contents.size(), file.get()));
    check_size(contents.size());
    if (inspect && contents.size() == INSPECTED_BYTES)
        inspect(contents);
    contents.reserve(no_size ? 0 : size);
    char block[BUFSIZ];
    while (const size_t count = std::fread(block, 1, sizeof block, file.get())) {
        check_size(contents.size() + count); // a pipe has no size to ask for
        contents.append(block, count);
    }
    if (std::ferror(file.get()))
        throw FileError(path, system_cause("cannot read"));
    return contents;
}

std::string plain_text(std::string text) {
    const std::string mark = "\xEF\xBB\xBF";
    size_t kept = 0;
    for (size_t i = text.rfind(mark, 0) == 0 ? mark.size() : 0; i < text.size(); i++)
        if (text[i] != '\r' || text[i + 1] != '\n')
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
    text.resize(kept);
    return text;
}

void write_file(const std::string &path, const std::string &contents) {
    std::error_code ignored;
    if (path == "-")
        put(stdout, contents, "standard output");
    else if (fs::is_other(path, ignored)) // a pipe or device cannot be replaced
        put(File(std::fopen(path.c_str(), "wb")).get(), contents, path);
    else
        replace(path, contents);
}

void check_outputs(const std::vector<std::string> &outputs,
                   const std::vector<std::string> &inputs) {
    std::error_code ignored;
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        for (auto earlier = outputs.begin(); earlier != output; ++earlier)
            if (same_file(*output, *earlier))
                throw FileError(*output, "is named for two outputs");
        if (*output == "-")
            continue;
        for (const std::string &input : inputs)
            if (same_file(*output, input))
                throw FileError(*output, "is an input, and will not be overwritten");
        if (fs::is_directory(*output, ignored))
            throw FileError(*output, "is a folder");
        if (!fs::is_directory(resolved(*output).parent_path(), ignored))
            throw FileError(*output, "its folder does not exist");
    }
}

} // namespace mssi
