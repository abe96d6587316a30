/* Compiles lets: aliases, allocations and join points. */
#include "machine/compile/cells.h"
#include "machine/compile/centres.h"
#include "machine/compile/reads.h"
#include "machine/runtime/claims.h"

static void
compile_join_points(Compiler *compiler, const Expr *let, const Destination *destination)
{
    Assembler *code = &compiler->code;
    FOR_EACH (binding, let->let.bindings) {
        PlacedVar *local = local_new(compiler, (Place){.area = AREA_LOCAL, .index = code->depth});
        local->is_join_point = true;
        local->label = new_label(code);
        set_placed_note(binding->var, local);
        FOR_EACH (param, binding->value->lambda.params)
            bind_place(compiler, param, new_local(code, type_rep(param->type)));
    }
    compile_expr(compiler, let->let.body, destination);
    FOR_EACH (binding, let->let.bindings) {
        put_label(code, placed_note(binding->var)->label);
        compile_expr(compiler, binding->value->lambda.body, destination);
    }
}

static bool
is_constructor(const Binding *binding)
{
    const Expr *value = expr_without_casts(binding->value);
    return binding->givens.count == 0 && value->kind == EXPR_CON &&
           !constructor_is_immediate(value->con.con) && !constructor_is_box(value->con.con);
}

static Allocation
prepare(Compiler *compiler, const Binding *binding)
{
    move_to_binding(compiler, binding);
    if (binding_is_function(binding))
        return prepare_function(compiler, first_stage(compiler->machine, binding));
    if (is_constructor(binding))
        return prepare_constructor(compiler, expr_without_casts(binding->value));
    Allocation thunk = prepare_thunk(compiler, binding);
    thunk.info = claims_watch_totality(compiler->machine, binding->var, thunk.info);
    return thunk;
}

/* Returns false if the binding needs an object of its own. In a recursive group, an alias does,
 * since what it names may have no place yet. */
static bool
bind_without_object(Compiler *compiler, const Binding *binding, bool recursive)
{
    Var *var = binding->var;
    if (var_claims(var, CLAIM_ABSENT)) {
        bind_absent(compiler, var);
        return true;
    }
    if (binding->givens.count > 0)
        return false;

    const Expr *value = expr_without_casts(binding->value);
    if (value->kind == EXPR_CON && constructor_is_box(value->con.con)) {
        Place number = atom_place(compiler, value->con.args.items[0]);
        bind_place(compiler, var,
                   box_number(compiler, number, new_local(&compiler->code, REP_POINTER)));
        return true;
    }
    if (!expr_is_atom(value))
        return false;
    const Var *original = atom_var(value);
    if (original == NULL || original->global != NULL)
        bind_place(compiler, var, atom_place(compiler, value));
    else if (recursive)
        return false;
    else
        set_placed_note(var, placed_note(original));
    watch(compiler, var);
    return true;
}

static void
allocate_together(Compiler *compiler, Bindings bindings)
{
    Assembler *code = &compiler->code;
    FOR_EACH (binding, bindings) {
        Place place = new_local(code, REP_POINTER);
        place.evaluated = binding_is_function(binding) || is_constructor(binding);
        bind_place(compiler, binding->var, place);
    }
    VEC(Allocation) allocations = {0};
    FOR_EACH (binding, bindings)
        PUSH(compiler, allocations, prepare(compiler, binding));

    FOR_EACH (allocation, allocations)
        charge_object_to_centre(compiler, allocation.info);
    emit(code, OP_POLL);
    emit_safe_point(code);
    gsize offset = 0;
    FOR_INDEX (i, bindings) {
        Place place = placed_note(bindings.items[i]->var)->place;
        emit(code, OP_ADDRESS);
        emit_target(code, place);
        emit_word(code, offset + (place.evaluated ? EVALUATED_BIT : 0));
        offset += (1 + allocations.items[i].payload.count) * sizeof(Value);
    }
    FOR_EACH (allocation, allocations) {
        emit(code, OP_BUILD);
        emit_word(code, allocation.payload.count);
        emit_info(code, allocation.info);
        emit_sources(code, allocation.payload);
    }
}

/* The check is made when the frame returns, so it is only for lets whose scope is its result. */
static void
check_strict_thunks(Compiler *compiler, Bindings bindings)
{
    FOR_EACH (binding, bindings)
        if (var_claims(binding->var, CLAIM_STRICT) && !placed_note(binding->var)->place.evaluated)
            expect_on_return(compiler, compiler->info, placed_note(binding->var)->place,
                             promise_new(compiler->machine, binding->var, CLAIM_STRICT));
}

void
compile_let(Compiler *compiler, const Expr *expr, const Destination *destination)
{
    /* The checks on a call need it to have a frame of its own. */
    if (expr->let.bindings.items[0]->var->occurrence.join_point && !compiler->machine->verifying) {
        compile_join_points(compiler, expr, destination);
        return;
    }

    const CostCentre *outer = compiler->centre;
    Bindings objects = {0};
    FOR_EACH (binding, expr->let.bindings) {
        if (bind_without_object(compiler, binding, expr->let.recursive))
            continue;
        PUSH(compiler, objects, binding);
        if (binding_takes_cell(binding))
            charge_cell(compiler);
    }
    if (objects.count > 0 && expr->let.recursive)
        allocate_together(compiler, objects);
    else if (objects.count > 0)
        bind_place(compiler, objects.items[0]->var,
                   allocate_for(compiler, objects.items[0], prepare(compiler, objects.items[0]),
                                destination));
    compiler->centre = outer;
    FOR_EACH (binding, expr->let.bindings)
        open_history(compiler, binding->var);
    if (compiler->machine->verifying && destination->returns)
        check_strict_thunks(compiler, objects);
    compile_expr(compiler, expr->let.body, destination);
}
