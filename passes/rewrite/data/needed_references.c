#include "passes/rewrite/data/needed_references.h"

#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/data/owed.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"

enum {
    MOST_STATEMENTS = 64,
};

typedef struct Reference {
    const Map *values;
    const Var *var;
    guint harmless; /* Its mentions that read it, or that need the value before for the next. */
    VEC(Expr **) updates; /* The places of the lazy ones among the latter. */
} Reference;

/* An action with a second use could be run where less is needed of it. */
static Expr *
definition_of(const Map *values, Expr *expr)
{
    for (;;) {
        const Binding *binding = expr->kind == EXPR_VAR && expr->ref.var->occurrence.count == 1
                                     ? map_get(values, expr->ref.var->name.id)
                                     : NULL;
        if (binding == NULL && expr->kind != EXPR_LET)
            return expr;
        expr = binding != NULL ? binding->value : expr->let.body;
    }
}

static bool
is_strict_function(const Map *values, Expr *function)
{
    function = definition_of(values, function);
    if (function->kind == EXPR_LAMBDA)
        return function->lambda.params.count == 1 &&
               value_is_needed(values, function->lambda.params.items[0], function->lambda.body, 0);
    guint given = function->kind == EXPR_CALL ? function->call.args.count : 0;
    const Var *callee = atom_var(given > 0 ? function->call.function : function);
    const Signature *signature = callee != NULL ? callee->facts.signature : NULL;
    return signature != NULL && signature->args.count == given + 1 &&
           signature->args.items[given]->strict;
}

static void
inspect_use(Expr **place, void *data)
{
    Reference *reference = data;
    Expr *expr = *place;
    expr_visit_children(expr, inspect_use, data);
    if (expr->kind != EXPR_CALL || atom_var(expr->call.args.items[0]) != reference->var)
        return;
    bool is_lazy = is_call_of(expr, "modifySTRef", 2);
    bool chains = (is_lazy || is_call_of(expr, "modifySTRef'", 2)) &&
                  is_strict_function(reference->values, expr->call.args.items[1]);
    reference->harmless += chains || is_call_of(expr, "readSTRef", 1);
    if (chains && is_lazy)
        VEC_PUSH(reference->updates, place);
}

/* modifySTRef r (\x -> settle (f x)), after one more is owed. */
static void
watch_update(Expr **place)
{
    Expr *call = *place, *function = call->call.args.items[1];
    Span span = call->span;
    Var *old = var_new(symbol("x"), span, expr_type(function)->args.items[0]);
    Expr *watched =
        expr_lambda(span, VEC_OF(Vars, old),
                    settling(span, expr_call(span, function, VEC_OF(Exprs, expr_var(span, old)))));
    Expr *update = call_with_values(span, call->call.function,
                                    VEC_OF(Exprs, call->call.args.items[0], watched));
    Type *type = expr_type(call);
    Expr *done = library_call(span, known_var("pure"), VEC_OF(Exprs, expr_unit(span)), type, NULL);
    Expr *rest = expr_lambda(span, VEC_OF(Vars, var_new(symbol("u"), span, tuple_tycon(0)->bare)),
                             owing(span, update));
    *place = library_call(span, known_var(">>="), VEC_OF(Exprs, done, rest), NULL, NULL);
}

static bool
force_updates(PassContext *context, Binding *top, const Map *values, const Var *var)
{
    Reference reference = {values, var, .harmless = 0};
    const Type *held = VEC_LAST(var->type->args);
    if (type_is_box(held) || type_is_known(held, "Integer"))
        inspect_use(&top->value, &reference);
    if (reference.harmless != var->occurrence.count)
        return false;
    FOR_EACH (place, reference.updates) {
        const Expr *lazy = (*place)->call.function;
        report_need(context, top, (*place)->span,
                    lasting_printf("evaluates each value of `%s`, since the last is surely needed "
                                   "and needs all those before",
                                   var->name.text->text));
        if (context->watches_needs)
            watch_update(place);
        else
            (*place)->call.function = expr_ref(lazy->span, known_var("modifySTRef'"),
                                               lazy->ref.types, lazy->ref.evidence);
    }
    return reference.updates.count > 0;
}

/* `var <- action`, where `var` may be NULL. */
typedef struct Statement {
    const Var *var;
    const Expr *action;
} Statement;

static bool
is_among(const Var *var, const Statement *statements, guint count)
{
    for (guint i = 0; i < count; i++)
        if (statements[i].var == var && is_call_of(statements[i].action, "newSTRef", 1))
            return true;
    return false;
}

bool
force_in_references(PassContext *context, Binding *top, const Map *values, const Expr *call,
                    FieldSet fields)
{
    Statement statements[MOST_STATEMENTS];
    guint count = 0;
    Expr *rest = definition_of(values, call->call.args.items[0]);
    for (; count < MOST_STATEMENTS && (is_call_of(rest, ">>=", 2) || is_call_of(rest, ">>", 2));
         count++) {
        statements[count] = (Statement){NULL, definition_of(values, rest->call.args.items[0])};
        Expr *next = definition_of(values, rest->call.args.items[1]);
        if (is_call_of(rest, ">>=", 2) && next->kind == EXPR_LAMBDA) {
            statements[count].var = next->lambda.params.items[0];
            next = definition_of(values, next->lambda.body);
        } else if (is_call_of(rest, ">>=", 2)) {
            return false;
        }
        rest = next;
    }
    if (is_call_of(rest, "readSTRef", 1))
        return is_among(atom_var(rest->call.args.items[0]), statements, count) &&
               force_updates(context, top, values, atom_var(rest->call.args.items[0]));
    bool has_changed = false;
    /* Only reads may follow, since any other action could update the reference again. */
    for (guint i = count; (is_call_of(rest, "pure", 1) || is_call_of(rest, "return", 1)) &&
                          i-- > 0 && is_call_of(statements[i].action, "readSTRef", 1);) {
        const Var *reference = atom_var(statements[i].action->call.args.items[0]);
        if (statements[i].var != NULL && is_among(reference, statements, i) &&
            value_is_needed(values, statements[i].var, rest->call.args.items[0], fields))
            has_changed |= force_updates(context, top, values, reference);
    }
    return has_changed;
}
