/* Starts from the exports and instances, and follows what the printed code mentions. */
#include "print/outline.h"

#include "print/bottoms.h"
#include "syntax/build.h"
#include "syntax/trivia.h"
#include "types/typed.h"

/* A top-level variable, or a method's implementation. */
typedef struct Value {
    Item *item;
    const AstType *signature;
    AstDecl *new_signature;
} Value;

typedef struct Planner {
    Outline outline;
    Naming *naming;
    Program *program;
    const Module *root;
    bool has_defaults; /* The root module declares them, and so will the output. */
    Map values;        /* By the variable's id. */
    Map patterns;      /* Top-level pattern bindings, by where they start. */
    Items waiting;
} Planner;

static Value *
value_of(const Planner *planner, const Var *var)
{
    return map_get(&planner->values, var->name.id);
}

static bool
declares_defaults(const Module *module)
{
    FOR_EACH (decl, module->syntax->body->decls)
        if (decl->kind == DECL_DEFAULT)
            return true;
    return false;
}

static bool
is_binding(const AstDecl *decl)
{
    return decl->kind == DECL_FUNCTION || decl->kind == DECL_PATTERN;
}

/* With `from_core`, no binding can keep its text. */
static Items
collect_items(Planner *planner, const AstBlock *block, Item *parent, bool from_core)
{
    Items items = {0};
    FOR_EACH (decl, block->decls) {
        Item *item = NEW_WITH(Item, decl, .parent = parent, .keeps_text = true);
        VEC_PUSH(items, item);
        if (ast_members(decl) != NULL)
            item->members = collect_items(planner, ast_members(decl), item, from_core);
        if (!is_binding(decl))
            continue;
        /* The output has the monomorphism restriction, so that its sharing is predictable. */
        item->from_core =
            from_core || (decl->excerpt->has_restricted &&
                          !module_has(decl->excerpt->module, EXT_MONOMORPHISM_RESTRICTION));
        FOR_EACH (binder, decl->value.binding->binders) {
            VEC_PUSH(item->vars, binder.var);
            item->from_core |= binder.var->global->binding->changed;
            if (parent != NULL && parent->decl->kind == DECL_CLASS)
                binder.signature =
                    parent->decl->type.methods.items[binder.var->global->method_index].signature;
            map_put(&planner->values, binder.var->name.id,
                    NEW_WITH(Value, item, .signature = binder.signature));
        }
        if (decl->kind == DECL_PATTERN)
            map_put(&planner->patterns, decl->value.binding->pattern->span.start, item);
    }
    return items;
}

/* The pattern binding whose shared match `var` is, or NULL. */
static Item *
pattern_matched_by(const Planner *planner, const Var *var)
{
    bool is_match = var_is_made(var) && var->name.module != NULL;
    return is_match ? map_get(&planner->patterns, var->name.span.start) : NULL;
}

static void
place_made_bindings(Planner *planner)
{
    Item *origin = NULL;
    FOR_EACH (section, planner->outline.sections)
        if (origin == NULL && section.items.count > 0)
            origin = section.items.items[0];
    FOR_EACH (binding, planner->program->bindings) {
        Var *var = binding->var;
        const Value *value = value_of(planner, var);
        if (value != NULL) {
            origin = value->item->parent != NULL ? value->item->parent : value->item;
        } else if (var_is_made(var)) {
            Item *item = NEW_WITH(Item, .vars = VEC_OF(Vars, var), .from_core = true);
            map_put(&planner->values, var->name.id, NEW_WITH(Value, .item = item));
            if (pattern_matched_by(planner, var) != NULL) {
                origin = pattern_matched_by(planner, var);
                origin->from_core |= binding->changed;
            }
            item->origin = origin;
            VEC_PUSH(origin->followers, item);
        }
    }
}

typedef struct Walk {
    Planner *planner;
    const Item *item;
} Walk;

/* If other code selects from a pattern binding's match, its text would repeat the work. */
static void
share_matches(Expr **place, void *data)
{
    const Walk *walk = data;
    const Expr *expr = *place;
    Item *pattern =
        expr->kind == EXPR_VAR ? pattern_matched_by(walk->planner, expr->ref.var) : NULL;
    if (pattern != NULL && pattern != walk->item)
        pattern->from_core = true;
    expr_visit_children(*place, share_matches, data);
}

