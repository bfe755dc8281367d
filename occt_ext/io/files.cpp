#include "io/files.hxx"

#include "io/text.h"
#include "system/posix.hxx"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <random>
#include <system_error>

#include <zlib.h>

namespace fs = std::filesystem;

namespace mssi {
namespace {

// Puts off Ctrl-C and termination while it lives, so that no draft is left behind.
struct Undisturbed {
    static inline volatile std::sig_atomic_t pending = 0;
    static void put_off(int signal) {
        pending = signal;
    }
    void (*on_interrupt)(int) = std::signal(SIGINT, put_off);
    void (*on_termination)(int) = std::signal(SIGTERM, put_off);

    ~Undisturbed() {
        (void)std::signal(SIGINT, on_interrupt);
        (void)std::signal(SIGTERM, on_termination);
        if (pending)
            (void)std::raise(pending);
    }
};

struct CloseFile {
    void operator()(std::FILE *file) const {
        (void)std::fclose(file);
    }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

std::string system_cause(const char *action) {
    return std::string(action) + ": " + std::generic_category().message(errno);
}

// Writes to the file, and tells whether it could.
using Contents = std::function<bool(std::FILE *)>;

Contents contents_of(const std::string &text) {
    return [&](std::FILE *file) {
        return std::fwrite(text.data(), 1, text.size(), file) == text.size();
    };
}

void put(std::FILE *file, const Contents &contents, const std::string &name) {
    if (!file || !contents(file) || std::fflush(file) != 0)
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

void replace(const std::string &path, const Contents &contents) {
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

void append(const std::string &path, const Contents &contents) {
    if (is_standard_output(path))
        put(stdout, contents, "standard output");
    else if (const int descriptor = posix::descriptor_behind(path);
             descriptor != posix::NO_DESCRIPTOR)
        put(File(posix::stream_to(descriptor)).get(), contents, path);
    else
        put(File(std::fopen(path.c_str(), "ab")).get(), contents, path);
}

void write_whole(const std::string &path, const Contents &contents) {
    std::error_code ignored; // a pipe or device cannot be replaced
    if (path == "-" || posix::descriptor_behind(path) != posix::NO_DESCRIPTOR ||
        fs::is_other(path, ignored))
        append(path, contents);
    else
        replace(path, contents);
}

} // namespace

std::string read_file(const std::string &path, std::uintmax_t max_size) try {
    const auto check_size = [&](std::uintmax_t size) {
        if (size > max_size)
            throw FileError(path,
                            "is larger than the limit of " + std::to_string(max_size) + " bytes");
    };
    std::error_code no_size;
    if (fs::is_directory(path, no_size))
        throw FileError(path, "is a folder");
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
    if (!file)
        throw FileError(path, system_cause("cannot open"));

    const std::uintmax_t size = fs::file_size(path, no_size);
    check_size(no_size ? 0 : size);
    std::string contents;
    contents.reserve(no_size ? 0 : size);
    char block[BUFSIZ];
    int fault = Z_OK;
    for (int count = 1; count > 0 && fault == Z_OK; gzerror(file.get(), &fault)) {
        count = std::max(gzread(file.get(), block, sizeof block), 0);
        check_size(contents.size() + count); // a pipe has no size to ask for
        contents.append(block, count);
    }
    if (fault != Z_OK)
        throw FileError(path, fault == Z_ERRNO ? system_cause("cannot read")
                                               : "is compressed, and damaged or cut short");
    return contents;
} catch (const std::bad_alloc &) {
    throw FileError(path, "is too large for the memory");
}

std::string decoded(const std::string &bytes, const std::string &from, const char *to) {
    size_t size = bytes.size();
    const std::unique_ptr<char, void (*)(void *)> text(
        text_of_file(bytes.data(), &size, from.c_str(), to), std::free);
    if (!text && errno == EINVAL)
        throw std::runtime_error("the encoding '" + from + "' is not known; see `iconv --list`");
    if (!text)
        throw std::bad_alloc();
    return {text.get(), size};
}

std::string path_of(const std::string &argument) {
    const size_t colon = argument.find_last_not_of("0123456789");
    std::error_code ignored;
    const bool picks = colon != std::string::npos && colon + 1 < argument.size() &&
                       argument[colon] == ':' && !fs::exists(argument, ignored);
    return picks ? argument.substr(0, colon) : argument;
}

bool is_standard_output(const std::string &path) {
    return path == "-" || posix::descriptor_behind(path) == posix::STANDARD_OUTPUT;
}

void write_file(const std::string &path, const std::string &contents) {
    write_whole(path, contents_of(contents));
}

void append_to_file(const std::string &path, const std::string &contents) {
    append(path, contents_of(contents));
}

Draft::Draft(std::string target)
    : path(std::move(target)), file(std::tmpfile(), [](std::FILE *open) { CloseFile()(open); }) {
    if (!file)
        throw FileError(path, system_cause("cannot make a temporary file"));
}

void Draft::finish() const {
    if (std::ferror(get()) || std::fseek(get(), 0, SEEK_SET) != 0)
        throw FileError(path, system_cause("cannot write a temporary file"));
    write_whole(path, [&](std::FILE *out) {
        char block[BUFSIZ];
        while (const size_t size = std::fread(block, 1, sizeof block, get()))
            if (std::fwrite(block, 1, size, out) != size)
                return false;
        return std::ferror(get()) == 0;
    });
}

void make_folder(const std::string &path) {
    std::error_code failed;
    if (fs::create_directories(path, failed); failed)
        throw FileError(path, "cannot make the folder: " + failed.message());
}

void check_outputs(const std::vector<std::string> &outputs,
                   const std::vector<std::string> &inputs) {
    std::error_code ignored;
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        for (auto earlier = outputs.begin(); earlier != output; ++earlier)
            if (same_file(*output, *earlier) ||
                (is_standard_output(*output) && is_standard_output(*earlier)))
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
