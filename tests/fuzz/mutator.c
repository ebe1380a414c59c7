/* Most changes to bytes end in a syntax error. So half of the time a whole word gives way to another of the input, or
 * a number to an extreme one, which keeps the syntax and reaches what lies behind the parser. */
#include "tests/fuzz/targets.h"

#include <ctype.h>

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);

static const char *const EXTREMES[] = {"0",          "-1",         "0.5",  "21",    "65536",  "1048577",
                                       "2147483648", "4294967295", "1e19", "1e308", "-1e308", "1e-320"};

static bool is_in_word(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

/* It is empty if there is none from the place chosen to the end. */
static FuzzInput pick_word(FuzzInput input, unsigned *seed) {
    size_t start = (size_t)rand_r(seed) % input.length;
    while (start < input.length && !is_in_word(input.start[start]))
        start++;
    size_t end = start;
    while (start > 0 && is_in_word(input.start[start - 1]))
        start--;
    while (end < input.length && is_in_word(input.start[end]))
        end++;
    return (FuzzInput){input.start + start, end - start};
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed) {
    if (length == 0 || rand_r(&seed) % 2)
        return LLVMFuzzerMutate(bytes, length, room);
    FuzzInput input = {(const char *)bytes, length}, old = pick_word(input, &seed), new = pick_word(input, &seed);
    if (old.length > 0 && isdigit((unsigned char)*old.start) && rand_r(&seed) % 2)
        new = input_of(EXTREMES[(size_t)rand_r(&seed) % COUNT_OF(EXTREMES)]);
    size_t before = (size_t)(old.start - input.start);
    Text rest = {0};
    text_append_bytes(&rest, new.start, new.length);
    text_append_bytes(&rest, old.start + old.length, length - before - old.length);
    size_t kept = rest.count < room - before ? rest.count : room - before;
    memcpy(bytes + before, rest.items, kept);
    text_free(&rest);
    return before + kept;
}
