/* Walks what is alive in a rehearsal, for the chains of thunks and the lists that are held. A
 * closure keeps only its free variables, and a selector thunk only its field, as in GHC. */
#include "advice/rehearsal/values.h"
#include "core/query.h"
#include "core/walk.h"

enum {
    MOST_CHAINS = 8,
    LEAST_INTERVAL = 150, /* In steps. */
    INTERVAL_FOR_EACH_VALUE = 2,
    LARGEST_GENERATOR = 80, /* In values. */
    MOST_SELECTIONS = 1000,
    DEEPEST = 20000,
};

G_STATIC_ASSERT(LINKS_KEPT <= SHORTEST_NOTED);

typedef struct Link {
    Value *thunk;
    const struct Link *older;
} Link;

typedef struct Chain {
    Site *site;
    guint length;
    const Link *top;
} Chain;

/* For a few sites, the most of their thunks on one path from a value. */
typedef struct Chains {
    guint count;
    Chain items[MOST_CHAINS];
} Chains;

typedef struct Census {
    Run *run;
    Arena arena;
    guint work, depth;
} Census;

typedef struct Gathering {
    Arena *arena;
    Vars *vars;
    GHashTable *seen;
} Gathering;

static void
gather(Expr *mention, void *data)
{
    Gathering *gathering = data;
    Var *var = mention->ref.var;
    if ((var->global == NULL || !name_is_imported(&var->name)) &&
        g_hash_table_add(gathering->seen, var))
        VEC_PUSH_IN(gathering->arena, *gathering->vars, var);
}

/* With `after`, only those that a case needs once it has its scrutinee's value. */
static Vars
free_variables(Census *census, Expr *expr, bool after)
{
    Stage *stage = census->run->stage;
    guint64 key = map_address_key(expr) + after;
    Vars *vars = map_get(&stage->free_variables, key);
    if (vars != NULL)
        return *vars;
    map_put_in(&stage->arena, &stage->free_variables, key, vars = ARENA_NEW(&stage->arena, Vars));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Gathering gathering = {&stage->arena, vars, seen};
    if (!after)
        expr_each_free_mention(expr, gather, &gathering);
    for (guint i = 0; after && i < expr->match.alts.count; i++)
        expr_each_free_mention(expr->match.alts.items[i].body, gather, &gathering);
    stage->fuel -= expr_node_count(expr);
    return *vars;
}

static Value *
result_of(Value *value)
{
    return value != NULL && value->kind == VALUE_EVALUATED ? value->result : value;
}

/* The field that the collector would put in the thunk's place, or NULL. */
static Value *
selected_by(const Value *thunk)
{
    const Expr *expr = expr_without_casts(thunk->code.expr);
    const Var *whole = expr_is_selector(expr) ? atom_var(expr->match.scrutinee) : NULL;
    const Value *data =
        whole != NULL ? result_of(scope_find(thunk->code.scope, whole->name.id)) : NULL;
    if (data == NULL || data->kind != VALUE_DATA || data->data.con != expr->match.alts.items[0].con)
        return NULL;
    const Alt *alt = &expr->match.alts.items[0];
    FOR_EACH (field, alt->fields)
        if (field == atom_var(alt->body))
            return data->data.parts.items[field_at];
    return NULL;
}

static Value *
followed(Value *value)
{
    value = result_of(value);
    for (guint i = 0; i < MOST_SELECTIONS && value != NULL && value->kind == VALUE_THUNK; i++) {
        Value *field = selected_by(value);
        if (field == NULL)
            break;
        value = result_of(field);
    }
    return value;
}

static bool
is_cons(const Value *value)
{
    return value->kind == VALUE_DATA && value->data.con == universe->cons;
}

/* Lists */

