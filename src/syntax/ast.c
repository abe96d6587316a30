/* Questions about syntax trees. */
#include "syntax/build.h"

bool
ast_is_block(const AstExpr *expr)
{
    AstExprKind kind = expr->kind;
    return kind == AST_LAMBDA || kind == AST_LAMBDA_CASE || kind == AST_CASE || kind == AST_LET ||
           kind == AST_IF || kind == AST_MULTI_IF || kind == AST_DO;
}

const char *
fixity_keyword(Fixity fixity)
{
    static const char *const keywords[] = {
        [ASSOC_LEFT] = "infixl", [ASSOC_RIGHT] = "infixr", [ASSOC_NONE] = "infix"};
    return keywords[fixity.associativity];
}

bool
ast_is_binding(const AstDecl *decl)
{
    return decl->kind == DECL_FUNCTION || decl->kind == DECL_PATTERN;
}

AstBlock *
ast_members(const AstDecl *decl)
{
    if (decl->kind == DECL_INSTANCE)
        return decl->instance.body;
    return decl->kind == DECL_CLASS ? decl->type.body : NULL;
}

AstPat *
pattern_without_annotations(AstPat *pattern)
{
    while (pattern->kind == PAT_ANNOTATED)
        pattern = pattern->annotated.pattern;
    return pattern;
}

const Ident *
pattern_binder(const AstPat *pattern)
{
    return pattern->kind == PAT_VAR  ? &pattern->name
           : pattern->kind == PAT_AS ? &pattern->as.name
                                     : NULL;
}

static AstPats
only_part(AstPat *const *place)
{
    return (AstPats){(AstPat **)place, 1, 0};
}

AstPats
pattern_parts(const AstPat *pattern)
{
    AstPats parts = {0};
    switch (pattern->kind) {
    case PAT_WILDCARD:
    case PAT_VAR:
    case PAT_LITERAL:
        return parts;
    case PAT_CON:
    case PAT_CHAIN:
        return pattern->con.args;
    case PAT_RECORD:
        FOR_EACH (field, pattern->record.fields)
            VEC_PUSH_IN(syntax_arena, parts, field.pattern);
        return parts;
    case PAT_TUPLE:
    case PAT_UNBOXED_TUPLE:
    case PAT_LIST:
        return pattern->items;
    case PAT_AS:
        return only_part(&pattern->as.pattern);
    case PAT_LAZY:
    case PAT_BANG:
        return only_part(&pattern->inner);
    case PAT_ANNOTATED:
        return only_part(&pattern->annotated.pattern);
    case PAT_VIEW:
        return only_part(&pattern->view.pattern);
    }
    g_assert_not_reached();
}

bool
binding_has_bang(const AstBinding *binding)
{
    return binding->pattern != NULL &&
           pattern_without_annotations(binding->pattern)->kind == PAT_BANG;
}
