/* The explain command: chooses the binders that the user asks about. */
#include "advice/explanation.h"
#include "advice/reasons.h"
#include "driver/commands.h"
#include "driver/compilation.h"
#include "rename/module.h"
#include "support/files.h"
#include "support/spelling.h"

static bool
is_function(const BinderIndex *binder_index, Var *var)
{
    const Home *home = home_of(binder_index, var);
    return home->kind == HOME_BINDING && subject_of(binder_index, var) == var &&
           type_is_function(type_body(var->type));
}

/* `go`, `mean.go` or `Stats.mean`. */
static bool
answers_to(const BinderIndex *binder_index, const Var *var, const char *query)
{
    const char *name = var->name.text->text;
    if (!g_str_has_suffix(query, name))
        return false;
    const Var *top = home_of(binder_index, var)->top->var;
    const char *outer = top != var                 ? callee_name(top)
                        : top->name.module != NULL ? top->name.module->name->text
                                                   : "";
    return strcmp(query, name) == 0 || strcmp(query, lasting_printf("%s.%s", outer, name)) == 0;
}

/* Functions hide the plain variables of their name. A parameter's clauses count once. */
static Vars
binders_named(const BinderIndex *binder_index, Vars binders, const char *query)
{
    gsize length = strlen(query);
    if (length > 2 && query[0] == '(' && query[length - 1] == ')')
        query = lasting_string(query + 1, length - 2);
    Vars functions = {0}, values = {0};
    g_autoptr(GHashTable) subjects = g_hash_table_new(NULL, NULL);
    FOR_EACH (var, binders)
        if (answers_to(binder_index, var, query) &&
            g_hash_table_add(subjects, subject_of(binder_index, var)))
            VEC_PUSH(*(is_function(binder_index, var) ? &functions : &values), var);
    return functions.count > 0 ? functions : values;
}

/* The offset of a line and column of a file, or 0. Column 0 is the line's first word. */
static guint
offset_at(const Source *source, guint64 line, guint64 column)
{
    FOR_EACH (start, source->line_starts) {
        Span at = {source->base + start, source->base + start};
        if (span_position(at).line != line || strcmp(span_position(at).path, source->path) != 0)
            continue;
        at.start += column == 0 ? strspn(source->text + start, " \t") : 0;
        while (strchr("\n", source->text[at.start - source->base]) == NULL &&
               span_position(at).column < column)
            at.start++;
        return at.start;
    }
    return 0;
}

/* What is bound or mentioned there, or else the innermost definition around it. */
static Vars
binders_at(const BinderIndex *binder_index, Vars binders, const Module *module, guint offset)
{
    Span place = {offset, offset};
    Var *around = NULL;
    FOR_EACH (var, binders) {
        Span name = var->name.span;
        if (span_holds(name, place))
            return VEC_OF(Vars, var);
        around = span_holds(definition_span(binder_index, var), place) ? var : around;
    }
    FOR_EACH (var, binders)
        FOR_EACH (occasion, home_of(binder_index, var)->occasions)
            if (span_holds(occasion.mention->span, place) &&
                occasion.mention->span.end - occasion.mention->span.start == var->name.text->length)
                return VEC_OF(Vars, var);
    /* A signature stands for its function. */
    FOR_EACH (decl, module->syntax->body->decls)
        if (decl->kind == DECL_SIGNATURE && span_holds(decl->span, place))
            around = decl->about.names.items[0].var;
    return around != NULL ? VEC_OF(Vars, around) : (Vars){0};
}

/* By its path, the end of that, or its name. Returns NULL unless there is just one. */
static const Module *
module_called(Modules modules, const char *name)
{
    Modules found = {0};
    FOR_EACH (module, modules) {
        if (is_same_file(module->source->path, name))
            return module;
        if (symbol_is(module->name, name) ||
            g_str_has_suffix(module->source->path, lasting_printf("/%s", name)))
            VEC_PUSH(found, module);
    }
    return found.count == 1 ? found.items[0] : NULL;
}

