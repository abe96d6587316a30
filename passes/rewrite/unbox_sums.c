/* Lets a recursive function return a Maybe, an Either or the like without building it, and with it
 * the pair inside: that is the result of a monad with failure and state.
 *
 *   step :: Term -> s -> Either e (a, s)
 *   step' :: Term -> s -> (# Int#, e, a, s #)
 *
 * The same goes for `Identity (Either e a, s)`, where the failure is the outer transformer's.
 *
 * The number is the constructor's tag, and the fields of the others stay vacant. A wrapper builds
 * the value again, which `simplify` cancels against the case of each caller. */
#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "facts/failure.h"
#include "facts/flow.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "passes/shared/moves.h"

enum {
    MOST_CONSTRUCTORS = 3,
    MOST_NEWTYPES = 4,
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
    const TyCon *outer; /* Of the result, under its newtypes: the sum, or a pair that holds it. */
    guint32
        whole;   /* A bit for each of its fields, over all constructors, that is not spread out. */
    Map results; /* The variables for what a member has returned, and for the fields of that. */
    Map values;  /* What a let's or a case's variable is known to be built from. */
    bool is_spoilt;    /* A result that is not built here would have to be waited for. */
    guint taken_apart; /* A bit for each depth at which a member's result is matched. */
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
    expr = expr_without_casts(expr);
    const Expr *value =
        expr->kind == EXPR_VAR ? map_get(&group->values, expr->ref.var->name.id) : expr;
    return value != NULL && value->kind == EXPR_CON ? value : NULL;
}

static bool
is_open_newtype(const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_NEWTYPE &&
           type->con->constructors.count == 1 && con_is_nameable(type->con->constructors.items[0]);
}

static Type *
inside(const Type *newtype)
{
    return datacon_field_type(newtype->con->constructors.items[0], 0, newtype->args);
}

static Type *
representation_of(Type *type)
{
    for (guint i = 0; i < MOST_NEWTYPES && is_open_newtype(type); i++)
        type = inside(type);
    return type;
}

static Expr *
wrapped_as(Type *type, Expr *value)
{
    return is_open_newtype(type) ? expr_wrap(value->span, type, wrapped_as(inside(type), value))
                                 : value;
}

static bool
is_pair(const Type *type)
{
    return type_has_con(type, tuple_tycon(2));
}

