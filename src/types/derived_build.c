/* Shorthand for writing derived methods. */
#include "types/derived.h"

bool
is_enumeration(const TyCon *type)
{
    FOR_EACH (con, type->constructors)
        if (con->fields.count > 0)
            return false;
    return true;
}

Var *
fresh_var(const Derivation *derivation, const char *name)
{
    return var_new(symbol(name), derivation->span, NULL);
}

Vars
field_vars(const Derivation *derivation, const DataCon *con, const char *prefix)
{
    Vars vars = VEC_SIZED(Vars, con->fields.count);
    FOR_INDEX (i, vars)
        vars.items[i] = var_new(symbol_printf("%s%u", prefix, i + 1), derivation->span, NULL);
    return vars;
}

AstExpr *
mention(const Derivation *derivation, Var *var)
{
    return build_var(derivation->span, var);
}

AstPat *
pattern_of(const Derivation *derivation, Var *var)
{
    return build_var_pattern(derivation->span, var);
}

AstPat *
bind_fields(const Derivation *derivation, DataCon *con, Vars fields)
{
    AstPats patterns = {0};
    FOR_EACH (field, fields)
        VEC_PUSH(patterns, pattern_of(derivation, field));
    return build_con_pattern(derivation->span, con, patterns);
}

AstExpr *
construct(const Derivation *derivation, DataCon *con, Vars fields)
{
    AstExprs args = {0};
    FOR_EACH (field, fields)
        VEC_PUSH(args, mention(derivation, field));
    return build_apply(derivation->span, build_con(derivation->span, con), args);
}

AstExpr *
known_constant(const Derivation *derivation, const char *constructor)
{
    return build_con(derivation->span, known_con(constructor));
}

AstExpr *
integer_of(const Derivation *derivation, gint64 value)
{
    return build_integer(derivation->span, value);
}

AstExpr *
string_of(const Derivation *derivation, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *formatted = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return build_string(derivation->span, formatted);
}

AstExpr *
call_known(const Derivation *derivation, const char *name, AstExprs args)
{
    derivation->checker->span = derivation->span;
    return build_apply(derivation->span,
                       mention(derivation, library_var(derivation->checker, name)), args);
}

AstExpr *
tag_of(const Derivation *derivation, Var *var)
{
    return CALL(derivation, "constructorTag", mention(derivation, var));
}

AstExpr *
pair_of(const Derivation *derivation, AstExpr *first, AstExpr *second)
{
    return build_tuple(derivation->span, VEC_OF(AstExprs, first, second));
}

AstExpr *
conjunction(const Derivation *derivation, AstExprs conditions)
{
    AstExpr *all = NULL;
    FOR_EACH_REVERSED (condition, conditions)
        all = all == NULL
                  ? condition
                  : build_if(derivation->span, condition, all, known_constant(derivation, "False"));
    return all;
}

void
define_method(const Derivation *derivation, const char *name, AstClauses clauses)
{
    const Global *method = library_var(derivation->checker, name)->global;
    Var *var = derivation->body->instance->methods.items[method->method_index];
    VEC_PUSH(derivation->body->bindings, build_function(derivation->span, var, clauses));
}

void
define_by_clause(const Derivation *derivation, const char *name, AstClause *clause)
{
    define_method(derivation, name, VEC_OF(AstClauses, clause));
}

void
define_constant(const Derivation *derivation, const char *name, AstExpr *value)
{
    define_by_clause(derivation, name, build_clause(derivation->span, (AstPats){0}, value));
}
