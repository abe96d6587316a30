AC_INIT([thunkwise], [0.1.0])
AC_CONFIG_SRCDIR([passes/manager/pass.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar])
AM_SILENT_RULES([yes])

dnl The rebuild rules would overwrite the hand-written ./configure.
AM_MAINTAINER_MODE([disable])

: "${CFLAGS=-O3 -g}"
AC_PROG_CC
AC_PROG_AWK
AM_PROG_AS
AM_PROG_AR
AC_PROG_RANLIB

AC_CHECK_SIZEOF([void *])
AS_IF([test "$ac_cv_sizeof_void_p" != 8], [AC_MSG_ERROR([thunkwise needs a 64-bit system])])

dnl Without PIE the linker resolves the pointers of the library's image; with it, every start-up does.
AC_ARG_ENABLE([pie], [AS_HELP_STRING([--enable-pie],
    [build position-independent executables, which start more slowly])])
AS_IF([test "$enable_pie" = yes],
    [CFLAGS="$CFLAGS -fPIE" IMAGE_LDFLAGS=-pie], [IMAGE_LDFLAGS=-no-pie])
AC_SUBST([IMAGE_LDFLAGS])

AC_CHECK_PROGS([BISON], [bison])
AC_CHECK_PROGS([FLEX], [flex])
AS_IF([test -z "$BISON" || test -z "$FLEX"], [AC_MSG_ERROR([flex and bison are required])])

PKG_CHECK_MODULES([DEPS], [glib-2.0 >= 2.68 gmp jansson])
AC_CHECK_LIB([m], [pow])
AC_SEARCH_LIBS([pthread_create], [pthread])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
