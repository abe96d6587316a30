#include "entities/universe.h"

enum {
    RECENT_BITS = 13,
    SUBSTITUTION_BITS = 10,
    MOST_REMEMBERED_VARS = 3,
    MOST_ARGS_ON_STACK = 4,
};

TyVar *
tyvar_new(Symbol *name, Type *kind)
{
    TyVar *var = NEW_WITH(TyVar, .name = name, .id = fresh_id(), .kind = kind);
    var->type = NEW_WITH(Type, .kind = TYPE_VAR, .var = var);
    return var;
}

static bool
may_change(const Type *type)
{
    return type->kind == TYPE_META || type->has_meta;
}

void
type_refresh(Type *type)
{
    bool is_forall = type->kind == TYPE_FORALL;
    Types parts = is_forall ? type->forall.context : type->args;
    bool closed = type->kind == TYPE_CON, has_meta = is_forall && may_change(type->forall.body);
    guint size = is_forall ? type->forall.body->size + 1 : 0;
    FOR_EACH (part, parts) {
        closed &= part->closed;
        has_meta |= may_change(part);
        size = MIN(size, G_MAXUINT16) + part->size + 1;
    }
    size = MIN(size, G_MAXUINT16);
    /* Writing would copy a page of the embedded library. */
    if (type->closed != closed || type->size != size || type->has_meta != has_meta) {
        type->has_meta = has_meta;
        type->closed = closed;
        type->size = size;
    }
}

typedef struct Recent {
    guint64 hash;
    Type *type;
} Recent;

/* Passes make the same few types over and over. Equal ones that are shared stay in the cache, and
 * compare at once. The place's type is NULL unless it is this one. */
static inline Recent *
place_among_recent(const Type *head, Types args)
{
    static Recent recent[1 << RECENT_BITS];
    guint64 hash = (gsize)head->con;
    FOR_EACH (arg, args)
        hash = (hash + (gsize)arg) * 0x9E3779B97F4A7C15U;
    Recent *place = &recent[hash >> (64 - RECENT_BITS)];
    const Type *type = place->type;
    bool is_same = place->hash == hash && type != NULL && type->con == head->con &&
                   type->args.count == args.count;
    for (guint i = 0; is_same && i < args.count; i++)
        is_same = type->args.items[i] == args.items[i];
    if (!is_same)
        *place = (Recent){hash, NULL};
    return place;
}

/* Shares the array of arguments, unless it is `borrowed`. */
static Type *
with_args(const Type *head, Types args, bool borrowed)
{
    Recent *place = place_among_recent(head, args);
    if (place->type != NULL)
        return place->type;
    Type *type = NEW_COPY(Type, head);
    type->args = borrowed ? VEC_COPY(args) : (Types){args.items, args.count, 0};
    type_refresh(type);
    place->type = may_change(type) ? NULL : type;
    return type;
}

Type *
type_shared(Type *type)
{
    if (type->kind == TYPE_FORALL || type->args.count == 0 || may_change(type))
        return type;
    Recent *place = place_among_recent(type, type->args);
    place->type = place->type != NULL ? place->type : type;
    return place->type;
}

Type *
type_con(TyCon *con, Types args)
{
    return args.count == 0 ? con->bare : with_args(con->bare, args, false);
}

Type *
type_apply(Type *head, Types args)
{
    g_assert(head->kind != TYPE_FORALL || args.count == 0);
    if (args.count == 0)
        return head;
    if (head->args.count == 0)
        return with_args(head, args, false);
    Types all = VEC_FROM(head->args, 0);
    VEC_APPEND(all, args);
    return with_args(head, all, false);
}

Type *
type_function(Type *from, Type *to)
{
    return with_args(universe->arrow->bare, (Types){(Type *[]){from, to}, 2, 0}, true);
}

Type *
type_functions(Types from, Type *to)
{
    FOR_EACH_REVERSED (argument, from)
        to = type_function(argument, to);
    return to;
}

Type *
type_list(Type *element)
{
    return type_con(universe->list, VEC_OF(Types, element));
}

