#include "embed/traits.h"

static Trait
trait_named(const char *name)
{
    static const struct {
        const char *name;
        Trait trait;
    } traits[] = {
        {"few-results", TRAIT_FEW_RESULTS},   {"ghc-fuses-result", TRAIT_GHC_FUSES_RESULT},
        {"needs-list", TRAIT_NEEDS_LIST},     {"opaque", TRAIT_OPAQUE},
        {"no-larger", TRAIT_NO_LARGER},       {"reads-all", TRAIT_READS_ALL},
        {"searches", TRAIT_SEARCHES},         {"strict-twin", TRAIT_STRICT_TWIN},
        {"true-under-O", TRAIT_TRUE_UNDER_O}, {"lazy-steps", TRAIT_LAZY_STEPS},
        {"for-ghc", TRAIT_FOR_GHC},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(traits); i++)
        if (strcmp(name, traits[i].name) == 0)
            return traits[i].trait;
    return 0;
}

void
read_traits(Diagnostics *diagnostics, const Module *module)
{
    g_autoptr(GRegex) pragma =
        g_regex_new("^\\{-# ANN \\(?([^ ()]+)\\)? \"([^\"]*)\" #-\\}", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pragma, module->source->text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *name = g_match_info_fetch(match, 1), *trait = g_match_info_fetch(match, 2);
        int start = 0, end = 0;
        g_match_info_fetch_pos(match, 0, &start, &end);
        Span span = {module->source->base + start, module->source->base + end};
        Var *var = (Var *)exports_find(&module->defined, SPACE_VAR, symbol(name));
        if (var == NULL)
            diagnostic_error(diagnostics, span, "this module does not define '%s'", name);
        else if (trait_named(trait) == 0)
            diagnostic_error(diagnostics, span, "there is no trait '%s'", trait);
        else
            var->global->traits |= trait_named(trait);
    }
}
