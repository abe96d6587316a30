/* Data types, synonyms and classes: their kinds, and the types of what they declare. */
#include "types/checker.h"

static void
declare_kind(Checker *checker, const AstDecl *decl)
{
    TyCon *con = decl->type.name.tycon;
    checker->span = decl->type.name.span;
    TyVars params = declare_tyvars(checker, decl->type.params);
    con->kind = decl->kind == DECL_CLASS     ? universe->constraint->bare
                : decl->kind == DECL_SYNONYM ? new_meta(checker, NULL, RANGE_LIFTED)
                                             : star_kind();
    FOR_EACH_REVERSED (param, params)
        con->kind = type_function(param->kind, con->kind);
    if (decl->kind == DECL_DATA && decl->is_outline && decl->type.constructors.count == 0)
        con->kind = universe->any_kind->bare;
    if (decl->kind == DECL_CLASS && params.count == 0) {
        type_error(checker, decl->type.name.span, "a class needs a type parameter");
        give_up(checker);
    }
}

static void
check_synonym(Checker *checker, const AstDecl *decl)
{
    TyCon *con = decl->type.name.tycon;
    Type *applied = type_con(con, types_of_tyvars(con->params));
    con->expansion = convert_type(checker, decl->type.expansion, kind_of(applied));
}

static void
check_newtype(Checker *checker, const AstDecl *decl)
{
    const TyCon *owner = decl->type.name.tycon;
    const DataCon *con = owner->constructors.count == 1 ? owner->constructors.items[0] : NULL;
    if (con == NULL || con->fields.count != 1)
        type_error(checker, decl->span, "a newtype has one constructor, with one field");
    else if (con->existentials.count > 0 || con->context.count > 0)
        type_error(checker, con->name.span, "a newtype's constructor cannot be existential");
    else
        require_lifted(checker, con->name.span, con->fields.items[0].type, "a newtype's field");
}

static void
check_constructors(Checker *checker, const AstDecl *decl)
{
    FOR_EACH (syntax, decl->type.constructors) {
        DataCon *con = syntax->name.con;
        declare_tyvars(checker, syntax->existentials);
        con->context = convert_context(checker, syntax->context);
        FOR_INDEX (i, syntax->fields)
            con->fields.items[i].type =
                convert_type(checker, syntax->fields.items[i].type, star_kind());
        if (outside != NULL)
            refuse_families(checker, syntax->span, datacon_type(con));
    }
    if (decl->type.is_newtype)
        check_newtype(checker, decl);
}

static Indices
parameter_positions(const TyCon *class, AstTypes variables)
{
    Indices positions = {0};
    FOR_EACH (variable, variables)
        FOR_INDEX (i, class->params)
            if (class->params.items[i] == variable->name.tyvar)
                VEC_PUSH(positions, i);
    return positions;
}

static void
check_class(Checker *checker, const AstDecl *decl)
{
    TyCon *con = decl->type.name.tycon;
    con->class->supers = convert_context(checker, decl->type.supers);
    FOR_EACH (written, decl->type.dependencies)
        VEC_PUSH(con->class->dependencies, (Dependency){parameter_positions(con, written.from),
                                                        parameter_positions(con, written.to)});
    Types own = VEC_OF(Types, type_con(con, types_of_tyvars(con->params)));
    FOR_INDEX (i, decl->type.methods) {
        AstBinder method = decl->type.methods.items[i];
        Type *type = convert_type(checker, method.signature, star_kind());
        require_lifted(checker, method.signature->span, type, "a method");
        refuse_families(checker, method.signature->span, type);
        method.var->type = type_forall(con->params, own, type);
        check_unambiguous(checker, method.signature->span, method.var->type);
        if (con->class->defaults.items[i] != NULL)
            con->class->defaults.items[i]->type = method.var->type;
    }
}

static Type *
without_context(const Type *type)
{
    return type_forall(type->forall.vars, (Types){0}, type->forall.body);
}

/* A default whose type differs in more than its context, as a generic one does through `Rep a`, is
 * checked and analysed. What instances make of it is left to GHC. */
static void
check_default_signatures(Checker *checker, const AstDecl *decl)
{
    TyCon *con = decl->type.name.tycon;
    Types own = VEC_OF(Types, type_con(con, types_of_tyvars(con->params)));
    FOR_EACH (signature, decl->type.default_signatures) {
        Var **slot = &con->class->defaults.items[signature_at];
        if (signature == NULL || *slot == NULL)
            continue;
        Type *type = type_forall(con->params, own, convert_type(checker, signature, star_kind()));
        settle_kinds(checker);
        type = (*slot)->type = without_families(type) ?: type;
        refuse_families(checker, signature->span, type);
        check_unambiguous(checker, signature->span, type);
        if (has_errors(checker) ||
            type_equal(without_context(type), without_context((*slot)->global->method->type)))
            continue;
        *slot = NULL;
        if (outside == NULL)
            type_error(checker, signature->span,
                       "a default's type may differ from its method's only in the context");
    }
}

