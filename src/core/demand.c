#include "core/demand.h"

enum {
    RECENT_BITS = 10,
};

/* The commonest demands have no parts, and are made once each. */
static Demand *
simple(bool strict, bool hyper, Count uses, Shape shape)
{
    Demand **slot = &universe->simple_demands[strict + 2 * hyper + 4 * shape + 8 * uses];
    if (*slot == NULL)
        *slot = NEW_WITH(Demand, .strict = strict, .hyper = hyper, .uses = uses, .shape = shape);
    return *slot;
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
        return simple(demand.strict, demand.hyper, demand.uses, demand.shape);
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

#define FIELDS_ON_STACK(count) ((Demands){g_newa(Demand *, (count) + 1), (count), 0})

Demand *
demand_absent(void)
{
    return simple(false, false, NEVER, SHAPE_HEAD);
}

Demand *
demand_unknown(void)
{
    return simple(false, false, MANY, SHAPE_ANY);
}

Demand *
demand_bottom(void)
{
    return simple(true, true, NEVER, SHAPE_HEAD);
}

Demand *
demand_head(void)
{
    return simple(true, false, ONCE, SHAPE_HEAD);
}

Demand *
demand_value(void)
{
    return simple(true, false, ONCE, SHAPE_ANY);
}

Demand *
demand_called(guint count, Demand *result)
{
    for (guint i = 0; i < count; i++)
        result = made((Demand){.strict = true,
                               .uses = ONCE,
                               .shape = SHAPE_CALL,
                               .surely_called = true,
                               .calls = ONCE,
                               .result = result});
    return result;
}

Demand *
demand_product(Demands fields)
{
    return made((Demand){.strict = true, .uses = ONCE, .shape = SHAPE_PRODUCT, .fields = fields});
}

Count
count_plus(Count left, Count right)
{
    return MIN(left + right, MANY);
}

Count
count_times(Count left, Count right)
{
    return MIN(left * right, MANY);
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
    return simple(demand->hyper, demand->hyper, MANY, SHAPE_ANY);
}

Calls
demand_calls(Demand *demand)
{
    if (demand->shape == SHAPE_CALL)
        return (Calls){demand->calls, demand->surely_called || demand->hyper, demand->result};
    if (demand->shape == SHAPE_HEAD)
        return (Calls){NEVER, demand->hyper, simple(true, true, ONCE, SHAPE_HEAD)};
    return (Calls){MANY, demand->hyper, simple(true, demand->hyper, ONCE, SHAPE_ANY)};
}

static bool
has_parts(const Demand *demand)
{
    return demand->shape == SHAPE_CALL || demand->shape == SHAPE_PRODUCT;
}

static Demand *
combine(Demand *left, Demand *right, bool both)
{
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
                combine(demand_on_field(left, i), demand_on_field(right, i), both);
    }
    return made(sum);
}

Demand *
demand_either(Demand *left, Demand *right)
{
    if (left == right || right == demand_bottom())
        return left;
    return left == demand_bottom() ? right : combine(left, right, false);
}

Demand *
demand_both(Demand *left, Demand *right)
{
    if (right == demand_absent())
        return left;
    return left == demand_absent() ? right : combine(left, right, true);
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

Demand *
demand_evaluated(Demand *demand)
{
    if (demand->strict && !demand->hyper && demand->uses == ONCE)
        return demand;
    Demand once = *demand;
    once.strict = true;
    once.hyper = false;
    once.uses = ONCE;
    return made(once);
}

Demand *
demand_kept_whole(Demand *product)
{
    Demand whole = *product;
    whole.whole = true;
    return made(whole);
}

Demand *
demand_widened(Demand *demand, guint depth)
{
    if (!has_parts(demand))
        return demand;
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
