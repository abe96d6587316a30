/* Makes a field strict where all that is ever stored in it can be evaluated at once. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/list_forms.h"
#include "passes/shared/totality/totality.h"

typedef bool Wanted(const Totality *totality, const DataCon *con, guint index);

typedef struct Tightener {
    Arena arena;
    Map excluded; /* Constructors, fields, and the variables that ranges are bound to. */
    Map changed;  /* The fields that this run has made strict. */
    Binding *top;
} Tightener;

static void
exclude_constructor(Expr *expr, void *data)
{
    Tightener *tightener = data;
    if (expr->kind == EXPR_CON)
        map_put_in(&tightener->arena, &tightener->excluded, expr->con.con->name.id, expr->con.con);
}

/* Evaluating `[1 .. n]` only makes the thunk of its tail, and a cell besides. */
static void
exclude_ranges(Expr *expr, void *data)
{
    Tightener *tightener = data;
    if (expr->kind == EXPR_LET) {
        Binding *binding = expr->let.bindings.items[0];
        const Expr *value = binding->value;
        while (value->kind == EXPR_LET)
            value = value->let.body;
        if (form_is_range(form_of(value)))
            map_put_in(&tightener->arena, &tightener->excluded, binding->var->name.id, binding);
    }
    for (guint i = 0; expr->kind == EXPR_CON && i < expr->con.args.count; i++) {
        const Var *stored = atom_var(expr->con.args.items[i]);
        Field *field = &expr->con.con->fields.items[i];
        if (stored != NULL && map_get(&tightener->excluded, stored->name.id) != NULL)
            map_put_in(&tightener->arena, &tightener->excluded, map_address_key(field), field);
    }
}

static bool
omits_field(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "missingField");
}

/* GHC refuses `C {}` for a strict field, even in code that never runs. */
static void
find_exclusions(Tightener *tightener, Program *program)
{
    FOR_EACH_TOP (binding, program->bindings) {
        if (binding->var->global->frozen || binding_mentions_any(binding, omits_field, NULL))
            expr_each_node(binding->value, exclude_constructor, tightener);
        if (!name_is_imported(&binding->var->name) && binding_has(binding, HAS_LET))
            expr_each_node(binding->value, exclude_ranges, tightener);
    }
}

/* The text of the binding means the same as before, so it need not be printed anew. */
static void
force_stores(Expr **place, void *data)
{
    Tightener *tightener = data;
    Expr *expr = *place;
    expr_visit_children(expr, force_stores, data);
    for (guint i = expr->kind == EXPR_CON ? expr->con.args.count : 0; i-- > 0;) {
        const Field *field = &expr->con.con->fields.items[i];
        Expr *arg = expr->con.args.items[i];
        if (map_get(&tightener->changed, map_address_key(field)) == NULL || expr_is_constant(arg))
            continue;
        Var *value = var_new(atom_var(arg) != NULL ? atom_var(arg)->name.text : symbol("x"),
                             arg->span, expr_type(arg));
        expr->con.args.items[i] = expr_var(arg->span, value);
        *place = expr_force(expr->span, value, arg, *place);
        binding_touch(tightener->top);
    }
}

static bool
may_be_strict(const Field *field)
{
    return !field->strict && !field->by_name && field->type->kind != TYPE_FORALL &&
           !type_is_unlifted(field->type) && !type_is_callable(field->type);
}

static void
report(PassContext *context, const DataCon *con, guint index, Cost cost)
{
    const Var *selector = con->fields.items[index].selector;
    pass_report(context, NULL, selector != NULL ? selector->name.span : con->name.span,
                "makes %s of `%s` strict, since all that is stored there is %s",
                selector != NULL ? lasting_printf("the field `%s`", selector->name.text->text)
                                 : lasting_printf("field %u", index + 1),
                con->name.text->text, cost_in_words(cost));
}

static void
tighten(PassContext *context, Program *program, Wanted *wanted)
{
    Tightener tightener = {0};
    if (program->totality == NULL)
        return;
    find_exclusions(&tightener, program);
    FOR_EACH (type, program->datatypes) {
        if (type->sort != TYCON_DATA || !datatype_is_private(program, type))
            continue;
        FOR_EACH (con, type->constructors) {
            FOR_INDEX (i, con->fields) {
                Field *field = &con->fields.items[i];
                if (map_get(&tightener.excluded, con->name.id) != NULL ||
                    map_get(&tightener.excluded, map_address_key(field)) != NULL ||
                    !may_be_strict(field) || !wanted(program->totality, con, i))
                    continue;
                field->strict = field->is_tightened = true;
                map_put_in(&tightener.arena, &tightener.changed, map_address_key(field), field);
                report(context, con, i, cost_of_field(program->totality, con, i));
            }
        }
    }
    for (guint i = 0; tightener.changed.count > 0 && i < program->bindings.count; i++) {
        tightener.top = program->bindings.items[i];
        if (!name_is_imported(&tightener.top->var->name))
            force_stores(&tightener.top->value, &tightener);
    }
    arena_clear(&tightener.arena);
}

/* A field that only ever gets values has no thunks to lose, but a number can lose its box. A value
 * of unknown type costs a call to evaluate, each time that it is copied to another node. */
static bool
gains_from_strictness(const Totality *totality, const DataCon *con, guint index)
{
    Cost cost = cost_of_field(totality, con, index);
    const Type *type = con->fields.items[index].type;
    return cost <= totality->affordable && type->kind != TYPE_VAR &&
           (cost != COST_NONE || type_is_box(type));
}

static void
strict_fields(PassContext *context, Program *program)
{
    tighten(context, program, gains_from_strictness);
}

const Pass pass_strict_fields = {
    .name = "strict-fields",
    .summary = "makes a field strict where all that it ever holds is cheap and cannot fail",
    .rewrites = true,
    .needs = FACT_TOTALITY,
    .keeps = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = strict_fields,
};
