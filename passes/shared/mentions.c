#include "passes/shared/mentions.h"

#include "rename/module.h"

enum {
    DEEPEST_EVIDENCE = 6,
};

static Evidence *
evidence_within(Type *predicate, Evidence *known, guint depth)
{
    if (known != NULL && type_equal(known->predicate, predicate))
        return known;
    if (depth == 0)
        return NULL;
    FOR_EACH (instance, predicate->con->class->instances) {
        if (instance->head->args.items[0]->con != predicate->args.items[0]->con)
            continue;
        Types types = VEC_SIZED(Types, instance->vars.count);
        if (!type_match(instance->head, predicate, instance->vars, types))
            continue;
        if (instance->vars.count > 0 && instance->class->has_overlaps)
            return NULL;
        Evidences args = VEC_SIZED(Evidences, instance->givens.count);
        FOR_EACH (given, instance->givens) {
            args.items[given_at] = evidence_within(
                type_substitute(given->predicate, instance->vars, types), known, depth - 1);
            if (args.items[given_at] == NULL)
                return NULL;
        }
        return evidence_instance(instance, types, args);
    }
    return NULL;
}

Evidence *
evidence_for(Type *predicate, Evidence *known)
{
    return evidence_within(predicate, known, DEEPEST_EVIDENCE);
}

Expr *
library_mention(Span span, Var *var, Types types, Evidence *known)
{
    Types context = type_context(var->type);
    Evidences evidence = VEC_SIZED(Evidences, context.count);
    FOR_EACH (predicate, context) {
        evidence.items[predicate_at] =
            evidence_for(type_substitute(predicate, type_bound_vars(var->type), types), known);
        if (evidence.items[predicate_at] == NULL)
            return NULL;
    }
    return expr_resolve_method(expr_ref(span, var, types, evidence));
}

Expr *
call_with_values(Span span, Expr *function, Exprs args)
{
    Exprs atoms = VEC_COPY(args);
    FOR_EACH (arg, args)
        if (!expr_is_atom(arg))
            atoms.items[arg_at] = expr_var(span, var_new(symbol("x"), span, expr_type(arg)));
    Expr *call = expr_call(span, function, atoms);
    FOR_EACH_REVERSED (arg, args)
        if (!expr_is_atom(arg))
            call = expr_let(span, atoms.items[arg_at]->ref.var, arg, call);
    return call;
}

Expr *
library_call(Span span, Var *var, Exprs args, Type *result, Evidence *known)
{
    TyVars vars = type_bound_vars(var->type);
    Types types = VEC_SIZED(Types, vars.count);
    Type *type = type_body(var->type);
    FOR_EACH (arg, args) {
        if (!type_is_function(type) ||
            !type_match(type->args.items[0], expr_type(arg), vars, types))
            return NULL;
        type = type->args.items[1];
    }
    if (result != NULL && !type_match(type, result, vars, types))
        return NULL;
    Expr *function = library_mention(span, var, types, known);
    return function != NULL ? call_with_values(span, function, args) : NULL;
}

Var *
var_exported_by(const Module *module, const char *name)
{
    return (Var *)exports_find(&module->exports, SPACE_VAR, symbol(name));
}
