/* Generalisation of inferred types, with the monomorphism restriction. */
#include "types/checker.h"

void
keep_monomorphic(Checker *checker, Type *type)
{
    Metas metas = {0};
    mark_metas(checker, zonk(checker, type), &metas);
    unmark_metas(metas);
    FOR_EACH (meta, metas)
        meta->level = MIN(meta->level, checker->scope.level);
}

/* Whether the predicate has a rigid variable that is bound deeper than `level`. */
static bool
has_inner_variable(const Type *type, guint level)
{
    if (type->kind == TYPE_VAR && type->var->level > level)
        return true;
    FOR_EACH (arg, type->args)
        if (!arg->closed && has_inner_variable(arg, level))
            return true;
    return false;
}

static bool
has_quantified_meta(const Type *type, guint level)
{
    if (type->kind == TYPE_META && type->meta->marked && type->meta->level > level)
        return true;
    FOR_EACH (arg, type->args)
        if (!arg->closed && has_quantified_meta(arg, level))
            return true;
    return false;
}

/* Moves the constraints to quantify over to `taken`. `metas` grows by those that they mention,
 * which a functional dependency must then determine. */
static void
take_quantified(Checker *checker, guint from, Metas *metas, Evidences *taken)
{
    guint level = checker->scope.level, known = metas->count;
    guint kept = from;
    for (guint i = from; i < checker->wanted.count; i++) {
        Wanted wanted = checker->wanted.items[i];
        const Type *predicate = wanted.evidence->predicate;
        if (has_quantified_meta(predicate, level) && !has_inner_variable(predicate, level) &&
            (is_simple_predicate(predicate) || allows_flexible_contexts(checker))) {
            VEC_PUSH_IN(&checker->scratch, *taken, wanted.evidence);
            mark_metas(checker, predicate, metas);
        } else {
            checker->wanted.items[kept++] = wanted;
        }
    }
    checker->wanted.count = kept;
    if (metas->count > known)
        take_quantified(checker, from, metas, taken);
}

static Symbol *
variable_name(guint index, const Type *kind)
{
    static const char values[] = "abcde", constructors[] = "fghmt";
    const char *letters = type_is_function(kind) ? constructors : values;
    guint choices = sizeof values - 1;
    return index < choices ? symbol_printf("%c", letters[index])
                           : symbol_printf("%c%u", letters[index % choices], index / choices);
}

Scheme *
generalise(Checker *checker, Types types, guint from, bool restricted)
{
    Span span = checker->span;
    simplify_wanted(checker, from, false);
    checker->span = span;
    for (guint i = from; restricted && i < checker->wanted.count; i++)
        keep_monomorphic(checker, checker->wanted.items[i].evidence->predicate);
    FOR_EACH (field, checker->dotted)
        keep_monomorphic(checker, type_function(field.record, field.value));

    Metas metas = {0};
    FOR_EACH (type, types)
        mark_metas(checker, zonk(checker, type), &metas);
    Evidences taken = {0};
    take_quantified(checker, from, &metas, &taken);
    unmark_metas(metas);

    Scheme *shared = NEW(Scheme);
    guint named[2] = {0};
    FOR_EACH (meta, metas) {
        if (meta->level <= checker->scope.level)
            continue;
        Type *kind = settled_kind(checker, meta->kind);
        TyVar *var = tyvar_new(variable_name(named[type_is_function(kind)]++, kind), kind);
        var->level = checker->scope.level + 1;
        meta->solution = var->type;
        VEC_PUSH(shared->tyvars, var);
        limit_type_variables(checker, span, shared->tyvars.count);
    }

    Types predicates = {0};
    FOR_EACH (evidence, taken) {
        evidence->predicate = zonk(checker, evidence->predicate);
        VEC_PUSH_IN(&checker->scratch, predicates, evidence->predicate);
    }
    checker->span = span;
    Scope outer = checker->scope;
    shared->givens = assume(checker, minimal_predicates(checker, predicates));
    FOR_EACH (evidence, taken)
        evidence->solution =
            find_assumption(checker, checker->scope.assumptions, evidence->predicate);
    checker->scope = outer;
    return shared;
}

static bool
mentions_any(const Type *type, TyVars candidates, GHashTable *set)
{
    FOR_EACH (var, candidates)
        if (g_hash_table_contains(set, var) && type_mentions(type, var))
            return true;
    return false;
}

Type *
quantify(const Scheme *shared, Type *type, Typed *use)
{
    g_autoptr(GHashTable) mentioned = g_hash_table_new(NULL, NULL);
    add_type_variables(mentioned, type);
    Types context = {0};
    for (guint known = G_MAXUINT; known != g_hash_table_size(mentioned);) {
        known = g_hash_table_size(mentioned);
        context.count = use->evidence.count = 0;
        FOR_EACH (given, shared->givens)
            if (mentions_any(given->predicate, shared->tyvars, mentioned)) {
                VEC_PUSH(context, given->predicate);
                VEC_PUSH(use->evidence, evidence_given(given));
                add_type_variables(mentioned, given->predicate);
            }
    }
    TyVars vars = {0};
    FOR_EACH (var, shared->tyvars)
        if (g_hash_table_contains(mentioned, var))
            VEC_PUSH(vars, var);
    use->types = types_of_tyvars(vars);
    return type_forall(vars, context, type);
}

Scheme *
specialise_shared(Checker *checker, Origin origin, Scheme *shared, Type *inferred, Type *wanted)
{
    Scope outer = checker->scope;
    Type *body;
    Scheme *scheme = enter_scheme(checker, wanted, 0, &body);
    Typed use = {0};
    Type *general = type_forall(shared->tyvars, given_predicates(shared->givens), inferred);
    expect_type(checker, origin.span, body,
                instantiate(checker, general, (AstTypes){0}, origin, &use));
    scheme->shared = shared;
    scheme->types = use.types;
    scheme->evidence = use.evidence;
    checker->scope = outer;
    return scheme;
}
