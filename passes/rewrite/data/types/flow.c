#include "passes/rewrite/data/types/flow.h"

#include "core/query.h"
#include "passes/shared/library.h"

Strand *
strand_root(Strand *strand)
{
    for (; strand->parent != NULL; strand = strand->parent)
        if (strand->parent->parent != NULL)
            strand->parent = strand->parent->parent;
    return strand;
}

/* Core has no synonyms, so that sort is free to mark a stand-in. */
Strand *
strand_of(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_SYNONYM
               ? strand_root((Strand *)type->con)
               : NULL;
}

static bool
is_candidate(const Flow *flow, const Type *type)
{
    for (guint i = 0; type->closed && type->kind == TYPE_CON && i < flow->candidates.count; i++)
        if (flow->candidates.items[i]->con == type->con &&
            type_equal(flow->candidates.items[i], type))
            return true;
    return false;
}

static Type *
stand_in_for(Flow *flow, Type *type)
{
    Strand *strand = ARENA_NEW_WITH(&flow->arena, Strand, .original = type);
    strand->stand_in = (TyCon){type->con->name, TYCON_SYNONYM, .bare = &strand->bare};
    strand->bare = (Type){.kind = TYPE_CON, .closed = true, .con = &strand->stand_in};
    return &strand->bare;
}

static Type *marked(Flow *flow, Type *type);

/* Shares the array if nothing changes. */
static Types
all_marked(Flow *flow, Types types)
{
    Types result = types;
    FOR_EACH (type, types) {
        Type *own = marked(flow, type);
        if (own != type && result.items == types.items)
            result = VEC_COPY(types);
        if (own != type)
            result.items[type_at] = own;
    }
    return result;
}

/* The type with a new stand-in for each candidate in it. */
static Type *
marked(Flow *flow, Type *type)
{
    if (is_candidate(flow, type))
        return stand_in_for(flow, type);
    if (type->kind == TYPE_FORALL) {
        Type *body = marked(flow, type->forall.body);
        return body == type->forall.body
                   ? type
                   : type_forall(type->forall.vars, type->forall.context, body);
    }
    Types args = type->kind == TYPE_CON ? all_marked(flow, type->args) : type->args;
    return args.items == type->args.items ? type : type_con(type->con, args);
}

static void
each_strand(const Type *type, void (*visit)(Strand *))
{
    if (type->kind == TYPE_FORALL)
        each_strand(type->forall.body, visit);
    else if (strand_of(type) != NULL)
        visit(strand_of(type));
    else
        FOR_EACH (arg, type->args)
            each_strand(arg, visit);
}

static void
pin_strand(Strand *strand)
{
    strand->is_pinned = true;
}

static void
pin(const Type *type)
{
    each_strand(type, pin_strand);
}

static void
note_travel(Strand *strand)
{
    strand->travels = true;
}

/* They were equal, apart from the stand-ins. */
static void
unify(const Type *left, const Type *right)
{
    if (left == right)
        return;
    Strand *kept = strand_of(left), *merged = strand_of(right);
    if (kept != NULL && merged != NULL) {
        kept->is_pinned |= merged->is_pinned;
        kept->travels |= merged->travels;
        merged->parent = merged != kept ? kept : NULL;
    } else if (left->kind == TYPE_FORALL && right->kind == TYPE_FORALL) {
        unify(left->forall.body, right->forall.body);
    } else if (kept != NULL || merged != NULL || left->kind != right->kind ||
               left->args.count != right->args.count) {
        pin(left);
        pin(right);
    } else {
        FOR_EACH (arg, left->args)
            unify(arg, right->args.items[arg_at]);
    }
}

static void
add_patch(Flow *flow, Patch patch)
{
    patch.top = flow->top;
    VEC_PUSH_IN(&flow->arena, flow->patches, patch);
}

static Type *
marked_at(Flow *flow, Type **slot)
{
    Type *type = marked(flow, *slot);
    if (type != *slot)
        add_patch(flow, (Patch){PATCH_TYPE, .slot = slot, .types = VEC_OF(Types, type)});
    return type;
}

static Type *
declare(Flow *flow, Var *var)
{
    Type *type = marked_at(flow, &var->type);
    if (type != var->type)
        map_put_in(&flow->arena, &flow->types, var->name.id, type);
    return type;
}

static Type *
type_of(const Flow *flow, const Var *var)
{
    Type *type = map_get(&flow->types, var->name.id);
    return type != NULL ? type : var->type;
}

