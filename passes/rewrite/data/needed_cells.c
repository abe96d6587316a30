/* Evaluates what goes into a structure that is held whole anyway, where `order` finds all of it
 * needed. It may cost anything, and may fail.
 *
 *   size (foldr insert Tip xs)                   The spine of each tree on the way.
 *   sum (elems (listArray b [f i | i <- is]))    The numbers in the array.
 *   sum (Map.elems (Map.fromListWith (+) kvs))   The numbers in the map. */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/rewrite/data/owed.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "passes/shared/moves.h"
#include "passes/shared/needs/needs.h"
#include "passes/shared/totality/twins.h"
#include "passes/shared/waiting/waiting.h"

enum {
    LARGEST_INSERTER = 400, /* In nodes. */
    ALL_CELLS = NEED_VALUE | NEED_SPINE,
};

typedef struct Filler {
    const Turn *turn;
    Program *program;
    Needs needs;
    Waiting *waiting; /* NULL until it is asked. */
    Arena arena;
    Map values; /* From the id of a let's variable to its Binding. */
    Map copies; /* From the id of an inserter to its strict copy. */
    bool has_found;
} Filler;

static void
note_value(Expr *expr, void *data)
{
    Filler *filler = data;
    Binding *binding = plain_binding_of(expr);
    if (binding != NULL)
        map_put_in(&filler->arena, &filler->values, binding->var->name.id, binding);
}

static Expr *
definition_of(const Filler *filler, Expr *expr)
{
    for (;;) {
        const Binding *binding =
            expr->kind == EXPR_VAR ? map_get(&filler->values, expr->ref.var->name.id) : NULL;
        if (binding == NULL && expr->kind != EXPR_LET)
            return expr;
        expr = binding != NULL ? binding->value : expr->let.body;
    }
}

static bool
is_needed(Filler *filler, const Expr *call, Need need)
{
    if (!filler->has_found)
        needs_visit(&filler->needs, filler->turn->top, NEED_VALUE);
    filler->has_found = true;
    return need_has(observed_need(&filler->needs, call), need) && needs_are_exact(&filler->needs);
}

/* Spines */

/* A function that gives back a structure with one path rebuilt, and a few cells more at most. So
 * the evaluated structure is no larger than the thunks for it. `graft l` beside `graft r` could
 * double it at each step, and `build 30` make any size. */
typedef struct Inserter {
    Filler *filler;
    const Var *function;
    Map parts; /* The structure that it is given, and the spine fields of that. */
    guint position, arity;
    guint paths; /* In the result at hand. */
    bool is_lazy, is_valid;
} Inserter;

static bool
is_part(const Inserter *inserter, Expr *expr)
{
    const Var *var = atom_var(definition_of(inserter->filler, expr));
    return var != NULL && map_get(&inserter->parts, var->name.id) != NULL;
}

static void
note_part(Inserter *inserter, const Var *var)
{
    map_put_in(&inserter->filler->arena, &inserter->parts, var->name.id, inserter);
}

static void
note_parts(Expr *expr, void *inserter)
{
    if (expr->kind != EXPR_CASE || !is_part(inserter, expr->match.scrutinee))
        return;
    note_part(inserter, expr->match.binder);
    FOR_EACH (alt, expr->match.alts)
        FOR_EACH (field, alt.fields)
            if (field_is_spine(alt.con, field_at))
                note_part(inserter, field);
}

static bool
goes_deeper(const Inserter *inserter, const Expr *expr)
{
    return expr->kind == EXPR_CALL && atom_var(expr->call.function) == inserter->function &&
           expr->call.args.count == inserter->arity &&
           is_part(inserter, expr->call.args.items[inserter->position]);
}

static void
inspect_cells(Inserter *inserter, Expr *expr)
{
    Expr *value = definition_of(inserter->filler, expr);
    if (value->kind == EXPR_CON) {
        FOR_EACH (arg, value->con.args)
            if (field_is_spine(value->con.con, arg_at))
                inspect_cells(inserter, arg);
    } else if (goes_deeper(inserter, value)) {
        inserter->is_lazy |= value != expr;
        inserter->is_valid &= ++inserter->paths == 1;
    } else {
        inserter->is_valid &= is_part(inserter, value) || is_call_of(value, "patternFail", 1);
    }
}

