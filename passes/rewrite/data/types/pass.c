/* Gives one use of a list, a tuple, a Maybe or a type of the user's a type of its own, where it
 * stores only cheap numbers and the other uses do not. `strict-fields` then makes the copy strict,
 * and GHC unpacks it. Such a use of an array gets the unboxed one. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/data/targets.h"
#include "passes/rewrite/data/types/flow.h"
#include "passes/shared/library.h"
#include "rename/module.h"

enum {
    MOST_CANDIDATES = 16,
    MOST_FIELDS = 24, /* Over all constructors. */
};

static guint
fields_before(const TyCon *type, guint tag)
{
    guint count = 0;
    for (guint i = 0; i < tag; i++)
        count += type->constructors.items[i]->fields.count;
    return count;
}

/* The functions of a string are all the library's. */
static bool
may_copy(const Program *program, const Type *type)
{
    const TyCon *con = type->con;
    if (!type->closed || !type_is_nameable(type) ||
        type_equal(type, type_list(known_type("Char"))) ||
        fields_before(con, con->constructors.count) > MOST_FIELDS)
        return false;
    FOR_EACH (each, con->constructors) {
        FOR_EACH (field, each->fields)
            if (field.omitted || field.type->kind == TYPE_FORALL || type_is_unlifted(field.type))
                return false;
        if (each->existentials.count + each->context.count > 0)
            return false;
    }
    return con == universe->list || con->sort == TYCON_TUPLE || type_is_known(type, "Maybe") ||
           type_is_known(type, "Either") || datatype_is_private(program, con);
}

/* Whether a cheap number in that field would keep its box, without a copy. */
static bool
stays_boxed(const Program *program, const Type *type, const DataCon *con, guint index)
{
    const Field *field = &con->fields.items[index];
    if (!type_is_box(datacon_field_type(con, index, type->args)))
        return false;
    return field->type->kind == TYPE_VAR ||
           (!field->strict &&
            cost_of_field(program->totality, con, index) > program->totality->affordable);
}

static void
add_candidate(Flow *flow, Type *type)
{
    FOR_EACH (known, flow->candidates)
        if (type_equal(known, type))
            return;
    if (flow->candidates.count < MOST_CANDIDATES)
        VEC_PUSH_IN(&flow->arena, flow->candidates, type);
}

static void
note_candidate(Expr *expr, void *data)
{
    Flow *flow = data;
    const Totality *totality = flow->program->totality;
    if (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR &&
        has_unboxed_form(expr->call.function->ref.var) && is_array_of_numbers(expr_type(expr)))
        add_candidate(flow, expr_type(expr));
    for (guint i = 0; expr->kind == EXPR_CON && i < expr->con.args.count; i++) {
        Cost cost = cost_of_store(totality, expr, i);
        if (cost != COST_NONE && cost <= totality->affordable &&
            stays_boxed(flow->program, expr_type(expr), expr->con.con, i) &&
            may_copy(flow->program, expr_type(expr)))
            add_candidate(flow, expr_type(expr));
    }
}

static bool
is_opaque(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var->name.origin == ORIGIN_FOREIGN;
}

/* Another package's function may depend on how a value is laid out, as `unsafeCoerce` does. */
static void
find_candidates(Flow *flow)
{
    FOR_EACH_TOP (top, flow->program->bindings)
        if (binding_mentions_any(top, is_opaque, NULL))
            return;
    FOR_EACH_TOP (top, flow->program->bindings)
        if (pass_may_rewrite(flow->context, top) && binding_has(top, HAS_LET))
            expr_each_node(top->value, note_candidate, flow);
}

static void
note_stores(Flow *flow, Strand *strand, const Expr *built)
{
    const TyCon *type = built->con.con->owner;
    if (strand->costs == NULL) {
        strand->costs =
            ARENA_NEW_ARRAY(&flow->arena, Cost, fields_before(type, type->constructors.count) + 1);
        strand->span = built->span;
    }
    Cost *costs = strand->costs + fields_before(type, built->con.con->tag);
    FOR_INDEX (i, built->con.args)
        costs[i] = MAX(costs[i], cost_of_store(flow->program->totality, built, i));
}

