/* Unification of types and of kinds, and the errors that it finds. */
#include "types/checker.h"

typedef enum ClashKind {
    CLASH_SHAPE,
    CLASH_INFINITE,
    CLASH_ESCAPE,
    CLASH_POLYMORPHIC,
    CLASH_UNLIFTED,
    CLASH_KIND,
} ClashKind;

/* The innermost parts that did not unify. */
typedef struct Clash {
    ClashKind kind;
    Type *left, *right;
} Clash;

static bool unify(Checker *checker, Type *left, Type *right, Clash *clash);

static bool
clash_of(Clash *clash, ClashKind kind, Type *left, Type *right)
{
    *clash = (Clash){kind, left, right};
    return false;
}

Type *
kind_of(Type *type)
{
    if (type->kind == TYPE_FORALL)
        return star_kind();
    Type *kind = type->kind == TYPE_CON   ? type->con->kind
                 : type->kind == TYPE_VAR ? type->var->kind
                                          : type->meta->kind;
    FOR_INDEX (i, type->args) {
        kind = resolve(kind);
        if (!type_is_function(kind))
            break; /* After a kind error. */
        kind = kind->args.items[1];
    }
    return kind;
}

static bool admit(Checker *checker, Meta *meta, Type *type, Clash *clash);

static bool
admit_all(Checker *checker, Meta *meta, Types types, Clash *clash)
{
    FOR_EACH (type, types)
        if (!admit(checker, meta, type, clash))
            return false;
    return true;
}

/* A forall's own variables cannot escape, even those that are also a signature's rigid ones. */
static bool
admit_forall(Checker *checker, Meta *meta, Type *type, Clash *clash)
{
    if (meta->range != RANGE_HIGHER_RANK_TOO)
        return clash_of(clash, CLASH_POLYMORPHIC, meta->type, type);
    Type *renamed = with_fresh_binders(type);
    return admit_all(checker, meta, renamed->forall.context, clash) &&
           admit(checker, meta, renamed->forall.body, clash);
}

/* Checks that `type` may be part of the meta's solution, and passes the meta's limits on to the
 * metas in it. */
static bool
admit(Checker *checker, Meta *meta, Type *type, Clash *clash)
{
    type = resolve(type);
    count_type_step(checker, type->closed ? type->size + 1 : 1);
    if (type->closed)
        return true;
    switch (type->kind) {
    case TYPE_FORALL:
        return admit_forall(checker, meta, type, clash);
    case TYPE_META:
        if (type->meta == meta)
            return clash_of(clash, CLASH_INFINITE, meta->type, type);
        type->meta->level = MIN(type->meta->level, meta->level);
        if (meta->range != RANGE_HIGHER_RANK_TOO)
            type->meta->range = MIN(type->meta->range, RANGE_UNLIFTED_TOO);
        break;
    case TYPE_VAR:
        if (type->var->level > meta->level)
            return clash_of(clash, CLASH_ESCAPE, meta->type, type->var->type);
        break;
    case TYPE_CON:
        break;
    }
    return admit_all(checker, meta, type->args, clash);
}

static bool
solve_meta(Checker *checker, Meta *meta, Type *type, Clash *clash)
{
    if (type->kind == TYPE_FORALL)
        return clash_of(clash, CLASH_POLYMORPHIC, meta->type, type);
    if (meta->range == RANGE_LIFTED && type_is_unlifted(type))
        return clash_of(clash, CLASH_UNLIFTED, meta->type, type);
    if (meta->kind != NULL && !unify(checker, meta->kind, kind_of(type), clash))
        return clash_of(clash, CLASH_KIND, meta->type, type);
    if (!admit(checker, meta, type, clash)) {
        if (clash->kind == CLASH_INFINITE)
            clash->right = type;
        return false;
    }
    if (is_bare_meta(type))
        type->meta->range = MIN(type->meta->range, meta->range);
    meta->solution = type;
    return true;
}

static bool
unify_all(Checker *checker, Types left, Types right, Clash *clash)
{
    FOR_INDEX (i, left)
        if (!unify(checker, left.items[i], right.items[i], clash))
            return false;
    return true;
}

static bool
unify_foralls(Checker *checker, Type *left, Type *right, Clash *clash)
{
    if (left->kind != right->kind || left->forall.vars.count != right->forall.vars.count ||
        left->forall.context.count != right->forall.context.count)
        return clash_of(clash, CLASH_SHAPE, left, right);
    Types rigid = {0};
    FOR_EACH (var, left->forall.vars) {
        VEC_PUSH(rigid, tyvar_new(var->name, var->kind)->type);
        VEC_LAST(rigid)->var->level = G_MAXUINT;
    }
    return unify_all(checker, types_substitute(left->forall.context, left->forall.vars, rigid),
                     types_substitute(right->forall.context, right->forall.vars, rigid), clash) &&
           unify(checker, type_instantiate(left, rigid), type_instantiate(right, rigid), clash);
}

