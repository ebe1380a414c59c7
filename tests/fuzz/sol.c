/* A solver's answer, after two bytes that give the numbers of rows and of variables. */
#include "runtime/backends/ampl_sol.h"
#include "tests/fuzz/targets.h"

#include <ctype.h>

static bool is_whole(Numbers numbers, size_t expected) {
    return numbers.count == 0 || numbers.count == expected;
}

void fuzz_sol(FuzzInput input) {
    if (input.length < 2)
        return;
    size_t rows = (unsigned char)input.start[0], variables = (unsigned char)input.start[1];
    SolFile answer = {0};
    if (!sol_read(&answer, input.start + 2, input.length - 2, rows, variables))
        fuzz_require(is_whole(answer.duals, rows) && is_whole(answer.values, variables),
                     "an accepted answer has all of its numbers or none");
    for (size_t i = 0; i < answer.message.count; i++)
        fuzz_require(isprint((unsigned char)answer.message.items[i]), "the message is printable");
    sol_free(&answer);
}
