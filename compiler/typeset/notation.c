#include "compiler/typeset/marks.h"
#include "lang/base/encoding.h"
#include "lang/base/number.h"

#include <ctype.h>
#include <math.h>

enum { PARAGRAPH_WIDTH = 88 }; /* a line of words ends at the first space past this */

static const double LINE_WIDTH[MEDIUM_COUNT] = {[MEDIUM_TEXT] = 90, [MEDIUM_LATEX] = 88, [MEDIUM_HTML] = INFINITY};
static const double CAPITAL_WIDTH = 1.5, SCRIPT_SCALE = 0.8, INDENT_WIDTH = 4, LONG_SHARE = 0.7;

typedef struct {
    const char *name, *letter;
} Greek;

static const Greek GREEK[] = {
    {"alpha", "α"}, {"beta", "β"},  {"gamma", "γ"}, {"delta", "δ"},  {"epsilon", "ε"}, {"zeta", "ζ"},   {"eta", "η"},
    {"theta", "θ"}, {"iota", "ι"},  {"kappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"},      {"nu", "ν"},     {"xi", "ξ"},
    {"pi", "π"},    {"rho", "ρ"},   {"sigma", "σ"}, {"tau", "τ"},    {"upsilon", "υ"}, {"phi", "φ"},    {"chi", "χ"},
    {"psi", "ψ"},   {"omega", "ω"}, {"Gamma", "Γ"}, {"Delta", "Δ"},  {"Theta", "Θ"},   {"Lambda", "Λ"}, {"Xi", "Ξ"},
    {"Pi", "Π"},    {"Sigma", "Σ"}, {"Phi", "Φ"},   {"Psi", "Ψ"},    {"Omega", "Ω"}};

static const Greek *find_greek(const char *word) {
    for (size_t i = 0; i < COUNT_OF(GREEK); i++)
        if (strcmp(word, GREEK[i].name) == 0 || strcmp(word, GREEK[i].letter) == 0)
            return &GREEK[i];
    return NULL;
}

static void break_line(Notation *notation) {
    Text *out = notation->out, tail = {0};
    text_append_bytes(&tail, out->items + notation->last_break, out->count - notation->last_break);
    out->count = notation->last_break;
    text_printf(out, "%s%s", SPELLINGS[MARK_BREAK].in[notation->medium], text_string(&tail));
    text_free(&tail);
    notation->width += INDENT_WIDTH - notation->width_at_break;
    notation->last_break = 0;
    notation->width_at_break = 0;
}

static void widen(Notation *notation, double width) {
    notation->width += notation->open.count > 1 ? SCRIPT_SCALE * width : width;
    if (notation->last_break && notation->width > LINE_WIDTH[notation->medium])
        break_line(notation);
}

static void write_up_to_hole(Notation *notation, const char *spelling) {
    size_t length = strcspn(spelling, "@");
    text_append_bytes(notation->out, spelling, length);
    if (spelling[length])
        VECTOR_PUSH(notation->open, spelling + length + 1);
    else if (notation->open.count == 0)
        VECTOR_FREE(notation->open);
}

void notation_mark(Notation *notation, Mark mark) {
    write_up_to_hole(notation, SPELLINGS[mark].in[notation->medium]);
    widen(notation, SPELLINGS[mark].width);
}

void notation_next(Notation *notation) {
    write_up_to_hole(notation, notation->open.items[--notation->open.count]);
}

/* The Latin letters that pdflatex can set in its default fonts. */
static bool is_in_latex_fonts(int32_t character, const char *bytes) {
    return character >= 0xC0 && character < 0x17F && !strstr("ÐðÞþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", bytes);
}

static void escape_for_latex(Text *out, int32_t character, const char *bytes) {
    const Greek *greek = character > 0x7F ? find_greek(bytes) : NULL;
    if (greek)
        text_printf(out, "\\ensuremath{\\%s}", greek->name);
    else if (character > 0x7F && !is_in_latex_fonts(character, bytes))
        text_printf(out, "\\texttt{U+%04X}", (unsigned)character);
    else if (strchr("#$%&_", *bytes))
        text_printf(out, "\\%s", bytes);
    else if (strchr("\\{}^~<>|\"`", *bytes))
        text_printf(out, "\\texttt{\\char%d}", character);
    else
        text_append(out, bytes);
}

