/* GOption cannot read -iDIR, -XNAME or -DNAME, so a table here describes the options. */
#include "driver/options.h"

#include "support/spelling.h"

#include <stddef.h>

typedef enum ValueKind {
    SWITCH,     /* Sets a bool. */
    TEXT,       /* Sets a string. */
    MAYBE_TEXT, /* The same, but may stand alone. */
    REPEATED,   /* Adds to Strings. */
    PASS_NAMES, /* Adds several to Strings. */
    CHOICE,     /* Sets an enum to the value's place among those in the help. */
    SIZE,
    NUMBER,
    WARNING_FLAG, /* Changes the WarningFlags. */
} ValueKind;

typedef enum Forwarding {
    KEPT,
    FOR_LOADING,
    FOR_OPTIMISING,
} Forwarding;

#define IN(command) (1U << COMMAND_##command)
#define ON_MACHINE (IN(RUN) | IN(PROFILE))
#define RUNNING (ON_MACHINE | IN(COMPARE) | IN(TUNE))
#define COMPILING (IN(OPTIMISE) | IN(PREPROCESS) | IN(EXPLAIN) | RUNNING)
#define READING (COMPILING | IN(CHECK) | IN(FIX))
#define WARNING (READING & ~(ON_MACHINE | IN(TUNE) | IN(FIX) | IN(PREPROCESS)))

typedef struct Option {
    const char *name, *value, *help;
    gsize offset;
    ValueKind kind;
    guint commands;
    Forwarding forwarding;
    const char *heading; /* Of the part of the help that it starts, or NULL. */
} Option;

#define AT(member) offsetof(Options, member)

