/* Writes the clauses for an expression, given how its value is used. */
#include "core/query.h"
#include "facts/memory.h"
#include "passes/shared/counting/references.h"

enum {
    MOST_LOCAL_VARIANTS = 4,
    MOST_ALTERNATIVES = 8,
    MOST_FIELDS_APART = 6,
};

typedef struct LocalVariant {
    Variant variant;
    CountedVar local;
    bool generated;
} LocalVariant;

/* Where a pattern, or a field that it binds, lies in a value that may be used whole too. */
typedef struct Portion {
    CountedVar *whole; /* NULL if there is none. */
    guint offset;      /* In its row. */
    const Alt *outermost;
    const Branch *branch; /* Of that alternative. */
    const Frame *frame;
} Portion;

/* What Walker.scope holds for a variable. A polymorphic let gets a CountedVar for each variant. */
typedef struct Binder {
    CountedVar *local;
    Binding *polymorphic;
    VEC(LocalVariant *) variants;
    const Var *same_as; /* For an alias. */
    guint depth;
    Loop *loop;
    Portion portion; /* For a field. */
} Binder;

static void generate(Walker *walker, Expr *expr, Annotated use);

static bool
is_lambda(const Binding *binding)
{
    return expr_without_casts(binding->value)->kind == EXPR_LAMBDA;
}

void
add_record(Walker *walker, Record record, const Expr *value)
{
    record.is_let = value != NULL;
    record.own_arguments = value != NULL ? expr_leading_params(value) : 0;
    record.is_lifted = !type_is_unlifted(record.var->type);
    TABLE_PUSH(walker->counting->records, record);
}

static void
record(Walker *walker, Var *var, CountedVar *local, Counter calls, const Expr *value)
{
    if (!walker->records)
        return;
    Counter references =
        local->type.layout->has_cell ? references_of(walker, referent(local))->demand : ALWAYS_MANY;
    add_record(walker, (Record){var, local->demand, calls, local->type, .references = references},
               value);
}

/* Calls get a copy of the function if they keep more of these counters from being many. */
static void
watch_for_clones(Walker *walker, Counter counter)
{
    if (walker->records && walker->counting->wants_clones && walker->unit->thunks.count < 64)
        VEC_PUSH_IN(&walker->counting->arena, walker->unit->thunks, counter);
}

/* NULL unless `var` is a local that is not polymorphic, and references are counted. */
static CountedVar *
referenced_local(Walker *walker, const Var *var)
{
    if (!counts_references(walker->counting) || var == NULL || var->global != NULL)
        return NULL;
    return ((Binder *)in_scope(walker, var))->local;
}

/* The variable that an atom is, or is an alias of. */
static const Var *
named_by(const Walker *walker, const Expr *atom)
{
    const Var *var = atom_var(atom);
    const Binder *binder = var != NULL && var->global == NULL ? in_scope(walker, var) : NULL;
    return binder != NULL && binder->same_as != NULL ? binder->same_as : var;
}

static Binder *
declare(Walker *walker, Var *var)
{
    Binder *binder = ARENA_NEW(&walker->arena, Binder);
    binder->depth = walker->frame->depth;
    put_in_scope(walker, var, binder);
    return binder;
}

static CountedVar *
bind_local(Walker *walker, Var *var, Annotated type)
{
    CountedVar *local = ARENA_NEW(&walker->arena, CountedVar);
    *local = (CountedVar){
        .demand = counters_new(walker->clauses, 1), .type = type, .depth = walker->frame->depth};
    declare(walker, var)->local = local;
    return local;
}

/* Binds a parameter or a field to a part of `whole`. */
static void
bind_part(Walker *walker, Var *var, Annotated whole, const Part *part, Counter calls)
{
    Annotated place = annotated_part(whole, part), type = place;
    const Layout *layout = ground_layout(walker, var->type);
    if (layout != place.layout) {
        type = annotated_new(walker->clauses, layout);
        connect_use(walker->clauses, used(walker->run), type, place, var->name.span);
    }
    CountedVar *local = bind_local(walker, var, type);
    if (part->demand != NO_SLOT)
        flow(walker->clauses, local->demand, whole.first + part->demand);
    record(walker, var, local, calls, NULL);
}

