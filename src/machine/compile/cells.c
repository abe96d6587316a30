#include "machine/compile/cells.h"

#include "facts/failure.h"
#include "machine/compile/centres.h"

enum {
    ACCOUNT_WORDS = 3,
};

typedef struct Dying {
    const Var *binder;
    Death death;
    const struct Dying *next;
} Dying;

static const Promise *
memory_promise(Compiler *compiler, const Var *var, const char *pass, const char *breach)
{
    return MACHINE_NEW(compiler->machine, Promise, .var = var, .check = CHECK_BY_ITSELF,
                       .pass = pass, .breach = breach);
}

/* Recycling */

void
plan_reuse(Compiler *compiler, const Var *binder)
{
    Machine *machine = compiler->machine;
    const Memory *memory = memory_of(binder);
    FOR_EACH (death, memory->deaths)
        g_hash_table_insert(machine->tables.deaths, (void *)death.where,
                            MACHINE_NEW(machine, Dying, binder, death,
                                        g_hash_table_lookup(machine->tables.deaths, death.where)));
    FOR_EACH (reuser, memory->reusers)
        g_hash_table_insert(machine->tables.reusers, (void *)reuser, (void *)binder);
}

static void
replace_info(Compiler *compiler, const Var *var, Info info)
{
    Place cell = local_place(compiler, placed_note(var));
    emit(&compiler->code, OP_SET_INFO);
    emit_source(&compiler->code, cell);
    emit_cell(&compiler->code,
              (Cell){.info = arena_copy(&compiler->machine->arena, &info, sizeof info)});
}

/* It stays as it is, but reading it refutes the claim. */
static void
bury(Compiler *compiler, const Var *var, Info info, bool is_reused)
{
    info.promise = is_reused
                       ? memory_promise(compiler, var, "recycle",
                                        "free for reuse, but it was read through the old reference")
                       : memory_promise(compiler, var, "uniqueness",
                                        "unique, but it was read through another reference");
    replace_info(compiler, var, info);
}

void
let_cells_die(Compiler *compiler, const Alt *alt)
{
    Machine *machine = compiler->machine;
    const Dying *dying = g_hash_table_lookup(machine->tables.deaths, alt);
    for (; dying != NULL; dying = dying->next) {
        const Info *info = constructor_layout(machine, dying->death.con)->info;
        if (machine->verifying)
            bury(compiler, dying->binder, *info, !dying->death.idle);
        else if (dying->death.waits)
            replace_info(compiler, dying->binder, (Info){.kind = OBJECT_DATA, .size = info->size});
    }
}

static void
count_reuse(Compiler *compiler)
{
    if (compiler->machine->counting)
        emit(&compiler->code, OP_COUNT_REUSE);
}

bool
has_dead_cell(Compiler *compiler, const Expr *expr)
{
    bool has_one = g_hash_table_contains(compiler->machine->tables.reusers, expr);
    if (has_one && compiler->machine->verifying)
        count_reuse(compiler);
    return has_one && !compiler->machine->verifying;
}

static void
emit_object(Compiler *compiler, Opcode family, Allocation allocation, Place target)
{
    Assembler *code = &compiler->code;
    emit(code, family_member(family, allocation.payload.count));
    emit_safe_point(code);
    emit_word(code, allocation.payload.count);
    emit_target(code, target);
    emit_info(code, allocation.info);
}

void
build_in_dead_cell(Compiler *compiler, const Expr *expr, Allocation allocation, Place target)
{
    const Var *binder = g_hash_table_lookup(compiler->machine->tables.reusers, expr);
    emit_object(compiler, OP_REUSE, allocation, target);
    emit_source(&compiler->code, local_place(compiler, placed_note(binder)));
    emit_sources(&compiler->code, allocation.payload);
}

void
compile_scrutinee(Compiler *compiler, const Expr *match, const Destination *destination)
{
    const Var *array = memory_of(match->match.binder)->overwrites;
    if (array != NULL)
        count_reuse(compiler);
    if (array != NULL && !compiler->machine->verifying)
        deliver(compiler, local_place(compiler, placed_note(array)), destination);
    else
        compile_expr(compiler, match->match.scrutinee, destination);
    put_label(&compiler->code, destination->done);
    if (array != NULL && compiler->machine->verifying)
        bury(compiler, array, array_info, true);
}

/* Regions */