Type *
type_tuple(Types parts)
{
    return type_con(tuple_tycon(parts.count), parts);
}

Type *
type_forall(TyVars vars, Types context, Type *body)
{
    if (vars.count == 0 && context.count == 0)
        return body;
    Type *type = NEW(Type);
    type->kind = TYPE_FORALL;
    type->forall.vars = VEC_FROM(vars, 0);
    type->forall.context = VEC_FROM(context, 0);
    type->forall.body = type_body(body);
    if (body->kind == TYPE_FORALL) {
        VEC_APPEND(type->forall.vars, body->forall.vars);
        VEC_APPEND(type->forall.context, body->forall.context);
    }
    type_refresh(type);
    return type;
}

Types
types_of_tyvars(TyVars vars)
{
    Types types = VEC_SIZED(Types, vars.count);
    FOR_INDEX (i, vars)
        types.items[i] = vars.items[i]->type;
    return types;
}

bool
type_is_function(const Type *type)
{
    return type_has_con(type, universe->arrow) && type->args.count == 2;
}

guint
type_arrow_count(Type *type)
{
    guint count = 0;
    for (type = type_body(type); type_is_function(type); type = type->args.items[1])
        count++;
    return count;
}

bool
type_is_unlifted(const Type *type)
{
    return type->kind == TYPE_CON && type->con->unlifted;
}

bool
type_mentions(const Type *type, const TyVar *var)
{
    if (type->closed)
        return false;
    bool is_forall = type->kind == TYPE_FORALL;
    Types parts = is_forall ? type->forall.context : type->args;
    FOR_EACH (part, parts)
        if (type_mentions(part, var))
            return true;
    return is_forall ? type_mentions(type->forall.body, var)
                     : type->kind == TYPE_VAR && type->var == var;
}

typedef struct Replacements {
    TyVars vars;
    Types types;
    TypeLookup *outer;
    void *outer_data;
} Replacements;

static Type *
find_replacement(const TyVar *var, void *data)
{
    const Replacements *replacements = data;
    FOR_INDEX (i, replacements->vars)
        if (replacements->vars.items[i] == var)
            return replacements->types.items[i];
    return replacements->outer != NULL ? replacements->outer(var, replacements->outer_data) : NULL;
}

Types
types_substitute_with(Types types, TypeLookup *lookup, void *data)
{
    Types result = types;
    FOR_INDEX (i, types) {
        Type *replaced = type_substitute_with(types.items[i], lookup, data);
        if (replaced == types.items[i])
            continue;
        if (result.items == types.items)
            result = VEC_COPY(types);
        result.items[i] = replaced;
    }
    return result;
}

Type *
type_substitute_with(Type *type, TypeLookup *lookup, void *data)
{
    if (type->closed)
        return type;
    if (type->kind == TYPE_FORALL) {
        TyVars fresh = {0};
        FOR_EACH (var, type->forall.vars)
            VEC_PUSH(fresh, tyvar_new(var->name, var->kind));
        Replacements inner = {type->forall.vars, types_of_tyvars(fresh), lookup, data};
        return type_forall(fresh,
                           types_substitute_with(type->forall.context, find_replacement, &inner),
                           type_substitute_with(type->forall.body, find_replacement, &inner));
    }
    if (type->kind == TYPE_CON && type->args.count <= MOST_ARGS_ON_STACK) {
        Type *replaced[MOST_ARGS_ON_STACK];
        bool differs = false;
        FOR_INDEX (i, type->args) {
            replaced[i] = type_substitute_with(type->args.items[i], lookup, data);
            differs |= replaced[i] != type->args.items[i];
        }
        return differs ? with_args(type, (Types){replaced, type->args.count, 0}, true) : type;
    }
    Types args = types_substitute_with(type->args, lookup, data);
    Type *head = type->kind == TYPE_VAR ? lookup(type->var, data) : NULL;
    if (head != NULL)
        return type_apply(head, args);
    return args.items == type->args.items ? type : with_args(type, args, false);
}

