#include "facts/demand.h"

enum {
    RECENT_BITS = 11,
};

void
demands_make_simple(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(universe->simple_demands); i++)
        universe->simple_demands[i] = NEW_WITH(Demand, .strict = i & 1, .hyper = i >> 1 & 1,
                                               .shape = i >> 2 & 1, .uses = i >> 3);
}

typedef enum Operation {
    EITHER,
    BOTH,
    CALLED,
    EVALUATED,
    WIDENED, /* Plus the depth. */
} Operation;

typedef struct Memo {
    const Demand *left, *right;
    guint operation;
    Demand *result;
} Memo;

/* A program has few different demands, so most operations were done a moment ago. */
static inline Demand *
remembered(guint operation, Demand *left, Demand *right,
           Demand *(*work_out)(guint, Demand *, Demand *))
{
    static Memo memos[1 << RECENT_BITS];
    guint64 hash = (((gsize)left + operation) * 31 + (gsize)right) * 0x9E3779B97F4A7C15U;
    Memo *memo = &memos[hash >> (64 - RECENT_BITS)];
    if (memo->left != left || memo->right != right || memo->operation != operation) {
        Demand *result = work_out(operation, left, right);
        *memo = (Memo){left, right, operation, result};
    }
    return memo->result;
}

static guint
flags_of(const Demand *demand)
{
    return demand->strict | demand->hyper << 1 | demand->whole << 2 | demand->surely_called << 3 |
           demand->uses << 4 | demand->shape << 6 | demand->calls << 8;
}

/* Copies the array of fields. Most demands are equal to one that was made a moment ago. */
static Demand *
made(Demand demand)
{
    static Demand *recent[1 << RECENT_BITS];
    if (demand.shape == SHAPE_HEAD || demand.shape == SHAPE_ANY)
        return demand_simple(demand.strict, demand.hyper, demand.uses, demand.shape);
    guint64 hash = (flags_of(&demand) + (gsize)demand.result) * 0x9E3779B97F4A7C15U;
    FOR_EACH (field, demand.fields)
        hash = (hash + (gsize)field) * 0x9E3779B97F4A7C15U;
    Demand **place = &recent[hash >> (64 - RECENT_BITS)], *same = *place;
    gsize bytes = demand.fields.count * sizeof(Demand *);
    if (same != NULL && flags_of(same) == flags_of(&demand) && same->result == demand.result &&
        same->fields.count == demand.fields.count &&
        (bytes == 0 || memcmp(same->fields.items, demand.fields.items, bytes) == 0))
        return same;
    Demands fields = {bytes > 0 ? arena_copy(&lasting_arena, demand.fields.items, bytes) : NULL,
                      demand.fields.count, 0};
    return *place =
               NEW_WITH(Demand, demand.strict, demand.hyper, demand.whole, demand.uses,
                        demand.shape, demand.surely_called, demand.calls, demand.result, fields);
}

/* Shared ones stay in the cache. */
Signature *
signature_new(Demands args, bool diverges)
{
    static Signature *recent[1 << RECENT_BITS];
    guint64 hash = diverges;
    FOR_EACH (arg, args)
        hash = (hash + (gsize)arg) * 0x9E3779B97F4A7C15U;
    Signature **place = &recent[hash >> (64 - RECENT_BITS)], *same = *place;
    if (same != NULL && same->diverges == diverges && same->args.count == args.count &&
        (args.count == 0 ||
         memcmp(same->args.items, args.items, args.count * sizeof(Demand *)) == 0))
        return same;
    return *place = NEW_WITH(Signature, args.count > 0 ? VEC_COPY(args) : (Demands){0}, diverges);
}

#define FIELDS_ON_STACK(count) ((Demands){g_newa(Demand *, (count) + 1), (count), 0})

static Demand *
called_once(G_GNUC_UNUSED guint operation, Demand *result, G_GNUC_UNUSED Demand *none)
{
    return made((Demand){.strict = true,
                         .uses = ONCE,
                         .shape = SHAPE_CALL,
                         .surely_called = true,
                         .calls = ONCE,
                         .result = result});
}

