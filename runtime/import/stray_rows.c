#include "runtime/import/stray_rows.h"

enum { WORDS_OF_A_SENTENCE = 4, WORDS_OF_A_PHRASE = 3 };

/* No part of a distribution is its total, whatever the other parts add up to. */
void stray_rows_add_value(StrayRows *rows, size_t column, const Declaration *parameter, Datum value) {
    rows->has_values = true;
    if (parameter->symbolic || value.shape || parameter->is_probability)
        return;
    VECTOR_EXTEND(rows->columns, column + 1);
    VECTOR_PUSH(rows->numbers, (RowNumber){column, value.number});
}

static bool may_warn(StrayRows *rows, Newcomer label) {
    return label.set && mentions_add(&rows->reported, label.span.start);
}

static void report_total(StrayRows *rows, Suspect *suspect) {
    if (may_warn(rows, suspect->label))
        total_report(rows->csv->diagnostics, suspect->label, "row", suspect->adds_up);
    *suspect = (Suspect){0};
}

static int weigh(const StrayRows *rows, Extent extent) {
    int evidence = rows->numbers.count > 0 ? 0 : -1;
    for (size_t i = 0; i < rows->numbers.count; i++) {
        RowNumber cell = rows->numbers.items[i];
        const RunningSum *sum = &rows->columns.items[cell.column].sums[extent];
        int own = sum_evidence(sum, cell.number);
        evidence += own > 0 && extent != EXTENT_TABLE && sum->has_positive && sum->has_negative ? 0 : own;
    }
    return evidence;
}

static void add_to(StrayRows *rows, Extent extent) {
    for (size_t i = 0; i < rows->numbers.count; i++)
        sum_add(&rows->columns.items[rows->numbers.items[i].column].sums[extent], rows->numbers.items[i].number);
}

/* Two sections that each end in their sum bear each other out. */
static void end_section(StrayRows *rows, Suspect *row, bool adds_up) {
    add_to(rows, EXTENT_SUBTOTALS);
    for (size_t i = 0; i < rows->columns.count; i++)
        rows->columns.items[i].sums[EXTENT_SECTION] = (RunningSum){0};
    if (rows->subtotal.evidence > 0 && adds_up) {
        row->evidence += rows->subtotal.evidence + 1;
        report_total(rows, &rows->subtotal);
    }
    rows->subtotal = row->evidence < ENOUGH_EVIDENCE ? *row : (Suspect){.evidence = 1};
}

static int larger(int first, int second) {
    return first > second ? first : second;
}

static void judge_values(StrayRows *rows, Newcomer label, bool follows_gap) {
    int of_section = weigh(rows, EXTENT_SECTION), of_subtotals = weigh(rows, EXTENT_SUBTOTALS);
    of_subtotals += of_subtotals > 0; /* which are sums themselves */
    int of_numbers = larger(larger(of_section, weigh(rows, EXTENT_TABLE)), of_subtotals);
    Suspect row = {label, label.set ? total_evidence(label.text, of_numbers) : of_numbers, of_numbers > 0};
    row.evidence += row.evidence > 0 && follows_gap;
    if (of_section > 0 || row.evidence >= ENOUGH_EVIDENCE)
        end_section(rows, &row, of_section > 0);
    else
        add_to(rows, EXTENT_SECTION);
    rows->is_outside = row.evidence >= ENOUGH_EVIDENCE;
    if (rows->is_outside)
        report_total(rows, &row);
    else
        add_to(rows, EXTENT_TABLE);
    rows->last = row;
}

static bool reads_like_note(const char *text, size_t least_words) {
    size_t words = 1;
    for (const char *space = strchr(text, ' '); space; space = strchr(space + 1, ' '))
        words++;
    return words >= least_words || text[0] == '*' || strstr(text, ": ");
}

/* In a bare list no row has values, so there a note must both stand apart and read like one. */
static bool is_note(const StrayRows *rows, const char *text) {
    if (rows->takes_values)
        return rows->is_outside || reads_like_note(text, WORDS_OF_A_SENTENCE);
    return rows->is_outside && reads_like_note(text, WORDS_OF_A_PHRASE);
}

static void judge_label(StrayRows *rows, Newcomer label) {
    if ((rows->takes_values || rows->is_outside) && total_evidence(label.text, -1) >= ENOUGH_EVIDENCE) {
        report_total(rows, &(Suspect){.label = label});
    } else if (is_note(rows, label.text) && may_warn(rows, label)) {
        diagnostic_hint(diagnostics_warning(rows->csv->diagnostics, label.span,
                                            "\"%.200s\" becomes a member of %s, but its row looks like a note",
                                            label.text, label.set->name.text),
                        "if it is not a member, remove the row, or move it above the header");
    }
}

/* In a file that has a blank line after every row, one means nothing. */
static bool pass_gap(StrayRows *rows) {
    Span span = csv_record_span(rows->csv);
    const Source *source = rows->csv->source;
    const char *text = source->text + (span.start - source->base);
    bool is_first = rows->end == 0, is_usual = rows->gaps > rows->joins;
    bool has_gap = is_first ? text - source->text > 1 && text[-2] == '\n' : span.start > rows->end + 1;
    rows->gaps += has_gap;
    rows->joins += !has_gap && !is_first;
    rows->end = span.end;
    return has_gap && !is_first && !is_usual;
}

void stray_rows_end_row(StrayRows *rows, Newcomer label) {
    if (rows->csv->failed)
        return;
    bool follows_gap = pass_gap(rows);
    rows->is_outside |= follows_gap;
    if (rows->has_values)
        judge_values(rows, label, follows_gap);
    else if (label.set)
        judge_label(rows, label);
    rows->numbers.count = 0;
    rows->has_values = false;
}

/* To stand last is a unit of evidence. */
void stray_rows_end(StrayRows *rows) {
    if (!rows->csv->failed && rows->last.evidence + 1 >= ENOUGH_EVIDENCE)
        report_total(rows, &rows->last);
    VECTOR_FREE(rows->columns);
    VECTOR_FREE(rows->numbers);
}