static void
inspect_result(Expr **place, void *inserter)
{
    ((Inserter *)inserter)->paths = 0;
    inspect_cells(inserter, *place);
}

static void
force_path(Expr **place, void *data)
{
    const Inserter *inserter = data;
    Expr *cell = *place;
    for (guint i = 0; cell->kind == EXPR_CON && i < cell->con.args.count; i++) {
        Expr **field = &cell->con.args.items[i];
        if (!field_is_spine(cell->con.con, i) ||
            !goes_deeper(inserter, definition_of(inserter->filler, *field)))
            continue;
        if (inserter->filler->turn->context->watches_needs) {
            watch_operand((*field)->span, field, place);
            continue;
        }
        Expr *path = *field;
        Var *value = var_new(symbol("rest"), path->span, expr_type(path));
        *field = expr_var(path->span, value);
        *place = expr_force(path->span, value, path, *place);
    }
}

static bool
inspects_as_inserter(Inserter *inserter, Expr *lambda)
{
    expr_each_node(lambda, note_value, inserter->filler);
    note_part(inserter, lambda->lambda.params.items[inserter->position]);
    expr_each_node(lambda, note_parts, inserter);
    expr_each_tail(&lambda->lambda.body, inspect_result, inserter);
    return inserter->is_valid && inserter->is_lazy;
}

typedef struct Rebuilding {
    const Expr *match;
    const Alt *alt;
} Rebuilding;

static void
rebuild_result(Expr **place, void *data)
{
    const Rebuilding *rebuilding = data;
    const Var *whole = rebuilding->match->match.binder, *var = atom_var(*place);
    if ((*place)->kind == EXPR_VAR &&
        (var == whole || var == atom_var(rebuilding->match->match.scrutinee)))
        *place = expr_con((*place)->span, rebuilding->alt->con, whole->type->args,
                          vars_as_args((*place)->span, rebuilding->alt->fields));
}

/* Whether the structure before is needed whole, if the result is; and so each path that a fold
 * rebuilds. It asks of a copy where `EQ -> tree` is `EQ -> Bin l x r`, since the analysis does not
 * see that one branch needs by one name what the next needs by another. */
static bool
keeps_all_cells(Filler *filler, const Binding *function, guint position)
{
    Binding *copy = clone_binding(function, derived_var(function->var, "", function->var->type));
    drop_aliases(&copy->value);
    copy->value = prune_and_count(copy->value);
    const Expr *match = copy->value->lambda.body;
    for (guint i = 0; match->kind == EXPR_CASE && match->match.scrutinee->kind == EXPR_VAR &&
                      i < match->match.alts.count;
         i++) {
        Alt *alt = &match->match.alts.items[i];
        if (alt->con != NULL && alt->tyvars.count + alt->givens.count == 0)
            expr_each_tail(&alt->body, rebuild_result, &(Rebuilding){match, alt});
    }
    const Need *needs = needs_of_call(&filler->needs, copy, copy->value, ALL_CELLS);
    return needs != NULL && need_has(needs[position], ALL_CELLS) && needs_are_exact(&filler->needs);
}

/* A copy that evaluates the path as it rebuilds it, or NULL. */
static Var *
strict_inserter(Filler *filler, const Var *function, guint position)
{
    Binding *original = function->global->binding;
    guint64 key = map_pair_key(function->name.id, position);
    Binding *copy = map_get(&filler->copies, key);
    if (copy != NULL)
        return copy->var;
    if (binding_open(original)->nodes > LARGEST_INSERTER)
        return NULL;
    Inserter inserter = {filler, function, .position = position, .arity = var_arity(function),
                         .is_valid = true};
    if (!inspects_as_inserter(&inserter, original->value))
        return NULL;
    if (!keeps_all_cells(filler, original, position))
        return NULL;
    copy = clone_binding(original, derived_var(function, "'", function->type));
    inserter.function = copy->var;
    inspects_as_inserter(&inserter, copy->value);
    expr_each_tail(&copy->value->lambda.body, force_path, &inserter);
    copy->value = prune_and_count(copy->value);
    placement_add(filler->turn->placement, original, copy);
    map_put_in(&filler->arena, &filler->copies, key, copy);
    return copy->var;
}

