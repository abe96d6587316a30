/* The instructions of the machine. Each is a cell that holds the address of its handler, followed
 * by a cell for each operand:
 *
 *   D  a slot to write, as a byte offset in the frame
 *   S  a word to read: such a slot, or the address of a constant with its low bit set
 *   V  a slot that is evaluated in place first; the instruction then starts again
 *   R  the frame's Resume
 *   L  a label
 *   N  how many S follow, or how many fields are copied */
#pragma once

#include "machine/runtime/object.h"

/* Gets unboxed words and evaluated values. It may allocate, since that never collects. */
typedef Value PrimitiveFunction(Machine *machine, const Value *arguments);

union Cell {
    const void *handler;
    guint64 word;
    const Cell *label;
    const Resume *resume;
    const Info *info;
    const ArgumentShape *shape;
    const Promise *promise;
    Site *site;
    void *pointer;
    PrimitiveFunction *primitive;
    double (*double_function)(double);
    float (*float_function)(float);
};

/* A family has a handler for each N up to LARGEST_SPECIALISED, and one for any N. */
#define FAMILY(X, name) X(name) X(name##_1) X(name##_2) X(name##_3) X(name##_4)

enum {
    LARGEST_SPECIALISED = 4,
};

/* clang-format off */

/* These may go on to the instruction after them. */
#define CONTINUING_OPCODES(X)                                                                      \
    X(MOVE)               /* D S */                                                                \
    X(RESULT)             /* D index: a later part of the unboxed tuple just returned */           \
    X(FIELD)              /* D S index */                                                          \
    X(EVALUATE)           /* R V */                                                                \
    X(UNBOX)              /* R V D */                                                              \
    X(FOLLOW) X(UNBOX_VALUE) /* D S: the same two, for what has its value already */                  \
    X(FORCE)              /* R S: enters what is known to be a thunk */                            \
    X(FORCE_LAST)         /* R S info: the same, and leaves `info` in place of an update */        \
    X(EVALUATE_LAST)      /* R S info: the same, for what may have its value */                    \
    X(IF_IS)              /* R V immediate L: jumps if not */                                      \
    FAMILY(X, MATCH)      /* R V N info L D: copies fields from D on, or jumps */                  \
    X(IF_EQUAL) X(IF_UNEQUAL) X(IF_LESS) X(IF_AT_MOST) /* S S L: jumps if not */                   \
    X(BOX)                /* R D S */                                                              \
    FAMILY(X, ALLOCATE)   /* R N D info tag S... */                                                \
    FAMILY(X, REUSE)      /* R N D info S S...: builds a constructor in a dead one */              \
    X(SET_INFO)           /* S info */                                                             \
    FAMILY(X, PUSH_CELL)  /* R N D info tag S...: allocates in a region */                         \
    X(POP_CELLS)          /* words */                                                              \
    FAMILY(X, FOR_CALLER) /* R N D info field values S...: in the caller's region, if any */       \
    X(POLL)               /* R: collects if it is time, before objects that refer to each other */ \
    X(ADDRESS)            /* D offset: where one of them will be */                                \
    X(BUILD)              /* N info S... */                                                        \
    FAMILY(X, CALL)       /* R N S shape S... */                                                   \
    FAMILY(X, CALL_KNOWN) /* R N info S... */                                                      \
    X(DICTIONARY)         /* R N D evidence S... */                                                \
    X(ENTRY)              /* D S index: a dictionary's superclass or method */                     \
    X(PRIMITIVE)          /* R N D function S... */                                                \
    /* The same, with a fast path for small numbers. */                                            \
    X(INTEGER_ADD) X(INTEGER_SUBTRACT) X(INTEGER_MULTIPLY) X(INTEGER_COMPARE) X(INTEGER_QUOT)      \
    X(INTEGER_REM) X(INTEGER_FROM_INT) X(INTEGER_TO_INT)                                           \
    /* D S S */                                                                                    \
    X(ADD) X(SUBTRACT) X(MULTIPLY) X(QUOT) X(REM) X(AND) X(OR) X(XOR) X(SHIFT_LEFT)                \
    X(SHIFT_RIGHT) X(SHIFT_RIGHT_WORD) X(EQUAL) X(UNEQUAL) X(LESS) X(AT_MOST) X(LESS_WORD)         \
    X(AT_MOST_WORD) X(ADD_DOUBLE) X(SUBTRACT_DOUBLE) X(MULTIPLY_DOUBLE) X(DIVIDE_DOUBLE)           \
    X(EQUAL_DOUBLE) X(UNEQUAL_DOUBLE) X(LESS_DOUBLE) X(AT_MOST_DOUBLE) X(INDEX_ARRAY)              \
    X(SET_REGISTER)       /* register S */                                                         \
    X(TAG) X(READ_REFERENCE)           /* D S */                                                   \
    X(DOUBLE_FUNCTION) X(FLOAT_FUNCTION) /* D function S */                                        \
    /* Only when counting. */                                                                      \
    X(COUNT_STEP) X(COUNT_REUSE)                                                                   \
    X(COUNT_THUNK) X(COUNT_ENTRY) /* site */                                                       \
    /* Only when profiling. The first five choose the current cost centre. */                      \
    X(AT_CENTRE)          /* index */                                                              \
    X(AT_CALLERS) X(AT_THUNKS) X(AT_FRAMES)                                                        \
    X(AT_CLOSURES)        /* S */                                                                  \
    X(CHARGE_THUNK)                                                                                \
    /* Only when verifying. */                                                                     \
    X(WATCH)              /* R D info S */                                                         \
    X(SPEND)              /* S: a one-shot closure's token */                                      \
    X(PROBE)              /* R D info S... */                                                      \
    X(CHECK_CALLEE)       /* S promise */                                                          \
    X(CHECK_EVALUATED)    /* S promise */                                                          \
    X(CHECK_THUNK)        /* S promise */                                                          \
    X(CHECK_ORDER)        /* S promise: notes a demand in a history */                             \
    X(CHECK_REGISTER)     /* S S promise: they are equal */                                        \
    X(CHECK_ALIVE)        /* S */                                                                  \
    X(NOTE_PUSH)                                                                                   \
    X(EXPIRE)             /* info: in place of popping a cell */                                   \
    X(EXPIRE_RESULT)      /* S info: the same, for what a callee built in this frame's region */   \
    X(EXPIRE_FIELDS)      /* S info: the same for that result's fields, unless S is a value */     \
    X(OPEN_ACCOUNT)       /* R D info cells */                                                     \
    X(CHARGE)             /* S: one cell, to an account */                                         \
    X(PAY)                /* S var: for the call that follows */                                   \
    X(EXPECT_ON_RETURN)   /* info locals promise S: puts a check beneath the frame */

