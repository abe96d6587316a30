/* Collects the instructions of one function or thunk, then lays out its frame, finds what is live
 * at each Resume, and writes the bytecode. */
#pragma once

#include "facts/memory.h"
#include "machine/runtime/bytecode.h"

typedef enum Area {
    AREA_LOCAL,   /* A parameter, or a slot that the code writes. */
    AREA_CAPTURE, /* A free variable, which is copied into the frame on entry. */
    AREA_CONSTANT,
    AREA_REGISTER, /* A global register, which has both an index and a cell. */
} Area;

/* Where a word is found. */
typedef struct Place {
    Area area;
    Rep rep;
    bool evaluated; /* Known not to be a thunk. */
    Hosting hosts;  /* When a value is computed into it. */
    guint index;
    Value *cell; /* A constant's. */
    Unit *unit;  /* What a constant keeps alive. */
} Place;

typedef VEC(Place) Places;
typedef guint Label;

typedef struct Assembler {
    Machine *machine;
    GArray *items;
    guint arity;
    guint depth; /* The locals in scope, parameters included. Leaving a scope resets it. */
    guint deepest;
    guint labels;
    guint last_instruction; /* An index into `items`. */
    guint stretch;          /* Counts the places that control may come to from other code. */
} Assembler;

void assembler_start(Assembler *code, Machine *machine, guint arity);
/* Sets the code of `info`, and fills in its unit, or gives it one if it needs one. There is an
 * index in the closure's payload for each capture. */
void assembler_finish(Assembler *code, Info *info, Indices capture_positions);

Place new_local(Assembler *code, Rep rep);
Label new_label(Assembler *code);
void put_label(Assembler *code, Label label);

/* An instruction is its opcode, then its operands in the order that bytecode.h gives. */
void emit(Assembler *code, Opcode opcode);
void emit_cell(Assembler *code, Cell cell);
void emit_word(Assembler *code, guint64 word);
void emit_info(Assembler *code, const Info *info); /* Also keeps its unit alive. */
void emit_source(Assembler *code, Place place);
void emit_sources(Assembler *code, Places places);
/* Takes no cell, and keeps a register live up to the instruction. */
void emit_kept(Assembler *code, Place place);
/* The instruction writes `count` slots from this one on. */
void emit_targets(Assembler *code, Place first, guint count);
void emit_target(Assembler *code, Place place);
void emit_label(Assembler *code, Label label);

/* The R of an instruction that may collect before it does anything else. */
void emit_safe_point(Assembler *code);
/* The R of a call. */
void emit_return_point(Assembler *code, Place result);
/* The R and V of an instruction that evaluates a slot. */
void emit_evaluating(Assembler *code, Opcode opcode, Place slot);

void emit_move(Assembler *code, Place to, Place from);
void emit_jump(Assembler *code, Label label);
