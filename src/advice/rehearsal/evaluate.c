/* The evaluator of a rehearsal: call by need, on Core as it stands. Nothing is ever freed, and the
 * census works out what would be alive. */
#include "advice/rehearsal/values.h"
#include "core/query.h"
#include "rename/module.h"

enum {
    STEPS_FOR_EACH_TURN = 1200, /* Of the scale. */
    MAIN_STEPS_FACTOR = 5,
    DEEPEST = 6000,
    MOST_ARGUMENTS = 12,
    FIRST_CENSUS = 300,
    LEAST_UNWINDING = 6, /* Fewer thunks may just be stages of a pipeline. */
    PARTS_FOR_EACH_LINK = 16,
};

/* How a top-level variable is run. */
typedef struct Meaning {
    Binding *binding;
    const BuiltIn *built_in, *built_in_for_user;
    StandIn stand_in;
    bool is_users;
} Meaning;

static Value *evaluate(Run *run, Expr *expr, const Scope *scope);

static Value *
closure_of(Run *run, ValueKind kind, Expr *expr, const Scope *scope, Binding *binding)
{
    Value *value = value_new(run, kind);
    value->code.expr = expr;
    value->code.scope = scope;
    value->code.binding = binding;
    value->code.born = (guint)run->steps;
    value->is_late = run->unwinding >= LEAST_UNWINDING;
    return value;
}

/* Sites and trials */

static bool
is_append(const Expr *expr)
{
    const Global *global = expr != NULL && expr->kind == EXPR_VAR ? expr->ref.var->global : NULL;
    if (global == NULL || global->instance == NULL)
        return global != NULL && var_is_known(expr->ref.var, "++");
    return type_has_con(global->instance->head->args.items[0], universe->list) &&
           (var_is_known(global->method, "<>") || var_is_known(global->method, "mappend"));
}

Site *
site_at(Run *run, Expr *expr, Var *var)
{
    const void *key = expr != NULL ? (const void *)expr : var;
    Site *site = map_get(&run->sites, map_address_key(key));
    if (site == NULL) {
        site = ARENA_NEW_WITH(&run->arena, Site, key, expr, .appends = is_append(expr));
        map_put_in(&run->arena, &run->sites, map_address_key(key), site);
        VEC_PUSH_IN(&run->arena, run->all_sites, site);
    }
    site->var = var != NULL ? var : site->var;
    return site;
}

Site *
site_of_thunk(Run *run, const Value *thunk)
{
    Binding *binding = thunk->code.binding;
    return binding == NULL                     ? NULL
           : thunk->code.scope->caller != NULL ? thunk->code.scope->caller
                                               : site_at(run, binding->value, binding->var);
}

static const Trial *
trial_at(const Run *run, TrialKind kind, Span span)
{
    FOR_INDEX (i, run->script->trials) {
        const Trial *trial = &run->script->trials.items[i];
        if (trial->kind == kind && trial->span.start == span.start && trial->span.end == span.end)
            return trial;
    }
    return NULL;
}

static bool
field_is_tried(const Run *run, const DataCon *con, guint index)
{
    FOR_EACH (trial, run->script->trials)
        if (trial.kind == TRIAL_FIELD && trial.field == &con->fields.items[index])
            return true;
    return false;
}

static const Scope *
bind(Run *run, const Scope *scope, const Var *var, Value *value)
{
    if (var->written && trial_at(run, TRIAL_BANG, var->name.span) != NULL)
        force(run, value);
    return scope_with(run, scope, var->name.id, value);
}

/* Top-level variables */

