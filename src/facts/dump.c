#include "facts/dump.h"

#include "facts/demand.h"
#include "facts/flow.h"
#include "facts/memory.h"

#include <inttypes.h>

enum {
    DEEPEST_INDENT = 80,
};

typedef enum Shown {
    SHOWN_CODE,
    SHOWN_FACTS,
    SHOWN_BUT_DEMANDS,
} Shown;

typedef struct Dumper {
    GString *out;
    GHashTable *numbers; /* From a local Var to its number among those of its name. */
    GHashTable *taken;   /* From a Symbol to how many locals have it. */
    Shown shown;
} Dumper;

static void dump_expr(Dumper *dumper, const Expr *expr, guint indent);

static void
put(Dumper *dumper, const char *text)
{
    g_string_append(dumper->out, text);
}

static void
new_line(Dumper *dumper, guint indent)
{
    g_string_append_c(dumper->out, '\n');
    for (guint i = 0; i < MIN(indent, DEEPEST_INDENT); i++)
        g_string_append_c(dumper->out, ' ');
}

static void
dump_symbol(Dumper *dumper, const Symbol *name)
{
    if (symbol_is_operator(name))
        g_string_append_printf(dumper->out, "(%s)", name->text);
    else
        put(dumper, name->text);
}

static void
dump_var(Dumper *dumper, const Var *var)
{
    if (var_has_role(var, ROLE_INSTANCE_METHOD) || var_has_role(var, ROLE_DEFAULT_METHOD)) {
        const Instance *instance = var->global->instance;
        dump_symbol(dumper, var->global->method->name.text);
        g_string_append_printf(dumper->out, "[%s]",
                               instance != NULL ? type_show(instance->head) : "default");
        return;
    }
    dump_symbol(dumper, var->name.text);
    if (var->global != NULL)
        return;
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(dumper->numbers, var));
    if (number == 0) {
        number = GPOINTER_TO_UINT(g_hash_table_lookup(dumper->taken, var->name.text)) + 1;
        g_hash_table_insert(dumper->taken, var->name.text, GUINT_TO_POINTER(number));
        g_hash_table_insert(dumper->numbers, (void *)var, GUINT_TO_POINTER(number));
    }
    if (number > 1)
        g_string_append_printf(dumper->out, ".%u", number);
}

static void
dump_binder(Dumper *dumper, const Var *var)
{
    static const char *const claims[CLAIM_KINDS] = {"absent", "strict", "once", "one-shot",
                                                    "single-entry"};
    dump_var(dumper, var);
    if (dumper->shown == SHOWN_CODE)
        return;
    g_autoptr(GString) facts = g_string_new(NULL);
    bool with_demands = dumper->shown == SHOWN_FACTS;
    if (with_demands && var->facts.demand != NULL) {
        g_string_append_c(facts, ' ');
        demand_append(facts, var->facts.demand);
    }
    for (Claim claim = 0; claim < CLAIM_KINDS; claim++)
        if (var->facts.proved[claim] != UNPROVED &&
            (with_demands || var->facts.proved[claim] != BY_DEMAND))
            g_string_append_printf(facts, " %s", claims[claim]);
    if (with_demands && var->facts.signature != NULL && var->facts.signature->args.count > 0) {
        g_string_append(facts, " takes ");
        signature_append(facts, var->facts.signature);
    }
    if (!with_demands && facts_details(&var->facts)->named_type != NULL)
        g_string_append_printf(facts, " :: %s", facts_details(&var->facts)->named_type);
    flow_append(facts, var);
    memory_append(facts, var);
    if (facts->len > 0)
        g_string_append_printf(dumper->out, "{%s}", facts->str + 1);
}

static void
dump_literal(Dumper *dumper, const Literal *literal)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    switch (literal->kind) {
    case LITERAL_INT:
        g_string_append_printf(dumper->out, "%" PRId64, (int64_t)literal->integer);
        break;
    case LITERAL_CHAR:
        g_string_append_printf(
            dumper->out, literal->integer >= ' ' && literal->integer <= '~' ? "'%c'" : "'\\%d'",
            (int)literal->integer);
        break;
    case LITERAL_FLOATING:
        put(dumper, g_ascii_dtostr(digits, sizeof digits, literal->floating));
        break;
    case LITERAL_INTEGER:
    case LITERAL_RATIONAL:
        put(dumper, literal->text->text);
        break;
    case LITERAL_STRING:
        put(dumper, "\"");
        FOR_EACH (code, literal->chars) {
            bool plain = code >= ' ' && code <= '~' && code != '"' && code != '\\';
            g_string_append_printf(dumper->out, plain ? "%c" : "\\%d", (int)code);
        }
        put(dumper, "\"");
        break;
    }
    put(dumper, type_is_unlifted(literal->type) ? "#" : "");
}

static void
dump_instantiation(Dumper *dumper, Types types, Evidences evidence)
{
    FOR_EACH (type, types)
        g_string_append_printf(dumper->out, " @%s", type_show_argument(type));
    FOR_EACH (proof, evidence)
        g_string_append_printf(dumper->out, " <%s>", type_show(proof->predicate));
}

static void
dump_operand(Dumper *dumper, const Expr *expr, guint indent)
{
    bool bare = expr->kind == EXPR_LITERAL ||
                (expr->kind == EXPR_VAR && expr->ref.types.count + expr->ref.evidence.count == 0) ||
                (expr->kind == EXPR_CON && expr->con.args.count == 0);
    put(dumper, bare ? "" : "(");
    dump_expr(dumper, expr, indent + 2);
    put(dumper, bare ? "" : ")");
}

