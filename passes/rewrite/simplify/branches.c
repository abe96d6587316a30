/* Simplifies cases: picks the branch of a known value, and records what each branch learns. */
#include "core/query.h"
#include "passes/rewrite/simplify/simplifier.h"

enum {
    MOST_LETS_SKIPPED = 4,
    MOST_STEPS_TO_UNBOXING = 8,
};

/* Lets the current block change what is known of `var`. */
static Known *
refine(Simplifier *simplifier, const Var *var)
{
    Known *known = known_of(var);
    VEC_PUSH_IN(&simplifier->arena, simplifier->trail, (Refinement){known, *known});
    return known;
}

static bool
only_forces(const Expr *match)
{
    return match->match.alts.count == 1 && alt_is_default(&match->match.alts.items[0]);
}

/* case e of x -> case x of alts  ==>  case e of x alts */
static void
merge_with_inner_case(Simplifier *simplifier, Expr *match)
{
    Var *binder = match->match.binder;
    const Expr *inner = match->match.alts.items[0].body;
    if (inner->kind != EXPR_CASE || inner->match.scrutinee->kind != EXPR_VAR ||
        inner->match.scrutinee->ref.var != binder || inner->match.binder->occurrence.count > 0)
        return;
    binder->occurrence.count--;
    match->match.alts = inner->match.alts;
    simplifier->progressed = true;
}

/* case e of x -> ... case x of I# n -> b  ==>  case e of x (I# n) -> ... b
 * The branches of `e` can then hand over their numbers without the box. */
static void
unbox_at_once(Simplifier *simplifier, Expr *match)
{
    Var *binder = match->match.binder;
    Alt *only = &match->match.alts.items[0];
    Expr **place = &only->body;
    for (guint i = 0; i < MOST_STEPS_TO_UNBOXING; i++) {
        Expr *step = *place;
        if (step->kind != EXPR_CASE || step->match.alts.count != 1)
            return;
        Alt *alt = &step->match.alts.items[0];
        if (step->match.scrutinee->kind == EXPR_VAR && step->match.scrutinee->ref.var == binder &&
            alt->con != NULL && step->match.binder->occurrence.count == 0) {
            only->con = alt->con;
            only->fields = alt->fields;
            *place = alt->body;
            binder->occurrence.count--;
            simplifier->progressed = true;
            return;
        }
        place = &alt->body;
    }
}

/* case e of { 0 -> a; _ -> b }  ==>  case e of I# n -> case n of { 0# -> a; _ -> b } */
static void
unbox_literal_patterns(Expr *match)
{
    Alts alts = match->match.alts;
    const Var *binder = match->match.binder;
    DataCon *box = binder->type->con->constructors.items[0];
    Type *unboxed = box->fields.items[0].type;
    FOR_INDEX (i, alts)
        if (alts.items[i].literal != NULL)
            alts.items[i].literal = literal_at_type(alts.items[i].literal, unboxed);
    const Var *scrutinee = atom_var(match->match.scrutinee);
    Var *field = var_new(unboxed_name((scrutinee != NULL ? scrutinee : binder)->name.text),
                         match->span, unboxed);
    field->occurrence.count = 1;
    Expr *inner =
        expr_case(match->span, expr_var(match->span, field),
                  var_new(field->name.text, match->span, unboxed), alts, match->match.type);
    match->match.alts = VEC_OF(Alts, {.con = box, .fields = VEC_OF(Vars, field), .body = inner});
}

/* A default that stands for no constructor goes. One that stands for a single constructor names it,
 * if a case that follows can use the knowledge. */
static void
sharpen_default(Expr *match)
{
    Alts *alts = &match->match.alts;
    DataCons all = alts->items[0].con->owner->constructors;
    Alt *last = &VEC_LAST(*alts);
    if (alts->count > all.count) {
        alts->count--;
        return;
    }
    const Expr *next = last->body;
    for (guint i = 0; i < MOST_LETS_SKIPPED && next->kind == EXPR_LET; i++)
        next = next->let.body;
    if (alts->count != all.count || next->kind != EXPR_CASE)
        return;
    guint64 missing = (guint64)all.count * (all.count - 1) / 2;
    for (const Alt *alt = alts->items; alt < last; alt++)
        missing -= alt->con->tag;
    DataCon *con = all.items[missing];
    if (con->existentials.count + con->context.count > 0)
        return;
    last->con = con;
    FOR_INDEX (i, con->fields)
        VEC_PUSH(last->fields,
                 var_new(symbol("x"), match->span,
                         datacon_field_type(con, i, match->match.binder->type->args)));
}

