/* The methods of instances, including those that are not written. */
#include "passes/desugar/desugarer.h"

typedef struct Application {
    const Instance *instance;
    const Scheme *scheme; /* Of one of its methods. */
} Application;

static Type *
own_tyvar(const TyVar *var, void *data)
{
    const Application *application = data;
    FOR_INDEX (i, application->instance->vars)
        if (application->instance->vars.items[i] == var)
            return application->scheme->tyvars.items[i]->type;
    return NULL;
}

static Evidence *
own_given(const Given *given, void *data)
{
    const Application *application = data;
    FOR_INDEX (i, application->instance->givens)
        if (application->instance->givens.items[i] == given)
            return evidence_given(application->scheme->givens.items[i]);
    return NULL;
}

/* Mentions a method or default method at `dictionary`, which is in the instance's terms, and
 * passes on what the method abstracts beyond the class. */
static Expr *
forward_to(Var *target, Evidence *dictionary, const Instance *instance, const Scheme *scheme)
{
    dictionary =
        evidence_substitute(dictionary, own_tyvar, own_given, &(Application){instance, scheme});
    Types types = VEC_FROM(dictionary->predicate->args, 0);
    Types own_types = types_of_tyvars(VEC_FROM(scheme->tyvars, instance->vars.count));
    VEC_APPEND(types, own_types);
    Evidences evidence = VEC_OF(Evidences, dictionary);
    Evidences own_evidence = evidence_of_givens(VEC_FROM(scheme->givens, instance->givens.count));
    VEC_APPEND(evidence, own_evidence);
    return expr_resolve_method(expr_ref(instance->span, target, types, evidence));
}

static Binding *
unwritten_method(Desugarer *desugarer, const InstanceBody *body, guint index)
{
    Instance *instance = body->instance;
    Var *var = instance->methods.items[index];
    Var *inherited = instance->class->defaults.items[index];
    Type *type;
    Scheme scheme = fresh_scheme(var->type, &type);
    Expr *value;
    if (body->underlying != NULL) {
        value =
            forward_to(var->global->method, solved_evidence(body->underlying), instance, &scheme);
        value = expr_coerce(instance->span, type, value);
    } else if (inherited != NULL) {
        Evidence *self = evidence_instance(instance, types_of_tyvars(instance->vars),
                                           evidence_of_givens(instance->givens));
        value = forward_to(inherited, self, instance, &scheme);
    } else {
        value = raise_error(desugarer, instance->span, "missingMethod", type,
                            "%s: No instance nor default method for class operation %s\n",
                            describe_span(instance->span), var->name.text->text);
    }
    return binding_with_scheme(var, &scheme, value);
}

void
desugar_instance(Desugarer *desugarer, const InstanceBody *body)
{
    FOR_EACH (syntax, body->bindings)
        add_top_level(desugarer, function_binding(desugarer, syntax));
    Vars methods = body->instance->methods;
    FOR_INDEX (i, methods)
        if (var_code(methods.items[i]) == NULL && !methods.items[i]->global->is_opaque)
            add_top_level(desugarer, unwritten_method(desugarer, body, i));
}
