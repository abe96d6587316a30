/* Names are claimed in order of priority. An entity of the user's that finds its name taken gets
 * a new one, and one of the library's gets a qualifier. */
#include "print/layout/naming.h"

#include "print/layout/call_sites.h"

typedef struct Entry {
    Name *entity;
    Namespace space;
    Spelling spelling;
    Symbol *source; /* For a library entity, the module to import it from. */
    bool imported;
} Entry;

typedef VEC(Entry *) Entries;

typedef struct Alias {
    Symbol *name, *module;
    bool imported;
} Alias;

struct Naming {
    const Module *root, *prelude;
    Modules modules;
    Map entries;            /* By the entity's id. */
    Map owners[NAMESPACES]; /* Of unqualified names, by the symbol's id. */
    Map released;           /* Entities that gave their names up. */
    Map last_numbers;       /* The last variation tried on each name. */
    Map aliases;
    Entries imported;
    VEC(Alias *) imported_aliases;
    Vars reporters;
    bool apart;           /* See naming_new_apart. */
    guint source_symbols; /* A symbol with a later id occurs nowhere in the source. */
};

bool
var_is_made(const Var *var)
{
    return var->global != NULL && var->global->role == ROLE_PLAIN &&
           (var->name.module == NULL || !var->written);
}

static const Name *
owner_of(const Naming *naming, Namespace space, const Symbol *text)
{
    const Name *owner = map_get(&naming->owners[space], text->id);
    return owner != NULL && map_get(&naming->released, owner->id) == NULL ? owner : NULL;
}

static Entry *
add_entry(Naming *naming, Namespace space, Name *entity, Spelling spelling, Symbol *source)
{
    Entry *entry = NEW_WITH(Entry, entity, space, spelling, source, false);
    map_put(&naming->entries, entity->id, entry);
    if (spelling.qualifier == NULL)
        map_put(&naming->owners[space], spelling.text->id, entity);
    return entry;
}

/* With `unseen`, the name must not even be that of a local variable somewhere. */
static Symbol *
free_name(Naming *naming, Namespace space, Symbol *base, bool unseen)
{
    guint *last = map_get(&naming->last_numbers, base->id);
    if (last == NULL)
        map_put(&naming->last_numbers, base->id, last = NEW(guint));
    Symbol *text = base;
    while (owner_of(naming, space, text) != NULL ||
           module_export(naming->prelude, space, text) != NULL ||
           (unseen && text->id < naming->source_symbols))
        text = numbered_name(base, ++*last);
    return text;
}

static Entry *
claim_for_user(Naming *naming, Namespace space, Name *entity)
{
    Symbol *text = entity->text;
    if (space == SPACE_VAR && var_is_made((Var *)entity) && naming->apart) {
        text = variable_name(text);
        g_autofree char *module = g_strdelimit(g_strdup(naming->root->name->text), ".", '\'');
        text = free_name(
            naming, space,
            symbol_printf("%.*s'%s", (int)strcspn(text->text, "'"), text->text, module), false);
    } else if (space == SPACE_VAR && var_is_made((Var *)entity)) {
        /* A worker takes the name of its wrapper if that is not printed. */
        text = variable_name(text);
        Symbol *unprimed = symbol_sized(text->text, strcspn(text->text, "'"));
        bool inherits = map_get(&naming->owners[space], unprimed->id) != NULL &&
                        owner_of(naming, space, unprimed) == NULL;
        text = free_name(naming, space, inherits ? unprimed : text, false);
    } else if (owner_of(naming, space, text) != NULL) {
        const char *module = entity->module->name->text, *dot = strrchr(module, '.');
        if (!symbol_is_operator(text))
            text = symbol_printf("%.*s%s", (int)strcspn(text->text, "#"), text->text,
                                 dot != NULL ? dot + 1 : module);
        text = free_name(naming, space, text, true);
    }
    return add_entry(naming, space, entity, (Spelling){NULL, text}, NULL);
}