static const Option table[] = {
    {"-i", "DIR", "also look for modules there", AT(load.search_dirs), REPEATED, READING,
     FOR_LOADING, "Input"},
    {"-X", "NAME", "switch on a language extension", AT(load.extensions), REPEATED, READING,
     FOR_LOADING, NULL},
    {"-D", "NAME[=VALUE]", "define a macro for CPP", AT(load.defines), REPEATED, READING,
     FOR_LOADING, NULL},
    {"--with-ghc", "PATH", "the GHC whose version and packages apply", AT(with_ghc), TEXT, READING,
     FOR_LOADING, NULL},
    {"--ghc-version", "X.Y", "assume that version, and ask no GHC", AT(ghc_version), TEXT, READING,
     FOR_LOADING, NULL},

    {"-o", "PATH", "write the source there", AT(output), TEXT, IN(OPTIMISE) | IN(TUNE), KEPT,
     "Output"},
    {"--diff", NULL, "show what changed; with --dump, by pass", AT(diff), SWITCH, IN(OPTIMISE),
     KEPT, NULL},
    {"--report", "PATH", "write a report: .txt, .json, .html, .sarif", AT(reports), REPEATED,
     WARNING | ON_MACHINE, KEPT, NULL},
    {"--quiet", NULL, "no short report and no progress", AT(quiet), SWITCH, READING, KEPT, NULL},
    {"--color", "auto|always|never", "auto is on a terminal, without NO_COLOR", AT(colour), CHOICE,
     READING, KEPT, NULL},

    {"--target", "ghc|ghc-O|interpreter|machine", "what will run the output", AT(target), CHOICE,
     COMPILING & ~IN(TUNE), FOR_OPTIMISING, "Optimising"},
    {"--passes", "A,B", "run just these optional passes", AT(pipeline.listed), PASS_NAMES,
     COMPILING & ~IN(TUNE), FOR_OPTIMISING, NULL},
    {"--disable", "A,B", "run all passes but these", AT(pipeline.disabled), PASS_NAMES, COMPILING,
     FOR_OPTIMISING, NULL},
    {"--enable", "A,B", "also run these, which may not pay", AT(pipeline.enabled), PASS_NAMES,
     COMPILING, FOR_OPTIMISING, NULL},
    {"--counters", "PATH", "with --enable: spare what --stats saw wasted", AT(counters), TEXT,
     COMPILING & ~IN(TUNE), FOR_OPTIMISING, NULL},
    {"--by-name", "auto|always|never", "when a single-entry thunk becomes a function",
     AT(context.by_name), CHOICE, COMPILING, FOR_OPTIMISING, NULL},
    {"--no-unbox", NULL, "keep Int# and its kin out of the output", AT(context.no_unbox), SWITCH,
     COMPILING, FOR_OPTIMISING, NULL},

    {"-W", "NAME|no-NAME|error[=NAME]", "switch a warning on or off, or make it fail", AT(warnings),
     WARNING_FLAG, WARNING, KEPT, "check"},
    {"-w", NULL, "no warnings", AT(warnings), WARNING_FLAG, WARNING, KEPT, NULL},

    {"--write", NULL, "change the files", AT(write), SWITCH, IN(FIX), KEPT, "fix"},
    {"--assume-total", NULL, "also force values that might fail or loop", AT(assume_total), SWITCH,
     IN(FIX), KEPT, NULL},

    {"--optimise", NULL, "run, profile: run the optimised program", AT(optimise), SWITCH,
     ON_MACHINE, KEPT, "run, profile, compare and tune"},
    {"--verify", NULL, "run: check every claim of the analyses", AT(verify), SWITCH, IN(RUN), KEPT,
     NULL},
    {"--stats", "PATH", "write the counters, as .json or .txt", AT(stats), REPEATED, ON_MACHINE,
     KEPT, NULL},
    {"--max-heap", "SIZE", "stop past this heap size, such as 32m", AT(max_heap), SIZE,
     ON_MACHINE | IN(COMPARE), KEPT, NULL},
    {"--ghc", "FLAGS", "compare, tune: measure GHC's builds", AT(ghc_flags), MAYBE_TEXT,
     IN(COMPARE) | IN(TUNE), KEPT, NULL},
    {"--seconds", "N", "tune: try no more choices after so long", AT(seconds), NUMBER, IN(TUNE),
     KEPT, NULL},

    {"--verbose", NULL, "list the rewrites of each module", AT(verbose), SWITCH, IN(PREPROCESS),
     KEPT, "thunkwise-pp"},

    {"--dump", "A,B|all", "print Core after these passes", AT(pipeline.dumped), PASS_NAMES,
     COMPILING, FOR_OPTIMISING, "Looking inside"},
    {"--dump-facts", "A,B", "print Core as written, with these analyses", AT(pipeline.dumped_facts),
     PASS_NAMES, COMPILING | IN(CHECK), FOR_OPTIMISING, NULL},
    {"--dump-dir", "DIR", "write the dumps there, as NN-PASS.core", AT(pipeline.dump_dir), TEXT,
     COMPILING | IN(CHECK), FOR_OPTIMISING, NULL},
    {"--lint", NULL, "check Core after every pass", AT(pipeline.lint), SWITCH, READING,
     FOR_OPTIMISING, NULL},
    {"--from-core", NULL, "print unchanged bindings from Core too", AT(from_core), SWITCH,
     COMPILING, FOR_OPTIMISING, NULL},
    {"--timings", NULL, "print the time and memory of each phase", AT(timings), SWITCH, READING,
     FOR_OPTIMISING, NULL},
};

static const char *const command_names[] = {
    [COMMAND_CHECK] = "check", [COMMAND_EXPLAIN] = "explain", [COMMAND_FIX] = "fix",
    [COMMAND_RUN] = "run",     [COMMAND_COMPARE] = "compare", [COMMAND_PASSES] = "passes",
    [COMMAND_HELP] = "help",   [COMMAND_TUNE] = "tune",       [COMMAND_PROFILE] = "profile",
};

static bool wrong_call(const char *format, ...) G_GNUC_PRINTF(1, 2);

static bool
wrong_call(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fprintf(stderr, "thunkwise: error: %s\nTry 'thunkwise --help'.\n",
            lasting_vprintf(format, values));
    va_end(values);
    return false;
}

static bool
unknown(const char *what, const Suggestion *near)
{
    if (near->best == NULL)
        return wrong_call("unknown %s '%s'", what, near->typed);
    return wrong_call("unknown %s '%s'; did you mean '%s'?", what, near->typed, near->best);
}

static bool
is_long(const Option *option)
{
    return option->name[1] == '-';
}

