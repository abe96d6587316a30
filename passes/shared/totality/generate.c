/* Turns the Core of one visit into constraints. */
#include "core/cache/synopsis.h"
#include "core/query.h"
#include "facts/failure.h"
#include "passes/shared/totality/inquiry.h"
#include "passes/shared/totality/twins.h"

enum {
    MOST_ALTERNATIVES = 32,
    SHORT_WALK = 16,    /* The work of going along a list that is written out. */
    MOST_USES = 8,      /* Lists of dictionaries at which a local binding is analysed. */
    LONGEST_RUN = 32,   /* Of lets before the constructor that holds them. */
    LONGEST_SMALL = 18, /* Digits of an Integer that is an Int too. */
};

static void walk(Inquiry *inquiry, Expr *expr, Place place);

static bool
is_in_users_code(const Inquiry *inquiry)
{
    return inquiry->visit->entry == NULL;
}

static Local *
attach(Inquiry *inquiry, const Var *var, Local *local)
{
    map_put_in(&inquiry->graph.arena, &inquiry->locals, var->name.id, local);
    return local;
}

static Local *
declare(Inquiry *inquiry, const Var *var, Slot slot)
{
    if (type_is_unlifted(var->type))
        slot.cost = FREE;
    return attach(inquiry, var,
                  ARENA_NEW_WITH(&inquiry->graph.arena, Local, slot, .serial = ++inquiry->serial,
                                 .depth = inquiry->closures.count,
                                 .depths = current_depth(inquiry)));
}

static void
record(Inquiry *inquiry, Var *var, Local *local)
{
    if (!is_in_users_code(inquiry))
        return;
    VEC_PUSH_IN(&inquiry->graph.arena, inquiry->visit->outcomes,
                (Outcome){var, .node = local->early != FREE ? local->early : local->slot.cost});
    local->outcome = inquiry->visit->outcomes.count;
}

static Place
place_in(Slot slot)
{
    return (Place){slot.cost, slot.web, .standing = ELSEWHERE};
}

static Mark
marks_of(const Literal *literal)
{
    if (literal->kind == LITERAL_INT)
        return literal->integer > 0 ? 0 : UNSIGNED;
    if (literal->kind != LITERAL_INTEGER)
        return UNSIGNED;
    const char *digits = literal->text->text;
    return digits[0] > '0' && strlen(digits) <= LONGEST_SMALL ? 0 : UNSIGNED;
}

static void
note_literal(Graph *graph, Web *web, const Literal *literal)
{
    web_mark(graph, web, marks_of(literal));
    if (literal->kind == LITERAL_RATIONAL)
        web_mark(graph, web, FOREIGN);
    if (literal->kind != LITERAL_STRING)
        return;
    note_construction(graph, web, universe->nil);
    note_construction(graph, web, universe->cons);
    web_unify(graph, web, web_field(graph, web, universe->cons, 1).web);
}

static Slot
slot_of_operation(Inquiry *inquiry, const Expr *mention, const Operation *operation)
{
    Graph *graph = &inquiry->graph;
    Slot value = slot_fresh(graph), result = value, operands[2];
    for (guint i = 0; i < operation_arity(operation); i++) {
        operands[i] = web_parameter(graph, result.web);
        result = web_result(graph, result.web);
    }
    apply_operation(inquiry, mention, operands, place_in(result));
    return value;
}

static Slot
slot_of_overloaded(Inquiry *inquiry, const Local *local, const Expr *mention, Node running)
{
    Graph *graph = &inquiry->graph;
    Dictionaries dictionaries = dictionaries_of(inquiry, mention->ref.evidence);
    if (local->uses->count >= MOST_USES) {
        dictionaries_escape(inquiry, dictionaries);
        dictionaries = (Dictionaries){0};
    }
    guint key = key_with(inquiry, 0, dictionaries), index = 0;
    while (index < local->uses->count && local->uses->items[index].key != key)
        index++;
    if (index == local->uses->count)
        VEC_PUSH_IN(&graph->arena, *local->uses, (Use){dictionaries, key, thunk_new(graph)});
    Slot slot = local->uses->items[index].slot;
    node_flag(graph, slot.cost, NODE_SHARED);
    if (dictionaries.count == 0)
        web_mark(graph, slot.web, ESCAPES);
    if (local->definition->kind == EXPR_LAMBDA)
        return (Slot){FREE, slot.web};
    node_link(graph, running, LINK_MAKES, slot.cost);
    return slot;
}