void
prepare_case(Simplifier *simplifier, Expr *match)
{
    if (only_forces(match))
        merge_with_inner_case(simplifier, match);
    if (only_forces(match) && match->match.scrutinee->kind == EXPR_CASE &&
        match->match.binder->occurrence.count == 1 && type_is_box(match->match.binder->type))
        unbox_at_once(simplifier, match);
    if (match->match.alts.count == 0)
        return;
    const Alt *first = &match->match.alts.items[0];
    if (first->con != NULL && alt_is_default(&VEC_LAST(match->match.alts)))
        sharpen_default(match);
    else if (first->literal != NULL && !type_is_unlifted(first->literal->type) &&
             pass_unboxes(simplifier->sweep->context) && !simplifier->cold)
        unbox_literal_patterns(match);
}

Expr *
known_value(Simplifier *simplifier, Expr *expr)
{
    while (expr->kind == EXPR_CAST && expr->cast.kind != CAST_COERCE)
        expr = expr->cast.operand;
    if (expr->kind == EXPR_CON || expr_is_constant(expr))
        return expr;
    if (expr->kind != EXPR_VAR || expr->ref.var->type->kind == TYPE_FORALL)
        return NULL;
    if (expr->ref.var->global == NULL)
        return known_of(expr->ref.var)->value;
    const Unfolding *unfolding = global_unfolding(simplifier, expr);
    return unfolding != NULL && unfolding->binding->value->kind == EXPR_CON
               ? unfolding->binding->value
               : NULL;
}

Var *
existing_value(const Expr *con)
{
    const Expr *first = con->con.args.items[0];
    if (first->kind != EXPR_VAR || first->ref.var->global != NULL)
        return NULL;
    Var *whole = known_of(first->ref.var)->whole;
    const Expr *value = whole != NULL ? known_of(whole)->value : NULL;
    if (value == NULL || value->kind != EXPR_CON || value->con.con != con->con.con ||
        con->con.con->owner->unlifted)
        return NULL;
    FOR_INDEX (i, con->con.args)
        if (con->con.args.items[i]->kind != EXPR_VAR ||
            atom_var(con->con.args.items[i]) != atom_var(value->con.args.items[i]))
            return NULL;
    return type_equal(whole->type, expr_type(con)) ? whole : NULL;
}

/* Returns NULL if the value alone does not decide. */
static const Alt *
matching_alternative(const Expr *match, const Expr *value)
{
    FOR_INDEX (i, match->match.alts) {
        const Alt *alt = &match->match.alts.items[i];
        if (alt->literal != NULL && value->kind != EXPR_LITERAL)
            return NULL;
        if (alt_is_default(alt) ||
            (alt->literal != NULL && alt->literal->integer == value->literal->integer))
            return alt;
        if (alt->con != NULL && (value->kind == EXPR_LITERAL || alt->con == value->con.con))
            return alt->tyvars.count + alt->givens.count == 0 ? alt : NULL;
    }
    return NULL;
}

/* The scrutinee as an atom that needs no evaluation, or NULL. */
static Expr *
evaluated_atom(const Simplifier *simplifier, Expr *scrutinee, const Type *type)
{
    if (!expr_is_atom(scrutinee))
        return NULL;
    const Var *var = atom_var(scrutinee);
    if (var == NULL)
        return expr_is_constant(scrutinee) ? scrutinee : NULL;
    Var *evaluated = var->global == NULL ? known_of(var)->evaluated : NULL;
    if (evaluated == NULL)
        return NULL;
    if (evaluated == var || simplifier->sweep->context->target->is_printed)
        return scrutinee;
    return type_equal(evaluated->type, type) ? expr_var(scrutinee->span, evaluated) : NULL;
}

/* The text of `go (case Pair s s of Pair _ t -> t)` makes a chain of tail calls, but takes a frame
 * for each link once the fields are strict. So it must give way to the code without the pair. */
static bool
outdates_text(const Simplifier *simplifier, const Alt *alt)
{
    bool is_tightened = false;
    FOR_INDEX (i, alt->fields)
        is_tightened |= alt->con->fields.items[i].is_tightened;
    return is_tightened && !simplifier->sweep->context->target->trusts_ghc;
}

/* Binds the case's variables without a case, and returns the alternative; or returns NULL. */
static const Alt *
decide(Simplifier *simplifier, Block *block, const Expr *match, Expr *scrutinee)
{
    Var *binder = match->match.binder;
    Expr *value = known_value(simplifier, scrutinee);
    Expr *atom = evaluated_atom(simplifier, scrutinee, binder->type);
    bool is_built_here = scrutinee->kind == EXPR_CON || scrutinee->kind == EXPR_LAMBDA;
    const Alt *alt = NULL;
    if (value != NULL)
        alt = matching_alternative(match, value);
    else if (only_forces(match) &&
             (atom != NULL || is_built_here ||
              (binder->occurrence.count == 0 && expr_is_unboxed_operation(scrutinee))))
        alt = &match->match.alts.items[0];
    if (alt == NULL)
        return NULL;

    if (atom != NULL)
        bind_to_atom(simplifier, block, binder, atom);
    else if (binder->occurrence.count > 0 && is_built_here && !type_is_unlifted(binder->type))
        bind_to_value(simplifier, block, binder, scrutinee);
    else if (binder->occurrence.count > 0)
        return NULL;
    FOR_INDEX (i, alt->fields) {
        Var *field = alt->fields.items[i];
        bind_to_atom(simplifier, block, field,
                     value->kind == EXPR_CON
                         ? value->con.args.items[i]
                         : expr_literal(value->span, literal_at_type(value->literal, field->type)));
    }
    if (value != NULL && atom_var(scrutinee) != NULL && atom_var(scrutinee)->global != NULL)
        note_inlined(simplifier, atom_var(scrutinee));
    simplifier->improved |= outdates_text(simplifier, alt);
    simplifier->progressed = true;
    return alt;
}

