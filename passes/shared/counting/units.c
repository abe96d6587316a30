/* Analyses top-level bindings on demand, once for each tuple of types. */
#include "core/walk.h"
#include "passes/shared/counting/counting.h"

static guint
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

/* A library function that calls none of the user's methods does the same at all types whose layouts
 * look alike to it. The first such unit is the model for the others. */
static guint
model_hash(gconstpointer key)
{
    const Unit *unit = key;
    return unit->variant.binding->var->name.id * 31 + unit->type.layout->hash;
}

static gboolean
units_alike(gconstpointer left, gconstpointer right)
{
    const Unit *first = left, *second = right;
    return first->variant.binding == second->variant.binding &&
           evidences_have_same_instances(first->variant.evidence, second->variant.evidence) &&
           layouts_alike(first->type.layout, second->type.layout);
}

void
units_init(Counting *counting)
{
    counting->units = g_hash_table_new(variant_hash, variants_equal);
    counting->models = g_hash_table_new(model_hash, units_alike);
    counting->escaped = g_hash_table_new(NULL, NULL);
}

void
units_clear(Counting *counting)
{
    g_hash_table_unref(counting->units);
    g_hash_table_unref(counting->models);
    g_hash_table_unref(counting->escaped);
}

static Evidence unknown_evidence;

static Type *
find_type(const TyVar *var, void *data)
{
    const Walker *walker = data;
    Type *type = in_scope(walker, var);
    return type != NULL ? type : walker->counting->layouts.anything;
}

static Evidence *
find_evidence(const Given *given, void *walker)
{
    Evidence *evidence = in_scope(walker, given);
    return evidence != &unknown_evidence ? evidence : NULL;
}

const Layout *
ground_layout(Walker *walker, Type *type)
{
    if (type->size == G_MAXUINT16)
        return &opaque_layout;
    guint scope = type->closed ? 0 : walker->scope_number;
    Grounding *recent =
        &walker->counting->groundings[(gsize)type / sizeof(Type *) % RECENT_GROUNDINGS];
    if (recent->type != type || recent->scope != scope)
        *recent = (Grounding){type, scope,
                              layout_of(&walker->counting->layouts,
                                        type_substitute_with(type_body(type), find_type, walker))};
    return recent->layout;
}

Evidences
ground_evidence(Walker *walker, Evidences evidence)
{
    return evidences_substitute(evidence, find_type, find_evidence, walker);
}

Expr *
ground_mention(Walker *walker, const Expr *mention)
{
    if (mention->ref.types.count + mention->ref.evidence.count == 0)
        return (Expr *)mention;
    Expr ground = {EXPR_VAR, mention->span,
                   .ref = {mention->ref.var,
                           types_substitute_with(mention->ref.types, find_type, walker),
                           ground_evidence(walker, mention->ref.evidence)}};
    return expr_resolve_method(ARENA_NEW_COPY(&walker->arena, Expr, &ground));
}

void
escape_instance(Instance *instance, void *data)
{
    Counting *counting = data;
    /* The library's methods reach the user's code only through evidence, which escapes too. */
    bool matters = counting->context->target->owns_library || span_is_users(instance->span);
    if (matters && g_hash_table_add(counting->escaped, instance))
        FOR_EACH (method, instance->methods)
            escape_definition(counting, method);
}

void
escape_definition(Counting *counting, const Var *var)
{
    Binding *code = var_code(var);
    if (code != NULL && g_hash_table_add(counting->escaped, code))
        VEC_PUSH_IN(&counting->arena, counting->roots, code);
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
    vague |= variant.types.count > 0 &&
             lineage_grows(&(Lineage){binding, variant.types, counting->lineage});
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
    walker->scope_number = ++walker->counting->scopes;
    FOR_EACH (type, variant->types)
        put_in_scope(walker, variant->binding->tyvars.items[type_at], type);
    FOR_EACH (given, variant->binding->givens)
        put_in_scope(walker, given,
                     given_at < variant->evidence.count ? variant->evidence.items[given_at]
                                                        : &unknown_evidence);
}

G_GNUC_NO_INLINE static void
analyse_unit(Counting *counting, Unit *unit)
{
    Binding *binding = unit->variant.binding;
    binding_prefetch(binding);
    Member *member = member_named(counting, binding->var);
    if (member != NULL)
        member->is_reached = true;
    Branch root = {0};
    Frame outermost = {0};
    Walker walker = {.counting = counting,
                     .clauses = &counting->clauses,
                     .unit = unit,
                     .records = member != NULL,
                     .branch = &root,
                     .frame = &outermost};
    if (binding->synopsis != NULL)
        map_reserve(&walker.arena, &walker.scope,
                    binding->synopsis->binders.count + binding->tyvars.count);
    enter_variant(&walker, &unit->variant);
    guint why = counting->clauses.why;
    because(&counting->clauses, (Why){0});
    walker.run = counters_new(&counting->clauses, 1);
    imply(&counting->clauses, used(unit->demand), CERTAIN, used(walker.run));
    if (walker.records)
        add_record(
            &walker,
            (Record){binding->var, ALWAYS_MANY, ALWAYS_MANY, unit->type, .references = ALWAYS_MANY},
            binding->value);
    generate_unit(&walker);
    counting->clauses.why = why;
    arena_clear(&walker.arena);
}

