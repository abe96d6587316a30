#include "print/module/in_place.h"

#include "print/layout/surface.h"
#include "print/module/compose.h"
#include "print/module/heading.h"
#include "print/module/verbatim.h"
#include "syntax/build.h"
#include "syntax/token.h"

/* What GHC could say of code that the user did not write, or of theirs that it no longer uses. */
static const char options_pragma[] =
    "{-# OPTIONS_GHC -Wwarn -Wno-unused-imports -Wno-unused-binds -Wno-unused-matches\n"
    "  -Wno-name-shadowing -Wno-missing-signatures -Wno-missing-local-signatures\n"
    "  -Wno-unbanged-strict-patterns -Wno-overlapping-patterns -Wno-unused-do-bind\n"
    "  -Wno-type-defaults -Wno-missing-import-lists -Wno-trustworthy-safe #-}\n";

typedef struct Splicer {
    GString *out;
    Naming *naming;
    const Source *source;
    const InPlaceOptions *options;
    guint position; /* The source before this offset is dealt with. */
    bool detached;  /* The output no longer follows the source's lines. */
    Anchors *anchors;
} Splicer;

bool
stands_alone(const Source *source, const AstBlock *block, guint index)
{
    const AstDecl *decl = block->decls.items[index];
    const char *after = source_at(source, decl->span.end);
    if (block->column == 0 || span_position(decl->span).column != block->column ||
        after[strspn(after, " \t")] == ';')
        return false;
    if (index + 1 < block->decls.count &&
        span_position(block->decls.items[index + 1]->span).column != block->column)
        return false;
    const AstBlock *members = ast_members(decl);
    for (guint i = 0; members != NULL && i < members->decls.count; i++)
        if (!stands_alone(source, members, i))
            return false;
    return true;
}

bool
minds_hashes(const Module *module)
{
    if (module_has(module, EXT_MAGIC_HASH) && module_has(module, EXT_UNBOXED_TUPLES))
        return false;
    Span preamble = module->syntax->preamble;
    bool minds = preamble.start != 0 && has_loose_hash(source_at(module->source, preamble.start),
                                                       source_at(module->source, preamble.end));
    FOR_EACH (decl, module->syntax->body->decls)
        minds |= has_loose_hash(source_at(module->source, decl->span.start),
                                source_at(module->source, decl->span.end));
    FOR_EACH (skip, module->syntax->trivia->skips)
        minds |= has_loose_hash(source_at(module->source, skip.span.start),
                                source_at(module->source, skip.span.end));
    return minds;
}

/* Starts a line that GHC takes for the one that holds `offset`. */
static void
mark_line(Splicer *splicer, guint offset)
{
    Position position = span_position((Span){offset, offset});
    bool is_own =
        position.path == splicer->source->path || strcmp(position.path, splicer->source->path) == 0;
    g_string_append_c(splicer->out, '\n');
    append_line_pragma(splicer->out, is_own ? splicer->options->path : position.path,
                       position.line);
}

static void
copy_text(Splicer *splicer, guint offset)
{
    g_string_append_len(splicer->out, source_at(splicer->source, splicer->position),
                        offset - splicer->position);
    splicer->position = offset;
}

static void
copy_up_to(Splicer *splicer, guint offset)
{
    if (splicer->detached) {
        mark_line(splicer, splicer->position);
        guint column = span_position((Span){splicer->position, splicer->position}).column;
        g_string_append_printf(splicer->out, "%*s", (int)column - 1, "");
        /* From the next line with text on, the two run side by side again. */
        const char *rest = source_at(splicer->source, splicer->position);
        gsize skipped = strcspn(rest, "\n");
        skipped += strspn(rest + skipped, "\n");
        if (splicer->position + skipped < offset) {
            copy_text(splicer, splicer->position + skipped);
            anchors_drop(splicer->anchors, splicer->position, splicer->out);
        }
    }
    copy_text(splicer, offset);
    splicer->detached = false;
}

static void
write_docs(Splicer *splicer, Docs docs, guint column)
{
    FOR_EACH (doc, docs) {
        mark_line(splicer, splicer->position);
        doc_render(splicer->out, doc, column - 1);
        splicer->detached = true;
    }
}

