#include "report/occurrences.h"

#include "report/words.h"

/* From a place among the mentions to a number in the report, and back. */
typedef struct Numbering {
    guint count;
    guint number[EFFECT_VARIABLES], place[EFFECT_VARIABLES + 1];
} Numbering;

static Numbering
number_mentions(Mentions mentions)
{
    Numbering numbering = {.count = mentions.count};
    FOR_EACH (mention, mentions) {
        guint number = 1;
        FOR_EACH (other, mentions) {
            int order = compare_starts(other.span, mention.span);
            number += order < 0 || (order == 0 && other_at < mention_at);
        }
        numbering.number[mention_at] = number;
        numbering.place[number] = mention_at;
    }
    return numbering;
}

static Indices
numbers_of(const Numbering *numbering, VariableSet set)
{
    Indices numbers = {0};
    for (guint number = 1; number <= numbering->count; number++)
        if (set & variable_bit(numbering->place[number]))
            VEC_PUSH(numbers, number);
    return numbers;
}

static const char *
paths_text(const Numbering *numbering, Effect paths)
{
    const char *names[EFFECT_VARIABLES];
    for (guint i = 0; i < numbering->count; i++)
        names[i] = lasting_printf("#%u", numbering->number[i]);
    g_autoptr(GString) text = g_string_new(NULL);
    effect_append(text, paths, names);
    return lasting_string(text->str, text->len);
}

typedef struct Relations {
    Indices after, before, excludes;
} Relations;

/* What follows from another's `after` is left out of `before`. */
static Relations
relations_of(const Numbering *numbering, Mentions mentions, guint place)
{
    VariableSet excluded = 0, implied = 0, later = mentions.items[place].never_after;
    FOR_EACH (other, mentions) {
        if (other.never_after & variable_bit(place))
            excluded |= later & variable_bit(other_at);
        if (other.after & variable_bit(place))
            implied |= variable_bit(other_at);
    }
    return (Relations){numbers_of(numbering, mentions.items[place].after),
                       numbers_of(numbering, later & ~excluded & ~implied),
                       numbers_of(numbering, excluded)};
}

static const char *
status_text(Mention mention)
{
    return mention.finds_value   ? "already evaluated"
           : mention.finds_thunk ? "not yet evaluated"
                                 : "perhaps evaluated";
}

static void
append_relation(GString *out, const char *name, Indices numbers)
{
    if (numbers.count > 0)
        g_string_append_printf(out, "; %s", name);
    FOR_EACH (number, numbers)
        g_string_append_printf(out, " #%u", number);
}

static void
append_occurrences(GString *out, const FlowWords *words)
{
    Numbering numbering = number_mentions(words->mentions);
    g_string_append_printf(out, "%s: %s goes %s\n", file_line_column(words->var->name.span),
                           words->var->name.text->text, paths_text(&numbering, words->paths));
    for (guint number = 1; number <= numbering.count; number++) {
        Mention mention = words->mentions.items[numbering.place[number]];
        Relations relations = relations_of(&numbering, words->mentions, numbering.place[number]);
        g_string_append_printf(out, "  #%u at %s: %s%s", number, line_column(mention.span),
                               status_text(mention), mention.ends_use ? ", no later use" : "");
        append_relation(out, "after", relations.after);
        append_relation(out, "never after", relations.before);
        append_relation(out, "excludes", relations.excludes);
        g_string_append_c(out, '\n');
    }
}

static bool
is_worth_telling(Mentions mentions)
{
    FOR_EACH (mention, mentions)
        if (mention.finds_value || mention.never_after != 0)
            return mentions.count > 1;
    return false;
}

const char *
occurrences_text(FlowWordsList binders)
{
    g_autoptr(GString) out = g_string_new(NULL);
    FOR_EACH (words, binders)
        if (is_worth_telling(words->mentions))
            append_occurrences(out, words);
    return lasting_string(out->str, out->len);
}

static json_t *
numbers_json(Indices numbers)
{
    json_t *array = json_array();
    FOR_EACH (number, numbers)
        json_array_append_new(array, json_integer(number));
    return array;
}

void
occurrences_add_json(json_t *binder, const FlowWords *words)
{
    if (words->mentions.count < 2)
        return;
    Numbering numbering = number_mentions(words->mentions);
    json_t *occurrences = json_array();
    for (guint number = 1; number <= numbering.count; number++) {
        Mention mention = words->mentions.items[numbering.place[number]];
        Relations relations = relations_of(&numbering, words->mentions, numbering.place[number]);
        Position position = span_position(mention.span);
        json_array_append_new(occurrences,
                              json_pack("{s:i, s:i, s:s, s:b, s:o, s:o, s:o}", "line",
                                        (int)position.line, "column", (int)position.column,
                                        "status", status_text(mention), "last_use",
                                        mention.ends_use, "after", numbers_json(relations.after),
                                        "never_after", numbers_json(relations.before), "excludes",
                                        numbers_json(relations.excludes)));
    }
    json_object_update_new(binder,
                           json_pack("{s:s, s:o}", "paths", paths_text(&numbering, words->paths),
                                     "occurrences", occurrences));
}
