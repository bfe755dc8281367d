// The reader of lists of pairs: any file gives pairs or a FileError. It opens none that it lists.
#include "io/pairs.hxx"
#include "target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    try {
        const std::string text = mssi::decoded({bytes, bytes + size});
        for (const mssi::FilePair &names : mssi::pairs_in(text, "list"))
            REQUIRE(!names[0].empty() && !names[1].empty());
    } catch (const mssi::FileError &error) {
        REQUIRE(std::string(error.what()).rfind("list: ", 0) == 0);
    }
    return 0;
}
