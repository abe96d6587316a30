/* Declarations of types, classes and instances. */
#include "rename/renamer.h"
#include "syntax/build.h"

enum {
    MOST_CONSTRUCTORS = 10000,
    MOST_FIELDS = 2000,
};

static Var *
selector_for(Renamer *renamer, TyCon *owner, Ident *name)
{
    Var *selector = (Var *)exports_find(&renamer->module->defined, SPACE_VAR, name->text);
    if (selector != NULL && selector->global->owner == owner) {
        name->var = selector;
        note_binder(renamer, SPACE_VAR, name);
        return selector;
    }
    bool is_duplicate =
        selector != NULL && module_has(renamer->module, EXT_DUPLICATE_RECORD_FIELDS);
    for (guint i = 0; is_duplicate && i < owner->constructors.count; i++)
        FOR_EACH (field, owner->constructors.items[i]->fields)
            if (field.selector != NULL && field.selector->name.text == name->text)
                return name->var = field.selector;
    selector = var_new_global(name->text, name->span, NULL, ROLE_SELECTOR);
    selector->global->owner = owner;
    selector->global->generated = true;
    if (is_duplicate) {
        /* Only its constructors lead to it. It counts as hidden, so no new code can name it. */
        selector->name.module = renamer->module;
        need_own_header(renamer, name->span, "two of its records share a field");
        return name->var = selector;
    }
    define(renamer, SPACE_VAR, name, &selector->name);
    return selector;
}

static void
declare_constructor(Renamer *renamer, TyCon *owner, AstConstructor *syntax)
{
    DataCon *con = datacon_new(syntax->name.text, syntax->name.span, owner);
    con->is_record = syntax->is_record;
    con->is_infix = syntax->is_infix;
    define(renamer, SPACE_CON, &syntax->name, &con->name);
    if (syntax->fields.count > MOST_FIELDS)
        diagnostic_error(past_limit(renamer->diagnostics), syntax->name.span,
                         "this constructor has too many fields: the limit is %d", MOST_FIELDS);

    ScopeMark mark = scope_mark(renamer);
    guint group = new_binders(renamer).group;
    FOR_INDEX (i, syntax->fields) {
        AstField *written = &syntax->fields.items[i];
        bool is_strict_anyway = module_has(renamer->module, EXT_STRICT_DATA) &&
                                owner->sort != TYCON_NEWTYPE && !written->type->lazy;
        Field field = {.strict = written->type->strict || is_strict_anyway};
        if (field.strict != written->type->strict || written->type->lazy)
            need_own_header(renamer, written->type->span, "its fields are strict by StrictData");
        if (syntax->is_record) {
            field.selector = selector_for(renamer, owner, &written->name);
            /* Only to find a field that one constructor has twice. */
            bind_local(renamer, &renamer->vars, &written->name, field.selector, group);
        }
        VEC_PUSH(con->fields, field);
    }
    scope_restore(renamer, mark);
}

static void
declare_methods(Renamer *renamer, AstDecl *decl)
{
    Class *class = decl->type.name.tycon->class;
    FOR_EACH (member, decl->type.body->decls) {
        if (member->kind != DECL_SIGNATURE || member->about.is_default)
            continue;
        enter_excerpt(renamer, member);
        FOR_INDEX (i, member->about.names) {
            Ident *name = &member->about.names.items[i];
            Var *method = var_new_global(name->text, name->span, NULL, ROLE_METHOD);
            method->global->owner = class->con;
            method->global->method_index = class->methods.count;
            define(renamer, SPACE_VAR, name, &method->name);
            VEC_PUSH(class->methods, method);
        }
    }
    class->defaults = VEC_SIZED(Vars, class->methods.count);
}

void
declare_type(Renamer *renamer, AstDecl *decl)
{
    Ident *name = &decl->type.name;
    TyConKind sort = decl->kind == DECL_CLASS     ? TYCON_CLASS
                     : decl->kind == DECL_SYNONYM ? TYCON_SYNONYM
                     : decl->type.is_newtype      ? TYCON_NEWTYPE
                                                  : TYCON_DATA;
    TyCon *con = tycon_new(name->text, name->span, sort);
    con->unlifted = module_is_modelled(renamer->module) && g_str_has_suffix(name->text->text, "#");
    con->has_context = decl->kind == DECL_DATA && decl->type.supers.count > 0;
    define(renamer, SPACE_TYPE, name, &con->name);
    if (decl->type.constructors.count > MOST_CONSTRUCTORS)
        diagnostic_error(past_limit(renamer->diagnostics), name->span,
                         "this type has too many constructors: the limit is %d", MOST_CONSTRUCTORS);
    FOR_EACH (constructor, decl->type.constructors)
        declare_constructor(renamer, con, constructor);
    if (sort == TYCON_CLASS)
        declare_methods(renamer, decl);
}

