/* The plain values of a rehearsal: numbers, constructors and literals. */
#include "advice/rehearsal/values.h"

enum {
    LONGEST_STRING = 24,
};

Value *
value_new(Run *run, ValueKind kind)
{
    Value *value = ARENA_NEW(&run->arena, Value);
    value->kind = kind;
    return value;
}

Value *
number_of(Run *run, gint64 integer)
{
    Value *value = value_new(run, VALUE_NUMBER);
    value->number.integer = integer;
    value->number.real = (double)integer;
    return value;
}

Value *
real_of(Run *run, double real)
{
    Value *value = number_of(run, real > -9e18 && real < 9e18 ? (gint64)real : 0);
    value->number.real = real;
    return value;
}

Value *
data_of(Run *run, const DataCon *con, Values parts)
{
    Value *value = value_new(run, VALUE_DATA);
    value->data.con = con;
    value->data.parts = parts;
    return value;
}

Value *
returned(Run *run, Value *result)
{
    return data_of(run, unboxed_tuple_tycon(2)->constructors.items[0],
                   VEC_OF_IN(&run->arena, Values, number_of(run, 0), result));
}

Value *
value_of_literal(Run *run, const Literal *literal, const Scope *scope)
{
    if (literal->kind == LITERAL_STRING) {
        Value *list = data_of(run, universe->nil, (Values){0});
        for (guint i = MIN(literal->chars.count, (guint)LONGEST_STRING); i-- > 0; run->steps++)
            list = data_of(
                run, universe->cons,
                VEC_OF_IN(&run->arena, Values, number_of(run, literal->chars.items[i]), list));
        return list;
    }
    Value *exact = literal->kind == LITERAL_FLOATING ? real_of(run, literal->floating)
                   : literal->kind == LITERAL_RATIONAL
                       ? real_of(run, g_ascii_strtod(literal->text->text, NULL))
                   : literal->kind == LITERAL_INTEGER
                       ? number_of(run, g_ascii_strtoll(literal->text->text, NULL, 10))
                       : number_of(run, literal->integer);
    double real = exact->number.real;
    bool stays =
        scope->caller != NULL || literal->kind == LITERAL_CHAR || scaled(run, real) == real;
    return stays ? exact : real_of(run, scaled(run, real));
}