/* For a variable, a literal or a constructor without fields. */
static Slot
slot_of(Inquiry *inquiry, Expr *expr, Node running)
{
    Graph *graph = &inquiry->graph;
    expr = expr_without_casts(expr);
    if (expr->kind != EXPR_VAR) {
        Slot value = {FREE, web_new(graph)};
        if (expr->kind == EXPR_LITERAL)
            note_literal(graph, value.web, expr->literal);
        else
            note_construction(graph, value.web, expr->con.con);
        return value;
    }
    Local *local = local_of(inquiry, expr->ref.var);
    if (local != NULL && local->uses != NULL)
        return slot_of_overloaded(inquiry, local, expr, running);
    if (local != NULL) {
        /* It was bound with its evidence still to come, and analysed for any. */
        dictionaries_escape(inquiry, dictionaries_of(inquiry, expr->ref.evidence));
        bool is_free = local->is_evaluated && expr->ref.evidence.count == 0;
        return note_use(inquiry, expr->ref.var, local,
                        (Slot){is_free ? FREE : local->slot.cost, local->slot.web});
    }
    const Operation *operation = operation_at(inquiry, expr);
    if (operation != NULL)
        return slot_of_operation(inquiry, expr, operation);
    Slot slot = slot_of_global(inquiry, expr, running);
    if (is_in_users_code(inquiry) &&
        (strict_twin_of(expr->ref.var) != NULL || fills_array(expr->ref.var)))
        VEC_PUSH_IN(&graph->arena, inquiry->twins,
                    (TwinUse){expr, node_of_twin(inquiry, expr, slot.web)});
    return slot;
}

static void
evaluate(Inquiry *inquiry, Slot slot, Place place)
{
    node_link(&inquiry->graph, place.running, LINK_NEEDS, slot.cost);
    web_unify(&inquiry->graph, slot.web, place.result);
}

static void
walk_constructor(Inquiry *inquiry, const Expr *expr, Place place)
{
    Graph *graph = &inquiry->graph;
    const DataCon *con = expr->con.con;
    dictionaries_escape(inquiry, dictionaries_of(inquiry, expr->con.evidence));
    note_construction(graph, place.result, con);
    if (type_is_box(con->owner->bare))
        web_mark(graph, place.result, COMPUTED | UNSIGNED);
    bool has_number = false;
    for (guint i = 0; is_in_users_code(inquiry) && i < expr->con.args.count; i++)
        has_number |= type_is_box(expr_type(expr->con.args.items[i]));
    FOR_EACH (arg, expr->con.args) {
        Slot value = slot_of(inquiry, arg, place.running);
        slot_flow(graph, value, web_field(graph, place.result, con, arg_at));
        const Local *local = local_of(inquiry, atom_var(arg));
        Node early = local != NULL && local->early != FREE ? local->early : value.cost;
        if (datatype_is_private(inquiry->program, con->owner))
            node_link(graph, field_stores(graph, &con->fields.items[arg_at]), LINK_NEEDS, early);
        if (has_number)
            VEC_PUSH_IN(&graph->arena, inquiry->stores,
                        (Store){&expr->con.args.items[arg_at], early});
        if (local != NULL && local->outcome != 0 && local->definition != NULL &&
            type_is_box(atom_var(arg)->type))
            inquiry->visit->outcomes.items[local->outcome - 1].is_stored = true;
    }
}

/* False unless it is a call of an operation with all its operands. */
static bool
walk_operation(Inquiry *inquiry, const Expr *call, Place place)
{
    const Operation *operation = operation_at(inquiry, call->call.function);
    if (operation != NULL && operation_arity(operation) == call->call.args.count) {
        Slot operands[2];
        FOR_EACH (arg, call->call.args)
            operands[arg_at] = slot_of(inquiry, arg, place.running);
        apply_operation(inquiry, call->call.function, operands, place);
        return true;
    }
    /* A derived comparison of constructors without fields asks for their tags. */
    const Var *callee = atom_var(call->call.function);
    if (callee != NULL && var_is_known(callee, "tagOf#"))
        node_link(&inquiry->graph, place.running, LINK_NEEDS,
                  slot_of(inquiry, call->call.args.items[0], place.running).cost);
    else if (!expr_is_unboxed_operation(call))
        return false;
    web_mark(&inquiry->graph, place.result, FOREIGN);
    return true;
}

