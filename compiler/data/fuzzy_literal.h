/* Fuzzy numbers as text: `(4, 5, 9)`. */
#ifndef ECHELON_DATA_FUZZY_LITERAL_H
#define ECHELON_DATA_FUZZY_LITERAL_H

#include "compiler/data/store.h"

/* Reads a whole text as up to four numbers in parentheses, separated by commas or spaces. */
bool shape_parse(const char *text, size_t length, FuzzyLiteral *shape);

#endif
