#include "runtime/import/import.h"

#include "runtime/import/forms.h"
#include "runtime/import/layout.h"
#include "runtime/tables/xlsx_sheet.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

typedef enum { FILE_OTHER, FILE_SECTION, FILE_TEXT_TABLE, FILE_WORKBOOK, FILE_FOREIGN_WORKBOOK } FileKind;

enum { ROWS_SUSPECTED = 5 };

static FileKind kind_of(const char *path) {
    static const struct {
        const char *extension;
        FileKind kind;
    } KINDS[] = {{".dat", FILE_SECTION},           {".csv", FILE_TEXT_TABLE},      {".tsv", FILE_TEXT_TABLE},
                 {".xlsx", FILE_WORKBOOK},         {".xlsm", FILE_WORKBOOK},       {".xls", FILE_FOREIGN_WORKBOOK},
                 {".xlsb", FILE_FOREIGN_WORKBOOK}, {".ods", FILE_FOREIGN_WORKBOOK}};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(KINDS); i++)
        if (strcasecmp(extension, KINDS[i].extension) == 0)
            return KINDS[i].kind;
    return FILE_OTHER;
}

static void add_file(DataFiles *files, const char *path) {
    Paths *paths = kind_of(path) == FILE_OTHER || kind_of(path) == FILE_SECTION ? &files->sections : &files->tables;
    VECTOR_PUSH(*paths, memory_duplicate_string(path));
}

/* Hidden files, and the lock that Excel keeps beside an open workbook, are not data. */
static int is_data_file(const struct dirent *entry) {
    return !strchr(".~", entry->d_name[0]) && kind_of(entry->d_name) != FILE_OTHER;
}

static bool add_folder(DataFiles *files, const char *folder, Diagnostics *diagnostics) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_data_file, alphasort);
    if (count <= 0)
        diagnostics_error(diagnostics, NOWHERE, "cannot read %s: %s", folder,
                          count < 0 ? strerror(errno) : "the folder holds no .dat, .csv, .tsv or .xlsx file");
    for (int i = 0; i < count; i++) {
        Text path = {0};
        text_printf(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", entries[i]->d_name);
        add_file(files, text_string(&path));
        text_free(&path);
        free(entries[i]);
    }
    free((void *)entries);
    return count > 0;
}

bool data_files_add(DataFiles *files, const char *path, Diagnostics *diagnostics) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return add_folder(files, path, diagnostics);
    add_file(files, path);
    return true;
}

static void paths_free(Paths *paths) {
    for (size_t i = 0; i < paths->count; i++)
        free(paths->items[i]);
    VECTOR_FREE(*paths);
}

void data_files_free(DataFiles *files) {
    paths_free(&files->sections);
    paths_free(&files->tables);
}

/* The name of the sheet, or of the file without its folder and its extension. */
static CsvCell name_of(const Source *source) {
    if (source->sheet)
        return cell_trim((CsvCell){.text = source->sheet, .length = strlen(source->sheet)});
    const char *slash = strrchr(source->path, '/'), *name = slash ? slash + 1 : source->path;
    return (CsvCell){.text = name, .length = (size_t)(strrchr(name, '.') - name)};
}

/* Returns whether the cell shows that the table was meant to be read, after saying so. */
static bool report_sign(Sheet *sheet, size_t column) {
    const Program *program = sheet->target->program;
    CsvCell cell = sheet_cell(sheet, column);
    size_t first = sheet_next_filled(sheet, 0);
    Heading heading = heading_read(program, cell);
    if (column > first && heading_is_parameter(heading) && !heading.has_unit) {
        diagnostic_hint(sheet_fail(sheet, cell.span,
                                   "%.*s is a parameter, but it stands neither in a header nor before its value",
                                   CELL_TEXT(cell)),
                        "a header holds only names, and a table of scalars has the name first");
        return true;
    }
    const char *meant = heading.declaration && !heading.has_unit ? NULL : heading_suggest(program, cell);
    bool follows_set =
        column + 1 == sheet_filled_width(sheet) && heading_is_set(heading_read(program, sheet_cell(sheet, first)));
    if (!meant && !follows_set)
        return false;
    Diagnostic *warning = diagnostics_warning(sheet->csv.diagnostics, cell.span,
                                              "\"%.*s\" names no parameter, so this table is skipped", CELL_TEXT(cell));
    const char *guess = heading_guess(program, cell);
    if (guess)
        diagnostic_hint(warning, "did you mean \"%s\"?", guess);
    else
        diagnostic_hint(warning, "head a column of values with the name of its parameter, and one of remarks with #");
    return true;
}

