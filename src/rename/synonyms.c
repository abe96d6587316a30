/* The user's pattern synonyms, which reach the renamer as functions. */
#include "syntax/synonyms.h"

#include "rename/renamer.h"
#include "syntax/build.h"

/* The name of the synonym that the declaration serves in this way, or NULL. */
static Symbol *
synonym_served(const AstDecl *decl, const char *prefix)
{
    const char *text =
        decl->is_outline && decl->kind == DECL_FUNCTION ? decl->value.name.text->text : "";
    return g_str_has_prefix(text, prefix) ? symbol(text + strlen(prefix)) : NULL;
}

static PatternSynonym *
synonym_named(const Renamer *renamer, const Symbol *text)
{
    return ((DataCon *)exports_find(&renamer->module->defined, SPACE_CON, text))->synonym;
}

static AstExprs
parts_found(const AstBinding *matcher)
{
    AstExpr *found = matcher->clauses.items[0]->bodies.items[0].body->items.items[0];
    return found->kind == AST_TUPLE ? found->items
           : found->kind == AST_VAR ? VEC_OF(AstExprs, found)
                                    : (AstExprs){0};
}

void
declare_synonyms(Renamer *renamer, const AstBlock *body)
{
    FOR_EACH (decl, body->decls) {
        Symbol *text = synonym_served(decl, MATCHER_PREFIX);
        if (text == NULL)
            continue;
        Ident name = {text, .span = decl->value.name.span};
        DataCon *con = NEW_WITH(DataCon, .name = name_new(text, name.span));
        con->synonym = opaque_synonym(&con->name);
        con->synonym->builder = NULL;
        AstExprs parts = parts_found(decl->value.binding);
        FOR_EACH (part, parts)
            VEC_PUSH(con->synonym->params, part->name.text);
        enter_excerpt(renamer, decl);
        define(renamer, SPACE_CON, &name, &con->name);
        need_own_header(renamer, name.span, "it defines a pattern synonym");
    }
}

void
bind_synonyms(Renamer *renamer, const AstBlock *body)
{
    FOR_EACH (decl, body->decls) {
        if (!decl->is_outline || decl->kind != DECL_FUNCTION)
            continue;
        Var *var = decl->value.name.var;
        var->global->generated = var->global->exported = var->global->is_of_synonym = true;
        const Symbol *matched = synonym_served(decl, MATCHER_PREFIX);
        const Symbol *built = synonym_served(decl, BUILDER_PREFIX);
        PatternSynonym *synonym =
            matched != NULL || built != NULL ? synonym_named(renamer, matched ?: built) : NULL;
        if (synonym != NULL)
            *(matched != NULL ? &synonym->view : &synonym->builder) = var;
    }
}

static bool
is_arrow(const AstType *type)
{
    return type->kind == TY_APPLY && type->apply.head->kind == TY_CON &&
           type->apply.head->name.tycon == universe->arrow && type->apply.args.count == 2;
}

/* As in `() => forall a. Show a => a -> T`. */
static bool
provides_context(const AstType *type)
{
    return type->kind == TY_FORALL && type->forall.body->kind == TY_FORALL;
}

/* From `a -> b -> t` to `t -> [(a, b)]`. */
static AstType *
matcher_type(AstType *type, guint arity)
{
    if (type->kind == TY_FORALL) {
        type->forall.body = matcher_type(type->forall.body, arity);
        return type;
    }
    Span span = type->span;
    AstTypes parts = {0};
    for (; parts.count < MIN(arity, LARGEST_TUPLE) && is_arrow(type);
         type = type->apply.args.items[1])
        VEC_PUSH(parts, type->apply.args.items[0]);
    AstType *found =
        parts.count == 1
            ? parts.items[0]
            : build_type_apply(span, build_tycon(span, tuple_tycon(parts.count)), parts);
    found = build_type_apply(span, build_tycon(span, universe->list), VEC_OF(AstTypes, found));
    return build_type_apply(span, build_tycon(span, universe->arrow),
                            VEC_OF(AstTypes, type, found));
}

