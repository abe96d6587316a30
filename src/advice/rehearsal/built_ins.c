/* The primitives in a rehearsal, and the library functions that it does not run from their Core:
 * input, output, and conversions that need more than 64 bits. */
#include "advice/rehearsal/values.h"
#include "advice/uses.h"
#include "passes/shared/library.h"

#include <math.h>

enum {
    LARGEST_ARRAY = 4096,
    /* A larger divisor is replaced, so that keys meet and rare branches are taken in a short run.
     */
    LARGEST_DIVISOR = 12,
    USUAL_DIVISOR = 11,
    LEAST_MODULUS = 50000000,
};

typedef enum Operation {
    /* On numbers. */
    SAME,
    ADD,
    SUBTRACT,
    MULTIPLY,
    QUOTIENT,
    REMAINDER,
    DIVIDE,
    MODULO,
    USERS_MODULO,
    USERS_POWER,
    AND,
    OR,
    XOR,
    NOT,
    NEGATE,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    WHOLE_PART,
    COMPARE,
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    REAL_ADD,
    REAL_SUBTRACT,
    REAL_MULTIPLY,
    REAL_DIVIDE,
    REAL_NEGATE,
    REAL_MAGNITUDE,
    REAL_ROOT,
    REAL_ENCODE,
    /* On other values. */
    TAG,
    NEW_REFERENCE,
    NEW_ARRAY,
    COPY,
    FREEZE,
    READ_REFERENCE,
    READ_ARRAY,
    INDEX,
    WRITE_REFERENCE,
    WRITE_ARRAY,
    EVALUATE,
    CATCH,
    FAIL,
    OUTPUT,
    ARGUMENTS,
    CONTENTS,
    AT_END,
    UNKNOWN,
} Operation;

struct BuiltIn {
    Operation operation;
    guint arity;
    const char *names;
};

static const BuiltIn built_ins[] = {
    {SAME, 1,
     "integerFromInt# integerFromWord# integerToInt# ord# chr# int2Word# word2Int# int2Double# "
     "int2Float# double2Float# float2Double# newState# realToFrac"},
    {ADD, 2, "+# plusWord# integerAdd#"},
    {SUBTRACT, 2, "-# minusWord# integerSubtract#"},
    {MULTIPLY, 2, "*# timesWord# integerMultiply#"},
    {QUOTIENT, 2, "quotInt# quotWord# integerQuot#"},
    {REMAINDER, 2, "remInt# remWord# integerRem#"},
    {DIVIDE, 2, "integerDiv#"},
    {MODULO, 2, "integerMod#"},
    {USERS_MODULO, 2, "mod rem"},
    {USERS_POWER, 2, "^"},
    {AND, 2, "andI# and# integerAnd#"},
    {OR, 2, "orI# or# integerOr#"},
    {XOR, 2, "xorI# xor# integerXor#"},
    {NOT, 1, "notI# not#"},
    {NEGATE, 1, "negateInt#"},
    {SHIFT_LEFT, 2, "uncheckedIShiftL# uncheckedShiftL# integerShiftLeft#"},
    {SHIFT_RIGHT, 2, "uncheckedIShiftRA# uncheckedIShiftRL# uncheckedShiftRL# integerShiftRight#"},
    {WHOLE_PART, 1,
     "double2Int# float2Int# doubleTruncate# doubleFloor# doubleCeiling# doubleRound#"},
    {COMPARE, 2, "integerCompare#"},
    {EQUAL, 2, "==# eqWord# eqChar# ==## eqFloat#"},
    {UNEQUAL, 2, "/=# neWord# neChar# /=## neFloat#"},
    {LESS, 2, "<# ltWord# ltChar# <## ltFloat#"},
    {AT_MOST, 2, "<=# leWord# leChar# <=## leFloat#"},
    {GREATER, 2, "># gtWord# gtChar# >## gtFloat#"},
    {AT_LEAST, 2, ">=# geWord# geChar# >=## geFloat#"},
    {REAL_ADD, 2, "+## plusFloat#"},
    {REAL_SUBTRACT, 2, "-## minusFloat#"},
    {REAL_MULTIPLY, 2, "*## timesFloat#"},
    {REAL_DIVIDE, 2, "/## divideFloat#"},
    {REAL_NEGATE, 1, "negateDouble# negateFloat#"},
    {REAL_MAGNITUDE, 1, "fabsDouble# fabsFloat#"},
    {REAL_ROOT, 1, "sqrtDouble# sqrtFloat#"},
    {REAL_ENCODE, 2, "integerEncodeDouble#"},
    {TAG, 1, "tagOf#"},
    {NEW_REFERENCE, 2, "newReference#"},
    {NEW_ARRAY, 3, "newArray#"},
    {COPY, 2, "copyArray#"},
    {FREEZE, 2, "freezeArray# finishArray#"},
    {READ_REFERENCE, 2, "readReference#"},
    {READ_ARRAY, 3, "readArray#"},
    {INDEX, 2, "indexArray#"},
    {WRITE_REFERENCE, 3, "writeReference#"},
    {WRITE_ARRAY, 4, "writeArray#"},
    {EVALUATE, 2, "evaluate#"},
    {CATCH, 3, "catch#"},
    {FAIL, 1, "raise#"},
    {FAIL, 2, "raiseFault# raiseIO#"},
    {OUTPUT, 4, "putPieces"},
    {ARGUMENTS, 1, "getArgs"},
    {CONTENTS, 2, "hGetContents readFile"},
    {AT_END, 2, "hIsEOF"},
    {UNKNOWN, 0,
     "read reads readMaybe readEither readIO readLn getLine hGetLine getChar hGetChar hFlush "
     "hClose hSetBuffering openFile floatToDigits"},
};

