#include "driver/confine.h"

#include "core/query.h"
#include "driver/declarations.h"
#include "driver/printable.h"
#include "passes/pipeline.h"
#include "passes/shared/library.h"
#include "print/module/in_place.h"
#include "rename/excerpt.h"
#include "syntax/trivia.h"

static void
export_all(const Exports *entities)
{
    FOR_EACH (name, entities->listed[SPACE_VAR])
        if (!name_is_imported(name))
            ((Var *)name)->global->exported = true;
}

const Module *
module_bound_to_header(Modules modules)
{
    FOR_EACH (module, modules)
        if (module->syntax->trivia->bound_to_header != NULL)
            return module;
    return NULL;
}

bool
export_to_unseen_code(Modules modules)
{
    bool is_open = false;
    FOR_EACH (module, modules) {
        const Trivia *trivia = module->syntax->trivia;
        is_open |= trivia->has_unseen_code || trivia->skips.count > 0;
        if (trivia->skips.count == 0)
            continue;
        export_all(&module->defined);
        FOR_EACH (import, module->imports)
            export_all(&import->exports);
    }
    /* An unread module may import any other. */
    FOR_EACH (unread, modules)
        if (unread->parsing == NULL)
            FOR_EACH (module, modules)
                export_all(&module->exports);
    return is_open;
}

static Module *
module_of(const Program *program, const Binding *binding)
{
    const Source *source = span_source(declaring_span(binding->var));
    FOR_EACH (module, program->modules)
        if (module->source == source)
            return module;
    return NULL;
}

void
find_unprintable_code(const Program *program)
{
    if (outside == NULL)
        return;
    FOR_EACH (binding, program->bindings) {
        const Name *cause = inspect_for_printing(binding).cause;
        if (cause != NULL && module_of(program, binding) != NULL)
            bind_to_header(
                module_of(program, binding)->syntax->trivia, binding->var->name.span,
                lasting_printf("code that rests on '%s' must keep its text", cause->text->text));
    }
}

void
set_unprintable_aside(Program *program)
{
    Bindings kept = {0};
    FOR_EACH (binding, program->bindings)
        if (inspect_for_printing(binding).cause == NULL)
            VEC_PUSH(kept, binding);
        else
            var_make_opaque(binding->var, NULL);
    if (kept.count == program->bindings.count)
        return;
    program->bindings = kept;
    program->main = NULL;
    FOR_EACH (module, program->modules)
        export_all(&module->defined);
}

/* One module */

const char *
obstacle_to_rewriting(const Module *module)
{
    const AstModule *syntax = module->syntax;
    if (module->parsing == NULL || syntax->trivia->is_stand_in)
        return "a build generates it";
    if (module_has(module, EXT_STRICT))
        return "the extension Strict would change the meaning of new code";
    if (!module_has(module, EXT_MONOMORPHISM_RESTRICTION))
        return "under NoMonomorphismRestriction, new bindings could repeat work";
    FOR_EACH (name, syntax->trivia->other_extensions)
        if (extension_reach(name) != REACH_NOTHING)
            return lasting_printf("the extension %s would change the meaning of new code", name);
    if (syntax->trivia->is_safe)
        return "Safe Haskell may forbid the imports that new code needs";
    return syntax->body->column == 0 || syntax->body->decls.count == 0
               ? "it has no declarations in a layout block"
               : NULL;
}

static const AstDecl *
declaration_of(const Module *module, const Var *var)
{
    guint index = declaration_defining(module, var);
    return index != ELSEWHERE ? module->syntax->body->decls.items[index] : NULL;
}

static bool
may_choose_fixed_type(const Module *module, const AstDecl *decl, GHashTable *fixed)
{
    FOR_EACH (mention, decl->excerpt->mentions) {
        const AstDecl *home = mention.space == SPACE_VAR && mention.entity->module == module
                                  ? declaration_of(module, (Var *)mention.entity)
                                  : NULL;
        if (home != NULL && takes_its_type_from_uses(home) && g_hash_table_contains(fixed, home))
            return true;
    }
    const AstBlock *members = ast_members(decl);
    for (guint i = 0; members != NULL && i < members->decls.count; i++)
        if (may_choose_fixed_type(module, members->decls.items[i], fixed))
            return true;
    return false;
}

