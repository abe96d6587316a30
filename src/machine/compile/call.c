/* Compiles calls: of functions, methods, join points and primitives. */
#include "machine/compile/cells.h"
#include "machine/compile/centres.h"
#include "machine/compile/probes.h"
#include "machine/compile/registers.h"
#include "machine/primitives/primitives.h"
#include "machine/runtime/dictionary.h"

static void
start_call(Compiler *compiler, Opcode call, Opcode tail_call, guint count,
           const Destination *destination)
{
    emit(&compiler->code, family_member(destination->returns ? tail_call : call, count));
    if (!destination->returns)
        emit_return_point(&compiler->code, destination->first);
    emit_word(&compiler->code, count);
}

static void
finish_call(Compiler *compiler, const Destination *destination)
{
    Assembler *code = &compiler->code;
    if (destination->returns)
        return;
    for (guint i = 1; i < destination->count; i++) {
        Place part = destination->first;
        part.index += i;
        emit(code, OP_RESULT);
        emit_target(code, part);
        emit_word(code, i);
    }
    emit_jump(code, destination->done);
}

void
call_entry(Compiler *compiler, const Info *function, Places arguments, Places kept,
           const Destination *destination)
{
    charge_to_centre(compiler);
    start_call(compiler, OP_CALL_KNOWN, OP_TAIL_CALL_KNOWN, arguments.count, destination);
    emit_info(&compiler->code, function);
    emit_sources(&compiler->code, arguments);
    FOR_EACH (place, kept)
        emit_kept(&compiler->code, place);
    finish_call(compiler, destination);
}

void
call_place(Compiler *compiler, Place function, Places arguments, const Destination *destination)
{
    Machine *machine = compiler->machine;
    if (arguments.count == 0) {
        deliver_evaluated(compiler, function, destination);
        return;
    }
    if (function.area == AREA_CONSTANT && function.evaluated &&
        object_of(*function.cell)->info->arity == arguments.count) {
        call_entry(compiler, object_of(*function.cell)->info, arguments, (Places){0}, destination);
        return;
    }
    charge_to_centre(compiler);
    if (function.area != AREA_CONSTANT || !function.evaluated)
        charge_to_maker(compiler, function);
    start_call(compiler, OP_CALL, OP_TAIL_CALL, arguments.count, destination);
    emit_source(&compiler->code, function);
    emit_cell(&compiler->code, (Cell){.shape = shape_of(machine, place_reps(machine, arguments))});
    emit_sources(&compiler->code, arguments);
    finish_call(compiler, destination);
}

static void
jump_to(Compiler *compiler, const PlacedVar *join_point, Places arguments)
{
    /* A last argument that holds nothing, or is already in place, need not be moved. */
    while (arguments.count > 0) {
        Place last = VEC_LAST(arguments);
        bool in_place =
            last.area == AREA_LOCAL && last.index == join_point->place.index + arguments.count - 1;
        if (last.rep != REP_NONE && !in_place)
            break;
        arguments.count--;
    }
    Assembler *code = &compiler->code;
    if (arguments.count == 0) {
        emit_jump(code, join_point->label);
        return;
    }
    emit(code, family_member(OP_JUMP_WITH, arguments.count));
    emit_word(code, arguments.count);
    emit_targets(code, join_point->place, arguments.count);
    emit_label(code, join_point->label);
    emit_sources(code, arguments);
}

static void
emit_operands(Compiler *compiler, const Primitive *primitive, Places arguments)
{
    FOR_INDEX (i, arguments) {
        Place operand = arguments.items[primitive->swapped ? arguments.count - 1 - i : i];
        if (operand.rep != REP_NONE)
            emit_source(&compiler->code, operand);
    }
}

static Rep
primitive_result_rep(Machine *machine, const Var *primitive)
{
    Type *type = type_body(primitive->type);
    while (type_is_function(type))
        type = type->args.items[1];
    return type_is_unboxed_tuple(type) ? tuple_reps(machine, type).items[0] : type_rep(type);
}

static void
compute(Compiler *compiler, const TopLevel *top, Places arguments, const Destination *destination)
{
    const Primitive *primitive = top->primitive;
    Assembler *code = &compiler->code;
    Place result =
        result_place(compiler, destination, primitive_result_rep(compiler->machine, top->var));
    emit(code, primitive->opcode != OP_NONE ? primitive->opcode : OP_PRIMITIVE);
    if (primitive->function != NULL) {
        emit_safe_point(code);
        emit_word(code, arguments.count - (VEC_LAST(arguments).rep == REP_NONE));
    }
    emit_target(code, result);
    if (primitive->function != NULL)
        emit_cell(code, (Cell){.primitive = primitive->function});
    else if (primitive->opcode == OP_DOUBLE_FUNCTION || primitive->opcode == OP_FLOAT_FUNCTION)
        emit_cell(code, primitive->mathematics);
    emit_operands(compiler, primitive, arguments);
    finish_with(compiler, result, destination);
}

