/* Resolves the names in expressions and patterns. */
#include "rename/renamer.h"
#include "syntax/build.h"

static void rename_expr(Renamer *renamer, AstExpr *expr);

/* The fields that one construction, pattern or update names. */
typedef struct FieldSet {
    const DataCon *con;  /* NULL in an update, or after an error. */
    GHashTable *indices; /* From a selector of `con` to its index plus one. */
    GHashTable *seen;
} FieldSet;

static FieldSet
field_set_new(const DataCon *con)
{
    FieldSet set = {con, g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL)};
    for (guint i = 0; con != NULL && i < con->fields.count; i++)
        g_hash_table_insert(set.indices, con->fields.items[i].selector, GUINT_TO_POINTER(i + 1));
    return set;
}

static void
field_set_free(FieldSet *set)
{
    g_hash_table_unref(set->indices);
    g_hash_table_unref(set->seen);
}

static void
note_pun(Renamer *renamer)
{
    if (renamer->excerpt != NULL)
        renamer->excerpt->has_puns = true;
}

/* Beside its constructor, a field may have the name of something else too. */
static Var *
own_field(Renamer *renamer, const DataCon *con, const Ident *name)
{
    if (con == NULL || outside == NULL)
        return NULL;
    FOR_EACH (field, con->fields)
        if (field.selector != NULL && field.selector->name.text == name->text &&
            find_global(renamer, SPACE_VAR, name->qualifier, name->text) != &field.selector->name) {
            need_own_header(renamer, name->span, "a field is known only by its constructor");
            return field.selector;
        }
    return NULL;
}

/* Returns the field's index in the constructor. */
static guint
resolve_field(Renamer *renamer, FieldSet *set, Ident *name, Span value)
{
    if (value.start == name->span.start)
        note_pun(renamer);
    name->var = own_field(renamer, set->con, name);
    resolve_global(renamer, SPACE_VAR, name);
    if (name->var == NULL)
        return 0;
    guint position = GPOINTER_TO_UINT(g_hash_table_lookup(set->indices, name->var));
    if (!var_has_role(name->var, ROLE_SELECTOR))
        renamer_error(renamer, name->span, "'%s' is not a record field", name->text->text);
    else if (set->con != NULL && position == 0)
        renamer_error(renamer, name->span, "the constructor '%s' has no field '%s'",
                      set->con->name.text->text, name->text->text);
    else if (!g_hash_table_add(set->seen, name->var))
        renamer_error(renamer, name->span, "the field '%s' is given twice", name->text->text);
    return position - 1;
}

/* Returns the selector of field `index`, if `..` stands for it. */
static Var *
wildcard_field(Renamer *renamer, const FieldSet *set, guint index)
{
    Var *selector = set->con->fields.items[index].selector;
    note_pun(renamer);
    if (selector == NULL || g_hash_table_contains(set->seen, selector))
        return NULL;
    bool may_be_hidden = selector->name.module != NULL && !name_is_imported(&selector->name) &&
                         module_has(selector->name.module, EXT_DUPLICATE_RECORD_FIELDS);
    return mention_member(renamer, SPACE_VAR, &selector->name, (Span){0}) || may_be_hidden
               ? selector
               : NULL;
}

static void
rename_record_pattern(Renamer *renamer, AstPat *pattern, const Binders *binders)
{
    resolve_global(renamer, SPACE_CON, &pattern->record.name);
    if (is_opaque_synonym(pattern->record.name.con)) {
        match_synonym_by_position(renamer, pattern);
        rename_pattern(renamer, pattern, binders);
        return;
    }
    FieldSet set = field_set_new(pattern->record.name.con);
    FOR_INDEX (i, pattern->record.fields) {
        AstFieldPat *field = &pattern->record.fields.items[i];
        field->index = resolve_field(renamer, &set, &field->field, field->pattern->span);
        rename_pattern(renamer, field->pattern, binders);
    }
    Span dots = {pattern->span.end - 1, pattern->span.end - 1};
    for (guint i = 0; pattern->record.wildcard && set.con != NULL && i < set.con->fields.count;
         i++) {
        Var *selector = wildcard_field(renamer, &set, i);
        if (selector == NULL)
            continue;
        AstPat *variable = NEW_PAT(PAT_VAR, dots, .name = {selector->name.text, .span = dots});
        rename_pattern(renamer, variable, binders);
        VEC_PUSH(pattern->record.fields,
                 (AstFieldPat){ident_of(dots, &selector->name), i, variable});
    }
    field_set_free(&set);
}

