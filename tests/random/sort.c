#include "tests/random/sort.h"

static bool
skip(const char **text, const char *token)
{
    *text += strspn(*text, " ");
    if (!g_str_has_prefix(*text, token))
        return false;
    *text += strlen(token);
    return true;
}

static const Sort *
applied(const char *name, const Sort *first, const Sort *second)
{
    Sort *sort = NEW_WITH(Sort, .name = name);
    VEC_PUSH(sort->args, first);
    if (second != NULL)
        VEC_PUSH(sort->args, second);
    return sort;
}

/* Returns NULL where no sort starts. */
static const Sort *
read_atom(const char **text, bool takes_arguments)
{
    if (skip(text, "[")) {
        const Sort *list = applied("[]", sort_read(text), NULL);
        skip(text, "]");
        return list;
    }
    if (skip(text, "(")) {
        const Sort *inside = sort_read(text);
        if (skip(text, ","))
            inside = applied(",", inside, sort_read(text));
        skip(text, ")");
        return inside;
    }
    if (g_ascii_islower(**text))
        return NEW_WITH(Sort, .letter = *(*text)++);
    const char *start = *text;
    while (g_ascii_isalpha(**text))
        ++*text;
    if (*text == start)
        return NULL;
    Sort *sort = NEW_WITH(Sort, .name = lasting_string(start, *text - start));
    for (const Sort *arg; takes_arguments && (arg = read_atom(text, false)) != NULL;)
        VEC_PUSH(sort->args, arg);
    return sort;
}

const Sort *
sort_read(const char **text)
{
    const Sort *sort = read_atom(text, true);
    g_assert(sort != NULL);
    return skip(text, "->") ? applied("->", sort, sort_read(text)) : sort;
}

const Sort *
sort_parse(const char *text)
{
    return sort_read(&text);
}

const char *
sort_show(const Sort *sort)
{
    if (sort->name == NULL)
        return lasting_printf("%c", sort->letter);
    if (sort->args.count == 0)
        return sort->name;
    const char *first = sort_show(sort->args.items[0]);
    if (sort->args.count == 1)
        return sort_is(sort, "[]") ? lasting_printf("[%s]", first)
                                   : lasting_printf("(%s %s)", sort->name, first);
    const char *second = sort_show(sort->args.items[1]);
    if (g_ascii_isalpha(sort->name[0]))
        return lasting_printf("(%s %s %s)", sort->name, first, second);
    return lasting_printf("(%s%s %s)", first, sort_is(sort, ",") ? "," : " ->", second);
}

bool
sort_is(const Sort *sort, const char *name)
{
    return g_strcmp0(sort->name, name) == 0;
}

bool
sort_equal(const Sort *left, const Sort *right)
{
    if (left->letter != right->letter || !sort_is(left, right->name))
        return false;
    FOR_INDEX (i, left->args)
        if (!sort_equal(left->args.items[i], right->args.items[i]))
            return false;
    return true;
}

bool
sort_mentions(const Sort *sort, char letter)
{
    FOR_EACH (arg, sort->args)
        if (sort_mentions(arg, letter))
            return true;
    return sort->letter == letter;
}

bool
sort_can_be_probed(const Sort *sort)
{
    if (sort->name == NULL)
        return sort->letter == PROBED_LETTER;
    if (sort_is(sort, "->"))
        return true;
    FOR_EACH (arg, sort->args)
        if (!sort_can_be_probed(arg))
            return false;
    static const char *const instances[] = {"Int", "Bool", "[]", ",", "Maybe", "Wrap", NULL};
    return g_strv_contains(instances, sort->name);
}

guint
sort_size(const Sort *sort)
{
    guint size = 1;
    FOR_EACH (arg, sort->args)
        size += sort_size(arg);
    return size;
}

bool
sort_match(const Sort *pattern, const Sort *sort, Assignment *assignment)
{
    if (pattern->name == NULL) {
        const Sort **slot = &assignment->of[pattern->letter - 'a'];
        if (*slot != NULL)
            return sort_equal(*slot, sort);
        *slot = sort;
        return pattern->letter != PROBED_LETTER || sort_can_be_probed(sort);
    }
    if (!sort_is(sort, pattern->name))
        return false;
    FOR_INDEX (i, pattern->args)
        if (!sort_match(pattern->args.items[i], sort->args.items[i], assignment))
            return false;
    return true;
}

const Sort *
sort_substitute(const Sort *pattern, const Assignment *assignment)
{
    if (pattern->name == NULL) {
        const Sort *assigned = assignment->of[pattern->letter - 'a'];
        return assigned != NULL ? assigned : pattern;
    }
    Sort *sort = NEW_WITH(Sort, .name = pattern->name);
    FOR_EACH (arg, pattern->args)
        VEC_PUSH(sort->args, sort_substitute(arg, assignment));
    return sort;
}
