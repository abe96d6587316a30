/* Finds the places of variables, atoms and evidence. */
#include "machine/compile/compiler.h"
#include "machine/compile/registers.h"
#include "machine/runtime/claims.h"
#include "machine/runtime/dictionary.h"

static Place
cell_place(Value *cell, Rep rep)
{
    return (Place){.area = AREA_CONSTANT,
                   .rep = rep,
                   .evaluated = rep != REP_POINTER || is_evaluated(*cell),
                   .cell = cell};
}

Place
constant_place(Machine *machine, Value value, Rep rep)
{
    return cell_place(arena_copy(&machine->arena, &value, sizeof value), rep);
}

Place
constant_atom(Machine *machine, const Expr *atom)
{
    if (atom->kind == EXPR_CON)
        return constant_place(machine, immediate(atom->con.con->tag), REP_POINTER);
    return constant_place(machine, literal_value(machine, atom->literal),
                          type_rep(atom->literal->type));
}

PlacedVar *
local_new(Compiler *compiler, Place place)
{
    return MACHINE_NEW(compiler->machine, PlacedVar,
                       .owner = place.area == AREA_CONSTANT ? NULL : compiler, .place = place);
}

Place
local_place(Compiler *compiler, PlacedVar *local)
{
    if (local->owner == compiler)
        check_register(compiler, local);
    if (local->owner == NULL || local->owner == compiler)
        return local->place;
    if (local->captured_by != compiler) {
        Capture capture = {local, local->captured_by, local->capture_index};
        g_array_append_val(compiler->captures, capture);
        local->captured_by = compiler;
        local->capture_index = compiler->captures->len - 1;
    }
    Place place = local->place;
    place.area = AREA_CAPTURE;
    place.index = local->capture_index;
    return place;
}

void
bind_place(Compiler *compiler, Var *var, Place place)
{
    if (type_rep(var->type) == REP_NONE)
        place = constant_place(compiler->machine, 0, REP_NONE);
    place.evaluated |= type_is_unlifted(var->type);
    set_placed_note(var, local_new(compiler, place));
}

void
rebind_place(Compiler *compiler, Var *var, Place place)
{
    PlacedVar *home = placed_note(var)->home;
    bind_place(compiler, var, place);
    placed_note(var)->home = home;
}

void
bind_given(Compiler *compiler, Given *given, Place place)
{
    place.evaluated = true;
    g_hash_table_insert(compiler->machine->tables.givens, given, local_new(compiler, place));
}

void
bind_absent(Compiler *compiler, Var *var)
{
    Machine *machine = compiler->machine;
    Object *trap = static_object(machine, forbidden_info(machine, var, CLAIM_ABSENT), 1);
    bind_place(compiler, var, constant_place(machine, (Value)trap, REP_POINTER));
}

void
watch(Compiler *compiler, Var *var)
{
    Machine *machine = compiler->machine;
    if (!machine->verifying || var->occurrence.count == 0 || type_is_unlifted(var->type))
        return;
    if (var_claims(var, CLAIM_ABSENT)) {
        bind_absent(compiler, var);
        return;
    }
    if (!var_claims(var, CLAIM_ONCE))
        return;
    Place place = local_place(compiler, placed_note(var));
    if (place.evaluated)
        return;

    Assembler *code = &compiler->code;
    Place watched = new_local(code, REP_POINTER);
    emit(code, OP_WATCH);
    emit_safe_point(code);
    emit_target(code, watched);
    emit_info(code, MACHINE_NEW(machine, Info, .kind = OBJECT_WATCHED, .size = 1, .pointers = 1,
                                .next = forbidden_info(machine, var, CLAIM_ONCE)));
    emit_source(code, place);
    rebind_place(compiler, var, watched);
}

Place
atom_place(Compiler *compiler, const Expr *atom)
{
    Var *var = atom_var(atom);
    if (var == NULL)
        return constant_atom(compiler->machine, expr_without_casts(atom));
    if (var->global != NULL)
        return top_level(compiler->machine, var)->place;
    return local_place(compiler, placed_note(var));
}

Place
dictionary_entry(Compiler *compiler, Place dictionary, guint entry)
{
    Place place = new_local(&compiler->code, REP_POINTER);
    emit(&compiler->code, OP_ENTRY);
    emit_target(&compiler->code, place);
    emit_source(&compiler->code, dictionary);
    emit_word(&compiler->code, entry);
    return place;
}

static Place
evidence_place(Compiler *compiler, Evidence *evidence)
{
    Machine *machine = compiler->machine;
    if (evidence->kind == EVIDENCE_GIVEN)
        return local_place(compiler, g_hash_table_lookup(machine->tables.givens, evidence->given));
    Value *cell = closed_dictionary(machine, evidence);
    if (cell != NULL)
        return cell_place(cell, REP_POINTER);
    Places arguments = argument_places(compiler, evidence->args, (Exprs){0});
    if (evidence->kind == EVIDENCE_SUPER)
        return dictionary_entry(compiler, arguments.items[0], evidence->index);

    Assembler *code = &compiler->code;
    Place place = new_local(code, REP_POINTER);
    emit(code, OP_DICTIONARY);
    emit_safe_point(code);
    emit_word(code, arguments.count);
    emit_target(code, place);
    emit_cell(code, (Cell){.pointer = evidence});
    emit_sources(code, arguments);
    return place;
}

Places
argument_places(Compiler *compiler, Evidences evidence, Exprs atoms)
{
    Places places = {0};
    FOR_EACH (dictionary, evidence)
        PUSH(compiler, places, evidence_place(compiler, dictionary));
    FOR_EACH (atom, atoms)
        PUSH(compiler, places, atom_place(compiler, atom));
    return places;
}

Place
field_place(Compiler *compiler, Place object, guint position, Rep rep)
{
    Place place = new_local(&compiler->code, rep);
    emit(&compiler->code, OP_FIELD);
    emit_target(&compiler->code, place);
    emit_source(&compiler->code, object);
    emit_word(&compiler->code, position);
    return place;
}

Place
evaluable_place(Compiler *compiler, Place place)
{
    /* Where demands are counted or checked, a variable has to go on pointing at its thunk. */
    const Machine *machine = compiler->machine;
    bool observed = !place.evaluated && (machine->counting || machine->verifying);
    if (place.area != AREA_CONSTANT && place.area != AREA_REGISTER && !observed)
        return place;
    Place copy = new_local(&compiler->code, REP_POINTER);
    emit_move(&compiler->code, copy, place);
    copy.evaluated = place.evaluated;
    copy.hosts = place.hosts;
    return copy;
}

Place
evaluated_place(Compiler *compiler, Place place)
{
    if (place.evaluated)
        return place;
    place = evaluable_place(compiler, place);
    emit_evaluating(&compiler->code, OP_EVALUATE, place);
    place.evaluated = true;
    return place;
}

Reps
place_reps(Machine *machine, Places places)
{
    Reps reps = {ARENA_NEW_ARRAY(&machine->arena, Rep, places.count), places.count, 0};
    FOR_EACH (place, places)
        reps.items[place_at] = place.rep;
    return reps;
}
