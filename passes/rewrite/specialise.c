/* Copies overloaded functions at the instances where they are used, which resolves their methods.
 */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/manager/placement.h"
#include "passes/shared/library.h"
#include "passes/shared/lineage.h"

enum {
    BASE_BUDGET = 60000, /* In nodes of Core. */
    BUDGET_FOR_EACH_NODE = 4,
};

/* The function with each overloaded type variable at a `pattern` over `free`. */
typedef struct Copy {
    TyVars free;
    Types patterns;
    Binding *binding;
    bool takes_unit;
    struct Copy *next;
} Copy;

/* The dictionaries that a place is given. */
typedef struct Scope {
    Givens givens;
    const struct Scope *outer;
} Scope;

typedef struct Work {
    Binding *binding, *top;
    const Lineage *lineage;
    const Scope *scope;
} Work;

/* An overloaded local binding, and the let that will also hold its copies. */
typedef struct Host {
    Binding *binding;
    Expr *let;
    const Scope *scope;
} Host;

typedef struct Specialiser {
    PassContext *context;
    Arena arena;
    Map copies; /* By function and by the head of its first overloaded type. */
    Map hosts, visited;
    VEC(Work) work;
    guint finished;
    Placement placement;
    Binding *top;
    const Lineage *lineage;
    const Scope *scope; /* Kept only for `specialise-locals`. */
    bool only_locals;
    gint64 budget;
} Specialiser;

static void
schedule(Specialiser *specialiser, Work work)
{
    Binding *binding = work.binding;
    if (map_get(&specialiser->visited, map_address_key(binding->var)) != NULL)
        return;
    map_put_in(&specialiser->arena, &specialiser->visited, map_address_key(binding->var), binding);
    VEC_PUSH_IN(&specialiser->arena, specialiser->work, work);
}

/* For the machine, the library's code is followed before it is part of the program. */
static void
reach(Specialiser *specialiser, const Var *global)
{
    if (map_get(&specialiser->visited, map_address_key(global)) != NULL)
        return;
    Binding *binding = var_code(global);
    if (binding != NULL && pass_may_rewrite(specialiser->context, binding))
        schedule(specialiser, (Work){binding, .top = binding});
}

static bool
scope_gives(const Scope *scope, const Given *wanted)
{
    for (; scope != NULL; scope = scope->outer)
        FOR_EACH (given, scope->givens)
            if (given == wanted)
                return true;
    return false;
}

static bool
scope_proves(const Scope *scope, Evidences proofs)
{
    FOR_EACH (proof, proofs)
        if (proof->kind == EVIDENCE_GIVEN ? !scope_gives(scope, proof->given)
                                          : !scope_proves(scope, proof->args))
            return false;
    return true;
}

static bool
scope_constrains(const Scope *scope, const TyVar *var)
{
    for (; scope != NULL; scope = scope->outer)
        FOR_EACH (given, scope->givens)
            if (type_mentions(given->predicate, var))
                return true;
    return false;
}

static bool
is_overloaded(const Binding *binding, const TyVar *var)
{
    return scope_constrains(&(Scope){.givens = binding->givens}, var);
}

static Types
types_where(const Binding *binding, Types types, bool overloaded)
{
    Types chosen = {0};
    FOR_INDEX (i, types)
        if (is_overloaded(binding, binding->tyvars.items[i]) == overloaded)
            VEC_PUSH(chosen, types.items[i]);
    return chosen;
}

static void
note_users_container(Instance *instance, void *found)
{
    *(bool *)found |= span_is_users(instance->span) &&
                      type_is_function(instance->class->con->params.items[0]->kind);
}

/* Only `open-derived` lets a derived method be inlined, and the interpreter goes without it. */
static void
note_written_container(Instance *instance, void *found)
{
    if (!instance->derived)
        note_users_container(instance, found);
}

static bool
is_sort(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "sort");
}

static bool
is_search(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "elem") || var_is_known(var, "notElem");
}

/* GHC specialises by itself, but only `tailor` has other ways to read and to sort numbers, and to
 * search a container that turns out to be a list. */
static bool
helps_tailor(const Expr *mention)
{
    const Var *var = mention->ref.var;
    const Type *first = VEC_LAST(mention->ref.evidence.items[0]->predicate->args);
    if (var->global != NULL && !name_is_imported(&var->name) &&
        (type_is_known(first, "Int") || type_is_known(first, "Char")) &&
        binding_mentions_any(var->global->binding, is_sort, NULL))
        return true;
    FOR_EACH (evidence, mention->ref.evidence)
        if (type_is_known(evidence->predicate, "Foldable") &&
            type_has_con(evidence->predicate->args.items[0], universe->list) &&
            var->global != NULL && !name_is_imported(&var->name) &&
            binding_mentions_any(var->global->binding, is_search, NULL))
            return true;
    Types context = type_context(var->type);
    FOR_EACH (predicate, context)
        if (type_is_known(predicate, "Read"))
            return true;
    return false;
}

