/* The interpreter: one function, so that its registers stay in the processor's. Each handler ends
 * by jumping straight to the next one. bytecode.h gives the operands. */
#include "machine/runtime/interpret.h"

#include "machine/compile/compiler.h"
#include "machine/compile/probes.h"
#include "machine/compile/reads.h"
#include "machine/primitives/primitives.h"
#include "machine/runtime/claims.h"
#include "machine/runtime/dictionary.h"
#include "support/diagnostics.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

ALWAYS_INLINE Value *
slot(Value *frame, Cell operand)
{
    return (Value *)((char *)frame + operand.word);
}

/* Reads a slot or a constant without a branch, which would often be mispredicted. */
ALWAYS_INLINE Value
fetch(const Value *frame, Cell operand)
{
    guint64 base = (operand.word & 1) != 0 ? (guint64)-1 : (guint64)frame;
    __asm__("" : "+r"(base));
    return *(const Value *)(base + operand.word);
}

ALWAYS_INLINE void
fetch_all(Value *to, const Value *frame, const Cell *operands, guint64 count)
{
#pragma GCC unroll 4
    for (guint64 i = 0; i < count; i++)
        to[i] = fetch(frame, operands[i]);
}

/* For when `to` overlaps the sources. `spare` has room for any number of words. */
ALWAYS_INLINE void
fetch_at_once(Value *to, const Value *frame, const Cell *operands, guint64 count, Value *spare)
{
    Value few[LARGEST_SPECIALISED];
    Value *held = __builtin_constant_p(count) ? few : spare;
    fetch_all(held, frame, operands, count);
    copy_words(to, held, count);
}

ALWAYS_INLINE Value
box(Value **heap_next, Value number)
{
    if (G_LIKELY(fits_immediate((gint64)number)))
        return immediate((gint64)number);
    Object *object = (Object *)*heap_next;
    *heap_next += 2;
    object->info = &big_int_info;
    object->payload[0] = number;
    return evaluated_value(object);
}

/* For what has been evaluated, and so is at most a chain of indirections. */
ALWAYS_INLINE Value
followed(Value value)
{
    while (!is_evaluated(value))
        value = ((const Object *)value)->payload[0];
    return value;
}

/* A spare cell with a payload of this size, or else a new one. */
ALWAYS_INLINE Value *
take_cell(Machine *machine, Value **heap_next, guint64 size)
{
    Value *cell = size <= LARGEST_SPARE ? machine->heap.cells.spare[size] : NULL;
    if (cell != NULL) {
        machine->heap.cells.spare[size] = (Value *)cell[1];
        machine->counters.cells_reused++;
        return cell;
    }
    cell = *heap_next;
    *heap_next += 1 + size;
    return cell;
}

ALWAYS_INLINE Value *
take_hosted(Machine *machine, Value *place, guint64 size)
{
    machine->counters.words_on_stack += 1 + size;
    return place;
}

static const Cell *
search(const Cell *pairs, guint64 count, gint64 key, const Cell *otherwise)
{
    while (count > 0) {
        const Cell *middle = pairs + count / 2 * 2;
        if ((gint64)middle->word == key)
            return middle[1].label;
        bool later = (gint64)middle->word < key;
        pairs = later ? middle + 2 : pairs;
        count = later ? (count - 1) / 2 : count / 2;
    }
    return otherwise;
}

/* clang-format off */

#define SLOT(index) (*slot(frame, pc[index]))
#define SOURCE(index) fetch(frame, pc[index])
#define JUMP(target) do { pc = (target); goto *pc->handler; } while (0)
#define NEXT(cells) JUMP(pc + (cells))

/* Around a call of C that may allocate. */
#define WITH_HEAP(statement)                                                                       \
    do { machine->heap.next = heap; statement; heap = machine->heap.next; } while (0)

#define POLL()                                                                                     \
    do { if (G_UNLIKELY(heap > machine->heap.limit)) goto collect; } while (0)

#define RETURN()                                                                                   \
    do {                                                                                           \
        const Resume *resume = frame_resume(frame);                                                \
        frame -= resume->size;                                                                     \
        frame[resume->result] = value;                                                             \
        JUMP(resume->next);                                                                        \
    } while (0)

