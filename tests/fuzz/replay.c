/* Runs a fuzz target on the files that the command line names, without libFuzzer. */
#include "target.h"

int main(int count, char **paths) {
    static uint8_t bytes[1 << 16];
    REQUIRE(count > 1);
    for (int i = 1; i < count; i++) {
        (void)fprintf(stderr, "%s\n", paths[i]);
        FILE *file = fopen(paths[i], "rb");
        REQUIRE(file);
        const size_t size = fread(bytes, 1, sizeof bytes, file);
        REQUIRE(size < sizeof bytes && fclose(file) == 0);
        LLVMFuzzerTestOneInput(bytes, size);
    }
    return 0;
}
