#include "machine/compile/registers.h"

#include "facts/flow.h"

bool
param_is_in_register(const Var *param)
{
    return flow_of(param)->in_register;
}

Info *
direct_info(Machine *machine, const Binding *binding)
{
    const Expr *lambda = binding_lambda(binding);
    if (lambda == NULL)
        return NULL;
    Reps passed = {0};
    FOR_EACH (param, lambda->lambda.params)
        if (!param_is_in_register(param))
            VEC_PUSH_IN(&machine->arena, passed, type_rep(param->type));
    return passed.count < lambda->lambda.params.count ? function_info(machine, passed) : NULL;
}

static Place
register_place(Machine *machine, const Var *param)
{
    guint index = flow_of(param)->group - 1;
    Rep rep = type_rep(param->type);
    return (Place){.area = AREA_REGISTER,
                   .rep = rep,
                   .evaluated = rep != REP_POINTER,
                   .index = index,
                   .cell = &machine->registers[index].value};
}

static Place
assignment_count(Machine *machine, Place place)
{
    return (Place){.area = AREA_CONSTANT,
                   .rep = REP_RAW,
                   .evaluated = true,
                   .cell = &machine->registers[place.index].assignments};
}

void
bind_register(Compiler *compiler, Var *param)
{
    bind_place(compiler, param, register_place(compiler->machine, param));
    PlacedVar *local = placed_note(param);
    local->home = local;
}

void
stamp_register(Compiler *compiler, const Var *param)
{
    PlacedVar *home = placed_note(param)->home;
    if (home == NULL)
        return;
    home->stamp = new_local(&compiler->code, REP_RAW);
    emit_move(&compiler->code, home->stamp, assignment_count(compiler->machine, home->place));
    home->promise = MACHINE_NEW(compiler->machine, Promise, .var = param, .pass = "globalise",
                                .breach = "safe in a global register, but it was overwritten");
}

void
check_register(Compiler *compiler, const PlacedVar *local)
{
    if (local->promise == NULL)
        return;
    emit(&compiler->code, OP_CHECK_REGISTER);
    emit_source(&compiler->code, local->stamp);
    emit_source(&compiler->code, assignment_count(compiler->machine, local->place));
    emit_cell(&compiler->code, (Cell){.promise = local->promise});
}

/* The register that holds an argument in this frame, or else where the argument is. */
static Place
source_for(Compiler *compiler, const Expr *atom, const Var *param)
{
    const Var *var = atom_var(atom);
    PlacedVar *home = var != NULL && var->global == NULL ? placed_note(var)->home : NULL;
    if (home == NULL || home->owner != compiler || !param_is_in_register(param) ||
        home->place.index != flow_of(param)->group - 1)
        return atom_place(compiler, atom);
    /* The callee finds the value in the register, so a probe would miss its demands. */
    FOR_EACH (promise, home->probed) {
        promise->check = CHECK_BY_ITSELF;
        promise->forbidden = 0;
    }
    return local_place(compiler, home);
}

static bool
is_in_place(Place source, const Var *param)
{
    return param_is_in_register(param) && source.area == AREA_REGISTER &&
           source.index == flow_of(param)->group - 1;
}

void
call_direct(Compiler *compiler, const TopLevel *top, Exprs atoms, const Destination *destination)
{
    Assembler *code = &compiler->code;
    Vars params = binding_lambda(top->var->global->binding)->lambda.params;
    Places sources = {0};
    guint64 assigned = 0;
    FOR_EACH (param, params) {
        PUSH(compiler, sources, source_for(compiler, atoms.items[param_at], param));
        if (param_is_in_register(param) && !is_in_place(VEC_LAST(sources), param))
            assigned |= (guint64)1 << (flow_of(param)->group - 1);
    }
    FOR_EACH (source, sources) {
        if (source.area != AREA_REGISTER || !(assigned >> source.index & 1))
            continue;
        sources.items[source_at] = new_local(code, source.rep);
        emit_move(code, sources.items[source_at], source);
    }

    Places passed = {0}, kept = {0};
    FOR_EACH (param, params) {
        Place source = sources.items[param_at];
        if (!param_is_in_register(param)) {
            PUSH(compiler, passed, source);
        } else if (is_in_place(source, param)) {
            PUSH(compiler, kept, source);
        } else {
            emit(code, OP_SET_REGISTER);
            emit_target(code, register_place(compiler->machine, param));
            emit_source(code, source);
        }
    }
    call_entry(compiler, top->direct, passed, kept, destination);
}
