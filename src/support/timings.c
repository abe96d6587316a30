#include "support/timings.h"

#include <sys/resource.h>
#include <time.h>

void
timings_skip(Timings *timings)
{
    if (timings == NULL)
        return;
    struct timespec now = {0};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    timings->last_time = now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
    timings->last_bytes = lasting_arena.reserved - (lasting_arena.limit - lasting_arena.next);
}

static long
peak_kib(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

void
timings_mark(Timings *timings, const char *phase)
{
    if (timings == NULL)
        return;
    Timings before = *timings;
    timings_skip(timings);
    VEC_PUSH(timings->phases, (Timing){phase, timings->last_time - before.last_time,
                                       timings->last_bytes - before.last_bytes, peak_kib()});
}

static void
print_row(FILE *stream, Timing timing)
{
    fprintf(stream, "%-18s %10.2f %12zu %12ld\n", timing.phase, (double)timing.microseconds / 1000,
            timing.bytes >> 10, timing.peak_kib);
}

void
timings_print(const Timings *timings, FILE *stream)
{
    if (timings == NULL)
        return;
    fprintf(stream, "%-18s %10s %12s %12s\n", "phase", "ms", "KiB kept", "peak KiB");
    Timing total = {.phase = "total", .peak_kib = peak_kib()};
    FOR_EACH (timing, timings->phases) {
        print_row(stream, timing);
        total.microseconds += timing.microseconds;
        total.bytes += timing.bytes;
    }
    print_row(stream, total);
}
