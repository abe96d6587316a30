/* Mentions, types and literals as syntax. */
#include "print/layout/names.h"
#include "print/rebuild/rebuilder.h"

#include <math.h>

typedef struct TyVarName {
    Symbol *text;
    bool mentioned;
} TyVarName;

typedef struct NameUse {
    bool held; /* By a variable that may be in scope. */
    bool seen;
    guint last_number;
} NameUse;

void
need_extension(Rebuilder *rebuilder, Extension extension)
{
    rebuilder->needs->extensions |= EXTENSION_BIT(extension);
}

Ident
mention_global(Rebuilder *rebuilder, Namespace space, Name *entity)
{
    const Symbol *text = entity->text;
    if (text->text[0] == '(' && text->text[1] == '#')
        need_extension(rebuilder, EXT_UNBOXED_TUPLES);
    else if (text->text[text->length - 1] == '#' && !symbol_is_operator(text) &&
             entity->module != NULL)
        need_extension(rebuilder, EXT_MAGIC_HASH);
    DRAFT_PUSH(rebuilder->needs->mentions, (Mention){.entity = entity, .space = space});
    return ident_of(NOWHERE, entity);
}

AstExpr *
global_expr(Rebuilder *rebuilder, Var *var)
{
    return NEW_EXPR(AST_VAR, NOWHERE, .name = mention_global(rebuilder, SPACE_VAR, &var->name));
}

AstExpr *
known_expr(Rebuilder *rebuilder, const char *name)
{
    return global_expr(rebuilder, known_var(name));
}

AstExpr *
con_expr(Rebuilder *rebuilder, DataCon *con)
{
    return NEW_EXPR(AST_CON, NOWHERE, .name = mention_global(rebuilder, SPACE_CON, &con->name));
}

static NameUse *
use_of(Rebuilder *rebuilder, const Symbol *name)
{
    if (map_get(&rebuilder->tyvar_names, name->id) == NULL)
        map_put_in(&draft_arena, &rebuilder->tyvar_names, name->id, DRAFT_NEW(NameUse));
    return map_get(&rebuilder->tyvar_names, name->id);
}

void
adopt_tyvar(Rebuilder *rebuilder, const TyVar *var, Symbol *name)
{
    map_put_in(&draft_arena, &rebuilder->tyvars, var->id, DRAFT_WITH(TyVarName, name, false));
    use_of(rebuilder, name)->held = use_of(rebuilder, name)->seen = true;
}

/* A variable that is named when first met could be bound anywhere, so its name is a new one. */
static TyVarName *
tyvar_name(Rebuilder *rebuilder, const TyVar *var)
{
    if (map_get(&rebuilder->tyvars, var->id) == NULL) {
        Symbol *base = variable_name(var->name), *text = base;
        while (use_of(rebuilder, text)->seen)
            text = numbered_name(base, ++use_of(rebuilder, base)->last_number);
        adopt_tyvar(rebuilder, var, text);
    }
    return map_get(&rebuilder->tyvars, var->id);
}

void
reserve_tyvars(Rebuilder *rebuilder, TyVars vars)
{
    enum {
        MOST_TRIES = 8
    };
    FOR_EACH (var, vars) {
        Symbol *base = variable_name(var->name), *text = base;
        for (guint tries = 1; use_of(rebuilder, text)->held; tries++)
            text = numbered_name(base, tries < MOST_TRIES ? tries
                                                          : ++use_of(rebuilder, base)->last_number);
        adopt_tyvar(rebuilder, var, text);
    }
}

void
release_tyvars(Rebuilder *rebuilder, TyVars vars)
{
    FOR_EACH (var, vars)
        use_of(rebuilder, tyvar_name(rebuilder, var)->text)->held = false;
}

bool
any_tyvar_mentioned(const Rebuilder *rebuilder, TyVars vars)
{
    FOR_EACH (var, vars) {
        const TyVarName *name = map_get(&rebuilder->tyvars, var->id);
        if (name != NULL && name->mentioned)
            return true;
    }
    return false;
}

AstTypes
types_syntax(Rebuilder *rebuilder, Types types)
{
    AstTypes syntax = DRAFT_SIZED(AstTypes, types.count);
    FOR_INDEX (i, types)
        syntax.items[i] = type_syntax(rebuilder, types.items[i]);
    return syntax;
}

AstType *
signature_syntax(Rebuilder *rebuilder, const Type *type, bool scoped)
{
    if (type->kind != TYPE_FORALL)
        return type_syntax(rebuilder, type);
    AstType *syntax = NEW_TYPE(TY_FORALL, NOWHERE, .forall.implicit = !scoped);
    FOR_EACH (var, type->forall.vars)
        DRAFT_PUSH(syntax->forall.vars, (AstTyVar){.name.text = tyvar_name(rebuilder, var)->text});
    FOR_EACH (predicate, type->forall.context)
        FOR_EACH (arg, predicate->args)
            if (arg->kind != TYPE_VAR)
                need_extension(rebuilder, EXT_FLEXIBLE_CONTEXTS);
    syntax->forall.context = types_syntax(rebuilder, type->forall.context);
    syntax->forall.body = type_syntax(rebuilder, type->forall.body);
    if (scoped)
        need_extension(rebuilder, EXT_SCOPED_TYPE_VARIABLES);
    return syntax;
}

