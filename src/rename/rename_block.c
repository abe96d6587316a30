/* Blocks of bindings: their clauses, signatures and order. */
#include "rename/renamer.h"
#include "syntax/build.h"

void
enter_excerpt(Renamer *renamer, const AstDecl *decl)
{
    if (decl->excerpt != NULL)
        renamer->excerpt = decl->excerpt;
}

static guint
arity_of(const AstDecl *function)
{
    return function->value.binding->clauses.items[0]->patterns.count;
}

static bool
continues_function(const AstDecl *previous, const AstDecl *decl)
{
    return previous != NULL && previous->kind == DECL_FUNCTION && decl->kind == DECL_FUNCTION &&
           previous->value.name.text == decl->value.name.text &&
           arity_of(previous) + arity_of(decl) > 0;
}

static void
add_clause(Renamer *renamer, AstDecl *function, const AstDecl *decl)
{
    AstBinding *binding = function->value.binding;
    if (arity_of(decl) != arity_of(function))
        renamer_error(renamer, decl->span,
                      "this clause of '%s' has %u parameters, but its first has %u",
                      decl->value.name.text->text, arity_of(decl), arity_of(function));
    VEC_PUSH(function->value.repeats, decl->value.name.span);
    VEC_PUSH(binding->clauses, decl->value.binding->clauses.items[0]);
    function->span = binding->span = span_join(function->span, decl->span);
}

void
collect_bindings(Renamer *renamer, AstBlock *block)
{
    guint kept = 0;
    FOR_EACH (decl, block->decls) {
        AstDecl *previous = kept > 0 ? block->decls.items[kept - 1] : NULL;
        if (continues_function(previous, decl)) {
            add_clause(renamer, previous, decl);
            continue;
        }
        block->decls.items[kept++] = decl;
        if (ast_is_binding(decl))
            VEC_PUSH(block->bindings, decl->value.binding);
    }
    block->decls.count = kept;
}

void
note_repeats(Renamer *renamer, const AstDecl *function, Var *var)
{
    FOR_EACH (span, function->value.repeats)
        note_binder(renamer, SPACE_VAR, &(Ident){.span = span, .var = var});
}

void
declare_bindings(Renamer *renamer, AstBlock *block, bool top_level)
{
    Binders binders = new_binders(renamer);
    binders.top_level = top_level;
    FOR_EACH (decl, block->decls) {
        if (!ast_is_binding(decl))
            continue;
        enter_excerpt(renamer, decl);
        AstPat *pattern = decl->value.binding->pattern;
        binders.found = &decl->value.binding->binders;
        if (pattern == NULL)
            bind_var(renamer, &decl->value.name, &binders);
        else
            rename_pattern(renamer, pattern, &binders);
        if (top_level)
            renamer->depth = 0;
        if (top_level && pattern == NULL)
            note_repeats(renamer, decl, decl->value.name.var);
        if (top_level && binding_has_bang(decl->value.binding))
            renamer_error(renamer, pattern->span, "a top-level binding cannot be strict");
    }
}

static GHashTable *
index_binders(const AstBlock *block)
{
    GHashTable *binders = g_hash_table_new(NULL, NULL);
    FOR_EACH (binding, block->bindings)
        FOR_INDEX (i, binding->binders)
            g_hash_table_insert(binders, binding->binders.items[i].var->name.text,
                                &binding->binders.items[i]);
    return binders;
}

AstType *
signature_for(Renamer *renamer, AstDecl *decl, guint index)
{
    if (index + 1 < decl->about.names.count)
        return rename_signature(renamer, ast_type_copy(decl->about.type));
    decl->about.type = rename_signature(renamer, decl->about.type);
    return decl->about.type;
}

