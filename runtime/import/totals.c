#include "runtime/import/totals.h"

#include <ctype.h>
#include <math.h>

enum { AGAINST = -2, MOST_DIGITS = 4 };

static const double SUM_TOLERANCE = 1e-9;

static const char *const TOTAL_WORDS[] = {
    "total",         "totals",    "subtotal", "subtotals", "sum",    "summe",  "gesamt", "gesamtsumme",
    "zwischensumme", "insgesamt", "somme",    "totaux",    "totale", "totaal", "suma",   "soma",
    "summa",         "razem",     "celkem",   "toplam",    "итого",  "всего",  "合计",   "总计",
    "小计",          "合計",      "小計",     "مجموع",     "جمع",    "σ",      "∑"};
static const char *const PREFIXES[] = {"grand", "sub", "sous"};
/* These are also the names of honest members. */
static const char *const VAGUE_WORDS[] = {"all", "overall", "combined", "together", "everything"};

void sum_add(RunningSum *sum, double term) {
    sum->total += term;
    sum->terms += term != 0;
    sum->has_positive |= term > 0;
    sum->has_negative |= term < 0;
}

static bool is_close(double first, double second) {
    return fabs(first - second) <= SUM_TOLERANCE * fabs(first);
}

static int count_significant_digits(double value) {
    double scaled = value / pow(10, floor(log10(fabs(value))));
    int digits = 1;
    for (; digits < MOST_DIGITS && !is_close(scaled, round(scaled)); digits++)
        scaled *= 10;
    return digits;
}

/* A sum of both signs stays among the values, and in a long table it is bound to meet one. */
int sum_evidence(const RunningSum *sum, double value) {
    if (!is_close(value, sum->total))
        return sum->terms > 1 && is_close(value, sum->total / (double)sum->terms) ? 0 : AGAINST;
    if (sum->terms < 2 || value == 0)
        return 0;
    int digits = count_significant_digits(value), evidence = sum->terms > 2 ? digits + 1 : digits - (digits > 1);
    return sum->has_positive && sum->has_negative && evidence >= ENOUGH_EVIDENCE ? ENOUGH_EVIDENCE - 1 : evidence;
}

typedef struct {
    size_t total, vague, other;
} WordCounts;

static bool is_among(const char *word, size_t length, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (words[i][0] == word[0] && strlen(words[i]) == length && memcmp(words[i], word, length) == 0)
            return true;
    return false;
}

static bool is_word_byte(char byte) {
    return byte & 0x80 || isalnum((unsigned char)byte);
}

static WordCounts count_words(const char *label) {
    WordCounts counts = {0};
    Text folded = {0};
    for (const char *word = fold_text(label, &folded); *word;) {
        size_t length = 0;
        while (is_word_byte(word[length]))
            length++;
        if (is_among(word, length, TOTAL_WORDS, COUNT_OF(TOTAL_WORDS)))
            counts.total++;
        else if (is_among(word, length, VAGUE_WORDS, COUNT_OF(VAGUE_WORDS)))
            counts.vague++;
        else
            counts.other += length > 0 && !is_among(word, length, PREFIXES, COUNT_OF(PREFIXES));
        word += length > 0 ? length : 1;
    }
    text_free(&folded);
    return counts;
}

/* A total that is called one may hold an average, or rounded numbers, so those do not count against it. */
int total_evidence(const char *label, int of_numbers) {
    WordCounts words = count_words(label);
    if (words.total > 0)
        return words.other == 0 || of_numbers >= 0 ? ENOUGH_EVIDENCE : ENOUGH_EVIDENCE - 1;
    return of_numbers + (of_numbers > 0 && words.vague > 0);
}

void total_report(Diagnostics *diagnostics, Newcomer label, const char *line, bool adds_up) {
    Diagnostic *warning = diagnostics_warning(
        diagnostics, label.span, "\"%.200s\" becomes a member of %s, but its %s %s", label.text, label.set->name.text,
        line, adds_up ? "is the sum of those before it" : "looks like a total");
    diagnostic_hint(warning, "if this %s only adds up others, remove it", line);
}
