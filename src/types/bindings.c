/* The bindings of a module, let or where. */
#include "types/checker.h"

enum {
    DEEPEST_INFERENCE = 2000, /* An unsolved constraint is tried again at each level. */
};

/* A variable of the bindings that are being inferred together. */
typedef struct Member {
    Type *type; /* Before generalisation. */
    bool open;  /* It has no signature, and is not yet generalised. */
    bool recursive;
    VEC(Typed *) uses;
} Member;

void
defer_instantiation(Checker *checker, const Var *var, Typed **use)
{
    Member *member = map_get(&checker->members, var->name.id);
    if (member != NULL && member->open)
        VEC_PUSH_IN(&checker->scratch, member->uses, typed_at(use));
}

void
bind_member(Checker *checker, Var *var, Type *type)
{
    Member *member = map_get(&checker->members, var->name.id);
    if (type->kind == TYPE_FORALL && !(member->open && member->recursive))
        member->type = type;
    else
        expect_type(checker, var->name.span, member->type, type);
}

static Type *
member_type(Checker *checker, const Var *var)
{
    return ((const Member *)map_get(&checker->members, var->name.id))->type;
}

static bool
has_parameters(const AstBinding *binding)
{
    return binding->clauses.items[0]->patterns.count > 0;
}

/* Only a plain local binding is evaluated on the spot, as an unlifted value must be. */
static void
require_lifted_unless_plain(Checker *checker, const Var *var, Type *type, bool recursive)
{
    if (var->global != NULL)
        require_lifted(checker, var->name.span, type, "a top-level binding");
    else if (recursive)
        require_lifted(checker, var->name.span, type, "a recursive binding");
    else if (type->kind == TYPE_FORALL)
        require_lifted(checker, var->name.span, type, "a polymorphic binding");
}

static void
check_signed_function(Checker *checker, AstBinding *binding, bool recursive)
{
    const Var *var = binding->binders.items[0].var;
    require_lifted_unless_plain(checker, var, var->type, recursive);
    Scope outer = checker->scope;
    Type *type;
    checker->span = binding->span;
    typed_at(&binding->typed)->scheme = enter_scheme(checker, var->type, G_MAXUINT, &type);
    check_clauses(checker, binding->span, binding->clauses, type);
    checker->scope = outer;
}

static void
declare_member(Checker *checker, AstBinder binder, bool recursive)
{
    Member *member = ARENA_NEW(&checker->scratch, Member);
    Var *var = binder.var;
    checker->span = var->name.span;
    member->open = binder.signature == NULL;
    member->recursive = recursive;
    if (member->open || var->type->kind == TYPE_FORALL)
        member->type = new_type(checker, recursive ? RANGE_UNLIFTED_TOO : RANGE_HIGHER_RANK_TOO);
    else
        member->type = var->type;
    if (member->open)
        var->type = member->type;
    map_put_in(&checker->scratch, &checker->members, var->name.id, member);
}

/* Returns the type of the function, or of the value that is matched. */
static Type *
infer_binding(Checker *checker, AstBinding *binding)
{
    Type *type = binding->pattern != NULL ? new_type(checker, RANGE_HIGHER_RANK_TOO)
                                          : binding->binders.items[0].var->type;
    if (binding->pattern != NULL) {
        limit_lazy_pattern(checker, binding->pattern);
        check_pattern(checker, binding->pattern, type, PATTERN_BOUND);
    }
    check_clauses(checker, binding->span, binding->clauses, type);
    return type;
}

static bool
is_restricted(const Checker *checker, const AstBinding *binding)
{
    if (has_parameters(binding))
        return false;
    if (binding->pattern != NULL ? binding_has_bang(binding)
                                 : binding->binders.items[0].var == checker->module->main)
        return true;
    return module_has(checker->module, EXT_MONOMORPHISM_RESTRICTION);
}

/* A binding of an unlifted variable is a match, and cannot be polymorphic. */
static bool
binds_unlifted(Checker *checker, const AstBinding *binding, bool recursive)
{
    bool unlifted = false;
    FOR_EACH (binder, binding->binders) {
        Type *type = member_type(checker, binder.var);
        require_lifted_unless_plain(checker, binder.var, type, recursive);
        unlifted |= type_is_unlifted(resolve(type));
    }
    return unlifted;
}