static void escape(Notation *notation, int32_t character, const char *bytes) {
    if (character < ' ' || character == 0x7F)
        text_append_char(notation->out, ' ');
    else if (notation->medium == MEDIUM_LATEX)
        escape_for_latex(notation->out, character, bytes);
    else if (notation->medium == MEDIUM_HTML && strchr("<>&\"", *bytes))
        text_printf(notation->out, "&#%d;", character);
    else
        text_append(notation->out, bytes);
}

void notation_text(Notation *notation, const char *text) {
    for (const char *end = text + strlen(text); text < end;) {
        int32_t character = 0;
        char bytes[sizeof character + 1] = {0};
        size_t length = encoding_decode(text, (size_t)(end - text), &character);
        memcpy(bytes, text, length);
        escape(notation, character, bytes);
        widen(notation, character >= 'A' && character <= 'Z' ? CAPITAL_WIDTH : 1);
        text += length;
    }
}

void notation_fill(Notation *notation, Mark mark, const char *text) {
    notation_mark(notation, mark);
    notation_text(notation, text);
    notation_next(notation);
}

void notation_paragraph(Notation *notation, const char *words) {
    char *lines = memory_duplicate_string(words);
    notation_mark(notation, MARK_PARAGRAPH);
    char *line = lines;
    while (strlen(line) > PARAGRAPH_WIDTH) {
        char *end = line + PARAGRAPH_WIDTH;
        while (*end && *end != ' ')
            end++;
        if (!*end)
            break;
        *end = '\0';
        notation_text(notation, line);
        text_append_char(notation->out, '\n');
        line = end + 1;
    }
    notation_text(notation, line);
    notation_next(notation);
    free(lines);
}

void notation_name(Notation *notation, const char *name) {
    const Greek *greek = notation->medium == MEDIUM_TEXT ? NULL : find_greek(name);
    if (greek && notation->medium == MEDIUM_LATEX) {
        text_printf(notation->out, "\\%s ", greek->name);
        widen(notation, 1);
    } else if (greek) {
        notation_fill(notation, MARK_LETTER, greek->letter);
    } else {
        notation_fill(notation, isalpha((unsigned char)name[0]) && !name[1] ? MARK_LETTER : MARK_NAME, name);
    }
}

void notation_number(Notation *notation, double number) {
    char digits[NUMBER_TEXT_SIZE + 1] = {0};
    number_write(digits, number);
    char *exponent = notation->medium == MEDIUM_TEXT ? NULL : strchr(digits, 'e');
    if (exponent)
        *exponent = '\0';
    notation_fill(notation, MARK_NUMBER, digits);
    if (exponent) {
        notation_mark(notation, MARK_DOT);
        notation_mark(notation, MARK_POWER);
        notation_number(notation, 10);
        notation_next(notation);
        notation_number(notation, strtod(exponent + 1, NULL));
        notation_next(notation);
    }
}

void notation_allow_break(Notation *notation) {
    if (notation->open.count > 0)
        return;
    /* A browser wraps between formulas, but not within one. */
    if (notation->medium == MEDIUM_HTML)
        notation_mark(notation, MARK_BREAK);
    notation->last_break = notation->out->count;
    notation->width_at_break = notation->width;
}

void notation_tolerate_break(Notation *notation) {
    if (notation->medium == MEDIUM_HTML ||
        notation->width - notation->width_at_break > LINE_WIDTH[notation->medium] * LONG_SHARE)
        notation_allow_break(notation);
}

void notation_begin_line(Notation *notation, const char *lead) {
    notation_mark(notation, MARK_LINE);
    if (notation->medium == MEDIUM_TEXT)
        text_printf(notation->out, "%4s", lead);
    else
        notation_text(notation, lead);
    notation_next(notation);
    notation->width = notation->width_at_break = 0;
}

void notation_end_line(Notation *notation, const char *name) {
    notation->last_break = 0;
    if (name)
        notation_fill(notation, MARK_NAMED_LINE_END, name);
    else
        notation_mark(notation, MARK_LINE_END);
}
