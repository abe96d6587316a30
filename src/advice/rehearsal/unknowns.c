/* What a rehearsal makes up: sizes in place of large literals, and values in place of input and of
 * what other packages compute. */
#include "advice/rehearsal/values.h"
#include "core/query.h"

#include <math.h>

enum {
    LEAST_LARGE = 1000,
    LEAST_HUGE = 100000,
    /* Beyond this a literal is rather a mask or a modulus. A loop of that length is cut short. */
    MOST_SCALED = 50000000,
    FIXED_SCALE = 16,
    MOST_PARTS_USED = 64,
    LINE_LENGTH = 4,
};

double
scaled(const Run *run, double literal)
{
    double size = fabs(literal);
    if (!(size >= LEAST_LARGE && size <= MOST_SCALED))
        return literal;
    guint scale =
        run->script->only_sure_size && size < LEAST_HUGE ? FIXED_SCALE : run->script->scale;
    return copysign(floor(scale * (log2(size) - 6) / 8), literal);
}

static bool
is_string(const Type *type)
{
    return type != NULL && type_has_con(type, universe->list) && type->args.count == 1 &&
           type_is_known(type->args.items[0], "Char");
}

static Value *
unknown_sized(Run *run, Type *type, guint size, bool is_large)
{
    Value *value = value_new(run, VALUE_UNKNOWN);
    value->unknown.type = type;
    value->unknown.size = size;
    value->is_large = is_large;
    return value;
}

Value *
unknown_of(Run *run, Type *type, bool is_large)
{
    guint large = is_string(type)               ? run->script->scale * LINE_LENGTH
                  : run->script->only_sure_size ? FIXED_SCALE
                                                : run->script->scale;
    return unknown_sized(run, type, is_large ? large : SMALL_SIZE, is_large);
}

Value *
failure(Run *run)
{
    run->seen.failures++;
    return unknown_sized(run, NULL, 0, false);
}

Value *
invented_arguments(Run *run)
{
    run->seen.guessed = run->seen.read_arguments = true;
    Value *list = data_of(run, universe->nil, (Values){0});
    for (guint i = 0; i < run->script->arguments; i++)
        list = data_of(run, universe->cons,
                       VEC_OF_IN(&run->arena, Values,
                                 unknown_sized(run, type_list(known_type("Char")), 1, true), list));
    return list;
}

static guint
roll(Run *run, guint sides)
{
    run->seen.guessed |= sides > 1;
    return (guint)g_rand_int_range(run->dice, 0, (gint32)sides);
}

/* All who hold the unknown then see the same value. */
static Value *
settle(Value *unknown, Value *value)
{
    if (unknown->kind != VALUE_UNKNOWN)
        return value;
    value->is_large = unknown->is_large;
    *unknown = *value;
    return unknown;
}

Value *
as_number(Run *run, Value *value)
{
    if (value->kind == VALUE_NUMBER)
        return value;
    if (value->kind != VALUE_UNKNOWN)
        return number_of(run, 0);
    guint small = roll(run, SMALL_SIZE + 1);
    const Type *type = value->unknown.type;
    bool is_char = type != NULL && type_is_known(type, "Char");
    return settle(value, number_of(run, is_char           ? '1' + small
                                        : value->is_large ? value->unknown.size
                                                          : small + 1));
}

static Type *
field_type(Run *run, Type *type, const DataCon *con, guint index)
{
    Type *declared = con->fields.items[index].type;
    if (declared == NULL || declared->closed)
        return declared;
    if (type == NULL || !type_has_con(type, con->owner) || con->existentials.count > 0 ||
        type->args.count != con->owner->params.count)
        return NULL;
    Stage *stage = run->stage;
    guint64 key = map_address_key(type) ^ (guint64)(con->tag * 64 + index) << 48;
    Type *found = map_get(&stage->field_types, key);
    if (found == NULL)
        map_put_in(&stage->arena, &stage->field_types, key,
                   found = datacon_field_type(con, index, type->args));
    return found;
}

