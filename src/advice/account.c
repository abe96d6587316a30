#include "advice/account.h"

#include "advice/reasons.h"
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "report/words.h"

static int
by_position(const void *left, const void *right)
{
    return compare_starts((*(Var *const *)left)->name.span, (*(Var *const *)right)->name.span);
}

Vars
written_binders(const BinderIndex *binder_index)
{
    Vars vars = {0};
    FOR_EACH (home, binder_index->homes)
        if (home->var->written && span_is_users(home->var->name.span) &&
            !home->top->var->global->generated)
            VEC_PUSH(vars, home->var);
    VEC_SORT(vars, by_position);
    return vars;
}

static void
note_overloading(Expr *mention, void *notes)
{
    if (!span_is_users(mention->span) || var_is_known(mention->ref.var, "fromInteger"))
        return;
    FOR_EACH (evidence, mention->ref.evidence) {
        if (evidence_is_closed(evidence))
            continue;
        notes_add(notes, mention->span, "`%s` goes through the dictionary of `%s`.",
                  callee_name(mention->ref.var), type_show(evidence->predicate));
        return;
    }
}

Notes
overloaded_calls(Expr *expr)
{
    Notes notes = {0};
    expr_each_mention(expr, note_overloading, &notes);
    return notes;
}

static void
append_inside(GString *out, const Var *var)
{
    Demand *demand = var->facts.demand;
    if (demand != NULL && demand->shape == SHAPE_CALL && var->global == NULL)
        g_string_append(out, demand->calls == MANY ? " It may be called many times."
                                                   : " It is called at most once.");
    if (demand == NULL || demand->shape != SHAPE_PRODUCT)
        return;
    const char *needed = fields_in_words(demand, var->type, FIELD_ALWAYS_NEEDED, "`");
    const char *unread = fields_in_words(demand, var->type, FIELD_NEVER_READ, "`");
    if (needed != NULL)
        g_string_append_printf(out, " Always needed in it: %s.", needed);
    if (unread != NULL)
        g_string_append_printf(out, " Never read in it: %s.", unread);
}

static Verdict
verdict_on(const BinderIndex *binder_index, Var *var, const char *label)
{
    Verdict verdict = {.label = label};
    const Home *home = home_of(binder_index, var);
    guint column = 0;
    AstClauses clauses = home->kind == HOME_PARAMETER
                             ? parameter_clauses(binder_index, var, &column)
                             : (AstClauses){0};
    if (var->written)
        VEC_PUSH(verdict.places, var->name.span);
    FOR_EACH (clause, clauses)
        VEC_PUSH(verdict.places, clause->patterns.items[column]->span);
    if (type_is_unlifted(var->type)) {
        verdict.text = "is unboxed, and so never a thunk.";
        return verdict;
    }
    if (claim_holds(binder_index, var, CLAIM_ABSENT)) {
        verdict.text = "is never used.";
        if (var->facts.proved[CLAIM_ABSENT] == BY_COUNT)
            notes_add(&verdict.why, (Span){0}, "Nothing in this program reads what it goes into.");
        return verdict;
    }
    if (var->global != NULL) {
        verdict.text = "is computed when it is first needed, and then shared by all its uses.";
        return verdict;
    }
    bool strict = claim_holds(binder_index, var, CLAIM_STRICT),
         once = claim_holds(binder_index, var, CLAIM_ONCE);
    bool once_a_call = home->kind == HOME_PARAMETER && var->facts.demand != NULL &&
                       var->facts.demand->uses == ONCE;
    g_autoptr(GString) text = g_string_new(strict ? "is always evaluated" : "is lazy");
    if (once || once_a_call)
        g_string_append_printf(text, ", and used %sonce%s.", strict ? "" : "at most ",
                               once ? "" : " in each call");
    else
        g_string_append(text, ", and shared: it may be used more than once.");
    append_inside(text, var);
    if (home->kind == HOME_PARAMETER && home->index == 0 &&
        claim_holds(binder_index, var, CLAIM_ONE_SHOT))
        g_string_append(text, " Its function is one-shot: each closure is called at most once.");
    verdict.text = lasting_string(text->str, text->len);
    verdict.stays_boxed = !strict && home->kind == HOME_PARAMETER && type_is_box(var->type);
    if (strict)
        explain_strictness(binder_index, var, &verdict.why);
    else
        explain_laziness(binder_index, var, &verdict.why);
    if (!once && once_a_call)
        notes_add(&verdict.why, (Span){0},
                  "A caller that shares a partial application uses it again.");
    else if (!once)
        explain_sharing(var, &verdict.why);
    return verdict;
}

static const char *
role_of(const BinderIndex *binder_index, const Home *home, const Home *subject)
{
    const char *top = callee_name(home->top->var);
    if (subject->kind == HOME_PARAMETER)
        return lasting_printf("argument %u of %s", subject->index + 1,
                              function_label(subject->function));
    if (home->var->global != NULL)
        return home->var->global->method != NULL              ? "a method"
               : type_is_function(type_body(home->var->type)) ? "a function"
                                                              : "a top-level value";
    if (home->function != NULL)
        return lasting_printf("a local function in `%s`", top);
    bool is_defined = map_get(&binder_index->written.bindings, home->var->name.span.start) != NULL;
    return lasting_printf(is_defined ? "a local value in `%s`" : "a pattern's variable in `%s`",
                          top);
}

/* For `f = g x`, whose arguments have no binders. */
static void
add_unnamed_arguments(Account *account, const Signature *signature)
{
    for (guint i = account->verdicts.count; i < signature->args.count; i++) {
        const Demand *demand = signature->args.items[i];
        const char *text = demand->uses == NEVER ? "is never used."
                           : demand->strict      ? "is always evaluated."
                                                 : "is lazy.";
        VEC_PUSH(account->verdicts,
                 (Verdict){lasting_printf("argument %u", i + 1), text, .stays_boxed = false});
    }
}

Account *
account_of(const BinderIndex *binder_index, Var *var)
{
    Var *subject = subject_of(binder_index, var);
    const Home *home = home_of(binder_index, var);
    const Signature *signature = var->facts.signature;
    Account *account = NEW_WITH(Account, var, type_show(var->type),
                                role_of(binder_index, home, home_of(binder_index, subject)),
                                .extent = definition_span(binder_index, var));
    guint column = 0;
    bool is_parameter = home_of(binder_index, subject)->kind == HOME_PARAMETER;
    AstClauses clauses =
        is_parameter ? parameter_clauses(binder_index, subject, &column) : (AstClauses){0};
    FOR_EACH (clause, clauses)
        VEC_PUSH(account->namesakes, clause->patterns.items[column]->span);
    if (home->kind == HOME_BINDING && home->function != NULL)
        FOR_EACH (param, home->function->params)
            VEC_PUSH(account->verdicts,
                     verdict_on(binder_index, param, parameter_label(binder_index, param)));
    if (signature != NULL)
        add_unnamed_arguments(account, signature);
    if (account->verdicts.count == 0)
        VEC_PUSH(account->verdicts,
                 verdict_on(binder_index, subject, lasting_printf("`%s`", var->name.text->text)));
    if (home->kind == HOME_BINDING)
        account->overloaded = overloaded_calls(home->binding->value);
    if (signature != NULL && signature->diverges)
        account->remark =
            signature->args.count > 0 ? "A call of it never returns." : "It has no value.";
    return account;
}
