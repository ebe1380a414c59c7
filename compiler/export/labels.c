#include "compiler/export/labels.h"

#include "lang/base/encoding.h"
#include "lang/syntax/tree.h"

#include <ctype.h>

enum { CUT_MARK_BYTES = sizeof "%_4294967295" - 1 };

/* What stands for a byte, or 0 if it must be escaped. */
static inline char substitute(ExportFormat format, char byte) {
    unsigned char code = (unsigned char)byte;
    if (format == FORMAT_MPS)
        return (char)(code <= ' ' || code == 0x7F || byte == '%' ? '\0' : byte);
    switch (byte) {
    case '[': return '(';
    case ']': return ')';
    case '(': return '{';
    case ')': return '}';
    case '-': return '~';
    default: return (char)((code < 0x80 && isalnum(code)) || strchr("_.,'", byte) ? byte : '\0');
    }
}

/* LP readers take such a name for a keyword, or its beginning for a number. */
static bool is_reserved_in_lp(const char *name) {
    static const char *const KEYWORDS[] = {"bin",      "binaries", "binary",   "bound",    "bounds",  "end",
                                           "free",     "gen",      "general",  "generals", "int",     "integer",
                                           "integers", "max",      "maximise", "maximize", "maximum", "min",
                                           "minimise", "minimize", "minimum",  "s1",       "s2",      "semi",
                                           "semis",    "sos",      "st",       "subject",  "such"};
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++)
        if (strcasecmp(name, KEYWORDS[i]) == 0)
            return true;
    return false;
}

static bool needs_disguise(const Labels *labels, const Family *family) {
    bool is_bare = family->members && family->members->dimension == 0;
    if (labels->format == FORMAT_MPS) /* lp_solve mistakes such a column for the markers round the integers */
        return is_bare && strcmp(family->name, "MARKER") == 0;
    return strncasecmp(family->name, "inf", 3) == 0 || strncasecmp(family->name, "nan", 3) == 0 ||
           (is_bare && is_reserved_in_lp(family->name));
}

static LabelPiece make_piece(Labels *labels, const char *text, bool disguised) {
    Text *pieces = &labels->pieces;
    size_t start = pieces->count;
    for (const char *at = text; *at; at++) {
        char byte = substitute(labels->format, *at);
        if (byte && !(disguised && at == text))
            text_append_char(pieces, byte);
        else
            text_printf(pieces, "%%%02X", (unsigned char)*at);
    }
    VECTOR_RESERVE(*pieces, pieces->count + LABEL_STEP);
    return (LabelPiece){(Index)start, (Index)(pieces->count - start)};
}

/* Makes room for `length` bytes and for a padded copy. */
static char *room_for(Text *text, size_t length) {
    VECTOR_RESERVE(*text, text->count + length + LABEL_STEP);
    return text->items + text->count;
}

static inline void append_label(Text *text, Label label) {
    put_label(room_for(text, label.length), label);
    text->count += label.length;
}

static void append_piece(Labels *labels, LabelPiece piece) {
    append_label(&labels->label, (Label){labels->pieces.items + piece.start, piece.length});
}

static inline void append_mark(Labels *labels, char mark) {
    *room_for(&labels->label, 1) = substitute(labels->format, mark);
    labels->label.count++;
}

static void append_integer(Labels *labels, int64_t value) {
    if (value < 0)
        append_mark(labels, '-');
    labels->label.count += number_write_integer(room_for(&labels->label, NUMBER_TEXT_SIZE), llabs(value));
}

static LabelPiece make_atom_piece(Labels *labels, Atom atom) {
    const Symbols *symbols = labels->model->symbols;
    labels->scratch.count = 0;
    if (atom_text(symbols, atom))
        atom_append_quoted(symbols, atom, &labels->scratch);
    else /* with all its digits, since two members may agree in the 15 that MathProg shows */
        number_append(&labels->scratch, atom_number(symbols, atom));
    return make_piece(labels, text_string(&labels->scratch), false);
}

static inline void append_subscript(Labels *labels, Atom atom, bool is_first) {
    append_mark(labels, is_first ? '[' : ',');
    if (atom_is_small(atom)) {
        append_integer(labels, atom_small_value(atom));
        return;
    }
    VECTOR_EXTEND(labels->atoms, (size_t)atom + 1);
    if (labels->atoms.items[atom].length == 0)
        labels->atoms.items[atom] = make_atom_piece(labels, atom);
    append_piece(labels, labels->atoms.items[atom]);
}

static void append_outcomes(Labels *labels, Index event, bool are_first) {
    if (event == CERTAIN)
        return;
    const Event *last = &labels->model->events->list.items[event - 1];
    append_outcomes(labels, last->earlier, are_first);
    append_subscript(labels, last->outcome, are_first && last->earlier == CERTAIN);
}

static void append_subscripts(Labels *labels, const Set *members, Origin origin) {
    Atom tuple[MAX_DIMENSION];
    set_tuple(members, origin.member, tuple);
    for (Index i = 0; i < members->dimension; i++)
        append_subscript(labels, tuple[i], i == 0);
    append_outcomes(labels, origin.event, members->dimension == 0);
    if (members->dimension > 0 || origin.event != CERTAIN)
        append_mark(labels, ']');
}

static void append_name(Labels *labels, Origin origin);

static void append_derivation(Labels *labels, const Derivation *derivation) {
    const Origin parts[] = {derivation->from, derivation->with};
    append_mark(labels, '(');
    size_t start = labels->label.count;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].family == NO_INDEX)
            continue;
        if (labels->label.count > start)
            append_mark(labels, ',');
        append_name(labels, parts[i]);
    }
    if (derivation->number != NO_INDEX) {
        if (labels->label.count > start)
            append_mark(labels, ',');
        append_integer(labels, derivation->number);
    }
    append_mark(labels, ')');
}

