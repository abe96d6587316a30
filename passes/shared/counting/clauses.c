#include "passes/shared/counting/clauses.h"

#include "support/prefetch.h"

enum {
    MOST_STEPS = 5,
    LONGEST_CHAIN = 200,
};

void
clauses_init(Clauses *clauses, bool with_reasons)
{
    *clauses = (Clauses){.with_reasons = with_reasons};
    TABLE_EXTEND(clauses->waiting, 1);
    TABLE_EXTEND(clauses->flows, 1);
    TABLE_EXTEND(clauses->whys, 1);
    TABLE_EXTEND(clauses->waiting_whys, 1);
    TABLE_EXTEND(clauses->flow_whys, 1);
    counters_new(clauses, 2);
    *first_waiting(clauses, used(ALWAYS_ONCE)) = HOLDS;
    *first_waiting(clauses, used(ALWAYS_MANY)) = *first_waiting(clauses, many(ALWAYS_MANY)) = HOLDS;
}

void
clauses_clear(Clauses *clauses)
{
    TABLE_FREE(clauses->counters);
    TABLE_FREE(clauses->waiting);
    TABLE_FREE(clauses->flows);
    TABLE_FREE(clauses->agenda);
    TABLE_FREE(clauses->stretches);
    TABLE_FREE(clauses->whys);
    TABLE_FREE(clauses->waiting_whys);
    TABLE_FREE(clauses->flow_whys);
    TABLE_FREE(clauses->causes);
}

void
explain_clauses(Clauses *clauses, Why why)
{
    clauses->why = why.kind == WHY_NOTHING_TO_SAY ? 0 : clauses->whys.count;
    if (clauses->why != 0)
        TABLE_PUSH(clauses->whys, why);
}

void
clauses_expect_misses(Clauses *clauses)
{
    for (guint i = 0; i + 1 < clauses->stretches.count; i++)
        clauses->stretches.items[i].is_cold = true;
}

static void
load_stretch(Clauses *clauses, guint index)
{
    Stretch *stretch = &clauses->stretches.items[index], *next = stretch + 1;
    stretch->is_cold = false;
    prefetch_between(&clauses->counters.items[index * STRETCH],
                     &clauses->counters.items[(index + 1) * STRETCH]);
    prefetch_between(&clauses->waiting.items[stretch->waiting],
                     &clauses->waiting.items[next->waiting]);
    prefetch_between(&clauses->flows.items[stretch->flows], &clauses->flows.items[next->flows]);
}

static bool
has_cause(Proposition proposition)
{
    return proposition & 1 && proposition != many(ALWAYS_MANY);
}

static Cause
cause_of(const Clauses *clauses, Proposition premise, guint why)
{
    bool goes_on = has_cause(premise) && clauses->whys.items[why].kind != WHY_REPEATED;
    guint last = goes_on ? clauses->causes.items[premise].last_why : 0;
    return (Cause){premise, why, last != 0 ? last : why};
}

static inline void
prove(Clauses *clauses, Proposition conclusion, Proposition premise, const guint *why)
{
    if (clauses->with_reasons)
        clauses->causes.items[conclusion] = cause_of(clauses, premise, *why);
    guint *waiting = first_waiting(clauses, conclusion);
    TABLE_PUSH(clauses->agenda, (Proved){conclusion, *waiting});
    *waiting = HOLDS;
}

/* Of two premises, the one that says "many" is the one to explain. */
static Proposition
premise_to_follow(Proposition first, Proposition second)
{
    return second & 1 ? second : first;
}

