#include "compiler/eval/builtins.h"

#include "compiler/eval/arithmetic.h"
#include "compiler/eval/calendar.h"
#include "compiler/eval/random.h"
#include "compiler/model/curve_ranges.h"
#include "lang/base/encoding.h"

#include <float.h>
#include <math.h>
#include <time.h>

static double argument(Evaluator *evaluator, const Code *call, Index which) {
    return code_number(evaluator, call->operands[which]);
}

static const char *text_argument(Evaluator *evaluator, const Code *call, Index which, Text *text) {
    atom_append(evaluator->symbols, code_atom(evaluator, call->operands[which]), text);
    return text_string(text);
}

static double whole_argument(Evaluator *evaluator, const Code *call, Index which) {
    double number = argument(evaluator, call, which);
    if (number != floor(number))
        evaluator_fail(evaluator, call->operands[which]->source->span, "%s needs a whole number here, not %.10g",
                       call->source->name.text, number);
    return floor(number);
}

static double undefined_at(Evaluator *evaluator, const Code *call, double value) {
    evaluator_fail(evaluator, call->source->span, "%s(%.10g) is not defined", call->source->name.text, value);
    return 0;
}

FunctionKind builtin_function(Builtin builtin) {
    static const FunctionKind KINDS[] = {
        [BUILTIN_ABS] = FUNCTION_ABS,
        [BUILTIN_ACOS] = FUNCTION_ACOS,
        [BUILTIN_ACOSH] = FUNCTION_ACOSH,
        [BUILTIN_ASIN] = FUNCTION_ASIN,
        [BUILTIN_ASINH] = FUNCTION_ASINH,
        [BUILTIN_ATAN] = FUNCTION_ATAN,
        [BUILTIN_ATANH] = FUNCTION_ATANH,
        [BUILTIN_COS] = FUNCTION_COS,
        [BUILTIN_COSH] = FUNCTION_COSH,
        [BUILTIN_ERF] = FUNCTION_ERF,
        [BUILTIN_EXP] = FUNCTION_EXP,
        [BUILTIN_LOG] = FUNCTION_LOG,
        [BUILTIN_NORMAL_CDF] = FUNCTION_NORMAL_CDF,
        [BUILTIN_NORMAL_PDF] = FUNCTION_NORMAL_PDF,
        [BUILTIN_SIN] = FUNCTION_SIN,
        [BUILTIN_SINH] = FUNCTION_SINH,
        [BUILTIN_TANH] = FUNCTION_TANH,
    };
    return KINDS[builtin];
}

static double apply_curve(Evaluator *evaluator, const Code *call, double value) {
    Curve curve = {.kind = builtin_function(call->source->builtin)};
    if (interval_is_empty(curve_domain(curve, interval_at(value))))
        return undefined_at(evaluator, call, value);
    return arithmetic_finite(evaluator, call, curve_value(curve, value));
}

double builtin_apply(Evaluator *evaluator, const Code *call, double value) {
    switch (call->source->builtin) {
    case BUILTIN_ABS: return fabs(value);
    case BUILTIN_CEIL: return ceil(value);
    case BUILTIN_FLOOR: return floor(value);
    case BUILTIN_LOG10: return value > 0 ? log10(value) : undefined_at(evaluator, call, value);
    case BUILTIN_SQRT: return value >= 0 ? sqrt(value) : undefined_at(evaluator, call, value);
    case BUILTIN_TAN: return tan(value);
    default: return apply_curve(evaluator, call, value);
    }
}

static double elementary(Evaluator *evaluator, const Code *call) {
    double value = argument(evaluator, call, 0);
    return call->operand_count == 2 ? atan2(value, argument(evaluator, call, 1))
                                    : builtin_apply(evaluator, call, value);
}

static double extreme(Evaluator *evaluator, const Code *call) {
    double best = argument(evaluator, call, 0);
    for (Index i = 1; i < call->operand_count; i++) {
        double next = argument(evaluator, call, i);
        if (call->source->builtin == BUILTIN_MIN ? next < best : next > best) /* of 0 and -0, the first stays */
            best = next;
    }
    return best;
}

/* As in MathProg, a half rounds up, whatever the sign. */
static double to_digits(Evaluator *evaluator, const Code *call) {
    double value = argument(evaluator, call, 0),
           digits = call->operand_count == 2 ? whole_argument(evaluator, call, 1) : 0;
    double scale = digits == 0 ? 1 : pow(10, digits);
    if (digits > DBL_DIG + 2 || !isfinite(value * scale))
        return value;
    double whole = call->source->builtin == BUILTIN_ROUND ? floor(value * scale + 0.5) : trunc(value * scale);
    return whole == 0 ? whole : whole / scale;
}

static double cardinality(Evaluator *evaluator, const Code *call) {
    Set *set = code_set(evaluator, call->operands[0]);
    double count = set->kind == SET_PRODUCT ? 1 : (double)set->count;
    for (size_t i = 0; i < set->factors.count; i++)
        count *= (double)set->factors.items[i]->count;
    set_release(set);
    return count;
}

static double length(Evaluator *evaluator, const Code *call) {
    Text text = {0};
    text_argument(evaluator, call, 0, &text);
    size_t count = encoding_count_characters(text.items, text.count);
    text_free(&text);
    return (double)count;
}

