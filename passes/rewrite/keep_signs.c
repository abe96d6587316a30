/* Keeps GHC's constant folder from changing a floating result. Even without -O it turns
 * `x +## 0.0##` into x, although -0.0 + 0.0 is 0.0; and it works out an operation on two constants
 * in fractions, which have neither -0.0 nor an infinity. The input's `+` was a call, and safe.
 *
 * GHC inlines, and moves an operation into the branches that give its operand. So this follows each
 * constant as far as that could take it: anywhere but into a function that calls itself.
 *
 * Hiding a constant costs instructions under -O too. So where one only comes from another top-level
 * binding, the operation is the input's call again, and -O does with it what it did before. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/mentions.h"

/* A value, or a function's result. */
typedef struct Node {
    bool is_constant; /* GHC may come to see a literal there, or inside it. */
    VEC(struct Node *) readers;
    Vars params; /* Of a function that GHC may inline. */
} Node;

/* An operation on two floating numbers. */
typedef struct Site {
    Binding *top;
    Expr **place;
    Node *operands[2];
} Site;

typedef struct Tracer {
    Arena arena;
    Map nodes;
    Node constant, unknown; /* The second has the arguments of functions that are not known. */
    Binding *top;
    bool crosses; /* It follows constants from one top-level binding to another. */
    VEC(Site) sites;
} Tracer;

typedef struct Primitives {
    const char *plus, *minus, *times, *divide, *negate, *absolute, *type;
} Primitives;

static const Primitives precisions[] = {
    {"+##", "-##", "*##", "/##", "negateDouble#", "fabsDouble#", "Double"},
    {"plusFloat#", "minusFloat#", "timesFloat#", "divideFloat#", "negateFloat#", "fabsFloat#",
     "Float"},
};

/* NULL unless it is one of the four operations. */
static const Primitives *
precision_of(const Var *var)
{
    for (gsize i = 0; var_has_role(var, ROLE_PRIMITIVE) && i < G_N_ELEMENTS(precisions); i++)
        if (var_is_known(var, precisions[i].plus) || var_is_known(var, precisions[i].minus) ||
            var_is_known(var, precisions[i].times) || var_is_known(var, precisions[i].divide))
            return &precisions[i];
    return NULL;
}

/* Following the constants */

static Node *
node_of(Tracer *tracer, const Var *var)
{
    Node *node = map_get(&tracer->nodes, map_address_key(var));
    if (node == NULL)
        map_put_in(&tracer->arena, &tracer->nodes, map_address_key(var),
                   node = ARENA_NEW(&tracer->arena, Node));
    return node;
}

static void
mark_constant(Tracer *tracer, Node *first)
{
    VEC(Node *) pending = {0};
    VEC_PUSH_IN(&tracer->arena, pending, first);
    FOR_EACH (node, pending) {
        for (guint i = 0; !node->is_constant && i < node->readers.count; i++)
            VEC_PUSH_IN(&tracer->arena, pending, node->readers.items[i]);
        node->is_constant = true;
    }
}

static void
add_edge(Tracer *tracer, Node *from, Node *to)
{
    if (!from->is_constant)
        VEC_PUSH_IN(&tracer->arena, from->readers, to);
    else if (!to->is_constant)
        mark_constant(tracer, to);
}

static void trace(Tracer *tracer, Expr **place, Node *result);

static void
find_own_mention(Expr *mention, void *var)
{
    if (mention->ref.var == *(Var **)var)
        *(Var **)var = NULL;
}

/* Returns whether GHC may inline it. */
static bool
declare(Tracer *tracer, const Binding *binding, bool may_recur)
{
    Var *var = binding->var;
    const Expr *lambda = binding_lambda(binding);
    if (may_recur)
        expr_each_mention(binding->value, find_own_mention, &var);
    if (var == NULL || var->inlining == INLINE_NEVER)
        return false;
    if (lambda != NULL)
        node_of(tracer, var)->params = lambda->lambda.params;
    return true;
}

