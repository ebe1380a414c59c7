#include "compiler/model/names.h"

#include "lang/syntax/tree.h"

static void append_derived(const Model *model, const char *label, const Derivation *derivation, Text *out) {
    const Origin parts[] = {derivation->from, derivation->with};
    char separator = '(';
    text_append(out, label);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].family != NO_INDEX) {
            text_append_char(out, separator);
            name_append(model, parts[i], out);
            separator = ',';
        }
    }
    if (derivation->number != NO_INDEX)
        text_printf(out, "%c%u", separator, derivation->number);
    else if (separator == '(')
        text_append_char(out, separator);
    text_append_char(out, ')');
}

void name_append(const Model *model, Origin origin, Text *out) {
    const Family *family = &model->families.items[origin.family];
    if (!family->members) {
        append_derived(model, family->name, &model->derivations.items[origin.member], out);
        return;
    }
    Atom tuple[MAX_DIMENSION];
    set_tuple(family->members, origin.member, tuple);
    events_append_member(model->events, model->symbols, family->name, tuple, family->members->dimension, origin.event,
                         out);
}

const char *name_of(const Model *model, Origin origin, Text *text) {
    text->count = 0;
    name_append(model, origin, text);
    return text_string(text);
}

void name_append_bound(const Model *model, Bound bound, Text *out) {
    if (bound.kind == BOUND_ROW_LOWER || bound.kind == BOUND_ROW_UPPER) {
        name_append(model, model->rows.items[bound.index].origin, out);
        return;
    }
    name_append(model, model->columns.items[bound.index].origin, out);
    text_append(out, bound.kind == BOUND_COLUMN_LOWER ? ".lb" : ".ub");
}
