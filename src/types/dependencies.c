/* Functional dependencies: what they teach about types, and what they demand of instances. */
#include "types/checker.h"

void
add_type_variables(GHashTable *set, const Type *type)
{
    if (type->closed)
        return;
    if (type->kind == TYPE_VAR)
        g_hash_table_add(set, type->var);
    if (type->kind == TYPE_FORALL)
        add_type_variables(set, type->forall.body);
    Types parts = type->kind == TYPE_FORALL ? type->forall.context : type->args;
    FOR_EACH (part, parts)
        add_type_variables(set, part);
}

/* The predicate's arguments at these positions, as one type. */
static Type *
arguments_at(const Type *predicate, Indices positions)
{
    Type *all = tuple_tycon(0)->bare;
    FOR_EACH (position, positions)
        all = type_con(predicate->con, VEC_OF(Types, predicate->args.items[position], all));
    return all;
}

static bool
has_all_variables(GHashTable *set, const Type *type)
{
    FOR_EACH (arg, type->args)
        if (!has_all_variables(set, arg))
            return false;
    return type->kind != TYPE_VAR || g_hash_table_contains(set, type->var);
}

void
add_determined_variables(Checker *checker, GHashTable *set, Types predicates)
{
    predicates = with_superclasses(checker, predicates);
    for (guint known = G_MAXUINT; known != g_hash_table_size(set);) {
        known = g_hash_table_size(set);
        FOR_EACH (predicate, predicates)
            FOR_EACH (dependency, predicate->con->class->dependencies)
                if (has_all_variables(set, arguments_at(predicate, dependency.from)))
                    add_type_variables(set, arguments_at(predicate, dependency.to));
    }
}

/* Instances */

/* Returns whether the instance's determining arguments match the predicate's. */
static bool
match_determining(const Instance *instance, Dependency dependency, const Type *predicate,
                  Types *found)
{
    *found = VEC_SIZED(Types, instance->vars.count);
    FOR_EACH (position, dependency.from)
        if (!type_match(instance->head->args.items[position], predicate->args.items[position],
                        instance->vars, *found))
            return false;
    return true;
}

static bool
contradicts(const Instance *general, const Instance *special, Dependency dependency)
{
    Types found;
    return match_determining(general, dependency, special->head, &found) &&
           !type_match(arguments_at(general->head, dependency.to),
                       arguments_at(special->head, dependency.to), general->vars, found);
}

void
check_dependencies(Checker *checker, const Instance *instance)
{
    FOR_EACH (dependency, instance->class->dependencies) {
        g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
        add_type_variables(known, arguments_at(instance->head, dependency.from));
        if (module_has(checker->module, EXT_UNDECIDABLE_INSTANCES))
            add_determined_variables(checker, known, given_predicates(instance->givens));
        if (!has_all_variables(known, arguments_at(instance->head, dependency.to)))
            type_error(checker, instance->span,
                       "the instance '%s' leaves open a type that its class says is determined",
                       type_show(instance->head));
        FOR_EACH (other, instance->class->instances)
            if (contradicts(other, instance, dependency) ||
                contradicts(instance, other, dependency))
                type_error(checker, instance->span,
                           "the instances '%s' and '%s' break a functional dependency",
                           type_show(other->head), type_show(instance->head));
    }
}

/* Improvement. Types that will not unify are left, so that the constraint stays unsolved. */

static bool
learn(Checker *checker, Type *left, Type *right)
{
    return !type_equal(zonk(checker, left), zonk(checker, right)) &&
           try_unify(checker, left, right);
}

static bool
learn_from_predicate(Checker *checker, Type *predicate, Type *other)
{
    bool learnt = false;
    for (guint i = 0; other->con == predicate->con && i < predicate->con->class->dependencies.count;
         i++) {
        Dependency dependency = predicate->con->class->dependencies.items[i];
        if (type_equal(zonk(checker, arguments_at(predicate, dependency.from)),
                       zonk(checker, arguments_at(other, dependency.from))))
            learnt |= learn(checker, arguments_at(predicate, dependency.to),
                            arguments_at(other, dependency.to));
    }
    return learnt;
}

static bool
learn_from_instances(Checker *checker, const Wanted *wanted, Type *predicate, Dependency dependency)
{
    if (outside != NULL)
        outside->add_instances(predicate, false);
    FOR_EACH (instance, predicate->con->class->instances) {
        Types found;
        if (!match_determining(instance, dependency, predicate, &found))
            continue;
        Type *promised = arguments_at(instance->head, dependency.to);
        Type *present = arguments_at(predicate, dependency.to);
        Types trial = VEC_FROM(found, 0);
        VEC_PUSH(trial, NULL); /* Makes a copy. */
        if (type_match(promised, present, instance->vars, trial))
            return false;
        complete_arguments(checker, wanted, instance, found);
        return learn(checker, present, type_substitute(promised, instance->vars, found));
    }
    return false;
}

/* The library's instance is for String, but in base it decides the element type of any list. */
static bool
learn_string(Checker *checker, const Type *predicate)
{
    Type *subject = predicate->args.items[0];
    return type_is_known(predicate, "IsString") && type_has_con(subject, universe->list) &&
           learn(checker, subject, type_list(library_type(checker, "Char")));
}

static bool
has_dependencies(const Class *class)
{
    FOR_EACH (super, class->supers)
        if (super->args.count > 1 && has_dependencies(super->con->class))
            return true;
    return class->dependencies.count > 0;
}

static bool
improve(Checker *checker, const Wanted *wanted, Type *predicate, Types *seen)
{
    bool learnt = false;
    for (const Assumptions *level = wanted->scope.assumptions; level != NULL; level = level->outer)
        FOR_EACH (fact, level->facts)
            learnt |= learn_from_predicate(checker, predicate, fact->predicate);
    FOR_EACH (dependency, predicate->con->class->dependencies)
        learnt |= learn_from_instances(checker, wanted, zonk(checker, predicate), dependency);
    if (learnt)
        return true;
    FOR_EACH (other, *seen) {
        learnt |= learn_from_predicate(checker, predicate, other);
        if (type_equal(zonk(checker, predicate), zonk(checker, other)))
            return learnt;
    }
    VEC_PUSH_IN(&checker->scratch, *seen, predicate);
    return learnt;
}

bool
improve_wanted(Checker *checker, guint from)
{
    bool learnt = false;
    Types seen = {0};
    for (guint i = from; i < checker->wanted.count; i++) {
        const Wanted *wanted = &checker->wanted.items[i];
        Type *predicate = wanted->evidence->predicate;
        checker->span = wanted->origin.span;
        learnt |= learn_string(checker, predicate);
        if (!has_dependencies(predicate->con->class))
            continue;
        Types implied = with_superclasses(checker, VEC_OF(Types, predicate));
        FOR_EACH (each, implied)
            learnt |= improve(checker, wanted, each, &seen);
    }
    return learnt;
}