static bool
add_pass_names(const Option *option, const char *value, Strings *names)
{
    g_auto(GStrv) words = g_strsplit(value, ",", -1);
    for (char **word = words; *word != NULL; word++) {
        const Pass *pass = pipeline_find(*word);
        bool all = option->offset == AT(pipeline.dumped) && strcmp(*word, "all") == 0;
        if (pass == NULL && !all) {
            Suggestion near = {.typed = *word};
            Passes passes = pipeline_passes();
            FOR_EACH (known, passes)
                suggestion_offer(&near, known->name);
            return unknown("pass", &near);
        }
        if (!all && pass->required && option->offset == AT(pipeline.disabled))
            return wrong_call("the pass '%s' is required", pass->name);
        if (option->offset == AT(pipeline.dumped_facts) && pass->gives == 0)
            return wrong_call("the pass '%s' is no analysis", pass->name);
        VEC_PUSH(*names, all ? "all" : pass->name);
    }
    return true;
}

static bool
set_choice(const Option *option, const char *value, int *choice)
{
    g_auto(GStrv) choices = g_strsplit(option->value, "|", -1);
    for (*choice = 0; choices[*choice] != NULL; ++*choice)
        if (strcmp(choices[*choice], value) == 0)
            return true;
    return wrong_call("%s takes %s, not '%s'", option->name, option->value, value);
}

static bool
set_size(const Option *option, const char *value, gsize *size)
{
    static const char units[] = "kmg";
    char *rest = NULL;
    guint64 number = g_ascii_strtoull(value, &rest, 10);
    const char *unit = *rest != '\0' ? strchr(units, g_ascii_tolower(*rest)) : NULL;
    guint shift = unit != NULL ? 10 * (unit - units + 1) : 0;
    if (!g_ascii_isdigit(*value) || rest[unit != NULL] != '\0' || number == 0 ||
        number > G_MAXSIZE >> (shift + 1))
        return wrong_call("%s takes a size such as 512k, 32m or 2g, not '%s'", option->name, value);
    *size = number << shift;
    return true;
}

static bool
set_number(const Option *option, const char *value, guint *place)
{
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(value, 10, 1, G_MAXINT, &number, NULL))
        return wrong_call("%s takes a positive number, not '%s'", option->name, value);
    *place = (guint)number;
    return true;
}

static bool
set_warning(const Option *option, const char *value, WarningFlags *flags)
{
    const char *near = NULL;
    if (option->value == NULL && value != NULL)
        return wrong_call("%s takes no value", option->name);
    if (value == NULL)
        value = option->value == NULL ? "no-all" : "all";
    if (warning_flags_apply(flags, value, &near))
        return true;
    return unknown("warning flag",
                   &(Suggestion){.typed = lasting_printf("-W%s", value),
                                 .best = near != NULL ? lasting_printf("-W%s", near) : NULL});
}

static bool
set_option(Options *options, const Option *option, const char *value)
{
    void *place = (char *)options + option->offset;
    options->pipeline.only_listed |= option->offset == AT(pipeline.listed);
    switch (option->kind) {
    case SWITCH:
        *(bool *)place = true;
        return value == NULL || wrong_call("%s takes no value", option->name);
    case TEXT:
    case MAYBE_TEXT:
        *(const char **)place = value != NULL ? value : "";
        return true;
    case REPEATED:
        VEC_PUSH(*(Strings *)place, value);
        return true;
    case PASS_NAMES:
        return add_pass_names(option, value, place);
    case CHOICE:
        return set_choice(option, value, place);
    case SIZE:
        return set_size(option, value, place);
    case NUMBER:
        return set_number(option, value, place);
    case WARNING_FLAG:
        options->has_warning_flag = true;
        return set_warning(option, value, place);
    }
    g_assert_not_reached();
}

/* Sets `value` to what is attached to the option's name, or to NULL. */
static const Option *
find_option(const char *word, const char **value)
{
    Suggestion near = {.typed = lasting_string(word, strcspn(word, "="))};
    for (const Option *option = table; option < table + G_N_ELEMENTS(table); option++) {
        const char *rest = word + strlen(option->name);
        if (is_long(option) ? strcmp(near.typed, option->name) == 0
                            : g_str_has_prefix(word, option->name)) {
            *value = *rest == '\0' ? NULL : rest + is_long(option);
            return option;
        }
        if (is_long(option))
            suggestion_offer(&near, option->name);
    }
    suggestion_offer(&near, "--help");
    suggestion_offer(&near, "--version");
    unknown("option", &near);
    return NULL;
}