/* Reaching items */

static void
keep(Planner *planner, Item *item)
{
    if (!item->alive)
        VEC_PUSH(planner->waiting, item);
    item->alive = true;
}

static Item *
mentioned_item(const Planner *planner, const Mention *mention)
{
    const Value *value = mention->space == SPACE_VAR && !mention->binds
                             ? value_of(planner, (Var *)mention->entity)
                             : NULL;
    return value != NULL ? value->item : NULL;
}

static void
keep_mentioned(Planner *planner, Mentions mentions)
{
    FOR_EACH (mention, mentions)
        if (mentioned_item(planner, &mention) != NULL)
            keep(planner, mentioned_item(planner, &mention));
}

static void
add_fragment(Planner *planner, Fragments *fragments, const AstDecl *decl, Needs needs)
{
    if (decl != NULL)
        VEC_PUSH(*fragments, (Fragment){decl, needs.mentions});
    planner->outline.extensions |= needs.extensions;
}

static void
rebuild_item(Planner *planner, Item *item)
{
    Setting setting = {item->decl != NULL ? item->decl : item->origin->decl,
                       .defaulting = !planner->has_defaults};
    if (item->parent != NULL) {
        const AstDecl *parent = item->parent->decl;
        setting.outer = parent->kind == DECL_CLASS ? parent->type.params : parent->instance.vars;
    }
    item->keeps_text = false;
    planner->outline.has_made |= item->decl == NULL;
    if (item->origin != NULL)
        item->origin->has_heir = true;
    FOR_EACH (var, item->vars) {
        Value *value = value_of(planner, var);
        setting.signature = value->signature;
        Rebuilt rebuilt = rebuild_binding(var->global->binding, setting);
        if (value->signature != NULL)
            value->new_signature = rebuilt.signature;
        else
            add_fragment(planner, &item->before, rebuilt.signature, (Needs){0});
        add_fragment(planner, &item->before, rebuilt.function, rebuilt.needs);
        add_fragment(planner, &item->before, rebuilt.pragma, (Needs){0});
        keep_mentioned(planner, rebuilt.needs.mentions);
    }
}

static void
note_source_mentions(Planner *planner, Items items)
{
    FOR_EACH (item, items) {
        FOR_EACH (mention, item->decl->excerpt->mentions) {
            Item *other = mentioned_item(planner, &mention);
            if (other != NULL && other != item)
                other->mentioned = true;
        }
        note_source_mentions(planner, item->members);
    }
}

/* What the root module never used is the user's to remove. */
static void
keep_roots(Planner *planner, Items items, bool in_root)
{
    FOR_EACH (item, items) {
        if (item->decl->kind == DECL_DEFAULT && !in_root)
            continue;
        if (!is_binding(item->decl) || item->parent != NULL ||
            (in_root && !item->mentioned && item->vars.count > 0))
            keep(planner, item);
        keep_roots(planner, item->members, in_root);
    }
}

static void
reach(Planner *planner)
{
    FOR_EACH (section, planner->outline.sections)
        note_source_mentions(planner, section.items);
    FOR_EACH (section, planner->outline.sections)
        keep_roots(planner, section.items, section.module == planner->root);
    Names exported = VEC_FROM(planner->root->exports.listed[SPACE_VAR], 0);
    if (planner->root->main != NULL && !planner->root->syntax->has_exports)
        exported = VEC_OF(Names, &planner->root->main->name);
    FOR_EACH (name, exported)
        if (value_of(planner, (Var *)name) != NULL)
            keep(planner, value_of(planner, (Var *)name)->item);

    FOR_EACH (item, planner->waiting) {
        if (item->from_core)
            rebuild_item(planner, item);
        else
            keep_mentioned(planner, item->decl->excerpt->mentions);
    }
}

/* Finishing what keeps its text */

