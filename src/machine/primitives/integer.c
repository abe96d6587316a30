/* The primitives on unbounded integers. */
#include "machine/primitives/integer.h"

#include "machine/compile/globals.h"
#include "machine/primitives/primitives.h"
#include "machine/runtime/state.h"

#include <math.h>

G_STATIC_ASSERT(sizeof(mp_limb_t) == sizeof(Value));

/* An Integer as GMP sees it. */
typedef struct View {
    mpz_t number;
    mp_limb_t small;
} View;

typedef Object *Allocator(Machine *machine, const Info *info, gsize payload_words);
typedef void Operation(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);

static mpz_srcptr
view(View *storage, Value value)
{
    if (is_immediate(value)) {
        gint64 number = immediate_number(value);
        storage->small = (mp_limb_t)ABS(number);
        return mpz_roinit_n(storage->number, &storage->small, number < 0 ? -1 : 1);
    }
    const Object *object = object_of(value);
    return mpz_roinit_n(storage->number, (const mp_limb_t *)&object->payload[1],
                        (mp_size_t)object->payload[0]);
}

#define VIEW(value) view(&(View){0}, value)

static Value
store(Machine *machine, mpz_srcptr number, Allocator *allocate)
{
    if (mpz_fits_slong_p(number) && fits_immediate(mpz_get_si(number)))
        return immediate(mpz_get_si(number));
    gsize limbs = mpz_size(number);
    Object *object = allocate(machine, &bignum_info, 1 + limbs);
    object->payload[0] = mpz_sgn(number) < 0 ? -limbs : limbs;
    memcpy(&object->payload[1], mpz_limbs_read(number), limbs * sizeof(mp_limb_t));
    return evaluated_value(object);
}

static Value
result(Machine *machine)
{
    return store(machine, machine->integer, heap_allocate);
}

Value
static_integer(Machine *machine, const char *decimal)
{
    mpz_set_str(machine->integer, decimal, 10);
    return store(machine, machine->integer, static_object);
}

void
static_fraction(Machine *machine, const char *floating, Value parts[2])
{
    gsize length = strcspn(floating, "eE");
    gint64 power = floating[length] != '\0' ? g_ascii_strtoll(floating + length + 1, NULL, 10) : 0;
    heap_require(machine, (gsize)ABS(power / 16));
    char *digits = lasting_string(floating, length), *point = strchr(digits, '.');
    if (point != NULL) {
        power -= (gint64)strlen(point + 1);
        memmove(point, point + 1, strlen(point));
    }

    mpq_t fraction;
    mpq_init(fraction);
    mpz_set_str(mpq_numref(fraction), digits, 10);
    mpz_ui_pow_ui(machine->integer, 10, (unsigned long)ABS(power));
    mpz_ptr scaled = power >= 0 ? mpq_numref(fraction) : mpq_denref(fraction);
    mpz_mul(scaled, scaled, machine->integer);
    mpq_canonicalize(fraction);
    parts[0] = store(machine, mpq_numref(fraction), static_object);
    parts[1] = store(machine, mpq_denref(fraction), static_object);
    mpq_clear(fraction);
}

static Value
from_int(Machine *machine, const Value *arguments)
{
    mpz_set_si(machine->integer, (long)arguments[0]);
    return result(machine);
}

static Value
from_word(Machine *machine, const Value *arguments)
{
    mpz_set_ui(machine->integer, arguments[0]);
    return result(machine);
}

static Value
to_int(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    mpz_srcptr number = VIEW(arguments[0]);
    return mpz_sgn(number) < 0 ? -mpz_get_ui(number) : mpz_get_ui(number);
}

static Value
compare(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    return (Value)(gint64)mpz_cmp(VIEW(arguments[0]), VIEW(arguments[1]));
}

static Value
combine(Machine *machine, const Value *arguments, Operation *operation)
{
    operation(machine->integer, VIEW(arguments[0]), VIEW(arguments[1]));
    return result(machine);
}

static Value
divide(Machine *machine, const Value *arguments, Operation *operation)
{
    if (arguments[1] != immediate(0))
        return combine(machine, arguments, operation);
    machine->raised = named_fault_exception(machine, "DivisionFault");
    return UNIT;
}

#define BY_GMP(name, how, operation)                                                               \
    static Value name(Machine *machine, const Value *arguments)                                    \
    {                                                                                              \
        return how(machine, arguments, operation);                                                 \
    }

BY_GMP(add, combine, mpz_add)
BY_GMP(subtract, combine, mpz_sub)
BY_GMP(bitwise_and, combine, mpz_and)
BY_GMP(bitwise_or, combine, mpz_ior)
BY_GMP(bitwise_xor, combine, mpz_xor)
BY_GMP(quotient, divide, mpz_tdiv_q)
BY_GMP(truncated_remainder, divide, mpz_tdiv_r)

