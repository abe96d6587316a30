#include "machine/compile/probes.h"

#include "facts/flow.h"
#include "machine/compile/reads.h"
#include "machine/runtime/claims.h"

enum {
    MOST_CELLS_CHECKED = 64, /* A recursion checks the rest, call by call. */
};

/* Compiling */

static Promise *
flow_promise(Compiler *compiler, const Var *var, Check check, const char *pass, const char *breach)
{
    return MACHINE_NEW(compiler->machine, Promise, .var = var, .check = check, .pass = pass,
                       .breach = breach);
}

/* One that is checked by the parameter's probe. */
static Promise *
probed_promise(Compiler *compiler, const Var *param, Check check, const char *pass,
               const char *breach)
{
    Promise *promise = flow_promise(compiler, param, check, pass, breach);
    PlacedVar *home = placed_note(param)->home;
    if (home != NULL)
        PUSH(compiler, home->probed, promise);
    return promise;
}

/* What the checks of one lambda's parameters share. */
typedef struct Call {
    const Info *info;
    Vars params;
    VariableSet ordered; /* Those that are in a weak order with another. */
    Place history;
} Call;

static VariableSet
positions_among(Vars params, Vars some)
{
    VariableSet positions = 0;
    FOR_EACH (param, params)
        FOR_EACH (var, some)
            if (var == param)
                positions |= variable_bit(param_at);
    return positions;
}

static void
wrap_in_probe(Compiler *compiler, const Call *call, Var *param, VariableSet event)
{
    Places payload = {0};
    PUSH(compiler, payload, local_place(compiler, placed_note(param)));
    PUSH(compiler, payload, constant_place(compiler->machine, immediate(0), REP_POINTER));
    PUSH(compiler, payload, call->history);
    Vars earlier = flow_of(param)->earlier;
    FOR_EACH (other, earlier)
        PUSH(compiler, payload, local_place(compiler, placed_note(other)));
    Promise *promise =
        probed_promise(compiler, param, CHECK_BY_ITSELF, "order",
                       "demanded only after or before other parameters, but it came out of turn");
    promise->event = event;
    promise->forbidden = positions_among(call->params, flow_of(param)->not_earlier);

    Assembler *code = &compiler->code;
    Place probe = new_local(code, REP_POINTER);
    emit(code, OP_PROBE);
    emit_safe_point(code);
    emit_target(code, probe);
    emit_info(code, MACHINE_NEW(compiler->machine, Info, .kind = OBJECT_PROBE,
                                .size = payload.count, .promise = promise));
    emit_sources(code, payload);
    rebind_place(compiler, param, probe);
}

static void
check_parameter(Compiler *compiler, const Call *call, guint index)
{
    const Info *info = call->info;
    Var *param = call->params.items[index];
    VariableSet event = index < EFFECT_VARIABLES ? call->ordered & variable_bit(index) : 0;
    const Flow *flow = flow_of(param);
    if (need_in_words(flow->need, param->type) != NULL) {
        Promise *promise = flow_promise(compiler, param, CHECK_NEED, "order",
                                        "needed inside, but a call left a part of it unevaluated");
        promise->structure = structure_type(param->type);
        expect_on_return(compiler, info, local_place(compiler, placed_note(param)), promise);
    }
    if (flow->least_uses == 1 && !var_claims(param, CLAIM_STRICT))
        expect_on_return(compiler, info, local_place(compiler, placed_note(param)),
                         flow_promise(compiler, param, CHECK_ENTERED, "closures",
                                      "used at least once, but a call returned without a use"));
    if (flow->earlier.count > 0 || flow->least_uses == 2 || event != 0)
        wrap_in_probe(compiler, call, param, event);
    if (flow->least_uses == 2)
        expect_on_return(compiler, info, local_place(compiler, placed_note(param)),
                         probed_promise(compiler, param, CHECK_ENTERED_TWICE, "closures",
                                        "used at least twice, but a call returned before that"));
}

void
check_flow_claims(Compiler *compiler, const Info *info, Vars params)
{
    if (params.count > 0 && flow_of(params.items[0])->never_returns)
        expect_on_return(compiler, info, constant_place(compiler->machine, UNIT, REP_POINTER),
                         flow_promise(compiler, params.items[0], CHECK_NO_RETURN, "effects",
                                      "a parameter of a function that never returns, but it did"));
    Call call = {.info = info, .params = params};
    FOR_EACH (param, params)
        if (flow_of(param)->not_earlier.count > 0)
            call.ordered |=
                variable_bit(param_at) | positions_among(params, flow_of(param)->not_earlier);
    call.history = call.ordered != 0 ? history_new(compiler)
                                     : constant_place(compiler->machine, UNIT, REP_POINTER);
    FOR_EACH (param, params)
        if (!type_is_unlifted(param->type))
            check_parameter(compiler, &call, param_at);
}