/* GHC's library is compiled with -O and fuses, so a copy pays only where the dictionary is for a
 * monad or the like of the user's own, whose methods can then be inlined. */
static bool
may_copy(const Specialiser *specialiser, const Expr *mention)
{
    const Target *target = specialiser->context->target;
    const Var *var = mention->ref.var;
    if (var->inlining == INLINE_NEVER || var_has_trait(var, TRAIT_FOR_GHC))
        return false;
    if (target->trusts_ghc && !specialiser->only_locals && !helps_tailor(mention))
        return false;
    if (target->owns_library || var->global == NULL)
        return true;
    if (!name_is_imported(&var->name))
        return !var->global->generated || var->global->copyable;
    bool pays = false;
    FOR_EACH (evidence, mention->ref.evidence)
        evidence_each_instance(
            evidence, target->is_compiled ? note_users_container : note_written_container, &pays);
    return pays && var->global->copyable;
}

static bool
is_number(const Type *type)
{
    return type_is_box(type) || type_is_known(type, "Integer");
}

/* A copy of any other constant would gain little. */
static bool
is_worth_copying(const Binding *binding, const Expr *mention)
{
    ExprKind kind = expr_without_casts(binding->value)->kind;
    Type *type = expr_type(mention);
    return kind == EXPR_LAMBDA || (kind == EXPR_VAR && name_is_imported(&binding->var->name)) ||
           type_is_callable(type) || is_number(type);
}

/* Looks outside lambdas for a result that may be large, such as a list or a chain of actions. */
static void
find_growth(Expr **place, void *found)
{
    Expr *expr = *place;
    if (expr->kind == EXPR_LAMBDA || *(bool *)found)
        return;
    if (expr->kind != EXPR_CALL && (expr->kind != EXPR_VAR || expr_is_atom(expr))) {
        expr_visit_children(expr, find_growth, found);
        return;
    }
    const Expr *head = expr->kind == EXPR_CALL ? expr->call.function : expr;
    guint given = expr->kind == EXPR_CALL ? expr->call.args.count : 0;
    const Var *var = head->kind == EXPR_VAR ? head->ref.var : NULL;
    Type *type = expr_type(expr);
    bool is_partial = var != NULL && (given < var_arity(var) ||
                                      (name_is_imported(&var->name) && type_is_function(type)));
    *(bool *)found = !is_partial && !is_number(type);
}

/* Without its dictionary a constant would be shared, and keep alive all that it unfolds to. */
static bool
may_grow(const Var *original, Expr *value)
{
    if (name_is_imported(&original->name) || is_number(expr_type(value)))
        return false;
    bool found = false;
    find_growth(&value, &found);
    return found;
}

/* A method is kept in its instance's dictionary, unless it has a context of its own, as in
 * `ticks :: Num t => m [t]`. */
static bool
is_kept_in_dictionary(const Var *var)
{
    const Var *method = var->global != NULL ? var->global->method : NULL;
    return method != NULL && type_context(method->type).count == 1;
}

/* A local function's context may mention a type variable of its surroundings. The evidence is for
 * that very variable, so the copy cannot be made general in it. */
static TyVars
generalisable(const Binding *original, const Scope *scope, Types overloaded)
{
    TyVars found = types_free_variables(overloaded), free = {0};
    FOR_EACH (var, found) {
        bool is_own = false;
        FOR_EACH (own, original->tyvars)
            is_own |= own == var;
        if (is_own || !(is_overloaded(original, var) || scope_constrains(scope, var)))
            VEC_PUSH(free, var);
    }
    return free;
}

