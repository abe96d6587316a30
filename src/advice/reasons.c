#include "advice/reasons.h"

#include "core/walk.h"
#include "facts/demand.h"
#include "facts/reason.h"

Var *
subject_of(const BinderIndex *binder_index, Var *var)
{
    Var *original = original_of(binder_index, var);
    const Home *home = home_of(binder_index, original);
    if (home == NULL || home->kind != HOME_PARAMETER)
        return var;
    guint column = 0;
    AstClauses clauses = parameter_clauses(binder_index, original, &column);
    FOR_EACH (clause, clauses) {
        const Ident *name = pattern_name(clause->patterns.items[column]);
        if (name != NULL && name->var == var)
            return original;
    }
    return var;
}

bool
claim_holds(const BinderIndex *binder_index, const Var *var, Claim claim)
{
    const Home *home = home_of(binder_index, var);
    if (var->facts.proved[claim] != UNPROVED)
        return true;
    if (claim != CLAIM_STRICT || home == NULL)
        return false;
    if (home->kind == HOME_CASE_BINDER || type_is_unlifted(var->type))
        return true;
    const Var *function = home->kind == HOME_PARAMETER ? home->function->var : NULL;
    const Signature *signature = function != NULL ? function->facts.signature : NULL;
    return signature != NULL && home->index < signature->args.count &&
           signature->args.items[home->index]->strict &&
           signature->args.items[home->index]->uses != NEVER;
}

const char *
callee_name(const Var *callee)
{
    const Var *method = callee->global != NULL ? callee->global->method : NULL;
    return (method != NULL ? method : callee)->name.text->text;
}

bool
is_effect_sequencer(const Var *callee)
{
    if (callee == NULL || !var_has_role(callee, ROLE_INSTANCE_METHOD))
        return false;
    const Var *method = callee->global->method;
    if (!var_is_known(method, ">>") && !var_is_known(method, ">>="))
        return false;
    const Type *monad = callee->global->instance->head->args.items[0];
    return type_has_con(monad, known_tycon("IO")) || type_has_con(monad, known_tycon("ST"));
}

void
explain_sharing(const Var *var, Notes *notes)
{
    if (facts_details(&var->facts)->reason == NULL)
        notes_add(notes, (Span){0},
                  var->global != NULL
                      ? "It is defined at the top level, where all its uses share it."
                      : "Its uses are not counted.");
    for (const Reason *reason = facts_details(&var->facts)->reason; reason != NULL;
         reason = reason->next) {
        notes_add(notes, reason->span, "%s %s.",
                  reason == facts_details(&var->facts)->reason ? "It is" : "Then it is",
                  reason->step);
        if (span_is_users(reason->other) && !span_holds(reason->other, reason->span))
            VEC_PUSH(*notes, (Note){reason->other, NULL});
    }
}

typedef struct UseSearch {
    const BinderIndex *binder_index;
    const Var *var;
    Span found;
} UseSearch;

/* The desugarer's own mentions stand at the binder. */
static void
consider_use(Expr *mention, void *data)
{
    UseSearch *search = data;
    Var *var = mention->ref.var;
    if (search->found.start == 0 && var->written && mention->span.start != var->name.span.start &&
        (var == search->var || original_of(search->binder_index, var) == search->var))
        search->found = mention->span;
}

void
explain_use(const BinderIndex *binder_index, const Var *var, Notes *notes)
{
    const Home *home = home_of(binder_index, var);
    UseSearch search = {binder_index, var, {0}};
    if (home->kind == HOME_PARAMETER)
        expr_each_mention(home->scope, consider_use, &search);
    if (search.found.start == 0 && home->occasions.count > 0)
        search.found = home->occasions.items[0].mention->span;
    notes_add(notes, search.found,
              search.found.start != 0 ? "It may be needed here." : "Another module may use it.");
}

void
explain_repetition(const BinderIndex *binder_index, const Var *param, Notes *notes)
{
    const Home *home = home_of(binder_index, param);
    const Var *function = home->function->var;
    const char *label = function_label(home->function);
    if (function != NULL && home->index == 0 && facts_details(&function->facts)->reason != NULL) {
        notes_add(notes, (Span){0}, "A closure of %s may be called more than once.", label);
        explain_sharing(function, notes);
    } else if (home->index > 0) {
        notes_add(notes, home->node->span, "A partial application of %s may be shared.", label);
    } else {
        notes_add(notes, home->node->span, "A closure of %s may be called more than once.", label);
    }
}
