#include "runtime/explain/rules.h"

#include <ctype.h>

const Rule RULE_SCENARIOS = {NULL,
                             "Scenarios",
                             "A decision has a copy for each outcome s that is known when it is made. A constraint "
                             "holds in every scenario, and an objective means its expectation.",
                             {"min c x + sum_s p_s q_s y_s", "T_s x + W_s y_s >= h_s ; forall s"}};

const Rule RULE_PENALTIES = {
    NULL,
    "Penalties",
    "A control constraint may be violated in any scenario. Its owner pays W for each unit of expected shortfall or "
    "excess (Mulvey, Vanderbei and Zenios, 1995).",
    {"l_s <= g_s + shortfall_s - excess_s <= u_s", "min f + W sum_s p_s ( shortfall_s + excess_s )"}};

const Rule RULE_OBJECTIVES = {
    NULL,
    "Several objectives",
    "The earlier problems have been solved, and this is the last. A lexicographic order holds each earlier objective "
    "at its best. A compromise maximises a blend of satisfactions (Torabi and Hassini, 2008).",
    {"mu_k = ( worst_k - f_k ) / ( worst_k - best_k )", "max gamma min_k mu_k + ( 1 - gamma ) sum_k w_k mu_k"}};

static const Rule RULES[] = {
    {&PASS_FUZZY,
     "Fuzzy numbers",
     "A fuzzy number (a, b, c, d) has an expected interval with middle EV and half-width h. In an objective it counts "
     "as EV. A row must hold to its degree of feasibility, and each side of an equality to half of that (Jiménez and "
     "others, 2007).",
     {"[ EV - h , EV + h ] = [ ( a + b ) / 2 , ( c + d ) / 2 ]",
      "sum_k p_k y_k <= u ; 'becomes ; sum_k ( EV_k y_k + ( 2 alpha - 1 ) h_k |< y_k >| ) <= u"}},
    {&PASS_ROBUST,
     "Robust counterpart",
     "Each coefficient of a y may stray from its nominal value by d. A row keeps a margin m for the worst case, and an "
     "objective is worse by it.",
     {"'box: m = sum_k d_k |< y_k >|", "'budget: m = G w + sum_k q_k , ; w + q_k >= d_k |< y_k >| , ; w , q_k >= 0",
      "'ellipsoid: m^2 = R^2 sum_k d_k^2 y_k^2"}},
    {&PASS_RISK_MEASURES,
     "Measures of risk",
     "A random expression is e with probability p in each scenario, and has the mean m. A probability has a binary for "
     "each scenario, which is 1 only if the event holds.",
     {"mad = 2 sum_s p_s max ( e_s - m , 0 ) , ; variance = sum_s p_s d_s^2 , ; d_s = e_s - m",
      "cvar = min_v ( v + sum_s p_s max ( e_s - v , 0 ) / ( 1 - level ) )"}},
    {&PASS_ABS_MIN_MAX,
     "Absolute values, maxima and minima",
     "An absolute value is max(a, -a), and a minimum is a maximum upside down. Where the model only pushes a maximum "
     "down, rows are enough. Otherwise one of them must also be tight.",
     {"t = max_i a_i ; 'becomes ; a_i <= t ; forall i"}},
    {&PASS_FACTOR_ROWS, "Long products", "A factor of a long product gets a column of its own.", {"t = a"}},
    {&PASS_SCALING,
     "Scaling",
     "A follower's objective or row whose coefficients are all very small, or all very large, is multiplied by a power "
     "of two. The follower's answer stays the same, and its multipliers come to a size that a solver can tell from 0.",
     {"l <= g <= u ; 'becomes ; r l <= r g <= r u"}},
    {&PASS_KKT,
     "Followers' optimality conditions",
     "A follower minimises f over its own y, with each g between l and u; one that maximises minimises -f. Its problem "
     "is convex, so y is optimal exactly when the Lagrangian L is stationary and each inequality is tight or has the "
     "multiplier 0. An equality has one multiplier of either sign, and no pair.",
     {"L = f - sum_i a_i ( g_i - l_i ) + sum_i b_i ( g_i - u_i ) , ; partial L / partial y_j = 0",
      "g_i >= l_i complements a_i >= 0 , ; g_i <= u_i complements b_i >= 0"}},
    {&PASS_STRONG_DUALITY,
     "Strong duality",
     "These products are 0 wherever the optimality conditions hold. Multiples of them are added so that price times "
     "quantity cancels.",
     {"y_j partial L / partial y_j = 0 , ; a_i ( g_i - l_i ) = 0"}},
    {&PASS_INDICATORS,
     "Indicators",
     "The row always holds with a slack, which must be 0 while the condition is true.",
     {"z = 1 ==> g <= u ; 'becomes ; g - t <= u , ; t >= 0 complements z >= 0"}},
    {&PASS_OPPOSITE_MULTIPLIERS,
     "Opposite multipliers",
     "Two multipliers that enter only as a difference can be lowered together until one is 0. Without this pair, "
     "neither has a bound.",
     {"a >= 0 complements b >= 0"}},
    {&PASS_FIX_PAIRS,
     "Pairs that can go only one way",
     "Where intervals or a linear program prove that one side of a pair is never tight, the other always is.",
     {"s > 0 'everywhere ==> t = 0"}},
    {&PASS_MULTIPLIER_BOUNDS,
     "Bounds for some optimal multiplier",
     "Multipliers m that can grow without end along a ray r can also be moved back along it, until one of them is 0. "
     "The largest sum over all such choices bounds them, and loses no optimum.",
     {"B m = g , ; B r = 0 ==> B ( m - t r ) = g"}},
    {&PASS_DUALITY_CUT,
     "A cut from duality",
     "A follower's optimum equals that of its dual. With r the most that each right-hand side can be, this row is "
     "valid, and tightens the relaxation (Kleinert and others, 2021).",
     {"sum_j c_j y_j <= sum_i a_i r_i"}},
    {&PASS_SECANT_CUT,
     "A cut from a secant",
     "A linear follower's optimum is convex in the others' decisions x, so it lies below its secant. With s that "
     "slope, a search over each block's pairs proves the limit b. The row tightens the relaxation.",
     {"sum_j c_j y_j - sum_k s_k x_k <= b"}},
    {&PASS_ACTIVE_SETS,
     "Regimes",
     "A regime says which side of each pair in a block is tight. Interval reasoning finds those that can occur, and "
     "bounds each column or slack v within each of them. A binary picks one.",
     {"sum_k z_k = 1 , ; sum_k l_k z_k <= v <= sum_k u_k z_k"}},
    {&PASS_PRODUCTS,
     "Products with integers",
     "A bounded integer is written in bits. For a bit z and an x between L and U, these rows say exactly that p is "
     "their product.",
     {"L z <= p <= U z , ; L ( 1 - z ) <= x - p <= U ( 1 - z )"}},
    {&PASS_BIG_M,
     "Pairs to binaries",
     "A pair of slacks becomes two rows and a binary (Fortuny-Amat and McCarl, 1981). That is exact only if M and N "
     "bound the slacks.",
     {"s >= 0 complements t >= 0 ; 'becomes ; s <= M z , ; t <= N ( 1 - z )"}},
    {&PASS_SOS1,
     "Pairs to special ordered sets",
     "Each side gets a column for its slack, and at most one of the two may be positive.",
     {"g - s = l , ; s >= 0 complements t >= 0"}},
    {&PASS_PAIR_PRODUCTS,
     "Pairs to products",
     "This row is smooth, but a local solver's answer to it proves nothing about the other choices.",
     {"s >= 0 complements t >= 0 ; 'becomes ; s t <= 0"}},
};

static const Rule OTHER_RULE = {
    NULL, "An equivalent form", "The model is rewritten without changing its optimum.", {NULL}};

const Rule *rule_of(const Pass *pass) {
    for (size_t i = 0; i < COUNT_OF(RULES); i++)
        if (RULES[i].pass == pass)
            return &RULES[i];
    return &OTHER_RULE;
}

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
