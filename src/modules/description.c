#include "modules/description.h"

#include "modules/condition.h"
#include "modules/files.h"

typedef struct Description {
    const char *folder;
    ConfigEntries entries;
    Configuration configuration;
} Description;

/* The fields that apply, with those of common stanzas and of the conditions that hold. A stanza
 * can import only those above it. */
static void
gather_fields(const Description *description, ConfigEntries above, ConfigEntries entries,
              ConfigEntries *fields)
{
    static const char *const branches[] = {"if", "elif", "else", NULL};
    const Configuration *configuration = &description->configuration;
    bool is_decided = true;
    FOR_EACH (entry, entries) {
        if (entry->is_section && g_strv_contains(branches, entry->name)) {
            is_decided &= strcmp(entry->name, "if") != 0;
            if (configuration->ghc != NULL &&
                (is_decided ||
                 (strcmp(entry->name, "else") != 0 &&
                  !condition_holds(entry->text, description->entries, configuration->flags,
                                   configuration->ghc->full_version))))
                continue;
            is_decided = true;
            gather_fields(description, above, entry->children, fields);
        } else if (strcmp(entry->name, "import") == 0) {
            Strings names = config_words(entry->text, ",");
            FOR_EACH (common, above)
                if (strcmp(common->name, "common") == 0 && strings_have(names, common->text))
                    gather_fields(description, VEC_SLICE(above, 0, common_at), common->children,
                                  fields);
        } else {
            VEC_PUSH(*fields, entry);
        }
    }
}

ConfigEntries
fields_that_apply(ConfigEntries entries, const Ghc *ghc)
{
    ConfigEntries fields = {0};
    gather_fields(&(Description){.configuration.ghc = ghc}, (ConfigEntries){0}, entries, &fields);
    return fields;
}

Strings
words_in(ConfigEntries fields, const char *name)
{
    Strings all = {0};
    FOR_EACH (field, fields)
        if (strcmp(field->name, name) == 0) {
            Strings words = config_words(field->text, ",");
            VEC_APPEND(all, words);
        }
    return all;
}

static Strings
folders_in(const Description *description, ConfigEntries fields, const char *name)
{
    Strings folders = words_in(fields, name);
    FOR_INDEX (i, folders)
        folders.items[i] = path_in(description->folder, folders.items[i]);
    return folders;
}

/* The names, without their versions. `package:library` counts as both. */
static Strings
dependencies_in(ConfigEntries fields)
{
    Strings names = {0};
    FOR_EACH (field, fields) {
        Strings words = strcmp(field->name, "build-depends") == 0
                            ? config_words(field->text, ",:{}()<>=^&|")
                            : (Strings){0};
        FOR_EACH (word, words)
            if (word[strspn(word, "0123456789.*")] != '\0' && *word != '-' &&
                !strings_have(names, word))
                VEC_PUSH(names, word);
    }
    return names;
}

static void
add_options(BuildComponent *component, const Description *description, Strings options)
{
    FOR_EACH (option, options) {
        if (g_str_has_prefix(option, "-X"))
            VEC_PUSH(component->extensions, option + 2);
        else if (strcmp(option, "-cpp") == 0)
            VEC_PUSH(component->extensions, "CPP");
        else if (g_str_has_prefix(option, "-D"))
            VEC_PUSH(component->defines, option + 2);
        else if (g_str_has_prefix(option, "-I"))
            VEC_PUSH(component->include_dirs, path_in(description->folder, option + 2));
    }
}

static void
add_roots(BuildComponent *component, ConfigEntries fields)
{
    static const char *const lists[] = {"exposed-modules", "other-modules", "test-module"};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        Strings modules = words_in(fields, lists[i]);
        VEC_APPEND(component->roots, modules);
    }
    Strings mains = words_in(fields, "main-is");
    FOR_EACH (main, mains)
        FOR_EACH (folder, component->source_dirs)
            if (g_file_test(path_in(folder, main), G_FILE_TEST_IS_REGULAR) &&
                g_str_has_suffix(main, "hs")) {
                VEC_PUSH(component->roots, path_in(folder, main));
                break;
            }
}

/* Each reads `package:Module as Name`, or less. */
static void
add_reexports(BuildComponent *component, Strings words)
{
    FOR_EACH (word, words) {
        const char *module = strchr(word, ':') != NULL ? strchr(word, ':') + 1 : word;
        if (word_at > 1 && strcmp(words.items[word_at - 1], "as") == 0) {
            VEC_LAST(component->reexports) = word;
        } else if (strcmp(word, "as") != 0) {
            VEC_PUSH(component->reexports, module);
            VEC_PUSH(component->reexports, module);
        }
    }
}

/* Returns NULL if it is not to be built. */
static BuildComponent *
read_component(const Description *description, guint index)
{
    const ConfigEntry *stanza = description->entries.items[index];
    ConfigEntries fields = {0};
    gather_fields(description, VEC_SLICE(description->entries, 0, index), stanza->children,
                  &fields);
    if (description->configuration.ghc != NULL &&
        g_ascii_strcasecmp(config_text(fields, "buildable"), "false") == 0)
        return NULL;
    const char *package = config_text(description->entries, "name");
    const char *name = *stanza->text != '\0' ? stanza->text : package;
    const char *language = config_text(fields, "default-language");
    bool is_library = strcmp(stanza->name, "library") == 0;
    BuildComponent *component =
        NEW_WITH(BuildComponent, lasting_printf("%s %s", stanza->name, name), package,
                 config_text(description->entries, "version"), is_library ? name : NULL,
                 .is_optional = !is_library && strcmp(stanza->name, "executable") != 0,
                 .source_dirs = folders_in(description, fields, "hs-source-dirs"),
                 .extensions = VEC_OF(Strings, *language != '\0' ? language : "Haskell98"),
                 .include_dirs = folders_in(description, fields, "include-dirs"),
                 .dependencies = dependencies_in(fields), .hides_packages = true,
                 .has_mixins = words_in(fields, "mixins").count > 0);
    if (component->source_dirs.count == 0)
        VEC_PUSH(component->source_dirs, description->folder);
    VEC_PUSH(component->include_dirs, description->folder);
    Strings extensions = words_in(fields, "default-extensions"),
            old = words_in(fields, "extensions");
    VEC_APPEND(component->extensions, extensions);
    VEC_APPEND(component->extensions, old);
    add_options(component, description, words_in(fields, "cpp-options"));
    add_options(component, description, words_in(fields, "ghc-options"));
    add_options(component, description, description->configuration.options);
    add_roots(component, fields);
    add_reexports(component, words_in(fields, "reexported-modules"));
    return component;
}

BuildComponents
components_described(const char *folder, ConfigEntries entries, Configuration configuration)
{
    static const char *const kinds[] = {"library",   "executable",      "test-suite",
                                        "benchmark", "foreign-library", NULL};
    Description description = {folder, entries, configuration};
    BuildComponents components = {0};
    FOR_EACH (entry, entries) {
        BuildComponent *component = entry->is_section && g_strv_contains(kinds, entry->name)
                                        ? read_component(&description, entry_at)
                                        : NULL;
        if (component != NULL)
            VEC_PUSH(components, component);
    }
    return components;
}
