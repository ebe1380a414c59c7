/* The options that may be passed on to CBC, Clp and Ipopt, which only print a complaint about a wrong one. */
#ifndef ECHELON_BACKENDS_OPTIONS_H
#define ECHELON_BACKENDS_OPTIONS_H

#include "lang/base/diagnostics.h"
#include "runtime/backends/backend.h"

typedef enum { OPTION_WORD, OPTION_WHOLE, OPTION_NUMBER } OptionType;

/* Returns false after reporting what is wrong with KEY=VALUE. */
bool solver_option_check(const char *option, Diagnostics *diagnostics);
/* The key of an accepted option, as its solver spells it. */
const char *solver_option_key(const char *option);
bool solver_option_is_ipopts(const char *option);
OptionType solver_option_type(const char *option);
/* The value last given for a key, or NULL. */
const char *solver_option_value(const BackendOptions *options, const char *key);
double solver_option_number(const BackendOptions *options, const char *key, double otherwise);

#endif
