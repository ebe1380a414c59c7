libechelon_a_SOURCES += \
    lang/base/arena.c lang/base/arena.h \
    lang/base/threads.c lang/base/threads.h \
    lang/base/diagnostics.c lang/base/diagnostics.h \
    lang/base/encoding.c lang/base/encoding.h \
    lang/base/file.c lang/base/file.h \
    lang/base/grouped_number.c lang/base/grouped_number.h \
    lang/base/memory.c lang/base/memory.h \
    lang/base/number.c lang/base/number.h \
    lang/base/output.c lang/base/output.h \
    lang/base/source.c lang/base/source.h \
    lang/base/spelling.c lang/base/spelling.h \
    lang/base/symbols.c lang/base/symbols.h \
    lang/base/text.c lang/base/text.h \
    lang/base/vector.c lang/base/vector.h \
    lang/base/watch.c lang/base/watch.h

libechelon_a_SOURCES += \
    lang/mps/aux_reader.c lang/mps/aux_reader.h \
    lang/mps/matrix.c lang/mps/matrix.h \
    lang/mps/mps_reader.c lang/mps/mps_reader.h \
    lang/mps/words.c lang/mps/words.h \
    lang/check/attributes.c lang/check/attributes.h \
    lang/check/builtins.c lang/check/builtins.h \
    lang/check/check.c lang/check/check.h \
    lang/check/checker.c lang/check/checker.h \
    lang/check/commands.c lang/check/commands.h \
    lang/check/constraints.c lang/check/constraints.h \
    lang/check/declarations.c lang/check/declarations.h \
    lang/check/domains.c lang/check/domains.h \
    lang/check/order_of_moves.c lang/check/order_of_moves.h \
    lang/check/randomness.c lang/check/randomness.h \
    lang/check/references.c lang/check/references.h \
    lang/check/set_data_attribute.c lang/check/set_data_attribute.h \
    lang/check/scripts.c lang/check/scripts.h \
    lang/check/types.c lang/check/types.h \
    lang/check/uncertainty.c lang/check/uncertainty.h

libechelon_a_SOURCES += \
    lang/syntax/build.c lang/syntax/build.h \
    lang/syntax/lexemes.c lang/syntax/lexemes.h \
    lang/syntax/library.c lang/syntax/library.h \
    lang/syntax/load.c lang/syntax/load.h \
    lang/syntax/mistakes.c lang/syntax/mistakes.h \
    lang/syntax/parse.c lang/syntax/parse.h \
    lang/syntax/tokens.c lang/syntax/tokens.h \
    lang/syntax/tree.c lang/syntax/tree.h

# The scanner and the parser are generated into the build tree, and never distributed.
GENERATED = lang/syntax/lexer.c lang/syntax/parser.c lang/syntax/parser.h
nodist_libechelon_a_SOURCES += $(GENERATED)
BUILT_SOURCES += $(GENERATED)
CLEANFILES += $(GENERATED)
EXTRA_DIST += lang/syntax/lexer.l lang/syntax/parser.y lang/editors

lang/syntax/lexer.c: lang/syntax/lexer.l
	$(AM_V_GEN)$(MKDIR_P) lang/syntax && $(FLEX) -o $@ $(srcdir)/lang/syntax/lexer.l

lang/syntax/parser.c: lang/syntax/parser.y
	$(AM_V_GEN)$(MKDIR_P) lang/syntax && \
	    $(BISON) -Wall -Werror --defines=lang/syntax/parser.h -o $@ $(srcdir)/lang/syntax/parser.y

lang/syntax/parser.h: lang/syntax/parser.c
	@touch $@
