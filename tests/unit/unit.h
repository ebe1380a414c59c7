/* What every unit test includes. All of them link into one program, so that adding one costs no further link. */
#ifndef ECHELON_UNIT_UNIT_H
#define ECHELON_UNIT_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

void unit_register(const char *file, const char *name, CMUnitTestFunction function);

/* How many of its random trials a test should run: all, or fewer where TEST_STRIDE says so. */
int unit_thinned(int trials);

/* Defines a test, which enrols itself before main starts: `TEST(empty_sets_have_no_members) { ... }`. */
#define TEST(name)                                                                                                     \
    static void name(void **state);                                                                                    \
    __attribute__((constructor)) static void enrol_##name(void) {                                                      \
        unit_register(__FILE__, #name, name);                                                                          \
    }                                                                                                                  \
    static void name(__attribute__((unused)) void **state)

/* On failure, shows the whole text. */
#define assert_contains(text, part) assert_string_equal(strstr((text), (part)) ? (part) : (text), (part))

#endif
