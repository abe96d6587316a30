/* Finds where printed code needs its types spelt out. It follows GHC's inference over the tree,
 * and then annotates until every type that selects an instance is fixed. No local binding is left
 * for GHC to generalise, since that would cut its type loose from its uses. */
#include "core/query.h"
#include "print/tree/shape.h"
#include "print/tree/tree.h"

/* Places for an annotation, the most readable first. */
typedef enum SiteKind {
    SITE_BINDING,
    SITE_LITERAL,
    SITE_VALUE,
    SITE_PATTERN,
    SITE_FUNCTION,
    SITE_KINDS,
} SiteKind;

typedef struct Site {
    Shape *shape;
    Expr **place; /* Or else `local`. */
    PrintedVar *local;
} Site;

typedef struct Constraint {
    Shape *shape;
    const Type *type;
    guint flags;
} Constraint;

typedef struct Annotator {
    Shapes shapes;
    VEC(Site) sites[SITE_KINDS];
    VEC(Constraint) constraints;
} Annotator;

static void check(Annotator *annotator, Expr **place, Shape *expected);

static void
add_site(Annotator *annotator, SiteKind kind, Site site)
{
    if (shape_resolve(site.shape)->kind != SHAPE_KNOWN)
        DRAFT_PUSH(annotator->sites[kind], site);
}

static void
make_known(Annotator *annotator, Shape *shape)
{
    shape_unify(&annotator->shapes, shape, &annotator->shapes.known);
}

static void
constrain(Annotator *annotator, Shape *shape, const Type *type, guint flags)
{
    if (shape_resolve(shape)->kind == SHAPE_KNOWN)
        return;
    /* Another class may have an instance for every type, which leaves no constraint. */
    if (!(flags & SHAPE_NO_DEFAULT) && shape_resolve(shape)->kind == SHAPE_UNKNOWN)
        shape_resolve(shape)->flags |= SHAPE_CONSTRAINED;
    DRAFT_PUSH(annotator->constraints, (Constraint){shape, type, flags});
}