/* Unifies `f a1 .. an`, where f is a meta, with a type that has at least n arguments. */
static bool
unify_applied_meta(Checker *checker, Type *applied, Type *other, Clash *clash)
{
    guint extra = other->args.count - applied->args.count;
    if (type_is_function(other) && extra == 1 && type_is_unlifted(resolve(other->args.items[0])))
        return clash_of(clash, CLASH_UNLIFTED, applied, other->args.items[0]);
    return unify(checker, applied->meta->type, with_first_args(other, extra), clash) &&
           unify_all(checker, applied->args, VEC_FROM(other->args, extra), clash);
}

static bool
unify(Checker *checker, Type *left, Type *right, Clash *clash)
{
    left = resolve(left);
    right = resolve(right);
    if (left == right)
        return true;
    if (is_bare_meta(right))
        return solve_meta(checker, right->meta, left, clash);
    if (is_bare_meta(left))
        return solve_meta(checker, left->meta, right, clash);
    if (left == universe->any_kind->bare || right == universe->any_kind->bare)
        return true;
    count_type_step(checker, 1);
    if (left->kind == TYPE_FORALL || right->kind == TYPE_FORALL)
        return unify_foralls(checker, left, right, clash);
    if (left->kind == TYPE_META && left->args.count <= right->args.count)
        return unify_applied_meta(checker, left, right, clash);
    if (right->kind == TYPE_META && right->args.count <= left->args.count)
        return unify_applied_meta(checker, right, left, clash);
    /* The three kinds of head share one place. */
    if (left->con != right->con || left->args.count != right->args.count)
        return clash_of(clash, CLASH_SHAPE, left, right);
    return unify_all(checker, left->args, right->args, clash);
}

bool
try_unify(Checker *checker, Type *left, Type *right)
{
    Clash clash;
    checker->steps = 0;
    return unify(checker, left, right, &clash);
}

bool
can_stand_for(Checker *checker, Type *kind, MetaRange range, Type *type)
{
    Clash clash;
    checker->steps = 0;
    return solve_meta(checker, &(Meta){.kind = kind, .level = checker->scope.level, .range = range},
                      type, &clash);
}

static void
explain_shapes(Checker *checker, Diagnostic *error, Clash clash, bool whole)
{
    const char *left = show_type(checker, clash.left);
    const char *right = show_type(checker, clash.right);
    Type *rigid = clash.left->kind == TYPE_VAR ? clash.left : clash.right;
    if (strcmp(left, right) == 0)
        diagnostic_note(error, (Span){0}, "two different types are both called '%s'", left);
    else if (rigid->kind == TYPE_VAR)
        diagnostic_note(error, (Span){0}, "'%s' stands for any type, so it cannot be made to fit",
                        rigid->var->name->text);
    else if (!whole)
        diagnostic_note(error, (Span){0}, "'%s' is not '%s'", right, left);
    else if (type_is_function(clash.right))
        diagnostic_note(error, (Span){0}, "an argument may be missing");
}

static void
explain(Checker *checker, Diagnostic *error, Clash clash, bool whole)
{
    const char *left = show_type(checker, clash.left);
    const char *right = show_type(checker, clash.right);
    switch (clash.kind) {
    case CLASH_SHAPE:
        explain_shapes(checker, error, clash, whole);
        return;
    case CLASH_INFINITE:
        diagnostic_note(error, (Span){0}, "that needs an infinite type, with %s = %s", left, right);
        return;
    case CLASH_ESCAPE:
        diagnostic_note(error, (Span){0}, "the type variable '%s' would escape its scope", right);
        return;
    case CLASH_POLYMORPHIC:
        diagnostic_note(error, (Span){0}, "a type variable cannot stand for a polymorphic type");
        return;
    case CLASH_UNLIFTED:
        diagnostic_note(error, (Span){0}, "the unlifted type '%s' cannot stand here", right);
        return;
    case CLASH_KIND:
        diagnostic_note(error, (Span){0}, "'%s' and '%s' have different kinds", left, right);
        return;
    }
}

bool
expect_type(Checker *checker, Span span, Type *expected, Type *found)
{
    Clash clash;
    checker->span = span;
    checker->steps = 0;
    if (unify(checker, expected, found, &clash))
        return true;
    const char *shown = show_type(checker, expected);
    Diagnostic *error = type_error(checker, span, "expected type '%s', but found '%s'", shown,
                                   show_type(checker, found));
    explain(checker, error, clash, clash.left == resolve(expected));
    return false;
}

Type *
as_function(Checker *checker, Type *type)
{
    type = resolve(type);
    if (type->kind == TYPE_META) {
        Type *from = new_type(checker, RANGE_UNLIFTED_TOO);
        try_unify(checker, type, type_function(from, new_type(checker, RANGE_HIGHER_RANK_TOO)));
        type = resolve(type);
    }
    return type_is_function(type) ? type : NULL;
}

void
require_lifted(Checker *checker, Span span, Type *type, const char *what)
{
    type = resolve(type_body(type));
    if (is_bare_meta(type))
        type->meta->range = RANGE_LIFTED;
    else if (type_is_unlifted(type))
        type_error(checker, span, "%s cannot have the unlifted type '%s'", what,
                   show_type(checker, type));
}
