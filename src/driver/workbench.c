#include "driver/workbench.h"

#include "support/files.h"

#include <ftw.h>

enum {
    OPEN_DIRECTORIES = 16,
};

/* Every version needs the source, so one that comes on the standard input is saved. */
static bool
save_standard_input(Workbench *bench)
{
    g_autoptr(GString) source = g_string_new(NULL);
    char buffer[BUFSIZ];
    for (gsize count; (count = fread(buffer, 1, sizeof buffer, stdin)) > 0;)
        g_string_append_len(source, buffer, (gssize)count);
    bench->file = lasting_printf("%s/Main.hs", bench->directory);
    bench->input.ended = true;
    VEC_PUSH(bench->load_words, "-i.");
    return write_whole_file(bench->file, source);
}

int
workbench_open(Workbench *bench, const Options *options)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *directory = g_dir_make_tmp("thunkwise-XXXXXX", &error);
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    *bench = (Workbench){.options = options,
                         .self = self != NULL ? lasting_printf("%s", self) : "thunkwise",
                         .file = *options->file == '-' ? lasting_printf("./%s", options->file)
                                                       : options->file,
                         .load_words = VEC_FROM(options->load_words, 0),
                         .input.bytes = g_string_new(NULL)};
    if (directory == NULL) {
        fprintf(stderr, "thunkwise: error: %s\n", error->message);
        return STATUS_BAD_CALL;
    }
    bench->directory = lasting_printf("%s", directory);
    return strcmp(options->file, "-") != 0 || save_standard_input(bench) ? STATUS_DONE
                                                                         : STATUS_BAD_CALL;
}

static int
remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status, G_GNUC_UNUSED int type,
             G_GNUC_UNUSED struct FTW *walk)
{
    return remove(path);
}

void
workbench_close(Workbench *bench)
{
    if (bench->directory != NULL)
        nftw(bench->directory, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS);
    g_string_free(bench->input.bytes, true);
}

const char *
version_path(const Workbench *bench, const Version *version, const char *name)
{
    return lasting_printf("%s/%s/%s", bench->directory, version->name, name);
}

GString *
contents_of(const char *path)
{
    g_autofree char *bytes = NULL;
    gsize length = 0;
    return g_file_get_contents(path, &bytes, &length, NULL)
               ? g_string_new_len(bytes, (gssize)length)
               : g_string_new(NULL);
}

static bool
run_words(const Workbench *bench, Version *version, Strings words, SharedInput *input)
{
    g_mkdir_with_parents(version_path(bench, version, ""), 0700);
    version->child.words = words;
    version->child.input = input;
    version->child.output_path = version_path(bench, version, "output");
    version->child.errors_path = version_path(bench, version, "errors");
    return child_run(&version->child);
}

bool
version_run_tool(const Workbench *bench, Version *version, Strings words)
{
    return run_words(bench, version, words, NULL);
}

bool
version_run(Workbench *bench, Version *version, Strings words)
{
    words = (Strings)VEC_FROM(words, 0);
    VEC_APPEND(words, bench->options->arguments);
    return run_words(bench, version, words, &bench->input);
}

void
version_show_errors(const Version *version)
{
    g_autoptr(GString) errors = contents_of(version->child.errors_path);
    terminal_write(stderr, TEXT_MESSAGES, errors);
}

int
version_failed(const Version *version)
{
    version_show_errors(version);
    int status = version->child.status;
    return status == STATUS_BAD_INPUT || status == STATUS_BAD_CALL ? status : STATUS_OUR_FAULT;
}

int
version_optimise(const Workbench *bench, Version *version, Strings words)
{
    Strings all =
        VEC_OF(Strings, bench->self, "--quiet", "-o", version_path(bench, version, "Main.hs"));
    VEC_APPEND(all, words);
    VEC_APPEND(all, bench->load_words);
    VEC_PUSH(all, bench->file);
    if (!version_run_tool(bench, version, all))
        return STATUS_BAD_CALL;
    return version->child.status == STATUS_DONE ? STATUS_DONE : version_failed(version);
}

/* "none" only says that no GHC is to be asked about packages. */
static const char *
chosen_ghc(const Options *options)
{
    const char *program = options->with_ghc != NULL ? options->with_ghc : g_getenv("THUNKWISE_GHC");
    return program != NULL && *program != '\0' && strcmp(program, "none") != 0 ? program : "ghc";
}

int
version_build(const Workbench *bench, Version *version, bool is_optimised)
{
    const char *executable = version_path(bench, version, "program");
    Strings words = VEC_OF(Strings, chosen_ghc(bench->options), "-v0", "-w", "-rtsopts",
                           "-outputdir", version_path(bench, version, "objects"), "-o", executable);
    g_auto(GStrv) flags = g_strsplit_set(bench->options->ghc_flags, " \t", -1);
    for (char **flag = flags; *flag != NULL; flag++)
        if (**flag != '\0')
            VEC_PUSH(words, lasting_printf("%s", *flag));
    if (!is_optimised) {
        g_autofree char *root = g_path_get_dirname(bench->file);
        VEC_PUSH(words, "-i");
        VEC_PUSH(words, lasting_printf("-i%s", root));
        FOR_EACH (word, bench->load_words)
            if (!g_str_has_prefix(word, "--")) /* -i, -X and -D are GHC's too. */
                VEC_PUSH(words, word);
    }
    VEC_PUSH(words, is_optimised ? version_path(bench, version, "Main.hs") : bench->file);
    if (!version_run_tool(bench, version, words))
        return STATUS_BAD_CALL;
    if (version->child.status == 0 && g_file_test(executable, G_FILE_TEST_EXISTS))
        return STATUS_DONE;
    progress_hide();
    fprintf(stderr, "thunkwise: error: GHC made no program from the source %s\n",
            is_optimised ? "that thunkwise wrote" : "as written");
    version_show_errors(version);
    return is_optimised ? STATUS_OUR_FAULT : STATUS_BAD_CALL;
}
