#include "runtime/cli/checkpoint.h"

#include "lang/base/encoding.h"
#include "lang/base/file.h"
#include "runtime/cli/publish.h"
#include "runtime/render/diagnostics.h"
#include "runtime/studies/input_checksums.h"
#include "runtime/system/journal.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#define TITLE "echelon sweep "

static const char OLD_TITLE[] = TITLE "1\n", NEW_TITLE[] = TITLE "2\n";

/* What makes two runs the same sweep. The checksum covers the first two as well, so it is compared last. */
typedef enum { TRAIT_GRID, TRAIT_SHOWN, TRAIT_SET, TRAIT_SOLVING, TRAIT_PAIRS, TRAIT_CHECKSUM, TRAIT_COUNT } Trait;

static const char *const DIFFERENCES[] = {
    [TRAIT_GRID] = "other values of --vary",
    [TRAIT_SHOWN] = "other expressions to --show",
    [TRAIT_SET] = "other values of --set",
    [TRAIT_SOLVING] = "other options",
    [TRAIT_PAIRS] = "another --complementarity or --big-m",
    [TRAIT_CHECKSUM] = "another model or other data",
};

struct Checkpoint {
    Run *run;
    Sweep *sweep;
    Text path;
    Journal journal;
    InputCheck files;
};

static void append_options(Text *out, const char *name, const Words *values) {
    for (size_t i = 0; i < values->count; i++)
        text_printf(out, " %s %s", name, values->items[i]);
}

static Text describe(const Checkpoint *checkpoint, Trait trait) {
    const Options *options = &checkpoint->run->options;
    const SolveOptions *solving = &options->solving;
    Text text = {0};
    if (trait == TRAIT_GRID) {
        append_options(&text, "--vary", &options->varied);
    } else if (trait == TRAIT_SHOWN) {
        append_options(&text, "--show", &options->inputs.shown);
    } else if (trait == TRAIT_SET) {
        append_options(&text, "--set", &options->inputs.overrides);
    } else if (trait == TRAIT_SOLVING) {
        text_printf(&text, " --seed %" PRIu64 " --gap %.15g --solver %s", options->inputs.seed, solving->gap,
                    solving->solver);
        append_options(&text, "--solver-option", &options->solver_options);
    } else if (trait == TRAIT_PAIRS) {
        text_printf(&text, "%d %.15g", solving->complementarity, solving->big_m);
    } else {
        text_printf(&text, "%" PRIu32, checkpoint->sweep->fingerprint);
    }
    return text;
}

static void put_opening(const Checkpoint *checkpoint, Text *lines) {
    Text traits = {0};
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        Text text = describe(checkpoint, trait);
        wire_put_string(&traits, text_string(&text));
        text_free(&text);
    }
    text_append(lines, NEW_TITLE);
    journal_put_line(lines, bytes_of(&traits));
    text_free(&traits);
}

static Text record_of(size_t point, Bytes result) {
    Text record = {0};
    wire_put_number(&record, (double)point);
    text_append_bytes(&record, result.bytes, result.length);
    return record;
}

static void keep(void *keeper, size_t point, Bytes result) {
    Text record = record_of(point, result);
    journal_add(&((Checkpoint *)keeper)->journal, bytes_of(&record));
    text_free(&record);
}

Checkpoint *checkpoint_new(Run *run, Sweep *sweep) {
    Checkpoint *checkpoint = memory_allocate(1, sizeof *checkpoint);
    *checkpoint = (Checkpoint){.run = run, .sweep = sweep};
    text_printf(&checkpoint->path, "%s.partial", run->options.output_path);
    checkpoint->journal.path = checkpoint->path.items;
    put_opening(checkpoint, &checkpoint->journal.opening);
    sweep->keep = keep;
    sweep->keeper = checkpoint;
    return checkpoint;
}

static Diagnostic *refuse(const Checkpoint *checkpoint, const char *fault, const char *detail) {
    Diagnostic *error = diagnostics_error(&checkpoint->run->diagnostics, NOWHERE, "cannot resume from %s: %s%s",
                                          checkpoint->path.items, fault, detail);
    diagnostic_hint(error, "leave out --resume to start afresh; the file is kept either way");
    return error;
}

static Diagnostic *refuse_stranger(const Checkpoint *checkpoint, const char *difference, const char *detail) {
    Text fault = {0};
    text_printf(&fault, "it is from a sweep with %s", difference);
    Diagnostic *error = refuse(checkpoint, fault.items, detail);
    text_free(&fault);
    diagnostic_hint(error,
                    "repeat that sweep's command, or leave out --resume to start afresh; the file is kept either way");
    return error;
}