static void
rename_patterns(Renamer *renamer, AstPats patterns, const Binders *binders)
{
    FOR_EACH (pattern, patterns)
        rename_pattern(renamer, pattern, binders);
}

static void
rename_annotated_pattern(Renamer *renamer, AstPat *pattern, const Binders *binders)
{
    AstTyVars vars = rename_open_types(renamer, VEC_OF(AstTypes, pattern->annotated.type));
    if (vars.count > 0 && binders->found != NULL)
        renamer_error(renamer, vars.items[0].name.span,
                      "a pattern binding cannot bring the type variable '%s' into scope",
                      vars.items[0].name.text->text);
    pattern->annotated.binds = tyvars_of(vars);
    enter_tyvars(renamer, vars);
    rename_pattern(renamer, pattern->annotated.pattern, binders);
}

void
rename_pattern(Renamer *renamer, AstPat *pattern, const Binders *binders)
{
    /* What follows a pattern lies inside all of its matches, so the depth is not restored. */
    if (!descend(renamer, pattern->span, 1))
        return;
    switch (pattern->kind) {
    case PAT_WILDCARD:
    case PAT_LITERAL:
        return;
    case PAT_VAR:
        bind_var(renamer, &pattern->name, binders);
        return;
    case PAT_CON:
        resolve_global(renamer, SPACE_CON, &pattern->con.name);
        rename_patterns(renamer, pattern->con.args, binders);
        if (is_opaque_synonym(pattern->con.name.con))
            match_synonyms_by_views(pattern);
        return;
    case PAT_CHAIN:
        FOR_INDEX (i, pattern->con.operators)
            resolve_global(renamer, SPACE_CON, &pattern->con.operators.items[i]);
        rename_patterns(renamer, pattern->con.args, binders);
        resolve_pattern_chain(renamer, pattern);
        if (outside != NULL)
            match_synonyms_by_views(pattern);
        return;
    case PAT_RECORD:
        rename_record_pattern(renamer, pattern, binders);
        return;
    case PAT_TUPLE:
    case PAT_UNBOXED_TUPLE:
    case PAT_LIST:
        rename_patterns(renamer, pattern->items, binders);
        return;
    case PAT_AS:
        bind_var(renamer, &pattern->as.name, binders);
        rename_pattern(renamer, pattern->as.pattern, binders);
        return;
    case PAT_LAZY:
    case PAT_BANG:
        rename_pattern(renamer, pattern->inner, binders);
        return;
    case PAT_ANNOTATED:
        rename_annotated_pattern(renamer, pattern, binders);
        return;
    case PAT_VIEW:
        if (binders->found != NULL)
            mark_unsupported(renamer_error(renamer, pattern->span,
                                           "a view pattern is not supported in a pattern binding"));
        else
            rename_expr(renamer, pattern->view.function);
        rename_pattern(renamer, pattern->view.pattern, binders);
        return;
    }
}

AstPat *
strict_pattern(const Renamer *renamer, AstPat *pattern)
{
    if (!module_has(renamer->module, EXT_STRICT) || pattern->kind == PAT_BANG)
        return pattern;
    return pattern->kind == PAT_LAZY ? pattern->inner
                                     : NEW_PAT(PAT_BANG, pattern->span, .inner = pattern);
}

/* Leaves what the statements bind in scope. */
static void
rename_stmts(Renamer *renamer, AstStmts stmts)
{
    FOR_EACH (stmt, stmts) {
        if (!descend(renamer, stmt->span, 1))
            return;
        if (stmt->kind == STMT_LET)
            rename_block(renamer, stmt->block);
        else
            rename_expr(renamer, stmt->expr);
        if (stmt->kind == STMT_BIND) {
            Binders binders = new_binders(renamer);
            stmt->pattern = strict_pattern(renamer, stmt->pattern);
            rename_pattern(renamer, stmt->pattern, &binders);
        }
    }
}