Demand *
demand_called(guint count, Demand *result)
{
    for (guint i = 0; i < count; i++)
        result = remembered(CALLED, result, NULL, called_once);
    return result;
}

Demand *
demand_product(Demands fields)
{
    return made((Demand){.strict = true, .uses = ONCE, .shape = SHAPE_PRODUCT, .fields = fields});
}

Demand *
demand_on_field(Demand *demand, guint index)
{
    if (demand->shape == SHAPE_PRODUCT && index < demand->fields.count) {
        Demand *field = demand->fields.items[index];
        return demand->hyper ? demand_both(field, demand_bottom()) : field;
    }
    if (demand->shape == SHAPE_HEAD)
        return demand->hyper ? demand_bottom() : demand_absent();
    return demand_simple(demand->hyper, demand->hyper, MANY, SHAPE_ANY);
}

Calls
demand_calls(Demand *demand)
{
    if (demand->shape == SHAPE_CALL)
        return (Calls){demand->calls, demand->surely_called || demand->hyper, demand->result};
    if (demand->shape == SHAPE_HEAD)
        return (Calls){NEVER, demand->hyper, demand_simple(true, true, ONCE, SHAPE_HEAD)};
    return (Calls){MANY, demand->hyper, demand_simple(true, demand->hyper, ONCE, SHAPE_ANY)};
}

static bool
has_parts(const Demand *demand)
{
    return demand->shape == SHAPE_CALL || demand->shape == SHAPE_PRODUCT;
}

static Demand *
combine(guint operation, Demand *left, Demand *right)
{
    bool both = operation == BOTH;
    Demand sum = {
        .strict = both ? left->strict || right->strict : left->strict && right->strict,
        .hyper = both ? left->hyper || right->hyper : left->hyper && right->hyper,
        .uses = both ? count_plus(left->uses, right->uses) : MAX(left->uses, right->uses),
        .shape = MAX(left->shape, right->shape),
    };
    /* A newtype or a polymorphic use can show one value in two shapes. */
    if (has_parts(left) && has_parts(right) &&
        (left->shape != right->shape || left->fields.count != right->fields.count))
        sum.shape = SHAPE_ANY;

    if (sum.shape == SHAPE_CALL) {
        Calls first = demand_calls(left), second = demand_calls(right);
        sum.calls = both ? count_plus(first.most, second.most) : MAX(first.most, second.most);
        sum.surely_called = both ? first.surely || second.surely : first.surely && second.surely;
        /* Each call has a result of its own, so even two calls are alternatives. */
        sum.result = demand_either(first.result, second.result);
    } else if (sum.shape == SHAPE_PRODUCT) {
        sum.whole = left->whole || right->whole || (left->shape == SHAPE_ANY && !left->hyper) ||
                    (right->shape == SHAPE_ANY && !right->hyper);
        sum.fields = FIELDS_ON_STACK(MAX(left->fields.count, right->fields.count));
        FOR_INDEX (i, sum.fields)
            sum.fields.items[i] =
                remembered(operation, demand_on_field(left, i), demand_on_field(right, i), combine);
    }
    return made(sum);
}

Demand *
demand_join(Demand *left, Demand *right)
{
    return remembered(EITHER, left, right, combine);
}

Demand *
demand_sum(Demand *left, Demand *right)
{
    return remembered(BOTH, left, right, combine);
}

Demand *
demand_repeated(Demand *demand, Count times, bool surely)
{
    if (times == NEVER)
        return demand_absent();
    if (times == MANY)
        demand = demand_both(demand, demand);
    return surely || !demand->strict ? demand : demand_either(demand, demand_absent());
}

static Demand *
evaluated_once(G_GNUC_UNUSED guint operation, Demand *demand, G_GNUC_UNUSED Demand *none)
{
    Demand once = *demand;
    once.strict = true;
    once.hyper = false;
    once.uses = ONCE;
    return made(once);
}

