#include "runtime/import/merge.h"

Merge merge_begin(const DataTarget *target) {
    return (Merge){target, target->symbols->table.count,
                   memory_zeroed(target->program->declarations.count, sizeof(SetClaim))};
}

void merge_end(Merge *merge) {
    const DataTarget *target = merge->target;
    for (size_t i = 0; i < target->program->declarations.count; i++) {
        const Declaration *declaration = target->program->declarations.items[i];
        const Given *given = store_given(target->store, declaration);
        size_t earlier = merge->claims[i].earlier_count;
        if (given->values.count < earlier && target->diagnostics->error_count == 0)
            diagnostics_warning(target->diagnostics, given->values.items[0].span,
                                "tables give %s %zu value%s, in place of all %zu in the data section",
                                declaration->name.text, given->values.count, given->values.count == 1 ? "" : "s",
                                earlier);
        set_release(merge->claims[i].families);
        lookalikes_free(&merge->claims[i].lookalikes);
    }
    free(merge->claims);
}

void merge_add_value(Merge *merge, const Declaration *parameter, const Atom *subscripts, Datum value) {
    SetClaim *claim = &merge->claims[parameter->index];
    if (!claim->is_replaced) {
        claim->is_replaced = true;
        claim->earlier_count = store_given(merge->target->store, parameter)->values.count;
        store_forget(merge->target->store, parameter);
        store_given(merge->target->store, parameter)->is_imported = true;
    }
    store_add_value(merge->target->store, parameter, subscripts, value);
}

static void start_afresh(Merge *merge, const Declaration *set, bool is_gathered) {
    SetClaim *claim = &merge->claims[set->index];
    store_forget(merge->target->store, set);
    set_release(claim->families);
    lookalikes_free(&claim->lookalikes);
    store_given(merge->target->store, set)->is_gathered = is_gathered;
    *claim = (SetClaim){
        .is_replaced = true, .families = set_new_list(set->arity), .lookalikes = lookalikes_begin(merge->target, set)};
}

bool merge_claim_set(Merge *merge, Sheet *sheet, const Declaration *set, Span span) {
    if (merge->claims[set->index].is_replaced && !store_given(merge->target->store, set)->is_gathered) {
        sheet_fail(sheet, span, "two tables list the members of %s", set->name.text);
        return false;
    }
    start_afresh(merge, set, false);
    return true;
}

GivenSet *merge_members(Merge *merge, const Declaration *set, const Atom *subscripts, Span span) {
    Given *given = store_given(merge->target->store, set);
    size_t position = set->arity > 0 ? set_intern(merge->claims[set->index].families, subscripts) : 0;
    return position < given->sets.count ? &given->sets.items[position]
                                        : store_add_set(merge->target->store, set, subscripts, span);
}

bool merge_gathers(Merge *merge, const Declaration *set) {
    const Given *given = store_given(merge->target->store, set);
    if (!merge->claims[set->index].is_replaced && !set->value && given->sets.count == 0)
        start_afresh(merge, set, true);
    return given->is_gathered;
}

static void add_components(Merge *merge, const Declaration *set, const Atom *member, const Span *spans,
                           Newcomer *newcomer) {
    for (Index i = 0; i < set->dimension; i++)
        lookalikes_add(&merge->claims[set->index].lookalikes, i, member[i], spans[i], newcomer);
}

void merge_gather(Merge *merge, const Declaration *set, const Atom *tuple, const Span *spans, Newcomer *newcomer) {
    if (given_set_add(merge_members(merge, set, tuple, spans[0]), tuple + set->arity, spans[0]))
        add_components(merge, set, tuple + set->arity, spans, newcomer);
}

Newcomer merge_check_listed(Merge *merge, const Declaration *set, const Atom *member, const Span *spans) {
    Newcomer newcomer = {0};
    const char *text = atom_text(merge->target->symbols, member[0]);
    if (set->dimension > 1 || set->arity > 0) {
        add_components(merge, set, member, spans, &newcomer);
    } else if (text) {
        lookalikes_check(&merge->claims[set->index].lookalikes, member[0], spans[0]);
        newcomer = (Newcomer){set, member[0], text, spans[0]};
    }
    return newcomer;
}
