#include "machine/compile/centres.h"

static bool
is_profiled(const Compiler *compiler)
{
    return compiler->machine->tracker.profile != NULL;
}

void
move_to_centre(Compiler *compiler, Span span, const Var *binder)
{
    if (is_profiled(compiler) && span_is_users(span))
        compiler->centre =
            tracker_centre_at(&compiler->machine->tracker, span, binder, compiler->top);
}

void
move_to_binding(Compiler *compiler, const Binding *binding)
{
    const Var *var = binding->var;
    move_to_centre(compiler, thunk_span(var, binding->value), var->written ? var : NULL);
}

static void
emit_centre_or(Compiler *compiler, Opcode in_library)
{
    bool is_current = compiler->chosen_in == compiler->code.stretch + 1 &&
                      compiler->chosen_centre == compiler->centre;
    if (!is_profiled(compiler) || is_current)
        return;
    compiler->chosen_centre = compiler->centre;
    compiler->chosen_in = compiler->code.stretch + 1;
    emit(&compiler->code, compiler->centre != NULL ? OP_AT_CENTRE : in_library);
    if (compiler->centre != NULL)
        emit_word(&compiler->code, compiler->centre->index);
}

void
begin_function_at_centre(Compiler *compiler)
{
    emit_centre_or(compiler, OP_AT_CALLERS);
}

void
begin_thunk_at_centre(Compiler *compiler)
{
    emit_centre_or(compiler, OP_AT_THUNKS);
}

void
charge_to_centre(Compiler *compiler)
{
    emit_centre_or(compiler, OP_AT_FRAMES);
}

void
charge_object_to_centre(Compiler *compiler, const Info *info)
{
    charge_to_centre(compiler);
    if (is_profiled(compiler) && (info->kind == OBJECT_THUNK || info->kind == OBJECT_SINGLE_ENTRY))
        emit(&compiler->code, OP_CHARGE_THUNK);
}

void
charge_to_maker(Compiler *compiler, Place function)
{
    if (!is_profiled(compiler))
        return;
    emit(&compiler->code, OP_AT_CLOSURES);
    emit_source(&compiler->code, function);
}
