// Whole files in and out. All functions throw FileError.
#ifndef MSSI_IO_FILES_HXX
#define MSSI_IO_FILES_HXX

#include "io/error.hxx"

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace mssi {

// Several times the largest STEP files in ordinary use.
constexpr std::uintmax_t DEFAULT_MAX_FILE_SIZE = std::uintmax_t{2} << 30U;

// Sees the start of a long file before the rest is read, and may refuse it by throwing.
using Inspect = std::function<void(const std::string &start)>;

// Refuses a larger file before reading it.
std::string read_file(const std::string &path, std::uintmax_t max_size = DEFAULT_MAX_FILE_SIZE,
                      const Inspect &inspect = {});

// Drops a byte order mark, and ends each line with '\n'.
std::string plain_text(std::string text);

// Writes the file whole or not at all. The path "-" is standard output.
void write_file(const std::string &path, const std::string &contents);

// To be called before the work: refuses an output that is an input, another output or a folder,
// or whose folder is missing.
void check_outputs(const std::vector<std::string> &outputs, const std::vector<std::string> &inputs);

} // namespace mssi

#endif