static const Meaning *
meaning_of(Run *run, Var *var)
{
    Stage *stage = run->stage;
    Meaning *meaning = map_get(&stage->meanings, var->name.id);
    if (meaning != NULL)
        return meaning;
    meaning = ARENA_NEW_WITH(&stage->arena, Meaning, var->global->binding, built_in_for(var, false),
                             .built_in_for_user = built_in_for(var, true));
    if (meaning->binding == NULL && meaning->built_in == NULL)
        meaning->stand_in = stand_in_for(var);
    meaning->is_users = meaning->binding != NULL && !name_is_imported(&var->name) &&
                        !var->global->generated && span_is_users(var->name.span);
    map_put_in(&stage->arena, &stage->meanings, var->name.id, meaning);
    return meaning;
}

static void
note_entered(Run *run, const Var *var)
{
    map_put_in(&run->stage->arena, &run->stage->entered, var->name.id, var);
}

static Value *
suspended(Run *run, Binding *binding, const Scope *scope)
{
    Expr *value = expr_without_casts(binding->value);
    if (binding->givens.count > 0)
        return closure_of(run, VALUE_OVERLOADED, value, scope, binding);
    return value->kind == EXPR_LAMBDA ? closure_of(run, VALUE_LAMBDA, value, scope, NULL)
                                      : closure_of(run, VALUE_THUNK, value, scope, binding);
}

Value *
shared_value(Run *run, Var *var)
{
    static const Scope users;
    if (!meaning_of(run, var)->is_users)
        return NULL;
    Value *value = map_get(&run->globals, var->name.id);
    if (value == NULL) {
        value = suspended(run, var->global->binding, &users);
        map_put_in(&run->arena, &run->globals, var->name.id, value);
    }
    return value;
}

/* The variable of the same name or method in the module of a trial, or else `var`. */
static Var *
after_trials(const Run *run, Var *var)
{
    const Instance *instance = var->global->instance;
    FOR_EACH (trial, run->script->trials) {
        if (trial.kind != TRIAL_MODULE ||
            (instance != NULL ? instance->module : var->name.module) != trial.from)
            continue;
        if (instance == NULL) {
            Name *other = exports_find(&trial.to->defined, SPACE_VAR, var->name.text);
            return other != NULL ? (Var *)other : var;
        }
        FOR_EACH (other, instance->class->instances)
            if (other->module == trial.to)
                return other->methods.items[var->global->method_index];
    }
    return var;
}

static Type *
type_of_mention(Run *run, const Expr *mention)
{
    Stage *stage = run->stage;
    Type *type = map_get(&stage->types, map_address_key(mention));
    if (type == NULL)
        map_put_in(&stage->arena, &stage->types, map_address_key(mention),
                   type = expr_type(mention));
    return type;
}

static Value *
built_in_value(Run *run, const BuiltIn *what, Type *type)
{
    Value *value = value_new(run, VALUE_BUILT_IN);
    value->built_in.what = what;
    value->built_in.type = type;
    return built_in_arity(what) == 0 ? call_built_in(run, value, (Values){0}) : value;
}

/* A function that takes the stand-in's arguments, and hands on those that it uses. */
static Expr *
adapter_for(Run *run, StandIn stand_in)
{
    guint64 key = map_address_key(stand_in.uses) ^ map_pair_key(stand_in.var->name.id, 0);
    Expr *adapter = map_get(&run->stage->adapters, key);
    if (adapter != NULL)
        return adapter;
    Vars params = {0};
    Exprs args = {0};
    while (params.count < stand_in.arity)
        VEC_PUSH(params, var_new(symbol("x"), (Span){0}, type_tuple((Types){0})));
    for (const char *use = stand_in.uses; *use != '\0'; use++)
        VEC_PUSH(args, expr_var((Span){0}, params.items[*use - '0']));
    adapter = expr_lambda((Span){0}, params,
                          expr_call((Span){0}, expr_var((Span){0}, stand_in.var), args));
    map_put_in(&run->stage->arena, &run->stage->adapters, key, adapter);
    return adapter;
}

typedef struct Use {
    Expr *mention; /* Or NULL. */
    Site *caller;
    bool is_users;
    Dictionary **dictionaries;
    guint count;
} Use;

