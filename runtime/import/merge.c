#include "runtime/import/merge.h"

Intake intake_begin(const DataTarget *target) {
    return (Intake){target, target->symbols->table.count,
                    memory_zeroed(target->program->declarations.count, sizeof(Claim))};
}

void intake_end(Intake *intake) {
    const DataTarget *target = intake->target;
    for (size_t i = 0; i < target->program->declarations.count; i++) {
        const Declaration *declaration = target->program->declarations.items[i];
        const Given *given = store_given(target->store, declaration);
        size_t earlier = intake->claims[i].earlier_count;
        if (given->values.count < earlier && target->diagnostics->error_count == 0)
            diagnostics_warning(target->diagnostics, given->values.items[0].span,
                                "tables give %s %zu value%s, in place of all %zu in the data section",
                                declaration->name.text, given->values.count, given->values.count == 1 ? "" : "s",
                                earlier);
        set_release(intake->claims[i].families);
    }
    free(intake->claims);
}

void intake_add_value(Intake *intake, const Declaration *parameter, const Atom *subscripts, Datum value) {
    Claim *claim = &intake->claims[parameter->index];
    if (!claim->is_replaced) {
        claim->is_replaced = true;
        claim->earlier_count = store_given(intake->target->store, parameter)->values.count;
        store_forget(intake->target->store, parameter);
    }
    store_add_value(intake->target->store, parameter, subscripts, value);
}

static void start_afresh(Intake *intake, const Declaration *set, bool is_gathered) {
    Claim *claim = &intake->claims[set->index];
    store_forget(intake->target->store, set);
    set_release(claim->families);
    *claim = (Claim){.is_replaced = true, .families = set_new_list(set->arity), .is_gathered = is_gathered};
}

bool intake_claim_set(Intake *intake, Sheet *sheet, const Declaration *set, Span span) {
    const Claim *claim = &intake->claims[set->index];
    if (claim->is_replaced && !claim->is_gathered) {
        sheet_fail(sheet, span, "two tables list the members of %s", set->name.text);
        return false;
    }
    start_afresh(intake, set, false);
    return true;
}

GivenSet *intake_members(Intake *intake, const Declaration *set, const Atom *subscripts, Span span) {
    Given *given = store_given(intake->target->store, set);
    size_t position = set->arity > 0 ? set_intern(intake->claims[set->index].families, subscripts) : 0;
    return position < given->sets.count ? &given->sets.items[position]
                                        : store_add_set(intake->target->store, set, subscripts, span);
}

bool intake_gathers(Intake *intake, const Declaration *set) {
    const Claim *claim = &intake->claims[set->index];
    if (!claim->is_replaced && !set->value && store_given(intake->target->store, set)->sets.count == 0)
        start_afresh(intake, set, true);
    return claim->is_gathered;
}

void intake_gather(Intake *intake, const Declaration *set, const Atom *tuple, Cell cell) {
    if (!given_set_add(intake_members(intake, set, tuple, cell.span), tuple + set->arity, cell.span))
        return;
    if (cell_is(cell, "total") || cell_is(cell, "totals") || cell_is(cell, "grand total") || cell_is(cell, "sum"))
        diagnostic_hint(diagnostics_warning(intake->target->diagnostics, cell.span, "\"%.*s\" becomes a member of %s",
                                            CELL_TEXT(cell), set->name.text),
                        "if this row only adds up the others, remove it");
}
