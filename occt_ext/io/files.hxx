// Whole files in and out. All functions throw FileError.
#ifndef MSSI_IO_FILES_HXX
#define MSSI_IO_FILES_HXX

#include <cstdint>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace mssi {

// A file that cannot be used. Its text is one line that names the file and the cause.
struct FileError : std::runtime_error {
    FileError(const std::string &path, const std::string &cause)
        : std::runtime_error(path + ": " + cause) {}
};

// Several times the largest STEP files in ordinary use.
constexpr std::uintmax_t DEFAULT_MAX_FILE_SIZE = std::uintmax_t{2} << 30U;

// Unpacks what gzip has packed. The limit holds before and after that.
std::string read_file(const std::string &path, std::uintmax_t max_size = DEFAULT_MAX_FILE_SIZE);

// A file's bytes as text_of_file() gives them. Throws std::runtime_error for an unknown encoding.
std::string decoded(const std::string &bytes, const std::string &from = "UTF-8",
                    const char *to = "UTF-8");

// The FILE of FILE:N, unless a file has that whole name.
std::string path_of(const std::string &argument);

// True for "-", and for /dev/stdout and the like.
bool is_standard_output(const std::string &path);

// Writes the file whole or not at all. A stream, such as standard output, is added to.
void write_file(const std::string &path, const std::string &contents);

// A file that is too long for memory, while it is being written. It waits in a temporary one.
class Draft {
  public:
    explicit Draft(std::string target);

    [[nodiscard]] std::FILE *get() const {
        return file.get();
    }

    // Does as write_file().
    void finish() const;

  private:
    std::string path;
    std::unique_ptr<std::FILE, void (*)(std::FILE *)> file;
};

// For a file that grows by whole rows, so that a run that is stopped leaves the finished ones.
void append_to_file(const std::string &path, const std::string &contents);

// With its parents, unless it is there.
void make_folder(const std::string &path);

// To be called before the work: refuses an output that is an input, another output or a folder,
// or whose folder is missing.
void check_outputs(const std::vector<std::string> &outputs, const std::vector<std::string> &inputs);

} // namespace mssi

#endif