/* A copy's own recursive fields are copies too. */
static Type *
field_type(Type *whole, const DataCon *con, guint index)
{
    const Strand *strand = strand_of(whole);
    if (strand == NULL)
        return datacon_field_type(con, index, whole->args);
    Type *type = datacon_field_type(con, index, strand->original->args);
    return type_equal(type, strand->original) ? whole : type;
}

static Type *check(Flow *flow, Expr **place);

static Type *
with_stand_in(Type *type, const Type *array, Type *stand_in)
{
    if (type_equal(type, array))
        return stand_in;
    return type_is_function(type)
               ? type_function(with_stand_in(type->args.items[0], array, stand_in),
                               with_stand_in(type->args.items[1], array, stand_in))
               : type;
}

/* NULL unless it is a function of Data.Array at a candidate, and could be one on unboxed arrays. */
static Type *
check_array_function(Flow *flow, Expr **place)
{
    if ((*place)->kind != EXPR_VAR || !has_unboxed_form((*place)->ref.var))
        return NULL;
    Type *type = expr_type(*place), *rest = type;
    while (type_is_function(rest) && !type_is_known(rest->args.items[0], "Array"))
        rest = rest->args.items[1];
    Type *array = type_is_function(rest) ? rest->args.items[0] : rest;
    if (!is_candidate(flow, array))
        return NULL;
    Type *stand_in = stand_in_for(flow, array);
    add_patch(flow, (Patch){PATCH_ARRAY, .place = place, .strand = strand_of(stand_in)});
    return with_stand_in(type, array, stand_in);
}

static Type *
check_mention(Flow *flow, Expr **place)
{
    const Expr *mention = *place;
    const Var *var = mention->ref.var;
    Type *type = type_of(flow, var);
    Types types = all_marked(flow, mention->ref.types);
    if (types.items != mention->ref.types.items || (var->global != NULL && type != var->type))
        add_patch(flow, (Patch){PATCH_MENTION, .place = place, .types = types});
    if (types.count == 0 && mention->ref.evidence.count == 0)
        return type;
    /* A copy has no instances. */
    Types context = types.items != mention->ref.types.items ? type_context(type) : (Types){0};
    FOR_EACH (predicate, context)
        pin(type_substitute(predicate, type_bound_vars(type), types));
    return type_instantiate(type, types);
}

static Type *
check_construction(Flow *flow, Expr **place)
{
    Expr *expr = *place;
    const DataCon *con = expr->con.con;
    bool is_plain = con->existentials.count + con->context.count == 0;
    Type *original = expr_type(expr), *whole = is_plain ? marked(flow, original) : original;
    FOR_INDEX (i, expr->con.args) {
        Type *arg = check(flow, &expr->con.args.items[i]);
        if (is_plain)
            unify(arg, field_type(whole, con, i));
        else
            pin(arg);
    }
    if (whole != original)
        add_patch(flow, (Patch){PATCH_CON, .place = place, .types = whole->args,
                                .strand = strand_of(whole)});
    return whole;
}

static bool
is_plain_selection(const Flow *flow, const Expr *call)
{
    const Var *callee = call->call.function->kind == EXPR_VAR ? call->call.function->ref.var : NULL;
    if (callee == NULL || call->call.args.count != 1 ||
        !(var_has_role(callee, ROLE_SELECTOR) || var_is_known(callee, "fst") ||
          var_is_known(callee, "snd")))
        return false;
    const Type *type = expr_type(call->call.args.items[0]);
    return is_candidate(flow, type) && type->con->constructors.count == 1;
}

static Type *
check_call(Flow *flow, Expr **place)
{
    Expr *call = *place;
    if (is_plain_selection(flow, call)) {
        Type *whole = check(flow, &call->call.args.items[0]), *field = expr_type(call);
        Strand *strand = strand_of(whole);
        if (strand == NULL) {
            pin(whole);
            return field;
        }
        add_patch(flow, (Patch){PATCH_SELECTION, .place = place, .strand = strand});
        strand->is_pinned |= type_equal(field, strand->original);
        return field;
    }
    Type *function = check_array_function(flow, &call->call.function);
    bool is_on_arrays = function != NULL;
    if (!is_on_arrays)
        function = check(flow, &call->call.function);
    FOR_INDEX (i, call->call.args) {
        unify(check(flow, &call->call.args.items[i]), function->args.items[0]);
        function = function->args.items[1];
    }
    if (is_on_arrays && (type_is_function(function) ||
                         (strand_of(function) != NULL && !fills_cheaply(flow, place))))
        pin(function);
    return function;
}

