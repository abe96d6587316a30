/* Chooses representations, and builds constants. */
#include "machine/compile/layout.h"

#include "machine/primitives/integer.h"
#include "machine/runtime/state.h"

Rep
type_rep(const Type *type)
{
    if (!type_is_unlifted(type) || type_is_unboxed_tuple(type))
        return REP_POINTER;
    if (type->args.count == 0)
        return REP_RAW;
    return type_is_known(type, "State#") ? REP_NONE : REP_POINTER;
}

Reps
tuple_reps(Machine *machine, const Type *type)
{
    Reps reps = {0};
    FOR_EACH (part, type->args)
        if (type_rep(part) != REP_NONE)
            VEC_PUSH_IN(&machine->arena, reps, type_rep(part));
    return reps;
}

Layout
layout_new(Machine *machine, Info *info, Reps reps)
{
    info->size = reps.count;
    info->pointers = 0;
    FOR_EACH (rep, reps)
        info->pointers += rep == REP_POINTER;
    Layout layout = {info, {ARENA_NEW_ARRAY(&machine->arena, guint, reps.count), reps.count, 0}};
    guint next_pointer = 0, next_other = info->pointers;
    FOR_EACH (rep, reps)
        layout.positions.items[rep_at] = rep == REP_POINTER ? next_pointer++ : next_other++;
    return layout;
}

const Layout *
constructor_layout(Machine *machine, const DataCon *con)
{
    Layout *layout = g_hash_table_lookup(machine->tables.layouts, con);
    if (layout != NULL)
        return layout;
    Reps reps = {0};
    FOR_INDEX (i, con->context)
        VEC_PUSH_IN(&machine->arena, reps, REP_POINTER);
    FOR_EACH (field, con->fields)
        VEC_PUSH_IN(&machine->arena, reps, type_rep(field.type));
    layout = ARENA_NEW(&machine->arena, Layout);
    *layout =
        layout_new(machine, MACHINE_NEW(machine, Info, .kind = OBJECT_DATA, .tag = con->tag), reps);
    g_hash_table_insert(machine->tables.layouts, (DataCon *)con, layout);
    return layout;
}

bool
constructor_is_box(const DataCon *con)
{
    const Symbol *name = con->name.text;
    return name_is_modelled(&con->name) &&
           (symbol_is(name, "I#") || symbol_is(name, "C#") || symbol_is(name, "W#"));
}

bool
constructor_is_immediate(const DataCon *con)
{
    return con->fields.count == 0 && con->context.count == 0;
}

const ArgumentShape *
shape_of(Machine *machine, Reps reps)
{
    g_autofree char *key = g_malloc0(reps.count + 1);
    FOR_INDEX (i, reps)
        key[i] = reps.items[i] == REP_POINTER ? 'p' : 'r';
    ArgumentShape *shape = g_hash_table_lookup(machine->tables.shapes, key);
    if (shape != NULL)
        return shape;

    shape = MACHINE_NEW(machine, ArgumentShape, .count = reps.count);
    if (reps.count > 0)
        shape->rest = shape_of(machine, VEC_FROM(reps, 1));
    guint64 *pointers = ARENA_NEW_ARRAY(&machine->arena, guint64, reps.count / 64 + 1);
    FOR_INDEX (i, reps)
        if (reps.items[i] == REP_POINTER)
            bit_set(pointers, i);
    const Cell code[] = {{.handler = machine->handlers[OP_APPLY_PENDING]}, {.shape = shape}};
    shape->pending = (Resume){.next = arena_copy(&machine->arena, code, sizeof code),
                              .size = reps.count + 1,
                              .result = reps.count,
                              .slots = reps.count};
    shape->pointers = pointers;
    resume_set_live(&shape->pending, &machine->arena, pointers, reps.count / 64 + 1);
    g_hash_table_insert(machine->tables.shapes, g_steal_pointer(&key), shape);
    return shape;
}

Object *
static_object(Machine *machine, const Info *info, gsize payload_words)
{
    Object *object = arena_alloc(&machine->arena, (1 + payload_words) * sizeof(Value));
    object->info = info;
    return object;
}

static Value
static_data(Machine *machine, const Info *info, const Value *fields)
{
    Object *object = static_object(machine, info, info->size);
    copy_words(object->payload, fields, info->size);
    return evaluated_value(object);
}

Value
static_box(Machine *machine, gint64 number)
{
    return fits_immediate(number) ? immediate(number)
                                  : static_data(machine, &big_int_info, &(Value){(Value)number});
}

static Value
floating_value(Machine *machine, const Literal *literal)
{
    bool single = g_str_has_prefix(literal->type->con->name.text->text, "Float");
    Value bits = double_bits(single ? (float)literal->floating : literal->floating);
    if (type_is_unlifted(literal->type))
        return bits;
    const DataCon *box = literal->type->con->constructors.items[0];
    return static_data(machine, constructor_layout(machine, box)->info, &bits);
}

Value
literal_value(Machine *machine, const Literal *literal)
{
    Value parts[2] = {0, EMPTY_LIST};
    switch (literal->kind) {
    case LITERAL_INT:
    case LITERAL_CHAR:
        return type_is_unlifted(literal->type) ? (Value)literal->integer
                                               : static_box(machine, literal->integer);
    case LITERAL_FLOATING:
        return floating_value(machine, literal);
    case LITERAL_INTEGER:
        return static_integer(machine, literal->text->text);
    case LITERAL_RATIONAL:
        static_fraction(machine, literal->text->text, parts);
        return static_data(machine, constructor_layout(machine, known_con(":%"))->info, parts);
    case LITERAL_STRING:
        FOR_EACH_REVERSED (character, literal->chars) {
            parts[0] = immediate(character);
            parts[1] = static_data(machine, machine->tables.cons, parts);
        }
        return parts[1];
    }
    g_assert_not_reached();
}

Value
heap_construct(Machine *machine, const DataCon *con, const Value *fields)
{
    if (constructor_is_immediate(con))
        return immediate(con->tag);
    const Info *info = constructor_layout(machine, con)->info;
    Object *object = heap_allocate(machine, info, info->size);
    copy_words(object->payload, fields, info->size);
    return evaluated_value(object);
}

void
list_append(Machine *machine, ListBuilder *list, Value element)
{
    Object *cell = heap_allocate(machine, machine->tables.cons, 2);
    cell->payload[0] = element;
    list_finish(list, evaluated_value(cell));
    list->hole = &cell->payload[1];
}

Value
list_finish(ListBuilder *list, Value rest)
{
    *(list->hole != NULL ? list->hole : &list->first) = rest;
    return list->first;
}

Value
string_value(Machine *machine, const char *text, Value rest)
{
    ListBuilder list = {0};
    while (*text != '\0') {
        gint32 character =
            (guchar)*text < 0x80 ? *text : (gint32)g_utf8_get_char_validated(text, -1);
        list_append(machine, &list,
                    immediate(character >= 0 ? character : ESCAPED_BYTES + (guchar)*text));
        text = character >= 0 ? g_utf8_next_char(text) : text + 1;
    }
    return list_finish(&list, rest);
}
