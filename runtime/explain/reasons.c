#include "runtime/explain/reasons.h"

#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "compiler/model/uncertainty.h"
#include "compiler/passes/common/bound_prover.h"
#include "compiler/passes/pipeline.h"
#include "compiler/typeset/flat_text.h"

#include <math.h>

enum { TERMS_SHOWN = 8 };

void reasons_of_scenarios(Findings *findings, const Model *model) {
    for (Index event = 1; model->events && event <= model->events->list.count; event++) {
        Text *line = findings_add(findings, "Outcomes", model, NO_ORIGIN);
        if (line) {
            events_append_outcomes(model->events, model->symbols, event, line);
            text_printf(line, ": probability %.10g\n", events_probability(model->events, event));
        }
    }
    for (Index i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].origin.event != CERTAIN && model->columns.items[i].kind == COLUMN_VARIABLE)
            findings_add_column(findings, "Copies of variables", model, i);
    for (Index i = 0; i < model->rows.count; i++)
        if (model->rows.items[i].origin.event != CERTAIN)
            findings_add_row(findings, "Copies of constraints", model, i);
}

static bool is_violation(const Model *model, Index column) {
    const Family *family = &model->families.items[model->columns.items[column].origin.family];
    return !family->members && (strcmp(family->name, "shortfall") == 0 || strcmp(family->name, "excess") == 0);
}

static bool has_violation(const Model *model, Form form) {
    for (Index i = 0; i < form.term_count; i++)
        if (is_violation(model, form_terms(model, form)[i].column))
            return true;
    return false;
}

void reasons_of_penalties(Findings *findings, const Model *model) {
    for (Index i = 0; i < model->columns.count; i++)
        if (is_violation(model, i))
            findings_add_column(findings, "New columns", model, i);
    for (Index i = 0; i < model->rows.count; i++)
        if (has_violation(model, model->rows.items[i].form))
            findings_add_row(findings, "Control constraints", model, i);
}

/* `sign` is that of what the member multiplies, or 0 if that is not known. */
static void append_crisp(Text *line, double centre, double swing, double sign, const char *side) {
    if (sign != 0 || swing == 0)
        text_printf(line, "; crisp %.10g%s", centre + sign * swing, side);
    else
        text_printf(line, "; crisp %.10g or %.10g%s, as what it multiplies is positive or negative", centre + swing,
                    centre - swing, side);
}

static void add_fuzzy_member(Findings *findings, const Model *model, Index index, const Uncertain *member,
                             Interval factor) {
    const Row *row = &model->rows.items[index];
    Text *line = findings_add(findings, "Fuzzy coefficients", model, row->origin);
    if (!line)
        return;
    double centre = uncertain_centre(model, member), width = uncertain_width(model, member),
           caution = row_caution(model, index);
    double sign = factor.lower >= 0 ? 1 : factor.upper <= 0 ? -1 : 0;
    bool is_range = isfinite(row->lower) && isfinite(row->upper);
    name_append(model, row->origin, line);
    text_printf(line, ", at degree %.10g: ", (caution + 1) / 2);
    name_append(model, model->columns.items[member->column].origin, line);
    text_printf(line, " has the expected interval [%.10g, %.10g]", centre - width, centre + width);
    if (isfinite(row->upper))
        append_crisp(line, centre, caution * width, sign, is_range ? " for <=" : "");
    if (isfinite(row->lower))
        append_crisp(line, centre, -caution * width, sign, is_range ? " for >=" : "");
    text_append_char(line, '\n');
}

static void add_fuzzy_row(Findings *findings, const Model *model, Index row, const Interval *columns) {
    Exposures exposures = exposures_of(model, model->rows.items[row].form, true);
    Interval factor = {0, 0};
    for (size_t i = 0; i < exposures.count; i++) {
        Interval addend = monomial_range(&exposures.items[i].addend, columns);
        factor = (Interval){factor.lower + addend.lower, factor.upper + addend.upper};
        if (i + 1 == exposures.count || exposures.items[i + 1].member != exposures.items[i].member) {
            add_fuzzy_member(findings, model, row, exposures.items[i].member, factor);
            factor = (Interval){0, 0};
        }
    }
    VECTOR_FREE(exposures);
}

static void add_fuzzy_rows(Findings *findings, const Model *model) {
    Interval *columns = bounds_declared(model);
    for (Index i = 0; i < model->rows.count; i++)
        add_fuzzy_row(findings, model, i, columns);
    free(columns);
}

