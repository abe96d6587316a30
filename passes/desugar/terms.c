/* The small pieces of Core that the desugarer builds with: types, temporaries and lets. */
#include "passes/desugar/desugarer.h"

/* Types and evidence */

static Type *
renamed_type(const TyVar *var, void *desugarer)
{
    return map_get(&((Desugarer *)desugarer)->renamed, var->id);
}

static Evidence *
renamed_given(const Given *given, void *desugarer)
{
    return map_get(&((Desugarer *)desugarer)->renamed, given->id);
}

Type *
core_type(Desugarer *desugarer, Type *type)
{
    type = solved_type(type);
    return desugarer->renamed.count == 0 ? type
                                         : type_substitute_with(type, renamed_type, desugarer);
}

Types
core_types(Desugarer *desugarer, Types types)
{
    types = solved_types(types);
    return desugarer->renamed.count == 0 ? types
                                         : types_substitute_with(types, renamed_type, desugarer);
}

Evidence *
core_evidence(Desugarer *desugarer, Evidence *evidence)
{
    evidence = solved_evidence(evidence);
    if (desugarer->renamed.count == 0)
        return evidence;
    return evidence_substitute(evidence, renamed_type, renamed_given, desugarer);
}

Evidences
core_evidences(Desugarer *desugarer, Evidences evidence)
{
    Evidences result = VEC_SIZED(Evidences, evidence.count);
    FOR_INDEX (i, evidence)
        result.items[i] = core_evidence(desugarer, evidence.items[i]);
    return result;
}

void
rename_shared(Desugarer *desugarer, const Scheme *shared, Types types, Evidences evidence)
{
    FOR_INDEX (i, shared->tyvars)
        map_put_in(&desugarer->scratch, &desugarer->renamed, shared->tyvars.items[i]->id,
                   types.items[i]);
    FOR_INDEX (i, shared->givens)
        map_put_in(&desugarer->scratch, &desugarer->renamed, shared->givens.items[i]->id,
                   evidence.items[i]);
}

void
enter_abstraction(Desugarer *desugarer, const Scheme *scheme)
{
    FOR_EACH (given, scheme->givens)
        given->predicate = core_type(desugarer, given->predicate);
    if (scheme->shared != NULL)
        rename_shared(desugarer, scheme->shared, core_types(desugarer, scheme->types),
                      core_evidences(desugarer, scheme->evidence));
}

Scheme
fresh_scheme(Type *type, Type **body)
{
    Scheme scheme = {.type = type};
    TyVars bound = type_bound_vars(type);
    FOR_EACH (var, bound)
        VEC_PUSH(scheme.tyvars, tyvar_new(var->name, var->kind));
    Types own = types_of_tyvars(scheme.tyvars);
    Types context = types_substitute(type_context(type), bound, own);
    FOR_EACH (predicate, context)
        VEC_PUSH(scheme.givens, given_new(predicate));
    *body = type_instantiate(type, own);
    return scheme;
}

Evidences
evidence_of_givens(Givens givens)
{
    Evidences evidence = VEC_SIZED(Evidences, givens.count);
    FOR_INDEX (i, givens)
        evidence.items[i] = evidence_given(givens.items[i]);
    return evidence;
}

Binding *
binding_with_scheme(Var *var, const Scheme *scheme, Expr *value)
{
    return binding_new(var, scheme->tyvars, scheme->givens, value);
}

/* Terms */

static const char *
name_for_type(const Type *type)
{
    if (type->kind != TYPE_CON)
        return type->kind == TYPE_FORALL ? "f" : type->args.count > 0 ? "m" : "x";
    if (type->con == universe->arrow)
        return "f";
    if (type->con == universe->list)
        return type_is_known(type->args.items[0], "Char") ? "s" : "xs";
    if (type->con->sort == TYCON_TUPLE)
        return type->args.count > 0 ? "p" : "u";
    static const char *const usual[][2] = {{"Int", "n"},  {"Integer", "n"}, {"Int#", "n"},
                                           {"Char", "c"}, {"Bool", "b"},    {"IO", "act"}};
    for (guint i = 0; i < G_N_ELEMENTS(usual); i++)
        if (type_is_known(type, usual[i][0]))
            return usual[i][1];
    return "x";
}

Var *
temporary(Symbol *name, Span span, Type *type)
{
    if (name == NULL || symbol_is_operator(name))
        name = symbol(name_for_type(type));
    return var_new(name, span, type);
}