void
compile_primitive(Compiler *compiler, const TopLevel *top, Places arguments,
                  const Destination *destination)
{
    const Primitive *primitive = top->primitive;
    PrimitiveKind kind = top->var->global->primitive;
    FOR_INDEX (i, arguments)
        if (kind == PRIMITIVE_PURE || kind == PRIMITIVE_STRICT || (primitive->evaluates >> i & 1))
            arguments.items[i] = evaluated_place(compiler, arguments.items[i]);

    if (g_str_has_suffix(primitive->name, "Array#") && arguments.items[0].rep == REP_POINTER)
        check_alive(compiler, arguments.items[0]);

    if (primitive->opcode == OP_MOVE) {
        deliver(compiler, arguments.items[0], destination);
    } else if (primitive->opcode == OP_CATCH && !destination->returns) {
        call_place(compiler, top->place, arguments, destination);
    } else if (primitive->opcode >= FIRST_FINAL_OPCODE) {
        emit(&compiler->code, primitive->opcode);
        emit_operands(compiler, primitive, arguments);
    } else {
        if (primitive->opcode == OP_PRIMITIVE)
            charge_to_centre(compiler);
        compute(compiler, top, arguments, destination);
    }
}

/* Returns NULL unless `function` is a primitive that takes so many arguments. */
static const TopLevel *
saturated_primitive(Compiler *compiler, const Expr *function, guint argument_count)
{
    if (function->kind != EXPR_VAR || !var_has_role(function->ref.var, ROLE_PRIMITIVE))
        return NULL;
    const TopLevel *top = top_level(compiler->machine, function->ref.var);
    return top->info->arity == argument_count ? top : NULL;
}

bool
compile_comparison(Compiler *compiler, const Expr *expr, Label otherwise)
{
    if (expr->kind != EXPR_CALL)
        return false;
    const TopLevel *top = saturated_primitive(compiler, expr->call.function, expr->call.args.count);
    if (top == NULL || top->primitive->opcode < OP_EQUAL || top->primitive->opcode > OP_AT_MOST)
        return false;
    Places arguments = argument_places(compiler, (Evidences){0}, expr->call.args);
    count_step(compiler);
    /* The branches are in the same order as the comparisons. */
    emit(&compiler->code, OP_IF_EQUAL + (top->primitive->opcode - OP_EQUAL));
    emit_operands(compiler, top->primitive, arguments);
    emit_label(&compiler->code, otherwise);
    return true;
}

void
compile_call(Compiler *compiler, const Expr *function, Exprs atoms, const Destination *destination)
{
    count_step(compiler);
    if (function->kind != EXPR_VAR) {
        Place place = compile_to_slot(compiler, function, REP_POINTER);
        call_place(compiler, place, argument_places(compiler, (Evidences){0}, atoms), destination);
        return;
    }

    Var *var = function->ref.var;
    pay_for_call(compiler, var, atoms.count);
    const TopLevel *top = var->global != NULL && var->global->binding != NULL
                              ? top_level(compiler->machine, var)
                              : NULL;
    if (top != NULL && top->direct != NULL &&
        binding_lambda(top->var->global->binding)->lambda.params.count == atoms.count) {
        call_direct(compiler, top, atoms, destination);
        return;
    }
    Places arguments = argument_places(compiler, function->ref.evidence, atoms);
    const TopLevel *primitive = saturated_primitive(compiler, function, arguments.count);
    if (primitive != NULL) {
        compile_primitive(compiler, primitive, arguments, destination);
    } else if (var_has_role(var, ROLE_METHOD)) {
        Place method = dictionary_entry(compiler, arguments.items[0], method_entry(var));
        call_place(compiler, method, VEC_FROM(arguments, 1), destination);
    } else if (var->global == NULL && placed_note(var)->is_join_point) {
        jump_to(compiler, placed_note(var), arguments);
    } else {
        Place callee = atom_place(compiler, function);
        if (function->ref.evidence.count == 0)
            callee = check_callee(compiler, var, callee);
        call_place(compiler, callee, arguments, destination);
    }
}
