/* Comments of the form `-- thunkwise: CLAIM NAME...`, which `check` must be able to prove. */
#include "advice/account.h"
#include "advice/advice.h"
#include "advice/reasons.h"
#include "facts/memory.h"
#include "rename/module.h"
#include "report/words.h"
#include "support/search.h"
#include "support/spelling.h"
#include "syntax/token.h"

static const char marker[] = "thunkwise:";

typedef struct Assertion {
    const char *word;
    const char *meaning;  /* Completes "Cannot prove that `x` ...". */
    bool about_arguments; /* Said of a function, it is about each of its arguments. */
    /* Where it returns false, it has added the reason to `notes`. */
    bool (*prove)(const BinderIndex *binder_index, Var *var, Notes *notes);
} Assertion;

static bool
prove_strict(const BinderIndex *binder_index, Var *var, Notes *notes)
{
    if (claim_holds(binder_index, var, CLAIM_STRICT))
        return true;
    explain_laziness(binder_index, var, notes);
    return false;
}

static bool
prove_absent(const BinderIndex *binder_index, Var *var, Notes *notes)
{
    if (claim_holds(binder_index, var, CLAIM_ABSENT))
        return true;
    explain_use(binder_index, var, notes);
    return false;
}

static bool
prove_once(const BinderIndex *binder_index, Var *var, Notes *notes)
{
    if (claim_holds(binder_index, var, CLAIM_ONCE))
        return true;
    explain_sharing(var, notes);
    return false;
}

static bool
prove_one_shot(const BinderIndex *binder_index, Var *var, Notes *notes)
{
    const Function *function = function_named(binder_index, var);
    var = function != NULL ? function->params.items[0] : var;
    if (claim_holds(binder_index, var, CLAIM_ONE_SHOT))
        return true;
    if (home_of(binder_index, var)->kind == HOME_PARAMETER)
        explain_repetition(binder_index, var, notes);
    else
        notes_add(notes, var->name.span, "It is neither a function nor the parameter of one.");
    return false;
}

static bool
prove_unique(G_GNUC_UNUSED const BinderIndex *binder_index, Var *var, Notes *notes)
{
    const Memory *memory = memory_of(var);
    if (memory->unique)
        return true;
    if (memory->sharing == NULL)
        notes_add(notes, (Span){0},
                  var->global != NULL
                      ? "It is defined at the top level, where all its uses share it."
                      : "Only references to data and to arrays are counted.");
    for (const Reason *reason = memory->sharing; reason != NULL; reason = reason->next) {
        notes_add(notes, reason->span, "%s %s.",
                  reason == memory->sharing ? "Its value is" : "It is", reason->step);
        if (span_is_users(reason->other))
            VEC_PUSH(*notes, (Note){reason->other, NULL});
    }
    return false;
}

static const Assertion assertions[] = {
    {"strict", "is always evaluated", true, prove_strict},
    {"absent", "is never used", false, prove_absent},
    {"once", "is used at most once", false, prove_once},
    {"one-shot", "is one-shot", false, prove_one_shot},
    {"unique", "has only one reference", false, prove_unique},
};

/* Reading the comment */

typedef struct Word {
    const char *text;
    Span span;
} Word;

typedef VEC(Word) Words;

/* Returns false for a comment that is not addressed to us. A second `--` ends the words. */
static bool
read_comment(const Source *source, Span comment, Words *words)
{
    const char *start = source_at(source, comment.start), *end = source_at(source, comment.end);
    bool is_block = *start == '{';
    const char *at = start + is_block;
    at += strspn(at, "-");
    at += strspn(at, " \t");
    if (at == start || !g_str_has_prefix(at, marker) || at + strlen(marker) > end)
        return false;
    end -= is_block ? strlen("-}") : 0;
    for (at += strlen(marker); (at += strspn(at, " \t\n,")) < end;) {
        gsize length = CLAMP(strcspn(at, " \t\n,"), 1, (gsize)(end - at));
        guint offset = comment.start + (at - start);
        bool bracketed = length > 2 && at[0] == '(' && at[length - 1] == ')';
        g_autofree char *text = g_utf8_make_valid(at + bracketed, (gssize)length - 2L * bracketed);
        if (strcmp(text, "--") == 0)
            break;
        VEC_PUSH(*words, (Word){lasting_printf("%s", text), {offset, offset + length}});
        at += length;
    }
    return true;
}

bool
has_assertions(Modules modules)
{
    FOR_EACH (module, modules)
        FOR_EACH (comment, module->syntax->trivia->comments)
            if (read_comment(module->source, comment, &(Words){0}))
                return true;
    return false;
}

/* Finding the binder */

typedef struct Checker {
    const BinderIndex *binder_index;
    Warnings *warnings;
    const Module *module;
    Map namesakes; /* The Vars that the source binds, in order, by the id of their name. */
} Checker;

static void
index_names(Checker *checker)
{
    Vars binders = written_binders(checker->binder_index);
    FOR_EACH (var, binders) {
        guint key = var->name.text->id;
        if (map_get(&checker->namesakes, key) == NULL)
            map_put(&checker->namesakes, key, NEW(Vars));
        VEC_PUSH(*(Vars *)map_get(&checker->namesakes, key), var);
    }
}

