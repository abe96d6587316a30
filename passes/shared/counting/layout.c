#include "passes/shared/counting/layout.h"

#include "facts/memory.h"
#include "support/graph.h"

/* The caps keep the analysis linear in the size of the program. */
enum {
    LARGEST_TYPE = 64,
    DEEPEST_NESTING = 32,
    MOST_TYPES_IN_GROUP = 32,
    MOST_FIELD_SLOTS = 48,
    MOST_NESTED_SLOTS = 40,
    MOST_UNSHARED_SLOTS = 18, /* So that a pair of them is not past that cap. */
    MOST_FUNCTION_SLOTS = 200,
    MOST_NEWTYPES = 8,
    MOST_PARTS_COMPARED = 200,
};

const Layout opaque_layout = {.kind = LAYOUT_OPAQUE};

/* Its elements are not followed. */
static const Layout array_layout = {.kind = LAYOUT_OPAQUE,
                                    .size = 1,
                                    .roles = (const guint8[]){SLOT_SUPPLIED},
                                    .cells = {(guint[]){0}, 1, 0},
                                    .has_cell = true};

typedef VEC(guint8) Roles;

guint
type_hash(gconstpointer key)
{
    const Type *type = key;
    if (type->kind != TYPE_CON)
        return 0;
    guint hash = type->con->name.id;
    FOR_EACH (arg, type->args)
        hash = hash * 31 + type_hash(arg);
    return hash;
}

static gboolean
types_agree(gconstpointer left, gconstpointer right)
{
    return type_equal(left, right);
}

void
layouts_init(Layouts *layouts)
{
    *layouts = (Layouts){.known = g_hash_table_new(type_hash, types_agree),
                         .anything = tycon_new(symbol("?"), (Span){0}, TYCON_BUILT_IN)->bare};
}

void
layouts_clear(Layouts *layouts)
{
    g_hash_table_unref(layouts->known);
    arena_clear(&layouts->arena);
}

static Type *
any_type(G_GNUC_UNUSED const TyVar *var, void *layouts)
{
    return ((Layouts *)layouts)->anything;
}

Type *
layout_representation(Layouts *layouts, Type *type)
{
    for (guint i = 0; i < MOST_NEWTYPES && type->size <= LARGEST_TYPE; i++) {
        type = type_substitute_with(type_body(type), any_type, layouts);
        if (type->con->sort != TYCON_NEWTYPE)
            return type;
        type = datacon_field_type(type->con->constructors.items[0], 0, type->args);
    }
    return layouts->anything;
}

static Part
embed(Layouts *layouts, Roles *roles, guint demand, const Layout *layout,
      const guint8 role_inside[3])
{
    Part part = {demand, roles->count, layout};
    for (guint i = 0; i < layout->size; i++)
        VEC_PUSH_IN(&layouts->arena, *roles, role_inside[layout->roles[i]]);
    return part;
}

static bool
counts_evaluations(const Layouts *layouts, const Type *type)
{
    return layouts->subject != COUNT_REFERENCES && !type_is_unlifted(type);
}

static const Layout *
function_layout(Layouts *layouts, Type *type)
{
    static const guint8 in_argument[] = {SLOT_SUPPLIED, SLOT_SUPPLIED, SLOT_JOINED};
    static const guint8 in_result[] = {SLOT_JOINED, SLOT_JOINED, SLOT_SUPPLIED};
    g_hash_table_insert(layouts->known, type, (void *)&opaque_layout); /* It may contain itself. */
    const Layout *argument = layout_of(layouts, type->args.items[0]);
    const Layout *result = layout_of(layouts, type->args.items[1]);
    Layout *layout = ARENA_NEW(&layouts->arena, Layout);
    layout->kind = LAYOUT_FUNCTION;
    layout->capped = argument->size + result->size > MOST_FUNCTION_SLOTS;

    Roles roles = VEC_SIZED_IN(&layouts->arena, Roles, 3 + argument->size + result->size);
    roles.count = 0;
    VEC_PUSH_IN(&layouts->arena, roles, SLOT_SUMMED);
    VEC_PUSH_IN(&layouts->arena, roles, SLOT_SUMMED);
    guint demand = counts_evaluations(layouts, type->args.items[0]) ? roles.count : NO_SLOT;
    if (demand != NO_SLOT)
        VEC_PUSH_IN(&layouts->arena, roles, SLOT_SUPPLIED);
    layout->argument =
        embed(layouts, &roles, demand, layout->capped ? &opaque_layout : argument, in_argument);
    layout->result = embed(layouts, &roles, NO_SLOT, result, in_result);
    layout->size = roles.count;
    layout->roles = roles.items;
    layout->hash = (layout->argument.layout->hash * 31 + result->hash) * 31 + layout->size;
    g_hash_table_insert(layouts->known, type, layout);
    return layout;
}