static Value *
instantiate(Run *run, const Binding *binding, const Scope *scope, Use use)
{
    return evaluate(run, binding->value,
                    scope_with_givens(run, scope, binding->givens, use.dictionaries, use.count));
}

/* Turns the use of a method into one of its instance's function, which may be NULL. */
static Var *
select_method(Run *run, const Var *method, Use *use)
{
    const Dictionary *dictionary = use->count > 0 ? use->dictionaries[0] : NULL;
    const Instance *instance =
        dictionary != NULL ? dictionary->instance : typical_instance(method->global->owner->class);
    if (instance == NULL || method->global->method_index >= instance->methods.count)
        return NULL;
    guint own = use->count > 0 ? use->count - 1 : 0, outer = instance->givens.count;
    Dictionary **all = ARENA_NEW_ARRAY(&run->arena, Dictionary *, outer + own);
    for (guint i = 0; i < outer + own; i++)
        all[i] = i >= outer                                       ? use->dictionaries[i - outer + 1]
                 : dictionary != NULL && dictionary->args != NULL ? dictionary->args[i]
                                                                  : NULL;
    use->dictionaries = all;
    use->count = outer + own;
    return instance->methods.items[method->global->method_index];
}

/* A constant of the library's is evaluated anew for each mention, which is charged with it. */
static Value *
global_value(Run *run, Var *var, Use use)
{
    const Meaning *meaning = meaning_of(run, var = after_trials(run, var));
    const BuiltIn *built_in = use.is_users ? meaning->built_in_for_user : meaning->built_in;
    if (built_in == NULL && var_has_role(var, ROLE_METHOD) && meaning->stand_in.var == NULL) {
        Var *chosen = select_method(run, var, &use);
        if (chosen != NULL)
            return global_value(run, chosen, use);
    }
    if (meaning->is_users) {
        note_entered(run, var);
        Value *value = force(run, shared_value(run, var));
        return value->kind == VALUE_OVERLOADED && use.count > 0
                   ? instantiate(run, value->code.binding, value->code.scope, use)
                   : value;
    }
    const Scope *scope = ARENA_NEW_WITH(&run->arena, Scope, .caller = use.caller);
    if (built_in == NULL && meaning->binding != NULL)
        return instantiate(run, meaning->binding, scope, use);
    if (built_in == NULL && meaning->stand_in.var != NULL) {
        if (*meaning->stand_in.uses != '\0')
            return evaluate(run, adapter_for(run, meaning->stand_in), scope);
        use.count = var->global->stand_in != NULL ? use.count : 0;
        return global_value(run, meaning->stand_in.var, use);
    }
    bool is_typed = use.mention != NULL && !var_has_role(var, ROLE_PRIMITIVE);
    Type *type = is_typed ? type_of_mention(run, use.mention) : NULL;
    return built_in != NULL ? built_in_value(run, built_in, type) : unknown_of(run, type, false);
}

static Value *
mention_value(Run *run, Expr *mention, const Scope *scope)
{
    Var *var = mention->ref.var;
    Use use = {mention, scope->caller, scope->caller == NULL,
               dictionaries_in(run, mention->ref.evidence, scope), mention->ref.evidence.count};
    if (var->global == NULL) {
        Value *value = scope_find(scope, var->name.id);
        value = value != NULL ? force(run, value) : failure(run);
        return value->kind == VALUE_OVERLOADED && use.count > 0
                   ? instantiate(run, value->code.binding, value->code.scope, use)
                   : value;
    }
    if (use.is_users) {
        const Trial *trial = trial_at(run, TRIAL_RENAME, mention->span);
        var = trial != NULL ? trial->var : var;
        use.caller = site_at(run, mention, NULL);
    }
    return global_value(run, var, use);
}

/* Expressions */