static const BuiltIn *
built_in_named(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(built_ins); i++)
        if (is_one_of(name, built_ins[i].names))
            return &built_ins[i];
    return NULL;
}

const BuiltIn *
built_in_for(const Var *var, bool for_user)
{
    const Var *named = var_as_named(var);
    const Instance *instance = var->global->instance;
    if (!name_is_modelled(&var->name) || (!named->name.is_known && named->global->binding != NULL))
        return NULL;
    const char *name = named->name.text->text;
    const Type *type = instance != NULL ? instance->head->args.items[0] : NULL;
    if (type != NULL && (type_is_known(type, "Double") || type_is_known(type, "Float")))
        name = is_one_of(name, "show showsPrec") ? "read"
               : is_one_of(name, "fromRational") ? "realToFrac"
                                                 : name;
    const BuiltIn *found = built_in_named(name);
    bool is_users =
        found != NULL && (found->operation == USERS_MODULO || found->operation == USERS_POWER);
    return is_users && !for_user ? NULL : found;
}

guint
built_in_arity(const BuiltIn *built_in)
{
    return built_in->arity;
}

static Value *
divide(Run *run, Operation operation, gint64 left, gint64 right)
{
    if (right == 0 || (right == -1 && left == G_MININT64))
        return failure(run);
    if (operation == USERS_MODULO && right > LARGEST_DIVISOR && right <= LEAST_MODULUS)
        right = USUAL_DIVISOR;
    gint64 quotient = left / right, remainder = left % right;
    if (operation != QUOTIENT && operation != REMAINDER && remainder != 0 &&
        (remainder < 0) != (right < 0)) {
        quotient--;
        remainder += right;
    }
    return number_of(run, operation == QUOTIENT || operation == DIVIDE ? quotient : remainder);
}

static int
compare(const Value *left, const Value *right)
{
    if (left->number.real != right->number.real)
        return left->number.real < right->number.real ? -1 : 1;
    return (left->number.integer > right->number.integer) -
           (left->number.integer < right->number.integer);
}

/* Integers wrap round, like Ints. */
static Value *
calculate(Run *run, Operation operation, Value *left, const Value *right)
{
    guint64 a = left->number.integer, b = right->number.integer;
    double x = left->number.real, y = right->number.real;
    switch (operation) {
    case ADD:
        return number_of(run, (gint64)(a + b));
    case SUBTRACT:
        return number_of(run, (gint64)(a - b));
    case MULTIPLY:
        return number_of(run, (gint64)(a * b));
    case QUOTIENT ... USERS_MODULO:
        return divide(run, operation, (gint64)a, (gint64)b);
    case USERS_POWER:
        return real_of(run, scaled(run, pow(x, y)));
    case AND ... XOR:
        return number_of(run, (gint64)(operation == AND ? a & b : operation == OR ? a | b : a ^ b));
    case NOT ... NEGATE:
        return number_of(run, (gint64)(~a + (operation == NEGATE)));
    case SHIFT_LEFT ... SHIFT_RIGHT:
        return number_of(run, (gint64)(operation == SHIFT_LEFT ? a << b % 64 : a >> b % 64));
    case WHOLE_PART:
        return number_of(run, (gint64)a);
    case COMPARE:
        return number_of(run, compare(left, right));
    case EQUAL ... AT_LEAST: {
        static const char *const truths[] = {"010", "101", "100", "110", "001", "011"};
        return number_of(run, truths[operation - EQUAL][compare(left, right) + 1] == '1');
    }
    case REAL_ADD ... REAL_SUBTRACT:
        return real_of(run, operation == REAL_ADD ? x + y : x - y);
    case REAL_MULTIPLY:
        return real_of(run, x * y);
    case REAL_DIVIDE:
        return real_of(run, y != 0 ? x / y : 0);
    case REAL_NEGATE ... REAL_MAGNITUDE:
        return real_of(run, operation == REAL_NEGATE ? -x : fabs(x));
    case REAL_ROOT:
        return real_of(run, sqrt(fabs(x)));
    case REAL_ENCODE:
        return real_of(run, x * exp2(y));
    default:
        return left;
    }
}

