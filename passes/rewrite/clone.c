/* The clone pass. A thunk keeps its update if any caller of its function shares it. So the calls
 * that would let more thunks go without one get a copy of the function to themselves. */
#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/placement.h"
#include "passes/shared/counting/counting.h"

enum {
    LARGEST_CLONED = 400, /* In nodes of Core. */
    MOST_CLONES = 4,      /* Of one function. */
    BASE_BUDGET = 4000,
    NODES_FOR_EACH_CLONED = 4,
};

/* The unit's thunks, as bits, that are used many times when its interface is used like this. */
static guint64
shared_thunks(const Clauses *clauses, const Unit *unit, Counter demand, Counter first)
{
    guint64 shared = 0;
    FOR_EACH (clause, unit->thunk_summary)
        if (holds(clauses, interface_proposition(clause.premises[0], demand, first)) &&
            holds(clauses, interface_proposition(clause.premises[1], demand, first)))
            shared |= (guint64)1 << clause.conclusion;
    return shared;
}

typedef struct Clone {
    guint64 shared;
    Var *var;
} Clone;

typedef struct Family {
    guint64 shared; /* By some caller. */
    VEC(Clone) clones;
} Family;

typedef struct Cloning {
    PassContext *context;
    GHashTable *families; /* By Binding. */
    Placement placement;
    gint64 budget;
    const char *calls; /* Which of them get a copy. */
} Cloning;

static Var *clone_for(Cloning *cloning, const Unit *unit, const Expr *mention, guint64 shared);

static void
collect_mentions(Expr **place, void *places)
{
    if ((*place)->kind == EXPR_VAR)
        g_ptr_array_add(places, place);
    expr_visit_children(*place, collect_mentions, places);
}

/* Points the calls in a copy at the copies that suit them in turn. */
static void
relay_clones(Cloning *cloning, const Unit *unit, Binding *copy, guint64 shared)
{
    g_autoptr(GPtrArray) originals = g_ptr_array_new();
    g_autoptr(GPtrArray) copies = g_ptr_array_new();
    collect_mentions(&unit->variant.binding->value, originals);
    collect_mentions(&copy->value, copies);
    for (guint i = 0; i < originals->len && originals->len == copies->len; i++) {
        Expr **place = copies->pdata[i];
        FOR_EACH (relay, unit->relays) {
            if (relay.mention != *(Expr **)originals->pdata[i])
                continue;
            guint64 all = ((guint64)1 << relay.callee->thunks.count) - 1;
            Var *clone = clone_for(cloning, relay.callee, *place, shared >> relay.first & all);
            if (clone != NULL)
                *place =
                    expr_ref((*place)->span, clone, (*place)->ref.types, (*place)->ref.evidence);
        }
    }
}

/* Returns NULL if the mention is to stay as it is. */
static Var *
clone_for(Cloning *cloning, const Unit *unit, const Expr *mention, guint64 shared)
{
    Binding *binding = unit->variant.binding;
    Family *family = g_hash_table_lookup(cloning->families, binding);
    if (family == NULL || shared == family->shared || mention->ref.var != binding->var ||
        !pass_may_rewrite(cloning->context, binding) || binding_lambda(binding) == NULL)
        return NULL;
    FOR_EACH (clone, family->clones)
        if (clone.shared == shared)
            return clone.var;
    guint size = expr_node_count(binding->value);
    if (family->clones.count >= MOST_CLONES || size > LARGEST_CLONED || size > cloning->budget)
        return NULL;
    cloning->budget -= size;
    Var *var = derived_var(binding->var, "", binding->var->type);
    Binding *copy = clone_binding(binding, var);
    placement_add(&cloning->placement, binding, copy);
    VEC_PUSH(family->clones, (Clone){shared, var});
    if (unit->relays.count > 0)
        relay_clones(cloning, unit, copy, shared);
    pass_report(cloning->context, NULL, binding->var->name.span,
                "copied `%s` for the calls that %s", binding->var->name.text->text, cloning->calls);
    return var;
}

static void *
entry_for(Counting *counting, GHashTable *table, const void *key, gsize size)
{
    void *entry = g_hash_table_lookup(table, key);
    if (entry == NULL)
        g_hash_table_insert(table, (void *)key, entry = arena_alloc(&counting->arena, size));
    return entry;
}

typedef struct Redirection {
    GHashTable *targets; /* From a mention to the clone that it is to name. */
    Binding *top;
} Redirection;

static void
redirect(Expr **place, void *data)
{
    const Redirection *redirection = data;
    const Expr *expr = *place;
    Var *clone = expr->kind == EXPR_VAR ? g_hash_table_lookup(redirection->targets, expr) : NULL;
    if (clone != NULL) {
        *place = expr_ref(expr->span, clone, expr->ref.types, expr->ref.evidence);
        binding_mark_changed(redirection->top);
    }
    expr_visit_children(*place, redirect, data);
}

void
make_clones(Counting *counting, Program *program)
{
    g_autoptr(GHashTable) families = g_hash_table_new(NULL, NULL); /* By Binding. */
    g_autoptr(GHashTable) sites = g_hash_table_new(NULL, NULL);    /* By mention. */
    g_autoptr(GHashTable) targets = g_hash_table_new(NULL, NULL);
    FOR_EACH (request, counting->requests) {
        const Unit *unit = request.unit;
        if (unit->thunk_summary.count == 0)
            continue;
        Family *family = entry_for(counting, families, unit->variant.binding, sizeof(Family));
        guint64 *site = entry_for(counting, sites, request.mention, sizeof(guint64));
        family->shared |= shared_thunks(&counting->clauses, unit, unit->demand, unit->type.first);
        *site |= shared_thunks(&counting->clauses, unit, request.demand, request.first);
    }

    Cloning cloning = {.context = counting->context,
                       .families = families,
                       .budget = BASE_BUDGET,
                       .calls = counts_references(counting) ? "give it unique data"
                                                            : "share less of its result"};
    FOR_EACH (binding, program->bindings)
        cloning.budget += expr_node_count(binding->value) / NODES_FOR_EACH_CLONED;
    FOR_EACH (request, counting->requests) {
        const guint64 *shared = g_hash_table_lookup(sites, request.mention);
        if (shared == NULL || !request.may_redirect)
            continue;
        Var *clone = clone_for(&cloning, request.unit, request.mention, *shared);
        if (clone != NULL)
            g_hash_table_insert(targets, (void *)request.mention, clone);
    }
    FOR_EACH (binding, program->bindings)
        redirect(&binding->value, &(Redirection){targets, binding});
    placement_apply(&cloning.placement, program);
}

static void
clone_functions(PassContext *context, Program *program)
{
    with_solved_counts(context, program, COUNT_USES, true, make_clones);
}

static bool
has_use_for_marks(const PassContext *context)
{
    return context->target->heeds_marks || context->by_name == BY_NAME_ALWAYS;
}

const Pass pass_clone = {
    .name = "clone",
    .summary = "copies a function for the calls where more of its thunks are used once",
    .rewrites = true,
    .applies = has_use_for_marks,
    .run = clone_functions,
};
