#include "driver/isolate.h"

#include "core/walk.h"
#include "driver/declarations.h"
#include "print/module/in_place.h"
#include "rename/excerpt.h"
#include "support/graph.h"
#include "syntax/build.h"

/* A declaration is known by its index. */
typedef struct Isolator {
    const Module *root;
    AstDecls decls;
    Indices *dependants; /* For each declaration, those that are fixed if it is. */
    Indices fixed;       /* Those that are so for a reason of their own. */
    GHashTable *fixed_set;
    guint current;
} Isolator;

static void
fix(Isolator *isolator, guint decl)
{
    VEC_PUSH(isolator->fixed, decl);
}

static void
depend(Isolator *isolator, guint dependant, guint needed)
{
    if (needed == ELSEWHERE)
        fix(isolator, dependant);
    else if (needed != dependant)
        VEC_PUSH(isolator->dependants[needed], dependant);
}

static void
follow_text(Isolator *isolator, const AstDecl *decl)
{
    FOR_EACH (mention, decl->excerpt->mentions) {
        if (mention.via != NULL && !module_is_imported(mention.via))
            fix(isolator, isolator->current);
        if (name_is_imported(mention.entity) || mention.entity->module == NULL)
            continue;
        guint home = declaration_holding(isolator->root, mention.entity->span);
        bool describes = mention.binds && decl == isolator->decls.items[isolator->current];
        if (home != ELSEWHERE &&
            (describes || takes_its_type_from_uses(isolator->decls.items[home])))
            depend(isolator, home, isolator->current);
        if (!describes)
            depend(isolator, isolator->current, home);
    }
    const AstBlock *members = ast_members(decl);
    for (guint i = 0; members != NULL && i < members->decls.count; i++)
        follow_text(isolator, members->decls.items[i]);
}

static void
follow_instance(Instance *instance, void *data)
{
    Isolator *isolator = data;
    if (span_is_users(instance->span))
        depend(isolator, isolator->current, declaration_holding(isolator->root, instance->span));
}

/* Core shows the instances, which the text does not name. */
static void
follow_core(Expr *expr, void *data)
{
    Isolator *isolator = data;
    Evidences evidences = expr->kind == EXPR_VAR   ? expr->ref.evidence
                          : expr->kind == EXPR_CON ? expr->con.evidence
                                                   : (Evidences){0};
    FOR_EACH (evidence, evidences)
        evidence_each_instance(evidence, follow_instance, isolator);
    const Var *var = expr->kind == EXPR_VAR ? expr->ref.var : NULL;
    if (var != NULL && var->global != NULL && !name_is_imported(&var->name))
        depend(isolator, isolator->current, declaration_defining(isolator->root, var));
    /* The printer takes a string for a String. */
    if (expr->kind == EXPR_LITERAL && expr->literal->kind == LITERAL_STRING &&
        module_has(isolator->root, EXT_OVERLOADED_STRINGS))
        fix(isolator, isolator->current);
}

static void
find_fixed(Isolator *isolator, const Program *program)
{
    FOR_INDEX (i, isolator->decls) {
        isolator->current = i;
        follow_text(isolator, isolator->decls.items[i]);
        if (!stands_alone(isolator->root->source, isolator->root->syntax->body, i))
            fix(isolator, i);
    }
    FOR_EACH (binding, program->bindings) {
        if ((isolator->current = declaration_defining(isolator->root, binding->var)) == ELSEWHERE)
            continue;
        expr_each_node(binding->value, follow_core, isolator);
        const Instance *instance = binding->var->global->instance;
        for (guint i = 0; instance != NULL && i < instance->supers.count; i++)
            evidence_each_instance(instance->supers.items[i], follow_instance, isolator);
        /* Its text relies on an extension that the printer does without. */
        if (binding->changed)
            fix(isolator, isolator->current);
        binding->changed = false;
    }
    const bool *fixed = graph_reachable(&lasting_arena, isolator->dependants, isolator->decls.count,
                                        isolator->fixed);
    FOR_EACH (decl, isolator->decls)
        if (fixed[decl_at])
            g_hash_table_add(isolator->fixed_set, decl);
}

static bool
is_free(const Isolator *isolator, guint decl)
{
    return decl != ELSEWHERE &&
           !g_hash_table_contains(isolator->fixed_set, isolator->decls.items[decl]);
}

GHashTable *
isolate_root(Program *program)
{
    Module *root = VEC_LAST(program->modules);
    AstDecls decls = root->syntax->body->decls;
    Isolator isolator = {root, decls, NEW_ARRAY(Indices, decls.count),
                         .fixed_set = g_hash_table_new(NULL, NULL)};
    find_fixed(&isolator, program);

    Program isolated = {.modules = VEC_OF(Modules, root)};
    FOR_EACH (binding, program->bindings) {
        Global *global = binding->var->global;
        if (!is_free(&isolator, declaration_defining(root, binding->var)))
            continue;
        global->exported |= binding->var->written && global->method == NULL;
        VEC_PUSH(isolated.bindings, binding);
    }
    FOR_EACH (type, program->datatypes)
        if (is_free(&isolator, declaration_holding(root, type->name.span)))
            VEC_PUSH(isolated.datatypes, type);
    *program = isolated;
    root->main = NULL;
    root->exports = root->defined;
    return isolator.fixed_set;
}
