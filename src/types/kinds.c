/* From the syntax of types to types, inferring and checking kinds on the way. */
#include "types/checker.h"

static Type *
new_kind(Checker *checker)
{
    return new_meta(checker, NULL, RANGE_LIFTED);
}

static Type *
convert_kind(Checker *checker, const AstType *syntax)
{
    if (syntax->kind == TY_CON) {
        const TyCon *con = syntax->name.tycon;
        if (con == universe->star)
            return star_kind();
        if (con == universe->constraint)
            return con->bare;
    }
    if (syntax->kind == TY_APPLY && syntax->apply.head->kind == TY_CON &&
        syntax->apply.head->name.tycon == universe->arrow && syntax->apply.args.count == 2) {
        Type *from = convert_kind(checker, syntax->apply.args.items[0]);
        return type_function(from, convert_kind(checker, syntax->apply.args.items[1]));
    }
    if (outside != NULL || module_has(checker->module, EXT_DATA_KINDS))
        return universe->any_kind->bare;
    type_error(checker, syntax->span, "a kind is made of '*' and '->'");
    return new_kind(checker);
}

static void
declare_tyvar(Checker *checker, TyVar *var, const AstType *kind)
{
    var->kind = kind != NULL ? convert_kind(checker, kind) : new_kind(checker);
    VEC_PUSH_IN(&checker->scratch, checker->unsettled, var);
}

TyVars
declare_tyvars(Checker *checker, AstTyVars vars)
{
    TyVars declared = {0};
    if (vars.count > 0)
        limit_type_variables(checker, VEC_LAST(vars).name.span, vars.count);
    FOR_EACH (var, vars) {
        declare_tyvar(checker, var.name.tyvar, var.kind);
        VEC_PUSH(declared, var.name.tyvar);
    }
    return declared;
}

void
settle_kinds(Checker *checker)
{
    FOR_EACH (var, checker->unsettled)
        var->kind = settled_kind(checker, var->kind);
    checker->unsettled.count = 0;
}

static Type *
unknown_type(Checker *checker, Type *kind)
{
    return new_meta(checker, kind, RANGE_UNLIFTED_TOO);
}

static guint
kind_arity(Type *kind, Type **result)
{
    guint arity = 0;
    for (kind = resolve(kind); type_is_function(kind); kind = resolve(kind->args.items[1]))
        arity++;
    *result = kind;
    return arity;
}

static bool
expect_kind(Checker *checker, Span span, Type *type, Type *expected, Type *found)
{
    checker->span = span;
    if (try_unify(checker, expected, found))
        return true;
    const char *shown = show_type(checker, type);
    Type *expected_result, *found_result;
    int missing =
        (int)kind_arity(found, &found_result) - (int)kind_arity(expected, &expected_result);
    if (type_has_con(found_result, universe->constraint) && expected_result != found_result)
        type_error(checker, span, "'%s' is a class constraint, but a type is expected", shown);
    else if (type_has_con(expected_result, universe->constraint) && expected_result != found_result)
        type_error(checker, span, "'%s' is a type, but a class constraint is expected", shown);
    else if (missing > 0 && expected_result->kind != TYPE_META)
        type_error(checker, span, "'%s' needs %d more type argument%s here", shown, missing,
                   missing == 1 ? "" : "s");
    else
        type_error(checker, span, "expected kind '%s', but '%s' has kind '%s'",
                   show_type(checker, expected), shown, show_type(checker, found));
    return false;
}

static bool
has_forall(const Type *type)
{
    if (type->closed || type->kind == TYPE_FORALL)
        return !type->closed;
    FOR_EACH (arg, type->args)
        if (has_forall(arg))
            return true;
    return false;
}

Type *
convert_monotype(Checker *checker, const AstType *syntax, Type *kind)
{
    Type *type = convert_type(checker, syntax, kind);
    if (!has_forall(type))
        return type;
    type_error(checker, syntax->span, "a polymorphic type cannot stand here");
    return unknown_type(checker, kind);
}

static Type *
convert_argument(Checker *checker, const Type *head, const AstType *syntax, Type *kind)
{
    if (type_has_con(head, universe->arrow))
        return convert_type(checker, syntax, kind);
    Type *type = convert_monotype(checker, syntax, kind);
    if (head->kind != TYPE_CON || head->con->sort != TYCON_UNBOXED_TUPLE)
        require_lifted(checker, syntax->span, type, "a type argument");
    return type;
}

Type *
synonym_expanded(const TyCon *synonym, Types args)
{
    guint needed = synonym->params.count;
    Type *type = needed == 0 ? with_fresh_binders(synonym->expansion)
                             : type_substitute(synonym->expansion, synonym->params,
                                               VEC_SLICE(args, 0, needed));
    return type_apply(type, VEC_FROM(args, needed));
}