/* Takes one from `left` for each value that it holds, apart from top-level functions. */
static void
weigh(Census *census, Value *value, int *left)
{
    if ((value = followed(value)) == NULL || --*left < 0)
        return;
    if (value->kind == VALUE_DATA || value->kind == VALUE_CELLS) {
        for (guint i = 0; i < value->data.parts.count && *left >= 0; i++)
            weigh(census, value->data.parts.items[i], left);
    } else if (value->kind == VALUE_THUNK || value->kind == VALUE_BUSY ||
               value->kind == VALUE_LAMBDA) {
        Expr *expr = value->code.expr;
        Vars vars =
            free_variables(census, expr->kind == EXPR_LAMBDA ? expr->lambda.body : expr, false);
        FOR_EACH (var, vars) {
            Value *held = var->global == NULL ? scope_find(value->code.scope, var->name.id)
                                              : map_get(&census->run->globals, var->name.id);
            bool is_code = held != NULL && held->kind == VALUE_LAMBDA &&
                           (var->global != NULL || held->code.expr == expr);
            if (!is_code)
                weigh(census, held, left);
        }
    }
}

/* A list counts if its rest comes from a small generator, so that it could have been streamed. */
static void
measure_list(Census *census, Var *holder, Value *list)
{
    guint cells = 0;
    for (; is_cons(list) && cells < DEEPEST; list = followed(list->data.parts.items[1]))
        cells++;
    census->work += cells / 4;
    int left = LARGEST_GENERATOR;
    if (cells < SHORTEST_NOTED || (list->kind != VALUE_THUNK && list->kind != VALUE_BUSY))
        return;
    Site *site = site_at(census->run, NULL, holder), *maker = site_of_thunk(census->run, list);
    weigh(census, list, &left);
    if (left >= 0 && cells > site->most[MEASURE_CELLS]) {
        site->most[MEASURE_CELLS] = cells;
        site->maker = maker != NULL ? maker->key : NULL;
    }
}

/* Chains */

static Chain
chain_in(const Chains *chains, const Site *site)
{
    for (guint i = 0; chains != NULL && i < chains->count; i++)
        if (chains->items[i].site == site)
            return chains->items[i];
    return (Chain){0};
}

/* When it is full, the shortest gives way. A thunk's own chain always gets in. */
static void
add_chain(Chains *chains, Chain chain, bool is_own)
{
    Chain *shortest = chains->items;
    for (Chain *known = chains->items; known < chains->items + chains->count; known++) {
        if (known->site == chain.site) {
            *known = chain.length > known->length ? chain : *known;
            return;
        }
        shortest = known->length < shortest->length ? known : shortest;
    }
    if (chains->count < MOST_CHAINS)
        chains->items[chains->count++] = chain;
    else if (is_own || chain.length > shortest->length)
        *shortest = chain;
}

static const Chains *
merged(Census *census, const Chains *left, const Chains *right)
{
    if (left == NULL || right == NULL || left == right)
        return left != NULL ? left : right;
    Chains *both = ARENA_NEW_COPY(&census->arena, Chains, left);
    for (guint i = 0; i < right->count; i++)
        add_chain(both, right->items[i], false);
    return both;
}

static const Chains *visit(Census *census, Value *value);

static const Chains *
visit_all(Census *census, Values values)
{
    const Chains *chains = NULL;
    FOR_EACH (value, values)
        chains = merged(census, chains, visit(census, value));
    return chains;
}

/* Code keeps the constants that it mentions, which matters only when the whole program runs. */
static const Chains *
visit_variables(Census *census, Vars vars, const Scope *scope)
{
    Run *run = census->run;
    const Chains *chains = NULL;
    FOR_EACH (var, vars) {
        census->work++;
        Value *value = followed(var->global == NULL ? scope_find(scope, var->name.id)
                                                    : shared_value(run, var));
        if (value == NULL || var == run->script->root ||
            (var->global != NULL && value->kind == VALUE_LAMBDA && !run->script->is_main))
            continue;
        if (run->script->is_main && is_cons(value) && scope->caller == NULL &&
            (var->written || var->global != NULL))
            measure_list(census, var, value);
        const Chains *found = visit(census, value);
        chains = var->global == NULL ? merged(census, chains, found) : chains;
    }
    return chains;
}

