/* The primitives on unboxed numbers. */
#include "machine/primitives/primitives.h"
#include "machine/runtime/state.h"
#include "support/diagnostics.h"

#include <math.h>

enum {
    MANTISSA_BITS = 53,
};

/* Defines a primitive by an expression in its arguments, `x` and perhaps `y`. */
#define UNARY(name, Type, convert, result)                                                         \
    static Value name(G_GNUC_UNUSED Machine *machine, const Value *arguments)                      \
    {                                                                                              \
        const Type x = convert(arguments[0]);                                                      \
        return (Value)(result);                                                                    \
    }
#define BINARY(name, Type, convert, result)                                                        \
    static Value name(G_GNUC_UNUSED Machine *machine, const Value *arguments)                      \
    {                                                                                              \
        const Type x = convert(arguments[0]), y = convert(arguments[1]);                           \
        return (Value)(result);                                                                    \
    }

void
divided_by_zero(Machine *machine)
{
    machine_stop(machine, STATUS_BAD_INPUT, "a primitive operation divided by zero");
}

/* What does not fit gives what the processor's instruction gives. */
static gint64
truncate_to_int(double x)
{
    return fabs(x) < 0x1p63 ? (gint64)x : G_MININT64;
}

/* An infinity or a NaN is taken for the number that its bits would otherwise spell. */
static gint64
decode(double x, gint64 *exponent)
{
    if (!isfinite(x)) {
        const guint64 leading = (guint64)1 << (MANTISSA_BITS - 1);
        gint64 magnitude = (gint64)(leading | (double_bits(x) & (leading - 1)));
        *exponent = DBL_MAX_EXP + 1 - MANTISSA_BITS;
        return signbit(x) ? -magnitude : magnitude;
    }
    int power = 0;
    double fraction = frexp(x, &power);
    *exponent = x == 0 ? 0 : power - MANTISSA_BITS;
    return (gint64)ldexp(fraction, MANTISSA_BITS);
}

gint64
double_mantissa(double x)
{
    return decode(x, &(gint64){0});
}

gint64
double_exponent(double x)
{
    gint64 exponent = 0;
    decode(x, &exponent);
    return exponent;
}

static double
negate_double(double x)
{
    return -x;
}

static float
same_float(float x)
{
    return x;
}

UNARY(negate_int, Value, , -x)
UNARY(complement, Value, , ~x)
UNARY(count_ones, Value, , __builtin_popcountll(x))
UNARY(leading_zeros, Value, , x == 0 ? 64 : __builtin_clzll(x))
UNARY(trailing_zeros, Value, , x == 0 ? 64 : __builtin_ctzll(x))
BINARY(quot_word, Value, , x / divisor(machine, y))
BINARY(rem_word, Value, , x % divisor(machine, y))
UNARY(int_to_double, gint64, (gint64), double_bits((double)x))
UNARY(int_to_float, gint64, (gint64), double_bits((float)x))
UNARY(double_to_int, double, bits_double, truncate_to_int(x))
UNARY(mantissa, double, bits_double, double_mantissa(x))
UNARY(exponent, double, bits_double, double_exponent(x))
UNARY(sign_bit, double, bits_double, signbit(x) != 0)
BINARY(power_double, double, bits_double, double_bits(pow(x, y)))
BINARY(add_float, float, (float)bits_double, double_bits(x + y))
BINARY(subtract_float, float, (float)bits_double, double_bits(x - y))
BINARY(multiply_float, float, (float)bits_double, double_bits((x * y)))
BINARY(divide_float, float, (float)bits_double, double_bits(x / y))
BINARY(power_float, float, (float)bits_double, double_bits(powf(x, y)))

/* clang-format off */

#define COMPARISONS(eq, ne, lt, le, gt, ge, equal, unequal, less, at_most)                         \
    {eq, .opcode = equal}, {ne, .opcode = unequal}, {lt, .opcode = less}, {le, .opcode = at_most}, \
    {gt, .opcode = less, .swapped = true}, {ge, .opcode = at_most, .swapped = true}

#define ON_DOUBLE(name, function)                                                                  \
    {name, .opcode = OP_DOUBLE_FUNCTION, .mathematics.double_function = function}
#define ON_FLOAT(name, function)                                                                   \
    {name, .opcode = OP_FLOAT_FUNCTION, .mathematics.float_function = function}
#define ON_BOTH(name) ON_DOUBLE(#name "Double#", name), ON_FLOAT(#name "Float#", name##f)