/* A value that GHC sees from its making to its use needs no better type. */
static bool
gains(const Program *program, const Strand *strand)
{
    const Type *type = strand->original;
    const Cost *cost = strand->costs;
    bool unboxes = false;
    FOR_EACH (con, type->con->constructors)
        for (guint i = 0; i < con->fields.count; i++, cost++)
            unboxes |= *cost != COST_NONE && *cost <= program->totality->affordable &&
                       stays_boxed(program, type, con, i);
    return unboxes && strand->travels;
}

static Symbol *
numbered(const Name *name, const char *otherwise, guint number)
{
    return symbol_printf(
        "%s%u", g_ascii_isupper(name->text->text[0]) ? name->text->text : otherwise, number);
}

static Type *
copy_type(Program *program, const Strand *strand)
{
    const Type *type = strand->original;
    guint number = program->copied_types.count + 1;
    bool is_list = type->con == universe->list;
    const char *tuple = type->args.count == 2 ? "Pair" : "Tuple";
    TyCon *copy = tycon_new(numbered(&type->con->name, is_list ? "List" : tuple, number),
                            strand->span, TYCON_DATA);
    copy->kind = universe->star->bare;
    copy->name.module = VEC_LAST(program->modules);
    const Cost *cost = strand->costs;
    FOR_EACH (con, type->con->constructors) {
        const char *otherwise = is_list ? (con == universe->nil ? "Nil" : "Cons")
                                : type->con->sort == TYCON_TUPLE ? tuple
                                                                 : lasting_printf("Con%u_", con_at);
        DataCon *own = datacon_new(numbered(&con->name, otherwise, number), strand->span, copy);
        own->name.module = copy->name.module;
        FOR_EACH (field, con->fields) {
            Type *held = datacon_field_type(con, field_at, type->args);
            VEC_PUSH(own->fields,
                     (Field){type_equal(held, type) ? copy->bare : held, .strict = field.strict});
        }
        FOR_INDEX (i, own->fields)
            set_cost_of_field(program->totality, own, i, *cost++);
    }
    VEC_PUSH(program->datatypes, copy);
    VEC_PUSH(program->copied_types, copy);
    return copy->bare;
}

static bool
choose(PassContext *context, Flow *flow)
{
    FOR_EACH (patch, flow->patches)
        if (patch.kind == PATCH_CON && patch.strand != NULL)
            note_stores(flow, strand_root(patch.strand), *patch.place);
    bool has_chosen = false;
    FOR_EACH (patch, flow->patches) {
        Strand *strand = patch.strand != NULL ? strand_root(patch.strand) : NULL;
        if (strand == NULL || strand->is_pinned || strand->copy != NULL)
            continue;
        if (patch.kind == PATCH_ARRAY) {
            strand->copy = unboxed_array_type(strand->original);
            pass_report(context, patch.top, (*patch.place)->span,
                        "unboxes this `%s`, since every cell is filled with a number that is "
                        "evaluated or %s",
                        type_show(strand->original),
                        cost_in_words(flow->program->totality->affordable));
        } else if (patch.kind == PATCH_CON && gains(flow->program, strand)) {
            strand->copy = copy_type(flow->program, strand);
            pass_report(context, patch.top, strand->span,
                        "gives this use of `%s` the type `%s`, since it never meets another",
                        type_show(strand->original), type_show(strand->copy));
        }
        has_chosen |= strand->copy != NULL;
    }
    return has_chosen;
}

static void
copy_types(PassContext *context, Program *program)
{
    Flow flow = {.context = context, .program = program};
    if (program->totality != NULL && program->main != NULL)
        find_candidates(&flow);
    if (flow.candidates.count > 0)
        find_strands(&flow);
    if (choose(context, &flow))
        apply_patches(&flow);
    arena_clear(&flow.arena);
}

const Pass pass_copy_types = {
    .name = "copy-types",
    .summary =
        "gives a use of a type its own copy, or an array its unboxed form, to drop the boxes",
    .rewrites = true,
    .needs = FACT_TOTALITY,
    .keeps = FACT_TOTALITY,
    .applies = is_compiled_by_ghc,
    .run = copy_types,
};
