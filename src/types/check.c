/* The order in which a module is checked. */
#include "types/check.h"

#include "types/checker.h"

bool
has_errors(const Checker *checker)
{
    return checker->diagnostics->errors.count > checker->earlier_errors;
}

void
give_up(Checker *checker)
{
    longjmp(checker->give_up, 1);
}

static G_GNUC_NORETURN void
refuse_undefined(Checker *checker, const char *name)
{
    type_error(checker, checker->span, "this needs '%s', which the library has not yet defined",
               name);
    give_up(checker);
}

Var *
library_var(Checker *checker, const char *name)
{
    Var *var = known_var(name);
    if (var == NULL || (var->type == NULL && var->name.module != checker->module))
        refuse_undefined(checker, name);
    return var;
}

TyCon *
library_tycon(Checker *checker, const char *name)
{
    TyCon *con = known_tycon(name);
    if (con == NULL || con->kind == NULL)
        refuse_undefined(checker, name);
    return con;
}

Type *
library_type(Checker *checker, const char *name)
{
    return library_tycon(checker, name)->bare;
}

Typed *
typed_at(Typed **slot)
{
    if (*slot == NULL)
        *slot = NEW(Typed);
    return *slot;
}

static void
check_main(Checker *checker, const Var *main)
{
    Span span = checker->span = main->name.span;
    Type *type = type_body(main->type);
    if (type_context(main->type).count == 0)
        type = instantiate(checker, main->type, (AstTypes){0}, (Origin){.span = span}, NEW(Typed));
    Type *action =
        type_con(library_tycon(checker, "IO"), VEC_OF(Types, new_type(checker, RANGE_LIFTED)));
    if (type_context(main->type).count > 0 || !try_unify(checker, action, type))
        type_error(checker, span, "'main' must be an IO action, but its type is '%s'",
                   show_type(checker, main->type));
}

static void
declare_bodyless(Checker *checker, AstBinder binder)
{
    binder.var->type = convert_signature(checker, binder.signature);
    const DataCon *con =
        (DataCon *)exports_find(&checker->module->defined, SPACE_CON, binder.var->name.text);
    if (con != NULL)
        type_opaque_synonym(con->synonym, binder.var->type);
}

/* Under the monomorphism restriction, skipped text may be what fixes a type. */
static void
check_restricted(Checker *checker, const AstModule *syntax)
{
    simplify_wanted(checker, 0, false);
    FOR_EACH (binding, syntax->body->bindings)
        FOR_EACH (binder, binding->binders) {
            const Name *name = &binder.var->name;
            Metas unknown = {0};
            if (map_get(&syntax->trivia->skipped_words, name->text->id) != NULL &&
                binder.var != checker->module->main)
                mark_metas(checker, zonk(checker, binder.var->type), &unknown);
            unmark_metas(unknown);
            if (unknown.count > 0)
                mark_unsupported(type_error(checker, name->span,
                                            "a skipped declaration may decide the type of '%s'",
                                            name->text->text));
        }
}

/* Later stages trust these declarations, so their errors end the checking. */
static void
check_declarations(Checker *checker, const AstModule *syntax)
{
    FOR_EACH (group, syntax->type_groups)
        check_type_group(checker, group);
    if (has_errors(checker))
        give_up(checker);
    FOR_EACH (decl, syntax->body->decls) {
        if (decl->kind == DECL_INSTANCE)
            declare_instance(checker, decl);
        if (decl->kind == DECL_PRIMITIVE)
            decl->primitive.name.var->type = convert_signature(checker, decl->primitive.type);
        if (decl->kind == DECL_PATTERN_SYNONYM)
            declare_pattern_synonym(decl->pattern_synonym.name.con);
    }
    FOR_EACH (binder, syntax->bodyless)
        declare_bodyless(checker, binder);
    FOR_EACH (group, syntax->type_groups)
        derive_instances(checker, group);
    if (has_errors(checker))
        give_up(checker);
}

static void
check_values(Checker *checker, const AstModule *syntax)
{
    choose_default_types(checker);
    check_block(checker, syntax->body);
    FOR_EACH (decl, syntax->body->decls)
        if (decl->kind == DECL_CLASS)
            check_default_methods(checker, decl);
    FOR_EACH (body, checker->instances)
        check_instance(checker, body);
    if (checker->module->main != NULL && checker->module->main->type != NULL)
        check_main(checker, checker->module->main);
    if (syntax->trivia->skips.count > 0)
        check_restricted(checker, syntax);
    solve_remaining(checker);
}

/* Leaves no meta in what other modules see. */
static void
publish(Checker *checker, const AstModule *syntax)
{
    settle_metas(checker);
    FOR_EACH (binding, syntax->body->bindings)
        FOR_EACH (binder, binding->binders)
            binder.var->type = solved_type(binder.var->type);
    FOR_EACH (body, checker->instances) {
        Evidences supers = body->instance->supers;
        FOR_INDEX (i, supers)
            supers.items[i] = solved_evidence(supers.items[i]);
    }
}

void
check_module(Diagnostics *diagnostics, Module *module)
{
    if (module->is_checked)
        return;
    module->is_checked = true;
    /* Not on the stack, where longjmp would leave it indeterminate. */
    Checker *checker = g_new0(Checker, 1);
    checker->diagnostics = diagnostics;
    checker->earlier_errors = diagnostics->errors.count;
    checker->module = module;
    if (setjmp(checker->give_up) == 0) {
        check_declarations(checker, module->syntax);
        check_values(checker, module->syntax);
        if (!has_errors(checker))
            publish(checker, module->syntax);
    }
    arena_clear(&checker->scratch);
    g_free(checker);
}
