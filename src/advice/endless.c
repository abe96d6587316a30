/* Functions that call themselves on every path. */
#include "advice/advice.h"
#include "facts/flow.h"

/* One that never returns and is not recursive is most often meant to fail, as `error` is. */
static bool
calls_itself(const BinderIndex *binder_index, const Function *function)
{
    Span definition = definition_span(binder_index, function->var);
    const Home *home = home_of(binder_index, function->var);
    FOR_EACH (occasion, home->occasions)
        if (span_holds(definition, occasion.mention->span))
            return true;
    return false;
}

void
find_endless_functions(const BinderIndex *binder_index, Warnings *warnings)
{
    FOR_EACH (function, binder_index->functions) {
        const Var *var = function->var;
        if (var == NULL || !var->written || !span_is_users(var->name.span) ||
            !flow_of(function->params.items[0])->never_returns ||
            !calls_itself(binder_index, function))
            continue;
        warning_add(warnings, WARNING_NEVER_RETURNS, var->name.span,
                    "%s never returns: each path fails, or first needs its own result.",
                    function_label(function))
            ->remedy = "give the recursion a case that ends it.";
    }
}
