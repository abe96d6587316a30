#include "passes/shared/waiting/marks.h"

enum {
    MOST_VISITS = 12, /* The last assumes every mark, so that no other is needed. */
};

typedef struct Slot {
    Mark marks;
    VEC(Reader *) readers;
} Slot;

static guint
head_of(const Type *type)
{
    return type->kind == TYPE_CON ? type->con->name.id : 0;
}

guint64
slot_of_var(const Var *var)
{
    return map_pair_key(var->name.id, 0);
}

/* Slots that fall together only have more marks. */
guint64
slot_of_field(const DataCon *con, guint index, const Type *field)
{
    return map_pair_key(con->name.id, head_of(field) << 8 ^ index);
}

guint64
slot_of_unknown(const Type *argument)
{
    return map_pair_key(G_MAXUINT, head_of(argument));
}

static Slot *
slot_at(Marks *marks, guint64 key)
{
    Slot *slot = map_get(&marks->slots, key);
    if (slot == NULL)
        map_put_in(&marks->arena, &marks->slots, key, slot = ARENA_NEW(&marks->arena, Slot));
    return slot;
}

void
marks_enqueue(Marks *marks, Reader *reader)
{
    if (reader->is_queued || reader->visits >= MOST_VISITS)
        return;
    reader->is_queued = true;
    VEC_PUSH_IN(&marks->arena, marks->queue, reader);
}

void
marks_add(Marks *marks, guint64 key, Mark more)
{
    Slot *slot = more != 0 ? slot_at(marks, key) : NULL;
    if (slot == NULL || (slot->marks & more) == more)
        return;
    slot->marks |= more;
    FOR_EACH (reader, slot->readers)
        marks_enqueue(marks, reader);
    slot->readers.count = 0;
}

Mark
marks_read(Marks *marks, guint64 key)
{
    if (marks->reader->visits >= MOST_VISITS)
        return EVERY_MARK;
    Slot *slot = slot_at(marks, key);
    if (slot->readers.count == 0 || VEC_LAST(slot->readers) != marks->reader)
        VEC_PUSH_IN(&marks->arena, slot->readers, marks->reader);
    return slot->marks;
}

Mark
marks_result(const Marks *marks, guint64 key)
{
    const Slot *slot = map_get(&marks->slots, key);
    return slot != NULL ? slot->marks : 0;
}
