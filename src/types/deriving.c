/* Deriving clauses: which instances they allow, and the contexts that those need. */
#include "types/derived.h"

enum {
    MOST_UNWRAPPINGS = 200,
};

typedef enum Shape {
    SHAPE_ANY,
    SHAPE_ENUMERATION,
    SHAPE_ENUMERATION_OR_PRODUCT,
    SHAPE_FUNCTOR,
    SHAPE_CONTAINER, /* A functor without functions. */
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
    Extension extension; /* For a functor or container. */
} Recipe;

static const Recipe recipes[] = {
    {"Eq", SHAPE_ANY, REUSE_ALWAYS, derive_eq, 0},
    {"Ord", SHAPE_ANY, REUSE_ALWAYS, derive_ord, 0},
    {"Enum", SHAPE_ENUMERATION, REUSE_WITH_EXTENSION, derive_enum, 0},
    {"Bounded", SHAPE_ENUMERATION_OR_PRODUCT, REUSE_ALWAYS, derive_bounded, 0},
    {"Ix", SHAPE_ENUMERATION_OR_PRODUCT, REUSE_ALWAYS, derive_ix, 0},
    {"Show", SHAPE_ANY, REUSE_NEVER, derive_show, 0},
    {"Read", SHAPE_ANY, REUSE_NEVER, derive_read, 0},
    {"Functor", SHAPE_FUNCTOR, REUSE_WITH_EXTENSION, derive_functor, EXT_DERIVE_FUNCTOR},
    {"Foldable", SHAPE_CONTAINER, REUSE_WITH_EXTENSION, derive_foldable, EXT_DERIVE_FOLDABLE},
    {"Traversable", SHAPE_CONTAINER, REUSE_NEVER, derive_traversable, EXT_DERIVE_TRAVERSABLE},
};