static void append_priced_slack(Text *line, const Model *model, const KktMultiplier *multiplier) {
    double limit = bound_limit(model, multiplier->bound);
    text_append(line, bound_is_lower(multiplier->bound) ? "\n    - " : "\n    + ");
    name_append(model, model->columns.items[multiplier->column].origin, line);
    text_append(line, " * (");
    if (bound_is_row(multiplier->bound)) {
        text_append_polynomial(line, model, (Polynomial){model->rows.items[multiplier->bound.index].form, -limit});
    } else {
        name_append(model, bound_origin(model, multiplier->bound), line);
        if (limit != 0)
            text_printf(line, " %c %.10g", limit > 0 ? '-' : '+', fabs(limit));
    }
    text_append_char(line, ')');
}

static void add_lagrangian(Findings *findings, const Model *model, Index owner, const KktMultiplier *multipliers,
                           size_t count) {
    const Objective *objective = follower_objective(model, owner);
    Origin origin = model->followers.items[owner - 1].origin;
    Text *line = findings_add(findings, "Lagrangians", model, origin);
    if (!line)
        return;
    name_append(model, origin, line);
    text_append(line, objective->maximise ? ": L = -(" : ": L = (");
    text_append_polynomial(line, model, objective->value);
    text_append_char(line, ')');
    size_t shown = findings->all || count < TERMS_SHOWN ? count : TERMS_SHOWN;
    for (size_t i = 0; i < shown; i++)
        append_priced_slack(line, model, &multipliers[i]);
    if (shown < count)
        text_printf(line, "\n    ... and %zu more", count - shown);
    text_append_char(line, '\n');
}

static void add_lagrangians(Findings *findings, const Reformulation *reformulation) {
    const KktMultiplier *multipliers = reformulation->multipliers.items;
    size_t end = 0;
    for (Index owner = 1; owner <= reformulation->model->followers.count; owner++) {
        size_t first = end;
        while (end < reformulation->multipliers.count && multipliers[end].owner == owner)
            end++;
        add_lagrangian(findings, reformulation->model, owner, end > first ? &multipliers[first] : NULL, end - first);
    }
}

static void add_size(Findings *findings, const char *topic, const Model *model, const Pair *pair,
                     const PairSizes *sizes) {
    static const char *const REASONS[] = {[PROOF_NONE] = "assumed, not proven: it may cut off the optimum",
                                          [PROOF_INTERVALS] = "by interval arithmetic on the bounds and the rows",
                                          [PROOF_PROGRAM] =
                                              "by a linear program over the rows, with the other side tight"};
    Text *line = findings_add(findings, topic, model, pair->origin);
    for (size_t side = 0; line && side < 2; side++) {
        name_append(model, pair->origin, line);
        text_append(line, ": ");
        text_append_polynomial(line, model, sizes->slacks[side]);
        if (isinf(sizes->most[side]))
            text_append(line, " has no proven bound\n");
        else
            text_printf(line, " <= %.10g, %s%s\n", sizes->most[side], REASONS[sizes->proofs[side]],
                        sizes->most[side] > MODERATE_M ? "; too large for a solver's tolerances" : "");
    }
}

static void add_sizes(Findings *findings, const Model *before, const Reformulation *after) {
    const Model *model = after->model;
    for (size_t i = 0; i < after->sizes.count; i++) {
        const PairSizes *sizes = &after->sizes.items[i];
        if (model->pairs.count == 0)
            add_size(findings, "Each pair's M and N", model, &before->pairs.items[i], sizes);
        else if (fmin(sizes->most[0], sizes->most[1]) > 0 && fmax(sizes->most[0], sizes->most[1]) > MODERATE_M)
            add_size(findings, "No binaries are made, because of these pairs", model, &before->pairs.items[i], sizes);
    }
    for (size_t i = 0; i < model->pairs.count; i++)
        findings_add_pair(findings, "Pairs that are branched on, which needs no M", model, &model->pairs.items[i]);
}

void reasons_of_pass(Findings *findings, const Pass *pass, const Model *before, const Reformulation *after) {
    if (pass == pass_named("fuzzy"))
        add_fuzzy_rows(findings, before);
    else if (pass == pass_named("kkt"))
        add_lagrangians(findings, after);
    else if (pass == pass_named("big_m"))
        add_sizes(findings, before, after);
}