static void
trace_value(Tracer *tracer, Binding *binding, Node *result)
{
    Expr *lambda = binding_lambda(binding);
    trace(tracer, lambda != NULL ? &lambda->lambda.body : &binding->value, result);
}

static void
let_escape(Tracer *tracer, Vars params)
{
    FOR_EACH (param, params)
        add_edge(tracer, &tracer->unknown, node_of(tracer, param));
}

/* `n *# 0#` and `n -# n` are constants, and `n +# 1#` is one if n is. */
static void
trace_operation(Tracer *tracer, Expr *call, Node *result)
{
    Exprs args = call->call.args;
    bool is_remainder = var_is_known(call->call.function->ref.var, "remInt#");
    FOR_INDEX (i, args) {
        const Expr *arg = args.items[i], *other = args.items[args.count - 1 - i];
        if (arg->kind != EXPR_LITERAL || other->kind == EXPR_LITERAL ||
            arg->literal->integer == (is_remainder ? 1 : 0))
            trace(tracer, &args.items[i], result);
    }
    if (args.count == 2 && atom_var(args.items[0]) == atom_var(args.items[1]))
        add_edge(tracer, &tracer->constant, result);
}

static void
trace_call(Tracer *tracer, Expr **place, Node *result)
{
    Expr *call = *place;
    Exprs args = call->call.args;
    const Var *callee = atom_var(call->call.function);
    if (callee != NULL && args.count == 2 && precision_of(callee) != NULL) {
        Site site = {.top = tracer->top, .place = place};
        FOR_INDEX (i, args)
            trace(tracer, &args.items[i], site.operands[i] = ARENA_NEW(&tracer->arena, Node));
        VEC_PUSH_IN(&tracer->arena, tracer->sites, site);
    } else if (callee != NULL && var_has_role(callee, ROLE_PRIMITIVE)) {
        trace_operation(tracer, call, result);
    } else if (callee != NULL && name_is_imported(&callee->name)) {
        /* An overloaded literal is printed as a literal. */
        const Var *named = callee->global->method != NULL ? callee->global->method : callee;
        if (var_is_known(named, "fromInteger") || var_is_known(named, "fromRational"))
            trace(tracer, &args.items[0], result);
    } else {
        Vars params = callee != NULL ? node_of(tracer, callee)->params : (Vars){0};
        if (callee != NULL)
            add_edge(tracer, node_of(tracer, callee), result);
        else
            trace(tracer, &call->call.function, result);
        bool is_unknown =
            callee == NULL || (callee->global == NULL && callee->occurrence.arity == 0);
        FOR_INDEX (i, args)
            if (i < params.count || is_unknown || params.count > 0)
                trace(tracer, &args.items[i],
                      i < params.count ? node_of(tracer, params.items[i]) : &tracer->unknown);
        let_escape(tracer, VEC_FROM(params, MIN(args.count, params.count)));
    }
}

/* The variable that is known to equal a literal in this branch, or NULL. */
static const Var *
pinned_in(const Expr *match, const Alt *alt)
{
    const Expr *test = match->match.scrutinee;
    const Literal *first = match->match.alts.items[0].literal;
    const Var *callee = test->kind == EXPR_CALL ? atom_var(test->call.function) : NULL;
    if (first == NULL || callee == NULL || test->call.args.count != 2)
        return alt->literal == NULL     ? NULL
               : atom_var(test) != NULL ? atom_var(test)
                                        : match->match.binder;
    bool holds = alt->literal != NULL ? alt->literal->integer == 1 : first->integer == 0;
    if (!var_is_known(callee, holds ? "==#" : "/=#"))
        return alt->literal != NULL ? match->match.binder : NULL;
    guint literal = test->call.args.items[1]->kind == EXPR_LITERAL;
    return test->call.args.items[literal]->kind == EXPR_LITERAL
               ? atom_var(test->call.args.items[!literal])
               : NULL;
}

