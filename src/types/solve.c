/* The solver, which reduces class constraints to givens and instances. */
#include "types/checker.h"

enum {
    MOST_SOLVER_STEPS = 200000, /* For one constraint. */
    DEEPEST_SOLUTION = 5000,
    EAGER_DEPTH = 128,
    LONGEST_CIRCLE = 32, /* Of instances that need each other. */
};

Evidence *
want(Checker *checker, Type *predicate, Origin origin)
{
    Evidence *evidence = NEW_WITH(Evidence, .kind = EVIDENCE_PENDING, .predicate = predicate);
    VEC_PUSH_IN(&checker->scratch, checker->wanted, (Wanted){evidence, origin, checker->scope});
    return evidence;
}

Evidence *
want_class(Checker *checker, const char *class, Type *type, Origin origin)
{
    checker->span = origin.span;
    return want(checker, type_con(library_tycon(checker, class), VEC_OF(Types, type)), origin);
}

bool
is_typeable_class(const TyCon *con)
{
    return con->sort == TYCON_CLASS && type_is_known(con->bare, "Typeable");
}

/* Instances. A class indexes them by the constructor of their last argument. */

enum {
    ANY_CONSTRUCTOR = 0,
};

static guint
index_key(const Type *predicate)
{
    const Type *last = VEC_LAST(predicate->args);
    return last->kind == TYPE_CON ? last->con->name.id : ANY_CONSTRUCTOR;
}

static Instances
indexed_instances(const Class *class, guint key)
{
    const Instances *instances = map_get(&class->index, key);
    return instances != NULL ? *instances : (Instances){0};
}

static bool
instance_matches(const Instance *instance, Type *predicate, Types *found)
{
    *found = VEC_SIZED(Types, instance->vars.count);
    return type_match(instance->head, predicate, instance->vars, *found);
}

static bool
is_as_specific(const Instance *special, const Instance *general)
{
    return instance_matches(general, special->head, &(Types){0});
}

static bool
imports_source(const Module *module, const Source *source, GHashTable *seen)
{
    if (module->source == source)
        return true;
    FOR_EACH (import, module->imports)
        if (!module_is_imported(import) && g_hash_table_add(seen, import) &&
            imports_source(import, source, seen))
            return true;
    return false;
}

/* Two modules may each have an orphan for the same type, as long as neither imports the other. */
static bool
is_out_of_sight(const Module *module, const Instance *instance)
{
    if (outside == NULL || module == NULL || !span_is_users(instance->span))
        return false;
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    return !imports_source(module, span_source(instance->span), seen);
}

const Instance *
index_instance(const Module *module, Instance *instance)
{
    Class *class = instance->class;
    guint key = index_key(instance->head);
    Instances alike = indexed_instances(class, key);
    FOR_EACH (other, alike) {
        if (!is_as_specific(instance, other) || !is_as_specific(other, instance))
            continue;
        if (!is_out_of_sight(module, other))
            return other;
        class->has_overlaps = true; /* Moved code would get the other one. */
    }
    VEC_PUSH(alike, instance);
    map_put(&class->index, key, NEW_COPY(Instances, &alike));
    VEC_PUSH(class->instances, instance);
    return NULL;
}

bool
add_instance(Checker *checker, Instance *instance)
{
    const Instance *other = index_instance(checker->module, instance);
    if (other == NULL) {
        VEC_PUSH(checker->module->instances, instance);
        return true;
    }
    /* If this one is skipped, its users must not get the other's code. */
    instance->class->has_overlaps |= outside != NULL;
    Diagnostic *error = type_error(checker, instance->span, "there are two instances '%s'",
                                   type_show(instance->head));
    if (span_is_users(other->span))
        diagnostic_note(error, other->span, "the other one is here");
    else
        diagnostic_note(error, (Span){0}, "the library has the other one");
    return false;
}

static void
remove_instance(Instances *instances, const Instance *instance)
{
    guint kept = 0;
    FOR_EACH (other, *instances)
        if (other != instance)
            instances->items[kept++] = other;
    instances->count = kept;
}

void
withdraw_instances(Module *module)
{
    FOR_EACH (instance, module->instances) {
        remove_instance(&instance->class->instances, instance);
        remove_instance(map_get(&instance->class->index, index_key(instance->head)), instance);
    }
    module->instances.count = 0;
}

/* An installed instance may allow it too, which its interface is not asked. */
static bool
may_overlap(const Instance *first, const Instance *second)
{
    return first->class->has_overlaps || !span_is_users(first->span) ||
           !span_is_users(second->span);
}