static bool
is_data(const Type *type)
{
    return type->con->constructors.count > 0;
}

static Type *
field_representation(Layouts *layouts, const Type *owner, const DataCon *con, guint index)
{
    Type *field = type_substitute(con->fields.items[index].type, con->owner->params, owner->args);
    return layout_representation(layouts, field);
}

/* The datatypes that have no layout yet and are reached from one through fields. */
typedef struct Family {
    Types types;
    Indices edges[MOST_TYPES_IN_GROUP];
    Layout *layouts[MOST_TYPES_IN_GROUP];
} Family;

static guint
index_in(const Family *family, const Type *type)
{
    FOR_INDEX (i, family->types)
        if (type_equal(family->types.items[i], type))
            return i;
    return NO_SLOT;
}

static void
discover(Layouts *layouts, Family *family, Type *root)
{
    VEC_PUSH_IN(&layouts->arena, family->types, root);
    FOR_INDEX (i, family->types) {
        Type *owner = family->types.items[i];
        g_hash_table_insert(layouts->known, owner, (void *)&opaque_layout);
        FOR_EACH (con, owner->con->constructors) {
            FOR_INDEX (j, con->fields) {
                Type *field = field_representation(layouts, owner, con, j);
                guint index = index_in(family, field);
                if (index == NO_SLOT && is_data(field) &&
                    family->types.count < MOST_TYPES_IN_GROUP &&
                    !g_hash_table_contains(layouts->known, field)) {
                    index = family->types.count;
                    VEC_PUSH_IN(&layouts->arena, family->types, field);
                }
                if (index != NO_SLOT)
                    VEC_PUSH_IN(&layouts->arena, family->edges[i], index);
            }
        }
    }
}

typedef struct Row {
    Roles roles;
    Indices demands, cells;
    guint fields, nested;
    bool capped;
} Row;

/* Past the cap, fields share the slots of earlier ones. */
static guint
field_slot(Layouts *layouts, Row *row)
{
    row->capped |= row->fields >= MOST_FIELD_SLOTS;
    if (row->fields < MOST_FIELD_SLOTS) {
        VEC_PUSH_IN(&layouts->arena, row->demands, row->roles.count);
        VEC_PUSH_IN(&layouts->arena, row->roles, SLOT_SUMMED);
    }
    return row->demands.items[row->fields++ % MOST_FIELD_SLOTS];
}

static Part
field_part(Layouts *layouts, const Family *family, Row *row, Type *field)
{
    static const guint8 in_field[] = {SLOT_SUMMED, SLOT_JOINED, SLOT_SUPPLIED};
    guint demand = counts_evaluations(layouts, field) ? field_slot(layouts, row) : NO_SLOT;
    guint member = index_in(family, field);
    if (member != NO_SLOT && family->layouts[member] != NULL)
        return (Part){demand, 0, family->layouts[member]};
    const Layout *layout = layout_of(layouts, field);
    if (row->nested + layout->size > MOST_NESTED_SLOTS) {
        row->capped = true;
        layout = &opaque_layout;
    }
    row->nested += layout->size;
    FOR_EACH (cell, layout->cells)
        VEC_PUSH_IN(&layouts->arena, row->cells, row->roles.count + cell);
    return embed(layouts, &row->roles, demand, layout, in_field);
}

/* Numbers are left out where the slots are many. */
static bool
has_cell(const Layouts *layouts, const Type *type)
{
    return layouts->subject != COUNT_USES && !type_is_unboxed_tuple(type) &&
           !(layouts->subject == COUNT_ALL_REFERENCES && type_is_flat(type));
}

/* Members of its own group, at offset 0, may not be finished. */
static guint
data_hash(const Layout *layout)
{
    if (layout->library_con == NULL)
        return layout->size;
    guint hash = layout->size + layout->library_con->name.id;
    FOR_EACH (con, layout->library_con->constructors)
        FOR_INDEX (i, con->fields)
            if (layout->fields[con->tag][i].offset > 0)
                hash = hash * 31 + layout->fields[con->tag][i].layout->hash;
    return hash;
}

static bool
holds_a_member(const Family *family, Indices members, const Type *type)
{
    FOR_EACH (arg, type->args) {
        FOR_EACH (member, members)
            if (type_equal(arg, family->types.items[member]))
                return true;
        if (holds_a_member(family, members, arg))
            return true;
    }
    return false;
}

