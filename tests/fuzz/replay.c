/* Stands in for libFuzzer with any compiler: `replay --TARGET FILE...` names each file, and gives it to the target. */
#include "tests/fuzz/targets.h"

#include <stdio.h>
#include <sys/stat.h>

static void replay(const char *path) {
    struct stat status = {0};
    FILE *file = fopen(path, "rb");
    fuzz_require(file && fstat(fileno(file), &status) == 0, "the input can be read");
    uint8_t *bytes = memory_allocate((size_t)status.st_size, 1);
    LLVMFuzzerTestOneInput(bytes, fread(bytes, 1, (size_t)status.st_size, file));
    fclose(file);
    free(bytes);
}

int main(int count, char **arguments) {
    LLVMFuzzerInitialize(&count, &arguments);
    for (int i = 2; i < count; i++) {
        fprintf(stderr, "replaying %s\n", arguments[i]);
        replay(arguments[i]);
    }
    return EXIT_SUCCESS;
}