/* Gives the variable its final type, and the mentions within its own unit their arguments. */
static void
close_member(Checker *checker, Var *var, const Scheme *shared)
{
    Member *member = map_get(&checker->members, var->name.id);
    checker->span = var->name.span;
    member->type = zonk(checker, member->type);
    if (member->open)
        var->type = member->type;
    if (member->open && shared->tyvars.count > 0) {
        Typed own = {0};
        var->type = quantify(shared, member->type, &own);
        check_unambiguous(checker, var->name.span, var->type);
        FOR_EACH (use, member->uses) {
            use->types = own.types;
            use->evidence = own.evidence;
        }
    }
    if (shared->tyvars.count > 0)
        require_lifted(checker, var->name.span, member->type, "a polymorphic binding");
    member->open = false;
}

static Scheme *
binder_scheme(Checker *checker, const Var *var, Scheme *shared)
{
    Origin origin = {var->name.span, "the definition of", var->name.text};
    return specialise_shared(checker, origin, shared, member_type(checker, var), var->type);
}

static void
annotate_binding(Checker *checker, AstBinding *binding, Type *type, Scheme *shared, bool alone)
{
    Typed *typed = typed_at(&binding->typed);
    if (binding->pattern == NULL && alone) {
        shared->type = binding->binders.items[0].var->type;
        typed->scheme = shared;
    } else if (binding->pattern == NULL) {
        typed->scheme = binder_scheme(checker, binding->binders.items[0].var, shared);
    } else {
        type = zonk(checker, type);
        Type *general = type_forall(shared->tyvars, given_predicates(shared->givens), type);
        typed->scheme = specialise_shared(checker, (Origin){binding->span, "this binding", NULL},
                                          shared, type, general);
        FOR_EACH (binder, binding->binders)
            VEC_PUSH(typed->binders, binder_scheme(checker, binder.var, shared));
    }
}

static void
infer_unit(Checker *checker, AstBindings unit, bool recursive)
{
    guint from = checker->wanted.count;
    if (++checker->inferring > DEEPEST_INFERENCE) {
        diagnostic_error(past_limit(checker->diagnostics), unit.items[0]->span,
                         "bindings without a signature nest at most %d deep", DEEPEST_INFERENCE);
        give_up(checker);
    }
    checker->scope.level++;
    FOR_EACH (binding, unit)
        FOR_EACH (binder, binding->binders)
            declare_member(checker, binder, recursive);
    Types types = {0};
    FOR_EACH (binding, unit)
        VEC_PUSH_IN(&checker->scratch, types, infer_binding(checker, binding));
    checker->scope.level--;
    checker->inferring--;

    bool restricted = false;
    FOR_INDEX (i, unit) {
        restricted |= is_restricted(checker, unit.items[i]);
        if (binds_unlifted(checker, unit.items[i], recursive))
            keep_monomorphic(checker, types.items[i]);
    }
    checker->span = unit.items[0]->span;
    Scheme *shared = generalise(checker, types, from, restricted);
    FOR_EACH (binding, unit)
        FOR_EACH (binder, binding->binders)
            close_member(checker, binder.var, shared);
    FOR_INDEX (i, unit)
        annotate_binding(checker, unit.items[i], types.items[i], shared, unit.count == 1);
}

void
check_block(Checker *checker, const AstBlock *block)
{
    if (block == NULL)
        return;
    FOR_EACH (binding, block->bindings)
        FOR_EACH (binder, binding->binders)
            if (binder.signature != NULL)
                binder.var->type = convert_signature(checker, binder.signature);
    FOR_EACH (group, block->groups)
        FOR_EACH (unit, group.units) {
            AstBinding *first = unit.items[0];
            if (first->pattern == NULL && first->binders.items[0].signature != NULL)
                check_signed_function(checker, first, group.recursive);
            else
                infer_unit(checker, unit, group.recursive);
        }
}
