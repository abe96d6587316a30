/* Renames a module: first declares all that it defines, then resolves what it mentions. */
#include "rename/renamer.h"
#include "syntax/build.h"

bool
is_skipped_word(const Renamer *renamer, const Symbol *text)
{
    const Trivia *trivia = renamer->module->syntax->trivia;
    return map_get(&trivia->skipped_words, text->id) != NULL ||
           (symbol_is_capital(text) && trivia->skips.count > 0);
}

void
need_own_header(Renamer *renamer, Span span, const char *reason)
{
    bind_to_header(renamer->module->syntax->trivia, span, reason);
}

/* An import or export list may name what was skipped, here or elsewhere. */
static void
resolve_list(Renamer *renamer, void resolve(Renamer *))
{
    DiagnosticList *errors = &renamer->diagnostics->errors;
    guint from = errors->count;
    resolve(renamer);
    if (outside == NULL || errors->count == from)
        return;
    DiagnosticList passed = VEC_FROM(*errors, from);
    VEC_APPEND(renamer->module->syntax->trivia->doubts, passed);
    need_own_header(renamer, passed.items[0]->span, "it lists a name that thunkwise does not know");
    errors->count = from;
}

static void
prepare_block(Renamer *renamer, AstBlock *block)
{
    collect_bindings(renamer, block);
    FOR_EACH (decl, block->decls) {
        if (!module_is_modelled(renamer->module))
            decl->excerpt = NEW_WITH(Excerpt, .module = renamer->module);
        if (ast_members(decl) != NULL)
            prepare_block(renamer, ast_members(decl));
    }
}

/* The lists grew in scratch memory. */
static void
keep_mentions(const AstBlock *block)
{
    FOR_EACH (decl, block->decls) {
        if (decl->excerpt == NULL)
            continue;
        Mentions *mentions = &decl->excerpt->mentions;
        *mentions = (Mentions){
            arena_copy(&lasting_arena, mentions->items, mentions->count * sizeof(Mention)),
            mentions->count, 0};
        if (ast_members(decl) != NULL)
            keep_mentions(ast_members(decl));
    }
}

/* Returns the declarations of types and classes. */
static AstDecls
declare_entities(Renamer *renamer, const AstBlock *body)
{
    AstDecls types = {0};
    FOR_EACH (decl, body->decls) {
        enter_excerpt(renamer, decl);
        if (decl->kind == DECL_DATA || decl->kind == DECL_SYNONYM || decl->kind == DECL_CLASS) {
            declare_type(renamer, decl);
            VEC_PUSH_IN(&renamer->scratch, types, decl);
        } else if (decl->kind == DECL_PRIMITIVE) {
            Ident *name = &decl->primitive.name;
            Var *var = var_new_global(name->text, name->span, NULL, ROLE_PRIMITIVE);
            var->global->primitive = decl->primitive.kind;
            define(renamer, SPACE_VAR, name, &var->name);
        } else if (decl->kind == DECL_PATTERN_SYNONYM) {
            Ident *name = &decl->pattern_synonym.name;
            DataCon *con = NEW_WITH(DataCon, .name = name_new(name->text, name->span));
            define(renamer, SPACE_CON, name, &con->name);
        }
    }
    return types;
}

/* The variable that holds the type, or NULL if the name has a binding or is a mistake. */
static Var *
declare_bodyless(Renamer *renamer, Ident *name)
{
    if (symbol_is_capital(name->text)) {
        name->entity = exports_find(&renamer->module->defined, SPACE_CON, name->text);
        if (is_opaque_synonym(name->con))
            return NULL;
        DataCon *con = NEW_WITH(DataCon, .name = name_new(name->text, name->span));
        define(renamer, SPACE_CON, name, &con->name);
        con->synonym = opaque_synonym(&con->name);
        return con->synonym->builder;
    }
    if (!is_skipped_word(renamer, name->text) ||
        exports_find(&renamer->module->defined, SPACE_VAR, name->text) != NULL)
        return NULL;
    bind_var(renamer, name, &(Binders){.top_level = true});
    var_make_opaque(name->var, NULL);
    return name->var;
}

