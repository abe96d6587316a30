#include "core/synopsis.h"

#include "core/occurrences.h"
#include "support/table.h"

enum {
    LINE = 64,
    PAGE = 64 * LINE,
    MOST_PAGES = 128, /* More would not stay in the cache. */
    RECENT_PAGES = 64,
};

/* Grows to suit the largest binding, and is used again. */
typedef struct Draft {
    Feature features;
    guint nodes;
    TABLE(Var *) globals, binders;
    PageLines pages[MOST_PAGES + 1]; /* The first takes what there is no room for. */
    guint page_count;
    guint8 recent[RECENT_PAGES]; /* Indices of pages, by a hash of the page. */
} Draft;

static inline void
note_line(Draft *draft, const void *address)
{
    gsize offset = (gsize)address % PAGE;
    const char *page = (const char *)address - offset;
    guint8 *recent = &draft->recent[(gsize)address / PAGE % RECENT_PAGES];
    if (draft->pages[*recent].start != page) {
        *recent = draft->page_count < MOST_PAGES ? ++draft->page_count : 0;
        draft->pages[*recent] = (PageLines){page, 0};
    }
    draft->pages[*recent].lines |= (guint64)1 << offset / LINE;
}

static inline void
note_bytes(Draft *draft, const void *start, gsize size)
{
    for (gsize done = 0; done + 1 < size; done += LINE)
        note_line(draft, (const char *)start + done);
    if (size > 0)
        note_line(draft, (const char *)start + size - 1);
}

#define NOTE_ITEMS(draft, vec) note_bytes(draft, (vec).items, (vec).count * sizeof *(vec).items)

static void
note_binder(Draft *draft, Var *var)
{
    TABLE_PUSH(draft->binders, var);
    note_bytes(draft, var, sizeof *var);
    note_line(draft, var->type);
}

static void
note_binders(Draft *draft, Vars vars)
{
    NOTE_ITEMS(draft, vars);
    FOR_EACH (var, vars)
        note_binder(draft, var);
}

static void
note_mention(Draft *draft, const Expr *mention)
{
    Var *var = mention->ref.var;
    note_line(draft, &mention->ref.evidence.count);
    NOTE_ITEMS(draft, mention->ref.types);
    draft->features |= mention->ref.evidence.count > 0 ? HAS_EVIDENCE : 0;
    if (var->global == NULL)
        return;
    TABLE_PUSH(draft->globals, var);
    if (!var->name.in_library) {
        note_line(draft, &var->global);
        note_line(draft, var->global);
    }
}

static void
note_let(Draft *draft, const Expr *let)
{
    draft->features |= HAS_LET | (let->let.recursive ? HAS_LOOP : 0);
    note_line(draft, &let->let.body);
    NOTE_ITEMS(draft, let->let.bindings);
    FOR_EACH (binding, let->let.bindings) {
        note_bytes(draft, binding, sizeof *binding);
        note_binder(draft, binding->var);
        if (expr_without_casts(binding->value)->kind == EXPR_LAMBDA)
            draft->features |= HAS_FUNCTION;
    }
}

static void
note_node(Expr **place, void *data)
{
    Draft *draft = data;
    Expr *expr = *place;
    draft->nodes++;
    note_line(draft, expr);
    switch (expr->kind) {
    case EXPR_VAR:
        note_mention(draft, expr);
        return;
    case EXPR_LITERAL:
        note_line(draft, expr->literal);
        return;
    case EXPR_CON:
        note_line(draft, &expr->con.args.count);
        NOTE_ITEMS(draft, expr->con.args);
        break;
    case EXPR_CALL:
        note_line(draft, &expr->call.args.count);
        NOTE_ITEMS(draft, expr->call.args);
        break;
    case EXPR_LAMBDA:
        note_line(draft, &expr->lambda.body);
        note_binders(draft, expr->lambda.params);
        break;
    case EXPR_LET:
        note_let(draft, expr);
        break;
    case EXPR_CASE:
        note_line(draft, &expr->match.type);
        NOTE_ITEMS(draft, expr->match.alts);
        note_binder(draft, expr->match.binder);
        FOR_EACH (alt, expr->match.alts)
            note_binders(draft, alt.fields);
        break;
    case EXPR_CAST:
        note_line(draft, &expr->cast.type);
        break;
    }
    expr_visit_children(expr, note_node, data);
}

