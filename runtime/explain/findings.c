#include "runtime/explain/findings.h"

#include "compiler/model/bounds.h"
#include "compiler/model/names.h"
#include "compiler/typeset/flat_text.h"
#include "lang/base/encoding.h"

enum { MEMBERS_SHOWN = 3, BYTES_SHOWN = 360 };

/* The name without its subscripts: `stationarity(price)`. */
static void append_family(Text *out, const Model *model, Origin origin) {
    if (origin.family == NO_INDEX)
        return;
    const Family *family = &model->families.items[origin.family];
    text_append(out, family->name);
    if (!family->members) {
        text_append_char(out, '(');
        append_family(out, model, model->derivations.items[origin.member].from);
        text_append_char(out, ')');
    }
}

static Group *find_group(Findings *findings, const char *topic, const char *family) {
    for (size_t i = findings->groups.count; i-- > 0;) {
        Group *group = &findings->groups.items[i];
        if (strcmp(group->topic, topic) == 0 && strcmp(text_string(&group->family), family) == 0)
            return group;
    }
    VECTOR_PUSH(findings->groups, (Group){.topic = topic});
    text_append(&VECTOR_LAST(findings->groups).family, family);
    return &VECTOR_LAST(findings->groups);
}

Text *findings_add(Findings *findings, const char *topic, const Model *model, Origin origin) {
    Text family = {0};
    append_family(&family, model, origin);
    Group *group = find_group(findings, topic, text_string(&family));
    text_free(&family);
    return group->count++ < MEMBERS_SHOWN || findings->all ? &group->lines : NULL;
}

/* As findings_add, with the line begun by the name. */
static Text *add_named(Findings *findings, const char *topic, const Model *model, Origin origin) {
    Text *line = findings_add(findings, topic, model, origin);
    if (line) {
        name_append(model, origin, line);
        text_append(line, ": ");
    }
    return line;
}

void findings_add_column(Findings *findings, const char *topic, const Model *model, Index column) {
    Text *line = findings_add(findings, topic, model, model->columns.items[column].origin);
    if (line)
        text_append_column(line, model, column, LEADER);
}

static void add_conditional_row(Findings *findings, const char *topic, const Model *model, Index row,
                                const Indicator *indicator) {
    Text *line = add_named(findings, topic, model, model->rows.items[row].origin);
    if (!line)
        return;
    if (indicator) {
        name_append(model, model->columns.items[indicator->column].origin, line);
        text_printf(line, " = %d ==> ", indicator->value);
    }
    text_append_row(line, model, &model->rows.items[row]);
    text_append_char(line, '\n');
}

void findings_add_row(Findings *findings, const char *topic, const Model *model, Index row) {
    add_conditional_row(findings, topic, model, row, NULL);
}

void findings_add_pair(Findings *findings, const char *topic, const Model *model, const Pair *pair) {
    Text *line = add_named(findings, topic, model, pair->origin);
    for (size_t side = 0; line && side < 2; side++) {
        Bound bound = pair->sides[side];
        if (bound_is_row(bound))
            text_append_polynomial(line, model, (Polynomial){model->rows.items[bound.index].form, 0});
        else
            name_append(model, bound_origin(model, bound), line);
        text_printf(line, " %s %.10g%s", bound_is_lower(bound) ? ">=" : "<=", bound_limit(model, bound) + 0.0,
                    side == 0 ? " complements " : "\n");
    }
}

static bool same_origin(Origin first, Origin second) {
    return memcmp(&first, &second, sizeof first) == 0;
}

static void add_column_changes(Findings *findings, const Model *before, const Model *after) {
    for (Index i = (Index)before->columns.count; i < after->columns.count; i++)
        if (after->columns.items[i].kind != COLUMN_RETIRED)
            findings_add_column(findings, "New columns", after, i);
    for (Index i = 0; i < before->columns.count; i++) {
        const Column *old = &before->columns.items[i], *column = &after->columns.items[i];
        if (old->lower != column->lower || old->upper != column->upper || old->integer != column->integer)
            findings_add_column(findings, "Columns with new bounds", after, i);
    }
    for (size_t i = 0; i < after->functions.count; i++) {
        const Function *function = &after->functions.items[i];
        Text *line =
            function->column < before->columns.count
                ? NULL
                : findings_add(findings, "New functions", after, after->columns.items[function->column].origin);
        if (line)
            text_append_function(line, after, function);
    }
}