static Value *
atom_value(Run *run, Expr *atom, const Scope *scope)
{
    atom = expr_without_casts(atom);
    if (atom->kind == EXPR_LITERAL)
        return value_of_literal(run, atom->literal, scope);
    if (atom->kind == EXPR_CON)
        return data_of(run, atom->con.con, (Values){0});
    Var *var = atom->ref.var;
    Value *value = var->global == NULL ? scope_find(scope, var->name.id) : shared_value(run, var);
    if (value != NULL && var->global != NULL && !run->is_over)
        note_entered(run, var);
    return value != NULL ? value : closure_of(run, VALUE_THUNK, atom, scope, NULL);
}

static Values
atom_values(Run *run, Exprs atoms, const Scope *scope)
{
    Values values = VEC_SIZED_IN(&run->arena, Values, atoms.count);
    FOR_INDEX (i, atoms)
        values.items[i] = atom_value(run, atoms.items[i], scope);
    return values;
}

static bool
is_box(const DataCon *con)
{
    return con->fields.count == 1 && con->owner->bare != NULL && con->owner->params.count == 0 &&
           type_is_box(con->owner->bare);
}

static Value *
construct(Run *run, const Expr *expr, const Scope *scope)
{
    Values parts = atom_values(run, expr->con.args, scope);
    if (is_box(expr->con.con))
        return force(run, parts.items[0]);
    FOR_INDEX (i, parts)
        if (field_is_tried(run, expr->con.con, i))
            force(run, parts.items[i]);
    Value *value = data_of(run, expr->con.con, parts);
    value->data.dictionaries = dictionaries_in(run, expr->con.evidence, scope);
    return value;
}

static Value *
let_value(Run *run, Binding *binding, const Scope *scope)
{
    Expr *value = expr_without_casts(binding->value);
    if (binding->givens.count == 0 && expr_is_atom(value))
        return atom_value(run, value, scope);
    bool is_built = binding->givens.count == 0 && value->kind == EXPR_CON;
    for (guint i = 0; is_built && i < value->con.args.count; i++)
        is_built = !field_is_tried(run, value->con.con, i);
    if (is_built)
        return construct(run, value, scope);
    Value *thunk = suspended(run, binding, scope);
    if (trial_at(run, TRIAL_EAGER, binding->value->span) != NULL)
        force(run, thunk);
    return thunk;
}

static const Scope *
enter_let(Run *run, const Expr *let, const Scope *scope)
{
    Bindings bindings = let->let.bindings;
    if (!let->let.recursive)
        return bind(run, scope, bindings.items[0]->var, let_value(run, bindings.items[0], scope));
    Values values = VEC_SIZED_IN(&run->arena, Values, bindings.count);
    FOR_INDEX (i, bindings) {
        values.items[i] = suspended(run, bindings.items[i], NULL);
        scope = scope_with(run, scope, bindings.items[i]->var->name.id, values.items[i]);
    }
    FOR_EACH (value, values)
        value->code.scope = scope;
    run->steps += bindings.count;
    return scope;
}

/* Evaluates under a frame that is charged to `site`. */
static Value *
evaluate_for(Run *run, Site *site, Expr *expr, const Scope *scope)
{
    if (site == NULL || run->is_over || (run->unwinding >= LEAST_UNWINDING && !site->appends))
        return evaluate(run, expr, scope);
    Site *piling = run->piling;
    if (++site->frames > site->most[MEASURE_FRAMES]) {
        site->most[MEASURE_FRAMES] = site->frames;
        site->beneath = piling != NULL && piling != site ? piling->key : site->beneath;
    }
    run->piling = site->frames >= SHORTEST_NOTED ? site : piling;
    Value *value = evaluate(run, expr, scope);
    run->piling = piling;
    site->frames--;
    return value;
}

static Value *
scrutinise(Run *run, Expr *match, const Scope *scope)
{
    Frame frame = {run->top, match, scope, .args = {0}};
    run->top = &frame;
    Value *value =
        evaluate_for(run, scope->caller != NULL ? scope->caller : site_at(run, match, NULL),
                     match->match.scrutinee, scope);
    run->top = frame.below;
    return value;
}

