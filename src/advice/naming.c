#include "advice/naming.h"

#include "syntax/token.h"

static const Symbol *
alias_of(const AstImport *import)
{
    return import->alias != NULL ? import->alias : import->name.text;
}

static bool
reaches(const AstImport *import, const Symbol *qualifier)
{
    return qualifier != NULL ? alias_of(import) == qualifier : !import->qualified;
}

bool
import_brings(const AstImport *import, const Symbol *qualifier, const Symbol *name)
{
    const Var *var = (const Var *)module_export(import->module, SPACE_VAR, name);
    if (var == NULL || !reaches(import, qualifier))
        return false;
    const TyCon *owner = var->global != NULL ? var->global->owner : NULL;
    bool listed = false;
    FOR_EACH (item, import->items) {
        listed |= item.name.text == name ||
                  (item.all_members && owner != NULL && item.name.text == owner->name.text);
        FOR_EACH (member, item.members)
            listed |= member.text == name;
    }
    return !import->has_list || listed != import->hiding;
}

/* Without backquotes or parentheses. */
static Span
bare_name(Span mention)
{
    const char *text = source_at(span_source(mention), mention.start);
    guint lead = strspn(text, "`( \t");
    return (Span){mention.start + lead,
                  MIN(mention.end, mention.start + lead + (guint)strcspn(text + lead, "`) \t\n"))};
}

const Symbol *
qualifier_at(Span mention)
{
    Span name = bare_name(mention);
    const char *text = source_at(span_source(name), name.start);
    const char *dot = g_strrstr_len(text, name.end - name.start, ".");
    return dot != NULL && dot > text ? symbol_sized(text, dot - text) : NULL;
}

typedef enum Meaning {
    MEANS_NOTHING,
    MEANS_IT,
    MEANS_ANOTHER,
} Meaning;

/* A local variable of that name counts, wherever in the module it is. */
static Meaning
meaning_of(const Module *module, const Written *written, const Symbol *qualifier, const Var *var)
{
    if (qualifier == NULL && (exports_find(&module->defined, SPACE_VAR, var->name.text) != NULL ||
                              map_get(&written->bound_names, var->name.text->id) != NULL))
        return MEANS_ANOTHER;
    Meaning meaning = MEANS_NOTHING;
    FOR_EACH (import, module->syntax->imports)
        if (import_brings(import, qualifier, var->name.text))
            meaning =
                MAX(meaning, module_export(import->module, SPACE_VAR, var->name.text) == &var->name
                                 ? MEANS_IT
                                 : MEANS_ANOTHER);
    return meaning;
}

bool
is_in_scope(const Module *module, const Written *written, const Var *var)
{
    return meaning_of(module, written, NULL, var) == MEANS_IT;
}

static bool
exports(const AstImport *import, const Var *var)
{
    return module_export(import->module, SPACE_VAR, var->name.text) == &var->name;
}

static Repair
item_for(const Module *module, const Symbol *qualifier, const Var *var)
{
    FOR_EACH (import, module->syntax->imports) {
        if (!import->has_list || import->hiding || import->items.count == 0 ||
            !reaches(import, qualifier) || !exports(import, var))
            continue;
        Span end = {import->span.end - 1, import->span.end - 1};
        const char *before = source_at(module->source, end.start);
        if (*before != ')')
            continue;
        while (g_ascii_isspace(*--before))
            continue;
        return (Repair){
            REPAIR_TEXT, end,
            .text = lasting_printf("%s %s", *before == ',' ? "" : ",", var->name.text->text)};
    }
    return (Repair){0};
}

/* The module to import it from, or NULL. */
static const char *
home_of_name(const Module *module, const Var *var)
{
    FOR_EACH (import, module->syntax->imports)
        if (import->span.start != 0 && exports(import, var))
            return import->name.text->text;
    if (var_is_known(var, "foldl'"))
        return "Data.List";
    const Module *home = var->name.module;
    return home != NULL && g_str_has_suffix(home->name->text, "Map.Strict") ? home->name->text
           : var->name.public_module != NULL ? var->name.public_module->text
                                             : NULL;
}

static const char *
free_alias(const Module *module, const char *home)
{
    const char *alias = strcmp(home, "Data.Map.Strict") == 0 ? "Strict" : home;
    FOR_EACH (import, module->syntax->imports)
        alias = symbol_is(alias_of(import), alias) ? home : alias;
    return alias;
}

Naming
naming_for(const Module *module, const Written *written, Span mention, const Var *var)
{
    const Symbol *qualifier = qualifier_at(mention);
    const char *name = var->name.text->text, *home = home_of_name(module, var);
    Naming naming = {{REPAIR_TEXT, bare_name(mention), .text = name}, .import = NULL};
    if (qualifier != NULL)
        naming.name.text = lasting_printf("%s.%s", qualifier->text, name);
    Meaning meaning = meaning_of(module, written, qualifier, var);
    if (meaning == MEANS_IT ||
        (meaning == MEANS_NOTHING && (naming.item = item_for(module, qualifier, var)).text != NULL))
        return naming;
    FOR_EACH (import, module->syntax->imports) {
        if (meaning_of(module, written, alias_of(import), var) == MEANS_IT) {
            naming.name.text = lasting_printf("%s.%s", alias_of(import)->text, name);
            return naming;
        }
    }
    if (home == NULL) {
        naming.name.text = NULL;
    } else if (meaning == MEANS_NOTHING && qualifier == NULL) {
        naming.import = lasting_printf("import %s (%s)", home, name);
    } else {
        const char *alias = free_alias(module, home);
        naming.name.text = lasting_printf("%s.%s", alias, name);
        naming.import = alias == home ? lasting_printf("import qualified %s", home)
                                      : lasting_printf("import qualified %s as %s", home, alias);
    }
    return naming;
}
