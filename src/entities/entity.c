#include "entities/universe.h"

Name
name_new(Symbol *text, Span span)
{
    return (Name){.text = text, .span = span, .id = fresh_id(), .fixity = {ASSOC_LEFT, 9}};
}

Var *
var_new(Symbol *text, Span span, Type *type)
{
    Var *var = NEW(Var);
    var->name = name_new(text, span);
    var->type = type;
    return var;
}

Var *
var_new_global(Symbol *text, Span span, Type *type, GlobalRole role)
{
    Var *var = var_new(text, span, type);
    var->global = NEW_WITH(Global, .role = role);
    return var;
}

void
var_make_opaque(Var *var, Var *stand_in)
{
    var->global->binding = NULL;
    var->global->stand_in = stand_in;
    var->global->is_opaque = var->global->loops = true;
    var->global->weight = G_MAXUINT16;
    var->inlining = INLINE_NEVER;
}

TyCon *
tycon_new(Symbol *text, Span span, TyConKind sort)
{
    TyCon *con = NEW_WITH(TyCon, .name = name_new(text, span), .sort = sort);
    con->bare = NEW_WITH(Type, .kind = TYPE_CON, .closed = true, .con = con);
    if (sort == TYCON_CLASS)
        con->class = NEW_WITH(Class, .con = con);
    return con;
}

DataCon *
datacon_new(Symbol *text, Span span, TyCon *owner)
{
    DataCon *con = NEW_WITH(DataCon, .name = name_new(text, span), .owner = owner,
                            .tag = owner->constructors.count);
    VEC_PUSH(owner->constructors, con);
    return con;
}

static Var *
hidden_function(const Name *namesake)
{
    Var *var = var_new_global(namesake->text, namesake->span, NULL, ROLE_PLAIN);
    var->name.origin = ORIGIN_FOREIGN;
    var->name.module = namesake->module;
    var->name.fixity = namesake->fixity;
    var->written = true;
    var_make_opaque(var, NULL);
    return var;
}

PatternSynonym *
opaque_synonym(const Name *synonym)
{
    return NEW_WITH(PatternSynonym, .view = hidden_function(synonym),
                    .builder = hidden_function(synonym));
}

Given *
given_new(Type *predicate)
{
    return NEW_WITH(Given, .id = fresh_id(), .predicate = predicate);
}

static TyVars
datacon_vars(const DataCon *con)
{
    TyVars vars = VEC_FROM(con->owner->params, 0);
    VEC_APPEND(vars, con->existentials);
    return vars;
}

Type *
datacon_type(const DataCon *con)
{
    Type *type = type_con(con->owner, types_of_tyvars(con->owner->params));
    FOR_EACH_REVERSED (field, con->fields)
        type = type_function(field.type, type);
    return type_forall(datacon_vars(con), con->context, type);
}

Type *
datacon_instantiate(const DataCon *con, Type *type, Types types)
{
    return type_substitute(
        type, con->existentials.count == 0 ? con->owner->params : datacon_vars(con), types);
}

Type *
datacon_field_type(const DataCon *con, guint index, Types types)
{
    return datacon_instantiate(con, con->fields.items[index].type, types);
}

const char *
prover_name(Prover prover)
{
    static const char *const names[] = {"nothing", "demand",   "count", "remove-updates",
                                        "effects", "closures", "order"};
    return names[prover];
}