/* Adds the fields to the scope. Returns NULL if no alternative fits. */
static const Alt *
choose(Run *run, Alts alts, Value *value, const Scope **scope)
{
    FOR_INDEX (i, alts) {
        const Alt *alt = &alts.items[i];
        if (alt_is_default(alt))
            return alt;
        if (alt->literal != NULL) {
            if (as_number(run, value)->number.integer ==
                value_of_literal(run, alt->literal, *scope)->number.integer)
                return alt;
        } else if (is_box(alt->con)) {
            *scope = bind(run, *scope, alt->fields.items[0], value);
            return alt;
        } else if ((value = as_data(run, value, alt->con->owner))->data.con == alt->con) {
            FOR_EACH (field, alt->fields)
                *scope = bind(run, *scope, field, value->data.parts.items[field_at]);
            *scope = scope_with_givens(run, *scope, alt->givens, value->data.dictionaries,
                                       alt->givens.count);
            return alt;
        }
    }
    return NULL;
}

static Value *
evaluate_before(Run *run, Expr *expr, const Scope *scope, Values args)
{
    Frame frame = {run->top, .args = args};
    run->top = &frame;
    Value *value = evaluate(run, expr, scope);
    run->top = frame.below;
    return value;
}

static Value *
feed_built_in(Run *run, const Value *function, Values *args)
{
    Value *fed = ARENA_NEW_COPY(&run->arena, Value, function);
    guint arity = built_in_arity(function->built_in.what);
    fed->built_in.args = VEC_FROM(function->built_in.args, 0);
    for (; args->count > 0 && fed->built_in.args.count < arity; *args = VEC_FROM(*args, 1))
        VEC_PUSH_IN(&run->arena, fed->built_in.args, args->items[0]);
    return fed->built_in.args.count == arity ? call_built_in(run, fed, fed->built_in.args) : fed;
}

/* Returns the result, or else NULL and the body that is to be evaluated in the call's place. */
static Value *
begin_call(Run *run, Value *function, Values args, Expr **body, const Scope **scope)
{
    while (args.count > 0) {
        if (function->kind == VALUE_BUILT_IN) {
            function = feed_built_in(run, function, &args);
            continue;
        }
        if (function->kind != VALUE_LAMBDA)
            return call_unknown(run, function, args);
        Expr *lambda = function->code.expr;
        guint given = function->code.given;
        for (*scope = function->code.scope; args.count > 0 && given < lambda->lambda.params.count;
             args = VEC_FROM(args, 1))
            *scope = bind(run, *scope, lambda->lambda.params.items[given++], args.items[0]);
        if (given < lambda->lambda.params.count) {
            function = closure_of(run, VALUE_LAMBDA, lambda, *scope, NULL);
            function->code.given = given;
        } else if (args.count == 0) {
            *body = lambda->lambda.body;
            return NULL;
        } else {
            function = evaluate_before(run, lambda->lambda.body, *scope, args);
        }
    }
    return function;
}

Value *
apply(Run *run, Value *function, Values args)
{
    Expr *body = NULL;
    const Scope *scope = NULL;
    Value *result = begin_call(run, force(run, function), args, &body, &scope);
    return result != NULL ? result : evaluate(run, body, scope);
}

