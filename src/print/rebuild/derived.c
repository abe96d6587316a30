/* Show, Read and Enum instances that use the names that the source had. */
#include "print/rebuild/rebuilder.h"

enum {
    APPLICATION = 10,
};

/* A constructor's text is a row of words and fields. */
typedef struct Piece {
    const char *word; /* NULL for a field. */
    bool spaced;      /* A space comes before it. */
    Var *field;
    int precedence;
} Piece;

typedef VEC(Piece) Pieces;

typedef struct Form {
    Pieces pieces;
    Vars fields;
    int precedence; /* It needs parentheses where the context binds more tightly. */
} Form;

static void
add_word(Form *form, const char *word, bool spaced)
{
    DRAFT_PUSH(form->pieces, (Piece){.word = word, .spaced = spaced});
}

static void
add_name(Form *form, const Symbol *name, bool spaced, bool infix)
{
    bool enclosed = symbol_is_operator(name) != infix;
    if (enclosed)
        add_word(form, infix ? "`" : "(", spaced);
    add_word(form, name->text, spaced && !enclosed);
    if (enclosed)
        add_word(form, infix ? "`" : ")", false);
}

static void
add_field(Form *form, bool spaced, int precedence)
{
    DRAFT_PUSH(form->fields, var_new(symbol("x"), NOWHERE, NULL));
    DRAFT_PUSH(form->pieces, (Piece){NULL, spaced, VEC_LAST(form->fields), precedence});
}

static Form
form_of(const DataCon *con)
{
    Form form = {.precedence = con->is_infix ? con->name.fixity.precedence : APPLICATION};
    if (con->is_infix) {
        add_field(&form, false, form.precedence + 1);
        add_name(&form, con->name.text, true, true);
        add_field(&form, true, form.precedence + 1);
        return form;
    }
    add_name(&form, con->name.text, false, false);
    FOR_INDEX (i, con->fields) {
        if (con->is_record) {
            add_word(&form, i == 0 ? "{" : ",", i == 0);
            add_name(&form, con->fields.items[i].selector->name.text, i > 0, false);
            add_word(&form, "=", true);
        }
        add_field(&form, true, con->is_record ? 0 : APPLICATION + 1);
    }
    if (con->is_record && con->fields.count > 0)
        add_word(&form, "}", false);
    return form;
}

#define CALL(name, ...) apply_syntax(known_expr(rebuilder, name), DRAFT_OF(AstExprs, __VA_ARGS__))

static AstExpr *
needs_parentheses(Rebuilder *rebuilder, Var *context, int precedence)
{
    return CALL(">", build_var(NOWHERE, context), build_integer(NOWHERE, precedence));
}

static AstClause *
show_clause(Rebuilder *rebuilder, DataCon *con)
{
    Form form = form_of(con);
    AstExprs parts = {0};
    g_autoptr(GString) text = g_string_new(NULL);
    FOR_INDEX (i, form.pieces) {
        Piece piece = form.pieces.items[i];
        g_string_append_printf(text, "%s%s", piece.spaced ? " " : "",
                               piece.word != NULL ? piece.word : "");
        if (text->len > 0 && (piece.word == NULL || i + 1 == form.pieces.count)) {
            DRAFT_PUSH(parts, CALL("showString", build_string(NOWHERE, text->str)));
            g_string_truncate(text, 0);
        }
        if (piece.word == NULL)
            DRAFT_PUSH(parts, CALL("showsPrec", build_integer(NOWHERE, piece.precedence),
                                   build_var(NOWHERE, piece.field)));
    }
    AstExpr *body = NULL;
    FOR_EACH_REVERSED (part, parts)
        body = body != NULL ? CALL(".", part, body) : part;

    Var *context = var_new(symbol("d"), NOWHERE, NULL);
    AstPats fields = {0};
    FOR_EACH (field, form.fields)
        DRAFT_PUSH(fields, build_var_pattern(NOWHERE, field));
    if (fields.count > 0)
        body = CALL("showParen", needs_parentheses(rebuilder, context, form.precedence), body);
    AstPat *first =
        fields.count > 0 ? build_var_pattern(NOWHERE, context) : build_wildcard(NOWHERE);
    return build_clause(NOWHERE, DRAFT_OF(AstPats, first, build_con_pattern(NOWHERE, con, fields)),
                        body);
}

