#include "facts/effect.h"

#include <stdlib.h>

enum {
    RELEASE = 1,
};

static guint
event_variable(guint8 event)
{
    return event >> 1;
}

static VariableSet
path_mentions(const Path *path)
{
    VariableSet mentioned = path->loose;
    for (guint i = 0; i < path->length; i++)
        mentioned |= variable_bit(event_variable(path->events[i]));
    return mentioned;
}

static VariableSet
path_evaluates(const Path *path)
{
    VariableSet evaluated = 0;
    for (guint i = 0; i < path->length; i++)
        if (!(path->events[i] & RELEASE))
            evaluated |= variable_bit(event_variable(path->events[i]));
    return evaluated;
}

/* Only the first evaluation of a variable counts. Returns false if the path had no room. */
static bool
path_add(Path *path, guint variable, bool release)
{
    if ((release ? path_mentions(path) : path_evaluates(path)) & variable_bit(variable))
        return true;
    guint8 event = (guint8)(variable << 1 | release);
    if (!release && path->length > 0 && path->events[path->length - 1] == (event | RELEASE))
        path->length--;
    if (path->length == LONGEST_PATH) {
        path->loose |= variable_bit(variable);
        return false;
    }
    path->events[path->length++] = event;
    return true;
}

static bool
path_release(Path *path, VariableSet variables)
{
    bool fits = true;
    for (; variables != 0; variables &= variables - 1)
        fits &= path_add(path, (guint)__builtin_ctzll(variables), true);
    return fits;
}

static bool
path_extend(Path *path, const Path *more)
{
    bool fits = path_release(path, more->loose);
    for (guint i = 0; i < more->length; i++)
        fits &= path_add(path, event_variable(more->events[i]), more->events[i] & RELEASE);
    path->fails = more->fails;
    return fits;
}

/* A path comes just before those that it is a prefix of, and a failing one before its twin. */
static int
compare_paths(const void *left, const void *right)
{
    const Path *first = left, *second = right;
    if (first->loose != second->loose)
        return first->loose < second->loose ? -1 : 1;
    int order = memcmp(first->events, second->events, MIN(first->length, second->length));
    if (order == 0)
        order = first->length - second->length;
    return order != 0 ? order : second->fails - first->fails;
}

/* A failure on the way along another path says nothing new. */
static bool
is_covered_by(const Path *path, const Path *other)
{
    if (!path->fails)
        return compare_paths(path, other) == 0;
    return path->loose == other->loose && path->length <= other->length &&
           memcmp(path->events, other->events, path->length) == 0;
}

/* Forgets the order, and keeps what is mentioned and what is surely evaluated. */
static Effect
widened(Arena *arena, Effect effect)
{
    Path *path = ARENA_NEW(arena, Path);
    path->loose = effect_mentions(effect);
    path->fails = !effect_returns(effect);
    for (guint variable = 0; variable < EFFECT_VARIABLES && !path->fails; variable++)
        if (effect_needs_any(effect, variable_bit(variable)))
            path_add(path, variable, false);
    return (Effect){path, 1, true};
}

static Effect
normal_form(Arena *arena, Path *paths, guint count, bool capped)
{
    if (count > 1)
        qsort(paths, count, sizeof *paths, compare_paths);
    guint kept = 0;
    for (guint i = 0; i < count; i++)
        if (i + 1 == count || !is_covered_by(&paths[i], &paths[i + 1]))
            paths[kept++] = paths[i];
    if (kept > MOST_PATHS)
        return widened(arena, (Effect){paths, kept, true});
    return (Effect){arena_copy(arena, paths, kept * sizeof *paths), kept, capped};
}

Effect
effect_zero(void)
{
    static const Path failure = {.fails = true};
    return (Effect){&failure, 1, false};
}

Effect
effect_one(void)
{
    static const Path empty = {0};
    return (Effect){&empty, 1, false};
}

static bool
is_one(Effect effect)
{
    return effect.count == 1 && effect.items->length == 0 && effect.items->loose == 0 &&
           !effect.items->fails && !effect.capped;
}

Effect
effect_evaluate(Arena *arena, guint variable)
{
    Path path = {0};
    path_add(&path, variable, false);
    return normal_form(arena, &path, 1, false);
}

Effect
effect_release(Arena *arena, VariableSet variables)
{
    if (variables == 0)
        return effect_one();
    Path path = {0};
    path_release(&path, variables);
    return normal_form(arena, &path, 1, false);
}

Effect
effect_then(Arena *arena, Effect first, Effect second)
{
    if (is_one(first) || is_one(second))
        return is_one(first) ? second : first;
    Path paths[MOST_PATHS * MOST_PATHS];
    guint count = 0;
    bool capped = first.capped || second.capped;
    FOR_EACH (start, first) {
        for (guint i = 0; i < (start.fails ? 1 : second.count); i++) {
            paths[count] = start;
            capped |= !start.fails && !path_extend(&paths[count], &second.items[i]);
            count++;
        }
    }
    return normal_form(arena, paths, count, capped);
}

Effect
effect_either(Arena *arena, Effect left, Effect right)
{
    Path paths[2 * MOST_PATHS];
    memcpy(paths, left.items, left.count * sizeof *paths);
    memcpy(paths + left.count, right.items, right.count * sizeof *paths);
    return normal_form(arena, paths, left.count + right.count, left.capped || right.capped);
}

