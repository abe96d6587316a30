/* Gives a derived `==` a copy that the other passes can improve. Without -O, GHC's own suspends the
 * comparison of each field as an argument of `&&`. */
#include "core/clone.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/manager/placement.h"

enum {
    MOST_FIELDS = 60, /* Over all constructors. */
};

typedef struct Writer {
    PassContext *context;
    Placement *placement;
    Map copies; /* From the method of an instance to its copy. */
    Binding *top;
} Writer;

static bool
is_worth_writing(const TyCon *type)
{
    guint fields = 0, widest = 0;
    FOR_EACH (con, type->constructors) {
        fields += MAX(1, con->fields.count);
        widest = MAX(widest, con->fields.count);
    }
    return widest > 1 && fields <= MOST_FIELDS;
}

static bool
is_derived_equality(const Var *var, G_GNUC_UNUSED void *unused)
{
    const Global *global = var->global;
    if (name_is_imported(&var->name) || global == NULL || global->instance == NULL ||
        !global->instance->derived || global->frozen || !var_is_known(global->method, "=="))
        return false;
    const Type *type = global->instance->head->args.items[0];
    return type->kind == TYPE_CON && !name_is_imported(&type->con->name) &&
           is_worth_writing(type->con);
}

static void write_at(Expr **place, bool repeats, void *data);

static Var *
copy_of(Writer *writer, const Var *method)
{
    Var *var = map_get(&writer->copies, method->name.id);
    if (var != NULL)
        return var;
    var = derived_var(method, "", method->type);
    map_put(&writer->copies, method->name.id, var);
    Binding *copy = clone_binding(method->global->binding, var);
    placement_add(writer->placement, writer->top, copy);
    pass_report(writer->context, writer->top, method->global->instance->span,
                "wrote out `==` from the derived %s", type_show(method->global->instance->head));
    binding_each_place(copy, write_at, writer);
    return var;
}

static void
write_at(Expr **place, bool repeats, void *data)
{
    Writer *writer = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR && repeats && is_derived_equality(expr->ref.var, NULL)) {
        *place = expr_ref(expr->span, copy_of(writer, expr->ref.var), expr->ref.types,
                          expr->ref.evidence);
        binding_mark_changed(writer->top);
    }
}

static bool
compares_by_derived(const Turn *turn)
{
    return binding_mentions_any(turn->top, is_derived_equality, NULL);
}

static void
write_in_binding(const Turn *turn)
{
    Writer *writer = turn->state;
    writer->top = turn->top;
    writer->placement = turn->placement;
    binding_each_place(turn->top, write_at, writer);
}

static void
write_out(PassContext *context, Program *program)
{
    take_turns(context, program, (Turns){compares_by_derived, write_in_binding},
               &(Writer){.context = context});
}

const Pass pass_write_out = {
    .name = "write-out",
    .summary = "copies a derived `==`, so that it can be optimised",
    .rewrites = true,
    .run = write_out,
};