static gint64
integer_in(Run *run, Value *value)
{
    return as_number(run, force(run, value))->number.integer;
}

static Value *
cells_of(Run *run, Values parts)
{
    Value *cells = value_new(run, VALUE_CELLS);
    cells->data.parts = parts;
    run->steps += parts.count / 4;
    return cells;
}

static Value *
new_cells(Run *run, gint64 count, Value *initial)
{
    guint size = (guint)CLAMP(count, 1, LARGEST_ARRAY);
    Values parts = VEC_SIZED_IN(&run->arena, Values, size);
    FOR_INDEX (i, parts)
        parts.items[i] = initial;
    return cells_of(run, parts);
}

/* An unknown array or reference becomes one cell. Indices wrap round. */
static Value **
cell_at(Run *run, Value *cells, gint64 index)
{
    cells = force(run, cells);
    if (cells->kind == VALUE_UNKNOWN)
        *cells = *new_cells(run, 1, unknown_of(run, NULL, false));
    else if (cells->kind != VALUE_CELLS)
        cells = new_cells(run, 1, unknown_of(run, NULL, false));
    return &cells->data.parts.items[(guint64)index % cells->data.parts.count];
}

static Value *
done(Run *run)
{
    return returned(run, data_of(run, tuple_tycon(0)->constructors.items[0], (Values){0}));
}

static Value *
output(Run *run, Value *text)
{
    for (text = force(run, text); text->kind == VALUE_DATA && text->data.con == universe->cons &&
                                  ++run->steps < run->last_step;) {
        Frame frame = {run->top, .args = VEC_FROM(text->data.parts, 1)};
        run->top = &frame;
        force(run, text->data.parts.items[0]);
        run->top = frame.below;
        text = force(run, text->data.parts.items[1]);
    }
    return done(run);
}

Value *
call_built_in(Run *run, const Value *function, Values args)
{
    Operation operation = function->built_in.what->operation;
    Value **arg = args.items;
    if (operation < TAG) {
        /* The second operand waits while the first is evaluated. */
        Frame frame = {run->top, .args = VEC_FROM(args, 1)};
        run->top = &frame;
        Value *left = force(run, arg[0]);
        run->top = frame.below;
        if (operation == SAME)
            return left;
        left = as_number(run, left);
        return calculate(run, operation, left,
                         args.count > 1 ? as_number(run, force(run, arg[1])) : left);
    }
    switch (operation) {
    case TAG: {
        const Value *value = force(run, arg[0]);
        return value->kind == VALUE_DATA ? number_of(run, value->data.con->tag)
                                         : unknown_of(run, NULL, false);
    }
    case NEW_REFERENCE:
        return returned(run, new_cells(run, 1, arg[0]));
    case NEW_ARRAY:
        return returned(run, new_cells(run, integer_in(run, arg[0]), arg[1]));
    case COPY: {
        const Value *old = force(run, arg[0]);
        return returned(run, old->kind == VALUE_CELLS
                                 ? cells_of(run, VEC_COPY_IN(&run->arena, old->data.parts))
                                 : arg[0]);
    }
    case FREEZE:
        return returned(run, arg[0]);
    case READ_REFERENCE:
        return returned(run, *cell_at(run, arg[0], 0));
    case READ_ARRAY:
        return returned(run, *cell_at(run, arg[0], integer_in(run, arg[1])));
    case INDEX:
        return data_of(
            run, unboxed_tuple_tycon(1)->constructors.items[0],
            VEC_OF_IN(&run->arena, Values, *cell_at(run, arg[0], integer_in(run, arg[1]))));
    case WRITE_REFERENCE:
        *cell_at(run, arg[0], 0) = arg[1];
        return done(run);
    case WRITE_ARRAY:
        *cell_at(run, arg[0], integer_in(run, arg[1])) = arg[2];
        return done(run);
    case EVALUATE:
        return returned(run, force(run, arg[0]));
    case CATCH:
        return apply(run, arg[0], VEC_FROM(args, 2));
    case OUTPUT:
        return output(run, arg[1]);
    case ARGUMENTS:
        return returned(run, invented_arguments(run));
    case CONTENTS:
        return returned(run, unknown_of(run, type_list(known_type("Char")), true));
    case AT_END:
        run->seen.guessed = true;
        return returned(
            run, data_of(run, known_con(++run->ends_tested > run->script->scale ? "True" : "False"),
                         (Values){0}));
    case UNKNOWN:
        return unknown_of(run, function->built_in.type, false);
    default:
        return failure(run);
    }
}
