/* Turns a list of instructions into bytecode. */
#include "machine/compile/assembler.h"

#include "machine/runtime/state.h"

typedef enum ItemKind {
    ITEM_LABEL_HERE, /* Takes no cell. */
    ITEM_OPCODE,
    ITEM_CELL,
    ITEM_SOURCE,
    ITEM_KEPT, /* Takes no cell. */
    ITEM_TARGET,
    ITEM_LABEL,
    ITEM_SAFE_POINT,
    ITEM_EVALUATION_POINT,
    ITEM_RETURN_POINT,
} ItemKind;

typedef struct Item {
    ItemKind kind;
    guint number; /* An opcode, a label, a count of targets, or the depth at a Resume. */
    Place place;  /* Its unit counts for any kind of item. */
    Cell cell;
} Item;

/* Sets have a bit for each slot of the frame, then one for each unit that the code mentions. Their
 * last word is for the registers. */
typedef struct Layouter {
    const Assembler *code;
    Item *items;
    Indices capture_positions;
    guint slots, set_words;
    GHashTable *unit_numbers; /* From 1. */
    guint64 *live_at_labels;
    bool *label_was_read;
} Layouter;

void
assembler_start(Assembler *code, Machine *machine, guint arity)
{
    *code = (Assembler){.machine = machine,
                        .items = g_array_sized_new(false, false, sizeof(Item), 32),
                        .arity = arity,
                        .depth = arity,
                        .deepest = arity};
}

Place
new_local(Assembler *code, Rep rep)
{
    Place place = {.area = AREA_LOCAL, .rep = rep, .index = code->depth++};
    place.evaluated = rep != REP_POINTER;
    code->deepest = MAX(code->deepest, code->depth);
    return place;
}

Label
new_label(Assembler *code)
{
    return code->labels++;
}

static void
add(Assembler *code, Item item)
{
    g_array_append_val(code->items, item);
}

void
put_label(Assembler *code, Label label)
{
    code->stretch++;
    const Item *last = &g_array_index(code->items, Item, code->last_instruction);
    if (code->items->len == code->last_instruction + 2 && last->kind == ITEM_OPCODE &&
        last->number == OP_JUMP && last[1].number == label)
        g_array_set_size(code->items, code->last_instruction);
    add(code, (Item){.kind = ITEM_LABEL_HERE, .number = label});
}

void
emit(Assembler *code, Opcode opcode)
{
    code->last_instruction = code->items->len;
    add(code, (Item){.kind = ITEM_OPCODE, .number = opcode});
}

void
emit_cell(Assembler *code, Cell cell)
{
    add(code, (Item){.kind = ITEM_CELL, .cell = cell});
}

void
emit_word(Assembler *code, guint64 word)
{
    emit_cell(code, (Cell){.word = word});
}

void
emit_info(Assembler *code, const Info *info)
{
    add(code, (Item){.kind = ITEM_CELL, .cell.info = info, .place.unit = info->unit});
}

void
emit_source(Assembler *code, Place place)
{
    add(code, (Item){.kind = ITEM_SOURCE, .place = place});
}

void
emit_sources(Assembler *code, Places places)
{
    FOR_EACH (place, places)
        emit_source(code, place);
}

void
emit_kept(Assembler *code, Place place)
{
    add(code, (Item){.kind = ITEM_KEPT, .place = place});
}

void
emit_targets(Assembler *code, Place first, guint count)
{
    add(code, (Item){.kind = ITEM_TARGET, .number = count, .place = first});
}

void
emit_target(Assembler *code, Place place)
{
    emit_targets(code, place, 1);
}

void
emit_label(Assembler *code, Label label)
{
    add(code, (Item){.kind = ITEM_LABEL, .number = label});
}

void
emit_safe_point(Assembler *code)
{
    add(code, (Item){.kind = ITEM_SAFE_POINT, .number = code->depth});
}

void
emit_return_point(Assembler *code, Place result)
{
    code->stretch++;
    add(code, (Item){.kind = ITEM_RETURN_POINT, .number = code->depth, .place = result});
}

void
emit_evaluating(Assembler *code, Opcode opcode, Place slot)
{
    code->stretch++;
    emit(code, opcode);
    add(code, (Item){.kind = ITEM_EVALUATION_POINT, .number = code->depth, .place = slot});
    emit_source(code, slot);
}

