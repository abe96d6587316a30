/* Each declaration is rebuilt and laid out in the draft, and only its text is kept. */
#include "print/module/compose.h"

#include "core/cache/synopsis.h"
#include "print/layout/surface.h"
#include "print/module/breakpoints.h"
#include "print/rebuild/rebuild.h"
#include "print/tree/bottoms.h"
#include "support/search.h"
#include "syntax/build.h"
#include "syntax/trivia.h"
#include "types/typed.h"

typedef struct Composer {
    Outline *outline;
    Naming *naming;
    const AstBlock *body; /* Of the module at hand. */
    GString *text;
    BottomSigns bottoms;
} Composer;

/* Text */

static guint
indent_of(const Composer *composer, const Item *item)
{
    if (!composer->outline->in_place)
        return item->parent != NULL ? MEMBER_INDENT : 0;
    return (item->parent != NULL ? ast_members(item->parent->decl) : composer->body)->column - 1;
}

static const char *
take_text(Composer *composer)
{
    const char *text =
        arena_copy(&composer->outline->arena, composer->text->str, composer->text->len + 1);
    g_string_truncate(composer->text, 0);
    return text;
}

static Docs
docs_of(Composer *composer, const AstDecl *decl, Mentions mentions)
{
    Surface surface = surface_new(composer->naming, mentions);
    return decl_docs(&surface, decl);
}

/* `decl` may be NULL. */
static void
add_before(Composer *composer, Item *item, const AstDecl *decl, Mentions mentions)
{
    if (decl == NULL)
        return;
    item->gains_signature |= item->before.count == 0 && decl->kind == DECL_SIGNATURE;
    Docs docs = docs_of(composer, decl, mentions);
    FOR_EACH (doc, docs) {
        doc_render(composer->text, doc, indent_of(composer, item));
        VEC_PUSH_IN(&composer->outline->arena, item->before, take_text(composer));
    }
}

/* Bindings from Core */

static void
release_unprinted(Composer *composer, Items items)
{
    FOR_EACH (item, items)
        if (!item->alive)
            FOR_EACH (var, item->vars)
                naming_release(composer->naming, var);
}

static void
add_without_breakpoints(Composer *composer, Item *item, const Rebuilt *rebuilt,
                        const AstType *written)
{
    const AstDecl *signature = rebuilt->signature;
    if (signature == NULL)
        signature = signature_of(rebuilt->function->value.name.var, (AstType *)written);
    Surface surface = surface_new(composer->naming, rebuilt->needs.mentions);
    doc_render(composer->text, without_breakpoints(&surface, signature, rebuilt->function),
               indent_of(composer, item));
    VEC_PUSH_IN(&composer->outline->arena, item->before, take_text(composer));
    composer->outline->extensions |= EXTENSION_BIT(EXT_VIEW_PATTERNS);
}

static void
add_rule(Composer *composer, Item *item, const Rebuilt *rebuilt)
{
    Doc *equation = docs_of(composer, rebuilt->rule, rebuilt->needs.mentions).items[0];
    doc_render(composer->text, DOC(doc_text("{-# RULES \"under -O\" "), equation, doc_text(" #-}")),
               indent_of(composer, item));
    VEC_PUSH_IN(&composer->outline->arena, item->before, take_text(composer));
}

static void
compose_binding(Composer *composer, Item *item, const Var *var)
{
    Definition *definition = outline_definition(composer->outline, var);
    Setting setting = {item->decl != NULL ? item->decl : item->origin->decl, definition->signature,
                       .defaulting = !composer->outline->has_defaults};
    if (item->parent != NULL) {
        const AstDecl *parent = item->parent->decl;
        setting.outer = parent->kind == DECL_CLASS ? parent->type.params : parent->instance.vars;
    }
    draft_begin();
    Rebuilt rebuilt = rebuild_binding(var->global->binding, setting);
    note_bottom_signs(&composer->bottoms, var->global->binding);
    if (definition->signature == NULL) {
        add_before(composer, item, rebuilt.signature, (Mentions){0});
    } else if (rebuilt.signature != NULL) {
        Docs docs = docs_of(composer, rebuilt.signature, (Mentions){0});
        doc_render(composer->text, docs.items[0], indent_of(composer, item));
        definition->new_signature = take_text(composer);
    }
    if (var->global->binding->skips_breakpoints)
        add_without_breakpoints(composer, item, &rebuilt, definition->signature);
    else
        add_before(composer, item, rebuilt.function, rebuilt.needs.mentions);
    add_before(composer, item, rebuilt.pragma, (Mentions){0});
    if (rebuilt.rule != NULL)
        add_rule(composer, item, &rebuilt);
    composer->outline->extensions |= rebuilt.needs.extensions;
    draft_end();
}

/* In the order of the output, since made functions are numbered as they are first mentioned. */
static void
compose_bindings(Composer *composer, Items items)
{
    FOR_EACH (item, items) {
        if (item->alive && item->from_core) {
            item->keeps_text = false;
            FOR_EACH (var, item->vars)
                compose_binding(composer, item, var);
        }
        compose_bindings(composer, item->members);
        compose_bindings(composer, item->followers);
    }
}

