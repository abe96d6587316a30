/* Derived Show and Read, which share one description of how a constructor is written. */
#include "types/derived.h"

enum {
    APPLICATION_PRECEDENCE = 10,
};

typedef enum PieceKind {
    PIECE_NAME,
    PIECE_OPERATOR,
    PIECE_PUNCTUATION,
    PIECE_SPACE,
    PIECE_FIELD,
} PieceKind;

typedef struct Piece {
    PieceKind kind;
    const char *text;
} Piece;

typedef struct Notation {
    VEC(Piece) pieces;
    guint precedence;       /* Above it, the whole needs parentheses. */
    guint field_precedence; /* Of the place where each field stands. */
} Notation;

static void
add(Notation *notation, PieceKind kind, const char *text)
{
    VEC_PUSH(notation->pieces, (Piece){kind, text});
}

static void
add_name(Notation *notation, const Symbol *name, bool infix)
{
    bool is_operator = symbol_is_operator(name);
    if (is_operator != infix)
        add(notation, PIECE_PUNCTUATION, infix ? "`" : "(");
    add(notation, is_operator ? PIECE_OPERATOR : PIECE_NAME, name->text);
    if (is_operator != infix)
        add(notation, PIECE_PUNCTUATION, infix ? "`" : ")");
}

static void
add_record_fields(Notation *notation, const DataCon *con)
{
    add(notation, PIECE_SPACE, " ");
    add(notation, PIECE_PUNCTUATION, "{");
    FOR_INDEX (i, con->fields) {
        if (i > 0) {
            add(notation, PIECE_PUNCTUATION, ",");
            add(notation, PIECE_SPACE, " ");
        }
        add_name(notation, con->fields.items[i].selector->name.text, false);
        add(notation, PIECE_SPACE, " ");
        add(notation, PIECE_PUNCTUATION, "=");
        add(notation, PIECE_SPACE, " ");
        add(notation, PIECE_FIELD, NULL);
    }
    add(notation, PIECE_PUNCTUATION, "}");
}

static bool
has_record_notation(const DataCon *con)
{
    return con->is_record && con->fields.count > 0;
}

static Notation
notation_of(const DataCon *con)
{
    Notation notation = {.precedence =
                             con->is_infix ? con->name.fixity.precedence : APPLICATION_PRECEDENCE};
    notation.field_precedence = has_record_notation(con) ? 0 : notation.precedence + 1;
    if (con->is_infix) {
        add(&notation, PIECE_FIELD, NULL);
        add(&notation, PIECE_SPACE, " ");
    }
    add_name(&notation, con->name.text, con->is_infix);
    if (has_record_notation(con))
        add_record_fields(&notation, con);
    for (guint i = con->is_infix; !con->is_record && i < con->fields.count; i++) {
        add(&notation, PIECE_SPACE, " ");
        add(&notation, PIECE_FIELD, NULL);
    }
    return notation;
}

/* Puts the text gathered so far, if any, in front of `rest`. */
static AstExpr *
show_text(const Derivation *derivation, GString *gathered, AstExpr *rest)
{
    if (gathered->len > 0)
        rest = CALL(derivation, "showString", string_of(derivation, "%s", gathered->str), rest);
    g_string_truncate(gathered, 0);
    return rest;
}

static AstClause *
show_constructor(const Derivation *derivation, DataCon *con)
{
    Notation notation = notation_of(con);
    Vars fields = field_vars(derivation, con, "a");
    Var *precedence = fresh_var(derivation, "d"), *after = fresh_var(derivation, "s");
    g_autoptr(GString) gathered = g_string_new(NULL);
    AstExpr *shown = mention(derivation, after);
    guint field = fields.count;
    FOR_EACH_REVERSED (piece, notation.pieces) {
        if (piece.kind != PIECE_FIELD) {
            g_string_prepend(gathered, piece.text);
            continue;
        }
        shown = CALL(derivation, "showsPrec", integer_of(derivation, notation.field_precedence),
                     mention(derivation, fields.items[--field]),
                     show_text(derivation, gathered, shown));
    }
    shown = build_lambda(derivation->span, VEC_OF(AstPats, pattern_of(derivation, after)),
                         show_text(derivation, gathered, shown));
    if (fields.count > 0) {
        AstExpr *tight = CALL(derivation, ">", mention(derivation, precedence),
                              integer_of(derivation, notation.precedence));
        shown = CALL(derivation, "showParen", tight, shown);
    }
    return CLAUSE(derivation, shown, pattern_of(derivation, precedence),
                  bind_fields(derivation, con, fields));
}

void
derive_show(const Derivation *derivation)
{
    AstClauses clauses = {0};
    FOR_EACH (con, derivation->type->constructors)
        VEC_PUSH(clauses, show_constructor(derivation, con));
    if (clauses.count == 0) {
        Var *value = fresh_var(derivation, "a");
        AstExpr *body = build_case(derivation->span, mention(derivation, value), (AstClauses){0});
        VEC_PUSH(clauses, CLAUSE(derivation, body, build_wildcard(derivation->span),
                                 pattern_of(derivation, value)));
    }
    define_method(derivation, "showsPrec", clauses);
}

static AstExpr *
read_constructor(const Derivation *derivation, DataCon *con)
{
    static const char *const readers[] = {[PIECE_NAME] = "expectIdent",
                                          [PIECE_OPERATOR] = "expectSymbol",
                                          [PIECE_PUNCTUATION] = "expectPunc"};
    Notation notation = notation_of(con);
    Vars fields = field_vars(derivation, con, "a");
    bool record = has_record_notation(con);
    AstStmts stmts = {0};
    guint field = 0;
    FOR_EACH (piece, notation.pieces) {
        if (piece.kind == PIECE_FIELD) {
            AstExpr *value = CALL(derivation, record ? "reset" : "step",
                                  call_known(derivation, "readPrec", (AstExprs){0}));
            VEC_PUSH(stmts, build_bind_stmt(derivation->span,
                                            pattern_of(derivation, fields.items[field++]), value));
        } else if (piece.kind != PIECE_SPACE) {
            AstExpr *token = string_of(derivation, "%s", piece.text);
            VEC_PUSH(stmts, build_expr_stmt(CALL(derivation, readers[piece.kind], token)));
        }
    }
    VEC_PUSH(stmts,
             build_expr_stmt(CALL(derivation, "return", construct(derivation, con, fields))));
    AstExpr *reader = build_do(derivation->span, stmts);
    if (fields.count == 0)
        return reader;
    /* Braces bind tighter than application, so a record is read without parentheses. */
    return CALL(derivation, "prec", integer_of(derivation, notation.precedence + record), reader);
}

void
derive_read(const Derivation *derivation)
{
    AstExpr *choices = NULL;
    FOR_EACH_REVERSED (con, derivation->type->constructors) {
        AstExpr *reader = read_constructor(derivation, con);
        choices = choices == NULL ? reader : CALL(derivation, "+++", reader, choices);
    }
    if (choices == NULL)
        choices = call_known(derivation, "pfail", (AstExprs){0});
    define_constant(derivation, "readPrec", CALL(derivation, "parens", choices));
    define_constant(derivation, "readList",
                    call_known(derivation, "readListDefault", (AstExprs){0}));
    define_constant(derivation, "readListPrec",
                    call_known(derivation, "readListPrecDefault", (AstExprs){0}));
}