/* False unless it is a call of `!!` or `length` that is sure to end soon. */
static bool
walk_short_list(Inquiry *inquiry, const Expr *call, Place place)
{
    Graph *graph = &inquiry->graph;
    bool selects = is_in_users_code(inquiry) && index_is_in_range(inquiry, call);
    if (!selects && !(is_in_users_code(inquiry) && known_length(inquiry, call) > 0))
        return false;
    node_add_work(graph, place.running, SHORT_WALK);
    Slot list = slot_of(inquiry, call->call.args.items[0], place.running);
    node_link(graph, place.running, LINK_NEEDS, list.cost);
    Slot rest = web_field(graph, list.web, universe->cons, 1);
    evaluate(inquiry, rest, place_in((Slot){place.running, list.web}));
    if (!selects) {
        web_mark(graph, place.result, COMPUTED);
        return true;
    }
    node_link(graph, place.running, LINK_NEEDS,
              slot_of(inquiry, call->call.args.items[1], place.running).cost);
    Slot element = web_field(graph, list.web, universe->cons, 0);
    node_flag(graph, element.cost, NODE_SHARED);
    evaluate(inquiry, element, place);
    return true;
}

static Slot
cells_of(Graph *graph, Web *array)
{
    DataCon *con = known_con("Array");
    return web_cell(graph, web_field(graph, array, con, con->fields.count - 1).web);
}

/* False unless it makes a short array with no empty cell, or reads an array within its bounds. */
static bool
walk_table(Inquiry *inquiry, const Expr *call, Place place)
{
    Graph *graph = &inquiry->graph;
    bool reads = is_in_users_code(inquiry) && cell_is_in_range(inquiry, call);
    if (!reads && !(is_in_users_code(inquiry) && is_short_full_array(inquiry, call)))
        return false;
    node_add_work(graph, place.running, SHORT_WALK);
    Slot first = slot_of(inquiry, call->call.args.items[0], place.running);
    Slot second = slot_of(inquiry, call->call.args.items[1], place.running);
    node_link(graph, place.running, LINK_NEEDS, first.cost);
    node_link(graph, place.running, LINK_NEEDS, second.cost);
    if (reads) {
        node_flag(graph, cells_of(graph, first.web).cost, NODE_SHARED);
        evaluate(inquiry, cells_of(graph, first.web), place);
        return true;
    }
    DataCon *array = known_con("Array");
    note_construction(graph, place.result, array);
    for (guint i = 0; i + 1 < array->fields.count; i++)
        web_mark(graph, web_field(graph, place.result, array, i).web, FOREIGN);
    for (guint i = 0; i < 2; i++)
        node_link(graph, place.running, LINK_NEEDS,
                  web_field(graph, first.web, tuple_tycon(2)->constructors.items[0], i).cost);
    evaluate(inquiry, web_field(graph, second.web, universe->cons, 1),
             place_in((Slot){place.running, second.web}));
    slot_flow(graph, web_field(graph, second.web, universe->cons, 0),
              cells_of(graph, place.result));
    return true;
}

static Recursion *
recursion_called(Inquiry *inquiry, const Expr *function, Web *web)
{
    function = expr_without_casts(function);
    const Local *self =
        function->kind == EXPR_VAR ? map_get(&inquiry->locals, function->ref.var->name.id) : NULL;
    return self != NULL && self->slot.web == web ? self->recursion : NULL;
}

static void
walk_call(Inquiry *inquiry, const Expr *call, Place place)
{
    Graph *graph = &inquiry->graph;
    if (walk_operation(inquiry, call, place) || walk_short_list(inquiry, call, place) ||
        walk_table(inquiry, call, place))
        return;
    node_add_work(graph, place.running, 1);
    Slot function = {place.running, NULL};
    if (expr_without_casts(call->call.function)->kind == EXPR_VAR) {
        function = slot_of(inquiry, call->call.function, place.running);
        node_link(graph, place.running, LINK_NEEDS, function.cost);
    } else {
        function.web = web_new(graph);
        walk(inquiry, call->call.function, place_in(function));
    }
    Recursion *recursion = recursion_called(inquiry, call->call.function, function.web);
    guint vetted =
        recursion != NULL ? recursion_note_call(inquiry, recursion, call->call.args, place) : 0;
    FOR_EACH (arg, call->call.args) {
        slot_flow(graph, slot_of(inquiry, arg, place.running), web_parameter(graph, function.web));
        function = web_result(graph, function.web);
        if (arg_at + 1 != vetted)
            node_link(graph, place.running, LINK_CALLS, function.cost);
    }
    web_unify(graph, function.web, place.result);
    note_floating(inquiry, call, function.cost);
}

