/* Replaces a general function of the library by a faster one for the type at hand, from
 * lib/Base/Tailored.hs. */
#include "core/query.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"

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
    {"sort", "sortInts", prints_unboxed, "compares the numbers without a dictionary"},
    {"sort", "sortChars", prints_unboxed, "compares the characters without a dictionary"},
    {"!", "elementAt", prints_unboxed, "finds the cell without the dictionary of `Ix`"},
    {"!", "cellAt", prints_unboxed, "finds the cell without the dictionary of `Ix`"},
};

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

static bool
gives_few(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_has_trait(var, TRAIT_FEW_RESULTS);
}

static bool
gives_many_texts(const Var *var, G_GNUC_UNUSED void *unused)
{
    Type *result = type_body(var->type);
    while (type_is_function(result))
        result = result->args.items[1];
    return name_is_imported(&var->name) && !gives_few(var, NULL) &&
           type_equal(result, type_list(known_type("String")));
}

/* Code whose only source of values is a short list would get longer, and no faster. */
static bool
is_worth_tailoring(const Turn *turn)
{
    return binding_has(turn->top, HAS_EVIDENCE) &&
           binding_mentions_any(turn->top, has_tailoring, NULL) &&
           (!binding_mentions_any(turn->top, gives_few, NULL) ||
            binding_mentions_any(turn->top, gives_many_texts, NULL));
}

static void
tailor_binding(const Turn *turn)
{
    tailor_within(&turn->top->value, &(Tailor){turn->context, turn->top});
}

const Pass pass_tailor = {
    .name = "tailor",
    .summary = "uses faster forms of library functions at particular types",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {is_worth_tailoring, tailor_binding},
};