/* readParen (d > 10) (\s -> [(C x, s2) | ("C", s1) <- lex s, (x, s2) <- readsPrec 11 s1]) */
static AstExpr *
reader(Rebuilder *rebuilder, DataCon *con, Var *context)
{
    Form form = form_of(con);
    Var *start = var_new(symbol("s"), NOWHERE, NULL), *input = start;
    AstStmts stmts = {0};
    FOR_EACH (piece, form.pieces) {
        AstExpr *from = build_var(NOWHERE, input);
        input = var_new(symbol("s"), NOWHERE, NULL);
        AstPat *found = piece.word != NULL
                            ? build_literal_pattern(NOWHERE, build_string_literal(piece.word))
                            : build_var_pattern(NOWHERE, piece.field);
        AstPat *pair = build_tuple_pattern(
            NOWHERE, DRAFT_OF(AstPats, found, build_var_pattern(NOWHERE, input)));
        DRAFT_PUSH(stmts,
                   build_bind_stmt(
                       NOWHERE, pair,
                       piece.word != NULL
                           ? CALL("lex", from)
                           : CALL("readsPrec", build_integer(NOWHERE, piece.precedence), from)));
    }
    AstExprs fields = {0};
    FOR_EACH (field, form.fields)
        DRAFT_PUSH(fields, build_var(NOWHERE, field));
    AstExpr *result =
        build_tuple(NOWHERE, DRAFT_OF(AstExprs, apply_syntax(con_expr(rebuilder, con), fields),
                                      build_var(NOWHERE, input)));
    AstExpr *parse =
        build_lambda(NOWHERE, DRAFT_OF(AstPats, build_var_pattern(NOWHERE, start)),
                     NEW_EXPR(AST_COMPREHENSION, NOWHERE, .comprehension = {result, stmts}));
    /* Braces bind more tightly than application. */
    AstExpr *enclosed =
        fields.count == 0 ? con_expr(rebuilder, known_con("False"))
                          : needs_parentheses(rebuilder, context, form.precedence + con->is_record);
    return CALL("readParen", enclosed, parse);
}

static AstClause *
read_clause(Rebuilder *rebuilder, const TyCon *type)
{
    Var *context = var_new(symbol("d"), NOWHERE, NULL);
    AstExprs readers = {0};
    FOR_EACH (con, type->constructors)
        DRAFT_PUSH(readers, reader(rebuilder, con, context));
    return build_clause(NOWHERE, DRAFT_OF(AstPats, build_var_pattern(NOWHERE, context)),
                        readers.count == 1 ? readers.items[0]
                                           : CALL("mconcat", build_list(NOWHERE, readers)));
}

static AstDecl *
method_decl(const char *name, AstClauses clauses)
{
    Var *method = known_var(name);
    return function_decl(method, method->name.text, clauses);
}

static AstClause *
unary_clause(AstPat *pattern, AstExpr *body)
{
    return build_clause(NOWHERE, DRAFT_OF(AstPats, pattern), body);
}

static AstPat *
constant_pattern(DataCon *con)
{
    return build_con_pattern(NOWHERE, con, (AstPats){0});
}

static AstDecl *
neighbour_decl(Rebuilder *rebuilder, const TyCon *type, bool upwards)
{
    const char *method = upwards ? "succ" : "pred";
    const char *message =
        lasting_printf("%s{%s}: tried to take `%s' of %s tag in enumeration", method,
                       type->name.text->text, method, upwards ? "last" : "first");
    Var *value = var_new(symbol("x"), NOWHERE, NULL);
    AstExpr *tag = CALL(upwards ? "+" : "-", CALL("fromEnum", build_var(NOWHERE, value)),
                        build_integer(NOWHERE, 1));
    DataCon *end = upwards ? VEC_LAST(type->constructors) : type->constructors.items[0];
    return method_decl(
        method,
        DRAFT_OF(AstClauses,
                 unary_clause(constant_pattern(end), CALL("error", build_string(NOWHERE, message))),
                 unary_clause(build_var_pattern(NOWHERE, value), CALL("toEnum", tag))));
}

