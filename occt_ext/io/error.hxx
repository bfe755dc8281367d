#ifndef MSSI_IO_ERROR_HXX
#define MSSI_IO_ERROR_HXX

#include <stdexcept>
#include <string>

namespace mssi {

// A file that cannot be used. Its text is one line that names the file and the cause.
struct FileError : std::runtime_error {
    FileError(const std::string &path, const std::string &cause)
        : std::runtime_error(path + ": " + cause) {}
};

} // namespace mssi

#endif
