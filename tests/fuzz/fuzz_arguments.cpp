// The command line, one word a line: any words give values in range, or a UsageError.
#include "cli/arguments.hxx"
#include "target.h"

#include <cmath>
#include <sstream>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    constexpr size_t MOST_THREADS = 1024;
    std::istringstream lines(std::string(bytes, bytes + size));
    std::vector<std::string> words;
    for (std::string word; std::getline(lines, word);)
        words.push_back(word);
    try {
        const mssi::Arguments arguments(
            {{"--tol", "T", ""}, {"--threads", "N", ""}, {"--detail", "", ""}}, words);
        REQUIRE(std::isfinite(arguments.number("--tol", 1)));
        const size_t threads = arguments.count("--threads", 1, MOST_THREADS);
        REQUIRE(threads >= 1 && threads <= MOST_THREADS);
        REQUIRE(arguments.operands(2).size() == 2);
    } catch (const mssi::UsageError &error) {
        REQUIRE(*error.what());
    }
    return 0;
}
