/* Gathers the facts about the user's binders, and puts them in words. */
#include "core/demand.h"
#include "core/reason.h"
#include "core/walk.h"
#include "report/memory.h"

static void
add_finding(Report *report, Var *var, const Expr *value)
{
    if (!var->written || !span_is_users(var->name.span))
        return;
    Finding finding = {var, var->type, var->facts, {0}, flow_words(var)};
    for (; value != NULL && (value = expr_without_casts(value))->kind == EXPR_LAMBDA;
         value = value->lambda.body)
        VEC_APPEND(finding.params, value->lambda.params);
    VEC_PUSH(report->findings, finding);
}

static void
gather_node(Expr *expr, void *report)
{
    if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings)
            add_finding(report, binding->var, binding->value);
    } else if (expr->kind == EXPR_LAMBDA) {
        FOR_EACH (param, expr->lambda.params)
            add_finding(report, param, NULL);
    } else if (expr->kind == EXPR_CASE) {
        add_finding(report, expr->match.binder, NULL);
        memory_gather_reuses(report, expr);
        FOR_EACH (alt, expr->match.alts)
            FOR_EACH (field, alt.fields)
                add_finding(report, field, NULL);
    }
}

static int
compare_offsets(guint left, guint right)
{
    return (left > right) - (left < right);
}

static int
findings_by_position(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer unused)
{
    return compare_offsets(((const Finding *)left)->var->name.span.start,
                           ((const Finding *)right)->var->name.span.start);
}

void
report_gather(Report *report, const Program *program)
{
    FOR_EACH (binding, program->bindings) {
        if (binding->var->global->generated)
            continue;
        add_finding(report, binding->var, binding->value);
        expr_each_node(binding->value, gather_node, report);
    }
    g_qsort_with_data(report->findings.items, report->findings.count, sizeof(Finding),
                      findings_by_position, NULL);
    FOR_EACH (con, program->datatypes)
        if (con->annotated != NULL)
            VEC_PUSH(report->datatypes, con->annotated);
}

bool
finding_has(const Finding *finding, Claim claim)
{
    return finding->facts.proved[claim] != UNPROVED;
}

guint
report_total(const Report *report, Claim claim)
{
    guint total = 0;
    FOR_EACH (finding, report->findings)
        total += finding_has(&finding, claim);
    return total;
}

const char *
finding_counts(const Finding *finding)
{
    if (finding_has(finding, CLAIM_ABSENT))
        return "{0}";
    if (finding_has(finding, CLAIM_ONCE))
        return finding_has(finding, CLAIM_STRICT) ? "{1}" : "{0,1}";
    return finding_has(finding, CLAIM_STRICT) ? "{1,many}" : "{0,1,many}";
}

const char *
finding_reason(const Finding *finding)
{
    if (finding_has(finding, CLAIM_ONCE))
        return NULL;
    if (finding->facts.reason != NULL)
        return reason_text(finding->facts.reason);
    Position position = span_position(finding->var->name.span);
    return lasting_printf(finding->var->global != NULL
                              ? "defined at the top level at %u:%u, where all its uses share it"
                              : "bound at %u:%u to a value that is not counted",
                          position.line, position.column);
}

const char *
finding_signature(const Finding *finding)
{
    const Signature *signature = finding->facts.signature;
    if (signature == NULL || signature->args.count == 0)
        return NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    signature_append(text, signature);
    return lasting_string(text->str, text->len);
}

static void
append_fields(GString *out, const Demand *demand, const Type *type)
{
    if (type->kind != TYPE_CON || type->con->sort == TYCON_NEWTYPE ||
        type->con->constructors.count != 1)
        return;
    const DataCon *con = type->con->constructors.items[0];
    const char *separator = "; never reads ";
    FOR_INDEX (i, con->fields) {
        const Field *field = &con->fields.items[i];
        if (demand_on_field((Demand *)demand, i)->uses != NEVER || type_is_unlifted(field->type))
            continue;
        if (field->selector != NULL)
            g_string_append_printf(out, "%s%s", separator, field->selector->name.text->text);
        else
            g_string_append_printf(out, "%sfield %u", separator, i + 1);
        separator = ", ";
    }
}

const char *
finding_argument_in_words(const Finding *finding, guint index)
{
    const Demand *demand = finding->facts.signature->args.items[index];
    if (demand->uses == NEVER)
        return "never used";
    g_autoptr(GString) text = g_string_new(demand->strict ? "always evaluated" : "lazy");
    g_string_append(text, demand->uses == ONCE ? ", at most once a call" : ", perhaps many times");
    if (demand->shape == SHAPE_CALL)
        g_string_append(text,
                        demand->calls == ONCE ? "; called at most once" : "; may be called often");
    else if (demand->shape == SHAPE_HEAD)
        g_string_append(text, "; nothing inside it is used");
    else if (demand->shape == SHAPE_PRODUCT && index < finding->params.count)
        append_fields(text, demand, finding->params.items[index]->type);
    return lasting_string(text->str, text->len);
}

const char *
finding_argument_name(const Finding *finding, guint index)
{
    if (index < finding->params.count && finding->params.items[index]->written)
        return finding->params.items[index]->name.text->text;
    return lasting_printf("argument %u", index + 1);
}

static int
entries_by_position(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer unused)
{
    return compare_offsets(((const JournalEntry *)left)->span.start,
                           ((const JournalEntry *)right)->span.start);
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
