/* Gives foreign entities their kinds and types, and classes their installed instances. What our
 * types cannot express is left out, and a declaration that needs it is skipped. */
#include "installed/home.h"
#include "types/check.h"

static void
set_fixity(Home *home, Name *entity)
{
    const char *text = map_get(&home_interface(home)->fixities, entity->text->id);
    if (text != NULL)
        entity->fixity = (Fixity){g_str_has_prefix(text, "infixl")   ? ASSOC_LEFT
                                  : g_str_has_prefix(text, "infixr") ? ASSOC_RIGHT
                                                                     : ASSOC_NONE,
                                  text[strlen(text) - 1] - '0'};
}

/* Returns NULL if it cannot be expressed. */
static Type *
signature_of(Home *home, const char *text, TyVars outer, Types context)
{
    Reader reader = reader_new(home, text, outer);
    Type *type = read_type(&reader);
    return reader_is_done(&reader) ? without_families(type_forall(outer, context, type)) : NULL;
}

static const TypeText *
text_of(const TyCon *con)
{
    Home *home = home_of_type(con);
    return home != NULL ? map_get(&home_interface(home)->types, con->name.text->id) : NULL;
}

/* Reads `T a (b :: k)`. */
static TyVars
read_parameters(Reader *reader, Type *kind)
{
    read_name(reader);
    TyVars params = read_binders(reader);
    FOR_EACH (param, params) {
        param->kind = type_is_function(kind) ? kind->args.items[0] : universe->any_kind->bare;
        kind = type_is_function(kind) ? kind->args.items[1] : kind;
    }
    return params;
}

/* Classes */

/* The type in `name :: type`, or NULL. */
static const char *
method_text(const char *line, Symbol **name)
{
    const char *colons = strstr(line, " :: ");
    if (colons == NULL || colons != strchr(line, ' '))
        return NULL;
    bool bracketed = *line == '(';
    *name = symbol_sized(line + bracketed, colons - line - 2 * (gsize)bracketed);
    return colons + strlen(" :: ");
}

static Type *
method_type(TyCon *class, TyVars params, const char *text)
{
    return signature_of(home_of_type(class), text, params,
                        VEC_OF(Types, type_con(class, types_of_tyvars(params))));
}

static void
add_method(TyCon *class, Symbol *name, const char *text)
{
    Home *home = home_of_type(class);
    Var *method = (Var *)entity_near(home, SPACE_VAR, (Original){home->place.name, name});
    if (method->name.origin != ORIGIN_FOREIGN)
        return;
    method->type = method_type(class, class->params, text);
    provenance_of(&method->name)->completion =
        method->type != NULL ? COMPLETION_DONE : COMPLETION_FAILED;
    if (method->type == NULL)
        return;
    set_fixity(home, &method->name);
    *method->global =
        (Global){.role = ROLE_METHOD, .owner = class, .method_index = class->class->methods.count};
    VEC_PUSH(class->class->methods, method);
    VEC_PUSH(class->class->defaults, NULL);
}

static Indices
read_positions(Reader *reader, const TyCon *class)
{
    Indices positions = {0};
    for (guint known = G_MAXUINT; known != positions.count;) {
        known = positions.count;
        FOR_INDEX (i, class->params)
            if (reader_take(reader, class->params.items[i]->name->text))
                VEC_PUSH(positions, i);
    }
    return positions;
}

static bool
complete_class(TyCon *con, const TypeText *text, Reader *reader)
{
    con->sort = TYCON_CLASS;
    Class *class = con->class = NEW_WITH(Class, .con = con);
    guint start = reader->next;
    FOR_INDEX (i, reader->words)
        if (strcmp(reader->words.items[i], "=>") == 0)
            reader->next = i + 1;
    con->params = read_parameters(reader, con->kind);
    while (reader_take(reader, "|") || reader_take(reader, ",")) {
        Indices from = read_positions(reader, con);
        reader_take(reader, "->");
        VEC_PUSH(class->dependencies, (Dependency){from, read_positions(reader, con)});
    }
    if (reader->failed || con->params.count == 0)
        return false;
    reader->next = start;
    Types supers = read_context(reader);
    FOR_EACH (super, supers)
        if (!reader->failed && !mentions_family(super))
            VEC_PUSH(class->supers, super);
    FOR_EACH (line, text->members) {
        Symbol *name;
        const char *type = method_text(line, &name);
        if (type != NULL)
            add_method(con, name, type);
    }
    return true;
}