#define FINAL_OPCODES(X)                                                                           \
    X(JUMP)                    /* L */                                                             \
    FAMILY(X, JUMP_WITH)       /* N D L S...: assigns to slots from D on, all at once */           \
    X(SWITCH)                  /* R V L...: by the constructor's tag */                            \
    X(SEARCH)                  /* S count L (key L)...: the keys ascend; the first L is for none */\
    X(ENTER) X(RETURN)         /* S */                                                             \
    X(RETURN_MANY)             /* N S... */                                                        \
    X(RETURN_BOX)              /* R S */                                                           \
    FAMILY(X, RETURN_NEW)      /* R N info S... */                                                 \
    FAMILY(X, TAIL_CALL)       /* N S shape S... */                                                \
    FAMILY(X, TAIL_CALL_KNOWN) /* N info S... */                                                   \
    X(RAISE)                   /* S */                                                             \
    X(CATCH)                   /* S S: an action and a handler */                                  \
    X(COMPILE)                 /* global info: stands in for its code */                           \
    X(UNREACHABLE)                                                                                 \
    X(STOP)                    /* S */                                                             \
    /* The code of the frames that the machine pushes by itself. */                                \
    X(UPDATE) X(UPDATE_AND_COUNT) X(LEAVE_CATCH) X(CHECK_ON_RETURN) X(PASS_BARRIER)                \
    X(APPLY_PENDING)           /* shape */

#define OPCODE_NAME(name) OP_##name,

typedef enum Opcode {
    OP_NONE,
    CONTINUING_OPCODES(OPCODE_NAME)
    FINAL_OPCODES(OPCODE_NAME)
    OPCODE_COUNT,
    FIRST_FINAL_OPCODE = OP_JUMP,
} Opcode;

/* clang-format on */

static inline Opcode
family_member(Opcode family, guint count)
{
    return count <= LARGEST_SPECIALISED ? family + count : family;
}
