/* Finds primitives by name, and has those for control, state, characters and the environment. */
#include "machine/primitives/primitives.h"

#include "machine/compile/globals.h"
#include "machine/runtime/claims.h"
#include "machine/runtime/state.h"
#include "support/diagnostics.h"

#include <unistd.h>

static Value
raise_fault(Machine *machine, const Value *arguments)
{
    machine->raised = fault_exception(machine, arguments[0], arguments[1]);
    return UNIT;
}

static Value
enumeration_at(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    return immediate((gint64)arguments[0]);
}

static Value
cast(Machine *machine, const Value *arguments)
{
    return heap_construct(machine, known_con(arguments[0] == arguments[1] ? "Just" : "Nothing"),
                          &arguments[2]);
}

static Value
count_owed(Machine *machine, const Value *arguments)
{
    claims_count_owed(machine, (guint)arguments[0], (gint64)arguments[1]);
    return 0;
}

/* References and arrays */

static Value
new_reference(Machine *machine, const Value *arguments)
{
    Object *reference = heap_allocate(machine, &reference_info, 1);
    reference->payload[0] = arguments[0];
    return evaluated_value(reference);
}

/* A place that already points into the nursery is already known to the collector. */
static Value
overwrite(Machine *machine, Value *place, Value value)
{
    if (!is_immediate(*place) && heap_is_young(&machine->heap, *place))
        *place = value;
    else
        heap_write(&machine->heap, place, value);
    return UNIT;
}

static Value
write_reference(Machine *machine, const Value *arguments)
{
    return overwrite(machine, &object_of(arguments[0])->payload[0], arguments[1]);
}

static Value
new_array(Machine *machine, const Value *arguments)
{
    Object *array = heap_allocate(machine, &array_info, 1 + arguments[0]);
    array->payload[0] = arguments[0];
    for (gsize i = 1; i <= arguments[0]; i++)
        array->payload[i] = arguments[1];
    return evaluated_value(array);
}

static Value
copy_array(Machine *machine, const Value *arguments)
{
    const Object *old = object_of(arguments[0]);
    Object *array = heap_allocate(machine, &array_info, 1 + old->payload[0]);
    memcpy(array->payload, old->payload, (1 + old->payload[0]) * sizeof(Value));
    return evaluated_value(array);
}

static Value
write_array(Machine *machine, const Value *arguments)
{
    return overwrite(machine, &object_of(arguments[0])->payload[1 + arguments[1]], arguments[2]);
}

/* Characters */

static Value
char_category(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    /* In the order of the constructors of GeneralCategory. */
    static const guint8 categories[] = {
        [G_UNICODE_UPPERCASE_LETTER] = 0,
        [G_UNICODE_LOWERCASE_LETTER] = 1,
        [G_UNICODE_TITLECASE_LETTER] = 2,
        [G_UNICODE_MODIFIER_LETTER] = 3,
        [G_UNICODE_OTHER_LETTER] = 4,
        [G_UNICODE_NON_SPACING_MARK] = 5,
        [G_UNICODE_SPACING_MARK] = 6,
        [G_UNICODE_ENCLOSING_MARK] = 7,
        [G_UNICODE_DECIMAL_NUMBER] = 8,
        [G_UNICODE_LETTER_NUMBER] = 9,
        [G_UNICODE_OTHER_NUMBER] = 10,
        [G_UNICODE_CONNECT_PUNCTUATION] = 11,
        [G_UNICODE_DASH_PUNCTUATION] = 12,
        [G_UNICODE_OPEN_PUNCTUATION] = 13,
        [G_UNICODE_CLOSE_PUNCTUATION] = 14,
        [G_UNICODE_INITIAL_PUNCTUATION] = 15,
        [G_UNICODE_FINAL_PUNCTUATION] = 16,
        [G_UNICODE_OTHER_PUNCTUATION] = 17,
        [G_UNICODE_MATH_SYMBOL] = 18,
        [G_UNICODE_CURRENCY_SYMBOL] = 19,
        [G_UNICODE_MODIFIER_SYMBOL] = 20,
        [G_UNICODE_OTHER_SYMBOL] = 21,
        [G_UNICODE_SPACE_SEPARATOR] = 22,
        [G_UNICODE_LINE_SEPARATOR] = 23,
        [G_UNICODE_PARAGRAPH_SEPARATOR] = 24,
        [G_UNICODE_CONTROL] = 25,
        [G_UNICODE_FORMAT] = 26,
        [G_UNICODE_SURROGATE] = 27,
        [G_UNICODE_PRIVATE_USE] = 28,
        [G_UNICODE_UNASSIGNED] = 29,
    };
    return categories[g_unichar_type((gunichar)arguments[0])];
}

