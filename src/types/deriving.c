/* Deriving clauses: which instances they allow, and the contexts that those need. */
#include "types/derived.h"

typedef enum Shape {
    SHAPE_ANY,
    SHAPE_ENUMERATION,
    SHAPE_ENUMERATION_OR_PRODUCT,
    SHAPE_FUNCTOR,
} Shape;

/* When a newtype takes over the instance of the type that it wraps. */
typedef enum Reuse {
    REUSE_ALWAYS,
    REUSE_WITH_EXTENSION,
    REUSE_NEVER,
} Reuse;

typedef struct Recipe {
    const char *class;
    Shape shape;
    Reuse reuse;
    void (*derive)(const Derivation *derivation);
} Recipe;

static const Recipe recipes[] = {
    {"Eq", SHAPE_ANY, REUSE_ALWAYS, derive_eq},
    {"Ord", SHAPE_ANY, REUSE_ALWAYS, derive_ord},
    {"Enum", SHAPE_ENUMERATION, REUSE_WITH_EXTENSION, derive_enum},
    {"Bounded", SHAPE_ENUMERATION_OR_PRODUCT, REUSE_ALWAYS, derive_bounded},
    {"Ix", SHAPE_ENUMERATION_OR_PRODUCT, REUSE_ALWAYS, derive_ix},
    {"Show", SHAPE_ANY, REUSE_NEVER, derive_show},
    {"Read", SHAPE_ANY, REUSE_NEVER, derive_read},
    {"Functor", SHAPE_FUNCTOR, REUSE_WITH_EXTENSION, derive_functor},
};

typedef struct Request {
    Derivation derivation;
    const Recipe *recipe; /* NULL when the instance is reused. */
    Types needs;          /* The predicates that its methods and superclasses rely on. */
} Request;

typedef VEC(Request) Requests;

static const Recipe *
find_recipe(const TyCon *class)
{
    for (guint i = 0; i < G_N_ELEMENTS(recipes); i++)
        if (type_is_known(class->bare, recipes[i].class))
            return &recipes[i];
    return NULL;
}

/* `class` lacks only its last argument. */
static Type *
predicate_on(Type *class, Type *type)
{
    return type_apply(class, VEC_OF(Types, type));
}

/* The wrapped type without its last `dropped` arguments, if those are the newtype's last
 * parameters and stand nowhere else. Otherwise NULL. */
static Type *
reduced_field(const TyCon *type, guint dropped)
{
    Type *field = type->constructors.items[0]->fields.items[0].type;
    if (field->kind == TYPE_FORALL || field->args.count < dropped)
        return NULL;
    Type *reduced = with_first_args(field, field->args.count - dropped);
    TyVars params = VEC_FROM(type->params, type->params.count - dropped);
    FOR_INDEX (i, params)
        if (field->args.items[reduced->args.count + i] != params.items[i]->type ||
            type_mentions(reduced, params.items[i]))
            return NULL;
    return reduced;
}

static bool
may_reuse(const Checker *checker, const TyCon *type, const Recipe *recipe)
{
    Reuse reuse = recipe != NULL ? recipe->reuse : REUSE_WITH_EXTENSION;
    return type->sort == TYCON_NEWTYPE &&
           (reuse == REUSE_ALWAYS ||
            (reuse == REUSE_WITH_EXTENSION &&
             module_has(checker->module, EXT_GENERALIZED_NEWTYPE_DERIVING)));
}

/* Collects the types that must be in the class. Returns why there can be no instance, or NULL. */
static const char *
find_parts(const Checker *checker, const TyCon *type, const Recipe *recipe, Types *parts)
{
    if (recipe == NULL && may_reuse(checker, type, recipe))
        return "the wrapped type must end in the newtype's last parameters";
    if (recipe == NULL)
        return type->sort == TYCON_NEWTYPE ? "that needs GeneralizedNewtypeDeriving"
                                           : "the class is not one that can be derived";
    if (recipe->shape == SHAPE_FUNCTOR) {
        if (!module_has(checker->module, EXT_DERIVE_FUNCTOR))
            return "that needs DeriveFunctor";
        FOR_EACH (con, type->constructors)
            if (!find_mapped_functors(con, parts))
                return "its last parameter stands where it cannot be mapped";
        return NULL;
    }
    if (type->constructors.count == 0)
        return "it has no constructors";
    if (recipe->shape == SHAPE_ENUMERATION && !is_enumeration(type))
        return "a constructor has fields";
    if (recipe->shape != SHAPE_ANY && !is_enumeration(type) && type->constructors.count > 1)
        return "it has several constructors, and one has fields";
    FOR_EACH (con, type->constructors)
        FOR_EACH (field, con->fields) {
            if (con->existentials.count > 0 || field.type->kind == TYPE_FORALL)
                return "a constructor is existential or has a polymorphic field";
            VEC_PUSH(*parts, field.type);
        }
    return NULL;
}

/* The type with as many parameters as the class's kind leaves it, or NULL. */
static Type *
instance_type(Checker *checker, TyCon *type, Type *kind)
{
    for (guint count = type->params.count + 1; count-- > 0;) {
        Type *applied = type_con(type, types_of_tyvars(VEC_SLICE(type->params, 0, count)));
        if (try_unify(checker, kind, kind_of(applied)))
            return applied;
    }
    return NULL;
}

