/* Stands in for library code, without reading it. A function can get a value of a type variable
 * only from its caller, so at each mention what goes in at `a` is all that comes out at `a`. That
 * holds for GHC's library as for ours, and keeps one use of `map` apart from another. */
#include "passes/shared/closures/closures.h"

enum {
    MOST_PORTS = 40,
    LARGEST_PORT_TYPE = 100,
    MOST_SHARED = 8, /* For one variable. */
};

/* Where values of one type cross into the library, and out of it. */
typedef struct Port {
    const Type *type;
    Node *given, *taken;
} Port;

typedef struct Boundary {
    FlowGraph *graph;
    TyVars vars;
    VEC(Port) ports;
} Boundary;

typedef struct SharedValue {
    const Expr *mention;
    Node *node;
    const struct SharedValue *next;
} SharedValue;

static Port port_for(Boundary *boundary, const Type *type);

/* Nothing is known of what happens at this type, nor therefore to its variables. */
static Port
open_port(Boundary *boundary, const Type *type)
{
    FlowGraph *graph = boundary->graph;
    FOR_EACH (var, boundary->vars) {
        if (!type_mentions(type, var))
            continue;
        Port port = boundary->ports.items[var_at];
        node_copy(graph, port.given, &graph->to_outside);
        node_add_label(graph, port.taken, &graph->unknown);
    }
    return (Port){type, &graph->to_outside, &graph->from_outside};
}

static void
connect_function(Boundary *boundary, Port port)
{
    FlowGraph *graph = boundary->graph;
    Port from = port_for(boundary, port.type->args.items[0]);
    Port to = port_for(boundary, port.type->args.items[1]);
    node_add_use(
        graph, port.given,
        (Use){.kind = USE_CALL, .by_library = true, .argument = from.taken, .result = to.given});
    node_add_label(
        graph, port.taken,
        label_new(graph, (Label){.kind = LABEL_FUNCTION, .param = from.given, .result = to.taken}));
}

static void
connect_constructor(Boundary *boundary, Port port, const DataCon *con)
{
    FlowGraph *graph = boundary->graph;
    Node **given = ARENA_NEW_ARRAY(&graph->arena, Node *, con->fields.count);
    Node **taken = ARENA_NEW_ARRAY(&graph->arena, Node *, con->fields.count);
    Types types = VEC_FROM(port.type->args, 0);
    FOR_EACH (existential, con->existentials)
        VEC_PUSH(types, existential->type);
    FOR_INDEX (i, con->fields) {
        Type *type = datacon_field_type(con, i, types);
        Port field =
            con->context.count > 0 ? open_port(boundary, port.type) : port_for(boundary, type);
        given[i] = field.given;
        taken[i] = field.taken;
    }
    if (con->owner->sort == TYCON_NEWTYPE) {
        node_copy(graph, port.given, given[0]);
        node_copy(graph, taken[0], port.taken);
    } else if (con->fields.count > 0) {
        node_add_use(graph, port.given, (Use){.kind = USE_MATCH, .con = con, .fields = given});
        node_add_label(graph, port.taken,
                       label_new(graph, (Label){.kind = LABEL_DATA, .con = con, .fields = taken}));
    }
}

static Port
add_port(Boundary *boundary, const Type *type, Node *given)
{
    FlowGraph *graph = boundary->graph;
    Port port = {type, given, node_new(graph)};
    node_add_label(graph, port.taken, &graph->thunk);
    VEC_PUSH_IN(&graph->arena, boundary->ports, port);
    return port;
}

static Port
port_for(Boundary *boundary, const Type *type)
{
    if (type->size > LARGEST_PORT_TYPE)
        return open_port(boundary, type);
    FOR_EACH (port, boundary->ports)
        if (type_equal(port.type, type))
            return port;
    Node *given = node_for_type(boundary->graph, type);
    if (given == NULL)
        return (Port){type, NULL, NULL};
    /* A type without constructors is a reference or an array, which any mention can read. */
    if (type->kind != TYPE_CON || boundary->ports.count >= MOST_PORTS ||
        (!type_is_function(type) && type->con->constructors.count == 0))
        return open_port(boundary, type);

    Port port = add_port(boundary, type, given);
    if (type_is_function(type))
        connect_function(boundary, port);
    FOR_EACH (con, type->con->constructors)
        connect_constructor(boundary, port, con);
    return port;
}

