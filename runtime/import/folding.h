/* Texts without the differences that people do not mean. */
#ifndef ECHELON_IMPORT_FOLDING_H
#define ECHELON_IMPORT_FOLDING_H

#include "lang/base/text.h"

/* The bytes that a text of this length may need once it is folded. */
#define FOLDED_SIZE(length) (2 * (length) + 1)

/* Writes the text in lower case, with one space for each run of spaces and underscores within it, and a terminating
 * zero. Returns its length. */
size_t fold_words(const char *text, size_t length, char *out);
/* Replaces `folded` by that, with accents joined to their letters, and a time stamp in its shortest form. */
void fold_member(const char *text, Text *folded);

typedef enum { PLACE_FIRST, PLACE_AFTER_SPACE, PLACE_WITHIN_WORD, PLACE_COUNT } LetterPlace;

/* The characters that some texts use. If they are written in one style, no letter comes in both cases in the same kind
 * of place, and then no two of them fold alike. A zeroed one has seen none. */
typedef struct {
    uint32_t capitals[PLACE_COUNT], small_letters[PLACE_COUNT]; /* a bit for each of A to Z */
    bool has_space, has_underscore, has_other_folds;
} Alphabet;

void alphabet_add(Alphabet *alphabet, const char *text);
bool alphabet_may_fold_alike(const Alphabet *alphabet);

#endif