/* Signatures, fixities and pragmas */

/* Without a signature, a binding's type can depend on its uses, or on the rest of its group. */
static void
sign_group(Composer *composer, AstGroup group)
{
    bool disturbed = false;
    FOR_EACH (binding, group.bindings)
        FOR_EACH (binder, binding->binders)
            disturbed |= outline_definition(composer->outline, binder.var)->item->from_core ||
                         binding->clauses.items[0]->patterns.count == 0;
    FOR_EACH (binding, group.bindings) {
        FOR_EACH (binder, binding->binders) {
            Item *item = outline_definition(composer->outline, binder.var)->item;
            if (!disturbed || !item->alive || item->from_core || item->fixed ||
                binder.signature != NULL)
                continue;
            draft_begin();
            Needs needs = {0};
            add_before(composer, item, rebuild_signature(binder.var, &needs), (Mentions){0});
            composer->outline->extensions |= needs.extensions;
            draft_end();
        }
    }
}

/* In an instance or class, a name stands for the implementation beside it. */
static const Definition *
described(const Outline *outline, const Item *item, const Ident *name)
{
    if (symbol_is_capital(name->text))
        return NULL;
    if (item->parent == NULL)
        return outline_definition(outline, name->var);
    const AstDecl *parent = item->parent->decl;
    Vars methods = parent->kind == DECL_CLASS ? parent->type.name.tycon->class->defaults
                                              : parent->instance.entity->methods;
    bool is_method = var_has_role(name->var, ROLE_METHOD);
    const Var *implementation = is_method ? methods.items[name->var->global->method_index] : NULL;
    return implementation != NULL ? outline_definition(outline, implementation) : NULL;
}

static void
narrow_description(Outline *outline, Item *item)
{
    Idents names = {0};
    FOR_EACH (name, item->decl->about.names) {
        const Definition *definition = described(outline, item, &name);
        item->has_heir |= definition != NULL && definition->item->has_heir;
        if (definition != NULL && item->decl->kind == DECL_SIGNATURE &&
            definition->new_signature != NULL)
            VEC_PUSH_IN(&outline->arena, item->before, definition->new_signature);
        else if (definition == NULL || definition->item->alive)
            DRAFT_PUSH(names, name);
    }
    if (names.count == item->decl->about.names.count)
        return;
    item->keeps_text = false;
    item->alive = item->before.count + names.count > 0;
    if (names.count == 0)
        return;
    AstDecl *narrowed = NEW_DECL(item->decl->kind, item->decl->span, about, item->decl->about);
    narrowed->excerpt = item->decl->excerpt;
    narrowed->about.names = (Idents){0};
    FOR_EACH (name, names)
        VEC_PUSH(narrowed->about.names, name);
    item->replacement = narrowed;
}

/* Data types */

/* Whether GHC would derive an instance of this class that shows a new name. */
static bool
shows_other_names(Composer *composer, const TyCon *class, TyCon *type)
{
    if (class == known_tycon("Enum"))
        return type->sort != TYCON_NEWTYPE &&
               naming_text(composer->naming, SPACE_TYPE, &type->name) != type->name.text;
    if (class != known_tycon("Show") && class != known_tycon("Read"))
        return false;
    for (Namespace space = SPACE_VAR; space <= SPACE_CON; space++) {
        Names members = tycon_members(&lasting_arena, type, space);
        FOR_EACH (member, members)
            if (naming_text(composer->naming, space, member) != member->text)
                return true;
    }
    return false;
}

static AstType *
delayed_type(AstType *type)
{
    Span span = type->span;
    return build_type_apply(span, build_tycon(span, universe->arrow),
                            VEC_OF(AstTypes, build_tycon(span, tuple_tycon(0)), type));
}

static bool
has_changed_field(const TyCon *type)
{
    FOR_EACH (con, type->constructors)
        FOR_EACH (field, con->fields)
            if (field.by_name || field.is_tightened || field.is_unpacked)
                return true;
    return false;
}

static AstConstructor *
with_changed_fields(const AstConstructor *written)
{
    AstConstructor *con = NEW_COPY(AstConstructor, written);
    con->fields = (AstFields){0};
    FOR_EACH (field, written->fields) {
        const Field *wanted = &con->name.con->fields.items[con->fields.count];
        AstType *type = wanted->by_name ? delayed_type(field.type) : NEW_COPY(AstType, field.type);
        type->strict |= wanted->is_tightened;
        type->unpacked = wanted->is_unpacked;
        VEC_PUSH(con->fields, (AstField){field.name, type});
    }
    return con;
}

static const char *
derived_text(Composer *composer, const Instance *instance)
{
    draft_begin();
    Needs needs = {0};
    const AstDecl *decl = rebuild_derived(instance, &needs);
    doc_render(composer->text, docs_of(composer, decl, needs.mentions).items[0], 0);
    g_string_append(composer->text, " where");
    FOR_EACH (member, decl->instance.body->decls) {
        Docs clauses = docs_of(composer, member, needs.mentions);
        FOR_EACH (clause, clauses)
            doc_render(g_string_append_c(composer->text, '\n'), clause, MEMBER_INDENT);
    }
    composer->outline->extensions |= needs.extensions;
    draft_end();
    return take_text(composer);
}