static const Draft *
draft_of(Binding *top)
{
    static Draft draft;
    draft.features = draft.nodes = draft.globals.count = draft.binders.count = 0;
    draft.page_count = 0;
    draft.pages[0].start = NULL;
    memset(draft.recent, 0, sizeof draft.recent);
    note_node(&top->value, &draft);
    return &draft;
}

static void *
append_bytes(char **end, const void *bytes, gsize size)
{
    *end += size;
    return size == 0 ? NULL : memcpy(*end - size, bytes, size);
}

/* One block holds it all. */
static void
renew(Binding *top)
{
    count_occurrences(top);
    const Draft *draft = draft_of(top);
    gsize pages = draft->page_count * sizeof(PageLines),
          globals = draft->globals.count * sizeof(Var *),
          binders = draft->binders.count * sizeof(Var *),
          bytes = sizeof(Synopsis) + pages + globals + binders;
    if (top->synopsis != NULL && top->synopsis->bytes >= bytes) {
        bytes = top->synopsis->bytes;
    } else {
        g_free(top->synopsis);
        top->synopsis = g_malloc(bytes);
    }
    Synopsis *synopsis = top->synopsis;
    *synopsis = (Synopsis){true, draft->features, draft->nodes, .bytes = bytes};
    char *end = (char *)(synopsis + 1);
    synopsis->pages.items = append_bytes(&end, draft->pages + 1, pages);
    synopsis->pages.count = draft->page_count;
    synopsis->globals =
        (Vars){append_bytes(&end, draft->globals.items, globals), draft->globals.count, 0};
    synopsis->binders =
        (Vars){append_bytes(&end, draft->binders.items, binders), draft->binders.count, 0};
}

/* An outdated synopsis still knows where most of the binding is. */
void
binding_prefetch(const Binding *top)
{
    if (top->synopsis == NULL)
        return;
    FOR_EACH (page, top->synopsis->pages)
        for (guint64 lines = page.lines; lines != 0; lines &= lines - 1)
            __builtin_prefetch(page.start + (gsize)LINE * __builtin_ctzll(lines));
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
    if (!has_synopsis(top))
        renew(top);
    return top->synopsis;
}

const Synopsis *
binding_synopsis(Binding *top)
{
    return has_synopsis(top) ? top->synopsis : binding_open(top);
}

bool
binding_mentions_any(Binding *top, bool (*wanted)(const Var *var))
{
    Vars globals = binding_synopsis(top)->globals;
    FOR_EACH (var, globals)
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

bool
binding_matches_synopsis(Binding *top)
{
    if (!has_synopsis(top))
        return true;
    const Synopsis *synopsis = top->synopsis;
    const Draft *draft = draft_of(top);
    if (draft->nodes != synopsis->nodes || draft->features != synopsis->features ||
        !vars_are(synopsis->globals, draft->globals.items, draft->globals.count) ||
        !vars_are(synopsis->binders, draft->binders.items, draft->binders.count))
        return false;
    g_autofree Occurrence *before = g_new(Occurrence, synopsis->binders.count);
    FOR_EACH (var, synopsis->binders)
        before[var_at] = var->occurrence;
    count_occurrences(top);
    FOR_EACH (var, synopsis->binders)
        if (!occurs_alike(&before[var_at], &var->occurrence))
            return false;
    return true;
}

void
binding_drop_synopsis(Binding *top)
{
    g_clear_pointer(&top->synopsis, g_free);
}
