/* Errors about names that are not there, with a guess at what was meant. */
#include "rename/renamer.h"
#include "support/spelling.h"

enum {
    MOST_ERRORS_WITH_GUESSES = 50, /* A guess looks at every name in scope. */
};

static const char *const descriptions[NAMESPACES] = {"variable", "constructor", "type or class"};

static void
offer_all(Suggestion *suggestion, Names names)
{
    FOR_EACH (name, names)
        suggestion_offer(suggestion, name->text->text);
}

static const char *
nearest_in_scope(const Renamer *renamer, Namespace space, const Ident *name)
{
    Suggestion suggestion = {.typed = name->text->text};
    if (name->qualifier == NULL) {
        offer_all(&suggestion, renamer->module->defined.listed[space]);
        for (guint i = 0; space == SPACE_VAR && i < renamer->vars.stack->len; i++)
            suggestion_offer(&suggestion,
                             ((ScopedName *)renamer->vars.stack->pdata[i])->text->text);
    }
    FOR_EACH (import, renamer->imports) {
        if (name->qualifier != NULL ? name->qualifier != import.qualifier
                                    : import.syntax->qualified)
            continue;
        FOR_EACH (entity, import.syntax->module->exports.listed[space])
            if (import_provides(&import, space, entity->text) != NULL)
                suggestion_offer(&suggestion, entity->text->text);
    }
    return suggestion.best;
}

static const Symbol *
module_to_import(const Renamer *renamer, Namespace space, const Symbol *text)
{
    FOR_EACH (import, renamer->imports)
        if (module_export(import.syntax->module, space, text) != NULL)
            return import.syntax->module->name;
    const Name *entity = known_entity(space, text);
    return entity != NULL ? entity->public_module : NULL;
}

static void
report_left_out(Renamer *renamer, const Module *module, const Ident *name)
{
    mark_unsupported(renamer_error(renamer, name->span, "'%s' of %s is not supported",
                                   name->text->text, module->name->text));
}

void
report_unbound(Renamer *renamer, Namespace space, const Ident *name)
{
    bool knows_qualifier = name->qualifier == NULL || name->qualifier == renamer->module->name;
    FOR_EACH (import, renamer->imports) {
        knows_qualifier |= name->qualifier == import.qualifier;
        if (is_left_out(import.syntax->module, name->text)) {
            report_left_out(renamer, import.syntax->module, name);
            return;
        }
    }
    const char *qualifier = name->qualifier != NULL ? name->qualifier->text : "";
    Diagnostic *error =
        renamer_error(renamer, name->span, "the %s '%s%s%s' is not in scope", descriptions[space],
                      qualifier, *qualifier != '\0' ? "." : "", name->text->text);
    if (renamer->diagnostics->errors.count > MOST_ERRORS_WITH_GUESSES)
        return;
    const Symbol *exporter = module_to_import(renamer, space, name->text);
    const char *nearest = nearest_in_scope(renamer, space, name);
    if (!knows_qualifier)
        diagnostic_note(error, (Span){0}, "no module is imported as %s", qualifier);
    else if (exporter != NULL)
        diagnostic_note(error, (Span){0}, "it can be imported from %s", exporter->text);
    else if (nearest != NULL)
        diagnostic_note(error, (Span){0}, "did you mean '%s'?", nearest);
}

void
report_unexported(Renamer *renamer, const Module *module, Namespace space, const Ident *name)
{
    if (is_left_out(module, name->text)) {
        report_left_out(renamer, module, name);
        return;
    }
    Diagnostic *error = renamer_error(renamer, name->span, "%s exports no %s '%s'",
                                      module->name->text, descriptions[space], name->text->text);
    Suggestion suggestion = {.typed = name->text->text};
    offer_all(&suggestion, module->exports.listed[space]);
    const DataCon *con = (DataCon *)module_export(module, SPACE_CON, name->text);
    if (con != NULL && con->owner != NULL)
        diagnostic_note(error, (Span){0}, "a constructor is imported with its type, as %s(..)",
                        con->owner->name.text->text);
    else if (suggestion.best != NULL)
        diagnostic_note(error, (Span){0}, "did you mean '%s'?", suggestion.best);
}

void
report_undefined(Renamer *renamer, const AstDecl *decl, const Ident *name, const AstBlock *block)
{
    if (is_skipped_word(renamer, name->text) && block == renamer->module->syntax->body)
        return;
    const char *what = decl->kind == DECL_SIGNATURE ? "a type signature"
                       : decl->kind == DECL_FIXITY  ? "a fixity"
                                                    : "a pragma";
    Diagnostic *error = renamer_error(
        renamer, name->span, "'%s' has %s but no definition beside it", name->text->text, what);
    if (renamer->diagnostics->errors.count > MOST_ERRORS_WITH_GUESSES)
        return;
    Suggestion suggestion = {.typed = name->text->text};
    FOR_EACH (binding, block->bindings)
        FOR_EACH (binder, binding->binders)
            suggestion_offer(&suggestion, binder.var->name.text->text);
    if (suggestion.best != NULL)
        diagnostic_note(error, (Span){0}, "did you mean '%s'?", suggestion.best);
}
