/* Starts from the exports and instances, and follows what the printed code mentions. */
#include "print/module/outline.h"

#include "core/cache/synopsis.h"
#include "syntax/build.h"

typedef struct Planner {
    Outline outline;
    const Module *root;
    GHashTable *fixed;
    Arena scratch;
    Map patterns; /* Top-level pattern bindings, by where they start. */
    Items waiting;
} Planner;

Definition *
outline_definition(const Outline *outline, const Var *var)
{
    return name_is_imported(&var->name) && !var_is_made(var)
               ? NULL
               : map_get(&outline->definitions, var->name.id);
}

static Item *
item_defining(const Planner *planner, const Var *var)
{
    const Definition *definition = outline_definition(&planner->outline, var);
    return definition != NULL ? definition->item : NULL;
}

/* Collecting items */

static bool
declares_defaults(const Module *module)
{
    FOR_EACH (decl, module->syntax->body->decls)
        if (decl->kind == DECL_DEFAULT)
            return true;
    return false;
}

static void
define(Outline *outline, Item *item, Var *var, const AstType *signature)
{
    VEC_PUSH_IN(&outline->arena, item->vars, var);
    map_put_in(&outline->arena, &outline->definitions, var->name.id,
               ARENA_NEW_WITH(&outline->arena, Definition, item, .signature = signature));
}

static void
collect_binding(Planner *planner, Item *item, bool from_core)
{
    const AstDecl *decl = item->decl, *parent = item->parent != NULL ? item->parent->decl : NULL;
    /* The output has the monomorphism restriction, so that its sharing is predictable. */
    from_core |= decl->excerpt->has_restricted &&
                 !module_has(decl->excerpt->module, EXT_MONOMORPHISM_RESTRICTION);
    FOR_EACH (binder, decl->value.binding->binders) {
        from_core |= !item->fixed && binder.var->global->binding->changed;
        if (parent != NULL && parent->kind == DECL_CLASS)
            binder.signature =
                parent->type.methods.items[binder.var->global->method_index].signature;
        define(&planner->outline, item, binder.var, binder.signature);
    }
    item->from_core = from_core && !item->fixed;
    if (decl->kind == DECL_PATTERN)
        map_put_in(&planner->scratch, &planner->patterns, decl->value.binding->pattern->span.start,
                   item);
}

static Items
collect_items(Planner *planner, const AstBlock *block, Item *parent, bool from_core)
{
    Arena *arena = &planner->outline.arena;
    Items items = VEC_SIZED_IN(arena, Items, block->decls.count);
    FOR_INDEX (i, items) {
        const AstDecl *decl = block->decls.items[i];
        Item *item = items.items[i] =
            ARENA_NEW_WITH(arena, Item, decl, .parent = parent, .keeps_text = true);
        item->fixed = parent != NULL
                          ? parent->fixed
                          : planner->fixed != NULL && g_hash_table_contains(planner->fixed, decl);
        if (ast_members(decl) != NULL)
            item->members = collect_items(planner, ast_members(decl), item, from_core);
        if (ast_is_binding(decl))
            collect_binding(planner, item, from_core);
    }
    return items;
}

/* The pattern binding whose shared match `var` is, or NULL. */
static Item *
pattern_matched_by(const Planner *planner, const Var *var)
{
    bool is_match = var_is_made(var) && var->name.module != NULL;
    return is_match ? map_get(&planner->patterns, var->name.span.start) : NULL;
}

static void
place_made_bindings(Planner *planner)
{
    Outline *outline = &planner->outline;
    Item *origin = NULL;
    FOR_EACH (section, outline->sections)
        if (origin == NULL && section.items.count > 0)
            origin = section.items.items[0];
    FOR_EACH (binding, planner->outline.program->bindings) {
        Var *var = binding->var;
        Item *item = item_defining(planner, var);
        if (item != NULL) {
            origin = item->parent != NULL ? item->parent : item;
        } else if (var_is_made(var)) {
            if (pattern_matched_by(planner, var) != NULL) {
                origin = pattern_matched_by(planner, var);
                origin->from_core |= binding->changed;
            }
            item = ARENA_NEW_WITH(&outline->arena, Item, .origin = origin, .from_core = true);
            define(outline, item, var, NULL);
            VEC_PUSH_IN(&outline->arena, origin->followers, item);
        }
    }
}

