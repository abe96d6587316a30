/* Lets a recursive function return a Maybe, an Either or the like without building it, and with it
 * the pair inside: that is the result of a monad with failure and state.
 *
 *   step :: Term -> s -> Either e (a, s)
 *   step' :: Term -> s -> (# Int#, e, a, s #)
 *
 * The number is the constructor's tag, and the fields of the others stay vacant. A wrapper builds
 * the value again, which `simplify` cancels against the case of each caller. */
#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "facts/failure.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"

enum {
    MOST_CONSTRUCTORS = 3,
    MOST_SLOTS = 4, /* With the tag, they all fit in registers. */
};

/* A function of the group. */
typedef struct Member {
    Binding *binding;
    Vars params; /* Of its lambda, and of those directly inside it. */
    Expr **body;
    Var *worker;
} Member;

typedef struct Group {
    Arena arena;
    VEC(Member) members;
    const TyCon *sum;
    guint32 whole;  /* A bit for each field, over all constructors, that is not spread out. */
    Map values;     /* What a let's or a case's variable is known to be built from. */
    bool is_spoilt; /* A result that is not built here would have to be waited for. */
    bool is_taken_apart;
} Group;

/* The member that the call gives all its arguments, which go into `args`; or NULL. */
static const Member *
member_called(const Group *group, const Expr *call, Exprs *args, const Expr **mention)
{
    *args = (Exprs){0};
    for (call = expr_without_casts(call); call->kind == EXPR_CALL;
         call = expr_without_casts(call->call.function)) {
        Exprs all = VEC_COPY(call->call.args);
        VEC_APPEND(all, *args);
        *args = all;
    }
    *mention = call;
    FOR_INDEX (i, group->members) {
        const Member *member = &group->members.items[i];
        if (atom_var(call) == member->binding->var && args->count == member->params.count)
            return member;
    }
    return NULL;
}

static const Expr *
built(const Group *group, const Expr *expr)
{
    const Expr *value =
        expr->kind == EXPR_VAR ? map_get(&group->values, expr->ref.var->name.id) : expr;
    return value != NULL && value->kind == EXPR_CON ? value : NULL;
}

static guint32
field_bit(const DataCon *con, guint index)
{
    for (guint tag = 0; tag < con->tag; tag++)
        index += con->owner->constructors.items[tag]->fields.count;
    return (guint32)1 << index;
}

/* Inspecting */

static void
note_value(Expr *expr, void *data)
{
    Group *group = data;
    if (expr->kind == EXPR_LET && !expr->let.recursive &&
        expr->let.bindings.items[0]->var->type->kind != TYPE_FORALL)
        map_put_in(&group->arena, &group->values, expr->let.bindings.items[0]->var->name.id,
                   expr->let.bindings.items[0]->value);
    if (expr->kind != EXPR_CASE || !type_has_con(expr->match.binder->type, group->sum))
        return;
    Exprs args;
    const Expr *mention;
    group->is_taken_apart |= member_called(group, expr->match.scrutinee, &args, &mention) != NULL;
}

/* `case r of x@(Left e) -> x` passes a failure on, and is `Left e` again. */
static void
rebuild_matched(Expr *expr, void *data)
{
    const Group *group = data;
    if (expr->kind != EXPR_CASE || !type_has_con(expr->match.binder->type, group->sum))
        return;
    FOR_INDEX (i, expr->match.alts) {
        Alt *alt = &expr->match.alts.items[i];
        if (alt->con != NULL && alt->body->kind == EXPR_VAR &&
            alt->body->ref.var == expr->match.binder)
            alt->body = expr_con(alt->body->span, alt->con, expr->match.binder->type->args,
                                 vars_as_args(alt->body->span, alt->fields));
    }
}

static bool
never_returns(const Expr *expr)
{
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    guint arity = 0;
    return callee != NULL && var_never_returns(callee, &arity) && arity <= expr->call.args.count;
}

static void
inspect_result(Expr **place, void *data)
{
    Group *group = data;
    const Expr *value = built(group, *place), *mention;
    Exprs args;
    if (value == NULL) {
        group->is_spoilt |=
            member_called(group, *place, &args, &mention) == NULL && !never_returns(*place);
        return;
    }
    FOR_EACH (arg, value->con.args) {
        const Expr *part = built(group, arg);
        if (part == NULL || part->con.con->owner != tuple_tycon(2))
            group->whole |= field_bit(value->con.con, arg_at);
    }
}

