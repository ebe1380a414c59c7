libechelon_a_SOURCES += \
    runtime/cli/check.c \
    runtime/cli/compile.c \
    runtime/cli/console.c runtime/cli/console.h \
    runtime/cli/examples.c \
    runtime/cli/explain.c \
    runtime/cli/help.c runtime/cli/help.h \
    runtime/cli/last_words.c runtime/cli/last_words.h \
    runtime/cli/option_table.c \
    runtime/cli/options.c runtime/cli/options.h \
    runtime/cli/pareto.c \
    runtime/cli/partial.c runtime/cli/partial.h \
    runtime/cli/process.c runtime/cli/process.h \
    runtime/cli/publish.c runtime/cli/publish.h \
    runtime/cli/run.c runtime/cli/run.h \
    runtime/cli/shell.c \
    runtime/cli/solve.c \
    runtime/cli/sweep.c \
    runtime/cli/template.c \
    runtime/cli/vss.c

libechelon_a_SOURCES += \
    runtime/cluster/cluster.c runtime/cluster/cluster.h \
    runtime/cluster/packet.h

libechelon_a_SOURCES += \
    runtime/explain/explanation.c runtime/explain/explanation.h \
    runtime/explain/findings.c runtime/explain/findings.h \
    runtime/explain/reasons.c runtime/explain/reasons.h \
    runtime/explain/rules.c runtime/explain/rules.h

libechelon_a_SOURCES += \
    runtime/import/archive.c runtime/import/archive.h \
    runtime/import/forms.h \
    runtime/import/headings.c runtime/import/headings.h \
    runtime/import/import.c runtime/import/import.h \
    runtime/import/intake.c runtime/import/intake.h \
    runtime/import/keys.c runtime/import/keys.h \
    runtime/import/layout.c runtime/import/layout.h \
    runtime/import/long_form.c \
    runtime/import/matrix_form.c \
    runtime/import/numeral.c runtime/import/numeral.h \
    runtime/import/scalar_form.c \
    runtime/import/set_form.c \
    runtime/import/sheet.c runtime/import/sheet.h \
    runtime/import/strays.c runtime/import/strays.h \
    runtime/import/template.c runtime/import/template.h \
    runtime/import/values.c runtime/import/values.h \
    runtime/import/worksheet.c runtime/import/worksheet.h \
    runtime/import/xlsx.c runtime/import/xlsx.h

libechelon_a_SOURCES += \
    runtime/interpreter/check.c \
    runtime/interpreter/control.c \
    runtime/interpreter/display.c \
    runtime/interpreter/extend.c runtime/interpreter/extend.h \
    runtime/interpreter/files.c runtime/interpreter/files.h \
    runtime/interpreter/format.c runtime/interpreter/format.h \
    runtime/interpreter/interpreter.c \
    runtime/interpreter/printf.c \
    runtime/interpreter/session.c runtime/interpreter/session.h \
    runtime/interpreter/sheet_out.c \
    runtime/interpreter/statements.c runtime/interpreter/statements.h \
    runtime/interpreter/table.c

libechelon_a_SOURCES += \
    runtime/libraries/cbc.h \
    runtime/libraries/clp.h \
    runtime/libraries/demand.c runtime/libraries/demand.h \
    runtime/libraries/ipopt.h \
    runtime/libraries/xlsxwriter.h \
    runtime/libraries/zip.h

libechelon_a_SOURCES += \
    runtime/report/axis.c runtime/report/axis.h \
    runtime/report/charts.c runtime/report/charts.h \
    runtime/report/class.c runtime/report/class.h \
    runtime/report/compose.c runtime/report/compose.h \
    runtime/report/document.c runtime/report/document.h \
    runtime/report/formulas.c runtime/report/formulas.h \
    runtime/report/frontier.c runtime/report/frontier.h \
    runtime/report/grid.c runtime/report/grid.h \
    runtime/report/halfplanes.c runtime/report/halfplanes.h \
    runtime/report/html.c runtime/report/html.h \
    runtime/report/json.c runtime/report/json.h \
    runtime/report/messages.c runtime/report/messages.h \
    runtime/report/payoff.c runtime/report/payoff.h \
    runtime/report/plane.c runtime/report/plane.h \
    runtime/report/plot.c runtime/report/plot.h \
    runtime/report/ranges.c runtime/report/ranges.h \
    runtime/report/recourse.c runtime/report/recourse.h \
    runtime/report/results.c runtime/report/results.h \
    runtime/report/spread.c runtime/report/spread.h \
    runtime/report/style.c runtime/report/style.h \
    runtime/report/svg.c runtime/report/svg.h \
    runtime/report/sweep.c runtime/report/sweep.h \
    runtime/report/tabulate.c runtime/report/tabulate.h \
    runtime/report/terminal.c runtime/report/terminal.h \
    runtime/report/uncertain_charts.c runtime/report/uncertain_charts.h \
    runtime/report/variables.c runtime/report/variables.h \
    runtime/report/worth.c runtime/report/worth.h

libechelon_a_SOURCES += \
    runtime/search/branching.c runtime/search/branching.h \
    runtime/search/conic.c runtime/search/conic.h \
    runtime/search/divisibility.c runtime/search/divisibility.h \
    runtime/search/engine.c runtime/search/engine.h \
    runtime/search/envelopes.c runtime/search/envelopes.h \
    runtime/search/global.c runtime/search/global.h \
    runtime/search/lifting.c runtime/search/lifting.h \
    runtime/search/local.c runtime/search/local.h \
    runtime/search/nodes.c runtime/search/nodes.h \
    runtime/search/outer.c runtime/search/outer.h \
    runtime/search/points.c runtime/search/points.h \
    runtime/search/probing.c runtime/search/probing.h \
    runtime/search/propagation.c runtime/search/propagation.h \
    runtime/search/rehearsal.c runtime/search/rehearsal.h \
    runtime/search/relaxation.c runtime/search/relaxation.h \
    runtime/search/rlt.c runtime/search/rlt.h \
    runtime/search/search.c runtime/search/search.h \
    runtime/search/splits.c runtime/search/splits.h \
    runtime/search/squares.c runtime/search/squares.h \
    runtime/search/tightening.c runtime/search/tightening.h \
    runtime/search/tree.h

