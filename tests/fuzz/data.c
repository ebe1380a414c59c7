/* Data sections, JSON, CSV files and workbooks, as the data of one model; and MPS files.
 *
 * An input for the last two is a bundle of parts, each a line with its name and then its content, with a file separator
 * character between them. They are the files of a folder, or the parts of a workbook. That character also stands
 * between an MPS file and its AUX file. */
#include "tests/fuzz/trial.h"

#include <zip.h>

enum { PART_SEPARATOR = 0x1C };

/* Its names are those in the importer's tests, whose files are the seeds. */
static const char MODEL[] =
    "set P; set M; set ARCS dimen 2; set NEAR{P}; set TRIPS dimen 3 within ARCS cross M; set VIA{P, M} dimen 2;"
    "param supply{P} >= 0; param need{M} default 7; param miles{P, M} default 0; param toll{ARCS};"
    "param gap{i in P, j in P}; param label{P} symbolic; param rate default 1; param tax default 0;"
    "param twice := 2 * rate; param flow{P, M, 1..3} integer; param lead{P} fuzzy triangular;"
    "param span fuzzy trapezoidal; scenario W; param chance{W} probability; param crop{P, W};"
    "scenario DEMAND{P}; param odds{k in P, DEMAND[k]} probability;";

static bool accept_member(void *context, const Member *member) {
    (void)context, (void)member;
    return true;
}

/* Some faults in data show only when the values are used. */
static void use_as_data(Trial *trial, const char *path) {
    if (!trial_load(trial, trial_write(trial, input_of("model.scm"), input_of(MODEL)), path))
        return;
    Session *session = trial->session;
    for (size_t i = 0; i < session->program.declarations.count; i++) {
        evaluator_visit_members(session->evaluator, session->program.declarations.items[i], accept_member, NULL);
        evaluator_recover(session->evaluator);
    }
}

void fuzz_data(FuzzInput input) {
    Trial *trial = trial_begin();
    use_as_data(trial, trial_write(trial, input_of("data.dat"), input));
    trial_end(trial);
}

void fuzz_json(FuzzInput input) {
    Trial *trial = trial_begin();
    use_as_data(trial, trial_write(trial, input_of("data.json"), input));
    trial_end(trial);
}

static FuzzInput take_until(FuzzInput *rest, char separator) {
    const char *end = memchr(rest->start, separator, rest->length);
    FuzzInput taken = {rest->start, end ? (size_t)(end - rest->start) : rest->length};
    size_t used = taken.length + (end != NULL);
    *rest = (FuzzInput){rest->start + used, rest->length - used};
    return taken;
}

void fuzz_csv(FuzzInput input) {
    Trial *trial = trial_begin();
    while (input.length > 0) {
        FuzzInput part = take_until(&input, PART_SEPARATOR);
        FuzzInput name = take_until(&part, '\n');
        trial_write(trial, name, part);
    }
    use_as_data(trial, trial->folder.items);
    trial_end(trial);
}

void fuzz_mps(FuzzInput input) {
    Trial *trial = trial_begin();
    const char *matrix = trial_write(trial, input_of("m.mps"), take_until(&input, PART_SEPARATOR));
    if (trial_load(trial, matrix, input.length > 0 ? trial_write(trial, input_of("m.aux"), input) : NULL))
        session_generate(trial->session);
    trial_end(trial);
}

static void add_part(zip_t *zip, FuzzInput part) {
    FuzzInput line = take_until(&part, '\n');
    char *name = strndup(line.start, line.length);
    zip_source_t *source = zip_source_buffer(zip, part.start, part.length, 0);
    zip_int64_t index = zip_file_add(zip, name, source, 0);
    if (index < 0)
        zip_source_free(source);
    else
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    free(name);
}

static const char *write_archive(Trial *trial, FuzzInput name, FuzzInput bundle) {
    const char *path = trial_path(trial, name);
    zip_t *zip = zip_open(path, ZIP_CREATE, NULL);
    fuzz_require(zip != NULL, "an archive can be made");
    while (bundle.length > 0)
        add_part(zip, take_until(&bundle, PART_SEPARATOR));
    if (zip_close(zip) != 0)
        zip_discard(zip);
    return path;
}

/* An input that begins as a ZIP file does is the workbook itself. A change to that rarely gets past its checksums. */
void fuzz_workbook(FuzzInput input) {
    Trial *trial = trial_begin();
    bool is_archive = input.length >= 2 && memcmp(input.start, "PK", 2) == 0;
    use_as_data(trial, (is_archive ? trial_write : write_archive)(trial, input_of("book.xlsx"), input));
    trial_end(trial);
}
