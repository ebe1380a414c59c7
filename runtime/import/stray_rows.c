#include "runtime/import/stray_rows.h"

#include "runtime/import/values.h"

#include <float.h>
#include <math.h>

enum { WORDS_OF_A_SENTENCE = 4, WORDS_OF_A_PHRASE = 3 };

/* No part of a distribution is its total, whatever the other parts add up to. */
void stray_rows_add_value(StrayRows *rows, size_t column, const Declaration *parameter, Datum value) {
    rows->has_values = true;
    if (parameter->symbolic || value.shape || parameter->is_probability || fabs(value.number) == DBL_MAX)
        return;
    VECTOR_EXTEND(rows->columns, column + 1);
    VECTOR_PUSH(rows->numbers, (RowNumber){column, value.number});
}

static bool may_warn(StrayRows *rows, Newcomer label) {
    return label.set && mentions_add(&rows->reported, label.member);
}

static void report_total(StrayRows *rows, Suspect *suspect) {
    if (may_warn(rows, suspect->label))
        summary_report(rows->diagnostics, suspect->label, "row", suspect->summary);
    *suspect = (Suspect){0};
}

static int weigh(const StrayRows *rows, Extent extent) {
    int evidence = rows->numbers.count > 0 ? 0 : -1;
    for (size_t i = 0; i < rows->numbers.count; i++) {
        RowNumber cell = rows->numbers.items[i];
        const RunningSum *sum = &rows->columns.items[cell.column].sums[extent];
        int own = sum_evidence(sum, cell.number);
        evidence += own > 0 && extent != EXTENT_TABLE && sum_has_both_signs(sum) ? 0 : own;
    }
    return evidence;
}

static void add_to(StrayRows *rows, Extent extent) {
    for (size_t i = 0; i < rows->numbers.count; i++)
        sum_add(&rows->columns.items[rows->numbers.items[i].column].sums[extent], rows->numbers.items[i].number);
}

static void forget_section(StrayRows *rows) {
    for (size_t i = 0; i < rows->columns.count; i++)
        rows->columns.items[i].sums[EXTENT_SECTION] = (RunningSum){0};
}

/* Two sections that each end in their sum bear each other out. */
static void end_section(StrayRows *rows, Suspect *row, bool adds_up) {
    add_to(rows, EXTENT_SUBTOTALS);
    forget_section(rows);
    if (rows->subtotal.evidence > 0 && adds_up) {
        row->evidence += rows->subtotal.evidence + 1;
        report_total(rows, &rows->subtotal);
    }
    rows->subtotal = row->evidence < ENOUGH_EVIDENCE ? *row : (Suspect){.evidence = 1};
}

static int larger(int first, int second) {
    return first > second ? first : second;
}

static void judge_total(StrayRows *rows, Newcomer label, Wording words, bool follows_gap) {
    int of_section = weigh(rows, EXTENT_SECTION), of_subtotals = weigh(rows, EXTENT_SUBTOTALS);
    of_subtotals += of_subtotals > 0; /* which are sums themselves */
    int of_numbers = larger(larger(of_section, weigh(rows, EXTENT_TABLE)), of_subtotals);
    Suspect row = {label, total_evidence(words, of_numbers), of_numbers > 0 ? SUMMARY_SUM : SUMMARY_BY_NAME};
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

static bool is_statistic_of(const StrayRows *rows, Wording words, Extent extent) {
    for (const RowNumber *cell = rows->numbers.items; cell != VECTOR_END(rows->numbers); cell++)
        if (!statistic_fits(words, &rows->columns.items[cell->column].sums[extent], cell->number))
            return false;
    return rows->numbers.count > 0;
}

/* Returns whether the row may be one, and so is no term of the sums. Two in a row bear each other out. */
static bool judge_statistic(StrayRows *rows, Newcomer label, Wording words) {
    bool follows_one = rows->last.summary == SUMMARY_STATISTIC;
    bool fits = is_statistic_of(rows, words, EXTENT_SECTION) || is_statistic_of(rows, words, EXTENT_TABLE);
    int evidence = statistic_evidence(words, fits, rows->is_outside || follows_one);
    if (evidence == 0)
        return false;
    if (follows_one)
        report_total(rows, &rows->last);
    rows->last = (Suspect){label, evidence, SUMMARY_STATISTIC};
    rows->is_outside = evidence >= ENOUGH_EVIDENCE;
    if (rows->is_outside) {
        report_total(rows, &rows->last);
        forget_section(rows);
    }
    return true;
}

static void judge_values(StrayRows *rows, Newcomer label, bool follows_gap) {
    Wording words = wording_of(label);
    if (words.chief == WORD_OTHER || !judge_statistic(rows, label, words))
        judge_total(rows, label, words, follows_gap);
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
    if ((rows->takes_values || rows->is_outside) && total_evidence(wording_of(label), -1) >= ENOUGH_EVIDENCE) {
        report_total(rows, &(Suspect){.label = label});
    } else if (rows->csv && rows->takes_values &&
               cell_says_missing((CsvCell){.text = label.text, .length = strlen(label.text)}) &&
               may_warn(rows, label)) {
        diagnostic_hint(diagnostics_warning(rows->diagnostics, label.span,
                                            "\"%s\" becomes a member of %s, but its row looks like an empty one",
                                            label.text, label.set->name.text),
                        "if it is not a member, remove the row");
    } else if (rows->csv && is_note(rows, label.text) && may_warn(rows, label)) {
        diagnostic_hint(diagnostics_warning(rows->diagnostics, label.span,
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

static bool has_failed(const StrayRows *rows) {
    return rows->csv && rows->csv->failed;
}

void stray_rows_end_row(StrayRows *rows, Newcomer label) {
    if (has_failed(rows))
        return;
    bool follows_gap = rows->csv && pass_gap(rows);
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
    if (!has_failed(rows) && rows->last.evidence + 1 >= ENOUGH_EVIDENCE)
        report_total(rows, &rows->last);
    VECTOR_FREE(rows->columns);
    VECTOR_FREE(rows->numbers);
}