static Type *
expand_synonym(Checker *checker, Span span, const TyCon *synonym, Types args)
{
    guint needed = synonym->params.count;
    if (args.count < needed) {
        type_error(checker, span, "the type synonym '%s' needs %u argument%s, but has %u",
                   synonym->name.text->text, needed, needed == 1 ? "" : "s", args.count);
        return NULL;
    }
    return synonym_expanded(synonym, args);
}

/* Returns NULL after an error. */
static Type *
apply_checked(Checker *checker, Span span, Type *head, Types args)
{
    if (head->kind == TYPE_CON && head->con->sort == TYCON_SYNONYM)
        return expand_synonym(checker, span, head->con, args);
    if (type_has_con(head, universe->arrow) && head->args.count == 0 && args.count == 2) {
        Type *to = args.items[1];
        return type_forall(type_bound_vars(to), type_context(to),
                           type_function(args.items[0], type_body(to)));
    }
    return type_apply(head, args);
}

static Type *
convert_head(Checker *checker, const AstType *syntax, Type **kind)
{
    if (syntax->kind == TY_CON) {
        const TyCon *con = syntax->name.tycon;
        *kind = is_typeable_class(con)
                    ? type_function(new_kind(checker), universe->constraint->bare)
                    : con->kind;
        return con->bare;
    }
    if (syntax->kind == TY_VAR) {
        const TyVar *var = syntax->name.tyvar;
        Type *alias = map_get(&checker->aliases, var->id);
        *kind = var->kind;
        return alias != NULL ? alias : var->type;
    }
    *kind = new_kind(checker);
    return convert_monotype(checker, syntax, *kind);
}

/* Whether it is a class or a synonym for constraints, perhaps applied, or a tuple of such. */
static bool
is_constraint(const AstType *syntax)
{
    const AstType *head = syntax->kind == TY_APPLY ? syntax->apply.head : syntax;
    if (head->kind != TY_CON)
        return false;
    if (head->name.tycon->sort == TYCON_TUPLE)
        return head != syntax && is_constraint(syntax->apply.args.items[0]);
    Type *result;
    kind_arity(head->name.tycon->kind, &result);
    return type_has_con(result, universe->constraint);
}

static Type *
convert_application(Checker *checker, Span span, const AstType *head_syntax, AstTypes arg_syntax,
                    Type *expected)
{
    Type *kind;
    Type *head = convert_head(checker, head_syntax, &kind);
    Types args = {0};
    FOR_EACH (syntax, arg_syntax) {
        if (resolve(kind)->kind == TYPE_META)
            try_unify(checker, kind, type_function(new_kind(checker), new_kind(checker)));
        kind = resolve(kind);
        if (kind == universe->any_kind->bare)
            kind = type_function(kind, kind);
        if (!type_is_function(kind)) {
            type_error(checker, span, "'%s' takes %u type argument%s, but has %u",
                       show_type(checker, head), args.count, args.count == 1 ? "" : "s",
                       arg_syntax.count);
            return unknown_type(checker, expected);
        }
        VEC_PUSH(args, convert_argument(checker, head, syntax, kind->args.items[0]));
        kind = kind->args.items[1];
    }
    Type *type = apply_checked(checker, span, head, args);
    if (type == NULL || !expect_kind(checker, span, type, expected, kind))
        return unknown_type(checker, expected);
    limit_type_size(checker, type);
    return type;
}

static Type *
convert_forall(Checker *checker, const AstType *syntax, Type *expected)
{
    TyVars vars = declare_tyvars(checker, syntax->forall.vars);
    Types context = convert_context(checker, syntax->forall.context);
    Type *type =
        type_forall(vars, context, convert_type(checker, syntax->forall.body, star_kind()));
    if (!expect_kind(checker, syntax->span, type, expected, star_kind()))
        return unknown_type(checker, expected);
    return type;
}

static Type *
convert_constraint_tuple(Checker *checker, const AstType *syntax, Type *expected)
{
    Types parts = {0};
    FOR_EACH (part, syntax->apply.args)
        VEC_PUSH(parts, convert_monotype(checker, part, universe->constraint->bare));
    Type *tuple = type_con(syntax->apply.head->name.tycon, parts);
    return expect_kind(checker, syntax->span, tuple, expected, universe->constraint->bare)
               ? tuple
               : unknown_type(checker, expected);
}

