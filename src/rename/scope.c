/* What is in scope. Imports are searched on demand, so that importing costs nothing. */
#include "rename/renamer.h"

enum {
    DEEPEST_CODE = 200000,
};

typedef struct Home {
    Dependencies *graph;
    guint index;
    const AstBinder *binder;
} Home;

typedef struct Resolution {
    Name *entity;
    Module *via;
    Name *rival; /* A second meaning. */
    Module *rival_via;
} Resolution;

ScopeMark
scope_mark(const Renamer *renamer)
{
    return (ScopeMark){renamer->vars.stack->len, renamer->tyvars.stack->len, renamer->depth};
}

static void
unwind(Scope *scope, guint depth)
{
    while (scope->stack->len > depth) {
        const ScopedName *local = g_ptr_array_remove_index(scope->stack, scope->stack->len - 1);
        g_hash_table_insert(scope->innermost, local->text, local->shadowed);
    }
}

void
scope_restore(Renamer *renamer, ScopeMark mark)
{
    unwind(&renamer->vars, mark.vars);
    unwind(&renamer->tyvars, mark.tyvars);
    renamer->depth = mark.depth;
}

bool
descend(Renamer *renamer, Span span, guint levels)
{
    renamer->depth += levels;
    if (renamer->depth > DEEPEST_CODE && renamer->errors_kept == 0) {
        Diagnostic *error = diagnostic_error(
            past_limit(renamer->diagnostics), span,
            "the code here is too long or too deep: the limit is %d levels", DEEPEST_CODE);
        diagnostic_note(error, (Span){0},
                        "each operator, element, statement or clause is a level; split it into "
                        "several definitions");
        renamer->errors_kept = renamer->diagnostics->errors.count;
    }
    return renamer->depth <= DEEPEST_CODE;
}

Binders
new_binders(Renamer *renamer)
{
    return (Binders){.group = ++renamer->last_group};
}

const ScopedName *
local_named(const Scope *scope, const Symbol *text)
{
    return g_hash_table_lookup(scope->innermost, text);
}

void
require_extension(Renamer *renamer, Span span, Extension extension, const char *what)
{
    extension_require(renamer->diagnostics, renamer->module->extensions, span, extension, what);
}

void
check_unqualified(Renamer *renamer, const Ident *name)
{
    if (name->qualifier != NULL)
        renamer_error(renamer, name->span, "a name cannot be qualified where it is defined");
}

static void
report_twice(Renamer *renamer, const Symbol *text, Span one, Span other)
{
    bool ordered = one.start <= other.start;
    Diagnostic *error =
        renamer_error(renamer, ordered ? other : one, "'%s' is defined twice", text->text);
    diagnostic_note(error, ordered ? one : other, "the first definition is here");
}

ScopedName *
bind_local(Renamer *renamer, Scope *scope, const Ident *name, void *entity, guint group)
{
    ScopedName *local = ARENA_NEW(&renamer->scratch, ScopedName);
    *local = (ScopedName){name->text, name->span, entity, group,
                          .shadowed = g_hash_table_lookup(scope->innermost, name->text)};
    if (local->shadowed != NULL && local->shadowed->group == group)
        report_twice(renamer, name->text, local->shadowed->span, name->span);
    g_hash_table_insert(scope->innermost, name->text, local);
    g_ptr_array_add(scope->stack, local);
    return local;
}

void
bind_var(Renamer *renamer, Ident *name, const Binders *binders)
{
    if (binders->top_level) {
        Var *var = var_new_global(name->text, name->span, NULL, ROLE_PLAIN);
        define(renamer, SPACE_VAR, name, &var->name);
    } else {
        check_unqualified(renamer, name);
        name->var = var_new(name->text, name->span, NULL);
        name->var->name.origin = renamer->module->origin;
        bind_local(renamer, &renamer->vars, name, name->var, binders->group);
    }
    name->var->written = name->span.end > name->span.start;
    if (binders->found != NULL)
        VEC_PUSH(*binders->found, (AstBinder){.var = name->var});
}

static void
note_mention(Renamer *renamer, Mention mention)
{
    if (renamer->excerpt != NULL)
        VEC_PUSH_IN(&renamer->scratch, renamer->excerpt->mentions, mention);
}

void
note_binder(Renamer *renamer, Namespace space, const Ident *name)
{
    note_mention(renamer, (Mention){name->entity, name->span, .space = space, .binds = true});
}

void
define(Renamer *renamer, Namespace space, Ident *name, Name *entity)
{
    check_unqualified(renamer, name);
    name->entity = entity;
    entity->module = renamer->module;
    entity->origin = renamer->module->origin;
    const Name *first = exports_add(&renamer->module->defined, space, entity);
    if (first != entity)
        report_twice(renamer, name->text, first->span, name->span);
    note_binder(renamer, space, name);
}

Dependencies *
dependencies_new(Renamer *renamer, guint count)
{
    Dependencies *graph = ARENA_NEW(&renamer->scratch, Dependencies);
    *graph = (Dependencies){ARENA_NEW_ARRAY(&renamer->scratch, Indices, count),
                            ARENA_NEW_ARRAY(&renamer->scratch, Indices, count), -1};
    return graph;
}

