#include "driver/stand_in/overloaded.h"

#include "core/query.h"
#include "core/walk.h"
#include "driver/stand_in/arguments.h"
#include "rename/module.h"
#include "syntax/trivia.h"

/* What an expression's value depends on. */
typedef enum Dependence {
    ON_ARGUMENTS,
    ON_EVIDENCE, /* And on no argument, so it is a constant of the copy. */
    ON_NOTHING,
} Dependence;

typedef struct Search {
    GHashTable *locals; /* To their Dependence. */
    Dependence found;
    bool may_leak;
} Search;

static void
meet_variable(Expr *mention, void *data)
{
    Search *search = data;
    if (mention->ref.var->global == NULL)
        search->found =
            MIN(search->found,
                (Dependence)GPOINTER_TO_INT(g_hash_table_lookup(search->locals, mention->ref.var)));
}

static void
meet_evidence(Expr *mention, void *data)
{
    Search *search = data;
    FOR_EACH (evidence, mention->ref.evidence)
        if (!evidence_is_closed(evidence))
            search->found = MIN(search->found, ON_EVIDENCE);
}

static Dependence
dependence_of(Search *search, Expr *expr)
{
    search->found = ON_NOTHING;
    expr_each_free_mention(expr, meet_variable, search);
    if (search->found != ON_ARGUMENTS)
        expr_each_mention(expr, meet_evidence, search);
    return search->found;
}

static void
set_dependence(Var *var, void *data)
{
    Search *search = data;
    g_hash_table_insert(search->locals, var, GINT_TO_POINTER(search->found));
}

/* A method, or a function of the library that has no loop, makes a small number or action. */
static bool
is_surely_small(const Expr *head, guint given, const Type *type)
{
    if (type_is_box(type) || type_is_known(type, "Integer") || type_is_known(type, "Bool"))
        return true;
    const Var *var = head->kind == EXPR_VAR ? head->ref.var : NULL;
    if (var == NULL || var->global == NULL)
        return type_is_function(type);
    bool is_simple = var_has_role(var, ROLE_METHOD) ||
                     (name_is_imported(&var->name) && !span_is_users(var->name.span) &&
                      (!var->global->loops || type_is_function(type)));
    return given < var_arity(var) ||
           (is_simple && (type->kind != TYPE_CON || type_is_callable(type)));
}

/* In a copy of `f n = sum (take n (iterate (+ 1) 0))` for Int, GHC may float the list to the top,
 * where it stays alive. */
static void
find_large_constant(Expr **place, void *data)
{
    Search *search = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_LET) {
        search->found = ON_NOTHING;
        expr_each_own_binder(expr, set_dependence, search);
        FOR_EACH (binding, expr->let.bindings) {
            dependence_of(search, binding->value);
            set_dependence(binding->var, search);
        }
    } else if (expr->kind == EXPR_CASE) {
        dependence_of(search, expr->match.scrutinee);
        expr_each_own_binder(expr, set_dependence, search);
    } else if (expr->kind == EXPR_CALL || (expr->kind == EXPR_VAR && !expr_is_atom(expr))) {
        Expr *head = expr->kind == EXPR_CALL ? expr->call.function : expr;
        search->may_leak |=
            dependence_of(search, expr) == ON_EVIDENCE &&
            !is_surely_small(head, head != expr ? expr->call.args.count : 0, expr_type(expr));
        if (head->kind == EXPR_VAR)
            return;
    }
    expr_visit_children(expr, find_large_constant, search);
}

static bool
copies_may_leak(Binding *binding)
{
    g_autoptr(GHashTable) locals = g_hash_table_new(NULL, NULL);
    Search search = {.locals = locals};
    find_large_constant(&binding->value, &search);
    return search.may_leak;
}

/* GHC finds a copy by its types alone, which is wrong where they may have two instances. */
static bool
has_context_to_specialise(const Var *var)
{
    bool has_class = false;
    Types context = type_context(var->type);
    FOR_EACH (predicate, context) {
        if (predicate->con->class->has_overlaps)
            return false;
        has_class |= predicate->con != outside->call_stack;
    }
    return has_class;
}

static bool
has_inlining_pragma(const Module *module, const Var *var)
{
    FOR_EACH (decl, module->syntax->body->decls)
        if (decl->kind == DECL_INLINE && decl->about.names.items[0].text == var->name.text)
            return true;
    return false;
}

/* A copy is compiled with its importer's flags, which may lack a -fno-full-laziness. */
static bool
forbids_optimisations(Strings flags)
{
    FOR_EACH (flag, flags)
        if ((is_code_flag(flag) && g_str_has_prefix(flag, "-fno-")) || strcmp(flag, "-O0") == 0)
            return true;
    return false;
}

Vars
functions_to_make_inlinable(const Program *program, const Module *module, Strings flags)
{
    Vars chosen = {0};
    if (module->main != NULL || forbids_optimisations(flags) ||
        forbids_optimisations(module->syntax->trivia->ghc_options))
        return chosen;
    guint splice = module->syntax->trivia->first_splice;
    bool is_any_exported = false;
    FOR_EACH (binding, program->bindings) {
        Var *var = binding->var;
        if (var->name.module != module || !var->written || !var_has_role(var, ROLE_PLAIN) ||
            !has_context_to_specialise(var) || binding_lambda(binding) == NULL ||
            (splice != 0 && var->name.span.start > splice) || has_inlining_pragma(module, var) ||
            copies_may_leak(binding))
            continue;
        VEC_PUSH(chosen, var);
        is_any_exported |= module_export(module, SPACE_VAR, var->name.text) == &var->name;
    }
    return is_any_exported ? chosen : (Vars){0};
}