static bool
is_library_evidence(Evidences evidence)
{
    FOR_EACH (proof, evidence)
        if (proof->kind != EVIDENCE_INSTANCE || span_is_users(proof->instance->span) ||
            !is_library_evidence(proof->args))
            return false;
    return true;
}

static bool
is_higher_kinded(const TyVar *var)
{
    return var->kind != NULL && type_is_function(var->kind);
}

/* Fills in the monads and containers, if they are the library's own. */
static Type *
visible_type(const Expr *mention)
{
    Type *type = mention->ref.var->type;
    TyVars vars = type_bound_vars(type);
    if (mention->ref.evidence.count == 0 || !is_library_evidence(mention->ref.evidence))
        return type_body(type);
    Types types = VEC_SIZED(Types, vars.count);
    FOR_EACH (var, vars)
        types.items[var_at] = is_higher_kinded(var) ? mention->ref.types.items[var_at] : var->type;
    return type_instantiate(type, types);
}

/* The function itself keeps its name, for as many arguments as its lambda has. */
static Node *
named_value(Boundary *boundary, Expr *mention, const Type *type, guint supplied)
{
    FlowGraph *graph = boundary->graph;
    const Var *var = mention->ref.var;
    const Expr *lambda = var->global->binding != NULL ? binding_lambda(var->global->binding) : NULL;
    if (lambda == NULL || supplied == lambda->lambda.params.count || !type_is_function(type))
        return port_for(boundary, type).taken;
    Label label = {.kind = LABEL_FUNCTION,
                   .param = port_for(boundary, type->args.items[0]).given,
                   .result = named_value(boundary, mention, type->args.items[1], supplied + 1),
                   .callee = {lambda, var, supplied}};
    Node *node = node_new(graph);
    node_add_label(graph, node, label_new(graph, label));
    return node;
}

static Node *
fresh_value(FlowGraph *graph, Expr *mention)
{
    Type *type = mention->ref.var->type;
    Boundary boundary = {.graph = graph, .vars = type_bound_vars(type)};
    FOR_EACH (var, boundary.vars) {
        Port port = add_port(&boundary, var->type, node_new(graph));
        node_copy(graph, port.given, port.taken);
    }
    /* A method can make a value of its class's type, and can call one. */
    Types context = type_context(type);
    FOR_EACH (predicate, context)
        open_port(&boundary, predicate);
    return named_value(&boundary, mention, visible_type(mention), 0);
}

/* Whether no function passes through its type variables, so that it need not be kept apart. */
static bool
may_share(FlowGraph *graph, const Expr *mention)
{
    TyVars vars = type_bound_vars(mention->ref.var->type);
    if (vars.count != mention->ref.types.count)
        return false;
    FOR_EACH (type, mention->ref.types)
        if (type_holds_function(graph, type))
            return false;
    return true;
}

static bool
same_visible_type(const Expr *left, const Expr *right)
{
    TyVars vars = type_bound_vars(left->ref.var->type);
    FOR_EACH (var, vars)
        if (is_higher_kinded(var) &&
            (!type_equal(left->ref.types.items[var_at], right->ref.types.items[var_at]) ||
             is_library_evidence(left->ref.evidence) != is_library_evidence(right->ref.evidence)))
            return false;
    return true;
}

Node *
foreign_value(FlowGraph *graph, Expr *mention)
{
    if (!may_share(graph, mention))
        return fresh_value(graph, mention);
    const SharedValue *first = g_hash_table_lookup(graph->shared, mention->ref.var);
    guint count = 0;
    for (const SharedValue *shared = first; shared != NULL; shared = shared->next, count++)
        if (same_visible_type(shared->mention, mention))
            return shared->node;
    SharedValue added = {mention, fresh_value(graph, mention), first};
    if (count < MOST_SHARED)
        g_hash_table_insert(graph->shared, mention->ref.var,
                            arena_copy(&graph->arena, &added, sizeof added));
    return added.node;
}
