/* Replaces a general function of the library by a faster one for the type at hand, from
 * lib/Base/Tailored.hs. */
#include "core/query.h"
#include "passes/manager/pass.h"

typedef struct Tailoring {
    const char *general, *tailored;
    bool (*helps)(const PassContext *context);
    const char *gain;
} Tailoring;

/* The machine has no dictionaries left to avoid. */
static bool
prints_unboxed(const PassContext *context)
{
    return !context->target->owns_library && pass_unboxes(context);
}

static const Tailoring tailorings[] = {
    {"read", "readInt", target_is_compiled, "reads plain digits without the general parser"},
    {"read", "readInteger", target_is_compiled, "reads plain digits without the general parser"},
    {"readMaybe", "readMaybeInt", target_is_compiled,
     "reads plain digits without the general parser"},
    {"readMaybe", "readMaybeInteger", target_is_compiled,
     "reads plain digits without the general parser"},
    {"sort", "sortInts", prints_unboxed, "splits the range of the numbers, and merges nothing"},
    {"sort", "sortChars", prints_unboxed, "splits the range of the characters, and merges nothing"},
    {"!", "elementAt", prints_unboxed, "finds the cell without the dictionary of `Ix`"},
    {"!", "cellAt", prints_unboxed, "finds the cell without the dictionary of `Ix`"},
};

static bool
gives_arguments(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "getArgs");
}

static bool
splits_text(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "words") || var_is_known(var, "lines");
}

/* Code that only reads the command line would get longer, and no faster. */
static bool
is_worth_tailoring(Binding *top)
{
    return !binding_mentions_any(top, gives_arguments, NULL) ||
           binding_mentions_any(top, splits_text, NULL);
}

typedef struct Tailor {
    PassContext *context;
    Binding *top;
} Tailor;

static void
tailor_mention(Tailor *tailor, Expr **place)
{
    const Expr *mention = *place;
    for (gsize i = 0; i < G_N_ELEMENTS(tailorings); i++) {
        if (!var_is_known(mention->ref.var, tailorings[i].general) ||
            !tailorings[i].helps(tailor->context))
            continue;
        Var *tailored = known_var(tailorings[i].tailored);
        TyVars vars = type_bound_vars(tailored->type);
        Types types = VEC_SIZED(Types, vars.count);
        if (!type_match(type_body(tailored->type), expr_type(mention), vars, types))
            continue;
        *place = expr_ref(mention->span, tailored, types, (Evidences){0});
        pass_report(tailor->context, tailor->top, mention->span, "`%s` %s", tailorings[i].general,
                    tailorings[i].gain);
        return;
    }
}

static void
tailor_within(Expr **place, void *tailor)
{
    const Expr *expr = *place;
    if (expr->kind == EXPR_VAR && expr->ref.evidence.count > 0 &&
        name_is_modelled(&expr->ref.var->name))
        tailor_mention(tailor, place);
    else
        expr_visit_children(*place, tailor_within, tailor);
}

static bool
has_tailoring(const Var *var, G_GNUC_UNUSED void *unused)
{
    for (gsize i = 0; name_is_modelled(&var->name) && type_context(var->type).count > 0 &&
                      i < G_N_ELEMENTS(tailorings);
         i++)
        if (var_is_known(var, tailorings[i].general))
            return true;
    return false;
}

static void
tailor_program(PassContext *context, Program *program)
{
    FOR_EACH_TOP (binding, program->bindings)
        if (binding_has(binding, HAS_EVIDENCE) && pass_may_rewrite(context, binding) &&
            binding_mentions_any(binding, has_tailoring, NULL) && is_worth_tailoring(binding))
            tailor_within(&binding->value, &(Tailor){.context = context, .top = binding});
}

const Pass pass_tailor = {
    .name = "tailor",
    .summary = "uses faster forms of library functions at particular types",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = tailor_program,
};
