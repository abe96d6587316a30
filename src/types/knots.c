/* Instances that need themselves. Under `instance Show (f (Fix f)) => Show (Fix f)`, the evidence
 * for `Show (Fix Maybe)` contains itself. Evidence has to be a finite tree, so the circle goes
 * through an instance of our own for that very type, whose methods hand on to the real ones. */
#include "types/checker.h"

/* Replaces each variable and meta by a variable of the instance. */
static Type *
generalised(Instance *instance, Types *leaves, Type *type)
{
    if (type->closed || type->kind == TYPE_FORALL)
        return type;
    Types args = {0};
    FOR_EACH (arg, type->args)
        VEC_PUSH(args, generalised(instance, leaves, arg));
    Type *head = with_first_args(type, 0);
    if (head->kind == TYPE_CON)
        return type_apply(head, args);
    FOR_EACH (leaf, *leaves)
        if (type_equal(leaf, head))
            return type_apply(instance->vars.items[leaf_at]->type, args);
    VEC_PUSH(*leaves, head);
    VEC_PUSH(instance->vars, tyvar_new(symbol("a"), kind_of(head)));
    return type_apply(VEC_LAST(instance->vars)->type, args);
}

/* Returns the constraints that are left over. */
static Types
solve_parts(Checker *checker, InstanceBody *body, Origin origin)
{
    Instance *instance = body->instance;
    Scope outer = checker->scope;
    guint from = checker->wanted.count, steps = checker->steps;
    checker->scope.assumptions = NULL;
    assume_givens(checker, instance->givens);
    body->underlying = want(checker, instance->head, origin);
    instance->supers = (Evidences){0};
    FOR_EACH (super, instance->class->supers)
        VEC_PUSH(instance->supers,
                 want(checker,
                      type_substitute(super, instance->class->con->params, instance->head->args),
                      origin));
    simplify_wanted(checker, from, true);
    Types left = {0};
    for (guint i = from; i < checker->wanted.count; i++)
        VEC_PUSH(left, checker->wanted.items[i].evidence->predicate);
    checker->wanted.count = from;
    checker->steps = steps;
    checker->scope = outer;
    return left;
}

static Instance *
new_knot(Checker *checker, const Wanted *wanted)
{
    Type *predicate = wanted->evidence->predicate;
    Instance *instance =
        NEW_WITH(Instance, .id = fresh_id(), .span = wanted->origin.span, .module = checker->module,
                 .class = predicate->con->class, .derived = true);
    instance->head = generalised(instance, &(Types){0}, predicate);
    InstanceBody *body = NEW_WITH(InstanceBody, .instance = instance);
    VEC_PUSH(checker->knots, body);
    VEC_PUSH(typed_at(&checker->module->syntax->body->decls.items[0]->typed)->instances, body);
    /* The first round finds its context, as for a derived instance. */
    instance->givens =
        new_givens(minimal_predicates(checker, solve_parts(checker, body, wanted->origin)));
    solve_parts(checker, body, wanted->origin);
    FOR_INDEX (i, instance->supers)
        instance->supers.items[i] = solved_evidence(instance->supers.items[i]);
    declare_instance_methods(instance);
    return instance;
}

static bool
fits(const Instance *knot, Type *predicate, Types *types)
{
    *types = VEC_SIZED(Types, knot->vars.count);
    return type_match(knot->head, predicate, knot->vars, *types);
}

Evidence *
tie_knot(Checker *checker, const Wanted *wanted)
{
    Type *predicate = wanted->evidence->predicate;
    Instance *knot = NULL;
    Types types = {0};
    for (guint i = 0; knot == NULL && i < checker->knots.count; i++)
        if (fits(checker->knots.items[i]->instance, predicate, &types))
            knot = checker->knots.items[i]->instance;
    if (knot == NULL)
        fits(knot = new_knot(checker, wanted), predicate, &types);
    Evidence *evidence = NEW_WITH(Evidence, .kind = EVIDENCE_INSTANCE, .predicate = predicate,
                                  .instance = knot, .types = types);
    FOR_EACH (given, knot->givens)
        VEC_PUSH(evidence->args,
                 NEW_WITH(Evidence, .kind = EVIDENCE_PENDING,
                          .predicate = type_substitute(given->predicate, knot->vars, types)));
    return evidence;
}