static void
lay_out_group(Layouts *layouts, Family *family, Indices members)
{
    FOR_EACH (member, members)
        family->layouts[member] = ARENA_NEW(&layouts->arena, Layout);
    Row row = {0};
    bool own_cell = has_cell(layouts, family->types.items[members.items[0]]);
    if (own_cell) {
        VEC_PUSH_IN(&layouts->arena, row.cells, 0);
        VEC_PUSH_IN(&layouts->arena, row.roles, SLOT_SUPPLIED);
    }
    FOR_EACH (member, members) {
        Type *type = family->types.items[member];
        Part **fields = ARENA_NEW_ARRAY(&layouts->arena, Part *, type->con->constructors.count);
        FOR_EACH (con, type->con->constructors) {
            fields[con->tag] = ARENA_NEW_ARRAY(&layouts->arena, Part, con->fields.count);
            FOR_INDEX (i, con->fields)
                fields[con->tag][i] =
                    field_part(layouts, family, &row, field_representation(layouts, type, con, i));
        }
        family->layouts[member]->fields = fields;
    }
    FOR_EACH (member, members) {
        const TyCon *con = family->types.items[member]->con;
        Layout *layout = g_steal_pointer(&family->layouts[member]);
        layout->kind = LAYOUT_DATA;
        layout->con = con;
        layout->size = row.roles.count;
        layout->roles = row.roles.items;
        layout->cells = row.cells;
        layout->has_cell = own_cell;
        layout->capped = row.capped;
        layout->library_con = span_is_users(con->name.span) ? NULL : con;
        layout->hash = data_hash(layout);
        g_hash_table_insert(layouts->known, family->types.items[member], layout);
    }
    /* A container is in the group only for what it holds. Laid out again, it gets its own slots. */
    bool fits =
        layouts->subject == COUNT_USES && !row.capped && row.roles.count <= MOST_UNSHARED_SLOTS;
    FOR_EACH (member, members)
        if (fits && holds_a_member(family, members, family->types.items[member]))
            g_hash_table_remove(layouts->known, family->types.items[member]);
}

static const Layout *
data_layout(Layouts *layouts, Type *type)
{
    Family family = {0};
    discover(layouts, &family, type);
    Components groups = graph_components(&layouts->arena, family.edges, family.types.count);
    FOR_EACH (group, groups)
        lay_out_group(layouts, &family, group.nodes);
    const Layout *layout = g_hash_table_lookup(layouts->known, type);
    return layout != NULL ? layout : data_layout(layouts, type);
}

const Layout *
layout_of(Layouts *layouts, Type *type)
{
    type = layout_representation(layouts, type);
    const Layout *layout = g_hash_table_lookup(layouts->known, type);
    if (layout != NULL)
        return layout;
    if (layouts->subject != COUNT_USES && type->con->unlifted && type_is_known(type, "Array#"))
        return &array_layout;
    if (layouts->depth >= DEEPEST_NESTING || !(type_is_function(type) || is_data(type)))
        return &opaque_layout;
    /* Each nested family may hold a whole group, so it counts for more than an arrow. */
    guint weight = type_is_function(type) ? 1 : DEEPEST_NESTING / 4;
    layouts->depth += weight;
    layout = type_is_function(type) ? function_layout(layouts, type) : data_layout(layouts, type);
    layouts->depth -= weight;
    return layout;
}

static bool alike(const Layout *left, const Layout *right, int *fuel);

static bool
parts_alike(const Part *left, const Part *right, int *fuel)
{
    return left->demand == right->demand && left->offset == right->offset &&
           alike(left->layout, right->layout, fuel);
}

static bool
fields_alike(const Layout *left, const Layout *right, int *fuel)
{
    FOR_EACH (con, left->library_con->constructors) {
        FOR_INDEX (i, con->fields) {
            const Part *first = &left->fields[con->tag][i], *second = &right->fields[con->tag][i];
            bool recurs = first->layout == left;
            if (recurs != (second->layout == right) ||
                !(recurs ? first->demand == second->demand : parts_alike(first, second, fuel)))
                return false;
        }
    }
    return true;
}

static bool
alike(const Layout *left, const Layout *right, int *fuel)
{
    if (left == right)
        return true;
    if (--*fuel < 0 || left->kind != right->kind || left->size != right->size ||
        left->hash != right->hash || left->library_con != right->library_con)
        return false;
    if (left->kind == LAYOUT_FUNCTION)
        return parts_alike(&left->argument, &right->argument, fuel) &&
               parts_alike(&left->result, &right->result, fuel);
    if (left->library_con != NULL)
        return fields_alike(left, right, fuel);
    return left->size == 0 || memcmp(left->roles, right->roles, left->size) == 0;
}

bool
layouts_alike(const Layout *left, const Layout *right)
{
    return alike(left, right, &(int){MOST_PARTS_COMPARED});
}