/* Returns why there can be no instance, or NULL. */
static const char *
plan(Request *request, AstDecl *decl, Type *class, Type *kind)
{
    Checker *checker = request->derivation.checker;
    TyCon *type = decl->type.name.tycon;
    Type *subject = instance_type(checker, type, kind);
    if (subject == NULL)
        return "their kinds do not fit";
    request->recipe = find_recipe(class->con);
    Type *wrapped = may_reuse(checker, type, request->recipe)
                        ? reduced_field(type, type->params.count - subject->args.count)
                        : NULL;
    Types parts = {0};
    const char *obstacle =
        wrapped != NULL ? NULL : find_parts(checker, type, request->recipe, &parts);
    if (obstacle != NULL)
        return obstacle;

    Instance *instance =
        NEW_WITH(Instance, .id = fresh_id(), .span = request->derivation.span,
                 .module = checker->module, .class = class->con->class, .derived = true,
                 .vars = VEC_SLICE(type->params, 0, subject->args.count),
                 .head = predicate_on(class, subject));
    if (!add_instance(checker, instance))
        return NULL;
    InstanceBody *body = request->derivation.body = declare_instance_body(checker, decl, instance);
    if (wrapped != NULL) {
        request->recipe = NULL;
        VEC_PUSH(parts, wrapped);
        body->underlying =
            NEW_WITH(Evidence, .kind = EVIDENCE_PENDING, .predicate = predicate_on(class, wrapped));
    }
    request->needs = VEC_FROM(
        types_substitute(instance->class->supers, class->con->params, instance->head->args), 0);
    FOR_EACH (part, parts)
        VEC_PUSH(request->needs, predicate_on(class, part));
    return NULL;
}

static void
add_request(Checker *checker, Requests *requests, AstDecl *decl, const AstType *syntax)
{
    /* Every type is Typeable already. */
    if (syntax->kind == TY_CON && is_typeable_class(syntax->name.tycon))
        return;
    Type *kind = new_meta(checker, NULL, RANGE_LIFTED);
    Type *class =
        convert_monotype(checker, syntax, type_function(kind, universe->constraint->bare));
    if (class->kind != TYPE_CON)
        return;
    Request request = {.derivation = {checker, syntax->span, decl->type.name.tycon, NULL}};
    const char *obstacle = plan(&request, decl, class, kind);
    if (obstacle != NULL)
        type_error(checker, syntax->span, "'%s' cannot be derived for '%s': %s", type_show(class),
                   decl->type.name.text->text, obstacle);
    if (request.derivation.body != NULL)
        VEC_PUSH_IN(&checker->scratch, *requests, request);
}

static bool
uses_distinct_variables(const Type *type, Map *used)
{
    if (type->kind != TYPE_VAR || map_get(used, type->var->id) != NULL)
        return false;
    map_put(used, type->var->id, type);
    FOR_EACH (arg, type->args)
        if (!uses_distinct_variables(arg, used))
            return false;
    return true;
}

/* Only constraints such as `Eq a` and `Eq (f a)` are inferred, which keeps the contexts finite. */
static bool
is_inferable(const Type *predicate)
{
    Map used = {0};
    FOR_EACH (arg, predicate->args)
        if (!uses_distinct_variables(arg, &used))
            return false;
    return true;
}

/* Reduces the needs by the contexts known so far. Returns whether the instance's context grew. */
static bool
infer_context(Checker *checker, Request *request)
{
    Instance *instance = request->derivation.body->instance;
    guint from = checker->wanted.count;
    FOR_EACH (need, request->needs)
        want(checker, need, (Origin){.span = instance->span});
    simplify_wanted(checker, from, true);
    Wanteds left = VEC_FROM(checker->wanted, from);
    checker->wanted.count = from;

    Types before = given_predicates(instance->givens);
    Types context = VEC_FROM(before, 0);
    FOR_EACH (wanted, left) {
        Type *predicate = wanted.evidence->predicate;
        if (!is_inferable(predicate)) {
            type_error(checker, instance->span,
                       "'%s' cannot be derived for '%s': there is no instance '%s'",
                       instance->class->con->name.text->text,
                       request->derivation.type->name.text->text, type_show(predicate));
            request->needs.count = 0;
            return false;
        }
        VEC_PUSH(context, predicate);
    }
    context = minimal_predicates(context);
    instance->givens = new_givens(context);
    return !types_equal(before, context);
}

void
derive_instances(Checker *checker, AstDecls group)
{
    Requests requests = {0};
    FOR_EACH (decl, group)
        if (decl->kind == DECL_DATA)
            FOR_EACH (syntax, decl->type.deriving)
                add_request(checker, &requests, decl, syntax);
    /* Sweeps alternate, so that a constraint crosses a chain of types quickly in either order. */
    for (bool grew = true, forwards = true; grew; forwards = !forwards) {
        grew = false;
        FOR_INDEX (i, requests)
            grew |= infer_context(checker, &requests.items[forwards ? i : requests.count - 1 - i]);
    }
    FOR_EACH (request, requests) {
        declare_instance_methods(request.derivation.body->instance);
        if (request.recipe != NULL)
            request.recipe->derive(&request.derivation);
    }
}
