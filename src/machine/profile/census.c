/* The collector copies breadth first, so each object lies after one that refers to it. One sweep in
 * that order hands down who keeps an object and how many thunks lie on the way to it, with no
 * recursion however long a chain is. */
#include "machine/profile/census.h"

#include "machine/runtime/state.h"

enum {
    CHAIN_DEPTH = 31, /* So many thunks on the way from a root make a chain. */
    MOST_SAMPLES = 160,
    SHARES_IN_SAMPLE = 8,
    UNWOUND_SHARE = 8, /* See `stack_holding`. */
};

/* The way by which an object was first reached. */
typedef struct Route {
    guint32 root;                                /* The centre of a frame or a constant. */
    guint32 keeper : 26, thunks : 5, is_set : 1; /* That of the first thunk, or else the same. */
} Route;

/* The keeper of most of the words, if one has most: Boyer and Moore's vote. */
typedef struct Tally {
    guint64 words, lead;
    guint keeper, root;
} Tally;

typedef struct Census {
    const Tracker *tracker;
    const Value *start, *end;
    Route *routes; /* One for each two words. */
    Tally (*tallies)[HOLDINGS];
} Census;

static inline void
vote(Tally *tally, Route route, guint64 words)
{
    tally->words += words;
    if (route.keeper == tally->keeper) {
        tally->lead += words;
    } else if (words > tally->lead) {
        tally->keeper = route.keeper;
        tally->root = route.root;
        tally->lead = words - tally->lead;
    } else {
        tally->lead -= words;
    }
}

static inline void
reach(const Census *census, Value value, Route route)
{
    const Value *object = (const Value *)object_of(value);
    if (is_immediate(value) || object < census->start || object >= census->end)
        return;
    Route *known = &census->routes[(object - census->start) / 2];
    if (!known->is_set)
        *known = route;
}

static Route
route_from(guint keeper)
{
    return (Route){.root = keeper, .keeper = keeper, .is_set = true};
}

static void
reach_from_frame(const Census *census, const Value *frame, const Resume *resume, guint centre)
{
    for (guint i = 0; i < resume->live_words; i++) {
        for (guint64 word = resume->live[i].bits; word != 0; word &= word - 1) {
            guint index = resume->live[i].base + (guint)__builtin_ctzll(word);
            if (index < resume->slots)
                reach(census, frame[index], route_from(centre));
        }
    }
}

/* A frame is kept by the call that waits beneath the lowest frame of its centre. */
static void
count_stack(const Census *census, Stack *stack, Value *top, const Resume *resume)
{
    guint above = *centre_of_frame(census->tracker, top);
    reach_from_frame(census, top, resume, above);
    stack_lift_barrier(stack);
    for (Value *frame = top; frame > stack->base;) {
        resume = frame_resume(frame);
        frame -= resume->size;
        bool is_own = resume == &stack->update || resume == &stack->catch;
        guint centre = is_own ? above : *centre_of_frame(census->tracker, frame);
        census->tallies[centre][HOLDING_STACK].words += resume->size;
        if (centre != above && centre != 0)
            census->tallies[above][HOLDING_STACK].keeper = centre;
        reach_from_frame(census, frame, resume, centre);
        above = centre;
    }
    stack_set_barrier(stack, top);
}

static void
reach_from_constants(const Census *census, const Heap *heap)
{
    for (guint i = 0; i < heap->units->len; i++) {
        const Unit *unit = heap->units->pdata[i];
        reach(census, *unit->cell, route_from(unit->centre));
    }
}

static inline void
reach_fields(const Census *census, const Object *object, Route route)
{
    const Info *info = object->info;
    for (guint i = 0; i < info->pointers; i++)
        reach(census, object->payload[i], route);
    if (G_UNLIKELY(info->kind == OBJECT_ARRAY)) {
        for (gsize i = 0; i < object->payload[0]; i++)
            reach(census, object->payload[1 + i], route);
    } else if (G_UNLIKELY(info->kind == OBJECT_PARTIAL)) {
        const guint64 *pointers = object_of(object->payload[1])->info->parameters->pointers;
        reach(census, object->payload[1], route);
        for (guint i = 0; i < object->payload[0]; i++)
            if (bit_is_set(pointers, i))
                reach(census, object->payload[2 + i], route);
    }
}

/* Near a root, a thunk says more than the frame that holds it: in `sum xs / length xs`, it is the
 * thunk of `length xs` that keeps the list. */
static void
count_heap(const Census *census)
{
    for (const Value *at = census->start; at < census->end;) {
        const Object *object = (const Object *)at;
        gsize words = 1 + payload_words(object);
        guint centre = *centre_of_object(census->tracker, object);
        Route route = census->routes[(at - census->start) / 2];
        Holding holding = route.thunks == CHAIN_DEPTH ? HOLDING_CHAIN : HOLDING_RETAINED;
        vote(&census->tallies[centre][holding], route, words);

        ObjectKind kind = object->info->kind;
        if ((kind == OBJECT_THUNK || kind == OBJECT_SINGLE_ENTRY) && route.thunks < CHAIN_DEPTH) {
            route.keeper = route.thunks == 0 && centre != 0 ? centre : route.keeper;
            route.thunks++;
        }
        route.is_set = true;
        reach_fields(census, object, route);
        at += words;
    }
}