static Copy *
make_copy(Specialiser *specialiser, Binding *original, const Expr *mention, Types overloaded)
{
    const Host *host = map_get(&specialiser->hosts, original->var->name.id);
    const Scope *scope = host != NULL ? host->scope : NULL;
    TyVars free = generalisable(original, scope, overloaded);
    g_auto(Cloner) generaliser = cloner_new();
    Copy *copy = NEW_WITH(Copy, .free = clone_tyvars(&generaliser, free));
    copy->patterns = clone_types(&generaliser, overloaded);

    g_auto(Cloner) cloner = cloner_new();
    cloner_instantiate(&cloner, original, clone_types(&generaliser, mention->ref.types),
                       clone_evidences(&generaliser, mention->ref.evidence));
    TyVars others = {0}, tyvars = VEC_FROM(copy->free, 0);
    FOR_EACH (var, original->tyvars)
        if (!is_overloaded(original, var))
            VEC_PUSH(others, var);
    others = clone_tyvars(&cloner, others);
    VEC_APPEND(tyvars, others);

    Expr *value = clone_expr(&cloner, original->value);
    /* It takes () in the place of the dictionaries. */
    copy->takes_unit = !is_kept_in_dictionary(original->var) && may_grow(original->var, value);
    if (copy->takes_unit)
        value = expr_lambda(value->span,
                            VEC_OF(Vars, var_new(symbol("u"), value->span, tuple_tycon(0)->bare)),
                            value);
    Var *var = derived_var(original->var, "", type_forall(tyvars, (Types){0}, expr_type(value)));
    var->inlining = original->var->inlining == INLINE_ALWAYS ? INLINE_ALWAYS : INLINE_UNSPECIFIED;
    copy->binding = binding_new(var, tyvars, (Givens){0}, value);
    specialiser->budget -= expr_node_count(value);

    if (host != NULL) {
        VEC_PUSH(host->let->let.bindings, copy->binding);
        host->let->let.recursive = true;
    } else {
        placement_add(&specialiser->placement,
                      name_is_imported(&original->var->name) ? specialiser->top : original,
                      copy->binding);
    }
    schedule(specialiser,
             (Work){copy->binding, host != NULL ? specialiser->top : copy->binding,
                    NEW_WITH(Lineage, original, overloaded, specialiser->lineage), scope});
    return copy;
}

static bool
fits(const Copy *copy, Types overloaded, Types *arguments)
{
    *arguments = VEC_SIZED(Types, copy->free.count);
    FOR_INDEX (i, overloaded)
        if (!type_match(copy->patterns.items[i], overloaded.items[i], copy->free, *arguments))
            return false;
    return true;
}

static void
report(Specialiser *specialiser, const Expr *mention)
{
    const Var *named = var_as_named(mention->ref.var);
    g_autoptr(GString) instances = g_string_new(NULL);
    FOR_EACH (evidence, mention->ref.evidence)
        g_string_append_printf(instances, "%s%s", instances->len > 0 ? ", " : "",
                               type_show(evidence->predicate));
    pass_report(specialiser->context, specialiser->top,
                span_is_users(named->name.span) ? named->name.span : mention->span,
                "specialised `%s` to %s", named->name.text->text, instances->str);
}

/* Returns what stands for the mention, or NULL. */
static Expr *
specialised(Specialiser *specialiser, Binding *original, const Expr *mention)
{
    if (!may_copy(specialiser, mention) || !is_worth_copying(original, mention))
        return NULL;

    /* `instance Num t => Clock (T t)` has a dictionary for each place that builds one. One copy
     * would live longer than they do, and a copy for each use would repeat work. */
    if (is_kept_in_dictionary(original->var) && var_has_role(original->var, ROLE_INSTANCE_METHOD) &&
        may_grow(original->var, original->value))
        return NULL;

    Types overloaded = types_where(original, mention->ref.types, true), arguments = {0};
    const Type *first = overloaded.count > 0 ? overloaded.items[0] : NULL;
    guint64 key = map_pair_key(original->var->name.id,
                               first != NULL && first->kind == TYPE_CON ? first->con->name.id : 0);
    Copy *copy = map_get(&specialiser->copies, key);
    while (copy != NULL && !fits(copy, overloaded, &arguments))
        copy = copy->next;
    if (copy == NULL) {
        if (lineage_grows(&(Lineage){original, overloaded, specialiser->lineage}))
            return NULL;
        if (specialiser->budget <= 0) {
            pass_report_limit(specialiser->context, mention->span,
                              "left `%s` overloaded, to keep the output small",
                              original->var->name.text->text);
            return NULL;
        }
        copy = make_copy(specialiser, original, mention, overloaded);
        copy->next = map_get(&specialiser->copies, key);
        map_put_in(&specialiser->arena, &specialiser->copies, key, copy);
        fits(copy, overloaded, &arguments);
        report(specialiser, mention);
    }
    Types others = types_where(original, mention->ref.types, false);
    VEC_APPEND(arguments, others);
    binding_mark_changed(specialiser->top);
    Expr *reference = expr_ref(mention->span, copy->binding->var, arguments, (Evidences){0});
    return copy->takes_unit
               ? expr_call(mention->span, reference, VEC_OF(Exprs, expr_unit(mention->span)))
               : reference;
}

static void
specialise_mention(Specialiser *specialiser, Expr **place)
{
    const Var *var = (*place)->ref.var;
    const Host *host = var->global == NULL ? map_get(&specialiser->hosts, var->name.id) : NULL;
    Binding *original = var->global != NULL ? var->global->binding
                        : host != NULL      ? host->binding
                                            : NULL;
    if (original == NULL || (specialiser->only_locals && host == NULL))
        return;
    Evidences proofs = (*place)->ref.evidence;
    Expr *replacement = proofs.count > 0 && scope_proves(host != NULL ? host->scope : NULL, proofs)
                            ? specialised(specialiser, original, *place)
                            : NULL;
    if (replacement != NULL)
        *place = replacement;
    else if (var->global != NULL)
        reach(specialiser, var);
}