/* A recursive type is part of a structure, and would be built after all. */
static bool
is_small_sum(const Type *type)
{
    if (type->kind != TYPE_CON || type->con->sort != TYCON_DATA ||
        type->con->constructors.count < 2 || type->con->constructors.count > MOST_CONSTRUCTORS)
        return false;
    guint fields = 0;
    FOR_EACH (con, type->con->constructors) {
        if (con->existentials.count + con->context.count > 0 || !con_is_nameable(con))
            return false;
        FOR_EACH (field, con->fields)
            if (field.strict || field.type->kind == TYPE_FORALL || type_is_unlifted(field.type) ||
                type_has_con(field.type, type->con))
                return false;
        fields += con->fields.count;
    }
    return fields > 0 && fields <= MOST_SLOTS;
}

/* Building */

/* The types of the worker's result: the tag, and then the parts of each constructor. */
static Types
slots_of(const Group *group, const Type *sum)
{
    Types slots = VEC_OF(Types, known_type("Int#"));
    FOR_EACH (con, sum->con->constructors) {
        FOR_INDEX (i, con->fields) {
            Type *field = datacon_field_type(con, i, sum->args);
            if (group->whole & field_bit(con, i))
                VEC_PUSH(slots, field);
            else
                VEC_APPEND(slots, field->args);
        }
    }
    return slots;
}

static Type *
result_of(const Group *group, const Type *sum)
{
    Types slots = slots_of(group, sum);
    return type_con(unboxed_tuple_tycon(slots.count), slots);
}

static void
return_parts(Expr **place, void *data)
{
    const Group *group = data;
    Expr *tail = *place;
    Span span = tail->span;
    Type *sum = expr_type(tail), *result = result_of(group, sum);
    const Expr *value = built(group, tail), *mention;
    Exprs parts;
    const Member *callee = member_called(group, tail, &parts, &mention);
    if (callee != NULL) {
        *place = expr_call(
            span, expr_ref(span, callee->worker, mention->ref.types, mention->ref.evidence), parts);
        return;
    }
    if (value == NULL) {
        *place = expr_case(span, tail, var_new(symbol("r"), span, sum), (Alts){0}, result);
        return;
    }
    parts = VEC_OF(Exprs, expr_literal(span, literal_int(known_type("Int#"), value->con.con->tag)));
    FOR_EACH (con, sum->con->constructors) {
        FOR_INDEX (i, con->fields) {
            bool is_whole = group->whole & field_bit(con, i);
            for (guint part = 0; part < (is_whole ? 1 : 2); part++) {
                Types type = VEC_OF(Types, result->args.items[parts.count]);
                Expr *own = con != value->con.con ? NULL : value->con.args.items[i];
                VEC_PUSH(parts, own == NULL
                                    ? library_mention(span, known_var("vacancy"), type, NULL)
                                : is_whole ? own
                                           : built(group, own)->con.args.items[part]);
            }
        }
    }
    *place = expr_con(span, result->con->constructors.items[0], result->args, parts);
}

static Expr *
built_again(const Group *group, Expr *call, Type *sum)
{
    Span span = call->span;
    Type *result = expr_type(call);
    Vars slots = {0};
    FOR_EACH (type, result->args)
        VEC_PUSH(slots, var_new(symbol(type_at == 0 ? "tag#" : "r"), span, type));
    Alts alts = {0};
    guint next = 1;
    FOR_EACH (con, sum->con->constructors) {
        Expr *value = expr_con(span, con, sum->args, VEC_SIZED(Exprs, con->fields.count));
        Alt alt = {.body = value};
        FOR_INDEX (i, con->fields) {
            Var *field = slots.items[next++];
            if (!(group->whole & field_bit(con, i))) {
                Vars parts = VEC_OF(Vars, field, slots.items[next++]);
                field = var_new(symbol("p"), span, datacon_field_type(con, i, sum->args));
                alt.body = expr_let(span, field,
                                    expr_con(span, field->type->con->constructors.items[0],
                                             field->type->args, vars_as_args(span, parts)),
                                    alt.body);
            }
            value->con.args.items[i] = expr_var(span, field);
        }
        if (con_at + 1 < sum->con->constructors.count)
            alt.literal = literal_int(slots.items[0]->type, con_at);
        VEC_PUSH(alts, alt);
    }
    Alt all = {result->con->constructors.items[0], .fields = slots,
               .body = expr_case(span, expr_var(span, slots.items[0]),
                                 var_new(symbol("tag#"), span, slots.items[0]->type), alts, sum)};
    return expr_case(span, call, var_new(symbol("r"), span, result), VEC_OF(Alts, all), sum);
}

static Member
member_for(Binding *binding)
{
    Member member = {binding, .body = &binding->value};
    for (Expr *lambda = expr_without_casts(binding->value); lambda->kind == EXPR_LAMBDA;
         lambda = expr_without_casts(lambda->lambda.body)) {
        VEC_APPEND(member.params, lambda->lambda.params);
        member.body = &lambda->lambda.body;
    }
    return member;
}

