# What is installed beside the command: its man page, its completions and the manual. And the Debian package.

noinst_PROGRAMS += runtime/packaging/describe
runtime_packaging_describe_SOURCES = \
    runtime/packaging/completion.c runtime/packaging/completion.h \
    runtime/packaging/describe.c \
    runtime/packaging/man_page.c runtime/packaging/man_page.h
EXTRA_DIST += runtime/packaging/bash.in runtime/packaging/deb.sh runtime/packaging/man.in runtime/packaging/zsh.in

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
nodist_man1_MANS = echelon.1
bashcompletion_DATA = completions/echelon
zshcompletion_DATA = completions/_echelon
CLEANFILES += echelon.1 completions/echelon completions/_echelon

# The files of the source tree that match some patterns, and their bare names.
matching = $(sort $(patsubst $(srcdir)/%,%,$(wildcard $(addprefix $(srcdir)/,$1))))
names_of = $(basename $(notdir $(call matching,$1)))

DESCRIBE = runtime/packaging/describe$(EXEEXT)
FILL_TEMPLATE = $(MKDIR_P) $(@D) && \
    sed -e 's/@[V]ERSION@/$(VERSION)/' -e 's/@LIBRARY@/$(call names_of,stdlib/*.scm)/' \
        -e 's/@EXAMPLES@/$(call names_of,models/*)/' $< | $(DESCRIBE) >$@.new && mv $@.new $@
echelon.1: runtime/packaging/man.in $(DESCRIBE) Makefile
	$(AM_V_GEN)$(FILL_TEMPLATE)
completions/echelon: runtime/packaging/bash.in $(DESCRIBE) Makefile
	$(AM_V_GEN)$(FILL_TEMPLATE)
completions/_echelon: runtime/packaging/zsh.in $(DESCRIBE) Makefile
	$(AM_V_GEN)$(FILL_TEMPLATE)

MANUAL_PATTERNS = docs/*.md docs/*.ipynb docs/*.scm docs/*.svg docs/*/*.md docs/*/*.svg
EDITOR_PATTERNS = lang/editors/vim/*/*.vim lang/editors/vscode/*.json
nobase_doc_DATA = LICENSE README.md $(call matching,$(MANUAL_PATTERNS))
nobase_pkgdata_DATA = $(call matching,$(EDITOR_PATTERNS))

# The manual links to the models.
install-data-hook:
	for name in stdlib models; do \
	    test -e "$(DESTDIR)$(docdir)/$$name" || \
	    ln -sfnr "$(DESTDIR)$(pkgdatadir)/$$name" "$(DESTDIR)$(docdir)/$$name" || exit 1; \
	done

# Automake removes only files. A folder that the user has added to stays.
remove_folders = test ! -d "$1" || \
    { (cd "$1" && rmdir -p $(filter-out ./,$(sort $(dir $2)))); rmdir "$1"; } 2>/dev/null || true
uninstall-hook:
	for name in stdlib models; do test ! -L "$(DESTDIR)$(docdir)/$$name" || rm "$(DESTDIR)$(docdir)/$$name"; done
	rmdir "$(DESTDIR)$(moduledir)" 2>/dev/null || true
	rm -rf "$(DESTDIR)$(pythonpackagedir)/__pycache__"
	rmdir "$(DESTDIR)$(pythonpackagedir)" "$(DESTDIR)$(pkgdatadir)/python" 2>/dev/null || true
	$(call remove_folders,$(DESTDIR)$(docdir),$(nobase_doc_DATA))
	$(call remove_folders,$(DESTDIR)$(pkgdatadir),$(nobase_dist_pkgdata_DATA) $(nobase_pkgdata_DATA))

# The command finds ../share/echelon from where it is, so a build for any prefix serves.
DEBIAN_FOLDERS = bindir=/usr/bin libexecdir=/usr/libexec datadir=/usr/share docdir=/usr/share/doc/echelon mandir=/usr/share/man \
    zshcompletiondir=/usr/share/zsh/vendor-completions pythonpackagedir=/usr/lib/python3/dist-packages/echelon
DEB_FOLDER = .
.PHONY: deb
deb: all
	stage=$$(mktemp -d) && trap 'rm -rf "$$stage"' EXIT && \
	    $(MAKE) $(AM_MAKEFLAGS) install DESTDIR="$$stage/echelon" transform=s,x,x, $(DEBIAN_FOLDERS) >/dev/null && \
	    cd "$(DEB_FOLDER)" && CC='$(CC)' LDFLAGS='$(LDFLAGS)' \
	    '$(abs_srcdir)/runtime/packaging/deb.sh' "$$stage" $(VERSION) $(ON_DEMAND_LIBRARIES)
CLEANFILES += echelon_*.deb echelon-mpi_*.deb
