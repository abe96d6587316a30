/* Record construction, update and selection. */
#include "passes/desugar/desugarer.h"

static Expr *
open_missing_field(Desugarer *desugarer, Span span, const Var *selector, Type *type)
{
    Type *body;
    Scheme scheme = fresh_scheme(type, &body);
    Expr *failure = raise_error(
        desugarer, span, "missingField", body, "%s: Missing field in record construction %s\n",
        describe_span(span), selector != NULL ? selector->name.text->text : "");
    Var *var = temporary(symbol("missing"), span, type);
    push_binding(desugarer, binding_with_scheme(var, &scheme, failure));
    return expr_var(span, var);
}

Expr *
open_record_construction(Desugarer *desugarer, const AstExpr *syntax)
{
    const AstExpr *subject = syntax->record.subject;
    DataCon *con = subject->name.con;
    Types types = core_types(desugarer, subject->typed->types);
    Exprs args = VEC_SIZED(Exprs, con->fields.count);
    FOR_EACH (field, syntax->record.fields)
        args.items[field.index] = open_argument(desugarer, field.value);
    FOR_INDEX (i, args)
        if (args.items[i] == NULL)
            args.items[i] =
                open_missing_field(desugarer, syntax->span, con->fields.items[i].selector,
                                   datacon_field_type(con, i, types));
    return open_construction(desugarer, syntax->span, con, types,
                             core_evidences(desugarer, subject->typed->evidence), args);
}

/* An alternative that binds every field, and has no body yet. */
static Alt
unpack(DataCon *con, Span span, Types types)
{
    Alt alt = {.con = con, .fields = VEC_SIZED(Vars, con->fields.count)};
    types = VEC_FROM(types, 0);
    FOR_EACH (var, con->existentials) {
        VEC_PUSH(alt.tyvars, tyvar_new(var->name, var->kind));
        VEC_PUSH(types, VEC_LAST(alt.tyvars)->type);
    }
    FOR_EACH (predicate, con->context)
        VEC_PUSH(alt.givens, given_new(datacon_instantiate(con, predicate, types)));
    FOR_INDEX (i, alt.fields)
        alt.fields.items[i] = temporary(con->fields.items[i].selector->name.text, span,
                                        datacon_field_type(con, i, types));
    return alt;
}

static Expr *
case_on_record(Span span, Expr *record, Type *record_type, Alts alts, Type *type)
{
    return expr_case(span, record, temporary(symbol("r"), record->span, record_type), alts, type);
}

/* `values` has an atom for each updated selector. */
static Alt
updating_alt(Desugarer *desugarer, Span span, DataCon *con, Types before, Types after,
             const Map *values)
{
    Alt alt = unpack(con, span, before);
    Exprs args = VEC_SIZED(Exprs, con->fields.count);
    FOR_INDEX (i, args) {
        args.items[i] = map_get(values, con->fields.items[i].selector->name.id);
        if (args.items[i] == NULL)
            args.items[i] = expr_var(span, alt.fields.items[i]);
    }
    guint mark = desugarer->pending.count;
    alt.body = close_pending(desugarer, mark,
                             open_construction(desugarer, span, con, after, (Evidences){0}, args));
    return alt;
}

Expr *
open_record_update(Desugarer *desugarer, const AstExpr *syntax)
{
    Span span = syntax->span;
    Type *type = core_type(desugarer, syntax->typed->type);
    Expr *record = desugar_expr(desugarer, syntax->record.subject);
    Type *record_type = expr_type(record);
    if (type->con->sort == TYCON_NEWTYPE) {
        atom_of(desugarer, NULL, record); /* It is unused, but may bind written variables. */
        return expr_wrap(span, type,
                         open_argument(desugarer, syntax->record.fields.items[0].value));
    }
    Map values = {0};
    FOR_EACH (field, syntax->record.fields) {
        const Name *selector = &field.field.var->name;
        map_put(&values, selector->id,
                atom_of(desugarer, selector->text, open_argument(desugarer, field.value)));
    }
    Alts alts = {0};
    FOR_EACH (con, type->con->constructors)
        if (constructor_has_fields(con, &values))
            VEC_PUSH(alts,
                     updating_alt(desugarer, span, con, record_type->args, type->args, &values));
    if (alts.count < type->con->constructors.count)
        VEC_PUSH(alts, (Alt){.body = pattern_error(desugarer, span, type, "record update")});
    return case_on_record(span, record, record_type, alts, type);
}

/* A polymorphic field is instantiated with what the selector abstracts beyond the record's type. */
static Expr *
instantiated_field(Span span, Var *field, const Scheme *scheme, const TyCon *owner)
{
    return expr_ref(span, field, types_of_tyvars(VEC_FROM(scheme->tyvars, owner->params.count)),
                    evidence_of_givens(scheme->givens));
}

static Expr *
select_field(Desugarer *desugarer, Var *selector, const Scheme *scheme, Expr *record, Type *type)
{
    Span span = selector->name.span;
    Type *record_type = expr_type(record);
    const TyCon *owner = record_type->con;
    if (owner->sort == TYCON_NEWTYPE) {
        Expr *inside = expr_unwrap(span, record);
        if (expr_type(inside)->kind != TYPE_FORALL)
            return inside;
        Var *field = temporary(NULL, span, expr_type(inside));
        return expr_let(span, field, inside, instantiated_field(span, field, scheme, owner));
    }
    Alts alts = {0};
    FOR_EACH (con, owner->constructors)
        FOR_INDEX (i, con->fields)
            if (con->fields.items[i].selector == selector) {
                Alt alt = unpack(con, span, record_type->args);
                alt.body = instantiated_field(span, alt.fields.items[i], scheme, owner);
                VEC_PUSH(alts, alt);
            }
    if (alts.count < owner->constructors.count)
        VEC_PUSH(alts, (Alt){.body = raise_error(desugarer, span, "recordSelectFail", type,
                                                 "No match in record selector %s",
                                                 selector->name.text->text)});
    return case_on_record(span, record, record_type, alts, type);
}

Binding *
selector_binding(Desugarer *desugarer, Var *selector)
{
    Span span = selector->name.span;
    Type *type;
    Scheme scheme = fresh_scheme(selector->type, &type);
    Var *record = temporary(symbol("r"), span, type->args.items[0]);
    Expr *body =
        select_field(desugarer, selector, &scheme, expr_var(span, record), type->args.items[1]);
    selector->global->generated = true;
    return binding_with_scheme(selector, &scheme, expr_lambda(span, VEC_OF(Vars, record), body));
}
