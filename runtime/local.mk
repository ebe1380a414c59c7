libechelon_a_SOURCES += \
    runtime/backends/ampl_process.c runtime/backends/ampl_process.h \
    runtime/backends/ampl_sol.c runtime/backends/ampl_sol.h \
    runtime/backends/ampl_solver.c \
    runtime/backends/arrays.h \
    runtime/backends/backend.c runtime/backends/backend.h \
    runtime/backends/cbc.c \
    runtime/backends/cbc_module.h \
    runtime/backends/certificate.c runtime/backends/certificate.h \
    runtime/backends/clp.c \
    runtime/backends/evidence.c runtime/backends/evidence.h \
    runtime/backends/ipopt.c \
    runtime/backends/ipopt_settings.c runtime/backends/ipopt_settings.h \
    runtime/backends/ipopt_symbols.h \
    runtime/backends/isolation.c runtime/backends/isolation.h \
    runtime/backends/lp.c runtime/backends/lp.h \
    runtime/backends/nlp_arguments.c runtime/backends/nlp_arguments.h \
    runtime/backends/nlp_derivatives.c runtime/backends/nlp_derivatives.h \
    runtime/backends/nlp_presolve.c runtime/backends/nlp_presolve.h \
    runtime/backends/options.c runtime/backends/options.h \
    runtime/backends/problem.c runtime/backends/problem.h \
    runtime/backends/simplex.h

libechelon_a_SOURCES += \
    runtime/cli/check.c \
    runtime/cli/checkpoint.c runtime/cli/checkpoint.h \
    runtime/cli/compile.c \
    runtime/cli/console.c runtime/cli/console.h \
    runtime/cli/examples.c \
    runtime/cli/explain.c \
    runtime/cli/fatal.c runtime/cli/fatal.h \
    runtime/cli/help.c runtime/cli/help.h \
    runtime/cli/option_table.c \
    runtime/cli/options.c runtime/cli/options.h \
    runtime/cli/pareto.c \
    runtime/cli/process.c runtime/cli/process.h \
    runtime/cli/publish.c runtime/cli/publish.h \
    runtime/cli/run.c runtime/cli/run.h \
    runtime/cli/shell.c \
    runtime/cli/solve.c \
    runtime/cli/sweep.c \
    runtime/cli/template.c \
    runtime/cli/vss.c

libechelon_a_SOURCES += \
    runtime/explain/explanation.c runtime/explain/explanation.h \
    runtime/explain/findings.c runtime/explain/findings.h \
    runtime/explain/reasons.c runtime/explain/reasons.h \
    runtime/explain/rules.c runtime/explain/rules.h

libechelon_a_SOURCES += \
    runtime/games/absorption.c runtime/games/absorption.h \
    runtime/games/answers.c runtime/games/answers.h \
    runtime/games/branch_and_cut.c runtime/games/branch_and_cut.h \
    runtime/games/components.c runtime/games/components.h \
    runtime/games/decision_rule.c runtime/games/decision_rule.h \
    runtime/games/descent.c runtime/games/descent.h \
    runtime/games/global_cuts.c runtime/games/global_cuts.h \
    runtime/games/knapsack.c runtime/games/knapsack.h \
    runtime/games/links.c runtime/games/links.h \
    runtime/games/master.c runtime/games/master.h \
    runtime/games/referee.c runtime/games/referee.h \
    runtime/games/ties.c runtime/games/ties.h \
    runtime/games/value_cuts.c runtime/games/value_cuts.h \
    runtime/import/codes.c runtime/import/codes.h \
    runtime/import/decimal_mark.c runtime/import/decimal_mark.h \
    runtime/import/folding.c runtime/import/folding.h \
    runtime/import/forms.h \
    runtime/import/headings.c runtime/import/headings.h \
    runtime/import/import.c runtime/import/import.h \
    runtime/import/keys.c runtime/import/keys.h \
    runtime/import/layout.c runtime/import/layout.h \
    runtime/import/long_form.c \
    runtime/import/lookalikes.c runtime/import/lookalikes.h \
    runtime/import/mathprog_cells.c runtime/import/mathprog_cells.h \
    runtime/import/matrix_corner.c runtime/import/matrix_corner.h \
    runtime/import/matrix_form.c \
    runtime/import/members.c runtime/import/members.h \
    runtime/import/mentions.h \
    runtime/import/merge.c runtime/import/merge.h \
    runtime/import/merged_cells.c runtime/import/merged_cells.h \
    runtime/import/numeral.c runtime/import/numeral.h \
    runtime/import/scalar_form.c \
    runtime/import/set_form.c \
    runtime/import/sheet.c runtime/import/sheet.h \
    runtime/import/stray_rows.c runtime/import/stray_rows.h \
    runtime/import/template.c runtime/import/template.h \
    runtime/import/totals.c runtime/import/totals.h \
    runtime/import/units.c runtime/import/units.h \
    runtime/import/unused_columns.c runtime/import/unused_columns.h \
    runtime/import/values.c runtime/import/values.h

