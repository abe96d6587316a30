/* Analyses top-level bindings on demand, and applies their summaries. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/uniqueness/references.h"

enum {
    HEAVIEST_FOLLOWED = 400,
    MOST_RELAYED = 8,
};

guint
variant_hash(gconstpointer key)
{
    const Variant *variant = key;
    guint hash = variant->binding->var->name.id;
    FOR_EACH (type, variant->types)
        hash = hash * 31 + type_hash(type);
    return hash;
}

gboolean
variants_equal(gconstpointer left, gconstpointer right)
{
    const Variant *first = left, *second = right;
    return first->binding == second->binding && first->evidence.count == second->evidence.count &&
           types_equal(first->types, second->types);
}

static Type *
find_type(const TyVar *var, void *data)
{
    const Walker *walker = data;
    Type *type = g_hash_table_lookup(walker->scope, var);
    return type != NULL ? type : walker->counting->layouts.anything;
}

static Evidence *
find_evidence(const Given *given, void *walker)
{
    return g_hash_table_lookup(((Walker *)walker)->scope, given);
}

const Layout *
ground_layout(Walker *walker, Type *type)
{
    if (type->size == G_MAXUINT16)
        return &opaque_layout;
    return layout_of(&walker->counting->layouts,
                     type_substitute_with(type_body(type), find_type, walker));
}

Evidences
ground_evidence(Walker *walker, Evidences evidence)
{
    Evidences ground = VEC_SIZED(Evidences, evidence.count);
    FOR_INDEX (i, evidence)
        ground.items[i] = evidence_substitute(evidence.items[i], find_type, find_evidence, walker);
    return ground;
}

Expr *
ground_mention(Walker *walker, const Expr *mention)
{
    if (mention->ref.types.count + mention->ref.evidence.count == 0)
        return (Expr *)mention;
    return expr_resolve_method(
        expr_ref(mention->span, mention->ref.var,
                 types_substitute_with(mention->ref.types, find_type, walker),
                 ground_evidence(walker, mention->ref.evidence)));
}

void
escape_instance(Instance *instance, void *data)
{
    Counting *counting = data;
    /* The library's methods reach the user's code only through evidence, which escapes too. */
    bool matters = counting->context->purpose == FOR_RUNNING || span_is_users(instance->span);
    if (matters && g_hash_table_add(counting->escaped, instance))
        FOR_EACH (method, instance->methods)
            VEC_PUSH_IN(&counting->arena, counting->roots, method->global->binding);
}

void
escape_evidence(Counting *counting, Evidences evidence)
{
    FOR_EACH (proof, evidence)
        evidence_each_instance(proof, escape_instance, counting);
}

Variant
variant_for(Counting *counting, Binding *binding, const Expr *mention, bool vague)
{
    Variant variant = {binding, mention->ref.types, mention->ref.evidence};
    vague |= counting->budget <= 0 || variant.types.count != binding->tyvars.count;
    vague |= lineage_grows(&(Lineage){binding, variant.types, counting->lineage});
    bool known = !vague;
    FOR_EACH (evidence, variant.evidence)
        known &= evidence_is_closed(evidence);
    if (!known) {
        escape_evidence(counting, variant.evidence);
        variant.evidence = (Evidences){0};
    }
    if (vague) {
        variant.types = VEC_SIZED(Types, binding->tyvars.count);
        FOR_INDEX (i, variant.types)
            variant.types.items[i] = counting->layouts.anything;
    }
    return variant;
}

void
enter_variant(Walker *walker, const Variant *variant)
{
    FOR_INDEX (i, variant->types)
        g_hash_table_insert(walker->scope, variant->binding->tyvars.items[i],
                            variant->types.items[i]);
    FOR_INDEX (i, variant->binding->givens)
        g_hash_table_insert(walker->scope, variant->binding->givens.items[i],
                            i < variant->evidence.count ? variant->evidence.items[i] : NULL);
}

