/* A variable is used many times if one mention uses it many times, if a mention that uses it stands
 * in a lambda that runs many times, or if two mentions use it and can both run. The same holds for
 * each part of its value. */
#include "passes/shared/counting/counting.h"

enum {
    MOST_FRAMES = 64,
    MOST_RIVALS = 4, /* Earlier mentions that can run with a new one; more are merged. */
    MOST_MENTIONS = 48,
    MOST_PROBES = 128,
};

static Proposition
probe(Walker *walker, Loop *loop)
{
    if (loop->probes.count > 0 && VEC_LAST(loop->probes).branch == walker->branch)
        return used(VEC_LAST(loop->probes).again);
    if (loop->probes.count >= MOST_PROBES)
        return CERTAIN;
    VEC_PUSH_IN(&walker->arena, loop->probes,
                (Probe){walker->branch, counters_new(walker->clauses, 1)});
    return used(VEC_LAST(loop->probes).again);
}

void
finish_turn(Walker *walker, Loop *loop)
{
    because(walker->clauses, (Why){0});
    imply(walker->clauses, many(loop->turn->demand), CERTAIN, used(loop->forks));
    FOR_EACH (place, loop->probes) {
        imply(walker->clauses, used(loop->forks), CERTAIN, used(place.again));
        FOR_EACH (call, loop->turn->mentions)
            if (!branches_exclude(place.branch, call.branch))
                imply(walker->clauses, used(call.demand), CERTAIN, used(place.again));
    }
    loop->probes.count = 0;
    loop->turn = NULL;
}

/* Index 0 is the demand, and the slots follow. Returns NO_SLOT for one that is not summed. */
static Counter
summed_counter(const CountedVar *local, Counter demand, Counter first, guint index)
{
    if (index == 0)
        return demand;
    return local->type.layout->roles[index - 1] == SLOT_SUMMED ? first + index - 1 : NO_SLOT;
}

/* The local is used many times wherever both `mention` and `other` use it; without `other`,
 * wherever `mention` does, if `condition` holds. */
static void
make_many_where(Clauses *clauses, const CountedVar *local, const Mention *mention,
                const Mention *other, Proposition condition)
{
    for (guint i = 0; i <= local->type.layout->size; i++) {
        Counter total = summed_counter(local, local->demand, local->type.first, i);
        if (total == NO_SLOT)
            continue;
        if (other != NULL)
            condition = used(summed_counter(local, other->demand, other->first, i));
        imply(clauses, used(summed_counter(local, mention->demand, mention->first, i)), condition,
              many(total));
    }
}

static void
count_repetition(Walker *walker, const CountedVar *local, Mention *mention)
{
    Clauses *clauses = walker->clauses;
    const Frame *frame = walker->frame;
    if (frame->depth - local->depth > MOST_FRAMES) {
        because(clauses, (Why){WHY_REPEATED, mention->span, frame->span, NULL});
        make_many_where(clauses, local, mention, NULL, CERTAIN);
        mention->site = NULL;
        return;
    }
    /* One proposition stands for all the lambdas, unless the reason has to name the right one. */
    guint repeating = 0;
    for (const Frame *outer = frame; outer->depth > local->depth; outer = outer->parent)
        repeating += outer->loop != NULL || outer->repeats != IMPOSSIBLE;
    bool apart = clauses->with_reasons || repeating <= 1;
    Proposition any = apart ? CERTAIN : used(counters_new(clauses, 1));
    for (; frame->depth > local->depth; frame = frame->parent) {
        Proposition repeats = frame->loop != NULL ? probe(walker, frame->loop) : frame->repeats;
        because(clauses, (Why){WHY_REPEATED, mention->span, frame->span, NULL});
        if (!apart)
            imply(clauses, repeats, CERTAIN, any);
        else if (repeats != IMPOSSIBLE)
            make_many_where(clauses, local, mention, NULL, repeats);
        mention->site = frame->branch;
    }
    if (!apart)
        make_many_where(clauses, local, mention, NULL, any);
}

static const Branch *
site_around(const Branch *left, const Branch *right)
{
    return left == NULL || right == NULL ? NULL : branch_around(left, right);
}

/* Replaces the chosen mentions by one that is at least each of them. */
static void
merge_mentions(Walker *walker, CountedVar *local, const bool *chosen)
{
    Mention merged = {.demand = counters_new(walker->clauses, 1 + local->type.layout->size)};
    merged.first = merged.demand + 1;
    guint kept = 0;
    FOR_INDEX (i, local->mentions) {
        Mention old = local->mentions.items[i];
        if (chosen != NULL && !chosen[i]) {
            local->mentions.items[kept++] = old;
            continue;
        }
        for (guint j = 0; j <= local->type.layout->size; j++)
            if (summed_counter(local, old.demand, old.first, j) != NO_SLOT)
                imply(walker->clauses, used(summed_counter(local, old.demand, old.first, j)),
                      CERTAIN, used(merged.demand + j));
        merged.site = merged.branch == NULL ? old.site : site_around(merged.site, old.site);
        merged.branch =
            merged.branch == NULL ? old.branch : branch_around(merged.branch, old.branch);
        merged.span = old.span;
        merged.depth = MAX(merged.depth, old.depth);
    }
    local->mentions.items[kept] = merged;
    local->mentions.count = kept + 1;
}