Expr *
known_ref(Desugarer *desugarer, Span span, const char *name, Types types, Evidences evidence)
{
    Var *var = known_var(name);
    if (var == NULL || var->type == NULL)
        g_error("%s needs '%s', which the library has not yet defined", describe_span(span), name);
    return expr_resolve_method(
        expr_ref(span, var, core_types(desugarer, types), core_evidences(desugarer, evidence)));
}

const char *
describe_span(Span span)
{
    Position from = span_position(span);
    if (from.source == NULL)
        return "<generated>";
    Position to = span_position((Span){MAX(span.start + 1, span.end) - 1, span.end});
    if (to.line != from.line)
        return lasting_printf("%s:(%u,%u)-(%u,%u)", from.path, from.line, from.column, to.line,
                              to.column);
    if (to.column == from.column)
        return lasting_printf("%s:%u:%u", from.path, from.line, from.column);
    return lasting_printf("%s:%u:%u-%u", from.path, from.line, from.column, to.column);
}

Expr *
raise_error(Desugarer *desugarer, Span span, const char *function, Type *type, const char *format,
            ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return expr_call(span,
                     known_ref(desugarer, span, function, VEC_OF(Types, type), (Evidences){0}),
                     VEC_OF(Exprs, expr_literal(span, literal_string(message))));
}

Expr *
branch(Span span, Expr *condition, Expr *then, Expr *otherwise, Type *type)
{
    TyCon *boolean = known_tycon("Bool");
    Alts alts = VEC_OF(Alts, {.con = boolean->constructors.items[true], .body = then},
                       {.con = boolean->constructors.items[false], .body = otherwise});
    return expr_case(span, condition, temporary(NULL, condition->span, boolean->bare), alts, type);
}

/* Pending bindings */

/* How many of the first `count` pending bindings are forced. */
static guint
forced_among(const Desugarer *desugarer, guint count)
{
    return count == 0 ? 0 : desugarer->pending.items[count - 1].forced;
}

void
push_pending(Desugarer *desugarer, PendingKind kind, Bindings bindings)
{
    guint forced = forced_among(desugarer, desugarer->pending.count) + (kind == PENDING_FORCE);
    VEC_PUSH_IN(&desugarer->scratch, desugarer->pending, (Pending){kind, forced, bindings});
}

void
push_binding(Desugarer *desugarer, Binding *binding)
{
    push_pending(desugarer, type_is_unlifted(binding->var->type) ? PENDING_FORCE : PENDING_LET,
                 VEC_OF(Bindings, binding));
}

void
push_value(Desugarer *desugarer, Var *var, Expr *value)
{
    push_binding(desugarer, binding_new(var, (TyVars){0}, (Givens){0}, value));
}

void
push_force(Desugarer *desugarer, Var *var, Expr *value)
{
    push_pending(desugarer, PENDING_FORCE,
                 VEC_OF(Bindings, binding_new(var, (TyVars){0}, (Givens){0}, value)));
}

Expr *
close_pending(Desugarer *desugarer, guint mark, Expr *body)
{
    Type *type = NULL;
    while (desugarer->pending.count > mark) {
        Pending pending = desugarer->pending.items[--desugarer->pending.count];
        const Binding *first = pending.bindings.items[0];
        if (pending.kind != PENDING_FORCE) {
            body = expr_let_group(body->span, pending.bindings, pending.kind == PENDING_RECURSIVE,
                                  body);
            continue;
        }
        type = type != NULL ? type : expr_type(body);
        body = expr_case(body->span, first->value, first->var, VEC_OF(Alts, {.body = body}), type);
    }
    return body;
}

Expr *
close_unless_value(Desugarer *desugarer, guint mark, Expr *body)
{
    ExprKind kind = expr_without_casts(body)->kind;
    bool is_value = kind == EXPR_CON || kind == EXPR_LAMBDA;
    bool forces = forced_among(desugarer, desugarer->pending.count) > forced_among(desugarer, mark);
    return is_value && !forces ? body : close_pending(desugarer, mark, body);
}

Expr *
atom_of(Desugarer *desugarer, Symbol *name, Expr *value)
{
    if (expr_is_atom(value))
        return value;
    Var *var = temporary(name, value->span, expr_type(value));
    push_value(desugarer, var, value);
    return expr_var(value->span, var);
}
