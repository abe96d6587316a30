#include "tests/random/shrink.h"

enum {
    DEEPEST_PART = 3, /* How far below a term to look for one that can replace it. */
};

typedef struct Shrinker {
    RandomProgram *program;
    StillFails *still_fails;
    void *data;
    bool progress;
} Shrinker;

static void
drop_terms(Shrinker *shrinker, Terms *terms, guint fewest)
{
    for (guint i = terms->count; i-- > 0 && terms->count > fewest;) {
        Terms all = *terms;
        *terms = VEC_SLICE(all, 0, i);
        VEC_APPEND(*terms, VEC_FROM(all, i + 1));
        if (shrinker->still_fails(shrinker->program, shrinker->data))
            shrinker->progress = true;
        else
            *terms = all;
    }
}

static bool
try_replacement(Shrinker *shrinker, Term **place, Term *replacement)
{
    Term *original = *place;
    if (term_length(replacement) >= term_length(original))
        return false;
    *place = replacement;
    if (shrinker->still_fails(shrinker->program, shrinker->data))
        return shrinker->progress = true;
    *place = original;
    return false;
}

static bool
try_parts(Shrinker *shrinker, Term **place, const Term *within, guint depth)
{
    FOR_EACH (part, within->parts) {
        if (part->sort == NULL)
            continue;
        if (sort_equal(part->sort, (*place)->sort) && try_replacement(shrinker, place, part))
            return true;
        if (depth > 1 && try_parts(shrinker, place, part, depth - 1))
            return true;
    }
    return false;
}

static void
shrink_terms(Shrinker *shrinker, Terms terms)
{
    FOR_INDEX (i, terms) {
        Term **place = &terms.items[i];
        if ((*place)->sort != NULL &&
            !try_replacement(shrinker, place,
                             simplest_term(shrinker->program->grammar, (*place)->sort)))
            while (try_parts(shrinker, place, *place, DEEPEST_PART))
                continue;
        shrink_terms(shrinker, (*place)->parts);
    }
}

void
shrink_program(RandomProgram *program, StillFails *still_fails, void *data)
{
    Shrinker shrinker = {program, still_fails, data, true};
    while (shrinker.progress) {
        shrinker.progress = false;
        drop_terms(&shrinker, &program->results, 1);
        drop_terms(&shrinker, &program->declarations, 0);
        shrink_terms(&shrinker, program->results);
        drop_terms(&shrinker, &program->declarations, 0);
        shrink_terms(&shrinker, program->declarations);
    }
}
