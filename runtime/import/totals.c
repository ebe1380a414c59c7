#include "runtime/import/totals.h"

#include "lang/base/encoding.h"
#include "runtime/import/folding.h"

#include <ctype.h>
#include <math.h>

enum { AGAINST = -2, MOST_DIGITS = 4, LONGEST_LABEL = 200 };

static const double SUM_TOLERANCE = 1e-9, MEAN_TOLERANCE = 0.01;

static const char *const TOTAL_WORDS[] = {
    "total",         "totals",    "subtotal", "subtotals", "sum",    "summe",  "gesamt", "gesamtsumme",
    "zwischensumme", "insgesamt", "somme",    "totaux",    "totale", "totaal", "suma",   "soma",
    "summa",         "razem",     "celkem",   "toplam",    "итого",  "всего",  "合计",   "总计",
    "小计",          "合計",      "小計",     "مجموع",     "جمع",    "σ",      "∑"};
static const char *const PREFIXES[] = {"grand", "sub", "sous"};
/* These are also the names of honest members. */
static const char *const VAGUE_WORDS[] = {"all", "overall", "combined", "together", "everything"};
static const char *const MEAN_WORDS[] = {"average",      "averages", "avg",      "mean",      "mittelwert",
                                         "durchschnitt", "moyenne",  "promedio", "gemiddelde"};
static const char *const LEAST_WORDS[] = {"min", "minimum", "lowest"};
static const char *const MOST_WORDS[] = {"max", "maximum", "highest"};
static const char *const STATISTIC_WORDS[] = {"median", "count", "std", "stdev", "variance"};

void sum_add(RunningSum *sum, double term) {
    sum->total += term;
    sum->terms += term != 0;
    sum->least = sum->count == 0 || term < sum->least ? term : sum->least;
    sum->most = sum->count == 0 || term > sum->most ? term : sum->most;
    sum->count++;
}

bool sum_has_both_signs(const RunningSum *sum) {
    return sum->least < 0 && sum->most > 0;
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
    return sum_has_both_signs(sum) && evidence >= ENOUGH_EVIDENCE ? ENOUGH_EVIDENCE - 1 : evidence;
}

static bool is_among(const char *word, size_t length, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (words[i][0] == word[0] && strncmp(words[i], word, length) == 0 && !words[i][length])
            return true;
    return false;
}

static Word classify(const char *word, size_t length) {
    static const struct {
        const char *const *words;
        size_t count;
    } LISTS[] = {[WORD_PREFIX] = {PREFIXES, COUNT_OF(PREFIXES)},
                 [WORD_TOTAL] = {TOTAL_WORDS, COUNT_OF(TOTAL_WORDS)},
                 [WORD_VAGUE] = {VAGUE_WORDS, COUNT_OF(VAGUE_WORDS)},
                 [WORD_MEAN] = {MEAN_WORDS, COUNT_OF(MEAN_WORDS)},
                 [WORD_LEAST] = {LEAST_WORDS, COUNT_OF(LEAST_WORDS)},
                 [WORD_MOST] = {MOST_WORDS, COUNT_OF(MOST_WORDS)},
                 [WORD_STATISTIC] = {STATISTIC_WORDS, COUNT_OF(STATISTIC_WORDS)}};
    for (Word kind = 0; kind < COUNT_OF(LISTS) && !isdigit((unsigned char)word[length - 1]); kind++)
        if (is_among(word, length, LISTS[kind].words, LISTS[kind].count))
            return kind;
    return WORD_OTHER;
}

static bool is_word_byte(char byte) {
    return byte & 0x80 || isalnum((unsigned char)byte);
}

/* An outcome may well be called "average". */
Wording wording_of(Newcomer newcomer) {
    Wording words = {0};
    char folded[FOLDED_SIZE(LONGEST_LABEL)] = "";
    if (newcomer.set)
        fold_words(newcomer.text, encoding_prefix(newcomer.text, LONGEST_LABEL), folded);
    for (const char *word = folded; *word;) {
        size_t length = 0;
        while (is_word_byte(word[length]))
            length++;
        Word kind = length > 0 ? classify(word, length) : WORD_PREFIX;
        if (kind >= WORD_MEAN && newcomer.set->is_scenario)
            kind = WORD_OTHER;
        words.has_others |= kind == WORD_OTHER || (kind >= WORD_MEAN && words.chief == WORD_TOTAL);
        if (kind > WORD_PREFIX && words.chief != WORD_TOTAL)
            words.chief = kind;
        word += length > 0 ? length : 1;
    }
    return words;
}

/* A total that is called one may hold an average, or rounded numbers, so those do not count against it. */
int total_evidence(Wording words, int of_numbers) {
    if (words.chief == WORD_TOTAL)
        return !words.has_others || of_numbers >= 0 ? ENOUGH_EVIDENCE : ENOUGH_EVIDENCE - 1;
    return of_numbers + (of_numbers > 0 && words.chief == WORD_VAGUE);
}

/* A mean is often saved as it is shown, rounded. */
static bool is_mean(const RunningSum *sum, double value) {
    double mean = sum->total / (double)sum->count;
    return fabs(value - mean) <= MEAN_TOLERANCE * fabs(mean) || value == round(mean);
}

/* The margin of a pivot table is called "All", whatever it holds. */
bool statistic_fits(Wording words, const RunningSum *sum, double value) {
    if (sum->least == sum->most)
        return false;
    if (words.chief == WORD_MEAN || (words.chief == WORD_VAGUE && !words.has_others))
        return is_mean(sum, value);
    return (words.chief == WORD_LEAST && value == sum->least) || (words.chief == WORD_MOST && value == sum->most);
}

/* Max and Min are also people, and an extreme is often met by chance. */
int statistic_evidence(Wording words, bool fits, bool is_apart) {
    if (words.chief == WORD_LEAST || words.chief == WORD_MOST)
        return fits && !words.has_others ? ENOUGH_EVIDENCE - 1 + is_apart : 0;
    if (fits)
        return ENOUGH_EVIDENCE - words.has_others + is_apart;
    return words.chief >= WORD_MEAN && !words.has_others && is_apart ? ENOUGH_EVIDENCE : 0;
}

void summary_report(Diagnostics *diagnostics, Newcomer label, const char *line, Summary summary) {
    static const char *const VERDICTS[] = {[SUMMARY_BY_NAME] = "looks like a total",
                                           [SUMMARY_SUM] = "is the sum of those before it",
                                           [SUMMARY_STATISTIC] = "looks like a statistic of those before it"};
    Diagnostic *warning =
        diagnostics_warning(diagnostics, label.span, "\"%.200s\" becomes a member of %s, but its %s %s", label.text,
                            label.set->name.text, line, VERDICTS[summary]);
    diagnostic_hint(warning, "if this %s only sums up others, remove it", line);
}