/* `body` may be NULL. */
static void
rename_under_stmts(Renamer *renamer, AstStmts stmts, AstExpr *body)
{
    ScopeMark mark = scope_mark(renamer);
    rename_stmts(renamer, stmts);
    rename_expr(renamer, body);
    scope_restore(renamer, mark);
}

static void
rename_guardeds(Renamer *renamer, AstGuardeds bodies)
{
    FOR_EACH (guarded, bodies)
        if (descend(renamer, guarded.body->span, 1))
            rename_under_stmts(renamer, guarded.guards, guarded.body);
}

void
rename_clause(Renamer *renamer, AstClause *clause)
{
    if (!descend(renamer, clause->span, 1)) /* The later clauses lie under this one too. */
        return;
    ScopeMark mark = scope_mark(renamer);
    Binders binders = new_binders(renamer);
    FOR_INDEX (i, clause->patterns)
        clause->patterns.items[i] = strict_pattern(renamer, clause->patterns.items[i]);
    rename_patterns(renamer, clause->patterns, &binders);
    if (clause->where != NULL)
        rename_block(renamer, clause->where);
    rename_guardeds(renamer, clause->bodies);
    scope_restore(renamer, mark);
}

/* `..` takes a field from a variable of that name, unless that is the selector itself. */
static void
expand_wildcard(Renamer *renamer, AstExpr *expr, const FieldSet *set)
{
    Span dots = {expr->span.end - 1, expr->span.end - 1};
    FOR_INDEX (i, set->con->fields) {
        Var *selector = wildcard_field(renamer, set, i);
        if (selector == NULL || local_named(&renamer->vars, selector->name.text) == NULL)
            continue;
        AstExpr *value = NEW_EXPR(AST_VAR, dots, .name = {selector->name.text, .span = dots});
        rename_expr(renamer, value);
        VEC_PUSH(expr->record.fields, (AstFieldValue){ident_of(dots, &selector->name), i, value});
    }
}

static void
rename_record(Renamer *renamer, AstExpr *expr)
{
    if (expr->kind == AST_CONSTRUCT) {
        resolve_global(renamer, SPACE_CON, &expr->record.subject->name);
        if (is_opaque_synonym(expr->record.subject->name.con)) {
            build_synonym_by_position(renamer, expr);
            rename_expr(renamer, expr);
            return;
        }
    } else {
        rename_expr(renamer, expr->record.subject);
    }
    FieldSet set =
        field_set_new(expr->kind == AST_CONSTRUCT ? expr->record.subject->name.con : NULL);
    FOR_INDEX (i, expr->record.fields) {
        AstFieldValue *field = &expr->record.fields.items[i];
        field->index = resolve_field(renamer, &set, &field->field, field->value->span);
        rename_expr(renamer, field->value);
    }
    if (expr->record.wildcard && set.con != NULL)
        expand_wildcard(renamer, expr, &set);
    field_set_free(&set);
}

static void
rename_exprs(Renamer *renamer, AstExprs exprs)
{
    FOR_EACH (expr, exprs)
        rename_expr(renamer, expr);
}

static void
report_pattern(Renamer *renamer, const AstPat *pattern)
{
    const char *what = pattern->kind == PAT_AS     ? "'@'"
                       : pattern->kind == PAT_VIEW ? "'->'"
                       : pattern->kind == PAT_LAZY ? "a prefix '~'"
                       : pattern->kind == PAT_BANG ? "a prefix '!'"
                                                   : "'_'";
    Diagnostic *error =
        renamer_error(renamer, pattern->span, "%s belongs in a pattern, not an expression", what);
    if (pattern->kind == PAT_BANG)
        diagnostic_note(error, (Span){0}, "to use it as an operator, put a space after it");
}

