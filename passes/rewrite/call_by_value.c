/* Evaluates at once what is surely needed, instead of making a thunk of it. */
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "facts/need.h"
#include "passes/manager/pass.h"
#include "passes/shared/list_forms.h"

typedef struct Forcer {
    PassContext *context;
    Binding *top;
    bool repeats;       /* Inside a function, where a saving adds up. */
    GHashTable *rivals; /* The Vars of thunks that have to wait for their turn. */
    const Expr *next_in_run;
    Arena arena;
    Map read; /* From a Var to the structures that its value reads. */
} Forcer;

/* The function that is given `var` in the straight run of code at the start of `body`. */
static const Var *
receiver_of(const Var *var, const Expr *body)
{
    enum {
        MOST_STEPS = 16
    };
    for (guint i = 0; i < MOST_STEPS; i++) {
        const Expr *call = body->kind == EXPR_CASE ? body->match.scrutinee : body;
        if (call->kind == EXPR_CALL)
            FOR_EACH (arg, call->call.args)
                if (atom_var(arg) == var)
                    return atom_var(call->call.function);
        if (body->kind == EXPR_LET)
            body = body->let.body;
        else if (body->kind == EXPR_CASE && body->match.alts.count == 1)
            body = body->match.alts.items[0].body;
        else
            break;
    }
    return NULL;
}

static bool
pays(const Forcer *forcer, const Expr *let)
{
    if (!forcer->context->target->is_optimised_again)
        return true;
    const Var *var = let->let.bindings.items[0]->var;
    const Expr *value = let->let.bindings.items[0]->value;
    const Var *receiver = receiver_of(var, let->let.body);
    /* A field may turn out to be at hand, and the library then forces it faster than bytecode. */
    if (!forcer->context->target->is_compiled && expr_is_selector(value) && receiver != NULL &&
        name_is_imported(&receiver->name))
        return false;
    /* Forcing a list on its way between two of GHC's functions would keep them from fusing. */
    bool may_fuse = type_has_con(var->type, universe->list) && !expr_is_selector(value) &&
                    (receiver == NULL || ghc_may_fuse_with(receiver));
    return forcer->repeats && !may_fuse;
}

static bool
is_needed(const Var *var)
{
    const Demand *demand = var->facts.demand;
    return demand != NULL && demand->strict && !demand->hyper && demand->uses != NEVER;
}

static bool
is_strict_thunk(const Expr *let)
{
    const Binding *binding = let->let.bindings.items[0];
    const Expr *content = expr_without_casts(binding->value);
    if (let->let.recursive || binding->var->type->kind == TYPE_FORALL || !is_needed(binding->var))
        return false;
    /* A function that is forced can no longer take more arguments. */
    return content->kind != EXPR_CON && content->kind != EXPR_LITERAL && !expr_is_atom(content) &&
           !binding_selects(binding) && !type_is_callable(binding->var->type);
}

static Vars structures_read(Forcer *forcer, const Var *reader, Expr *value);

typedef struct Reading {
    Forcer *forcer;
    GHashTable *seen; /* Those that are found, and those that are bound inside. */
    Vars found;
} Reading;

static void
note_structures(Reading *reading, Vars vars)
{
    FOR_EACH (var, vars)
        if (g_hash_table_add(reading->seen, var))
            VEC_PUSH_IN(&reading->forcer->arena, reading->found, var);
}

static void
note_bound(Var *var, void *reading)
{
    g_hash_table_add(((Reading *)reading)->seen, var);
}

static void
read_within(Expr **place, void *data)
{
    Reading *reading = data;
    Expr *expr = *place;
    expr_each_own_binder(expr, note_bound, reading);
    if (expr->kind == EXPR_VAR) {
        if (expr->ref.var->global == NULL && type_may_stream(expr->ref.var->type))
            note_structures(reading, (Vars){.items = &expr->ref.var, .count = 1});
    } else if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            note_structures(reading,
                            structures_read(reading->forcer, binding->var, binding->value));
        read_within(&expr->let.body, data);
    } else {
        expr_visit_children(expr, read_within, data);
    }
}

/* The free variables of `value` that may stream. Thunks nest deeply, so each answer is kept. */
static Vars
structures_read(Forcer *forcer, const Var *reader, Expr *value)
{
    const Vars *known = map_get(&forcer->read, map_address_key(reader));
    if (known != NULL)
        return *known;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Reading reading = {.forcer = forcer, .seen = seen};
    read_within(&value, &reading);
    map_put_in(&forcer->arena, &forcer->read, map_address_key(reader),
               arena_copy(&forcer->arena, &reading.found, sizeof reading.found));
    return reading.found;
}

/* Of `head xs` and `length xs`, the second keeps the whole list alive if it runs first. So numbers
 * that are read off one structure are not evaluated out of turn. `first` maps each structure to
 * the first that reads it. */
static void
note_reader(Forcer *forcer, GHashTable *first, Var *reader, Expr *value)
{
    Vars structures = structures_read(forcer, reader, value);
    FOR_EACH (structure, structures) {
        Var *earlier = g_hash_table_lookup(first, structure);
        if (earlier == NULL) {
            g_hash_table_insert(first, structure, reader);
        } else {
            g_hash_table_add(forcer->rivals, earlier);
            g_hash_table_add(forcer->rivals, reader);
        }
    }
}