static CountedVar *
local_variant(Walker *walker, Binder *binder, const Expr *mention)
{
    /* A polymorphic value is one thunk at all its types. */
    Binding *binding = binder->polymorphic;
    bool is_shared = binding->givens.count == 0 && !is_lambda(binding);
    Variant variant = variant_for(walker->counting, binding, ground_mention(walker, mention),
                                  is_shared || binder->variants.count >= MOST_LOCAL_VARIANTS);
    FOR_EACH (known, binder->variants)
        if (variants_equal(&known->variant, &variant))
            return &known->local;

    LocalVariant *added = ARENA_NEW(&walker->arena, LocalVariant);
    Annotated type =
        annotated_new(walker->clauses,
                      ground_layout(walker, type_instantiate(binding->var->type, variant.types)));
    added->variant = variant;
    added->local = (CountedVar){
        .demand = counters_new(walker->clauses, 1), .type = type, .depth = binder->depth};
    if (binder->loop != NULL && type.layout->kind == LAYOUT_FUNCTION)
        added->local.loop = binder->loop;
    else if (binder->loop != NULL)
        imply(walker->clauses, CERTAIN, CERTAIN, used(binder->loop->forks));
    VEC_PUSH_IN(&walker->arena, binder->variants, added);
    /* The variants are one closure, whose uses are not added up. */
    if (binder->variants.count > 1 || !(is_shared || is_lambda(binding))) {
        FOR_EACH (each, binder->variants) {
            make_many(walker->clauses, CERTAIN, each->local.demand);
            if (each->local.type.layout->kind == LAYOUT_FUNCTION)
                make_many(walker->clauses, CERTAIN, each->local.type.first + SLOT_CALLS);
        }
    }
    return &added->local;
}

/* Naming a value, as an alias does, makes no new reference to it. */
static void
use_or_name(Walker *walker, const Expr *atom, Counter demand, Annotated use, bool only_names)
{
    atom = expr_without_casts(atom);
    if (atom->kind == EXPR_LITERAL && atom->literal->kind != LITERAL_INT &&
        atom->literal->kind != LITERAL_CHAR)
        share_constant(walker->clauses, use, NULL, atom->span);
    if (atom->kind != EXPR_VAR)
        return;
    if (atom->ref.var->global != NULL) {
        use_global(walker, atom, demand, use);
        return;
    }
    Binder *binder = in_scope(walker, atom->ref.var);
    CountedVar *local = binder->local;
    if (local == NULL)
        local = local_variant(walker, binder, atom);
    else if (atom->ref.evidence.count > 0)
        escape_evidence(walker->counting, ground_evidence(walker, atom->ref.evidence));
    use = adapt(walker->clauses, used(demand), use, local->type.layout, atom->span);
    if (use.layout->size == 0 && type_is_unlifted(atom->ref.var->type))
        return;
    if (counts_references(walker->counting))
        hold_everything(walker->clauses, demand, use);
    add_mention(walker, local, demand, use.first, atom->span);
    if (!only_names)
        add_reference(walker, local, use, atom->span);
}

static void
use_atom(Walker *walker, const Expr *atom, Counter demand, Annotated use)
{
    use_or_name(walker, atom, demand, use, false);
}

static void
use_as_part(Walker *walker, const Expr *atom, Annotated whole, const Part *part)
{
    use_atom(walker, atom, part->demand != NO_SLOT ? whole.first + part->demand : walker->run,
             annotated_part(whole, part));
}

static void
use_unseen(Walker *walker, const Expr *atom)
{
    Counter demand = counters_new(walker->clauses, 1);
    because(walker->clauses, (Why){.kind = WHY_UNSEEN, .span = atom->span});
    make_many(walker->clauses, used(walker->run), demand);
    because(walker->clauses, (Why){0});
    use_atom(walker, atom, demand, (Annotated){&opaque_layout, 0});
}

static void
generate_con(Walker *walker, const Expr *expr, Annotated use)
{
    const DataCon *con = expr->con.con;
    if (expr->con.evidence.count > 0)
        escape_evidence(walker->counting, ground_evidence(walker, expr->con.evidence));
    if (con->fields.count == 0)
        return;
    use = adapt(walker->clauses, used(walker->run), use, ground_layout(walker, expr_type(expr)),
                expr->span);
    FOR_INDEX (i, expr->con.args) {
        const Expr *arg = expr->con.args.items[i];
        if (use.layout->kind != LAYOUT_DATA) {
            use_unseen(walker, arg);
            continue;
        }
        const Part *part = &use.layout->fields[con->tag][i];
        because(walker->clauses, (Why){.kind = WHY_STORED, .span = expr->span, .name = &con->name});
        use_as_part(walker, arg, use, part);
        because(walker->clauses, (Why){0});
        /* In printed code the constructor itself evaluates a strict field. */
        if (con->fields.items[i].strict && part->demand != NO_SLOT &&
            !counts_references(walker->counting))
            use_atom(walker, arg, walker->run, annotated_new(walker->clauses, part->layout));
    }
}

