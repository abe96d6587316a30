/* Settles which bindings the program consists of.
 *
 * For the machine that is whatever `main` reaches, the library included, so that later passes
 * improve it too. For printing it is the user's bindings, those made by passes that are still in
 * use, and a copy of each hidden library function that inlining has exposed. */
#include "core/clone.h"
#include "core/walk.h"
#include "passes/library.h"
#include "passes/pass.h"
#include "passes/placement.h"

typedef struct Linker {
    PassContext *context;
    GHashTable *reached;
    GHashTable *copies; /* From a hidden Var to its copy. */
    Bindings found;
    Binding *top;
    Placement placement;
} Linker;

static void
reach(Linker *linker, Binding *binding)
{
    if (g_hash_table_add(linker->reached, binding))
        VEC_PUSH(linker->found, binding);
}

static Var *
copy_of(Linker *linker, const Var *hidden)
{
    Var *var = g_hash_table_lookup(linker->copies, hidden);
    if (var == NULL) {
        var = derived_var(hidden, "", hidden->type);
        g_hash_table_insert(linker->copies, (void *)hidden, var);
        placement_add(&linker->placement, linker->top, clone_binding(hidden->global->binding, var));
    }
    return var;
}

static void
link_in(Expr **place, void *data)
{
    Linker *linker = data;
    Expr *expr = *place;
    if (expr->kind != EXPR_VAR) {
        expr_visit_children(expr, link_in, data);
        return;
    }
    Var *var = expr->ref.var;
    if (var->global == NULL || var->global->binding == NULL)
        return;
    if (linker->context->purpose == FOR_PRINTING && var->name.in_library) {
        /* The printer may take an unchanged binding from Core too, unless it has no text. */
        bool may_print =
            linker->top->changed || (!linker->top->var->global->generated && var->global->copyable);
        if (var_is_nameable(var) || !may_print)
            return;
        var = copy_of(linker, var);
        *place = expr_ref(expr->span, var, expr->ref.types, expr->ref.evidence);
    }
    reach(linker, var->global->binding);
}

static bool
is_root(const PassContext *context, const Program *program, const Var *var)
{
    if (var->name.in_library)
        return false;
    if (var == program->main || var->global->method != NULL)
        return true;
    return context->purpose == FOR_PRINTING && (var->name.module != NULL || var->global->exported);
}

static void
link_program(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    Linker linker = {.context = context, .reached = reached, .copies = copies};
    FOR_EACH (binding, program->bindings)
        if (is_root(context, program, binding->var))
            reach(&linker, binding);
    FOR_EACH (binding, linker.found) {
        linker.top = binding;
        link_in(&binding->value, &linker);
    }

    placement_apply(&linker.placement, program);
    Bindings kept = {0};
    FOR_EACH (binding, program->bindings)
        if (g_hash_table_remove(reached, binding))
            VEC_PUSH(kept, binding);
    FOR_EACH (binding, linker.found)
        if (g_hash_table_contains(reached, binding))
            VEC_PUSH(kept, binding);
    program->bindings = kept;
}

const Pass pass_link = {
    .name = "link",
    .summary = "brings in the library code that the program needs, and drops dead bindings",
    .required = true,
    .rewrites = true,
    .run = link_program,
};
