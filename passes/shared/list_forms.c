#include "passes/shared/list_forms.h"

#include "passes/shared/library.h"

static bool
is_list(const Type *type)
{
    return type_has_con(type, universe->list);
}

bool
type_wraps_list(const Type *type)
{
    if (type->kind == TYPE_CON && type->con->sort == TYCON_NEWTYPE &&
        type->con->constructors.count > 0)
        type = type->con->constructors.items[0]->fields.items[0].type;
    return is_list(type);
}

/* The library's name for a variable, or NULL. */
static const Var *
library_name(const Var *var)
{
    if (var->global == NULL || !name_is_modelled(&var->name) || var->global->role == ROLE_METHOD ||
        var->global->role == ROLE_DEFAULT_METHOD)
        return NULL;
    var = var_as_named(var);
    return var->name.is_known || (var->name.public_module != NULL &&
                                  symbol_is(var->name.public_module, "Data.Maybe"))
               ? var
               : NULL;
}

/* (a -> r -> r) -> r -> r */
static bool
is_feed(const Type *type)
{
    if (!type_is_function(type) || !type_is_function(type->args.items[0]))
        return false;
    const Type *rest = type->args.items[1];
    return type_is_function(rest) && type_equal(type->args.items[0]->args.items[1], rest);
}

static Type *
feed_element(const Type *feed)
{
    return feed->args.items[0]->args.items[0];
}

static Form
library_form(FormKind kind, Var *fused, Exprs args)
{
    Form form = {kind, fused, -1};
    Type *type = type_body(fused->type);
    FOR_INDEX (i, args) {
        if (!type_is_function(type))
            return (Form){0};
        if (is_feed(type->args.items[0]))
            form.input = (int)i;
        type = type->args.items[1];
    }
    bool saturated = kind == FORM_PRODUCER ? is_feed(type) : !type_is_function(type);
    return saturated && (form.input < 0 || is_list(expr_type(args.items[form.input]))) ? form
                                                                                       : (Form){0};
}

/* The form that a call may have. Without `fused`, the list is the input. */
static Form
find_form(const Var *function)
{
    const Var *named = library_name(function);
    if (named == NULL)
        return (Form){0};
    const char *name = named->name.text->text;
    if (strcmp(name, "++") == 0)
        return (Form){FORM_APPEND, NULL, 0};
    if (strcmp(name, "concat") == 0 || strcmp(name, "comprehend") == 0 ||
        strcmp(name, "concatMap") == 0)
        return (Form){FORM_GENERATOR, NULL, strcmp(name, "concatMap") == 0};

    /* Enumerations have a form for each type. */
    const Instance *instance = function->global->instance;
    const Type *at = instance != NULL ? instance->head->args.items[0] : NULL;
    const char *type =
        at != NULL && at->kind == TYPE_CON && !is_list(at) ? at->con->name.text->text : "";
    g_autofree char *producer = g_strconcat(name, type, "Fold", NULL);
    g_autofree char *consumer = g_strconcat(name, type, "From", NULL);
    Var *fused = known_var(producer) != NULL ? known_var(producer) : known_var(consumer);
    if (fused == NULL || fused->inlining != INLINE_ALWAYS)
        return (Form){0};
    return (Form){fused == known_var(producer) ? FORM_PRODUCER : FORM_CONSUMER, fused, -1};
}

static Form
possible_form(const Var *function)
{
    static Map found; /* The library never changes. */
    if (!name_is_modelled(&function->name))
        return (Form){0};
    if (map_get(&found, function->name.id) == NULL) {
        Form form = find_form(function);
        map_put(&found, function->name.id, NEW_COPY(Form, &form));
    }
    return *(Form *)map_get(&found, function->name.id);
}

bool
var_consumes_by_form(const Var *function, G_GNUC_UNUSED void *unused)
{
    Form form = possible_form(function);
    if (form.fused == NULL)
        return form.kind != FORM_NONE;
    for (Type *type = type_body(form.fused->type); type_is_function(type);
         type = type->args.items[1])
        if (is_feed(type->args.items[0]))
            return true;
    return false;
}

