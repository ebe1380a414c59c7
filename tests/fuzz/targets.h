/* The fuzz targets. Each takes any bytes, and returns unless it finds a fault. */
#ifndef ECHELON_FUZZ_TARGETS_H
#define ECHELON_FUZZ_TARGETS_H

#include "lang/base/text.h"

typedef struct {
    const char *start;
    size_t length;
} FuzzInput;

static inline FuzzInput input_of(const char *text) {
    return (FuzzInput){text, strlen(text)};
}

void fuzz_model(FuzzInput input);
void fuzz_data(FuzzInput input);
void fuzz_json(FuzzInput input);
void fuzz_csv(FuzzInput input);
void fuzz_workbook(FuzzInput input);
void fuzz_mps(FuzzInput input);
void fuzz_sol(FuzzInput input);

/* libFuzzer's way in, which replay.c takes too. The first argument names the target, as in `--csv`. */
int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Aborts, naming the claim, unless it holds. */
void fuzz_require(bool holds, const char *claim);

#endif
