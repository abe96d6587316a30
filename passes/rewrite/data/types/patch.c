/* Gives the strands that were chosen their new types. */
#include "core/clone.h"
#include "core/query.h"
#include "passes/rewrite/data/types/flow.h"

static Type *resolved(Type *type);

static Types
all_resolved(Types types)
{
    Types result = VEC_SIZED(Types, types.count);
    FOR_EACH (type, types)
        result.items[type_at] = resolved(type);
    return result;
}

/* The type without its stand-ins. */
static Type *
resolved(Type *type)
{
    const Strand *strand = strand_of(type);
    if (strand != NULL)
        return strand->copy != NULL ? strand->copy : strand->original;
    if (type->kind == TYPE_FORALL)
        return type_forall(type->forall.vars, type->forall.context, resolved(type->forall.body));
    return type->kind == TYPE_CON && type->args.count > 0
               ? type_con(type->con, all_resolved(type->args))
               : type;
}

static bool
changes(const Type *type)
{
    if (type->kind == TYPE_FORALL)
        return changes(type->forall.body);
    FOR_EACH (arg, type->args)
        if (changes(arg))
            return true;
    return strand_of(type) != NULL && strand_of(type)->copy != NULL;
}

static bool
var_changes(const Flow *flow, const Var *var)
{
    const Type *type = map_get(&flow->types, var->name.id);
    return type != NULL && changes(type);
}

static bool
applies(const Flow *flow, const Patch *patch)
{
    FOR_EACH (type, patch->types)
        if (changes(type))
            return true;
    if (patch->kind == PATCH_MENTION)
        return var_changes(flow, (*patch->place)->ref.var);
    return patch->strand != NULL && strand_root(patch->strand)->copy != NULL;
}

static DataCon *
copy_of(Strand *strand, const DataCon *con)
{
    return strand_root(strand)->copy->con->constructors.items[con->tag];
}

/* A copy has no selectors. */
static Expr *
selection(const Expr *call, Strand *strand)
{
    const Var *selector = call->call.function->ref.var;
    const DataCon *con = strand_root(strand)->original->con->constructors.items[0];
    Alt alt = {.con = copy_of(strand, con)};
    FOR_EACH (field, con->fields) {
        Var *var = var_new(field.selector != NULL ? field.selector->name.text : symbol("x"),
                           call->span, alt.con->fields.items[field_at].type);
        VEC_PUSH(alt.fields, var);
        if (con->is_record ? field.selector == selector
                           : var_is_known(selector, field_at == 0 ? "fst" : "snd"))
            alt.body = expr_var(call->span, var);
    }
    return expr_case(call->span, call->call.args.items[0],
                     var_new(symbol("r"), call->span, strand_root(strand)->copy), VEC_OF(Alts, alt),
                     expr_type(alt.body));
}

/* A node is replaced and never altered, since an atom may have several parents. */
static void
apply(const Map *successors, Patch patch)
{
    const Expr *old = patch.kind != PATCH_TYPE && patch.kind != PATCH_ALT ? *patch.place : NULL;
    switch (patch.kind) {
    case PATCH_TYPE:
        *patch.slot = resolved(patch.types.items[0]);
        return;
    case PATCH_MENTION: {
        Var *successor = map_get(successors, old->ref.var->name.id);
        *patch.place = expr_ref(old->span, successor != NULL ? successor : old->ref.var,
                                all_resolved(patch.types), old->ref.evidence);
        return;
    }
    case PATCH_CON:
        *patch.place = expr_con(
            old->span, patch.strand != NULL ? copy_of(patch.strand, old->con.con) : old->con.con,
            all_resolved(patch.types), old->con.args);
        return;
    case PATCH_ALT:
        patch.alt->con = copy_of(patch.strand, patch.alt->con);
        return;
    case PATCH_SELECTION:
        *patch.place = selection(old, patch.strand);
        return;
    case PATCH_ARRAY:
        *patch.place = unboxed_mention(old, strand_root(patch.strand)->original);
        return;
    }
}

/* Text that is printed as written may still name a function at its old type. So the function stays
 * behind as it was, and its code goes to a new variable. */
static Var *
hand_over(Flow *flow, guint index, Placement *placement)
{
    Binding *top = flow->program->bindings.items[index];
    Var *old = top->var;
    Binding *behind = flow->program->bindings.items[index] = clone_binding(top, old);
    behind->changed = top->changed;
    top->var = derived_var(old, "", resolved(map_get(&flow->types, old->name.id)));
    top->var->global->binding = top;
    top->var->facts.signature = old->facts.signature;
    binding_touch(top);
    placement_add(placement, behind, top);
    return top->var;
}

void
apply_patches(Flow *flow)
{
    Map successors = {0};
    Placement placement = {0};
    FOR_INDEX (i, flow->program->bindings) {
        const Var *var = flow->program->bindings.items[i]->var;
        if (var_changes(flow, var))
            map_put_in(&flow->arena, &successors, var->name.id, hand_over(flow, i, &placement));
    }
    FOR_EACH (patch, flow->patches) {
        if (!applies(flow, &patch))
            continue;
        apply(&successors, patch);
        binding_mark_changed(patch.top);
    }
    placement_apply(&placement, flow->program);
}
