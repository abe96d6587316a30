/* Inference variables: making them, and reading types through their solutions. */
#include "types/checker.h"

enum {
    /* Types share their parts, so a short program can have exponentially large ones. */
    LARGEST_TYPE = 50000,
    MOST_TYPE_VARIABLES = 1000, /* Substitution looks for each among the others. */
};

Type *
star_kind(void)
{
    return universe->star->bare;
}

Type *
new_meta(Checker *checker, Type *kind, MetaRange range)
{
    Meta *meta = NEW_WITH(Meta, .kind = kind, .span = checker->span, .level = checker->scope.level,
                          .range = range);
    meta->type = NEW_WITH(Type, .kind = TYPE_META, .meta = meta);
    VEC_PUSH_IN(&checker->scratch, checker->metas, meta);
    return meta->type;
}

Type *
new_type(Checker *checker, MetaRange range)
{
    return new_meta(checker, star_kind(), range);
}

Type *
resolve(Type *type)
{
    if (type->kind != TYPE_META || type->meta->solution == NULL)
        return type;
    type->meta->solution = resolve(type->meta->solution);
    return type_apply(type->meta->solution, type->args);
}

bool
is_bare_meta(const Type *type)
{
    return type->kind == TYPE_META && type->args.count == 0;
}

Type *
with_first_args(const Type *type, guint count)
{
    Type *head = type->kind == TYPE_CON   ? type->con->bare
                 : type->kind == TYPE_VAR ? type->var->type
                                          : type->meta->type;
    return type_apply(head, VEC_SLICE(type->args, 0, count));
}

static Type *
no_replacement(const TyVar *var G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
    return NULL;
}

Type *
with_fresh_binders(Type *type)
{
    return type_substitute_with(type, no_replacement, NULL);
}

static G_GNUC_NORETURN void
refuse_large_type(Checker *checker)
{
    diagnostic_error(past_limit(checker->diagnostics), checker->span,
                     "a type here is too large: the limit is %d parts", LARGEST_TYPE);
    give_up(checker);
}

void
count_type_step(Checker *checker, guint parts)
{
    checker->steps += parts;
    if (checker->steps > LARGEST_TYPE)
        refuse_large_type(checker);
}

void
limit_type_size(Checker *checker, const Type *type)
{
    if (type->size > LARGEST_TYPE)
        refuse_large_type(checker);
}

void
limit_type_variables(Checker *checker, Span span, guint count)
{
    if (count <= MOST_TYPE_VARIABLES)
        return;
    diagnostic_error(past_limit(checker->diagnostics), span,
                     "there are too many type variables here: the limit is %d",
                     MOST_TYPE_VARIABLES);
    give_up(checker);
}

/* Gives what stands for a meta, or NULL to keep it. */
typedef Type *MetaLookup(Checker *checker, Meta *meta);

static Type *replace_metas(Checker *checker, Type *type, MetaLookup *lookup);

static bool
is_free_of_metas(const Type *type)
{
    return type->kind != TYPE_META && !type->has_meta;
}

static void
replace_metas_at(Checker *checker, Type **place, MetaLookup *lookup)
{
    Type *replaced = replace_metas(checker, *place, lookup);
    if (replaced != *place)
        *place = replaced;
}

/* Works in place below the root, so that parts which were shared stay so. Without a checker, the
 * size is not limited. */
static Type *
replace_metas(Checker *checker, Type *type, MetaLookup *lookup)
{
    if (is_free_of_metas(type))
        return type;
    Types parts = type->kind == TYPE_FORALL ? type->forall.context : type->args;
    FOR_INDEX (i, parts)
        replace_metas_at(checker, &parts.items[i], lookup);
    if (type->kind == TYPE_FORALL)
        replace_metas_at(checker, &type->forall.body, lookup);
    type_refresh(type);
    Type *head = type->kind == TYPE_META ? lookup(checker, type->meta) : NULL;
    type = head != NULL ? type_apply(head, type->args) : type_shared(type);
    if (checker != NULL)
        limit_type_size(checker, type);
    return type;
}

static Type *
zonked_solution(Checker *checker, Meta *meta)
{
    if (meta->solution != NULL)
        meta->solution = zonk(checker, meta->solution);
    return meta->solution;
}