Type *
convert_type(Checker *checker, const AstType *syntax, Type *kind)
{
    switch (syntax->kind) {
    case TY_VAR:
    case TY_CON:
        return convert_application(checker, syntax->span, syntax, (AstTypes){0}, kind);
    case TY_APPLY:
        if (is_constraint(syntax) && syntax->apply.head->name.tycon->sort == TYCON_TUPLE)
            return convert_constraint_tuple(checker, syntax, kind);
        return convert_application(checker, syntax->span, syntax->apply.head, syntax->apply.args,
                                   kind);
    case TY_FORALL:
        return convert_forall(checker, syntax, kind);
    case TY_KINDED: {
        Type *written = convert_kind(checker, syntax->kinded.kind);
        Type *type = convert_type(checker, syntax->kinded.type, written);
        bool fits = expect_kind(checker, syntax->span, type, kind, written);
        return fits ? type : unknown_type(checker, kind);
    }
    case TY_WILDCARD:
        return new_meta(checker, kind, RANGE_LIFTED);
    }
    g_assert_not_reached();
}

bool
is_simple_predicate(const Type *predicate)
{
    FOR_EACH (arg, predicate->args)
        if (arg->kind == TYPE_CON)
            return false;
    return true;
}

bool
allows_flexible_contexts(const Checker *checker)
{
    return module_has(checker->module, EXT_FLEXIBLE_CONTEXTS) ||
           module_has(checker->module, EXT_UNDECIDABLE_INSTANCES);
}

bool
add_predicates(Types *context, Type *constraint)
{
    if (constraint->kind != TYPE_CON)
        return false;
    if (constraint->con->sort != TYCON_TUPLE) {
        bool is_predicate = constraint->con->class != NULL &&
                            constraint->args.count == constraint->con->params.count;
        if (is_predicate)
            VEC_PUSH(*context, constraint);
        return is_predicate;
    }
    FOR_EACH (part, constraint->args)
        if (!add_predicates(context, part))
            return false;
    return true;
}

Types
convert_context(Checker *checker, AstTypes syntax)
{
    Types context = {0};
    FOR_EACH (written, syntax) {
        Type *predicate = convert_type(checker, written, universe->constraint->bare);
        const AstType *head = written->kind == TY_APPLY ? written->apply.head : written;
        if (!add_predicates(&context, predicate) && predicate->kind != TYPE_META)
            type_error(checker, written->span, "a constraint starts with the name of a class");
        else if (head->kind == TY_CON && type_has_con(predicate, head->name.tycon) &&
                 !is_simple_predicate(predicate) && !allows_flexible_contexts(checker) &&
                 predicate->con->name.module != NULL)
            type_error(checker, written->span, "the constraint '%s' needs FlexibleContexts",
                       show_type(checker, predicate));
    }
    return context;
}

void
check_unambiguous(Checker *checker, Span span, Type *type)
{
    if (type_context(type).count == 0 || has_errors(checker) ||
        strings_have(checker->module->syntax->trivia->other_extensions, "AllowAmbiguousTypes"))
        return;
    checker->span = span;
    g_autoptr(GHashTable) fixed = g_hash_table_new(NULL, NULL);
    FOR_EACH (predicate, type->forall.context)
        add_type_variables(fixed, predicate);
    FOR_EACH (var, type->forall.vars)
        g_hash_table_remove(fixed, var);
    add_type_variables(fixed, type->forall.body);
    add_determined_variables(checker, fixed, type->forall.context);
    FOR_EACH (var, type->forall.vars)
        FOR_EACH (predicate, type->forall.context)
            if (!g_hash_table_contains(fixed, var) && type_mentions(predicate, var)) {
                type_error(checker, span, "the type '%s' is ambiguous: no use of it could fix '%s'",
                           show_type(checker, type), var->name->text);
                return;
            }
}

void
refuse_families(Checker *checker, Span span, const Type *type)
{
    if (outside != NULL && mentions_family(type))
        mark_unsupported(type_error(checker, span, "a type family is not supported here"));
}

Type *
convert_signature(Checker *checker, const AstType *syntax)
{
    Type *type = convert_type(checker, syntax, star_kind());
    settle_kinds(checker);
    Type *flat = syntax->kind == TY_FORALL ? without_families(type) : NULL;
    type = flat != NULL ? flat : type;
    refuse_families(checker, syntax->span, type);
    check_unambiguous(checker, syntax->span, type);
    return type;
}

void
alias_tyvars(Checker *checker, TyVars vars)
{
    FOR_EACH (var, vars) {
        if (var->kind == NULL)
            declare_tyvar(checker, var, NULL);
        map_put_in(&checker->scratch, &checker->aliases, var->id,
                   new_meta(checker, var->kind, RANGE_LIFTED));
    }
}
