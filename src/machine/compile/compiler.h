/* From Core to bytecode: what the parts of the compiler share. */
#pragma once

#include "machine/compile/globals.h"
#include "machine/compile/layout.h"
#include "machine/runtime/state.h"

typedef struct Compiler Compiler;

/* What a variable or a given stands for. An alias shares it. */
typedef struct PlacedVar {
    Compiler *owner; /* NULL for a constant. */
    Place place;
    /* The innermost closure that is being compiled and has captured it. */
    Compiler *captured_by;
    guint capture_index;
    /* A join point's `place` is its first parameter. */
    bool is_join_point;
    Label label;
    /* For a parameter in a register: its own PlacedVar, also after a check has wrapped it. */
    struct PlacedVar *home;
    Place stamp; /* With `promise`, only when verifying; see registers.h. */
    const Promise *promise;
    VEC(Promise *) probed; /* Those whose checks need every demand to go through its probe. */
} PlacedVar;

DEFINE_VAR_NOTE(PlacedVar, placed)

typedef VEC(PlacedVar *) Locals;

typedef struct Capture {
    PlacedVar *local;
    Compiler *outer; /* What captured it before. */
    guint outer_index;
} Capture;

/* Compiles one function or thunk. */
struct Compiler {
    Machine *machine;
    Assembler code;
    const Info *info;         /* Describes the running frame. */
    const Var *top;           /* The top-level binding that it is in. */
    const CostCentre *centre; /* Of the code at hand. NULL in the library, or unless profiled. */
    /* What the last instruction for a centre chose, and in which stretch of `code`, plus one. */
    const CostCentre *chosen_centre;
    guint chosen_in;
    GArray *captures; /* Of Capture. Nested closures make many, so they are freed early. */
    Vars pushed;      /* The lets just before here whose cells are on the stack. */
    const Var *host;  /* When verifying: the case whose region may still hold a result's fields. */
    PlacedVar *account; /* When verifying: that of the call which pays for this code, if any. */
};

/* Where an expression's value goes: to the caller, or to slots and then a label. */
typedef struct Destination {
    bool returns;
    Place first;
    guint count; /* Not 1 only for an unboxed tuple. */
    Label done;
} Destination;

/* An object that is ready to be allocated. */
typedef struct Allocation {
    const Info *info;
    Places payload;
} Allocation;

/* Some parameters of a lambda, from `from` up to `to`, that make one function. Only the checking
 * of one-shot claims ever splits a lambda into more than one stage. */
typedef struct Stage {
    Givens givens;
    Vars params;
    guint from, to;
    const Expr *body;
    const TopLevel *direct; /* If set, its direct entry has the body. */
} Stage;

#define PUSH(compiler, vec, ...) VEC_PUSH_IN(&(compiler)->machine->arena, vec, __VA_ARGS__)

/* place.c: variables, atoms and evidence */

Place constant_place(Machine *machine, Value value, Rep rep);
/* A literal, or a constructor without fields. */
Place constant_atom(Machine *machine, const Expr *atom);
PlacedVar *local_new(Compiler *compiler, Place place);
/* The place as this closure sees it, which may add a capture. */
Place local_place(Compiler *compiler, PlacedVar *local);
void bind_place(Compiler *compiler, Var *var, Place place);
/* The same for a variable that a check has wrapped. */
void rebind_place(Compiler *compiler, Var *var, Place place);
void bind_given(Compiler *compiler, Given *given, Place place);
/* Makes any demand for the variable refute the claim that it is absent. */
void bind_absent(Compiler *compiler, Var *var);
/* When verifying, rebinds a parameter, field or alias so that its claims are checked. */
void watch(Compiler *compiler, Var *var);
Place atom_place(Compiler *compiler, const Expr *atom);
/* The dictionaries and then the atoms. */
Places argument_places(Compiler *compiler, Evidences evidence, Exprs atoms);
Place dictionary_entry(Compiler *compiler, Place dictionary, guint entry);
Place field_place(Compiler *compiler, Place object, guint position, Rep rep);
/* A slot with the same value that an instruction may evaluate in place. */
Place evaluable_place(Compiler *compiler, Place place);
Place evaluated_place(Compiler *compiler, Place place);
Reps place_reps(Machine *machine, Places places);

/* expr.c */

void compile_expr(Compiler *compiler, const Expr *expr, const Destination *destination);
/* For a value of so many words. put_label(done) ends it. */
Destination slots_destination(Compiler *compiler, Reps reps);
Place compile_to_slot(Compiler *compiler, const Expr *expr, Rep rep);
/* An instruction writes the value to the place from the first, then the second passes it on. */
Place result_place(Compiler *compiler, const Destination *destination, Rep rep);
void finish_with(Compiler *compiler, Place result, const Destination *destination);
/* These pass on a word as it is, and a value after evaluating it. */
void deliver(Compiler *compiler, Place place, const Destination *destination);
void deliver_evaluated(Compiler *compiler, Place place, const Destination *destination);
void deliver_new(Compiler *compiler, Allocation allocation, const Destination *destination);
Place box_number(Compiler *compiler, Place number, Place target);
Allocation arrange(Compiler *compiler, const Layout *layout, Places parts);
Allocation prepare_constructor(Compiler *compiler, const Expr *expr);
Place allocate(Compiler *compiler, Allocation allocation);
void count_step(Compiler *compiler);

/* call.c */

/* `function` is applied to its evidence and to `atoms`, of which there is at least one or other. */
void compile_call(Compiler *compiler, const Expr *function, Exprs atoms,
                  const Destination *destination);
void call_place(Compiler *compiler, Place function, Places arguments,
                const Destination *destination);
/* `kept` has the registers that the callee will read. */
void call_entry(Compiler *compiler, const Info *function, Places arguments, Places kept,
                const Destination *destination);
void compile_primitive(Compiler *compiler, const TopLevel *top, Places arguments,
                       const Destination *destination);
/* If `expr` compares two numbers, jumps to `otherwise` when the answer is no, and returns true. */
bool compile_comparison(Compiler *compiler, const Expr *expr, Label otherwise);

/* case.c, let.c */

void compile_case(Compiler *compiler, const Expr *expr, const Destination *destination);
void compile_let(Compiler *compiler, const Expr *expr, const Destination *destination);

/* closure.c */

bool binding_is_function(const Binding *binding);
Stage first_stage(const Machine *machine, const Binding *binding);
Reps stage_parameters(Machine *machine, Stage stage);
/* For Info.first_param. */
const Var *stage_identity(Stage stage);
/* Has the promise checked when the call returns. `info` describes the running frame. */
void expect_on_return(Compiler *compiler, const Info *info, Place argument, const Promise *promise);
Info *function_info(Machine *machine, Reps parameters);
Info *thunk_info(Machine *machine, const Var *var, const Var *top, const Expr *value);
Allocation prepare_function(Compiler *parent, Stage stage);
Allocation prepare_thunk(Compiler *parent, const Binding *binding);
void compile_top_level(Machine *machine, TopLevel *top);

/* A thunk that stands for its one free variable. `site` may be NULL. */
Info *compile_forwarder(Machine *machine, Site *site);
/* A thunk that applies its first free variable to the others. */
Info *compile_suspension(Machine *machine, guint argument_count);
/* Runs the program, and stops with its exit status. */
const Cell *compile_start(Machine *machine, const Program *program);
