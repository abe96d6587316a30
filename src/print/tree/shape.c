/* Unification of shapes. */
#include "print/tree/shape.h"

Shape *
shape_unknown(Shapes *shapes)
{
    Shape *shape = DRAFT_NEW(Shape);
    shape->kind = SHAPE_UNKNOWN;
    shape->level = shapes->level;
    return shape;
}

ShapeBindings
shape_fresh_bindings(Shapes *shapes, TyVars vars)
{
    ShapeBindings bindings = {vars, ARENA_NEW_ARRAY(&draft_arena, Shape *, vars.count)};
    FOR_INDEX (i, vars)
        bindings.shapes[i] = shape_unknown(shapes);
    return bindings;
}

Shape *
shape_apply(Shape *function, Shape *argument)
{
    if (function->kind == SHAPE_KNOWN && argument->kind == SHAPE_KNOWN)
        return function;
    Shape *shape = DRAFT_NEW(Shape);
    *shape = (Shape){SHAPE_APPLY, .function = function, .argument = argument};
    return shape;
}

Shape *
shape_of_type(Shapes *shapes, const Type *type, ShapeBindings bindings)
{
    Shape *shape = &shapes->known;
    if (type->closed || bindings.vars.count == 0)
        return shape;
    if (type->kind == TYPE_FORALL)
        return shape_of_type(shapes, type->forall.body, bindings);
    FOR_INDEX (i, bindings.vars)
        if (type->kind == TYPE_VAR && type->var == bindings.vars.items[i])
            shape = bindings.shapes[i];
    FOR_EACH (arg, type->args)
        shape = shape_apply(shape, shape_of_type(shapes, arg, bindings));
    return shape;
}

Shape *
shape_result(Shapes *shapes, Shape *function, Shape **parameter)
{
    *parameter = &shapes->known;
    function = shape_resolve(function);
    if (function->kind == SHAPE_KNOWN)
        return &shapes->known;
    const Shape *head = function->kind == SHAPE_APPLY ? shape_resolve(function->function) : NULL;
    if (head != NULL && head->kind == SHAPE_KNOWN)
        return function->argument;
    if (head != NULL && head->kind == SHAPE_APPLY &&
        shape_resolve(head->function)->kind == SHAPE_KNOWN) {
        *parameter = head->argument;
        return function->argument;
    }
    *parameter = shape_unknown(shapes);
    Shape *result = shape_unknown(shapes);
    Shape *arrow = shape_apply(shape_apply(&shapes->known, *parameter), result);
    shape_unify(shapes, arrow, function);
    return result;
}

Shape *
shape_resolve(Shape *shape)
{
    Shape *root = shape;
    while (root->link != NULL)
        root = root->link;
    while (shape->link != NULL) {
        Shape *next = shape->link;
        shape->link = root;
        shape = next;
    }
    return root;
}

/* Returns NULL for a part that needs no visit. Shapes share parts, so each is visited once. */
static Shape *
unvisited(Shapes *shapes, Shape *shape)
{
    shape = shape_resolve(shape);
    if (shape->kind == SHAPE_KNOWN || shape->visit == shapes->visits)
        return NULL;
    shape->visit = shapes->visits;
    return shape;
}

static void
mark(Shapes *shapes, Shape *shape, guint flags, guint level)
{
    shape = unvisited(shapes, shape);
    if (shape != NULL && shape->kind == SHAPE_APPLY) {
        mark(shapes, shape->function, flags, level);
        mark(shapes, shape->argument, flags, level);
    } else if (shape != NULL) {
        shape->flags |= flags;
        shape->level = MIN(shape->level, level);
    }
}

void
shape_mark(Shapes *shapes, Shape *shape, guint flags, guint level)
{
    shapes->visits++;
    mark(shapes, shape, flags, level);
}

static bool
holds(Shapes *shapes, Shape *shape, guint level, guint with, guint without)
{
    shape = unvisited(shapes, shape);
    if (shape != NULL && shape->kind == SHAPE_APPLY)
        return holds(shapes, shape->function, level, with, without) ||
               holds(shapes, shape->argument, level, with, without);
    return shape != NULL && shape->level >= level && (shape->flags & (with | without)) == with;
}

bool
shape_holds(Shapes *shapes, Shape *shape, guint level, guint with, guint without)
{
    shapes->visits++;
    return holds(shapes, shape, level, with, without);
}

void
shape_unify(Shapes *shapes, Shape *left, Shape *right)
{
    left = shape_resolve(left);
    right = shape_resolve(right);
    if (left == right)
        return;
    if (left->kind == SHAPE_KNOWN || (right->kind == SHAPE_UNKNOWN && left->kind == SHAPE_APPLY)) {
        shape_unify(shapes, right, left);
        return;
    }
    left->link = right;
    if (left->kind == SHAPE_UNKNOWN) {
        /* An instance may reduce a constraint on an application to none. */
        shape_mark(shapes, right,
                   right->kind == SHAPE_UNKNOWN ? left->flags : left->flags & ~SHAPE_CONSTRAINED,
                   left->level);
        return;
    }
    bool known = right->kind == SHAPE_KNOWN;
    shape_unify(shapes, left->function, known ? right : right->function);
    shape_unify(shapes, left->argument, known ? right : right->argument);
}
