/* What is known of a value that is a function, or holds one. */
#include "passes/analyse/regions/regions.h"

enum {
    DEEPEST_KNOWN = 4, /* Functions among the arguments of functions among the arguments... */
    MOST_OPTIONS = 4,
};

const Known known_no_value = {0};

const Known *
known_new(Inference *inference, Known known)
{
    FOR_EACH (arg, known.args) {
        if (arg != NULL && arg->depth + 1 >= DEEPEST_KNOWN)
            known.args.items[arg_at] = NULL;
        else if (arg != NULL)
            known.depth = MAX(known.depth, arg->depth + 1);
    }
    return arena_copy(&inference->arena, &known, sizeof known);
}

static bool
are_alike(const Known *left, const Known *right)
{
    return left == right || (left != NULL && right != NULL &&
                             left->args.count == right->args.count && say_the_same(left, right));
}

bool
say_the_same(const Known *left, const Known *right)
{
    if (left->function != right->function || left->con != right->con ||
        !evidences_have_same_instances(left->evidence, right->evidence))
        return false;
    for (guint i = 0; i < MAX(left->args.count, right->args.count); i++)
        if (!are_alike(i < left->args.count ? left->args.items[i] : NULL,
                       i < right->args.count ? right->args.items[i] : NULL))
            return false;
    return true;
}

Knowns
known_options(const Known **known)
{
    return known_is_choice(*known) ? (*known)->args : (Knowns){known, 1, 0};
}

const Known *
known_either(Inference *inference, const Known *left, const Known *right)
{
    if (left == NULL || right == NULL)
        return NULL;
    if (left == &known_no_value || right == &known_no_value)
        return left == &known_no_value ? right : left;
    Knowns options = known_options(&left), more = known_options(&right);
    Known choice = {.args = VEC_COPY_IN(&inference->arena, options),
                    .depth = MAX(left->depth, right->depth)};
    FOR_EACH (option, more) {
        bool is_new = true;
        FOR_EACH (old, options)
            is_new &= !are_alike(old, option);
        if (is_new)
            VEC_PUSH_IN(&inference->arena, choice.args, option);
    }
    if (choice.args.count == options.count)
        return left;
    return choice.args.count <= MOST_OPTIONS ? arena_copy(&inference->arena, &choice, sizeof choice)
                                             : NULL;
}

const Known *
known_field(Inference *inference, const Known *whole, const DataCon *con, guint index)
{
    if (whole == NULL)
        return NULL;
    const Known *field = &known_no_value;
    Knowns options = known_options(&whole);
    FOR_EACH (option, options)
        if (option->con == con)
            field = known_either(inference, field, option->args.items[index]);
        else if (option->con == NULL)
            return NULL;
    return field;
}

bool
type_shows_function(const Type *type)
{
    if (type_is_callable(type))
        return true;
    if (type->kind != TYPE_CON)
        return false;
    FOR_EACH (arg, type->args)
        if (type_is_callable(arg))
            return true;
    for (guint i = 0; i < MIN(type->con->constructors.count, MOST_OPTIONS); i++)
        FOR_EACH (field, type->con->constructors.items[i]->fields)
            if (type_is_function(field.type))
                return true;
    return false;
}