static bool
mentions_existential(const DataCon *con, const Type *type)
{
    FOR_EACH (var, con->existentials)
        if (type_mentions(type, var))
            return true;
    return false;
}

/* The selector of a field with an existential type gets none, and cannot be used. */
static void
declare_selectors(Checker *checker, const AstDecl *decl)
{
    TyCon *owner = decl->type.name.tycon;
    Type *record = type_con(owner, types_of_tyvars(owner->params));
    FOR_EACH (syntax, decl->type.constructors)
        FOR_INDEX (i, syntax->fields) {
            Field field = syntax->name.con->fields.items[i];
            if (field.selector == NULL || mentions_existential(syntax->name.con, field.type))
                continue;
            Type *own = type_forall(type_bound_vars(field.type), type_context(field.type),
                                    type_function(record, type_body(field.type)));
            Type *type = type_forall(owner->params, (Types){0}, own);
            if (field.selector->type == NULL)
                field.selector->type = type;
            else if (!type_equal(field.selector->type, type) && !has_errors(checker))
                type_error(checker, syntax->fields.items[i].type->span,
                           "the field '%s' has another type in an earlier constructor",
                           field.selector->name.text->text);
        }
}

void
declare_pattern_synonym(DataCon *con)
{
    const DataCon *viewed = con->synonym->viewed;
    Types params = types_of_tyvars(con->owner->params);
    FOR_INDEX (i, viewed->fields)
        VEC_PUSH(con->fields, (Field){.type = datacon_field_type(viewed, i, params)});
}

void
type_opaque_synonym(PatternSynonym *synonym, Type *type)
{
    Types parts = {0};
    Type *whole = type_body(type);
    for (; type_is_function(whole) && parts.count < LARGEST_TUPLE; whole = whole->args.items[1])
        VEC_PUSH(parts, whole->args.items[0]);
    Type *found = type_list(parts.count == 1 ? parts.items[0] : type_tuple(parts));
    synonym->builder->type = type;
    synonym->view->type =
        type_forall(type_bound_vars(type), type_context(type), type_function(whole, found));
}

/* Adds the distinct constraints that the predicate implies. They can double with each class. */
static void
gather_superclasses(Checker *checker, const Type *predicate, Types *found)
{
    const TyCon *con = predicate->con;
    Types supers = types_substitute(con->class->supers, con->params, predicate->args);
    FOR_EACH (super, supers) {
        limit_type_size(checker, super);
        bool known = false;
        FOR_EACH (other, *found)
            known = known || (other->size == super->size && type_equal(other, super));
        if (known)
            continue;
        if (found->count == MOST_CONSTRAINTS) {
            diagnostic_error(past_limit(checker->diagnostics), checker->span,
                             "this class implies too many constraints: the limit is %d",
                             MOST_CONSTRAINTS);
            give_up(checker);
        }
        VEC_PUSH_IN(&checker->scratch, *found, super);
        gather_superclasses(checker, super, found);
    }
}

/* Superclasses of the class's one parameter add only as many as there are classes. */
static void
limit_superclasses(Checker *checker, const AstDecl *decl)
{
    TyCon *con = decl->type.name.tycon;
    bool plain = true;
    FOR_EACH (super, con->class->supers)
        plain &= super->args.count == 1 && super->args.items[0] == con->params.items[0]->type;
    if (!plain && !has_errors(checker))
        gather_superclasses(checker, type_con(con, types_of_tyvars(con->params)), &(Types){0});
}

void
check_type_group(Checker *checker, AstDecls group)
{
    FOR_EACH (decl, group)
        declare_kind(checker, decl);
    FOR_EACH (decl, group)
        if (decl->kind == DECL_SYNONYM)
            check_synonym(checker, decl);
    FOR_EACH (decl, group) {
        if (decl->kind == DECL_CLASS)
            check_class(checker, decl);
        if (decl->kind == DECL_DATA) {
            check_constructors(checker, decl);
            declare_selectors(checker, decl);
        }
    }
    settle_kinds(checker);
    FOR_EACH (decl, group) {
        checker->span = decl->type.name.span;
        decl->type.name.tycon->kind = settled_kind(checker, decl->type.name.tycon->kind);
        if (decl->kind == DECL_CLASS)
            limit_superclasses(checker, decl);
    }
    FOR_EACH (decl, group)
        if (decl->kind == DECL_CLASS)
            check_default_signatures(checker, decl);
}