/* Leaves the wrapper in the member's binding, and returns the worker's. */
static Binding *
split(const Group *group, Member member)
{
    Binding *binding = member.binding, old = *binding;
    Expr *body = *member.body;
    Span span = body->span;
    Type *sum = expr_type(body);
    expr_replace_tails(&body, result_of(group, sum), return_parts, (void *)group);

    *member.body = expr_unit(span);
    g_auto(Cloner) cloner = cloner_new();
    binding->tyvars = clone_tyvars(&cloner, old.tyvars);
    binding->givens = clone_givens(&cloner, old.givens);
    binding->value = clone_expr(&cloner, old.value);
    Member wrapper = member_for(binding);
    Expr *worker = own_mention(span, member.worker, binding->tyvars, binding->givens);
    *wrapper.body = built_again(group, expr_call(span, worker, vars_as_args(span, wrapper.params)),
                                clone_type(&cloner, sum));
    binding->var->inlining = INLINE_WRAPPER;
    return binding_new(member.worker, old.tyvars, old.givens,
                       expr_lambda(span, member.params, body));
}

/* A field that no result builds may be no pair at all. */
static bool
fits(Group *group)
{
    FOR_EACH (member, group->members) {
        const Type *sum = expr_type(*member.body);
        FOR_EACH (con, group->sum->constructors)
            FOR_INDEX (i, con->fields)
                if (!type_has_con(datacon_field_type(con, i, sum->args), tuple_tycon(2)))
                    group->whole |= field_bit(con, i);
    }
    return slots_of(group, expr_type(*group->members.items[0].body)).count <= MOST_SLOTS + 1;
}

static bool
gathers(const PassContext *context, Group *group, Bindings bindings)
{
    FOR_EACH (binding, bindings) {
        Member member = member_for(binding);
        const Type *sum = expr_type(*member.body);
        if (member.params.count == 0 || !is_small_sum(sum) || !pass_may_rewrite(context, binding) ||
            binding->var->inlining != INLINE_UNSPECIFIED || binding->givens.count > 0 ||
            (group->sum != NULL && group->sum != sum->con))
            return false;
        group->sum = sum->con;
        VEC_PUSH_IN(&group->arena, group->members, member);
    }
    FOR_EACH (member, group->members) {
        binding_open(member.binding);
        expr_each_node(*member.body, rebuild_matched, group);
        expr_each_node(*member.body, note_value, group);
        expr_each_tail(member.body, inspect_result, group);
        binding_notice_changes(member.binding);
    }
    return !group->is_spoilt && group->is_taken_apart && fits(group);
}

static void
unbox_group(PassContext *context, Bindings bindings, Placement *placement)
{
    Group group = {0};
    bool is_wanted = gathers(context, &group, bindings);
    for (guint i = 0; is_wanted && i < group.members.count; i++) {
        Member *member = &group.members.items[i];
        Type *type = result_of(&group, expr_type(*member->body));
        FOR_EACH_REVERSED (param, member->params)
            type = type_function(param->type, type);
        member->worker = derived_var(member->binding->var, "'",
                                     abstracted_type(member->binding->tyvars, (Givens){0}, type));
    }
    for (guint i = 0; is_wanted && i < group.members.count; i++) {
        Binding *binding = group.members.items[i].binding;
        placement_add(placement, binding, split(&group, group.members.items[i]));
        pass_report(context, binding, binding->var->name.span,
                    "`%s` returns the parts of its `%s` without building it",
                    binding->var->name.text->text, group.sum->name.text->text);
    }
    arena_clear(&group.arena);
}

static void
unbox_sums(PassContext *context, Program *program)
{
    bool has_sums = false;
    FOR_EACH_TOP (top, program->bindings)
        has_sums = has_sums || (binding_lambda(top) != NULL && !top->unused &&
                                is_small_sum(expr_type(*member_for(top).body)));
    Placement placement = {0};
    BindingGroups groups = has_sums ? binding_groups(program->bindings) : (BindingGroups){0};
    FOR_EACH (group, groups)
        if (group.recursive)
            unbox_group(context, group.bindings, &placement);
    placement_apply(&placement, program);
}

static bool
prints_unboxed(const PassContext *context)
{
    return context->target->is_printed && pass_unboxes(context);
}

const Pass pass_unbox_sums = {
    .name = "unbox-sums",
    .summary = "returns the parts of a Maybe or an Either from a recursion, without building it",
    .rewrites = true,
    .applies = prints_unboxed,
    .run = unbox_sums,
};
