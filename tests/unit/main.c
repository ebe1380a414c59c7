/* Runs the unit tests, or those whose file or name holds the text of the first argument. */
#include "tests/unit/unit.h"

#include "lang/base/vector.h"

typedef struct {
    const char *file;
    struct CMUnitTest test;
} Enrolled;

static VECTOR(Enrolled) enrolled;

void unit_register(const char *file, const char *name, CMUnitTestFunction function) {
    VECTOR_PUSH(enrolled, (Enrolled){file, {.name = name, .test_func = function}});
}

int unit_thinned(int trials) {
    const char *given = getenv("TEST_STRIDE");
    long stride = given ? strtol(given, NULL, 10) : 1;
    return stride > 1 ? (int)((trials + stride - 1) / stride) : trials;
}

int main(int count, char **arguments) {
    const char *wanted = count > 1 ? arguments[1] : "";
    VECTOR(struct CMUnitTest) chosen = {0};
    for (size_t i = 0; i < enrolled.count; i++)
        if (strstr(enrolled.items[i].file, wanted) || strstr(enrolled.items[i].test.name, wanted))
            VECTOR_PUSH(chosen, enrolled.items[i].test);
    bool passed = chosen.count > 0 && _cmocka_run_group_tests("unit", chosen.items, chosen.count, NULL, NULL) == 0;
    VECTOR_FREE(chosen);
    VECTOR_FREE(enrolled);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