void
emit_move(Assembler *code, Place to, Place from)
{
    emit(code, OP_MOVE);
    emit_target(code, to);
    emit_source(code, from);
}

void
emit_jump(Assembler *code, Label label)
{
    emit(code, OP_JUMP);
    emit_label(code, label);
}

/* Liveness */

static guint
slot_of(const Layouter *layouter, Place place)
{
    guint arity = layouter->code->arity;
    if (place.area == AREA_REGISTER)
        return (layouter->set_words - 1) * 64 + place.index;
    if (place.area == AREA_CAPTURE)
        return arity + layouter->capture_positions.items[place.index];
    return place.index < arity ? place.index : place.index + layouter->capture_positions.count;
}

static void
bit_clear(guint64 *bits, guint index)
{
    bits[index / 64] &= ~((guint64)1 << (index % 64));
}

static bool
is_resume(const Item *item)
{
    return item->kind == ITEM_SAFE_POINT || item->kind == ITEM_EVALUATION_POINT ||
           item->kind == ITEM_RETURN_POINT;
}

static void
record_live(const Layouter *layouter, const Item *item, guint64 *live)
{
    Resume *resume = (Resume *)item->cell.resume;
    guint words = layouter->set_words - 1;
    resume->registers = live[words];
    /* The slot that is being evaluated must not keep its thunk alive. */
    guint slot = item->kind == ITEM_EVALUATION_POINT ? slot_of(layouter, item->place) : 0;
    bool hidden = item->kind == ITEM_EVALUATION_POINT && bit_is_set(live, slot);
    if (hidden)
        bit_clear(live, slot);
    resume_set_live(resume, &layouter->code->machine->arena, live, words);
    if (hidden)
        bit_set(live, slot);
}

/* Turns what is live after an instruction into what is live before it. */
static void
step_back(const Layouter *layouter, const Item *opcode, const Item *end, guint64 *live)
{
    if (opcode->number >= FIRST_FINAL_OPCODE)
        memset(live, 0, layouter->set_words * sizeof *live);
    for (const Item *item = opcode + 1; item < end; item++) {
        if (item->kind != ITEM_LABEL)
            continue;
        layouter->label_was_read[item->number] = true;
        for (guint i = 0; i < layouter->set_words; i++)
            live[i] |= layouter->live_at_labels[(gsize)item->number * layouter->set_words + i];
    }
    for (const Item *item = opcode + 1; item < end; item++) {
        if (item->kind == ITEM_TARGET) {
            for (guint i = 0; i < item->number; i++)
                bit_clear(live, slot_of(layouter, item->place) + i);
        } else if (item->kind == ITEM_RETURN_POINT) {
            bit_clear(live, slot_of(layouter, item->place));
            record_live(layouter, item, live);
        }
    }
    for (const Item *item = opcode + 1; item < end; item++) {
        const Place *place = &item->place;
        if ((item->kind == ITEM_SOURCE || item->kind == ITEM_KEPT) &&
            place->area != AREA_CONSTANT && place->rep == REP_POINTER)
            bit_set(live, slot_of(layouter, *place));
        if (place->unit != NULL) {
            guint number =
                GPOINTER_TO_UINT(g_hash_table_lookup(layouter->unit_numbers, place->unit));
            bit_set(live, layouter->slots + number - 1);
        }
    }
    if (opcode + 1 < end && is_resume(&opcode[1]) && opcode[1].kind != ITEM_RETURN_POINT)
        record_live(layouter, &opcode[1], live);
}

/* Returns false if a loop's head has changed since a jump back to it was looked at. */
static bool
sweep_backwards(const Layouter *layouter, guint64 *live)
{
    gsize set_size = layouter->set_words * sizeof *live;
    bool settled = true;
    memset(layouter->label_was_read, 0, layouter->code->labels);
    const Item *end = layouter->items + layouter->code->items->len;
    for (const Item *item = end; item-- > layouter->items;) {
        if (item->kind == ITEM_OPCODE) {
            step_back(layouter, item, end, live);
            end = item;
        } else if (item->kind == ITEM_LABEL_HERE) {
            guint64 *known = &layouter->live_at_labels[(gsize)item->number * layouter->set_words];
            settled &= !layouter->label_was_read[item->number] || !memcmp(known, live, set_size);
            memcpy(known, live, set_size);
            end = item;
        }
    }
    return settled;
}

