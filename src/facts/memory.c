#include "facts/memory.h"

const Memory *
facts_memory(const Facts *facts)
{
    static const Memory nothing = {0};
    const Memory *found = facts_details(facts)->memory;
    return found != NULL ? found : &nothing;
}

Memory *
memory_record(Var *var)
{
    Details *details = facts_edit_details(&var->facts);
    if (details->memory == NULL)
        details->memory = NEW(Memory);
    return details->memory;
}

bool
constructor_takes_cell(const DataCon *con)
{
    const Symbol *name = con->name.text;
    if (con->owner->sort == TYCON_UNBOXED_TUPLE || con->fields.count + con->context.count == 0)
        return false;
    return !name_is_modelled(&con->name) ||
           !(symbol_is(name, "I#") || symbol_is(name, "C#") || symbol_is(name, "W#"));
}

bool
type_is_flat(const Type *type)
{
    if (type->kind != TYPE_CON || type->con->sort == TYCON_NEWTYPE || type_is_unboxed_tuple(type))
        return false;
    if (type->con->constructors.count == 0)
        return type->args.count == 0 ||
               (type->con->unlifted && name_is_known(&type->con->name, "State#"));
    FOR_EACH (con, type->con->constructors)
        if (con_at >= LARGEST_BOUND || constructor_takes_cell(con))
            return false;
    return true;
}

bool
binding_takes_cell(const Binding *binding)
{
    const Expr *value = expr_without_casts(binding->value);
    if (binding->givens.count > 0)
        return true;
    if (value->kind == EXPR_CON)
        return constructor_takes_cell(value->con.con);
    return !expr_is_atom(value) && !binding->var->occurrence.join_point;
}

Var *
array_given_to(const Expr *expr, const char *primitive)
{
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (callee == NULL || !var_has_role(callee, ROLE_PRIMITIVE) || expr->call.args.count < 2 ||
        !symbol_is(callee->name.text, primitive))
        return NULL;
    return atom_var(expr->call.args.items[0]);
}

const char *
reuse_text(const Expr *match, const Expr *reuser)
{
    const Var *var = atom_var(match->match.scrutinee);
    const char *cell = var != NULL && var->written ? lasting_printf("`%s`", var->name.text->text)
                                                   : "the value that was just matched";
    return lasting_printf("this `%s` is built in the cell of %s", reuser->con.con->name.text->text,
                          cell);
}

static const char *
bound_text(Bound bound)
{
    return bound == UNBOUNDED ? "unbounded" : lasting_printf("%u", bound);
}

void
memory_append(GString *out, const Var *var)
{
    const Memory *memory = memory_of(var);
    if (memory->unique && !type_is_flat(var->type))
        g_string_append(out, " unique");
    FOR_EACH (reuser, memory->reusers) {
        Position position = span_position(reuser->span);
        g_string_append_printf(out, " reused-by %s at %u:%u", reuser->con.con->name.text->text,
                               position.line, position.column);
    }
    if (memory->overwrites != NULL)
        g_string_append(out, " in-place");
    if (memory->recycled)
        g_string_append(out, " recycled");
    if (memory->on_stack)
        g_string_append(out, " on-stack");
    if (memory->hosts != HOSTS_NOTHING)
        g_string_append(out, memory->hosts == HOSTS_RESULT ? " hosts" : " hosts-fields");
    if (memory->values != 0)
        g_string_append(out, " for-caller");
    const Footprint *footprint = memory->footprint;
    if (footprint != NULL)
        g_string_append_printf(out, " cells %s lasting %s calls %s", bound_text(footprint->cells),
                               bound_text(footprint->lasting), bound_text(footprint->calls));
}
