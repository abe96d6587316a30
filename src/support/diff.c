/* Lines that occur once in each text are matched first, in their longest common order. That keeps
 * the work near-linear; a small gap between them gets an exact longest common subsequence. */
#include "support/diff.h"

#include "support/vec.h"

enum {
    CONTEXT = 3,
    LARGEST_TABLE = 1 << 20,
    DEEPEST_SPLIT = 32,
};

typedef struct Line {
    const char *text;
    guint length; /* With its newline, if it has one. */
    guint id;     /* Equal lines share it. */
    bool kept;
} Line;

typedef VEC(Line) Lines;

typedef struct Tally {
    guint in_old, in_new, place_in_new;
} Tally;

typedef struct Differ {
    Arena arena;
    Tally *tallies; /* By id; zero between uses. */
} Differ;

static guint
line_hash(gconstpointer key)
{
    const Line *line = key;
    return g_string_hash(&(GString){(char *)line->text, line->length, 0});
}

static gboolean
lines_equal(gconstpointer left, gconstpointer right)
{
    const Line *first = left, *second = right;
    return first->length == second->length && memcmp(first->text, second->text, first->length) == 0;
}

static Lines
split(Differ *differ, GHashTable *seen, const GString *text)
{
    Lines lines = {0};
    for (const char *at = text->str, *end = at + text->len; at < end;
         at += VEC_LAST(lines).length) {
        const char *newline = memchr(at, '\n', end - at);
        VEC_PUSH_IN(&differ->arena, lines,
                    (Line){.text = at, .length = (newline != NULL ? newline + 1 : end) - at});
    }
    FOR_INDEX (i, lines) {
        const Line *same = g_hash_table_lookup(seen, &lines.items[i]);
        lines.items[i].id = same != NULL ? same->id : g_hash_table_size(seen);
        if (same == NULL)
            g_hash_table_add(seen, &lines.items[i]);
    }
    return lines;
}

static void
match_exactly(Lines old, Lines new)
{
    gsize width = new.count + 1;
    g_autofree guint *longest = g_new0(guint, (old.count + 1) * width);
    for (guint i = old.count; i-- > 0;)
        for (guint j = new.count; j-- > 0;)
            longest[i * width + j] =
                old.items[i].id == new.items[j].id
                    ? longest[(i + 1) * width + j + 1] + 1
                    : MAX(longest[(i + 1) * width + j], longest[i * width + j + 1]);
    for (guint i = 0, j = 0; i < old.count && j < new.count;) {
        if (old.items[i].id == new.items[j].id)
            old.items[i++].kept = new.items[j++].kept = true;
        else if (longest[(i + 1) * width + j] >= longest[i * width + j + 1])
            i++;
        else
            j++;
    }
}

typedef struct Anchor {
    guint in_old, in_new;
    const struct Anchor *earlier;
} Anchor;

/* The last of the longest rising sequence of lines that are unique in both, or NULL. */
static const Anchor *
last_anchor(Differ *differ, Lines old, Lines new)
{
    FOR_EACH (line, old)
        differ->tallies[line.id].in_old++;
    FOR_INDEX (j, new) {
        differ->tallies[new.items[j].id].in_new++;
        differ->tallies[new.items[j].id].place_in_new = j;
    }
    VEC(const Anchor *) ends = {0}; /* Of the best sequence of each length. */
    FOR_INDEX (i, old) {
        Tally tally = differ->tallies[old.items[i].id];
        if (tally.in_old != 1 || tally.in_new != 1)
            continue;
        guint low = 0;
        for (guint high = ends.count; low < high;) {
            guint middle = (low + high) / 2;
            if (ends.items[middle]->in_new < tally.place_in_new)
                low = middle + 1;
            else
                high = middle;
        }
        Anchor *anchor = ARENA_NEW(&differ->arena, Anchor);
        *anchor = (Anchor){i, tally.place_in_new, low > 0 ? ends.items[low - 1] : NULL};
        if (low == ends.count)
            VEC_PUSH_IN(&differ->arena, ends, anchor);
        else
            ends.items[low] = anchor;
    }
    FOR_EACH (line, old)
        differ->tallies[line.id] = (Tally){0};
    FOR_EACH (line, new)
        differ->tallies[line.id] = (Tally){0};
    return ends.count > 0 ? VEC_LAST(ends) : NULL;
}