/* Returns the value, or else NULL and what to go on with. */
static Value *
step(Run *run, Expr **place, const Scope **scope)
{
    Expr *expr = *place;
    switch (expr->kind) {
    case EXPR_VAR:
        return mention_value(run, expr, *scope);
    case EXPR_LITERAL:
        return value_of_literal(run, expr->literal, *scope);
    case EXPR_CON:
        return construct(run, expr, *scope);
    case EXPR_LAMBDA:
        return closure_of(run, VALUE_LAMBDA, expr, *scope, NULL);
    case EXPR_CAST:
        *place = expr->cast.operand;
        return NULL;
    case EXPR_LET:
        *scope = enter_let(run, expr, *scope);
        *place = expr->let.body;
        return NULL;
    case EXPR_CASE: {
        Value *value = scrutinise(run, expr, *scope);
        *scope = scope_with(run, *scope, expr->match.binder->name.id, value);
        const Alt *alt = choose(run, expr->match.alts, value, scope);
        *place = alt != NULL ? alt->body : NULL;
        return alt != NULL ? NULL : failure(run);
    }
    case EXPR_CALL: {
        Values args = atom_values(run, expr->call.args, *scope);
        if (trial_at(run, TRIAL_DEEP, expr->call.function->span) != NULL) {
            Value *result = apply(run, evaluate(run, expr->call.function, *scope), args);
            force_deeply(run, result, run->script->scale);
            return result;
        }
        return begin_call(run, evaluate_before(run, expr->call.function, *scope, args), args, place,
                          scope);
    }
    }
    g_assert_not_reached();
}

static Value *
evaluate(Run *run, Expr *expr, const Scope *scope)
{
    Value *value = NULL;
    run->depth++;
    while (value == NULL) {
        if (++run->steps >= run->next_census && !run->seen.was_cut)
            take_census(run, expr, scope);
        run->seen.was_cut |= run->steps > run->last_step || run->depth > DEEPEST;
        value = run->seen.was_cut ? unknown_of(run, NULL, false) : step(run, &expr, &scope);
    }
    run->depth--;
    return value;
}

Value *
force(Run *run, Value *value)
{
    if (value->kind == VALUE_BUSY)
        return failure(run);
    if (value->kind != VALUE_THUNK)
        return value->kind == VALUE_EVALUATED ? value->result : value;
    Site *site = site_of_thunk(run, value);
    guint64 kind = map_address_key(site) ^ map_address_key(value->code.expr) << 16;
    guint *begun = map_get(&run->begun, kind);
    if (begun == NULL)
        map_put_in(&run->arena, &run->begun, kind, begun = ARENA_NEW(&run->arena, guint));
    guint outer = *begun;
    bool is_older = value->code.born < outer;
    *begun = (guint)run->steps;
    run->unwinding += is_older;
    value->kind = VALUE_BUSY;
    /* GHC merges an update frame with one that lies directly beneath it. */
    const Frame *updating = run->updating;
    bool is_merged = updating == run->top;
    run->updating = run->top;
    Value *result = evaluate_for(run, is_merged ? NULL : site, value->code.expr, value->code.scope);
    run->updating = updating;
    run->unwinding -= is_older;
    *begun = outer;
    /* After a cut the thunk can still be measured. */
    value->kind = run->seen.was_cut ? VALUE_THUNK : VALUE_EVALUATED;
    if (!run->seen.was_cut)
        value->result = result;
    return result;
}

guint
force_deeply(Run *run, Value *value, guint most)
{
    if (most == 0)
        return 0;
    guint count = 1;
    value = force(run, value);
    bool has_parts = value->kind == VALUE_DATA || value->kind == VALUE_CELLS;
    for (guint i = 0; has_parts && i < value->data.parts.count; i++)
        count += force_deeply(run, value->data.parts.items[i], most - count);
    run->steps++;
    return count;
}

/* Rehearsals */

/* Gives it unknown arguments, runs it if it is an action, and uses the result. It is not evaluated
 * through its variable, which would keep an action's every step alive. */