static guint32
field_bit(const DataCon *con, guint index)
{
    for (guint tag = 0; tag < con->tag; tag++)
        index += con->owner->constructors.items[tag]->fields.count;
    return (guint32)1 << index;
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

/* Inspecting */

static void
note_value(Expr *expr, void *data)
{
    Group *group = data;
    const Binding *binding = plain_binding_of(expr);
    if (binding != NULL)
        map_put_in(&group->arena, &group->values, binding->var->name.id, binding->value);
}

/* 1 for what a member has returned, 2 for a field of that, and otherwise 0. */
static guint
depth_in_result(const Group *group, const Expr *expr)
{
    Exprs args;
    const Expr *mention;
    if (atom_var(expr) != NULL)
        return GPOINTER_TO_UINT(map_get(&group->results, atom_var(expr)->name.id));
    return member_called(group, expr, &args, &mention) != NULL;
}

/* A case that the walk is inside, with the branch taken. */
typedef struct Matched {
    Group *group;
    const Expr *match;
    const Alt *alt;
    const struct Matched *outer;
} Matched;

static Expr *
matched_value(const Matched *matched, const Expr *atom)
{
    const Var *var = atom_var(atom);
    for (; var != NULL && matched->match != NULL; matched = matched->outer)
        if (matched->alt->con != NULL && (matched->match->match.binder == var ||
                                          atom_var(matched->match->match.scrutinee) == var))
            return expr_con(atom->span, matched->alt->con, matched->match->match.binder->type->args,
                            vars_as_args(atom->span, matched->alt->fields));
    return NULL;
}

/* `case r of x@(Left e) -> x` passes a failure on, and is `Left e` again. */
static void
rebuild_matched(const Matched *matched, Expr **place)
{
    const Group *group = matched->group;
    Type *type = expr_type(*place);
    Expr *value = expr_without_casts(*place);
    if (value->kind == EXPR_VAR && (value = matched_value(matched, value)) != NULL &&
        value->con.con->owner == group->outer)
        *place = wrapped_as(type, value);
    if (value == NULL || value->kind != EXPR_CON || value->con.con->owner != tuple_tycon(2))
        return;
    FOR_EACH (arg, value->con.args) {
        Expr *part = arg->kind == EXPR_VAR && is_small_sum(expr_type(arg)) &&
                             depth_in_result(group, arg) == 2
                         ? matched_value(matched, arg)
                         : NULL;
        if (part == NULL)
            continue;
        Var *var = var_new(symbol("r"), arg->span, expr_type(arg));
        value->con.args.items[arg_at] = expr_var(arg->span, var);
        *place = expr_let(arg->span, var, part, *place);
    }
}

/* In `case call of m -> case unwrap m of ...`, hands the call to the inner case. */
static bool
join_matches(const Expr *outer)
{
    Expr *inner = outer->match.alts.count == 1 && alt_is_default(outer->match.alts.items)
                      ? outer->match.alts.items[0].body
                      : NULL;
    if (inner == NULL || inner->kind != EXPR_CASE || outer->match.binder->occurrence.count != 1 ||
        atom_var(inner->match.scrutinee) != outer->match.binder ||
        inner->match.scrutinee->kind != EXPR_CAST ||
        inner->match.scrutinee->cast.kind != CAST_UNWRAP ||
        inner->match.scrutinee->cast.operand->kind != EXPR_VAR)
        return false;
    inner->match.scrutinee = expr_unwrap(inner->span, outer->match.scrutinee);
    return true;
}

static void
inspect_matches(Expr **place, void *data)
{
    const Matched *matched = data;
    Group *group = matched->group;
    Expr *expr = *place;
    if (expr->kind != EXPR_CASE) {
        expr_visit_code(expr, inspect_matches, data);
        return;
    }
    guint depth = depth_in_result(group, expr->match.scrutinee);
    if (depth == 1 && join_matches(expr))
        expr = *place = expr->match.alts.items[0].body;
    inspect_matches(&expr->match.scrutinee, data);
    FOR_INDEX (i, expr->match.alts) {
        Alt *alt = &expr->match.alts.items[i];
        if (alt->con != NULL && is_small_sum(expr->match.binder->type))
            group->taken_apart |= 1U << depth;
        for (guint j = 0; depth == 1 && j < alt->fields.count; j++)
            map_put_in(&group->arena, &group->results, alt->fields.items[j]->name.id,
                       GUINT_TO_POINTER(2));
        Matched inner = {group, expr, alt, matched};
        Expr **last = &alt->body;
        while ((*last)->kind == EXPR_LET)
            last = &(*last)->let.body;
        inspect_matches(&alt->body, &inner);
        if (type_has_con(representation_of(expr_type(*last)), group->outer))
            rebuild_matched(&inner, last);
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
        if (built(group, arg) == NULL || expr_without_casts(arg) != arg)
            group->whole |= field_bit(value->con.con, arg_at);
    }
}

/* Building */

static bool
is_spread(const Group *group, const DataCon *con, guint index, guint depth)
{
    return depth == 0 && !(group->whole & field_bit(con, index));
}

static void
add_slots(const Group *group, Types *slots, const Type *type, guint depth)
{
    FOR_EACH (con, type->con->constructors) {
        FOR_INDEX (i, con->fields) {
            Type *field = datacon_field_type(con, i, type->args);
            if (is_spread(group, con, i, depth))
                add_slots(group, slots, field, depth + 1);
            else
                VEC_PUSH(*slots, field);
        }
    }
}

/* The types of the worker's result: the tag, and then the parts of each constructor. */
static Types
slots_of(const Group *group, Type *type)
{
    Types slots = VEC_OF(Types, known_type("Int#"));
    add_slots(group, &slots, representation_of(type), 0);
    return slots;
}

static Type *
result_of(const Group *group, Type *type)
{
    Types slots = slots_of(group, type);
    return type_con(unboxed_tuple_tycon(slots.count), slots);
}

/* `value` is NULL inside a constructor that is not the one returned. */
static void
add_parts(const Group *group, Expr *tuple, const Type *type, const Expr *value, guint depth)
{
    if (value != NULL && !is_pair(type))
        tuple->con.args.items[0] =
            expr_literal(tuple->span, literal_int(known_type("Int#"), value->con.con->tag));
    FOR_EACH (con, type->con->constructors) {
        FOR_INDEX (i, con->fields) {
            Type *field = datacon_field_type(con, i, type->args);
            Expr *own = value != NULL && con == value->con.con ? value->con.args.items[i] : NULL;
            if (is_spread(group, con, i, depth))
                add_parts(group, tuple, field, own != NULL ? built(group, own) : NULL, depth + 1);
            else
                VEC_PUSH(tuple->con.args, own != NULL
                                              ? own
                                              : library_mention(tuple->span, known_var("vacancy"),
                                                                VEC_OF(Types, field), NULL));
        }
    }
}

static void
return_parts(Expr **place, void *data)
{
    const Group *group = data;
    Expr *tail = *place;
    Span span = tail->span;
    Type *sum = expr_type(tail), *result = result_of(group, sum);
    const Expr *value = built(group, tail), *mention;
    Exprs args;
    const Member *callee = member_called(group, tail, &args, &mention);
    if (callee != NULL) {
        *place = expr_call(
            span, expr_ref(span, callee->worker, mention->ref.types, mention->ref.evidence), args);
    } else if (value == NULL) {
        *place = expr_case(span, tail, var_new(symbol("r"), span, sum), (Alts){0}, result);
    } else {
        *place =
            expr_con(span, result->con->constructors.items[0], result->args, VEC_SIZED(Exprs, 1));
        add_parts(group, *place, representation_of(sum), value, 0);
    }
}

/* Builds the value again from the slots. */
typedef struct Assembly {
    const Group *group;
    Vars slots;
    guint next;
} Assembly;

static Expr *
assembled(Assembly *assembly, Span span, Type *type, Type *wrapped, guint depth)
{
    Alts alts = {0};
    FOR_EACH (con, type->con->constructors) {
        Expr *value = expr_con(span, con, type->args, VEC_SIZED(Exprs, con->fields.count));
        Alt alt = {.body = type == wrapped ? value : wrapped_as(wrapped, value)};
        FOR_INDEX (i, con->fields) {
            Type *held = datacon_field_type(con, i, type->args);
            bool is_built = is_spread(assembly->group, con, i, depth);
            Var *field = is_built ? var_new(symbol("p"), span, held)
                                  : assembly->slots.items[assembly->next++];
            if (is_built)
                alt.body = expr_let(span, field, assembled(assembly, span, held, held, depth + 1),
                                    alt.body);
            value->con.args.items[i] = expr_var(span, field);
        }
        if (con_at + 1 < type->con->constructors.count)
            alt.literal = literal_int(assembly->slots.items[0]->type, con_at);
        VEC_PUSH(alts, alt);
    }
    Var *tag = assembly->slots.items[0];
    return is_pair(type) ? alts.items[0].body
                         : expr_case(span, expr_var(span, tag),
                                     var_new(symbol("tag#"), span, tag->type), alts, wrapped);
}

static const TyCon *
sum_in(const Group *group, Type *type)
{
    type = representation_of(type);
    return is_pair(type) ? type->args.items[group->whole & 1]->con : type->con;
}

static Expr *
built_again(const Group *group, Expr *call, Type *sum)
{
    Span span = call->span;
    Type *result = expr_type(call);
    Vars slots = {0};
    FOR_EACH (type, result->args)
        VEC_PUSH(slots, var_new(symbol(type_at == 0 ? "tag#" : "r"), span, type));
    Alt all = {result->con->constructors.items[0], .fields = slots,
               .body =
                   assembled(&(Assembly){group, slots, 1}, span, representation_of(sum), sum, 0)};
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

static bool
holds_sum(Type *type)
{
    type = representation_of(type);
    return is_small_sum(type) || (is_pair(type) && (is_small_sum(type->args.items[0]) ||
                                                    is_small_sum(type->args.items[1])));
}

/* A sum may have pairs spread in it, and a pair has to have one sum. */
static bool
fits(Group *group)
{
    bool in_pair = group->outer == tuple_tycon(2);
    FOR_EACH (member, group->members) {
        const Type *type = representation_of(expr_type(*member.body));
        FOR_EACH (con, group->outer->constructors)
            FOR_INDEX (i, con->fields)
                if (!(in_pair ? is_small_sum : is_pair)(datacon_field_type(con, i, type->args)))
                    group->whole |= field_bit(con, i);
    }
    if (in_pair && group->whole == 0)
        group->whole = 2;
    if ((in_pair && group->whole == 3) || !(group->taken_apart & 1U << (in_pair ? 2 : 1)))
        return false;
    FOR_EACH (member, group->members)
        if (slots_of(group, expr_type(*member.body)).count > MOST_SLOTS + 1)
            return false;
    return true;
}

static bool
gathers(const PassContext *context, Group *group, Bindings bindings)
{
    FOR_EACH (binding, bindings) {
        Member member = member_for(binding);
        Type *sum = representation_of(expr_type(*member.body));
        if (member.params.count == 0 || !holds_sum(sum) || !pass_may_rewrite(context, binding) ||
            binding->var->inlining != INLINE_UNSPECIFIED || binding->givens.count > 0 ||
            (group->outer != NULL && group->outer != sum->con))
            return false;
        group->outer = sum->con;
        VEC_PUSH_IN(&group->arena, group->members, member);
    }
    FOR_EACH (member, group->members) {
        binding_open(member.binding);
        inspect_matches(member.body, &(Matched){.group = group});
        expr_each_node(*member.body, note_value, group);
        expr_each_tail(member.body, inspect_result, group);
        binding_notice_changes(member.binding);
    }
    return !group->is_spoilt && fits(group);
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
        const TyCon *sum = sum_in(&group, expr_type(*group.members.items[i].body));
        placement_add(placement, binding, split(&group, group.members.items[i]));
        pass_report(context, binding, binding->var->name.span,
                    "`%s` returns the parts of its `%s` without building it",
                    binding->var->name.text->text, sum->name.text->text);
    }
    arena_clear(&group.arena);
}

static void
unbox_sums(PassContext *context, Program *program)
{
    bool has_sums = false;
    FOR_EACH_TOP (top, program->bindings)
        has_sums = has_sums || (binding_lambda(top) != NULL && !top->unused &&
                                holds_sum(expr_type(*member_for(top).body)));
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
