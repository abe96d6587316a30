#include "report/journal.h"

#include "report/words.h"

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

static guint
count_before(JournalEntries sorted, guint offset)
{
    guint low = 0;
    for (guint high = sorted.count; low < high;) {
        guint middle = (low + high) / 2;
        if (sorted.items[middle].span.start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

JournalEntries
journal_within(JournalEntries sorted, Span extent)
{
    guint from = count_before(sorted, extent.start), to = count_before(sorted, extent.end);
    return VEC_SLICE(sorted, from, MAX(from, to));
}