void
attach_synonym_signatures(Renamer *renamer, const AstBlock *body)
{
    g_autoptr(GHashTable) signatures = g_hash_table_new(NULL, NULL);
    FOR_EACH (decl, body->decls)
        for (guint i = 0; decl->kind == DECL_SIGNATURE && i < decl->about.names.count; i++)
            if (symbol_is_capital(decl->about.names.items[i].text))
                g_hash_table_insert(signatures, decl->about.names.items[i].text, decl->about.type);
    FOR_EACH (decl, body->decls) {
        const Symbol *matched = synonym_served(decl, MATCHER_PREFIX);
        const AstType *written =
            g_hash_table_lookup(signatures, matched ?: synonym_served(decl, BUILDER_PREFIX));
        if (written == NULL)
            continue;
        if (provides_context(written))
            mark_unsupported(renamer_error(renamer, decl->span,
                                           "a match of this synonym would bring a context"));
        AstType *type = ast_type_copy(written);
        if (matched != NULL)
            type = matcher_type(type, parts_found(decl->value.binding).count);
        enter_excerpt(renamer, decl);
        decl->value.binding->binders.items[0].signature = rename_signature(renamer, type);
    }
}

/* Uses */

static void
match_by_view(AstPat *pattern, const DataCon *synonym, AstPat *parts)
{
    Span span = pattern->span;
    *pattern = (AstPat){PAT_VIEW, span,
                        .view = {build_var(span, synonym->synonym->view),
                                 NEW_PAT(PAT_LIST, span, .items = VEC_OF(AstPats, parts))}};
}

void
match_synonyms_by_views(AstPat *pattern)
{
    if (pattern->kind != PAT_CON)
        return;
    FOR_EACH (part, pattern->con.args)
        match_synonyms_by_views(part);
    if (is_opaque_synonym(pattern->con.name.con))
        match_by_view(pattern, pattern->con.name.con,
                      build_tuple_pattern(pattern->span, pattern->con.args));
}

/* The position of the field, or after an error the number of them. */
static guint
position_of(Renamer *renamer, const DataCon *con, const Ident *field)
{
    FOR_EACH (param, con->synonym->params)
        if (param == field->text)
            return param_at;
    mark_unsupported(renamer_error(renamer, field->span, "'%s' is not known to have a field '%s'",
                                   con->name.text->text, field->text->text));
    return con->synonym->params.count;
}

static Ident
field_at_dots(Symbol *text, Span record)
{
    return (Ident){text, .span = {record.end - 1, record.end - 1}};
}

void
match_synonym_by_position(Renamer *renamer, AstPat *pattern)
{
    __auto_type record = pattern->record;
    const DataCon *con = record.name.con;
    if (record.fields.count == 0 && !record.wildcard) {
        match_by_view(pattern, con, build_wildcard(pattern->span));
        return;
    }
    AstPats args = {0};
    FOR_EACH (param, con->synonym->params) {
        Ident name = field_at_dots(param, pattern->span);
        VEC_PUSH(args, record.wildcard ? NEW_PAT(PAT_VAR, name.span, .name = name)
                                       : build_wildcard(pattern->span));
    }
    guint last_tested = 0;
    FOR_EACH (field, record.fields) {
        guint position = position_of(renamer, con, &field.field);
        bool tests = field.pattern->kind != PAT_VAR && field.pattern->kind != PAT_WILDCARD;
        /* `P {y = 1, x = 2}` does not look at x if y is 0. */
        if (tests && position < last_tested)
            mark_unsupported(renamer_error(renamer, field.field.span,
                                           "a synonym's fields are tested in another order here"));
        last_tested = tests ? position : last_tested;
        if (position < args.count)
            args.items[position] = field.pattern;
    }
    *pattern = (AstPat){PAT_CON, pattern->span, .con = {record.name, args}};
}

void
build_synonym_by_position(Renamer *renamer, AstExpr *expr)
{
    AstExpr *subject = expr->record.subject;
    const DataCon *con = subject->name.con;
    AstExprs args = VEC_SIZED(AstExprs, con->synonym->params.count);
    FOR_EACH (field, expr->record.fields) {
        guint position = position_of(renamer, con, &field.field);
        if (position < args.count)
            args.items[position] = field.value;
    }
    FOR_EACH (param, con->synonym->params) {
        Ident name = field_at_dots(param, expr->span);
        if (args.items[param_at] != NULL)
            continue;
        if (!expr->record.wildcard || local_named(&renamer->vars, param) == NULL)
            mark_unsupported(renamer_error(renamer, expr->span,
                                           "the field '%s' of '%s' is left out", param->text,
                                           con->name.text->text));
        args.items[param_at] = NEW_EXPR(AST_VAR, name.span, .name = name);
    }
    *expr = *build_apply(expr->span, subject, args);
}