static void
report_overlap(Checker *checker, const Wanted *wanted, const Instance *first,
               const Instance *second)
{
    Diagnostic *error = type_error(checker, wanted->origin.span, "two instances fit '%s'",
                                   show_type(checker, wanted->evidence->predicate));
    diagnostic_note(error, first->span, "one is '%s'", type_show(first->head));
    diagnostic_note(error, second->span, "the other is '%s'", type_show(second->head));
}

/* Returns the instance that fits, and its arguments in `types`, or NULL. */
static Instance *
find_instance(Checker *checker, const Wanted *wanted, Types *types)
{
    Type *predicate = wanted->evidence->predicate;
    guint keys[] = {ANY_CONSTRUCTOR, index_key(predicate)};
    Instance *chosen = NULL;
    for (guint i = 0; i < (keys[1] == ANY_CONSTRUCTOR ? 1 : 2); i++) {
        Instances candidates = indexed_instances(predicate->con->class, keys[i]);
        Types found;
        FOR_EACH (candidate, candidates) {
            if (!instance_matches(candidate, predicate, &found) ||
                (candidate->class->has_overlaps && is_out_of_sight(checker->module, candidate)))
                continue;
            bool overlaps = chosen != NULL && (outside != NULL || chosen->class->has_overlaps) &&
                            may_overlap(chosen, candidate);
            if (overlaps && is_as_specific(chosen, candidate))
                continue;
            if (chosen != NULL && !(overlaps && is_as_specific(candidate, chosen)))
                report_overlap(checker, wanted, chosen, candidate);
            chosen = candidate;
            *types = found;
        }
    }
    return chosen;
}

/* Looks further, and reads more interface files, only while that may help. */
static Instance *
find_any_instance(Checker *checker, const Wanted *wanted, Types *types)
{
    const Type *predicate = wanted->evidence->predicate;
    Instance *instance = find_instance(checker, wanted, types);
    if (outside == NULL || (instance != NULL && index_key(instance->head) != ANY_CONSTRUCTOR))
        return instance;
    bool has_constructor = false, is_settled = true;
    FOR_EACH (arg, predicate->args) {
        has_constructor |= arg->kind == TYPE_CON;
        is_settled &= arg->kind != TYPE_META;
    }
    if (!has_constructor && name_is_modelled(&predicate->con->name))
        return instance;
    outside->add_instances(predicate, false);
    if (find_instance(checker, wanted, types) == NULL && has_constructor && is_settled)
        outside->add_instances(predicate, true);
    return find_instance(checker, wanted, types);
}

void
complete_arguments(Checker *checker, const Wanted *wanted, const Instance *instance, Types found)
{
    FOR_INDEX (i, found)
        if (found.items[i] == NULL) {
            found.items[i] = new_meta(checker, instance->vars.items[i]->kind, RANGE_LIFTED);
            found.items[i]->meta->level = wanted->scope.level;
        }
}

/* The solver */

/* Takes one step by an instance. The result's arguments are still to be solved. */
static Evidence *
apply_instance(Checker *checker, const Wanted *wanted)
{
    Type *predicate = wanted->evidence->predicate;
    Evidence *evidence;
    Types needs = {0};
    if (is_typeable_class(predicate->con)) {
        const Type *subject = predicate->args.items[0];
        if (subject->kind != TYPE_CON)
            return NULL;
        evidence = NEW_WITH(Evidence, .kind = EVIDENCE_TYPEABLE, .predicate = predicate);
        FOR_EACH (arg, subject->args)
            VEC_PUSH(needs, type_con(predicate->con, VEC_OF(Types, arg)));
    } else {
        Types types = {0};
        Instance *instance = find_any_instance(checker, wanted, &types);
        if (instance == NULL)
            return NULL;
        complete_arguments(checker, wanted, instance, types);
        evidence = NEW_WITH(Evidence, .kind = EVIDENCE_INSTANCE, .predicate = predicate,
                            .instance = instance, .types = types);
        needs = types_substitute(given_predicates(instance->givens), instance->vars, types);
    }
    FOR_EACH (need, needs)
        VEC_PUSH(evidence->args, NEW_WITH(Evidence, .kind = EVIDENCE_PENDING, .predicate = need));
    return evidence;
}