const Primitive number_primitives[] = {
    {"+#", .opcode = OP_ADD},                    {"plusWord#", .opcode = OP_ADD},
    {"-#", .opcode = OP_SUBTRACT},               {"minusWord#", .opcode = OP_SUBTRACT},
    {"*#", .opcode = OP_MULTIPLY},               {"timesWord#", .opcode = OP_MULTIPLY},
    {"quotInt#", .opcode = OP_QUOT},             {"quotWord#", .function = quot_word},
    {"remInt#", .opcode = OP_REM},               {"remWord#", .function = rem_word},
    {"andI#", .opcode = OP_AND},                 {"and#", .opcode = OP_AND},
    {"orI#", .opcode = OP_OR},                   {"or#", .opcode = OP_OR},
    {"xorI#", .opcode = OP_XOR},                 {"xor#", .opcode = OP_XOR},
    {"notI#", .function = complement},           {"not#", .function = complement},
    {"negateInt#", .function = negate_int},      {"popCnt#", .function = count_ones},
    {"clz#", .function = leading_zeros},         {"ctz#", .function = trailing_zeros},
    {"uncheckedIShiftL#", .opcode = OP_SHIFT_LEFT},
    {"uncheckedShiftL#", .opcode = OP_SHIFT_LEFT},
    {"uncheckedIShiftRA#", .opcode = OP_SHIFT_RIGHT},
    {"uncheckedIShiftRL#", .opcode = OP_SHIFT_RIGHT_WORD},
    {"uncheckedShiftRL#", .opcode = OP_SHIFT_RIGHT_WORD},

    COMPARISONS("==#", "/=#", "<#", "<=#", ">#", ">=#", OP_EQUAL, OP_UNEQUAL, OP_LESS, OP_AT_MOST),
    COMPARISONS("eqChar#", "neChar#", "ltChar#", "leChar#", "gtChar#", "geChar#",
                OP_EQUAL, OP_UNEQUAL, OP_LESS, OP_AT_MOST),
    COMPARISONS("eqWord#", "neWord#", "ltWord#", "leWord#", "gtWord#", "geWord#",
                OP_EQUAL, OP_UNEQUAL, OP_LESS_WORD, OP_AT_MOST_WORD),
    COMPARISONS("==##", "/=##", "<##", "<=##", ">##", ">=##",
                OP_EQUAL_DOUBLE, OP_UNEQUAL_DOUBLE, OP_LESS_DOUBLE, OP_AT_MOST_DOUBLE),
    COMPARISONS("eqFloat#", "neFloat#", "ltFloat#", "leFloat#", "gtFloat#", "geFloat#",
                OP_EQUAL_DOUBLE, OP_UNEQUAL_DOUBLE, OP_LESS_DOUBLE, OP_AT_MOST_DOUBLE),

    {"ord#", .opcode = OP_MOVE},                 {"chr#", .opcode = OP_MOVE},
    {"int2Word#", .opcode = OP_MOVE},            {"word2Int#", .opcode = OP_MOVE},
    {"int2Double#", .function = int_to_double},  {"int2Float#", .function = int_to_float},
    {"double2Int#", .function = double_to_int},  {"float2Int#", .function = double_to_int},
    {"float2Double#", .opcode = OP_MOVE},        ON_FLOAT("double2Float#", same_float),

    {"+##", .opcode = OP_ADD_DOUBLE},            {"plusFloat#", .function = add_float},
    {"-##", .opcode = OP_SUBTRACT_DOUBLE},       {"minusFloat#", .function = subtract_float},
    {"*##", .opcode = OP_MULTIPLY_DOUBLE},       {"timesFloat#", .function = multiply_float},
    {"/##", .opcode = OP_DIVIDE_DOUBLE},         {"divideFloat#", .function = divide_float},
    {"**##", .function = power_double},          {"powerFloat#", .function = power_float},
    ON_DOUBLE("negateDouble#", negate_double),   ON_DOUBLE("negateFloat#", negate_double),
    ON_BOTH(fabs), ON_BOTH(sqrt), ON_BOTH(exp), ON_BOTH(expm1), ON_BOTH(log), ON_BOTH(log1p),
    ON_BOTH(sin), ON_BOTH(cos), ON_BOTH(tan), ON_BOTH(asin), ON_BOTH(acos), ON_BOTH(atan),
    ON_BOTH(sinh), ON_BOTH(cosh), ON_BOTH(tanh), ON_BOTH(asinh), ON_BOTH(acosh), ON_BOTH(atanh),

    {"doubleMantissa#", .function = mantissa},   {"doubleExponent#", .function = exponent},
    {"doubleSignBit#", .function = sign_bit},    ON_DOUBLE("doubleRound#", rint),
    ON_DOUBLE("doubleFloor#", floor),            ON_DOUBLE("doubleCeiling#", ceil),
    {0},
};

/* clang-format on */
