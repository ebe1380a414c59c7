#include "runtime/import/folding.h"

#include "lang/base/encoding.h"

#include <ctype.h>
#include <utf8proc.h>

size_t fold_words(const char *text, size_t length, char *out) {
    size_t count = 0;
    for (const char *end = text + length; text < end;) {
        int32_t character = (unsigned char)*text;
        text += character < 0x80 ? 1 : encoding_decode(text, (size_t)(end - text), &character);
        if (character < 0x80 && character > ' ' && character != '_')
            out[count++] = (char)(character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
        else if (character >= 0x80 && !encoding_is_space(character))
            count += (size_t)utf8proc_encode_char(utf8proc_tolower(character), (utf8proc_uint8_t *)out + count);
        else if (count > 0 && out[count - 1] != ' ')
            out[count++] = ' ';
    }
    count -= count > 0 && out[count - 1] == ' ';
    out[count] = '\0';
    return count;
}

/* In a pattern, 9 is any digit. */
static bool begins_like(const char *text, const char *pattern) {
    for (; *pattern; text++, pattern++)
        if (*pattern == '9' ? !isdigit((unsigned char)*text) : *text != *pattern)
            return false;
    return true;
}

/* Midnight stands for its date in any zone. Other times keep theirs, but for UTC, since an hour may come twice. */
static void shorten_time_stamp(Text *folded) {
    enum { DATE = sizeof "2027-03-01" - 1, TIME = sizeof "08:30:00" - 1 };
    if (!begins_like(folded->items, "9999-99-99 99:99:99") && !begins_like(folded->items, "9999-99-99t99:99:99"))
        return;
    const char *time = folded->items + DATE + 1, *zone = time + TIME;
    folded->items[DATE] = ' ';
    if (begins_like(time, "00:00:00") && (!*zone || strchr("+-z", *zone)))
        folded->count = DATE;
    else if (strcmp(zone, "z") == 0 || strcmp(zone, "+00:00") == 0)
        folded->count = DATE + 1 + TIME;
}

void fold_member(const char *text, Text *folded) {
    size_t length = strlen(text);
    VECTOR_RESERVE(*folded, FOLDED_SIZE(length));
    folded->count = fold_words(text, length, folded->items);
    shorten_time_stamp(folded);
    encoding_compose_accents(folded);
}

static void add_other(Alphabet *alphabet, unsigned char byte, bool is_spare_space) {
    alphabet->has_space |= byte == ' ';
    alphabet->has_underscore |= byte == '_';
    alphabet->has_other_folds |= is_spare_space || byte < ' ' || byte >= 0x80;
}

void alphabet_add(Alphabet *alphabet, const char *text) {
    alphabet->has_other_folds |= begins_like(text, "9999-99-99") && strchr(text, ':');
    LetterPlace place = PLACE_FIRST;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        bool is_space = *at == ' ' || *at == '_';
        if (*at >= 'a' && *at <= 'z')
            alphabet->small_letters[place] |= 1U << (*at - 'a');
        else if (*at >= 'A' && *at <= 'Z')
            alphabet->capitals[place] |= 1U << (*at - 'A');
        else
            add_other(alphabet, *at, is_space && (place != PLACE_WITHIN_WORD || !at[1]));
        place = is_space ? PLACE_AFTER_SPACE : PLACE_WITHIN_WORD;
    }
}

bool alphabet_may_fold_alike(const Alphabet *alphabet) {
    for (LetterPlace place = 0; place < PLACE_COUNT; place++)
        if (alphabet->capitals[place] & alphabet->small_letters[place])
            return true;
    return (alphabet->has_space && alphabet->has_underscore) || alphabet->has_other_folds;
}