static AstType *
tycon_syntax(Rebuilder *rebuilder, TyCon *con)
{
    return NEW_TYPE(TY_CON, NOWHERE, .name = mention_global(rebuilder, SPACE_TYPE, &con->name));
}

void
adopt_synonyms(Rebuilder *rebuilder, const AstType *written)
{
    enum {
        MOST_SYNONYMS = 16
    };
    if (written->kind == TY_FORALL)
        adopt_synonyms(rebuilder, written->forall.body);
    for (guint i = 0; written->kind == TY_APPLY && i < written->apply.args.count; i++)
        adopt_synonyms(rebuilder, written->apply.args.items[i]);
    TyCon *con = written->kind == TY_CON ? written->name.tycon : NULL;
    /* Not every Int is a Time, nor every String a Name. */
    if (con != NULL && con->sort == TYCON_SYNONYM && con->params.count == 0 &&
        con->expansion->kind == TYPE_CON && con->expansion->args.count > 0 &&
        !type_equal(con->expansion, known_type("String")) &&
        rebuilder->synonyms.count < MOST_SYNONYMS)
        DRAFT_PUSH(rebuilder->synonyms, con);
}

AstType *
type_syntax(Rebuilder *rebuilder, const Type *type)
{
    FOR_EACH (synonym, rebuilder->synonyms)
        if (type_equal(type, synonym->expansion))
            return tycon_syntax(rebuilder, synonym);
    AstType *head = NULL;
    switch (type->kind) {
    case TYPE_FORALL:
        need_extension(rebuilder, EXT_RANK_N_TYPES);
        head = signature_syntax(rebuilder, type, false);
        head->forall.implicit = false;
        return head;
    case TYPE_VAR: {
        TyVarName *name = tyvar_name(rebuilder, type->var);
        name->mentioned = true;
        head = NEW_TYPE(TY_VAR, NOWHERE, .name.text = name->text);
        break;
    }
    case TYPE_CON:
        if (type->con == universe->list && type->args.count == 1 &&
            type_is_known(type->args.items[0], "Char"))
            return tycon_syntax(rebuilder, known_tycon("String"));
        head = tycon_syntax(rebuilder, type->con);
        break;
    case TYPE_META:
        g_assert_not_reached();
    }
    return build_type_apply(NOWHERE, head, types_syntax(rebuilder, type->args));
}

/* The fewest digits that read back as `value`, which is not negative. */
static Symbol *
floating_digits(double value, bool single)
{
    enum {
        MOST_DIGITS = 17,
        MOST_PLAIN_DIGITS = 7
    };
    if (isinf(value))
        return symbol("1e999");
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    for (int digits = MOST_PLAIN_DIGITS - 1; digits <= MOST_DIGITS; digits++) {
        char format[sizeof "%.17g"];
        g_snprintf(format, sizeof format, "%%.%dg", digits);
        double read = g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
        if (single ? (float)read == (float)value : read == value)
            break;
    }
    const char *exponent = strchr(text, 'e');
    if (exponent != NULL)
        return symbol_printf("%.*se%d", (int)(exponent - text), text,
                             (int)g_ascii_strtoll(exponent + 1, NULL, 10));
    return symbol_printf("%s%s", text, strchr(text, '.') != NULL ? "" : ".0");
}

AstLiteral *
literal_syntax(Rebuilder *rebuilder, const Literal *literal)
{
    const Type *type = literal->type;
    bool is_word = type_is_known(type, "Word#") || type_is_known(type, "Word");
    AstLiteral *syntax = DRAFT_NEW(AstLiteral);
    switch (literal->kind) {
    case LITERAL_INT:
        syntax = build_integer_literal(is_word ? 0 : literal->integer);
        if (is_word)
            syntax->digits = symbol_printf("%" G_GUINT64_FORMAT, (guint64)literal->integer);
        break;
    case LITERAL_CHAR:
        *syntax = (AstLiteral){LIT_CHAR, .character = literal->integer};
        break;
    case LITERAL_FLOATING:
        *syntax = (AstLiteral){LIT_FRACTIONAL, .negative = signbit(literal->floating) != 0};
        syntax->digits = floating_digits(
            fabs(literal->floating), type_is_known(type, "Float") || type_is_known(type, "Float#"));
        break;
    case LITERAL_INTEGER:
    case LITERAL_RATIONAL:
        syntax->kind = literal->kind == LITERAL_INTEGER ? LIT_INTEGER : LIT_FRACTIONAL;
        syntax->negative = literal->text->text[0] == '-';
        syntax->digits = symbol(literal->text->text + syntax->negative);
        break;
    case LITERAL_STRING:
        *syntax = (AstLiteral){LIT_STRING, .chars = literal->chars};
        break;
    }
    if (type_is_unlifted(type)) {
        need_extension(rebuilder, EXT_MAGIC_HASH);
        syntax->hashes = is_word || type_is_known(type, "Double#") ? 2 : 1;
    }
    return syntax;
}