/* A method that the model of its class lacks is an overloaded function. */
static Type *
extra_method_type(TyCon *class, const Symbol *wanted)
{
    const TypeText *text = text_of(class);
    if (text == NULL)
        return NULL;
    const char *arrow = strstr(text->declaration, "=>");
    Reader reader = reader_new(
        home_of_type(class), arrow != NULL ? arrow + strlen("=>") : strchr(text->declaration, ' '),
        (TyVars){0});
    TyVars params = read_parameters(&reader, class->kind);
    FOR_EACH (line, text->members) {
        Symbol *name;
        const char *type = method_text(line, &name);
        if (type != NULL && name == wanted && params.count == class->params.count)
            return method_type(class, params, type);
    }
    return NULL;
}

/* Types */

static bool
complete_type(Home *home, TyCon *con)
{
    const TypeText *text = text_of(con);
    if (text == NULL) {
        /* GHC has these built in, so no interface declares them. */
        static const char *const plain[] = {"Natural", "RealWorld", "Symbol", "Nat", NULL};
        con->kind = universe->star->bare;
        return g_strv_contains(plain, con->name.text->text);
    }
    Reader reader = reader_new(home, text->kind, (TyVars){0});
    bool unlifted = false;
    con->kind = read_kind(&reader, &unlifted);
    if (reader.failed || unlifted)
        return false;
    reader = reader_new(home, text->declaration, (TyVars){0});
    Symbol *keyword = read_name(&reader);
    if (symbol_is(keyword, "class"))
        return complete_class(con, text, &reader);
    bool is_family = reader_take(&reader, "family");
    reader.words.count -= is_family && strcmp(VEC_LAST(reader.words), "open") == 0;
    con->params = read_parameters(&reader, con->kind);
    if (!symbol_is(keyword, "type") || reader.failed)
        return !reader.failed;
    if (is_family) {
        declare_family(con, hidden_class(con->name.text->text, con->params.count + 1));
        provenance_of(&con->relation->name)->home = home;
        return true;
    }
    con->sort = TYCON_SYNONYM;
    if (con->name.text == outside->call_stack->name.text) {
        con->expansion = outside->call_stack->class->instances.items[0]->head;
        return true;
    }
    reader.failed |= !reader_take(&reader, "=");
    Type *expansion = read_type(&reader);
    con->expansion = reader.failed ? NULL : expansion;
    return !reader.failed;
}

/* Constructors. They are read only for a program that names one, or a field. */

static Field
read_field(Reader *reader, Type *read(Reader *))
{
    bool strict = reader_take(reader, "!");
    Field field = {.type = (strict ? read_atomic_type : read)(reader), .strict = strict};
    reader->failed |= mentions_family(field.type);
    return field;
}

static Name *
own_entity(Reader *reader, Namespace space, Symbol *name)
{
    Name *entity = entity_near(reader->home, space, (Original){reader->home->place.name, name});
    reader->failed |= entity->origin != ORIGIN_FOREIGN;
    return entity;
}

static bool
is_infix_constructor(const Reader *reader)
{
    int depth = 0;
    for (guint i = reader->next; i < reader->words.count; i++) {
        const char *word = reader->words.items[i];
        depth += (strchr("([{", *word) != NULL) - (strchr(")]}", *word) != NULL);
        if (depth == 0 && (*word == '|' || *word == ':' || *word == '`'))
            return *word != '|';
    }
    return false;
}

