/* The rows come from running the programs of tests/library under each version. */
#include "embed/revisions.h"

#include "core/core.h"

#include <fnmatch.h>

typedef struct Revision {
    guint since;
    const char *name;  /* A function or a method. */
    const char *types; /* A pattern for the types whose instances changed; NULL for the default. */
    const char *revised; /* The function that has the new definition; NULL to assume the worst. */
} Revision;

static const Revision revisions[] = {
    {GHC_9_2, "sumList", NULL, "laterSum"},
    {GHC_9_2, "productList", NULL, "laterProduct"},
    {GHC_9_2, "maximumList", NULL, "laterMaximum"},
    {GHC_9_2, "minimumList", NULL, "laterMinimum"},
    {GHC_9_2, "sumFrom", NULL, "laterSumFrom"},
    {GHC_9_2, "productFrom", NULL, "laterProductFrom"},
    {GHC_9_2, "maximumOnto", NULL, "laterMaximumOnto"},
    {GHC_9_2, "minimumOnto", NULL, "laterMinimumOnto"},
    {GHC_9_2, "foldl'", NULL, "laterFoldl'"},
    {GHC_9_2, "foldr'", NULL, NULL},
    {GHC_9_2, "maximum", NULL, NULL},
    {GHC_9_2, "minimum", NULL, NULL},
    {GHC_9_2, "maximum", "[A-Z]*", NULL},
    {GHC_9_2, "minimum", "[A-Z]*", NULL},
    {GHC_9_2, "sum", "@(Map|ZipList)", NULL},
    {GHC_9_2, "product", "@(Map|ZipList)", NULL},
    {GHC_9_2, "foldl'", "@(Dual|Identity|Map|NonEmpty|Product|Sum|Tree)", NULL},
    {GHC_9_2, "foldr'", "@(Map|NonEmpty|Tree|ZipList)", NULL},
    {GHC_9_2, "<|>", "ZipList", NULL},
    {GHC_9_2, "mtimesDefault", NULL, NULL},
    {GHC_9_2, "stimes", "Endo", NULL},
    {GHC_9_2, "sconcat", "First", NULL},
    {GHC_9_2, "<", NULL, "laterLess"},
    {GHC_9_2, ">", NULL, "laterGreater"},
    {GHC_9_2, ">=", NULL, "laterAtLeast"},
    {GHC_9_2, "<", "@(Down|NonEmpty)", NULL},
    {GHC_9_2, "<=", "@(Down|NonEmpty)", NULL},
    {GHC_9_2, ">", "@(Down|NonEmpty)", NULL},
    {GHC_9_2, ">=", "@(Down|NonEmpty)", NULL},
};

/* The machine goes on running the old code. */
static void
assume_the_worst(Var *var)
{
    Binding *binding = var->global->binding;
    if (binding == NULL)
        return;
    binding->var = var_new_global(var->name.text, var->name.span, var->type, ROLE_PLAIN);
    binding->var->name.origin = ORIGIN_MODEL;
    binding->var->global->binding = binding;
    binding->var->facts = var->facts;
    var->facts = (Facts){0};
    var_make_opaque(var, binding->var);
}

static void
revise_instances(const Var *method, const char *types)
{
    FOR_EACH (instance, method->global->owner->class->instances) {
        const Type *type = VEC_LAST(instance->head->args);
        if (type->kind == TYPE_CON && fnmatch(types, type->con->name.text->text, FNM_EXTMATCH) == 0)
            assume_the_worst(instance->methods.items[method->global->method_index]);
    }
}

static void
revise(const Revision *revision, bool is_checked)
{
    Var *var = known_var(revision->name);
    if (revision->types != NULL) {
        revise_instances(var, revision->types);
        return;
    }
    if (var_has_role(var, ROLE_METHOD))
        var = var->global->owner->class->defaults.items[var->global->method_index];
    /* A hidden function has no counterpart to call. Those here changed with base-4.16. */
    bool is_hidden = var->global->method == NULL && var->name.public_module == NULL;
    if (revision->revised == NULL || (!is_checked && !is_hidden)) {
        assume_the_worst(var);
        return;
    }
    const Var *revised = known_var(revision->revised);
    var->facts = revised->facts;
    var->global->binding = revised->global->binding;
    var->global->binding->var = var;
}

void
revise_library(const Ghc *ghc)
{
    for (gsize i = 0; i < G_N_ELEMENTS(revisions); i++)
        if (ghc->version >= revisions[i].since)
            revise(&revisions[i], ghc_is_checked(ghc));
}
