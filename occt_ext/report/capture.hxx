// Lets the writers in C, which take a FILE, fill a string.
#ifndef MSSI_REPORT_CAPTURE_HXX
#define MSSI_REPORT_CAPTURE_HXX

#include <cstdio>
#include <functional>
#include <string>

namespace mssi {

// Throws std::system_error if the text cannot be held.
std::string captured(const std::function<void(std::FILE *)> &write);

} // namespace mssi

#endif