/* A long text is lines of two digits with a space between them. */
static Value *
invented_list(Run *run, Type *type, guint size, bool is_large)
{
    run->seen.guessed = true;
    if (size == 0)
        return data_of(run, universe->nil, (Values){0});
    Value *head = unknown_sized(run, field_type(run, type, universe->cons, 0),
                                is_large ? SMALL_SIZE : size - 1, false);
    if (is_large && is_string(type) && size > 1 && size % 2 == 1)
        head = number_of(run, size % LINE_LENGTH == 1 ? '\n' : ' ');
    return data_of(
        run, universe->cons,
        VEC_OF_IN(&run->arena, Values, head, unknown_sized(run, type, size - 1, is_large)));
}

/* What is large is a success, such as `Just` or `Right`. A container that the library hides is
 * empty, since it has invariants. */
static const DataCon *
invented_constructor(Run *run, const TyCon *owner, guint size, bool is_large)
{
    DataCons all = owner->constructors;
    const DataCon *least = all.items[0], *any = all.items[roll(run, all.count)];
    FOR_EACH (con, all)
        least = con->fields.count < least->fields.count ? con : least;
    bool is_library = name_is_modelled(&owner->name);
    if (size == 0 || (is_library && least->name.public_module == NULL))
        return least;
    return is_large && is_library && VEC_LAST(all)->fields.count > 0 ? VEC_LAST(all) : any;
}

Value *
as_data(Run *run, Value *value, const TyCon *owner)
{
    if (value->kind == VALUE_DATA && value->data.con->owner == owner)
        return value;
    bool is_unknown = value->kind == VALUE_UNKNOWN, is_large = is_unknown && value->is_large;
    Type *type = is_unknown ? value->unknown.type : NULL;
    guint size = is_unknown ? value->unknown.size : 0;
    for (guint i = 0; i < SMALL_SIZE && type != NULL && type->kind == TYPE_CON &&
                      type->con->sort == TYCON_NEWTYPE && type->con->constructors.count == 1;
         i++)
        type = field_type(run, type, type->con->constructors.items[0], 0);
    if (owner == universe->list)
        return settle(value, invented_list(run, type, size, is_large));
    const DataCon *con = invented_constructor(run, owner, size, is_large);
    bool is_wrapper = owner->constructors.count == 1 || name_is_modelled(&owner->name);
    Values parts = VEC_SIZED_IN(&run->arena, Values, con->fields.count);
    FOR_INDEX (i, parts) {
        Type *part = field_type(run, type, con, i);
        /* In a function's argument, the lists that a record holds are mostly short. */
        bool is_short = !run->script->is_main && !name_is_imported(&owner->name) && part != NULL &&
                        type_has_con(part, universe->list);
        parts.items[i] =
            is_wrapper && is_large
                ? unknown_of(run, part, !is_string(part) && !is_short)
                : unknown_sized(run, part,
                                is_wrapper || size == 0 ? size : MIN(size, SMALL_SIZE) - 1, false);
    }
    return settle(value, data_of(run, con, parts));
}

static bool
is_action(const Type *type)
{
    return type != NULL && type->kind == TYPE_CON && type->args.count > 0 &&
           (type_is_known(type, "IO") || type_is_known(type, "ST"));
}

/* It is taken to evaluate what it is given, so that no chain is blamed on our ignorance. Its result
 * is large if an argument is, or if it comes from the outside world. */
Value *
call_unknown(Run *run, Value *function, Values args)
{
    bool is_large = function->is_large;
    Type *type = function->kind == VALUE_UNKNOWN ? function->unknown.type : NULL;
    FOR_EACH (arg, args) {
        if (is_action(type))
            return returned(run, unknown_of(run, VEC_LAST(type->args),
                                            is_large || run->lines_read++ < SMALL_SIZE));
        force_deeply(run, arg, MOST_PARTS_USED);
        const Value *given = force(run, arg);
        is_large |= given->is_large;
        run->seen.guessed |= given->kind == VALUE_LAMBDA;
        type = type != NULL && type_is_function(type) ? type->args.items[1] : NULL;
    }
    /* A long string that is computed is more often a message than a file. */
    return unknown_of(run, type, is_large && !is_string(type));
}