static bool
is_scalar_thunk(const Binding *binding)
{
    const Type *type = binding->var->type;
    return type->kind == TYPE_CON && structure_type(type) == NULL && !type_is_callable(type) &&
           binding_is_thunk(binding);
}

/* Its operators evaluate from left to right, which is the order of the lets for their operands. */
static bool
ends_in_library_call(const Expr *run)
{
    while (run->kind == EXPR_LET)
        run = run->let.body;
    const Var *callee = run->kind == EXPR_CALL ? atom_var(run->call.function) : NULL;
    return callee != NULL && name_is_imported(&callee->name);
}

/* Among a run of lets, and the case that follows them. */
static void
find_rivals(Forcer *forcer, Expr *run)
{
    g_autoptr(GHashTable) first = NULL;
    bool in_turn = ends_in_library_call(run);
    for (; run->kind == EXPR_LET; run = run->let.body) {
        Binding *binding = run->let.bindings.items[0];
        if (!is_scalar_thunk(binding) || (in_turn && !binding->var->written))
            continue;
        if (first == NULL)
            first = g_hash_table_new(NULL, NULL);
        note_reader(forcer, first, binding->var, binding->value);
    }
    if (first == NULL || run->kind != EXPR_CASE)
        return;
    if (expr_is_atom(run->match.scrutinee))
        g_hash_table_remove(forcer->rivals, atom_var(run->match.scrutinee));
    else if (g_hash_table_size(first) > 0)
        note_reader(forcer, first, run->match.binder, run->match.scrutinee);
}

static bool
is_left_fold(const Var *var, G_GNUC_UNUSED void *unused)
{
    return name_is_modelled(&var->name) && var_has_role(var, ROLE_INSTANCE_METHOD) &&
           var_is_known(var->global->method, "foldl");
}

/* foldl f  ==>  foldl' f, where f always needs its accumulator. */
static void
make_fold_strict(Forcer *forcer, Expr *call)
{
    const Expr *fold = call->call.function;
    const Var *step = atom_var(call->call.args.items[0]);
    if (fold->kind != EXPR_VAR || !is_left_fold(fold->ref.var, NULL) || step == NULL)
        return;
    const Global *method = fold->ref.var->global;
    const Signature *signature = step->facts.signature;
    if (!type_has_con(method->instance->head->args.items[0], universe->list) || signature == NULL ||
        signature->args.count != 2 || !signature->args.items[0]->strict)
        return;
    Var *strict_fold = method->instance->methods.items[known_var("foldl'")->global->method_index];
    call->call.function = expr_ref(fold->span, strict_fold, fold->ref.types, fold->ref.evidence);
    pass_report(forcer->context, forcer->top, fold->span,
                "used `foldl'`, since the step always needs the accumulator");
}

static void
force_within(Expr **place, void *data)
{
    Forcer *forcer = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_CALL)
        make_fold_strict(forcer, expr);
    if (expr->kind == EXPR_LET && expr != forcer->next_in_run)
        find_rivals(forcer, expr);
    bool forces = expr->kind == EXPR_LET && is_strict_thunk(expr) && pays(forcer, expr) &&
                  !g_hash_table_contains(forcer->rivals, expr->let.bindings.items[0]->var);
    bool repeated = forcer->repeats;
    forcer->repeats = repeated || lambda_repeats(forcer->top, expr);
    if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            force_within(&binding->value, data);
        forcer->next_in_run = expr->let.body;
        force_within(&expr->let.body, data);
    } else {
        expr_visit_children(expr, force_within, data);
    }
    forcer->repeats = repeated;
    if (!forces)
        return;
    const Binding *binding = expr->let.bindings.items[0];
    Var *var = binding->var;
    const Var *receiver = receiver_of(var, expr->let.body);
    *place = expr_force(expr->span, var, binding->value, expr->let.body);
    if (var->written)
        pass_report(forcer->context, forcer->top, var->name.span,
                    "evaluates `%s` at once, since it is always needed", var->name.text->text);
    else if (receiver == NULL || name_is_imported(&receiver->name))
        binding_mark_changed(forcer->top);
    else
        pass_report(forcer->context, forcer->top, var->name.span,
                    "evaluates this argument before calling `%s`, which always needs it",
                    receiver->name.text->text);
}

static bool
has_work(const Turn *turn)
{
    return binding_has_let(turn->top, is_needed) ||
           binding_mentions_any(turn->top, is_left_fold, NULL);
}

static void
call_by_value(const Turn *turn)
{
    g_autoptr(GHashTable) rivals = g_hash_table_new(NULL, NULL);
    Forcer forcer = {.context = turn->context, .top = turn->top, .rivals = rivals};
    force_within(&turn->top->value, &forcer);
    arena_clear(&forcer.arena);
}

const Pass pass_call_by_value = {
    .name = "call-by-value",
    .summary = "evaluates strict bindings and arguments at once",
    .rewrites = true,
    .needs = FACT_DEMANDS,
    .keeps = FACT_DEMANDS,
    .turns = {has_work, call_by_value},
};
