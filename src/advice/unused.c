/* Arguments and fields that nothing uses. */
#include "advice/advice.h"
#include "advice/uses.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "rename/module.h"

/* A function that is passed around, or implements a method, has its shape chosen for it. */
static bool
chooses_its_arguments(const BinderIndex *binder_index, const Function *function)
{
    const Var *var = function->var;
    if (var == NULL || !var->written || (var->global != NULL && var->global->role != ROLE_PLAIN))
        return false;
    FOR_EACH (occasion, home_of(binder_index, var)->occasions)
        if (!is_call_with(occasion, function->params.count))
            return false;
    return true;
}

/* Such an argument may be there only to carry its type. */
static bool
may_pick_an_instance(const Function *function, const Var *param)
{
    TyVars vars = type_bound_vars(function->var->type);
    Types context = type_context(function->var->type);
    FOR_EACH (var, vars) {
        bool constrained = false, elsewhere = false;
        FOR_EACH (predicate, context)
            constrained |= type_mentions(predicate, var);
        Type *type = type_body(function->var->type);
        for (guint i = 0; i < function->params.count && type_is_function(type); i++) {
            elsewhere |=
                function->params.items[i] != param && type_mentions(type->args.items[0], var);
            type = type->args.items[1];
        }
        if (constrained && !elsewhere && !type_mentions(type, var))
            return true;
    }
    return false;
}

/* The first mention of the parameter, under any of its names, that hands it to a call. */
static const Occasion *
first_handing_on(const BinderIndex *binder_index, const Var *param)
{
    guint column = 0;
    AstClauses clauses = parameter_clauses(binder_index, param, &column);
    FOR_EACH (clause, clauses) {
        const Ident *name = pattern_name(clause->patterns.items[column]);
        const Home *home = name != NULL ? home_of(binder_index, name->var) : NULL;
        for (guint i = 0; home != NULL && i < home->occasions.count; i++)
            if (home->occasions.items[i].parent != NULL)
                return &home->occasions.items[i];
    }
    return NULL;
}

static void
warn_of_argument(const BinderIndex *binder_index, Warnings *warnings, const Function *function,
                 const Var *param)
{
    const Ident *name = parameter_name(binder_index, param);
    if (name == NULL || name->text->text[0] == '_' || may_pick_an_instance(function, param))
        return;
    Warning *warning =
        warning_add(warnings, WARNING_UNUSED_ARGUMENT, name->span,
                    "%s never uses its argument `%s`.", function_label(function), name->text->text);
    const Occasion *occasion = first_handing_on(binder_index, param);
    if (occasion != NULL)
        notes_add(&warning->notes, occasion->mention->span,
                  "It is handed on here, but its value is never needed.");
    warning->remedy = lasting_printf("remove the argument, or call it `_%s` if it has to stay.",
                                     name->text->text);
}

void
find_unused_arguments(const BinderIndex *binder_index, Warnings *warnings)
{
    FOR_EACH (function, binder_index->functions) {
        if (!chooses_its_arguments(binder_index, function))
            continue;
        const Signature *signature = function->var->facts.signature;
        if (signature == NULL || signature->diverges)
            continue;
        for (guint i = 0; i < MIN(signature->args.count, function->params.count); i++) {
            const Var *param = function->params.items[i];
            if (signature->args.items[i]->uses == NEVER && !type_is_unlifted(param->type))
                warn_of_argument(binder_index, warnings, function, param);
        }
    }
}

static void
note_reachable(Map *reachable, const Type *type)
{
    type = type_body((Type *)type);
    FOR_EACH (arg, type->args)
        note_reachable(reachable, arg);
    if (type->kind != TYPE_CON || name_is_imported(&type->con->name) ||
        map_get(reachable, type->con->name.id) != NULL)
        return;
    map_put(reachable, type->con->name.id, type->con);
    FOR_EACH (con, type->con->constructors)
        FOR_EACH (field, con->fields)
            note_reachable(reachable, field.type);
}

/* The types whose values a library's users can get hold of. They may import the constructors from
 * another of its modules, or read the fields through an instance of their own. */
static Map
reachable_types(const Program *program)
{
    Map reachable = {0};
    if (program->main != NULL)
        return reachable;
    FOR_EACH (binding, program->bindings)
        if (binding->var->global->exported)
            note_reachable(&reachable, binding->var->type);
    FOR_EACH (type, program->datatypes)
        FOR_EACH (con, type->constructors)
            if (module_export(VEC_LAST(program->modules), SPACE_CON, con->name.text) == &con->name)
                note_reachable(&reachable, type->bare);
    return reachable;
}

/* Such a field may be there only to fix a type. */
static bool
is_witness(const DataCon *con, const Field *field)
{
    FOR_EACH (var, con->existentials)
        if (con->context.count > 0 && type_mentions(field->type, var))
            return true;
    return false;
}

static void
warn_of_field(Warnings *warnings, const AstConstructor *syntax, guint index)
{
    const AstField *field = &syntax->fields.items[index];
    const char *con = syntax->name.text->text;
    Warning *warning = NULL;
    if (field->name.text == NULL)
        warning = warning_add(warnings, WARNING_UNUSED_FIELD, field->type->span,
                              "Field %u of `%s` is never read.", index + 1, con);
    else if (field->name.text->text[0] != '_')
        warning = warning_add(warnings, WARNING_UNUSED_FIELD, field->name.span,
                              "The field `%s` of `%s` is never read.", field->name.text->text, con);
    if (warning != NULL)
        warning->remedy = "remove the field, and the code that computes it.";
}

static void
note_built(Expr *expr, void *built)
{
    if (expr->kind == EXPR_CON)
        map_put(built, expr->con.con->name.id, expr);
}

void
find_unused_fields(const BinderIndex *binder_index, Warnings *warnings)
{
    const Program *program = binder_index->program;
    Map read = {0}, built = {0}, reachable = reachable_types(program);
    FOR_EACH (home, binder_index->homes)
        if (home->kind == HOME_FIELD && home->var->facts.proved[CLAIM_ABSENT] == UNPROVED)
            map_put(&read, map_pair_key(home->alt->con->name.id, home->index), home);
    FOR_EACH (binding, program->bindings)
        expr_each_node(binding->value, note_built, &built);

    FOR_EACH (module, program->modules) {
        FOR_EACH (decl, module->syntax->body->decls) {
            if (decl->kind != DECL_DATA || decl->type.is_newtype)
                continue;
            FOR_EACH (syntax, decl->type.constructors) {
                const DataCon *con = syntax->name.con;
                for (guint i = 0; map_get(&built, con->name.id) && i < con->fields.count; i++)
                    if (map_get(&read, map_pair_key(con->name.id, i)) == NULL &&
                        map_get(&reachable, con->owner->name.id) == NULL &&
                        !is_witness(con, &con->fields.items[i]))
                        warn_of_field(warnings, syntax, i);
            }
        }
    }
}