static void
find_liveness(Layouter *layouter)
{
    guint labels = layouter->code->labels;
    g_autofree guint64 *sets = g_new0(guint64, ((gsize)labels + 1) * layouter->set_words);
    g_autofree bool *was_read = g_new(bool, labels + 1);
    layouter->live_at_labels = sets + layouter->set_words;
    layouter->label_was_read = was_read;
    while (!sweep_backwards(layouter, sets))
        continue;
}

/* Output */

static void
number_units(Layouter *layouter, Info *info)
{
    Machine *machine = layouter->code->machine;
    for (guint i = 0; i < layouter->code->items->len; i++) {
        Unit *unit = layouter->items[i].place.unit;
        if (unit == NULL || g_hash_table_contains(layouter->unit_numbers, unit))
            continue;
        if (info->unit == NULL)
            info->unit = ARENA_NEW(&machine->arena, Unit);
        VEC_PUSH_IN(&machine->arena, info->unit->references, unit);
        g_hash_table_insert(layouter->unit_numbers, unit,
                            GUINT_TO_POINTER(info->unit->references.count));
    }
}

/* `cell` is where the item goes. A Resume is the first operand of its instruction. */
static const Resume *
new_resume(const Layouter *layouter, const Item *item, const Cell *cell, const Unit *unit)
{
    Machine *machine = layouter->code->machine;
    const Item *end = layouter->items + layouter->code->items->len;
    const Cell *next = cell - 1;
    if (item->kind == ITEM_RETURN_POINT) {
        next = cell;
        for (const Item *at = item; at < end && at->kind > ITEM_OPCODE; at++)
            next += at->kind != ITEM_KEPT;
    }
    return MACHINE_NEW(machine, Resume, .next = next,
                       .size = item->number + layouter->capture_positions.count + 1,
                       .result = slot_of(layouter, item->place), .slots = layouter->slots,
                       .hosts = item->place.hosts, .unit = unit);
}

static const Cell *
write_cells(const Layouter *layouter, const Unit *unit)
{
    const Assembler *code = layouter->code;
    g_autofree guint *label_offsets = g_new0(guint, code->labels + 1);
    guint count = 0;
    for (guint i = 0; i < code->items->len; i++) {
        if (layouter->items[i].kind == ITEM_LABEL_HERE)
            label_offsets[layouter->items[i].number] = count;
        else
            count += layouter->items[i].kind != ITEM_KEPT;
    }

    Cell *cells = ARENA_NEW_ARRAY(&code->machine->arena, Cell, count), *cell = cells;
    for (guint i = 0; i < code->items->len; i++) {
        Item *item = &layouter->items[i];
        switch (item->kind) {
        case ITEM_LABEL_HERE:
        case ITEM_KEPT:
            continue;
        case ITEM_OPCODE:
            item->cell.handler = code->machine->handlers[item->number];
            break;
        case ITEM_CELL:
            break;
        case ITEM_SOURCE:
        case ITEM_TARGET:
            item->cell.word = item->place.area == AREA_CONSTANT || item->place.area == AREA_REGISTER
                                  ? (guint64)item->place.cell | 1
                                  : slot_of(layouter, item->place) * sizeof(Value);
            break;
        case ITEM_LABEL:
            item->cell.label = cells + label_offsets[item->number];
            break;
        case ITEM_SAFE_POINT:
        case ITEM_EVALUATION_POINT:
        case ITEM_RETURN_POINT:
            item->cell.resume = new_resume(layouter, item, cell, unit);
            break;
        }
        *cell++ = item->cell;
    }
    return cells;
}

void
assembler_finish(Assembler *code, Info *info, Indices capture_positions)
{
    g_autoptr(GHashTable) unit_numbers = g_hash_table_new(NULL, NULL);
    Layouter layouter = {.code = code,
                         .items = &g_array_index(code->items, Item, 0),
                         .capture_positions = capture_positions,
                         .slots = code->deepest + capture_positions.count,
                         .unit_numbers = unit_numbers};
    number_units(&layouter, info);
    layouter.set_words = (layouter.slots + g_hash_table_size(unit_numbers)) / 64 + 2;
    info->code = write_cells(&layouter, info->unit);
    find_liveness(&layouter);
    g_clear_pointer(&code->items, g_array_unref);
}
