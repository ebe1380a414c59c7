#include "runtime/explain/rules.h"

#include <ctype.h>

const Rule RULE_SCENARIOS = {"Scenarios",
                             "A decision has a copy for each outcome s that is known when it is made. A constraint "
                             "holds in every scenario, and an objective means its expectation.",
                             {"min c x + sum_s p_s q_s y_s", "T_s x + W_s y_s >= h_s ; forall s"}};

const Rule RULE_PENALTIES = {
    "Penalties",
    "A control constraint may be violated in any scenario. Its owner pays W for each unit of expected shortfall or "
    "excess (Mulvey, Vanderbei and Zenios, 1995).",
    {"l_s <= g_s + shortfall_s - excess_s <= u_s", "min f + W sum_s p_s ( shortfall_s + excess_s )"}};

const Rule RULE_OBJECTIVES = {
    "Several objectives",
    "The earlier problems have been solved, and this is the last. A lexicographic order holds each earlier objective "
    "at its best. A compromise maximises a blend of satisfactions (Torabi and Hassini, 2008).",
    {"mu_k = ( worst_k - f_k ) / ( worst_k - best_k )", "max gamma min_k mu_k + ( 1 - gamma ) sum_k w_k mu_k"}};

const Rule RULE_VALUE_CUTS = {
    "Cuts on a follower's value",
    "The relaxation is solved, and then each follower alone, globally, with the others' choices x fixed. If none has a "
    "better answer, that point is the optimum. Otherwise a better answer z cuts it off: wherever z is open to the "
    "follower, its cost f is at most that of z. The relaxation is then solved again.",
    {"g ( x , z ) >= 0 ==> f ( x , y ) <= f ( x , z )"}};

const Rule RULE_BRANCH_AND_CUT = {
    "Branch and cut",
    "Where the relaxation has a linear form, one search tree holds all of these cuts. A node is split on the others' "
    "share of a follower's constraint until z is open throughout it. If x only sets prices, or only takes away items "
    "that the follower can do without, every z gives a cut that holds at all nodes.",
    {"f ( x , y ) <= sum_j ( c_j + q_j x ) z_j"}};

const Rule RULE_DESCENT_CUTS = {
    "Cuts at a kink",
    "Where both sides of one of its pairs are tight, a follower may gain by a small step d to either side. Wherever "
    "that step is open to it, it must not gain.",
    {"sum_j d_j partial f / partial y_j >= 0"}};

const Rule RULE_PESSIMISM = {
    "Cuts for a pessimistic follower",
    "Among its best answers, the one that is worst for the leader's cost F is found, and the worst for each of the "
    "leader's constraints G. Wherever such an answer z is open to the follower and costs it no more, the leader must "
    "bear it.",
    {"f ( x , z ) <= f ( x , y ) ==> F ( x , y ) >= F ( x , z ) , ; G ( x , z ) >= 0"}};

typedef struct {
    const char *text;
    Mark mark;
    bool begins_factor, ends_factor;
} Sign;

static const Sign SIGNS[] = {{"+", MARK_PLUS, false, false},         {"-", MARK_MINUS, false, false},
                             {"/", MARK_SLASH, false, false},        {"=", MARK_EQUAL, false, false},
                             {"<=", MARK_AT_MOST, false, false},     {">=", MARK_AT_LEAST, false, false},
                             {">", MARK_GREATER, false, false},      {"==>", MARK_IMPLIES, false, false},
                             {",", MARK_COMMA, false, false},        {";", MARK_GAP, false, false},
                             {"(", MARK_OPEN, true, false},          {")", MARK_CLOSE, false, true},
                             {"[", MARK_OPEN_BRACKET, true, false},  {"]", MARK_CLOSE_BRACKET, false, true},
                             {"|<", MARK_OPEN_BAR, true, false},     {">|", MARK_CLOSE_BAR, false, true},
                             {"sum", MARK_SUM, true, false},         {"min", MARK_MIN, true, true},
                             {"max", MARK_MAX, true, true},          {"forall", MARK_FORALL, false, false},
                             {"partial", MARK_PARTIAL, true, false}, {"complements", MARK_COMPLEMENTS, false, false}};

static const Sign *find_sign(const char *text) {
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (strcmp(SIGNS[i].text, text) == 0)
            return &SIGNS[i];
    return NULL;
}

/* Ends the text at the separator, and returns what followed it; or NULL. */
static char *cut_at(char *text, char separator) {
    char *place = strchr(text, separator);
    if (place)
        *place++ = '\0';
    return place;
}

static void write_plain(Notation *notation, const char *text) {
    if (find_sign(text))
        notation_mark(notation, find_sign(text)->mark);
    else if (isdigit((unsigned char)*text))
        notation_fill(notation, MARK_NUMBER, text);
    else
        notation_name(notation, text);
}

static void finish_script(Notation *notation, const char *script) {
    if (!script)
        return;
    notation_next(notation);
    write_plain(notation, script);
    notation_next(notation);
}

/* Returns whether it ends a factor. */
static bool write_symbol(Notation *notation, char *symbol, bool after_factor) {
    if (*symbol == '\'') {
        notation_fill(notation, MARK_WORDS, symbol + 1);
        return false;
    }
    const char *power = cut_at(symbol, '^'), *subscript = cut_at(symbol, '_');
    const Sign *sign = find_sign(symbol);
    if (after_factor && (!sign || sign->begins_factor))
        notation_mark(notation, MARK_TIMES);
    if (power)
        notation_mark(notation, MARK_POWER);
    if (subscript)
        notation_mark(notation, sign ? MARK_UNDER : MARK_SUBSCRIPT);
    write_plain(notation, symbol);
    finish_script(notation, subscript);
    finish_script(notation, power);
    return !sign || (sign->ends_factor && !subscript);
}

static void write_line(Notation *notation, const char *line) {
    char *symbols = memory_duplicate_string(line);
    bool after_factor = false;
    notation_begin_line(notation, "");
    for (char *symbol = symbols, *rest = NULL; symbol; symbol = rest) {
        rest = cut_at(symbol, ' ');
        if (*symbol == ';')
            notation_allow_break(notation);
        after_factor = write_symbol(notation, symbol, after_factor);
    }
    notation_end_line(notation, NULL);
    free(symbols);
}

void rule_write(const Rule *rule, Notation *notation) {
    notation_paragraph(notation, rule->words);
    for (size_t i = 0; i < RULE_LINES && rule->lines[i]; i++) {
        notation_mark(notation, i == 0 ? MARK_DISPLAY : MARK_NEXT_LINE);
        write_line(notation, rule->lines[i]);
    }
    if (rule->lines[0])
        notation_mark(notation, MARK_DISPLAY_END);
}