/* Without a signature, a binding's type can depend on its uses, or on the rest of its group. */
static void
sign_group(Planner *planner, AstGroup group)
{
    bool disturbed = false;
    FOR_EACH (binding, group.bindings)
        FOR_EACH (binder, binding->binders)
            disturbed |= value_of(planner, binder.var)->item->from_core ||
                         binding->clauses.items[0]->patterns.count == 0;
    FOR_EACH (binding, group.bindings) {
        FOR_EACH (binder, binding->binders) {
            Item *item = value_of(planner, binder.var)->item;
            if (!disturbed || !item->alive || item->from_core || binder.signature != NULL)
                continue;
            Needs needs = {0};
            const AstDecl *signature = rebuild_signature(binder.var, &needs);
            add_fragment(planner, &item->before, signature, needs);
        }
    }
}

/* In an instance or class, a name stands for the implementation beside it. */
static const Value *
described_value(const Planner *planner, const Item *item, const Ident *name)
{
    if (symbol_is_capital(name->text))
        return NULL;
    if (item->parent == NULL)
        return value_of(planner, name->var);
    const AstDecl *parent = item->parent->decl;
    Vars methods = parent->kind == DECL_CLASS ? parent->type.name.tycon->class->defaults
                                              : parent->instance.entity->methods;
    bool is_method = var_has_role(name->var, ROLE_METHOD);
    const Var *implementation = is_method ? methods.items[name->var->global->method_index] : NULL;
    return implementation != NULL ? value_of(planner, implementation) : NULL;
}

static void
narrow_description(Planner *planner, Item *item)
{
    Idents names = {0};
    FOR_EACH (name, item->decl->about.names) {
        const Value *value = described_value(planner, item, &name);
        item->has_heir |= value != NULL && value->item->has_heir;
        if (value != NULL && item->decl->kind == DECL_SIGNATURE && value->new_signature != NULL)
            add_fragment(planner, &item->before, value->new_signature, (Needs){0});
        else if (value == NULL || value->item->alive)
            VEC_PUSH(names, name);
    }
    if (names.count == item->decl->about.names.count)
        return;
    AstDecl *narrowed = NEW_COPY(AstDecl, item->decl);
    narrowed->about.names = names;
    add_fragment(planner, &item->before, names.count > 0 ? narrowed : NULL, (Needs){0});
    item->keeps_text = false;
    item->alive = item->before.count > 0;
}

static bool
shows_other_names(Planner *planner, const TyCon *type)
{
    for (Namespace space = SPACE_VAR; space <= SPACE_CON; space++) {
        Names members = tycon_members(type, space);
        FOR_EACH (member, members)
            if (naming_text(planner->naming, space, member) != member->text)
                return true;
    }
    return false;
}

static bool
is_textual_class(const TyCon *class)
{
    return class == known_tycon("Show") || class == known_tycon("Read");
}

static AstType *
delayed_type(AstType *type)
{
    Span span = type->span;
    return build_type_apply(span, build_tycon(span, universe->arrow),
                            VEC_OF(AstTypes, build_tycon(span, tuple_tycon(0)), type));
}

/* Returns whether a pass made any field a function. */
static bool
delay_fields(AstDecl *copy)
{
    bool any = false;
    AstConstructors constructors = {0};
    FOR_EACH (written, copy->type.constructors) {
        AstConstructor *con = NEW_COPY(AstConstructor, written);
        con->fields = (AstFields){0};
        FOR_EACH (field, written->fields) {
            bool delayed = con->name.con->fields.items[con->fields.count].by_name;
            VEC_PUSH(con->fields,
                     (AstField){field.name, delayed ? delayed_type(field.type) : field.type});
            any |= delayed;
        }
        VEC_PUSH(constructors, con);
    }
    copy->type.constructors = constructors;
    return any;
}

/* Adds the Show and Read instances that the item derives, if they would show other names. */
static void
write_out_derived(Planner *planner, Item *item)
{
    for (guint i = 0; item->decl->typed != NULL && i < item->decl->typed->instances.count; i++) {
        const InstanceBody *body = item->decl->typed->instances.items[i];
        const Instance *instance = body->instance;
        if (!instance->derived || body->underlying != NULL ||
            !is_textual_class(instance->class->con) ||
            !shows_other_names(planner, instance->head->args.items[0]->con))
            continue;
        Needs needs = {0};
        const AstDecl *written = rebuild_derived(instance, &needs);
        add_fragment(planner, &item->after, written, needs);
        item->keeps_text = false;
    }
}

