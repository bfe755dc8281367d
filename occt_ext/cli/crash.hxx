#ifndef MSSI_CLI_CRASH_HXX
#define MSSI_CLI_CRASH_HXX

#include <string>

namespace mssi {

// From now on a crash ends the program with status 1, and a line with these words and the cause.
// OCCT crashes where memory runs out, and on some shapes that are read well but are not valid.
void report_crashes(const std::string &subject);

} // namespace mssi

#endif
