#include "report/journal.h"

#include "report/words.h"
#include "support/search.h"

static int
entries_by_position(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer unused)
{
    return compare_starts(((const JournalEntry *)left)->span, ((const JournalEntry *)right)->span);
}

JournalEntries
journal_sorted(JournalEntries entries)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    JournalEntries sorted = {0};
    FOR_EACH (entry, entries)
        if (g_hash_table_add(seen, g_strdup_printf("%u %s", entry.span.start, entry.message)))
            VEC_PUSH(sorted, entry);
    g_qsort_with_data(sorted.items, sorted.count, sizeof(JournalEntry), entries_by_position, NULL);
    return sorted;
}

JournalEntries
journal_within(JournalEntries sorted, Span extent)
{
    guint from = COUNT_LEADING(entry, sorted, entry.span.start < extent.start);
    guint to = COUNT_LEADING(entry, sorted, entry.span.start < extent.end);
    return VEC_SLICE(sorted, from, MAX(from, to));
}
