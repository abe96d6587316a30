/* The warnings about space: each leak in words, with its cure. */
#include "advice/advice.h"
#include "advice/leaks/cure.h"
#include "core/walk.h"
#include "rename/module.h"

enum {
    /* In steps of a rehearsal; some ten million take a second. */
    FUEL_FOR_FINDING = 20000000,
    FUEL_FOR_CURING = 20000000,
    MOST_SITES_QUOTED = 3,
};

/* What the user wrote at a mention of the library, or NULL for `do` and the like. */
static const char *
callee_label(const Site *site)
{
    const Var *callee = site_callee(site);
    const char *name = callee != NULL ? callee->name.text->text : NULL;
    bool is_written = name != NULL && strstr(text_at(site_span(site)), name) != NULL &&
                      strpbrk(text_at(site_span(site)), " \n") == NULL;
    return is_written ? lasting_printf("`%s`", name) : NULL;
}

static void
note_writer(Instance *instance, void *found)
{
    *(bool *)found |= instance->module != NULL && module_is_modelled(instance->module) &&
                      g_str_has_prefix(instance->module->name->text, "Control.Monad.Trans.Writer");
}

static bool
is_in_writer(const Site *site)
{
    bool found = false;
    if (site_callee(site) == NULL)
        return false;
    if (site->expr->ref.var->global->instance != NULL)
        note_writer(site->expr->ref.var->global->instance, &found);
    FOR_EACH (evidence, site->expr->ref.evidence)
        evidence_each_instance(evidence, note_writer, &found);
    return found;
}

static void
describe_writer(Warning *warning)
{
    warning->message = "This loop in a Writer piles up its output until the last turn.";
    notes_add(&warning->notes, (Span){0},
              "Each step's output can be combined only after all the later steps have run. That "
              "holds of the strict Writer too.");
    warning->remedy = "keep the total in a strict State, with `modify'`.";
}

static void
describe_chain(Warning *warning, const Leak *leak)
{
    const Site *first = leak->sites.items[0];
    const char *callee = callee_label(first);
    const Var *holder = first->holders.count > 0 ? first->holders.items[0] : NULL;
    warning->message = callee != NULL ? lasting_printf("This %s builds a chain of thunks.", callee)
                       : holder != NULL ? lasting_printf("This builds a chain of thunks on `%s`.",
                                                         holder->name.text->text)
                                        : "This builds a chain of thunks.";
    notes_add(&warning->notes, (Span){0},
              "Each turn of the loop leaves a thunk that holds the one before, and no turn "
              "evaluates it.");
    const char *lead = "The chain also runs through here.";
    guint quoted = 0;
    FOR_EACH (site, leak->sites) {
        FOR_EACH (var, site->holders)
            VEC_PUSH(warning->binders, var->name.span);
        bool is_inside = false;
        FOR_EACH (other, leak->sites)
            is_inside |= other != site && span_holds(site_span(other), site_span(site)) &&
                         (other_at < site_at || site_span(other).end > site_span(site).end);
        if (site != first && !is_inside && quoted++ < MOST_SITES_QUOTED)
            VEC_PUSH(warning->notes, (Note){site_span(site), g_steal_pointer(&lead)});
    }
    warning->remedy = "evaluate each new value, to its last part, before the next turn.";
}

static void
describe_append(Warning *warning)
{
    warning->message = "The left operand of this append is the result of the one before.";
    notes_add(&warning->notes, (Span){0},
              "The appends nest one deeper at each turn, and every element has to pass through "
              "all of them.");
    warning->remedy = "add to the front and reverse once, produce the list lazily with "
                      "`concatMap`, or use Data.Sequence.";
}

static void
describe_stack(Warning *warning, const Site *site)
{
    const char *callee = callee_label(site);
    if (callee != NULL && is_one_of(callee, "`foldr` `foldr1` `foldMap` `mconcat` `fold`")) {
        warning->message = lasting_printf("This %s needs stack for every element.", callee);
        notes_add(&warning->notes, (Span){0},
                  "Its step needs the result for the rest of the list before it has one itself.");
        warning->remedy = "fold from the left with `foldl'`.";
    } else if (callee != NULL && is_one_of(callee, "`mapM` `forM` `traverse` `for` `sequence` "
                                                   "`sequenceA` `replicateM` `zipWithM`")) {
        warning->message = lasting_printf("This %s piles up its results.", callee);
        notes_add(&warning->notes, (Span){0}, "It gives none of them before its last action ends.");
        warning->remedy = "use each result as it comes, with `mapM_` or `foldM`.";
    } else {
        warning->message = "The stack grows here with every turn of a long loop.";
        notes_add(&warning->notes, (Span){0}, "Each turn waits for the result of the next.");
        warning->remedy = "make the recursive call last, with a strict accumulator.";
    }
}

