#include "support/symbol.h"

SymbolTable *symbol_table;

static guint
hash_text(const char *text, gsize length)
{
    guint hash = 2166136261U;
    for (gsize i = 0; i < length; i++)
        hash = (hash ^ (guchar)text[i]) * 16777619U;
    return hash;
}

static Symbol **
slot_for(const char *text, gsize length, guint hash)
{
    guint mask = symbol_table->capacity - 1;
    for (guint index = hash & mask;; index = (index + 1) & mask) {
        Symbol *found = symbol_table->slots[index];
        if (found == NULL || (found->hash == hash && found->length == length &&
                              memcmp(found->text, text, length) == 0))
            return &symbol_table->slots[index];
    }
}

static void
grow(void)
{
    SymbolTable old = *symbol_table;
    symbol_table->capacity = MAX(1U << 14, old.capacity * 2);
    symbol_table->slots = NEW_ARRAY(Symbol *, symbol_table->capacity);
    for (guint i = 0; i < old.capacity; i++) {
        Symbol *moved = old.slots[i];
        if (moved != NULL)
            *slot_for(moved->text, moved->length, moved->hash) = moved;
    }
}

Symbol *
symbol_sized(const char *text, gsize length)
{
    if (symbol_table->count * 3 >= symbol_table->capacity * 2)
        grow();
    guint hash = hash_text(text, length);
    Symbol **slot = slot_for(text, length, hash);
    if (*slot == NULL) {
        Symbol *added = arena_alloc(&lasting_arena, sizeof(Symbol) + length + 1);
        added->id = symbol_table->count++;
        added->hash = hash;
        added->length = length;
        memcpy(added->text, text, length);
        *slot = added;
    }
    return *slot;
}

Symbol *
symbol(const char *text)
{
    return symbol_sized(text, strlen(text));
}

Symbol *
symbol_with_suffix(const Symbol *stem, const char *suffix)
{
    g_autofree char *text = g_strconcat(stem->text, suffix, NULL);
    return symbol(text);
}

Symbol *
symbol_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return symbol(text);
}

bool
symbol_is_operator(const Symbol *name)
{
    char first = name->text[0];
    bool is_letter =
        first & 0x80 ? g_unichar_isalpha(g_utf8_get_char(name->text)) : g_ascii_isalpha(first);
    return !is_letter && first != '_' && first != '(' && first != '[';
}

bool
symbol_is_capital(const Symbol *name)
{
    if (!(name->text[0] & 0x80))
        return name->text[0] == ':' || g_ascii_isupper(name->text[0]);
    gunichar first = g_utf8_get_char(name->text);
    return g_unichar_isupper(first) || g_unichar_istitle(first);
}
