#include "lang/base/spelling.h"

#include <ctype.h>
#include <utf8proc.h>

enum { LONGEST_WORD = 100 };

static size_t least(size_t first, size_t second) {
    return first < second ? first : second;
}

/* Insertions, deletions, changes and swaps of neighbours, with letter case ignored. */
static size_t edit_distance(const char *from, size_t from_length, const char *to, size_t to_length) {
    size_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= to_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= from_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= to_length; j++) {
            bool differs = tolower((unsigned char)from[i - 1]) != tolower((unsigned char)to[j - 1]);
            row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + differs);
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                row[j] = least(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[from_length % 3][to_length];
}

bool suggestion_offer(Suggestion *suggestion, const char *candidate) {
    size_t length = strlen(suggestion->word), candidate_length = strlen(candidate);
    if (length > LONGEST_WORD || candidate_length > LONGEST_WORD)
        return false;
    size_t distance = edit_distance(suggestion->word, length, candidate, candidate_length);
    if (distance > length / 3 || (suggestion->best && distance >= suggestion->distance))
        return false;
    suggestion->best = candidate;
    suggestion->distance = distance;
    return true;
}

void suggestion_hint(const Suggestion *suggestion, Diagnostic *diagnostic) {
    if (suggestion->best)
        diagnostic_hint(diagnostic, "did you mean \"%s\"?", suggestion->best);
}

typedef struct {
    int32_t character;
    const char *name, *ascii;
} Pasted;

static const Pasted PASTED[] = {
    {0x00AC, "not sign", "not"},
    {0x00B2, "superscript two", "^2"},
    {0x00B3, "superscript three", "^3"},
    {0x00B7, "middle dot", "*"},
    {0x00D7, "multiplication sign", "*"},
    {0x00F7, "division sign", "/"},
    {0x060C, "Arabic comma", ","},
    {0x061B, "Arabic semicolon", ";"},
    {0x2010, "hyphen", "-"},
    {0x2011, "non-breaking hyphen", "-"},
    {0x2013, "en dash", "-"},
    {0x2014, "em dash", "-"},
    {0x2018, "curly quote", "'"},
    {0x2019, "curly quote", "'"},
    {0x201C, "curly quote", "\""},
    {0x201D, "curly quote", "\""},
    {0x201E, "curly quote", "\""},
    {0x2026, "ellipsis", ".."},
    {0x21D2, "double arrow", "==>"},
    {0x2200, "for-all sign", "forall"},
    {0x2203, "there-exists sign", "exists"},
    {0x2208, "element sign", "in"},
    {0x2209, "not-an-element sign", "not in"},
    {0x220F, "product sign", "prod"},
    {0x2211, "summation sign", "sum"},
    {0x2212, "minus sign", "-"},
    {0x2217, "asterisk operator", "*"},
    {0x221A, "square root sign", "sqrt"},
    {0x221E, "infinity sign", "Infinity"},
    {0x2227, "logical and sign", "and"},
    {0x2228, "logical or sign", "or"},
    {0x2229, "intersection sign", "inter"},
    {0x222A, "union sign", "union"},
    {0x2254, "colon-equals sign", ":="},
    {0x2260, "not-equal sign", "<>"},
    {0x2264, "less-than-or-equal sign", "<="},
    {0x2265, "greater-than-or-equal sign", ">="},
    {0x2286, "subset sign", "within"},
    {0x22A5, "perpendicular sign", "complements"},
    {0x22C5, "dot operator", "*"},
    {0x2A7D, "less-than-or-equal sign", "<="},
    {0x2A7E, "greater-than-or-equal sign", ">="},
    {0xFF08, "full-width parenthesis", "("},
    {0xFF09, "full-width parenthesis", ")"},
    {0xFF0C, "full-width comma", ","},
    {0xFF1A, "full-width colon", ":"},
    {0xFF1B, "full-width semicolon", ";"},
};

static const Pasted *find_pasted(int32_t character) {
    for (size_t i = 0; i < COUNT_OF(PASTED); i++)
        if (PASTED[i].character == character)
            return &PASTED[i];
    return NULL;
}

void spelling_report_character(Diagnostics *diagnostics, Span span, int32_t character) {
    const Pasted *pasted = find_pasted(character);
    utf8proc_uint8_t shown[5] = "?";
    if (utf8proc_category(character) != UTF8PROC_CATEGORY_CC)
        utf8proc_encode_char(character, shown);
    Diagnostic *error =
        diagnostics_error(diagnostics, span, "the %s %s (U+%04X) is not part of the language",
                          pasted ? pasted->name : "character", (const char *)shown, (unsigned)character);
    if (pasted)
        diagnostic_hint(error, "type %s instead", pasted->ascii);
    else if (character == '%')
        diagnostic_hint(error, "write 5%% as 0.05, and a remainder as a mod b; a comment starts with #");
    else
        diagnostic_hint(error, "remove it, or put it in quotes if it is part of a text; a comment starts with #");
}