/* If other code selects from a pattern binding's match, its text would repeat the work. */
static void
share_matches(Planner *planner)
{
    FOR_EACH_TOP (binding, planner->outline.program->bindings) {
        Vars mentioned = binding_synopsis(binding)->globals;
        FOR_EACH (var, mentioned) {
            Item *pattern = pattern_matched_by(planner, var);
            if (pattern != NULL && pattern != item_defining(planner, binding->var))
                pattern->from_core = true;
        }
    }
}

/* Reaching items */

/* `item` may be NULL. */
static void
keep(Planner *planner, Item *item)
{
    if (item == NULL || item->alive)
        return;
    item->alive = true;
    VEC_PUSH_IN(&planner->scratch, planner->waiting, item);
}

static Item *
mentioned_item(const Planner *planner, const Mention *mention)
{
    return mention->space == SPACE_VAR && !mention->binds
               ? item_defining(planner, (Var *)mention->entity)
               : NULL;
}

static void
keep_needed_by(Planner *planner, const Item *item)
{
    if (!item->from_core) {
        FOR_EACH (mention, item->decl->excerpt->mentions)
            keep(planner, mentioned_item(planner, &mention));
        return;
    }
    FOR_EACH (var, item->vars) {
        Vars mentioned = binding_synopsis(var->global->binding)->globals;
        FOR_EACH (used, mentioned)
            keep(planner, item_defining(planner, used));
    }
}

static void
note_source_mentions(Planner *planner, Items items)
{
    FOR_EACH (item, items) {
        FOR_EACH (mention, item->decl->excerpt->mentions) {
            Item *other = mentioned_item(planner, &mention);
            if (other != NULL && other != item)
                other->mentioned = true;
        }
        note_source_mentions(planner, item->members);
    }
}

/* What the root module never used is the user's to remove. */
static void
keep_roots(Planner *planner, Items items, bool in_root)
{
    FOR_EACH (item, items) {
        if (item->decl->kind == DECL_DEFAULT && !in_root)
            continue;
        if (!ast_is_binding(item->decl) || item->parent != NULL ||
            (in_root && !item->mentioned && item->vars.count > 0))
            keep(planner, item);
        keep_roots(planner, item->members, in_root);
    }
}

static void
reach(Planner *planner)
{
    note_source_mentions(planner, VEC_LAST(planner->outline.sections).items);
    FOR_EACH (section, planner->outline.sections)
        keep_roots(planner, section.items, section.module == planner->root);
    Names exported = planner->root->exports.listed[SPACE_VAR];
    if (planner->root->main != NULL && !planner->root->syntax->has_exports)
        exported = VEC_OF_IN(&planner->scratch, Names, &planner->root->main->name);
    FOR_EACH (name, exported)
        keep(planner, item_defining(planner, (Var *)name));

    FOR_EACH (item, planner->waiting) {
        keep_needed_by(planner, item);
        if (item->origin != NULL)
            item->origin->has_heir = planner->outline.has_made = true;
    }
}

static Outline
plan(const Program *program, bool from_core, GHashTable *fixed)
{
    Planner planner = {.root = VEC_LAST(program->modules), .fixed = fixed};
    Outline *outline = &planner.outline;
    outline->program = program;
    outline->in_place = fixed != NULL;
    outline->has_defaults = declares_defaults(planner.root);
    FOR_EACH (module, program->modules) {
        bool defaults_differ =
            module != planner.root && (outline->has_defaults || declares_defaults(module));
        Items items =
            collect_items(&planner, module->syntax->body, NULL, from_core || defaults_differ);
        VEC_PUSH_IN(&outline->arena, outline->sections, (Section){module, items});
    }
    place_made_bindings(&planner);
    if (planner.patterns.count > 0)
        share_matches(&planner);
    reach(&planner);
    arena_clear(&planner.scratch);
    return planner.outline;
}

Outline
outline_program(const Program *program, bool from_core)
{
    return plan(program, from_core, NULL);
}

Outline
outline_in_place(const Program *program, GHashTable *fixed)
{
    return plan(program, false, fixed);
}

void
outline_clear(Outline *outline)
{
    arena_clear(&outline->arena);
}
