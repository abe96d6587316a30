#include "report/words.h"

const char *
file_line_column(Span span)
{
    Position position = span_position(span);
    return lasting_printf("%s:%u:%u", position.path, position.line, position.column);
}

const char *
line_column(Span span)
{
    Position position = span_position(span);
    return lasting_printf("%u:%u", position.line, position.column);
}

const char *
joined(Strings parts, const char *separator)
{
    g_autoptr(GString) text = g_string_new(NULL);
    FOR_EACH (part, parts) {
        g_string_append(text, part_at > 0 ? separator : "");
        g_string_append(text, part);
    }
    return lasting_string(text->str, text->len);
}

const char *
fields_in_words(Demand *demand, const Type *type, FieldUse use, const char *quote)
{
    if (type->kind != TYPE_CON || type->con->sort == TYCON_NEWTYPE ||
        type->con->constructors.count != 1)
        return NULL;
    Strings names = {0};
    FOR_EACH (field, type->con->constructors.items[0]->fields) {
        const Demand *part = demand_on_field(demand, field_at);
        bool fits = part->uses == NEVER ? use == FIELD_NEVER_READ
                                        : use == FIELD_ALWAYS_NEEDED && part->strict;
        if (!fits || type_is_unlifted(field.type))
            continue;
        VEC_PUSH(names,
                 field.selector != NULL
                     ? lasting_printf("%s%s%s", quote, field.selector->name.text->text, quote)
                     : lasting_printf("field %u", field_at + 1));
    }
    return names.count > 0 ? joined(names, ", ") : NULL;
}
