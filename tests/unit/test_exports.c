/* Each public module exports what GHC's does, apart from names that are refused as unsupported. */
#include "embed/image.h"
#include "rename/renamer.h"

static int
alphabetically(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static char *
sorted_text(GPtrArray *names)
{
    g_ptr_array_sort(names, alphabetically);
    g_ptr_array_add(names, NULL);
    return g_strjoinv(" ", (char **)names->pdata);
}

/* `words` is the module's name, then what it exports in base. */
static void
check_module_exports(char **words)
{
    const Module *module = map_get(&universe->modules, symbol(words[0])->id);
    g_assert_nonnull(module);
    g_autoptr(GPtrArray) expected = g_ptr_array_new();
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    for (char **word = words + 1; *word != NULL; word++)
        if (!is_left_out(module, symbol(*word)))
            g_ptr_array_add(expected, *word);
    for (Namespace space = 0; space < NAMESPACES; space++)
        FOR_EACH (name, module->exports.listed[space])
            g_ptr_array_add(found, name->text->text);
    g_autofree char *in_base = sorted_text(expected), *ours = sorted_text(found);
    g_assert_cmpstr(ours, ==, in_base);
}

static void
test_exports(void)
{
    g_autofree char *text = NULL;
    const char *top = g_getenv("srcdir");
    g_autofree char *path =
        g_build_filename(top != NULL ? top : ".", "tests/library/exports.txt", NULL);
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), >, 30);
    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", -1);
        check_module_exports(words);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_test_add_func("/library/exports", test_exports);
    return g_test_run();
}