typedef struct Substitution {
    const Type *type;
    const void *operands[2 * MOST_REMEMBERED_VARS];
    Type *result;
} Substitution;

/* The library's functions and constructors are used at the same types again and again. */
Type *
type_substitute(Type *type, TyVars vars, Types replacements)
{
    static Substitution recent[1 << SUBSTITUTION_BITS];
    g_assert(vars.count == replacements.count);
    Replacements all = {.vars = vars, .types = replacements};
    if (vars.count == 0 || type->closed)
        return type;
    if (vars.count > MOST_REMEMBERED_VARS || type->size == 0 || may_change(type))
        return type_substitute_with(type, find_replacement, &all);

    Substitution asked = {.type = type};
    guint64 hash = (gsize)type;
    FOR_INDEX (i, vars) {
        asked.operands[i] = vars.items[i];
        asked.operands[MOST_REMEMBERED_VARS + i] = replacements.items[i];
        hash = (hash + (gsize)replacements.items[i]) * 0x9E3779B97F4A7C15U;
    }
    Substitution *known = &recent[hash >> (64 - SUBSTITUTION_BITS)];
    if (known->type == type && memcmp(known->operands, asked.operands, sizeof asked.operands) == 0)
        return known->result;
    asked.result = type_substitute_with(type, find_replacement, &all);
    if (asked.result->closed)
        *known = asked;
    return asked.result;
}

Types
types_substitute(Types types, TyVars vars, Types replacements)
{
    Replacements all = {.vars = vars, .types = replacements};
    return vars.count == 0 ? types : types_substitute_with(types, find_replacement, &all);
}

Type *
type_instantiate(Type *type, Types args)
{
    return type_substitute(type_body(type), type_bound_vars(type), args);
}

bool
types_equal(Types left, Types right)
{
    if (left.count != right.count)
        return false;
    FOR_INDEX (i, left)
        if (!type_equal(left.items[i], right.items[i]))
            return false;
    return true;
}

bool
type_equal(const Type *left, const Type *right)
{
    if (left == right)
        return true;
    if (left->kind != right->kind)
        return false;
    if (left->kind != TYPE_FORALL) /* The three kinds of head share one place. */
        return left->con == right->con && types_equal(left->args, right->args);
    if (left->forall.vars.count != right->forall.vars.count)
        return false;
    TyVars vars = right->forall.vars;
    Types renamed = types_of_tyvars(left->forall.vars);
    return types_equal(left->forall.context,
                       types_substitute(right->forall.context, vars, renamed)) &&
           type_equal(left->forall.body, type_substitute(right->forall.body, vars, renamed));
}

bool
type_match(const Type *pattern, Type *type, TyVars vars, Types found)
{
    if (pattern->closed || pattern->kind == TYPE_FORALL || type->kind == TYPE_FORALL)
        return type_equal(pattern, type);
    if (type->args.count < pattern->args.count)
        return false;

    guint extra = type->args.count - pattern->args.count;
    Type **slot = NULL;
    FOR_INDEX (i, vars)
        if (pattern->kind == TYPE_VAR && pattern->var == vars.items[i])
            slot = &found.items[i];
    if (slot != NULL) {
        Type *head = pattern->args.count == 0
                         ? type
                         : with_args(type, VEC_SLICE(type->args, 0, extra), false);
        if (*slot != NULL && !type_equal(*slot, head))
            return false;
        *slot = head;
    } else if (extra > 0 || pattern->kind != type->kind || pattern->con != type->con) {
        return false;
    }
    FOR_INDEX (i, pattern->args)
        if (!type_match(pattern->args.items[i], type->args.items[extra + i], vars, found))
            return false;
    return true;
}

static Type *
note_variable(const TyVar *var, void *data)
{
    TyVars *found = data;
    FOR_EACH (known, *found)
        if (known == var)
            return NULL;
    VEC_PUSH(*found, (TyVar *)var);
    return NULL;
}

TyVars
types_free_variables(Types types)
{
    TyVars found = {0};
    types_substitute_with(types, note_variable, &found);
    return found;
}