static void
note_holders(Census *census, Site *site, const Value *thunk, Vars vars, guint length)
{
    FOR_EACH (var, vars) {
        const Value *held = var->global == NULL && var->written
                                ? followed(scope_find(thunk->code.scope, var->name.id))
                                : NULL;
        bool is_new = held != NULL && held->census == census->run->censuses &&
                      chain_in(held->chains, site).length + 2 >= length;
        FOR_EACH (known, site->holders)
            is_new &= known != var;
        if (is_new)
            VEC_PUSH_IN(&census->run->arena, site->holders, var);
    }
}

static const Chains *
visit_thunk(Census *census, Value *thunk)
{
    Vars vars = free_variables(census, thunk->code.expr, false);
    const Chains *held = visit_variables(census, vars, thunk->code.scope);
    Site *site = site_of_thunk(census->run, thunk);
    if (site == NULL || thunk->is_late)
        return held;
    Chains *chains = held != NULL ? ARENA_NEW_COPY(&census->arena, Chains, held)
                                  : ARENA_NEW(&census->arena, Chains);
    guint length = chain_in(held, site).length + 1;
    const Link *link = ARENA_NEW_WITH(&census->arena, Link, thunk, chain_in(held, site).top);
    add_chain(chains, (Chain){site, length, link}, true);
    if (length < SHORTEST_NOTED || length <= site->most[MEASURE_CHAIN])
        return chains;
    site->most[MEASURE_CHAIN] = length;
    for (guint i = 0; i < LINKS_KEPT; i++, link = link->older)
        site->links[i] = link->thunk;
    site->reached.count = 0;
    for (guint i = 0; i < chains->count; i++)
        if (chains->items[i].length >= SHORTEST_NOTED)
            VEC_PUSH_IN(&census->run->arena, site->reached, chains->items[i].site);
    if (thunk->code.scope->caller == NULL)
        note_holders(census, site, thunk, vars, length);
    return chains;
}

static const Chains *
visit(Census *census, Value *value)
{
    value = followed(value);
    if (value->census == census->run->censuses || census->depth > DEEPEST)
        return value->census == census->run->censuses ? value->chains : NULL;
    value->census = census->run->censuses;
    value->chains = NULL;
    census->work++;
    census->depth++;
    if (value->kind == VALUE_THUNK) {
        value->chains = visit_thunk(census, value);
    } else if (value->kind == VALUE_DATA || value->kind == VALUE_CELLS) {
        census->work += value->data.parts.count / 4;
        value->chains = visit_all(census, value->data.parts);
    } else if (value->kind == VALUE_BUILT_IN) {
        value->chains = visit_all(census, value->built_in.args);
    } else if (value->kind == VALUE_LAMBDA || value->kind == VALUE_OVERLOADED) {
        Expr *code = value->kind == VALUE_LAMBDA ? value->code.expr->lambda.body : value->code.expr;
        value->chains =
            visit_variables(census, free_variables(census, code, false), value->code.scope);
    }
    census->depth--;
    return value->chains;
}

void
take_census(Run *run, Expr *expr, const Scope *scope)
{
    Census census = {.run = run};
    run->censuses++;
    visit_variables(&census, free_variables(&census, expr, false), scope);
    for (const Frame *frame = run->top; frame != NULL; frame = frame->below, census.work++) {
        if (frame->match != NULL)
            visit_variables(&census, free_variables(&census, frame->match, true), frame->scope);
        visit_all(&census, frame->args);
    }
    arena_clear(&census.arena);
    run->stage->fuel -= census.work;
    run->next_census = run->steps + LEAST_INTERVAL + (gint64)census.work * INTERVAL_FOR_EACH_VALUE;
}
