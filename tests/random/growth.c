#include "tests/random/growth.h"

#include <jansson.h>
#include <stdlib.h>

enum {
    GROWTH = 4, /* From one size to the next. */

    PROBE_SIZE = 64,
    MOST_LINEAR_STEPS = 400, /* For each element. More are taken for a nested loop. */
    STEP_BUDGET = 1500000,
    /* A leak has to fill the nursery to be seen at a collection. */
    LARGEST_MACHINE_SIZE = 25000,

    FIRST_COMPILED_SIZE = 2000,
    LARGEST_COMPILED_SIZE = 512000,
    MICROSECOND_BUDGET = 25000,
};

/* Less than this is noise. */
static const guint64 machine_slack[RESOURCES] = {20000, 10000, 2000};
static const guint64 compiled_slack[RESOURCES] = {30000, 400000, 0};

static const char *const resource_names[RESOURCES] = {"time", "heap", "stack"};

void
measured_clear(Measured *measured)
{
    run_clear(&measured->run);
}

static Strings
extended(Strings command, Strings more)
{
    command = VEC_COPY(command);
    VEC_APPEND(command, more);
    return command;
}

static guint64
total(const json_t *stats, const char *name)
{
    return (guint64)json_integer_value(json_object_get(json_object_get(stats, "totals"), name));
}

Measured
measure_on_machine(const Bench *bench, guint seconds, Strings command, guint size)
{
    write_file(bench, "stats.json", "");
    Strings more = VEC_OF(Strings, "--stats=stats.json", "--", lasting_printf("%u", size));
    Measured measured = {.run = run_command(bench, seconds, extended(command, more))};
    g_autofree char *text = read_file(bench, "stats.json");
    json_t *stats = json_loads(text, 0, NULL);
    measured.cost[RESOURCE_TIME] = total(stats, "steps");
    measured.cost[RESOURCE_HEAP] = total(stats, "collections") > 0 ? total(stats, "peak_words") : 0;
    measured.cost[RESOURCE_STACK] = total(stats, "peak_stack_words");
    json_decref(stats);
    return measured;
}

Measured
measure_compiled(const Bench *bench, guint seconds, Strings command, guint size)
{
    static const char key[] = "\"max_mem_in_use_bytes\", \"";
    Strings more =
        VEC_OF(Strings, lasting_printf("%u", size), "+RTS", "-M1g", "-t", "--machine-readable");
    Measured measured = {.run = run_command(bench, seconds, extended(command, more))};
    const char *bytes = strstr(measured.run.err, key);
    measured.cost[RESOURCE_TIME] = measured.run.microseconds;
    measured.cost[RESOURCE_HEAP] =
        bytes != NULL ? strtoull(bytes + strlen(key), NULL, 10) / sizeof(guint64) : 0;
    return measured;
}

/* Returns false, and leaves it as it was, if the program takes too long at that size. */
static bool
resize(const Bench *bench, Baseline *baseline, guint size)
{
    Measured measured = baseline->meter(bench, WRITTEN_LIMIT, baseline->command, size);
    if (measured.run.status != 0 && baseline->size > 0) {
        measured_clear(&measured);
        return false;
    }
    measured_clear(&baseline->measured);
    baseline->measured = measured;
    baseline->size = size;
    return measured.run.status == 0;
}

Baseline
machine_baseline(const Bench *bench, Strings command)
{
    Baseline baseline = {.meter = measure_on_machine, .command = command};
    if (!resize(bench, &baseline, PROBE_SIZE))
        return baseline;
    guint64 steps = 1 + baseline.measured.cost[RESOURCE_TIME] / PROBE_SIZE;
    if (steps <= MOST_LINEAR_STEPS)
        resize(bench, &baseline, MIN(STEP_BUDGET / steps, LARGEST_MACHINE_SIZE));
    return baseline;
}

Baseline
compiled_baseline(const Bench *bench, Strings command)
{
    Baseline baseline = {.meter = measure_compiled, .command = command};
    guint size = FIRST_COMPILED_SIZE;
    while (size <= LARGEST_COMPILED_SIZE && resize(bench, &baseline, size) &&
           baseline.measured.cost[RESOURCE_TIME] < MICROSECOND_BUDGET)
        size *= GROWTH;
    return baseline;
}

static guint64
slack_of(const Baseline *baseline, Resource resource)
{
    return (baseline->meter == measure_compiled ? compiled_slack : machine_slack)[resource];
}

static bool
is_clearly_more(const Baseline *baseline, Resource resource, const Measured *before,
                const Measured *after)
{
    return after->cost[resource] > 2 * before->cost[resource] + slack_of(baseline, resource);
}

static double
growth_of(const Baseline *baseline, Resource resource, const Measured *small, const Measured *large)
{
    guint64 floor = 1 + slack_of(baseline, resource) / 16;
    return (double)(large->cost[resource] + floor) / (double)(small->cost[resource] + floor);
}

char *
faster_growth(const Bench *bench, const Baseline *baseline, Strings command, const Measured *later)
{
    const Measured *earlier = &baseline->measured;
    bool costs_more = false;
    for (Resource resource = 0; resource < RESOURCES; resource++)
        costs_more |= is_clearly_more(baseline, resource, earlier, later);
    if (!costs_more)
        return NULL;
    guint size = baseline->size * GROWTH;
    g_auto(Measured) before = baseline->meter(bench, LATER_LIMIT, baseline->command, size);
    g_auto(Measured) after = baseline->meter(bench, LATER_LIMIT, command, size);
    if (before.run.status != 0)
        return NULL;
    if (after.run.status != 0)
        return g_strdup_printf("it runs out of time or memory at size %u", size);
    for (Resource resource = RESOURCES; resource-- > 0;) {
        /* Half way from a constant factor to the next degree. */
        if (is_clearly_more(baseline, resource, &before, &after) &&
            growth_of(baseline, resource, later, &after) >
                2 * growth_of(baseline, resource, earlier, &before))
            return g_strdup_printf("the %s grows faster (at sizes %u and %u: %lu and %lu, from %lu "
                                   "and %lu)",
                                   resource_names[resource], baseline->size, size,
                                   later->cost[resource], after.cost[resource],
                                   earlier->cost[resource], before.cost[resource]);
    }
    return NULL;
}