/* The parameters that a function hands to itself in their own places. By induction, that call uses
 * only one of any two of which the other paths use only one. They are different variables, so
 * taking them all for alternatives loses no second use. */
static guint64
parameters_passed_on(const Walker *walker, const Expr *call)
{
    const Binding *own = walker->unit->variant.binding;
    const Expr *lambda = binding_lambda(own);
    if (lambda == NULL || atom_var(call->call.function) != own->var ||
        call->call.args.count != lambda->lambda.params.count || counts_references(walker->counting))
        return 0;
    guint64 passed = 0;
    for (guint i = 0; i < MIN(call->call.args.count, MOST_ALTERNATIVES); i++)
        passed |=
            (guint64)(named_by(walker, call->call.args.items[i]) == lambda->lambda.params.items[i])
            << i;
    return passed;
}

static void
generate_call(Walker *walker, const Expr *expr, Annotated use)
{
    Annotated callee = {0};
    const Expr *head = expr_without_casts(expr->call.function);
    const Unit *unit = NULL;
    if (head->kind == EXPR_VAR && head->ref.var->global != NULL) {
        unit = call_global(walker, head, expr->call.args.count, &callee);
    } else {
        callee =
            annotated_new(walker->clauses, ground_layout(walker, expr_type(expr->call.function)));
        generate(walker, expr->call.function, callee);
    }

    const Branch *outside = walker->branch;
    guint64 alternatives = unit == NULL ? parameters_passed_on(walker, expr)
                           : expr->call.args.count >= unit->arity ? unit->alternatives
                                                                  : 0;
    Annotated level = callee;
    FOR_EACH (arg, expr->call.args) {
        if (level.layout->kind != LAYOUT_FUNCTION) {
            use_unseen(walker, arg);
            continue;
        }
        flow(walker->clauses, walker->run, level.first + SLOT_CALLS);
        if (alternatives & 1)
            walker->branch = branch_new(&walker->arena, outside, expr);
        alternatives >>= 1;
        use_as_part(walker, arg, level, &level.layout->argument);
        walker->branch = outside;
        level = annotated_part(level, &level.layout->result);
    }
    connect_use(walker->clauses, used(walker->run), use, level, expr->span);
}

static Counter
run_if_used(Walker *walker, Counter counter)
{
    Counter run = counters_new(walker->clauses, 1);
    imply(walker->clauses, used(counter), CERTAIN, used(run));
    return run;
}

static void
push_frame(Walker *walker, Proposition repeats, Loop *loop, Span span)
{
    Frame frame = {walker->frame, walker->frame->depth + 1, repeats, loop, walker->branch, span};
    walker->frame = arena_copy(&walker->arena, &frame, sizeof frame);
}

static CountedVar
call_tally(Walker *walker)
{
    return (CountedVar){.demand = counters_new(walker->clauses, 1),
                        .type = {&opaque_layout, 0},
                        .depth = walker->frame->depth};
}

static void
generate_lambda(Walker *walker, const Expr *lambda, Annotated use, Loop *loop, bool runs_once)
{
    static const Part unknown = {NO_SLOT, 0, &opaque_layout};
    const Frame *frame = walker->frame;
    Counter run = walker->run;
    CountedVar turn;
    FOR_INDEX (i, lambda->lambda.params) {
        bool seen = use.layout->kind == LAYOUT_FUNCTION;
        Counter calls = seen ? use.first + SLOT_CALLS : ALWAYS_MANY;
        push_frame(walker, runs_once ? IMPOSSIBLE : many(calls), i == 0 ? loop : NULL,
                   lambda->span);
        if (i == 0 && loop != NULL) {
            turn = call_tally(walker);
            loop->turn = &turn;
        }
        bind_part(walker, lambda->lambda.params.items[i], use,
                  seen ? &use.layout->argument : &unknown, calls);
        if (seen) {
            walker->run = run_if_used(walker, calls);
            use = annotated_part(use, &use.layout->result);
        }
    }
    generate(walker, lambda->lambda.body, use);
    if (loop != NULL)
        finish_turn(walker, loop);
    walker->frame = frame;
    walker->run = run;
}