libechelon_a_SOURCES += \
    runtime/nonlinear/conic.c runtime/nonlinear/conic.h \
    runtime/nonlinear/envelopes.c runtime/nonlinear/envelopes.h \
    runtime/nonlinear/faces.c runtime/nonlinear/faces.h \
    runtime/nonlinear/factorable.c runtime/nonlinear/factorable.h \
    runtime/nonlinear/fbbt.c runtime/nonlinear/fbbt.h \
    runtime/nonlinear/flatness.c runtime/nonlinear/flatness.h \
    runtime/nonlinear/geometric.c runtime/nonlinear/geometric.h \
    runtime/nonlinear/lagrangian_bound.c runtime/nonlinear/lagrangian_bound.h \
    runtime/nonlinear/lifting.c runtime/nonlinear/lifting.h \
    runtime/nonlinear/nlp_branch_and_bound.c runtime/nonlinear/nlp_branch_and_bound.h \
    runtime/nonlinear/nlp_points.c runtime/nonlinear/nlp_points.h \
    runtime/nonlinear/obbt.c runtime/nonlinear/obbt.h \
    runtime/nonlinear/outer_approximation.c runtime/nonlinear/outer_approximation.h \
    runtime/nonlinear/relaxation.c runtime/nonlinear/relaxation.h \
    runtime/nonlinear/rlt.c runtime/nonlinear/rlt.h \
    runtime/nonlinear/spatial_branching.c runtime/nonlinear/spatial_branching.h \
    runtime/nonlinear/spatial_heuristics.c runtime/nonlinear/spatial_heuristics.h \
    runtime/nonlinear/spatial_search.c runtime/nonlinear/spatial_search.h \
    runtime/nonlinear/spatial_state.h \
    runtime/nonlinear/supports.c runtime/nonlinear/supports.h \
    runtime/nonlinear/squares.c runtime/nonlinear/squares.h

libechelon_a_SOURCES += \
    runtime/objectives/compromise.c runtime/objectives/compromise.h \
    runtime/objectives/held_solve.c runtime/objectives/held_solve.h \
    runtime/objectives/integer_objectives.c runtime/objectives/integer_objectives.h \
    runtime/objectives/lexicographic.c runtime/objectives/lexicographic.h \
    runtime/objectives/mad_dominance.c runtime/objectives/mad_dominance.h \
    runtime/objectives/objectives.c runtime/objectives/objectives.h \
    runtime/objectives/tail_tie_break.c runtime/objectives/tail_tie_break.h

libechelon_a_SOURCES += \
    runtime/parallel/cluster.c runtime/parallel/cluster.h \
    runtime/parallel/packet.h \
    runtime/parallel/pool.c runtime/parallel/pool.h \
    runtime/parallel/workers.c runtime/parallel/workers.h

libechelon_a_SOURCES += \
    runtime/render/axis.c runtime/render/axis.h \
    runtime/render/diagnostics.c runtime/render/diagnostics.h \
    runtime/render/grid.c runtime/render/grid.h \
    runtime/render/halfplanes.c runtime/render/halfplanes.h \
    runtime/render/json.c runtime/render/json.h \
    runtime/render/page.c runtime/render/page.h \
    runtime/render/plot.c runtime/render/plot.h \
    runtime/render/svg.c runtime/render/svg.h

