/* GHC takes up to seconds to show an interface, so the few lines that matter are cached. */
#include "installed/interface.h"

#include "installed/cache.h"
#include "installed/fields.h"

Original
original_named(const char *text, gsize length, Symbol *home)
{
    const char *name = text, *end = text + length;
    while (g_unichar_isupper(g_utf8_get_char_validated(name, end - name))) {
        const char *at = name;
        while (at < end && (g_ascii_isalnum(*at) || *at == '_' || *at == '\'' || (*at & 0x80)))
            at++;
        if (at + 1 >= end || *at != '.')
            break;
        name = at + 1;
    }
    return (Original){name > text ? symbol_sized(text, name - text - 1) : home,
                      symbol_sized(name, end - name)};
}

/* The digest */

static bool
is_hash(const char *line)
{
    return strlen(line) == 32 && strspn(line, "0123456789abcdef") == 32;
}

/* Workers, type representations and the like. Dictionary functions give the instances' types. */
static bool
is_internal(const char *line)
{
    return line[0] == '$' && (line[1] != 'f' || strstr(line, "_$") != NULL);
}

static char *
digest_of(const char *shown)
{
    GString *digest = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(shown, "\n", -1);
    bool wanted = false;
    for (char **at = lines; *at != NULL && !g_str_has_prefix(*at, "trusted:"); at++) {
        const char *line = *at, *start = line + strspn(line, " ");
        if (start == line) {
            wanted = is_hash(line) || g_str_has_prefix(line, "exports:") ||
                     g_str_has_prefix(line, "orphans:") || g_str_has_prefix(line, "fixities ") ||
                     g_str_has_prefix(line, "instance ");
            wanted &= !is_hash(line) || at[1] == NULL || !is_internal(at[1] + strspn(at[1], " "));
        } else if (start == line + 2 && *start == '[') {
            wanted = false; /* Strictness and unfoldings. */
        }
        if (!wanted || g_str_has_prefix(start, "type role "))
            continue;
        if (g_str_has_suffix(digest->str + MAX(digest->len, 2) - 2, "::"))
            g_string_append(g_string_append_c(digest, ' '), start);
        else
            g_string_append(g_string_append_c(digest, '\n'), is_hash(line) ? "declared:" : line);
    }
    return g_string_free(digest, false);
}

static char *
read_digest(const Ghc *ghc, const char *path)
{
    const char *key = cache_key("interface, format 1,", path);
    char *known = key != NULL ? cache_read(key) : NULL;
    if (key == NULL || known != NULL)
        return known;
    g_autofree char *shown = NULL;
    g_autofree char *errors = NULL;
    Strings arguments =
        VEC_OF(Strings, "--show-iface", path, "-dppr-cols=1000000", "-fprint-explicit-foralls",
               "-dsuppress-unfoldings", "-package-env=-");
    if (!ghc_ask(ghc, arguments, &shown, &errors))
        return NULL;
    g_autofree char *digest = digest_of(shown);
    cache_write(key, digest);
    return lasting_string(digest, strlen(digest));
}

/* Its lines */

static Original
note_export(Interface *interface, const char *text, gsize length, Symbol *home)
{
    Original name = original_named(text, length, home);
    Symbols *origins = map_get(&interface->origins, name.text->id);
    if (origins == NULL)
        map_put(&interface->origins, name.text->id, origins = NEW(Symbols));
    VEC_PUSH(*origins, name.module);
    return name;
}

/* `name`, `T{A b}`, or `T|{A b}` where T itself is not exported. */
static void
add_export(Interface *interface, const char *line, Symbol *home)
{
    gsize length = strcspn(line, "{");
    ExportItem item = {.members_only =
                           line[length] == '{' && length > 1 && line[length - 1] == '|'};
    item.name = note_export(interface, line, length - item.members_only, home);
    Strings members = config_words(line + length, "{}");
    /* Older versions print a field without its module. */
    FOR_EACH (member, members)
        VEC_PUSH(item.members,
                 note_export(interface, member, strlen(member),
                             g_ascii_isupper(*member) || *member == ':' ? home : item.name.module));
    VEC_PUSH(interface->exports, item);
}

static void
add_fixities(Interface *interface, const char *line)
{
    Strings words = config_words(line, ",");
    for (guint i = 1; i + 2 < words.count; i += 3)
        map_put(&interface->fixities, symbol(words.items[i + 2])->id,
                lasting_printf("%s %s", words.items[i], words.items[i + 1]));
}

static Symbol *
unqualified(const char *word)
{
    return original_named(word, strlen(word), NULL).text;
}