Place
allocate_for(Compiler *compiler, const Binding *binding, Allocation allocation,
             const Destination *destination)
{
    Assembler *code = &compiler->code;
    const Expr *value = expr_without_casts(binding->value);
    bool reuses = has_dead_cell(compiler, value);
    const Memory *memory = memory_of(binding->var);
    bool is_for_caller = memory->values != 0 && destination->returns;
    bool fits = allocation.payload.count > 0 && allocation.payload.count <= LARGEST_STACK_CELL;
    if (!reuses && !(fits && (memory->on_stack || is_for_caller)))
        return allocate(compiler, allocation);
    Place place = new_local(code, REP_POINTER);
    place.evaluated = allocation.info->kind < OBJECT_THUNK;
    if (reuses) {
        build_in_dead_cell(compiler, value, allocation, place);
        return place;
    }
    charge_object_to_centre(compiler, allocation.info);
    if (is_for_caller) {
        emit_object(compiler, OP_FOR_CALLER, allocation, place);
        emit_word(code, memory->field);
        emit_word(code, memory->values);
        emit_sources(code, allocation.payload);
        return place;
    }
    emit_object(compiler, OP_PUSH_CELL, allocation, place);
    emit_word(code, place.evaluated ? EVALUATED_BIT : 0);
    emit_sources(code, allocation.payload);
    if (compiler->machine->verifying)
        emit(code, OP_NOTE_PUSH);
    PUSH(compiler, compiler->pushed, binding->var);
    return place;
}

static const Info *
expired_info(Compiler *compiler, const Var *var)
{
    return MACHINE_NEW(compiler->machine, Info, .kind = OBJECT_FORBIDDEN, .size = 1,
                       .promise =
                           memory_promise(compiler, var, "regions",
                                          "local to a region, but it was read after its end"));
}

void
pop_cells(Compiler *compiler, Vars pushed)
{
    Machine *machine = compiler->machine;
    if (!machine->verifying && pushed.count > 0) {
        emit(&compiler->code, OP_POP_CELLS);
        emit_word(&compiler->code, (guint64)pushed.count * STACK_CELL_WORDS);
    }
    for (guint i = pushed.count; machine->verifying && i-- > 0;) {
        emit(&compiler->code, OP_EXPIRE);
        emit_info(&compiler->code, expired_info(compiler, pushed.items[i]));
    }
}

/* Verifying */

void
check_alive(Compiler *compiler, Place value)
{
    if (!compiler->machine->verifying)
        return;
    emit(&compiler->code, OP_CHECK_ALIVE);
    emit_source(&compiler->code, value);
}

void
expire_result(Compiler *compiler, const Var *binder, Place value)
{
    if (!compiler->machine->verifying || memory_of(binder)->hosts == HOSTS_NOTHING)
        return;
    emit(&compiler->code, OP_EXPIRE_RESULT);
    emit_source(&compiler->code, value);
    emit_info(&compiler->code, expired_info(compiler, binder));
}

void
expire_fields(Compiler *compiler, const Expr *next)
{
    if (compiler->host == NULL)
        return;
    const Var *var = next->kind == EXPR_CASE && expr_is_atom(next->match.scrutinee)
                         ? atom_var(next->match.scrutinee)
                         : NULL;
    bool goes_on = var != NULL && !type_is_unlifted(var->type);
    Place scrutinee = goes_on ? atom_place(compiler, next->match.scrutinee)
                              : constant_place(compiler->machine, 0, REP_RAW);
    emit(&compiler->code, OP_EXPIRE_FIELDS);
    emit_source(&compiler->code, scrutinee);
    emit_info(&compiler->code, expired_info(compiler, compiler->host));
    if (!goes_on)
        compiler->host = NULL;
}

static bool
is_bounded(const Var *function)
{
    return function != NULL && memory_of(function)->params.count > 0 &&
           memory_of(function)->footprint->cells != UNBOUNDED;
}

void
open_account(Compiler *compiler, Vars params)
{
    const Var *function = params.count > 0 ? memory_of(params.items[0])->function : NULL;
    if (!compiler->machine->verifying || !is_bounded(function))
        return;
    Assembler *code = &compiler->code;
    Bound cells = memory_of(function)->footprint->cells;
    const char *breach = lasting_printf("bounded by %u cell%s a call, but a call allocated more",
                                        cells, cells == 1 ? "" : "s");
    Place account = new_local(code, REP_POINTER);
    emit(code, OP_OPEN_ACCOUNT);
    emit_safe_point(code);
    emit_target(code, account);
    emit_info(code, MACHINE_NEW(compiler->machine, Info, .kind = OBJECT_DATA, .size = ACCOUNT_WORDS,
                                .pointers = 1,
                                .promise = memory_promise(compiler, function, "regions", breach)));
    emit_word(code, cells);
    compiler->account = local_new(compiler, account);
}

void
charge_cell(Compiler *compiler)
{
    if (compiler->account == NULL)
        return;
    emit(&compiler->code, OP_CHARGE);
    emit_source(&compiler->code, local_place(compiler, compiler->account));
}

void
pay_for_call(Compiler *compiler, const Var *callee, guint argument_count)
{
    guint arity = 0;
    if (compiler->account == NULL || !is_bounded(callee) ||
        argument_count < memory_of(callee)->params.count ||
        (callee->global != NULL && var_never_returns(callee, &arity)))
        return;
    emit(&compiler->code, OP_PAY);
    emit_source(&compiler->code, local_place(compiler, compiler->account));
    emit_cell(&compiler->code, (Cell){.pointer = (void *)callee});
}
