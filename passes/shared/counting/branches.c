#include "passes/shared/counting/branches.h"

enum {
    MOST_STEPS = 300, /* Then the answer is that both may run. */
};

Branch *
branch_new(Arena *arena, const Branch *parent, const void *choice)
{
    Branch *branch = ARENA_NEW(arena, Branch);
    *branch = (Branch){.parent = parent, .depth = parent->depth + 1, .choice = choice};
    return branch;
}

static bool exclude(const Branch *left, const Branch *right, int *steps);

static bool
all_uses_exclude(const Branch *value, const Branch *other, int *steps)
{
    if (value == NULL || value->uses.count == 0)
        return false;
    FOR_EACH (use, value->uses)
        if (!exclude(use, other, steps))
            return false;
    return true;
}

static bool
exclude(const Branch *left, const Branch *right, int *steps)
{
    /* Climb to the common ancestor, and keep its child on each side. */
    const Branch *above[] = {left, right}, *child[] = {NULL, NULL};
    while (above[0] != above[1]) {
        if (--*steps <= 0)
            return false;
        guint side = above[0]->depth < above[1]->depth;
        child[side] = above[side];
        above[side] = above[side]->parent;
    }
    if (child[0] != NULL && child[1] != NULL && child[0]->choice != NULL &&
        child[0]->choice == child[1]->choice)
        return true;
    return all_uses_exclude(child[0], right, steps) || all_uses_exclude(child[1], left, steps);
}

bool
branches_exclude(const Branch *left, const Branch *right)
{
    int steps = MOST_STEPS;
    return exclude(left, right, &steps);
}

const Branch *
branch_around(const Branch *left, const Branch *right)
{
    while (left != right) {
        if (left->depth > right->depth)
            left = left->parent;
        else
            right = right->parent;
    }
    return left;
}