static bool report_near_miss(Sheet *sheet) {
    sheet->csv.offset = 0;
    for (size_t rows = 0; rows < ROWS_SUSPECTED && sheet_next_row(sheet); rows++) {
        size_t width = sheet_filled_width(sheet);
        for (size_t column = 0; column < width && width > 1; column++)
            if (report_sign(sheet, column))
                return true;
    }
    return false;
}

static void report_skipped(Sheet *sheet, Heading namesake) {
    const Source *source = sheet->csv.source;
    Diagnostics *diagnostics = sheet->csv.diagnostics;
    if (report_near_miss(sheet) || sheet->csv.failed)
        return;
    Diagnostic *message = (namesake.declaration ? diagnostics_warning : diagnostics_inform)(
        diagnostics, NOWHERE, "%s%s%s%s names no parameter, and is skipped", source->sheet ? "the sheet " : "",
        source->sheet ? source->sheet : "", source->sheet ? " of " : "", source->path);
    if (namesake.declaration)
        diagnostic_hint(message, "to give %s, put that name at the head of its column",
                        namesake.declaration->name.text);
}

/* What a matrix or a set is about, with its header as the place to point at. */
static Heading subject_of(const Sheet *sheet, TableLayout layout, Heading namesake) {
    for (size_t column = sheet->csv.cells.count; column-- > 0;) {
        Heading heading = heading_read(sheet->target->program, sheet_cell(sheet, column));
        if (heading.declaration == layout.subject)
            return heading;
    }
    namesake.cell.span = csv_record_span(&sheet->csv);
    return namesake;
}

/* Even if the model has a parameter called `value`. */
static bool is_labelled_scalars(const Sheet *sheet) {
    return cell_is(name_of(sheet->csv.source), "scalars") && cell_is(sheet_cell(sheet, 0), "name") &&
           cell_is(sheet_cell(sheet, 1), "value");
}

static void read_table(Merge *merge, const Source *source, Formatting formatting) {
    const DataTarget *target = merge->target;
    Sheet sheet = sheet_open(target, source, layout_find_separator(target, source));
    sheet.known_strings = merge->known_strings;
    sheet.formatting = formatting;
    Heading namesake = heading_read(target->program, name_of(source));
    if (namesake.part != WHOLE || namesake.has_unit)
        namesake.declaration = NULL;
    TableLayout layout = layout_find(&sheet, namesake.declaration);
    if (layout.form == FORM_LONG && is_labelled_scalars(&sheet))
        layout.form = FORM_SCALARS;
    switch (layout.form) {
    case FORM_NONE: report_skipped(&sheet, namesake); break;
    case FORM_LONG: read_long_form(merge, &sheet, namesake.declaration); break;
    case FORM_MATRIX: read_matrix_form(merge, &sheet, subject_of(&sheet, layout, namesake)); break;
    case FORM_SCALARS:
    case FORM_BARE_SCALARS: read_scalar_form(merge, &sheet, layout.form == FORM_SCALARS); break;
    case FORM_SET: read_set_form(merge, &sheet, subject_of(&sheet, layout, namesake)); break;
    }
    sheet_close(&sheet);
}

static void read_workbook(Merge *merge, const char *path) {
    Xlsx book;
    xlsx_open(&book, path, NOWHERE, merge->target->diagnostics);
    for (size_t i = 0; i < book.sheets.count && !book.archive.failed; i++) {
        const XlsxSheet *sheet = &book.sheets.items[i];
        Formatting formatting = {0};
        const Source *source = strcasecmp(sheet->name, "about") != 0 ? worksheet_read(&book, sheet, &formatting) : NULL;
        if (source && source->length > 0)
            read_table(merge, source, formatting);
        else
            formatting_free(&formatting);
    }
    xlsx_close(&book);
}

static void read_file(Merge *merge, const char *path) {
    Diagnostics *diagnostics = merge->target->diagnostics;
    if (kind_of(path) == FILE_WORKBOOK) {
        read_workbook(merge, path);
        return;
    }
    const char *reason = "only workbooks in the .xlsx format can be read, so save it as one";
    const Source *source = kind_of(path) == FILE_TEXT_TABLE ? sources_read(&diagnostics->sources, path, &reason) : NULL;
    if (source && !source->text[strspn(source->text, " \n")])
        diagnostics_warning(diagnostics, NOWHERE, "%s is empty", path);
    else if (source)
        read_table(merge, source, (Formatting){0});
    else
        diagnostics_error(diagnostics, NOWHERE, "cannot read %s: %s", path, reason);
}

bool import_tables(const DataTarget *target, const Paths *paths) {
    size_t earlier_errors = target->diagnostics->error_count;
    Merge merge = merge_begin(target);
    for (size_t i = 0; i < paths->count; i++)
        read_file(&merge, paths->items[i]);
    merge_end(&merge);
    return target->diagnostics->error_count == earlier_errors;
}