static void
resolve_constructor(Renamer *renamer, AstExpr *expr)
{
    resolve_global(renamer, SPACE_CON, &expr->name);
    const DataCon *con = expr->name.con;
    if (is_opaque_synonym(con) && con->synonym->builder == NULL) {
        mark_unsupported(renamer_error(renamer, expr->span, "how '%s' builds a value is not known",
                                       con->name.text->text));
    } else if (is_opaque_synonym(con)) {
        expr->kind = AST_VAR;
        expr->name.var = con->synonym->builder;
        expr->name.var->name.fixity = con->name.fixity;
    }
}

static void
rename_parts(Renamer *renamer, AstExpr *expr)
{
    switch (expr->kind) {
    case AST_VAR:
        if (expr->is_field)
            expr->name.var = var_new(expr->name.text, expr->span, NULL);
        else if (expr->name.var == NULL)
            resolve_var(renamer, &expr->name);
        break;
    case AST_CON:
        resolve_constructor(renamer, expr);
        break;
    case AST_LITERAL:
        break;
    case AST_APPLY:
        rename_expr(renamer, expr->apply.function);
        rename_exprs(renamer, expr->apply.args);
        break;
    case AST_TYPE_APPLY:
        rename_expr(renamer, expr->annotated.expr);
        rename_type_argument(renamer, expr->annotated.type);
        break;
    case AST_NEGATE:
        rename_expr(renamer, expr->negated);
        break;
    case AST_LEFT_SECTION:
    case AST_RIGHT_SECTION:
        rename_expr(renamer, expr->section.operator);
        rename_expr(renamer, expr->section.operand);
        check_section(renamer, expr);
        break;
    case AST_LAMBDA:
        rename_clause(renamer, expr->lambda);
        break;
    case AST_LAMBDA_CASE:
    case AST_CASE:
        rename_expr(renamer, expr->match.scrutinee);
        FOR_EACH (alt, expr->match.alts)
            rename_clause(renamer, alt);
        break;
    case AST_LET:
        rename_block(renamer, expr->let.block);
        rename_expr(renamer, expr->let.body);
        break;
    case AST_IF:
        rename_expr(renamer, expr->branch.condition);
        rename_expr(renamer, expr->branch.then);
        rename_expr(renamer, expr->branch.otherwise);
        break;
    case AST_MULTI_IF:
        rename_guardeds(renamer, expr->ways);
        break;
    case AST_DO:
        rename_stmts(renamer, expr->stmts);
        break;
    case AST_COMPREHENSION:
        rename_under_stmts(renamer, expr->comprehension.stmts, expr->comprehension.element);
        break;
    case AST_TUPLE:
    case AST_UNBOXED_TUPLE:
    case AST_LIST:
        rename_exprs(renamer, expr->items);
        break;
    case AST_RANGE:
        rename_expr(renamer, expr->range.from);
        rename_expr(renamer, expr->range.then);
        rename_expr(renamer, expr->range.to);
        break;
    case AST_CONSTRUCT:
    case AST_UPDATE:
        rename_record(renamer, expr);
        break;
    case AST_ANNOTATED:
        expr->annotated.type = rename_signature(renamer, expr->annotated.type);
        enter_signature(renamer, expr->annotated.type);
        rename_expr(renamer, expr->annotated.expr);
        break;
    case AST_CHAIN:
        FOR_EACH (link, expr->chain)
            if (link.kind != LINK_MINUS)
                rename_expr(renamer, link.expr);
        resolve_chain(renamer, expr);
        break;
    case AST_PATTERN:
        report_pattern(renamer, expr->pattern);
        break;
    }
}

static guint
levels_of(const AstExpr *expr)
{
    return expr->kind == AST_CHAIN   ? expr->chain.count / 2
           : expr->kind == AST_LIST  ? expr->items.count
           : expr->kind == AST_APPLY ? expr->apply.args.count
                                     : 1;
}

/* `expr` may be NULL. */
static void
rename_expr(Renamer *renamer, AstExpr *expr)
{
    ScopeMark mark = scope_mark(renamer);
    if (expr != NULL && descend(renamer, expr->span, levels_of(expr)))
        rename_parts(renamer, expr);
    scope_restore(renamer, mark);
}
