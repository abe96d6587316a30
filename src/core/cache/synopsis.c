#include "core/cache/synopsis.h"

#include "core/occurrences.h"
#include "core/query.h"

enum {
    BYTES_IN_CACHE = 4 << 20, /* A smaller program gains nothing from prefetching. */
};

/* Grows to suit the largest binding, and is used again. */
typedef struct Draft {
    Feature features;
    guint nodes;
    gsize shape;
    Vars globals, binders, lets;
    Locator *locator; /* NULL to leave the pages as they were. */
} Draft;

static void
note_binders(Draft *draft, Vars vars)
{
    FOR_EACH (var, vars)
        VEC_PUSH(draft->binders, var);
}

static void
note_let(Draft *draft, const Expr *let)
{
    draft->features |= HAS_LET | (let->let.recursive ? HAS_LOOP : 0);
    FOR_EACH (binding, let->let.bindings) {
        VEC_PUSH(draft->binders, binding->var);
        VEC_PUSH(draft->lets, binding->var);
        draft->features |= binding_lambda(binding) != NULL ? HAS_FUNCTION : 0;
    }
}

static void
note_node(Expr **place, void *data)
{
    Draft *draft = data;
    Expr *expr = *place;
    draft->nodes++;
    draft->shape = draft->shape * 31 + (expr->kind == EXPR_VAR ? (gsize)expr->ref.var : expr->kind);
    if (draft->locator != NULL)
        locate_node(draft->locator, expr);
    if (expr->kind == EXPR_VAR) {
        draft->features |= expr->ref.evidence.count > 0 ? HAS_EVIDENCE : 0;
        if (expr->ref.var->global != NULL)
            VEC_PUSH(draft->globals, expr->ref.var);
        return;
    }
    if (expr->kind == EXPR_LAMBDA) {
        note_binders(draft, expr->lambda.params);
    } else if (expr->kind == EXPR_LET) {
        note_let(draft, expr);
    } else if (expr->kind == EXPR_CASE) {
        VEC_PUSH(draft->binders, expr->match.binder);
        FOR_EACH (alt, expr->match.alts)
            note_binders(draft, alt.fields);
    }
    expr_visit_children(expr, note_node, data);
}

static const Draft *
draft_of(Binding *top, Locator *locator)
{
    static Draft draft;
    draft.features = draft.nodes = draft.globals.count = draft.binders.count = draft.lets.count = 0;
    draft.shape = 0;
    draft.locator = locator;
    note_node(&top->value, &draft);
    return &draft;
}

static Vars
append_vars(Var ***end, Var *const *vars, guint count)
{
    *end += count;
    return (Vars){count == 0 ? NULL : memcpy(*end - count, vars, count * sizeof(Var *)), count, 0};
}

/* One block holds it all, with the pages first. */
static void
renew(Binding *top, Locator *locator)
{
    const Draft *draft = draft_of(top, locator);
    const Synopsis *old = top->synopsis;
    guint pages = locator != NULL ? locator->count : old != NULL ? old->pages.count : 0;
    gsize bytes = sizeof(Synopsis) + pages * sizeof(PageLines) +
                  (draft->globals.count + draft->binders.count + draft->lets.count) * sizeof(Var *);
    if (old != NULL && old->bytes >= bytes) {
        bytes = old->bytes;
    } else {
        bytes += old != NULL ? bytes / 4 : 0; /* What has grown may grow again. */
        top->synopsis = arena_alloc(&lasting_arena, bytes);
    }
    Synopsis *synopsis = top->synopsis;
    *synopsis = (Synopsis){true,
                           draft->features,
                           draft->nodes,
                           draft->shape,
                           .pages = {(PageLines *)(synopsis + 1), pages, 0},
                           .bytes = bytes};
    if (pages > 0)
        memmove(synopsis + 1, locator != NULL ? locator->pages : (const PageLines *)(old + 1),
                pages * sizeof(PageLines));
    Var **end = (Var **)(synopsis->pages.items + pages);
    synopsis->globals = append_vars(&end, draft->globals.items, draft->globals.count);
    synopsis->lets = append_vars(&end, draft->lets.items, draft->lets.count);
    synopsis->binders = append_vars(&end, draft->binders.items, draft->binders.count);
}

