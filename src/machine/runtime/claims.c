/* Reports a refuted claim, and keeps the frames that check claims on return. */
#include "machine/runtime/claims.h"

#include "facts/flow.h"
#include "machine/compile/probes.h"
#include "support/diagnostics.h"

/* How many check frames beneath a new one are tidied, so that a loop does not pile them up. */
enum {
    TIDIED_FRAMES = 32,
};

/* In place of a check's argument. It is no structure, probe or unit. */
#define DROPPED_CHECK immediate(-1)

static const char *
describe_breach(Claim claim)
{
    switch (claim) {
    case CLAIM_ABSENT:
        return "absent, but its value was demanded";
    case CLAIM_STRICT:
        return "strict, but a call returned without evaluating it";
    case CLAIM_ONCE:
        return "used once, but its value was demanded twice";
    case CLAIM_ONE_SHOT:
        return "one-shot, but its lambda was called twice";
    case CLAIM_SINGLE_ENTRY:
        return "single-entry, but its thunk was entered twice";
    case CLAIM_KINDS:
        break;
    }
    g_assert_not_reached();
}

const Promise *
promise_new(Machine *machine, const Var *var, Claim claim)
{
    return MACHINE_NEW(machine, Promise, .var = var, .pass = prover_name(var->facts.proved[claim]),
                       .breach = describe_breach(claim));
}

const Info *
forbidden_info(Machine *machine, const Var *var, Claim claim)
{
    return MACHINE_NEW(machine, Info, .kind = OBJECT_FORBIDDEN, .size = 1,
                       .promise = promise_new(machine, var, claim));
}

static const char *
place_of(Span span)
{
    Position position = span_position(span);
    return position.source == NULL
               ? "an unknown place"
               : lasting_printf("%s:%u:%u", position.path, position.line, position.column);
}

void
claims_refute(Machine *machine, const Promise *promise)
{
    const Var *var = promise->var;
    machine_stop(machine, STATUS_OUR_FAULT, "refuted claim: pass '%s' found '%s' at %s to be %s",
                 promise->pass, var->name.text->text, place_of(var->name.span), promise->breach);
}

void
claims_count_owed(Machine *machine, guint offset, gint64 change)
{
    if (machine->owed == NULL)
        machine->owed = g_hash_table_new(NULL, NULL);
    void *key = GUINT_TO_POINTER(offset);
    gint64 count = (gintptr)g_hash_table_lookup(machine->owed, key) + change;
    g_hash_table_insert(machine->owed, key, GSIZE_TO_POINTER(MAX(count, 0)));
}

void
claims_forgive(Machine *machine)
{
    g_clear_pointer(&machine->owed, g_hash_table_unref);
}

void
claims_check_owed(Machine *machine)
{
    if (machine->owed == NULL)
        return;
    GHashTableIter claims;
    g_hash_table_iter_init(&claims, machine->owed);
    for (void *key, *count; g_hash_table_iter_next(&claims, &key, &count);)
        if (count != NULL)
            machine_stop(machine, STATUS_OUR_FAULT,
                         "refuted claim: what is stored at %s was found to be needed, but the "
                         "program ended without evaluating it",
                         place_of((Span){GPOINTER_TO_UINT(key), GPOINTER_TO_UINT(key)}));
}

/* One without an update frame could fail unseen, so it keeps its own check only. */
const Info *
claims_watch_totality(Machine *machine, const Var *var, const Info *thunk)
{
    if (!machine->verifying || thunk->kind != OBJECT_THUNK || !flow_of(var)->is_total)
        return thunk;
    Info *black_hole = ARENA_NEW_COPY(&machine->arena, Info, thunk->next);
    black_hole->promise = MACHINE_NEW(machine, Promise, .var = var, .pass = "totality",
                                      .breach = "total, but its evaluation failed");
    Info *watched = ARENA_NEW_COPY(&machine->arena, Info, thunk);
    watched->next = black_hole;
    return watched;
}

Value
claims_waiting_thunk(Value value)
{
    while (!is_evaluated(value)) {
        const Object *object = object_of(value);
        ObjectKind kind = object->info->kind;
        if (kind == OBJECT_THUNK || kind == OBJECT_SINGLE_ENTRY)
            return value;
        if (kind != OBJECT_INDIRECTION && kind != OBJECT_WATCHED && kind != OBJECT_PROBE)
            break;
        value = object->payload[0];
    }
    return 0;
}

static const Promise *
promise_in(const Value *check)
{
    return (const Promise *)check[1];
}

/* The thunk that a check frame waits for; 0 for the other kinds of check. */
static Value
awaited_thunk(const Value *check)
{
    return promise_in(check)->check == CHECK_ENTERED ? claims_waiting_thunk(check[0]) : 0;
}

static bool
is_open(const Value *check)
{
    return promise_in(check)->check == CHECK_ENTERED ? awaited_thunk(check) != 0
                                                     : check[0] != DROPPED_CHECK;
}

Value *
claims_expect(Machine *machine, Value *frame, guint size, Value argument, const Promise *promise)
{
    Stack *stack = &machine->stack;
    bool awaits = promise->check == CHECK_ENTERED;
    if (awaits && (argument = claims_waiting_thunk(argument)) == 0)
        return frame;

    Value *lowest = frame;
    for (guint i = 0; i < TIDIED_FRAMES && frame_resume(lowest) == &stack->check; i++) {
        lowest -= CHECK_FRAME_SIZE;
        /* A caller that returns when this call does has the same check. */
        if (awaits ? lowest[0] == argument && promise_in(lowest)->check == CHECK_ENTERED
                   : promise_in(lowest) == promise && is_open(lowest))
            return frame;
    }
    Value *free = lowest;
    for (const Value *check = lowest; check < frame; check += CHECK_FRAME_SIZE) {
        if (is_open(check)) {
            copy_words(free, check, CHECK_FRAME_SIZE);
            free += CHECK_FRAME_SIZE;
        }
    }

    Value *moved = free + CHECK_FRAME_SIZE;
    if (moved > stack->limit)
        stack_overflow(machine);
    memmove(moved, frame, size * sizeof(Value));
    free[0] = argument;
    free[1] = (Value)promise;
    free[2] = (Value)&stack->check;
    return moved;
}

Value *
claims_drop_passed(const Stack *stack, Value *frame, Value entered)
{
    for (; frame_resume(frame) == &stack->check; frame -= CHECK_FRAME_SIZE) {
        Value waiting = awaited_thunk(frame - CHECK_FRAME_SIZE);
        if (waiting != 0 && waiting != entered)
            break;
    }
    return frame;
}

void
claims_check(Machine *machine, const Value *frame)
{
    const Promise *promise = promise_in(frame);
    if (is_open(frame) &&
        (promise->check == CHECK_ENTERED || !probes_promise_kept(machine, frame[0], promise)))
        claims_refute(machine, promise);
}

void
claims_forget_evaluated(const Stack *stack, Value *top, const Value *last)
{
    for (Value *frame = top; frame > last;) {
        const Resume *resume = frame_resume(frame);
        frame -= resume->size;
        if (resume == &stack->check && awaited_thunk(frame) == 0)
            frame[0] = DROPPED_CHECK;
    }
}