/* The place of the function to which a step hands its accumulator, and at which position. */
static Expr **
inserter_in(const Filler *filler, Expr **step, guint *position)
{
    const Var *var = atom_var(*step);
    if (var == NULL || var->global != NULL)
        return var != NULL && var_arity(var) == 2 ? step : NULL;
    Binding *binding = map_get(&filler->values, var->name.id);
    if (binding == NULL || var->occurrence.count != 1)
        return NULL;
    Expr *value = binding->value;
    while (value->kind == EXPR_LET)
        value = value->let.body;
    if (value->kind == EXPR_VAR)
        return value == binding->value ? inserter_in(filler, &binding->value, position) : NULL;
    if (is_call_of(value, "flip", 1)) {
        *position = 1 - *position;
        return inserter_in(filler, &value->call.args.items[0], position);
    }
    if (value->kind != EXPR_LAMBDA || value->lambda.params.count != 2)
        return NULL;
    const Var *accumulator = value->lambda.params.items[*position];
    Expr *call = value->lambda.body;
    while (call->kind == EXPR_LET)
        call = call->let.body;
    const Var *callee = call->kind == EXPR_CALL ? atom_var(call->call.function) : NULL;
    if (callee == NULL || accumulator->occurrence.count != 1 || callee->global == NULL ||
        var_arity(callee) != call->call.args.count)
        return NULL;
    FOR_EACH (arg, call->call.args) {
        *position = arg_at;
        if (atom_var(definition_of(filler, arg)) == accumulator &&
            atom_var(arg)->occurrence.count == 1)
            return &call->call.function;
    }
    return NULL;
}

static bool
is_list_fold(const Var *var, G_GNUC_UNUSED void *unused)
{
    const Var *named = var_as_named(var);
    return var_has_role(var, ROLE_INSTANCE_METHOD) &&
           (var_is_known(named, "foldr") || var_is_known(named, "foldl") ||
            var_is_known(named, "foldl'")) &&
           type_has_con(var->global->instance->head->args.items[0], universe->list);
}

/* It has to start from nothing: a lazy structure to start from might be endless. */
static void
try_fold(Filler *filler, Expr *call)
{
    const Expr *start = definition_of(filler, call->call.args.items[1]);
    guint position = is_call_of(call, "foldr", 3);
    Expr **mention = start->kind == EXPR_CON && start->con.args.count == 0
                         ? inserter_in(filler, &call->call.args.items[0], &position)
                         : NULL;
    const Var *function =
        mention != NULL && (*mention)->kind == EXPR_VAR ? (*mention)->ref.var : NULL;
    if (function == NULL || name_is_imported(&function->name) ||
        !var_has_role(function, ROLE_PLAIN) || function->inlining != INLINE_UNSPECIFIED ||
        function->global->binding == NULL || function->global->binding == filler->turn->top ||
        function->global->binding->value->kind != EXPR_LAMBDA ||
        !pass_may_rewrite(filler->turn->context, function->global->binding) ||
        !is_needed(filler, call, ALL_CELLS))
        return;
    Var *copy = strict_inserter(filler, function, position);
    if (copy == NULL)
        return;
    *mention = expr_ref((*mention)->span, copy, (*mention)->ref.types, (*mention)->ref.evidence);
    report_need(
        filler->turn->context, filler->turn->top, call->span,
        lasting_printf("evaluates the path that `%s` rebuilds, since the whole spine of the "
                       "result is surely needed",
                       function->name.text->text));
}

/* Arrays */

typedef struct Reach {
    Filler *filler;
    bool may_stream;
} Reach;

/* Computed early, `length xs` would keep the list for a reader that was to come first. */
static void
note_reach(Expr *mention, void *data)
{
    Reach *reach = data;
    const Var *var = mention->ref.var;
    if (var->global != NULL && (var_arity(var) > 0 || name_is_imported(&var->name)))
        return;
    if (reach->filler->waiting == NULL)
        reach->filler->waiting = waiting_new(reach->filler->turn->context, reach->filler->program);
    reach->may_stream |= !(type_is_box(var->type) || type_is_known(var->type, "Integer")) ||
                         (var->global == NULL && must_wait(reach->filler->waiting, var));
}

