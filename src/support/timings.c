#include "support/timings.h"

#include <sys/resource.h>

void
timings_skip(Timings *timings)
{
    if (timings == NULL)
        return;
    timings->last_time = g_get_monotonic_time();
    timings->last_bytes = lasting_arena.reserved - (lasting_arena.limit - lasting_arena.next);
}

void
timings_mark(Timings *timings, const char *phase)
{
    if (timings == NULL)
        return;
    Timings before = *timings;
    timings_skip(timings);
    VEC_PUSH(timings->phases, (Timing){phase, timings->last_time - before.last_time,
                                       timings->last_bytes - before.last_bytes});
}

static void
print_row(FILE *stream, Timing timing)
{
    fprintf(stream, "%-18s %10.2f %12zu\n", timing.phase, (double)timing.microseconds / 1000,
            timing.bytes >> 10);
}

void
timings_print(const Timings *timings, FILE *stream)
{
    if (timings == NULL)
        return;
    fprintf(stream, "%-18s %10s %12s\n", "phase", "ms", "KiB kept");
    Timing total = {.phase = "total"};
    FOR_EACH (timing, timings->phases) {
        print_row(stream, timing);
        total.microseconds += timing.microseconds;
        total.bytes += timing.bytes;
    }
    print_row(stream, total);
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) == 0)
        fprintf(stream, "peak memory: %ld KiB\n", usage.ru_maxrss);
}
