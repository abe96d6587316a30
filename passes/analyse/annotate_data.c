/* The annotate-data pass: writes out each datatype of the user's with its counting variables. */
#include "passes/manager/pass.h"
#include "passes/shared/counting/notation.h"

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
    append_annotated_row(out, &whole, &(Notation){.label = variable_name});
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
            append_annotated_type(out, constructor->fields.items[i].type, part, true,
                                  &(Notation){.label = variable_name});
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
