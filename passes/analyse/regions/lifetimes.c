#include "passes/analyse/regions/lifetimes.h"

void
lifetimes_init(Lifetimes *lifetimes)
{
    *lifetimes = (Lifetimes){0};
    TABLE_PUSH(lifetimes->nodes, (Node){.until = END_OF_TIME});
    TABLE_EXTEND(lifetimes->constraints, 1);
}

void
lifetimes_clear(Lifetimes *lifetimes)
{
    TABLE_FREE(lifetimes->nodes);
    TABLE_FREE(lifetimes->constraints);
    TABLE_FREE(lifetimes->agenda);
    TABLE_FREE(lifetimes->enabled);
}

static void
add_constraint(Lifetimes *lifetimes, Lifetime owner, Constraint constraint)
{
    constraint.next = lifetimes->nodes.items[owner].constraints;
    lifetimes->nodes.items[owner].constraints = lifetimes->constraints.count;
    TABLE_PUSH(lifetimes->constraints, constraint);
}

Life
life_new(Lifetimes *lifetimes)
{
    Life life = {lifetimes->nodes.count, lifetimes->nodes.count + 1};
    TABLE_EXTEND(lifetimes->nodes, 2);
    outlives(lifetimes, life.inside, life.cell);
    return life;
}

void
lasts_until(Lifetimes *lifetimes, Lifetime lifetime, Time time)
{
    Time *until = &lifetimes->nodes.items[lifetime].until;
    *until = MAX(*until, time);
}

void
outlives(Lifetimes *lifetimes, Lifetime longer, Lifetime shorter)
{
    if (longer != shorter && longer != FOREVER)
        add_constraint(lifetimes, shorter, (Constraint){longer, shorter, NULL, 0});
}

void
outlives_if_kept(Lifetimes *lifetimes, Lifetime argument, Lifetime result, Lifetime parameter,
                 const Time *end)
{
    add_constraint(lifetimes, parameter, (Constraint){argument, result, end, 0});
}

static void
extend(Lifetimes *lifetimes, Lifetime lifetime, Time time)
{
    if (end_of(lifetimes, lifetime) >= time)
        return;
    lifetimes->nodes.items[lifetime].until = time;
    TABLE_PUSH(lifetimes->agenda, lifetime);
}

static void
pass_on(Lifetimes *lifetimes, Lifetime source)
{
    static const Time only_forever = END_OF_TIME;
    Time until = end_of(lifetimes, source);
    for (guint i = lifetimes->nodes.items[source].constraints; i != 0;) {
        Constraint constraint = lifetimes->constraints.items[i];
        if (constraint.from == NULL || until == END_OF_TIME) {
            extend(lifetimes, constraint.longer, until);
        } else if (until >= *constraint.from) {
            lifetimes->constraints.items[i].from = &only_forever;
            TABLE_PUSH(lifetimes->enabled, constraint);
        }
        i = constraint.next;
    }
}

static int
later_first(const void *left, const void *right)
{
    guint64 first = *(const guint64 *)left, second = *(const guint64 *)right;
    return (first < second) - (first > second);
}

/* A seed is a time and a lifetime. From the latest on, each lifetime is extended only once. */
static void
spread(Lifetimes *lifetimes, GArray *seeds)
{
    g_array_sort(seeds, later_first);
    for (guint i = 0; i < seeds->len; i++) {
        guint64 seed = g_array_index(seeds, guint64, i);
        extend(lifetimes, (Lifetime)seed, (Time)(seed >> 32));
        while (lifetimes->agenda.count > 0)
            pass_on(lifetimes, lifetimes->agenda.items[--lifetimes->agenda.count]);
    }
    g_array_set_size(seeds, 0);
}

static void
add_seed(GArray *seeds, Lifetime lifetime, Time time)
{
    guint64 seed = (guint64)time << 32 | lifetime;
    if (time > 0)
        g_array_append_val(seeds, seed);
}

void
lifetimes_solve(Lifetimes *lifetimes)
{
    g_autoptr(GArray) seeds = g_array_new(false, false, sizeof(guint64));
    for (Lifetime i = 0; i < lifetimes->nodes.count; i++) {
        add_seed(seeds, i, end_of(lifetimes, i));
        lifetimes->nodes.items[i].until = 0;
    }
    while (seeds->len > 0) {
        spread(lifetimes, seeds);
        FOR_EACH (constraint, lifetimes->enabled) {
            outlives(lifetimes, constraint.longer, constraint.shorter);
            add_seed(seeds, constraint.longer, end_of(lifetimes, constraint.shorter));
        }
        lifetimes->enabled.count = 0;
    }
}