/* Reads the option at **cursor, and leaves the cursor on its last word. */
static const Option *
read_option(Options *options, char ***cursor)
{
    const char *value = NULL;
    const Option *option = find_option(**cursor, &value);
    if (option == NULL)
        return NULL;
    if (value == NULL && option->kind != SWITCH && option->kind != MAYBE_TEXT &&
        option->kind != WARNING_FLAG) {
        value = *++*cursor;
        if (value == NULL) {
            wrong_call("%s needs a value: %s", option->name, option->value);
            return NULL;
        }
    }
    const char *word =
        lasting_printf("%s%s%s", option->name, value != NULL && is_long(option) ? "=" : "",
                       value != NULL ? value : "");
    if (option->forwarding == FOR_LOADING)
        VEC_PUSH(options->load_words, word);
    else if (option->forwarding == FOR_OPTIMISING)
        VEC_PUSH(options->optimise_words, word);
    return set_option(options, option, value) ? option : NULL;
}

static bool
runs_the_program(const Options *options)
{
    return (RUNNING & 1U << options->command) != 0;
}

static bool
read_operand(Options *options, const char *word)
{
    if (options->command == COMMAND_PREPROCESS) {
        const char **slot = options->original == NULL ? &options->original
                            : options->file == NULL   ? &options->file
                                                      : &options->output;
        if (*slot != NULL)
            return wrong_call("unexpected '%s'", word);
        *slot = word;
        return true;
    }
    bool first = options->command == COMMAND_OPTIMISE && options->file == NULL;
    for (Command command = 0; first && command < G_N_ELEMENTS(command_names); command++) {
        if (g_strcmp0(word, command_names[command]) == 0) {
            options->command = command;
            return true;
        }
    }
    if (options->file == NULL && options->command != COMMAND_PASSES) {
        options->file = word;
        return true;
    }
    if (options->command == COMMAND_EXPLAIN && options->query == NULL) {
        options->query = word;
        return true;
    }
    if (options->command == COMMAND_OPTIMISE && !g_file_test(options->file, G_FILE_TEST_EXISTS)) {
        Suggestion near = {.typed = options->file};
        for (Command command = 0; command < G_N_ELEMENTS(command_names); command++)
            if (command_names[command] != NULL)
                suggestion_offer(&near, command_names[command]);
        if (near.best != NULL)
            return unknown("command", &near);
    }
    if (runs_the_program(options))
        return wrong_call("unexpected '%s': the program's arguments go after '--'", word);
    return wrong_call("unexpected '%s': give one file, the program's root module", word);
}

/* `endings` reads like ".txt or .json". */
static bool
have_known_formats(const char *option, Strings paths, const char *endings)
{
    g_auto(GStrv) known = g_strsplit_set(endings, ", ", -1);
    FOR_EACH (path, paths) {
        const char *ending = strrchr(path, '.');
        if (ending == NULL || !g_strv_contains((const char *const *)known, ending))
            return wrong_call("%s takes a path that ends in %s, not '%s'", option, endings, path);
    }
    return true;
}

bool
wants_report(const Options *options, const char *ending)
{
    FOR_EACH (path, options->reports)
        if (g_str_has_suffix(path, ending))
            return true;
    return false;
}

