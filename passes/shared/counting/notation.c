#include "passes/shared/counting/notation.h"

enum {
    MOST_NAMED_TYPES = 24, /* In one row. */
};

void
append_annotated_row(GString *out, const Part *part, const Notation *notation)
{
    for (guint i = 0; i < part->layout->size; i++)
        g_string_append_printf(out, "%s%s", i == 0 ? "{" : ",",
                               notation->label(part->offset + i, notation->data));
    g_string_append(out, part->layout->size > 0 ? "}" : "");
}

static Part
shifted(Part part, guint offset)
{
    return (Part){part.demand != NO_SLOT ? part.demand + offset : NO_SLOT, part.offset + offset,
                  part.layout};
}

static void
append_field_name(GString *out, const DataCon *con, guint index)
{
    const Var *selector = con->fields.items[index].selector;
    if (selector != NULL)
        g_string_append(out, selector->name.text->text);
    else if (con == universe->cons)
        g_string_append(out, index == 0 ? "elements" : "spine");
    else if (con->owner->sort == TYCON_TUPLE || con->owner->sort == TYCON_UNBOXED_TUPLE)
        g_string_append_printf(out, "%u", index + 1);
    else if (con->fields.count == 1)
        g_string_append(out, con->name.text->text);
    else
        g_string_append_printf(out, "%s.%u", con->name.text->text, index + 1);
}

/* The parts of a row that have been written. A recursive field comes back to one of them. */
typedef struct Written {
    Part parts[MOST_NAMED_TYPES];
    guint count;
} Written;

static bool
is_new(Written *written, const Part *part)
{
    for (guint i = 0; i < written->count; i++)
        if (written->parts[i].layout == part->layout && written->parts[i].offset == part->offset)
            return false;
    if (written->count == MOST_NAMED_TYPES)
        return false;
    written->parts[written->count++] = *part;
    return true;
}

static void
append_named_row(GString *out, Type *type, const Part *part, const Notation *notation,
                 Written *written)
{
    if (part->layout->kind == LAYOUT_FUNCTION)
        g_string_append_printf(out, "{calls^%s}",
                               notation->label(part->offset + SLOT_CALLS, notation->data));
    if (part->layout->kind != LAYOUT_DATA || part->layout->size == 0 || !is_new(written, part))
        return;
    type = layout_representation(notation->naming, type);
    /* A polymorphic function is counted at its callers' types, whose fields it does not know. */
    if (layout_of(notation->naming, type)->kind != LAYOUT_DATA)
        return;
    const char *separator = "{";
    FOR_EACH (con, type->con->constructors) {
        FOR_EACH (field, con->fields) {
            Part inner = shifted(part->layout->fields[con->tag][field_at], part->offset);
            if (inner.demand == NO_SLOT)
                continue;
            g_string_append(out, separator);
            separator = ", ";
            append_field_name(out, con, field_at);
            append_named_row(out, type_substitute(field.type, con->owner->params, type->args),
                             &inner, notation, written);
            g_string_append_printf(out, "^%s", notation->label(inner.demand, notation->data));
        }
    }
    g_string_append(out, *separator == '{' ? "" : "}");
}

void
append_annotated_type(GString *out, Type *type, const Part *part, bool enclosed,
                      const Notation *notation)
{
    type = type_body(type);
    if (type_is_function(type) && part->layout->kind == LAYOUT_FUNCTION) {
        Part argument = shifted(part->layout->argument, part->offset),
             result = shifted(part->layout->result, part->offset);
        g_string_append(out, enclosed ? "(" : "");
        append_annotated_type(out, type->args.items[0], &argument, true, notation);
        g_string_append_printf(out, " -%s-> ",
                               notation->label(part->offset + SLOT_CALLS, notation->data));
        append_annotated_type(out, type->args.items[1], &result, false, notation);
        g_string_append(out, enclosed ? ")" : "");
    } else {
        g_string_append(out, enclosed || part->layout->size > 0 ? type_show_argument(type)
                                                                : type_show(type));
        if (notation->naming != NULL)
            append_named_row(out, type, part, notation, &(Written){0});
        else
            append_annotated_row(out, part, notation);
    }
    if (part->demand != NO_SLOT)
        g_string_append_printf(out, "^%s", notation->label(part->demand, notation->data));
}