libechelon_a_SOURCES += \
    runtime/report/charts.c runtime/report/charts.h \
    runtime/report/columns.c runtime/report/columns.h \
    runtime/report/declarations.c runtime/report/declarations.h \
    runtime/report/distribution.c runtime/report/distribution.h \
    runtime/report/feasible_region.c runtime/report/feasible_region.h \
    runtime/report/formulas.c runtime/report/formulas.h \
    runtime/report/html.c runtime/report/html.h \
    runtime/report/model_class.c runtime/report/model_class.h \
    runtime/report/pareto.c runtime/report/pareto.h \
    runtime/report/payoff.c runtime/report/payoff.h \
    runtime/report/recourse.c runtime/report/recourse.h \
    runtime/report/sensitivity.c runtime/report/sensitivity.h \
    runtime/report/solve.c runtime/report/solve.h \
    runtime/report/solve_json.c runtime/report/solve_json.h \
    runtime/report/sweep.c runtime/report/sweep.h \
    runtime/report/tabulate.c runtime/report/tabulate.h \
    runtime/report/uncertain_charts.c runtime/report/uncertain_charts.h \
    runtime/report/variables.c runtime/report/variables.h \
    runtime/report/vss.c runtime/report/vss.h \
    runtime/report/web_page.c runtime/report/web_page.h

libechelon_a_SOURCES += \
    runtime/search/branch_and_bound.c runtime/search/branch_and_bound.h \
    runtime/search/branching.c runtime/search/branching.h \
    runtime/search/large_rows.c runtime/search/large_rows.h \
    runtime/search/nodes.c runtime/search/nodes.h \
    runtime/search/search_state.h \
    runtime/search/strong_branching.c runtime/search/strong_branching.h

libechelon_a_SOURCES += \
    runtime/session/check.c \
    runtime/session/control.c \
    runtime/session/display.c \
    runtime/session/extend.c runtime/session/extend.h \
    runtime/session/files.c runtime/session/files.h \
    runtime/session/format.c runtime/session/format.h \
    runtime/session/interpreter.c \
    runtime/session/json_columns.c runtime/session/json_columns.h \
    runtime/session/json_data.c runtime/session/json_data.h \
    runtime/session/json_sets.c runtime/session/json_sets.h \
    runtime/session/printf.c \
    runtime/session/results.c runtime/session/results.h \
    runtime/session/session.c runtime/session/session.h \
    runtime/session/sheet_out.c \
    runtime/session/statements.c runtime/session/statements.h \
    runtime/session/table_driver.c runtime/session/table_driver.h \
    runtime/session/table_in.c \
    runtime/session/table_out.c

libechelon_a_SOURCES += \
    runtime/shell/expand.c runtime/shell/expand.h \
    runtime/shell/input.c runtime/shell/input.h \
    runtime/shell/prompt.c runtime/shell/prompt.h \
    runtime/shell/split.c runtime/shell/split.h \
    runtime/shell/topics.c runtime/shell/topics.h

libechelon_a_SOURCES += \
    runtime/solve/basis_inverse.c runtime/solve/basis_inverse.h \
    runtime/solve/best_response.c runtime/solve/best_response.h \
    runtime/solve/claim.c runtime/solve/claim.h \
    runtime/solve/conflict.c runtime/solve/conflict.h \
    runtime/solve/domain_diagnosis.c runtime/solve/domain_diagnosis.h \
    runtime/solve/game_route.c runtime/solve/game_route.h \
    runtime/solve/lp_bounder.c runtime/solve/lp_bounder.h \
    runtime/solve/nonlinear_route.c runtime/solve/nonlinear_route.h \
    runtime/solve/planted.c runtime/solve/planted.h \
    runtime/solve/polish.c runtime/solve/polish.h \
    runtime/solve/relax_and_fix.c runtime/solve/relax_and_fix.h \
    runtime/solve/route.c runtime/solve/route.h \
    runtime/solve/route_steps.c runtime/solve/route_steps.h \
    runtime/solve/sensitivity.c runtime/solve/sensitivity.h \
    runtime/solve/solve.c runtime/solve/solve.h \
    runtime/solve/verify.c runtime/solve/verify.h \
    runtime/solve/worst_case.c runtime/solve/worst_case.h