#define PUSH_FRAME(resume)                                                                         \
    do {                                                                                           \
        frame += (resume)->size;                                                                   \
        frame[-1] = (Value)(resume);                                                               \
        if (G_UNLIKELY(frame > machine->stack.limit)) goto overflow;                               \
    } while (0)

/* Leaves operand V in `value`, or leaves to evaluate it. */
#define EVALUATE()                                                                                 \
    do {                                                                                           \
        value = SLOT(2);                                                                           \
        if (!is_evaluated(value)) {                                                                \
            if (((Object *)value)->info != &indirection_info ||                                    \
                !is_evaluated(((Object *)value)->payload[0]))                                      \
                goto force;                                                                        \
            value = SLOT(2) = ((Object *)value)->payload[0];                                       \
        }                                                                                          \
    } while (0)

/* Applies `value` to the arguments that start the frame. */
#define APPLY(count, shape_operand)                                                                \
    do {                                                                                           \
        const Object *function = (const Object *)(value - EVALUATED_BIT);                          \
        if (G_UNLIKELY(!is_evaluated(value) || function->info->arity != (count))) {                \
            shape = (shape_operand).shape;                                                         \
            goto apply;                                                                            \
        }                                                                                          \
        copy_words(frame + (count), function->payload, function->info->size);                      \
        JUMP(function->info->code);                                                                \
    } while (0)

/* The handlers of a family, whose N is the operand at `index`. */
#define FAMILY_HANDLERS(name, index)                                                               \
    op_##name##_1: name##_HANDLER(1);                                                              \
    op_##name##_2: name##_HANDLER(2);                                                              \
    op_##name##_3: name##_HANDLER(3);                                                              \
    op_##name##_4: name##_HANDLER(4);                                                              \
    op_##name: { const guint64 count = pc[index].word; name##_HANDLER(count); }

#define MATCH_HANDLER(count)                                                                       \
    EVALUATE();                                                                                    \
    if (is_immediate(value) || object_of(value)->info != pc[4].info)                               \
        JUMP(pc[5].label);                                                                         \
    copy_words(&SLOT(6), object_of(value)->payload, count);                                        \
    NEXT(7)

#define ALLOCATE_HANDLER(count)                                                                    \
    POLL();                                                                                        \
    cell = take_cell(machine, &heap, count);                                                       \
    cell[0] = pc[4].word;                                                                          \
    fetch_all(cell + 1, frame, pc + 6, count);                                                     \
    SLOT(3) = (Value)cell + pc[5].word;                                                            \
    NEXT(6 + (count))

#define RETURN_NEW_HANDLER(count)                                                                  \
    POLL();                                                                                        \
    cell = frame_resume(frame)->hosts != HOSTS_NOTHING && (count) <= LARGEST_STACK_CELL            \
               ? take_hosted(machine, machine->heap.cells.result, count)                           \
               : take_cell(machine, &heap, count);                                                 \
    cell[0] = pc[3].word;                                                                          \
    fetch_all(cell + 1, frame, pc + 4, count);                                                     \
    value = (Value)cell + EVALUATED_BIT;                                                           \
    RETURN()

#define REUSE_HANDLER(count)                                                                       \
    value = SOURCE(5);                                                                             \
    if (G_UNLIKELY(!cell_is_in_nursery(&machine->heap.cells, value)))                              \
        goto reuse_elsewhere;                                                                      \
    cell = (Value *)(value - EVALUATED_BIT);                                                       \
    cell[0] = pc[4].word;                                                                          \
    fetch_all(cell + 1, frame, pc + 6, count);                                                     \
    SLOT(3) = value;                                                                               \
    machine->counters.cells_reused++;                                                              \
    NEXT(6 + (count))

#define PUSH_CELL_HANDLER(count)                                                                   \
    cell = machine->heap.cells.top;                                                                \
    if (G_UNLIKELY(cell == machine->heap.cells.stack + CELL_STACK_WORDS))                          \
        goto collect;                                                                              \
    machine->heap.cells.top = cell + STACK_CELL_WORDS;                                             \
    cell[0] = pc[4].word;                                                                          \
    fetch_all(cell + 1, frame, pc + 6, count);                                                     \
    SLOT(3) = (Value)cell + pc[5].word;                                                            \
    machine->counters.words_on_stack += 1 + (count);                                               \
    NEXT(6 + (count))