/* A chain that is being evaluated has turned into frames, and is still the cause. */
static Holding
stack_holding(const Census *census, guint centre)
{
    guint64 chain = g_array_index(census->tracker->longest_chains, guint64, centre);
    return chain > census->tallies[centre][HOLDING_STACK].words / UNWOUND_SHARE ? HOLDING_CHAIN
                                                                                : HOLDING_STACK;
}

static int
larger_first(const void *left, const void *right)
{
    const Share *first = left, *second = right;
    if (first->words != second->words)
        return first->words > second->words ? -1 : 1;
    return (int)(first->centre->index * HOLDINGS + first->holding) -
           (int)(second->centre->index * HOLDINGS + second->holding);
}

static void
merge_by_line(GArray *shares)
{
    g_array_sort(shares, larger_first);
    g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);
    guint kept = 0;
    for (guint i = 0; i < shares->len; i++) {
        Share share = g_array_index(shares, Share, i);
        gpointer line =
            GSIZE_TO_POINTER((gsize)share.centre->line_start * HOLDINGS + share.holding);
        Share *earlier = g_hash_table_lookup(lines, line);
        if (earlier != NULL) {
            earlier->words += share.words;
        } else {
            g_array_index(shares, Share, kept) = share;
            g_hash_table_insert(lines, line, &g_array_index(shares, Share, kept++));
        }
    }
    g_array_set_size(shares, kept);
    g_array_sort(shares, larger_first);
}

/* That a chain is held by its own last link, or by the call that is adding one, says nothing. */
static const CostCentre *
keeper_of(const Census *census, guint centre, Tally tally)
{
    CostCentre *const *centres = census->tracker->profile->centres.items;
    const guint keepers[] = {tally.keeper, tally.root,
                             tally.root != 0 ? census->tallies[tally.root][HOLDING_STACK].keeper
                                             : 0};
    for (gsize i = 0; i < G_N_ELEMENTS(keepers); i++)
        if (keepers[i] != 0 && !centres_share_a_line(centres[keepers[i]], centres[centre]))
            return centres[keepers[i]];
    return tally.keeper != 0 ? centres[tally.keeper] : NULL;
}

static GArray *
gather_shares(const Census *census)
{
    const Profile *profile = census->tracker->profile;
    GArray *shares = g_array_new(false, false, sizeof(Share));
    for (guint i = 1; i < profile->centres.count; i++) {
        guint64 *longest = &g_array_index(census->tracker->longest_chains, guint64, i);
        *longest = MAX(*longest, census->tallies[i][HOLDING_CHAIN].words);
        for (Holding holding = 0; holding < HOLDINGS; holding++) {
            Tally tally = census->tallies[i][holding];
            Share share = {profile->centres.items[i], keeper_of(census, i, tally),
                           holding == HOLDING_STACK ? stack_holding(census, i) : holding,
                           tally.words};
            if (share.words > 0)
                g_array_append_val(shares, share);
        }
    }
    merge_by_line(shares);
    return shares;
}

static Sample
with_shares(Sample sample, const GArray *shares, guint most)
{
    for (guint i = 0; i < MIN(shares->len, most); i++)
        VEC_PUSH(sample.shares, g_array_index(shares, Share, i));
    return sample;
}

/* Keeps the larger of each two, so that no peak is lost. */
static void
thin_samples(Tracker *tracker, guint64 allocated)
{
    Sample *samples = tracker->profile->samples.items;
    for (gsize i = 0; i < MOST_SAMPLES / 2; i++)
        samples[i] = samples[2 * i + (samples[2 * i + 1].live > samples[2 * i].live)];
    tracker->profile->samples.count = MOST_SAMPLES / 2;
    tracker->sample_words = allocated / (MOST_SAMPLES / 2);
}

static bool
is_due(const Tracker *tracker, Sample sample)
{
    const Profile *profile = tracker->profile;
    return profile->samples.count == 0 || sample.live > profile->peak.live ||
           sample.allocated - VEC_LAST(profile->samples).allocated >= tracker->sample_words;
}

void
census_take(Machine *machine, Value *frame, const Resume *resume)
{
    Tracker *tracker = &machine->tracker;
    Profile *profile = tracker->profile;
    const Heap *heap = &machine->heap;
    Sample sample = {.allocated = machine->counters.words_allocated, .live = heap->live_words};
    tracker->sampled_at = sample.allocated;
    if (!is_due(tracker, sample))
        return;

    /* The pages of the space that was just emptied are still resident. */
    Route *routes = (Route *)(heap->nursery + (heap->nursery - heap->old));
    memset(routes, 0, ((gsize)(heap->old_next - heap->old) / 2 + 1) * sizeof(Route));
    Census census = {tracker, heap->old, heap->old_next, routes,
                     g_malloc0_n(profile->centres.count, sizeof *census.tallies)};
    g_array_set_size(tracker->longest_chains, profile->centres.count);
    reach_from_constants(&census, heap);
    count_stack(&census, &machine->stack, frame, resume);
    count_heap(&census);
    g_autoptr(GArray) shares = gather_shares(&census);
    g_free(census.tallies);

    if (sample.live > profile->peak.live)
        profile->peak = with_shares(sample, shares, G_MAXUINT);
    if (profile->samples.count == MOST_SAMPLES)
        thin_samples(tracker, sample.allocated);
    VEC_PUSH(profile->samples, with_shares(sample, shares, SHARES_IN_SAMPLE));
}
