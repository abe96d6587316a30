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

static GStrv
recorded_lines(const char *name)
{
    g_autofree char *text = NULL;
    const char *top = g_getenv("srcdir");
    g_autofree char *path = g_build_filename(top != NULL ? top : ".", "tests/library", name, NULL);
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return g_strsplit(g_strchomp(text), "\n", -1);
}

static void
test_exports(void)
{
    g_auto(GStrv) lines = recorded_lines("exports.txt");
    g_assert_cmpuint(g_strv_length(lines), >, 30);
    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", -1);
        check_module_exports(words);
    }
}

/* `recorded` has a line such as "Prelude + L 6" for each value that is not infixl 9. */
static void
check_fixity(const char *const *recorded, const Module *module, const Name *value)
{
    g_autofree char *start = g_strdup_printf("%s %s ", module->name->text, value->text->text);
    const char *in_base = "L 9";
    for (; *recorded != NULL; recorded++)
        if (g_str_has_prefix(*recorded, start))
            in_base = *recorded + strlen(start);
    g_autofree char *ours =
        g_strdup_printf("%c %u", "LRN"[value->fixity.associativity], value -> fixity.precedence);
    if (strcmp(ours, in_base) != 0) {
        g_test_message("%shas the fixity %s, and %s in GHC", start, ours, in_base);
        g_test_fail();
    }
}

static void
test_fixities(void)
{
    g_auto(GStrv) modules = recorded_lines("exports.txt");
    g_auto(GStrv) recorded = recorded_lines("fixities.txt");
    g_assert_cmpuint(g_strv_length(recorded), >, 100);
    for (char **line = modules; *line != NULL; line++) {
        const Module *module =
            map_get(&universe->modules, symbol_sized(*line, strcspn(*line, " "))->id);
        for (Namespace space = SPACE_VAR; space <= SPACE_CON; space++)
            FOR_EACH (value, module->exports.listed[space])
                check_fixity((const char *const *)recorded, module, value);
    }
}

static void
check_names_in(const char *path, GRegex *mention, guint *count)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *entry; folder != NULL && (entry = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *inner = g_build_filename(path, entry, NULL);
        check_names_in(inner, mention, count);
    }
    g_autofree char *text = NULL;
    if (!g_str_has_suffix(path, ".c") || !g_file_get_contents(path, &text, NULL, NULL))
        return;
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(mention, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL), ++*count) {
        g_autofree char *kind = g_match_info_fetch(match, 1), *name = g_match_info_fetch(match, 2);
        Namespace space = kind[0] == 'v' ? SPACE_VAR : kind[0] == 'c' ? SPACE_CON : SPACE_TYPE;
        if (known_entity(space, symbol(name)) == NULL)
            g_test_fail_printf("%s asks for %s, which lib/ does not define", path, name);
    }
}

/* A mistyped name would never match, and nothing else would tell. */
static void
test_known_names(void)
{
    g_autoptr(GRegex) mention = g_regex_new(
        "\\b(?|known_(var|con|tycon|type)\\(|(var|type)_is_known\\([^,;\"]+,\\s*)\"([^\"]+)\"", 0,
        0, NULL);
    const char *top = g_getenv("srcdir"), *folders[] = {"src", "passes"};
    guint count = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autofree char *path = g_build_filename(top != NULL ? top : ".", folders[i], NULL);
        check_names_in(path, mention, &count);
    }
    g_assert_cmpuint(count, >, 100);
}

static void
test_namesakes(void)
{
    TyCon *other = tycon_new(symbol("Array"), (Span){0}, TYCON_DATA);
    other->name.origin = ORIGIN_FOREIGN;
    g_assert_false(type_is_known(other->bare, "Array"));
    g_assert_true(type_is_known(known_tycon("Array")->bare, "Array"));
    g_assert_cmpstr(name_in_full(&known_tycon("Array")->name), ==, "Base.Array.Array");
}

static void
test_opaque_values(void)
{
    const Module *module = map_get(&universe->modules, symbol("Control.DeepSeq")->id);
    const Var *force = (Var *)module_export(module, SPACE_VAR, symbol("force"));
    g_assert_null(force->global->binding);
    g_assert_null(force->facts.signature);
    g_assert_nonnull(var_code(force));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    universe_adopt(&library_image);
    g_test_add_func("/library/exports", test_exports);
    g_test_add_func("/library/fixities", test_fixities);
    g_test_add_func("/library/known-names", test_known_names);
    g_test_add_func("/library/namesakes", test_namesakes);
    g_test_add_func("/library/opaque-values", test_opaque_values);
    return g_test_run();
}