#define FOR_CALLER_HANDLER(count)                                                                  \
    POLL();                                                                                        \
    cell = hosts_field(frame_resume(frame)->hosts, pc[5].word, pc[6].word)                         \
               ? take_hosted(machine, machine->heap.cells.fields + pc[5].word * STACK_CELL_WORDS,  \
                             count)                                                                \
               : take_cell(machine, &heap, count);                                                 \
    cell[0] = pc[4].word;                                                                          \
    fetch_all(cell + 1, frame, pc + 7, count);                                                     \
    SLOT(3) = (Value)cell + EVALUATED_BIT;                                                         \
    NEXT(7 + (count))

#define CALL_HANDLER(count)                                                                        \
    value = SOURCE(3);                                                                             \
    fetch_all(frame + pc[1].resume->size, frame, pc + 5, count);                                   \
    PUSH_FRAME(pc[1].resume);                                                                      \
    APPLY(count, pc[4])

#define CALL_KNOWN_HANDLER(count)                                                                  \
    fetch_all(frame + pc[1].resume->size, frame, pc + 4, count);                                   \
    PUSH_FRAME(pc[1].resume);                                                                      \
    JUMP(pc[3].info->code)

#define TAIL_CALL_HANDLER(count)                                                                   \
    value = SOURCE(2);                                                                             \
    fetch_at_once(frame, frame, pc + 4, count, heap);                                              \
    APPLY(count, pc[3])

#define TAIL_CALL_KNOWN_HANDLER(count)                                                             \
    fetch_at_once(frame, frame, pc + 3, count, heap);                                              \
    JUMP(pc[2].info->code)

#define JUMP_WITH_HANDLER(count)                                                                   \
    fetch_at_once(&SLOT(2), frame, pc + 4, count, heap);                                           \
    JUMP(pc[3].label)

#define BINARY(Type, convert, result)                                                              \
    do {                                                                                           \
        const Type x = convert(SOURCE(2)), y = convert(SOURCE(3));                                 \
        SLOT(1) = (Value)(result);                                                                 \
        NEXT(4);                                                                                   \
    } while (0)
#define ON_WORDS(result) BINARY(guint64, (guint64), result)
#define ON_INTS(result) BINARY(gint64, (gint64), result)
#define ON_DOUBLES(result) BINARY(double, bits_double, result)

#define BRANCH(comparison)                                                                         \
    do {                                                                                           \
        if ((gint64)SOURCE(1) comparison (gint64)SOURCE(2)) NEXT(4);                               \
        JUMP(pc[3].label);                                                                         \
    } while (0)

/* `overflows` sets `z` from the small numbers `x` and `y`. */
#define ON_SMALL_INTEGERS(overflows, result)                                                       \
    do {                                                                                           \
        const Value left = SOURCE(5), right = SOURCE(6);                                           \
        const gint64 x = immediate_number(left), y = immediate_number(right);                      \
        gint64 z;                                                                                  \
        if (G_UNLIKELY(!is_immediate(left & right) || (overflows) || !fits_immediate(z)))          \
            goto op_PRIMITIVE;                                                                     \
        SLOT(3) = (result);                                                                        \
        NEXT(7);                                                                                   \
    } while (0)

#define HANDLER_ADDRESS(name) [OP_##name] = &&op_##name,

