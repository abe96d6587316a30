#include "machine/compile/reads.h"

#include "facts/flow.h"
#include "machine/runtime/claims.h"

static Promise *
read_promise(Compiler *compiler, const Expr *match, const char *breach)
{
    return MACHINE_NEW(compiler->machine, Promise, .var = atom_var(match->match.scrutinee),
                       .check = CHECK_BY_ITSELF, .pass = "order", .breach = breach);
}

/* The program as written keeps its updates where they are counted. */
static bool
skips_update(const Machine *machine, const Flow *read)
{
    return read->skips_update || (read->ends_use && machine->verifying && !machine->counting);
}

Place
force_if_known(Compiler *compiler, const Expr *match, Place scrutinee)
{
    const Flow *read = flow_of(match->match.binder);
    bool is_last = skips_update(compiler->machine, read);
    if (scrutinee.evaluated || !(is_last || read->finds_thunk))
        return scrutinee;
    Assembler *code = &compiler->code;
    Place place = evaluable_place(compiler, scrutinee);
    emit(code, !is_last ? OP_FORCE : read->finds_thunk ? OP_FORCE_LAST : OP_EVALUATE_LAST);
    emit_return_point(code, place);
    emit_source(code, place);
    if (is_last)
        emit_info(code, MACHINE_NEW(compiler->machine, Info, .kind = OBJECT_FORBIDDEN, .size = 1,
                                    .promise = read_promise(
                                        compiler, match,
                                        "read for the last time, but it was demanded again")));
    place.evaluated = true;
    return place;
}

/* Verifying */

Place
history_new(Compiler *compiler)
{
    Allocation history = {MACHINE_NEW(compiler->machine, Info, .kind = OBJECT_DATA, .size = 1),
                          {0}};
    PUSH(compiler, history.payload, constant_place(compiler->machine, 0, REP_RAW));
    return allocate(compiler, history);
}

/* The cases that are in some order with each other. A selector thunk is left out, since it would
 * have to hold the history, and the collector could no longer evaluate it. */
static VariableSet
ordered_cases(Mentions mentions)
{
    VariableSet cases = 0, ordered = 0;
    FOR_EACH (mention, mentions)
        if (mention.match != NULL && !expr_may_select(mention.match))
            cases |= variable_bit(mention_at);
    FOR_EACH (mention, mentions) {
        VariableSet related = cases & (mention.after | mention.never_after);
        if (related != 0 && (cases & variable_bit(mention_at)))
            ordered |= related | variable_bit(mention_at);
    }
    return ordered;
}

void
open_history(Compiler *compiler, const Var *var)
{
    if (compiler->machine->verifying && ordered_cases(flow_of(var)->mentions) != 0)
        g_hash_table_insert(compiler->machine->tables.histories, (void *)var,
                            local_new(compiler, history_new(compiler)));
}

static void
emit_check(Compiler *compiler, Opcode opcode, Place place, const Promise *promise)
{
    emit(&compiler->code, opcode);
    emit_source(&compiler->code, place);
    emit_cell(&compiler->code, (Cell){.promise = promise});
}

static void
check_order(Compiler *compiler, const Expr *match, const Var *var)
{
    Mentions mentions = flow_of(var)->mentions;
    VariableSet ordered = ordered_cases(mentions);
    FOR_EACH (mention, mentions) {
        if (mention.match != match || !(ordered & variable_bit(mention_at)))
            continue;
        Promise *promise =
            read_promise(compiler, match, "read in a certain order, but a read came out of turn");
        promise->event = variable_bit(mention_at);
        promise->required = mention.after & ordered;
        promise->forbidden = mention.never_after;
        emit_check(
            compiler, OP_CHECK_ORDER,
            local_place(compiler, g_hash_table_lookup(compiler->machine->tables.histories, var)),
            promise);
    }
}

void
check_read(Compiler *compiler, const Expr *match, Place scrutinee)
{
    const Var *var = atom_var(match->match.scrutinee);
    if (!compiler->machine->verifying || var == NULL)
        return;
    const Flow *read = flow_of(match->match.binder);
    if (read->finds_value)
        emit_check(
            compiler, OP_CHECK_EVALUATED, scrutinee,
            read_promise(compiler, match, "evaluated before it is read, but it was still a thunk"));
    if (read->finds_thunk)
        emit_check(compiler, OP_CHECK_THUNK, scrutinee,
                   read_promise(compiler, match,
                                "not yet evaluated where it is read, but it had its value"));
    check_order(compiler, match, var);
}

void
history_note(Machine *machine, Value history, const Promise *promise)
{
    Value *seen = &object_of(history)->payload[0];
    if (*seen & promise->event)
        return;
    if ((promise->required & ~*seen) != 0 || (promise->forbidden & *seen) != 0)
        claims_refute(machine, promise);
    *seen |= promise->event;
}