Form
form_of(const Expr *expr)
{
    if (expr->kind != EXPR_CALL || expr->call.function->kind != EXPR_VAR)
        return (Form){0};
    const Var *function = expr->call.function->ref.var;
    Form form = possible_form(function);
    Exprs args = expr->call.args;
    if (form.fused != NULL)
        return library_form(form.kind, form.fused, args);
    bool applies =
        form.kind != FORM_NONE &&
        args.count == (symbol_is(library_name(function)->name.text, "concat") ? 1U : 2U) &&
        (form.kind == FORM_APPEND || is_list(expr_type(args.items[form.input])));
    return applies ? form : (Form){0};
}

Expr *
form_mention(Form form, const Expr *call, Type *result)
{
    TyVars vars = type_bound_vars(form.fused->type);
    Types types = VEC_SIZED(Types, vars.count);
    Type *type = type_body(form.fused->type), *given = expr_type(call);
    FOR_INDEX (i, call->call.args) {
        Type *param = type->args.items[0], *arg = expr_type(call->call.args.items[i]);
        type_match((int)i == form.input ? type_list(feed_element(param)) : param, arg, vars, types);
        type = type->args.items[1];
    }
    if (form.kind == FORM_PRODUCER) {
        type_match(type_list(feed_element(type)), given, vars, types);
        type_match(type->args.items[1]->args.items[0], result, vars, types);
    } else {
        type_match(type, given, vars, types);
    }

    /* The form needs what the function did, apart from Foldable. */
    Evidences evidence = {0};
    FOR_EACH (proof, call->call.function->ref.evidence)
        if (!type_is_known(proof->predicate, "Foldable"))
            VEC_PUSH(evidence, proof);
    return expr_ref(call->call.function->span, form.fused, types, evidence);
}

/* Such as `>>=`, `<$>` and `guard`, which GHC turns into comprehensions when they are used at
 * lists. */
static bool
gives_any_functor(const Var *function)
{
    const Type *type = type_body(var_as_named(function)->type);
    while (type_is_function(type))
        type = type->args.items[1];
    return type->kind == TYPE_VAR && type->args.count > 0;
}

bool
only_ghc_fuses(const Expr *expr)
{
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (callee == NULL || callee->global == NULL || form_of(expr).kind != FORM_NONE)
        return false;
    const Instance *instance = callee->global->instance;
    if (!name_is_imported(&callee->name))
        return instance != NULL && instance->derived && type_is_known(instance->head, "Enum") &&
               type_has_con(expr_type(expr), universe->list);
    return !name_is_modelled(&callee->name) || var_has_trait(callee, TRAIT_GHC_FUSES_RESULT) ||
           (gives_any_functor(callee) && is_list(expr_type(expr)));
}

bool
gives_fusible_list(const Expr *expr)
{
    return form_produces(form_of(expr)) || only_ghc_fuses(expr);
}

bool
ghc_may_fuse_with(const Var *consumer)
{
    enum {
        MOST_LETS = 4
    };
    if (name_is_imported(&consumer->name))
        return !var_has_trait(consumer, TRAIT_NEEDS_LIST);
    /* GHC inlines a function that only hands its list on, such as `total = foldl' add zero`. */
    const Binding *binding = consumer->global != NULL ? consumer->global->binding : NULL;
    if (binding == NULL || binding->value->kind != EXPR_LAMBDA ||
        consumer->inlining == INLINE_NEVER)
        return false;
    const Expr *body = binding->value->lambda.body;
    for (guint i = 0; body->kind == EXPR_LET && i < MOST_LETS; i++)
        body = body->let.body;
    const Var *inner = body->kind == EXPR_CALL ? atom_var(body->call.function) : NULL;
    return inner != NULL && name_is_imported(&inner->name) && ghc_may_fuse_with(inner) &&
           atom_var(VEC_LAST(body->call.args)) == VEC_LAST(binding->value->lambda.params);
}
