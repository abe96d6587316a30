/* Compiles what the memory analyses found: reuse, cells on the stack, and the checks of both. */
#pragma once

#include "machine/compile/compiler.h"

/* Notes where the cell that this case matches dies, and what is built in it. */
void plan_reuse(Compiler *compiler, const Var *binder);
/* At the start of an alternative. */
void let_cells_die(Compiler *compiler, const Alt *alt);
/* Whether the constructor `expr` is to be built in a dead cell. When verifying, it only counts so.
 */
bool has_dead_cell(Compiler *compiler, const Expr *expr);
void build_in_dead_cell(Compiler *compiler, const Expr *expr, Allocation allocation, Place target);
/* Compiles, up to its label, an unboxed tuple that is a case's scrutinee. It may take an array
 * instead of copying it. */
void compile_scrutinee(Compiler *compiler, const Expr *match, const Destination *destination);

/* Allocates a let's object in a dead cell, in a region or in the heap. `destination` is that of the
 * let's body. */
Place allocate_for(Compiler *compiler, const Binding *binding, Allocation allocation,
                   const Destination *destination);
/* Pops the cells that were pushed for these variables. */
void pop_cells(Compiler *compiler, Vars pushed);

/* The rest does something only when verifying. */

/* Checks that an evaluated value is neither recycled nor popped. */
void check_alive(Compiler *compiler, Place value);
/* Once a case has read the fields of a value that it may have hosted. */
void expire_result(Compiler *compiler, const Var *binder, Place value);
/* At the start of an alternative, while Compiler.host is set. Its region ends unless `next` only
 * matches a value. */
void expire_fields(Compiler *compiler, const Expr *next);
/* At the start of a function's body. */
void open_account(Compiler *compiler, Vars params);
void charge_cell(Compiler *compiler);
/* Just before a call, whose cells then count for the caller too. */
void pay_for_call(Compiler *compiler, const Var *callee, guint argument_count);
