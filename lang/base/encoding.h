/* Text as people save it, and the Unicode in it. */
#ifndef ECHELON_BASE_ENCODING_H
#define ECHELON_BASE_ENCODING_H

#include "lang/base/text.h"

/* Rewrites a file's bytes as UTF-8 with "\n" line ends. A byte-order mark or the pattern of zero bytes tells UTF-16;
 * what is not valid UTF-8 is taken as Windows-1252. Returns false if the bytes are not text. */
bool encoding_normalise(Text *bytes);
/* One step of that: some systems save a letter and its accent apart. */
void encoding_compose_accents(Text *bytes);

/* Reads one character from UTF-8 text and returns its length in bytes, which is at least 1. */
size_t encoding_decode(const char *text, size_t length, int32_t *character);
/* Whether a character beyond ASCII may stand in a name. */
bool encoding_is_letter(int32_t character);
/* Whether a character beyond ASCII is a space or has no width, like those that come with pasted text. */
bool encoding_is_space(int32_t character);
size_t encoding_count_characters(const char *text, size_t length);
/* The length of the longest start of the text that has at most `limit` bytes, and only whole characters. */
size_t encoding_prefix(const char *text, size_t limit);
/* The columns that the text takes on a terminal. */
size_t encoding_width(const char *text, size_t length);

#endif