static void add_row_changes(Findings *findings, const Model *before, const Model *after) {
    const Indicator **indicator_of = memory_zeroed(after->rows.count, sizeof(const Indicator *));
    for (size_t i = 0; i < after->indicators.count; i++)
        indicator_of[after->indicators.items[i].row] = &after->indicators.items[i];
    for (Index i = (Index)before->rows.count; i < after->rows.count; i++)
        add_conditional_row(findings, "New rows", after, i, indicator_of[i]);
    for (Index i = 0; i < before->rows.count; i++) {
        const Row *old = &before->rows.items[i], *row = &after->rows.items[i];
        if (!forms_are_equal(after, old->form, after, row->form) || old->lower != row->lower ||
            old->upper != row->upper)
            add_conditional_row(findings, "Rewritten rows", after, i, indicator_of[i]);
    }
    free(indicator_of);
}

static void add_objective_changes(Findings *findings, const Model *before, const Model *after) {
    for (size_t i = 0; after->objectives.count >= before->objectives.count && i < after->objectives.count; i++) {
        const Objective *objective = &after->objectives.items[i],
                        *old = i < before->objectives.count ? &before->objectives.items[i] : NULL;
        if (old && forms_are_equal(after, old->value.form, after, objective->value.form) &&
            old->value.constant == objective->value.constant)
            continue;
        Text *line = add_named(findings, old ? "Rewritten objectives" : "New objectives", after, objective->origin);
        if (line) {
            text_append(line, objective->maximise ? "maximize " : "minimize ");
            text_append_polynomial(line, after, objective->value);
            text_append_char(line, '\n');
        }
    }
}

/* The pairs that a pass keeps stay in their order, and those that it makes come after them. */
static void add_pair_changes(Findings *findings, const Model *before, const Model *after) {
    size_t kept = 0;
    for (size_t i = 0; i < before->pairs.count; i++) {
        if (kept < after->pairs.count && same_origin(before->pairs.items[i].origin, after->pairs.items[kept].origin))
            kept++;
        else
            findings_add_pair(findings, "Pairs replaced", before, &before->pairs.items[i]);
    }
    for (size_t i = kept; i < after->pairs.count; i++)
        findings_add_pair(findings, "New pairs", after, &after->pairs.items[i]);
}

void findings_add_changes(Findings *findings, const Model *before, const Model *after) {
    add_column_changes(findings, before, after);
    add_objective_changes(findings, before, after);
    add_row_changes(findings, before, after);
    add_pair_changes(findings, before, after);
}

void listing_write(Notation *notation, const char *lines, bool whole) {
    Text line = {0};
    notation_mark(notation, MARK_LISTING);
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        line.count = 0;
        text_append_bytes(&line, lines, length);
        if (!whole && length > BYTES_SHOWN) {
            line.count = encoding_prefix(text_string(&line), BYTES_SHOWN);
            text_append(&line, " ...");
        }
        notation_fill(notation, MARK_CODE, text_string(&line));
        lines += length + (lines[length] != '\0');
    }
    notation_mark(notation, MARK_LISTING_END);
    text_free(&line);
}

/* Writes the groups that share the topic of the one at `first`, and frees them. */
static void flush_topic(Findings *findings, size_t first, Notation *notation) {
    const char *topic = findings->groups.items[first].topic;
    Text lines = {0}, heading = {0};
    size_t total = 0;
    for (size_t i = first; i < findings->groups.count; i++) {
        Group *group = &findings->groups.items[i];
        if (!group->topic || strcmp(group->topic, topic) != 0)
            continue;
        text_append(&lines, text_string(&group->lines));
        if (group->count > MEMBERS_SHOWN && !findings->all)
            text_printf(&lines, "... and %zu more%s%s\n", group->count - MEMBERS_SHOWN,
                        group->family.count ? " of " : "", text_string(&group->family));
        total += group->count;
        text_free(&group->family);
        text_free(&group->lines);
        group->topic = NULL;
    }
    text_printf(&heading, "%s (%zu)", topic, total);
    notation_fill(notation, MARK_HEADING, text_string(&heading));
    listing_write(notation, text_string(&lines), findings->all);
    text_free(&heading);
    text_free(&lines);
}

void findings_flush(Findings *findings, Notation *notation) {
    for (size_t i = 0; i < findings->groups.count; i++)
        if (findings->groups.items[i].topic)
            flush_topic(findings, i, notation);
    VECTOR_FREE(findings->groups);
}