static void specialise_in(Expr **place, void *data);

static void
specialise_value(Specialiser *specialiser, Binding *binding)
{
    const Scope *outer = specialiser->scope;
    if (specialiser->only_locals && binding->givens.count > 0)
        specialiser->scope = NEW_WITH(Scope, binding->givens, outer);
    specialise_in(&binding->value, specialiser);
    specialiser->scope = outer;
}

static void
finish_work(Specialiser *specialiser)
{
    const Lineage *lineage = specialiser->lineage;
    const Scope *scope = specialiser->scope;
    while (specialiser->finished < specialiser->work.count) {
        Work work = specialiser->work.items[specialiser->finished++];
        specialiser->top = work.top;
        specialiser->lineage = work.lineage;
        specialiser->scope = work.scope;
        specialise_value(specialiser, work.binding);
    }
    specialiser->lineage = lineage;
    specialiser->scope = scope;
}

static void
specialise_in(Expr **place, void *data)
{
    Specialiser *specialiser = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR) {
        specialise_mention(specialiser, place);
    } else if (expr->kind == EXPR_LET) {
        Bindings bindings = expr->let.bindings;
        FOR_EACH (binding, bindings)
            if (binding->givens.count > 0)
                map_put_in(&specialiser->arena, &specialiser->hosts, binding->var->name.id,
                           NEW_WITH(Host, binding, expr, specialiser->scope));
        FOR_EACH (binding, bindings)
            specialise_value(specialiser, binding);
        specialise_in(&expr->let.body, data);
        /* A copy of the function around them must find this let's copies complete. */
        if (specialiser->only_locals && expr->let.bindings.count > bindings.count)
            finish_work(specialiser);
    } else {
        expr_visit_children(expr, specialise_in, data);
        if (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_CALL)
            *place = expr_call(expr->span, expr->call.function, expr->call.args);
    }
}

/* The program's own bindings add to the budget. */
static void
specialise_original(Specialiser *specialiser, Binding *top)
{
    const Synopsis *synopsis = binding_synopsis(top);
    specialiser->budget += (gint64)BUDGET_FOR_EACH_NODE * synopsis->nodes;
    if (synopsis->features & HAS_EVIDENCE) {
        binding_prefetch(top);
        specialise_in(&top->value, specialiser);
    } else {
        FOR_EACH (global, synopsis->globals)
            reach(specialiser, global);
    }
}

static void
specialise(PassContext *context, Program *program)
{
    Specialiser specialiser = {.context = context, .budget = BASE_BUDGET};
    if (context->target->is_printed)
        assess_generated(program);
    map_reserve(&specialiser.arena, &specialiser.visited, program->bindings.count);
    FOR_EACH_TOP (binding, program->bindings)
        if (pass_may_rewrite(context, binding))
            map_put_in(&specialiser.arena, &specialiser.visited, map_address_key(binding->var),
                       binding);
    FOR_EACH_TOP (binding, program->bindings) {
        specialiser.top = binding;
        if (pass_may_rewrite(context, binding))
            specialise_original(&specialiser, binding);
    }
    finish_work(&specialiser);
    placement_apply(&specialiser.placement, program);
    arena_clear(&specialiser.arena);
}

const Pass pass_specialise = {
    .name = "specialise",
    .summary = "copies overloaded functions at the types where they are used",
    .rewrites = true,
    .run = specialise,
};

static bool
takes_dictionaries(const Var *var)
{
    return type_context(var->type).count > 0;
}

static bool
prints_overloaded_local(const Turn *turn)
{
    return turn->top->changed && binding_has_let(turn->top, takes_dictionaries);
}

/* An overloaded local function is printed with a signature. It then passes its dictionaries to
 * itself at each turn, as it did not while its type was inferred, and GHC does not always remove
 * them. So it is copied at those that its surroundings are given, too. */
static void
specialise_locals(const Turn *turn)
{
    Binding *top = turn->top;
    Specialiser specialiser = {.context = turn->context,
                               .top = top,
                               .only_locals = true,
                               .budget =
                                   (gint64)BUDGET_FOR_EACH_NODE * binding_synopsis(top)->nodes};
    specialise_value(&specialiser, top);
    if (specialiser.work.count > 0)
        top->value = prune_and_count(top->value);
    arena_clear(&specialiser.arena);
}

const Pass pass_specialise_locals = {
    .name = "specialise-locals",
    .family = "specialise",
    .summary = "rids the local functions of a rewritten binding of their dictionaries",
    .rewrites = true,
    .turns = {prints_overloaded_local, specialise_locals},
};