/* Returns a qualifier for the module: `wanted`, if that can mean it. */
static Symbol *
claim_alias(Naming *naming, Symbol *wanted, Symbol *module)
{
    const Alias *alias = map_get(&naming->aliases, wanted->id);
    bool names_other = wanted != module && map_get(&universe->modules, wanted->id) != NULL;
    if (wanted == naming->root->name || names_other || (alias != NULL && alias->module != module))
        return claim_alias(naming, wanted == module ? numbered_name(module, 1) : module, module);
    if (alias == NULL)
        map_put(&naming->aliases, wanted->id, NEW_WITH(Alias, wanted, module, false));
    return wanted;
}

static bool
is_free_for(const Naming *naming, Namespace space, const Name *entity)
{
    const Name *owner = owner_of(naming, space, entity->text);
    return owner == NULL || owner == entity;
}

/* An import of the user's that gives the entity a short qualifier, or NULL. */
static const AstImport *
aliased_import(const Naming *naming, Namespace space, const Name *entity)
{
    FOR_EACH_REVERSED (module, naming->modules)
        FOR_EACH (import, module->syntax->imports)
            if (import->alias != NULL && module_is_imported(import->module) &&
                module_export(import->module, space, entity->text) == entity)
                return import;
    return NULL;
}

/* `via` and `qualifier` are how the user came by it, if known. */
static Entry *
claim_for_library(Naming *naming, Namespace space, Name *entity, const Module *via,
                  Symbol *qualifier)
{
    bool in_prelude = module_export(naming->prelude, space, entity->text) == entity;
    Symbol *source = via != NULL && module_is_imported(via) && (qualifier != NULL || !in_prelude)
                         ? via->name
                         : entity->public_module;
    if (source == NULL)
        g_error("the output would need '%s', which the library hides", entity->text->text);

    if (naming->apart) {
        /* A module that the user imports is in a package that they depend on. */
        FOR_EACH (import, naming->root->syntax->imports)
            if (via == NULL && !in_prelude && module_is_imported(import->module) &&
                module_export(import->module, space, entity->text) == entity)
                source = import->module->name;
        qualifier = symbol_printf("TW.%s", source->text);
    }
    /* Importing a constructor imports its type too. */
    Name *type = space == SPACE_CON && !in_prelude ? &((DataCon *)entity)->owner->name : NULL;
    bool plain = qualifier == NULL && is_free_for(naming, space, entity) &&
                 (type == NULL || is_free_for(naming, SPACE_TYPE, type));
    if (plain && type != NULL)
        map_put(&naming->owners[SPACE_TYPE], type->text->id, type);
    const AstImport *import =
        plain || qualifier != NULL ? NULL : aliased_import(naming, space, entity);
    if (import != NULL) {
        qualifier = import->alias;
        source = import->module->name;
    }
    if (!plain)
        qualifier = claim_alias(naming, qualifier != NULL ? qualifier : source, source);
    return add_entry(naming, space, entity, (Spelling){qualifier, entity->text}, source);
}

static bool
is_library(Namespace space, const Name *entity)
{
    return name_is_imported(entity) && !(space == SPACE_VAR && var_is_made((const Var *)entity));
}

static Entry *
entry_for(Naming *naming, Namespace space, Name *entity)
{
    Entry *entry = map_get(&naming->entries, entity->id);
    if (entry != NULL)
        return entry;
    if (space != SPACE_VAR && entity->module == NULL)
        return add_entry(naming, space, entity, (Spelling){NULL, entity->text}, NULL);
    return is_library(space, entity) ? claim_for_library(naming, space, entity, NULL, NULL)
                                     : claim_for_user(naming, space, entity);
}

/* With `only_free`, leaves those whose names are taken for later. */
static void
claim_all(Naming *naming, const Exports *entities, bool only_free)
{
    for (Namespace space = 0; space < NAMESPACES; space++)
        FOR_EACH (entity, entities->listed[space])
            if (!only_free || is_free_for(naming, space, entity))
                entry_for(naming, space, entity);
}

static void
claim_mentioned(Naming *naming, const AstBlock *block, bool qualified)
{
    FOR_EACH (decl, block->decls) {
        FOR_EACH (mention, decl->excerpt->mentions) {
            if ((mention.qualifier != NULL) == qualified && mention.via != NULL &&
                name_is_imported(mention.entity) &&
                map_get(&naming->entries, mention.entity->id) == NULL)
                claim_for_library(naming, mention.space, mention.entity, mention.via,
                                  module_is_imported(mention.via) ? mention.qualifier : NULL);
        }
        if (ast_members(decl) != NULL)
            claim_mentioned(naming, ast_members(decl), qualified);
    }
}