static void
write_out_instances(Planner *planner, Item *item, AstDecl *copy)
{
    const AstDecl *decl = item->decl;
    write_out_derived(planner, item);
    if (item->after.count == 0)
        return;
    copy->type.deriving = (AstTypes){0};
    FOR_EACH (class, decl->type.deriving)
        if (class->kind != TY_CON || class->strategy == STRATEGY_NEWTYPE ||
            !is_textual_class(class->name.tycon))
            VEC_PUSH(copy->type.deriving, class);
}

static void
finish_data(Planner *planner, Item *item)
{
    AstDecl *copy = NEW_COPY(AstDecl, item->decl);
    write_out_instances(planner, item, copy);
    if (delay_fields(copy) || item->after.count > 0) {
        add_fragment(planner, &item->before, copy, (Needs){0});
        item->keeps_text = false;
    }
}

static void
finish_items(Planner *planner, Items items)
{
    FOR_EACH (item, items) {
        AstDeclKind kind = item->decl->kind;
        if (kind == DECL_SIGNATURE || kind == DECL_FIXITY || kind == DECL_INLINE)
            narrow_description(planner, item);
        else if (kind == DECL_DATA)
            finish_data(planner, item);
        else if (kind == DECL_INSTANCE)
            write_out_derived(planner, item);
        finish_items(planner, item->members);
        if (!item->alive)
            FOR_EACH (var, item->vars)
                naming_release(planner->naming, var);
    }
}

/* Whether the user's syntax at this offset is printed. */
static bool
is_printed(Items items, guint offset)
{
    for (guint low = 0, high = items.count; low < high;) {
        guint middle = (low + high) / 2;
        const Item *item = items.items[middle];
        if (offset < item->decl->span.start)
            high = middle;
        else if (offset >= item->decl->span.end)
            low = middle + 1;
        else
            return item->members.count > 0 ? is_printed(item->members, offset)
                                           : item->alive && !item->from_core;
    }
    return false;
}

static Extensions
extensions_still_used(const Section *section)
{
    /* These are only about the syntax of code, and the parser notes each use. */
    static const Extension noted[] = {
        EXT_BANG_PATTERNS,       EXT_EMPTY_CASE,        EXT_IMPORT_QUALIFIED_POST,
        EXT_LAMBDA_CASE,         EXT_MULTI_WAY_IF,      EXT_NAMED_FIELD_PUNS,
        EXT_NUMERIC_UNDERSCORES, EXT_RECORD_WILD_CARDS, EXT_PATTERN_SYNONYMS,
        EXT_TUPLE_SECTIONS,      EXT_TYPE_APPLICATIONS, EXT_VIEW_PATTERNS,
    };
    Extensions used = section->module->extensions & ~extensions_that_reinterpret();
    for (gsize i = 0; i < G_N_ELEMENTS(noted); i++)
        used &= ~EXTENSION_BIT(noted[i]);
    FOR_EACH (use, section->module->syntax->trivia->uses)
        if (is_printed(section->items, use.span.start))
            used |= EXTENSION_BIT(use.extension);
    return used;
}

Outline
outline_program(Program *program, Naming *naming, bool from_core)
{
    Planner planner = {.naming = naming, .program = program, .root = VEC_LAST(program->modules)};
    planner.outline.pedantic_bottoms = needs_pedantic_bottoms(program);
    planner.has_defaults = declares_defaults(planner.root);
    FOR_EACH (module, program->modules) {
        bool defaults_differ =
            module != planner.root && (planner.has_defaults || declares_defaults(module));
        Items items =
            collect_items(&planner, module->syntax->body, NULL, from_core || defaults_differ);
        VEC_PUSH(planner.outline.sections, (Section){module, items});
    }
    place_made_bindings(&planner);
    for (guint i = 0; planner.patterns.count > 0 && i < program->bindings.count; i++) {
        Binding *binding = program->bindings.items[i];
        const Value *value = value_of(&planner, binding->var);
        share_matches(&binding->value, &(Walk){&planner, value != NULL ? value->item : NULL});
    }
    reach(&planner);
    FOR_EACH (section, planner.outline.sections) {
        FOR_EACH (group, section.module->syntax->body->groups)
            sign_group(&planner, group);
        finish_items(&planner, section.items);
        planner.outline.extensions |= extensions_still_used(&section);
    }
    return planner.outline;
}