static Value
multiply(Machine *machine, const Value *arguments)
{
    heap_require(machine, mpz_size(VIEW(arguments[0])) + mpz_size(VIEW(arguments[1])));
    return combine(machine, arguments, mpz_mul);
}

static bool
has_small_positive_divisor(const Value *arguments)
{
    return is_immediate(arguments[0] & arguments[1]) && immediate_number(arguments[1]) > 0;
}

static Value
floored_quotient(Machine *machine, const Value *arguments)
{
    if (!has_small_positive_divisor(arguments))
        return divide(machine, arguments, mpz_fdiv_q);
    gint64 x = immediate_number(arguments[0]), y = immediate_number(arguments[1]);
    return immediate(x / y - (x % y < 0));
}

static Value
modulus(Machine *machine, const Value *arguments)
{
    if (!has_small_positive_divisor(arguments))
        return divide(machine, arguments, mpz_fdiv_r);
    gint64 y = immediate_number(arguments[1]), rest = immediate_number(arguments[0]) % y;
    return immediate(rest < 0 ? rest + y : rest);
}

static Value
shift_left(Machine *machine, const Value *arguments)
{
    if (arguments[0] == immediate(0))
        return arguments[0];
    heap_require(machine, arguments[1] / 64);
    mpz_mul_2exp(machine->integer, VIEW(arguments[0]), arguments[1]);
    return result(machine);
}

static Value
shift_right(Machine *machine, const Value *arguments)
{
    mpz_fdiv_q_2exp(machine->integer, VIEW(arguments[0]), arguments[1]);
    return result(machine);
}

static Value
test_bit(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    return (Value)mpz_tstbit(VIEW(arguments[0]), arguments[1]);
}

static Value
count_ones(Machine *machine, const Value *arguments)
{
    mpz_abs(machine->integer, VIEW(arguments[0]));
    return mpz_popcount(machine->integer);
}

static Value
bit_length(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    return arguments[0] == immediate(0) ? 0 : mpz_sizeinbase(VIEW(arguments[0]), 2);
}

static Value
show(Machine *machine, const Value *arguments)
{
    mpz_srcptr number = VIEW(arguments[0]);
    gsize size = mpz_sizeinbase(number, 10) + 2;
    heap_require(machine, 3 * size);
    g_autofree char *text = g_malloc(size);
    return string_value(machine, mpz_get_str(text, 10, number), arguments[1]);
}

static Value
encode_double(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    enum {
        OUT_OF_RANGE = 1 << 30
    };
    mpz_srcptr number = VIEW(arguments[0]);
    long extra = 0;
    double fraction =
        mpz_fits_slong_p(number) ? (double)mpz_get_si(number) : mpz_get_d_2exp(&extra, number);
    gint64 power = CLAMP((gint64)arguments[1], G_MININT64 / 2, G_MAXINT64 / 2) + extra;
    return double_bits(ldexp(fraction, (int)CLAMP(power, -OUT_OF_RANGE, OUT_OF_RANGE)));
}

static Value
truncate_double(Machine *machine, const Value *arguments)
{
    double x = bits_double(arguments[0]);
    if (fabs(x) < 0x1p61)
        return immediate((gint64)x);
    mpz_set_si(machine->integer, double_mantissa(x));
    mpz_mul_2exp(machine->integer, machine->integer, (mp_bitcnt_t)double_exponent(x));
    return result(machine);
}

const Primitive integer_primitives[] = {
    {"integerFromInt#", .function = from_int, .opcode = OP_INTEGER_FROM_INT},
    {"integerFromWord#", .function = from_word},
    {"integerToInt#", .function = to_int, .opcode = OP_INTEGER_TO_INT},
    {"integerCompare#", .function = compare, .opcode = OP_INTEGER_COMPARE},
    {"integerAdd#", .function = add, .opcode = OP_INTEGER_ADD},
    {"integerSubtract#", .function = subtract, .opcode = OP_INTEGER_SUBTRACT},
    {"integerMultiply#", .function = multiply, .opcode = OP_INTEGER_MULTIPLY},
    {"integerQuot#", .function = quotient, .opcode = OP_INTEGER_QUOT},
    {"integerRem#", .function = truncated_remainder, .opcode = OP_INTEGER_REM},
    {"integerDiv#", .function = floored_quotient},
    {"integerMod#", .function = modulus},
    {"integerAnd#", .function = bitwise_and},
    {"integerOr#", .function = bitwise_or},
    {"integerXor#", .function = bitwise_xor},
    {"integerShiftLeft#", .function = shift_left},
    {"integerShiftRight#", .function = shift_right},
    {"integerTestBit#", .function = test_bit},
    {"integerPopCount#", .function = count_ones},
    {"integerBitLength#", .function = bit_length},
    {"integerShow#", .function = show, .evaluates = 1},
    {"integerEncodeDouble#", .function = encode_double},
    {"doubleTruncate#", .function = truncate_double},
    {0},
};