typedef struct Request {
    Derivation derivation;
    const Recipe *recipe; /* NULL when the instance is reused. */
    Strategy strategy;
    const AstType *via;
    bool is_standalone;
    bool is_unseen; /* GHC writes its methods in a way that we do not follow. */
    Types needs;    /* The predicates that its methods and superclasses rely on. */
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
may_reuse(const Request *request)
{
    const Checker *checker = request->derivation.checker;
    Reuse reuse = request->recipe != NULL ? request->recipe->reuse : REUSE_WITH_EXTENSION;
    return request->derivation.type->sort == TYCON_NEWTYPE && request->strategy != STRATEGY_STOCK &&
           (reuse == REUSE_ALWAYS ||
            (reuse == REUSE_WITH_EXTENSION &&
             module_has(checker->module, EXT_GENERALIZED_NEWTYPE_DERIVING)));
}

static bool
allows_empty_deriving(const Module *module)
{
    Strings others = module->syntax->trivia->other_extensions;
    return strings_have(others, "EmptyDataDeriving") || is_modern_language(others);
}

/* Collects the types that must be in the class. Returns why there can be no instance, or NULL. */
static const char *
find_parts(const Request *request, Types *parts)
{
    const Checker *checker = request->derivation.checker;
    const TyCon *type = request->derivation.type;
    const Recipe *recipe = request->recipe;
    if (recipe == NULL && may_reuse(request))
        return "the wrapped type must end in the newtype's last parameters";
    if (request->strategy == STRATEGY_NEWTYPE && type->sort != TYCON_NEWTYPE)
        return "it is not a newtype";
    if (recipe == NULL)
        return type->sort == TYCON_NEWTYPE && request->strategy != STRATEGY_STOCK
                   ? "that needs GeneralizedNewtypeDeriving"
                   : "the class is not one that can be derived";
    if (recipe->shape >= SHAPE_FUNCTOR) {
        if (!module_has(checker->module, recipe->extension))
            return lasting_printf("that needs %s", extension_name(recipe->extension));
        FOR_EACH (con, type->constructors)
            if (!find_mapped_functors(con, recipe->shape == SHAPE_FUNCTOR, parts))
                return "its last parameter stands where it cannot be mapped";
        return NULL;
    }
    if (type->constructors.count == 0 && recipe->shape != SHAPE_ANY)
        return "it has no constructors";
    if (type->constructors.count == 0 && !request->is_standalone &&
        !allows_empty_deriving(checker->module))
        return "it has no constructors, which needs EmptyDataDeriving";
    if (recipe->shape == SHAPE_ENUMERATION && !is_enumeration(type))
        return "a constructor has fields";
    if (recipe->shape != SHAPE_ANY && !is_enumeration(type) && type->constructors.count > 1)
        return "it has several constructors, and one has fields";
    FOR_EACH (con, type->constructors)
        FOR_EACH (field, con->fields) {
            if (field.type->kind == TYPE_FORALL)
                return "a field is polymorphic";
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

static bool
report_obstacle(const Request *request, const TyCon *class, const char *obstacle)
{
    const Derivation *derivation = &request->derivation;
    if (obstacle != NULL)
        type_error(derivation->checker, derivation->span, "'%s' cannot be derived for '%s': %s",
                   class->name.text->text, derivation->type->name.text->text, obstacle);
    return obstacle == NULL;
}

static bool
has_every_default(const Class *class)
{
    FOR_EACH (inherited, class->defaults)
        if (inherited == NULL)
            return false;
    return class->con->name.origin != ORIGIN_FOREIGN;
}

/* An instance without methods needs what the signatures of the defaults ask of its type. */
static void
plan_any_class(Request *request, const Type *head)
{
    const TyCon *class = head->con;
    FOR_EACH (inherited, class->class->defaults) {
        TyVars own = VEC_FROM(inherited->type->forall.vars, class->params.count);
        Types context = VEC_FROM(inherited->type->forall.context, 1);
        FOR_EACH (predicate, context) {
            bool is_own = false;
            FOR_EACH (var, own)
                is_own |= type_mentions(predicate, var);
            if (!is_own)
                VEC_PUSH(request->needs, type_substitute(predicate, class->params, head->args));
        }
    }
}

static bool
is_written_by_ghc(const TyCon *class)
{
    static const char *const stock[] = {"Data", "Generic", "Generic1", "Lift", NULL};
    return class->name.origin == ORIGIN_FOREIGN && g_strv_contains(stock, class->name.text->text);
}

/* Its context is a guess: the class for each parameter, as most such instances have it. A wrong one
 * can only make us skip a use, since GHC gets the clause as it is written. */
static void
plan_unseen(Request *request, Type *head)
{
    request->is_unseen = true;
    Type *subject = VEC_LAST(head->args);
    if (g_str_has_prefix(head->con->name.text->text, "Generic") || kind_of(subject) != star_kind())
        return;
    FOR_EACH (arg, subject->args)
        if (resolve(kind_of(arg)) == star_kind())
            VEC_PUSH(request->needs,
                     predicate_on(with_first_args(head, head->args.count - 1), arg));
}

static void
write_methods(Request *request)
{
    if (request->is_unseen)
        hide_unwritten_methods(request->derivation.checker, request->derivation.body->instance,
                               true);
    else if (request->strategy == STRATEGY_ANYCLASS)
        inherit_signed_defaults(request->derivation.body);
    else if (request->recipe != NULL)
        request->recipe->derive(&request->derivation);
}

static void
reuse_instance(Request *request, Type *predicate, Evidence **underlying)
{
    VEC_PUSH(request->needs, predicate);
    *underlying = NEW_WITH(Evidence, .kind = EVIDENCE_PENDING, .predicate = predicate);
}

static Type *
wrapped_type(const Type *type)
{
    bool is_newtype = type->kind == TYPE_CON && type->con->sort == TYCON_NEWTYPE &&
                      type->args.count == type->con->params.count;
    return is_newtype ? datacon_field_type(type->con->constructors.items[0], 0, type->args) : NULL;
}

/* Whether the two differ only in newtypes. `steps` bounds the unwrapping of recursive ones. */
static bool
are_coercible(Type *left, Type *right, guint *steps)
{
    if (type_equal(left, right))
        return true;
    if (++*steps > MOST_UNWRAPPINGS)
        return false;
    if (wrapped_type(left) != NULL || wrapped_type(right) != NULL)
        return are_coercible(wrapped_type(left) ?: left, wrapped_type(right) ?: right, steps);
    Type *kind = resolve(kind_of(left));
    if (type_is_function(kind)) {
        Types any = VEC_OF(Types, tyvar_new(symbol("a"), kind->args.items[0])->type);
        return are_coercible(type_apply(left, any), type_apply(right, any), steps);
    }
    bool same = left->kind == TYPE_CON && type_has_con(right, left->con);
    for (guint i = 0; same && i < left->args.count; i++)
        same = are_coercible(left->args.items[i], right->args.items[i], steps);
    return same;
}

static bool
plan_via(Request *request, Type *head, Evidence **underlying)
{
    Checker *checker = request->derivation.checker;
    Type *subject = VEC_LAST(head->args);
    Type *via = convert_monotype(checker, request->via, kind_of(subject));
    settle_kinds(checker);
    if (has_errors(checker) || !are_coercible(subject, via, &(guint){0}))
        return report_obstacle(request, head->con, "its via type is represented otherwise");
    reuse_instance(request, predicate_on(with_first_args(head, head->args.count - 1), via),
                   underlying);
    return true;
}

/* Chooses between reuse and a recipe. Returns false after an error. */
static bool
plan_by_shape(Request *request, Type *head, Evidence **underlying)
{
    const TyCon *type = request->derivation.type;
    Types args = VEC_LAST(head->args)->args;
    TyVars params = VEC_SLICE(type->params, 0, args.count);
    Type *class = with_first_args(head, head->args.count - 1);
    request->recipe = request->strategy == STRATEGY_NEWTYPE ? NULL : find_recipe(head->con);
    Type *wrapped =
        may_reuse(request) ? reduced_field(type, type->params.count - args.count) : NULL;
    if (wrapped != NULL) {
        request->recipe = NULL;
        reuse_instance(request, predicate_on(class, type_substitute(wrapped, params, args)),
                       underlying);
        return true;
    }
    Types parts = {0};
    if (!report_obstacle(request, head->con, find_parts(request, &parts)))
        return false;
    FOR_EACH (part, parts)
        VEC_PUSH(request->needs, predicate_on(class, type_substitute(part, params, args)));
    return true;
}

/* Chooses how the instance `head` gets its methods, and finds its needs. Returns false after an
 * error. */
static bool
plan(Request *request, Type *head, Evidence **underlying)
{
    Checker *checker = request->derivation.checker;
    bool is_by_ghc = is_written_by_ghc(head->con);
    if (request->strategy == STRATEGY_UNSPECIFIED && find_recipe(head->con) == NULL && !is_by_ghc &&
        module_has(checker->module, EXT_DERIVE_ANY_CLASS))
        request->strategy = STRATEGY_ANYCLASS;
    /* GHC reads such a clause by its module's extensions and imports. */
    if (is_by_ghc || request->strategy >= STRATEGY_ANYCLASS)
        bind_to_header(checker->module->syntax->trivia, request->derivation.span,
                       "it derives an instance that thunkwise cannot write out");
    if (request->via != NULL) {
        if (!plan_via(request, head, underlying))
            return false;
    } else if (request->strategy == STRATEGY_ANYCLASS && has_every_default(head->con->class)) {
        plan_any_class(request, head);
    } else if (request->strategy == STRATEGY_ANYCLASS ||
               (is_by_ghc && request->strategy != STRATEGY_NEWTYPE)) {
        plan_unseen(request, head);
        return true;
    } else if (!plan_by_shape(request, head, underlying)) {
        return false;
    }
    Types supers = types_substitute(head->con->class->supers, head->con->params, head->args);
    VEC_APPEND(request->needs, supers);
    return true;
}

void
derive_standalone(Checker *checker, InstanceBody *body, const AstDecl *decl)
{
    Type *head = body->instance->head;
    const Type *subject = VEC_LAST(head->args);
    if (subject->kind != TYPE_CON || subject->con->sort == TYCON_BUILT_IN) {
        type_error(checker, body->instance->span, "an instance is derived only for a data type");
        return;
    }
    Request request = {.derivation = {checker, body->instance->span, subject->con, body},
                       .strategy = decl->instance.head->strategy,
                       .via = decl->instance.via,
                       .is_standalone = true};
    if (plan(&request, head, &body->underlying))
        write_methods(&request);
}

static bool
has_existentials(const TyCon *type)
{
    FOR_EACH (con, type->constructors)
        if (con->existentials.count > 0 || con->context.count > 0)
            return true;
    return false;
}

static void
add_request(Checker *checker, Requests *requests, AstDecl *decl, const AstType *syntax)
{
    /* Every type is Typeable already. */
    if (syntax->kind == TY_CON && is_typeable_class(syntax->name.tycon))
        return;
    /* A variable of the class alone, as in `deriving (Labelled tag)`, is one of the instance. */
    TyVars own = {0};
    if (syntax->kind == TY_FORALL) {
        own = declare_tyvars(checker, syntax->forall.vars);
        syntax = syntax->forall.body;
    }
    bool is_via = syntax->strategy == STRATEGY_VIA;
    Type *kind = new_meta(checker, NULL, RANGE_LIFTED);
    Type *class = convert_monotype(checker, is_via ? syntax->kinded.type : syntax,
                                   type_function(kind, universe->constraint->bare));
    if (class->kind != TYPE_CON || class->con->class == NULL)
        return;
    TyCon *type = decl->type.name.tycon;
    Request request = {.derivation = {checker, syntax->span, type, NULL},
                       .strategy = syntax->strategy,
                       .via = is_via ? syntax->kinded.kind : NULL};
    Type *subject = instance_type(checker, type, kind);
    const char *obstacle = subject == NULL ? "their kinds do not fit"
                           : has_existentials(type) && syntax->strategy < STRATEGY_ANYCLASS
                               ? "a constructor is existential, which needs a deriving declaration"
                               : NULL;
    Evidence *underlying = NULL;
    if (!report_obstacle(&request, class->con, obstacle) ||
        !plan(&request, predicate_on(class, subject), &underlying))
        return;
    Instance *instance =
        NEW_WITH(Instance, .id = fresh_id(), .span = syntax->span, .module = checker->module,
                 .class = class->con->class, .derived = true,
                 .vars = VEC_SLICE(type->params, 0, subject->args.count),
                 .head = predicate_on(class, subject));
    if (own.count > 0)
        settle_kinds(checker);
    VEC_APPEND(instance->vars, own);
    if (!add_instance(checker, instance))
        return;
    request.derivation.body = declare_instance_body(checker, decl, instance);
    request.derivation.body->underlying = underlying;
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
            report_obstacle(
                request, instance->class->con,
                lasting_printf("there is no instance '%s'", show_type(checker, predicate)));
            request->needs.count = 0;
            return false;
        }
        VEC_PUSH(context, predicate);
    }
    context = minimal_predicates(checker, context);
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
        write_methods(&request);
    }
}