static GHashTable *
fixed_declarations(const Program *program, const Module *root, bool is_checked_by_ghc)
{
    GHashTable *fixed = g_hash_table_new(NULL, NULL);
    const AstBlock *body = root->syntax->body;
    guint splice = root->syntax->trivia->first_splice;
    FOR_EACH (decl, body->decls)
        if (decl->is_outline || (splice != 0 && decl->span.start > splice) ||
            !stands_alone(root->source, body, decl_at))
            g_hash_table_add(fixed, decl);
    FOR_EACH (binding, program->bindings) {
        const AstDecl *decl = declaration_of(root, binding->var);
        Printability found = decl != NULL ? inspect_for_printing(binding) : (Printability){0};
        /* The printer takes a string for a String. */
        bool may_be_ambiguous = found.has_string && module_has(root, EXT_OVERLOADED_STRINGS);
        if (found.cause != NULL || (may_be_ambiguous && !is_checked_by_ghc))
            g_hash_table_add(fixed, (void *)decl);
    }
    for (guint known = 0; known != g_hash_table_size(fixed);) {
        known = g_hash_table_size(fixed);
        FOR_EACH (decl, body->decls)
            if (may_choose_fixed_type(root, decl, fixed))
                g_hash_table_add(fixed, decl);
    }
    return fixed;
}

GHashTable *
confine_to_module(Program *program, Module *root, bool is_checked_by_ghc)
{
    GHashTable *fixed = fixed_declarations(program, root, is_checked_by_ghc);
    Program confined = {VEC_OF(Modules, root), .is_analysed = program->is_analysed};
    export_all(&root->defined);
    FOR_EACH (binding, program->bindings) {
        const AstDecl *decl = declaration_of(root, binding->var);
        binding->changed = false; /* The module keeps its extensions. */
        if (decl != NULL && g_hash_table_contains(fixed, decl)) {
            binding->var->facts = (Facts){0};
            var_make_opaque(binding->var, NULL);
        } else if (decl != NULL) {
            VEC_PUSH(confined.bindings, binding);
        }
    }
    FOR_EACH (decl, root->syntax->body->decls)
        if (decl->kind == DECL_DATA && !g_hash_table_contains(fixed, decl))
            VEC_PUSH(confined.datatypes, decl->type.name.tycon);
    *program = confined;
    root->main = NULL;
    root->exports = root->defined;
    return fixed;
}

/* Its imports */

static void
make_imported(Module *module, Namespace space, Name *entity)
{
    if (name_is_imported(entity))
        return;
    entity->origin = ORIGIN_MODEL;
    if (module_export(module, space, entity->text) == entity)
        entity->public_module = module->name;
}

void
turn_into_library(const Program *program, Module *module)
{
    module->origin = ORIGIN_MODEL;
    for (Namespace space = 0; space < NAMESPACES; space++)
        FOR_EACH (entity, module->defined.listed[space])
            make_imported(module, space, entity);
    FOR_EACH (instance, module->instances)
        FOR_EACH (method, instance->methods)
            make_imported(module, SPACE_VAR, &method->name);
    Program library = {.modules = VEC_OF(Modules, module)};
    FOR_EACH (binding, program->bindings) {
        Var *var = binding->var;
        if (declaration_of(module, var) == NULL)
            continue;
        make_imported(module, SPACE_VAR, &var->name);
        binding->changed = false;
        /* A copy of a constant would repeat its work. */
        if (binding_lambda(binding) == NULL && !expr_is_atom(binding->value))
            var->inlining = INLINE_NEVER;
        const Name *cause = inspect_for_printing(binding).cause;
        if (cause != NULL && (cause->origin != ORIGIN_MODEL || cause->public_module != NULL))
            var_make_opaque(var, NULL);
        else
            VEC_PUSH(library.bindings, binding);
    }
    assess_library(&library);
    pipeline_find_demands(&(PassContext){.target = &target_embedding, .journal = NEW(Journal)},
                          &library);
}
