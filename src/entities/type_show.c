/* Types in Haskell's notation, on one line. */
#include "entities/universe.h"

typedef enum Place {
    PLACE_TOP,
    PLACE_LEFT_OF_ARROW,
    PLACE_ARGUMENT,
} Place;

enum {
    LONGEST_SHOWN = 2000, /* Shared types can be exponentially long as text. */
};

static void append_type(GString *out, const Type *type, Place place);

static void
append_list(GString *out, const char *open, Types types, const char *close)
{
    g_string_append(out, open);
    FOR_INDEX (i, types) {
        g_string_append(out, i > 0 ? ", " : "");
        append_type(out, types.items[i], PLACE_TOP);
    }
    g_string_append(out, close);
}

static void
append_forall(GString *out, const Type *type, Place place)
{
    if (place != PLACE_TOP && type->forall.vars.count > 0) {
        g_string_append(out, "forall");
        FOR_EACH (var, type->forall.vars)
            g_string_append_printf(out, " %s", var->name->text);
        g_string_append(out, ". ");
    }
    Types context = type->forall.context;
    if (context.count > 0)
        append_list(out, context.count > 1 ? "(" : "", context,
                    context.count > 1 ? ") => " : " => ");
    append_type(out, type->forall.body, PLACE_TOP);
}

/* Returns false unless the type has brackets of its own. */
static bool
append_bracketed(GString *out, const Type *type)
{
    if (type->kind != TYPE_CON || type->args.count != type->con->params.count)
        return false;
    if (type->con == universe->list && type_is_known(type->args.items[0], "Char"))
        g_string_append(out, "String");
    else if (type->con == universe->list)
        append_list(out, "[", type->args, "]");
    else if (type->con->sort == TYCON_TUPLE)
        append_list(out, "(", type->args, ")");
    else if (type->con->sort == TYCON_UNBOXED_TUPLE)
        append_list(out, "(# ", type->args, " #)");
    else
        return false;
    return true;
}

static void
append_application(GString *out, const Type *type)
{
    if (type_has_con(type, universe->arrow))
        g_string_append(out, "(->)");
    else if (type->kind == TYPE_META)
        g_string_append_c(out, '_');
    else
        g_string_append(out,
                        (type->kind == TYPE_CON ? type->con->name.text : type->var->name)->text);
    FOR_EACH (arg, type->args) {
        g_string_append_c(out, ' ');
        append_type(out, arg, PLACE_ARGUMENT);
    }
}

static void
append_type(GString *out, const Type *type, Place place)
{
    if (out->len > LONGEST_SHOWN) {
        g_string_append(out, "...");
        return;
    }
    if (append_bracketed(out, type))
        return;
    bool loose = type->kind == TYPE_FORALL || type_is_function(type);
    bool enclosed = loose ? place != PLACE_TOP : place == PLACE_ARGUMENT && type->args.count > 0;
    g_string_append(out, enclosed ? "(" : "");
    if (type->kind == TYPE_FORALL) {
        append_forall(out, type, place);
    } else if (loose) {
        append_type(out, type->args.items[0], PLACE_LEFT_OF_ARROW);
        g_string_append(out, " -> ");
        append_type(out, type->args.items[1], PLACE_TOP);
    } else {
        append_application(out, type);
    }
    g_string_append(out, enclosed ? ")" : "");
}

static const char *
show_at(const Type *type, Place place)
{
    g_autoptr(GString) out = g_string_new(NULL);
    append_type(out, type, place);
    return lasting_string(out->str, out->len);
}

const char *
type_show(const Type *type)
{
    return show_at(type, PLACE_TOP);
}

const char *
type_show_argument(const Type *type)
{
    return show_at(type, PLACE_ARGUMENT);
}
