#include "passes/desugar/patterns.h"

#include "syntax/build.h"

DataCon *
constructor_of(const AstPat *pattern)
{
    switch (pattern->kind) {
    case PAT_CON:
        return pattern->con.name.con;
    case PAT_RECORD:
        return pattern->record.name.con;
    case PAT_TUPLE:
        return tuple_tycon(pattern->items.count)->constructors.items[0];
    case PAT_UNBOXED_TUPLE:
        return unboxed_tuple_tycon(pattern->items.count)->constructors.items[0];
    case PAT_LIST:
        return pattern->items.count > 0 ? universe->cons : universe->nil;
    case PAT_LITERAL: {
        const AstLiteral *literal = pattern->literal;
        bool is_nil = literal->kind == LIT_STRING && literal->chars.count == 0 &&
                      is_string_type(solved_type(pattern->typed->type));
        return is_nil ? universe->nil : NULL;
    }
    case PAT_WILDCARD:
    case PAT_VAR:
    case PAT_AS:
    case PAT_LAZY:
    case PAT_BANG:
    case PAT_ANNOTATED:
    case PAT_VIEW:
    case PAT_CHAIN:
        break;
    }
    return NULL;
}

Parts
parts_of(Desugarer *desugarer, const AstPat *pattern)
{
    AstPats written = pattern_parts(pattern);
    if (pattern->kind == PAT_LIST && written.count > 0)
        written = VEC_OF(AstPats, written.items[0],
                         NEW_PAT(PAT_LIST, pattern->span, .items = VEC_FROM(written, 1)));
    Parts parts = {0};
    FOR_INDEX (i, written) {
        guint field = pattern->kind == PAT_RECORD ? pattern->record.fields.items[i].index : i;
        VEC_PUSH_IN(&desugarer->scratch, parts, (Part){field, written.items[i]});
    }
    return parts;
}

bool
is_in_declared_order(const AstPat *pattern)
{
    if (pattern->kind != PAT_RECORD)
        return true;
    guint next = 0;
    FOR_EACH (field, pattern->record.fields) {
        if (field.pattern->kind == PAT_VAR || field.pattern->kind == PAT_WILDCARD)
            continue;
        if (field.index < next)
            return false;
        next = field.index;
    }
    return true;
}

AstPat *
without_names(AstPat *pattern)
{
    pattern = pattern_without_annotations(pattern);
    return pattern->kind == PAT_AS ? without_names(pattern->as.pattern) : pattern;
}

Sort
sort_of(AstPat *pattern, const Type *type)
{
    pattern = without_names(pattern);
    if (constructor_of(pattern) != NULL)
        return constructor_of(pattern)->synonym != NULL ? SORT_SYNONYM : SORT_CONSTRUCTOR;
    if (pattern->kind == PAT_BANG)
        return SORT_BANG;
    if (pattern->kind == PAT_VIEW)
        return SORT_VIEW;
    if (pattern->kind != PAT_LITERAL)
        return SORT_ANYTHING;
    const AstLiteral *literal = pattern->literal;
    bool is_word =
        literal->kind == LIT_INTEGER && (literal->hashes > 0 || type_is_known(type, "Int"));
    return is_word || literal->kind == LIT_CHAR ? SORT_SWITCH : SORT_TEST;
}

Var *
name_of(AstPat *pattern)
{
    const Ident *name = pattern_binder(pattern_without_annotations(pattern));
    return name != NULL ? name->var : NULL;
}

Var *
binder_for(AstPat *const *patterns, guint count, Span span, Type *type)
{
    if (count == 1 && patterns[0] != NULL && name_of(patterns[0]) != NULL) {
        Var *var = name_of(patterns[0]);
        var->type = type;
        return var;
    }
    for (guint i = 0; i < count; i++) {
        AstPat *pattern = patterns[i];
        const Var *var = pattern == NULL             ? NULL
                         : pattern->kind == PAT_BANG ? name_of(pattern->inner)
                                                     : name_of(pattern);
        if (var == NULL)
            continue;
        Var *binder = temporary(var->name.text, pattern->span, type);
        binder->has_users_name = binder->name.text == var->name.text;
        return binder;
    }
    return temporary(NULL, count > 0 && patterns[0] != NULL ? patterns[0]->span : span, type);
}

static bool
same_expression(const AstExpr *left, const AstExpr *right)
{
    if (left->kind != right->kind)
        return false;
    if (left->kind == AST_VAR || left->kind == AST_CON)
        return left->name.entity == right->name.entity &&
               types_equal(solved_types(instantiation(left)->types),
                           solved_types(instantiation(right)->types));
    if (left->kind == AST_LITERAL)
        return left->literal->spelling == right->literal->spelling &&
               left->literal->negative == right->literal->negative;
    if (left->kind != AST_APPLY)
        return false;
    Spine first = spine_of(left), second = spine_of(right);
    bool same = first.args.count == second.args.count && same_expression(first.head, second.head);
    for (guint i = 0; same && i < first.args.count; i++)
        same = same_expression(first.args.items[i], second.args.items[i]);
    return same;
}

bool
same_view(const AstPat *left, const AstPat *right)
{
    if (left->kind != PAT_VIEW)
        return constructor_of(left)->synonym->view == constructor_of(right)->synonym->view;
    return same_expression(left->view.function, right->view.function);
}