void
binding_review(Binding *top, bool has_moved)
{
    bool is_located = top->synopsis != NULL && top->synopsis->pages.count > 0;
    if (lasting_arena.reserved <= BYTES_IN_CACHE || (is_located && !has_moved)) {
        renew(top, NULL);
        return;
    }
    Locator locator;
    locator_start(&locator);
    renew(top, &locator);
}

/* An outdated synopsis still knows where most of the binding is. */
void
binding_prefetch(const Binding *top)
{
    if (top->synopsis != NULL)
        prefetch_pages(top->synopsis->pages.items, top->synopsis->pages.count);
}

static bool
has_synopsis(const Binding *top)
{
    return top->synopsis != NULL && top->synopsis->is_current;
}

const Synopsis *
binding_open(Binding *top)
{
    binding_prefetch(top);
    if (has_synopsis(top))
        return top->synopsis;
    count_occurrences(top);
    binding_review(top, false);
    return top->synopsis;
}

const Synopsis *
binding_synopsis(Binding *top)
{
    return has_synopsis(top) ? top->synopsis : binding_open(top);
}

bool
binding_mentions_any(Binding *top, bool (*wanted)(const Var *var, void *data), void *data)
{
    Vars globals = binding_synopsis(top)->globals;
    FOR_EACH (var, globals)
        if (wanted(var, data))
            return true;
    return false;
}

bool
binding_has_let(Binding *top, bool (*wanted)(const Var *var))
{
    Vars lets = binding_synopsis(top)->lets;
    FOR_EACH (var, lets)
        prefetch(&var->facts);
    FOR_EACH (var, lets)
        if (wanted(var))
            return true;
    return false;
}

bool
binding_has(Binding *top, Feature features)
{
    return (binding_synopsis(top)->features & features) != 0;
}

void
binding_touch(Binding *top)
{
    top->simplified = false;
    if (top->synopsis != NULL)
        top->synopsis->is_current = false;
}

void
binding_mark_changed(Binding *top)
{
    binding_touch(top);
    top->changed = true;
}

static bool
vars_are(Vars vars, Var *const *items, guint count)
{
    return vars.count == count &&
           (count == 0 || memcmp(vars.items, items, count * sizeof(Var *)) == 0);
}

static bool
occurs_alike(const Occurrence *left, const Occurrence *right)
{
    return left->count == right->count && left->under_thunk == right->under_thunk &&
           left->under_lambda == right->under_lambda && left->as_argument == right->as_argument &&
           left->join_point == right->join_point;
}

static bool
has_same_shape(Binding *top)
{
    const Synopsis *synopsis = top->synopsis;
    const Draft *draft = draft_of(top, NULL);
    return draft->shape == synopsis->shape && draft->features == synopsis->features &&
           vars_are(synopsis->binders, draft->binders.items, draft->binders.count);
}

void
binding_notice_changes(Binding *top)
{
    if (has_synopsis(top) && !has_same_shape(top))
        binding_touch(top);
}

bool
binding_matches_synopsis(Binding *top)
{
    if (!has_synopsis(top))
        return true;
    if (!has_same_shape(top))
        return false;
    const Synopsis *synopsis = top->synopsis;
    g_autofree Occurrence *before = g_new(Occurrence, synopsis->binders.count);
    FOR_EACH (var, synopsis->binders)
        before[var_at] = var->occurrence;
    count_occurrences(top);
    FOR_EACH (var, synopsis->binders)
        if (!occurs_alike(&before[var_at], &var->occurrence))
            return false;
    return true;
}
