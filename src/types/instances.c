/* Instance declarations, and the bodies of instance and default methods. */
#include "syntax/build.h"
#include "types/checker.h"

Types
given_predicates(Givens givens)
{
    Types predicates = VEC_SIZED(Types, givens.count);
    FOR_INDEX (i, givens)
        predicates.items[i] = givens.items[i]->predicate;
    return predicates;
}

/* Whether the type is a constructor applied to distinct variables. */
static bool
is_plain_head(const Type *type)
{
    FOR_INDEX (i, type->args) {
        const Type *arg = type->args.items[i];
        if (arg->kind != TYPE_VAR || arg->args.count > 0)
            return false;
        for (guint earlier = 0; earlier < i; earlier++)
            if (type->args.items[earlier]->var == arg->var)
                return false;
    }
    return type->kind == TYPE_CON;
}

static guint
count_mentions(const Type *type, const TyVar *var)
{
    guint count = type->kind == TYPE_VAR && type->var == var;
    FOR_EACH (arg, type->args)
        count += count_mentions(arg, var);
    return count;
}

/* Solving ends if each constraint of the context is smaller than the head, whatever the variables
 * stand for. */
static bool
is_smaller_than_head(const Type *predicate, const Instance *instance)
{
    FOR_EACH (var, instance->vars)
        if (count_mentions(predicate, var) > count_mentions(instance->head, var))
            return false;
    return predicate->size < instance->head->size || is_typeable_class(predicate->con);
}

static void
check_instance_form(Checker *checker, const AstDecl *decl)
{
    const Instance *instance = decl->instance.entity;
    Span span = decl->instance.head->span;
    if (is_typeable_class(instance->class->con))
        type_error(checker, span, "every type is Typeable already, so no instance may be written");
    if (!module_has(checker->module, EXT_FLEXIBLE_INSTANCES))
        FOR_EACH (arg, instance->head->args)
            if (!is_plain_head(arg))
                type_error(checker, span, "the instance '%s' needs FlexibleInstances",
                           type_show(instance->head));
    FOR_EACH (given, instance->givens)
        if (!is_smaller_than_head(given->predicate, instance) &&
            !module_has(checker->module, EXT_UNDECIDABLE_INSTANCES))
            type_error(checker, span,
                       "the context of this instance could loop: '%s' is not smaller than '%s'",
                       type_show(given->predicate), type_show(instance->head));
    check_unambiguous(
        checker, span,
        type_forall(instance->vars, given_predicates(instance->givens), instance->head));
    check_dependencies(checker, instance);
}

InstanceBody *
declare_instance_body(Checker *checker, AstDecl *decl, Instance *instance)
{
    InstanceBody *body = NEW_WITH(InstanceBody, .instance = instance);
    VEC_PUSH(typed_at(&decl->typed)->instances, body);
    VEC_PUSH(checker->instances, body);
    return body;
}

static bool
has_overlap_pragma(const Checker *checker, const AstDecl *decl)
{
    Spans pragmas = checker->module->syntax->trivia->overlap_pragmas;
    guint next = first_span_from(pragmas, decl->span.start);
    return next < pragmas.count && pragmas.items[next].start < decl->span.end;
}

void
declare_instance(Checker *checker, AstDecl *decl)
{
    Instance *instance = decl->instance.entity;
    guint errors = checker->diagnostics->errors.count;
    declare_tyvars(checker, decl->instance.vars);
    instance->head = convert_type(checker, decl->instance.head, universe->constraint->bare);
    instance->givens = new_givens(convert_context(checker, decl->instance.context));
    settle_kinds(checker);
    refuse_families(
        checker, decl->span,
        type_forall(instance->vars, given_predicates(instance->givens), instance->head));
    instance->class->has_overlaps |= has_overlap_pragma(checker, decl);
    if (checker->diagnostics->errors.count == errors)
        check_instance_form(checker, decl);
    if (checker->diagnostics->errors.count > errors || !add_instance(checker, instance))
        return;
    declare_instance_methods(instance);
    InstanceBody *body = declare_instance_body(checker, decl, instance);
    body->bindings = decl->instance.body->bindings;
    instance->derived = decl->instance.derived;
    if (instance->derived) {
        derive_standalone(checker, body, decl);
        return;
    }
    if (outside != NULL)
        hide_unwritten_methods(checker, instance, decl->is_outline);
    inherit_signed_defaults(body);
}

static Type *
instance_method_type(const Instance *instance, const Var *method)
{
    TyVars params = instance->class->con->params;
    const Type *general = method->type;
    Type *own = type_forall(VEC_FROM(general->forall.vars, params.count),
                            VEC_FROM(general->forall.context, 1), general->forall.body);
    return type_forall(instance->vars, given_predicates(instance->givens),
                       type_substitute(own, params, instance->head->args));
}

void
declare_instance_methods(Instance *instance)
{
    Vars methods = instance->class->methods;
    if (instance->methods.count == 0)
        instance->methods = VEC_SIZED(Vars, methods.count);
    FOR_INDEX (i, methods) {
        Var *var = instance->methods.items[i];
        if (var == NULL) {
            var = var_new_global(methods.items[i]->name.text, instance->span, NULL,
                                 ROLE_INSTANCE_METHOD);
            var->name.module = instance->module;
            var->name.origin = instance->module != NULL ? instance->module->origin : ORIGIN_FOREIGN;
            *var->global = (Global){.role = ROLE_INSTANCE_METHOD,
                                    .owner = instance->class->con,
                                    .method_index = i,
                                    .method = methods.items[i],
                                    .instance = instance,
                                    .generated = true};
            instance->methods.items[i] = var;
        }
        var->type = instance_method_type(instance, methods.items[i]);
    }
}