/* GLib changes the case of letters only, but Roman numerals and circled letters have one too. */
static gunichar
change_case(gunichar character, bool to_upper, gunichar (*change_letter)(gunichar))
{
    static const struct {
        gunichar upper, count;
    } alphabets[] = {{0x2160, 16}, {0x24B6, 26}};
    for (guint i = 0; i < G_N_ELEMENTS(alphabets); i++) {
        gunichar count = alphabets[i].count, offset = character - alphabets[i].upper;
        if (offset < 2 * count)
            return alphabets[i].upper + offset % count + (to_upper ? 0 : count);
    }
    return change_letter(character);
}

static Value
char_to_upper(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    return change_case((gunichar)arguments[0], true, g_unichar_toupper);
}

static Value
char_to_lower(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    return change_case((gunichar)arguments[0], false, g_unichar_tolower);
}

static Value
char_to_title(G_GNUC_UNUSED Machine *machine, const Value *arguments)
{
    return change_case((gunichar)arguments[0], true, g_unichar_totitle);
}

/* The environment */

static Value
strings_value(Machine *machine, const char *const *strings, gsize count)
{
    ListBuilder list = {0};
    for (gsize i = 0; i < count; i++)
        list_append(machine, &list, string_value(machine, strings[i], EMPTY_LIST));
    return list_finish(&list, EMPTY_LIST);
}

static Value
program_name(Machine *machine, G_GNUC_UNUSED const Value *arguments)
{
    return string_value(machine, machine->options->program_name, EMPTY_LIST);
}

static Value
program_arguments(Machine *machine, G_GNUC_UNUSED const Value *arguments)
{
    Strings given = machine->options->arguments;
    return strings_value(machine, given.items, given.count);
}

static Value
executable_path(Machine *machine, G_GNUC_UNUSED const Value *arguments)
{
    g_autofree char *path = g_file_read_link("/proc/self/exe", NULL);
    return string_value(machine, path != NULL ? path : machine->options->program_name, EMPTY_LIST);
}

static Value
process_environment(Machine *machine, G_GNUC_UNUSED const Value *arguments)
{
    return strings_value(machine, (const char *const *)environ, g_strv_length(environ));
}

static const Primitive general_primitives[] = {
    {"raiseFault#", .function = raise_fault},
    {"raise#", .opcode = OP_RAISE},
    {"raiseIO#", .opcode = OP_RAISE},
    {"catch#", .opcode = OP_CATCH},
    {"evaluate#", .opcode = OP_MOVE, .evaluates = 1},
    {"newState#", .opcode = OP_MOVE},
    {"tagOf#", .opcode = OP_TAG},
    {"enumerationAt#", .function = enumeration_at, .opcode = OP_INTEGER_FROM_INT},
    {"cast", .function = cast},
    {"countOwed#", .function = count_owed},

    {"newReference#", .function = new_reference},
    {"readReference#", .opcode = OP_READ_REFERENCE},
    {"writeReference#", .function = write_reference},
    {"sameReference#", .opcode = OP_EQUAL},
    {"newArray#", .function = new_array},
    {"copyArray#", .function = copy_array},
    {"readArray#", .opcode = OP_INDEX_ARRAY},
    {"indexArray#", .opcode = OP_INDEX_ARRAY},
    {"writeArray#", .function = write_array},
    {"freezeArray#", .opcode = OP_MOVE},
    {"finishArray#", .opcode = OP_MOVE},

    {"charCategory#", .function = char_category},
    {"charToUpper#", .function = char_to_upper},
    {"charToLower#", .function = char_to_lower},
    {"charToTitle#", .function = char_to_title},

    {"programName#", .function = program_name},
    {"programArguments#", .function = program_arguments},
    {"executablePath#", .function = executable_path},
    {"processEnvironment#", .function = process_environment},
    {0},
};

const Primitive *
primitive_named(Machine *machine, const char *name)
{
    const Primitive *const tables[] = {number_primitives, general_primitives, integer_primitives,
                                       file_primitives};
    for (guint i = 0; i < G_N_ELEMENTS(tables); i++)
        for (const Primitive *primitive = tables[i]; primitive->name != NULL; primitive++)
            if (strcmp(primitive->name, name) == 0)
                return primitive;
    machine_stop(machine, STATUS_OUR_FAULT, "the machine has no primitive '%s'", name);
}