static void
describe_list(Warning *warning, const BinderIndex *binder_index, const Site *site)
{
    const Var *var = site->var;
    warning->message = lasting_printf(
        "`%s` keeps a long list in memory while it is being generated.", var->name.text->text);
    VEC_PUSH(warning->binders, var->name.span);
    const Home *home = home_of(binder_index, var);
    const char *lead = var->global != NULL
                           ? "A top-level constant lives for as long as any code may yet use it."
                           : "One use walks it while another still waits to start.";
    for (guint i = 0; home != NULL && i < MIN(home->occasions.count, (guint)MOST_SITES_QUOTED); i++)
        VEC_PUSH(warning->notes,
                 (Note){home->occasions.items[i].mention->span, g_steal_pointer(&lead)});
    warning->remedy = var->global != NULL
                          ? "make it a function of where it starts, so that each use has its own."
                          : "compute all the results in one pass, with `foldl'` and strict fields.";
}

static void
offer_cure(Warning *warning, Edits edits)
{
    g_autoptr(GString) words = g_string_new(NULL);
    Proof proof = PROOF_STRICT;
    FOR_EACH (edit, edits) {
        g_string_append_printf(words, "%s%s",
                               edit_at == 0                ? ""
                               : edit_at + 1 < edits.count ? ", "
                                                           : ", and ",
                               edit.words);
        proof = MIN(proof, edit.proof);
        VEC_APPEND(warning->repairs, edit.repairs);
        if (edit.kind != EDIT_STRICT_MONAD)
            continue;
        warning->notes = (Notes){0};
        notes_add(&warning->notes, warning->span,
                  "It runs no step of this loop until the final state is needed, so even `modify'` "
                  "evaluates nothing in time.");
        warning->message = "The lazy State monad builds a chain of thunks.";
        FOR_EACH (repair, edit.repairs)
            if (span_source(repair.span) == span_source(warning->span))
                warning->span = repair.span;
    }
    warning->repair_is_safe = proof != PROOF_NONE;
    warning->ghc_ends_it = proof == PROOF_STRICT;
    if (warning->ghc_ends_it)
        notes_add(&warning->notes, (Span){0},
                  "The value is always needed in the end, so `ghc -O` ends this leak by itself.");
    warning->remedy = lasting_printf("%s. %s", words->str,
                                     warning->repair_is_safe
                                         ? "`thunkwise fix` does that."
                                         : "That also evaluates what the program may not need, so "
                                           "`thunkwise fix` waits for `--assume-total`.");
}

static Warning *
warn_of(const BinderIndex *binder_index, const Leak *leak, Warnings *warnings)
{
    const Site *site = leak->sites.items[0];
    Warning *warning = warning_add(warnings, leak->kind, site_span(site), "A leak.");
    if (leak->kind == WARNING_RETAINED_LIST)
        describe_list(warning, binder_index, site);
    else if (leak->kind == WARNING_LEFT_APPEND)
        describe_append(warning);
    else if (is_in_writer(site))
        describe_writer(warning);
    else if (leak->kind == WARNING_DEEP_STACK)
        describe_stack(warning, site);
    else
        describe_chain(warning, leak);
    return warning;
}

void
find_leaks(const BinderIndex *binder_index, Warnings *warnings)
{
    Stage stage = {.fuel = FUEL_FOR_FINDING};
    Leaks leaks = find_growth(&stage, binder_index);
    if (leaks.count > 0) {
        Safety safety = safety_new(binder_index);
        stage.fuel = FUEL_FOR_CURING;
        FOR_EACH (leak, leaks) {
            Warning *warning = warn_of(binder_index, &leak, warnings);
            Edits edits = cure_for(&stage, &safety, &leak);
            if (edits.count > 0)
                offer_cure(warning, edits);
        }
        uses_clear(&safety.uses);
    }
    arena_clear(&stage.arena);
}