static DataCon
read_constructor(Reader *reader)
{
    DataCon con = {0};
    if (reader_take(reader, "forall")) {
        con.existentials = read_binders(reader);
        reader_take(reader, ".");
    }
    con.context = read_context(reader);
    FOR_EACH (predicate, con.context)
        reader->failed |= predicate->con == outside->equality || mentions_family(predicate);
    if ((con.is_infix = is_infix_constructor(reader))) {
        Reader left = *reader;
        while (!reader->failed && (*reader_peek(reader) != ':' && *reader_peek(reader) != '`'))
            reader->failed |= ++reader->next >= reader->words.count;
        left.words.count = reader->next;
        VEC_PUSH(con.fields, read_field(&left, read_applied_type));
        reader->failed |= !reader_is_done(&left);
        reader_take(reader, "`");
        con.name.text = read_name(reader);
        reader_take(reader, "`");
        VEC_PUSH(con.fields, read_field(reader, read_applied_type));
        return con;
    }
    con.name.text = read_name(reader);
    con.is_record = reader_take(reader, "{");
    while (con.is_record && !reader->failed && !reader_take(reader, "}")) {
        Var *selector = (Var *)own_entity(reader, SPACE_VAR, read_name(reader));
        reader->failed |= !reader_take(reader, "::");
        VEC_PUSH(con.fields, read_field(reader, read_type));
        VEC_LAST(con.fields).selector = selector;
        reader_take(reader, ",");
    }
    while (*reader_peek(reader) != '\0' && strcmp(reader_peek(reader), "|") != 0)
        VEC_PUSH(con.fields, read_field(reader, read_atomic_type));
    return con;
}

static bool
add_constructors(TyCon *owner)
{
    const TypeText *text = text_of(owner);
    const char *equals = text != NULL ? strstr(text->declaration, " = ") : NULL;
    if (equals == NULL || owner->sort != TYCON_DATA)
        return false;
    Reader reader = reader_new(home_of_type(owner), equals + strlen(" = "), owner->params);
    VEC(DataCon) read = {0};
    DataCons cons = {0};
    do {
        VEC_PUSH(read, read_constructor(&reader));
        VEC_PUSH(cons, (DataCon *)own_entity(&reader, SPACE_CON, VEC_LAST(read).name.text));
    } while (reader_take(&reader, "|"));
    if (!reader_is_done(&reader))
        return false;
    FOR_EACH (con, cons) {
        Name name = con->name;
        *con = read.items[con_at];
        con->name = name;
        con->owner = owner;
        con->tag = con_at;
        FOR_EACH (field, con->fields)
            if (field.selector != NULL) {
                field.selector->global->role = ROLE_SELECTOR;
                field.selector->global->owner = owner;
            }
    }
    owner->constructors = cons;
    owner->sort = g_str_has_prefix(text->declaration, "newtype") ? TYCON_NEWTYPE : TYCON_DATA;
    return true;
}

static bool
has_constructors(TyCon *owner)
{
    if (owner == NULL || owner->name.origin != ORIGIN_FOREIGN ||
        !complete_entity(SPACE_TYPE, &owner->name))
        return false;
    Provenance *provenance = provenance_of(&owner->name);
    if (provenance->constructors == COMPLETION_PENDING)
        provenance->constructors = add_constructors(owner) ? COMPLETION_DONE : COMPLETION_FAILED;
    return provenance->constructors == COMPLETION_DONE;
}

static bool
complete_constructor(Home *home, DataCon *con)
{
    const char *text = map_get(&home_interface(home)->patterns, con->name.text->id);
    if (text == NULL)
        return has_constructors(con->owner) && con->tag < con->owner->constructors.count &&
               con->owner->constructors.items[con->tag] == con;
    /* A second context is one that a match provides. */
    Type *type = strstr(text, "=>") == g_strrstr(text, "=>")
                     ? signature_of(home, text, (TyVars){0}, (Types){0})
                     : NULL;
    if (type != NULL)
        type_opaque_synonym(con->synonym = opaque_synonym(&con->name), type);
    return type != NULL;
}