static void
match(Differ *differ, Lines old, Lines new, guint depth)
{
    for (; old.count > 0 && new.count > 0 && old.items->id == new.items->id;
         old.count--, new.count--)
        old.items++->kept = new.items++->kept = true;
    for (; old.count > 0 && new.count > 0 && VEC_LAST(old).id == VEC_LAST(new).id;
         old.count--, new.count--)
        VEC_LAST(old).kept = VEC_LAST(new).kept = true;
    if (old.count == 0 || new.count == 0)
        return;
    const Anchor *anchor = depth < DEEPEST_SPLIT ? last_anchor(differ, old, new) : NULL;
    if (anchor == NULL) {
        if ((guint64)old.count * new.count <= LARGEST_TABLE)
            match_exactly(old, new);
        return;
    }
    for (; anchor != NULL; anchor = anchor->earlier) {
        old.items[anchor->in_old].kept = new.items[anchor->in_new].kept = true;
        match(differ, VEC_FROM(old, anchor->in_old + 1), VEC_FROM(new, anchor->in_new + 1),
              depth + 1);
        old.count = anchor->in_old;
        new.count = anchor->in_new;
    }
    match(differ, old, new, depth + 1);
}

static void
append_line(GString *out, char sign, Line line)
{
    g_string_append_len(g_string_append_c(out, sign), line.text, line.length);
    if (line.text[line.length - 1] != '\n')
        g_string_append(out, "\n\\ No newline at end of file\n");
}

/* How many lines from these on are the same in both. */
static guint
common_run(Lines old, guint i, Lines new, guint j)
{
    guint run = 0;
    while (i + run < old.count &&
           j + run < new.count &&old.items[i + run].kept &&new.items[j + run].kept)
        run++;
    return run;
}

static void
append_hunks(GString *out, Lines old, Lines new)
{
    g_autoptr(GString) hunk = g_string_new(NULL);
    for (guint i = 0, j = 0, old_start = 0, new_start = 0;;) {
        guint run = common_run(old, i, new, j);
        bool at_end = i + run == old.count && j + run == new.count;
        bool splits = at_end || run > 2 * CONTEXT;
        guint trailing = hunk->len == 0 ? 0 : splits ? MIN(run, (guint)CONTEXT) : run;
        for (guint k = 0; k < trailing; k++)
            append_line(hunk, ' ', old.items[i + k]);
        if (hunk->len > 0 && splits) {
            guint olds = i + trailing - old_start, news = j + trailing - new_start;
            g_string_append_printf(out, "@@ -%u,%u +%u,%u @@\n", old_start + (olds > 0), olds,
                                   new_start + (news > 0), news);
            g_string_append_len(out, hunk->str, (gssize)hunk->len);
            g_string_truncate(hunk, 0);
        }
        if (at_end)
            return;
        i += run;
        j += run;
        if (hunk->len == 0) {
            old_start = i - MIN(run, (guint)CONTEXT);
            new_start = j - MIN(run, (guint)CONTEXT);
            for (guint k = old_start; k < i; k++)
                append_line(hunk, ' ', old.items[k]);
        }
        for (; i < old.count && !old.items[i].kept; i++)
            append_line(hunk, '-', old.items[i]);
        for (; j < new.count && !new.items[j].kept; j++)
            append_line(hunk, '+', new.items[j]);
    }
}

void
diff_append(GString *out, const char *old_name, const GString *old, const char *new_name,
            const GString *new)
{
    if (g_string_equal(old, new))
        return;
    Differ differ = {0};
    g_autoptr(GHashTable) seen = g_hash_table_new(line_hash, lines_equal);
    Lines before = split(&differ, seen, old), after = split(&differ, seen, new);
    differ.tallies = ARENA_NEW_ARRAY(&differ.arena, Tally, g_hash_table_size(seen));
    match(&differ, before, after, 0);
    if (old_name != NULL)
        g_string_append_printf(out, "--- %s%s\n+++ %s%s\n", old_name,
                               strchr(old_name, ' ') ? "\t" : "", new_name,
                               strchr(new_name, ' ') ? "\t" : "");
    append_hunks(out, before, after);
    arena_clear(&differ.arena);
}
