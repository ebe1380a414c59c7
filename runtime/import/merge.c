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
    }
    free(merge->claims);
}

void merge_add_value(Merge *merge, const Declaration *parameter, const Atom *subscripts, Datum value) {
    SetClaim *claim = &merge->claims[parameter->index];
    if (!claim->is_replaced) {
        claim->is_replaced = true;
        claim->earlier_count = store_given(merge->target->store, parameter)->values.count;
        store_forget(merge->target->store, parameter);
    }
    store_add_value(merge->target->store, parameter, subscripts, value);
}

static void start_afresh(Merge *merge, const Declaration *set, bool is_gathered) {
    SetClaim *claim = &merge->claims[set->index];
    store_forget(merge->target->store, set);
    set_release(claim->families);
    *claim = (SetClaim){.is_replaced = true, .families = set_new_list(set->arity), .is_gathered = is_gathered};
}

bool merge_claim_set(Merge *merge, Sheet *sheet, const Declaration *set, Span span) {
    const SetClaim *claim = &merge->claims[set->index];
    if (claim->is_replaced && !claim->is_gathered) {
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
    const SetClaim *claim = &merge->claims[set->index];
    if (!claim->is_replaced && !set->value && store_given(merge->target->store, set)->sets.count == 0)
        start_afresh(merge, set, true);
    return claim->is_gathered;
}

void merge_gather(Merge *merge, const Declaration *set, const Atom *tuple, CsvCell cell) {
    if (!given_set_add(merge_members(merge, set, tuple, cell.span), tuple + set->arity, cell.span))
        return;
    if (cell_is(cell, "total") || cell_is(cell, "totals") || cell_is(cell, "grand total") || cell_is(cell, "sum"))
        diagnostic_hint(diagnostics_warning(merge->target->diagnostics, cell.span, "\"%.*s\" becomes a member of %s",
                                            CELL_TEXT(cell), set->name.text),
                        "if this row only adds up the others, remove it");
}