static void
write_texts(Splicer *splicer, Strings texts)
{
    FOR_EACH (text, texts) {
        mark_line(splicer, splicer->position);
        g_string_append(splicer->out, text);
        splicer->detached = true;
    }
}

static void
drop_anchor(Splicer *splicer, guint offset)
{
    if (splicer->anchors == NULL || offset < splicer->position)
        return;
    copy_up_to(splicer, offset);
    anchors_drop(splicer->anchors, offset, splicer->out);
}

static void
splice_item(Splicer *splicer, const AstBlock *block, const Item *item)
{
    Span span = item->decl->span;
    if (item->fixed)
        return;
    if (item->before.count > 0 || !item->keeps_text) {
        copy_up_to(splicer, span.start);
        write_texts(splicer, item->before);
        if (item->replacement != NULL) {
            Surface surface = surface_new(splicer->naming, (Mentions){0});
            write_docs(splicer, decl_docs(&surface, item->replacement), block->column);
        }
        splicer->position = item->keeps_text ? span.start : span.end;
        splicer->detached = true;
    }
    for (guint i = 0; item->keeps_text && i < item->members.count; i++)
        splice_item(splicer, ast_members(item->decl), item->members.items[i]);
}

/* What the passes made goes last, where it cannot disturb the user's layout. */
static void
write_made(Splicer *splicer, Items items)
{
    FOR_EACH (item, items) {
        splicer->position = item->decl->span.start;
        FOR_EACH (follower, item->followers)
            write_texts(splicer, follower->before);
    }
}

static bool
has_shadowed_tyvar(Items items)
{
    FOR_EACH (item, items)
        if ((item->keeps_text && item->decl->excerpt->has_shadowed_tyvar) ||
            has_shadowed_tyvar(item->members))
            return true;
    return false;
}

/* Where new imports go. What follows may start with a pragma or a Haddock comment, which belongs to
 * the declaration after it. */
static guint
end_of_imports(const Module *module)
{
    const Trivia *trivia = module->syntax->trivia;
    if (module->syntax->preamble.end != 0)
        return module->syntax->preamble.end;
    guint first = trivia->first_declaration != 0 ? trivia->first_declaration
                                                 : module->syntax->body->decls.items[0]->span.start;
    FOR_EACH (pragma, trivia->unprinted)
        if (pragma.start < first && g_regex_match_simple("^\\{-#\\s*+(?!LANGUAGE|OPTIONS|LINE)",
                                                         source_at(module->source, pragma.start),
                                                         G_REGEX_CASELESS | G_REGEX_RAW, 0))
            return pragma.start;
    return first;
}

/* GHC infers that a module is Safe from its imports, and ours may not be. A Safe module could then
 * no longer import it. One that is plainly unsafe stays so. */
static bool
needs_to_be_trusted(const Module *module)
{
    Strings extensions = module->syntax->trivia->other_extensions;
    if (module->main != NULL || strings_have(extensions, "Trustworthy") ||
        g_regex_match_simple("\\{-#[^#]*(\\b|-X)(Safe|Unsafe|Trustworthy)\\b", module->source->text,
                             G_REGEX_RAW, 0) ||
        strings_have(extensions, "Unsafe") || strings_have(extensions, "Safe"))
        return false;
    FOR_EACH (import, module->syntax->imports)
        if (strstr(import->name.text->text, "Unsafe") != NULL)
            return false;
    return true;
}

static bool
can_list_exports(const Module *module)
{
    FOR_EACH (con, module->defined.listed[SPACE_CON])
        if (((const DataCon *)con)->owner == NULL)
            return false;
    return !module->syntax->has_exports && module->syntax->trivia->skips.count == 0;
}

