/* The constraints that are left at the end of a module: defaulting, and errors for the rest. */
#include "types/checker.h"

static bool
is_one_of(const TyCon *class, const char *const *names)
{
    return name_is_modelled(&class->name) && g_strv_contains(names, class->name.text->text);
}

static bool
is_numeric(const TyCon *class)
{
    static const char *const names[] = {"Num",      "Real",     "Integral",  "Fractional",
                                        "Floating", "RealFrac", "RealFloat", NULL};
    return is_one_of(class, names);
}

static bool
allows_defaulting(const TyCon *class)
{
    static const char *const names[] = {"Eq",   "Ord",    "Enum",      "Bounded",  "Ix", "Show",
                                        "Read", "Monoid", "Semigroup", "IsString", NULL};
    return is_numeric(class) || is_one_of(class, names);
}

void
choose_default_types(Checker *checker)
{
    const AstDecl *chosen = NULL;
    FOR_EACH (decl, checker->module->syntax->body->decls) {
        if (decl->kind != DECL_DEFAULT)
            continue;
        chosen = decl;
        FOR_EACH (syntax, decl->defaults) {
            Type *type = convert_monotype(checker, syntax, star_kind());
            want_class(checker, "Num", type, (Origin){syntax->span, "a default type", NULL});
            VEC_PUSH(checker->default_types, type);
        }
    }
    static const char *const usual[] = {"Integer", "Double"};
    for (guint i = 0; chosen == NULL && i < G_N_ELEMENTS(usual); i++)
        if (known_tycon(usual[i]) != NULL && known_tycon(usual[i])->kind != NULL)
            VEC_PUSH(checker->default_types, known_tycon(usual[i])->bare);
}

static Meta *
constrained_meta(const Wanted *wanted)
{
    Types args = wanted->evidence->predicate->args;
    return args.count == 1 && is_bare_meta(args.items[0]) ? args.items[0]->meta : NULL;
}

static bool
default_meta(Checker *checker, Meta *meta, const GPtrArray *classes)
{
    bool numeric = false;
    for (guint i = 0; i < classes->len; i++) {
        if (!allows_defaulting(classes->pdata[i]))
            return false;
        numeric |= is_numeric(classes->pdata[i]);
    }
    FOR_EACH (candidate, checker->default_types) {
        bool fits = numeric;
        for (guint i = 0; fits && i < classes->len; i++)
            fits = predicate_holds(checker, type_con(classes->pdata[i], VEC_OF(Types, candidate)));
        if (fits)
            return try_unify(checker, meta->type, candidate);
    }
    return false;
}

/* Returns whether it solved any meta. Each is decided alone, so their order does not matter. */
static bool
apply_defaults(Checker *checker)
{
    g_autoptr(GHashTable) classes_by_meta =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    FOR_EACH (wanted, checker->wanted) {
        Meta *meta = constrained_meta(&wanted);
        if (meta == NULL)
            continue;
        GPtrArray *classes = g_hash_table_lookup(classes_by_meta, meta);
        if (classes == NULL)
            g_hash_table_insert(classes_by_meta, meta, classes = g_ptr_array_new());
        if (!g_ptr_array_find(classes, wanted.evidence->predicate->con, NULL))
            g_ptr_array_add(classes, wanted.evidence->predicate->con);
    }
    bool progress = false;
    GHashTableIter next;
    void *meta, *classes;
    g_hash_table_iter_init(&next, classes_by_meta);
    while (g_hash_table_iter_next(&next, &meta, &classes))
        progress |= default_meta(checker, meta, classes);
    return progress;
}

static const char *
describe_origin(Origin origin)
{
    if (origin.name == NULL)
        return origin.phrase;
    return lasting_printf("%s '%s'", origin.phrase, origin.name->text);
}

static void
report_missing_instance(Checker *checker, const Wanted *wanted)
{
    Type *predicate = wanted->evidence->predicate;
    const char *shown = show_type(checker, predicate);
    Diagnostic *error =
        type_error(checker, wanted->origin.span, "there is no instance '%s', which %s needs", shown,
                   describe_origin(wanted->origin));
    const Type *subject = VEC_LAST(predicate->args);
    if (subject->kind == TYPE_VAR)
        diagnostic_note(error, (Span){0}, "add '%s' to the context where '%s' is introduced", shown,
                        subject->var->name->text);
    else if (type_is_function(subject))
        diagnostic_note(error, (Span){0}, "a function may have too few or too many arguments");
}

static void
report_ambiguity(Checker *checker, const Wanted *wanted, Meta *meta)
{
    const char *unknown = show_type(checker, meta->type);
    Diagnostic *error = type_error(
        checker, wanted->origin.span, "nothing fixes the type '%s' in '%s', which %s needs",
        unknown, show_type(checker, wanted->evidence->predicate), describe_origin(wanted->origin));
    diagnostic_note(error, (Span){0}, "a type annotation would say which is meant");
}

/* The meta that keeps an instance from being chosen, or NULL. */
static Meta *
blocking_meta(const Wanted *wanted)
{
    FOR_EACH_REVERSED (arg, wanted->evidence->predicate->args)
        if (arg->kind == TYPE_META)
            return arg->meta;
    return NULL;
}

static void
report_unsolved(Checker *checker)
{
    const Type *previous = NULL;
    FOR_EACH (wanted, checker->wanted) {
        const Type *predicate = wanted.evidence->predicate;
        if (blocking_meta(&wanted) != NULL)
            continue;
        if (previous == NULL || !type_equal(previous, predicate))
            report_missing_instance(checker, &wanted);
        previous = predicate;
    }
    /* Any other error may be why a type stayed unknown. */
    if (has_errors(checker))
        return;
    FOR_EACH (wanted, checker->wanted) {
        Meta *meta = blocking_meta(&wanted);
        if (!meta->marked)
            report_ambiguity(checker, &wanted, meta);
        meta->marked = true;
    }
}

void
solve_remaining(Checker *checker)
{
    do
        simplify_wanted(checker, 0, true);
    while (checker->dotted.count == 0 && apply_defaults(checker));
    FOR_EACH (field, checker->dotted)
        type_error(checker, field.name->span, "the type '%s' is not known to have a field '%s'",
                   show_type(checker, field.record), field.name->name.text->text);
    if (checker->dotted.count > 0)
        return;
    report_unsolved(checker);
}
