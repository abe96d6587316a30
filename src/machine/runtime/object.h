/* Values, and the objects that they point at. */
#pragma once

#include "core/core.h"

/* A word in a frame or an object. Where it is a pointer, its low bits say what it points at:
 *
 *   x1  nothing: it is a 63-bit Int, Word, Char or Integer, or a constructor without fields
 *   10  an evaluated object, in the heap or in static memory
 *   00  an object that has to be entered: a thunk, or what is left of one */
typedef guint64 Value;

enum {
    IMMEDIATE_BIT = 1,
    EVALUATED_BIT = 2,
    TAG_BITS = IMMEDIATE_BIT | EVALUATED_BIT,
};

typedef struct Info Info;
typedef struct Machine Machine;
typedef union Cell Cell; /* bytecode.h */

typedef struct Object {
    const Info *info;
    Value payload[];
} Object;

typedef enum ObjectKind {
    OBJECT_DATA,     /* A constructor, dictionary or reference. */
    OBJECT_FUNCTION, /* The payload is its free variables. */
    OBJECT_PARTIAL,  /* A count, a function, and so many arguments. */
    OBJECT_ARRAY,    /* A count, and so many elements. */
    OBJECT_BIGNUM,   /* A count with the number's sign, and so many limbs. */

    OBJECT_THUNK,        /* The payload is its free variables, and at least one word. */
    OBJECT_SINGLE_ENTRY, /* A thunk that is not updated. */
    OBJECT_BLACK_HOLE,   /* A thunk that is being evaluated. */
    OBJECT_INDIRECTION,  /* A thunk that stands for payload[0]. */
    OBJECT_COUNTED,      /* The same, but its site has yet to count a second entry. */
    OBJECT_RAISED,       /* Entering it raises payload[0] again. */
    OBJECT_WATCHED,      /* Stands for payload[0], and is claimed to be entered only once. */
    OBJECT_PROBE,        /* Stands for payload[0] until the next collection; see probes.h. */
    OBJECT_FORBIDDEN,    /* Entering it refutes a claim. */
} ObjectKind;

/* What a word holds, for the collector. A state token holds nothing. */
typedef enum Rep {
    REP_POINTER,
    REP_RAW,
    REP_NONE,
} Rep;

/* A piece of the user's program: some code, or a top-level constant. A full collection frees the
 * constants that no live code refers to. */
typedef struct Unit {
    guint marked_in; /* The last full collection that reached it. */
    VEC(struct Unit *) references;
    Value *cell;         /* A constant's value. */
    const Info *initial; /* A constant's thunk. */
    guint centre;        /* A constant's, in a profiled run. */
} Unit;

/* 64 members of a sparse set, from `base` on. */
typedef struct SetWord {
    guint64 bits;
    guint base;
} SetWord;

/* Describes a frame while it waits for a callee or for the collector. */
typedef struct Resume {
    const Cell *next;
    guint size;   /* In words, up to where the callee's frame starts. */
    guint result; /* The slot that gets the callee's result. */
    /* A bit for each of `slots` that holds a live pointer, then one for each of `unit`'s references
     * that the rest of the code may reach. It is sparse, since a long function has as many frame
     * descriptions as slots. */
    const SetWord *live;
    guint live_words, slots;
    guint64 hosts; /* A Hosting: what the callee may build in this frame's region. */
    const Unit *unit;
    guint64 registers; /* A bit for each global register that holds a live pointer. */
} Resume;

/* Sets `live` from a dense set. */
void resume_set_live(Resume *resume, Arena *arena, const guint64 *bits, guint words);

/* Which of some arguments are pointers. Equal shapes are the same object. */
typedef struct ArgumentShape {
    guint count;
    const struct ArgumentShape *rest; /* Without the first argument. */
    const guint64 *pointers;          /* A bit for each. */
    Resume pending; /* For a frame of such arguments that waits for their function. */
} ArgumentShape;