/* [x | !x <- list], which GHC fuses with both of its neighbours. */
static Expr *
evaluating_elements(const Filler *filler, Expr *list)
{
    Span span = list->span;
    Type *type = expr_type(list);
    Var *element = var_new(symbol("x"), span, type->args.items[0]);
    Expr *cell = expr_con(span, universe->cons, type->args,
                          VEC_OF(Exprs, expr_var(span, element),
                                 expr_con(span, universe->nil, type->args, (Exprs){0})));
    if (filler->turn->context->watches_needs)
        watch_operand(span, &cell->con.args.items[0], &cell);
    else
        cell = expr_force(span, var_new(element->name.text, span, element->type),
                          expr_var(span, element), cell);
    return library_call(span, known_var("comprehend"),
                        VEC_OF(Exprs, list, expr_lambda(span, VEC_OF(Vars, element), cell)), NULL,
                        NULL);
}

static void
try_array(Filler *filler, const Expr *call)
{
    const Var *list = atom_var(call->call.args.items[1]);
    Binding *items = list != NULL ? map_get(&filler->values, list->name.id) : NULL;
    if (items == NULL || list->occurrence.count != 1 || list->occurrence.under_lambda ||
        !type_is_box(list->type->args.items[0]) || expr_is_atom(items->value))
        return;
    const Expr *source = definition_of(filler, items->value);
    if (!(is_call_of(source, "comprehend", 2) || is_call_of(source, "map", 2)) ||
        !is_needed(filler, call, ALL_CELLS))
        return;
    Reach reach = {filler, false};
    expr_each_free_mention(items->value, note_reach, &reach);
    if (reach.may_stream)
        return;
    items->value = evaluating_elements(filler, items->value);
    report_need(filler->turn->context, filler->turn->top, call->span,
                "evaluates each element as it is stored, since all of the array is surely needed");
}

/* Maps */

static bool
is_lazy_combiner(const Var *var, const char *name)
{
    return name_is_imported(&var->name) && symbol_is(var->name.text, name) &&
           var_has_trait(var, TRAIT_STRICT_TWIN);
}

/* Whether it is such a call of a lazy map's function, whose combinations need both numbers. With
 * `const`, a later value would hide an earlier one. */
static bool
combines_strictly(const Filler *filler, const Expr *call, const char *name, guint count)
{
    if (call->kind != EXPR_CALL || call->call.args.count != count ||
        call->call.function->kind != EXPR_VAR ||
        !is_lazy_combiner(call->call.function->ref.var, name))
        return false;
    const Var *combine = atom_var(definition_of(filler, call->call.args.items[0]));
    const Type *value = VEC_LAST(expr_type(call)->args);
    if (combine == NULL || !name_is_imported(&combine->name) ||
        !(type_is_box(value) || type_is_known(value, "Integer")))
        return false;
    if (var_is_known(var_as_named(combine), "max") || var_is_known(var_as_named(combine), "min"))
        return name_is_imported(&value->con->name);
    const Signature *signature = combine->facts.signature;
    return signature != NULL && signature->args.count == 2 && signature->args.items[0]->strict &&
           signature->args.items[1]->strict;
}

static void
use_strict_map(const Filler *filler, Expr *call)
{
    const Expr *lazy = call->call.function;
    if (!filler->turn->context->watches_needs)
        call->call.function = expr_ref(lazy->span, strict_twin_of(lazy->ref.var), lazy->ref.types,
                                       lazy->ref.evidence);
    report_need(filler->turn->context, filler->turn->top, call->span,
                "evaluates each value as it is stored, since all of the map is surely needed");
}