void
set_home(Renamer *renamer, const Name *entity, Dependencies *graph, guint index,
         const AstBinder *binder)
{
    Home *home = arena_copy(&renamer->scratch, &(Home){graph, index, binder}, sizeof(Home));
    g_hash_table_insert(renamer->homes, (void *)entity, home);
}

static void
depend_on(Renamer *renamer, const Name *entity)
{
    const Home *home = g_hash_table_lookup(renamer->homes, entity);
    if (home == NULL || home->graph->current < 0)
        return;
    Dependencies *graph = home->graph;
    VEC_PUSH_IN(&renamer->scratch, graph->edges[graph->current], home->index);
    if (home->binder != NULL && home->binder->signature == NULL)
        VEC_PUSH_IN(&renamer->scratch, graph->unsigned_edges[graph->current], home->index);
}

/* Definitions are all made before the first lookup in their namespace, so results can be kept. */
static const Resolution *
look_up(Renamer *renamer, Namespace space, Symbol *qualifier, Symbol *text)
{
    guint64 key = map_pair_key(qualifier != NULL ? qualifier->id + 1 : 0, text->id);
    Resolution *found = map_get(&renamer->resolved[space], key);
    if (found != NULL)
        return found;
    found = ARENA_NEW(&renamer->scratch, Resolution);
    map_put_in(&renamer->scratch, &renamer->resolved[space], key, found);
    if (qualifier == NULL || qualifier == renamer->module->name)
        found->entity = exports_find(&renamer->module->defined, space, text);
    FOR_INDEX (i, renamer->imports) {
        const Import *import = &renamer->imports.items[i];
        if (qualifier != NULL ? qualifier != import->qualifier : import->syntax->qualified)
            continue;
        Name *entity = import_provides(import, space, text);
        if (entity == NULL || entity == found->entity)
            continue;
        if (found->entity == NULL)
            *found = (Resolution){entity, .via = import->syntax->module};
        else
            *found = (Resolution){found->entity, found->via, entity, import->syntax->module};
    }
    return found;
}

Name *
find_global(Renamer *renamer, Namespace space, Symbol *qualifier, Symbol *text)
{
    const Resolution *found = look_up(renamer, space, qualifier, text);
    return found->rival == NULL ? found->entity : NULL;
}

static void
report_ambiguous(Renamer *renamer, const Ident *name, const Resolution *found)
{
    const char *text = name->text->text, *rival = found->rival_via->name->text;
    if (found->via != NULL) {
        renamer_error(renamer, name->span, "'%s' is ambiguous: it is imported from %s and from %s",
                      text, found->via->name->text, rival);
        return;
    }
    Diagnostic *error =
        renamer_error(renamer, name->span,
                      "'%s' is ambiguous: it is defined here and imported from %s", text, rival);
    diagnostic_note(error, found->entity->span, "this is the definition");
}

static void
resolve(Renamer *renamer, Namespace space, Ident *name, bool shadowed)
{
    if (name->entity != NULL)
        return;
    const Resolution *found = look_up(renamer, space, name->qualifier, name->text);
    if (found->entity == NULL) {
        report_unbound(renamer, space, name);
    } else if (found->rival != NULL) {
        report_ambiguous(renamer, name, found);
    } else if (outside != NULL && !renamer->is_exporting &&
               !outside->complete(space, found->entity)) {
        mark_unsupported(renamer_error(renamer, name->span, "the type of %s is beyond thunkwise",
                                       name_in_full(found->entity)));
    } else if (space == SPACE_CON && is_opaque_synonym((DataCon *)found->entity)) {
        name->entity = found->entity;
        need_own_header(renamer, name->span, "it uses a pattern synonym");
        depend_on(renamer, &name->con->synonym->view->name);
        depend_on(renamer, (const Name *)name->con->synonym->builder);
    } else {
        name->entity = found->entity;
        note_mention(renamer, (Mention){name->entity, name->span, name->qualifier, found->via,
                                        space, .shadowed = shadowed});
        if (found->via == NULL)
            depend_on(renamer, name->entity);
    }
}

void
resolve_global(Renamer *renamer, Namespace space, Ident *name)
{
    resolve(renamer, space, name, false);
}

void
resolve_var(Renamer *renamer, Ident *name)
{
    const ScopedName *local = local_named(&renamer->vars, name->text);
    if (local == NULL || name->qualifier != NULL) {
        resolve(renamer, SPACE_VAR, name, local != NULL);
        return;
    }
    name->var = local->entity;
    depend_on(renamer, name->entity);
}

bool
mention_member(Renamer *renamer, Namespace space, Name *entity, Span span)
{
    Module *provider = provider_of(renamer, space, entity);
    if (provider != NULL)
        note_mention(renamer, (Mention){entity, span, .space = space, .binds = true,
                                        .via = provider != renamer->module ? provider : NULL});
    return provider != NULL;
}
