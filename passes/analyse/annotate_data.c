/* The annotate-data pass: writes out each datatype of the user's with its counting variables. */
#include "passes/manager/pass.h"
#include "passes/shared/counting/layout.h"

static void
append_row(GString *out, const Part *part, SlotLabel *label, void *data)
{
    for (guint i = 0; i < part->layout->size; i++)
        g_string_append_printf(out, "%s%s", i == 0 ? "{" : ",", label(part->offset + i, data));
    g_string_append(out, part->layout->size > 0 ? "}" : "");
}

static Part
shifted(Part part, guint offset)
{
    return (Part){part.demand != NO_SLOT ? part.demand + offset : NO_SLOT, part.offset + offset,
                  part.layout};
}

void
append_annotated_type(GString *out, Type *type, const Part *part, bool enclosed, SlotLabel *label,
                      void *data)
{
    type = type_body(type);
    if (type_is_function(type) && part->layout->kind == LAYOUT_FUNCTION) {
        Part argument = shifted(part->layout->argument, part->offset),
             result = shifted(part->layout->result, part->offset);
        g_string_append(out, enclosed ? "(" : "");
        append_annotated_type(out, type->args.items[0], &argument, true, label, data);
        g_string_append_printf(out, " -%s-> ", label(part->offset + SLOT_CALLS, data));
        append_annotated_type(out, type->args.items[1], &result, false, label, data);
        g_string_append(out, enclosed ? ")" : "");
    } else {
        g_string_append(out, enclosed || part->layout->size > 0 ? type_show_argument(type)
                                                                : type_show(type));
        append_row(out, part, label, data);
    }
    if (part->demand != NO_SLOT)
        g_string_append_printf(out, "^%s", label(part->demand, data));
}

static const char *
variable_name(guint slot, G_GNUC_UNUSED void *unused)
{
    return lasting_printf("u%u", slot + 1);
}

static const char *
annotated_declaration(PassContext *context, Layouts *layouts, TyCon *con)
{
    Type *type = type_con(con, types_of_tyvars(con->params));
    Part whole = {NO_SLOT, 0, layout_of(layouts, type)};
    g_autoptr(GString) out = g_string_new(con->sort == TYCON_NEWTYPE ? "newtype " : "data ");
    g_string_append(out, con->name.text->text);
    append_row(out, &whole, variable_name, NULL);
    FOR_EACH (param, con->params)
        g_string_append_printf(out, " %s", param->name->text);
    FOR_EACH (constructor, con->constructors) {
        g_string_append_printf(
            out, symbol_is_operator(constructor->name.text) ? "\n  %c (%s)" : "\n  %c %s",
            constructor->tag == 0 ? '=' : '|', constructor->name.text->text);
        FOR_INDEX (i, constructor->fields) {
            Part unknown = {NO_SLOT, 0, &opaque_layout};
            const Part *part = con->sort == TYCON_NEWTYPE ? &whole
                               : whole.layout->kind == LAYOUT_DATA
                                   ? &whole.layout->fields[constructor->tag][i]
                                   : &unknown;
            g_string_append(out, constructor->fields.items[i].strict ? " !" : " ");
            append_annotated_type(out, constructor->fields.items[i].type, part, true, variable_name,
                                  NULL);
        }
    }
    if (whole.layout->capped)
        pass_report_limit(context, con->name.span,
                          "`%s` is too large for each of its parts to be counted apart",
                          con->name.text->text);
    return lasting_string(out->str, out->len);
}

static void
annotate_data(PassContext *context, Program *program)
{
    Layouts layouts;
    layouts_init(&layouts);
    FOR_EACH (con, program->datatypes)
        if (con->annotated == NULL)
            con->annotated = annotated_declaration(context, &layouts, con);
    layouts_clear(&layouts);
}

static void
dump_declarations(GString *out, const Program *program)
{
    FOR_EACH (con, program->datatypes)
        g_string_append_printf(out, "%s\n\n", con->annotated);
}

const Pass pass_annotate_data = {
    .name = "annotate-data",
    .summary = "gives each field of each datatype a counting variable",
    .gives = FACT_DATATYPES,
    .run = annotate_data,
    .dump = dump_declarations,
};