static void
generate_value(Walker *walker, const Binding *binding, CountedVar *local, bool recursive,
               Loop *loop)
{
    Walker outside = *walker;
    if (local->is_pending)
        settle_local(walker, local);
    Expr *value = expr_without_casts(binding->value);
    record(walker, binding->var, local, ALWAYS_MANY, value);
    if (!counts_references(walker->counting) && binding_is_thunk(binding))
        watch_for_clones(walker, local->demand);
    if (!recursive)
        walker->branch = branch_of_uses(walker, local);
    else if (loop != NULL && !holds(walker->clauses, used(loop->forks)))
        walker->branch = branch_of_uses(walker, &loop->entries);
    if (binding->givens.count > 0 && !is_lambda(binding))
        push_frame(walker, CERTAIN, NULL, value->span);
    if (expr_is_atom(value)) {
        use_or_name(walker, value, local->demand, local->type, local->alias != NULL);
    } else {
        walker->run = run_if_used(walker, local->demand);
        bool is_jump = !recursive && binding->var->occurrence.join_point;
        if (loop != NULL || is_jump)
            generate_lambda(walker, value, local->type, loop, is_jump);
        else
            generate(walker, value, local->type);
    }
    walker->run = outside.run;
    walker->branch = outside.branch;
    walker->frame = outside.frame;
}

static Loop *
loop_for(Walker *walker, const Expr *let)
{
    FOR_EACH (binding, let->let.bindings)
        if (!let->let.recursive || !is_lambda(binding))
            return NULL;
    Loop *loop = ARENA_NEW(&walker->arena, Loop);
    *loop = (Loop){.entries = call_tally(walker), .forks = counters_new(walker->clauses, 1)};
    imply(walker->clauses, many(loop->entries.demand), CERTAIN, used(loop->forks));
    return loop;
}

/* One variant can mention another. Returns whether there was any left to do. */
static bool
generate_variants(Walker *walker, Binder *binder, bool recursive)
{
    bool any = false;
    FOR_EACH (each, binder->variants) {
        if (each->generated)
            continue;
        each->generated = any = true;
        enter_variant(walker, &each->variant);
        generate_value(walker, binder->polymorphic, &each->local, recursive, binder->loop);
    }
    return any;
}

static void
generate_let(Walker *walker, const Expr *let, Annotated use)
{
    Bindings bindings = let->let.bindings;
    Loop *loop = loop_for(walker, let);
    Binder **binders = ARENA_NEW_ARRAY(&walker->arena, Binder *, bindings.count);
    FOR_INDEX (i, bindings) {
        Binding *binding = bindings.items[i];
        if (binding->tyvars.count + binding->givens.count > 0) {
            binders[i] = declare(walker, binding->var);
            binders[i]->polymorphic = binding;
            binders[i]->loop = loop;
            continue;
        }
        CountedVar *local = ARENA_NEW_WITH(&walker->arena, CountedVar,
                                           .type.layout = ground_layout(walker, binding->var->type),
                                           .depth = walker->frame->depth, .is_pending = true);
        if (let->let.recursive || counts_references(walker->counting) ||
            walker->clauses->with_reasons)
            settle_local(walker, local);
        binders[i] = declare(walker, binding->var);
        binders[i]->local = local;
        if (!let->let.recursive && expr_is_atom(binding->value))
            binders[i]->same_as = named_by(walker, binding->value);
        CountedVar *original =
            let->let.recursive ? NULL : referenced_local(walker, atom_var(binding->value));
        if (original != NULL && original->type.layout == local->type.layout)
            local->alias = original;
        if (local->type.layout->kind == LAYOUT_FUNCTION)
            local->loop = loop;
        else if (loop != NULL)
            imply(walker->clauses, CERTAIN, CERTAIN, used(loop->forks));
    }
    generate(walker, let->let.body, use);
    FOR_INDEX (i, bindings)
        if (binders[i]->local != NULL)
            generate_value(walker, bindings.items[i], binders[i]->local, let->let.recursive, loop);
    for (bool any = true; any;) {
        any = false;
        FOR_INDEX (i, bindings)
            any |= generate_variants(walker, binders[i], let->let.recursive);
    }
}