/* `place` has the groups of the pattern in `choose`. */
static Vars
choose_by_place(const Options *options, const BinderIndex *binder_index, Vars binders,
                const GMatchInfo *place)
{
    g_auto(GStrv) parts = g_match_info_fetch_all(place);
    const char *file = parts[1], *position = parts[2];
    Modules modules = binder_index->program->modules;
    const Module *module = *file != '\0'                             ? module_called(modules, file)
                           : options->is_folder && modules.count > 1 ? NULL
                                                                     : VEC_LAST(modules);
    if (module == NULL && *file == '\0') {
        fprintf(stderr, "thunkwise: error: in a folder, name the file too, as in %s:%s\n",
                VEC_LAST(modules)->source->path, position);
        return (Vars){0};
    }
    if (module == NULL) {
        fprintf(stderr, "thunkwise: error: '%s' is not one module of %s\n", file, options->file);
        return (Vars){0};
    }
    char *rest = NULL;
    guint64 line = g_ascii_strtoull(position, &rest, 10);
    guint64 column = *rest == ':' ? g_ascii_strtoull(rest + 1, NULL, 10) : 0;
    Vars chosen =
        binders_at(binder_index, binders, module, offset_at(module->source, line, column));
    if (chosen.count == 0)
        fprintf(stderr, "thunkwise: error: no definition is at %s:%s\n", module->source->path,
                position);
    return chosen;
}

/* Returns none after saying why. */
static Vars
choose(const Options *options, const BinderIndex *binder_index, Vars binders)
{
    const char *query = options->query;
    g_autoptr(GRegex) pattern =
        g_regex_new("^(?:(.*?[^\\d:]\\d*):)?(\\d+(?::\\d*)?)$", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) place = NULL;
    progress_hide();
    if (g_regex_match(pattern, query, 0, &place))
        return choose_by_place(options, binder_index, binders, place);
    Vars chosen = binders_named(binder_index, binders, query);
    if (chosen.count > 0)
        return chosen;
    Suggestion near = {.typed = query};
    FOR_EACH (var, binders)
        suggestion_offer(&near, var->name.text->text);
    const char *whole =
        options->is_folder ? options->file : VEC_LAST(binder_index->program->modules)->source->path;
    if (near.best != NULL)
        fprintf(stderr, "thunkwise: error: %s binds no '%s'; did you mean '%s'?\n", whole, query,
                near.best);
    else
        fprintf(stderr, "thunkwise: error: %s binds no '%s'\n", whole, query);
    return chosen;
}

int
explain_command(Options *options)
{
    Compilation compilation = {.options = options, .wants_warnings = true};
    int status = compilation_start(&compilation, true);
    if (status != STATUS_DONE)
        return status;
    const BinderIndex *binder_index = compilation.binder_index;
    Vars binders = written_binders(binder_index), chosen = {0};
    if (options->query != NULL && (chosen = choose(options, binder_index, binders)).count == 0)
        return STATUS_BAD_CALL;
    FOR_EACH (var, binders)
        if (options->query == NULL && is_function(binder_index, var))
            VEC_PUSH(chosen, var);
    Accounts accounts = {0};
    FOR_EACH (var, chosen)
        VEC_PUSH(accounts, account_of(binder_index, var));

    status = compilation_optimise(&compilation);
    if (status != STATUS_DONE)
        return status;
    Outcome outcome = outcome_of_optimising(&compilation.program, compilation.report.journal,
                                            compilation.warnings);
    g_autoptr(GString) text = g_string_new(NULL);
    if (options->query == NULL)
        append_overview(text, accounts, &outcome, options->file);
    for (guint i = 0; options->query != NULL && i < accounts.count; i++)
        append_explanation(g_string_append(text, i > 0 ? "\n" : ""), accounts.items[i], &outcome);
    if (!terminal_write(stdout, TEXT_MESSAGES, text))
        return STATUS_BAD_CALL;
    timings_print(options->pipeline.timings, stderr);
    return compilation_write_reports(&compilation);
}