static void
analyse_unit(Counting *counting, Unit *unit)
{
    Binding *binding = unit->variant.binding;
    g_autoptr(GHashTable) scope = g_hash_table_new(NULL, NULL);
    Branch root = {0};
    Frame outermost = {0};
    Walker walker = {.counting = counting,
                     .clauses = &counting->clauses,
                     .unit = unit,
                     .scope = scope,
                     .records = g_hash_table_contains(counting->reported, binding),
                     .branch = &root,
                     .frame = &outermost};
    enter_variant(&walker, &unit->variant);
    guint why = counting->clauses.why;
    because(&counting->clauses, (Why){0});
    walker.run = counters_new(&counting->clauses, 1);
    imply(&counting->clauses, used(unit->demand), CERTAIN, used(walker.run));
    if (walker.records)
        VEC_PUSH_IN(&counting->arena, counting->records,
                    (Record){binding->var, ALWAYS_MANY, ALWAYS_MANY, unit->type, binding->value,
                             ALWAYS_MANY});
    generate_unit(&walker);
    counting->clauses.why = why;
    arena_clear(&walker.arena);
}

Unit *
unit_for(Counting *counting, Variant variant)
{
    Unit *unit = g_hash_table_lookup(counting->units, &variant);
    if (unit != NULL)
        return unit;
    unit = ARENA_NEW(&counting->arena, Unit);
    Type *type = variant.binding->var->type;
    const Layout *layout = layout_of(
        &counting->layouts, variant.types.count > 0 ? type_instantiate(type, variant.types) : type);
    *unit = (Unit){.variant = variant, .demand = counters_new(&counting->clauses, 1), .open = true};
    unit->type = annotated_new(&counting->clauses, layout);
    unit->number = unit->lowest = g_hash_table_size(counting->units);
    g_hash_table_add(counting->units, unit);
    VEC_PUSH_IN(&counting->arena, counting->open, unit);
    Lineage lineage = {variant.binding, variant.types, counting->lineage};
    counting->lineage = &lineage;
    analyse_unit(counting, unit);
    counting->lineage = lineage.parent;
    while (unit->lowest == unit->number && unit->open)
        counting->open.items[--counting->open.count]->open = false;
    return unit;
}

/* All mentions of a top-level value share it, so whatever one uses may be used again. */
static void
share(Clauses *clauses, Unit *unit)
{
    unit->shared = true;
    const Name *name = &unit->variant.binding->var->name;
    because(clauses, (Why){.kind = WHY_SHARED, .span = name->span, .name = name});
    for (guint i = 0; i < unit->type.layout->size; i++)
        if (unit->type.layout->roles[i] == SLOT_SUMMED)
            imply(clauses, used(unit->type.first + i), CERTAIN, many(unit->type.first + i));
}

static void
apply_summary(Counting *counting, Unit *unit, Counter demand, Counter first)
{
    const Var *var = unit->variant.binding->var;
    if (!unit->summarised &&
        !summarise(&counting->projection, &counting->arena, unit->type.layout, unit->demand,
                   (Watch){unit->thunks, &unit->thunk_summary}, &counting->budget, &unit->summary))
        pass_report_limit(counting->context, var->name.span,
                          "ran out of budget at `%s`, whose arguments count as used many times",
                          var->name.text->text);
    unit->summarised = true;
    FOR_EACH (clause, unit->summary)
        imply(&counting->clauses, interface_proposition(clause.premises[0], demand, first),
              interface_proposition(clause.premises[1], demand, first),
              interface_proposition(clause.conclusion, demand, first));
}

/* It evaluates each argument once for each call, and keeps none. */
static void
use_simple_primitive(Clauses *clauses, Counter demand, Annotated use, Span span)
{
    Annotated level = use;
    for (; level.layout->kind == LAYOUT_FUNCTION;
         level = annotated_part(level, &level.layout->result)) {
        if (level.layout->argument.demand == NO_SLOT)
            continue;
        Counter argument = level.first + level.layout->argument.demand;
        imply(clauses, used(level.first + SLOT_CALLS), CERTAIN, used(argument));
        escape(clauses, used(demand), annotated_part(level, &level.layout->argument), span);
        for (Annotated later = annotated_part(level, &level.layout->result);
             later.layout->kind == LAYOUT_FUNCTION;
             later = annotated_part(later, &later.layout->result))
            imply(clauses, many(later.first + SLOT_CALLS), CERTAIN, many(argument));
    }
    arrive(clauses, used(demand), level, span);
}

