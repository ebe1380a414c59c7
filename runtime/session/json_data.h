/* Data that a program wrote, as JSON. Unlike in a spreadsheet, each cell has a type, so nothing is guessed. */
#ifndef ECHELON_SESSION_JSON_DATA_H
#define ECHELON_SESSION_JSON_DATA_H

#include "compiler/data/section.h"

/* Replaces what other data gave the same sets and parameters. Returns false after reporting errors. */
bool json_data_read(const DataTarget *target, const Source *source);

#endif
