/* Compiles expressions, and passes their values to where they are wanted. */
#include "machine/compile/cells.h"
#include "machine/compile/centres.h"

void
count_step(Compiler *compiler)
{
    if (compiler->machine->counting)
        emit(&compiler->code, OP_COUNT_STEP);
}

Destination
slots_destination(Compiler *compiler, Reps reps)
{
    Destination destination = {.count = reps.count, .done = new_label(&compiler->code)};
    destination.first = new_local(&compiler->code, reps.count > 0 ? reps.items[0] : REP_RAW);
    for (guint i = 1; i < reps.count; i++)
        new_local(&compiler->code, reps.items[i]);
    return destination;
}

Place
compile_to_slot(Compiler *compiler, const Expr *expr, Rep rep)
{
    Destination destination = slots_destination(compiler, (Reps){&rep, 1, 0});
    compile_expr(compiler, expr, &destination);
    put_label(&compiler->code, destination.done);
    destination.first.evaluated = true;
    return destination.first;
}

Place
result_place(Compiler *compiler, const Destination *destination, Rep rep)
{
    return destination->returns ? new_local(&compiler->code, rep) : destination->first;
}

void
finish_with(Compiler *compiler, Place result, const Destination *destination)
{
    if (destination->returns) {
        emit(&compiler->code, OP_RETURN);
        emit_source(&compiler->code, result);
    } else {
        emit_jump(&compiler->code, destination->done);
    }
}

void
deliver(Compiler *compiler, Place place, const Destination *destination)
{
    if (!destination->returns)
        emit_move(&compiler->code, destination->first, place);
    finish_with(compiler, place, destination);
}

void
deliver_evaluated(Compiler *compiler, Place place, const Destination *destination)
{
    if (destination->returns && !place.evaluated) {
        emit(&compiler->code, OP_ENTER);
        emit_source(&compiler->code, place);
    } else {
        deliver(compiler, evaluated_place(compiler, place), destination);
    }
}

/* The parts of an unboxed tuple that hold something. */
static void
deliver_parts(Compiler *compiler, Places parts, const Destination *destination)
{
    Assembler *code = &compiler->code;
    if (parts.count <= 1) {
        deliver(compiler,
                parts.count == 1 ? parts.items[0] : constant_place(compiler->machine, 0, REP_NONE),
                destination);
        return;
    }
    emit(code, destination->returns ? OP_RETURN_MANY : family_member(OP_JUMP_WITH, parts.count));
    emit_word(code, parts.count);
    if (!destination->returns) {
        emit_targets(code, destination->first, parts.count);
        emit_label(code, destination->done);
    }
    emit_sources(code, parts);
}

static void
emit_allocation(Compiler *compiler, Allocation allocation, Place target)
{
    Assembler *code = &compiler->code;
    charge_object_to_centre(compiler, allocation.info);
    emit(code, family_member(OP_ALLOCATE, allocation.payload.count));
    emit_safe_point(code);
    emit_word(code, allocation.payload.count);
    emit_target(code, target);
    emit_info(code, allocation.info);
    emit_word(code, allocation.info->kind < OBJECT_THUNK ? EVALUATED_BIT : 0);
    emit_sources(code, allocation.payload);
}

Place
allocate(Compiler *compiler, Allocation allocation)
{
    if (allocation.payload.count == 0) {
        Object *object = static_object(compiler->machine, allocation.info, 0);
        Place place = constant_place(compiler->machine, evaluated_value(object), REP_POINTER);
        place.unit = allocation.info->unit;
        return place;
    }
    Place place = new_local(&compiler->code, REP_POINTER);
    emit_allocation(compiler, allocation, place);
    place.evaluated = allocation.info->kind < OBJECT_THUNK;
    return place;
}

void
deliver_new(Compiler *compiler, Allocation allocation, const Destination *destination)
{
    Assembler *code = &compiler->code;
    if (allocation.payload.count == 0) {
        deliver(compiler, allocate(compiler, allocation), destination);
    } else if (destination->returns) {
        charge_to_centre(compiler);
        emit(code, family_member(OP_RETURN_NEW, allocation.payload.count));
        emit_safe_point(code);
        emit_word(code, allocation.payload.count);
        emit_info(code, allocation.info);
        emit_sources(code, allocation.payload);
    } else {
        emit_allocation(compiler, allocation, destination->first);
        emit_jump(code, destination->done);
    }
}

Allocation
arrange(Compiler *compiler, const Layout *layout, Places parts)
{
    Places payload = {ARENA_NEW_ARRAY(&compiler->machine->arena, Place, parts.count), parts.count,
                      0};
    FOR_INDEX (i, parts)
        payload.items[layout->positions.items[i]] = parts.items[i];
    return (Allocation){layout->info, payload};
}

