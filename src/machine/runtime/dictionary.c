/* Builds dictionaries on demand. */
#include "machine/runtime/dictionary.h"

#include "machine/compile/globals.h"
#include "machine/runtime/state.h"

static guint
entry_count(const Instance *instance)
{
    return instance->class->supers.count + instance->class->methods.count;
}

guint
method_entry(const Var *method)
{
    return method->global->owner->class->supers.count + method->global->method_index;
}

static const Info *
instance_info(Machine *machine, Instance *instance)
{
    Info *info = g_hash_table_lookup(machine->tables.instances, instance);
    if (info == NULL) {
        guint size = entry_count(instance) + instance->givens.count;
        info = MACHINE_NEW(machine, Info, .kind = OBJECT_DATA, .size = size, .pointers = size,
                           .instance = instance);
        g_hash_table_insert(machine->tables.instances, instance, info);
    }
    return info;
}

/* The instance or type constructor that evidence applies, followed by one word for each argument.
 */
static GBytes *
key_of(const Evidence *evidence, const Value *arguments)
{
    gsize size = (1 + evidence->args.count) * sizeof(Value);
    Value *words = g_malloc(size);
    words[0] = evidence->kind == EVIDENCE_INSTANCE
                   ? (Value)evidence->instance
                   : (Value)type_body(evidence->predicate->args.items[0])->con;
    copy_words(words + 1, arguments, evidence->args.count);
    return g_bytes_new_take(words, size);
}

static Value
type_number(Machine *machine, const Evidence *evidence, const Value *arguments)
{
    GHashTable *numbers = machine->tables.type_reps;
    g_autoptr(GBytes) key = key_of(evidence, arguments);
    if (!g_hash_table_contains(numbers, key))
        g_hash_table_insert(numbers, g_bytes_ref(key),
                            (void *)immediate(g_hash_table_size(numbers)));
    return (Value)g_hash_table_lookup(numbers, key);
}

Value
dictionary_new(Machine *machine, const Evidence *evidence, const Value *arguments)
{
    if (evidence->kind == EVIDENCE_TYPEABLE)
        return type_number(machine, evidence, arguments);
    const Info *info = instance_info(machine, evidence->instance);
    guint entries = entry_count(evidence->instance);
    Object *dictionary = heap_allocate(machine, info, info->size);
    memset(dictionary->payload, 0, entries * sizeof(Value));
    copy_words(&dictionary->payload[entries], arguments, evidence->args.count);
    return evaluated_value(dictionary);
}

Value *
closed_dictionary(Machine *machine, const Evidence *evidence)
{
    if (evidence->kind != EVIDENCE_INSTANCE && evidence->kind != EVIDENCE_TYPEABLE)
        return NULL;
    guint count = evidence->args.count;
    g_autofree Value *cells = g_new0(Value, 2 * count + 1);
    Value *arguments = cells + count;
    for (guint i = 0; i < count; i++) {
        const Value *cell = closed_dictionary(machine, evidence->args.items[i]);
        if (cell == NULL)
            return NULL;
        cells[i] = (Value)cell;
        arguments[i] = *cell;
    }

    g_autoptr(GBytes) key = key_of(evidence, cells);
    Value *cell = g_hash_table_lookup(machine->tables.dictionaries, key);
    if (cell == NULL) {
        cell = heap_new_root(machine, dictionary_new(machine, evidence, arguments));
        g_hash_table_insert(machine->tables.dictionaries, g_steal_pointer(&key), cell);
    }
    return cell;
}

/* The evidence may mention the givens of the instance that `owner` is a dictionary of. */
static Value
evidence_value(Machine *machine, const Evidence *evidence, const Object *owner)
{
    const Instance *instance = owner->info->instance;
    if (evidence->kind == EVIDENCE_GIVEN) {
        guint index = 0;
        while (instance->givens.items[index] != evidence->given)
            index++;
        return owner->payload[entry_count(instance) + index];
    }
    if (evidence->kind == EVIDENCE_SUPER) {
        Object *subclass = object_of(evidence_value(machine, evidence->args.items[0], owner));
        Value known = subclass->payload[evidence->index];
        return known != 0 ? known : dictionary_fill(machine, subclass, evidence->index);
    }
    if (evidence->args.count == 0)
        return *closed_dictionary(machine, evidence);
    g_autofree Value *arguments = g_new(Value, evidence->args.count);
    FOR_INDEX (i, evidence->args)
        arguments[i] = evidence_value(machine, evidence->args.items[i], owner);
    return dictionary_new(machine, evidence, arguments);
}

static Value
method_value(Machine *machine, Var *implementation, const Object *dictionary)
{
    const Instance *instance = dictionary->info->instance;
    const Value *arguments = &dictionary->payload[entry_count(instance)];
    guint count = instance->givens.count;
    Value function = *top_level(machine, implementation)->place.cell;
    if (count == 0)
        return function;
    if (!is_evaluated(function) || object_of(function)->info->arity <= count)
        return suspend_call(machine, function, arguments, count);

    Object *partial = heap_allocate(machine, &partial_info, 2 + count);
    partial->payload[0] = count;
    partial->payload[1] = function;
    copy_words(&partial->payload[2], arguments, count);
    return evaluated_value(partial);
}

Value
dictionary_fill(Machine *machine, Object *dictionary, guint entry)
{
    const Instance *instance = dictionary->info->instance;
    guint supers = instance->class->supers.count;
    Value value = entry < supers
                      ? evidence_value(machine, instance->supers.items[entry], dictionary)
                      : method_value(machine, instance->methods.items[entry - supers], dictionary);
    heap_write(&machine->heap, &dictionary->payload[entry], value);
    return value;
}
