/* What top-level bindings tell each other about the values that they pass on. */
#pragma once

#include "core/core.h"

typedef enum Mark {
    MARK_SHARES = 1 << 0,   /* It holds a stream that a value beside it holds too. */
    MARK_WALKS = 1 << 1,    /* Evaluating it may walk that stream; or, of a function, calling it. */
    MARK_REENTERS = 1 << 2, /* Its last act may be to go on with a recursion. */
    MARK_RETURNED = 1 << 3, /* Of a parameter: evaluating it may be its function's last act. */
    EVERY_MARK = (1 << 4) - 1,
} Mark;

/* A top-level binding, which is visited again when a mark that it has read changes. */
typedef struct Reader {
    Binding *top;
    guint group; /* Those that may call each other have the same. */
    guint visits;
    bool is_queued;
} Reader;

typedef struct Marks {
    Arena arena;
    Map slots;
    VEC(Reader *) queue;
    Reader *reader; /* The one being visited. */
} Marks;

/* The places that have marks. */
guint64 slot_of_var(const Var *var);
guint64 slot_of_field(const DataCon *con, guint index, const Type *field);
/* For the arguments of calls whose function is not known. */
guint64 slot_of_unknown(const Type *argument);

void marks_enqueue(Marks *marks, Reader *reader);
void marks_add(Marks *marks, guint64 key, Mark more);
Mark marks_read(Marks *marks, guint64 key);
/* After the last visit. */
Mark marks_result(const Marks *marks, guint64 key);
