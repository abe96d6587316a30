/* The thunkwise command. */
#include "driver/commands.h"
#include "driver/stand_in/stand_in.h"
#include "embed/image.h"
#include "support/big_stack.h"
#include "support/exhaustion.h"
#include "support/files.h"

#include <signal.h>

static void
append_passes(GString *out)
{
    Passes passes = pipeline_passes();
    FOR_EACH (pass, passes)
        g_string_append_printf(out, "%-19s %s%s\n", pass->name, pass->summary,
                               pass->required     ? " (required)"
                               : pass->on_request ? " (with --enable)"
                                                  : "");
}

static int
dispatch(void *arguments)
{
    Journal journal = {0};
    Timings timings = {0};
    Options options = {.context.journal = &journal};
    if (g_str_has_suffix(*(char **)arguments, "thunkwise-ghc"))
        return stand_in_for_ghc((char **)arguments + 1);
    if (!options_parse(&options, arguments))
        return STATUS_BAD_CALL;
    exhaustion_note_file(options.original != NULL ? options.original : options.file);
    terminal_choose_colour(options.colour);
    if (!options.quiet && options.command != COMMAND_PREPROCESS &&
        (options.pipeline.dumped.count == 0 || options.pipeline.dump_dir != NULL))
        progress_enable();
    options.pipeline.timings = options.timings ? &timings : NULL;
    timings_skip(options.pipeline.timings);

    /* Losing stderr must not cut the work short. A program that is run sees the usual signals. */
    if (options.command != COMMAND_RUN && options.command != COMMAND_PROFILE) {
        signal(SIGPIPE, SIG_IGN);
        signal(SIGXFSZ, SIG_IGN);
    }

    g_autoptr(GString) text = g_string_new(NULL);
    switch (options.command) {
    case COMMAND_OPTIMISE:
        return optimise_command(&options);
    case COMMAND_CHECK:
        return check_command(&options);
    case COMMAND_EXPLAIN:
        return explain_command(&options);
    case COMMAND_FIX:
        return fix_command(&options);
    case COMMAND_RUN:
        return run_command(&options);
    case COMMAND_PROFILE:
        return profile_command(&options);
    case COMMAND_COMPARE:
        return compare_command(&options);
    case COMMAND_TUNE:
        return tune_command(&options);
    case COMMAND_PREPROCESS:
        return preprocess_command(&options);
    case COMMAND_STAND_IN:
        g_assert_not_reached();
    case COMMAND_PASSES:
        append_passes(text);
        break;
    case COMMAND_HELP:
        options_append_help(text);
        break;
    case COMMAND_VERSION:
        g_string_append(text, PACKAGE_STRING "\n");
        break;
    }
    return write_standard_output(text) ? STATUS_DONE : STATUS_BAD_CALL;
}

/* A failed assertion in GLib also prints on stdout, which holds the output after a recovery. */
static void
print_nothing(G_GNUC_UNUSED const char *text)
{
}

int
main(G_GNUC_UNUSED int argc, char **argv)
{
    g_set_print_handler(print_nothing);
    universe_adopt(&library_image);
    return run_on_big_stack(dispatch, argv);
}
