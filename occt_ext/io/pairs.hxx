// A list of pairs of files, one pair a line. The rules are in docs/compare.md.
#ifndef MSSI_IO_PAIRS_HXX
#define MSSI_IO_PAIRS_HXX

#include "io/files.hxx"

#include <array>

namespace mssi {

using FilePair = std::array<std::string, 2>;

// `text` is that of the file `path`, from whose folder a relative name starts. Throws a FileError
// that names the line.
std::vector<FilePair> pairs_in(const std::string &text, const std::string &path);

} // namespace mssi

#endif