/* That of the user's GHC, where it was asked. */
static const Module *
prelude_of(const Program *program)
{
    FOR_EACH (module, program->modules)
        FOR_EACH (import, module->imports)
            if (symbol_is(import->name, "Prelude") && module_is_imported(import))
                return import;
    return map_get(&universe->modules, symbol("Prelude")->id);
}

static Naming *
empty_naming(const Program *program, bool apart)
{
    return NEW_WITH(Naming, .root = VEC_LAST(program->modules), .modules = program->modules,
                    .prelude = prelude_of(program), .apart = apart,
                    .source_symbols = symbol_table->count);
}

Naming *
naming_new_apart(const Program *program)
{
    Naming *naming = empty_naming(program, true);
    claim_all(naming, &naming->root->defined, false);
    claim_mentioned(naming, naming->root->syntax->body, false);
    claim_mentioned(naming, naming->root->syntax->body, true);
    return naming;
}

Naming *
naming_new(const Program *program)
{
    Naming *naming = empty_naming(program, false);
    claim_all(naming, &naming->root->exports, false);
    FOR_EACH_REVERSED (module, program->modules)
        claim_all(naming, &module->defined, true);
    FOR_EACH_REVERSED (module, program->modules)
        claim_all(naming, &module->defined, false);
    FOR_EACH_REVERSED (module, program->modules)
        claim_mentioned(naming, module->syntax->body, false);
    FOR_EACH_REVERSED (module, program->modules)
        claim_mentioned(naming, module->syntax->body, true);
    return naming;
}

void
naming_keep_call_sites(Naming *naming, Vars reporters)
{
    naming->reporters = reporters;
}

bool
naming_keeps_call_site(const Naming *naming, const Name *entity, Span span)
{
    return is_reported_call_site(naming->reporters, entity, span);
}

void
naming_release(Naming *naming, const Var *var)
{
    map_put(&naming->released, var->name.id, var);
}

Symbol *
naming_text(Naming *naming, Namespace space, Name *entity)
{
    return entry_for(naming, space, entity)->spelling.text;
}

static Spelling
import_qualified(Naming *naming, Spelling spelling)
{
    Alias *alias = map_get(&naming->aliases, spelling.qualifier->id);
    if (!alias->imported)
        VEC_PUSH(naming->imported_aliases, alias);
    alias->imported = true;
    return spelling;
}

Spelling
naming_spell(Naming *naming, Namespace space, Name *entity)
{
    Entry *entry = entry_for(naming, space, entity);
    /* An import may have the same name. */
    if (naming->apart && entity->module == naming->root)
        return (Spelling){naming->root->name, entry->spelling.text};
    if (entry->spelling.qualifier != NULL)
        return import_qualified(naming, entry->spelling);
    if (entry->source != NULL && !entry->imported)
        VEC_PUSH(naming->imported, entry);
    entry->imported = true;
    return entry->spelling;
}

Spelling
naming_respell(Naming *naming, const Mention *mention)
{
    const Entry *entry = entry_for(naming, mention->space, mention->entity);
    Symbol *text = entry->spelling.text;
    if (entry->source == NULL) {
        bool hidden = mention->shadowed && text == mention->entity->text;
        return (Spelling){hidden ? naming->root->name : NULL, text};
    }
    if (mention->qualifier != NULL && (module_is_imported(mention->via) || mention->shadowed)) {
        Symbol *source = module_is_imported(mention->via) ? mention->via->name : entry->source;
        return import_qualified(naming,
                                (Spelling){claim_alias(naming, mention->qualifier, source), text});
    }
    Spelling spelling = naming_spell(naming, mention->space, mention->entity);
    return mention->binds ? (Spelling){NULL, text} : spelling;
}

/* The name under which an import list has the entity. */
static const char *
item_name(const Entry *entry)
{
    const Name *name =
        entry->space == SPACE_CON ? &((DataCon *)entry->entity)->owner->name : entry->entity;
    return spelling_prefix((Spelling){NULL, name->text});
}

