#include "runtime/tables/subscript_headings.h"

const char *component_heading(const Declaration *set, Index component, Text *heading) {
    heading->count = 0;
    text_append(heading, set->name.text);
    if (set->dimension > 1)
        text_printf(heading, ".%u", component + 1);
    return text_string(heading);
}

Subscript subscript_of(const Declaration *declaration, Index position) {
    const Domain *domain = declaration->domain;
    Subscript subscript = {.index = domain->dummies.items[position].text};
    for (size_t i = 0; i < domain->entries.count; i++) {
        const Entry *entry = &domain->entries.items[i];
        Index component = domain->first_slot + position - entry->first_slot;
        if (component < entry->dummy_count)
            subscript.range = entry->set;
        if (component < entry->dummy_count && entry->set->kind == EXPRESSION_REFERENCE &&
            entry->dummy_count == entry->set->dimension) {
            subscript.set = entry->set;
            subscript.component = component;
        }
    }
    return subscript;
}

const char *subscript_heading(const Declaration *declaration, Index position, Text *heading) {
    Subscript subscript = subscript_of(declaration, position);
    if (subscript.set)
        return component_heading(subscript.set->declaration, subscript.component, heading);
    heading->count = 0;
    if (subscript.index)
        text_append(heading, subscript.index);
    else
        text_printf(heading, "index%u", position + 1);
    return text_string(heading);
}