/* instance [safe] Class [Head, .] = $fName */
static void
add_instance_text(Interface *interface, const char *line)
{
    Strings words = config_words(line, "");
    guint at = 1;
    while (at < words.count &&
           (words.items[at][0] == '[' || g_str_has_suffix(words.items[at], "]")))
        at++;
    const char *type = map_get(&interface->values, symbol(VEC_LAST(words))->id);
    if (at + 2 >= words.count || type == NULL)
        return;
    InstanceText *instance = NEW_WITH(InstanceText, unqualified(words.items[at]), .type = type);
    for (at++; at + 2 < words.count; at++) {
        const char *word = words.items[at];
        Strings parts = config_words(word, "[],");
        if (parts.count == 0 || strcmp(parts.items[0], ".") != 0)
            VEC_PUSH(instance->heads, unqualified(parts.count > 0 ? parts.items[0] : "[]"));
    }
    VEC_PUSH(interface->instances, instance);
}

/* forall a. Family (T a) = a */
static void
add_equation(Interface *interface, const char *type)
{
    const char *dot = g_str_has_prefix(type, "forall ") ? strstr(type, ". ") : NULL;
    const char *start = dot != NULL ? dot + 2 : type;
    Strings words = config_words(start, "()");
    if (words.count == 0)
        return;
    InstanceText *equation = NEW_WITH(InstanceText, unqualified(words.items[0]), .type = type);
    if (words.count > 1 && g_ascii_isupper(words.items[1][0]))
        VEC_PUSH(equation->heads, unqualified(words.items[1]));
    VEC_PUSH(interface->equations, equation);
}

/* Splits `name :: type` or `(+) :: type`. Returns NULL for any other line. */
static const char *
signature_in(const char *line, Symbol **name)
{
    gsize length = strcspn(line, " ");
    if (!g_str_has_prefix(line + length, " :: "))
        return NULL;
    bool bracketed = line[0] == '(' && length > 2;
    *name = symbol_sized(line + bracketed, length - 2 * (gsize)bracketed);
    return line + length + strlen(" :: ");
}

static void
add_declaration(Interface *interface, char **lines)
{
    gsize indent = strspn(lines[0], " ");
    const char *line = lines[0] + indent, *rest = line + strcspn(line, " ");
    Symbol *name;
    const char *type = signature_in(line, &name);
    if (type != NULL && indent == 2)
        map_put(&interface->values, name->id, type);
    if (type != NULL || *rest == '\0' || (type = signature_in(rest + 1, &name)) == NULL)
        return;
    if (g_str_has_prefix(line, "pattern ")) {
        map_put(&interface->patterns, name->id, type);
    } else if (g_str_has_prefix(line, "axiom ")) {
        add_equation(interface, type);
    } else if (g_str_has_prefix(line, "type ") && lines[1] != NULL) {
        TypeText *text = NEW_WITH(TypeText, type, .declaration = lines[1] + strspn(lines[1], " "));
        for (lines += 2; *lines != NULL && strspn(*lines, " ") > indent; lines++)
            VEC_PUSH(text->members, *lines + strspn(*lines, " "));
        map_put(&interface->types, name->id, text);
    }
}

static Interface *
index_digest(char *digest, Symbol *home)
{
    VEC(char *) lines = {0};
    while (digest != NULL)
        VEC_PUSH(lines, strsep(&digest, "\n"));
    VEC_PUSH(lines, NULL);
    Interface *interface = NEW(Interface);
    bool in_exports = false;
    for (char **at = lines.items; *at != NULL; at++) {
        const char *line = *at;
        if (*line != ' ')
            in_exports = g_str_has_prefix(line, "exports:");
        if (*line == ' ' && in_exports) {
            add_export(interface, line + strspn(line, " "), home);
        } else if (*line == ' ') {
            add_declaration(interface, at);
        } else if (g_str_has_prefix(line, "fixities ")) {
            add_fixities(interface, line);
        } else if (g_str_has_prefix(line, "instance ")) {
            add_instance_text(interface, line);
        } else if (g_str_has_prefix(line, "orphans:")) {
            Strings modules = config_words(line + strlen("orphans:"), "");
            FOR_EACH (module, modules)
                VEC_PUSH(interface->orphans, symbol(module));
        }
    }
    return interface;
}

static guint64 combined_hash;

const char *
interfaces_hash(void)
{
    return lasting_printf("%" G_GUINT64_FORMAT, combined_hash);
}

Interface *
interface_read(const Ghc *ghc, ModuleHome home)
{
    g_autofree char *stem = g_strdelimit(g_strdup(home.name->text), ".", G_DIR_SEPARATOR);
    FOR_EACH (folder, home.package->import_dirs) {
        char *digest = read_digest(ghc, lasting_printf("%s/%s.hi", folder, stem));
        if (digest == NULL)
            digest = read_digest(ghc, lasting_printf("%s/%s.dyn_hi", folder, stem));
        if (digest != NULL) {
            combined_hash += g_str_hash(digest);
            return index_digest(digest, home.name);
        }
    }
    return NULL;
}