static void
count_rivals(Walker *walker, CountedVar *local, const Mention *mention)
{
    bool rivals[MOST_MENTIONS];
    guint count = 0;
    FOR_INDEX (i, local->mentions) {
        const Mention *other = &local->mentions.items[i];
        rivals[i] = !branches_exclude(other->branch, mention->branch);
        if (!rivals[i])
            continue;
        bool in_order = other->span.start <= mention->span.start;
        because(walker->clauses, (Why){WHY_TWICE, in_order ? other->span : mention->span,
                                       in_order ? mention->span : other->span, NULL});
        make_many_where(walker->clauses, local, mention, other, CERTAIN);
        count++;
    }
    if (count >= MOST_RIVALS)
        merge_mentions(walker, local, rivals);
    else if (local->mentions.count + 1 >= MOST_MENTIONS)
        merge_mentions(walker, local, NULL);
}

void
settle_local(Walker *walker, CountedVar *local)
{
    local->demand = counters_new(walker->clauses, 1 + local->type.layout->size);
    local->type.first = local->demand + 1;
    local->is_pending = local->borrows = false;
}

static void
connect_mention(Walker *walker, const CountedVar *local, const Mention *mention)
{
    flow(walker->clauses, mention->demand, local->demand);
    connect_use(walker->clauses, CERTAIN, (Annotated){local->type.layout, mention->first},
                local->type, mention->span);
}

/* Most lets have one mention, outside any lambda, and so nothing to add up. */
static bool
borrow_counters(Walker *walker, CountedVar *local, const Mention *mention)
{
    if (local->is_pending && mention->depth == local->depth) {
        local->demand = mention->demand;
        local->type.first = mention->first;
        local->is_pending = false;
        local->borrows = true;
        return true;
    }
    bool borrowed = local->borrows;
    if (borrowed || local->is_pending)
        settle_local(walker, local);
    if (borrowed)
        connect_mention(walker, local, &local->mentions.items[0]);
    return false;
}

void
add_mention(Walker *walker, CountedVar *local, Counter demand, Counter first, Span span)
{
    Mention mention = {demand, first, walker->branch, walker->branch, span, walker->frame->depth};
    if (!borrow_counters(walker, local, &mention))
        connect_mention(walker, local, &mention);
    guint why = walker->clauses->why;
    if (walker->frame->depth > local->depth)
        count_repetition(walker, local, &mention);
    count_rivals(walker, local, &mention);
    VEC_PUSH_IN(&walker->arena, local->mentions, mention);

    Loop *loop = local->loop;
    if (loop != NULL)
        add_mention(walker, loop->turn != NULL ? loop->turn : &loop->entries, first + SLOT_CALLS, 0,
                    span);
    walker->clauses->why = why;
}

static bool
is_used_only_further_in(const Walker *walker, const CountedVar *local)
{
    FOR_EACH (mention, local->mentions)
        if (mention.site == NULL || mention.site->depth <= walker->branch->depth)
            return false;
    return true;
}

const Branch *
branch_of_field(Walker *walker, const CountedVar *field, const Alt *alt)
{
    Branch *reading = branch_new(&walker->arena, walker->branch, alt);
    if (is_used_only_further_in(walker, field))
        FOR_EACH (mention, field->mentions)
            VEC_PUSH_IN(&walker->arena, reading->uses, mention.site);
    return reading;
}

const Branch *
branch_of_uses(Walker *walker, const CountedVar *local)
{
    if (!is_used_only_further_in(walker, local))
        return walker->branch;
    if (local->mentions.count <= 1)
        return local->mentions.count == 1 ? local->mentions.items[0].site : walker->branch;
    Branch *value = branch_new(&walker->arena, walker->branch, NULL);
    FOR_EACH (mention, local->mentions)
        VEC_PUSH_IN(&walker->arena, value->uses, mention.site);
    return value;
}

bool
locals_exclude(const CountedVar *left, const CountedVar *right, guint depth)
{
    FOR_EACH (first, left->mentions)
        FOR_EACH (second, right->mentions)
            if (first.depth != depth || second.depth != depth ||
                !branches_exclude(first.branch, second.branch))
                return false;
    return left->mentions.count > 0 && right->mentions.count > 0;
}