/* The name that name_append gives, but from pieces that are already escaped: a file has millions of names. */
static void append_name(Labels *labels, Origin origin) {
    const Family *family = &labels->model->families.items[origin.family];
    VECTOR_EXTEND(labels->families, labels->model->families.count);
    LabelPiece *piece = &labels->families.items[origin.family];
    if (piece->length == 0)
        *piece = make_piece(labels, family->name, needs_disguise(labels, family));
    append_piece(labels, *piece);
    if (family->members)
        append_subscripts(labels, family->members, origin);
    else
        append_derivation(labels, &labels->model->derivations.items[origin.member]);
}

static bool make_whole(Labels *labels, Origin origin) {
    labels->label.count = 0;
    append_name(labels, origin);
    return labels->label.count <= LABEL_LIMIT;
}

static void cut(Labels *labels, size_t number) {
    Text *label = &labels->label;
    label->count = encoding_prefix(text_string(label), LABEL_LIMIT - CUT_MARK_BYTES);
    text_printf(label, "%%_%zu", number);
    room_for(label, 0);
    labels->any_cut = true;
}

static Label label_of(Labels *labels, Origin origin, size_t number) {
    if (!make_whole(labels, origin))
        cut(labels, number);
    return (Label){labels->label.items, labels->label.count};
}

Label label_of_row(Labels *labels, Index row) {
    return label_of(labels, labels->model->rows.items[row].origin, (size_t)row + 1);
}

Label label_of_column(Labels *labels, Index column) {
    return label_of(labels, labels->model->columns.items[column].origin, (size_t)column + 1);
}

Label label_of_objective(Labels *labels) {
    static const char UNNAMED[sizeof OBJECTIVE_LABEL + LABEL_STEP] = OBJECTIVE_LABEL;
    const Model *model = labels->model;
    if (model->objective == NO_INDEX)
        return (Label){UNNAMED, strlen(UNNAMED)};
    return label_of(labels, model->objectives.items[model->objective].origin, 0);
}

static void write_key_entry(Labels *labels, Sink *sink, char comment_mark, const char *kind, Origin origin,
                            size_t number) {
    if (make_whole(labels, origin))
        return;
    labels->scratch.count = 0;
    text_printf(&labels->scratch, "%s %%_%zu is %s", kind, number, text_string(&labels->label));
    sink_comment(sink, comment_mark, text_string(&labels->scratch));
}

void labels_write_key(Labels *labels, Sink *sink, char comment_mark) {
    const Model *model = labels->model;
    for (size_t i = 0; labels->others && i + 1 < THREAD_LIMIT; i++)
        labels->any_cut |= labels->others[i].any_cut;
    if (!labels->any_cut)
        return;
    if (model->objective != NO_INDEX)
        write_key_entry(labels, sink, comment_mark, "row", model->objectives.items[model->objective].origin, 0);
    for (size_t i = 0; i < model->rows.count; i++)
        write_key_entry(labels, sink, comment_mark, "row", model->rows.items[i].origin, i + 1);
    for (size_t i = 0; i < model->columns.count; i++)
        write_key_entry(labels, sink, comment_mark, "column", model->columns.items[i].origin, i + 1);
}

void labels_share(Labels *labels) {
    if (labels->others)
        return;
    labels->others = memory_allocate(THREAD_LIMIT - 1, sizeof(Labels));
    for (size_t i = 0; i + 1 < THREAD_LIMIT; i++)
        labels->others[i] = (Labels){.model = labels->model, .format = labels->format};
}

void labels_free(Labels *labels) {
    for (size_t i = 0; labels->others && i + 1 < THREAD_LIMIT; i++)
        labels_free(&labels->others[i]);
    free(labels->others);
    text_free(&labels->label);
    text_free(&labels->scratch);
    text_free(&labels->pieces);
    VECTOR_FREE(labels->atoms);
    VECTOR_FREE(labels->families);
}

typedef struct {
    size_t worker, start; /* in that worker's text, which may still move */
} BlockPlace;

typedef struct {
    LabelList list;
    Labels *labels;
    Label (*label_at)(Labels *, Index);
    BlockPlace *places;
} Listing;

static void list_block(void *context, size_t worker, size_t block) {
    Listing *listing = context;
    Text text = listing->list.texts[worker];
    size_t start = text.count;
    for (size_t i = block * LABELS_IN_BLOCK; i < listing->list.count && i < (block + 1) * LABELS_IN_BLOCK; i++) {
        append_label(&text, listing->label_at(labels_of_worker(listing->labels, worker), (Index)i));
        listing->list.ends[i] = (Index)(text.count - start);
    }
    listing->places[block] = (BlockPlace){worker, start};
    listing->list.texts[worker] = text;
}

LabelList label_list_new(Labels *labels, size_t count, Label (*label_at)(Labels *, Index)) {
    size_t blocks = (count + LABELS_IN_BLOCK - 1) / LABELS_IN_BLOCK;
    LabelList list = {.blocks = memory_allocate(blocks, sizeof(char *)),
                      .ends = memory_allocate(count, sizeof(Index)),
                      .count = count};
    Listing listing = {list, labels, label_at, memory_allocate(blocks, sizeof(BlockPlace))};
    labels_share(labels);
    threads_run(threads_count(blocks), blocks, list_block, &listing);
    for (size_t i = 0; i < blocks; i++)
        list.blocks[i] = listing.list.texts[listing.places[i].worker].items + listing.places[i].start;
    free(listing.places);
    return listing.list;
}

void label_list_free(LabelList *list) {
    for (size_t i = 0; i < THREAD_LIMIT; i++)
        text_free(&list->texts[i]);
    free(list->blocks);
    free(list->ends);
}
