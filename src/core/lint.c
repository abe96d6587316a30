#include "core/lint.h"

#include "core/cache/synopsis.h"

#include <setjmp.h>

typedef struct Linter {
    GHashTable *scope;             /* TyVars and Givens. */
    char *in_scope, *out_of_scope; /* What the note of a variable is, once it was bound. */
    const Binding *top;
    Span span;
    const char *fault;
    jmp_buf give_up;
} Linter;

DEFINE_VAR_NOTE(char, scope)

static Type *lint_expr(Linter *linter, Expr *expr);

G_GNUC_PRINTF(2, 3) G_GNUC_NORETURN static void fail(Linter *linter, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = lasting_vprintf(format, arguments);
    va_end(arguments);
    Position position = span_position(linter->span);
    linter->fault = lasting_printf("%s:%u:%u: in %s: %s", position.path, position.line,
                                   position.column, linter->top->var->name.text->text, message);
    longjmp(linter->give_up, 1);
}

static void
expect_type(Linter *linter, const char *what, const Type *expected, const Type *found)
{
    if (!type_equal(expected, found))
        fail(linter, "%s should have type %s, but has %s", what, type_show(expected),
             type_show(found));
}

/* Sibling bindings may share type variables, so entries are counted. */
static void
change_scope(Linter *linter, const void *entity, int change)
{
    int depth = GPOINTER_TO_INT(g_hash_table_lookup(linter->scope, entity)) + change;
    if (depth == 0)
        g_hash_table_remove(linter->scope, entity);
    else
        g_hash_table_insert(linter->scope, (void *)entity, GINT_TO_POINTER(depth));
}

static void
change_abstractions(Linter *linter, TyVars tyvars, Givens givens, int change)
{
    FOR_EACH (var, tyvars)
        change_scope(linter, var, change);
    FOR_EACH (given, givens)
        change_scope(linter, given, change);
}

static void
lint_type(Linter *linter, const Type *type)
{
    if (type == NULL)
        fail(linter, "a type is missing");
    if (type->closed)
        return;
    switch (type->kind) {
    case TYPE_META:
        fail(linter, "an inference variable is left in %s", type_show(type));
    case TYPE_FORALL:
        change_abstractions(linter, type->forall.vars, (Givens){0}, +1);
        FOR_EACH (predicate, type->forall.context)
            lint_type(linter, predicate);
        lint_type(linter, type->forall.body);
        change_abstractions(linter, type->forall.vars, (Givens){0}, -1);
        return;
    case TYPE_VAR:
        if (!g_hash_table_contains(linter->scope, type->var))
            fail(linter, "the type variable %s is not in scope", type->var->name->text);
        break;
    case TYPE_CON:
        break;
    }
    FOR_EACH (arg, type->args)
        lint_type(linter, arg);
}

static void
enter(Linter *linter, Var *var)
{
    if (scope_note(var) == linter->in_scope || scope_note(var) == linter->out_of_scope)
        fail(linter, "%s is bound twice", var->name.text->text);
    if (var->global != NULL)
        fail(linter, "the top-level variable %s is bound locally", var->name.text->text);
    lint_type(linter, var->type);
    set_scope_note(var, linter->in_scope);
}

static void lint_evidences(Linter *linter, Evidences evidence, Types expected);

static void
lint_evidence(Linter *linter, const Evidence *evidence)
{
    Type *proved = evidence->predicate;
    switch (evidence->kind) {
    case EVIDENCE_GIVEN:
        if (!g_hash_table_contains(linter->scope, evidence->given))
            fail(linter, "the given %s is not in scope", type_show(evidence->predicate));
        proved = evidence->given->predicate;
        break;
    case EVIDENCE_SUPER:
        lint_evidence(linter, evidence->args.items[0]);
        proved = evidence_super(evidence->args.items[0], evidence->index)->predicate;
        break;
    case EVIDENCE_INSTANCE: {
        const Instance *instance = evidence->instance;
        Types needed = {0};
        FOR_EACH (given, instance->givens)
            VEC_PUSH(needed, type_substitute(given->predicate, instance->vars, evidence->types));
        lint_evidences(linter, evidence->args, needed);
        proved = type_substitute(instance->head, instance->vars, evidence->types);
        break;
    }
    case EVIDENCE_TYPEABLE:
        FOR_EACH (arg, evidence->args)
            lint_evidence(linter, arg);
        break;
    case EVIDENCE_PENDING:
        fail(linter, "the evidence for %s is unsolved", type_show(evidence->predicate));
    }
    expect_type(linter, "evidence", evidence->predicate, proved);
}