static Effect
substitute_event(Arena *arena, guint8 event, guint first, const Effect *args, guint count)
{
    guint variable = event_variable(event);
    bool is_argument = variable >= first && variable < first + count;
    if (!(event & RELEASE))
        return is_argument ? args[variable - first] : effect_evaluate(arena, variable);
    return effect_release(arena, is_argument ? effect_mentions(args[variable - first])
                                             : variable_bit(variable));
}

Effect
effect_substitute(Arena *arena, Effect effect, guint first, const Effect *args, guint count)
{
    Effect whole = effect_zero();
    FOR_EACH (path, effect) {
        Effect part = effect_one();
        for (VariableSet loose = path.loose; loose != 0; loose &= loose - 1) {
            guint8 event = (guint8)(__builtin_ctzll(loose) << 1 | RELEASE);
            part = effect_then(arena, part, substitute_event(arena, event, first, args, count));
        }
        for (guint i = 0; i < path.length; i++)
            part = effect_then(arena, part,
                               substitute_event(arena, path.events[i], first, args, count));
        if (path.fails)
            part = effect_then(arena, part, effect_zero());
        whole = path_at == 0 ? part : effect_either(arena, whole, part);
    }
    whole.capped |= effect.capped;
    return whole;
}

Effect
effect_project(Arena *arena, Effect effect, guint first, guint count)
{
    Path paths[MOST_PATHS];
    FOR_EACH (path, effect) {
        Path *kept = &paths[path_at];
        *kept = (Path){.loose = path.loose >> first & variables_below(count), .fails = path.fails};
        for (guint i = 0; i < path.length; i++) {
            guint variable = event_variable(path.events[i]);
            if (variable >= first && variable < first + count)
                path_add(kept, variable - first, path.events[i] & RELEASE);
        }
    }
    return normal_form(arena, paths, effect.count, effect.capped);
}

bool
effect_equal(Effect left, Effect right)
{
    for (guint i = 0; i < MIN(left.count, right.count); i++)
        if (compare_paths(&left.items[i], &right.items[i]) != 0)
            return false;
    return left.count == right.count;
}

bool
effect_returns(Effect effect)
{
    return !effect_needs_any(effect, 0);
}

VariableSet
effect_mentions(Effect effect)
{
    VariableSet mentioned = 0;
    FOR_INDEX (i, effect)
        mentioned |= path_mentions(&effect.items[i]);
    return mentioned;
}

bool
effect_needs_any(Effect effect, VariableSet variables)
{
    FOR_EACH (path, effect)
        if (!path.fails && (path_evaluates(&path) & variables) == 0)
            return false;
    return true;
}

bool
effect_sometimes_needs(Effect effect, guint variable)
{
    bool needs = false, ignores = false;
    FOR_EACH (path, effect) {
        needs |= !path.fails && (path_evaluates(&path) & variable_bit(variable)) != 0;
        ignores |= !path.fails && (path_mentions(&path) & variable_bit(variable)) == 0;
    }
    return needs && ignores;
}

VariableSet
effect_needs(Effect effect)
{
    VariableSet needed = effect_mentions(effect);
    FOR_EACH (path, effect)
        if (!path.fails)
            needed &= path_evaluates(&path);
    return needed;
}

/* For a variable that the path mentions. */
static VariableSet
evaluated_before(Path path, guint variable)
{
    if (path.loose & variable_bit(variable))
        return 0;
    path.length = 0;
    while (event_variable(path.events[path.length]) != variable)
        path.length++;
    return path_evaluates(&path);
}

VariableSet
effect_predecessors(Effect effect, guint variable)
{
    VariableSet earlier = effect_mentions(effect) & ~variable_bit(variable);
    FOR_EACH (path, effect)
        if (path_mentions(&path) & variable_bit(variable))
            earlier &= evaluated_before(path, variable);
    return earlier;
}

bool
effect_follows_any(Effect effect, guint variable, VariableSet others)
{
    FOR_EACH (path, effect)
        if ((path_mentions(&path) & variable_bit(variable)) &&
            (evaluated_before(path, variable) & others) == 0)
            return false;
    return true;
}

VariableSet
effect_successors(Effect effect, guint variable)
{
    VariableSet later = 0;
    FOR_EACH (path, effect)
        if (path_mentions(&path) & variable_bit(variable))
            later |= path_mentions(&path) & ~evaluated_before(path, variable);
    return later & ~variable_bit(variable);
}

static void
path_append(GString *out, const Path *path, const char *const *names)
{
    const char *separator = "";
    for (VariableSet loose = path->loose; loose != 0; loose &= loose - 1, separator = ".")
        g_string_append_printf(out, "%s%s?", separator, names[__builtin_ctzll(loose)]);
    for (guint i = 0; i < path->length; i++, separator = ".")
        g_string_append_printf(out, "%s%s%s", separator, names[event_variable(path->events[i])],
                               path->events[i] & RELEASE ? "?" : "");
    g_string_append(out, *separator == '\0' ? "1" : "");
}

void
effect_append(GString *out, Effect effect, const char *const *names)
{
    const char *separator = "";
    FOR_EACH (path, effect) {
        if (path.fails)
            continue;
        g_string_append(out, separator);
        path_append(out, &path, names);
        separator = " + ";
    }
    g_string_append(out, *separator == '\0' ? "0" : "");
}