static void
trace_case(Tracer *tracer, Expr *match, Node *result)
{
    Node *whole = node_of(tracer, match->match.binder);
    trace(tracer, &match->match.scrutinee, whole);
    FOR_INDEX (i, match->match.alts) {
        Alt *alt = &match->match.alts.items[i];
        FOR_EACH (field, alt->fields)
            add_edge(tracer, whole, node_of(tracer, field));
        const Var *pinned = pinned_in(match, alt);
        Node *elsewhere = pinned != NULL ? node_of(tracer, pinned) : NULL;
        if (pinned != NULL)
            map_put_in(&tracer->arena, &tracer->nodes, map_address_key(pinned), &tracer->constant);
        trace(tracer, &alt->body, result);
        if (pinned != NULL)
            map_put_in(&tracer->arena, &tracer->nodes, map_address_key(pinned), elsewhere);
    }
}

static void
trace(Tracer *tracer, Expr **place, Node *result)
{
    Expr *expr = *place;
    switch (expr->kind) {
    case EXPR_VAR:
        add_edge(tracer, node_of(tracer, expr->ref.var), result);
        let_escape(tracer, node_of(tracer, expr->ref.var)->params);
        return;
    case EXPR_LITERAL:
        add_edge(tracer, &tracer->constant, result);
        return;
    case EXPR_CON:
        FOR_INDEX (i, expr->con.args)
            trace(tracer, &expr->con.args.items[i], result);
        return;
    case EXPR_CALL:
        trace_call(tracer, place, result);
        return;
    case EXPR_LAMBDA:
        let_escape(tracer, expr->lambda.params);
        trace(tracer, &expr->lambda.body, result);
        return;
    case EXPR_LET:
        /* The results of a local loop count: what awaits them can move into its exits. */
        FOR_EACH (binding, expr->let.bindings)
            declare(tracer, binding, expr->let.recursive);
        FOR_EACH (binding, expr->let.bindings)
            trace_value(tracer, binding, node_of(tracer, binding->var));
        trace(tracer, &expr->let.body, result);
        return;
    case EXPR_CASE:
        trace_case(tracer, expr, result);
        return;
    case EXPR_CAST:
        trace(tracer, &expr->cast.operand, result);
        return;
    }
}

/* Hiding them */

/* Evaluates `primitive args` before what `place` holds, and returns its name. */
static Expr *
compute_first(Expr ***place, const char *primitive, Exprs args)
{
    Span span = (**place)->span;
    Var *var = var_new(symbol("d"), (Span){0}, expr_type(args.items[0]));
    Expr *value = expr_call(span, expr_var(span, known_var(primitive)), args);
    Expr *match = **place = expr_force(span, var, value, **place);
    *place = &match->match.alts.items[0].body;
    return expr_var(span, var);
}

static bool
is_nonzero_literal(const Expr *atom)
{
    return atom->kind == EXPR_LITERAL && atom->literal->floating != 0;
}

static bool
has_two_constants(Site site)
{
    Exprs operands = (*site.place)->call.args;
    return site.operands[0]->is_constant && site.operands[1]->is_constant &&
           (operands.items[0]->kind != EXPR_LITERAL || operands.items[1]->kind != EXPR_LITERAL);
}

static bool
may_add_zero(Site site)
{
    const Expr *call = *site.place;
    const Var *operation = call->call.function->ref.var;
    guint constant = site.operands[1]->is_constant;
    return var_is_known(operation, precision_of(operation)->plus) &&
           site.operands[constant]->is_constant &&
           !is_nonzero_literal(call->call.args.items[constant]);
}

/* GHC folds neither `fabsDouble# 0.0##` nor `negateDouble# 0.0##`. Taking the first away changes no
 * number, and taking the second away adds zero. */
static void
hide_constants(Site site)
{
    Expr *call = *site.place;
    Expr *operands[] = {call->call.args.items[0], call->call.args.items[1]};
    const Primitives *names = precision_of(call->call.function->ref.var);
    guint constant = site.operands[1]->is_constant;
    bool adds_zero = may_add_zero(site);
    if (has_two_constants(site)) {
        Expr *zero = expr_literal(call->span, literal_floating(expr_type(operands[0]), 0));
        zero = compute_first(&site.place, names->absolute, VEC_OF(Exprs, zero));
        operands[0] = compute_first(&site.place, names->minus, VEC_OF(Exprs, operands[0], zero));
    }
    call->call.args = VEC_OF(Exprs, operands[0], operands[1]);
    if (adds_zero) {
        Expr *negated =
            compute_first(&site.place, names->negate, VEC_OF(Exprs, operands[constant]));
        call->call.function = expr_var(call->span, known_var(names->minus));
        call->call.args = VEC_OF(Exprs, operands[!constant], negated);
    }
}

