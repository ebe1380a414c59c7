#include "runtime/studies/show_lists.h"

#include "runtime/studies/piece.h"

static size_t intern(Words *shown, const char *expression) {
    for (size_t i = 0; i < shown->count; i++)
        if (strcmp(shown->items[i], expression) == 0)
            return i;
    VECTOR_PUSH(*shown, expression);
    return shown->count - 1;
}

static bool is_known(const ShowLists *lists, ShowList list) {
    for (size_t i = 0; i < lists->lists.count; i++) {
        ShowList known = lists->lists.items[i];
        if (known.count == list.count && memcmp(known.items, list.items, list.count * sizeof *list.items) == 0)
            return true;
    }
    return false;
}

bool show_lists_add(ShowLists *lists, Words *shown, const char *text) {
    ShowList list = {0};
    Piece rest = {text, text + strlen(text)}, item;
    for (bool has_more = true; has_more;) {
        has_more = piece_split(&rest, ',', &item);
        if (piece_length(item) == 0)
            return false;
        /* A lone expression is keyed exactly as it was typed. */
        bool is_alone = !has_more && list.count == 0;
        const char *expression = is_alone ? text : arena_string(&lists->arena, item.start, piece_length(item));
        LIST_PUSH(&lists->arena, list, intern(shown, expression));
    }
    if (!is_known(lists, list))
        LIST_PUSH(&lists->arena, lists->lists, list);
    return true;
}

void show_lists_free(ShowLists *lists) {
    arena_free(&lists->arena);
    *lists = (ShowLists){0};
}