libechelon_a_SOURCES += \
    runtime/shell/expand.c runtime/shell/expand.h \
    runtime/shell/input.c runtime/shell/input.h \
    runtime/shell/prompt.c runtime/shell/prompt.h \
    runtime/shell/split.c runtime/shell/split.h \
    runtime/shell/topics.c runtime/shell/topics.h

libechelon_a_SOURCES += \
    runtime/solvers/ampl.c runtime/solvers/ampl.h \
    runtime/solvers/cbc.c \
    runtime/solvers/certificate.c runtime/solvers/certificate.h \
    runtime/solvers/child.c runtime/solvers/child.h \
    runtime/solvers/clp.c runtime/solvers/clp.h \
    runtime/solvers/external.c runtime/solvers/external.h \
    runtime/solvers/inverse.c runtime/solvers/inverse.h \
    runtime/solvers/ipopt.c runtime/solvers/ipopt.h \
    runtime/solvers/options.c runtime/solvers/options.h \
    runtime/solvers/oracle.c runtime/solvers/oracle.h \
    runtime/solvers/presolve.c runtime/solvers/presolve.h \
    runtime/solvers/priorities.c runtime/solvers/priorities.h \
    runtime/solvers/problem.c runtime/solvers/problem.h \
    runtime/solvers/smooth.c runtime/solvers/smooth.h \
    runtime/solvers/sol.c runtime/solvers/sol.h \
    runtime/solvers/solver.c runtime/solvers/solver.h \
    runtime/solvers/totals.c runtime/solvers/totals.h \
    runtime/solvers/workshop.c runtime/solvers/workshop.h

libechelon_a_SOURCES += \
    runtime/studies/compromise.c runtime/studies/compromise.h \
    runtime/studies/conflict.c runtime/studies/conflict.h \
    runtime/studies/footprint.c runtime/studies/footprint.h \
    runtime/studies/frontier.c runtime/studies/frontier.h \
    runtime/studies/goals.c runtime/studies/goals.h \
    runtime/studies/journal.c runtime/studies/journal.h \
    runtime/studies/lexicographic.c runtime/studies/lexicographic.h \
    runtime/studies/parcel.c runtime/studies/parcel.h \
    runtime/studies/pool.c runtime/studies/pool.h \
    runtime/studies/response.c runtime/studies/response.h \
    runtime/studies/scenarios.c runtime/studies/scenarios.h \
    runtime/studies/sensitivity.c runtime/studies/sensitivity.h \
    runtime/studies/solve.c runtime/studies/solve.h \
    runtime/studies/steps.c runtime/studies/steps.h \
    runtime/studies/sweep.c runtime/studies/sweep.h \
    runtime/studies/tie_break.c runtime/studies/tie_break.h \
    runtime/studies/undefined.c runtime/studies/undefined.h \
    runtime/studies/variations.c runtime/studies/variations.h \
    runtime/studies/verify.c runtime/studies/verify.h \
    runtime/studies/vss.c runtime/studies/vss.h \
    runtime/studies/waste.c runtime/studies/waste.h \
    runtime/studies/whole_goals.c runtime/studies/whole_goals.h \
    runtime/studies/workers.c runtime/studies/workers.h \
    runtime/studies/worst_case.c runtime/studies/worst_case.h

libechelon_a_SOURCES += \
    runtime/tables/csv.c runtime/tables/csv.h \
    runtime/tables/headings.c runtime/tables/headings.h \
    runtime/tables/listing.c runtime/tables/listing.h \
    runtime/tables/listing_workbook.c \
    runtime/tables/package.c runtime/tables/package.h

# The web page's style sheet and script, which are ASCII, become arrays of bytes.
WEB_ASSETS = runtime/report/report.css runtime/report/report.js
EXTRA_DIST += $(WEB_ASSETS)
nodist_libechelon_a_SOURCES += runtime/report/assets.c
CLEANFILES += runtime/report/assets.c
runtime/report/assets.c: $(WEB_ASSETS)
	$(AM_V_GEN)$(MKDIR_P) runtime/report && \
	    embed() { echo "const char $$1[] = {"; od -An -v -tu1 "$$2" | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } && \
	    { embed REPORT_CSS $(srcdir)/runtime/report/report.css; embed REPORT_JS $(srcdir)/runtime/report/report.js; } >$@

# A file of their own, so that it alone is compiled again when configure is given other folders.
nodist_libechelon_a_SOURCES += runtime/cli/folders.c
CLEANFILES += runtime/cli/folders.c
runtime/cli/folders.c: Makefile
	$(AM_V_GEN)$(MKDIR_P) runtime/cli && printf 'const char CONFIGURED_%s_FOLDER[] = "%s";\n' \
	    COMMAND "$(bindir)" DATA "$(pkgdatadir)" >$@

bin_PROGRAMS = echelon
echelon_SOURCES = runtime/cli/main.c

if HAVE_MPI
bin_PROGRAMS += echelon-mpi
endif
echelon_mpi_SOURCES = runtime/cluster/relay.c
echelon_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS:-I%=-isystem %)
echelon_mpi_LDADD = libechelon.a $(MPI_LIBS) -lm
