/* How types, constructors and literals are represented. */
#pragma once

#include "core/query.h"
#include "machine/runtime/object.h"

typedef VEC(Rep) Reps;

/* Where an object keeps each of its parts: for a constructor, its evidence and then its fields. */
typedef struct Layout {
    Info *info;
    Indices positions;
} Layout;

/* An unboxed tuple is spread out where it is returned, and is an object anywhere else. */
Rep type_rep(const Type *type);
/* The parts of an unboxed tuple that hold something. */
Reps tuple_reps(Machine *machine, const Type *type);

/* Puts the pointers first, and sets the sizes in `info`. */
Layout layout_new(Machine *machine, Info *info, Reps reps);
const Layout *constructor_layout(Machine *machine, const DataCon *con);
/* I#, W# and C#, whose values are immediate if they fit. */
bool constructor_is_box(const DataCon *con);
bool constructor_is_immediate(const DataCon *con);

const ArgumentShape *shape_of(Machine *machine, Reps reps);

/* An object outside the heap, which must never point into it. */
Object *static_object(Machine *machine, const Info *info, gsize payload_words);
Value static_box(Machine *machine, gint64 number);
Value literal_value(Machine *machine, const Literal *literal);

/* In the heap, for primitives. The fields are all pointers. */
Value heap_construct(Machine *machine, const DataCon *con, const Value *fields);

/* Builds a list in the heap from front to back. Start it zeroed. */
typedef struct ListBuilder {
    Value first, *hole;
} ListBuilder;

void list_append(Machine *machine, ListBuilder *list, Value element);
Value list_finish(ListBuilder *list, Value rest);
/* A byte that is not UTF-8 becomes a lone surrogate, as in GHC's file names and arguments. */
Value string_value(Machine *machine, const char *text, Value rest);

enum {
    EMPTY_LIST = IMMEDIATE_BIT,
    UNIT = IMMEDIATE_BIT,
    ESCAPED_BYTES = 0xDC00, /* Added to such a byte. */
};
