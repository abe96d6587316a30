/* Sets up top-level functions and constants. */
#include "machine/compile/globals.h"

#include "machine/compile/compiler.h"
#include "machine/compile/registers.h"
#include "machine/primitives/primitives.h"

enum {
    LONGEST_ALIAS_CHAIN = 64, /* It may be a cycle. */
};

static GHashTable *
table_by_bytes(void)
{
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

void
tables_create(Machine *machine, const Program *program)
{
    Tables *tables = &machine->tables;
    *tables = (Tables){.users_vars = g_hash_table_new(NULL, NULL),
                       .globals = g_hash_table_new(NULL, NULL),
                       .uncompiled = g_ptr_array_new(),
                       .layouts = g_hash_table_new(NULL, NULL),
                       .shapes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                       .instances = g_hash_table_new(NULL, NULL),
                       .dictionaries = table_by_bytes(),
                       .type_reps = table_by_bytes(),
                       .givens = g_hash_table_new(NULL, NULL),
                       .histories = g_hash_table_new(NULL, NULL),
                       .field_structures = table_by_bytes(),
                       .deaths = g_hash_table_new(NULL, NULL),
                       .reusers = g_hash_table_new(NULL, NULL),
                       .suspensions = g_ptr_array_new()};
    FOR_EACH (binding, program->bindings)
        g_hash_table_add(tables->users_vars, binding->var);
    tables->cons = constructor_layout(machine, universe->cons)->info;
    tables->forwarder = compile_forwarder(machine, NULL);
    tables->handler_arguments = shape_of(machine, VEC_OF(Reps, REP_POINTER, REP_NONE));
}

void
tables_destroy(Machine *machine)
{
    Tables *tables = &machine->tables;
    GHashTable *all[] = {tables->users_vars,       tables->globals,   tables->layouts,
                         tables->shapes,           tables->instances, tables->dictionaries,
                         tables->type_reps,        tables->givens,    tables->histories,
                         tables->field_structures, tables->deaths,    tables->reusers};
    for (guint i = 0; i < G_N_ELEMENTS(all); i++)
        g_hash_table_unref(all[i]);
    g_ptr_array_unref(tables->uncompiled);
    g_ptr_array_unref(tables->suspensions);
}

/* The variable that this one is another name for, or NULL. */
static Var *
alias_target(const Var *var)
{
    if (var->global->stand_in != NULL)
        return var->global->stand_in;
    const Binding *binding = var->global->binding;
    if (binding == NULL || binding->givens.count > 0 || !expr_is_atom(binding->value))
        return NULL;
    return atom_var(binding->value);
}

static Var *
without_aliases(Var *var)
{
    Var *target = var;
    for (guint i = 0; i < LONGEST_ALIAS_CHAIN; i++) {
        Var *next = alias_target(target);
        if (next == NULL)
            return target;
        target = next;
    }
    return var;
}

static Reps
primitive_parameters(Machine *machine, const Var *var)
{
    Reps reps = {0};
    for (guint i = 0; i < type_context(var->type).count; i++)
        VEC_PUSH_IN(&machine->arena, reps, REP_POINTER);
    for (Type *type = type_body(var->type); type_is_function(type); type = type->args.items[1])
        VEC_PUSH_IN(&machine->arena, reps, type_rep(type->args.items[0]));
    return reps;
}

static void
make_function(Machine *machine, TopLevel *top, Reps parameters, bool users)
{
    top->parameters = parameters;
    top->info = function_info(machine, parameters);
    top->place =
        constant_place(machine, evaluated_value(static_object(machine, top->info, 0)), REP_POINTER);
    if (users)
        top->place.unit = top->info->unit = ARENA_NEW(&machine->arena, Unit);
}

static void
make_constant(Machine *machine, TopLevel *top, bool users)
{
    top->info = thunk_info(machine, top->var, top->var, top->var->global->binding->value);
    top->info->size = 1;
    Value thunk = heap_constant(machine, top->info);
    top->place = constant_place(machine, thunk, REP_POINTER);
    if (users) {
        top->place.unit = MACHINE_NEW(machine, Unit, .cell = top->place.cell, .initial = top->info);
        g_ptr_array_add(machine->heap.units, top->place.unit);
    } else {
        g_ptr_array_add(machine->heap.roots, top->place.cell);
    }
}

static void
compile_when_called(Machine *machine, TopLevel *top, Info *entry)
{
    const Cell stub[] = {
        {.handler = machine->handlers[OP_COMPILE]}, {.pointer = top}, {.info = entry}};
    entry->code = arena_copy(&machine->arena, stub, sizeof stub);
}

static void
set_up(Machine *machine, TopLevel *top)
{
    Var *var = top->var;
    const Binding *binding = var->global->binding;
    bool users = g_hash_table_contains(machine->tables.users_vars, var);
    if (var_has_role(var, ROLE_PRIMITIVE)) {
        top->primitive = primitive_named(machine, var->name.text->text);
        make_function(machine, top, primitive_parameters(machine, var), false);
    } else if (var_has_role(var, ROLE_METHOD)) {
        make_function(machine, top, VEC_OF(Reps, REP_POINTER), false);
    } else if (binding_is_function(binding)) {
        make_function(machine, top, stage_parameters(machine, first_stage(machine, binding)),
                      users);
        top->info->first_param = stage_identity(first_stage(machine, binding));
        top->direct = direct_info(machine, binding);
    } else if (expr_is_atom(binding->value) && atom_var(binding->value) == NULL) {
        top->place = constant_atom(machine, expr_without_casts(binding->value));
        return;
    } else {
        make_constant(machine, top, users);
    }

    compile_when_called(machine, top, top->info);
    if (top->direct != NULL) {
        top->direct->unit = ARENA_NEW(&machine->arena, Unit);
        compile_when_called(machine, top, top->direct);
    }
    if (users)
        g_ptr_array_add(machine->tables.uncompiled, top);
}

TopLevel *
top_level(Machine *machine, Var *var)
{
    TopLevel *top = g_hash_table_lookup(machine->tables.globals, var);
    if (top != NULL)
        return top;
    Var *target = without_aliases(var);
    if (target != var) {
        top = top_level(machine, target);
    } else {
        top = MACHINE_NEW(machine, TopLevel, .var = var);
        set_up(machine, top);
    }
    g_hash_table_insert(machine->tables.globals, var, top);
    return top;
}

void
compile_users_code(Machine *machine, const Program *program)
{
    top_level(machine, program->main);
    FOR_EACH (binding, program->bindings)
        if (var_has_role(binding->var, ROLE_INSTANCE_METHOD))
            g_ptr_array_add(machine->heap.pinned, top_level(machine, binding->var)->place.unit);
    GPtrArray *uncompiled = machine->tables.uncompiled;
    while (uncompiled->len > 0)
        compile_top_level(machine, g_ptr_array_steal_index_fast(uncompiled, uncompiled->len - 1));
}

Value
suspend_call(Machine *machine, Value function, const Value *arguments, guint count)
{
    GPtrArray *infos = machine->tables.suspensions;
    if (infos->len <= count)
        g_ptr_array_set_size(infos, (gint)count + 1);
    if (infos->pdata[count] == NULL)
        infos->pdata[count] = compile_suspension(machine, count);
    Object *thunk = heap_allocate(machine, infos->pdata[count], 1 + count);
    thunk->payload[0] = function;
    copy_words(&thunk->payload[1], arguments, count);
    return (Value)thunk;
}

Value
fault_exception(Machine *machine, Value fault, Value message)
{
    const TopLevel *convert = top_level(machine, known_var("faultException"));
    return suspend_call(machine, *convert->place.cell, (Value[]){fault, message}, 2);
}

Value
named_fault_exception(Machine *machine, const char *constructor)
{
    return fault_exception(machine, immediate(known_con(constructor)->tag), EMPTY_LIST);
}