/* Each field is a mention of the whole where the field is used, which does not evaluate it again.
 * So the tail is used once in `case l of x : xs -> if p x then l else f xs`. */
static void
generate_fields_apart(Walker *walker, const Alt *alt, const Layout *layout, Portion portion,
                      Annotated use)
{
    if (portion.outermost == NULL)
        portion = (Portion){portion.whole, 0, alt, walker->branch, walker->frame};
    Annotated rows[MOST_FIELDS_APART];
    FOR_EACH (field, alt->fields) {
        const Part *part = &layout->fields[alt->con->tag][field_at];
        rows[field_at] = annotated_new(walker->clauses, portion.whole->type.layout);
        bind_part(walker, field, (Annotated){layout, rows[field_at].first + portion.offset}, part,
                  ALWAYS_MANY);
        Binder *binder = in_scope(walker, field);
        if (binder->local->type.layout == part->layout) {
            binder->portion = portion;
            binder->portion.offset += part->offset;
        }
    }
    generate(walker, alt->body, use);
    const Branch *inside = walker->branch;
    FOR_EACH (field, alt->fields) {
        const CountedVar *local = ((Binder *)in_scope(walker, field))->local;
        if (local->mentions.count == 0)
            continue;
        walker->branch = portion.branch;
        walker->branch = branch_of_field(walker, local, portion.outermost);
        add_mention(walker, portion.whole, counters_new(walker->clauses, 1), rows[field_at].first,
                    field->name.span);
    }
    walker->branch = inside;
}

/* A pattern is one more mention of the case's binder. */
static void
generate_alternative(Walker *walker, const Alt *alt, CountedVar *whole, bool binder_is_used,
                     Annotated use)
{
    static const Part unknown = {NO_SLOT, 0, &opaque_layout};
    Annotated pattern = whole->type;
    if (binder_is_used && alt->fields.count > 0 && pattern.layout->size > 0) {
        pattern = annotated_new(walker->clauses, pattern.layout);
        if (counts_references(walker->counting))
            hold_everything(walker->clauses, walker->run, pattern);
        add_mention(walker, whole, walker->run, pattern.first, alt->fields.items[0]->name.span);
    }
    FOR_INDEX (i, alt->fields)
        bind_part(walker, alt->fields.items[i], pattern,
                  pattern.layout->kind == LAYOUT_DATA ? &pattern.layout->fields[alt->con->tag][i]
                                                      : &unknown,
                  ALWAYS_MANY);
    generate(walker, alt->body, use);
    if (pattern.layout->kind != LAYOUT_DATA || !counts_references(walker->counting))
        return;
    FOR_INDEX (i, alt->fields)
        share_field_with_whole(
            walker, referenced_local(walker, alt->fields.items[i]),
            annotated_part(whole->type, &pattern.layout->fields[alt->con->tag][i]), whole);
}

/* A case only looks at its scrutinee, so later mentions of that variable count as the binder's.
 * Returns the local that stands for `whole` meanwhile, if any. */
static CountedVar *
borrow_scrutinee(Walker *walker, const Expr *expr, CountedVar *whole)
{
    if (!counts_references(walker->counting))
        return NULL;
    record(walker, expr->match.binder, whole, ALWAYS_MANY, NULL);
    Var *copied = array_given_to(expr->match.scrutinee, "copyArray#");
    CountedVar *array = referenced_local(walker, copied);
    if (array != NULL && array->type.layout->has_cell) {
        record(walker, copied, referent(array), ALWAYS_MANY, NULL);
        watch_for_clones(walker, referent(array)->type.first);
    }
    if (whole->type.layout->has_cell && walker->counting->wants_clones && may_recycle(expr))
        watch_for_clones(walker, whole->type.first);
    CountedVar *local = referenced_local(walker, atom_var(expr->match.scrutinee));
    if (local == NULL || local->type.layout != whole->type.layout)
        return NULL;
    record(walker, atom_var(expr->match.scrutinee), whole, ALWAYS_MANY, NULL);
    local = referent(local);
    local->alias = whole;
    return local;
}

/* What a case's value is a portion of, if uses are counted: its binder, the variable that it
 * matches, or the whole of an outer pattern. */