/* Qualified, since an import may have the same name. */
static void
append_export_list(GString *out, const Module *module, const Exports *exports)
{
    const char *name = module->name->text;
    g_string_append(out, " (");
    FOR_EACH (type, exports->listed[SPACE_TYPE]) {
        bool is_operator = symbol_is_operator(type->text);
        g_string_append_printf(out, is_operator ? "type (%s.%s)%s, " : "%s.%s%s, ", name,
                               type->text->text,
                               ((const TyCon *)type)->sort == TYCON_SYNONYM ? "" : " (..)");
    }
    FOR_EACH (value, exports->listed[SPACE_VAR])
        if (var_has_role((const Var *)value, ROLE_PLAIN))
            g_string_append_printf(out, symbol_is_operator(value->text) ? "(%s.%s), " : "%s.%s, ",
                                   name, value->text->text);
    g_string_append(out, ")");
}

/* GHC applies the pragmas of a file in order, so ours go after the user's. */
static void
write_header(Splicer *splicer, const Module *module, const Outline *outline)
{
    const AstModule *syntax = module->syntax;
    guint start = syntax->preamble.start != 0 ? syntax->preamble.start : end_of_imports(module);
    copy_up_to(splicer, start);
    g_string_append(splicer->out, "\n");
    g_string_append(splicer->out, splicer->options->is_silent ? "{-# OPTIONS_GHC -w -Wwarn #-}\n"
                                                              : options_pragma);
    if (needs_to_be_trusted(module))
        g_string_append(splicer->out, "{-# LANGUAGE Trustworthy #-}");
    splicer->detached = true;
    if (splicer->options->exports != NULL && outline->has_made) {
        copy_up_to(splicer, syntax->name.span.end);
        append_export_list(splicer->out, module, splicer->options->exports);
    }
    copy_up_to(splicer, end_of_imports(module));
}

GString *
print_in_place(Program *program, const InPlaceOptions *options, const char **obstacle)
{
    const Module *module = VEC_LAST(program->modules);
    const Source *source = module->source;
    const AstBlock *body = module->syntax->body;
    Naming *naming = naming_new_apart(program);
    naming_keep_call_sites(naming, options->reporters);
    g_auto(Outline) outline = outline_in_place(program, options->fixed);
    compose_outline(&outline, naming);
    Items items = outline.sections.items[0].items;
    *obstacle =
        "ScopedTypeVariables, which the new code needs, would change the meaning of a signature";
    if (module_gains(module, outline.extensions, EXT_SCOPED_TYPE_VARIABLES) &&
        has_shadowed_tyvar(items))
        return NULL;
    *obstacle = "it would export the new functions";
    if (options->exports != NULL && outline.has_made && !can_list_exports(module))
        return NULL;

    /* The imports are known only once the declarations are written. */
    g_autoptr(GString) declarations = g_string_new(NULL);
    guint first = end_of_imports(module);
    Splicer splicer = {declarations, naming,           source,          options,
                       first,        .detached = true, options->anchors};
    /* What comes before a splice cannot see what comes after. */
    guint end = source->base + source->length, splice = module->syntax->trivia->first_splice;
    FOR_EACH (item, items) {
        if (splice == 0 || item->decl->span.start < splice)
            drop_anchor(&splicer, item->decl->span.start);
        splice_item(&splicer, body, item);
    }
    copy_up_to(&splicer, splice != 0 ? splice : end);
    write_made(&splicer, items);
    FOR_EACH (var, options->inlinable)
        g_string_append_printf(declarations, "\n%*s{-# INLINABLE %s #-}", (int)body->column - 1, "",
                               spelling_prefix((Spelling){NULL, var->name.text}));
    if (splice != 0) {
        splicer.position = splice;
        splicer.detached = true;
        copy_up_to(&splicer, end);
    }

    GString *out = g_string_new(NULL);
    if (options->is_standalone)
        append_given_extensions(out, module);
    Docs pragmas = pragma_docs(&outline);
    FOR_EACH (pragma, pragmas) {
        doc_render(out, pragma, 0);
        g_string_append_c(out, '\n');
    }
    splicer = (Splicer){out, naming, source, options, source->base, .detached = true};
    write_header(&splicer, module, &outline);
    write_docs(&splicer, naming_imports(naming), body->column);
    draft_end();
    gsize heading = out->len;
    g_string_append_c(g_string_append_len(out, declarations->str, (gssize)declarations->len), '\n');
    anchors_place(options->anchors, out, heading);
    return out;
}
