#include "runtime/studies/piece.h"

#include <ctype.h>
#include <string.h>

size_t piece_length(Piece piece) {
    return (size_t)(piece.end - piece.start);
}

Piece piece_trimmed(Piece piece) {
    while (piece.start < piece.end && isspace((unsigned char)piece.start[0]))
        piece.start++;
    while (piece.start < piece.end && isspace((unsigned char)piece.end[-1]))
        piece.end--;
    return piece;
}

bool piece_split(Piece *rest, char separator, Piece *first) {
    const char *at = rest->start;
    for (int quote = 0, depth = 0; at < rest->end && (quote || depth > 0 || *at != separator); at++) {
        if (quote)
            quote = *at == quote ? 0 : quote;
        else if ((*at == '"' || *at == '\'') && memchr(at + 1, *at, (size_t)(rest->end - at - 1)))
            quote = (unsigned char)*at;
        else
            depth += (*at == '[' || *at == '(' || *at == '{') - (*at == ']' || *at == ')' || *at == '}');
    }
    *first = piece_trimmed((Piece){rest->start, at});
    rest->start = at < rest->end ? at + 1 : at;
    return at < rest->end;
}