/* Most constraints are such as `Num Int`, and their evidence is made once. */
static Evidence *
apply_shared_instance(Checker *checker, const Wanted *wanted)
{
    const Type *predicate = wanted->evidence->predicate, *subject = predicate->args.items[0];
    if (predicate->args.count > 1 || subject->kind != TYPE_CON || subject->args.count > 0)
        return apply_instance(checker, wanted);
    guint64 key = map_pair_key(predicate->con->name.id, subject->con->name.id);
    Evidence *evidence = map_get(&checker->solved, key);
    if (evidence == NULL && (evidence = apply_instance(checker, wanted)) != NULL &&
        evidence->args.count == 0)
        map_put_in(&checker->scratch, &checker->solved, key, evidence);
    return evidence;
}

static G_GNUC_NORETURN void
refuse_endless_solution(Checker *checker, Span span)
{
    diagnostic_error(past_limit(checker->diagnostics), span,
                     "solving a constraint here takes more than %d nested instances",
                     DEEPEST_SOLUTION);
    give_up(checker);
}

/* The constraints that the one at hand is a part of, the nearest first. */
typedef struct Goal {
    const Type *predicate;
    const struct Goal *outer;
} Goal;

static bool
comes_round_again(const Type *predicate, const Goal *goal)
{
    for (guint i = 0; goal != NULL && i < LONGEST_CIRCLE; goal = goal->outer, i++)
        if (type_equal(goal->predicate, predicate))
            return true;
    return false;
}

/* The predicate is zonked. */
static void
reduce(Checker *checker, Wanted wanted, bool final, guint depth, const Goal *outer)
{
    if (depth > DEEPEST_SOLUTION)
        refuse_endless_solution(checker, wanted.origin.span);
    limit_type_size(checker, wanted.evidence->predicate);
    if (++checker->steps > MOST_SOLVER_STEPS) {
        diagnostic_error(
            past_limit(checker->diagnostics), wanted.origin.span,
            "a constraint here is too costly to solve: the limit is %d uses of instances",
            MOST_SOLVER_STEPS);
        give_up(checker);
    }
    Evidence *pending = wanted.evidence;
    pending->solution = find_assumption(checker, wanted.scope.assumptions, pending->predicate);
    if (pending->solution != NULL)
        return;
    /* Comparing large types is slow, and a circle that is passed over comes round again. */
    bool looks_back = depth < EAGER_DEPTH || depth % EAGER_DEPTH == 0;
    if (looks_back && comes_round_again(pending->predicate, outer))
        pending->solution = tie_knot(checker, &wanted);
    else if (final || pending->predicate->closed ||
             (!pending->predicate->con->class->has_overlaps &&
              !assumption_may_apply(wanted.scope.assumptions, pending->predicate)))
        pending->solution = apply_shared_instance(checker, &wanted);
    if (pending->solution == NULL) {
        VEC_PUSH_IN(&checker->scratch, checker->wanted, wanted);
        return;
    }
    FOR_EACH (need, pending->solution->args)
        reduce(checker, (Wanted){need, wanted.origin, wanted.scope}, final, depth + 1,
               &(Goal){pending->predicate, outer});
}

static void
reduce_all(Checker *checker, guint from, bool final)
{
    /* What stays unsolved is pushed after the old constraints, then moved down over them. */
    guint end = checker->wanted.count;
    if (from == end)
        return;
    for (guint i = from; i < end; i++) {
        Wanted wanted = checker->wanted.items[i];
        checker->span = wanted.origin.span;
        checker->steps = 0;
        wanted.evidence->predicate = zonk(checker, wanted.evidence->predicate);
        reduce(checker, wanted, final, 0, NULL);
    }
    guint left = checker->wanted.count - end;
    memmove(checker->wanted.items + from, checker->wanted.items + end, left * sizeof(Wanted));
    checker->wanted.count = from + left;
}

void
simplify_wanted(Checker *checker, guint from, bool final)
{
    reduce_all(checker, from, final);
    for (guint rounds = 0; choose_dotted_fields(checker) || improve_wanted(checker, from);
         rounds++) {
        if (rounds == DEEPEST_SOLUTION)
            refuse_endless_solution(checker, checker->span);
        reduce_all(checker, from, final);
    }
}

bool
predicate_holds(Checker *checker, Type *predicate)
{
    guint from = checker->wanted.count;
    want(checker, predicate, (Origin){.span = checker->span});
    simplify_wanted(checker, from, true);
    bool holds = checker->wanted.count == from;
    checker->wanted.count = from;
    return holds;
}
