#include "entities/universe.h"

Universe *universe;

void
universe_adopt(Universe *image)
{
    universe = image;
    symbol_table = &image->symbols;
    source_table = &image->sources;
}

static TyCon *
built_in(const char *name, TyConKind sort, guint arity)
{
    TyCon *con = tycon_new(symbol(name), (Span){0}, sort);
    con->kind = universe->star->bare;
    for (guint i = 0; i < arity; i++) {
        Symbol *param = i < 26 ? symbol_printf("%c", 'a' + i) : symbol_printf("t%u", i);
        VEC_PUSH(con->params, tyvar_new(param, universe->star->bare));
        con->kind = type_function(universe->star->bare, con->kind);
    }
    return con;
}

void
universe_create(void)
{
    universe_adopt(NEW(Universe));
    universe->star = tycon_new(symbol("*"), (Span){0}, TYCON_BUILT_IN);
    universe->constraint = built_in("Constraint", TYCON_BUILT_IN, 0);
    universe->any_kind = built_in("k", TYCON_BUILT_IN, 0);
    Type *star = universe->star->kind = universe->star->bare;

    universe->arrow = built_in("->", TYCON_BUILT_IN, 0);
    universe->arrow->kind = type_function(star, type_function(star, star));
    universe->arrow->params =
        VEC_OF(TyVars, tyvar_new(symbol("a"), star), tyvar_new(symbol("b"), star));

    universe->list = built_in("[]", TYCON_DATA, 1);
    Type *element = universe->list->params.items[0]->type;
    universe->nil = datacon_new(symbol("[]"), (Span){0}, universe->list);
    universe->cons = datacon_new(symbol(":"), (Span){0}, universe->list);
    universe->cons->is_infix = true;
    universe->cons->name.fixity = (Fixity){ASSOC_RIGHT, 5};
    VEC_PUSH(universe->cons->fields, (Field){.type = element});
    VEC_PUSH(universe->cons->fields, (Field){.type = type_list(element)});
}

static TyCon *
new_tuple(guint size, bool unboxed)
{
    g_autofree char *commas = g_strnfill(MAX(size, 1) - 1, ',');
    const char *hash = unboxed ? "#" : "";
    g_autofree char *name =
        g_strdup_printf("(%s%s%s)", hash, unboxed && size == 1 ? "_" : commas, hash);
    TyCon *tuple = built_in(name, unboxed ? TYCON_UNBOXED_TUPLE : TYCON_TUPLE, size);
    tuple->unlifted = unboxed;
    DataCon *con = datacon_new(tuple->name.text, (Span){0}, tuple);
    FOR_EACH (param, tuple->params)
        VEC_PUSH(con->fields, (Field){.type = param->type});
    return tuple;
}

TyCon *
tuple_tycon(guint size)
{
    g_assert(size != 1 && size <= LARGEST_TUPLE);
    if (universe->tuples[size] == NULL)
        universe->tuples[size] = new_tuple(size, false);
    return universe->tuples[size];
}

TyCon *
unboxed_tuple_tycon(guint size)
{
    g_assert(size <= LARGEST_TUPLE);
    if (universe->unboxed_tuples[size] == NULL)
        universe->unboxed_tuples[size] = new_tuple(size, true);
    return universe->unboxed_tuples[size];
}

void
register_known(Namespace space, Name *entity)
{
    Name *displaced = known_entity(space, entity->text);
    if (displaced != NULL)
        displaced->is_known = false;
    entity->is_known = true;
    map_put(&universe->known[space], entity->text->id, entity);
}

Name *
known_entity(Namespace space, const Symbol *text)
{
    return map_get(&universe->known[space], text->id);
}

Var *
known_var(const char *name)
{
    return (Var *)known_entity(SPACE_VAR, symbol(name));
}

DataCon *
known_con(const char *name)
{
    return (DataCon *)known_entity(SPACE_CON, symbol(name));
}

TyCon *
known_tycon(const char *name)
{
    return (TyCon *)known_entity(SPACE_TYPE, symbol(name));
}

Type *
known_type(const char *name)
{
    TyCon *con = known_tycon(name);
    if (con == NULL)
        g_error("the library does not define the type %s", name);
    return con->sort == TYCON_SYNONYM ? con->expansion : con->bare;
}

static TyCon *
tycon_for_value(const void *value, Symbol *text)
{
    TyCon *con = map_get(&universe->promoted, map_address_key(value));
    if (con == NULL) {
        con = tycon_new(text, (Span){0}, TYCON_DATA);
        con->name.origin = ORIGIN_FOREIGN;
        con->kind = universe->any_kind->bare;
        map_put(&universe->promoted, map_address_key(value), con);
    }
    return con;
}

TyCon *
promoted_tycon(const DataCon *con)
{
    return tycon_for_value(con, symbol_printf("'%s", con->name.text->text));
}

TyCon *
literal_tycon(Symbol *spelling)
{
    return tycon_for_value(spelling, spelling);
}