static void
describe_binder(Renamer *renamer, AstDecl *decl, guint index, AstBinder *binder)
{
    Ident *name = &decl->about.names.items[index];
    Var *var = binder->var;
    name->var = var->global != NULL && var->global->method != NULL ? var->global->method : var;
    if (var->global != NULL)
        note_binder(renamer, SPACE_VAR, name);
    if (decl->kind == DECL_INLINE) {
        var->inlining = decl->about.inlining;
    } else if (decl->kind == DECL_FIXITY) {
        var->name.fixity = decl->about.fixity;
    } else if (binder->signature != NULL) {
        renamer_error(renamer, name->span, "'%s' has a type signature already", name->text->text);
    } else {
        binder->signature = signature_for(renamer, decl, index);
    }
}

void
attach_descriptions(Renamer *renamer, AstBlock *block, bool signatures, bool fixities)
{
    g_autoptr(GHashTable) binders = NULL;
    FOR_EACH (decl, block->decls) {
        if (decl->kind != DECL_INLINE && (decl->kind != DECL_SIGNATURE || !signatures) &&
            (decl->kind != DECL_FIXITY || !fixities))
            continue;
        if (binders == NULL)
            binders = index_binders(block);
        enter_excerpt(renamer, decl);
        if (decl->about.is_default)
            renamer_error(renamer, decl->span, "only a class has signatures for defaults");
        FOR_INDEX (i, decl->about.names) {
            Ident *name = &decl->about.names.items[i];
            AstBinder *binder = g_hash_table_lookup(binders, name->text);
            check_unqualified(renamer, name);
            if (binder != NULL)
                describe_binder(renamer, decl, i, binder);
            else if (name->entity == NULL)
                report_undefined(renamer, decl, name, block);
        }
    }
}

void
rename_binding(Renamer *renamer, AstBinding *binding)
{
    ScopeMark mark = scope_mark(renamer);
    if (binding->pattern == NULL)
        enter_signature(renamer, binding->binders.items[0].signature);
    FOR_EACH (clause, binding->clauses)
        rename_clause(renamer, clause);
    scope_restore(renamer, mark);
}

static bool
is_restricted(const AstBinding *binding)
{
    return binding->pattern != NULL || (binding->binders.items[0].signature == NULL &&
                                        binding->clauses.items[0]->patterns.count == 0);
}

void
rename_bindings(Renamer *renamer, AstBlock *block)
{
    Dependencies *graph = dependencies_new(renamer, block->bindings.count);
    FOR_INDEX (i, block->bindings) {
        AstBinders binders = block->bindings.items[i]->binders;
        FOR_INDEX (j, binders)
            set_home(renamer, &binders.items[j].var->name, graph, i, &binders.items[j]);
    }
    FOR_EACH (decl, block->decls) {
        if (!ast_is_binding(decl))
            continue;
        enter_excerpt(renamer, decl);
        if (renamer->excerpt != NULL && is_restricted(decl->value.binding))
            renamer->excerpt->has_restricted = true;
        graph->current++;
        rename_binding(renamer, decl->value.binding);
    }
    graph->current = -1;
    order_bindings(renamer, block, graph);
}

/* Under Strict, `x = e` is `!x = e`. */
static void
make_strict(const Renamer *renamer, AstDecl *decl)
{
    AstBinding *binding = decl->value.binding;
    if (decl->kind == DECL_FUNCTION && arity_of(decl) == 0) {
        decl->kind = DECL_PATTERN;
        binding->pattern = NEW_PAT(PAT_VAR, decl->value.name.span, .name = decl->value.name);
    }
    if (binding->pattern != NULL)
        binding->pattern = strict_pattern(renamer, binding->pattern);
}

void
rename_block(Renamer *renamer, AstBlock *block)
{
    FOR_EACH (decl, block->decls)
        if (ast_is_binding(decl) && module_has(renamer->module, EXT_STRICT))
            make_strict(renamer, decl);
    collect_bindings(renamer, block);
    if (block->decls.count > 0)
        descend(renamer, block->decls.items[0]->span, block->bindings.count);
    declare_bindings(renamer, block, false);
    attach_descriptions(renamer, block, true, true);
    rename_bindings(renamer, block);
}