static void
lint_evidences(Linter *linter, Evidences evidence, Types expected)
{
    if (evidence.count != expected.count)
        fail(linter, "%u pieces of evidence are given for %u", evidence.count, expected.count);
    FOR_INDEX (i, evidence) {
        lint_evidence(linter, evidence.items[i]);
        expect_type(linter, "evidence", expected.items[i], evidence.items[i]->predicate);
    }
}

static Type *
lint_instantiation(Linter *linter, const Name *name, Type *type, Types types, Evidences evidence)
{
    TyVars vars = type_bound_vars(type);
    if (types.count != vars.count)
        fail(linter, "%s is given %u types for %u", name->text->text, types.count, vars.count);
    FOR_EACH (argument, types)
        lint_type(linter, argument);
    lint_evidences(linter, evidence, types_substitute(type_context(type), vars, types));
    return type_instantiate(type, types);
}

static Type *
lint_ref(Linter *linter, const Expr *expr)
{
    Var *var = expr->ref.var;
    if (var->global == NULL && scope_note(var) != linter->in_scope)
        fail(linter, "%s is not in scope", var->name.text->text);
    if (expr->ref.types.count == 0 && expr->ref.evidence.count == 0)
        return var->type;
    return lint_instantiation(linter, &var->name, var->type, expr->ref.types, expr->ref.evidence);
}

static Type *
lint_arguments(Linter *linter, Type *function, Exprs args)
{
    FOR_EACH (arg, args) {
        if (!type_is_function(function))
            fail(linter, "a value of type %s is applied", type_show(function));
        if (!expr_is_atom(arg))
            fail(linter, "an argument is not an atom");
        expect_type(linter, "an argument", function->args.items[0], lint_expr(linter, arg));
        function = function->args.items[1];
    }
    return function;
}

static Type *
lint_con(Linter *linter, const Expr *expr)
{
    const DataCon *con = expr->con.con;
    if (expr->con.args.count != con->fields.count || con->owner->sort == TYCON_NEWTYPE)
        fail(linter, "%s is unsaturated, or a newtype's", con->name.text->text);
    Type *type = lint_instantiation(linter, &con->name, datacon_type(con), expr->con.types,
                                    expr->con.evidence);
    return lint_arguments(linter, type, expr->con.args);
}

static void
lint_binding(Linter *linter, const Binding *binding)
{
    if (type_is_unlifted(binding->var->type))
        fail(linter, "%s is unlifted, and bound by a let", binding->var->name.text->text);
    change_abstractions(linter, binding->tyvars, binding->givens, +1);
    Types context = {0};
    FOR_EACH (given, binding->givens)
        VEC_PUSH(context, given->predicate);
    Type *found = type_forall(binding->tyvars, context, lint_expr(linter, binding->value));
    linter->span = binding->var->name.span;
    expect_type(linter, binding->var->name.text->text, binding->var->type, found);
    change_abstractions(linter, binding->tyvars, binding->givens, -1);
}

static Type *
lint_let(Linter *linter, const Expr *let)
{
    Bindings bindings = let->let.bindings;
    if (bindings.count == 0 || (!let->let.recursive && bindings.count > 1))
        fail(linter, "a let has %u bindings", bindings.count);
    if (!let->let.recursive)
        lint_binding(linter, bindings.items[0]);
    FOR_EACH (binding, bindings)
        enter(linter, binding->var);
    FOR_EACH (binding, bindings)
        if (let->let.recursive)
            lint_binding(linter, binding);
    Type *type = lint_expr(linter, let->let.body);
    FOR_EACH (binding, bindings)
        set_scope_note(binding->var, linter->out_of_scope);
    return type;
}

static void
lint_con_pattern(Linter *linter, const Alt *alt, const Type *scrutinee)
{
    const DataCon *con = alt->con;
    const char *name = con->name.text->text;
    if (!type_has_con(scrutinee, con->owner) || con->owner->sort == TYCON_NEWTYPE)
        fail(linter, "%s cannot match a value of type %s", name, type_show(scrutinee));
    if (alt->fields.count != con->fields.count || alt->tyvars.count != con->existentials.count ||
        alt->givens.count != con->context.count)
        fail(linter, "the pattern for %s has the wrong number of binders", name);
    Types types = VEC_FROM(scrutinee->args, 0);
    FOR_EACH (var, alt->tyvars)
        VEC_PUSH(types, var->type);
    FOR_INDEX (i, alt->fields)
        expect_type(linter, "a field", datacon_field_type(con, i, types),
                    alt->fields.items[i]->type);
}

