/* Byte strings that carry results between processes, and into files. A parcel is a run of fields, each written as its
 * length in decimal, a colon, its bytes and a newline. Numbers are text, so any machine reads them back exactly. */
#ifndef ECHELON_SYSTEM_WIRE_H
#define ECHELON_SYSTEM_WIRE_H

#include "lang/base/arena.h"
#include "lang/base/diagnostics.h"

void parcel_put_bytes(Text *parcel, const char *bytes, size_t length);
/* NULL is put as an empty string. */
void parcel_put_string(Text *parcel, const char *string);
void parcel_put_number(Text *parcel, double number);
void parcel_put_numbers(Text *parcel, const double *numbers, size_t count);
/* The reader must have the first `shared` sources. Any later one that a diagnostic points into travels with it. */
void parcel_put_diagnostics(Text *parcel, const Diagnostics *diagnostics, size_t shared);

/* What is left to read. Past its end, or after a malformed field, every field is empty. */
typedef struct {
    const char *bytes;
    size_t length;
} Parcel;

/* Valid until the text next changes. */
Parcel parcel_of(const Text *text);
bool parcel_equals(Parcel first, Parcel second);
Parcel parcel_take_bytes(Parcel *parcel);
/* NULL for an empty field. */
const char *parcel_take_string(Parcel *parcel, Arena *arena);
/* NAN for an empty field. */
double parcel_take_number(Parcel *parcel);
/* 0 unless the field is a number from 0 to 2^32 - 1. */
Index parcel_take_count(Parcel *parcel);
/* NULL if there are none. The caller frees them. */
double *parcel_take_numbers(Parcel *parcel);
/* Adds them to `diagnostics`, but for repeats. */
void parcel_take_diagnostics(Parcel *parcel, Diagnostics *diagnostics);

#endif
