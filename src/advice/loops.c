#include "advice/loops.h"

#include "core/query.h"
#include "facts/demand.h"

/* A set of slots. */
typedef guint64 Mask;

enum {
    MOST_SLOTS = 64,
};

typedef struct Loop {
    const BinderIndex *binder_index;
    const Function *function;
    bool is_step, monadic;
    Slots slots;
    Indices firsts; /* For each parameter that has slots, its own; those of its fields follow. */
    Mask touched;   /* Some turn may evaluate them. */
    Mask renewed;   /* Some turn's new value does not need the old one. */
    Mask feeds[MOST_SLOTS];    /* For each slot, those that its new value may need. */
    bool halves;               /* An argument is divided at each turn, so the turns are few. */
    GHashTable *reads, *needs; /* Masks, by the Home of a local binding. */
    GHashTable *walked;
} Loop;

bool
is_worth_forcing(const Type *type)
{
    return !type_has_con(type, universe->list) && !type_is_callable(type) &&
           !type_is_unlifted(type);
}

static const DataCon *
sole_constructor(const Type *type)
{
    if (type->kind != TYPE_CON || type->con->sort == TYCON_NEWTYPE || type_is_box(type) ||
        type->con->constructors.count != 1)
        return NULL;
    const DataCon *con = type->con->constructors.items[0];
    return con->existentials.count == 0 ? con : NULL;
}

static Mask
bit(guint slot)
{
    return (Mask)1 << slot;
}

static guint
field_count(const Var *param)
{
    return sole_constructor(param->type) != NULL ? sole_constructor(param->type)->fields.count : 0;
}

/* The slot of the parameter that the atom stands for, or -1. */
static int
whole_slot(const Loop *loop, const Expr *atom)
{
    const Home *home = home_of(loop->binder_index, original_of(loop->binder_index, atom_var(atom)));
    bool is_ours = home != NULL && home->kind == HOME_PARAMETER && home->function == loop->function;
    return is_ours && home->index < loop->firsts.count ? (int)loop->firsts.items[home->index] : -1;
}

static Mask
field_bit(const Loop *loop, const Expr *record, int field)
{
    int whole = field >= 0 ? whole_slot(loop, record) : -1;
    bool has_slot = whole >= 0 && (guint)field < field_count(loop->slots.items[whole].param);
    return has_slot ? bit(whole + 1 + field) : 0;
}

/* A binding inside the loop. */
static const Home *
inner_binding(const Loop *loop, const Var *var)
{
    const Home *home = var != NULL && var->global == NULL ? home_of(loop->binder_index, var) : NULL;
    return home != NULL && home->kind == HOME_BINDING && var != loop->function->var ? home : NULL;
}

typedef Mask Measure(Loop *loop, Expr *expr);

static Mask
measure_variable(Loop *loop, GHashTable *known, Measure *measure, const Expr *mention)
{
    const Home *home =
        home_of(loop->binder_index, original_of(loop->binder_index, mention->ref.var));
    if (home != NULL && home->kind == HOME_FIELD)
        return field_bit(loop, home->node->match.scrutinee, (int)home->index);
    home = inner_binding(loop, mention->ref.var);
    if (home == NULL)
        return 0;
    Mask *mask = g_hash_table_lookup(known, home);
    if (mask == NULL) {
        g_hash_table_insert(known, (void *)home, mask = g_new0(Mask, 1));
        *mask = measure(loop, home->binding->value);
    }
    return *mask;
}

typedef struct Reading {
    Loop *loop;
    Mask mask;
} Reading;

static Mask may_read(Loop *loop, Expr *expr);

static void
add_reads(Expr **child, void *data)
{
    Reading *reading = data;
    reading->mask |= may_read(reading->loop, *child);
}

/* A case on a parameter leaves its fields alone. */
static Mask
scrutiny_reads(Loop *loop, const Expr *match)
{
    int whole = whole_slot(loop, match->match.scrutinee);
    return whole >= 0 ? bit(whole) : may_read(loop, match->match.scrutinee);
}