void
share_unit(Clauses *clauses, Unit *unit)
{
    if (unit->shared)
        return;
    unit->shared = true;
    const Name *name = &unit->variant.binding->var->name;
    because(clauses, (Why){.kind = WHY_SHARED, .span = name->span, .name = name});
    for (guint i = 0; i < unit->type.layout->size; i++)
        if (unit->type.layout->roles[i] == SLOT_SUMMED)
            imply(clauses, used(unit->type.first + i), CERTAIN, many(unit->type.first + i));
}

Summary
summary_of(Counting *counting, Unit *unit)
{
    const Var *var = unit->variant.binding->var;
    if (!unit->summarised &&
        !summarise(&counting->projection, &counting->arena, unit->type.layout, unit->demand,
                   (Watch){unit->thunks, &unit->thunk_summary}, &counting->budget, &unit->summary))
        pass_report_limit(counting->context, var->name.span,
                          "ran out of budget at `%s`, whose arguments count as used many times",
                          var->name.text->text);
    unit->summarised = true;
    return unit->summary;
}

static void
note_users_instance(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span);
}

/* In printed code the library's binders get no facts, so what its callers do matters only if it
 * calls the user's methods. */
static bool
leads_to_facts(const Counting *counting, const Variant *variant)
{
    bool leads =
        !counting->context->target->is_printed || !name_is_imported(&variant->binding->var->name);
    FOR_EACH (evidence, variant->evidence)
        if (!leads)
            evidence_each_instance(evidence, note_users_instance, &leads);
    return leads;
}

/* Returns false if there is none. */
static bool
follow_model(Counting *counting, Unit *unit)
{
    if (unit->leads_to_facts || counts_references(counting))
        return false;
    Unit *model = g_hash_table_lookup(counting->models, unit);
    if (model == NULL)
        g_hash_table_add(counting->models, unit);
    if (model == NULL || model->open)
        return false;
    share_unit(&counting->clauses, model);
    unit->model = model;
    unit->shared = true;
    unit->arity = model->arity;
    unit->alternatives = model->alternatives;
    return true;
}

/* Otherwise they would be analysed in the middle of their caller, which in a long chain of calls
 * takes much memory, and pushes the caller out of the cache. */
static void
analyse_callees_first(Counting *counting, Unit *unit)
{
    if (member_named(counting, unit->variant.binding->var) == NULL)
        return;
    Vars globals = binding_synopsis(unit->variant.binding)->globals;
    FOR_EACH (var, globals) {
        const Member *member = member_named(counting, var);
        if (member == NULL || member->is_polymorphic)
            continue;
        const Unit *callee = member->unit != NULL
                                 ? member->unit
                                 : unit_for(counting, (Variant){.binding = var->global->binding});
        if (callee->open)
            unit->lowest = MIN(unit->lowest, callee->lowest);
    }
}

static void
open_unit(Counting *counting, Unit *unit)
{
    unit->open = true;
    unit->demand = counters_new(&counting->clauses, 1 + unit->type.layout->size);
    unit->type.first = unit->demand + 1;
    unit->number = unit->lowest = unit->demand;
    VEC_PUSH_IN(&counting->arena, counting->open, unit);
    Lineage lineage = {unit->variant.binding, unit->variant.types, counting->lineage};
    counting->lineage = &lineage;
    analyse_callees_first(counting, unit);
    analyse_unit(counting, unit);
    counting->lineage = lineage.parent;
    while (unit->lowest == unit->number && unit->open)
        counting->open.items[--counting->open.count]->open = false;
}

Unit *
unit_for(Counting *counting, Variant variant)
{
    Binding *binding = variant.binding;
    Member *member = binding->tyvars.count + binding->givens.count == 0
                         ? member_named(counting, binding->var)
                         : NULL;
    Unit *unit = member != NULL ? member->unit : g_hash_table_lookup(counting->units, &variant);
    if (unit != NULL)
        return unit;
    Type *type = variant.types.count > 0 ? type_instantiate(binding->var->type, variant.types)
                                         : binding->var->type;
    unit = ARENA_NEW_WITH(&counting->arena, Unit, .variant = variant,
                          .type.layout = layout_of(&counting->layouts, type),
                          .leads_to_facts = leads_to_facts(counting, &variant));
    if (member != NULL)
        member->unit = unit;
    else
        g_hash_table_add(counting->units, unit);
    if (!follow_model(counting, unit))
        open_unit(counting, unit);
    return unit;
}