Allocation
prepare_constructor(Compiler *compiler, const Expr *expr)
{
    return arrange(compiler, constructor_layout(compiler->machine, expr->con.con),
                   argument_places(compiler, expr->con.evidence, expr->con.args));
}

/* Returns `target`, or a constant. */
Place
box_number(Compiler *compiler, Place number, Place target)
{
    Machine *machine = compiler->machine;
    if (number.area == AREA_CONSTANT)
        return constant_place(machine, static_box(machine, (gint64)*number.cell), REP_POINTER);
    emit(&compiler->code, OP_BOX);
    emit_safe_point(&compiler->code);
    emit_target(&compiler->code, target);
    emit_source(&compiler->code, number);
    target.evaluated = true;
    return target;
}

static void
compile_box(Compiler *compiler, Place number, const Destination *destination)
{
    if (number.area == AREA_CONSTANT) {
        deliver(compiler, box_number(compiler, number, number), destination);
    } else if (destination->returns) {
        emit(&compiler->code, OP_RETURN_BOX);
        emit_safe_point(&compiler->code);
        emit_source(&compiler->code, number);
    } else {
        finish_with(compiler, box_number(compiler, number, destination->first), destination);
    }
}

static void
compile_constructor(Compiler *compiler, const Expr *expr, const Destination *destination)
{
    const DataCon *con = expr->con.con;
    if (con->owner->sort == TYCON_UNBOXED_TUPLE) {
        Places parts = {0};
        FOR_EACH (atom, expr->con.args) {
            Place part = atom_place(compiler, atom);
            if (part.rep != REP_NONE)
                PUSH(compiler, parts, part);
        }
        deliver_parts(compiler, parts, destination);
    } else if (constructor_is_immediate(con)) {
        deliver(compiler, atom_place(compiler, expr), destination);
    } else if (constructor_is_box(con)) {
        compile_box(compiler, atom_place(compiler, expr->con.args.items[0]), destination);
    } else if (has_dead_cell(compiler, expr)) {
        Allocation allocation = prepare_constructor(compiler, expr);
        Place result = result_place(compiler, destination, REP_POINTER);
        build_in_dead_cell(compiler, expr, allocation, result);
        finish_with(compiler, result, destination);
    } else {
        charge_cell(compiler);
        deliver_new(compiler, prepare_constructor(compiler, expr), destination);
    }
}

static void
compile_variable(Compiler *compiler, const Expr *expr, const Destination *destination)
{
    Machine *machine = compiler->machine;
    Place place = atom_place(compiler, expr);
    if (!type_is_unboxed_tuple(expr->ref.var->type)) {
        deliver_evaluated(compiler, place, destination);
        return;
    }
    Reps reps = tuple_reps(machine, expr->ref.var->type);
    Layout layout = layout_new(machine, &(Info){0}, reps);
    Places parts = {0};
    FOR_INDEX (i, reps)
        PUSH(compiler, parts,
             field_place(compiler, place, layout.positions.items[i], reps.items[i]));
    deliver_parts(compiler, parts, destination);
}

void
compile_expr(Compiler *compiler, const Expr *expr, const Destination *destination)
{
    guint depth = compiler->code.depth;
    const CostCentre *outer = compiler->centre;
    if (expr->kind != EXPR_LET && expr->kind != EXPR_CASE)
        move_to_centre(compiler, expr->span, NULL);
    switch (expr->kind) {
    case EXPR_VAR:
        if (expr->ref.evidence.count > 0)
            compile_call(compiler, expr, (Exprs){0}, destination);
        else
            compile_variable(compiler, expr, destination);
        break;
    case EXPR_LITERAL:
        deliver(compiler, atom_place(compiler, expr), destination);
        break;
    case EXPR_CON:
        compile_constructor(compiler, expr, destination);
        break;
    case EXPR_CALL:
        compile_call(compiler, expr_without_casts(expr->call.function), expr->call.args,
                     destination);
        break;
    case EXPR_LAMBDA: {
        const Binding anonymous = {.value = (Expr *)expr};
        charge_cell(compiler);
        deliver_new(compiler,
                    prepare_function(compiler, first_stage(compiler->machine, &anonymous)),
                    destination);
        break;
    }
    case EXPR_LET:
        compile_let(compiler, expr, destination);
        break;
    case EXPR_CASE:
        compile_case(compiler, expr, destination);
        break;
    case EXPR_CAST:
        compile_expr(compiler, expr->cast.operand, destination);
        break;
    }
    compiler->centre = outer;
    compiler->code.depth = depth;
}
