check_PROGRAMS = tests/unit/unit
tests_unit_unit_LDADD = $(LDADD) $(CMOCKA_LIBS)
tests_unit_unit_SOURCES = \
    tests/unit/backends_test.c \
    tests/unit/base_test.c \
    tests/unit/bounds_test.c \
    tests/unit/calendar_test.c \
    tests/unit/checker_test.c \
    tests/unit/compiled.c \
    tests/unit/compiled.h \
    tests/unit/counterparts_test.c \
    tests/unit/csv_test.c \
    tests/unit/evaluator_test.c \
    tests/unit/format_test.c \
    tests/unit/goals_test.c \
    tests/unit/grid_test.c \
    tests/unit/intervals_test.c \
    tests/unit/json_test.c \
    tests/unit/large_m_test.c \
    tests/unit/lattice_test.c \
    tests/unit/lexer_test.c \
    tests/unit/main.c \
    tests/unit/messages_test.c \
    tests/unit/nonlinear_test.c \
    tests/unit/number_test.c \
    tests/unit/options_test.c \
    tests/unit/output_test.c \
    tests/unit/parser_test.c \
    tests/unit/passes_test.c \
    tests/unit/planted_test.c \
    tests/unit/products_test.c \
    tests/unit/route_test.c \
    tests/unit/scenarios_test.c \
    tests/unit/search_test.c \
    tests/unit/section_test.c \
    tests/unit/set_test.c \
    tests/unit/sketch.c \
    tests/unit/sketch.h \
    tests/unit/solve_test.c \
    tests/unit/studies_test.c \
    tests/unit/unit.h

check_PROGRAMS += tests/ampl/describe tests/ampl/descend
tests_ampl_describe_LDADD = -lamplsolver -lm -ldl
tests_ampl_descend_LDADD = -lamplsolver -lm -ldl

# A stand-in for Ipopt that prints the derivatives that it is given. Its folder goes into LD_LIBRARY_PATH.
check_PROGRAMS += tests/ipopt/stand_in.so
tests_ipopt_stand_in_so_SOURCES = tests/ipopt/stand_in.c
tests_ipopt_stand_in_so_CFLAGS = $(AM_CFLAGS) -fPIC
tests_ipopt_stand_in_so_LDFLAGS = -shared
tests_ipopt_stand_in_so_LDADD =

# Links: to the stand-in under Ipopt's name, and to the solvers' modules beside the unit tests.
check_DATA = tests/ipopt/$(IPOPT_LIBRARY) tests/unit/echelon-clp.so tests/unit/echelon-cbc.so
CLEANFILES += $(check_DATA)
tests/ipopt/$(IPOPT_LIBRARY): tests/ipopt/stand_in.so
	$(AM_V_GEN)ln -sf stand_in.so $@
tests/unit/echelon-clp.so tests/unit/echelon-cbc.so:
	$(AM_V_GEN)$(MKDIR_P) tests/unit && ln -sf ../../$(@F) $@

TESTS_ENVIRONMENT = ECHELON='$(abs_builddir)/echelon' PYTHONDONTWRITEBYTECODE=1
END_TO_END_TESTS = \
    tests/run_cases.py \
    tests/run_cluster.py \
    tests/run_command.py \
    tests/run_completion.py \
    tests/run_conventions.py \
    tests/run_docs.py \
    tests/run_editors.py \
    tests/run_explain.py \
    tests/run_exports.py \
    tests/run_faults.py \
    tests/run_fuzz.py \
    tests/run_import.py \
    tests/run_library.py \
    tests/run_limits.py \
    tests/run_matrices.py \
    tests/run_misreads.py \
    tests/run_nl.py \
    tests/run_packages.py \
    tests/run_properties.py \
    tests/run_python.py \
    tests/run_reports.py \
    tests/run_scenarios.py \
    tests/run_sensitivity.py \
    tests/run_sheets.py \
    tests/run_shell.py \
    tests/run_slips.py \
    tests/run_studies.py
TESTS = tests/unit/unit $(END_TO_END_TESTS)
EXTRA_DIST += $(END_TO_END_TESTS) tests/bench tests/cases tests/emission_by_hand.mod tests/harness.py
EXTRA_DIST += tests/python_package

# The long form of the random tests. `make properties MODELS=500 KINDS=bilevel` runs a part.
MODELS = 10000
EXTRA_DIST += tests/properties
.PHONY: properties
properties: all $(check_PROGRAMS) $(check_DATA)
	$(TESTS_ENVIRONMENT) $(srcdir)/tests/run_properties.py $(MODELS) $(KINDS)

# The fuzz targets, under a plain driver for `make check` and under libFuzzer for `make fuzz`.
FUZZ_TARGETS = tests/fuzz/data.c tests/fuzz/model.c tests/fuzz/sol.c tests/fuzz/targets.c tests/fuzz/targets.h \
               tests/fuzz/trial.c tests/fuzz/trial.h
check_PROGRAMS += tests/fuzz/replay
tests_fuzz_replay_SOURCES = tests/fuzz/replay.c $(FUZZ_TARGETS)
tests_fuzz_replay_LDADD = $(LDADD) $(ZIP_LIBS)
EXTRA_PROGRAMS = fuzzer
fuzzer_SOURCES = tests/fuzz/mutator.c $(FUZZ_TARGETS)
fuzzer_LDADD = $(tests_fuzz_replay_LDADD)
fuzzer_LDFLAGS = -fsanitize=fuzzer
EXTRA_DIST += tests/fuzz/seeds.py

# `make fuzz FUZZ_SECONDS=60 FUZZERS='csv sol'` runs a part.
FUZZ_SECONDS = 600
FUZZ_CFLAGS = -O1 -g1 -fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow -fno-sanitize-recover=all
.PHONY: fuzz
fuzz:
	$(MKDIR_P) fuzz
	cd fuzz && { test -f Makefile || '$(abs_srcdir)/configure' -q CC=clang CFLAGS='$(FUZZ_CFLAGS)'; }
	$(MAKE) -C fuzz all
	$(MAKE) -C fuzz fuzzer$(EXEEXT)
	$(TESTS_ENVIRONMENT) $(srcdir)/tests/run_fuzz.py fuzz/fuzzer $(FUZZ_SECONDS) $(FUZZERS)

# The long checks of the packaging, which build everything three more times.
.PHONY: check-packages
check-packages: all
	$(MAKE) $(AM_MAKEFLAGS) distcheck
	$(TESTS_ENVIRONMENT) $(srcdir)/tests/run_packages.py $(distdir).tar.gz

# `make bench BENCH=generation` runs one part, and `BENCH=fuel_case` the solving rows that hold that word.
.PHONY: bench
bench: all
	$(TESTS_ENVIRONMENT) $(srcdir)/tests/bench/run.py $(BENCH)