static bool
complete_value(Home *home, Var *var)
{
    TyCon *parent = provenance_of(&var->name)->parent;
    if (parent != NULL && !has_constructors(parent) && var->type != NULL)
        return true; /* It was read with its class. */
    const char *text = map_get(&home_interface(home)->values, var->name.text->id);
    var->type = text != NULL ? signature_of(home, text, (TyVars){0}, (Types){0})
                : parent != NULL && name_is_modelled(&parent->name)
                    ? extra_method_type(parent, var->name.text)
                    : NULL;
    var_make_opaque(var, NULL);
    return var->type != NULL;
}

bool
complete_entity(Namespace space, Name *entity)
{
    if (entity->origin != ORIGIN_FOREIGN)
        return true;
    Provenance *provenance = provenance_of(entity);
    if (provenance->completion == COMPLETION_PENDING && provenance->home != NULL) {
        provenance->completion = COMPLETION_DONE; /* It may mention itself. */
        set_fixity(provenance->home, entity);
        bool done = space == SPACE_VAR   ? complete_value(provenance->home, (Var *)entity)
                    : space == SPACE_CON ? complete_constructor(provenance->home, (DataCon *)entity)
                                         : complete_type(provenance->home, (TyCon *)entity);
        provenance->completion = done ? COMPLETION_DONE : COMPLETION_FAILED;
    }
    return provenance->completion != COMPLETION_FAILED;
}

/* Instances */

static bool
is_syntax(const Symbol *head)
{
    static const char *const names[] = {"List", "Unit", "FUN", NULL};
    return !g_ascii_isupper(*head->text) || g_str_has_prefix(head->text, "Tuple") ||
           g_strv_contains(names, head->text);
}

/* A cheap test, since reading an instance reads the modules of all the types in it. */
static bool
may_bear_on(const InstanceText *instance, const Type *predicate)
{
    bool is_general = true;
    FOR_EACH (head, instance->heads) {
        is_general &= symbol_is(head, "TYPE");
        FOR_EACH (arg, predicate->args)
            if (arg->kind == TYPE_CON &&
                (arg->con->name.text == head || (arg->con->name.module == NULL && is_syntax(head))))
                return true;
    }
    return is_general;
}

/* The equation `forall a. F (T a) = a` is the instance `F (T a) a` of the family's relation. */
static Type *
equation_type(Home *home, const char *text)
{
    Reader reader = reader_new(home, text, (TyVars){0});
    TyVars vars = reader_take(&reader, "forall") ? read_binders(&reader) : (TyVars){0};
    reader_take(&reader, ".");
    Type *left = read_applied_type(&reader);
    if (!reader_take(&reader, "=") || left->kind != TYPE_CON || left->con->relation == NULL ||
        left->args.count != left->con->params.count)
        return NULL;
    Types args = VEC_FROM(left->args, 0);
    VEC_PUSH(args, read_type(&reader));
    Type *head = type_con(left->con->relation, args);
    return reader_is_done(&reader) ? without_families(type_forall(vars, (Types){0}, head)) : NULL;
}

static void
add_instances_from(Home *home, const Type *predicate)
{
    if (home == NULL)
        return;
    const Interface *interface = home_interface(home);
    bool is_relation = predicate->con->name.module == NULL;
    InstanceTexts instances = is_relation ? interface->equations : interface->instances;
    FOR_EACH (instance, instances) {
        if (instance->is_read || instance->class != predicate->con->name.text ||
            !may_bear_on(instance, predicate))
            continue;
        instance->is_read = true;
        Type *type = is_relation ? equation_type(home, instance->type)
                                 : signature_of(home, instance->type, (TyVars){0}, (Types){0});
        if (type != NULL && type_body(type)->kind == TYPE_CON &&
            type_body(type)->con->class != NULL)
            add_foreign_instance(home->module, type);
    }
}

void
add_installed_instances(const Type *predicate, bool orphans_too)
{
    if (!name_is_imported(&predicate->con->name))
        return;
    FOR_EACH (arg, predicate->args)
        if (arg->kind == TYPE_CON)
            add_instances_from(home_of_type(arg->con), predicate);
    add_instances_from(home_of_type(predicate->con), predicate);
    Homes orphans = orphans_too ? orphan_homes() : (Homes){0};
    FOR_EACH (orphan, orphans)
        add_instances_from(orphan, predicate);
}