Type *
zonk(Checker *checker, Type *type)
{
    return replace_metas(checker, type, zonked_solution);
}

void
mark_metas(Checker *checker, const Type *type, Metas *found)
{
    if (is_free_of_metas(type))
        return;
    if (type->kind == TYPE_META && !type->meta->marked) {
        type->meta->marked = true;
        VEC_PUSH_IN(&checker->scratch, *found, type->meta);
    }
    Types parts = type->kind == TYPE_FORALL ? type->forall.context : type->args;
    FOR_EACH (part, parts)
        mark_metas(checker, part, found);
    if (type->kind == TYPE_FORALL)
        mark_metas(checker, type->forall.body, found);
}

void
unmark_metas(Metas metas)
{
    FOR_EACH (meta, metas)
        meta->marked = false;
}

Type *
arbitrary_type(Type *kind)
{
    guint arity = 0;
    bool first_order = true;
    for (Type *rest = resolve(kind); type_is_function(rest); rest = resolve(rest->args.items[1])) {
        first_order &= !type_is_function(resolve(rest->args.items[0]));
        arity++;
    }
    if (first_order && arity <= LARGEST_TUPLE)
        return arity == 1 ? universe->list->bare : tuple_tycon(arity)->bare;
    TyCon *any = tycon_new(symbol("Any"), (Span){0}, TYCON_DATA);
    any->kind = solved_type(kind);
    return any->bare;
}

static Type *
settled_solution(Checker *checker, Meta *meta)
{
    if (meta->solution == NULL)
        meta->solution =
            meta->kind == NULL ? star_kind() : arbitrary_type(settled_kind(checker, meta->kind));
    else
        meta->solution = replace_metas(checker, meta->solution, settled_solution);
    return meta->solution;
}

void
settle_metas(Checker *checker)
{
    FOR_EACH (meta, checker->metas) {
        checker->span = meta->span;
        settled_solution(checker, meta);
    }
}

Type *
settled_kind(Checker *checker, Type *kind)
{
    return replace_metas(checker, kind, settled_solution);
}

Type *
solved_type(Type *type)
{
    return replace_metas(NULL, type, zonked_solution);
}

Types
solved_types(Types types)
{
    FOR_INDEX (i, types)
        replace_metas_at(NULL, &types.items[i], zonked_solution);
    return types;
}

Evidence *
solved_evidence(Evidence *evidence)
{
    switch (evidence->kind) {
    case EVIDENCE_PENDING:
        return solved_evidence(evidence->solution);
    case EVIDENCE_GIVEN:
        evidence->predicate = evidence->given->predicate = solved_type(evidence->given->predicate);
        return evidence;
    case EVIDENCE_SUPER:
        return evidence_super(solved_evidence(evidence->args.items[0]), evidence->index);
    case EVIDENCE_INSTANCE:
    case EVIDENCE_TYPEABLE:
        evidence->predicate = solved_type(evidence->predicate);
        evidence->types = solved_types(evidence->types);
        FOR_INDEX (i, evidence->args)
            evidence->args.items[i] = solved_evidence(evidence->args.items[i]);
        return evidence;
    }
    g_assert_not_reached();
}

/* A copy of a zonked type, with a variable in place of each meta. */
static Type *
with_named_metas(Checker *checker, Type *type)
{
    if (type->closed)
        return type;
    Types parts = type->kind == TYPE_FORALL ? type->forall.context : type->args;
    Meta *meta = type->kind == TYPE_META ? type->meta : NULL;
    if (meta != NULL && meta->shown == NULL)
        meta->shown = tyvar_new(
            symbol_printf("%c%u", meta->kind == NULL ? 'k' : 't', checker->shown_metas++), NULL);
    Types named = {0};
    FOR_EACH (part, parts)
        VEC_PUSH(named, with_named_metas(checker, part));
    if (type->kind == TYPE_FORALL)
        return type_forall(type->forall.vars, named, with_named_metas(checker, type->forall.body));
    return type_apply(meta != NULL ? meta->shown->type : with_first_args(type, 0), named);
}

const char *
show_type(Checker *checker, Type *type)
{
    return type_show(with_named_metas(checker, zonk(checker, type)));
}