static Portion
portion_matched(Walker *walker, const Expr *match, CountedVar *whole)
{
    const Expr *scrutinee = match->match.scrutinee;
    const Target *target = walker->counting->context->target;
    /* The further rows take time, and gain little where marks go unheeded. */
    if (!target->heeds_marks && !target->explains)
        return (Portion){0};
    if (counts_references(walker->counting) || whole->type.layout->kind != LAYOUT_DATA ||
        whole->type.layout->size == 0)
        return (Portion){0};
    if (match->match.binder->occurrence.count > 0)
        return (Portion){.whole = whole};
    if (scrutinee->kind != EXPR_VAR || scrutinee->ref.var->global != NULL)
        return (Portion){0};
    const Binder *binder = in_scope(walker, scrutinee->ref.var);
    if (binder->local == NULL || binder->local->type.layout != whole->type.layout)
        return (Portion){0};
    if (scrutinee->ref.var->occurrence.count > 1)
        return (Portion){.whole = binder->local};
    return binder->portion.frame == walker->frame ? binder->portion : (Portion){0};
}

static void
generate_case(Walker *walker, const Expr *expr, Annotated use)
{
    Var *binder = expr->match.binder;
    Annotated scrutinee = annotated_new(walker->clauses, ground_layout(walker, binder->type));
    if (scrutinee.layout->kind == LAYOUT_FUNCTION)
        flow(walker->clauses, walker->run, scrutinee.first + SLOT_FORCED);
    CountedVar *whole = bind_local(walker, binder, scrutinee);
    CountedVar *borrowed = borrow_scrutinee(walker, expr, whole);
    Portion portion = portion_matched(walker, expr, whole);
    const Branch *outside = walker->branch;
    FOR_INDEX (i, expr->match.alts) {
        if (expr->match.alts.count > 1)
            walker->branch = branch_new(&walker->arena, outside, whole);
        const Alt *alt = &expr->match.alts.items[i];
        if (portion.whole != NULL && alt->fields.count > 0 &&
            alt->fields.count <= MOST_FIELDS_APART)
            generate_fields_apart(walker, alt, scrutinee.layout, portion, use);
        else
            generate_alternative(walker, alt, whole, binder->occurrence.count > 0, use);
    }
    walker->branch = outside;
    if (borrowed != NULL)
        borrowed->alias = NULL;
    generate(walker, expr->match.scrutinee, scrutinee);
}

static void
generate(Walker *walker, Expr *expr, Annotated use)
{
    walker->counting->budget--;
    switch (expr->kind) {
    case EXPR_VAR:
    case EXPR_LITERAL:
        use_atom(walker, expr, walker->run, use);
        return;
    case EXPR_CON:
        generate_con(walker, expr, use);
        return;
    case EXPR_CALL:
        generate_call(walker, expr, use);
        return;
    case EXPR_LAMBDA:
        generate_lambda(walker, expr, use, NULL, false);
        return;
    case EXPR_LET:
        generate_let(walker, expr, use);
        return;
    case EXPR_CASE:
        generate_case(walker, expr, use);
        return;
    case EXPR_CAST:
        generate(walker, expr->cast.operand, use);
        return;
    }
}

/* Picks the first two parameters that exclude each other, and any later one that excludes them. */
static guint64
alternative_parameters(Walker *walker, Vars params)
{
    const CountedVar *locals[MOST_ALTERNATIVES];
    guint count = MIN(params.count, MOST_ALTERNATIVES);
    for (guint i = 0; i < count; i++)
        locals[i] = ((Binder *)in_scope(walker, params.items[i]))->local;
    for (guint first = 0; first < count; first++) {
        guint chosen = 1U << first;
        for (guint next = first + 1; next < count; next++) {
            bool excludes = true;
            for (guint i = first; i < next; i++)
                excludes &=
                    !(chosen >> i & 1) || locals_exclude(locals[i], locals[next], params.count);
            chosen |= (guint)excludes << next;
        }
        if (chosen != 1U << first)
            return chosen;
    }
    return 0;
}

void
generate_unit(Walker *walker)
{
    Unit *unit = walker->unit;
    Expr *value = expr_without_casts(unit->variant.binding->value);
    generate(walker, value, unit->type);
    if (value->kind == EXPR_LAMBDA) {
        unit->arity = value->lambda.params.count;
        unit->alternatives = alternative_parameters(walker, value->lambda.params);
    }
}