static Expr *
pattern_as_value(Simplifier *simplifier, const Expr *match, const Alt *alt)
{
    if (alt->literal != NULL)
        return expr_literal(match->span, alt->literal);
    if (alt->con == NULL || alt->tyvars.count + alt->givens.count > 0)
        return NULL;
    /* Only its arguments find their way into the program. */
    Expr *value = ARENA_NEW(&simplifier->arena, Expr);
    *value = (Expr){EXPR_CON, match->span, .con = {alt->con, match->match.binder->type->args}};
    FOR_EACH (field, alt->fields)
        VEC_PUSH_IN(&simplifier->arena, value->con.args, expr_var(match->span, field));
    return value;
}

static void
enter_alternative(Simplifier *simplifier, const Expr *match, const Alt *alt, bool was_evaluated)
{
    Var *binder = match->match.binder;
    Known *whole = enter_binder(simplifier, binder);
    whole->evaluated = binder;
    whole->was_evaluated = was_evaluated;
    whole->value = pattern_as_value(simplifier, match, alt);
    FOR_INDEX (i, alt->fields) {
        Known *field = enter_binder(simplifier, alt->fields.items[i]);
        field->whole = i == 0 ? binder : NULL;
        if (alt->con->fields.items[i].strict)
            field->evaluated = alt->fields.items[i];
    }

    Expr *scrutinee = match->match.scrutinee, *inside = scrutinee;
    while (inside->kind == EXPR_CAST && inside->cast.kind != CAST_COERCE)
        inside = inside->cast.operand;
    if (inside->kind != EXPR_VAR || inside->ref.var->global != NULL ||
        inside->ref.var->type->kind == TYPE_FORALL)
        return;
    /* The machine does best to use the value in place of the thunk; a reader, to see one name. */
    Var *var = inside->ref.var;
    Known *known = refine(simplifier, var);
    known->value = whole->value != NULL ? whole->value : known->value;
    known->evaluated = known->evaluated != NULL ? known->evaluated : binder;
    if (alt->fields.count == 1 && type_is_unlifted(alt->fields.items[0]->type) &&
        !span_is_users(alt->fields.items[0]->name.span))
        alt->fields.items[0]->name.text = unboxed_name(var->name.text);
    if (inside != scrutinee)
        return;
    if (simplifier->sweep->context->target->is_printed || known->evaluated == var)
        whole->replacement = scrutinee;
    else if (known->evaluated == binder)
        known->replacement = expr_var(scrutinee->span, binder);
}

static Expr *
simplify_branches(Simplifier *simplifier, Expr *match, const Cont *cont, bool was_evaluated)
{
    match->match.type = cont_result_type(match->match.type, cont);
    FOR_INDEX (i, match->match.alts) {
        Alt *alt = &match->match.alts.items[i];
        Block branch = block_open(simplifier);
        enter_alternative(simplifier, match, alt, was_evaluated);
        alt->body =
            block_close(simplifier, &branch, simplify_into(simplifier, &branch, alt->body, cont));
    }
    return match;
}

Expr *
rebuild_case(Simplifier *simplifier, Block *block, Expr *scrutinee, const Cont *cont)
{
    Expr *match = cont->node;
    if (cont->duplicable) {
        g_auto(Cloner) cloner = cloner_new();
        match = clone_expr(&cloner, match);
    }
    const Alt *decided = decide(simplifier, block, match, scrutinee);
    if (decided != NULL)
        return simplify_into(simplifier, block, decided->body, cont->next);

    match->match.scrutinee = scrutinee;
    bool was_evaluated = evaluated_atom(simplifier, scrutinee, match->match.binder->type) != NULL;
    if (match->match.alts.count == 1) {
        const Alt *only = &match->match.alts.items[0];
        block_add(simplifier, block, match);
        enter_alternative(simplifier, match, only, was_evaluated);
        return simplify_into(simplifier, block, only->body, cont->next);
    }

    Block own = block_open(simplifier);
    Block *target = all_is_pushed(match, cont->next) ? block : &own;
    const Cont *rest = NULL;
    const Cont *pushed = make_duplicable(simplifier, target, match, cont->next, &rest);
    simplify_branches(simplifier, match, pushed, was_evaluated);
    return target == block ? match
                           : rebuild(simplifier, block, block_close(simplifier, &own, match), rest);
}