/* Pattern synonyms come first, and values once the bindings are declared. */
static void
declare_all_bodyless(Renamer *renamer, const AstBlock *body, bool synonyms)
{
    FOR_EACH (decl, body->decls)
        for (guint i = 0; decl->kind == DECL_SIGNATURE && i < decl->about.names.count; i++) {
            Ident *name = &decl->about.names.items[i];
            enter_excerpt(renamer, decl);
            Var *var =
                symbol_is_capital(name->text) == synonyms ? declare_bodyless(renamer, name) : NULL;
            if (var != NULL)
                VEC_PUSH(renamer->module->syntax->bodyless,
                         (AstBinder){var, ast_type_copy(decl->about.type)});
        }
}

static void
rename_bodyless(Renamer *renamer)
{
    AstBinders binders = renamer->module->syntax->bodyless;
    renamer->excerpt = NULL;
    FOR_INDEX (i, binders)
        binders.items[i].signature = rename_signature(renamer, binders.items[i].signature);
}

static void
apply_fixity(Renamer *renamer, const AstBlock *block, const AstDecl *decl, Ident *name,
             GHashTable *fixed)
{
    const Exports *defined = &renamer->module->defined;
    Namespace space = symbol_is_capital(name->text) ? SPACE_CON : SPACE_VAR;
    if (exports_find(defined, space, name->text) == NULL)
        space = SPACE_TYPE;
    name->entity = exports_find(defined, space, name->text);
    check_unqualified(renamer, name);
    if (name->entity == NULL) {
        report_undefined(renamer, decl, name, block);
        return;
    }
    if (!g_hash_table_add(fixed, name->entity))
        renamer_error(renamer, name->span, "'%s' has a fixity already", name->text->text);
    name->entity->fixity = decl->about.fixity;
    Name *type = exports_find(defined, SPACE_TYPE, name->text);
    if (type != NULL)
        type->fixity = decl->about.fixity;
    note_binder(renamer, space, name);
}

/* Constructors come first, since pattern bindings need them in order to declare their variables. */
static void
apply_fixities(Renamer *renamer, const AstBlock *block, bool constructors, GHashTable *fixed)
{
    FOR_EACH (decl, block->decls) {
        enter_excerpt(renamer, decl);
        if (decl->kind == DECL_CLASS)
            apply_fixities(renamer, decl->type.body, constructors, fixed);
        if (decl->kind == DECL_FIXITY)
            FOR_INDEX (i, decl->about.names)
                if (symbol_is_capital(decl->about.names.items[i].text) == constructors)
                    apply_fixity(renamer, block, decl, &decl->about.names.items[i], fixed);
    }
}

static void
rename_pattern_synonym(Renamer *renamer, AstDecl *decl)
{
    __auto_type parts = &decl->pattern_synonym;
    resolve_global(renamer, SPACE_TYPE, &parts->owner);
    resolve_global(renamer, SPACE_VAR, &parts->view);
    resolve_global(renamer, SPACE_CON, &parts->viewed);
    resolve_global(renamer, SPACE_VAR, &parts->builder);
    DataCon *con = parts->name.con;
    con->synonym =
        NEW_WITH(PatternSynonym, parts->view.var, parts->viewed.con, .builder = parts->builder.var);
    con->owner = parts->owner.tycon;
    if (con->owner != NULL)
        VEC_PUSH(con->owner->pattern_synonyms, con);
}

