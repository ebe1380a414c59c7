#include "lang/base/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

/* Up to this many digits make an integer that a double holds exactly. */
enum { EXACT_DIGITS = 15 };

#ifdef __SIZEOF_INT128__
/* The sizes for which shortest_decimal works. */
static const double QUICK_LEAST = 1e-13, QUICK_LIMIT = 1e14;
#endif

static const double POWERS_OF_TEN[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

static size_t count_digits(uint64_t value) {
    size_t count = 1;
    for (uint64_t power = 10; value >= power; power *= 10)
        count++;
    return count;
}

/* Writes the last `count` digits, and returns the rest. */
static uint64_t write_digits(char *out, size_t count, uint64_t value) {
    for (; count > 0; value /= 10)
        out[--count] = (char)('0' + value % 10);
    return value;
}

size_t number_write_integer(char *out, int64_t value) {
    if (value >= 0 && value < 10000) { /* as nearly every subscript is */
        unsigned small = (unsigned)value, skipped = (small < 1000) + (small < 100) + (small < 10);
        /* The digits stay in a register: reading them from bytes just stored would stall the processor. */
        uint32_t digits = small / 1000 | small / 100 % 10 << 8 | small / 10 % 10 << 16 | small % 10 << 24;
        digits = (digits + '0' * 0x01010101U) >> 8 * skipped;
        memcpy(out,
               (uint8_t[]){(uint8_t)digits, (uint8_t)(digits >> 8), (uint8_t)(digits >> 16), (uint8_t)(digits >> 24)},
               4);
        return 4 - skipped;
    }
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    size_t sign = value < 0, count = count_digits(magnitude);
    out[0] = '-';
    write_digits(out + sign, count, magnitude);
    return sign + count;
}

static size_t write_slowly(char *out, double value) {
    for (int digits = fabs(value) < DBL_MIN ? 1 : EXACT_DIGITS;; digits++) {
        int length = snprintf(out, NUMBER_TEXT_SIZE, "%.*g", digits, value);
        if (digits == DBL_DECIMAL_DIG || strtod(out, NULL) == value)
            return (size_t)length;
    }
}

#ifdef __SIZEOF_INT128__

__extension__ typedef unsigned __int128 Wide;

/* digits / 10^decimals */
typedef struct {
    uint64_t digits;
    int decimals;
} Decimal;

static Wide power_of_five(int exponent) {
    Wide power = 1;
    for (Wide square = 5; exponent > 0; exponent /= 2, square *= square)
        power *= exponent % 2 ? square : 1;
    return power;
}

/* A double is m * 2^e, so value * 10^k is m * 5^k / 2^shift with shift = -e - k, and between 1e-13 and 1e14 the
 * numerator fits in 128 bits. The nearest integer reads back as the value if it is within half the gap to the next
 * double, which on the numerator's scale is 5^k. No two decimals of 15 digits read back alike, so the search can start
 * there. */
static Decimal shortest_decimal(double value) {
    int exponent = 0;
    uint64_t mantissa = (uint64_t)(frexp(value, &exponent) * 0x1p53);
    int decimals = EXACT_DIGITS - 1 - (int)floor(exponent * (M_LN2 / M_LN10));
    for (Wide gap = power_of_five(decimals);; gap *= 5, decimals++) {
        int shift = DBL_MANT_DIG - exponent - decimals;
        Wide exact = mantissa * gap, digits = (exact + ((Wide)1 << (shift - 1))) >> shift, rounded = digits << shift;
        bool gap_is_halved = rounded < exact && mantissa == (uint64_t)1 << (DBL_MANT_DIG - 1);
        if ((rounded < exact ? exact - rounded : rounded - exact) * (gap_is_halved ? 4 : 2) < gap)
            return (Decimal){(uint64_t)digits, decimals};
    }
}

static size_t write_with_point(char *out, uint64_t digits, size_t count, size_t decimals) {
    size_t whole = count > decimals ? count - decimals : 1;
    write_digits(out, whole, write_digits(out + whole + 1, decimals, digits));
    out[whole] = '.';
    return decimals > 0 ? whole + 1 + decimals : whole;
}

/* As %g would. */
static size_t write_decimal(char *out, Decimal decimal) {
    for (; decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.decimals--;
    size_t count = count_digits(decimal.digits);
    int exponent = (int)count - 1 - decimal.decimals;
    if (exponent >= -4)
        return write_with_point(out, decimal.digits, count, (size_t)decimal.decimals);
    size_t length = write_with_point(out, decimal.digits, count, count - 1);
    out[length++] = 'e';
    out[length++] = '-';
    write_digits(out + length, 2, (uint64_t)-exponent);
    return length + 2;
}

#endif

size_t number_write(char *out, double value) {
    if (fabs(value) < POWERS_OF_TEN[EXACT_DIGITS] && value == (double)(int64_t)value)
        return number_write_integer(out, (int64_t)value);
#ifdef __SIZEOF_INT128__
    if (fabs(value) >= QUICK_LEAST && fabs(value) < QUICK_LIMIT) {
        size_t sign = value < 0;
        out[0] = '-';
        return sign + write_decimal(out + sign, shortest_decimal(fabs(value)));
    }
#endif
    return write_slowly(out, value);
}

void number_append(Text *text, double value) {
    VECTOR_RESERVE(*text, text->count + NUMBER_TEXT_SIZE);
    text->count += number_write(text->items + text->count, value);
}

/* Skips digits, adding them to `digits` (which wraps when there are too many to be used). Returns how many. */
static size_t read_digits(const char **cursor, const char *end, uint64_t *digits) {
    const char *start = *cursor;
    for (; *cursor < end && **cursor >= '0' && **cursor <= '9'; ++*cursor)
        *digits = *digits * 10 + (uint64_t)(**cursor - '0');
    return (size_t)(*cursor - start);
}

static bool skip_one_of(const char **cursor, const char *end, char first, char second) {
    bool found = *cursor < end && (**cursor == first || **cursor == second);
    *cursor += found;
    return found;
}

static bool parse_slowly(const char *text, size_t length, double *value) {
    Text copy = {0};
    text_append_bytes(&copy, text, length);
    *value = strtod(text_string(&copy), NULL);
    text_free(&copy);
    return isfinite(*value);
}

bool number_parse(const char *text, size_t length, double *value) {
    const char *cursor = text, *end = text + length;
    uint64_t digits = 0, exponent = 0;
    skip_one_of(&cursor, end, '+', '-');
    size_t whole = read_digits(&cursor, end, &digits);
    size_t decimals = skip_one_of(&cursor, end, '.', '.') ? read_digits(&cursor, end, &digits) : 0;
    if (whole + decimals == 0)
        return false;
    if (cursor == end && whole + decimals <= EXACT_DIGITS) {
        /* Both operands are exact, so the one division rounds correctly. */
        *value = (text[0] == '-' ? -(double)digits : (double)digits) / POWERS_OF_TEN[decimals];
        return true;
    }
    if (skip_one_of(&cursor, end, 'e', 'E')) {
        skip_one_of(&cursor, end, '+', '-');
        if (read_digits(&cursor, end, &exponent) == 0)
            return false;
    }
    return cursor == end && parse_slowly(text, length, value);
}
