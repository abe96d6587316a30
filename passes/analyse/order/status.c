/* What an occurrence finds, in Bloss's six cases. The relations speak only of one variable. That a
 * thunk is not yet evaluated, or has no later use, must also hold of all that pass it on. */
#include "passes/analyse/order/occurrences.h"

enum {
    MOST_ROUNDS = 8,
};

static const Subject *
field_subject(const Survey *survey, const Alt *alt, guint index)
{
    return map_get(&survey->subjects, map_address_key(alt->fields.items[index]));
}

static bool
reads_head_first(const Survey *survey, const Alt *alt)
{
    CellShape shape = cell_shape(alt->con);
    const Subject *head = field_subject(survey, alt, shape.head);
    const Subject *tail = field_subject(survey, alt, shape.tail);
    if (head->scope == NULL || tail->scope == NULL)
        return false;
    if (head->uses.count == 0 || tail->uses.count == 0)
        return tail->uses.count == 0;
    Arena arena = {0};
    Order order;
    bool is_known = trace_occurrences(survey, &arena, alt->body, head->var, tail->var,
                                      head->uses.count + tail->uses.count, &order);
    arena_clear(&arena);
    return is_known && (variables_below(order.count) & ~order.leads & ~order.preceded) == 0;
}

/* `take` keeps the order of its argument's fields only if its own reader does. */
static void
settle_readers(const Survey *survey)
{
    bool changed = true;
    for (guint round = 0; changed; round++) {
        changed = false;
        FOR_EACH (reader, survey->readers) {
            if (reader.head_first->is_refuted ||
                (round < MOST_ROUNDS && reads_head_first(survey, reader.alt)))
                continue;
            guess_refute(reader.head_first);
            changed = true;
        }
    }
}

/* `let t = ... in map (\y -> t + y) ys` has one occurrence, which is neither first nor last. */
static void
place_among_others(const Subject *subject, const Order *order, guint number, Mention *mention)
{
    mention->is_first = mention->is_last = !subject->uses.items[number].repeats;
    FOR_EACH (other, subject->uses) {
        bool may_lead = (order->successors[other_at] & variable_bit(number)) != 0;
        bool may_follow = (order->successors[number] & variable_bit(other_at)) != 0;
        mention->is_first &= !may_lead;
        mention->is_last &= !may_follow && !(may_lead && (other.lingers || other.repeats));
        if (other_at != number && !may_lead)
            mention->never_after |= variable_bit(other_at);
    }
}

static bool
find_order(const Survey *survey, Arena *arena, const Subject *subject, Order *order)
{
    if (subject->uses.count > 1)
        return trace_occurrences(survey, arena, subject->scope, subject->var, NULL,
                                 subject->uses.count, order);
    order->paths = (Effect){0};
    order->preceded = order->predecessors[0] = order->successors[0] = 0;
    return true;
}

static void
record_mentions(const Survey *survey, const Subject *subject)
{
    Arena arena = {0};
    Order order;
    if (find_order(survey, &arena, subject, &order)) {
        Flow *flow = flow_record(subject->var);
        flow->mentions = VEC_SIZED(Mentions, subject->uses.count);
        flow->paths = order.paths;
        if (order.paths.count > 0)
            flow->paths.items =
                arena_copy(&lasting_arena, order.paths.items, order.paths.count * sizeof(Path));
        FOR_EACH (use, subject->uses) {
            Mention *mention = &flow->mentions.items[use_at];
            *mention = (Mention){.span = use.span,
                                 .match = use.match,
                                 .after = order.predecessors[use_at],
                                 .finds_value = (order.preceded & variable_bit(use_at)) != 0};
            place_among_others(subject, &order, use_at, mention);
        }
    }
    arena_clear(&arena);
}

static void
link_receivers(Survey *survey, Subject *subject)
{
    Mentions mentions = flow_of(subject->var)->mentions;
    FOR_EACH (use, subject->uses) {
        if (use.receiver == NULL)
            continue;
        Mention mention = use_at < mentions.count ? mentions.items[use_at] : (Mention){0};
        guess_rests_on(survey, &use.receiver->fresh, mention.is_first ? &subject->fresh : NULL);
        guess_rests_on(survey, &use.receiver->owned, mention.is_last ? &subject->owned : NULL);
        guess_rests_on(survey, &use.receiver->marked, &subject->marked);
    }
}

static void
record_status(const Subject *subject, bool skips_updates)
{
    Mentions mentions = flow_of(subject->var)->mentions;
    FOR_INDEX (i, mentions) {
        Mention *mention = &mentions.items[i];
        mention->finds_thunk =
            mention->is_first && !mention->finds_value && !subject->fresh.is_refuted;
        mention->ends_use = mention->is_last && !subject->owned.is_refuted;
        if (mention->match == NULL)
            continue;
        Flow *read = flow_record(mention->match->match.binder);
        read->finds_value |= mention->finds_value;
        read->finds_thunk = mention->finds_thunk;
        read->ends_use = mention->ends_use && !mention->finds_value && subject->marked.is_refuted;
        read->skips_update |= read->ends_use && skips_updates;
    }
}

void
record_occurrences(const Program *program, Effects *effects, bool skips_updates)
{
    Survey survey = {.program = program, .effects = effects};
    survey_program(&survey);
    settle_readers(&survey);
    FOR_EACH (subject, survey.locals) {
        if (subject->uses.count > 0)
            record_mentions(&survey, subject);
        link_receivers(&survey, subject);
    }
    FOR_EACH (subject, survey.locals)
        record_status(subject, skips_updates);
    arena_clear(&survey.arena);
}