static void
perform(Run *run, const Binding *root)
{
    static const Scope users;
    note_entered(run, root->var);
    Value *value = instantiate(run, root, &users, (Use){0});
    Values args = {0};
    Type *type = type_body(root->var->type);
    for (; type_is_function(type); type = type->args.items[1]) {
        Type *param = type->args.items[0];
        /* Most strings are words or lines. */
        bool is_string =
            type_has_con(param, universe->list) && type_is_known(param->args.items[0], "Char");
        VEC_PUSH_IN(&run->arena, args, unknown_of(run, param, !is_string));
    }
    value = apply(run, value, args);
    for (guint i = 0;
         i < MOST_ARGUMENTS && (value->kind == VALUE_LAMBDA || value->kind == VALUE_BUILT_IN); i++)
        value = apply(run, value, VEC_OF_IN(&run->arena, Values, unknown_of(run, NULL, false)));
    force_deeply(run, value, run->script->scale * SMALL_SIZE);
}

static bool
is_recursive_type(const TyCon *type)
{
    FOR_EACH (con, type->constructors)
        FOR_EACH (field, con->fields)
            if (field.type != NULL && type_has_con(field.type, type))
                return type == universe->list || !name_is_imported(&type->name);
    return false;
}

/* A function counts as large: evaluating a chain of compositions frees nothing. */
static void
measure_link(Run *run, Site *site, Value *link)
{
    const Value *value = force(run, link);
    guint most = site->most[MEASURE_CHAIN] * PARTS_FOR_EACH_LINK;
    guint size = value->kind == VALUE_LAMBDA ? most : force_deeply(run, link, most);
    if (link != site->links[0] && size >= site->value_size)
        return;
    site->value_size = size;
    site->value_nests = value->kind == VALUE_DATA && is_recursive_type(value->data.con->owner);
}

static void
measure_values(Run *run, gint64 steps)
{
    run->next_census = G_MAXINT64;
    run->is_over = true;
    FOR_EACH (site, run->all_sites) {
        const Value *oldest = site->links[LINKS_KEPT - 1];
        site->was_needed = oldest != NULL && oldest->kind == VALUE_EVALUATED;
    }
    FOR_EACH (site, run->all_sites) {
        if (site->links[0] == NULL)
            continue;
        run->seen.was_cut = false;
        run->last_step = run->steps + steps;
        for (guint i = 0; i < LINKS_KEPT && !run->seen.was_cut; i++)
            measure_link(run, site, site->links[i]);
        steps = run->seen.was_cut ? steps / 2 : steps;
    }
}

static Sites
lasting_sites(Run *run)
{
    Arena *arena = &run->stage->arena;
    Observation kept = {0};
    FOR_EACH (site, run->all_sites)
        if (MAX(site->most[MEASURE_CHAIN],
                MAX(site->most[MEASURE_FRAMES], site->most[MEASURE_CELLS])) >= SHORTEST_NOTED)
            VEC_PUSH_IN(arena, kept.sites, ARENA_NEW_COPY(arena, Site, site));
    FOR_EACH (site, kept.sites) {
        Sites reached = site->reached;
        site->reached = (Sites){0};
        FOR_EACH (other, reached)
            VEC_PUSH_IN(arena, site->reached, observed_site(&kept, other->key));
        site->holders = site->holders.count > 0 ? VEC_COPY_IN(arena, site->holders) : (Vars){0};
    }
    return kept.sites;
}

Site *
observed_site(const Observation *observation, const void *key)
{
    FOR_EACH (site, observation->sites)
        if (site->key == key)
            return site;
    return NULL;
}

Observation
rehearse(Stage *stage, const Script *script)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    gint64 steps =
        (gint64)script->scale * STEPS_FOR_EACH_TURN * (script->is_main ? MAIN_STEPS_FACTOR : 1);
    Run run = {stage, script, .last_step = steps, .next_census = FIRST_CENSUS, .dice = dice};
    perform(&run, script->root->global->binding);
    Observation seen = run.seen;
    measure_values(&run, steps / 2);
    seen.sites = lasting_sites(&run);
    stage->fuel -= run.steps + FIRST_CENSUS;
    arena_clear(&run.arena);
    return seen;
}