static const char *skip_characters(const char *text, size_t count) {
    for (int32_t character = 0; count > 0; count--)
        text += encoding_decode(text, strnlen(text, 4), &character);
    return text;
}

static Atom substring(Evaluator *evaluator, const Code *call) {
    Text text = {0};
    const char *whole = text_argument(evaluator, call, 0, &text);
    double size = (double)encoding_count_characters(whole, text.count), first = whole_argument(evaluator, call, 1);
    double count = call->operand_count == 3 ? whole_argument(evaluator, call, 2) : size + 1 - first;
    Atom part = ATOM_OF_ZERO;
    if (first < 1 || count < 0 || first + count > size + 1) {
        evaluator_fail(evaluator, call->source->span,
                       "\"%s\" has %.10g characters, so it has no part from position %.10g to %.10g", whole, size,
                       first, fmax(first, first + count - 1));
    } else {
        const char *start = skip_characters(whole, (size_t)first - 1);
        part = symbols_string(evaluator->symbols, start, (size_t)(skip_characters(start, (size_t)count) - start));
    }
    text_free(&text);
    return part;
}

static double text_to_time(Evaluator *evaluator, const Code *call) {
    Text text = {0}, format = {0};
    double time = 0;
    text_argument(evaluator, call, 0, &text);
    const char *fault = calendar_parse(text_string(&text), text_argument(evaluator, call, 1, &format), &time);
    if (fault)
        evaluator_fail(evaluator, call->source->span, "cannot read \"%s\" as a time of the form \"%s\": %s", text.items,
                       format.items, fault);
    text_free(&text);
    text_free(&format);
    return time;
}

static Atom time_to_text(Evaluator *evaluator, const Code *call) {
    Text text = {0}, format = {0};
    double time = argument(evaluator, call, 0);
    const char *fault = calendar_format(time, text_argument(evaluator, call, 1, &format), &text);
    if (fault)
        evaluator_fail(evaluator, call->source->span, "cannot write the time %.10g as \"%s\": %s", time, format.items,
                       fault);
    Atom atom = symbols_string(evaluator->symbols, text.items, text.count);
    text_free(&text);
    text_free(&format);
    return atom;
}

static double uniform_between(Evaluator *evaluator, const Code *call) {
    double low = argument(evaluator, call, 0), high = argument(evaluator, call, 1),
           share = random_uniform(&evaluator->random_state);
    if (low >= high)
        evaluator_fail(evaluator, call->source->span,
                       "Uniform(%.10g, %.10g) needs its first number to be less than its second", low, high);
    return low * (1 - share) + high * share;
}

static double normal_about(Evaluator *evaluator, const Code *call) {
    double mean = argument(evaluator, call, 0), deviation = argument(evaluator, call, 1);
    return arithmetic_finite(evaluator, call, mean + deviation * random_normal(&evaluator->random_state));
}

static double mean_argument(Evaluator *evaluator, const Code *call) {
    double mean = argument(evaluator, call, 0);
    return mean >= 0 && mean < HUGE_NUMBER ? mean : undefined_at(evaluator, call, mean);
}

static Atom solve_result(Evaluator *evaluator, const Code *call) {
    const char *status = evaluator->has_solved ? status_text(evaluator->status) : "unsolved";
    (void)call;
    return symbols_string(evaluator->symbols, status, strlen(status));
}

static double draw(Evaluator *evaluator, const Code *call) {
    if (evaluator->forbids_draws) {
        evaluator->failed = true;
        return 0;
    }
    switch (call->source->builtin) {
    case BUILTIN_IRAND224: return floor(0x1p24 * random_uniform(&evaluator->random_state));
    case BUILTIN_UNIFORM01: return random_uniform(&evaluator->random_state);
    case BUILTIN_UNIFORM: return uniform_between(evaluator, call);
    case BUILTIN_NORMAL01: return random_normal(&evaluator->random_state);
    case BUILTIN_NORMAL: return normal_about(evaluator, call);
    case BUILTIN_POISSON: return random_poisson(&evaluator->random_state, mean_argument(evaluator, call));
    case BUILTIN_EXPONENTIAL: return random_exponential(&evaluator->random_state, mean_argument(evaluator, call));
    default: return (double)time(NULL);
    }
}

void builtins_bind(Code *code) {
    switch (code->source->builtin) {
    case BUILTIN_MIN:
    case BUILTIN_MAX: code->number = extreme; break;
    case BUILTIN_ROUND:
    case BUILTIN_TRUNC: code->number = to_digits; break;
    case BUILTIN_CARD: code->number = cardinality; break;
    case BUILTIN_LENGTH: code->number = length; break;
    case BUILTIN_SUBSTR: code->atom = substring; break;
    case BUILTIN_STR2TIME: code->number = text_to_time; break;
    case BUILTIN_TIME2STR: code->atom = time_to_text; break;
    case BUILTIN_SOLVE_RESULT: code->atom = solve_result; break;
    case BUILTIN_POISSON:
    case BUILTIN_EXPONENTIAL:
    case BUILTIN_GMTIME:
    case BUILTIN_IRAND224:
    case BUILTIN_UNIFORM01:
    case BUILTIN_UNIFORM:
    case BUILTIN_NORMAL01:
    case BUILTIN_NORMAL:
        code->number = draw;
        code->varies = true;
        break;
    default: code->number = elementary;
    }
}
