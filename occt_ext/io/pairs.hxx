// A list of pairs of files, one pair a line.
#ifndef MSSI_IO_PAIRS_HXX
#define MSSI_IO_PAIRS_HXX

#include "io/files.hxx"

#include <array>

namespace mssi {

using FilePair = std::array<std::string, 2>;

// A tab parts the two names; on a line without one, spaces do, and quotes hold a name together.
// Blank lines and those that start with '#' are skipped. A relative name starts from the list's
// folder. Throws a FileError that names the line.
std::vector<FilePair> read_pairs(const std::string &path, std::uintmax_t max_size);

} // namespace mssi

#endif
