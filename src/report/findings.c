/* Gathers the facts about the user's binders, and puts them in words. */
#include "core/walk.h"
#include "facts/demand.h"
#include "facts/flow.h"
#include "facts/reason.h"
#include "rename/module.h"
#include "report/memory.h"
#include "report/words.h"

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
findings_by_position(gconstpointer left, gconstpointer right, G_GNUC_UNUSED gpointer unused)
{
    return compare_starts(((const Finding *)left)->var->name.span,
                          ((const Finding *)right)->var->name.span);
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

void
report_gather_skips(Report *report, const Program *program)
{
    FOR_EACH (module, program->modules) {
        if (module->syntax->trivia->is_stand_in)
            continue;
        VEC_APPEND(report->skips, module->syntax->trivia->skips);
        report->module_count++;
        FOR_EACH (decl, module->syntax->body->decls)
            report->function_count += ast_is_binding(decl) && !decl->is_outline;
    }
}

const char *
report_coverage(const Report *report)
{
    guint all = report->function_count;
    FOR_EACH (skip, report->skips)
        all += skip.function != NULL;
    return lasting_printf(
        "%u module%s: %u of %u top-level definitions analysed, %u declaration%s skipped",
        report->module_count, report->module_count == 1 ? "" : "s", report->function_count, all,
        report->skips.count, report->skips.count == 1 ? "" : "s");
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
    if (facts_details(&finding->facts)->reason != NULL)
        return reason_text(facts_details(&finding->facts)->reason);
    return lasting_printf(finding->var->global != NULL
                              ? "defined at the top level at %s, where all its uses share it"
                              : "bound at %s to a value that is not counted",
                          line_column(finding->var->name.span));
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

const char *
finding_argument_in_words(const Finding *finding, guint index)
{
    Demand *demand = finding->facts.signature->args.items[index];
    if (demand->uses == NEVER)
        return "never used";
    g_autoptr(GString) text = g_string_new(demand->strict ? "always evaluated" : "lazy");
    g_string_append(text, demand->uses == ONCE ? ", at most once a call" : ", perhaps many times");
    if (demand->shape == SHAPE_CALL)
        g_string_append(text,
                        demand->calls == ONCE ? "; called at most once" : "; may be called often");
    else if (demand->shape == SHAPE_HEAD)
        g_string_append(text, "; nothing inside it is used");
    const char *unread =
        demand->shape == SHAPE_PRODUCT && index < finding->params.count
            ? fields_in_words(demand, finding->params.items[index]->type, FIELD_NEVER_READ, "")
            : NULL;
    if (unread != NULL)
        g_string_append_printf(text, "; never reads %s", unread);
    return lasting_string(text->str, text->len);
}

const char *
finding_argument_name(const Finding *finding, guint index)
{
    if (index < finding->params.count)
        return name_or_position(finding->params, index);
    return lasting_printf("argument %u", index + 1);
}