static void
rename_constructor(Renamer *renamer, AstConstructor *constructor)
{
    ScopeMark mark = scope_mark(renamer);
    bind_tyvars(renamer, constructor->existentials);
    constructor->name.con->existentials = tyvars_of(constructor->existentials);
    rename_types(renamer, constructor->context);
    FOR_EACH (field, constructor->fields)
        rename_field_type(renamer, field.type);
    scope_restore(renamer, mark);
}

static void
rename_method_signatures(Renamer *renamer, AstDecl *decl)
{
    FOR_EACH (member, decl->type.body->decls) {
        if (member->kind != DECL_SIGNATURE || member->about.is_default)
            continue;
        enter_excerpt(renamer, member);
        FOR_INDEX (i, member->about.names)
            VEC_PUSH(decl->type.methods, (AstBinder){member->about.names.items[i].var,
                                                     signature_for(renamer, member, i)});
    }
}

/* Returns NULL after an error. */
static Var *
method_named(Renamer *renamer, const Class *class, const Ident *name)
{
    const Module *home = class->con->name.module;
    Var *method = home != NULL ? (Var *)exports_find(&home->defined, SPACE_VAR, name->text) : NULL;
    if (method != NULL && var_has_role(method, ROLE_METHOD) &&
        method->global->owner == class->con &&
        mention_member(renamer, SPACE_VAR, &method->name, name->span))
        return method;
    renamer_error(renamer, name->span, "'%s' is not a visible method of the class '%s'",
                  name->text->text, class->con->name.text->text);
    return NULL;
}

static void
rename_default_signatures(Renamer *renamer, AstDecl *decl)
{
    decl->type.default_signatures = VEC_SIZED(AstTypes, decl->type.methods.count);
    FOR_EACH (member, decl->type.body->decls) {
        if (member->kind != DECL_SIGNATURE || !member->about.is_default)
            continue;
        enter_excerpt(renamer, member);
        FOR_INDEX (i, member->about.names) {
            Ident *name = &member->about.names.items[i];
            name->var = method_named(renamer, decl->type.name.tycon->class, name);
            if (name->var != NULL)
                decl->type.default_signatures.items[name->var->global->method_index] =
                    signature_for(renamer, member, i);
        }
    }
}

/* Sets `nested` to the declarations that must not lead back to this one. */
static void
rename_type_decl(Renamer *renamer, AstDecl *decl, const Indices *edges, Indices *nested)
{
    ScopeMark mark = scope_mark(renamer);
    enter_excerpt(renamer, decl);
    bind_tyvars(renamer, decl->type.params);
    decl->type.name.tycon->params = tyvars_of(decl->type.params);
    rename_types(renamer, decl->type.supers);
    FOR_EACH (dependency, decl->type.dependencies) {
        rename_types(renamer, dependency.from);
        rename_types(renamer, dependency.to);
    }
    if (decl->type.expansion != NULL)
        rename_type(renamer, decl->type.expansion);
    *nested = VEC_FROM(*edges, 0);
    FOR_EACH (constructor, decl->type.constructors)
        rename_constructor(renamer, constructor);
    FOR_INDEX (i, decl->type.deriving)
        decl->type.deriving.items[i] = rename_signature(renamer, decl->type.deriving.items[i]);
    if (decl->kind == DECL_CLASS) {
        rename_method_signatures(renamer, decl);
        rename_default_signatures(renamer, decl);
    }
    scope_restore(renamer, mark);
}

static void
order_types(Renamer *renamer, AstDecls decls, const Indices *edges, const Indices *nested)
{
    AstDeclGroups *ordered = &renamer->module->syntax->type_groups;
    Components groups = graph_components(&renamer->scratch, edges, decls.count);
    *ordered = VEC_SIZED(AstDeclGroups, groups.count);
    guint *group_of = ARENA_NEW_ARRAY(&renamer->scratch, guint, decls.count);
    FOR_INDEX (i, groups)
        FOR_EACH (node, groups.items[i].nodes)
            group_of[node] = i;

    Components layers = graph_components(&renamer->scratch, nested, decls.count);
    FOR_EACH (layer, layers) {
        const AstDecl *first = decls.items[layer.nodes.items[0]];
        if (layer.cyclic)
            renamer_error(renamer, first->type.name.span,
                          first->kind == DECL_CLASS ? "the class '%s' is its own superclass"
                                                    : "the synonym '%s' expands to itself",
                          first->type.name.text->text);
        FOR_EACH (node, layer.nodes)
            VEC_PUSH(ordered->items[group_of[node]], decls.items[node]);
    }
}