static int
by_module_and_name(const void *left, const void *right)
{
    const Entry *first = *(Entry *const *)left, *second = *(Entry *const *)right;
    int order = strcmp(first->source->text, second->source->text);
    order = order != 0 ? order : strcmp(item_name(first), item_name(second));
    return order != 0 ? order : (int)first->entity->id - (int)second->entity->id;
}

static int
by_module(const void *left, const void *right)
{
    const Alias *first = *(Alias *const *)left, *second = *(Alias *const *)right;
    int order = strcmp(first->module->text, second->module->text);
    return order != 0 ? order : strcmp(first->name->text, second->name->text);
}

static Doc *
name_list(Docs names)
{
    Doc *separator = DOC(doc_text(","), doc_group(doc_line()));
    return DOC(doc_text(" ("), doc_align(doc_join(names, separator)), doc_text(")"));
}

/* `entries` are sorted, and come from one module. */
static Doc *
import_list(Entries entries)
{
    Docs items = {0};
    for (guint i = 0; i < entries.count;) {
        const char *name = item_name(entries.items[i]);
        Docs constructors = {0};
        for (; i < entries.count && strcmp(item_name(entries.items[i]), name) == 0; i++)
            if (entries.items[i]->space == SPACE_CON)
                VEC_PUSH(constructors, doc_text(spelling_prefix(entries.items[i]->spelling)));
        VEC_PUSH(items,
                 DOC(doc_text(name), constructors.count > 0 ? name_list(constructors) : NULL));
    }
    return name_list(items);
}

/* Returns NULL where the implicit import will do. */
static Doc *
prelude_import(const Naming *naming)
{
    if (naming->apart) {
        bool is_implicit = false;
        FOR_EACH (import, naming->root->syntax->imports)
            is_implicit |= import->span.start == 0;
        return is_implicit ? doc_text("import Prelude") : NULL;
    }
    Docs hidden = {0};
    Map listed = {0};
    for (Namespace space = 0; space < NAMESPACES; space++) {
        FOR_EACH (entity, naming->prelude->exports.listed[space]) {
            if (is_free_for(naming, space, entity) || map_get(&listed, entity->text->id) != NULL)
                continue;
            map_put(&listed, entity->text->id, entity);
            VEC_PUSH(hidden, doc_text(spelling_prefix((Spelling){NULL, entity->text})));
        }
    }
    if (hidden.count > 0)
        return DOC(doc_text("import Prelude hiding"), name_list(hidden));
    FOR_EACH (alias, naming->imported_aliases)
        if (alias->module == naming->prelude->name)
            return doc_text("import Prelude");
    return NULL;
}

/* Hiding a name hides both the type and the constructor that have it. */
static bool
comes_with_prelude(const Naming *naming, const Entry *entry)
{
    if (entry->source != naming->prelude->name || entry->space == SPACE_VAR)
        return entry->source == naming->prelude->name;
    Namespace other = entry->space == SPACE_CON ? SPACE_TYPE : SPACE_CON;
    const Name *namesake = module_export(naming->prelude, other, entry->entity->text);
    return namesake == NULL || is_free_for(naming, other, namesake);
}

Docs
naming_imports(Naming *naming)
{
    Entries listed = {0};
    FOR_EACH (entry, naming->imported)
        if (!comes_with_prelude(naming, entry))
            VEC_PUSH(listed, entry);
    VEC_SORT(listed, by_module_and_name);
    VEC_SORT(naming->imported_aliases, by_module);

    Docs imports = {0};
    for (guint from = 0, to = 0; from < listed.count; from = to) {
        const Symbol *module = listed.items[from]->source;
        while (to < listed.count && listed.items[to]->source == module)
            to++;
        VEC_PUSH(imports, DOC(doc_text("import "), doc_text(module->text),
                              import_list(VEC_SLICE(listed, from, to))));
    }
    Doc *prelude = prelude_import(naming);
    if (prelude != NULL)
        VEC_PUSH(imports, prelude);
    FOR_EACH (alias, naming->imported_aliases)
        VEC_PUSH(imports, DOC(doc_text("import qualified "), doc_text(alias->module->text),
                              alias->name == alias->module
                                  ? NULL
                                  : doc_text(lasting_printf(" as %s", alias->name->text))));
    return imports;
}