/* `self` stands for the function in its own body, if it has a name. */
static void
walk_lambda(Inquiry *inquiry, const Expr *lambda, Place place, Local *self)
{
    Graph *graph = &inquiry->graph;
    Locals params =
        VEC_SIZED_IN(&graph->arena, Locals, self != NULL ? lambda->lambda.params.count : 0);
    Slot result = {place.running, place.result};
    guint depth = inquiry->closures.count;
    FOR_EACH (param, lambda->lambda.params) {
        VEC_PUSH_IN(&graph->arena, inquiry->closures, result.cost);
        Local *local = declare(inquiry, param, web_parameter(graph, result.web));
        record(inquiry, param, local);
        if (self != NULL)
            params.items[param_at] = local;
        result = web_result(graph, result.web);
    }
    if (self == NULL) {
        walk(inquiry, lambda->lambda.body, place_in(result));
    } else {
        Recursion *recursion = self->recursion = recursion_begin(inquiry, params, result);
        walk(inquiry, lambda->lambda.body, (Place){result.cost, result.web, IN_TAIL, recursion});
        self->recursion = NULL;
        recursion_end(inquiry, recursion);
    }
    inquiry->closures.count = depth;
}

/* A function that may call itself, or else a thunk or a value. */
static void
walk_value(Inquiry *inquiry, const Binding *binding, Place place, Local *self)
{
    const Expr *lambda = binding_lambda(binding);
    if (lambda != NULL) {
        note_maker(inquiry, binding, (Slot){place.running, place.result});
        walk_lambda(inquiry, lambda, place, self);
        return;
    }
    if (binding_is_thunk(binding))
        node_raise(&inquiry->graph, place.running, COST_CHEAP);
    walk(inquiry, binding->value, place);
}

/* Whether the variable only goes into the constructor that the let returns. */
static bool
fills_result(const Var *var, const Expr *body)
{
    for (guint i = 0; body->kind == EXPR_LET && i < LONGEST_RUN; i++)
        body = body->let.body;
    if (var->occurrence.count == 1 && body->kind == EXPR_CON)
        FOR_EACH (arg, body->con.args)
            if (atom_var(arg) == var)
                return true;
    return false;
}

static void
walk_plain_binding(Inquiry *inquiry, const Expr *let, Place place)
{
    Graph *graph = &inquiry->graph;
    const Binding *binding = let->let.bindings.items[0];
    Local *alias = local_of(inquiry, atom_var(binding->value));
    if (alias != NULL && alias->uses == NULL && expr_is_atom(binding->value)) {
        attach(inquiry, binding->var, alias);
        return;
    }
    bool is_function = binding_lambda(binding) != NULL;
    Slot slot = is_function ? slot_fresh(graph) : thunk_new(graph);
    Place inner = place_in(slot);
    if (place.standing != ELSEWHERE && fills_result(binding->var, let->let.body))
        inner = (Place){slot.cost, slot.web, IN_FIELD, place.of};
    guint calls = recursion_calls(inner.of);
    guint64 outer = inquiry->depths;
    inquiry->depths = 0;
    walk_value(inquiry, binding, inner, NULL);
    node_link(graph, place.running, LINK_MAKES, slot.cost);
    Local *local = declare(inquiry, binding->var, slot);
    local->definition = binding->value;
    local->depths = inquiry->depths & (2 * current_depth(inquiry) - 1);
    inquiry->depths |= outer;
    if (is_function)
        return;
    /* Each tail of `from n = n : from (n + 1)` ends, but not if it makes the next at once. */
    if (recursion_calls(inner.of) != calls) {
        local->early = node_fresh(graph);
        node_link(graph, local->early, LINK_NEEDS, slot.cost);
        graph_add_condition(graph, (Condition){place.result, .mark = ENDLESS, .node = local->early,
                                               .cost = COST_UNKNOWN});
    }
    record(inquiry, binding->var, local);
    if (let_is_needed_first(inquiry, binding->var)) {
        node_link(graph, place.running, LINK_NEEDS, slot.cost);
        note_evaluated(inquiry, local);
    }
}