/* A function is worth copying also for the sake of those that it calls. */
static void
relay_watch(Walker *walker, const Request *request)
{
    Counting *counting = walker->counting;
    Unit *caller = walker->unit;
    guint count = request->unit->thunks.count;
    if (!counts_references(counting) || !request->may_redirect || count == 0 ||
        count > MOST_RELAYED || caller->thunks.count + count > 64)
        return;
    Counter first = counters_new(walker->clauses, count);
    VEC_PUSH_IN(&counting->arena, caller->relays,
                (Relay){request->mention, request->unit, caller->thunks.count});
    for (guint i = 0; i < count; i++)
        VEC_PUSH_IN(&counting->arena, caller->thunks, first + i);
    FOR_EACH (clause, request->unit->thunk_summary)
        imply(walker->clauses,
              interface_proposition(clause.premises[0], request->demand, request->first),
              interface_proposition(clause.premises[1], request->demand, request->first),
              many(first + clause.conclusion));
}

/* With one call, there is nothing for a summary to keep apart. */
static bool
has_one_caller(const Walker *walker, const Unit *unit)
{
    const Var *var = unit->variant.binding->var;
    if (counts_references(walker->counting) && unit->thunks.count > 0)
        return false; /* A copy of the caller may want a copy of it. */
    return !var->name.in_library && var->global->method == NULL && var->occurrence.count == 1 &&
           !unit->shared && walker->unit->variant.types.count == 0;
}

const Unit *
use_global(Walker *walker, const Expr *mention, Counter demand, Annotated use)
{
    Counting *counting = walker->counting;
    Clauses *clauses = walker->clauses;
    const Expr *written = mention;
    mention = ground_mention(walker, mention);
    const Var *var = mention->ref.var;
    const Global *global = var->global;
    if (global->role == ROLE_PRIMITIVE && global->primitive <= PRIMITIVE_STRICT) {
        use_simple_primitive(clauses, demand, use, mention->span);
        return NULL;
    }
    if (counts_references(counting)) {
        if (global->role == ROLE_PRIMITIVE &&
            use_unsharing_primitive(clauses, var, demand, use, mention->span))
            return NULL;
        if (!var_never_returns(var, &(guint){0}))
            share_constant(clauses, use, &var->name, mention->span);
    }
    /* For GHC, little comes of following the library's input, output and parsing. */
    bool is_remote = counting->context->purpose == FOR_PRINTING && var->name.in_library &&
                     global->weight > HEAVIEST_FOLLOWED;
    if (global->binding == NULL || is_remote) {
        escape_evidence(counting, mention->ref.evidence);
        arrive(clauses, used(demand), use, mention->span);
        return NULL;
    }

    Unit *unit = unit_for(counting, variant_for(counting, global->binding, mention, false));
    guint why = clauses->why;
    bool is_direct = has_one_caller(walker, unit);
    if (!unit->shared)
        share(clauses, unit);
    because(clauses, (Why){.kind = WHY_PASSED,
                           .span = mention->span,
                           .name = global->method != NULL ? &global->method->name : &var->name});
    use = adapt(clauses, used(demand), use, unit->type.layout, mention->span);
    if (unit->open) {
        walker->unit->lowest = MIN(walker->unit->lowest, unit->lowest);
        because(clauses, (Why){0});
        flow(clauses, demand, unit->demand);
        connect_use(clauses, CERTAIN, use, unit->type, mention->span);
    } else if (is_direct) {
        flow(clauses, demand, unit->demand);
        connect_use(clauses, CERTAIN, use, unit->type, mention->span);
    } else {
        apply_summary(counting, unit, demand, use.first);
        VEC_PUSH_IN(&counting->arena, counting->requests,
                    (Request){unit, demand, use.first, written,
                              walker->records && pass_may_rewrite(counting->context,
                                                                  walker->unit->variant.binding)});
        relay_watch(walker, &VEC_LAST(counting->requests));
    }
    clauses->why = why;
    return unit->open ? NULL : unit;
}