static void
dump_arguments(Dumper *dumper, Exprs args, guint indent)
{
    FOR_EACH (arg, args) {
        put(dumper, " ");
        dump_operand(dumper, arg, indent);
    }
}

/* After `=` or `->`: what takes several lines starts on its own. */
static void
dump_body(Dumper *dumper, const Expr *expr, guint indent)
{
    if (expr->kind == EXPR_LET || expr->kind == EXPR_CASE)
        new_line(dumper, indent + 2);
    else
        put(dumper, " ");
    dump_expr(dumper, expr, expr->kind == EXPR_LAMBDA ? indent : indent + 2);
}

static void
dump_binding(Dumper *dumper, const Binding *binding, guint indent)
{
    dump_binder(dumper, binding->var);
    g_string_append_printf(dumper->out, " :: %s", type_show(binding->var->type));
    if (binding->var->global != NULL)
        new_line(dumper, indent += 2);
    put(dumper, binding->var->global != NULL ? "=" : " =");
    dump_body(dumper, binding->value, indent);
}

static void
dump_pattern(Dumper *dumper, const Alt *alt)
{
    if (alt->con != NULL)
        dump_symbol(dumper, alt->con->name.text);
    else if (alt->literal != NULL)
        dump_literal(dumper, alt->literal);
    else
        put(dumper, "_");
    FOR_EACH (field, alt->fields) {
        put(dumper, " ");
        dump_binder(dumper, field);
    }
}

static void
dump_case(Dumper *dumper, const Expr *expr, guint indent)
{
    const Expr *scrutinee = expr->match.scrutinee;
    put(dumper, "case ");
    if (scrutinee->kind == EXPR_LET || scrutinee->kind == EXPR_CASE)
        dump_operand(dumper, scrutinee, indent + 4);
    else
        dump_expr(dumper, scrutinee, indent + 4);
    put(dumper, " of ");
    dump_binder(dumper, expr->match.binder);
    if (expr->match.alts.count == 1) {
        put(dumper, " @ ");
        dump_pattern(dumper, &expr->match.alts.items[0]);
        put(dumper, " ->");
        new_line(dumper, indent);
        dump_expr(dumper, expr->match.alts.items[0].body, indent);
        return;
    }
    FOR_EACH (alt, expr->match.alts) {
        new_line(dumper, indent + 2);
        dump_pattern(dumper, &alt);
        put(dumper, " ->");
        dump_body(dumper, alt.body, indent + 2);
    }
}

static void
dump_expr(Dumper *dumper, const Expr *expr, guint indent)
{
    switch (expr->kind) {
    case EXPR_VAR:
        dump_var(dumper, expr->ref.var);
        dump_instantiation(dumper, expr->ref.types, expr->ref.evidence);
        return;
    case EXPR_LITERAL:
        dump_literal(dumper, expr->literal);
        return;
    case EXPR_CON:
        dump_symbol(dumper, expr->con.con->name.text);
        dump_instantiation(dumper, (Types){0}, expr->con.evidence);
        dump_arguments(dumper, expr->con.args, indent);
        return;
    case EXPR_CALL:
        if (expr->call.function->kind == EXPR_VAR)
            dump_expr(dumper, expr->call.function, indent);
        else
            dump_operand(dumper, expr->call.function, indent);
        dump_arguments(dumper, expr->call.args, indent);
        return;
    case EXPR_LAMBDA:
        put(dumper, "\\");
        FOR_EACH (param, expr->lambda.params) {
            dump_binder(dumper, param);
            put(dumper, " ");
        }
        put(dumper, "->");
        dump_body(dumper, expr->lambda.body, indent);
        return;
    case EXPR_LET:
        FOR_INDEX (i, expr->let.bindings) {
            put(dumper, !expr->let.recursive ? "let " : i == 0 ? "let rec " : "and ");
            dump_binding(dumper, expr->let.bindings.items[i], indent + 2);
            new_line(dumper, indent);
        }
        dump_expr(dumper, expr->let.body, indent);
        return;
    case EXPR_CASE:
        dump_case(dumper, expr, indent);
        return;
    case EXPR_CAST:
        if (expr->cast.kind == CAST_COERCE)
            g_string_append_printf(dumper->out, "coerce[%s] ", type_show(expr->cast.type));
        else
            g_string_append_printf(dumper->out, "%s[%s] ",
                                   expr->cast.kind == CAST_WRAP ? "wrap" : "unwrap",
                                   expr->cast.con->name.text->text);
        dump_operand(dumper, expr->cast.operand, indent);
        return;
    }
}

static void
dump_each(GString *out, Bindings bindings, Shown shown)
{
    FOR_EACH (binding, bindings) {
        g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
        g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
        dump_binding(&(Dumper){out, numbers, taken, shown}, binding, 0);
        g_string_append(out, "\n\n");
    }
}

void
dump_bindings(GString *out, Bindings bindings)
{
    dump_each(out, bindings, SHOWN_FACTS);
}

void
dump_code(GString *out, Bindings bindings)
{
    dump_each(out, bindings, SHOWN_CODE);
}

void
dump_without_demands(GString *out, Bindings bindings)
{
    dump_each(out, bindings, SHOWN_BUT_DEMANDS);
}
