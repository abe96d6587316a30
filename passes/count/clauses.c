#include "passes/count/clauses.h"

enum {
    MOST_STEPS = 5,
};

#define WAITING(clauses, proposition) g_array_index((clauses)->waiting, guint, proposition)

void
clauses_init(Clauses *clauses, bool with_reasons)
{
    *clauses = (Clauses){.clauses = g_array_new(FALSE, TRUE, sizeof(Clause)),
                         .waiting = g_array_new(FALSE, TRUE, sizeof(guint)),
                         .agenda = g_array_new(FALSE, FALSE, sizeof(Proposition))};
    g_array_set_size(clauses->clauses, 1);
    if (with_reasons) {
        clauses->whys = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Why)), 1);
        clauses->clause_whys = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), 1);
        clauses->causes = g_array_new(FALSE, TRUE, sizeof(Cause));
    }
    counters_new(clauses, 2);
    WAITING(clauses, used(ALWAYS_ONCE)) = HOLDS;
    WAITING(clauses, used(ALWAYS_MANY)) = WAITING(clauses, many(ALWAYS_MANY)) = HOLDS;
}

void
clauses_clear(Clauses *clauses)
{
    GArray *arrays[] = {clauses->clauses, clauses->waiting,     clauses->agenda,
                        clauses->whys,    clauses->clause_whys, clauses->causes};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        if (arrays[i] != NULL)
            g_array_unref(arrays[i]);
}

Counter
counters_new(Clauses *clauses, guint count)
{
    Counter first = clauses->waiting->len / 2;
    if (count == 0)
        return first;
    g_array_set_size(clauses->waiting, 2 * (first + count));
    if (clauses->causes != NULL)
        g_array_set_size(clauses->causes, 2 * (first + count));
    return first;
}

void
because(Clauses *clauses, Why why)
{
    if (clauses->whys == NULL)
        return;
    clauses->why = why.kind == WHY_NOTHING_TO_SAY ? 0 : clauses->whys->len;
    if (clauses->why != 0)
        g_array_append_val(clauses->whys, why);
}

/* The agenda holds, for each proposition just proved, the clauses that waited for it. */
static void
prove(Clauses *clauses, const Proposition premises[2], Proposition conclusion, guint why)
{
    if (clauses->causes != NULL)
        g_array_index(clauses->causes, Cause, conclusion) = (Cause){premises[premises[1] & 1], why};
    guint entry[] = {conclusion, WAITING(clauses, conclusion)};
    WAITING(clauses, conclusion) = HOLDS;
    if (entry[1] != 0)
        g_array_append_vals(clauses->agenda, entry, 2);
}

static void
propagate(Clauses *clauses)
{
    for (guint done = 0; done < clauses->agenda->len; done += 2) {
        Proposition proved = g_array_index(clauses->agenda, guint, done);
        for (guint index = g_array_index(clauses->agenda, guint, done + 1); index != 0;) {
            const Clause *clause = &g_array_index(clauses->clauses, Clause, index);
            guint side = clause->premises[0] != proved;
            if (holds(clauses, clause->premises[!side]) && !holds(clauses, clause->conclusion))
                prove(clauses, clause->premises, clause->conclusion,
                      clauses->whys != NULL ? g_array_index(clauses->clause_whys, guint, index)
                                            : 0);
            index = clause->next[side];
        }
    }
    clauses->agenda->len = 0;
}

void
imply(Clauses *clauses, Proposition first, Proposition second, Proposition conclusion)
{
    if (holds(clauses, conclusion) || first == conclusion || first == many(ALWAYS_ONCE) ||
        second == many(ALWAYS_ONCE))
        return;
    Clause clause = {{first, second == first ? CERTAIN : second}, conclusion, {0, 0}};
    if (holds(clauses, first) && holds(clauses, second)) {
        prove(clauses, clause.premises, conclusion, clauses->why);
        propagate(clauses);
        return;
    }
    for (guint side = 0; side < 2; side++) {
        if (!holds(clauses, clause.premises[side])) {
            clause.next[side] = WAITING(clauses, clause.premises[side]);
            WAITING(clauses, clause.premises[side]) = clauses->clauses->len;
        }
    }
    g_array_append_val(clauses->clauses, clause);
    if (clauses->whys != NULL)
        g_array_append_val(clauses->clause_whys, clauses->why);
}

void
flow(Clauses *clauses, Counter from, Counter to)
{
    imply(clauses, used(from), CERTAIN, used(to));
    imply(clauses, many(from), CERTAIN, many(to));
}

void
make_many(Clauses *clauses, Proposition condition, Counter counter)
{
    imply(clauses, condition, CERTAIN, used(counter));
    imply(clauses, condition, CERTAIN, many(counter));
}

static const char *
place(Span span)
{
    Position position = span_position(span);
    if (position.source != NULL && position.source->is_library)
        return lasting_printf("%s:%u:%u", position.path, position.line, position.column);
    return lasting_printf("%u:%u", position.line, position.column);
}

/* `last` says that no step follows. */
static const char *
step_text(const Why *why, bool last)
{
    const char *name = why->name != NULL ? why->name->text->text : NULL;
    switch (why->kind) {
    case WHY_STORED:
        return lasting_printf("stored in `%s` at %s", name, place(why->span));
    case WHY_PASSED:
        return lasting_printf("passed to `%s` at %s%s", name, place(why->span),
                              last ? ", which may use it more than once" : "");
    case WHY_TWICE:
        return lasting_printf("used at %s and again at %s", place(why->span), place(why->other));
    case WHY_REPEATED:
        return lasting_printf("used at %s in the function at %s, which may run more than once",
                              place(why->span), place(why->other));
    case WHY_UNSEEN:
        return lasting_printf("handed at %s to code that is not followed", place(why->span));
    case WHY_SHARED:
        return lasting_printf("held by `%s` at %s, which all its uses share", name,
                              place(why->span));
    case WHY_CALLER:
        return lasting_printf("returned by `%s` to its caller at %s", name, place(why->span));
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
    while (proposition & 1 && proposition != many(ALWAYS_MANY)) {
        Cause cause = g_array_index(clauses->causes, Cause, proposition);
        const Why *why = &g_array_index(clauses->whys, Why, cause.why);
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
        reason = NEW_WITH(Reason, step_text(steps[count], reason == NULL), reason,
                          steps[count]->span, steps[count]->other);
    return reason;
}
