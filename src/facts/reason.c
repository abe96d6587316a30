#include "facts/reason.h"

const char *
reason_text(const Reason *reason)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (; reason != NULL; reason = reason->next)
        g_string_append_printf(text, "%s%s", text->len > 0 ? ", then " : "", reason->step);
    return lasting_string(text->str, text->len);
}