Place
check_callee(Compiler *compiler, const Var *var, Place function)
{
    if (!compiler->machine->verifying || !flow_of(var)->callees_known)
        return function;
    function = evaluated_place(compiler, function);
    emit(&compiler->code, OP_CHECK_CALLEE);
    emit_source(&compiler->code, function);
    emit_cell(&compiler->code,
              (Cell){.promise = flow_promise(compiler, var, CHECK_BY_ITSELF, "closures",
                                             "one of certain functions, but it was another")});
    return function;
}

/* Running */

Value
probe_new(Value **heap, const Info *info)
{
    Object *probe = (Object *)*heap;
    Value target = probe->payload[PROBE_TARGET];
    /* A loop that passes a value along must not wrap it on each turn. */
    if (is_evaluated(target) || object_of(target)->info->kind == OBJECT_PROBE)
        return target;
    probe->info = info;
    *heap += 1 + info->size;
    return (Value)probe;
}

void
probe_enter(Machine *machine, Object *probe)
{
    for (guint i = PROBE_HEADER_SIZE; i < probe->info->size; i++)
        if (claims_waiting_thunk(probe->payload[i]) != 0)
            claims_refute(machine, probe->info->promise);
    if (probe->info->promise->event != 0)
        history_note(machine, probe->payload[PROBE_HISTORY], probe->info->promise);
    probe->payload[PROBE_ENTRIES] = immediate(immediate_number(probe->payload[PROBE_ENTRIES]) + 1);
}

void
probes_check_callee(Machine *machine, Value function, const Promise *promise)
{
    const Object *object = object_of(function);
    if (object->info == &partial_info)
        object = object_of(object->payload[1]);
    Callees callees = flow_of(promise->var)->callees;
    FOR_EACH (callee, callees)
        if (callee.lambda->lambda.params.items[0] == object->info->first_param)
            return;
    claims_refute(machine, promise);
}

/* The value, if it is there to be seen. A thunk that is not updated takes its value with it. */
static Value
visible_value(Value value)
{
    while (!is_evaluated(value)) {
        ObjectKind kind = object_of(value)->info->kind;
        if (kind != OBJECT_INDIRECTION && kind != OBJECT_COUNTED && kind != OBJECT_WATCHED &&
            kind != OBJECT_PROBE)
            return UNIT;
        value = object_of(value)->payload[0];
    }
    return value;
}

/* The structure in a field of a value of `type`, or NULL. Remembered, since finding it allocates.
 */
static const Type *
field_structure(Machine *machine, const Type *type, const DataCon *con, guint index)
{
    GHashTable *known = machine->tables.field_structures;
    const void *key[] = {type, &con->fields.items[index]};
    g_autoptr(GBytes) bytes = g_bytes_new(key, sizeof key);
    void *found = NULL;
    if (con->existentials.count > 0 || g_hash_table_lookup_extended(known, bytes, NULL, &found))
        return found;
    const Type *structure = structure_type(datacon_field_type(con, index, type->args));
    if (structure != NULL && type_equal(structure, type))
        structure = type;
    g_hash_table_insert(known, g_steal_pointer(&bytes), (void *)structure);
    return structure;
}

static bool
meets_need(Machine *machine, Value value, const Type *type, Need need, int *cells_left)
{
    if (!need_has(need, NEED_VALUE))
        return true;
    if (claims_waiting_thunk(value) != 0)
        return false;
    value = visible_value(value);
    if (type == NULL || is_immediate(value) || --*cells_left < 0)
        return true;
    const DataCon *con = type->con->constructors.items[constructor_tag(value)];
    const Layout *layout = constructor_layout(machine, con);
    FOR_EACH (field, con->fields) {
        if (type_is_unlifted(field.type))
            continue;
        guint position = layout->positions.items[con->context.count + field_at];
        if (!meets_need(machine, object_of(value)->payload[position],
                        field_structure(machine, type, con, field_at),
                        need_of_field(need, con, field_at), cells_left))
            return false;
    }
    return true;
}

bool
probes_promise_kept(Machine *machine, Value value, const Promise *promise)
{
    const Var *var = promise->var;
    if (promise->check == CHECK_NEED)
        return meets_need(machine, value, promise->structure, flow_of(var)->need,
                          &(int){MOST_CELLS_CHECKED});
    if (promise->check != CHECK_ENTERED_TWICE)
        return promise->check != CHECK_NO_RETURN;
    const Object *probe = object_of(value);
    return is_evaluated(value) || probe->info->kind != OBJECT_PROBE ||
           immediate_number(probe->payload[PROBE_ENTRIES]) >= 2;
}