static void
rename_other_decls(Renamer *renamer, const AstBlock *body)
{
    bool has_defaults = false;
    FOR_EACH (decl, body->decls) {
        enter_excerpt(renamer, decl);
        if (decl->kind == DECL_CLASS) {
            rename_default_methods(renamer, decl);
        } else if (decl->kind == DECL_INSTANCE) {
            rename_instance(renamer, decl);
        } else if (decl->kind == DECL_PRIMITIVE) {
            decl->primitive.type = rename_signature(renamer, decl->primitive.type);
        } else if (decl->kind == DECL_PATTERN_SYNONYM) {
            rename_pattern_synonym(renamer, decl);
        } else if (decl->kind == DECL_DEFAULT) {
            if (has_defaults)
                renamer_error(renamer, decl->span, "a module has at most one default declaration");
            has_defaults = true;
            rename_types(renamer, decl->defaults);
        }
    }
}

static void
find_main(Renamer *renamer)
{
    Module *module = renamer->module;
    Ident name = {symbol("main"), .span = module->syntax->name.span};
    if (name.span.start == 0)
        name.span = (Span){module->source->base, module->source->base};
    module->main = (Var *)find_global(renamer, SPACE_VAR, NULL, name.text);
    if (module->syntax->has_exports && module_export(module, SPACE_VAR, name.text) != NULL)
        module->main = (Var *)module_export(module, SPACE_VAR, name.text);
    else if (module->syntax->trivia->skips.count > 0 && module->main == NULL)
        return;
    else if (module->main == NULL)
        renamer_error(renamer, name.span, "the module Main does not define 'main'");
    else if (module->syntax->has_exports)
        renamer_error(renamer, name.span, "the module Main does not export 'main'");
}

static void
mark_exported(Renamer *renamer)
{
    Module *module = renamer->module;
    if (symbol_is(module->name, "Main")) {
        find_main(renamer);
        if (module->main != NULL)
            module->main->global->exported = true;
        return;
    }
    FOR_EACH (name, module->exports.listed[SPACE_VAR])
        if (!name_is_imported(name))
            ((Var *)name)->global->exported = true;
}

static Scope
scope_new(void)
{
    return (Scope){g_hash_table_new(NULL, NULL), g_ptr_array_new()};
}

static void
scope_free(Scope *scope)
{
    g_hash_table_unref(scope->innermost);
    g_ptr_array_unref(scope->stack);
}

void
rename_module(Diagnostics *diagnostics, Module *module, bool is_root)
{
    g_autoptr(GHashTable) homes = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) fixed = g_hash_table_new(NULL, NULL);
    Renamer renamer = {diagnostics, module, .vars = scope_new(), .tyvars = scope_new(),
                       .homes = homes};
    AstBlock *body = module->syntax->body;
    guint errors_before = diagnostics->errors.count;
    resolve_list(&renamer, resolve_imports);

    /* After a failed import, each use of the missing name would be reported again. */
    if (diagnostics->errors.count == errors_before) {
        prepare_block(&renamer, body);
        AstDecls types = declare_entities(&renamer, body);
        declare_synonyms(&renamer, body);
        declare_all_bodyless(&renamer, body, true);
        apply_fixities(&renamer, body, true, fixed);
        declare_bindings(&renamer, body, true);
        declare_all_bodyless(&renamer, body, false);
        bind_synonyms(&renamer, body);
        /* A pattern binding's fields were looked up before all variables were declared. */
        renamer.resolved[SPACE_VAR] = (Map){0};
        apply_fixities(&renamer, body, false, fixed);
        rename_type_decls(&renamer, types);
        attach_descriptions(&renamer, body, true, false);
        attach_synonym_signatures(&renamer, body);
        rename_bindings(&renamer, body);
        rename_other_decls(&renamer, body);
        rename_bodyless(&renamer);
        keep_mentions(body);
        resolve_list(&renamer, resolve_exports);
        if (is_root)
            mark_exported(&renamer);
    }
    if (renamer.errors_kept > 0)
        diagnostics->errors.count = renamer.errors_kept;
    scope_free(&renamer.vars);
    scope_free(&renamer.tyvars);
    arena_clear(&renamer.scratch);
}