/* map (\(k, v) -> (k, v)) pairs, with each v counted. */
static Expr *
watching_values(Expr *pairs)
{
    Span span = pairs->span;
    Type *type = expr_type(pairs)->args.items[0];
    Var *pair = var_new(symbol("p"), span, type);
    Alt alt = {type->con->constructors.items[0],
               .fields = VEC_OF(Vars, var_new(symbol("k"), span, type->args.items[0]),
                                var_new(symbol("v"), span, type->args.items[1]))};
    alt.body = expr_con(span, alt.con, type->args, vars_as_args(span, alt.fields));
    watch_operand(span, &alt.body->con.args.items[1], &alt.body);
    Expr *each = expr_lambda(span, VEC_OF(Vars, pair),
                             expr_case(span, expr_var(span, pair), var_new(symbol("p"), span, type),
                                       VEC_OF(Alts, alt), type));
    return library_call(span, known_var("map"), VEC_OF(Exprs, each, pairs), NULL, NULL);
}

static void
try_map(Filler *filler, Expr **place)
{
    Expr *call = *place;
    if (!is_needed(filler, call, NEED_WHOLE))
        return;
    use_strict_map(filler, call);
    if (filler->turn->context->watches_needs)
        *place = call_with_values(
            call->span, call->call.function,
            VEC_OF(Exprs, call->call.args.items[0], watching_values(call->call.args.items[1])));
}

/* foldl' (\m x -> insertWith (+) k v m) start xs */
static void
try_insertions(Filler *filler, const Expr *fold)
{
    const Var *var = atom_var(fold->call.args.items[0]);
    const Binding *step = var != NULL ? map_get(&filler->values, var->name.id) : NULL;
    if (step == NULL || var->occurrence.count != 1 || step->value->kind != EXPR_LAMBDA ||
        step->value->lambda.params.count != 2)
        return;
    const Var *map = step->value->lambda.params.items[is_call_of(fold, "foldr", 3)];
    Expr **result = &step->value->lambda.body;
    while ((*result)->kind == EXPR_LET ||
           ((*result)->kind == EXPR_CASE && (*result)->match.alts.count == 1))
        result = (*result)->kind == EXPR_LET ? &(*result)->let.body
                                             : &(*result)->match.alts.items[0].body;
    Expr *call = *result;
    if (!combines_strictly(filler, call, "insertWith", 4) ||
        atom_var(definition_of(filler, call->call.args.items[3])) != map ||
        !is_needed(filler, fold, NEED_WHOLE))
        return;
    use_strict_map(filler, call);
    if (filler->turn->context->watches_needs)
        watch_operand(call->span, &call->call.args.items[2], result);
}

static void
try_call(Expr **place, void *filler)
{
    Expr *expr = *place;
    expr_visit_children(expr, try_call, filler);
    if (is_call_of(expr, "listArray", 2)) {
        try_array(filler, expr);
    } else if (combines_strictly(filler, expr, "fromListWith", 2)) {
        try_map(filler, place);
    } else if (expr->kind == EXPR_CALL && expr->call.args.count == 3 &&
               expr->call.function->kind == EXPR_VAR &&
               is_list_fold(expr->call.function->ref.var, NULL)) {
        try_fold(filler, expr);
        try_insertions(filler, expr);
    }
}

static bool
may_fill(const Var *var, G_GNUC_UNUSED void *unused)
{
    return var_is_known(var, "listArray") || is_list_fold(var, NULL) ||
           is_lazy_combiner(var, "fromListWith");
}

static bool
fills(const Turn *turn)
{
    return binding_mentions_any(turn->top, may_fill, NULL);
}

static void
rewrite(const Turn *turn)
{
    Filler *filler = turn->state;
    filler->turn = turn;
    filler->has_found = false;
    expr_each_node(turn->top->value, note_value, filler);
    try_call(&turn->top->value, filler);
}

static void
needed_cells(PassContext *context, Program *program)
{
    Filler filler = {.program = program};
    needs_start(&filler.needs, program, true);
    take_turns(context, program, (Turns){fills, rewrite}, &filler);
    needs_clear(&filler.needs);
    g_clear_pointer(&filler.waiting, waiting_free);
    arena_clear(&filler.arena);
}

const Pass pass_needed_cells = {
    .name = "needed-cells",
    .summary = "evaluates a fold's spine, or an array's or a map's numbers, if all is needed",
    .rewrites = true,
    .applies = target_is_compiled,
    .run = needed_cells,
};
