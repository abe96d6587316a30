#include "advice/leaks/growth.h"

#include "advice/uses.h"
#include "core/walk.h"
#include "passes/shared/library.h"
#include "rename/module.h"

enum {
    SMALL_SCALE = 48,
    LARGE_SCALE = 4 * SMALL_SCALE,
    SHORTEST_LEAK = 12,
    SHORTEST_PILE = 8,    /* Of frames or cells, at the small scale. */
    SHALLOWEST_LEAK = 32, /* The depth of a balanced tree grows too. */
    MOST_ARGUMENTS = 3,
};

typedef struct Search {
    Stage *stage;
    const BinderIndex *binder_index;
    Leaks leaks;
    Map taken; /* The spans of their sites. */
} Search;

typedef struct Pair {
    Script script;
    Observation small, large;
} Pair;

Span
site_span(const Site *site)
{
    return site->expr != NULL ? site->expr->span : site->var->name.span;
}

const Var *
site_callee(const Site *site)
{
    return site->expr != NULL && site->expr->kind == EXPR_VAR && site->expr->ref.var->global != NULL
               ? var_as_named(site->expr->ref.var)
               : NULL;
}

static bool
has_site(Sites sites, const void *key)
{
    FOR_EACH (site, sites)
        if (site->key == key)
            return true;
    return false;
}

/* By two and a half times, where the scale grows by four. */
static bool
grows(const Pair *pair, const Site *site, Measure measure)
{
    const Site *before = observed_site(&pair->small, site->key);
    guint small = MAX(before != NULL ? before->most[measure] : 0, (guint)SHORTEST_NOTED);
    return site->most[measure] >= SHORTEST_LEAK && 2 * site->most[measure] >= 5 * small &&
           span_is_users(site_span(site));
}

/* A chain whose value grows too, as a list or a tree does, costs only a constant factor. Those of
 * `sum` and the like are the library's own, and `-O` and later versions of base end them. */
static bool
is_chain(const Pair *pair, const Site *site)
{
    const Site *before = observed_site(&pair->small, site->key);
    const Var *callee = site_callee(site);
    if (callee != NULL && callee->name.is_known &&
        is_one_of(callee->name.text->text, "sum product maximum minimum maximumBy minimumBy"))
        return false;
    /* Layers of lazy lists or trees are mostly as many as the data, whose size here is only a
     * guess. */
    if (site->value_nests && (!pair->script.is_main || pair->large.guessed))
        return false;
    return grows(pair, site, MEASURE_CHAIN) && before != NULL &&
           (site->value_size < 2 * before->value_size || site->value_size < SHORTEST_LEAK);
}

static bool
is_append(const Pair *pair, const Site *site)
{
    return site->appends && grows(pair, site, MEASURE_FRAMES);
}

static bool
is_deep(const Pair *pair, const Site *site)
{
    return grows(pair, site, MEASURE_FRAMES) && site->most[MEASURE_FRAMES] >= SHALLOWEST_LEAK;
}

static bool
is_retained(const Pair *pair, const Site *site)
{
    return grows(pair, site, MEASURE_CELLS);
}

/* The call or constructor that the user's thunk is first handed to, or NULL. */
static const Expr *
taker_of(const Search *search, const Site *site)
{
    const Home *home = site_callee(site) == NULL ? home_of(search->binder_index, site->var) : NULL;
    return home != NULL && home->occasions.count > 0 ? home->occasions.items[0].parent : NULL;
}

/* Chains are one leak if one runs through the other, or if they are stored side by side. */
static bool
are_one_leak(const Search *search, WarningKind kind, const Site *left, const Site *right)
{
    if (kind == WARNING_THUNK_CHAIN)
        return has_site(left->reached, right->key) || has_site(right->reached, left->key) ||
               (taker_of(search, left) != NULL &&
                taker_of(search, left) == taker_of(search, right));
    if (kind == WARNING_RETAINED_LIST)
        return left->maker == right->maker;
    return kind == WARNING_DEEP_STACK &&
           (left->beneath == right->key || right->beneath == left->key);
}

/* A chain is best shown at the user's own thunk, and the stack at the library's loop. */
static int
merit(WarningKind kind, const Site *site)
{
    const Var *callee = site_callee(site);
    if (kind == WARNING_RETAINED_LIST)
        return (int)site->most[MEASURE_CELLS];
    if (kind == WARNING_THUNK_CHAIN)
        return callee == NULL ? 2 : !var_has_role(callee, ROLE_METHOD);
    if (callee == NULL)
        return site->expr->kind == EXPR_CALL;
    return site->expr->ref.var->global->loops || callee->global->loops ||
                   is_one_of(callee->name.text->text, "foldr foldr1 foldMap mapM traverse sequence")
               ? 3
               : 2;
}

static bool
is_better(WarningKind kind, const Site *site, const Site *best)
{
    Span span = site_span(site), other = site_span(best);
    if (merit(kind, site) != merit(kind, best))
        return merit(kind, site) > merit(kind, best);
    return span.start != other.start ? span.start < other.start : span.end > other.end;
}

static bool
overlaps_a_leak(const Search *search, Sites sites)
{
    FOR_EACH (site, sites) {
        if (map_get(&search->taken, span_key(site_span(site))) != NULL)
            return true;
        FOR_EACH (leak, search->leaks)
            if (leak.kind == WARNING_LEFT_APPEND &&
                span_holds(site_span(site), site_span(leak.sites.items[0])))
                return true;
    }
    return false;
}