static bool refuse_damage(const Checkpoint *checkpoint, const char *place) {
    diagnostic_note(refuse(checkpoint, "it is damaged ", place), "a spreadsheet or an editor may have changed it");
    return false;
}

static bool check_trait(const Checkpoint *checkpoint, Trait trait, Bytes saved) {
    Text own = describe(checkpoint, trait);
    bool agrees = bytes_equal(saved, (Bytes){text_string(&own), own.count});
    Diagnostic *error = agrees ? NULL : refuse_stranger(checkpoint, DIFFERENCES[trait], "");
    if (trait <= TRAIT_SOLVING)
        diagnostic_note(error, "that sweep had%s%.*s", saved.length > 0 ? "" : " none", (int)saved.length, saved.bytes);
    text_free(&own);
    return agrees;
}

static bool check_traits(const Checkpoint *checkpoint, Bytes traits) {
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        if (!check_trait(checkpoint, trait, wire_take_bytes(&traits)))
            return false;
    return true;
}

static bool check_footprint(Checkpoint *checkpoint, Bytes result) {
    const char *changed = input_checksums_find_change(&checkpoint->files, result);
    if (changed)
        refuse_stranger(checkpoint, "other data in ", changed);
    return !changed;
}

static bool recall_record(Checkpoint *checkpoint, Bytes record) {
    Sweep *sweep = checkpoint->sweep;
    double point = wire_take_number(&record);
    if (!(point >= 0 && point < (double)sweep->points.count))
        return refuse_damage(checkpoint, "in the number of a point");
    return !sweep_recall(sweep, (size_t)point, record) || check_footprint(checkpoint, record);
}

static bool refuse_line(const Checkpoint *checkpoint, size_t line) {
    Text place = {0};
    text_printf(&place, "at line %zu", line);
    refuse_damage(checkpoint, place.items);
    text_free(&place);
    return false;
}

static bool is_blank(Bytes text) {
    return text.length == 0 || strspn(text.bytes, " \t\n") >= text.length;
}

/* The last line may be one that the run was writing when it was killed. */
static bool recall_lines(Checkpoint *checkpoint, Bytes lines) {
    Text record = {0};
    bool is_sound = true, has_traits = false;
    for (size_t line = 2; is_sound && lines.length > 0; line++, record.count = 0) {
        if (!journal_take_line(&lines, &record)) {
            is_sound = (has_traits && is_blank(lines)) || refuse_line(checkpoint, line);
        } else if (record.count > 0) {
            is_sound =
                has_traits ? recall_record(checkpoint, bytes_of(&record)) : check_traits(checkpoint, bytes_of(&record));
            has_traits = true;
        }
    }
    text_free(&record);
    return is_sound;
}

/* Whether the text is the beginning of a field, and no more. */
static bool is_torn_field(Bytes text) {
    size_t digits = strspn(text.bytes, "0123456789");
    Bytes rest = {text.bytes + digits, text.length - digits};
    return is_blank(rest) ||
           (digits > 0 && rest.bytes[0] == ':' && strtod(text.bytes, NULL) + 2 >= (double)rest.length);
}

/* Takes a point in the first format, which had neither its checksums nor its messages. Returns false if it is not
 * whole, and stops at the field that is at fault. */
static bool take_old_record(Bytes *fields, const Sweep *sweep, Text *record) {
    for (size_t i = 0; i < 1 + sweep_count_fields(sweep); i++) {
        Bytes rest = *fields, field = wire_take_bytes(&rest);
        if (field.bytes + field.length + 1 != rest.bytes)
            return false;
        wire_put_bytes(record, field.bytes, field.length);
        if (i == 0)
            wire_put_string(record, NULL);
        *fields = rest;
    }
    return true;
}

static bool check_old_opening(const Checkpoint *checkpoint, Bytes *fields) {
    const Sweep *sweep = checkpoint->sweep;
    double checksum = wire_take_number(fields), points = wire_take_number(fields), shown = wire_take_number(fields);
    if (isnan(checksum + points + shown))
        return refuse_damage(checkpoint, "in its first lines");
    const char *difference = points != (double)sweep->points.count ? DIFFERENCES[TRAIT_GRID]
                             : shown != (double)sweep->shown.count ? DIFFERENCES[TRAIT_SHOWN]
                             : checksum != sweep->fingerprint
                                 ? "another model, other data, or another --vary, --show or --set"
                                 : NULL;
    if (difference)
        refuse_stranger(checkpoint, difference, "");
    return !difference;
}

static bool recall_fields(Checkpoint *checkpoint, Bytes fields) {
    Text record = {0};
    bool is_sound = check_old_opening(checkpoint, &fields);
    for (; is_sound && take_old_record(&fields, checkpoint->sweep, &record); record.count = 0)
        is_sound = recall_record(checkpoint, bytes_of(&record));
    text_free(&record);
    return is_sound && (is_torn_field(fields) || refuse_damage(checkpoint, "among its points"));
}

