/* Settles which bindings the program consists of.
 *
 * For the machine that is whatever `main` reaches, the library included, so that later passes
 * improve it too. For printing it is the user's bindings, those made by passes that are still in
 * use, and a copy of each hidden library function that inlining has exposed. */
#include "core/clone.h"
#include "core/walk.h"
#include "passes/manager/manager.h"
#include "passes/manager/placement.h"
#include "passes/shared/library.h"
#include "passes/shared/unlinked.h"

typedef struct Linker {
    PassContext *context;
    Arena arena;
    Map reached; /* From a Var to its Binding. */
    Map copies;  /* From a hidden Var to its copy. */
    Bindings found;
    Binding *top;
    Placement placement;
} Linker;

static bool
is_reached(const Linker *linker, const Var *var)
{
    return map_get(&linker->reached, map_address_key(var)) != NULL;
}

static void
reach(Linker *linker, const Var *var)
{
    if (var->global->stand_in != NULL)
        var = var->global->stand_in;
    if (is_reached(linker, var) || var->global->binding == NULL ||
        (linker->context->target->is_printed && name_is_imported(&var->name)))
        return;
    map_put_in(&linker->arena, &linker->reached, map_address_key(var), var->global->binding);
    VEC_PUSH_IN(&linker->arena, linker->found, var->global->binding);
}

static bool
has_rule(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_has_trait(var, TRAIT_TRUE_UNDER_O);
}

/* The rule needs the pragmas of its subject, and of the functions that test it. */
static bool
is_for_rule(const Var *hidden)
{
    return has_rule(hidden, NULL) || binding_mentions_any(hidden->global->binding, has_rule, NULL);
}

static Var *
copy_of(Linker *linker, const Var *hidden)
{
    Var *var = map_get(&linker->copies, hidden->name.id);
    if (var == NULL) {
        var = derived_var(hidden, "", hidden->type);
        var->global->traits = hidden->global->traits & (TRAIT_TRUE_UNDER_O | TRAIT_FOR_GHC);
        if (linker->context->target->trusts_ghc || is_for_rule(hidden) ||
            var_has_trait(hidden, TRAIT_FOR_GHC))
            var->inlining = hidden->inlining;
        map_put_in(&linker->arena, &linker->copies, hidden->name.id, var);
        placement_add(&linker->placement, linker->top, clone_binding(hidden->global->binding, var));
    }
    return var;
}

/* The printer may take an unchanged binding from Core too, unless it has no text. */
static bool
needs_copy(const Linker *linker, const Var *var)
{
    return linker->context->target->is_printed && name_is_imported(&var->name) &&
           var->global != NULL && var->global->binding != NULL && !var_is_nameable(var) &&
           (linker->top->changed ||
            (!linker->top->var->global->generated && var->global->copyable));
}

static void
use_copies(Expr **place, void *linker)
{
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR && needs_copy(linker, expr->ref.var))
        *place = expr_ref(expr->span, copy_of(linker, expr->ref.var), expr->ref.types,
                          expr->ref.evidence);
    else
        expr_visit_children(expr, use_copies, linker);
}

static void
link_in(Linker *linker, Binding *top)
{
    linker->top = top;
    bool has_hidden = false;
    Vars globals = binding_synopsis(top)->globals;
    FOR_EACH (var, globals) {
        bool is_hidden = !is_reached(linker, var) && needs_copy(linker, var);
        reach(linker, is_hidden ? copy_of(linker, var) : var);
        has_hidden |= is_hidden;
    }
    if (has_hidden) {
        use_copies(&top->value, linker);
        binding_touch(top);
    }
}

static bool
is_root(const Program *program, const Var *var)
{
    return !name_is_imported(&var->name) &&
           (var == program->main || var->global->method != NULL || var->global->exported);
}

/* Follows the bindings that were found from index `first` on. */
static void
follow(Linker *linker, guint first, bool unused)
{
    for (guint i = first; i < linker->found.count; i++) {
        bindings_look_ahead(linker->found, i);
        linker->found.items[i]->unused = unused;
        link_in(linker, linker->found.items[i]);
    }
}

/* Those that it had keep their order, and the new ones follow. */
static Bindings
reached_bindings(Linker *linker, Bindings old)
{
    Bindings kept = VEC_SIZED(Bindings, linker->found.count);
    Map had = {0};
    map_reserve(&linker->arena, &had, old.count);
    kept.count = 0;
    FOR_EACH_TOP (binding, old) {
        map_put_in(&linker->arena, &had, map_address_key(binding), binding);
        if (is_reached(linker, binding->var))
            VEC_PUSH(kept, binding);
    }
    FOR_EACH (binding, linker->found)
        if (map_get(&had, map_address_key(binding)) == NULL)
            VEC_PUSH(kept, binding);
    return kept;
}

static void
link_program(PassContext *context, Program *program)
{
    Linker linker = {.context = context};
    map_reserve(&linker.arena, &linker.reached, program->bindings.count);
    FOR_EACH_TOP (binding, program->bindings) {
        if (is_root(program, binding->var))
            reach(&linker, binding->var);
        if (has_rule(binding->var, NULL)) /* One copy serves every link. */
            map_put_in(&linker.arena, &linker.copies, known_var("optimised")->name.id,
                       binding->var);
    }
    follow(&linker, 0, false);
    /* Text that is printed as written may mention what its Core no longer does. */
    guint used = linker.found.count;
    FOR_EACH_TOP (binding, program->bindings)
        if (context->target->is_printed && binding->var->name.module != NULL)
            reach(&linker, binding->var);
    follow(&linker, used, true);

    placement_apply(&linker.placement, program);
    program->bindings = reached_bindings(&linker, program->bindings);
    /* The library's bindings come with facts of their own. */
    if (context->target->owns_library) {
        program_forget_facts(program);
        note_unlinked_callers(program);
    }
    arena_clear(&linker.arena);
}

const Pass pass_link = {
    .name = "link",
    .summary = "brings in the library code that the program needs, and drops dead bindings",
    .required = true,
    .rewrites = true,
    .run = link_program,
};
