/* The descriptions of objects that need no compiling, and of frames. */
#include "machine/runtime/object.h"

const Info partial_info = {.kind = OBJECT_PARTIAL};
const Info array_info = {.kind = OBJECT_ARRAY};
const Info bignum_info = {.kind = OBJECT_BIGNUM};
const Info reference_info = {.kind = OBJECT_DATA, .size = 1, .pointers = 1};
/* An Int or a Word that needs all 64 bits. */
const Info big_int_info = {.kind = OBJECT_DATA, .size = 1};

const Info black_hole_info = {.kind = OBJECT_BLACK_HOLE, .size = 1, .next = &indirection_info};
const Info indirection_info = {.kind = OBJECT_INDIRECTION, .size = 1, .pointers = 1};
const Info raised_info = {.kind = OBJECT_RAISED, .size = 1, .pointers = 1};

void
resume_set_live(Resume *resume, Arena *arena, const guint64 *bits, guint words)
{
    guint count = 0;
    for (guint i = 0; i < words; i++)
        count += bits[i] != 0;
    SetWord *live = ARENA_NEW_ARRAY(arena, SetWord, count);
    resume->live = live;
    resume->live_words = count;
    for (guint i = 0; live < resume->live + count; i++)
        if (bits[i] != 0)
            *live++ = (SetWord){bits[i], i * 64};
}