libechelon_a_SOURCES += \
    runtime/studies/input_checksums.c runtime/studies/input_checksums.h \
    runtime/studies/pareto.c runtime/studies/pareto.h \
    runtime/studies/scenario_list.c runtime/studies/scenario_list.h \
    runtime/studies/sweep.c runtime/studies/sweep.h \
    runtime/studies/piece.c runtime/studies/piece.h \
    runtime/studies/show_lists.c runtime/studies/show_lists.h \
    runtime/studies/sweep_grid.c runtime/studies/sweep_grid.h \
    runtime/studies/vss.c runtime/studies/vss.h

libechelon_a_SOURCES += \
    runtime/system/child_process.c runtime/system/child_process.h \
    runtime/system/dynamic_library.c runtime/system/dynamic_library.h \
    runtime/system/installation.c runtime/system/installation.h \
    runtime/system/journal.c runtime/system/journal.h \
    runtime/system/log.c runtime/system/log.h \
    runtime/system/scratch_folder.c runtime/system/scratch_folder.h \
    runtime/system/wire.c runtime/system/wire.h

libechelon_a_SOURCES += \
    runtime/tables/csv.c runtime/tables/csv.h \
    runtime/tables/listing.c runtime/tables/listing.h \
    runtime/tables/number_format.c runtime/tables/number_format.h \
    runtime/tables/subscript_headings.c runtime/tables/subscript_headings.h \
    runtime/tables/xlsx_archive.c runtime/tables/xlsx_archive.h \
    runtime/tables/xlsx_check.c runtime/tables/xlsx_check.h \
    runtime/tables/xlsx_read.c runtime/tables/xlsx_read.h \
    runtime/tables/xlsx_sheet.c runtime/tables/xlsx_sheet.h \
    runtime/tables/xlsx_write.c \
    runtime/tables/xlsxwriter_symbols.h \
    runtime/tables/zip_symbols.h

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
nodist_libechelon_a_SOURCES += runtime/system/folders.c
CLEANFILES += runtime/system/folders.c
runtime/system/folders.c: Makefile
	$(AM_V_GEN)$(MKDIR_P) runtime/system && printf 'const char CONFIGURED_%s_FOLDER[] = "%s";\n' \
	    COMMAND "$(bindir)" DATA "$(pkgdatadir)" MODULE "$(moduledir)" >$@

# The C++ around Clp and CBC lies in two shared libraries, which the command loads on demand.
moduledir = $(pkglibexecdir)
module_DATA = echelon-clp.so echelon-cbc.so
noinst_PROGRAMS = echelon-clp.so echelon-cbc.so
MODULE_FLAGS = -shared -Wl,-soname,$(@F) -Wl,--as-needed
echelon_clp_so_SOURCES = runtime/backends/clp_module.cpp
echelon_clp_so_LDFLAGS = $(MODULE_FLAGS)
echelon_clp_so_LDADD = $(CLP_LIBS)
echelon_cbc_so_SOURCES = runtime/backends/cbc_module.cpp
echelon_cbc_so_LDFLAGS = $(MODULE_FLAGS)
echelon_cbc_so_LDADD = $(CBC_LIBS)

bin_PROGRAMS = echelon
EXTRA_echelon_DEPENDENCIES = $(module_DATA)
echelon_SOURCES = runtime/cli/main.c

if HAVE_MPI
bin_PROGRAMS += echelon-mpi
endif
echelon_mpi_SOURCES = runtime/cli/mpi_main.c
echelon_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS:-I%=-isystem %)
echelon_mpi_LDADD = libechelon.a $(MPI_LIBS) -lm