/* x +## y  ==>  case D# x + D# y of D# r -> r */
static void
call_library(Site site)
{
    const Expr *call = *site.place;
    Span span = call->span;
    const Var *primitive = call->call.function->ref.var;
    const Primitives *names = precision_of(primitive);
    Var *method = known_var(var_is_known(primitive, names->plus)    ? "+"
                            : var_is_known(primitive, names->minus) ? "-"
                            : var_is_known(primitive, names->times) ? "*"
                                                                    : "/");
    Type *type = known_type(names->type);
    DataCon *box = type->con->constructors.items[0];
    Vars operands =
        VEC_OF(Vars, var_new(symbol("d"), (Span){0}, type), var_new(symbol("d"), (Span){0}, type));
    Expr *value = expr_call(span, library_mention(span, method, VEC_OF(Types, type), NULL),
                            vars_as_args(span, operands));
    FOR_EACH_REVERSED (operand, operands) {
        Exprs fields = VEC_OF(Exprs, call->call.args.items[operand_at]);
        value = expr_let(span, operand, expr_con(span, box, (Types){0}, fields), value);
    }
    Var *result = var_new(symbol("d"), (Span){0}, expr_type(call));
    Alt alt = {box, .fields = VEC_OF(Vars, result), .body = expr_var(span, result)};
    *site.place = expr_case(span, value, var_new(symbol("d"), (Span){0}, type), VEC_OF(Alts, alt),
                            result->type);
}

static bool
is_floating_operation(const Var *var, G_GNUC_UNUSED void *unused)
{
    return precision_of(var) != NULL;
}

static bool
is_same(const Var *var, void *other)
{
    return var == other;
}

static void
trace_program(Tracer *tracer, const Program *program)
{
    g_autoptr(GHashTable) inlined = g_hash_table_new(NULL, NULL);
    FOR_EACH (top, program->bindings)
        if (tracer->crosses && !binding_mentions_any(top, is_same, top->var) &&
            declare(tracer, top, false))
            g_hash_table_add(inlined, top);
    FOR_EACH (top, program->bindings) {
        tracer->top = top;
        trace_value(tracer, top,
                    g_hash_table_contains(inlined, top) ? node_of(tracer, top->var)
                                                        : ARENA_NEW(&tracer->arena, Node));
    }
}

static void
keep_signs(PassContext *context, Program *program)
{
    bool has_sites = false;
    FOR_EACH (top, program->bindings)
        has_sites |= top->changed && binding_mentions_any(top, is_floating_operation, NULL);
    if (!has_sites)
        return;
    Tracer near = {.constant.is_constant = true};
    Tracer far = {.constant.is_constant = true, .crosses = true};
    trace_program(&near, program);
    trace_program(&far, program);
    FOR_EACH (site, far.sites) {
        if (!site.top->changed || !pass_may_rewrite(context, site.top) ||
            !(has_two_constants(site) || may_add_zero(site)))
            continue;
        Site within = near.sites.items[site_at];
        if (has_two_constants(within) || may_add_zero(within))
            hide_constants(site);
        else
            call_library(site);
        binding_touch(site.top);
    }
    arena_clear(&near.arena);
    arena_clear(&far.arena);
}

static bool
prints_primitives(const PassContext *context)
{
    return context->target->is_optimised_again && pass_unboxes(context);
}

const Pass pass_keep_signs = {
    .name = "keep-signs",
    .summary = "keeps GHC from folding away the sign of a zero, or an overflow",
    .required = true,
    .rewrites = true,
    .applies = prints_primitives,
    .run = keep_signs,
};