static guint
class_flags(const Type *predicate)
{
    enum {
        FRACTIONAL = SHAPE_NUMERIC | SHAPE_FRACTIONAL
    };
    static const struct {
        const char *name;
        guint flags;
    } standard[] = {
        {"Num", SHAPE_NUMERIC},
        {"Real", SHAPE_NUMERIC},
        {"Integral", SHAPE_NUMERIC},
        {"Fractional", FRACTIONAL},
        {"Floating", FRACTIONAL},
        {"RealFrac", FRACTIONAL},
        {"RealFloat", FRACTIONAL},
        {"Eq", 0},
        {"Ord", 0},
        {"Enum", 0},
        {"Show", 0},
        {"Read", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(standard); i++)
        if (type_is_known(predicate, standard[i].name))
            return standard[i].flags;
    return SHAPE_NO_DEFAULT;
}

/* The shape of a mention of something whose type GHC is given. */
static Shape *
instantiate(Annotator *annotator, Type *type, Types args)
{
    if (args.count == 0)
        return &annotator->shapes.known;
    ShapeBindings bindings = shape_fresh_bindings(&annotator->shapes, type->forall.vars);
    FOR_EACH (predicate, type->forall.context)
        FOR_EACH (arg, predicate->args)
            constrain(annotator, shape_of_type(&annotator->shapes, arg, bindings),
                      type_substitute(arg, bindings.vars, args), class_flags(predicate));
    return shape_of_type(&annotator->shapes, type->forall.body, bindings);
}

static Shape *
mention_shape(Annotator *annotator, const Expr *expr)
{
    const PrintedVar *local = plain_local(expr);
    if (local != NULL && local->shape != NULL)
        return local->shape;
    if (local != NULL && local->is_jump)
        return shape_unknown(&annotator->shapes);
    return instantiate(annotator, expr->ref.var->type, expr->ref.types);
}

static void
check_literal(Annotator *annotator, const Literal *literal, Shape *expected)
{
    bool fractional = literal->kind == LITERAL_FLOATING || literal->kind == LITERAL_RATIONAL;
    if (literal->kind == LITERAL_CHAR || literal->kind == LITERAL_STRING ||
        type_is_unlifted(literal->type))
        make_known(annotator, expected);
    else
        constrain(annotator, expected, literal->type,
                  SHAPE_NUMERIC | (fractional ? SHAPE_FRACTIONAL : 0));
}

static void
check_arguments(Annotator *annotator, Shape *function, Exprs args, Shape *expected)
{
    Shape **params = ARENA_NEW_ARRAY(&draft_arena, Shape *, args.count);
    FOR_INDEX (i, args)
        function = shape_result(&annotator->shapes, function, &params[i]);
    shape_unify(&annotator->shapes, function, expected);
    FOR_INDEX (i, args)
        check(annotator, &args.items[i], params[i]);
}

/* An annotated function would not print as an operator, so it is the last resort. */
static void
check_call(Annotator *annotator, Expr *expr, Shape *expected, bool in_section)
{
    Expr **callee = &expr->call.function;
    Shape *function = shape_unknown(&annotator->shapes);
    if ((*callee)->kind != EXPR_VAR)
        check(annotator, callee, function);
    else
        function = mention_shape(annotator, *callee);
    if (overloaded_literal(expr) != NULL) {
        Shape *literal;
        shape_unify(&annotator->shapes, shape_result(&annotator->shapes, function, &literal),
                    expected);
        return;
    }
    if (!in_section && (*callee)->kind == EXPR_VAR &&
        type_context((*callee)->ref.var->type).count > 0)
        add_site(annotator, SITE_FUNCTION, (Site){function, .place = callee});
    check_arguments(annotator, function, expr->call.args, expected);
}

/* Unifies a value's shape with its constructor's type, and returns the shapes of the parameters. */
static ShapeBindings
open_type(Annotator *annotator, const TyCon *owner, Shape *value)
{
    ShapeBindings params = shape_fresh_bindings(&annotator->shapes, owner->params);
    Shape *applied = &annotator->shapes.known;
    FOR_INDEX (i, params.vars)
        applied = shape_apply(applied, params.shapes[i]);
    shape_unify(&annotator->shapes, applied, value);
    return params;
}

static void
check_construction(Annotator *annotator, Expr *expr, Shape *expected)
{
    const DataCon *con = expr->con.con;
    if (con->existentials.count + con->context.count > 0) {
        check_arguments(annotator, instantiate(annotator, datacon_type(con), expr->con.types),
                        expr->con.args, expected);
        return;
    }
    ShapeBindings params = open_type(annotator, con->owner, expected);
    FOR_INDEX (i, expr->con.args)
        check(annotator, &expr->con.args.items[i],
              shape_of_type(&annotator->shapes, con->fields.items[i].type, params));
}

static Shape *
newtype_inside(Annotator *annotator, const TyCon *newtype, Shape *outside)
{
    const Type *field = newtype->constructors.items[0]->fields.items[0].type;
    if (field->kind == TYPE_FORALL)
        constrain(annotator, outside, NULL, SHAPE_NO_DEFAULT);
    return shape_of_type(&annotator->shapes, field, open_type(annotator, newtype, outside));
}

static void
bind_in_pattern(Annotator *annotator, PrintedVar *local, Shape *shape)
{
    local->shape = shape;
    if (!local->is_section)
        add_site(annotator, SITE_PATTERN, (Site){shape, .local = local});
    if (local->unwrapped != NULL)
        bind_in_pattern(annotator, local->unwrapped,
                        newtype_inside(annotator, local->var->type->con, shape));
}

static void
check_lambda(Annotator *annotator, Expr *expr, Shape *expected, bool is_signed)
{
    bool is_section = false;
    FOR_EACH (param, expr->lambda.params) {
        Shape *shape;
        PrintedVar *local = local_of(param);
        expected = shape_result(&annotator->shapes, expected, &shape);
        bind_in_pattern(annotator, local, shape);
        is_section = local->is_section;
        if (!is_signed && type_holds_forall(param->type)) {
            local->is_signed = true;
            make_known(annotator, shape);
        }
    }
    Expr *body = expr->lambda.body;
    if (is_section && body->kind == EXPR_CALL)
        check_call(annotator, body, expected, true);
    else if (is_section)
        check_construction(annotator, body, expected);
    else
        check(annotator, &expr->lambda.body, expected);
}

static void
check_signed(Annotator *annotator, Expr **value)
{
    if ((*value)->kind == EXPR_LAMBDA)
        check_lambda(annotator, *value, &annotator->shapes.known, true);
    else
        check(annotator, value, &annotator->shapes.known);
}

static bool
needs_signature(const Binding *binding)
{
    const PrintedVar *local = local_of(binding->var);
    return type_holds_forall(binding->var->type) ||
           (local->is_jump && type_is_unlifted(binding->var->type->args.items[1]));
}

static bool
passes_unlifted(const Type *type)
{
    for (; type_is_function(type); type = type->args.items[1])
        if (type_is_unlifted(type->args.items[0]))
            return true;
    return type_is_unlifted(type);
}

/* Signs a binding if GHC would generalise it. The monomorphism restriction spares a value's
 * constrained variables. */
static void
prevent_generalising(Annotator *annotator, const Binding *binding)
{
    Shapes *shapes = &annotator->shapes;
    PrintedVar *local = local_of(binding->var);
    guint spared = binding->value->kind == EXPR_LAMBDA ? 0 : SHAPE_CONSTRAINED;
    if (shape_holds(shapes, local->shape, shapes->level + 1, 0, spared) &&
        type_is_printable(binding->var->type)) {
        local->is_signed = true;
        make_known(annotator, local->shape);
    }
    shape_mark(shapes, local->shape, 0, shapes->level);
    add_site(annotator, SITE_BINDING, (Site){local->shape, .local = local});
}

/* A jump may not be printed as a binding at all, so it gets no signature. Its type becomes that of
 * the whole. If GHC may generalise it, it keeps no shape, since its uses then learn nothing. */
static void
check_jump(Annotator *annotator, Binding *jump, Shape *whole)
{
    Shapes *shapes = &annotator->shapes;
    shapes->level++;
    Shape *result = shape_unknown(shapes);
    check(annotator, &jump->value->lambda.body, result);
    shapes->level--;
    if (!shape_holds(shapes, result, shapes->level + 1, 0, SHAPE_CONSTRAINED))
        local_of(jump->var)->shape = shape_apply(&shapes->known, result);
    shape_mark(shapes, result, 0, shapes->level);
    shape_unify(shapes, result, whole);
}

static void
check_let(Annotator *annotator, Expr *expr, Shape *expected)
{
    Shapes *shapes = &annotator->shapes;
    Binding *first = expr->let.bindings.items[0];
    PrintedVar *only = local_of(first->var);
    if (only->in_place) {
        check(annotator, &first->value, expected);
        return;
    }
    if (only->is_jump && !needs_signature(first)) {
        check_jump(annotator, first, expected);
        check(annotator, &expr->let.body, expected);
        return;
    }

    shapes->level++;
    FOR_EACH (binding, expr->let.bindings) {
        PrintedVar *local = local_of(binding->var);
        /* One signature splits a group, and GHC then infers the others without their callers.
         * Without one, a pragma does not hold for the calls inside the group. */
        local->is_signed =
            needs_signature(binding) ||
            (expr->let.bindings.count > 1 && type_is_printable(binding->var->type) &&
             (passes_unlifted(binding->var->type) || binding->var->inlining == INLINE_NEVER));
        local->shape = local->is_signed ? &shapes->known : shape_unknown(shapes);
    }
    FOR_EACH (binding, expr->let.bindings) {
        PrintedVar *local = local_of(binding->var);
        if (local->is_signed)
            check_signed(annotator, &binding->value);
        else if (binding->value->kind == EXPR_LAMBDA)
            check_lambda(annotator, binding->value, local->shape, false);
        else
            check(annotator, &binding->value, local->shape);
    }
    shapes->level--;
    FOR_EACH (binding, expr->let.bindings)
        prevent_generalising(annotator, binding);
    bool any_signed = false;
    FOR_EACH (binding, expr->let.bindings)
        any_signed |= local_of(binding->var)->is_signed;
    FOR_EACH (binding, expr->let.bindings) {
        if (any_signed && type_is_printable(binding->var->type)) {
            local_of(binding->var)->is_signed = true;
            make_known(annotator, local_of(binding->var)->shape);
        }
    }
    check(annotator, &expr->let.body, expected);
}

static void
annotate(Annotator *annotator, Site site)
{
    Type *type = site.place != NULL ? expr_type(*site.place) : site.local->var->type;
    if (!type_is_printable(type) || type->kind == TYPE_FORALL)
        return;
    if (site.place != NULL)
        *site.place = expr_coerce((*site.place)->span, type, *site.place);
    else
        site.local->is_signed = true;
    make_known(annotator, site.shape);
}

static void
bind_alt(Annotator *annotator, const Alt *alt, Shape *scrutinee)
{
    if (alt->literal != NULL)
        check_literal(annotator, alt->literal, scrutinee);
    if (alt->con == NULL)
        return;
    ShapeBindings params = open_type(annotator, alt->con->owner, scrutinee);
    FOR_INDEX (i, alt->fields) {
        const Type *type = alt->con->fields.items[i].type;
        /* Mentions of a polymorphic field take its type as given. */
        if (type->kind == TYPE_FORALL)
            constrain(annotator, scrutinee, NULL, SHAPE_NO_DEFAULT);
        bind_in_pattern(annotator, local_of(alt->fields.items[i]),
                        shape_of_type(&annotator->shapes, type, params));
    }
}

static void
check_case(Annotator *annotator, Expr *expr, Shape *expected)
{
    Shapes *shapes = &annotator->shapes;
    PrintedVar *binder = printed_note(expr->match.binder);
    shapes->level++;
    Shape *scrutinee = shape_unknown(shapes);
    check(annotator, &expr->match.scrutinee, scrutinee);
    /* GHC would take an unknown to be lifted. */
    if (type_is_unlifted(binder->var->type) && shape_resolve(scrutinee)->kind == SHAPE_UNKNOWN &&
        binder->same == NULL)
        annotate(annotator, (Site){scrutinee, .place = &expr->match.scrutinee});
    if (binder->same == NULL)
        bind_in_pattern(annotator, binder, scrutinee);
    FOR_INDEX (i, expr->match.alts)
        bind_alt(annotator, &expr->match.alts.items[i], scrutinee);
    shapes->level--;
    binder->stays_case = shape_holds(shapes, scrutinee, shapes->level + 1, 0, SHAPE_CONSTRAINED);
    shape_mark(shapes, scrutinee, 0, shapes->level);
    FOR_INDEX (i, expr->match.alts)
        check(annotator, &expr->match.alts.items[i].body, expected);
}

static void
check_cast(Annotator *annotator, Expr *expr, Shape *expected)
{
    const TyCon *newtype = expr->cast.con->owner;
    if (expr->cast.kind == CAST_WRAP) {
        check(annotator, &expr->cast.operand, newtype_inside(annotator, newtype, expected));
        return;
    }
    Shape *outside = shape_unknown(&annotator->shapes);
    shape_unify(&annotator->shapes, newtype_inside(annotator, newtype, outside), expected);
    check(annotator, &expr->cast.operand, outside);
}

/* Returns SITE_KINDS where an annotation could get lost, or has a better place. */
static SiteKind
site_kind(const Expr *expr)
{
    if (expr->kind == EXPR_LITERAL || overloaded_literal(expr) != NULL)
        return SITE_LITERAL;
    if (expr->kind == EXPR_LET || expr->kind == EXPR_CASE || plain_local(expr) != NULL ||
        is_call_of(expr, "patternFail", 1))
        return SITE_KINDS;
    if (expr->kind == EXPR_CALL && plain_local(expr->call.function) != NULL &&
        plain_local(expr->call.function)->is_jump)
        return SITE_KINDS;
    return tree_tycon(expr) == universe->arrow ? SITE_FUNCTION : SITE_VALUE;
}

static void
check(Annotator *annotator, Expr **place, Shape *expected)
{
    Expr *expr = *place;
    SiteKind kind = shape_resolve(expected)->kind != SHAPE_KNOWN ? site_kind(expr) : SITE_KINDS;
    if (kind != SITE_KINDS)
        add_site(annotator, kind, (Site){expected, .place = place});
    switch (expr->kind) {
    case EXPR_VAR:
        shape_unify(&annotator->shapes, mention_shape(annotator, expr), expected);
        return;
    case EXPR_LITERAL:
        check_literal(annotator, expr->literal, expected);
        return;
    case EXPR_CON:
        check_construction(annotator, expr, expected);
        return;
    case EXPR_CALL:
        check_call(annotator, expr, expected, false);
        return;
    case EXPR_LAMBDA:
        check_lambda(annotator, expr, expected, false);
        return;
    case EXPR_LET:
        check_let(annotator, expr, expected);
        return;
    case EXPR_CASE:
        check_case(annotator, expr, expected);
        return;
    case EXPR_CAST:
        check_cast(annotator, expr, expected);
        return;
    }
}

static bool
defaults_rightly(const Shape *unknown, const Type *type)
{
    return (unknown->flags & (SHAPE_NUMERIC | SHAPE_NO_DEFAULT)) == SHAPE_NUMERIC &&
           type_is_known(type, unknown->flags & SHAPE_FRACTIONAL ? "Double" : "Integer");
}

static void
mark_needed(Annotator *annotator, bool defaulting)
{
    FOR_EACH (constraint, annotator->constraints) {
        bool bare = shape_resolve(constraint.shape)->kind == SHAPE_UNKNOWN;
        shape_mark(&annotator->shapes, constraint.shape,
                   bare && defaulting ? constraint.flags : SHAPE_NO_DEFAULT, G_MAXUINT);
    }
    FOR_EACH (constraint, annotator->constraints) {
        const Shape *shape = shape_resolve(constraint.shape);
        if (shape->kind != SHAPE_UNKNOWN || !defaults_rightly(shape, constraint.type))
            shape_mark(&annotator->shapes, constraint.shape, SHAPE_NEEDED, G_MAXUINT);
    }
}

void
annotate_types(Expr **tree, bool defaulting)
{
    Annotator annotator = {0};
    check_signed(&annotator, tree);
    mark_needed(&annotator, defaulting);
    for (SiteKind kind = 0; kind < SITE_KINDS; kind++)
        FOR_EACH (site, annotator.sites[kind])
            if (shape_holds(&annotator.shapes, site.shape, 0, SHAPE_NEEDED, 0))
                annotate(&annotator, site);
}