/* The slots whose old values `expr` may evaluate or hold on to. */
static Mask
may_read(Loop *loop, Expr *expr)
{
    int whole = whole_slot(loop, expr);
    if (whole >= 0)
        return ((bit(field_count(loop->slots.items[whole].param)) << 1) - 1) << whole;
    if (expr->kind == EXPR_VAR)
        return measure_variable(loop, loop->reads, may_read, expr);
    if (expr->kind == EXPR_LET)
        return may_read(loop, expr->let.body);
    if (selector_index(expr) >= 0 && (whole = whole_slot(loop, expr->call.args.items[0])) >= 0)
        return bit(whole) | field_bit(loop, expr->call.args.items[0], selector_index(expr));
    Reading reading = {loop, expr->kind == EXPR_CASE ? scrutiny_reads(loop, expr) : 0};
    if (expr->kind != EXPR_CASE)
        expr_visit_children(expr, add_reads, &reading);
    for (guint i = 0; expr->kind == EXPR_CASE && i < expr->match.alts.count; i++)
        reading.mask |= may_read(loop, expr->match.alts.items[i].body);
    return reading.mask;
}

/* The slots whose old values are surely evaluated along with `expr`. */
static Mask
must_read(Loop *loop, Expr *expr)
{
    expr = expr_without_casts(expr);
    if (whole_slot(loop, expr) >= 0)
        return bit(whole_slot(loop, expr));
    if (expr->kind == EXPR_VAR)
        return measure_variable(loop, loop->needs, must_read, expr);
    if (expr->kind == EXPR_LET)
        return must_read(loop, expr->let.body);
    Mask mask = 0;
    if (expr->kind == EXPR_CASE) {
        FOR_INDEX (i, expr->match.alts)
            mask = must_read(loop, expr->match.alts.items[i].body) & (i == 0 ? ~(Mask)0 : mask);
        return mask | must_read(loop, expr->match.scrutinee);
    }
    const Signature *signature =
        expr->kind == EXPR_CALL ? callee_signature(loop->binder_index, expr->call.function) : NULL;
    if (signature == NULL || signature->diverges || signature->args.count > expr->call.args.count)
        return 0;
    FOR_INDEX (i, signature->args)
        if (signature->args.items[i]->strict)
            mask |= must_read(loop, expr->call.args.items[i]);
    return mask | field_bit(loop, expr->call.args.items[0], selector_index(expr));
}

/* What the atom was bound to inside the loop, or the atom itself. */
static Expr *
value_of(const Loop *loop, Expr *atom, const Home **home)
{
    *home = inner_binding(loop, original_of(loop->binder_index, atom_var(atom)));
    return *home != NULL ? (*home)->binding->value : atom;
}

/* The slot gets `atom` for the next turn. */
static void
assign(Loop *loop, guint slot, Expr *atom)
{
    const Home *home = NULL;
    const Expr *value = value_of(loop, atom, &home);
    bool builds_on_old = must_read(loop, atom) & bit(slot);
    loop->feeds[slot] |= may_read(loop, atom);
    loop->renewed |= builds_on_old ? 0 : bit(slot);
    if (home == NULL || !builds_on_old || !binding_is_thunk(home->binding))
        return;
    VEC_PUSH(loop->slots.items[slot].growths, value->span);
    while (value->kind == EXPR_LET)
        value = value->let.body;
    loop->halves |= is_one_of(library_callee(value), "div quot shiftR");
}

/* Gives the fields of the parameter at slot `whole` the parts of `expr`. */
static void
assign_fields(Loop *loop, guint whole, Expr *expr, Mask touched)
{
    guint count = field_count(loop->slots.items[whole].param);
    Mask fields = (bit(count) - 1) << whole << 1;
    const Home *home = NULL;
    expr = expr_without_casts(expr);
    if (count == 0 || whole_slot(loop, expr) == (int)whole)
        return;
    if (expr->kind == EXPR_CON) {
        loop->touched |= touched & fields;
        FOR_INDEX (i, expr->con.args)
            assign(loop, whole + 1 + i, expr->con.args.items[i]);
    } else if (expr->kind == EXPR_LET) {
        assign_fields(loop, whole, expr->let.body, touched);
    } else if (expr->kind == EXPR_CASE) {
        FOR_EACH (alt, expr->match.alts)
            assign_fields(loop, whole, alt.body, touched | scrutiny_reads(loop, expr));
    } else if (value_of(loop, expr, &home) != expr && !home->recursive &&
               g_hash_table_add(loop->walked, (void *)home)) {
        assign_fields(loop, whole, home->binding->value, touched);
    } else if (home == NULL || home->recursive) {
        loop->touched |= may_read(loop, expr) & ~bit(whole);
        loop->renewed |= fields;
    }
}

