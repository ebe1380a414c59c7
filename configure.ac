AC_INIT([Echelon], [0.1.0], [], [echelon])
AC_CONFIG_SRCDIR([lang/syntax/tree.h])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([foreign subdir-objects serial-tests -Wall -Wno-portability])
AM_SILENT_RULES([yes])

: ${AR_FLAGS=cr}
AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
AC_PROG_RANLIB
AC_CHECK_PROGS([BISON], [bison])
AC_CHECK_PROGS([FLEX], [flex])
test -n "$BISON" && test -n "$FLEX" || AC_MSG_ERROR([bison and flex must be installed])

PKG_CHECK_MODULES([CLP], [clp coinutils])
PKG_CHECK_MODULES([CBC], [cbc osi-clp clp coinutils])
PKG_CHECK_MODULES([IPOPT], [ipopt])
PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([UTF8PROC], [libutf8proc])
PKG_CHECK_MODULES([XLSXWRITER], [xlsxwriter])
PKG_CHECK_MODULES([ZIP], [libzip])
PKG_CHECK_MODULES([EXPAT], [expat])
PKG_CHECK_MODULES([EDIT], [libedit])

AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not build echelon-mpi, even if Open MPI is found])])
AS_IF([test "$with_mpi" != no], [PKG_CHECK_MODULES([MPI], [ompi-c], [have_mpi=yes],
    [test "$with_mpi" != yes || AC_MSG_ERROR([--with-mpi needs libopenmpi-dev])])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])

AC_ARG_ENABLE([checks], [AS_HELP_STRING([--enable-checks], [assert invariants, and check the model after each pass])])
AS_IF([test "$enable_checks" != yes], [AC_DEFINE([NDEBUG])])

AC_SEARCH_LIBS([dlopen], [dl])
AC_CHECK_TOOL([OBJDUMP], [objdump], [false])

dnl ECHELON_ON_DEMAND(MACRO, STEM, FUNCTION, LIBS) defines and substitutes MACRO as the file name under which libSTEM is loaded,
dnl and adds that name to ON_DEMAND_LIBRARIES.
AC_DEFUN([ECHELON_ON_DEMAND], [
    AC_MSG_CHECKING([for the file name of lib$2])
    usual_libs=$LIBS LIBS="$4 $LIBS" file_name=
    AC_LINK_IFELSE([AC_LANG_CALL([], [$3])],
        [file_name=`$OBJDUMP -p conftest$EXEEXT | sed -n 's/^ *NEEDED *\(lib$2\.so.*\)/\1/p'`])
    LIBS=$usual_libs
    test -n "$file_name" || AC_MSG_ERROR([lib$2 must be installed as a shared library])
    AC_MSG_RESULT([$file_name])
    AC_SUBST([ON_DEMAND_LIBRARIES], ["$ON_DEMAND_LIBRARIES $file_name"])
    AC_SUBST([$1], [$file_name])
    AC_DEFINE_UNQUOTED([$1], ["$file_name"])])
ECHELON_ON_DEMAND([IPOPT_LIBRARY], [ipopt], [IpoptSolve], [$IPOPT_LIBS])
ECHELON_ON_DEMAND([XLSXWRITER_LIBRARY], [xlsxwriter], [workbook_close], [$XLSXWRITER_LIBS])
ECHELON_ON_DEMAND([ZIP_LIBRARY], [zip], [zip_open], [$ZIP_LIBS])

dnl Only the tests need these two, so they may be installed later.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [CMOCKA_CFLAGS= CMOCKA_LIBS=-lcmocka
    AC_MSG_NOTICE([make check will need cmocka (libcmocka-dev)])])
AC_CHECK_HEADER([ampl-netlib-solvers/asl.h], [],
    [AC_MSG_NOTICE([make check will need the AMPL Solver Library (libamplsolver-dev)])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
