#include "tests/fuzz/targets.h"

#include "runtime/cli/process.h"

#include <stdio.h>

static const struct {
    const char *option;
    void (*run)(FuzzInput input);
} TARGETS[] = {{"--model", fuzz_model},       {"--data", fuzz_data}, {"--json", fuzz_json}, {"--csv", fuzz_csv},
               {"--workbook", fuzz_workbook}, {"--mps", fuzz_mps},   {"--sol", fuzz_sol}};

/* libFuzzer passes no context to its target. */
static void (*chosen)(FuzzInput input);

void fuzz_require(bool holds, const char *claim) {
    if (holds)
        return;
    fprintf(stderr, "it is not true that %s\n", claim);
    abort();
}

int LLVMFuzzerInitialize(int *count, char ***arguments) {
    for (size_t i = 0; *count > 1 && i < COUNT_OF(TARGETS); i++)
        if (strcmp((*arguments)[1], TARGETS[i].option) == 0)
            chosen = TARGETS[i].run;
    fuzz_require(chosen != NULL, "the first argument names a target");
    process_prepare();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    chosen((FuzzInput){(const char *)bytes, length});
    return 0;
}
