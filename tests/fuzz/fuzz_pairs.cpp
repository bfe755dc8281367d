// The reader of lists of pairs: any file gives pairs or a FileError. It opens none that it lists.
#include "io/pairs.hxx"
#include "target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    std::FILE *file = std::tmpfile();
    REQUIRE(file && std::fwrite(bytes, 1, size, file) == size && std::fflush(file) == 0);
    std::rewind(file);
    try {
        const std::string path = "/dev/fd/" + std::to_string(fileno(file));
        REQUIRE(!mssi::read_pairs(path, mssi::DEFAULT_MAX_FILE_SIZE).empty());
    } catch (const mssi::FileError &error) {
        // The fault lies in the text, and not in opening or reading it.
        REQUIRE(std::string(error.what()).find("cannot") == std::string::npos);
    }
    std::fclose(file);
    return 0;
}
