/* Byte strings that carry results between processes, and into files. The wire format is a run of fields, each written
 * as its length in decimal, a colon, its bytes and a newline. Numbers are text, so any machine reads them back exactly.
 */
#ifndef ECHELON_SYSTEM_WIRE_H
#define ECHELON_SYSTEM_WIRE_H

#include "lang/base/arena.h"
#include "lang/base/diagnostics.h"

void wire_put_bytes(Text *wire, const char *bytes, size_t length);
/* NULL is put as an empty string. */
void wire_put_string(Text *wire, const char *string);
void wire_put_number(Text *wire, double number);
void wire_put_numbers(Text *wire, const double *numbers, size_t count);
/* The reader must have the first `shared` sources. Any later one that a diagnostic points into travels with it. */
void wire_put_diagnostics(Text *wire, const Diagnostics *diagnostics, size_t shared);

/* What is left to read. Past its end, or after a malformed field, every field is empty. */
typedef struct {
    const char *bytes;
    size_t length;
} Bytes;

/* Valid until the text next changes. */
Bytes bytes_of(const Text *text);
bool bytes_equal(Bytes first, Bytes second);
Bytes wire_take_bytes(Bytes *wire);
/* NULL for an empty field. */
const char *wire_take_string(Bytes *wire, Arena *arena);
/* NAN for an empty field. */
double wire_take_number(Bytes *wire);
/* 0 unless the field is a number from 0 to 2^32 - 1. */
Index wire_take_count(Bytes *wire);
/* NULL if there are none. The caller frees them. */
double *wire_take_numbers(Bytes *wire);
/* Adds them to `diagnostics`, but for repeats. */
void wire_take_diagnostics(Bytes *wire, Diagnostics *diagnostics);

#endif