void
hide_unwritten_methods(Checker *checker, Instance *instance, bool all)
{
    Trivia *trivia = checker->module->syntax->trivia;
    trivia->has_unseen_code |= all || instance->class->con->name.origin == ORIGIN_FOREIGN;
    FOR_EACH (method, instance->methods)
        if (method->global->generated &&
            (all || instance->class->defaults.items[method_at] == NULL)) {
            var_make_opaque(method, NULL);
            trivia->has_unseen_code = true;
        }
}

void
inherit_signed_defaults(InstanceBody *body)
{
    const Instance *instance = body->instance;
    FOR_EACH (method, instance->methods) {
        Var *inherited = instance->class->defaults.items[method_at];
        if (!method->global->generated || method->global->is_opaque || inherited == NULL ||
            inherited->type == method->global->method->type)
            continue;
        AstClause *clause =
            build_clause(instance->span, (AstPats){0}, build_var(instance->span, inherited));
        VEC_PUSH(body->bindings,
                 build_function(instance->span, method, VEC_OF(AstClauses, clause)));
    }
}

static Instance *
opaque_instance(Module *module, TyVars vars, Types context, Type *head)
{
    return NEW_WITH(Instance, .id = fresh_id(), .module = module, .class = head->con->class,
                    .vars = vars, .givens = new_givens(context), .head = head);
}

/* Its superclasses get instances of their own under the same context. That takes no solving, and
 * whichever they really are, the analyses assume the worst of them. */
static void
complete_opaque_instance(Instance *instance)
{
    declare_instance_methods(instance);
    FOR_EACH (method, instance->methods)
        var_make_opaque(method, NULL);
    Evidences own = {0};
    FOR_EACH (given, instance->givens)
        VEC_PUSH(own, evidence_given(given));
    FOR_EACH (super, instance->class->supers) {
        Type *head = type_substitute(super, instance->class->con->params, instance->head->args);
        Instance *above = opaque_instance(instance->module, instance->vars,
                                          given_predicates(instance->givens), head);
        complete_opaque_instance(above);
        VEC_PUSH(instance->supers, evidence_instance(above, types_of_tyvars(instance->vars), own));
    }
}

void
add_foreign_instance(Module *module, Type *type)
{
    Instance *instance =
        opaque_instance(module, type_bound_vars(type), type_context(type), type_body(type));
    if (index_instance(NULL, instance) == NULL)
        complete_opaque_instance(instance);
}

/* The variables of a signature in an instance are names for those of the method's own type. */
static void
check_method_signature(Checker *checker, const AstType *syntax, Type *expected)
{
    AstTypes context = {0};
    for (; syntax->kind == TY_FORALL; syntax = syntax->forall.body) {
        alias_tyvars(checker, declare_tyvars(checker, syntax->forall.vars));
        VEC_APPEND(context, syntax->forall.context);
    }
    Origin origin = {syntax->span, "this signature", NULL};
    Types predicates = convert_context(checker, context);
    Type *type = convert_signature(checker, syntax);
    FOR_EACH (predicate, predicates)
        want(checker, predicate, origin);
    expect_type(checker, syntax->span, expected,
                instantiate(checker, type, (AstTypes){0}, origin, NEW(Typed)));
}

/* `scoped` is how many type variables the class or instance brings into scope. */
static void
check_method(Checker *checker, AstBinding *binding, guint scoped)
{
    AstBinder binder = binding->binders.items[0];
    Scope outer = checker->scope;
    Type *type;
    checker->span = binding->span;
    typed_at(&binding->typed)->scheme = enter_scheme(checker, binder.var->type, scoped, &type);
    if (binder.signature != NULL)
        check_method_signature(checker, binder.signature, type);
    check_clauses(checker, binding->span, binding->clauses, type);
    checker->scope = outer;
}

void
check_instance(Checker *checker, const InstanceBody *body)
{
    Instance *instance = body->instance;
    const TyCon *class = instance->class->con;
    Scope outer = checker->scope;
    checker->span = instance->span;
    assume_givens(checker, instance->givens);
    FOR_EACH (super, instance->class->supers) {
        Type *predicate = type_substitute(super, class->params, instance->head->args);
        Origin origin = {instance->span, "an instance of its subclass", class->name.text};
        VEC_PUSH(instance->supers, want(checker, predicate, origin));
    }
    if (body->underlying != NULL)
        body->underlying->solution =
            want(checker, body->underlying->predicate,
                 (Origin){instance->span, "the derived instance of", class->name.text});
    checker->scope = outer;
    FOR_EACH (binding, body->bindings)
        check_method(checker, binding, instance->vars.count);
}

void
check_default_methods(Checker *checker, const AstDecl *decl)
{
    if (decl->type.body != NULL)
        FOR_EACH (binding, decl->type.body->bindings)
            check_method(checker, binding, G_MAXUINT);
}
