/* A skipped declaration has no Core to rehearse, so only its words can be read. If a recursive one
 * modifies a state lazily, and nothing skipped in its module reads that state, the chain is likely
 * enough to be worth a warning. */
#include "advice/advice.h"
#include "advice/naming.h"
#include "advice/uses.h"
#include "passes/shared/totality/twins.h"
#include "syntax/trivia.h"

static const struct {
    const char *modifier, *readers;
} places[] = {
    {"modify", "get gets put state modify' use uses"},
    {"modifyIORef", "readIORef writeIORef modifyIORef' atomicModifyIORef'"},
    {"modifySTRef", "readSTRef writeSTRef modifySTRef'"},
};

/* Its clauses start their lines with its name, and so does its signature. */
static bool
is_recursive_skip(const Skip *skip)
{
    guint column = span_position(skip->span).column;
    FOR_EACH (word, skip->words)
        if (word.text == skip->function && span_position(word.span).column > column)
            return true;
    return false;
}

static bool
mentions_any(Skips skips, const char *words)
{
    FOR_EACH (skip, skips)
        FOR_EACH (word, skip.words)
            if (is_one_of(word.text->text, words))
                return true;
    return false;
}

/* NULL unless the word is imported from our library, and has a strict twin there. */
static const Var *
twin_of_word(const Module *module, Ident word)
{
    FOR_EACH (import, module->syntax->imports) {
        if (!import_brings(import, word.qualifier, word.text))
            continue;
        const Var *var = (const Var *)module_export(import->module, SPACE_VAR, word.text);
        return name_is_modelled(&var->name) ? strict_twin_of(var) : NULL;
    }
    return NULL;
}

static Repairs
lazy_modifications(const Module *module, const char *modifier)
{
    Repairs repairs = {0};
    FOR_EACH (skip, module->syntax->trivia->skips) {
        for (guint i = 0; i < skip.words.count; i++) {
            Ident word = skip.words.items[i];
            const Var *twin = symbol_is(word.text, modifier) ? twin_of_word(module, word) : NULL;
            if (twin != NULL && is_recursive_skip(&skip))
                VEC_PUSH(repairs, (Repair){REPAIR_NAME, word.span, .var = twin});
        }
    }
    return repairs;
}

static void
warn_of_modifier(const Module *module, const char *modifier, Warnings *warnings)
{
    Repairs repairs = lazy_modifications(module, modifier);
    if (repairs.count == 0)
        return;
    Warning *warning = warning_add(warnings, WARNING_THUNK_CHAIN, repairs.items[0].span,
                                   "This `%s` probably builds a chain of thunks.", modifier);
    notes_add(&warning->notes, (Span){0},
              "Its function could not be analysed, but it is recursive, and nothing in it reads "
              "what is stored.");
    const char *lead = "So does this.";
    FOR_EACH (other, VEC_FROM(repairs, 1))
        VEC_PUSH(warning->notes, (Note){other.span, g_steal_pointer(&lead)});
    warning->repairs = repairs;
    warning->remedy =
        lasting_printf("use `%s'`. `thunkwise fix --assume-total` does that.", modifier);
}

void
find_leaks_in_skipped(Modules modules, Warnings *warnings)
{
    FOR_EACH (module, modules)
        for (gsize i = 0; i < G_N_ELEMENTS(places); i++)
            if (!mentions_any(module->syntax->trivia->skips, places[i].readers))
                warn_of_modifier(module, places[i].modifier, warnings);
}
