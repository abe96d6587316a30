/* Code that is not followed. By parametricity, what it gives out at a type variable is what it was
 * given at that variable, though perhaps inside a new thunk. */
#include "core/query.h"
#include "facts/demand.h"
#include "passes/shared/totality/inquiry.h"

enum {
    DEEPEST_DATA = 4,
    MOST_STEPS = 200,
};

typedef struct Crossing {
    Graph *graph;
    TyVars vars;
    Slot *slots;       /* One for each of those. */
    bool is_primitive; /* Then it makes no thunks. */
    bool fails;
    guint steps;
} Crossing;

static void cross(Crossing *crossing, Type *type, Web *web, bool is_given, guint depth);

static const Slot *
slot_of_variable(const Crossing *crossing, const Type *type)
{
    if (type->kind == TYPE_VAR && type->args.count == 0)
        FOR_EACH (var, crossing->vars)
            if (var == type->var)
                return &crossing->slots[var_at];
    return NULL;
}

static void
mark_variables(Crossing *crossing, const Type *type, Mark marks)
{
    FOR_EACH (var, crossing->vars) {
        if (!type_mentions(type, var))
            continue;
        web_mark(crossing->graph, crossing->slots[var_at].web, marks);
        node_raise(crossing->graph, crossing->slots[var_at].cost, COST_UNKNOWN);
    }
}

/* `is_given` says that the value comes from the foreign code. */
static void
cross_slot(Crossing *crossing, Type *type, Slot slot, bool is_given, guint depth)
{
    const Slot *own = crossing->is_primitive ? slot_of_variable(crossing, type) : NULL;
    if (own != NULL)
        slot_flow(crossing->graph, is_given ? *own : slot, is_given ? slot : *own);
    else if (is_given)
        node_raise(crossing->graph, slot.cost, COST_UNKNOWN);
    cross(crossing, type, slot.web, is_given, depth);
}

static bool
has_plain_constructors(const TyCon *type)
{
    FOR_EACH (con, type->constructors)
        if (con->existentials.count > 0 || con->context.count > 0)
            return false;
    return type->constructors.count > 0;
}

static void
cross_data(Crossing *crossing, Type *type, Web *web, bool is_given, guint depth)
{
    Graph *graph = crossing->graph;
    FOR_EACH (con, type->con->constructors) {
        if (is_given)
            note_construction(graph, web, con);
        FOR_INDEX (i, con->fields) {
            Type *field = datacon_field_type(con, i, type->args);
            if (type->con->sort == TYCON_NEWTYPE) {
                cross(crossing, field, web, is_given, depth);
                continue;
            }
            Slot slot = web_field(graph, web, con, i);
            if (!type_equal(field, type)) {
                cross_slot(crossing, field, slot, is_given, depth + 1);
                continue;
            }
            web_unify(graph, slot.web, web);
            if (is_given && !con->fields.items[i].strict)
                node_raise(graph, slot.cost, COST_UNKNOWN);
        }
    }
}

static void
cross(Crossing *crossing, Type *type, Web *web, bool is_given, guint depth)
{
    Graph *graph = crossing->graph;
    const Slot *own = slot_of_variable(crossing, type);
    bool may_open =
        type->kind == TYPE_CON && depth < DEEPEST_DATA && crossing->steps++ < MOST_STEPS;
    if (own != NULL) {
        web_unify(graph, own->web, web);
    } else if (type->closed || type_is_known(type, "State#")) {
        web_mark(graph, web, is_given ? FOREIGN : ESCAPES);
    } else if (may_open && type_is_function(type)) {
        cross_slot(crossing, type->args.items[0], web_parameter(graph, web), !is_given, depth);
        Slot result = web_result(graph, web);
        if (is_given) {
            node_raise(graph, result.cost, COST_UNKNOWN);
            node_flag(graph, result.cost, crossing->fails ? 0 : NODE_LABOURS);
        } else {
            web_mark(graph, web, FORCED);
        }
        cross(crossing, type->args.items[1], result.web, is_given, depth);
    } else if (may_open && (type_is_known(type, "Array#") || type_is_known(type, "Reference#"))) {
        cross_slot(crossing, type->args.items[0], web_cell(graph, web), true, depth + 1);
        cross_slot(crossing, type->args.items[0], web_cell(graph, web), false, depth + 1);
    } else if (may_open && has_plain_constructors(type->con) &&
               type->args.count == type->con->params.count) {
        cross_data(crossing, type, web, is_given, depth);
    } else {
        web_mark(graph, web, ANYTHING);
        mark_variables(crossing, type, ANYTHING);
    }
}

static bool
never_returns(const Var *var)
{
    return (var->facts.signature != NULL && var->facts.signature->diverges) ||
           (var_has_role(var, ROLE_PRIMITIVE) && var->global->primitive == PRIMITIVE_RAISE);
}

/* `unsafeCoerce` and `unsafePerformIO` are not what their types say. */
static bool
is_parametric(const Var *var)
{
    if (var_has_role(var, ROLE_PRIMITIVE) || var_has_role(var, ROLE_METHOD) || never_returns(var))
        return true;
    return var->global->binding != NULL && var->inlining != INLINE_NEVER;
}

/* Whether its methods return no new values of the type. The user's `max` might. */
static bool
only_inspects(const Type *predicate, const Dictionary *dictionary)
{
    return type_is_known(predicate, "Show") || type_is_known(predicate, "Eq") ||
           (type_is_known(predicate, "Ord") && dictionary != NULL && dictionary->is_trusted);
}

Slot
slot_by_type(Inquiry *inquiry, const Var *var, Dictionaries dictionaries)
{
    Graph *graph = &inquiry->graph;
    dictionaries_escape(inquiry, dictionaries);
    Slot value = slot_fresh(graph);
    if (var_arity(var) == 0)
        node_raise(graph, value.cost, COST_UNKNOWN);
    if (!is_parametric(var)) {
        web_mark(graph, value.web, FOREIGN);
        return value;
    }
    TyVars vars = type_bound_vars(var->type);
    Crossing crossing = {graph, vars, ARENA_NEW_ARRAY(&graph->arena, Slot, vars.count),
                         .is_primitive = var_has_role(var, ROLE_PRIMITIVE),
                         .fails = never_returns(var)};
    FOR_INDEX (i, vars) {
        crossing.slots[i] = slot_fresh(graph);
        web_mark(graph, crossing.slots[i].web, FORCED);
    }
    Types context = type_context(var->type);
    FOR_EACH (predicate, context) {
        const Dictionary *dictionary =
            predicate_at < dictionaries.count ? dictionaries.items[predicate_at] : NULL;
        mark_variables(&crossing, predicate,
                       only_inspects(predicate, dictionary) ? ESCAPES : ANYTHING);
    }
    cross(&crossing, type_body(var->type), value.web, true, 0);
    return value;
}
