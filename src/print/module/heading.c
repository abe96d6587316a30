/* Pragmas and the export list. */
#include "print/module/heading.h"

#include "print/layout/surface.h"
#include "syntax/parse.h"

/* The language, where GHC could assume another, and the extensions that we only pass on. */
static Strings
other_extensions(const Outline *outline)
{
    Strings names = {0}, others;
    if (outline->in_place)
        return names;
    FOR_EACH (section, outline->sections)
        VEC_APPEND(names, section.module->syntax->trivia->other_extensions);
    if (strings_have(names, "GHC2024"))
        VEC_PUSH(names, "GHC2024");
    extensions_apply(0, names, &others);
    if (!is_modern_language(others) &&
        ghc_is_at_least(VEC_LAST(outline->sections).module->parsing, "9.2"))
        VEC_PUSH(others, "Haskell2010");
    return others;
}

Docs
pragma_docs(const Outline *outline)
{
    Extensions extensions = outline->extensions;
    Strings others = other_extensions(outline), unused;
    Extensions implied =
        extensions_apply(extensions_default() | EXTENSION_BIT(EXT_CPP), others, &unused);
    if (outline->in_place)
        implied |= VEC_LAST(outline->sections).module->extensions;
    for (Extension extension = 0; extension < EXTENSION_COUNT; extension++)
        if (extensions_have(extensions, extension))
            implied |= extensions_apply(0, VEC_OF(Strings, extension_name(extension)), &unused) &
                       ~EXTENSION_BIT(extension);
    Docs pragmas = {0};
    FOR_EACH (name, others)
        DRAFT_PUSH(pragmas, doc_text(lasting_printf("{-# LANGUAGE %s #-}", name)));
    for (Extension extension = 0; extension < EXTENSION_COUNT; extension++)
        if (extensions_have(extensions & ~implied, extension))
            DRAFT_PUSH(pragmas,
                       doc_text(lasting_printf("{-# LANGUAGE %s #-}", extension_name(extension))));

    Docs options = {0};
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    FOR_EACH (section, outline->sections)
        FOR_EACH (option, section.module->syntax->trivia->ghc_options) {
            /* What another module switches off, it may need off for its code to be right. */
            bool applies = section.module == VEC_LAST(outline->sections).module ||
                           g_str_has_prefix(option, "-fno-");
            if (applies && g_hash_table_add(seen, (char *)option))
                DRAFT_PUSH(options, doc_text(option));
        }
    if (outline->pedantic_bottoms && !g_hash_table_contains(seen, "-fpedantic-bottoms"))
        DRAFT_PUSH(options, doc_text("-fpedantic-bottoms"));
    if (options.count > 0)
        DRAFT_PUSH(pragmas, DOC(doc_text("{-# OPTIONS_GHC "), doc_join(options, doc_text(" ")),
                                doc_text(" #-}")));
    return pragmas;
}

static Doc *
exported_name(Naming *naming, Namespace space, Name *entity)
{
    return doc_text(spelling_prefix(naming_spell(naming, space, entity)));
}

/* Adds the members that are exported with the type to `listed`. */
static Doc *
exported_type(Naming *naming, const Module *root, TyCon *type, Exports *listed)
{
    Docs members = {0};
    bool all = !name_is_imported(&type->name);
    for (int space = SPACE_CON; space >= SPACE_VAR; space--) {
        Names names = tycon_members(&lasting_arena, type, space);
        FOR_EACH (member, names) {
            bool exported = module_export(root, space, member->text) == member;
            all &= exported;
            if (exported)
                DRAFT_PUSH(members,
                           exported_name(naming, space, exports_add(listed, space, member)));
        }
    }
    Doc *name = exported_name(naming, SPACE_TYPE, &type->name);
    if (symbol_is_operator(type->name.text) && !symbol_is_capital(type->name.text))
        name = DOC(doc_text("type "), name);
    if (members.count == 0)
        return name;
    return DOC(name, doc_text(" "), all ? doc_text("(..)") : bracketed("(", members, ")"));
}

static Docs
export_docs(Naming *naming, const Module *root)
{
    if (root->main != NULL && !root->syntax->has_exports)
        return DRAFT_OF(Docs, exported_name(naming, SPACE_VAR, &root->main->name));
    Docs items = {0};
    Exports listed = {0};
    FOR_EACH (type, root->exports.listed[SPACE_TYPE])
        DRAFT_PUSH(items, exported_type(naming, root, (TyCon *)type, &listed));
    FOR_EACH (value, root->exports.listed[SPACE_VAR])
        if (exports_find(&listed, SPACE_VAR, value->text) == NULL)
            DRAFT_PUSH(items, exported_name(naming, SPACE_VAR, value));
    return items;
}

/* GHC inlines and specialises more freely what is not exported. */
static bool
is_changed_program(const Module *root, const Outline *outline)
{
    FOR_EACH (top, outline->program->bindings)
        if (top->changed)
            return root->main != NULL;
    return false;
}

Doc *
module_doc(const Module *root, Naming *naming, const Outline *outline)
{
    if (root->syntax->name.text == NULL)
        return NULL;
    Doc *exports = NULL;
    if (root->syntax->has_exports || outline->has_made || outline->sections.count > 1 ||
        is_changed_program(root, outline))
        exports = doc_nest(DOC(doc_line(), bracketed("(", export_docs(naming, root), ")")));
    return doc_group(
        DOC(doc_text("module "), doc_text(root->name->text), exports, doc_text(" where")));
}
