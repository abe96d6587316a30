#include "passes/analyse/demand/usage.h"

enum {
    MOST_VARIABLES = 64, /* Keeps each step's cost constant. */
};

Usage
usage_of(Arena *arena, UsageVar *local, Demand *demand)
{
    return (Usage){.uses = {arena_copy(arena, &(Use){local, demand}, sizeof(Use)), 1, 0}};
}

static Demand *
unmentioned(Usage usage)
{
    return usage.diverges ? demand_bottom() : demand_absent();
}

typedef Demand *Combiner(Demand *left, Demand *right);

/* Leaves out the variables that were given up, and gives up those that are too many. */
static inline Usage
merge(Arena *arena, Usage left, Usage right, Combiner *combine)
{
    Use *uses = ARENA_NEW_ARRAY(arena, Use, left.uses.count + right.uses.count), *end = uses;
    const Use *first = left.uses.items, *second = right.uses.items;
    Demand *not_left = unmentioned(left), *not_right = unmentioned(right);
    for (guint i = 0, j = 0; i < left.uses.count || j < right.uses.count;) {
        guint left_order = i < left.uses.count ? first[i].local->order : G_MAXUINT;
        guint right_order = j < right.uses.count ? second[j].local->order : G_MAXUINT;
        end->local = left_order <= right_order ? first[i].local : second[j].local;
        Demand *one = left_order <= right_order ? first[i++].demand : not_left;
        Demand *other = right_order <= left_order ? second[j++].demand : not_right;
        end->demand = combine(one, other);
        end += !end->local->given_up;
    }
    for (; end - uses > MOST_VARIABLES; uses++)
        uses->local->given_up = true;
    return (Usage){.uses = {uses, end - uses, 0}};
}

Usage
usage_both(Arena *arena, Usage first, Usage second)
{
    if (second.uses.count == 0 && !second.diverges)
        return first;
    Usage both = merge(arena, first, second, demand_both);
    both.diverges = first.diverges || second.diverges;
    both.args = first.args;
    return both;
}

Demand *
usage_argument(Usage usage, guint index)
{
    return index < usage.args.count ? usage.args.items[index] : demand_unknown();
}

Usage
usage_either(Arena *arena, Usage left, Usage right)
{
    Usage either = merge(arena, left, right, demand_either);
    either.diverges = left.diverges && right.diverges;
    for (guint i = 0; i < MIN(left.args.count, right.args.count); i++)
        VEC_PUSH_IN(arena, either.args, demand_either(left.args.items[i], right.args.items[i]));
    return either;
}

Usage
usage_repeated(Arena *arena, Usage usage, Count times, bool surely)
{
    if (times == ONCE && surely)
        return usage;
    Usage repeated = {.args = usage.args, .diverges = usage.diverges && surely && times != NEVER};
    if (times == NEVER)
        return repeated;
    repeated.uses.items = ARENA_NEW_ARRAY(arena, Use, usage.uses.count);
    FOR_EACH (use, usage.uses)
        repeated.uses.items[repeated.uses.count++] =
            (Use){use.local, demand_repeated(use.demand, times, surely)};
    return repeated;
}

bool
usage_equal(Usage left, Usage right)
{
    if (left.diverges != right.diverges || left.args.count != right.args.count ||
        left.uses.count != right.uses.count)
        return false;
    FOR_INDEX (i, left.args)
        if (!demand_equal(left.args.items[i], right.args.items[i]))
            return false;
    FOR_INDEX (i, left.uses)
        if (left.uses.items[i].local != right.uses.items[i].local ||
            !demand_equal(left.uses.items[i].demand, right.uses.items[i].demand))
            return false;
    return true;
}

Demand *
usage_take(Arena *arena, Usage *usage, const UsageVar *local)
{
    guint after = usage->uses.count;
    while (after > 0 && usage->uses.items[after - 1].local->order > local->order)
        after--;
    Demand *demand = unmentioned(*usage);
    if (after > 0 && usage->uses.items[after - 1].local == local) {
        demand = usage->uses.items[after - 1].demand;
        if (after < usage->uses.count) {
            Use *uses = arena_copy(arena, usage->uses.items, usage->uses.count * sizeof(Use));
            memmove(uses + after - 1, uses + after, (usage->uses.count - after) * sizeof(Use));
            usage->uses.items = uses;
        }
        usage->uses.count--;
    }
    return local->given_up ? demand_unknown() : demand;
}