/* Breadth first finds the shortest reasons; depth first stays in the cache. */
static void
propagate(Clauses *clauses)
{
    guint step = clauses->with_reasons;
    for (guint done = 0; done < clauses->agenda.count;) {
        Proved proved =
            clauses->agenda.items[clauses->with_reasons ? done++ : --clauses->agenda.count];
        Proposition premise = proved.proposition;
        if (G_UNLIKELY(clauses->stretches.items[premise / 2 / STRETCH].is_cold))
            load_stretch(clauses, premise / 2 / STRETCH);
        for (guint i = proved.waiting; i != 0; i = clauses->waiting.items[i].next) {
            Waiting clause = clauses->waiting.items[i];
            if (holds(clauses, clause.other) && !holds(clauses, clause.conclusion))
                prove(clauses, clause.conclusion, premise_to_follow(premise, clause.other),
                      &clauses->waiting_whys.items[i * step]);
        }
        for (guint i = clauses->counters.items[premise / 2].flows; i != 0;
             i = clauses->flows.items[i].next) {
            Proposition conclusion = used(clauses->flows.items[i].to) + premise % 2;
            if (!holds(clauses, conclusion))
                prove(clauses, conclusion, premise, &clauses->flow_whys.items[i * step]);
        }
    }
    clauses->agenda.count = 0;
}

void
conclude(Clauses *clauses, Proposition first, Proposition second, Proposition conclusion)
{
    prove(clauses, conclusion, premise_to_follow(first, second), &clauses->why);
    propagate(clauses);
}

const char *
place_text(Span span)
{
    Position position = span_position(span);
    if (position.source != NULL && position.source->is_library)
        return lasting_printf("%s:%u:%u", position.path, position.line, position.column);
    return lasting_printf("%u:%u", position.line, position.column);
}

/* `last` says that no step follows. */
static const char *
step_text(const Why *why, bool first, bool last)
{
    /* After the first step the value may be inside a list or a closure, so that only the whole is
     * passed or used. */
    const char *name = why->name != NULL ? why->name->text->text : NULL;
    const char *used = first ? "used" : "in a value that is used";
    switch (why->kind) {
    case WHY_STORED:
        return lasting_printf(first ? "stored in `%s` at %s" : "held by the `%s` at %s", name,
                              place_text(why->span));
    case WHY_PASSED:
        return lasting_printf("%s `%s` at %s%s", first ? "passed to" : "within reach of", name,
                              place_text(why->span),
                              last ? ", which may use it more than once" : "");
    case WHY_TWICE:
        return lasting_printf("%s at %s and again at %s", used, place_text(why->span),
                              place_text(why->other));
    case WHY_REPEATED:
        return lasting_printf("%s at %s in the function at %s, which may run more than once", used,
                              place_text(why->span), place_text(why->other));
    case WHY_UNSEEN:
        return lasting_printf("within reach of code that is not followed, at %s",
                              place_text(why->span));
    case WHY_SHARED:
        return lasting_printf("held by `%s` at %s, which all its uses share", name,
                              place_text(why->span));
    case WHY_CALLER:
        return lasting_printf("in what `%s` returns to its caller at %s", name,
                              place_text(why->span));
    case WHY_NOTHING_TO_SAY:
        break;
    }
    return NULL;
}

Reason *
reason_for(const Clauses *clauses, Proposition proposition)
{
    const Why *steps[MOST_STEPS];
    guint count = 0;
    for (guint length = 1; has_cause(proposition) && length <= LONGEST_CHAIN; length++) {
        Cause cause = clauses->causes.items[proposition];
        cause.why = length < LONGEST_CHAIN ? cause.why : cause.last_why;
        const Why *why = &clauses->whys.items[cause.why];
        /* A long chain keeps its start and its end. */
        if (cause.why != 0 && (count == 0 || steps[count - 1]->span.start != why->span.start ||
                               steps[count - 1]->kind != why->kind)) {
            count = MIN(count + 1, MOST_STEPS);
            steps[count - 1] = why;
        }
        if (why->kind == WHY_REPEATED)
            break;
        proposition = cause.premise;
    }
    Reason *reason = NULL;
    while (count-- > 0)
        reason = NEW_WITH(Reason, step_text(steps[count], count == 0, reason == NULL), reason,
                          steps[count]->span, steps[count]->other);
    return reason;
}