/* Without a machine, only finds the handlers. */
__attribute__((noinline)) static gint64
run(Machine *machine, const Cell *pc, const void *const **found_handlers)
{
    static const void *const handlers[OPCODE_COUNT] = {
        CONTINUING_OPCODES(HANDLER_ADDRESS) FINAL_OPCODES(HANDLER_ADDRESS)};
    if (machine == NULL) {
        *found_handlers = handlers;
        return 0;
    }

    Value *frame = machine->stack.base;
    Value *heap = machine->heap.next; /* The free words beyond it also serve as scratch space. */
    Value value = 0;
    Value *cell = NULL;
    const ArgumentShape *shape = NULL;
    NEXT(0);

    /* clang-format on */

    /* Moving and choosing */

op_MOVE:
    SLOT(1) = SOURCE(2);
    NEXT(3);
op_RESULT:
    SLOT(1) = heap[pc[2].word];
    NEXT(3);
op_FIELD:
    SLOT(1) = object_of(SOURCE(2))->payload[pc[3].word];
    NEXT(4);
op_SET_REGISTER : {
    Register *target = (Register *)(pc[1].word - 1);
    target->value = SOURCE(2);
    target->assignments++;
    NEXT(3);
}
op_JUMP:
    JUMP(pc[1].label);
    FAMILY_HANDLERS(JUMP_WITH, 1);
op_EVALUATE:
    EVALUATE();
    NEXT(3);
op_UNBOX:
    EVALUATE();
    SLOT(3) = (Value)unboxed_number(value);
    NEXT(4);
op_FOLLOW:
    SLOT(1) = followed(SOURCE(2));
    NEXT(3);
op_UNBOX_VALUE:
    SLOT(1) = (Value)unboxed_number(followed(SOURCE(2)));
    NEXT(3);
op_IF_IS:
    EVALUATE();
    if (value == pc[3].word)
        NEXT(5);
    JUMP(pc[4].label);
    FAMILY_HANDLERS(MATCH, 3);
op_SWITCH:
    EVALUATE();
    JUMP(pc[3 + constructor_tag(value)].label);
op_SEARCH:
    JUMP(search(pc + 4, pc[2].word, (gint64)SOURCE(1), pc[3].label));
op_IF_EQUAL:
    BRANCH(==);
op_IF_UNEQUAL:
    BRANCH(!=);
op_IF_LESS:
    BRANCH(<);
op_IF_AT_MOST:
    BRANCH(<=);

    /* Allocating */

collect:
    WITH_HEAP(heap_collect(machine, frame, pc[1].resume));
    NEXT(0);
    FAMILY_HANDLERS(ALLOCATE, 2);
    FAMILY_HANDLERS(RETURN_NEW, 2);
    FAMILY_HANDLERS(REUSE, 2);
reuse_elsewhere:
    POLL();
    heap[0] = pc[4].word;
    fetch_all(heap + 1, frame, pc + 6, pc[2].word);
    if (cell_overwrite_old(machine, value, (Object *)heap)) {
        machine->counters.cells_reused++;
    } else {
        value = (Value)heap + EVALUATED_BIT;
        heap += 1 + pc[2].word;
    }
    SLOT(3) = value;
    NEXT(6 + pc[2].word);
op_SET_INFO:
    object_of(SOURCE(1))->info = pc[2].info;
    NEXT(3);
    FAMILY_HANDLERS(PUSH_CELL, 2);
op_POP_CELLS:
    /* A collection may have emptied the stack. */
    machine->heap.cells.top = MAX(machine->heap.cells.top - pc[1].word, machine->heap.cells.stack);
    NEXT(2);
    FAMILY_HANDLERS(FOR_CALLER, 2);
op_BOX:
    POLL();
    SLOT(2) = box(&heap, SOURCE(3));
    NEXT(4);
op_RETURN_BOX:
    POLL();
    value = box(&heap, SOURCE(2));
    RETURN();
op_POLL:
    POLL();
    NEXT(2);
op_ADDRESS:
    SLOT(1) = (Value)heap + pc[2].word;
    NEXT(3);
op_BUILD:
    heap[0] = pc[2].word;
    fetch_all(heap + 1, frame, pc + 3, pc[1].word);
    heap += 1 + pc[1].word;
    NEXT(3 + pc[1].word);

    /* Evaluating */

op_EVALUATE_LAST:
    value = SOURCE(2);
    if (is_evaluated(value)) {
        frame[pc[1].resume->result] = value;
        NEXT(4);
    }
op_FORCE_LAST:
    value = SOURCE(2);
    PUSH_FRAME(pc[1].resume);
    while (G_UNLIKELY(((Object *)value)->info->kind != OBJECT_THUNK)) {
        if (((Object *)value)->info->kind != OBJECT_PROBE)
            goto enter;
        probe_enter(machine, (Object *)value);
        value = ((Object *)value)->payload[PROBE_TARGET];
    }
    {
        const Info *info = ((Object *)value)->info;
        copy_words(frame, ((Object *)value)->payload, info->size);
        ((Object *)value)->info = pc[3].info;
        JUMP(info->code);
    }
op_FORCE:
    value = SOURCE(2);
force:
    PUSH_FRAME(pc[1].resume);
    goto enter;
op_ENTER:
    value = SOURCE(1);
enter_or_return:
    if (is_evaluated(value))
        RETURN();
enter : {
    Object *object = (Object *)value;
    const Info *info = object->info;
    if (info->kind == OBJECT_THUNK) {
        if (G_UNLIKELY(frame_resume(frame) == &machine->stack.check))
            frame = claims_drop_passed(&machine->stack, frame, value);
        if (frame_resume(frame) == &machine->stack.update &&
            !cell_is_on_stack(&machine->heap.cells, frame[-UPDATE_FRAME_SIZE])) {
            /* It has the same value as the thunk beneath, so one update will do for both, unless
             * that one is about to be popped. */
            if (G_UNLIKELY(machine->counting))
                WITH_HEAP(count_shared_update(machine, frame - UPDATE_FRAME_SIZE));
            copy_words(frame, object->payload, info->size);
            object->info = info->next->next;
            heap_write(&machine->heap, &object->payload[0], frame[-UPDATE_FRAME_SIZE]);
            JUMP(info->code);
        }
        frame[0] = value;
        PUSH_FRAME(&machine->stack.update);
    } else if (info->recycled) {
        copy_words(frame, object->payload, info->size);
        object->info = info->next;
        cell_spare(&machine->heap.cells, (Value *)object, info->size);
        JUMP(info->code);
    } else if (info->kind != OBJECT_SINGLE_ENTRY) {
        goto enter_remains;
    }
    copy_words(frame, object->payload, info->size);
    object->info = info->next;
    JUMP(info->code);
}
enter_remains : {
    Object *object = (Object *)value;
    const Info *info = object->info;
    value = object->payload[0];
    if (G_LIKELY(info->kind == OBJECT_INDIRECTION))
        goto enter_or_return;
    if (info->kind == OBJECT_PROBE) {
        probe_enter(machine, object);
        goto enter_or_return;
    }
    if (info->promise != NULL)
        claims_refute(machine, info->promise);
    if (info->kind == OBJECT_BLACK_HOLE)
        WITH_HEAP(value = named_fault_exception(machine, "LoopFault"));
    if (info->kind == OBJECT_BLACK_HOLE || info->kind == OBJECT_RAISED)
        goto raise;
    if (info->kind == OBJECT_COUNTED)
        count_second_entry(object);
    else
        object->info = info->next;
    goto enter_or_return;
}
op_UPDATE_AND_COUNT:
    machine->counters.updates++;
op_UPDATE : {
    Object *thunk = (Object *)frame[0];
    value = frame[1];
    thunk->info = thunk->info->next;
    heap_write(&machine->heap, &thunk->payload[0], value);
    RETURN();
}

    /* Calling and returning */

    FAMILY_HANDLERS(CALL, 2);
    FAMILY_HANDLERS(CALL_KNOWN, 2);
    FAMILY_HANDLERS(TAIL_CALL, 1);
    FAMILY_HANDLERS(TAIL_CALL_KNOWN, 1);
op_APPLY_PENDING:
    shape = pc[1].shape;
    value = frame[shape->count];
apply : {
    /* The frame starts with arguments of `shape`, and `value` is to be applied to them. */
    if (!is_evaluated(value)) {
        if (((Object *)value)->info == &indirection_info) {
            value = ((Object *)value)->payload[0];
            goto apply;
        }
        PUSH_FRAME(&shape->pending);
        goto enter;
    }
    const Object *function = object_of(value);
    const Value *held = NULL;
    guint64 held_count = 0;
    if (function->info == &partial_info) {
        held_count = function->payload[0];
        held = &function->payload[2];
        function = object_of(function->payload[1]);
    }
    const Info *info = function->info;
    guint64 count = shape->count, wanted = info->arity - held_count;
    if (G_UNLIKELY(info->promise != NULL))
        claims_refute(machine, info->promise);

    if (count < wanted) {
        if (G_UNLIKELY(heap > machine->heap.limit)) {
            /* The function waits with the arguments, to be found by the collector. */
            frame[count] = (Value)&shape->pending;
            frame[count + 1] = value;
            WITH_HEAP(heap_collect(machine, frame + count + 1, &machine->stack.one_pointer));
            value = frame[count + 1];
            goto apply;
        }
        if (G_UNLIKELY(cell_is_on_stack(&machine->heap.cells, (Value)function))) {
            /* The collector needs the function to scan the arguments, even of a dead object. */
            copy_words(heap, (const Value *)function, 1 + info->size);
            function = (const Object *)heap;
            heap += 1 + info->size;
        }
        heap[0] = (Value)&partial_info;
        heap[1] = held_count + count;
        heap[2] = evaluated_value(function);
        copy_words(heap + 3, held, held_count);
        copy_words(heap + 3 + held_count, frame, count);
        value = (Value)heap + EVALUATED_BIT;
        heap += 3 + held_count + count;
        RETURN();
    }

    copy_words(heap, frame, wanted);
    if (count > wanted) {
        /* The others wait for the function that this call returns. */
        copy_words(frame, frame + wanted, count - wanted);
        for (guint64 i = 0; i < wanted; i++)
            shape = shape->rest;
        PUSH_FRAME(&shape->pending);
    }
    copy_words(frame, held, held_count);
    copy_words(frame + held_count, heap, wanted);
    copy_words(frame + info->arity, function->payload, info->size);
    JUMP(info->code);
}
op_RETURN_MANY:
    fetch_all(heap, frame, pc + 2, pc[1].word);
    value = heap[0];
    RETURN();
op_RETURN:
    value = SOURCE(1);
    RETURN();
op_PASS_BARRIER:
    value = frame[0];
    stack_set_barrier(&machine->stack, stack_lift_barrier(&machine->stack));
    RETURN();
op_COMPILE:
    WITH_HEAP(compile_top_level(machine, pc[1].pointer));
    JUMP(pc[2].info->code);
op_STOP:
    machine->heap.next = heap;
    return unboxed_number(SOURCE(1));
op_UNREACHABLE:
    machine_stop(machine, STATUS_OUR_FAULT, "an expression returned that was known never to");
overflow:
    machine->heap.next = heap;
    heap_profile_overflow(machine, frame);
    stack_overflow(machine);

    /* Exceptions */

op_CATCH:
    value = SOURCE(1);
    frame[0] = SOURCE(2);
    PUSH_FRAME(&machine->stack.catch);
    shape = machine->tables.handler_arguments->rest;
    goto apply;
op_LEAVE_CATCH:
    value = frame[CATCH_FRAME_SIZE - 1];
    RETURN();
op_RAISE:
    value = SOURCE(1);
raise : {
    Value exception = value;
    WITH_HEAP(frame = stack_unwind(machine, frame, exception));
    value = frame[0];
    frame[0] = exception;
    shape = machine->tables.handler_arguments;
    goto apply;
}

    /* Dictionaries and primitives */

op_ENTRY : {
    Object *dictionary = object_of(SOURCE(2));
    value = dictionary->payload[pc[3].word];
    if (G_UNLIKELY(value == 0))
        WITH_HEAP(value = dictionary_fill(machine, dictionary, (guint)pc[3].word));
    SLOT(1) = value;
    NEXT(4);
}
op_DICTIONARY : {
    POLL();
    Value *arguments = frame + pc[1].resume->size;
    fetch_all(arguments, frame, pc + 5, pc[2].word);
    WITH_HEAP(SLOT(3) = dictionary_new(machine, pc[4].pointer, arguments));
    NEXT(5 + pc[2].word);
}
op_PRIMITIVE : {
    POLL();
    Value *arguments = frame + pc[1].resume->size;
    fetch_all(arguments, frame, pc + 5, pc[2].word);
    WITH_HEAP(SLOT(3) = pc[4].primitive(machine, arguments));
    if (G_LIKELY(machine->raised == 0))
        NEXT(5 + pc[2].word);
    value = machine->raised;
    machine->raised = 0;
    goto raise;
}
op_INTEGER_ADD:
    ON_SMALL_INTEGERS(__builtin_add_overflow(x, y, &z), immediate(z));
op_INTEGER_SUBTRACT:
    ON_SMALL_INTEGERS(__builtin_sub_overflow(x, y, &z), immediate(z));
op_INTEGER_MULTIPLY:
    ON_SMALL_INTEGERS(__builtin_mul_overflow(x, y, &z), immediate(z));
op_INTEGER_COMPARE:
    ON_SMALL_INTEGERS((z = (x > y) - (x < y), false), (Value)z);
op_INTEGER_QUOT:
    ON_SMALL_INTEGERS(y == 0 || (z = x / y, false), immediate(z));
op_INTEGER_REM:
    ON_SMALL_INTEGERS(y == 0 || (z = x % y, false), immediate(z));
op_INTEGER_FROM_INT:
    value = SOURCE(5);
    if (G_UNLIKELY(!fits_immediate((gint64)value)))
        goto op_PRIMITIVE;
    SLOT(3) = immediate((gint64)value);
    NEXT(6);
op_INTEGER_TO_INT:
    value = SOURCE(5);
    if (G_UNLIKELY(!is_immediate(value)))
        goto op_PRIMITIVE;
    SLOT(3) = (Value)immediate_number(value);
    NEXT(6);

    /* clang-format off */
op_ADD:              ON_WORDS(x + y);
op_SUBTRACT:         ON_WORDS(x - y);
op_MULTIPLY:         ON_WORDS(x * y);
op_QUOT:             ON_INTS(y == -1 ? -(Value)x : (Value)(x / (gint64)divisor(machine, (Value)y)));
op_REM:              ON_INTS(y == -1 ? 0 : x % (gint64)divisor(machine, (Value)y));
op_AND:              ON_WORDS(x & y);
op_OR:               ON_WORDS(x | y);
op_XOR:              ON_WORDS(x ^ y);
op_SHIFT_LEFT:       ON_WORDS(x << (y & 63));
op_SHIFT_RIGHT:      ON_INTS(x >> (y & 63));
op_SHIFT_RIGHT_WORD: ON_WORDS(x >> (y & 63));
op_EQUAL:            ON_WORDS(x == y);
op_UNEQUAL:          ON_WORDS(x != y);
op_LESS:             ON_INTS(x < y);
op_AT_MOST:          ON_INTS(x <= y);
op_LESS_WORD:        ON_WORDS(x < y);
op_AT_MOST_WORD:     ON_WORDS(x <= y);
op_ADD_DOUBLE:       ON_DOUBLES(double_bits(x + y));
op_SUBTRACT_DOUBLE:  ON_DOUBLES(double_bits(x - y));
op_MULTIPLY_DOUBLE:  ON_DOUBLES(double_bits(x * y));
op_DIVIDE_DOUBLE:    ON_DOUBLES(double_bits(x / y));
op_EQUAL_DOUBLE:     ON_DOUBLES(x == y);
op_UNEQUAL_DOUBLE:   ON_DOUBLES(x != y);
op_LESS_DOUBLE:      ON_DOUBLES(x < y);
op_AT_MOST_DOUBLE:   ON_DOUBLES(x <= y);
op_INDEX_ARRAY:      ON_WORDS(object_of(x)->payload[1 + y]);
    /* clang-format on */
op_TAG:
    SLOT(1) = constructor_tag(SOURCE(2));
    NEXT(3);
op_READ_REFERENCE:
    SLOT(1) = object_of(SOURCE(2))->payload[0];
    NEXT(3);
op_DOUBLE_FUNCTION:
    SLOT(1) = double_bits(pc[2].double_function(bits_double(SOURCE(3))));
    NEXT(4);
op_FLOAT_FUNCTION:
    SLOT(1) = double_bits(pc[2].float_function((float)bits_double(SOURCE(3))));
    NEXT(4);

    /* Profiling */

op_AT_CENTRE:
    tracker_settle(&machine->tracker, heap);
    *centre_of_frame(&machine->tracker, frame) = machine->tracker.current = (guint)pc[1].word;
    NEXT(2);
op_AT_CALLERS:
    *centre_of_frame(&machine->tracker, frame) = machine->tracker.current;
    NEXT(1);
op_AT_THUNKS:
    /* `value` is still the thunk that was entered. */
    tracker_settle(&machine->tracker, heap);
    *centre_of_frame(&machine->tracker, frame) = machine->tracker.current =
        *centre_of_object(&machine->tracker, object_of(value));
    NEXT(1);
op_AT_FRAMES:
    tracker_settle(&machine->tracker, heap);
    machine->tracker.current = *centre_of_frame(&machine->tracker, frame);
    NEXT(1);
op_AT_CLOSURES : {
    guint maker = tracker_maker_of(&machine->tracker, SOURCE(1));
    machine->tracker.current = maker != 0 ? maker : machine->tracker.current;
    NEXT(2);
}
op_CHARGE_THUNK:
    machine->tracker.profile->centres.items[machine->tracker.current]->thunks++;
    NEXT(1);

    /* Counting and verifying */

op_COUNT_STEP:
    machine->counters.steps++;
    NEXT(1);
op_COUNT_REUSE:
    machine->counters.cells_reused++;
    NEXT(1);
op_COUNT_THUNK:
    pc[1].site->thunks++;
    NEXT(2);
op_COUNT_ENTRY:
    pc[1].site->once++;
    NEXT(2);
op_WATCH:
    POLL();
    value = SOURCE(4);
    if (!is_evaluated(value)) {
        heap[0] = pc[3].word;
        heap[1] = value;
        value = (Value)heap;
        heap += 2;
    }
    SLOT(2) = value;
    NEXT(5);
op_SPEND : {
    Object *token = object_of(SOURCE(1));
    if (token->info->kind == OBJECT_FORBIDDEN)
        claims_refute(machine, token->info->promise);
    token->info = token->info->next;
    NEXT(2);
}
op_PROBE:
    POLL();
    fetch_all(heap + 1, frame, pc + 4, pc[3].info->size);
    WITH_HEAP(SLOT(2) = probe_new(&machine->heap.next, pc[3].info));
    NEXT(4 + pc[3].info->size);
op_CHECK_CALLEE:
    probes_check_callee(machine, SOURCE(1), pc[2].promise);
    NEXT(3);
op_CHECK_EVALUATED:
    if (claims_waiting_thunk(SOURCE(1)) != 0)
        claims_refute(machine, pc[2].promise);
    NEXT(3);
op_CHECK_THUNK:
    if (claims_waiting_thunk(SOURCE(1)) == 0)
        claims_refute(machine, pc[2].promise);
    NEXT(3);
op_CHECK_ORDER:
    history_note(machine, SOURCE(1), pc[2].promise);
    NEXT(3);
op_CHECK_REGISTER:
    if (SOURCE(1) != SOURCE(2))
        claims_refute(machine, pc[3].promise);
    NEXT(4);
op_CHECK_ALIVE:
    value = SOURCE(1);
    if (!is_immediate(value) && object_of(value)->info->promise != NULL)
        claims_refute(machine, object_of(value)->info->promise);
    NEXT(2);
op_NOTE_PUSH:
    g_ptr_array_add(machine->heap.cells.pushed, machine->heap.cells.top - STACK_CELL_WORDS);
    NEXT(1);
op_EXPIRE:
    cells_expire(&machine->heap.cells, pc[1].info);
    NEXT(2);
op_EXPIRE_RESULT:
    value = SOURCE(1);
    if (!is_immediate(value) && cell_is_hosted(&machine->heap.cells, value))
        object_of(value)->info = pc[2].info;
    NEXT(3);
op_EXPIRE_FIELDS:
    if (!is_evaluated(SOURCE(1)))
        cells_expire_fields(&machine->heap.cells, pc[2].info);
    NEXT(3);
op_OPEN_ACCOUNT:
    POLL();
    WITH_HEAP(SLOT(2) = account_open(machine, pc[3].info, (guint)pc[4].word));
    NEXT(5);
op_CHARGE:
    account_charge(machine, SOURCE(1));
    NEXT(2);
op_PAY:
    machine->heap.cells.payer = SOURCE(1);
    machine->heap.cells.payee = pc[2].pointer;
    NEXT(3);
op_EXPECT_ON_RETURN:
    frame = claims_expect(machine, frame, pc[1].info->arity + pc[1].info->size + (guint)pc[2].word,
                          SOURCE(4), pc[3].promise);
    NEXT(5);
op_CHECK_ON_RETURN:
    claims_check(machine, frame);
    value = frame[CHECK_FRAME_SIZE - 1];
    RETURN();
}

const void *const *
interpreter_handlers(void)
{
    const void *const *handlers = NULL;
    run(NULL, NULL, &handlers);
    return handlers;
}

gint64
interpret(Machine *machine, const Cell *start)
{
    return run(machine, start, NULL);
}
