/* A part of an option's value, such as one item of a list. */
#ifndef ECHELON_STUDIES_PIECE_H
#define ECHELON_STUDIES_PIECE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *start, *end;
} Piece;

size_t piece_length(Piece piece);
/* Takes what comes before the first separator outside quotes and brackets, without the spaces around it. Returns
 * whether there was one. */
bool piece_split(Piece *rest, char separator, Piece *first);
Piece piece_trimmed(Piece piece);

#endif