/* Adds the instances that the item derives, if they would show other names. */
static void
write_out_derived(Composer *composer, Item *item)
{
    for (guint i = 0; item->decl->typed != NULL && i < item->decl->typed->instances.count; i++) {
        const InstanceBody *body = item->decl->typed->instances.items[i];
        const Instance *instance = body->instance;
        if (!instance->derived || body->underlying != NULL ||
            !shows_other_names(composer, instance->class->con, instance->head->args.items[0]->con))
            continue;
        VEC_PUSH_IN(&composer->outline->arena, item->after, derived_text(composer, instance));
        item->keeps_text = false;
    }
}

static void
finish_data(Composer *composer, Item *item)
{
    const AstDecl *decl = item->decl;
    write_out_derived(composer, item);
    if (item->after.count == 0 && !has_changed_field(decl->type.name.tycon))
        return;
    AstDecl *copy = NEW_DECL(DECL_DATA, decl->span, type, decl->type);
    copy->excerpt = decl->excerpt;
    copy->type.constructors = (AstConstructors){0};
    FOR_EACH (con, decl->type.constructors)
        VEC_PUSH(copy->type.constructors, with_changed_fields(con));
    copy->type.deriving = (AstTypes){0};
    FOR_EACH (class, decl->type.deriving)
        if (item->after.count == 0 || class->kind != TY_CON ||
            class->strategy == STRATEGY_NEWTYPE ||
            !shows_other_names(composer, class->name.tycon, decl->type.name.tycon))
            VEC_PUSH(copy->type.deriving, class);
    item->replacement = copy;
    item->keeps_text = false;
}

/* The item whose text holds this offset, or NULL. */
static Item *
item_at(Items items, guint offset)
{
    guint index = COUNT_LEADING(item, items, item->decl->span.end <= offset);
    Item *item = index < items.count ? items.items[index] : NULL;
    return item != NULL && item->decl->span.start <= offset ? item : NULL;
}

/* Each follows the declaration in which it is first built. */
static void
add_copied_types(Composer *composer)
{
    Outline *outline = composer->outline;
    FOR_EACH (type, outline->program->copied_types) {
        Item *home = VEC_LAST(VEC_LAST(outline->sections).items);
        FOR_EACH (section, outline->sections) {
            Item *item = item_at(section.items, type->name.span.start);
            home = item != NULL ? item : home;
        }
        Item *own = ARENA_NEW_WITH(&outline->arena, Item, .origin = home, .alive = true);
        Needs needs = {0};
        draft_begin();
        const AstDecl *decl = rebuild_datatype(type, &needs);
        add_before(composer, own, decl, needs.mentions);
        draft_end();
        outline->extensions |= needs.extensions;
        VEC_PUSH_IN(&outline->arena, home->followers, own);
    }
}

static void
finish_items(Composer *composer, Items items)
{
    FOR_EACH (item, items) {
        AstDeclKind kind = item->decl->kind;
        if (kind == DECL_SIGNATURE || kind == DECL_FIXITY || kind == DECL_INLINE)
            narrow_description(composer->outline, item);
        else if (kind == DECL_DATA)
            finish_data(composer, item);
        else if (kind == DECL_INSTANCE)
            write_out_derived(composer, item);
        finish_items(composer, item->members);
    }
}

/* Pragmas */

/* What is printed from Core was looked at while it was in the cache. */
static bool
is_pedantic(Composer *composer)
{
    if (!composer->bottoms.returns_function)
        return false;
    FOR_EACH_TOP (binding, composer->outline->program->bindings) {
        const Definition *definition = outline_definition(composer->outline, binding->var);
        if (definition == NULL || (definition->item->alive && !definition->item->from_core)) {
            binding_prefetch(binding);
            note_bottom_signs(&composer->bottoms, binding);
        }
    }
    return needs_pedantic_bottoms(&composer->bottoms);
}

/* Whether the user's syntax at this offset is printed. */
static bool
is_printed(Items items, guint offset)
{
    const Item *item = item_at(items, offset);
    if (item == NULL)
        return false;
    return item->members.count > 0 ? is_printed(item->members, offset)
                                   : item->alive && !item->from_core;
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

void
compose_outline(Outline *outline, Naming *naming)
{
    g_autoptr(GString) text = g_string_new(NULL);
    Composer composer = {outline, naming, .text = text};
    FOR_EACH (section, outline->sections)
        release_unprinted(&composer, section.items);
    FOR_EACH (section, outline->sections) {
        composer.body = section.module->syntax->body;
        compose_bindings(&composer, section.items);
        FOR_EACH (group, composer.body->groups)
            sign_group(&composer, group);
        finish_items(&composer, section.items);
        outline->extensions |= extensions_still_used(&section);
    }
    add_copied_types(&composer);
    outline->pedantic_bottoms = is_pedantic(&composer);
}