static bool opens_with(Text *content, const char *title) {
    return strncmp(text_string(content), title, strlen(title)) == 0;
}

static bool recall_content(Checkpoint *checkpoint, Text *content) {
    if (!opens_with(content, OLD_TITLE) && !opens_with(content, NEW_TITLE))
        encoding_normalise(content);
    size_t skipped = strlen(NEW_TITLE);
    if (opens_with(content, OLD_TITLE))
        return recall_fields(checkpoint, (Bytes){content->items + skipped, content->count - skipped});
    if (opens_with(content, NEW_TITLE))
        return recall_lines(checkpoint, (Bytes){content->items + skipped, content->count - skipped});
    if (content->count > 0)
        diagnostic_note(refuse(checkpoint, "it does not open with the line ", "`" TITLE "2`"),
                        "it may be another kind of file, or from a later Echelon, or changed by a spreadsheet");
    return content->count == 0;
}

/* A fresh copy has the present format, and no torn line for the next one to be joined to. */
static bool rewrite(Checkpoint *checkpoint) {
    Text lines = {0};
    put_opening(checkpoint, &lines);
    for (size_t i = 0; i < checkpoint->sweep->points.count; i++) {
        Bytes result = checkpoint->sweep->points.items[i].earlier;
        if (result.length > 0) {
            Text record = record_of(i, result);
            journal_put_line(&lines, bytes_of(&record));
            text_free(&record);
        }
    }
    bool is_written = publish_file(checkpoint->run, checkpoint->path.items, &lines);
    if (is_written)
        journal_reopen(&checkpoint->journal);
    text_free(&lines);
    return is_written;
}

static bool recall_file(Checkpoint *checkpoint) {
    const char *path = checkpoint->path.items;
    if (journal_is_busy(path)) {
        diagnostic_hint(refuse(checkpoint, "another sweep is still writing it", ""), "wait for that one, or stop it");
        return false;
    }
    Text content = {0};
    int failure = file_read(path, &content);
    if (failure)
        refuse(checkpoint, "", failure == EISDIR ? "it is a folder" : strerror(failure));
    bool is_recalled = !failure && recall_content(checkpoint, &content);
    text_free(&content);
    return is_recalled && rewrite(checkpoint);
}

/* Said at once, and no part of the results, which are those of a run that was never interrupted. */
static void announce(const Checkpoint *checkpoint, bool is_there) {
    Run *run = checkpoint->run;
    const char *path = checkpoint->path.items;
    Diagnostics notes = {0};
    if (run->options.resume && is_there)
        diagnostics_inform(&notes, NOWHERE, "resuming from %s, which has %zu of the %zu points", path,
                           checkpoint->sweep->finished, checkpoint->sweep->points.count);
    else if (run->options.resume)
        diagnostics_inform(&notes, NOWHERE, "there is no %s, so the sweep starts at its first point", path);
    else if (is_there)
        diagnostic_hint(diagnostics_inform(&notes, NOWHERE,
                                           "%s is from another run; this one starts afresh, and keeps that file", path),
                        "--resume goes on from it");
    run_print_diagnostics(run, &notes);
    diagnostics_free(&notes);
}

bool checkpoint_recall(Checkpoint *checkpoint) {
    bool is_there = access(checkpoint->path.items, F_OK) == 0;
    if (is_there && checkpoint->run->options.resume && !recall_file(checkpoint))
        return false;
    announce(checkpoint, is_there);
    return true;
}

bool checkpoint_mention(const Checkpoint *checkpoint, Diagnostic *message) {
    const Journal *journal = &checkpoint->journal;
    if (!journal->is_open)
        diagnostic_note(message, "%s was not written either", journal->path);
    else
        diagnostic_note(message, "%sits finished points are in %s", journal->failure ? "some of " : "", journal->path);
    if (journal->displaced.count > 0)
        diagnostic_note(message, "the earlier %s is now %s", journal->path, journal->displaced.items);
    if (journal->is_open)
        diagnostic_hint(message, "the same command with --resume goes on from there");
    if (journal->failure)
        diagnostics_error(&checkpoint->run->diagnostics, NOWHERE, "cannot write %s: %s", journal->path,
                          journal->failure == EBUSY ? "another sweep is writing it" : strerror(journal->failure));
    return !journal->failure;
}

void checkpoint_free(Checkpoint *checkpoint, bool is_spent) {
    if (!checkpoint)
        return;
    if (is_spent)
        journal_remove(&checkpoint->journal);
    journal_free(&checkpoint->journal);
    input_checksums_check_free(&checkpoint->files);
    text_free(&checkpoint->path);
    free(checkpoint);
}