/* The type's name shows in the failures. */
static AstDecls
enum_members(Rebuilder *rebuilder, const TyCon *type)
{
    AstClauses from = {0}, to = {0};
    FOR_EACH (con, type->constructors) {
        DRAFT_PUSH(from, unary_clause(constant_pattern(con), build_integer(NOWHERE, con->tag)));
        DRAFT_PUSH(to, unary_clause(build_literal_pattern(NOWHERE, build_integer_literal(con->tag)),
                                    con_expr(rebuilder, con)));
    }
    Var *x = var_new(symbol("x"), NOWHERE, NULL), *y = var_new(symbol("y"), NOWHERE, NULL);
    AstPats both = DRAFT_OF(AstPats, build_var_pattern(NOWHERE, x), build_var_pattern(NOWHERE, y));
    AstExpr *first = build_var(NOWHERE, x), *second = build_var(NOWHERE, y);
    const char *opening = lasting_printf("toEnum{%s}: tag (", type->name.text->text);
    const char *ending =
        lasting_printf(") is outside of enumeration's range (0,%u)", type->constructors.count - 1);
    AstExpr *message = CALL("++", build_string(NOWHERE, opening),
                            CALL("shows", first, build_string(NOWHERE, ending)));
    DRAFT_PUSH(to, unary_clause(both.items[0], CALL("error", message)));

    AstExpr *last = con_expr(rebuilder, VEC_LAST(type->constructors));
    AstExpr *limit = build_if(NOWHERE, CALL(">", CALL("fromEnum", first), CALL("fromEnum", second)),
                              con_expr(rebuilder, type->constructors.items[0]), last);
    AstClause *onwards = unary_clause(both.items[0], CALL("enumFromTo", first, last));
    AstClause *by_steps = build_clause(NOWHERE, both, CALL("enumFromThenTo", first, second, limit));
    return DRAFT_OF(AstDecls, method_decl("fromEnum", from), method_decl("toEnum", to),
                    neighbour_decl(rebuilder, type, true), neighbour_decl(rebuilder, type, false),
                    method_decl("enumFrom", DRAFT_OF(AstClauses, onwards)),
                    method_decl("enumFromThen", DRAFT_OF(AstClauses, by_steps)));
}

static AstDecls
members_of(Rebuilder *rebuilder, const Instance *instance)
{
    const TyCon *type = instance->head->args.items[0]->con;
    if (type_is_known(instance->head, "Enum"))
        return enum_members(rebuilder, type);
    if (type_is_known(instance->head, "Read"))
        return DRAFT_OF(
            AstDecls, method_decl("readsPrec", DRAFT_OF(AstClauses, read_clause(rebuilder, type))));
    AstClauses clauses = {0};
    FOR_EACH (con, type->constructors)
        DRAFT_PUSH(clauses, show_clause(rebuilder, con));
    return DRAFT_OF(AstDecls, method_decl("showsPrec", clauses));
}

AstDecl *
rebuild_derived(const Instance *instance, Needs *needs)
{
    Rebuilder rebuilder = {.needs = needs};
    AstDecl *decl = NEW_DECL(DECL_INSTANCE, NOWHERE, instance,
                             {.head = type_syntax(&rebuilder, instance->head)});
    FOR_EACH (given, instance->givens)
        DRAFT_PUSH(decl->instance.context, type_syntax(&rebuilder, given->predicate));
    decl->instance.body = DRAFT_WITH(AstBlock, .decls = members_of(&rebuilder, instance));
    return decl;
}
