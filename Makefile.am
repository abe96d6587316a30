AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) -I$(srcdir)/src -I$(builddir) $(DEPS_CFLAGS)
AM_CFLAGS = -std=gnu11 -Wall -Wextra
ARFLAGS = cr
LDADD = libthunkwise.a $(DEPS_LIBS)

noinst_LIBRARIES = libthunkwise.a
libthunkwise_a_SOURCES =
nodist_libthunkwise_a_SOURCES =
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
TESTS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = configure.generated quickstart README.md CONTRIBUTING.md docs samples \
	bench/bench.py bench/programs bench/speed.py

include src/support/sources.am
include src/entities/sources.am
include grammar/sources.am
include src/syntax/sources.am
include src/rename/sources.am
include src/types/sources.am
include src/installed/sources.am
include src/modules/sources.am
include src/core/sources.am
include src/facts/sources.am
include src/print/sources.am
include src/machine/sources.am
include src/report/sources.am
include src/advice/sources.am
include src/page/sources.am
include passes/sources.am
include lib/sources.am
include src/embed/sources.am
include src/driver/sources.am
include tests/scripts.am
include tests/sources.am
include tests/flow/sources.am
include tests/fuzz/sources.am
include tests/packages/sources.am
include tests/random/sources.am

.PHONY: bench
bench: all
	$(srcdir)/bench/bench.py ./thunkwise$(EXEEXT) $(srcdir)/samples/programs $(srcdir)/bench/programs \
		$(BENCH_FLAGS)
	$(srcdir)/bench/speed.py ./thunkwise$(EXEEXT) $(srcdir)/samples/programs $(SPEED_FLAGS)