Demand *
demand_evaluated(Demand *demand)
{
    if (demand->strict && !demand->hyper && demand->uses == ONCE)
        return demand;
    return remembered(EVALUATED, demand, NULL, evaluated_once);
}

Demand *
demand_kept_whole(Demand *product)
{
    Demand whole = *product;
    whole.whole = true;
    return made(whole);
}

static Demand *
widen(guint operation, Demand *demand, G_GNUC_UNUSED Demand *none)
{
    guint depth = operation - WIDENED;
    Demand wide = *demand;
    if (depth == 0) {
        wide.shape = SHAPE_ANY;
    } else if (wide.shape == SHAPE_CALL) {
        wide.result = demand_widened(wide.result, depth - 1);
    } else {
        /* Products cost more depth than calls, since they branch. */
        wide.fields = FIELDS_ON_STACK(demand->fields.count);
        FOR_INDEX (i, wide.fields)
            wide.fields.items[i] = demand_widened(demand->fields.items[i], depth / 2);
    }
    return made(wide);
}

Demand *
demand_widened(Demand *demand, guint depth)
{
    return has_parts(demand) ? remembered(WIDENED + depth, demand, NULL, widen) : demand;
}

bool
demand_equal(const Demand *left, const Demand *right)
{
    if (left == right)
        return true;
    if (left->strict != right->strict || left->hyper != right->hyper || left->uses != right->uses ||
        left->shape != right->shape || left->whole != right->whole ||
        left->fields.count != right->fields.count)
        return false;
    if (left->shape == SHAPE_CALL)
        return left->calls == right->calls && left->surely_called == right->surely_called &&
               demand_equal(left->result, right->result);
    FOR_INDEX (i, left->fields)
        if (!demand_equal(left->fields.items[i], right->fields.items[i]))
            return false;
    return true;
}

static void
append_strictness(GString *out, const Demand *demand)
{
    g_string_append_c(out, demand->hyper ? 'B' : demand->strict ? 'S' : 'L');
    bool inside = false;
    FOR_EACH (field, demand->fields)
        inside |= field->strict;
    if (!inside || demand->hyper)
        return;
    FOR_INDEX (i, demand->fields) {
        g_string_append_c(out, i == 0 ? '(' : ',');
        append_strictness(out, demand->fields.items[i]);
    }
    g_string_append_c(out, ')');
}

static void append_usage(GString *out, const Demand *demand);

static void
append_shape(GString *out, const Demand *demand)
{
    switch ((Shape)demand->shape) {
    case SHAPE_HEAD:
        g_string_append(out, "HU");
        return;
    case SHAPE_ANY:
        g_string_append(out, "U");
        return;
    case SHAPE_CALL:
        g_string_append(out, demand->calls == MANY ? "Cw(" : "C1(");
        append_shape(out, demand->result);
        break;
    case SHAPE_PRODUCT:
        g_string_append(out, "U(");
        FOR_INDEX (i, demand->fields) {
            g_string_append(out, i > 0 ? "," : "");
            append_usage(out, demand->fields.items[i]);
        }
        break;
    }
    g_string_append_c(out, ')');
}

static void
append_usage(GString *out, const Demand *demand)
{
    g_string_append(out, demand->uses == NEVER ? "A" : demand->uses == ONCE ? "1*" : "w*");
    if (demand->uses != NEVER)
        append_shape(out, demand);
}

void
demand_append(GString *out, const Demand *demand)
{
    g_string_append_c(out, '<');
    append_strictness(out, demand);
    g_string_append_c(out, ',');
    append_usage(out, demand);
    g_string_append_c(out, '>');
}

void
signature_append(GString *out, const Signature *signature)
{
    FOR_EACH (arg, signature->args)
        demand_append(out, arg);
    g_string_append(out, signature->diverges ? "b" : "");
}