/* The declaration that holds the offset or comes next, signatures and pragmas aside. */
static Span
declaration_at(const Module *module, guint offset)
{
    AstDecls decls = module->syntax->body->decls;
    guint first = COUNT_LEADING(decl, decls, decl->span.end <= offset);
    decls = VEC_FROM(decls, first);
    FOR_EACH (decl, decls)
        if (decl->kind != DECL_SIGNATURE && decl->kind != DECL_INLINE && decl->kind != DECL_FIXITY)
            return decl->span;
    return (Span){0};
}

/* Of variables in source order, those that are bound from one offset up to another. */
static Vars
bound_between(Vars vars, guint start, guint end)
{
    guint from = COUNT_LEADING(var, vars, var->name.span.start < start);
    guint to = COUNT_LEADING(var, vars, var->name.span.start < end);
    return VEC_SLICE(vars, from, MAX(from, to));
}

/* The first binder from the comment's line on in that declaration, or else the last before it
 * there; or else the module's top-level one; or else all in the module. */
static Vars
binders_meant(const Checker *checker, Span comment, const char *name)
{
    const Source *source = checker->module->source;
    guint line_start = source->base + span_position(comment).line_start;
    Span declaration = declaration_at(checker->module, line_start);
    const Vars *namesakes = map_get(&checker->namesakes, symbol(name)->id);
    if (namesakes == NULL)
        return (Vars){0};
    Vars inside = bound_between(*namesakes, declaration.start, declaration.end);
    Vars after = bound_between(inside, line_start, declaration.end);
    if (inside.count > 0)
        return VEC_OF(Vars, after.count > 0 ? after.items[0] : VEC_LAST(inside));
    Vars all = bound_between(*namesakes, source->base, source->base + source->length);
    FOR_EACH (var, all)
        if (var_has_role(var, ROLE_PLAIN))
            return VEC_OF(Vars, var);
    return all;
}

static void
report_unknown_name(const Checker *checker, Word name)
{
    Suggestion near = {.typed = name.text};
    FOR_EACH (home, checker->binder_index->homes)
        if (home->var->written && span_source(home->var->name.span) == checker->module->source)
            suggestion_offer(&near, home->var->name.text->text);
    Warning *error = warning_add(checker->warnings, WARNING_ASSERTION, name.span,
                                 "This module binds no variable `%s`.", name.text);
    if (near.best != NULL)
        error->remedy = lasting_printf("did you mean `%s`?", near.best);
}

/* Checking */

static void
check_binder(const Checker *checker, const Assertion *assertion, Word name, Var *var)
{
    const BinderIndex *binder_index = checker->binder_index;
    const Function *function =
        assertion->about_arguments ? function_named(binder_index, var) : NULL;
    Vars subjects =
        function != NULL ? function->params : VEC_OF(Vars, subject_of(binder_index, var));
    FOR_EACH (subject, subjects) {
        Notes notes = {0};
        if (assertion->prove(binder_index, subject, &notes))
            continue;
        const char *label =
            function != NULL
                ? lasting_printf("%s of `%s`", parameter_label(binder_index, subject), name.text)
                : lasting_printf("`%s`, bound at %s,", name.text, line_column(var->name.span));
        warning_add(checker->warnings, WARNING_ASSERTION, name.span, "Cannot prove that %s %s.",
                    label, assertion->meaning)
            ->notes = notes;
    }
}

static void
check_comment(const Checker *checker, Span comment, Words words)
{
    const Assertion *assertion = NULL;
    g_autoptr(GString) known = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(assertions); i++) {
        g_string_append_printf(known, "%s`%s`", i > 0 ? ", " : "", assertions[i].word);
        if (words.count > 0 && strcmp(words.items[0].text, assertions[i].word) == 0)
            assertion = &assertions[i];
    }
    if (assertion == NULL || words.count < 2) {
        warning_add(checker->warnings, WARNING_ASSERTION, comment, "This assertion cannot be read.")
            ->remedy = lasting_printf("write `-- %s CLAIM NAME`, where CLAIM is one of %s.", marker,
                                      known->str);
        return;
    }
    for (guint i = 1; i < words.count; i++) {
        Vars meant = binders_meant(checker, comment, words.items[i].text);
        if (meant.count == 0)
            report_unknown_name(checker, words.items[i]);
        FOR_EACH (var, meant)
            check_binder(checker, assertion, words.items[i], var);
    }
}

void
check_assertions(const BinderIndex *binder_index, Warnings *warnings)
{
    if (!has_assertions(binder_index->program->modules))
        return;
    Checker checker = {.binder_index = binder_index, .warnings = warnings};
    index_names(&checker);
    FOR_EACH (module, binder_index->program->modules) {
        checker.module = module;
        FOR_EACH (comment, module->syntax->trivia->comments) {
            Words words = {0};
            if (read_comment(module->source, comment, &words))
                check_comment(&checker, comment, words);
        }
    }
}
