# One non-recursive build. Each layer lists its own sources; includes point from runtime to compiler to lang.

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wcast-qual \
           -Wformat=2 -Wvla -Wundef
AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) -I$(builddir) \
              $(CBC_CFLAGS:-I%=-isystem %) $(IPOPT_CFLAGS:-I%=-isystem %) $(EDIT_CFLAGS:-I%=-isystem %) \
              $(ZLIB_CFLAGS) $(ZIP_CFLAGS) $(EXPAT_CFLAGS) $(UTF8PROC_CFLAGS) $(XLSXWRITER_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNINGS)
AM_CXXFLAGS = -std=c++14 -fPIC -Wall -Wextra -Wpedantic -Wshadow -Wcast-qual
# The larger libraries are loaded on demand: see runtime/system/dynamic_library.h.
LDADD = libechelon.a $(ZLIB_LIBS) $(EXPAT_LIBS) $(UTF8PROC_LIBS) $(EDIT_LIBS) -lm

ARFLAGS = cr
noinst_LIBRARIES = libechelon.a
libechelon_a_SOURCES =
nodist_libechelon_a_SOURCES =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE README.md bootstrap .ci .clang-format .clang-tidy docs

include lang/local.mk
include compiler/local.mk
include runtime/local.mk
include runtime/packaging/local.mk
include runtime/python/local.mk
include stdlib/local.mk
include tests/local.mk

# Some folders are distributed whole, with whatever Python, an editor or a build has left in them.
dist-hook:
	chmod -R u+w '$(distdir)'
	find '$(distdir)' \( -name __pycache__ -o -name .deps -o -name .dirstamp -o -name '*.o' -o -name '*~' \
	    -o -name '.*.sw?' -o -name '*.orig' -o -name '*.rej' \) -prune -exec rm -rf {} +
AM_DISTCHECK_CONFIGURE_FLAGS = CC='$(CC)'

# `make studies PAPERS=dual_channel` reruns one page.
.PHONY: studies plots
studies: all
	PATH='$(abs_builddir)':"$$PATH" $(srcdir)/docs/papers/rerun.py $(PAPERS)
plots: studies bilevel-picture

# The README's picture is the first plot of a report.
.PHONY: bilevel-picture
bilevel-picture: echelon$(EXEEXT)
	./echelon$(EXEEXT) solve $(srcdir)/docs/bilevel.scm --quiet -o bilevel.html
	sed -n '/^<svg/,$$p; /^<\/svg>/q' bilevel.html >$(srcdir)/docs/bilevel.svg
	rm bilevel.html

# How clang-tidy must read a source file, from the top of the source tree: a line for all, one for C and one for C++.
.PHONY: lint-flags
lint-flags:
	$(info -I. -isystem $(abs_builddir) $(DEFS) $(filter-out -I$(srcdir) -I$(builddir),$(echelon_mpi_CPPFLAGS)) -UNDEBUG)
	$(info $(AM_CFLAGS))
	$(info $(AM_CXXFLAGS))