static void
add_leaks(Search *search, const Pair *pair, WarningKind kind,
          bool (*shows)(const Pair *, const Site *))
{
    Sites rest = {0};
    FOR_EACH (site, pair->large.sites)
        if (shows(pair, site))
            VEC_PUSH(rest, site);
    while (rest.count > 0) {
        Sites group = VEC_OF(Sites, VEC_LAST(rest));
        rest.count--;
        FOR_EACH (member, group) {
            for (guint i = rest.count; i-- > 0;) {
                if (!are_one_leak(search, kind, member, rest.items[i]))
                    continue;
                VEC_PUSH(group, rest.items[i]);
                rest.items[i] = rest.items[--rest.count];
            }
        }
        FOR_EACH (member, group) {
            if (is_better(kind, member, group.items[0])) {
                group.items[member_at] = group.items[0];
                group.items[0] = member;
            }
        }
        if (!overlaps_a_leak(search, group))
            VEC_PUSH(search->leaks, (Leak){kind, group, pair->script, pair->large});
        FOR_EACH (member, group)
            map_put(&search->taken, span_key(site_span(member)), member);
    }
}

static bool
is_promising(const Search *search, const Observation *small, bool is_main)
{
    FOR_EACH (site, small->sites)
        if (map_get(&search->taken, span_key(site_span(site))) == NULL &&
            (site->most[MEASURE_CHAIN] >= SHORTEST_NOTED ||
             (is_main &&
              MAX(site->most[MEASURE_FRAMES], site->most[MEASURE_CELLS]) >= SHORTEST_PILE)))
            return true;
    return false;
}

static Pair
rehearse_twice(Search *search, Script script)
{
    script.scale = SMALL_SCALE;
    Pair pair = {.small = rehearse(search->stage, &script)};
    script.scale = LARGE_SCALE;
    pair.script = script;
    /* A run that is cut grows with its allowance of steps, whatever the sizes. */
    if (is_promising(search, &pair.small, script.is_main) &&
        !(script.only_sure_size && pair.small.was_cut))
        pair.large = rehearse(search->stage, &script);
    return pair;
}

/* Recursion as deep as its input, and a list in memory, are ordinary. They count only in a whole
 * program, where the size is surely large. */
static Observation
search_from(Search *search, Script script)
{
    Pair pair = rehearse_twice(search, script), sure = {0};
    bool has_piles = false;
    FOR_EACH (site, pair.large.sites)
        has_piles |= script.is_main && (is_deep(&pair, site) || is_retained(&pair, site));
    script.only_sure_size = true;
    if (has_piles)
        sure = rehearse_twice(search, script);
    add_leaks(search, &sure, WARNING_LEFT_APPEND, is_append);
    add_leaks(search, &pair, WARNING_THUNK_CHAIN, is_chain);
    add_leaks(search, &sure, WARNING_DEEP_STACK, is_deep);
    add_leaks(search, &sure, WARNING_RETAINED_LIST, is_retained);
    return pair.small;
}

/* Returns whether that showed all that the program does. */
static bool
search_main(Search *search, Var *main)
{
    Script script = {main, .is_main = true, .arguments = 1};
    Observation seen = search_from(search, script);
    for (guint count = 0; seen.read_arguments && count <= MOST_ARGUMENTS; count++) {
        script.arguments = count;
        if (count != 1 && (count == 0 || seen.failures > 0))
            search_from(search, script);
    }
    return !seen.guessed && !seen.was_cut && seen.failures == 0;
}

static bool
can_be_root(const Binding *binding)
{
    const Global *global = binding->var->global;
    return !binding->unused && !global->generated && global->binding == binding &&
           !name_is_imported(&binding->var->name) && span_is_users(binding->var->name.span);
}

Leaks
find_growth(Stage *stage, const BinderIndex *binder_index)
{
    const Program *program = binder_index->program;
    Search search = {stage, .binder_index = binder_index};
    bool is_complete = program->main != NULL;
    FOR_EACH (module, program->modules) {
        Var *main = module->main;
        if (main != NULL && main->global->binding != NULL && can_be_root(main->global->binding))
            is_complete &= search_main(&search, main);
    }
    /* A function is rehearsed alone only if no caller got to it, since they know its arguments. */
    BindingGroups groups = is_complete ? (BindingGroups){0} : binding_groups(program->bindings);
    FOR_EACH_REVERSED (group, groups)
        FOR_EACH (binding, group.bindings)
            if (stage->fuel > 0 && can_be_root(binding) &&
                map_get(&stage->entered, binding->var->name.id) == NULL)
                search_from(&search, (Script){.root = binding->var, .arguments = 1});
    return search.leaks;
}

bool
chain_after(Stage *stage, const Leak *leak, Trials trials, Sites *left)
{
    Script script = leak->script;
    script.trials = trials;
    Observation seen = rehearse(stage, &script);
    guint long_chain = MAX(leak->sites.items[0]->most[MEASURE_CHAIN] / 8, (guint)SHORTEST_LEAK - 4);
    *left = (Sites){0};
    FOR_EACH (site, seen.sites) {
        const Site *before = observed_site(&leak->seen, site->key);
        bool is_new = before == NULL || 2 * before->most[MEASURE_CHAIN] < site->most[MEASURE_CHAIN];
        if (site->most[MEASURE_CHAIN] >= long_chain &&
            (has_site(leak->sites, site->key) || (is_new && site->value_size < 4 * long_chain)))
            VEC_PUSH(*left, site);
    }
    return seen.failures == 0 || leak->seen.failures > 0;
}