static Type *
lint_case(Linter *linter, const Expr *expr)
{
    Var *binder = expr->match.binder;
    Alts alts = expr->match.alts;
    expect_type(linter, "a scrutinee", binder->type, lint_expr(linter, expr->match.scrutinee));
    lint_type(linter, expr->match.type);
    enter(linter, binder);
    FOR_INDEX (i, alts) {
        const Alt *alt = &alts.items[i];
        linter->span = expr->span;
        if (alt->con != NULL)
            lint_con_pattern(linter, alt, binder->type);
        else if (alt->literal != NULL)
            expect_type(linter, "a literal pattern", binder->type, alt->literal->type);
        else if (i + 1 < alts.count)
            fail(linter, "the default alternative is not the last");
        change_abstractions(linter, alt->tyvars, alt->givens, +1);
        FOR_EACH (field, alt->fields)
            enter(linter, field);
        expect_type(linter, "an alternative", expr->match.type, lint_expr(linter, alt->body));
        FOR_EACH (field, alt->fields)
            set_scope_note(field, linter->out_of_scope);
        change_abstractions(linter, alt->tyvars, alt->givens, -1);
    }
    set_scope_note(binder, linter->out_of_scope);
    return expr->match.type;
}

static Type *
lint_cast(Linter *linter, const Expr *expr)
{
    Type *from = lint_expr(linter, expr->cast.operand), *to = expr->cast.type;
    lint_type(linter, to);
    if (expr->cast.kind == CAST_COERCE)
        return to;
    Type *outside = expr->cast.kind == CAST_WRAP ? to : from;
    if (!type_has_con(outside, expr->cast.con->owner))
        fail(linter, "%s cannot make or take apart a value of type %s",
             expr->cast.con->name.text->text, type_show(outside));
    expect_type(linter, "a newtype's content", datacon_field_type(expr->cast.con, 0, outside->args),
                expr->cast.kind == CAST_WRAP ? from : to);
    return to;
}

static Type *
lint_lambda(Linter *linter, const Expr *lambda)
{
    if (lambda->lambda.params.count == 0)
        fail(linter, "a lambda has no parameter");
    FOR_EACH (param, lambda->lambda.params)
        enter(linter, param);
    Type *type = lint_expr(linter, lambda->lambda.body);
    FOR_EACH_REVERSED (param, lambda->lambda.params) {
        set_scope_note(param, linter->out_of_scope);
        type = type_function(param->type, type);
    }
    return type;
}

static Type *
lint_expr(Linter *linter, Expr *expr)
{
    if (expr->span.start != 0)
        linter->span = expr->span;
    switch (expr->kind) {
    case EXPR_VAR:
        return lint_ref(linter, expr);
    case EXPR_LITERAL:
        return expr->literal->type;
    case EXPR_CON:
        return lint_con(linter, expr);
    case EXPR_CALL:
        return lint_arguments(linter, lint_expr(linter, expr->call.function), expr->call.args);
    case EXPR_LAMBDA:
        return lint_lambda(linter, expr);
    case EXPR_LET:
        return lint_let(linter, expr);
    case EXPR_CASE:
        return lint_case(linter, expr);
    case EXPR_CAST:
        return lint_cast(linter, expr);
    }
    g_assert_not_reached();
}

static void
lint_until_fault(Linter *linter, Bindings bindings)
{
    if (setjmp(linter->give_up) != 0)
        return;
    FOR_EACH_TOP (binding, bindings) {
        binding_prefetch(binding);
        linter->top = binding;
        linter->span = binding->var->name.span;
        if (binding->var->global == NULL || binding->var->global->binding != binding)
            fail(linter, "the variable does not lead to its top-level binding");
        lint_binding(linter, binding);
    }
}

const char *
lint_bindings(Bindings bindings)
{
    g_autoptr(GHashTable) scope = g_hash_table_new(NULL, NULL);
    Linter linter = {.scope = scope, .in_scope = NEW(char), .out_of_scope = NEW(char)};
    lint_until_fault(&linter, bindings);
    return linter.fault;
}
