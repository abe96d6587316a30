/* The class constraints that are assumed, and those that their superclasses imply. */
#include "types/checker.h"

static bool
has_fact(Evidences facts, const Type *predicate)
{
    FOR_EACH (fact, facts)
        if (fact->predicate->con == predicate->con && type_equal(fact->predicate, predicate))
            return true;
    return false;
}

static void
add_fact(Checker *checker, Evidences *facts, Evidence *fact)
{
    if (facts->count == MOST_CONSTRAINTS) {
        diagnostic_error(past_limit(checker->diagnostics), checker->span,
                         "a context here implies too many constraints: the limit is %d",
                         MOST_CONSTRAINTS);
        give_up(checker);
    }
    VEC_PUSH_IN(&checker->scratch, *facts, fact);
}

static void
add_superclasses(Checker *checker, Evidences *facts, Evidence *of)
{
    FOR_INDEX (i, of->predicate->con->class->supers) {
        Evidence *super = evidence_super(of, i);
        if (!has_fact(*facts, super->predicate)) {
            add_fact(checker, facts, super);
            add_superclasses(checker, facts, super);
        }
    }
}

void
assume_givens(Checker *checker, Givens givens)
{
    if (givens.count == 0)
        return;
    Assumptions *inner = ARENA_NEW(&checker->scratch, Assumptions);
    inner->outer = checker->scope.assumptions;
    FOR_EACH (given, givens)
        add_fact(checker, &inner->facts, evidence_given(given));
    FOR_INDEX (i, givens)
        add_superclasses(checker, &inner->facts, inner->facts.items[i]);
    checker->scope.assumptions = inner;
}

Givens
new_givens(Types predicates)
{
    Givens givens = {0};
    FOR_EACH (predicate, predicates)
        VEC_PUSH(givens, given_new(predicate));
    return givens;
}

Givens
assume(Checker *checker, Types predicates)
{
    Givens givens = new_givens(predicates);
    assume_givens(checker, givens);
    return givens;
}

Evidence *
find_assumption(Checker *checker, const Assumptions *assumptions, const Type *predicate)
{
    for (; assumptions != NULL; assumptions = assumptions->outer)
        FOR_EACH (fact, assumptions->facts)
            if (fact->predicate->con == predicate->con &&
                type_equal(zonk(checker, fact->predicate), predicate))
                return fact;
    return NULL;
}

bool
assumption_may_apply(const Assumptions *assumptions, const Type *predicate)
{
    for (; assumptions != NULL; assumptions = assumptions->outer)
        FOR_EACH (fact, assumptions->facts)
            if (fact->predicate->con == predicate->con &&
                type_has_con(resolve(VEC_LAST(fact->predicate->args)),
                             VEC_LAST(predicate->args)->con))
                return true;
    return false;
}

Types
with_superclasses(Checker *checker, Types predicates)
{
    Evidences facts = {0};
    FOR_EACH (predicate, predicates)
        add_superclasses(checker, &facts, evidence_given(given_new(predicate)));
    Types all = VEC_FROM(predicates, 0);
    FOR_EACH (fact, facts)
        VEC_PUSH(all, fact->predicate);
    return all;
}

Types
minimal_predicates(Checker *checker, Types predicates)
{
    Evidences distinct = {0}, implied = {0};
    FOR_EACH (predicate, predicates)
        if (!has_fact(distinct, predicate)) {
            add_fact(checker, &distinct, evidence_given(given_new(predicate)));
            add_superclasses(checker, &implied, VEC_LAST(distinct));
        }
    Types minimal = {0};
    FOR_EACH (fact, distinct)
        if (!has_fact(implied, fact->predicate))
            VEC_PUSH(minimal, fact->predicate);
    return minimal;
}