void
rename_type_decls(Renamer *renamer, AstDecls decls)
{
    Dependencies *graph = dependencies_new(renamer, decls.count);
    Indices *nested = ARENA_NEW_ARRAY(&renamer->scratch, Indices, decls.count);
    FOR_INDEX (i, decls)
        set_home(renamer, decls.items[i]->type.name.entity, graph, i, NULL);
    FOR_INDEX (i, decls) {
        graph->current = (gint)i;
        rename_type_decl(renamer, decls.items[i], &graph->edges[i], &nested[i]);
    }
    graph->current = -1;
    order_types(renamer, decls, graph->edges, nested);
}

/* `instance` is NULL for a default method. */
static void
declare_implementation(Renamer *renamer, const Class *class, Instance *instance, AstDecl *member)
{
    Ident *name = &member->value.name;
    check_unqualified(renamer, name);
    Var *var = var_new_global(name->text, name->span, NULL,
                              instance != NULL ? ROLE_INSTANCE_METHOD : ROLE_DEFAULT_METHOD);
    var->written = true;
    var->name.module = renamer->module;
    var->name.origin = renamer->module->origin;
    name->var = var;
    VEC_PUSH(member->value.binding->binders, (AstBinder){.var = var});

    Var *method = class != NULL ? method_named(renamer, class, name) : NULL;
    if (method == NULL)
        return;
    note_repeats(renamer, member, method);
    var->name.fixity = method->name.fixity;
    var->global->method = method;
    var->global->method_index = method->global->method_index;
    var->global->owner = class->con;
    var->global->instance = instance;
    Vars slots = instance != NULL ? instance->methods : class->defaults;
    if (slots.items[method->global->method_index] != NULL)
        renamer_error(renamer, name->span, "the method '%s' is defined twice", name->text->text);
    slots.items[method->global->method_index] = var;
}

static void
rename_members(Renamer *renamer, const AstDecl *decl, const Class *class, Instance *instance)
{
    AstBlock *body = ast_members(decl);
    FOR_EACH (member, body->decls) {
        enter_excerpt(renamer, member);
        if (member->kind == DECL_FUNCTION)
            declare_implementation(renamer, class, instance, member);
        else if (member->kind == DECL_PATTERN)
            renamer_error(renamer, member->span, "a method cannot be defined by a pattern");
        else if (instance != NULL && member->kind == DECL_FIXITY)
            renamer_error(renamer, member->span, "an instance cannot declare a fixity");
        else if (instance != NULL && member->kind == DECL_SIGNATURE)
            require_extension(renamer, member->span, EXT_INSTANCE_SIGS,
                              "a type signature in an instance");
    }
    attach_descriptions(renamer, body, instance != NULL, false);
    FOR_EACH (member, body->decls) {
        enter_excerpt(renamer, member);
        if (member->kind != DECL_FUNCTION)
            continue;
        /* A method's signature in its class scopes over its default. */
        ScopeMark mark = scope_mark(renamer);
        const Global *global = member->value.name.var->global;
        if (instance == NULL && global->method != NULL)
            enter_signature(renamer,
                            decl->type.default_signatures.items[global->method_index]
                                ?: decl->type.methods.items[global->method_index].signature);
        rename_binding(renamer, member->value.binding);
        scope_restore(renamer, mark);
    }
}

void
rename_default_methods(Renamer *renamer, AstDecl *decl)
{
    ScopeMark mark = scope_mark(renamer);
    enter_tyvars(renamer, decl->type.params);
    rename_members(renamer, decl, decl->type.name.tycon->class, NULL);
    scope_restore(renamer, mark);
}

void
rename_instance(Renamer *renamer, AstDecl *decl)
{
    ScopeMark mark = scope_mark(renamer);
    AstTypes types = VEC_FROM(decl->instance.context, 0);
    VEC_PUSH(types, decl->instance.head);
    if (decl->instance.via != NULL)
        VEC_PUSH(types, decl->instance.via);
    bind_tyvars(renamer, decl->instance.vars);
    if (decl->instance.vars.count > 0)
        rename_types(renamer, types);
    else
        decl->instance.vars = rename_open_types(renamer, types);
    scope_restore(renamer, mark);

    const Ident *name = &decl->instance.head->apply.head->name;
    Class *class = name->tycon != NULL ? name->tycon->class : NULL;
    if (name->tycon != NULL && class == NULL)
        renamer_error(renamer, name->span, "'%s' is not a class", name->text->text);
    decl->instance.entity =
        NEW_WITH(Instance, .id = fresh_id(), .span = decl->instance.head->span,
                 .module = renamer->module, .class = class, .vars = tyvars_of(decl->instance.vars),
                 .methods = VEC_SIZED(Vars, class != NULL ? class->methods.count : 0));
    enter_tyvars(renamer, decl->instance.vars);
    rename_members(renamer, decl, class, decl->instance.entity);
    scope_restore(renamer, mark);
}