/* What a check frame looks at when the call above it returns. */
typedef enum Check {
    CHECK_ENTERED,
    CHECK_ENTERED_TWICE,
    CHECK_NEED,
    CHECK_NO_RETURN,
    CHECK_BY_ITSELF, /* The claim needs no frame. */
} Check;

/* A claim about a binder, as the machine checks it. */
typedef struct Promise {
    const Var *var;
    const char *pass;   /* That made it. */
    const char *breach; /* Ends the sentence "it was found to be ...". */
    Check check;
    const Type *structure; /* For CHECK_NEED. */
    /* For a demand that is noted in a history: its own bit, and those that must and must not be
     * there by then. */
    guint64 event, required, forbidden;
} Promise;

typedef struct Site Site; /* stats.h */

struct Info {
    ObjectKind kind;
    guint arity;    /* Zero, unless a function. */
    guint size;     /* Of the payload, in words, if that is fixed. */
    guint pointers; /* They come first. */
    guint tag;      /* A constructor's. */
    bool recycled;  /* A single-entry thunk whose cell is free once it is entered. */
    const Cell *code;
    const Info *next; /* What it becomes when entered; for a black hole, when updated. */
    Unit *unit;       /* NULL if its code cannot reach a constant of the user's. */

    /* For a thunk that only picks one field from payload[0], which the collector may do for it.
     * It then becomes `selected`, which `forwards` to the field. A single-entry one becomes
     * `selected_once`, unless other selectors are made to share it. */
    const Info *selects_from, *selected, *selected_once;
    guint selects_field;
    bool forwards;

    const ArgumentShape *parameters;
    const Var *first_param;   /* Tells which lambda a function is. */
    const Instance *instance; /* A dictionary's. */
    Site *site;
    const Promise *promise;
};

extern const Info partial_info, array_info, bignum_info, reference_info, big_int_info,
    black_hole_info, indirection_info, raised_info;

static inline bool
is_evaluated(Value value)
{
    return (value & TAG_BITS) != 0;
}

static inline bool
is_immediate(Value value)
{
    return (value & IMMEDIATE_BIT) != 0;
}

static inline Value
immediate(gint64 number)
{
    return (Value)number << 1 | IMMEDIATE_BIT;
}

static inline gint64
immediate_number(Value value)
{
    return (gint64)value >> 1;
}

static inline bool
fits_immediate(gint64 number)
{
    return immediate_number(immediate(number)) == number;
}

static inline Object *
object_of(Value value)
{
    return (Object *)(value & ~(Value)TAG_BITS);
}

static inline Value
evaluated_value(const Object *object)
{
    return (Value)object | EVALUATED_BIT;
}

/* The bits in an evaluated Int, Word or Char. */
static inline gint64
unboxed_number(Value value)
{
    return is_immediate(value) ? immediate_number(value) : (gint64)object_of(value)->payload[0];
}

/* A Float# is held as the Double# of the same value. */
static inline double
bits_double(Value bits)
{
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static inline Value
double_bits(double number)
{
    Value bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static inline bool
bit_is_set(const guint64 *bits, guint index)
{
    return (bits[index / 64] >> (index % 64) & 1) != 0;
}

static inline void
bit_set(guint64 *bits, guint index)
{
    bits[index / 64] |= (guint64)1 << (index % 64);
}

static inline guint
constructor_tag(Value value)
{
    return is_immediate(value) ? (guint)immediate_number(value) : object_of(value)->info->tag;
}

static inline gsize
payload_words(const Object *object)
{
    if (G_LIKELY(object->info->size != 0))
        return object->info->size;
    ObjectKind kind = object->info->kind;
    if (kind == OBJECT_PARTIAL)
        return 2 + object->payload[0];
    if (kind == OBJECT_ARRAY || kind == OBJECT_BIGNUM)
        return 1 + (gsize)ABS((gint64)object->payload[0]);
    return 0;
}

/* For a few words, which is the usual case, this beats a call of memcpy. */
static inline void
copy_words(Value *to, const Value *from, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        Value word = from[i];
        __asm__("" : "+r"(word)); /* Keeps the compiler from making that call after all. */
        to[i] = word;
    }
}
