#include "modules/condition.h"

#include "installed/database.h"

#include <sys/utsname.h>

enum {
    DEEPEST_CONDITION = 100,
};

typedef struct Judge {
    const char *at;
    ConfigEntries package;
    Strings assigned;
    const char *ghc_version;
    guint depth;
} Judge;

static bool disjunction(Judge *judge);

static bool
take(Judge *judge, const char *word)
{
    judge->at += strspn(judge->at, " \t\r\n");
    bool fits = g_ascii_strncasecmp(judge->at, word, strlen(word)) == 0;
    judge->at += fits ? strlen(word) : 0;
    return fits;
}

static const char *
take_word(Judge *judge)
{
    take(judge, "");
    const char *start = judge->at;
    judge->at += strcspn(start, " \t\r\n()&|<>=^");
    g_autofree char *word = g_ascii_strdown(start, judge->at - start);
    return lasting_printf("%s", word);
}

static bool
has_prefix(const Judge *judge, const char *version, guint parts)
{
    g_auto(GStrv) wanted = g_strsplit(version, ".", -1);
    g_auto(GStrv) present = g_strsplit(judge->ghc_version, ".", -1);
    for (guint i = 0; i < parts && wanted[i] != NULL && *wanted[i] != '*'; i++)
        if (g_strcmp0(wanted[i], present[i]) != 0)
            return false;
    return true;
}

static bool
comparison(Judge *judge)
{
    bool is_major = take(judge, "^>=");
    bool less = take(judge, "<"), more = is_major || take(judge, ">");
    bool equal = is_major || take(judge, "==") || take(judge, "=");
    const char *version = take_word(judge);
    if (g_str_has_suffix(version, "*"))
        return has_prefix(judge, version, G_MAXUINT);
    int order = version_compare(judge->ghc_version, version);
    return (order < 0   ? less
            : order > 0 ? more
                        : equal) &&
           (!is_major || has_prefix(judge, version, 2));
}

static bool
flag_is_on(const Judge *judge, const char *name)
{
    FOR_EACH_REVERSED (word, judge->assigned)
        if (g_ascii_strcasecmp(word + (*word == '+' || *word == '-'), name) == 0)
            return *word != '-';
    FOR_EACH (entry, judge->package)
        if (strcmp(entry->name, "flag") == 0 && g_ascii_strcasecmp(entry->text, name) == 0)
            return g_ascii_strcasecmp(config_text(entry->children, "default"), "false") != 0;
    return false;
}

static bool
test(Judge *judge, const char *kind)
{
    const char *argument = take_word(judge);
    struct utsname host;
    if (strcmp(kind, "impl") == 0) {
        take(judge, "");
        return (*judge->at == ')' || disjunction(judge)) && strcmp(argument, "ghc") == 0;
    }
    if (strcmp(kind, "flag") == 0)
        return flag_is_on(judge, argument);
    return uname(&host) == 0 &&
           g_ascii_strcasecmp(argument, strcmp(kind, "os") == 0 ? host.sysname : host.machine) == 0;
}

static bool
factor(Judge *judge)
{
    if (++judge->depth > DEEPEST_CONDITION)
        return false;
    bool holds;
    if (take(judge, "!")) {
        holds = !factor(judge);
    } else if (*judge->at != '\0' && strchr("<>=^", *judge->at) != NULL) {
        holds = comparison(judge);
    } else {
        const char *word = take_word(judge);
        holds = strcmp(word, "true") == 0;
        if (take(judge, "(")) {
            holds = *word == '\0' ? disjunction(judge) : test(judge, word);
            take(judge, ")");
        }
    }
    judge->depth--;
    return holds;
}

static bool
disjunction(Judge *judge)
{
    bool any = false;
    do {
        bool all = factor(judge);
        while (take(judge, "&&"))
            all &= factor(judge);
        any |= all;
    } while (take(judge, "||"));
    return any;
}

bool
condition_holds(const char *condition, ConfigEntries package, Strings assigned,
                const char *ghc_version)
{
    return disjunction(&(Judge){condition, package, assigned, ghc_version, 0});
}