static void
check_binding(Flow *flow, Binding *binding)
{
    Type *type = type_of(flow, binding->var);
    if (type != binding->var->type && binding_lambda(binding) != NULL &&
        !binding->var->occurrence.join_point)
        each_strand(type, note_travel);
    unify(binding->tyvars.count + binding->givens.count > 0 ? type_body(type) : type,
          check(flow, &binding->value));
}

static Type *
check_let(Flow *flow, Expr **place)
{
    for (; (*place)->kind == EXPR_LET; place = &(*place)->let.body) {
        const Expr *let = *place;
        FOR_EACH (binding, let->let.bindings)
            declare(flow, binding->var);
        if (!let->let.recursive)
            map_put_in(&flow->arena, &flow->values, let->let.bindings.items[0]->var->name.id,
                       let->let.bindings.items[0]->value);
        FOR_EACH (binding, let->let.bindings)
            check_binding(flow, binding);
    }
    return check(flow, place);
}

static Type *
check_case(Flow *flow, Expr *match)
{
    Type *whole = declare(flow, match->match.binder), *result = marked_at(flow, &match->match.type);
    unify(whole, check(flow, &match->match.scrutinee));
    FOR_INDEX (i, match->match.alts) {
        Alt *alt = &match->match.alts.items[i];
        bool is_plain = alt->tyvars.count + alt->givens.count == 0;
        if (!is_plain)
            pin(whole);
        if (alt->con != NULL && strand_of(whole) != NULL)
            add_patch(flow, (Patch){PATCH_ALT, .alt = alt, .strand = strand_of(whole)});
        for (guint field = 0; is_plain && field < alt->fields.count; field++)
            unify(declare(flow, alt->fields.items[field]), field_type(whole, alt->con, field));
        unify(result, check(flow, &alt->body));
    }
    return result;
}

/* A cast of an atom may have several parents, so it stays as it is. */
static Type *
check_cast(Flow *flow, Expr *cast)
{
    if (expr_is_atom(cast)) {
        const Var *var = atom_var(cast);
        if (var != NULL)
            pin(type_of(flow, var));
        return cast->cast.type;
    }
    Type *operand = check(flow, &cast->cast.operand);
    if (cast->cast.kind == CAST_COERCE) {
        pin(operand);
        return cast->cast.type;
    }
    Type *type = marked_at(flow, &cast->cast.type);
    if (cast->cast.kind == CAST_WRAP)
        unify(operand, field_type(type, cast->cast.con, 0));
    else
        unify(type, field_type(operand, cast->cast.con, 0));
    return type;
}

static Type *
check_lambda(Flow *flow, Expr *lambda)
{
    FOR_EACH (param, lambda->lambda.params)
        declare(flow, param);
    Type *type = check(flow, &lambda->lambda.body);
    FOR_EACH_REVERSED (param, lambda->lambda.params)
        type = type_function(type_of(flow, param), type);
    return type;
}

static Type *
check(Flow *flow, Expr **place)
{
    switch ((*place)->kind) {
    case EXPR_VAR:
        return check_mention(flow, place);
    case EXPR_LITERAL:
        return (*place)->literal->type;
    case EXPR_CON:
        return check_construction(flow, place);
    case EXPR_CALL:
        return check_call(flow, place);
    case EXPR_LAMBDA:
        return check_lambda(flow, *place);
    case EXPR_LET:
        return check_let(flow, place);
    case EXPR_CASE:
        return check_case(flow, *place);
    case EXPR_CAST:
        return check_cast(flow, *place);
    }
    g_assert_not_reached();
}

static bool
pin_global(const Var *var, void *flow)
{
    pin(type_of(flow, var));
    return false;
}

void
find_strands(Flow *flow)
{
    FOR_EACH (top, flow->program->bindings) {
        Var *var = top->var;
        Type *type = marked(flow, var->type);
        if (type != var->type && pass_may_rewrite(flow->context, top) && var->written &&
            var_has_role(var, ROLE_PLAIN) && !var_is_called_from_outside(flow->program, var) &&
            var->inlining == INLINE_UNSPECIFIED)
            map_put_in(&flow->arena, &flow->types, var->name.id, type);
    }
    FOR_EACH_TOP (top, flow->program->bindings) {
        flow->top = top;
        if (pass_may_rewrite(flow->context, top))
            check_binding(flow, top);
        else
            binding_mentions_any(top, pin_global, flow);
    }
}
