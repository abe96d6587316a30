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
is_root(const Program *program, const Var *var)
{
    return !var->name.in_library &&
           (var == program->main || var->global->method != NULL || var->global->exported);
}

/* Follows the bindings that were found from index `first` on. */
static void
follow(Linker *linker, guint first, bool unused)
{
    for (guint i = first; i < linker->found.count; i++) {
        linker->top = linker->found.items[i];
        linker->top->unused = unused;
        link_in(&linker->top->value, linker);
    }
}

static void
link_program(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    Linker linker = {.context = context, .reached = reached, .copies = copies};
    FOR_EACH (binding, program->bindings)
        if (is_root(program, binding->var))
            reach(&linker, binding);
    follow(&linker, 0, false);
    /* Text that is printed as written may mention what its Core no longer does. */
    guint used = linker.found.count;
    FOR_EACH (binding, program->bindings)
        if (context->purpose == FOR_PRINTING && binding->var->name.module != NULL)
            reach(&linker, binding);
    follow(&linker, used, true);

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