/* A value that is defined by itself may loop, however cheap it looks: `let x = x + 1`. */
static void
declare_group(Inquiry *inquiry, const Expr *let, Place place)
{
    Graph *graph = &inquiry->graph;
    FOR_EACH (binding, let->let.bindings) {
        bool is_function = binding_lambda(binding) != NULL;
        Slot slot = is_function ? slot_fresh(graph) : thunk_new(graph);
        Local *local = declare(inquiry, binding->var, slot);
        if (binding->givens.count > 0)
            local->uses = ARENA_NEW(&graph->arena, Uses);
        local->depths = 0; /* Nothing is known of what keeps it from floating. */
        if (is_function || local->uses != NULL) {
            local->definition = binding->value;
            continue;
        }
        node_raise(graph, slot.cost, COST_UNKNOWN);
        node_link(graph, place.running, LINK_MAKES, slot.cost);
    }
    FOR_EACH (binding, let->let.bindings) {
        Local *local = local_of(inquiry, binding->var);
        if (local->uses == NULL)
            walk_value(inquiry, binding, place_in(local->slot), local);
    }
}

/* By now its scope has said at which dictionaries each overloaded binding is used. */
static void
walk_overloaded(Inquiry *inquiry, const Expr *let)
{
    guint *done = ARENA_NEW_ARRAY(&inquiry->graph.arena, guint, let->let.bindings.count);
    for (bool again = true; again;) {
        again = false;
        FOR_EACH (binding, let->let.bindings) {
            Local *local = local_of(inquiry, binding->var);
            while (local->uses != NULL && done[binding_at] < local->uses->count) {
                Use use = local->uses->items[done[binding_at]++];
                bind_givens(inquiry, binding->givens, use.dictionaries);
                local->slot = use.slot;
                walk_value(inquiry, binding, place_in(use.slot), local);
                again = true;
            }
        }
    }
}

static void
walk_lets(Inquiry *inquiry, Expr *expr, Place place)
{
    guint changes = inquiry->changes.count;
    Local *first = local_of(inquiry, needed_first(inquiry, expr));
    if (first != NULL && !first->is_evaluated && first->uses == NULL) {
        node_link(&inquiry->graph, place.running, LINK_NEEDS, first->slot.cost);
        note_evaluated(inquiry, first);
    }
    for (; expr->kind == EXPR_LET; expr = expr->let.body) {
        node_add_work(&inquiry->graph, place.running, 1);
        if (expr->let.recursive || expr->let.bindings.items[0]->givens.count > 0)
            break;
        walk_plain_binding(inquiry, expr, place);
    }
    if (expr->kind == EXPR_LET) {
        declare_group(inquiry, expr, place);
        walk(inquiry, expr->let.body, place);
        walk_overloaded(inquiry, expr);
    } else {
        walk(inquiry, expr, place);
    }
    undo_changes(inquiry, changes);
}

/* Also through the join point of a failed match. */
static bool
always_fails(const Inquiry *inquiry, const Expr *expr)
{
    for (guint i = 0; i < LONGEST_RUN; i++) {
        const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
        const Local *local = local_of(inquiry, callee);
        guint arity = 0;
        if (local != NULL && local->definition != NULL && local->definition->kind == EXPR_LAMBDA &&
            local->definition->lambda.params.count == expr->call.args.count)
            expr = local->definition->lambda.body;
        else if (expr->kind == EXPR_LET)
            expr = expr->let.body;
        else
            return callee != NULL && var_never_returns(callee, &arity);
    }
    return false;
}

/* A failure counts only if a constructor that leads to it is ever built in the web. So `tail` is
 * total on what `iterate` makes. */