bool
options_parse(Options *options, char **arguments)
{
    VEC(const Option *) given = {0};
    char **cursor = arguments + 1;
    if (g_str_has_suffix(arguments[0], "thunkwise-pp"))
        options->command = COMMAND_PREPROCESS;
    for (; *cursor != NULL && strcmp(*cursor, "--") != 0; cursor++) {
        const char *word = *cursor;
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 ||
            strcmp(word, "--version") == 0) {
            options->command = word[2] == 'v' ? COMMAND_VERSION : COMMAND_HELP;
            return true;
        }
        if (word[0] != '-' || word[1] == '\0') {
            if (!read_operand(options, word))
                return false;
            continue;
        }
        VEC_PUSH(given, read_option(options, &cursor));
        if (VEC_LAST(given) == NULL)
            return false;
    }
    while (*cursor != NULL && *++cursor != NULL) {
        if (runs_the_program(options))
            VEC_PUSH(options->arguments, *cursor);
        else if (!read_operand(options, *cursor))
            return false;
    }

    if (options->command == COMMAND_HELP)
        return true;
    FOR_EACH (option, given)
        if (!(option->commands & 1U << options->command))
            return wrong_call("%s does not apply to this command", option->name);
    if (options->command == COMMAND_PREPROCESS && options->output == NULL)
        return wrong_call(
            "thunkwise-pp takes ORIGINAL INPUT OUTPUT, as `ghc -F -pgmF=thunkwise-pp` gives them");
    if (options->file == NULL && options->command != COMMAND_PASSES)
        return wrong_call("no input file");
    if (options->write && strcmp(options->file, "-") == 0)
        return wrong_call("--write needs a file, not the standard input");
    if (options->command == COMMAND_PROFILE && options->optimise && wants_report(options, ".html"))
        return wrong_call("the HTML report profiles the program as written: leave out --optimise");
    if (options->counters != NULL &&
        (options->context.entry_counts = entry_counts_read(options->counters)) == NULL)
        return false;
    if (options->diff && options->pipeline.dump_dir == NULL) {
        options->diffed = options->pipeline.dumped;
        options->pipeline.dumped = (Strings){0};
    }
    return have_known_formats("--report", options->reports,
                              options->command == COMMAND_RUN ? ".txt or .json"
                              : options->command == COMMAND_PROFILE
                                  ? ".txt, .json or .html"
                                  : ".txt, .json, .html or .sarif") &&
           have_known_formats("--stats", options->stats, ".txt or .json");
}

void
options_append_help(GString *out)
{
    g_string_append(
        out, "thunkwise works out how often each value of a Haskell program is used, says why,\n"
             "and prints faster Haskell.\n\n"
             "Usage:\n"
             "  thunkwise FILE                          optimise: source to stdout\n"
             "  thunkwise check FILE                    type-check, warn, prove assertions\n"
             "  thunkwise explain FILE [NAME|LINE:COL]  say what was found, and why\n"
             "  thunkwise fix FILE                      print a diff that ends the leaks\n"
             "  thunkwise run FILE [-- ARG...]          run on the counting machine\n"
             "  thunkwise profile FILE [-- ARG...]      say what fills the heap, and why\n"
             "  thunkwise compare FILE [-- ARG...]      run before and after, and compare\n"
             "  thunkwise tune FILE [-- ARG...]         optimise by measuring GHC's builds\n"
             "  thunkwise passes                        list the passes, in order\n"
             "  thunkwise-ghc GHC-ARGUMENT...           for cabal build -w thunkwise-ghc\n"
             "  thunkwise-pp ORIGINAL INPUT OUTPUT      for ghc -F -pgmF=thunkwise-pp\n"
             "  thunkwise --help, --version\n"
             "\nFILE is .hs or .lhs, or - for standard input. Options go before or after it.\n"
             "check, explain and fix also take the folder of a cabal package or project.\n");
    for (const Option *option = table; option < table + G_N_ELEMENTS(table); option++) {
        if (option->heading != NULL)
            g_string_append_printf(out, "\n%s:\n", option->heading);
        const char *format = option->value == NULL          ? "%s"
                             : option->kind == WARNING_FLAG ? "%s%s"
                             : option->kind == MAYBE_TEXT   ? "%s[=%s]"
                             : is_long(option)              ? "%s=%s"
                                                            : "%s %s";
        g_autofree char *usage = g_strdup_printf(format, option->name, option->value);
        g_string_append_printf(out, "  %-32s  %s\n", usage, option->help);
    }
    g_string_append(out, "\nWarnings, all on unless switched off:\n");
    for (WarningKind kind = 0; kind < WARNING_ASSERTION; kind++)
        g_string_append_printf(out, "  -W%-30s  %s\n", warning_name(kind), warning_summary(kind));
    g_string_append(
        out, "\nExamples:\n"
             "  thunkwise check Main.hs -Werror                find leaks, and fail on any\n"
             "  thunkwise explain Main.hs go                   why is its argument lazy?\n"
             "  thunkwise fix --write Main.hs                  make the edits that end them\n"
             "  thunkwise Main.hs -o Fast.hs --report=r.html   optimise, with a report\n"
             "  thunkwise compare --ghc=-O Main.hs -- 1000     is it faster under ghc -O?\n");
}