static void
take_turn(Loop *loop, Exprs args, Mask touched)
{
    loop->touched |= touched;
    FOR_INDEX (i, args) {
        if (i >= loop->firsts.count) {
            loop->touched |= may_read(loop, args.items[i]);
            continue;
        }
        guint whole = loop->firsts.items[i];
        assign(loop, whole, args.items[i]);
        /* Its own fields are followed one by one. */
        loop->feeds[whole] &=
            ~((bit(field_count(loop->slots.items[whole].param)) - 1) << whole << 1);
        assign_fields(loop, whole, args.items[i], 0);
    }
}

/* Follows the paths to the next turn. `touched` is what they have evaluated so far. */
static void
walk(Loop *loop, Expr *expr, Mask touched)
{
    while ((expr = expr_without_casts(expr))->kind == EXPR_LET)
        expr = expr->let.body;
    if (expr->kind == EXPR_CASE) {
        touched |= scrutiny_reads(loop, expr);
        FOR_EACH (alt, expr->match.alts)
            walk(loop, alt.body, touched);
        return;
    }
    Exprs args = expr->kind == EXPR_CALL ? expr->call.args : (Exprs){0};
    const Var *callee = atom_var(args.count > 0 ? expr->call.function : expr);
    const Home *inner = inner_binding(loop, callee);
    const char *name = library_callee(expr);
    if (!loop->is_step && callee == loop->function->var && args.count >= loop->firsts.count) {
        take_turn(loop, args, touched);
    } else if (loop->monadic && is_one_of(name, "return pure") && args.count == 1) {
        take_turn(loop, args, touched);
    } else if (is_one_of(name, ">> >>= *> when unless") && args.count == 2) {
        walk(loop, args.items[1], touched | may_read(loop, args.items[0]));
    } else if (inner != NULL && !inner->recursive && (inner->function != NULL || args.count == 0)) {
        FOR_EACH (arg, args)
            touched |= may_read(loop, arg);
        if (g_hash_table_add(loop->walked, inner->binding))
            walk(loop, inner->function != NULL ? inner->function->body : inner->binding->value,
                 touched);
        else
            loop->touched |= touched;
    } else if (loop->is_step && !loop->monadic) {
        assign_fields(loop, 0, expr, touched);
    } else if (loop->is_step) {
        loop->touched = loop->renewed = ~(Mask)0;
    }
}

Type *
slot_type(const Slot *slot)
{
    Type *type = slot->param->type;
    return slot->field == WHOLE_VALUE
               ? type
               : datacon_field_type(sole_constructor(type), slot->field, type->args);
}

static Slots
find_slots(Loop *loop, guint param_count)
{
    for (guint i = 0; i < param_count; i++) {
        Var *param = loop->function->params.items[i];
        if (loop->slots.count + 1 + field_count(param) >= MOST_SLOTS)
            break;
        VEC_PUSH(loop->firsts, loop->slots.count);
        for (int field = WHOLE_VALUE; field < (int)field_count(param); field++)
            VEC_PUSH(loop->slots, (Slot){.param = param, .field = field});
    }
    if (loop->slots.count == 0)
        return loop->slots;
    g_autoptr(GHashTable) reads = loop->reads = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) needs = loop->needs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) walked = loop->walked = g_hash_table_new(NULL, NULL);
    walk(loop, loop->function->body, 0);

    /* Evaluating a slot evaluates those that it was made from. */
    for (Mask before = 0; before != loop->touched;) {
        before = loop->touched;
        FOR_INDEX (i, loop->slots)
            loop->touched |= before & bit(i) ? loop->feeds[i] : 0;
    }
    FOR_INDEX (i, loop->slots) {
        Slot *slot = &loop->slots.items[i];
        slot->always_needed = !(loop->renewed & bit(i));
        slot->leaks = slot->growths.count > 0 && !(loop->touched & bit(i)) && !loop->halves &&
                      is_worth_forcing(slot_type(slot));
    }
    return loop->slots;
}

Slots
slots_of_loop(const BinderIndex *binder_index, const Function *function)
{
    return find_slots(&(Loop){.binder_index = binder_index, .function = function},
                      function->params.count);
}

Slots
slots_of_step(const BinderIndex *binder_index, const Function *step, bool monadic)
{
    return find_slots(
        &(Loop){
            .binder_index = binder_index, .function = step, .is_step = true, .monadic = monadic},
        1);
}