static Place
place_of_alternative(Inquiry *inquiry, const Expr *match, const Alt *alt, Web *web, Place place)
{
    Graph *graph = &inquiry->graph;
    const DataCon *first = match->match.alts.items[0].con;
    if (first == NULL || first->owner->constructors.count < 2 ||
        first->owner->constructors.count > MOST_ALTERNATIVES || !always_fails(inquiry, alt->body))
        return place;
    FOR_EACH (con, first->owner->constructors) {
        bool leads_here = alt->con == NULL || alt->con == con;
        for (guint i = 0; alt->con == NULL && i < match->match.alts.count; i++)
            leads_here &= match->match.alts.items[i].con != con;
        if (leads_here)
            node_link(graph, place.running, LINK_NEEDS, web_presence(graph, web, con));
    }
    return place_in((Slot){node_fresh(graph), place.result});
}

static void
walk_case(Inquiry *inquiry, const Expr *expr, Place place)
{
    Graph *graph = &inquiry->graph;
    Expr *scrutinee = expr->match.scrutinee;
    Slot value = {place.running, web_new(graph)};
    node_add_work(graph, place.running, 1);
    walk(inquiry, scrutinee, place_in(value));
    if (counts_uses_of(inquiry, expr->match.binder->type))
        web_mark(graph, value.web, FORCED);
    if (expr->match.alts.count == 0)
        node_raise(graph, place.running, COST_UNKNOWN);

    guint changes = inquiry->changes.count;
    note_evaluated_by(inquiry, scrutinee);
    Local *whole = local_of(inquiry, atom_var(scrutinee));
    if (whole != NULL && whole->is_evaluated && expr_is_atom(scrutinee)) {
        attach(inquiry, expr->match.binder, whole);
    } else {
        whole = declare(inquiry, expr->match.binder, (Slot){FREE, value.web});
        whole->definition = scrutinee->kind == EXPR_CALL ? scrutinee : NULL;
    }
    while (scrutinee->kind == EXPR_LET)
        scrutinee = scrutinee->let.body;
    FOR_EACH (alt, expr->match.alts) {
        guint before = inquiry->changes.count;
        note_comparison(inquiry, scrutinee, &alt);
        bind_givens(inquiry, alt.givens, (Dictionaries){0});
        FOR_EACH (var, alt.fields) {
            Slot slot = web_field(graph, value.web, alt.con, var_at);
            const Field *field = &alt.con->fields.items[var_at];
            node_flag(graph, slot.cost, NODE_SHARED); /* As the data may be. */
            if (field->strict && field->type->kind != TYPE_FORALL)
                slot.cost = FREE;
            declare(inquiry, var, slot)->whole = whole;
            if (is_in_users_code(inquiry))
                VEC_PUSH_IN(&graph->arena, inquiry->parts, (Outcome){var, .node = slot.cost});
        }
        walk(inquiry, alt.body, place_of_alternative(inquiry, expr, &alt, value.web, place));
        undo_changes(inquiry, before);
    }
    undo_changes(inquiry, changes);
}

static void
walk(Inquiry *inquiry, Expr *expr, Place place)
{
    if (inquiry->visit->entry != NULL) {
        inquiry->visit->entry->nodes++;
        inquiry->budget--;
    }
    switch (expr->kind) {
    case EXPR_VAR:
    case EXPR_LITERAL:
        evaluate(inquiry, slot_of(inquiry, expr, place.running), place);
        return;
    case EXPR_CON:
        walk_constructor(inquiry, expr, place);
        return;
    case EXPR_CALL:
        walk_call(inquiry, expr, place);
        return;
    case EXPR_LAMBDA:
        walk_lambda(inquiry, expr, place, NULL);
        return;
    case EXPR_LET:
        walk_lets(inquiry, expr, place);
        return;
    case EXPR_CASE:
        walk_case(inquiry, expr, place);
        return;
    case EXPR_CAST:
        walk(inquiry, expr->cast.operand, place);
        return;
    }
}

void
generate_visit(Inquiry *inquiry, Visit *visit)
{
    inquiry->visit = visit;
    inquiry->graph.is_searching = visit_searches(visit);
    if (is_in_users_code(inquiry))
        binding_open(visit->binding);
    bind_givens(inquiry, visit->binding->givens, visit->dictionaries);
    node_flag(&inquiry->graph, visit->slot.cost, NODE_SHARED);
    Local *self = declare(inquiry, visit->binding->var, visit->slot);
    walk_value(inquiry, visit->binding, place_in(visit->slot), self);
}
