/* What uniqueness, recycle and regions record on a binder. Zero always means "not proved". */
#pragma once

#include "core/query.h"
#include "facts/reason.h"

/* From the start of `where` on, nothing reads the cell that a case matched. */
typedef struct Death {
    const Alt *where;
    const DataCon *con;
    bool waits; /* Something is evaluated before it is reused, so it has to let go of its fields. */
    bool idle;  /* Nothing reuses it. */
} Death;

/* A number of cells or calls: at most LARGEST_BOUND, or UNBOUNDED. */
typedef guint8 Bound;

enum {
    LARGEST_BOUND = 64,
    UNBOUNDED,
    LARGEST_STACK_CELL = 7, /* In words, without the header. */
};

/* A bit for each of a constructor's first LARGEST_STACK_CELL fields. */
typedef guint8 FieldSet;

/* What a case keeps in a region of its own, when a callee builds its scrutinee. The lowest byte is
 * for the result. Each next one is for a field, and is empty unless its constructor is kept too. It
 * has the fields that the case evaluates up to that one, of which none may then be a thunk. */
typedef guint64 Hosting;

enum {
    HOSTS_NOTHING,
    HOSTS_RESULT,
};

static inline Hosting
hosting_of_field(guint index, FieldSet evaluated)
{
    return (Hosting)evaluated << 8 * (index + 1);
}

/* Whether a callee that has values for these fields may build this one in the region. */
static inline bool
hosts_field(Hosting hosting, guint64 index, guint64 values)
{
    FieldSet evaluated = (FieldSet)(hosting >> 8 * (index + 1));
    return evaluated != 0 && (evaluated & ~values) == 0;
}

/* What one call allocates at most, the thunks that it leaves behind included. */
typedef struct Footprint {
    Bound cells;
    Bound lasting; /* Of those, the ones that may outlive it. */
    Bound local;   /* The others. */
    Bound calls;   /* Of unknown functions, whose cells come on top. */
} Footprint;

/* The cells that make up a variable's value, none of which outlives the call. */
typedef struct Region {
    const Var *var;
    Span span;
    Bound bound;
} Region;

typedef VEC(Region) Regions;

typedef struct Memory {
    bool unique;           /* Nothing else refers to the cell that is its value. */
    const Reason *sharing; /* Why not, if reasons were wanted. */
    bool unique_thunk;     /* Of a let: there is never more than one reference to its thunk. */

    /* Of a case binder. */
    VEC(Death) deaths;
    VEC(const Expr *) reusers; /* Constructors that are built in its cell. */
    const Var *overwrites;     /* The scrutinee copies this array, and may take it instead. */
    Hosting hosts;

    /* Of a let. */
    bool recycled; /* Once its thunk is entered, the cell is free for the next of its size. */
    bool on_stack; /* Until the case that follows it has evaluated its scrutinee. */
    /* It is this field of a result, and goes to a caller that hosts it. Those of the result's
     * fields that are no thunks include it; they are none for any other let. */
    guint8 field;
    FieldSet values;

    /* Of a variable that stands for a function. */
    const Footprint *footprint;
    Regions regions;
    Vars params;                        /* If it is bound to the lambda itself. */
    bool recursive, widened, abandoned; /* What became of its fixed point. */
    /* Of a lambda's first parameter, which stands for the lambda. */
    const Var *function;
} Memory;

/* All zero if nothing was recorded. */
const Memory *facts_memory(const Facts *facts);
/* For an analysis to fill in. */
Memory *memory_record(Var *var);

static inline const Memory *
memory_of(const Var *var)
{
    return facts_memory(&var->facts);
}

/* Whether building it takes a cell: it is no unboxed tuple, constant, Int, Word or Char. */
bool constructor_takes_cell(const DataCon *con);
/* Whether an evaluated value of the type has no cell that the program builds, and holds none. */
bool type_is_flat(const Type *type);
/* Whether a let makes a thunk, a closure or a constructor for it. Needs occurrences. */
bool binding_takes_cell(const Binding *binding);
/* The array that `expr` gives to this primitive as its first argument, or NULL. */
Var *array_given_to(const Expr *expr, const char *primitive);

/* Says that the constructor `reuser` is built in the cell that `match` takes apart. */
const char *reuse_text(const Expr *match, const Expr *reuser);
/* Its facts as a dump shows them, each after a space. */
void memory_append(GString *out, const Var *var);
